// What where-clauses and signatures let an item assume about lifetimes.
//--- higher_ranked_reference_bound_says_nothing_of_its_target
fn forever<T: 'static>() {}
fn direct<T>() where for<'r> T: 'r {
    forever::<T>();
}
fn behind_a_reference<T>() where for<'r> &'r T: 'r {
    forever::<T>(); //~ E0310
}
//--- closure_proves_inherited_clauses
fn spawn<'x>(text: &'x str) where for<'r> &'r &'x str: 'r {
    let _length = || text.len(); //~ error
}
//--- impl_header_implies_only_what_survives_normalising
trait Discard { type Rest; }
impl<T> Discard for T { type Rest = u8; }
trait Nested<'x, 'y> { type Both; }
impl<'x, 'y> Nested<'x, 'y> for Vec<<&'x &'y str as Discard>::Rest> {
    type Both = &'x &'y str; //~ E0491
}
//--- caller_proves_what_normalising_drops
trait Discard { type Rest; }
impl<T> Discard for T { type Rest = u8; }
fn take<'x: 'x, 'y: 'y>(_: <&'x &'y str as Discard>::Rest) {}
fn give<'x, 'y>() {
    take::<'x, 'y>(0); //~ error
}
//--- a-caller-proves-the-header-of-the-impl
trait Shorten<'a, 'b> { fn run(x: &'b u8) -> &'a u8; }
impl<'a, 'b> Shorten<'a, 'b> for &'a &'b () { fn run(x: &'b u8) -> &'a u8 { x } }
fn known<'a, 'b: 'a>(x: &'b u8) -> &'a u8 { <&&()>::run(x) }
fn unknown<'a, 'b>(x: &'b u8) -> &'a u8 { <&&()>::run(x) } //~ error
//--- a-field-takes-over-the-bounds-of-an-objects-trait
trait Holds<'a, T: 'a> {}
struct Boxed<'a, T>(Box<dyn Holds<'a, T>>);
fn outlives<'a, T: 'a>() {}
fn implied<'a, T>(x: Boxed<'a, T>) { outlives::<'a, T>() }
//--- a-field-implies-bounds-through-a-binder
struct Takes<'a, T>(for<'b> fn(&'a &'b T));
fn outlives<'a, T: 'a>() {}
fn implied<'a, T>(x: Takes<'a, T>) { outlives::<'a, T>() }
//--- a-bound-on-an-alias-is-for-its-own-lifetimes
trait Lend { type Item<'a>; }
fn same<'a, 'b, T: Lend>() where T::Item<'a>: 'b { let x: Option<&'b T::Item<'a>> = None; }
fn other<'a, 'b, T: Lend>() where T::Item<'a>: 'b { let x: Option<&'b T::Item<'b>> = None; } //~ E0309
