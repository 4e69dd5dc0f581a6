//--- order
// What a destructor may use must outlive the value, so the order of declaration counts.
struct Loud<'a>(&'a String);
impl Drop for Loud<'_> { fn drop(&mut self) {} }
struct Quiet<'a>(&'a String);
fn loud() {
    let (w, s);
    s = String::new();
    w = Loud(&s); //~ E0597
}
fn quiet() {
    let (w, s);
    s = String::new();
    w = Quiet(&s);
}
fn may_dangle() {
    let mut v = Vec::new();
    let s = String::new();
    v.push(Box::new(&s));
}
fn owned_by_vector() {
    let mut v = Vec::new();
    let s = String::new();
    v.push(Loud(&s)); //~ E0597
}
fn undropped() {
    let (w, s);
    s = String::new();
    w = std::mem::ManuallyDrop::new(Loud(&s));
}
fn object() {
    let f: Box<dyn Fn() -> usize>;
    let s = String::new();
    f = Box::new(|| s.len()); //~ E0597
}
fn held_to_the_end(mut s: String) {
    let w = Loud(&s);
    s.push('a'); //~ E0502
}
fn dropped_early(mut s: String) {
    let w = Loud(&s);
    drop(w);
    s.push('a');
}
fn dropped_on_one_path(mut s: String, flag: bool) {
    let w = Loud(&s);
    if flag { drop(w); }
    s.push('a'); //~ E0502
}
fn while_unwinding() {
    let mut v = Vec::new();
    let s = String::new();
    v.push(Loud(&s)); //~ E0597
    drop(v);
}
fn replaced(a: String, mut b: String) {
    let mut w = Loud(&b);
    b.push('a'); //~ E0502
    w = Loud(&a);
}
fn guard(c: std::cell::RefCell<u8>) {
    let g = c.borrow();
    drop(c); //~ E0505
}
//--- self-borrow
// A value may borrow itself unless it has a destructor.
use std::cell::Cell;
struct Ring<'a>(Cell<Option<&'a Ring<'a>>>);
struct LoudRing<'a>(Cell<Option<&'a LoudRing<'a>>>);
impl Drop for LoudRing<'_> { fn drop(&mut self) {} }
fn quiet() {
    let r = Ring(Cell::new(None));
    r.0.set(Some(&r));
}
fn loud() {
    let r = LoudRing(Cell::new(None));
    r.0.set(Some(&r)); //~ E0597
}
//--- through-destructor
// A borrow through a value with a destructor cannot outlast that value.
struct Writer<'a> { out: &'a mut String, name: String }
impl Drop for Writer<'_> { fn drop(&mut self) {} }
fn finish<'a>(w: Writer<'a>) -> &'a mut String {
    &mut *w.out //~ E0713
}
fn name<'a>(w: Writer<'a>) -> &'a String {
    &w.name //~ E0713
}
fn boxed<'a>(b: Box<&'a mut String>) -> &'a mut String {
    &mut **b
}
//--- a-binding-is-declared-after-its-subpattern
// `whole @ pattern` is declared after the variables inside it, and so is dropped first.
struct Guard<'a>(&'a u8);
impl Drop for Guard<'_> { fn drop(&mut self) {} }
fn whole() { let mut pair @ (_, n) = (None, 1u8); pair.0 = Some(Guard(&n)); }
