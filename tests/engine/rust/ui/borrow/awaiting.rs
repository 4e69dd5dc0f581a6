//--- an_awaited_future_is_dropped_at_once
async fn measure(text: &str) -> usize { text.len() }
async fn last() -> usize { let text = String::new(); measure(&text).await }
fn block() { async { let text = String::new(); measure(&text).await + 1 }; }
//--- its_temporaries_are_not
use std::cell::RefCell;
async fn measure(text: &str) -> usize { text.len() }
async fn last() -> usize { let text = RefCell::new(String::new()); measure(&text.borrow()).await } //~ E0597
//--- a_parameter_is_an_ordinary_variable
async fn shortened(mut text: &str) { let owned = String::new(); text = &owned; }
async fn returned<'a>(mut text: &'a str, other: &str) -> &'a str { text = other; text } //~ E0621
fn plain(mut text: &str) { let owned = String::new(); text = &owned; } //~ E0597
