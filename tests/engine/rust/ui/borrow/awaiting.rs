//--- an_awaited_future_is_dropped_at_once
// An awaited future is dropped at the `await`, not at the end of the statement.
async fn measure(text: &str) -> usize { text.len() }
async fn last() -> usize { let text = String::new(); measure(&text).await }
fn block() { async { let text = String::new(); measure(&text).await + 1 }; }
//--- its_temporaries_are_not
// The temporaries that an awaited call borrows last to the end of the statement.
use std::cell::RefCell;
async fn measure(text: &str) -> usize { text.len() }
async fn last() -> usize { let text = RefCell::new(String::new()); measure(&text.borrow()).await } //~ E0597
//--- a_parameter_is_an_ordinary_variable
// An `async fn` moves its arguments into variables, whose lifetimes are inferred.
async fn shortened(mut text: &str) { let owned = String::new(); text = &owned; }
async fn returned<'a>(mut text: &'a str, other: &str) -> &'a str { text = other; text } //~ E0621
fn plain(mut text: &str) { let owned = String::new(); text = &owned; } //~ E0597
