//--- result_named_through_the_closure
// A closure's signature is not deduced from a bound whose result names the closure itself.
trait Callback<'a>: Fn(&'a u8) -> <Self as Callback<'a>>::Out { type Out; }
impl<'a, R, F: Fn(&'a u8) -> R> Callback<'a> for F { type Out = R; }
fn run<F: for<'a> Callback<'a>>(_: F) {}
fn annotated() { run(|_: &u8| 1u8); }
fn bare() { run(|x| *x); } //~ E0282
//--- returns_itself
// A closure cannot return a type that contains itself.
fn again<F: Fn() -> Option<F>>(_: F) {}
fn run() { again(|| None); } //~ E0271
//--- takes_another_type
// A closure's written parameter type must be the one that its bound asks for.
fn feed<F: Fn(F)>(_: F) {}
fn run() { feed(|_: u8| ()); } //~ E0631
