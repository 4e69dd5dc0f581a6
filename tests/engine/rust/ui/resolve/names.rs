//--- missing_names
// The code for an unknown name depends on what it is used as.
fn f(a: Missing) { //~ E0425
    missing; //~ E0425
    missing(); //~ E0425
    Missing::new(); //~ E0433
    Missing { a: 1 }; //~ E0422
    let Missing(b) = 1; //~ E0531
    std::missing::f(); //~ E0433
    std::mem::missing(); //~ E0425
}
impl Missing for u8 {} //~ E0405
//--- wrong_kinds
// A name must be of the kind that its position needs.
mod m {}
struct Named { a: u8 }
enum E { A, B(u8), C { c: u8 } }
type Alias = Named;
fn f(a: m, b: f, c: E::A) { //~ E0573
    let _ = Named; //~ E0423
    let _ = E; //~ E0423
    let _ = m; //~ E0423
    let _ = u8; //~ E0423
    println("a"); //~ E0423
    let _ = E { a: 1 }; //~ E0574
    let _ = String.new(); //~ E0423
}
impl Named for u8 {} //~ E0404
fn g<T: Alias>() {} //~ E0404
//--- wrong_kinds_in_patterns
// A pattern's path must be a constant or a constructor of the right shape.
enum E { A, B(u8) }
static S: u8 = 1;
fn f(e: E) {
    match e {
        E::A() => {} //~ E0532
        E::B => {} //~ E0532
        f(_) => {} //~ E0532
    }
    match 1 { self::S => {} } //~ E0532
}
//--- imported_struct_variant
// An imported struct variant is no value, function or tuple pattern.
enum E { C { c: u8 } }
use E::*;
fn f(e: E) {
    let _ = C; //~ E0423
    let _ = C(1); //~ E0423
    let C(_) = e; //~ E0532
}
//--- self_where_there_is_none
// `self` exists only in methods, and `Self` only in impls, traits and type definitions.
struct S { a: u8 }
impl S {
    fn f() -> u8 { self.a } //~ E0424
    fn g(&self) -> u8 { a } //~ E0425
    fn h(&self) { g() }
}
fn f() -> Self { Self::new() } //~ E0411 E0433
fn g() { let self = 1; } //~ E0424
//--- self_in_header
// `Self` cannot be used before the header has defined it.
trait T {}
impl T for Self {} //~ error
struct S<A = Box<Self>>(A); //~ E0735
//--- outer_variables
// Nested items and constants cannot use a function's variables.
fn f(a: usize) {
    fn g() -> usize { a } //~ E0434
    const B: usize = a; //~ E0435
    let c = [0; a]; //~ E0435
    let d: [u8; a]; //~ E0435
    let e = const { a }; //~ E0435
    mod m { fn h() -> usize { a } } //~ E0425
}
//--- outer_generics
// Nested items cannot use the generic parameters around them.
fn f<'a, T, const N: usize>() {
    fn g(a: T) {} //~ E0401
    struct S(&'a u8); //~ E0401
    const C: usize = N; //~ E0401
    static D: Option<T> = None; //~ E0401
}
struct A;
impl A {
    fn f() { fn g(a: Self) {} } //~ E0401
}
//--- generics_in_constants
// A constant in a type may be a const parameter, but cannot be computed from one.
fn f<T, const N: usize>(a: [u8; N], b: [u8; { N }]) {
    let c: [u8; N + 1]; //~ error
    let d: [u8; size_of::<T>()]; //~ error
    let e = [0; N * 2]; //~ error
    let f = const { N + 1 };
}
struct S<T, const N: T>(T); //~ E0770
//--- self_in_length
// `Self::N` can be a length only where `Self` is not generic.
struct S;
impl S {
    const N: usize = 2;
    fn f() -> [u8; Self::N] { [0; Self::N] }
}
trait T {
    const N: usize;
    fn f() -> [u8; Self::N]; //~ error
}
//--- generic_declarations
// Generic parameters are declared once, before their use, and under names that are not reserved.
fn a<T, T>() {} //~ E0403
fn b<'a, 'a>() {} //~ E0403
fn c<'static>() {} //~ E0262
fn d<'_>() {} //~ E0637
fn e(a: &'a u8) {} //~ E0261
struct S<'a, T>(&'a T);
impl<'a, T> S<'a, T> {
    fn f<'a>() {} //~ E0496
    fn g<T>() {} //~ E0403
    fn h(a: for<'a> fn(&'a u8)) {} //~ E0496
}
struct D<A = B, B = u8>(A, B); //~ E0128
impl S<'b, u8> {} //~ E0261
//--- duplicate_items
// A name is defined once in each namespace.
struct A;
enum A {} //~ E0428
fn f() {}
fn f() {} //~ E0428
struct B { a: u8,
    a: u8 } //~ E0124
