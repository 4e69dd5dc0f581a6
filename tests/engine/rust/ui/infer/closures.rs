//--- accepted
// A closure's signature, kind and captures are inferred from its bounds and its body.
fn apply<F: Fn(&str) -> &str>(f: F) -> usize { f("a").len() }
fn compose<A, B, C>(f: impl Fn(A) -> B, g: impl Fn(B) -> C) -> impl Fn(A) -> C { move |a| g(f(a)) }
fn counter() -> Box<dyn FnMut() -> u32> {
    let mut n = 0;
    Box::new(move || { n += 1; n })
}
struct Pair { left: String, right: String }
fn run(mut pair: Pair) -> usize {
    let mut grow = || pair.left.push('a');
    let read = || pair.right.len();
    grow();
    let nested = || (|| read())();
    let mut next = counter();
    apply(|s| s.trim()) + compose(|n: u8| n as usize, |n| n.pow(2))(2) + nested() + next() as usize
}
//--- refused
// A closure must have the kind, arity, types and auto traits that its bounds ask for.
fn needs_fn(_: impl Fn()) {}
fn needs_number(_: impl Fn(u8) -> u8) {}
fn consumes(s: String) {
    let once = || drop(s); //~ E0525
    needs_fn(once);
}
fn mutates(mut n: u8) {
    let bump = || n += 1; //~ E0525
    needs_fn(bump);
}
fn arity() { needs_number(|| 1); } //~ E0593
fn parameter() { needs_number(|n: char| 1); } //~ E0631
fn result() { needs_number(|_| "one"); } //~ E0308
fn one_type_only() { let same = |x| x; same(1); same("a"); } //~ E0308
fn not_send(shared: std::rc::Rc<u8>) { std::thread::spawn(move || drop(shared)); } //~ E0277
fn not_clone(n: &mut u8) { fn copy(_: impl Clone) {} copy(|| *n += 1); } //~ E0277
//--- whole_variables edition=2018
// Before edition 2021, using one field captures the whole variable.
struct Pair { left: String, right: String }
fn run(mut pair: Pair) {
    let mut grow = || pair.left.push('a');
    pair.right.len(); //~ E0502
    grow();
}
//--- called_twice
// A closure that moves out of a capture can be called once.
fn run(s: String) {
    let once = || s;
    once();
    once(); //~ E0382
}
//--- precise_captures_accepted
// From edition 2021, a closure captures only the fields that it uses.
enum Colour { Rgb(u8, u8) }
struct Pair { left: String, right: String }
fn only_variant(mut colour: Colour) {
    let mut red = || { let Colour::Rgb(ref mut r, _) = colour; *r = 1 };
    let mut green = || { let Colour::Rgb(_, ref mut g) = colour; *g = 1 };
    red();
    green();
}
fn moved_field(pair: Pair) -> String {
    let _left = move || pair.left.len();
    pair.right
}
fn behind_reference(pair: &'static Pair) -> impl Fn() -> usize { || pair.left.len() }
//--- move_stops_at_a_box
// A `move` closure takes a whole `Box`, not a field inside it.
struct Pair { left: String, right: String }
fn run(pair: Box<Pair>) -> String {
    let _left = move || pair.left.len();
    pair.right //~ E0382
}
//--- bound_survives_an_annotation_accepted
// A partial annotation does not hide the bound that gives a closure its signature.
struct Lazy<F>(F);
fn lazy<F: Fn(&str) -> usize>(f: F) -> Lazy<F> { Lazy(f) }
fn run() { let _: Lazy<_> = lazy(|s| s.len()); }
//--- signature_from_a_supertrait_accepted
// A closure's signature can come from a supertrait of its bound.
trait Handler: Fn(&str) -> usize {}
impl<F: Fn(&str) -> usize> Handler for F {}
fn register(_: impl Handler) {}
fn run() -> Box<dyn Handler> {
    register(|text| text.len());
    Box::new(|text| text.len())
}
//--- own_type
// A closure cannot take a value of its own type.
fn feed<F: Fn(Option<F>)>(_: F) {}
fn run() { feed(|_| ()); } //~ E0644
//--- arguments_swapped
// A closure in the place of another argument is reported by the bound that fails.
fn run(text: &str) { text.chars().fold(|_, _| (), ()); } //~ E0277
