//--- bounds-on-uses
// Each use of a type or trait meets its bounds, except in an alias.
struct Sorted<T: Ord>(Vec<T>);
struct Fine<T: Ord>(Sorted<T>);
struct Unbounded<T>(Sorted<T>); //~ E0277
fn floats(_: Sorted<f64>) {} //~ E0277
impl<T> Sorted<T> {} //~ E0277
trait Keyed<K: Ord> {}
fn keyed<K, T: Keyed<K>>(_: T) {} //~ E0277
type Unchecked = Sorted<f64>;
//--- sizes
// Only the last field of a struct may be unsized.
struct Tail(u8, [u8]);
struct Middle([u8], u8); //~ E0277
enum Variant { Text(str) } //~ E0277
struct Maybe<T: ?Sized>(T, u8); //~ E0277
fn elements(_: Vec<str>) {} //~ E0277
fn slices(_: &[str]) {} //~ E0277
fn nested(_: &Option<Tail>) {} //~ E0277
//--- unsized-results
// A function with a body cannot return a bare trait object.
trait Shape {}
trait Declares { fn make() -> str; }
fn object() -> dyn Shape { loop {} } //~ E0746
//--- projections
// A projection needs its trait to be implemented.
trait Source { type Item; }
struct Holder<T>(<T as Source>::Item); //~ E0277
fn concrete(_: <u8 as Source>::Item) {} //~ E0277
//--- trivial-bounds
// A where-clause without parameters must be true.
fn always() where u8: Copy {}
fn never() where String: Copy {} //~ E0277
//--- inferred-outlives
// A struct's fields imply the outlives bounds that they need.
struct View<'a, T>(&'a T);
struct Nested<'a, 'b, T>(&'a View<'b, T>);
struct Item<'a, I: Iterator>(&'a I::Item);
fn implied<'a, 'b, T>(x: Nested<'a, 'b, T>) -> &'a T { x.0.0 }
//--- static-is-not-inferred
// A `'static` bound is never inferred from a field.
struct Forever<T>(&'static T); //~ E0310
struct Bounded<T: 'static>(&'static T);
struct Uses<T>(Bounded<T>); //~ E0310
struct Lifetime<'a>(&'static &'a u8); //~ E0491
//--- outlives-in-impls
// An impl's associated type may assume only what the header implies.
trait Lend<'a> { type Loan; }
impl<'a, T> Lend<'a> for Vec<T> { type Loan = &'a T; } //~ E0309
impl<'a, T> Lend<'a> for &'a T { type Loan = &'a T; }
impl<'a, 'b> Lend<'a> for Option<&'b u8> { type Loan = &'a &'b u8; } //~ E0491
//--- supertrait-lifetimes
// The lifetime bounds of a trait hold for its impls and its objects.
trait Lasting: 'static {}
impl<T> Lasting for Vec<T> {} //~ E0310
impl Lasting for &'static u8 {}
trait Within<'a>: 'a {}
struct Object<'a, 'b>(Box<dyn Within<'a> + 'b>); //~ E0478
//--- unused-parameters
// Each type and lifetime parameter is used by a field or determined by a bound.
use std::marker::PhantomData;
struct Type<T>; //~ E0392
struct Lifetime<'a>(u8); //~ E0392
enum Neither<T> { Empty } //~ E0392
struct Marked<'a, T>(PhantomData<&'a T>);
struct Fixed<I: Iterator<Item = T>, T>(I);
struct Length<const N: usize>;
//--- used-only-recursively
// A parameter that is only passed to the type itself is unused.
struct List<T>(Option<Box<List<T>>>); //~ error
//--- infinite-size
// A type cannot contain itself except behind a pointer.
struct Node { next: Option<Node> } //~ E0072
enum List { Cons(u8, List), Nil } //~ E0072
struct Boxed(Option<Box<Boxed>>, Vec<Boxed>);
struct Even(Option<(u8, [Odd; 1])>); //~ E0072
struct Odd(Even);
struct Wrapper<T>(T);
struct Wrapped(Wrapper<Wrapped>); //~ E0072
struct Celled(std::cell::RefCell<Option<Celled>>); //~ E0072
//--- expanding
// A type that mentions ever larger instances of itself may be declared.
struct Grow<T>(T, Option<Box<Grow<fn(T)>>>);
//--- statics
// A static that is not `mut` must be `Sync`.
use std::cell::Cell;
static SHARED: Cell<u8> = Cell::new(0); //~ E0277
static mut OWNED: Cell<u8> = Cell::new(0);
const COPIED: Cell<u8> = Cell::new(0);
//--- unions
// A union's fields cannot need dropping.
use std::mem::ManuallyDrop;
union Fine<'a, T> { a: u8, b: ManuallyDrop<T>, c: &'a mut u8, d: (u8, [u16; 2]) }
union Owning { text: String } //~ E0740
//--- reprs
// A `repr` must suit the variants and fields of its type.
#[repr(u8)] //~ E0084
enum Empty {}
enum Mixed { A(u8) = 1, B } //~ E0732
#[repr(u8)]
enum Tagged { A(u8) = 1, B }
#[repr(transparent)]
struct One<T>(T, (), std::marker::PhantomData<u8>);
#[repr(transparent)]
struct Two(u8, u8); //~ E0690
#[repr(transparent)]
enum Both { A(u8), B } //~ E0731
#[repr(align(8))]
struct Aligned(u8);
#[repr(packed)]
struct Packed(Aligned); //~ E0588
//--- receivers
// A receiver is `Self`, or a standard pointer that leads to it.
use std::{pin::Pin, rc::Rc};
struct Thing;
impl Thing {
    fn counted(self: Rc<Self>) {}
    fn pinned(self: Pin<Box<Self>>) {}
    fn twice(self: &&Thing) {}
    fn other(self: u8) {} //~ E0307
    fn optional(self: Option<Self>) {} //~ E0307
}
//--- supertrait-cycle
// A trait cannot be its own supertrait.
trait Hen: Egg {} //~ E0391
trait Egg: Hen {}
//--- generic-associated-types
// A generic associated type must declare the outlives bounds that all its uses imply.
trait Lend {
    type Loan<'a> where Self: 'a;
    fn lend<'a>(&'a mut self) -> Self::Loan<'a>;
}
impl<T> Lend for Vec<T> {
    type Loan<'a> = &'a mut [T] where T: 'a;
    fn lend<'a>(&'a mut self) -> &'a mut [T] { self }
}
trait Careless {
    type Loan<'a>; //~ error
    fn lend<'a>(&'a mut self) -> Self::Loan<'a>;
}
//--- private-associated-type
// A public impl cannot expose a private type as an associated type.
mod inner {
    struct Secret;
    pub struct Open;
    struct Closed;
    impl Iterator for Open {
        type Item = Secret; //~ E0446
        fn next(&mut self) -> Option<Secret> { None }
    }
    impl Iterator for Closed {
        type Item = Secret;
        fn next(&mut self) -> Option<Secret> { None }
    }
}
//--- clauses-that-differ-in-lifetimes
// Two bounds that differ only in lifetimes are ambiguous.
trait Parse<'a> {}
fn both<'a, 'b, T: Parse<'a> + Parse<'b>>() {} //~ E0283
//--- receiver-lifetimes
// A receiver's type has the very lifetimes of `Self`.
struct View<'a>(&'a u8);
impl<'a> View<'a> {
    fn same(self: &View<'a>) {}
    fn other(self: &View<'_>) {} //~ E0308
}
//--- associated-type-cycle
// An associated type cannot contain itself.
trait Nest { type Inner; }
impl Nest for u8 { type Inner = Box<Self::Inner>; } //~ E0275
//--- hidden-storage
// A type that may contain itself through a library type's private fields is left undecided.
struct Chain(std::option::IntoIter<Chain>); //~ unsupported
//--- private-types
// A private type cannot be handled outside its module, unless `impl Trait` hides it.
mod shop {
    #[derive(Debug)]
    enum Refusal { Closed }
    pub fn buy() -> Result<u8, Refusal> { Err(Refusal::Closed) }
    pub fn hidden() -> impl Sized { Refusal::Closed }
}
fn main() {
    let _ = shop::hidden();
    shop::buy().unwrap(); //~ error
}
//--- hidden-types-in-a-circle
// Two `impl Trait` types cannot contain each other.
fn even() -> impl Sized { (odd(),) } //~ E0720
fn odd() -> impl Sized { (even(),) }
//--- opaque-in-its-own-bound
// An `impl Trait` may appear in its own bound, through a `Self` default.
fn ordered() -> impl PartialOrd { 1 }
//--- constant-in-a-where-clause
// A where-clause may use a constant.
const SIZE: usize = 2;
fn sized<T>() where [T; SIZE]: Default {}
//--- higher-ranked-clause-on-a-trait
// A trait cannot be its own supertrait through a higher-ranked clause.
trait Lend<'a> where for<'b> <Self as Lend<'b>>::Loan: Clone, Self: for<'b> Lend<'b> { type Loan; } //~ E0391
//--- higher_ranked_projection_needs_its_trait
// A projection under `for<..>` still needs its trait.
trait Lend<'a> { type Loan; }
fn bounded<T: for<'a> Lend<'a>>(_: for<'a> fn(&'a T, <T as Lend<'a>>::Loan)) {}
fn unbounded<T>(_: for<'a> fn(&'a T, <T as Lend<'a>>::Loan)) {} //~ E0277
//--- bound_beside_its_higher_ranked_form
// A bound is ambiguous beside its own higher-ranked form.
trait Read<'a> {}
fn both<'a, T: Read<'a> + for<'b> Read<'b>>() {} //~ E0283
//--- a-false-supertrait-of-a-generic-clause
// A supertrait without parameters must be true even of a generic clause.
trait Convert<T>: Sized {}
fn convert<T>() where str: Convert<T> {} //~ E0277
//--- a-default-that-names-static
// A default that names `'static` is still checked against its bounds.
struct Slot<T = dyn Send + 'static>(Box<T>); //~ E0277
//--- every-user-of-a-gat-has-a-say
// A generic associated type needs a bound only if every item that uses it implies that bound.
trait Bound { type A<'a>; type B<'a>: Into<Self::A<'a>> where Self: 'a; } //~ error
trait Vetoed { type A<'a>; type B<'a>: Into<Self::A<'a>>; fn get(&self) -> Self::A<'_>; }
trait Hidden { type A<'a>; fn get<'a>(&'a self) -> impl Into<Self::A<'a>>; } //~ error
trait Awaited { type A<'a>; async fn get<'a>(&'a self) -> Self::A<'a>; } //~ error
trait Outer<'t> { type A<X>; fn get<X>(x: &'t X) -> Self::A<X>; } //~ error
//--- a-header-is-checked-once-normalised
// A type in a header need be well formed only once normalised, but one in a clause as written.
trait Byte { type Is; }
impl<T> Byte for T { type Is = u8; }
struct Copied<T: Copy>(T);
struct Field<T>(<&'static T as Byte>::Is, T);
fn parameter(x: <Copied<String> as Byte>::Is) {}
fn clause<T>() where <Copied<T> as Byte>::Is: Copy {} //~ E0277
//--- a-gats-clause-is-not-implied-once-it-is-normalised
// A generic associated type's own clause is implied only while the type stays a projection.
trait Lend { type Item<'a> where Self: 'a; }
impl<T> Lend for Vec<T> { type Item<'a> = u8 where T: 'a; }
fn rigid<'a, T: Lend>(x: T::Item<'a>) {}
fn borrowed<'a, T>(v: &'a T, x: <Vec<T> as Lend>::Item<'a>) {}
fn normalised<'a, T>(x: <Vec<T> as Lend>::Item<'a>) {} //~ E0309
struct Field<'a, T: Lend>(T::Item<'a>); //~ E0309
//--- no-caller-proves-what-is-hidden
// The bounds that a hidden result type needs are not implied, as no caller proves them.
trait Items<T> { fn all<'a>(&'a self) -> impl Iterator<Item = &'a T>; } //~ E0309
trait Bounded<T> { fn all<'a>(&'a self) -> impl Iterator<Item = &'a T> where T: 'a; }
trait Later<T> { async fn first<'a>(&'a self) -> &'a T; } //~ E0309
async fn free<'a, T>() -> &'a T { loop {} } //~ E0309
async fn given<'a, T>(x: &'a T) -> &'a T { x }
//--- relaxed_twice
// `?Sized` is written once.
struct Holder<T: ?Sized + ?Sized>(T); //~ E0203
//--- type_outlives_bound
// A type's argument must outlive what the type's definition asks of it.
struct Forever<T: 'static>(T);
trait Kept { type Item; }
impl<'a> Kept for &'a u8 {
    type Item = Forever<&'a u8>; //~ E0477
}
//--- generic_receiver
// The type of `self` cannot be one of the method's own type parameters.
struct Node;
impl Node {
    fn visit<P: std::ops::Deref<Target = Self>>(self: P) {} //~ E0801
}
