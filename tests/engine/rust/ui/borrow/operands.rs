//--- an_operand_does_not_outlast_its_block
// An operand that a panic or `?` leaves unused is dropped before the variables of its block.
struct Guard<'a>(&'a str);
impl Drop for Guard<'_> { fn drop(&mut self) {} }
fn bytes(text: &str) -> impl Iterator<Item = u8> + '_ { text.bytes() }
fn take(_: Guard, n: u8) -> u8 { n }
fn panics() -> usize { let text = String::new(); bytes(&text).chain(bytes(&text)).count() }
fn returns(n: Option<u8>) -> Option<u8> { let text = String::new(); Some(take(Guard(&text), n?)) }
//--- a_temporary_does
// A temporary in a block's last expression is dropped after the block's variables.
struct Guard<'a>(&'a str);
impl Drop for Guard<'_> { fn drop(&mut self) {} }
fn length() -> usize { let text = String::new(); Guard(&text).0.len() } //~ E0597
//--- an_empty_repeat_stores_nothing
// `[x; 0]` stores nothing, and so asks nothing of the lifetime of `x`.
fn none(n: &u8) -> [&'static u8; 0] { [n; 0] }
fn one(n: &u8) -> [&'static u8; 1] { [n; 1] } //~ error
