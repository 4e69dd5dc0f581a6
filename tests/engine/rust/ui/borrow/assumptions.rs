// What where-clauses and signatures let an item assume about lifetimes.
//--- higher_ranked_reference_bound_says_nothing_of_its_target
// `for<'r> T: 'r` makes `T` static, but `for<'r> &'r T: 'r` does not.
fn forever<T: 'static>() {}
fn direct<T>() where for<'r> T: 'r {
    forever::<T>();
}
fn behind_a_reference<T>() where for<'r> &'r T: 'r {
    forever::<T>(); //~ E0310
}
//--- closure_proves_inherited_clauses
// A closure must prove the where-clauses that it inherits.
fn spawn<'x>(text: &'x str) where for<'r> &'r &'x str: 'r {
    let _length = || text.len(); //~ error
}
//--- impl_header_implies_only_what_survives_normalising
// An impl assumes only those implied bounds of its header that survive normalising.
trait Discard { type Rest; }
impl<T> Discard for T { type Rest = u8; }
trait Nested<'x, 'y> { type Both; }
impl<'x, 'y> Nested<'x, 'y> for Vec<<&'x &'y str as Discard>::Rest> {
    type Both = &'x &'y str; //~ E0491
}
//--- caller_proves_what_normalising_drops
// A caller proves that a parameter's type is well formed before it is normalised.
trait Discard { type Rest; }
impl<T> Discard for T { type Rest = u8; }
fn take<'x: 'x, 'y: 'y>(_: <&'x &'y str as Discard>::Rest) {}
fn give<'x, 'y>() {
    take::<'x, 'y>(0); //~ error
}
//--- a-caller-proves-the-header-of-the-impl
// A call proves the implied bounds of the impl's header.
trait Shorten<'a, 'b> { fn run(x: &'b u8) -> &'a u8; }
impl<'a, 'b> Shorten<'a, 'b> for &'a &'b () { fn run(x: &'b u8) -> &'a u8 { x } }
fn known<'a, 'b: 'a>(x: &'b u8) -> &'a u8 { <&&()>::run(x) }
fn unknown<'a, 'b>(x: &'b u8) -> &'a u8 { <&&()>::run(x) } //~ error
//--- a-field-takes-over-the-bounds-of-an-objects-trait
// A field that is a trait object implies the outlives bounds of its trait.
trait Holds<'a, T: 'a> {}
struct Boxed<'a, T>(Box<dyn Holds<'a, T>>);
fn outlives<'a, T: 'a>() {}
fn implied<'a, T>(x: Boxed<'a, T>) { outlives::<'a, T>() }
//--- a-field-implies-bounds-through-a-binder
// A field implies outlives bounds even from under `for<..>`.
struct Takes<'a, T>(for<'b> fn(&'a &'b T));
fn outlives<'a, T: 'a>() {}
fn implied<'a, T>(x: Takes<'a, T>) { outlives::<'a, T>() }
//--- a-bound-on-an-alias-is-for-its-own-lifetimes
// An outlives bound on a generic associated type holds only for the lifetimes that it names.
trait Lend { type Item<'a>; }
fn same<'a, 'b, T: Lend>() where T::Item<'a>: 'b { let x: Option<&'b T::Item<'a>> = None; }
fn other<'a, 'b, T: Lend>() where T::Item<'a>: 'b { let x: Option<&'b T::Item<'b>> = None; } //~ E0309
