//--- fragments
macro_rules! all {
    ($v:vis $i:ident, $t:ty, $e:expr, $p:pat, $b:block, $s:stmt, $l:lifetime, $n:literal, $q:path, #[$m:meta] $it:item) => {
        #[$m] $v fn $i<$l>(a: &$l $t) -> $t { $s; $it match $e { $p => $b, _ => <$t>::from($q($n)) } }
    };
}
all!(pub f, i32, 1 + 1, 1 | 2, { 3 }, let a = 1, 'a, -4, i32::abs, #[inline] struct S;);
//--- precedence_is_kept
macro_rules! double { ($e:expr) => { $e * 2 } }
const A: [u8; double!(1 + 1)] = [0; 4];
//--- repetitions
macro_rules! table { ($($name:ident: [$($value:expr),* $(,)?]);+) => { $(let $name = 0 $(+ $value)*;)+ } }
macro_rules! count { () => { 0 }; ($head:tt $($tail:tt)*) => { 1 + count!($($tail)*) } }
fn f() -> [u8; count!(a (b c) => 'd)] {
    table!(a: [1, 2,]; b: []);
    [a, b, a, b]
}
//--- variables_are_hygienic
macro_rules! declare { () => { let a = 1; } }
macro_rules! read { () => { b } } //~ E0425
fn f() {
    declare!();
    a; //~ E0425
    let b = 1;
    read!();
}
//--- definition_site_variables
fn f() -> u8 {
    let a = 1u8;
    macro_rules! first { () => { a } }
    let a = "text";
    macro_rules! both { ($e:expr) => {{ let a = 'c'; let b: &str = $e; first!() }} }
    both!(a)
}
//--- labels_are_hygienic
macro_rules! leave { () => { break 'a } } //~ E0426
fn f() {
    'a: loop { leave!() }
    'b: loop { macro_rules! near { () => { break 'b } } near!() }
}
//--- self_is_hygienic
struct S(u8);
macro_rules! get { () => { self.0 } } //~ E0424
impl S { fn f(&self) -> u8 { get!() } }
//--- items_are_not_hygienic
macro_rules! define { () => { struct S<T>(T); fn g() {} } }
define!();
fn f() -> S<u8> { g(); S(1) }
//--- every_position
macro_rules! ty { () => { u8 } }
macro_rules! pat { ($a:ident) => { Some($a) } }
macro_rules! method { ($name:ident) => { fn $name(&self) -> ty!() { 1 } } }
macro_rules! foreign { () => { fn abs(a: i32) -> i32; } }
trait T { method!(a); }
impl T for u8 { method!(a); }
struct S;
impl S { method! { b } }
extern "C" { foreign!(); }
fn f(a: Option<ty!()>) -> u8 { if let pat!(b) = a { b.a() } else { S.b() } }
//--- textual_order
fn f() { later!(); } //~ error
macro_rules! later { () => {} }
mod inner { macro_rules! hidden { () => {} } fn g() { later!(); } }
#[macro_use]
mod shared { macro_rules! shown { () => {} } }
fn g() { shown!(); }
fn h() { hidden!(); } //~ error
//--- path_scope
fn f() { exported!(); crate::exported!(); a::local!(); b::renamed!(); }
mod a {
    #[macro_export]
    macro_rules! exported { () => { $crate::g() } }
    macro_rules! local { () => {} }
    pub(crate) use local;
}
mod b { pub(crate) use crate::a::local as renamed; }
fn g() {}
a::local!();
//--- export_needs_the_attribute
macro_rules! m { () => {} }
pub use m; //~ E0364
//--- macro_defines_macro
macro_rules! outer { ($name:ident, $value:expr) => { macro_rules! $name { ($extra:expr) => { $value + $extra } } } }
outer!(inner, 1);
const A: u8 = inner!(2);
//--- expanded_shadowing
macro_rules! m { () => {} }
macro_rules! define { () => { macro_rules! m { () => {} } } }
define!();
m!(); //~ E0659
//--- own_vec
macro_rules! vec { () => { 1u8 } }
fn f() -> u8 { let a: Vec<u8> = std::vec![]; vec![] }
//--- no_rule_matches
macro_rules! m { (a $b:ident) => {} }
fn f() {
    m!(a
       1); //~ error
    m!(a); //~ error
    m!(); //~ error
}
//--- forwarded_fragment_is_opaque
macro_rules! inner { (1) => {} }
macro_rules! outer { ($e:expr) => { inner!($e); } } //~ error
macro_rules! plain { ($t:tt) => { inner!($t); } }
plain!(1);
outer!(1);
//--- no_backtracking
macro_rules! m { ($e:expr) => {}; (a +) => {} }
m!(a +); //~ error
//--- no_lookahead
macro_rules! m { ($($a:ident)* $b:ident) => {} }
m!(a b); //~ error
//--- follow_sets
macro_rules! a { ($e:expr + $f:expr) => {} } //~ error
macro_rules! b { ($t:ty $u:ty) => {} } //~ error
macro_rules! c { ($p:pat | $q:pat) => {} } //~ error
macro_rules! d { ($($e:expr)* ; $($t:ty),* => $p:pat_param | $v:vis fn) => {} }
macro_rules! e { ($($e:expr)-*) => {} } //~ error
//--- pattern_follow_2018 edition=2018
macro_rules! c { ($p:pat | $q:pat) => {} }
c!(1 | 2);
//--- bad_matchers
macro_rules! a { ($e) => {} } //~ error
macro_rules! b { ($e:expression) => {} } //~ error
macro_rules! c { ($e:tt $e:tt) => {} } //~ error
macro_rules! d { ($()*) => {} } //~ error
macro_rules! e { ($(a)) => {} } //~ error
macro_rules! f {} //~ error
//--- missing_rule_separator
macro_rules! m {
    () => {}
    (a) => {} //~ error
}
//--- bad_transcription
macro_rules! a { ($($e:expr),*) => { $e } } //~ error
macro_rules! b { ($e:expr) => { $($e)* } } //~ error
macro_rules! c { ($($e:expr),*; $($f:expr),*) => { [$($e + $f),*] } } //~ error
fn f() { a!(1); }
fn g() { b!(1); }
fn h() { c!(1, 2; 3); }
//--- unknown_variable
macro_rules! m { () => { $e } } //~ error
fn f() { m!(); }
//--- too_much_for_an_expression
macro_rules! m { () => { f(); f() } } //~ error
fn f() { let a = m!(); }
//--- nothing_for_an_expression
macro_rules! m { () => {} }
fn f() {
    let a = m!(); //~ error
}
//--- endless
macro_rules! m { () => { m!() } } //~ error
fn f() { m!(); }
//--- errors_land_in_the_body
macro_rules! add { ($a:expr, $b:expr) => {
    $a + $b //~ E0277
} }
macro_rules! byte { ($a:expr) => {
    let b: u8 = $a;
} }
macro_rules! call { ($a:ident) => {
    $a.missing() //~ E0599
} }
fn f() {
    add!(1u8, "a");
    byte!("a"); //~ E0308
    let s = 1u8;
    call!(s);
}
//--- moves_through_macros
macro_rules! twice { ($a:expr) => {
    drop($a);
    drop($a);
} }
macro_rules! again { ($a:ident) => {
    drop($a);
    drop($a); //~ E0382
} }
fn f(a: String, b: String) {
    twice!(a); //~ E0382
    again!(b);
}
//--- documented_input
macro_rules! item { ($(#[$m:meta])* $v:vis struct $n:ident { $($(#[$fm:meta])* $fv:vis $f:ident: $t:ty),* $(,)? }) => {
    $(#[$m])* $v struct $n { $($(#[$fm])* $fv $f: $t),* }
} }
item! {
    /// Text.
    #[derive(Clone, Default)]
    pub struct S { /** Text. */ pub a: Vec<Vec<u8>>, b: u8, }
}
fn f() -> S { S::default().clone() }
//--- statement_or_value
macro_rules! value { () => { let a = 1; a } }
macro_rules! unit { () => { f(); } } //~ E0308
fn f() -> u8 { value! {} }
fn g() { unit!() }
//--- expression_2024 edition=2024
macro_rules! m { ($e:expr_2021) => { 1u8 }; ($e:expr) => { "a" } }
fn f() -> (u8, &'static str, &'static str) { (m!(1), m!(_), m!(const { 1 })) }
//--- types_as_paths
macro_rules! m { ($t:ty, $p:path, $i:ident) => {
    impl $p for $t { fn default() -> $t { <$t>::$i() } }
    fn g<T: $p>() -> $t { $p::default() } //~ error
} }
struct S;
impl S { fn new() -> S { S } }
m!(S, Default, new);
//--- tuple_indices
macro_rules! m { ($t:expr, $($i:tt)*) => { 0 $(+ $t.$i)* } }
fn f() -> u8 { m!((1, 2), 0 1) }
//--- type_ends_inside_a_token
macro_rules! m { (<$t:ty>) => { <$t>::new() } }
fn f() -> Vec<u8> { m!(<Vec<u8>>) }
//--- needs_semicolon
macro_rules! m { () => {} }
m!() //~ error
//--- inner_macros
#[macro_export(local_inner_macros)]
macro_rules! a { () => { b!() } }
#[macro_export]
macro_rules! b { () => { 1 } }
const A: u8 = a!();
//--- statement_from_a_fragment
macro_rules! two { () => { struct A; struct B; } }
macro_rules! pass { ($e:expr) => { $e; } }
fn f() { pass!(two! {}); (A, B); }
//--- empty_statement_is_no_value
macro_rules! nothing { () => {} }
fn f() -> bool { //~ E0308
    { true } //~ E0308
    nothing!();
}
//--- attribute_on_the_value
macro_rules! m { () => { #[allow(unused)] { 1i8 } } }
fn f() -> i8 { m!().abs() }
//--- arithmetic_is_not_evaluated
macro_rules! factorial { (0) => { 1 }; ($n:expr) => { $n * factorial!($n - 1) + factorial!($n - 2) } } //~ error
const A: u32 = factorial!(3);
//--- fragments_in_the_wrong_place
macro_rules! field { ($t:expr, $i:literal) => { $t.$i } } //~ error
macro_rules! block { ($b:block) => { unsafe $b } } //~ error
macro_rules! call { ($t:ty) => { $t::new() } } //~ error
fn f() { field!((1,), 0); }
fn g() { block!({}); }
fn h() { call!(String); }
//--- inner_macros_from_a_module
mod a { fn f() -> u8 { crate::outer!() } }
#[macro_export(local_inner_macros)]
macro_rules! outer { () => { inner!() } }
#[macro_export]
macro_rules! inner { () => { 1 } }
//--- before_use_in_module
mod a { fn f() { m!(); } } //~ error
#[macro_export]
macro_rules! m { () => {} }
//--- without_bang
macro_rules! m { () => {} }
fn f() { m(); } //~ E0423
//--- function_with_bang
fn g() {}
fn f() { g!(); } //~ error
//--- rules_without_bang
macro_rules m { () => {} } //~ error
//--- name_with_bang
macro_rules! m! { () => {} } //~ error
//--- in_private_module
mod a { macro_rules! m { () => {} } }
fn f() { a::m!(); } //~ E0433
//--- statement_let_scope
macro_rules! bind { ($n:ident = $v:expr) => { let $n = $v; } }
fn f() -> u8 { bind!(a = 1); bind!(a = a + 1); a }
//--- defining_function_with_parameters
macro_rules! def { ($n:ident($($a:ident: $t:ty),*) $b:block) => { fn $n($($a: $t),*) -> u8 $b } }
def!(f(a: u8, b: u8) { a + b });
//--- method_with_self
macro_rules! def { ($s:ident $b:block) => { fn f(&$s) -> u8 $b } }
struct S(u8);
impl S { def!(self { self.0 }); }
//--- same_name_twice_in_pattern
macro_rules! m { ($a:ident) => { let ($a, x) = (1, 2); } }
fn f() { m!(x); }
//--- recursion_with_accumulator
macro_rules! m { (@[$($v:ident)*]) => { 0 $(+ $v)* }; (@[$($v:ident)*] $e:expr, $($r:tt)*) => {{ let x = $e; m!(@[$($v)* x] $($r)*) }} }
fn f() -> u8 { m!(@[] 1, 2, 3,) }
//--- struct_literal_in_condition
struct S { a: bool }
macro_rules! m { ($e:expr) => { if $e.a {} } }
fn f() { m!(S { a: true }); }
//--- operators
macro_rules! m { ($a:expr, $o:tt, $b:expr) => { $a $o $b } }
fn f(mut a: u8) -> bool { m!(a, <<=, 1); m!(a, <, 1) }
//--- generic_impl
trait T {}
macro_rules! m { ($($n:ident)*) => { impl<$($n: T),*> T for ($($n,)*) {} } }
m!(); m!(A); m!(A B);
//--- enum
macro_rules! m { ($v:vis enum $n:ident { $($k:ident $(= $d:expr)?),* }) => { $v enum $n { $($k $(= $d)?),* } impl $n { fn s(&self) -> &str { match self { $(Self::$k => stringify!($k)),* } } } } }
m!(enum E { A = 1, B });
//--- in_field_position
macro_rules! m { () => { a: u8 } }
struct S { m!() } //~ error
//--- as_arm
macro_rules! m { () => { _ => {} } }
fn f() { match 1 { m!() } } //~ error
//--- negative_literal_pattern
macro_rules! m { ($a:literal, $b:expr) => { match 1 { $a..=$b => {} $a => {} _ => {} } } }
fn f() { m!(-1, 2); }
//--- const_argument
struct S<const N: usize>;
macro_rules! m { ($n:expr, $l:literal) => { (S::<$n>, S::<$l>, S::<{ $n }>) } }
fn f() { m!(1 + 1, 2); } //~ error
//--- doc_concat
macro_rules! m { ($n:ident) => { #[doc = concat!("a", stringify!($n))] fn $n() {} } }
m!(f);
macro_rules! n { ($d:expr) => { #[doc = $d] fn g() {} } }
n!("a");
//--- cfg_meta
macro_rules! m { ($c:meta, $($d:path),*) => { #[cfg($c)] #[derive($($d),*)] struct S; #[cfg(not($c))] struct S(Missing); } }
m!(unix, Clone, std::fmt::Debug);
//--- repr
macro_rules! m { ($t:ty, $i:ident) => { #[repr($i)] enum A { B } #[repr($t)] enum C { D } } }
m!(u8, u8);
//--- labels_passed
macro_rules! m { ($l:lifetime, $b:block) => { $l: loop $b } }
fn f() { m!('a, { break 'a }); }
//--- break_inside
macro_rules! m { ($b:expr) => { loop { $b } } }
fn f() { m!(break); }
//--- stmt_list
macro_rules! m { ($($s:stmt);*) => { $($s;)* } }
macro_rules! n { ($($s:stmt)*) => { $($s)* } }
fn f() { m!(let a = 1; a + 1; struct S {}); n!(let b = 1 f()); } //~ E0308
//--- return_type_never
macro_rules! m { ($t:ty) => { fn f() -> $t { loop {} } } }
m!(!);
//--- dyn_type
macro_rules! m { ($t:ty) => { fn f(a: &$t) {} } }
m!(dyn Send + Sync);
//--- question_separator
macro_rules! m { ($($a:tt)=>*) => { $($a)++ } }
const A: u8 = m!(1 => 2); //~ error
//--- star_separator
macro_rules! m { ($($a:expr),*) => { $($a)** } } //~ error
const A: u8 = m!(1, 2);
