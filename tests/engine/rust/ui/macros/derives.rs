//--- all_of_them
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
struct S<'a, T: 'a, const N: usize = 1>(T, Option<&'a [u8; N]>) where T: Sized;
#[derive(std::fmt::Debug, core::clone::Clone, Default,)]
enum E<T> { #[default] A, B(T), C { c: Box<Self> } }
struct Plain;
fn f(a: S<u8>) -> E<Plain> { let _ = (a, a, a < a, format!("{a:?}")); E::default() }
//--- parameters_are_bounded
#[derive(Clone)]
struct S<T>(std::rc::Rc<T>);
struct Plain;
fn f(a: S<Plain>) { Clone::clone(&a); } //~ E0277
//--- associated_types
#[derive(Clone, Debug)]
struct S<T: Iterator>(Option<T::Item>);
//--- fields_must_follow
struct Plain;
#[derive(Clone, Debug, Default, Hash)]
struct A {
    a: Plain, //~ E0277
}
#[derive(PartialEq)]
enum B {
    A(u8),
    B(Plain), //~ E0369
}
#[derive(PartialEq, Eq)]
struct C(
    f32); //~ E0277
#[derive(PartialEq)]
struct D(
    Vec<Plain>); //~ E0369
//--- supertraits_must_follow
#[derive(Copy)]
struct A; //~ E0277
#[derive(Eq)]
struct B; //~ E0277
#[derive(PartialEq, Eq, Ord)]
struct C; //~ E0277
//--- copy_needs_copy_fields
#[derive(Clone, Copy)]
struct A(String); //~ E0204
//--- twice
#[derive(Clone)] //~ E0119
struct A;
impl Clone for A { fn clone(&self) -> A { A } }
//--- unknown
#[derive(Display)] //~ error
struct A;
#[derive(serde::Serialize)] //~ E0433
struct B;
#[derive("Clone")] //~ E0777
struct C;
//--- default_variants
#[derive(Default)] //~ E0665
enum A { B }
#[derive(Default)]
enum C { #[default] D(u8) } //~ error
#[derive(Default)] //~ error
enum E { #[default] F, #[default] G }
//--- default_without_derive
enum A { #[default] B } //~ error
//--- unions
#[derive(Clone, Copy)]
union A { a: u8 }
#[derive(Debug)] //~ error
union B { a: u8 }
//--- union_clone_needs_copy_undecided
#[derive(Clone)] //~ unsupported
union A { a: u8 }
//--- packed
#[derive(Clone, Copy, Debug, PartialEq)]
#[repr(packed)]
struct A<T>(u8, T);
#[derive(Debug)]
#[repr(packed)]
struct B(u8, [u32; 2]);
//--- packed_field_moves_undecided
#[derive(Debug)] //~ unsupported
#[repr(packed)]
struct A(String);
//--- unsized_fields
#[derive(Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
struct A<T: ?Sized>(u8, T);
#[derive(Debug, PartialEq)]
struct B(str);
//--- own_trait_of_the_same_name
trait Debug {}
#[derive(Debug)]
struct A;
fn f() { println!("{:?}", A); }
//--- function_pointers
#[derive(Clone, Copy, Debug, PartialEq)]
struct A<'a>(fn(&u8) -> &u8, &'a dyn std::fmt::Debug); //~ E0369
//--- boxed_objects
trait T {}
#[derive(Debug, Clone)]
struct A(Box<dyn T>); //~ E0277
//--- clone_of_mutable_reference
#[derive(Clone)]
struct A<'a>(&'a mut u8); //~ E0277
//--- spacing
#[derive (Debug , Clone)] #[derive()]
pub struct S;
//--- lowercase
#[derive(debug)] //~ error
struct S;
//--- without_hash
[derive(Debug)] //~ error
struct S;
//--- on_impl
struct S;
#[derive(Debug)] //~ E0774
impl S {}
//--- inner
#![derive(Debug)] //~ error
struct S;
//--- with_missing_field_type
#[derive(Debug, Clone, PartialEq)]
struct S { a: Missing } //~ E0425
//--- with_missing_lifetime
#[derive(Debug, Clone)]
struct S {
    a: &str, //~ E0106
}
//--- with_undeclared_lifetime
#[derive(Debug, Clone)]
struct S {
    a: &'a str, //~ E0261
}
//--- with_self_bound
trait T {}
#[derive(Clone)]
struct S<A>(A) where Self: T;
//--- recursive_generic
#[derive(Debug, Clone, PartialEq)]
enum L<T> { Nil, Cons(T, Box<L<T>>) }
//--- phantom
#[derive(Clone, Copy, Default, Debug)]
struct S<T: ?Sized>(std::marker::PhantomData<T>);
//--- unsized_clone
#[derive(Clone)]
struct S([u8]); //~ E0277
//--- eq_on_box_dyn
trait T {}
impl PartialEq for dyn T { fn eq(&self, _: &Self) -> bool { true } }
#[derive(PartialEq)]
struct S(Box<dyn T>); //~ E0507
#[derive(PartialEq)]
struct Nested(Option<Box<dyn T>>);
#[derive(PartialEq)]
enum Matched { Some(Box<dyn T>), None }
//--- default_reference
#[derive(Default)]
struct S<'a>(&'a str,
    &'a u8); //~ E0277
//--- large_array
#[derive(Default)]
struct S([u8; 64]); //~ E0277
//--- hash_float
#[derive(Hash)]
enum S { A(
    f64) } //~ E0277
//--- qualified_projection
#[derive(Clone)]
struct S<T: Iterator>(<T as Iterator>::Item); //~ E0277
//--- on_macro_type
macro_rules! t { () => { u8 } }
#[derive(Clone, Debug)]
struct S(t!());
//--- on_macro_type_with_generics
macro_rules! t { ($t:ty) => { Vec<$t> } }
#[derive(Clone)]
struct S<T>(t!(T)); //~ error
//--- empty_enum
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum E {}
//--- parameter_hides_the_derived_type
#[derive(Clone)]
struct Item<Item>(Item); //~ E0109
//--- a-bound-under-a-binder-competes
trait Lend { type Item<'a>; }
#[derive(Clone)] struct Alone<T: Lend>(for<'b> fn(T::Item<'b>));
#[derive(Clone)] struct Both<'a, T: Lend>(T::Item<'a>, for<'b> fn(T::Item<'b>)); //~ E0283
#[derive(Clone)] struct Same<'a, T: Lend>(T::Item<'a>, T::Item<'a>);
#[derive(Clone)] struct Two<'a, 'b, T: Lend>(T::Item<'a>, T::Item<'b>); //~ E0283