enum C { A,
    A } //~ E0428
trait T { fn f();
    fn f(); } //~ E0428
mod f {}
struct Named {}
fn Named() {}
//--- trait_members
// An impl's items are those that its trait declares, each once and of the same kind.
trait T { fn f(); const C: u8; type A; }
impl T for u8 {
    fn f() {}
    fn f() {} //~ E0201
    const C: u8 = 1;
    type A = u8;
    fn g() {} //~ E0407
    const D: u8 = 1; //~ E0438
    type B = u8; //~ E0437
}
impl T for u16 {
    const f: u8 = 1; //~ E0323
    type C = u8; //~ E0325
    fn A() {} //~ E0324
}
fn f(a: <u8 as T>::Z, b: <u8 as T>::f) { //~ E0576 E0575
    <u8 as T>::z(); //~ E0576
    <u8 as T>::A; //~ E0575
}
//--- bindings
// A pattern binds a name once, and cannot shadow a static, a constant or a constructor.
struct Unit;
struct Tuple(u8);
static S: u8 = 1;
const C: u8 = 1;
fn f(a: u8, a: u8) { //~ E0415
    let (b, b) = (1, 2); //~ E0416
    let Tuple = 1; //~ E0530
    let S = 1; //~ E0530
    let mut C = 1; //~ E0530
    let ref Unit = 1; //~ E0530
    let f = 1;
}
//--- alternatives
// The alternatives of a pattern bind the same names in the same way.
fn f(a: Result<u8, u8>) {
    match a { Ok(b) | Err(_) => {} } //~ E0408
    match a { Ok(ref b) | Err(b) => {} } //~ E0409
    match a { Ok(b) | Err(b) => { b; } }
}
//--- rest_patterns
// `..` stands once, in a tuple or slice pattern.
fn f(a: (u8, u8), b: [u8; 2]) {
    let (.., c, ..) = a; //~ error
    let .. = a; //~ error
    let (d @ ..) = a; //~ error
    let [e @ .., ..] = b; //~ error
}
//--- variable_in_range
// A range pattern cannot end at a variable.
fn f(a: u8) {
    match a { 0..=a => {} _ => {} } //~ E0080
}
//--- scopes_end
// A variable is in scope only after its pattern and within its block or branch.
fn f(a: Option<u8>) {
    { let b = 1; }
    b; //~ E0425
    if let Some(c) = a {} else { c; } //~ E0425
    for d in 0..d {} //~ E0425
    let e = e; //~ E0425
    let Some(g) = a else { g; return }; //~ E0425
    (|h: u8| h)(h); //~ E0425
}
//--- items_shadow_outer_variables
// An item of a block hides an outer variable in the whole block.
fn f() -> u8 {
    let g = 1u16;
    let h = || 2u8;
    {
        let a = g();
        fn g() -> u8 { 1 }
        fn h() {}
        let h = 1;
        a + h
    }
}
//--- jumps
// `break` and `continue` need a loop or label in the same body.
fn f() {
    break; //~ E0268
    continue; //~ E0268
    loop { || { break }; } //~ E0267
    loop { break 'missing; } //~ E0426
    'a: loop { || { break 'a }; } //~ E0767
    for _ in 0..1 { break 1; } //~ E0571
    while break {} //~ E0590
    loop { 'b: { break; } } //~ E0695
    'c: { continue 'c; } //~ E0696
    loop { fn g() { break } } //~ E0268
    loop { async { continue }; } //~ E0267
}
//--- await_and_underscore
// `.await` needs async code, and `_` has no value.
async fn a() {}
fn f() {
    a().await; //~ E0728
    let b = _; //~ error
}
async fn g() {
    || a().await; //~ E0728
    async || a().await;
}
//--- base_is_missing
// `..` in a struct literal needs a base.
struct S { a: u8 }
fn f() -> S { S { .. } } //~ E0797
//--- primitive_and_module
// A module named like a primitive type does not hide that type, but a struct does.
use std::u8;
use std::str;
fn f(a: u8, b: &str) -> u8 { str::from_utf8(&[]); str::len(b); u8::MAX + u8::count_ones(a) as u8 }
mod shadowed { struct u8; fn f(a: u8) -> std::primitive::u8 { let u8 = a; 1 } }
//--- constant_as_argument
// A bare name as a generic argument may be a constant.
const N: usize = 1;
struct S<const M: usize>;
fn f<const K: usize>(a: S<N>, b: S<K>, c: S<{ N + 1 }>, d: S<Missing>) {} //~ E0425
//--- prelude_by_edition edition=2018
// Before edition 2021, the prelude lacks `TryFrom`.
fn f<T: TryFrom<u8>>() {} //~ E0405
//--- prelude_2024 edition=2024
// From edition 2024, the prelude has `Future` and `IntoFuture`.
fn f<T: Future + IntoFuture + TryFrom<u8>>() {}
//--- without_std
// Under `no_std`, the prelude is that of `core`, and there is no `std`.
#![no_std]
extern crate alloc;
fn f(a: Vec<u8>, b: alloc::vec::Vec<u8>, c: Option<u8>) { //~ E0425
    alloc::vec![1];
    std::mem::drop(1); //~ E0433
}
//--- without_std_macros
// Under `no_std`, only the macros of `core` are in scope.
#![no_std]
fn f() { println!(); assert!(true); } //~ error
//--- without_prelude
// `no_implicit_prelude` removes the prelude, but not paths from `::std`.
#[no_implicit_prelude]
mod m {
    fn f(a: Option<u8>, b: ::std::option::Option<u8>) {} //~ E0425
}
//--- self_length_in_generic_impl
// `Self::N` can be a length in a generic impl whose own type is not generic.
struct S;
impl S { const N: usize = 1; }
trait T<A> { fn f() {} }
impl<A> T<A> for S { fn f() { let a: [u8; Self::N] = [0; Self::N]; } }
//--- parameter_is_not_in_scope_for_length
// A parameter cannot be the length in its function's result.
fn f(n: usize) -> [u8; n] { loop {} } //~ E0435
//--- closure_parameter_shadows_constant
// A parameter named like a constant is a pattern for that constant.
const n: u8 = 1;
fn f() { let g = |n: u8| n; } //~ E0005
//--- variant_names_bind_without_import
// The name of a variant that is not imported is a new variable.
enum E { A, B }
fn f(e: E) -> u8 { match e { A => 1, B => 2 } }
//--- none_as_parameter
// `None` as a parameter is a pattern, and does not cover `Some`.
fn f(None: Option<u8>) {} //~ E0005
//--- impl_in_function_is_global
// An impl inside a function applies everywhere.
struct S;
fn f() { impl S { fn g() {} } }
fn h() { S::g() }
//--- enum_through_alias_and_self
// Variants can be named through `Self` and through an alias.
enum E { A, B(u8), C { c: u8 } }
type T = E;
impl E { fn f(self) -> T { match self { Self::A => T::B(1), Self::B(c) => Self::C { c }, T::C { .. } => <E>::A } } }
//--- self_constructor
// `Self` is a tuple struct's constructor, even in a nested function.
struct S(u8);
impl S { fn f() -> Self { let Self(a) = Self(1); fn g() -> S { Self(1) } Self { 0: a } } }
//--- import_in_function_after_use
// An import in a block holds for the whole block.
fn f() { let a = HashMap::<u8, u8>::new(); use std::collections::HashMap; }
//--- glob_enum_with_prelude_names
// A glob import hides the prelude.
enum E { None, Some(u8), Ok }
use E::*;
fn f() -> E { match Some(1) { None => Ok, other => other } }
//--- own_result_and_option
// A program's `Result` and `Option` hide the prelude's types, but not their variants.
type Result<T> = std::result::Result<T, ()>;
enum Option { Some }
fn f() -> Result<u8> { let a = Some(1); Ok(1) }
//--- own_std_module
// The standard macros and derives work beside a module called `std`.
mod std { pub fn f() {} }
#[derive(Debug, Clone)]
struct S;
fn f() { std::f(); println!("{:?}", vec![S]); ::std::mem::drop(1); assert_eq!(1, 1); let _ = matches!(1, 1); }
//--- constants_named_like_macro_variables
// A constant does not capture a variable inside a standard macro.
const shown: u8 = 1;
fn f() { assert_eq!(1, 1); format!("a"); }
//--- captures_unknown_parameter
// `use<..>` names generic parameters that are in scope.
fn f() -> impl Sized + use<Missing> {} //~ E0800
