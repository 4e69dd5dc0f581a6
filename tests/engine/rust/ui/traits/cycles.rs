//--- clause_defined_by_itself
// A clause cannot define an associated type by itself.
use std::ops::Add;
fn direct<T>() where T: Add<Output = <T as Add>::Output> {} //~ E0275
fn mutual<A: Iterator<Item = <B as Iterator>::Item>, B: Iterator<Item = <A as Iterator>::Item>>() {} //~ E0275
//--- supertrait_defined_by_itself
// A supertrait cannot define an associated type by itself.
trait Stream: Iterator<Item = <Self as Iterator>::Item> {} //~ E0275
//--- clause_defined_by_another
// A clause may define an associated type by another parameter's.
fn chained<A: Iterator<Item = B::Item>, B: Iterator>() {}
//--- clause_needs_its_own_impl
// An impl's clause cannot need that impl's own associated type.
trait Source { type Item; }
struct Copies<T>(T);
impl<T> Source for Copies<T> where Self::Item: Copy { type Item = T; } //~ E0275
//--- clause_needs_another_impl
// An impl's clause may need the associated type of another impl.
trait Source { type Item; }
trait Cheap: Source {}
struct Copies<T>(T);
impl<T> Source for Copies<T> { type Item = T; }
impl<T> Cheap for Copies<T> where Self::Item: Copy {}
//--- recursive_impl_for_an_unknown_type
// A recursive impl tried on a type that is not yet known is left undecided.
trait Flat {}
impl Flat for &u8 {}
impl<'a, T> Flat for &'a Vec<T> where &'a T: Flat {}
fn flatten<T>(_: T) where for<'a> &'a T: Flat {}
fn named() { flatten::<u8>(1); }
fn inferred() { flatten(1u8); } //~ unsupported
//--- ever_larger_types
// An impl that needs itself for ever larger types overflows.
trait Show {}
struct Wrapper<T>(T);
impl<T> Show for Wrapper<T> where Wrapper<Box<T>>: Show {} //~ E0275
//--- ever_larger_types_by_way_of_another_trait
// The overflow is found through another trait too.
trait Show {}
trait Print {}
struct Wrapper<T>(T);
impl<T> Show for Wrapper<T> where Vec<T>: Print {} //~ E0275
impl<T> Print for Vec<T> where Wrapper<Wrapper<T>>: Show {}
//--- larger_types_that_fail_a_bound
// The search ends without overflow if the larger type fails a bound.
trait Show {}
struct Wrapper<T>(T);
impl<T: Copy> Show for Wrapper<T> where Wrapper<Wrapper<T>>: Show {}
