//--- one_lifetime_is_not_every_lifetime
// A bound for one lifetime does not give the bound for all.
trait Parse<'a> {}
fn owned<T: for<'a> Parse<'a>>() {}
fn visit(_: impl Fn(&u8)) {}
fn general<T: for<'b> Parse<'b>>(f: impl Fn(&u8)) { owned::<T>(); visit(f); }
fn borrowed<'a, T: Parse<'a>>() { owned::<T>() } //~ E0277
fn fixed<'a>(f: impl Fn(&'a u8)) { visit(f) } //~ E0277
//--- two_lifetimes_are_not_one
// A bound that ties two lifetimes does not give the bound for any two.
fn pair(_: impl Fn(&u8, &u8)) {}
fn tied(f: impl for<'a> Fn(&'a u8, &'a u8)) { pair(f) } //~ E0277
//--- an-alias-under-a-binder-in-an-impl-header
// A projection under `for<..>` in an impl's header matches only the same projection.
trait Family { type Of<'a>; }
impl Family for u8 { type Of<'a> = &'a u8; }
trait Handler {}
impl<F: Family> Handler for (F, for<'a> fn(F::Of<'a>)) {}
fn handle<H: Handler>() {}
fn generic<F: Family>() { handle::<(F, for<'a> fn(F::Of<'a>))>() }
fn concrete() { handle::<(u8, fn(&u8))>() } //~ E0277
//--- an-alias-under-a-binder-does-not-wait-for-inference
// A projection under `for<..>` is not put off until its type is inferred.
fn show<C>(_: &C) where for<'a> &'a C: IntoIterator<Item: std::fmt::Debug> {}
fn told() { show::<Vec<_>>(&vec![1]) }
fn untold() { show(&vec![1]) } //~ E0277
trait Family { type Of<'a>; }
impl Family for u8 { type Of<'a> = &'a u8; }
fn visit<F: Family>(_: F, _: for<'a> fn(F::Of<'a>)) {}
fn read(_: &u8) {}
fn named() { visit::<u8>(1, read) }
fn inferred() { visit(1u8, read) } //~ E0308
//--- an-alias-under-a-binder-implies-no-bound
// A projection under `for<..>` implies no outlives bound.
trait Family { type Of<'a>; }
fn each<F: Family>(_: &dyn for<'a> Fn(F::Of<'a>)) {} //~ E0311
fn bounded<'v, F: Family + 'v>(_: &'v dyn for<'a> Fn(F::Of<'a>)) {}
//--- a-sized-bound-still-normalises-its-alias
// A `Sized` bound on a projection still needs the projection's where-clauses.
trait Lend { type Item<'a> where Self: 'a; }
impl Lend for &u8 { type Item<'a> = &'a u8 where Self: 'a; }
fn drain<L: Lend>(_: L) where for<'a> L::Item<'a>: Sized {}
fn short(source: &u8) { drain(source) } //~ E0521
//--- a-nested-impl-parameter-is-outside-the-binder
// An `impl Trait` parameter inside a bound cannot use that bound's `for<..>` lifetime.
trait Parse<'a> { type Out; }
fn free(_: impl for<'a> Parse<'a, Out = impl Sized>) {}
fn tied(_: impl for<'a> Parse<'a, Out = impl Sized + 'a>) {} //~ error
//--- a-nested-impl-result-would-capture-the-binder edition=2024
// From edition 2024, an `impl Trait` result inside `for<..>` would capture its lifetime.
trait Parse<'a> { type Out; }
impl Parse<'_> for () { type Out = u8; }
fn listed() -> impl for<'a> Parse<'a, Out = impl Sized + use<>> {}
fn implied() -> impl for<'a> Parse<'a, Out = impl Sized> {} //~ E0657
//--- an-alias-under-a-binder-waits-for-its-type
// A higher-ranked bound on a projection is checked once the type is known.
trait Lend { type Item<'a>; }
struct Unique;
impl Lend for u8 { type Item<'a> = Unique; }
impl Lend for u16 { type Item<'a> = &'a u16; }
fn clones<T: Lend>(lender: T) where for<'b> T::Item<'b>: Clone {}
fn shared() { clones(1u16) }
fn unique() { clones(1u8) } //~ E0277
