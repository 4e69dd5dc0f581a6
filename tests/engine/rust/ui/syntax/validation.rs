//--- bodies_and_values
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
fn f(&self) {} //~ error
//--- self_not_first
struct S;
impl S {
    fn f(a: u8, self) {} //~ error
}
//--- needless_pub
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
pub(somewhere) struct A; //~ E0704
//--- const_in_trait
trait T {
    const fn f(); //~ E0379
}
//--- patterns_without_body
trait T {
    fn f((a, b): (u8, u8)); //~ E0642
    fn g(mut a: u8);
}
extern "C" {
    fn h((a, b): (u8, u8)); //~ E0130
}
type F = fn(mut a: u8); //~ E0561
//--- foreign_items
extern "C" {
    fn a() {} //~ error
    const fn b(); //~ error
    static C: u8 = 1; //~ error
}
//--- foreign_generics
extern "C" {
    fn a<T>(t: T); //~ E0044
    safe fn b(); //~ error
}
//--- extern_needs_unsafe edition=2024
extern "C" {} //~ error
//--- unknown_abi
extern "Klingon" fn f() {} //~ E0703
//--- variadic_abi
extern "Rust" {
    fn f(a: u8, ...); //~ E0045
}
//--- unsafe_inherent_impl
struct S;
unsafe impl S {} //~ E0197
//--- generic_order
struct A<T, 'a>(&'a T); //~ error
fn f(a: Box<dyn Iterator<Item = u8, u8>>) {} //~ error
//--- defaults_last
struct A<T = u8, U>(T, U); //~ error
//--- misplaced_maybe
trait A: ?Sized {} //~ error
fn f<T>() where Vec<T>: ?Sized {} //~ error
//--- two_object_lifetimes
fn f<'a, 'b>(a: Box<dyn Send + 'a + 'b>) {} //~ E0226
//--- nested_binders
fn f<T>() where for<'a> &'a T: for<'b> PartialEq<&'b T> {} //~ E0316
//--- impl_without_trait
fn f() -> impl 'static {} //~ error
//--- empty_union
union U {} //~ error
//--- unstable_items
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
fn f(a: Result<u8, !>) {} //~ E0658
//--- box_pattern
fn f(a: Box<u8>) {
    let box b = a; //~ E0658
}
//--- try_block
fn f() {
    let a: Option<u8> = try { 1 }; //~ E0658
}
//--- trait_alias
trait A = Send; //~ E0658
//--- closure_binder
fn f() {
    let a = for<'a> |b: &'a u8| -> () {}; //~ E0658
}
//--- attribute_on_value
fn f() {
    let a = #[allow(unused)] 1; //~ E0658
}
//--- feature
#![feature(never_type)] //~ E0554
//--- unknown_attributes
#[frobnicate] //~ error
fn f() {}
#[tokio::main] //~ E0433
fn g() {}
//--- misplaced_attributes
#[inline] //~ error
struct A;
#[derive(Clone)] //~ E0774
fn f() {}
#[non_exhaustive] //~ error
trait T {}
#[repr(C)] //~ E0517
type B = u8;
//--- test_on_method
struct A;
impl A {
    #[test] //~ error
    fn f() {}
}
//--- test_on_struct
#[test] //~ error
struct A;
//--- malformed_attributes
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
#[repr(u8, u16)]
enum A { B }
//--- unsafe_attribute edition=2024
#[no_mangle] //~ error
fn a() {}
#[unsafe(inline)] //~ error
fn b() {}
#[unsafe(no_mangle)]
fn c() {}
//--- disabled_code_is_only_parsed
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
#![allow(dead_code)]
#![warn(clippy::pedantic)]
#![deny(missing_docs, warnings)]
#![forbid(unsafe_code)]
#![cfg_attr(docsrs, feature(doc_cfg))]
#![crate_type = "lib"]
fn main() { unsafe {} }
//--- forbid_then_allow
#![forbid(unused)]
#[allow(unused)]
fn f() {}
//--- should_panic_with_test
#[test]
#[should_panic(expected = "a")]
#[ignore = "b"]
fn f() { missing }
#[should_panic]
#[test]
fn g() { missing }
//--- no_mangle_twice
mod a { #[no_mangle] fn f() {} }
mod b { #[no_mangle] fn f() {} }
//--- no_mangle_generic
#[no_mangle]
fn f<T>() {}
#[no_mangle]
const C: u8 = 1;

//--- a-tool-attribute-takes-a-literal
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
