//--- captures-2021
// Up to edition 2021, an `impl Trait` captures only the lifetimes that it names.
use std::fmt::Debug;
fn uncaptured(v: &Vec<u8>) -> impl Iterator<Item = u8> {
    v.iter().copied() //~ E0700
}
fn captured(v: &Vec<u8>) -> impl Iterator<Item = u8> + '_ { v.iter().copied() }
fn in_bound(v: &Vec<u8>) -> impl Iterator<Item = &u8> { v.iter() }
fn listed<'a, 'b>(a: &'a u8, b: &'b u8) -> impl Debug + use<'a, 'b> { (a, b) }
fn shortest<'a, 'b: 'a>(a: &'a u8, b: &'b u8) -> impl Debug + 'a { (a, b) }
fn unrelated<'a, 'b>(a: &'a u8, b: &'b u8) -> impl Debug + 'a { (a, b) } //~ error
fn forever(a: &u8) -> impl Debug + 'static { a } //~ error
fn parameter<'a, T: Debug>(t: T) -> impl Debug + 'a { t } //~ E0309
fn closure(s: &str) -> impl Fn() -> usize {
    let n = 1;
    move || s.len() + n //~ E0700
}
fn local() -> impl Iterator<Item = u8> {
    let v = vec![1];
    v.iter().copied() //~ E0597
}
fn local_with_capture(r: &u8) -> impl Iterator<Item = u8> + '_ {
    let v = vec![1];
    v.iter().copied() //~ E0515
}
fn length(s: &str) -> impl Debug { s.len() }
fn callers(mut v: Vec<u8>, mut s: String) {
    let n = length(&s);
    s.clear();
    let i = captured(&v);
    v.clear(); //~ E0502
}
fn nested<'a>(v: &'a [String]) -> impl Iterator<Item = impl Debug + 'a> + 'a { v.iter() }
fn recursive(n: u8, r: &u8) -> impl Debug + '_ {
    if n > 0 { let inner = recursive(n - 1, r); }
    r
}
//--- captures-2024 edition=2024
// From edition 2024, an `impl Trait` captures every lifetime in scope, unless `use<..>` says less.
use std::fmt::Debug;
fn all(v: &Vec<u8>) -> impl Iterator<Item = u8> { v.iter().copied() }
fn length(s: &str) -> impl Debug { s.len() }
fn precise(s: &str) -> impl Debug + use<> { s.len() }
fn forever(s: &str) -> impl Debug + 'static { s.len() }
fn callers(mut s: String) {
    let (a, b) = (precise(&s), forever(&s));
    s.clear();
    let n = length(&s);
    s.clear(); //~ E0502
}
fn needs_static(s: String) {
    fn keep(_: impl Sized + 'static) {}
    keep(forever(&s));
    keep(length(&s)); //~ E0597
}
//--- an-uncaptured-hidden-lifetime-is-static
// A lifetime of a hidden type that is not captured is `'static`.
struct Handle<'a>(*const &'a u8);
unsafe impl Send for Handle<'static> {}
fn open() -> impl Sized { Handle(&&1) }
fn spawn(_: impl Send) {}
fn main() { spawn(open()) }
//--- a-hidden-type-is-well-formed
// The type behind an `impl Trait` must be well formed.
fn option<T>() -> impl Into<Option<&'static T>> { None } //~ E0310
fn bounded<T: 'static>() -> impl Into<Option<&'static T>> { None }
