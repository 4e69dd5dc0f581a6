//--- compatible
// A trait makes an object if each method can be dispatched or needs `Self: Sized`.
use std::rc::Rc;
trait Shape: Send {
    type Unit;
    fn area(&self) -> Self::Unit;
    fn into_name(self: Box<Self>) -> String;
    fn shared(self: Rc<Self>);
    fn consume(self);
    fn new() -> Self where Self: Sized;
    fn scale<T>(&self, by: T) where Self: Sized;
}
trait Metric: Shape<Unit = f64> {}
fn draw(_: &dyn Shape<Unit = u8>, _: Box<dyn Metric + Sync>, _: &(dyn Send + Sync)) {}
//--- incompatible
// Constants, generic or async methods, and `Self` outside the receiver rule out a trait object.
trait Constructs { fn new() -> u8; }
trait Returns { fn copy(&self) -> Self; }
trait Generic { fn take<T>(&self, _: T); }
trait Constant { const SIZE: usize; }
trait Compares: PartialEq {}
trait Waits { async fn wait(&self); }
fn a(_: &dyn Constructs) {} //~ E0038
fn b(_: &dyn Returns) {} //~ E0038
fn c(_: &dyn Generic) {} //~ E0038
fn d(_: &dyn Constant) {} //~ E0038
fn e(_: &dyn Compares) {} //~ E0038
fn f(_: &dyn Waits) {} //~ E0038
struct Holder(Box<dyn Clone>); //~ E0038
//--- malformed
// A trait object has one trait, with all its associated types and `Self` defaults given.
use std::fmt::{Debug, Display};
type Two = dyn Debug + Display; //~ E0225
type Open = dyn Iterator; //~ E0191
type Defaulted = dyn std::ops::Add<Output = u8>; //~ E0393
//--- implements-itself
// A trait object already implements its supertraits.
trait Base {}
trait Derived: Base {}
impl Base for dyn Derived {} //~ E0371
//--- late-bound-lifetime-gives-no-default
// Only an early-bound lifetime of its trait gives an object a default.
trait Both<'a, 'b>: 'a + 'b {}
fn one<'a: 'a, 'b>(x: Box<dyn Both<'a, 'b>>) -> Box<dyn Both<'a, 'b> + 'a> { x }
fn two<'a: 'a, 'b: 'b>(_: Box<dyn Both<'a, 'b>>) {} //~ E0227
//--- optional-associated-type
// An associated type under `Self: Sized` need not be given, but must be right if it is.
trait Shape { type Unit where Self: Sized; }
impl Shape for u8 { type Unit = u8; }
fn without(x: &u8) -> &dyn Shape { x }
fn other(x: &u8) -> &dyn Shape<Unit = u16> { x } //~ E0271
//--- promises-of-an-object
// A trait object implements its trait only if its associated types meet their bounds.
trait Source { type Item: Clone; }
fn take<S: Source + ?Sized>() {}
fn main() {
    take::<dyn Source<Item = u8>>();
    take::<dyn Source<Item = std::sync::Mutex<u8>>>(); //~ E0277
}
//--- inherited-value-with-an-object-in-it
// A supertrait's constraint may hold a trait object.
trait Service { type Reply; }
trait Boxed: Service<Reply = Box<dyn std::fmt::Debug>> {}
fn serve(_: &dyn Boxed) {}
//--- object-as-a-value-beside-a-lifetime
// A trait object as a constraint's value has no default when the trait has lifetimes.
trait Lend<'a> { type Loan: ?Sized; }
fn lend<'a>(_: &dyn Lend<'a, Loan = dyn Send>) {} //~ E0228
//--- sized-is-no-object
// `Sized` makes no trait object.
fn take(_: &dyn Sized) {} //~ E0038
//--- object_must_keep_tied_associated_types_equal
// A trait object must keep equal the associated types that a supertrait ties together.
trait Pipe { type In; type Out; }
trait Loop: Pipe<In = <Self as Pipe>::Out> {}
fn close<T: Loop + ?Sized>() {}
fn main() {
    close::<dyn Loop<In = u8, Out = u8>>();
    close::<dyn Loop<In = u8, Out = char>>(); //~ E0271
}

