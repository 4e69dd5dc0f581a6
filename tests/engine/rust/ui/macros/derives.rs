//--- all_of_them
// Each built-in derive works on generic structs and enums.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
struct S<'a, T: 'a, const N: usize = 1>(T, Option<&'a [u8; N]>) where T: Sized;
#[derive(std::fmt::Debug, core::clone::Clone, Default,)]
enum E<T> { #[default] A, B(T), C { c: Box<Self> } }
struct Plain;
fn f(a: S<u8>) -> E<Plain> { let _ = (a, a, a < a, format!("{a:?}")); E::default() }
//--- parameters_are_bounded
// A derive bounds each type parameter by its trait, needed or not.
#[derive(Clone)]
struct S<T>(std::rc::Rc<T>);
struct Plain;
fn f(a: S<Plain>) { Clone::clone(&a); } //~ E0277
//--- associated_types
// A derive bounds the associated types that the fields use.
#[derive(Clone, Debug)]
struct S<T: Iterator>(Option<T::Item>);
//--- fields_must_follow
// A field that lacks the derived trait is reported at the field.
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
// A derived trait needs its supertraits.
#[derive(Copy)]
struct A; //~ E0277
#[derive(Eq)]
struct B; //~ E0277
#[derive(PartialEq, Eq, Ord)]
struct C; //~ E0277
//--- copy_needs_copy_fields
// A derived `Copy` needs `Copy` fields.
#[derive(Clone, Copy)]
struct A(String); //~ E0204
//--- twice
// A derived impl overlaps with a written one.
#[derive(Clone)] //~ E0119
struct A;
impl Clone for A { fn clone(&self) -> A { A } }
//--- unknown
// A derive names a derive macro that exists, without quotes.
#[derive(Display)] //~ error
struct A;
#[derive(serde::Serialize)] //~ E0433
struct B;
#[derive("Clone")] //~ E0777
struct C;
//--- default_variants
// Deriving `Default` for an enum needs exactly one unit variant marked `#[default]`.
#[derive(Default)] //~ E0665
enum A { B }
#[derive(Default)]
enum C { #[default] D(u8) } //~ error
#[derive(Default)] //~ error
enum E { #[default] F, #[default] G }
//--- default_without_derive
// `#[default]` needs the derive.
enum A { #[default] B } //~ error
//--- unions
// A union can derive `Clone` and `Copy`, but not `Debug`.
#[derive(Clone, Copy)]
union A { a: u8 }
#[derive(Debug)] //~ error
union B { a: u8 }
//--- union_clone_needs_copy_undecided
// `Clone` derived for a union without `Copy` is left undecided.
#[derive(Clone)] //~ unsupported
union A { a: u8 }
//--- packed
// A derive on a packed struct copies its fields.
#[derive(Clone, Copy, Debug, PartialEq)]
#[repr(packed)]
struct A<T>(u8, T);
#[derive(Debug)]
#[repr(packed)]
struct B(u8, [u32; 2]);
//--- packed_field_moves_undecided
// A derive on a packed struct whose fields may not be `Copy` is left undecided.
#[derive(Debug)] //~ unsupported
#[repr(packed)]
struct A(String);
//--- unsized_fields
// A derive works on an unsized last field.
#[derive(Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
struct A<T: ?Sized>(u8, T);
#[derive(Debug, PartialEq)]
struct B(str);
//--- own_trait_of_the_same_name
// A derive means the library's trait, whatever else has its name.
trait Debug {}
#[derive(Debug)]
struct A;
fn f() { println!("{:?}", A); }
//--- function_pointers
// A derived `PartialEq` needs `==` on each field, which a trait object lacks.
#[derive(Clone, Copy, Debug, PartialEq)]
struct A<'a>(fn(&u8) -> &u8, &'a dyn std::fmt::Debug); //~ E0369
//--- boxed_objects
// A boxed trait object has only the traits that its trait gives it.
trait T {}
#[derive(Debug, Clone)]
struct A(Box<dyn T>); //~ E0277
//--- clone_of_mutable_reference
// A `&mut` field cannot be cloned.
#[derive(Clone)]
struct A<'a>(&'a mut u8); //~ E0277
//--- spacing
// A derive's list may be spaced freely, or be empty.
#[derive (Debug , Clone)] #[derive()]
pub struct S;
//--- lowercase
// A derive's name is case-sensitive.
#[derive(debug)] //~ error
struct S;
//--- without_hash
// An attribute needs its `#`.
[derive(Debug)] //~ error
struct S;
//--- on_impl
// Only a struct, enum or union takes a derive.
struct S;
#[derive(Debug)] //~ E0774
impl S {}
//--- inner
// A derive cannot be an inner attribute.
#![derive(Debug)] //~ error
struct S;
//--- with_missing_field_type
// A derive does not repeat the error of an unknown field type.
#[derive(Debug, Clone, PartialEq)]
struct S { a: Missing } //~ E0425
//--- with_missing_lifetime
// A derive does not repeat the error of a missing lifetime.
#[derive(Debug, Clone)]
struct S {
    a: &str, //~ E0106
}
//--- with_undeclared_lifetime
// A derive does not repeat the error of an undeclared lifetime.
#[derive(Debug, Clone)]
struct S {
    a: &'a str, //~ E0261
}
//--- with_self_bound
// A derive copies a where-clause on `Self`.
trait T {}
#[derive(Clone)]
struct S<A>(A) where Self: T;
//--- recursive_generic
// A recursive generic type can derive.
#[derive(Debug, Clone, PartialEq)]
enum L<T> { Nil, Cons(T, Box<L<T>>) }
//--- phantom
// A derive keeps `?Sized`.
#[derive(Clone, Copy, Default, Debug)]
struct S<T: ?Sized>(std::marker::PhantomData<T>);
//--- unsized_clone
// An unsized struct cannot derive `Clone`.
#[derive(Clone)]
struct S([u8]); //~ E0277
//--- eq_on_box_dyn
// A derived `==` on a struct's boxed trait object would move it.
trait T {}
impl PartialEq for dyn T { fn eq(&self, _: &Self) -> bool { true } }
#[derive(PartialEq)]
struct S(Box<dyn T>); //~ E0507
#[derive(PartialEq)]
struct Nested(Option<Box<dyn T>>);
#[derive(PartialEq)]
enum Matched { Some(Box<dyn T>), None }
//--- default_reference
// `&str` has a default, and other references have none.
#[derive(Default)]
struct S<'a>(&'a str,
    &'a u8); //~ E0277
//--- large_array
// Only arrays of up to 32 elements have a default.
#[derive(Default)]
struct S([u8; 64]); //~ E0277
//--- hash_float
// A float cannot be hashed.
#[derive(Hash)]
enum S { A(
    f64) } //~ E0277
//--- qualified_projection
// A derive bounds `T::Item`, but not `<T as Trait>::Item`.
#[derive(Clone)]
struct S<T: Iterator>(<T as Iterator>::Item); //~ E0277
//--- on_macro_type
// A field's type may be a macro call.
macro_rules! t { () => { u8 } }
#[derive(Clone, Debug)]
struct S(t!());
//--- on_macro_type_with_generics
// With a derive, a generic type's field cannot be a macro call.
macro_rules! t { ($t:ty) => { Vec<$t> } }
#[derive(Clone)]
struct S<T>(t!(T)); //~ error
//--- empty_enum
// An empty enum can derive.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum E {}
//--- parameter_hides_the_derived_type
// A derive cannot name a type that its own parameter hides.
#[derive(Clone)]
struct Item<Item>(Item); //~ E0109
//--- a-bound-under-a-binder-competes
// The bounds that a derive adds for associated types can be ambiguous.
trait Lend { type Item<'a>; }
#[derive(Clone)] struct Alone<T: Lend>(for<'b> fn(T::Item<'b>));
#[derive(Clone)] struct Both<'a, T: Lend>(T::Item<'a>, for<'b> fn(T::Item<'b>)); //~ E0283
#[derive(Clone)] struct Same<'a, T: Lend>(T::Item<'a>, T::Item<'a>);
#[derive(Clone)] struct Two<'a, 'b, T: Lend>(T::Item<'a>, T::Item<'b>); //~ E0283
