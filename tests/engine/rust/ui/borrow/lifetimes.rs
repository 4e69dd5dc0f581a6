//--- signatures
// A body may assume only the relations between lifetimes that its signature declares or implies.
fn longest<'a>(a: &'a str, b: &'a str) -> &'a str { if a.len() > b.len() { a } else { b } }
fn unrelated<'a, 'b>(a: &'a str, b: &'b str) -> &'a str {
    if a.len() > b.len() {
        a
    } else {
        b //~ error
    }
}
fn bounded<'a, 'b: 'a>(a: &'a str, b: &'b str) -> &'a str { b }
fn implied<'a, 'b>(a: &'a &'b str, b: &'b str) -> &'a str { b }
fn elided<'a>(a: &'a str, b: &str) -> &'a str { b } //~ E0621
fn both_elided(v: &mut Vec<&str>, s: &str) { v.push(s); } //~ error
fn to_static(s: &str) -> &'static str { s } //~ error
fn needs_static(s: &'static str) {}
fn escapes(s: &str) { needs_static(s); } //~ E0521
fn named_escapes<'a>(s: &'a str) { needs_static(s); } //~ E0521
fn annotated<'a>(s: &'a str) {
    let t:
        &'static str = s; //~ error
}
fn through_unique<'a, 'b>(r: &'a mut &'b mut u8) -> &'b mut u8 { *r } //~ error
fn through_shared<'a, 'b>(r: &'a &'b u8) -> &'b u8 { *r }
fn caller() {
    let a = String::new();
    let r;
    {
        let b = String::new();
        r = longest(&a, &b); //~ E0597
    }
    r.len();
}
//--- methods
// The lifetime of `&self` is not the lifetime parameter of the impl.
struct Parser<'a> { text: &'a str, own: String }
impl<'a> Parser<'a> {
    fn text(&self) -> &'a str { self.text }
    fn own(&self) -> &'a str { &self.own } //~ error
    fn other(&self, s: &str) -> &str { s } //~ error
    fn set(&mut self, s: &str) { self.text = s; } //~ E0621
    fn new(s: &str) -> Self { Parser { text: s, own: String::new() } } //~ E0621
    fn make(s: &str) -> Parser<'_> { Self { text: s, own: String::new() } } //~ E0621
    fn pinned(&'a mut self) {}
}
fn pinned_twice(mut p: Parser) {
    p.pinned(); //~ E0597
    p.pinned(); //~ E0499
}
struct Lender<'a>(&'a mut [u8]);
impl<'a> Iterator for Lender<'a> {
    type Item = &'a mut u8;
    fn next(&mut self) -> Option<&'a mut u8> { self.0.first_mut() } //~ error
}
trait Take<'a> { fn take(first: &str, second: &str) -> &'a str; }
impl<'a> Take<'a> for u8 {
    fn take(first: &str, second: &str) -> &'a str { first } //~ error
}
impl<'a> Take<'a> for u16 {
    fn take(first: &str, second: &str) -> &'a str { second } //~ error
}
//--- invariance
// Variance decides in which direction, if any, a lifetime inside a type may change.
use std::cell::Cell;
fn overwrite<T>(slot: &mut T, value: T) { *slot = value; }
fn shortened() {
    let mut kept: &'static str = "";
    let s = String::new();
    overwrite(&mut kept, &s); //~ E0597
}
fn cell<'a, 'b: 'a>(c: Cell<&'b u8>) -> Cell<&'a u8> { c } //~ error
fn function<'a, 'b: 'a>(f: fn(&'a u8)) -> fn(&'b u8) { f }
fn function_back<'a, 'b: 'a>(f: fn(&'b u8)) -> fn(&'a u8) { f } //~ error
fn object<'a, 'b: 'a>(b: &'a mut (dyn Send + 'b)) -> &'a mut (dyn Send + 'a) { b }
//--- annotations
// A lifetime written in a type, path or cast constrains the value.
struct Wrap<'a>(&'a i32);
impl<'a> Wrap<'a> { fn new(r: &'a i32) -> Self { Wrap(r) } }
type Forever = &'static i32;
fn written(n: i32) {
    let a = Some::<&'static i32>(&n); //~ E0597
    let b = Wrap::<'static> { 0: &n }; //~ E0597
    let c = <Wrap<'static>>::new(&n); //~ E0597
    let d = &n as &'static i32; //~ E0597
    let (e, _): (Forever, u8) = (&n, 1); //~ E0597
    let _: &'static i32 = &n; //~ E0597
    let f: Vec<&'static i32>;
    f = vec![&n]; //~ E0597
}
fn reassigned(n: i32) {
    let (mut a, b): (&'static i32, &i32) = (&1, &n); //~ E0597
    a = b;
}
//--- type-outlives
// A type parameter outlives a lifetime only if a bound declares or implies it.
use std::fmt::Debug;
fn boxed<T: Debug>(t: T) -> Box<dyn Debug> { Box::new(t) } //~ E0310
fn boxed_for<'a, T: Debug>(t: T) -> Box<dyn Debug + 'a> { Box::new(t) } //~ E0309
fn bounded<'a, T: Debug + 'a>(t: T) -> Box<dyn Debug + 'a> { Box::new(t) }
fn implied<'a, T: Debug>(t: &'a T) -> Box<dyn Debug + 'a> { Box::new(t) }
fn elided<T: Debug>(r: &u8, t: T) -> Box<dyn Debug + '_> { Box::new(t) } //~ E0311
fn local<T: Debug>(t: T) { let b: Box<dyn Debug> = Box::new(t); }
fn reference(r: &u8) -> Box<dyn Debug> { Box::new(r) } //~ error
fn any<T>() { std::any::TypeId::of::<T>(); } //~ E0310
fn item<I: Iterator>(mut i: I) -> Box<dyn Debug> where I::Item: Debug { Box::new(i.next()) } //~ E0310
fn item_of_static<I: Iterator + 'static>(mut i: I) -> Box<dyn Debug> where I::Item: Debug { Box::new(i.next()) }
fn item_bounded<'a, I: Iterator>(mut i: I) -> Box<dyn Debug + 'a> where I::Item: Debug + 'a { Box::new(i.next()) }
fn argument(f: impl Fn()) -> Box<dyn Fn()> { Box::new(f) } //~ E0310
fn spawned<T: Send>(t: T) {
    std::thread::spawn(move || { //~ E0310
        drop(t)
    });
}
//--- higher-ranked
// What has to work for every lifetime cannot be given something that works for one.
fn any(r: &u8) -> &u8 { r }
fn only_static(r: &'static u8) -> &'static u8 { r }
fn call(f: impl for<'a> Fn(&'a u8) -> &'a u8) {}
trait Reads<'a> {}
impl Reads<'static> for u8 {}
impl<'a> Reads<'a> for u16 {}
fn reads_all<T: for<'a> Reads<'a>>() {}
fn pointers(f: for<'a> fn(&'a u8, &'a u8) -> &'a u8) {
    let a: fn(&'static u8) -> &'static u8 = any;
    let b: for<'a, 'b> fn(&'a u8, &'b u8) -> &'a u8 = f; //~ E0308
}
fn item() {
    let c: fn(&u8) -> &u8 = only_static; //~ E0308
}
fn bounds() {
    call(any);
    call(|r| r);
    call(only_static); //~ error
}
fn impls() {
    reads_all::<u16>();
    reads_all::<u8>(); //~ error
}
fn closure() {
    let f = |r| r;
    call(f); //~ error
}
fn closure_output() {
    let f = |r: &u8| &1;
    call(f); //~ E0308
}
fn object() {
    let f = |r| drop(r);
    let b: Box<dyn Fn(&u8)> = Box::new(f); //~ error
}
fn chosen_outside<'a>(f: impl Fn(&'a u8)) {
    let n = 1;
    f(&n); //~ E0597
}
