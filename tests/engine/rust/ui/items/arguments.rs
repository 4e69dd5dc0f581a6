//--- counts
// A type takes as many lifetime and type arguments as it declares, less its defaults.
struct Pair<A, B = u8>(A, B);
struct View<'a>(&'a u8);
type Few = Pair; //~ E0107
type Many = Pair<u8, u8, u8>; //~ E0107
type Enough = Pair<u8>;
type Lifetimes<'a> = View<'a, 'a>; //~ E0107
type NoLifetime<'a> = Pair<'a, u8>; //~ E0107
type NoType<'a> = View<'a, u8>; //~ E0107
fn bare(_: Vec) {} //~ E0107
fn half(_: Result<u8>) {} //~ E0107
//--- not-generic
// A primitive type, a type parameter or a module takes no generic arguments.
type Primitive = u8<u8>; //~ E0109
fn param<T>(_: T<u8>) {} //~ E0109
type Module = std<u8>::string::String; //~ E0109
//--- kinds
// A type and a constant cannot stand in for each other.
struct Buffer<T, const N: usize>([T; N]);
type Fine = Buffer<u8, 3>;
type TypeForConst = Buffer<u8, u8>; //~ E0747
type ConstForType = Buffer<3, 3>; //~ E0747
//--- order
// Lifetime arguments come first.
struct View<'a, T>(&'a T);
type Swapped<'a> = View<u8, 'a>; //~ E0747
//--- constraints
// A constraint belongs in a bound, and names one of the trait's associated types.
struct Wrapper<T>(T);
type Constrained = Wrapper<u8, Item = u8>; //~ E0229
fn unknown<I: Iterator<Element = u8>>(_: I) {} //~ E0220
//--- parentheses
// Only the `Fn` traits take arguments in parentheses.
type Called = Vec(u8); //~ E0214
//--- angle-brackets-on-fn
// In stable Rust, the `Fn` traits take no angle brackets.
fn call<F: Fn<(u8,)>>(_: F) {} //~ E0658
//--- placeholders
// `_` is not inferred in an item's signature.
fn result() -> _ { 1 } //~ E0121
struct Field(Vec<_>); //~ E0121
static COUNT: _ = 1; //~ E0121
//--- impl-trait-positions
// `impl Trait` stands only in a function's parameters and result, and does not nest directly.
struct Field(impl Copy); //~ E0562
fn pointer(_: fn(impl Copy)) {} //~ E0562
fn nested(_: impl Into<impl Copy>) {} //~ E0666
//--- bare-trait
// From edition 2021, a trait object needs `dyn`.
trait Shape {}
fn draw(_: &Shape) {} //~ E0782
//--- bare-trait-2018 edition=2018
// Before edition 2021, a bare trait is a trait object.
trait Shape {}
fn draw(_: &Shape, _: Box<Shape + Send>) {}
//--- associated-types
// `T::Item` needs exactly one bound on a type parameter to supply it.
trait Source { type Item; }
trait Sink { type Item; }
trait Stream: Source {}
fn inherited<T: Stream>(_: T::Item) {}
fn from_where<T>(_: T::Item) where T: Source {}
fn qualified<T: Source + Sink>(_: <T as Sink>::Item) {}
fn in_own_bound<T: Source + Into<T::Item>>(_: T) {}
fn missing<T: Source>(_: T::Element) {} //~ E0220
fn twice<T: Source + Sink>(_: T::Item) {} //~ E0221
fn concrete(_: Vec<u8>::Item) {} //~ E0223
fn chained<T: IntoIterator>(_: T::IntoIter::Item) {} //~ E0223
//--- higher-ranked-associated-type
// In a struct, `T::Loan` cannot come from a higher-ranked bound.
trait Lend<'a> { type Loan; }
struct Holder<T: for<'a> Lend<'a>>(T::Loan); //~ E0212
//--- const-parameter-types
// A const parameter is an integer, `bool` or `char`, and a length is a `usize`.
struct Text<const S: &'static str>; //~ error
struct Real<const F: f32>; //~ error
struct Flag<const B: bool, const C: char>;
struct Narrow<const N: u8>([u8; N]); //~ error
//--- never
// In stable Rust, `!` is only a return type.
fn diverge(_: fn() -> !) -> ! { loop {} }
struct Empty(!); //~ E0658
//--- alias-parameters
// An alias must use its type parameters, but not its lifetimes.
type Unused<T> = u8; //~ E0091
type UnusedLifetime<'a> = u8;
//--- alias-cycle
// An alias cannot expand to itself.
type Even = Vec<Odd>; //~ E0391
type Odd = Vec<Even>;
//--- relaxed
// Only `Sized` can be relaxed.
fn other<T: ?Copy>(_: T) {} //~ error
//--- relaxed-elsewhere
// `?Sized` applies only to a type parameter.
fn foreign<T>(_: T) where Vec<T>: ?Sized {} //~ error
//--- defaults
// A parameter's default must meet its bounds.
struct Fine<T = u8, U = Vec<T>>(T, U);
struct Unmet<T: Copy = String>(T); //~ E0277
struct Unsized<T = str>(Box<T>); //~ E0277
//--- bounds-that-depend-on-themselves
// A bound may mention the associated types of other bounds, but not need itself.
fn linked<A: Iterator<Item = B::Item>, B: Iterator>(_: A::Item) {}
fn bounded<A: IntoIterator<IntoIter: AsRef<[A::Item]>>>() {}
fn circular<T: IntoIterator<IntoIter = std::vec::IntoIter<T::Item>>>() {} //~ E0391
//--- impl-trait-in-a-bound
// A constraint in a function's bound may hold an `impl Trait`, which is then a parameter.
fn flatten<T: IntoIterator<Item = impl Iterator>>(_: T) {}
//--- impl-trait-in-extern
// A foreign function cannot take `impl Trait`.
extern "C" { fn take(_: impl Copy); } //~ E0562
//--- allocator
// In stable Rust, a collection takes no allocator argument.
fn system(_: Vec<u8, std::alloc::System>) {} //~ E0658
//--- listed-captures
// `use<..>` lists only generic parameters.
struct Thing;
fn fine<'a, T>(x: &'a u8, _: &u8) -> impl Sized + use<'a, T> { x }
fn item() -> impl Sized + use<Thing> {} //~ E0799
//--- constant-from-a-later-impl
// An impl's header may use a constant from a later impl.
struct Buffer<const N: usize>;
impl Buffer<{ Limits::MOST }> { fn full() {} }
struct Limits;
impl Limits { const MOST: usize = 2; }
//--- a-lifetime-that-only-the-result-has-is-early edition=2024
// A lifetime that the result has and no parameter fixes is early-bound, so it can be given.
type Pointee<'a> = <&'a u8 as std::ops::Deref>::Target;
type Both<'a, T> = (Pointee<'a>, T);
fn elided<'a>(_: <&'a u8 as std::ops::Deref>::Target) -> &u8 { &1 }
fn hidden<'a>(_: Pointee<'a>) -> std::slice::Iter<u8> { [].iter() }
fn captured<'a>() -> impl Sized {}
async fn future<'a>() {}
fn listed<'a>() -> impl Sized + use<> {}
fn fixed<'a>(_: Both<'a, &'a u8>) -> &'a u8 { &1 }
fn early() {
    elided::<'static>(1);
    hidden::<'static>(1);
    captured::<'static>();
    future::<'static>();
}
fn late() {
    listed::<'static>(); //~ E0794
    fixed::<'static>((1, &1)); //~ E0794
}
