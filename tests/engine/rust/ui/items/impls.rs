//--- missing-items
// An impl defines each item that has no default.
trait Shape { type Unit; const SIDES: u8; fn area(&self) -> u8; fn name(&self) {} }
impl Shape for u8 {} //~ E0046
struct Counter;
impl Iterator for Counter { type Item = u8; } //~ E0046
//--- supertraits
// An impl needs the impls of its supertraits.
trait Base {}
trait Derived: Base {}
struct Thing;
impl Derived for Thing {} //~ E0277
impl Eq for Thing {} //~ E0277
impl std::error::Error for Thing {} //~ E0277
impl Copy for Thing {} //~ E0277
//--- signatures
// A method has the receiver, parameters, generics and types that its trait declares.
trait Shape {
    fn a(&self);
    fn b();
    fn c(&self, n: u8);
    fn d(&self) -> u8;
    fn e(&self, n: u8);
    fn f<T>(&self);
    fn g(&self);
    fn h(&self, x: impl Copy);
    fn i(&self);
    unsafe fn j(&self);
}
impl Shape for u8 {
    fn a() {} //~ E0186
    fn b(&self) {} //~ E0185
    fn c(&self, _: u16) {} //~ E0053
    fn d(&self) {} //~ E0053
    fn e(&self) {} //~ E0050
    fn f(&self) {} //~ E0049
    fn g(&mut self) {} //~ E0053
    fn h<T: Copy>(&self, _: T) {} //~ E0643
    unsafe fn i(&self) {} //~ E0053
    fn j(&self) {} //~ E0053
}
//--- stricter-bounds
// A method may ask less of its parameters than the trait does, but not more.
trait Store {
    fn put<T>(&self, value: T);
    fn keep<T>(&self, value: T);
    fn loose<T: Copy>(&self, value: T);
}
impl Store for u8 {
    fn put<T: Copy>(&self, _: T) {} //~ E0276
    fn keep<T: 'static>(&self, _: T) {} //~ E0276
    fn loose<T: Clone>(&self, _: T) {}
}
//--- more-general-lifetimes
// A method's lifetimes may be more general than its trait's.
trait Pick {
    fn a<'a>(x: &'a u8, y: &'a u8) -> &'a u8;
    fn b(x: &'static u8);
    fn c(&self) -> &str;
    fn d<'a, 'b>(x: &'a &'b u8) -> &'a u8;
}
impl Pick for u8 {
    fn a<'a, 'b>(x: &'a u8, _: &'b u8) -> &'a u8 { x }
    fn b(_: &u8) {}
    fn c(&self) -> &'static str { "" }
    fn d<'a, 'b>(x: &'a &'b u8) -> &'b u8 { x }
}
//--- less-general-lifetimes
// A method's lifetimes may not be less general than its trait's.
trait Pick {
    fn a<'a, 'b>(x: &'a u8, y: &'b u8) -> &'a u8;
    fn b(x: &u8);
    fn c(&self) -> &'static str;
    fn d<'a, 'b: 'a>(x: &'a u8, y: &'b u8);
    fn e(&self, other: &str) -> &str;
}
impl Pick for u8 {
    fn a<'a>(x: &'a u8, _: &'a u8) -> &'a u8 { x } //~ error
    fn b(_: &'static u8) {} //~ E0308
    fn c(&self) -> &str { "" } //~ error
    fn d<'a, 'b>(_: &'a u8, _: &'b u8) {} //~ E0195
    fn e<'a>(&self, other: &'a str) -> &'a str { other } //~ error
}
//--- receiver-tied-to-impl
// A method cannot tie `&self` to the impl's lifetime if the trait does not.
struct Lines<'a>(&'a str);
impl<'a> Iterator for Lines<'a> {
    type Item = &'a str;
    fn next(&'a mut self) -> Option<&'a str> { None } //~ E0308
}
//--- associated-items
// Associated types meet their bounds, and associated constants have their declared type.
trait Table { type Key: Ord; type Value; const SIZE: usize; }
impl Table for u8 {
    type Key = f64; //~ E0277
    type Value = str; //~ E0277
    const SIZE: u8 = 1; //~ E0326
}
//--- opaque-results
// An `impl Trait` or `async` method may be refined, but must meet the trait's bounds.
trait Source {
    fn items(&self) -> impl Iterator<Item = u8>;
    async fn load(&self) -> u8;
}
impl Source for u8 {
    fn items(&self) -> impl Iterator<Item = u8> { std::iter::once(*self) }
    async fn load(&self) -> u8 { *self }
}
impl Source for u16 {
    fn items(&self) -> std::vec::IntoIter<u8> { Vec::new().into_iter() }
    async fn load(&self) -> u16 { *self } //~ E0271
}
//--- unconstrained
// An impl's header must determine its type parameters, and the lifetimes in its associated types.
struct Thing;
trait Make { type Made; }
impl<T> Thing {} //~ E0207
impl<'a> Make for Thing { type Made = &'a u8; } //~ E0207
impl<'a> Default for Thing { fn default() -> Thing { Thing } }
struct Mapper<F>(F);
impl<F: Fn() -> R, R> Mapper<F> {}
impl<F: Fn(A), A> Mapper<F> {} //~ E0207
//--- derives
// A derive needs its trait of each field, and its supertraits of the type.
struct Plain;
#[derive(Clone)]
struct A(Plain); //~ E0277
#[derive(Debug)]
struct B { plain: Plain } //~ E0277
#[derive(PartialEq)]
struct C(Plain); //~ E0369
#[derive(Eq)]
struct D; //~ E0277
#[derive(Copy)]
struct E; //~ E0277
#[derive(PartialEq, Eq, Hash)]
struct F(f64); //~ E0277
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
struct G<'a, T>(&'a str, Vec<T>, Option<Box<G<'a, T>>>);
//--- generic-associated-type-repeats-its-clauses
// An impl's generic associated type has to repeat the clauses that it cannot prove.
trait Lend { type Loan<'a> where Self: 'a; }
impl Lend for u8 { type Loan<'a> = u8; }
impl<T> Lend for Vec<T> { type Loan<'a> = u8; } //~ E0309
//--- supertraits-in-a-circle
// Blanket impls cannot prove each other's supertraits in a circle.
trait Part: Copy {}
trait Whole: Part {}
impl<T: Whole> Part for T {}
impl<T> Whole for T {} //~ E0277
//--- an-impl-assumes-no-more-of-its-result
// A method cannot assume more from its result type than the trait's declaration does.
trait Make { fn early<'a: 'a, T>() -> &'a T; fn hidden<T>(x: T) -> impl Sized; }
impl Make for u8 {
fn early<'a: 'a, T>() -> &'static T { loop {} } //~ E0310
fn hidden<T>(x: T) -> &'static T { loop {} } //~ E0310
}
//--- a-signature-with-impl-trait-does-not-vary
// Where the trait's signature has `impl Trait`, the rest of the result must be equal, not a subtype.
trait Pair { fn plain(x: &u8) -> (&u8, u8); fn hidden(x: &u8) -> (&u8, impl Sized); }
impl Pair for u8 {
fn plain(x: &u8) -> (&'static u8, u8) { (&1, 1) }
fn hidden(x: &u8) -> (&'static u8, u8) { (&1, 1) } //~ E0308
}
trait Behind { fn get<'a, T>(x: &'a u8, y: T) -> &'a impl Sized; }
impl Behind for u8 { fn get<'a, T>(x: &'a u8, y: T) -> &'a T { loop {} } }
