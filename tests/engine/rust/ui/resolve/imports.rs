//--- unresolved
// A failed import is E0432 at its last module and E0433 before that, and hides later errors.
use nowhere::A; //~ E0432
use std::missing; //~ E0432
use std::missing::deeper::B; //~ E0433
use std::collections::{HashMap, Missing}; //~ E0432
use self::Nothing; //~ E0432
fn f(a: A, b: B, c: Missing) { missing(); }
//--- unresolved_glob
// A failed glob import may have supplied any name.
use nowhere::*; //~ E0432
fn f() { anything() }
//--- too_many_supers
// The crate's root has no `super`.
use super::A; //~ E0433
fn f() { super::g() } //~ E0433
//--- through_a_type
// An import cannot go through a struct or an alias.
struct S;
impl S { fn f() {} }
use S::f; //~ E0432
type A = Option<u8>;
use A::Some; //~ E0432
//--- from_a_trait
// Stable Rust cannot import a trait's function.
use Default::default; //~ E0658
//--- type_from_a_trait
// Stable Rust cannot import a trait's associated type.
trait T { type A; }
use T::A; //~ E0658
//--- privacy
// Each segment of a path must be visible from where it is written.
mod a {
    fn hidden() {}
    struct Hidden;
    mod inner { pub fn f() {} }
    pub struct Sealed(u8);
    pub(crate) fn shared() {}
    pub mod b { pub(super) fn near() {} pub(in crate::a) fn also() {} }
    use std::fmt;
    enum E { A }
    fn f() { b::near(); b::also(); inner::f(); }
}
use a::Hidden; //~ E0603
fn f() {
    a::hidden(); //~ E0603
    a::inner::f(); //~ E0603
    a::Sealed(1); //~ E0603
    a::shared();
    a::b::near(); //~ E0603
    let _: a::fmt::Error; //~ E0603
    a::E::A; //~ E0603
}
//--- private_constructor
// A tuple struct with private fields has a private constructor.
mod a { pub struct Sealed(u8); }
use a::Sealed;
fn f(s: Sealed) {
    Sealed(1); //~ E0423
    let Sealed(b) = s; //~ E0532
    Box(1, 2); //~ E0423
}
//--- reexports
// A re-export cannot be more public than what it names.
mod a {
    fn f() {}
    mod m {}
    pub(crate) struct S;
    enum E { A }
    pub use self::f as g; //~ E0364
    pub use self::m as n; //~ E0365
    pub use self::S as T; //~ E0364
    pub use self::E::A; //~ E0364
    pub(crate) use self::S as U;
}
//--- clashes
// An import cannot take a name that is already there in the same namespace.
mod a { pub struct S; pub fn f() {} }
mod b { pub struct S; pub mod f {} }
use a::S;
use b::S; //~ E0252
use a::f;
use b::f;
use std::fmt::Result;
struct Result; //~ E0255
use std::fmt::Write as _;
use std::io::Write as _;
//--- same_import_twice
// Importing one item twice is a clash.
use std::fmt;
use std::fmt; //~ E0252
//--- crate_clashes
// An `extern crate` cannot share its name with another, or with a module.
extern crate core;
extern crate std as core; //~ E0259
extern crate alloc;
mod alloc {} //~ E0260
//--- unknown_crate
// Only the standard library's crates exist.
extern crate rand; //~ E0463
use rand::Rng;
//--- self_in_lists
// `self` is imported only inside braces that have a prefix.
use std::fmt::self; //~ E0429
use {self}; //~ error
//--- self_twice
// `self` cannot be imported twice.
use std::fmt::{self, self}; //~ E0252
//--- globs
// Two globs may supply one name, until it is used and they differ.
mod a { pub struct S; pub fn same() {} pub fn f() {} fn hidden() {} }
mod b { pub struct S; pub use crate::a::same; pub fn f() {} }
use a::*;
use b::*;
fn f() {
    same();
    S; //~ E0659
    hidden(); //~ E0425
}
//--- ambiguous_import
// Importing a name that two globs supply is ambiguous.
mod a { pub struct S; }
mod b { pub struct S; }
mod c { pub use crate::a::*; pub use crate::b::*; }
use c::S; //~ E0659
//--- circular_globs
// Globs may import from each other in a circle.
pub mod a { pub use crate::b::*; pub struct A; }
pub mod b { pub use crate::a::*; pub struct B; pub enum E { V } }
use E::*;
use a::*;
fn f() { (A, B, V, a::B, b::A); }
mod tests { use super::*; fn g() { f(); V; } }
//--- order_does_not_matter
// Imports may depend on each other in any order.
use c::S;
use b::c;
use a::b;
mod a { pub mod b { pub mod c { pub struct S; } } }
use std::{self as library, collections::{self, hash_map::{self, Entry::*}}, io::prelude::*};
fn f(a: S, b: hash_map::Entry<u8, u8>, c: collections::BTreeSet<u8>) -> library::string::String {
    match b { Occupied(_) | Vacant(_) => ::std::string::String::new() }
}
//--- function_named_like_its_module
// A function and a module may share a name.
mod f { pub fn f() {} }
use f::f;
fn g() { f(); f::f(); }
//--- glob_against_outer_name
// An import cannot start at a name that both a glob and an outer scope supply.
mod a { pub mod std { pub struct S; } }
use a::*;
use std::S; //~ E0659
//--- paths_2015 edition=2015
// In edition 2015, imports and `::` paths start at the crate's root.
mod a {
    use b::g;
    use std::fmt;
    pub fn f() { g(); ::b::g(); std::mem::drop(1); ::std::mem::drop(1); }
    use self::inner::h;
    use inner::h as i; //~ E0432
    mod inner { pub fn h() {} }
}
mod b { pub fn g() {} }
//--- paths_2018
// From edition 2018, imports start in the current scope, and `::` at a crate's name.
mod a {
    use b::g; //~ E0432
    fn f() { ::b::g(); } //~ E0433
}
mod b { pub fn g() {} }
//--- restrictions
// A restricted visibility names a module around the item, by an absolute path.
mod a {}
enum E {}
mod b {
    pub(in crate::a) struct A; //~ E0742
    pub(in crate::E) struct B; //~ E0577
    pub(in b) struct C; //~ error
}
pub(super) struct D; //~ E0433
//--- file_module
// A module in another file is missing, as there is only this one.
mod elsewhere; //~ E0583
//--- traits_in_scope
// A trait's methods can be called only where the trait is in scope, by any name or none.
mod a {
    pub trait T { fn f(&self) {} fn g(&self) {} }
    impl T for u8 {}
    pub mod prelude { pub use super::T as _; }
}
mod by_glob { use crate::a::prelude::*; fn f() { 1u8.f() } }
mod by_block { fn f() { use crate::a::T; 1u8.f() } }
mod by_impl { impl crate::a::T for u16 { fn f(&self) { 1u8.g() } } }
mod absent { fn f() { 1u8.f() } } //~ E0599
mod shadowed { use crate::a::*; struct T; fn f() { 1u8.f() } } //~ E0599
mod renamed { use crate::a::T as U; mod inner { use super::*; struct T; fn f() { 1u8.f() } } }
//--- items_in_blocks
// An item in a block has no path from a module.
fn f() {
    struct Local;
    mod m { pub fn g() { super::f(); Local; } } //~ E0425
    use m::g;
    g();
    self::Local; //~ E0425
}
//--- unstable_item
// An unstable trait of the library cannot be imported.
use std::ops::Try; //~ E0658
//--- unstable_trait_member
// An unstable method of a stable trait cannot be named.
fn f<F: Fn()>(g: F) { Fn::call(&g, ()); } //~ E0658
//--- attribute_of_a_failed_import
// An attribute whose import failed is not reported again.
use nowhere::wrap; //~ E0432
#[wrap]
fn f() {}
//--- ambiguous_import_2015 edition=2015
// In edition 2015 too, importing a name that two globs supply is ambiguous.
use self::A::*;
use V; //~ E0659
use self::B::*;
enum A { V }
enum B { V }
//--- import_from_a_parameter
// An import cannot start at a generic parameter.
mod T { pub struct S; }
fn f<T>() { use T::S; } //~ error
//--- renamed_attribute_undecided
// An import of a built-in attribute is left undecided.
use derive as make; //~ unsupported
//--- macro_exported_later_undecided
// A macro that a later function body exports is left undecided.
fn f() { m!(); } //~ unsupported
fn g() {
    #[macro_export]
    macro_rules! m { () => {} }
}
//--- macro_replaces_a_crate
// A macro cannot make an `extern crate` that replaces a standard one.
macro_rules! m { () => { extern crate std as core; } } //~ error
m!();
//--- import_clashes_with_crate
// An import cannot take the name of an `extern crate` beside it.
extern crate core;
mod parts { pub struct core {} }
use parts::core; //~ E0254
//--- macro_use_below_root
// `#[macro_use] extern crate` works only at the crate's root.
mod inner {
    #[macro_use]
    extern crate core; //~ E0468
}
