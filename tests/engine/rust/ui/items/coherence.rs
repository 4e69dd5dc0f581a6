//--- inherent
// An inherent impl is for a type or trait object of this crate.
impl Vec<u8> {} //~ E0116
impl u8 {} //~ E0390
impl<T> T {} //~ E0118
trait Shape {}
impl dyn Shape {}
impl dyn Send {} //~ E0785
//--- duplicate-methods
// Inherent impls that overlap cannot share a method's name.
struct Cell<T>(T);
impl Cell<u8> { fn get(&self) {} }
impl Cell<u16> { fn get(&self) {} }
impl<T> Cell<T> { fn set(&self) {} } //~ E0592
impl Cell<u32> { fn set(&self) {} }
//--- orphans
// An impl of a foreign trait needs a local type, before any uncovered parameter.
use std::ops::Neg;
struct Mine;
impl Neg for Vec<Mine> { type Output = (); fn neg(self) {} } //~ E0117
impl Neg for &Mine { type Output = (); fn neg(self) {} }
impl Neg for Box<Mine> { type Output = (); fn neg(self) {} }
impl From<Mine> for u8 { fn from(_: Mine) -> u8 { 0 } }
impl<T> std::ops::Add<Mine> for T { type Output = (); fn add(self, _: Mine) {} } //~ E0210
//--- overlap
// Two impls of a trait cannot overlap, now or after the library gains an impl.
trait A {}
impl A for u8 {}
impl A for u8 {} //~ E0119
trait B {}
impl<T> B for T {}
impl B for u8 {} //~ E0119
trait C {}
impl<T: std::fmt::Display> C for T {}
impl C for Vec<u8> {} //~ E0119
trait D {}
impl<T: Copy> D for T {}
impl<T: Ord> D for T {} //~ E0119
//--- disjoint
// Impls are disjoint if this crate can know that a bound fails, or their arguments differ.
struct Mine;
trait Local {}
trait A {}
impl<T: Copy> A for T {}
impl A for Mine {}
trait B {}
impl<T: Local> B for T {}
impl B for Vec<u8> {}
trait C {}
impl<T> C for T {}
impl C for str {}
trait D<T> {}
impl D<u8> for Mine {}
impl D<u16> for Mine {}
//--- overlap-with-the-library
// An impl cannot overlap with the library's or with a derived one.
struct Mine;
impl From<Mine> for Mine { fn from(m: Mine) -> Mine { m } } //~ E0119
#[derive(Clone)] //~ E0119
struct Twice;
impl Clone for Twice { fn clone(&self) -> Twice { Twice } }
//--- safety
// An impl is `unsafe` exactly if its trait is.
struct Mine;
unsafe trait Risky {}
trait Safe {}
impl Risky for Mine {} //~ E0200
unsafe impl Safe for Mine {} //~ E0199
impl Send for Mine {} //~ E0200
unsafe impl Sync for Mine {}
//--- drop
// A `Drop` impl is for every instance of its type, with no further bounds.
struct Holder<T>(T);
struct Bounded<T: Copy>(T);
struct Extra<T>(T);
trait Shape {}
impl Drop for Holder<u8> { fn drop(&mut self) {} } //~ E0366
impl<U: Copy> Drop for Bounded<U> { fn drop(&mut self) {} }
impl<T: Copy> Drop for Extra<T> { fn drop(&mut self) {} } //~ E0367
//--- drop-on-object
// `Drop` cannot be implemented for a trait object.
trait Shape {}
impl Drop for dyn Shape { fn drop(&mut self) {} } //~ E0120
//--- copy
// A type is `Copy` only if all its fields are.
#[derive(Clone, Copy)]
struct Owning(String); //~ E0204
#[derive(Clone)]
struct Written<T>(T);
impl<T: Clone> Copy for Written<T> {} //~ E0204
//--- copy-with-destructor
// A type with a destructor cannot be `Copy`.
#[derive(Clone, Copy)]
struct Loud; //~ E0184
impl Drop for Loud { fn drop(&mut self) {} }
//--- sized
// `Sized` cannot be implemented by hand.
struct Mine;
impl Sized for Mine {} //~ E0322
//--- duplicate-in-one-impl
// One impl cannot define a name twice.
struct Thing;
impl Thing {
    fn name(&self) {}
    fn name(&self) {} //~ E0592
}
//--- a-missing-supertrait-rules-out-other-crates
// Impls are disjoint if a supertrait that only this crate could supply is missing.
pub trait Shape {}
pub trait Scale<By>: Shape {}
pub trait Draw<On> {}
impl<On, S: Scale<On>> Draw<On> for S {}
impl<On> Draw<On> for u8 {}
//--- inherent-impls-overlap-whatever-they-bind
// Inherent impls for function pointers overlap whichever lifetimes they bind.
struct Of<T>(T);
impl Of<fn(&u8)> { fn get(&self) {} } //~ E0592
impl<T> Of<fn(T)> { fn get(&self) {} }
//--- a-hidden-result-needs-its-lifetimes-determined
// An impl's lifetime that an `impl Trait` result may hold must be determined by its header.
trait Make { fn make() -> impl Sized; }
impl<'a> Make for u8 { fn make() -> u8 { 1 } }
impl<'a> Make for u16 { fn make() -> Option<&'a u8> { None } } //~ E0207
impl<'a> Make for u32 { fn make() -> impl Sized {} } //~ E0207
//--- impl_of_fn
// Stable Rust cannot implement the `Fn` traits by hand.
struct Adder;
impl FnOnce<(u8,)> for Adder {} //~ E0183
//--- copy_for_reference
// Only a struct, enum or union can be made `Copy`.
struct Token;
impl Copy for &'static mut Token {} //~ E0206
//--- auto_trait_for_reference
// Another crate's auto trait can be implemented only for a struct, enum or union.
struct Token;
unsafe impl Send for &'static Token {} //~ E0321
//--- negative_and_positive
// An impl cannot give a trait to a type that the library says lacks it.
struct Token;
impl Clone for &mut Token { //~ E0751
    fn clone(&self) -> Self { loop {} }
}
