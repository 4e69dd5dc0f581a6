//--- a_bound_lifetime_is_a_source
// A lifetime bound by `for<..>` serves elision inside that binder.
fn first() -> impl for<'a> Fn(&'a [u8]) -> Option<&u8> { |bytes| bytes.first() }
fn pointer(f: for<'a> fn(&'a u8) -> &u8) -> fn(&u8) -> &u8 { f }
fn clause<F>(_: F) where for<'a> F: Fn(&'a u8) -> &u8 {}
//--- so_it_competes
// A bound lifetime and an elided one are two, so the result cannot choose.
fn two(_: for<'a> fn(&'a u8, &u8) -> &u8) {} //~ E0106
//--- but_not_outside_its_binder
// A bound lifetime does not count for elision outside its binder.
trait Parse<'a> {}
fn one(_: Box<dyn for<'a> Parse<'a>>, n: &u8) -> &u8 { n }
fn none(_: Box<dyn for<'a> Parse<'a>>) -> &u8 { &1 } //~ E0106
//--- in_associated_items
// An associated item may elide to `'static` only where no lifetime is in scope.
trait Plain { const NAME: &str; }
trait Borrowing<'a> { const NAME: &str; } //~ E0106
trait Lend { type Item<'a>; }
impl Lend for u8 { type Item<'a> = &u8; } //~ E0637
//--- in_an_object_in_an_impl_with_lifetimes
// `'_` in a trait object in an associated constant of an impl with lifetimes is left undecided.
trait Both<'a, 'b>: 'a + 'b {}
struct Holder<'a>(&'a u8);
impl<'a> Holder<'a> { const NONE: Option<Box<dyn Both<'a, '_>>> = None; } //~ unsupported
