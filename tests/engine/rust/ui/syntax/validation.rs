//--- bodies_and_values
// Outside a trait, a function needs a body, and a constant, static or alias a value.
fn a(); //~ error
struct S;
impl S {
    fn b(); //~ error
    const C: u8; //~ error
}
const D: u8; //~ error
static E: u8; //~ error
type F; //~ error
//--- self_outside_impl
// Only a function in an impl or trait takes `self`.
fn f(&self) {} //~ error
//--- self_not_first
// `self` is the first parameter.
struct S;
impl S {
    fn f(a: u8, self) {} //~ error
}
//--- needless_pub
// Variants, impls and the items of traits take no `pub`.
trait T { fn f(); }
enum E {
    pub A, //~ E0449
    B(pub u8), //~ E0449
}
pub impl T for E { //~ E0449
    pub fn f() {} //~ E0449
}
trait U {
    pub fn g(); //~ E0449
}
//--- bad_restriction
// `pub(..)` takes `crate`, `super`, `self` or `in` and a path.
pub(somewhere) struct A; //~ E0704
//--- const_in_trait
// A trait's function cannot be `const`.
trait T {
    const fn f(); //~ E0379
}
//--- patterns_without_body
// A function without a body takes names, not patterns.
trait T {
    fn f((a, b): (u8, u8)); //~ E0642
    fn g(mut a: u8);
}
extern "C" {
    fn h((a, b): (u8, u8)); //~ E0130
}
type F = fn(mut a: u8); //~ E0561
//--- foreign_items
// A foreign item has no body, value or qualifier.
extern "C" {
    fn a() {} //~ error
    const fn b(); //~ error
    static C: u8 = 1; //~ error
}
//--- foreign_generics
// A foreign function is not generic, and is `safe` only in an `unsafe extern` block.
extern "C" {
    fn a<T>(t: T); //~ E0044
    safe fn b(); //~ error
}
//--- extern_needs_unsafe edition=2024
// From edition 2024, an `extern` block must be `unsafe`.
extern "C" {} //~ error
//--- unknown_abi
// An ABI must be one that the compiler knows.
extern "Klingon" fn f() {} //~ E0703
//--- variadic_abi
// A variadic function needs a C-like ABI.
extern "Rust" {
    fn f(a: u8, ...); //~ E0045
}
//--- unsafe_inherent_impl
// An inherent impl cannot be `unsafe`.
struct S;
unsafe impl S {} //~ E0197
//--- generic_order
// Lifetimes come before types, and arguments before constraints.
struct A<T, 'a>(&'a T); //~ error
fn f(a: Box<dyn Iterator<Item = u8, u8>>) {} //~ error
//--- defaults_last
// Parameters with defaults come last.
struct A<T = u8, U>(T, U); //~ error
//--- misplaced_maybe
// `?Sized` is written only where a type parameter is declared.
trait A: ?Sized {} //~ error
fn f<T>() where Vec<T>: ?Sized {} //~ error
//--- two_object_lifetimes
// A trait object has one lifetime bound.
fn f<'a, 'b>(a: Box<dyn Send + 'a + 'b>) {} //~ E0226
//--- nested_binders
// A bound cannot have a `for<..>` inside another.
fn f<T>() where for<'a> &'a T: for<'b> PartialEq<&'b T> {} //~ E0316
//--- impl_without_trait
// `impl` needs a trait, not only a lifetime.
fn f() -> impl 'static {} //~ error
//--- empty_union
// A union needs a field.
union U {} //~ error
//--- unstable_items
// Auto traits, negative impls, type defaults and inherent associated types are unstable.
auto trait A {} //~ E0658
struct S;
impl !Send for S {} //~ E0658
trait T {
    type A = u8; //~ E0658
}
impl S {
    type B = u8; //~ E0658
}
//--- never_as_type
// `!` as a generic argument is unstable.
fn f(a: Result<u8, !>) {} //~ E0658
//--- box_pattern
// `box` patterns are unstable.
fn f(a: Box<u8>) {
    let box b = a; //~ E0658
}
//--- try_block
// `try` blocks are unstable.
fn f() {
    let a: Option<u8> = try { 1 }; //~ E0658
}
//--- trait_alias
// Trait aliases are unstable.
trait A = Send; //~ E0658
//--- closure_binder
// `for<..>` on a closure is unstable.
fn f() {
    let a = for<'a> |b: &'a u8| -> () {}; //~ E0658
}
//--- attribute_on_value
// An attribute on the value of a `let` is unstable.
fn f() {
    let a = #[allow(unused)] 1; //~ E0658
}
//--- feature
// `#![feature]` needs a nightly compiler.
#![feature(never_type)] //~ E0554
//--- unknown_attributes
// An attribute must be built in, as there are no procedural macros.
#[frobnicate] //~ error
fn f() {}
#[tokio::main] //~ E0433
fn g() {}
//--- misplaced_attributes
// Each built-in attribute applies to certain kinds of item.
#[inline] //~ error
struct A;
#[derive(Clone)] //~ E0774
fn f() {}
#[non_exhaustive] //~ error
trait T {}
#[repr(C)] //~ E0517
type B = u8;
//--- test_on_method
// `#[test]` does not apply to a method.
struct A;
impl A {
    #[test] //~ error
    fn f() {}
}
//--- test_on_struct
// `#[test]` does not apply to a struct.
#[test] //~ error
struct A;
//--- malformed_attributes
// Each built-in attribute has its own form of input.
#[inline(sometimes)] //~ E0539
fn a() {}
#[allow] //~ error
fn b() {}
#[allow("unused")] //~ E0452
fn c() {}
#[cold(very)] //~ E0565
fn d() {}
#[must_use = 1] //~ E0539
fn e() {}
#[derive] //~ error
struct F;
#[deprecated(why = "no")] //~ E0539
fn g() {}
#[inline()] //~ E0805
fn h() {}
//--- bad_cfg
// `cfg` takes one well-formed predicate.
#[cfg] //~ E0539
fn a() {}
#[cfg()] //~ E0805
fn b() {}
#[cfg(a, b)] //~ E0805
fn c() {}
#[cfg(not())] //~ E0805
fn d() {}
#[cfg(some(a))] //~ E0537
fn e() {}
#[cfg(a = 1)] //~ E0539
fn f() {}
#[cfg("a")] //~ E0539
fn g() {}
#[cfg_attr(a)] //~ error
fn h() {}
//--- bad_representations
// A `repr` must be known, suit its type and agree with the others.
#[repr(D)] //~ E0552
struct A(u8);
#[repr(u8)] //~ E0517
struct B(u8);
#[repr(packed)] //~ E0517
enum C { A }
#[repr(align(3))] //~ E0589
struct D(u8);
#[repr(packed, align(8))]
struct E(u8); //~ E0587
#[repr(transparent, C)] //~ E0692
struct F(u8);
#[repr(packed(1), packed(2))]
struct G(u8); //~ E0634
//--- conflicting_integers
// Two integer representations are only a lint.
#[repr(u8, u16)]
enum A { B }
//--- unsafe_attribute edition=2024
// From edition 2024, `unsafe(..)` goes around exactly the unsafe attributes.
#[no_mangle] //~ error
fn a() {}
#[unsafe(inline)] //~ error
fn b() {}
#[unsafe(no_mangle)]
fn c() {}
//--- disabled_code_is_only_parsed
// Code that `cfg` or `#[test]` removes need only be grammatical.
#[cfg(any())]
fn a();
#[cfg(windows)]
impl Missing { pub fn b(self, self); } //~ error
#[cfg(test)]
mod tests { use nowhere::*; }
#[test]
fn c() { missing() }
#[cfg_attr(unix, derive(Clone), allow(unused))]
struct S { #[cfg(not(unix))] a: Missing, b: u8 }
fn d(#[cfg(false)] a: Missing, s: S) -> S {
    #[cfg(debug_assertions)]
    let b = [1, #[cfg(windows)] missing];
    match s.clone() {
        #[cfg(target_os = "macos")]
        Missing => {}
        S { b: _ } => {}
    }
    #[cfg(windows)]
    { missing }
    #[cfg(all(unix, target_pointer_width = "64"))]
    { S { #[cfg(windows)] a: 1, b: b[0] } }
}
//--- tolerated_attributes
// Lint, documentation and tool attributes are accepted, and a useless one is only a lint.
#![allow(unused, clippy::all, reason = "a test")]
#![doc = "Text."]
#[rustfmt::skip]
#[must_use = "text"]
#[deprecated(since = "1.0", note = "text")]
#[inline(always)]
#[doc(hidden)]
fn f() {}
#[cold]
#[repr(C, align(16))]
struct S(u8);
//--- main_attributes
// Lint levels on the crate never change the verdict.
#![allow(dead_code)]
#![warn(clippy::pedantic)]
#![deny(missing_docs, warnings)]
#![forbid(unsafe_code)]
#![cfg_attr(docsrs, feature(doc_cfg))]
#![crate_type = "lib"]
fn main() { unsafe {} }
//--- forbid_then_allow
// An `allow` under a `forbid` is only a lint.
#![forbid(unused)]
#[allow(unused)]
fn f() {}
//--- should_panic_with_test
// A test is removed whatever the order of its attributes.
#[test]
#[should_panic(expected = "a")]
#[ignore = "b"]
fn f() { missing }
#[should_panic]
#[test]
fn g() { missing }
//--- no_mangle_twice
// Two exported symbols of one name clash only when code is generated.
mod a { #[no_mangle] fn f() {} }
mod b { #[no_mangle] fn f() {} }
//--- no_mangle_generic
// `#[no_mangle]` on a generic function or a constant is only a lint.
#[no_mangle]
fn f<T>() {}
#[no_mangle]
const C: u8 = 1;

//--- a-tool-attribute-takes-a-literal
// A tool attribute's value is a literal.
#[clippy::msrv = "1.0"]
fn quoted() {}
#[clippy::msrv = ()] //~ error
fn unit() {}
#[rustfmt::width = 1 + 1] //~ error
fn sum() {}
//--- unsafe_negative_impl
// A negative impl cannot be `unsafe`.
struct Local;
unsafe impl !Send for Local {} //~ E0198 E0658
//--- link_names
// `#[link]` needs a name that is not empty.
#[link(name = "")] //~ E0454
extern "C" {}
#[link(kind = "static")] //~ E0459
extern "C" {}
//--- typeof
// `typeof` is reserved, and is no type.
fn f(_: typeof(1)) {} //~ E0516
//--- repeated_attribute_key
// `#[deprecated]` takes each key once.
#[deprecated(note = "old", note = "older")] //~ E0538
fn f() {}
//--- conflicting_representations
// A type cannot ask for both Rust's layout and C's.
#[repr(Rust, C)] //~ E0566
struct Point(u8);
//--- nul_in_export_name
// An exported name cannot hold a NUL.
#[export_name = "a\0b"] //~ E0648
fn f() {}
//--- align_without_parentheses
// `align` takes its number in parentheses.
#[repr(align = "8")] //~ E0693
struct Wide(u8);
//--- static_closure
// A closure cannot be `static`.
fn f() {
    let _ = static || 1; //~ E0697
}
//--- unknown_tool
// A lint's prefix must be a tool that the compiler knows.
#[allow(linter::everything)] //~ E0710
fn f() {}
//--- stability_attribute
// Only the standard library declares what is stable.
#[stable(feature = "f", since = "1.0.0")] //~ E0734
fn f() {}
//--- track_caller_abi
// `#[track_caller]` needs the Rust ABI.
#[track_caller] //~ E0737
extern "C" fn f() {}
//--- no_mangle_not_ascii
// A name that is exported as it stands must be ASCII.
#[no_mangle]
fn größe() {} //~ E0754