//--- a-missing-associated-type-comes-before-the-methods
// A missing associated type is reported before a bad method, but after a bad header.
trait Chain { type Link; fn next(&self) -> Box<dyn Chain>; } //~ E0191
trait Made { type Part; fn new() -> Self; }
fn made(_: &dyn Made) {} //~ E0191
trait Lending { type Item<'a>; }
fn lending(_: &dyn Lending) {} //~ E0038
trait Whole: Sized { type Part; }
fn whole(_: &dyn Whole) {} //~ E0038
//--- upcasting-to-a-supertrait-with-an-alias
// An upcast normalises the supertrait's arguments.
trait Sink<T> {}
trait Bytes: Sink<<Vec<u8> as IntoIterator>::Item> {}
fn widen(bytes: &dyn Bytes) -> &dyn Sink<u8> { bytes }
//--- a-supertrait-takes-an-associated-type-of-self
// A supertrait whose argument is an associated type of `Self` rules out a trait object.
trait Keyed: PartialEq<Self::Key> { type Key; }
fn find(_: &dyn Keyed<Key = u8>) {} //~ E0038
//--- a-projection-passes-the-default-lifetime-on
// A projection passes the default object lifetime on, and its own bounds give none.
use std::fmt::Debug;
trait Family { type Of<T: ?Sized>; type Bounded<'a, T: ?Sized + 'a>; }
trait Point { type Raw; }
impl<T: ?Sized> Point for T { type Raw = *mut T; }
fn argument<'a, F: Family>(x: &'a F::Of<dyn Debug + 'a>) -> &'a F::Of<dyn Debug> { x }
fn subject<'a>(x: &'a *mut (dyn Debug + 'a)) -> &'a <dyn Debug as Point>::Raw { x }
fn bounded<'a, F: Family>(x: F::Bounded<'a, dyn Debug + 'a>) -> F::Bounded<'a, dyn Debug> { x } //~ error
//--- a-traits-bounded-parameter-gives-no-default
// The bound on a trait's parameter gives a trait object there no default.
trait Holds<'a, T: ?Sized + 'a> {}
fn written<'a, S: Holds<'a, dyn Send + 'a>>() {}
fn omitted<'a, S: Holds<'a, dyn Send>>() {} //~ E0228
//--- each-supertrait-has-its-own-associated-types
// A trait object needs the associated types of each instance of a supertrait.
trait Get<K> { type Value; }
trait Both: Get<u8, Value = u8> + Get<u16, Value = u16> {}
trait Half: Get<u8, Value = u8> + Get<u16> {}
fn upcast(x: &dyn Both) -> &dyn Get<u16, Value = u16> { x }
fn missing(x: &dyn Half) {} //~ E0191
//--- a-captured-lifetime-gives-a-default
// A lifetime that an `impl Trait` or future captures is early-bound, and so gives an object a default.
trait Within<'a>: 'a {}
async fn future<'a>(x: Box<dyn Within<'a> + 'a>) -> Box<dyn Within<'a>> { x }
fn hidden<'a>(x: Box<dyn Within<'a> + 'a>) -> impl Into<Box<dyn Within<'a>>> { x }
fn plain<'a>(x: Box<dyn Within<'a> + 'a>) -> Box<dyn Within<'a>> { x } //~ error
//--- a-supertrait-gives-a-value-the-binder-does-not-fix
// A supertrait's constraint cannot use a bound lifetime that the inputs do not fix.
trait Bytes<'a>: Iterator<Item = &'a u8> {}
trait Pass<'a>: Fn(&'a u8) -> &'a u8 {}
fn fixed(x: &dyn for<'a> Pass<'a>, y: fn(&dyn Bytes<'_>)) {}
fn loose(x: &dyn for<'a> Bytes<'a>) {} //~ E0582
//--- constraint_of_two_supertraits
// A constraint cannot name an associated type that two supertraits have.
trait Reads { type Unit; }
trait Writes { type Unit; }
trait Copies: Reads + Writes {}
fn f<C: Copies<Unit = u8>>() {} //~ E0222
//--- object_without_trait
// A trait object needs a trait.
type Anything = dyn 'static +; //~ E0224
//--- constraint_given_twice
// A trait object gives each associated type once.
type Bytes = dyn Iterator<Item = u8, Item = i8>; //~ E0719
