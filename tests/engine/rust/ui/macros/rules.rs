//--- fragments
// Each kind of fragment is matched and substituted.
macro_rules! all {
    ($v:vis $i:ident, $t:ty, $e:expr, $p:pat, $b:block, $s:stmt, $l:lifetime, $n:literal, $q:path, #[$m:meta] $it:item) => {
        #[$m] $v fn $i<$l>(a: &$l $t) -> $t { $s; $it match $e { $p => $b, _ => <$t>::from($q($n)) } }
    };
}
all!(pub f, i32, 1 + 1, 1 | 2, { 3 }, let a = 1, 'a, -4, i32::abs, #[inline] struct S;);
//--- precedence_is_kept
// An `expr` fragment stays one expression, whatever operators surround it.
macro_rules! double { ($e:expr) => { $e * 2 } }
const A: [u8; double!(1 + 1)] = [0; 4];
//--- repetitions
// Repetitions nest, take separators, and can be consumed by recursion.
macro_rules! table { ($($name:ident: [$($value:expr),* $(,)?]);+) => { $(let $name = 0 $(+ $value)*;)+ } }
macro_rules! count { () => { 0 }; ($head:tt $($tail:tt)*) => { 1 + count!($($tail)*) } }
fn f() -> [u8; count!(a (b c) => 'd)] {
    table!(a: [1, 2,]; b: []);
    [a, b, a, b]
}
//--- variables_are_hygienic
// A macro's variables and its caller's do not see each other.
macro_rules! declare { () => { let a = 1; } }
macro_rules! read { () => { b } } //~ E0425
fn f() {
    declare!();
    a; //~ E0425
    let b = 1;
    read!();
}
//--- definition_site_variables
// A macro sees the variables that are in scope where it is defined.
fn f() -> u8 {
    let a = 1u8;
    macro_rules! first { () => { a } }
    let a = "text";
    macro_rules! both { ($e:expr) => {{ let a = 'c'; let b: &str = $e; first!() }} }
    both!(a)
}
//--- labels_are_hygienic
// A macro sees the labels that are in scope where it is defined.
macro_rules! leave { () => { break 'a } } //~ E0426
fn f() {
    'a: loop { leave!() }
    'b: loop { macro_rules! near { () => { break 'b } } near!() }
}
//--- self_is_hygienic
// `self` is hygienic, as any variable is.
struct S(u8);
macro_rules! get { () => { self.0 } } //~ E0424
impl S { fn f(&self) -> u8 { get!() } }
//--- items_are_not_hygienic
// The items that a macro defines are visible to its caller.
macro_rules! define { () => { struct S<T>(T); fn g() {} } }
define!();
fn f() -> S<u8> { g(); S(1) }
//--- every_position
// A macro can expand to a type, a pattern, an associated item or a foreign item.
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
// A `macro_rules!` is in scope from its definition on, and leaves its module only by `#[macro_use]`.
fn f() { later!(); } //~ error
macro_rules! later { () => {} }
mod inner { macro_rules! hidden { () => {} } fn g() { later!(); } }
#[macro_use]
mod shared { macro_rules! shown { () => {} } }
fn g() { shown!(); }
fn h() { hidden!(); } //~ error
//--- path_scope
// An exported or imported macro can be named by a path, in any order.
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
// A macro without `#[macro_export]` cannot be re-exported as `pub`.
macro_rules! m { () => {} }
pub use m; //~ E0364
//--- macro_defines_macro
// A macro can define a macro.
macro_rules! outer { ($name:ident, $value:expr) => { macro_rules! $name { ($extra:expr) => { $value + $extra } } } }
outer!(inner, 1);
const A: u8 = inner!(2);
//--- expanded_shadowing
// A macro defined by an expansion cannot shadow an earlier one.
macro_rules! m { () => {} }
macro_rules! define { () => { macro_rules! m { () => {} } } }
define!();
m!(); //~ E0659
//--- own_vec
// A program's macro shadows the prelude's.
macro_rules! vec { () => { 1u8 } }
fn f() -> u8 { let a: Vec<u8> = std::vec![]; vec![] }
//--- no_rule_matches
// A call must match one of the rules.
macro_rules! m { (a $b:ident) => {} }
fn f() {
    m!(a
       1); //~ error
    m!(a); //~ error
    m!(); //~ error
}
//--- forwarded_fragment_is_opaque
// A fragment passed on to another macro no longer matches its tokens, unless it is a `tt`.
macro_rules! inner { (1) => {} }
macro_rules! outer { ($e:expr) => { inner!($e); } } //~ error
macro_rules! plain { ($t:tt) => { inner!($t); } }
plain!(1);
outer!(1);
//--- no_backtracking
// Once a fragment has begun to parse, no later rule is tried.
macro_rules! m { ($e:expr) => {}; (a +) => {} }
m!(a +); //~ error
//--- no_lookahead
// A matcher does not look ahead to end a repetition.
macro_rules! m { ($($a:ident)* $b:ident) => {} }
m!(a b); //~ error
//--- follow_sets
// Only certain tokens may follow an `expr`, `ty` or `pat` fragment.
macro_rules! a { ($e:expr + $f:expr) => {} } //~ error
macro_rules! b { ($t:ty $u:ty) => {} } //~ error
macro_rules! c { ($p:pat | $q:pat) => {} } //~ error
macro_rules! d { ($($e:expr)* ; $($t:ty),* => $p:pat_param | $v:vis fn) => {} }
macro_rules! e { ($($e:expr)-*) => {} } //~ error
//--- pattern_follow_2018 edition=2018
// Before edition 2021, `|` may follow a `pat` fragment.
macro_rules! c { ($p:pat | $q:pat) => {} }
c!(1 | 2);
//--- bad_matchers
// A matcher's variables have a kind and a name of their own, and its repetitions are well formed.
macro_rules! a { ($e) => {} } //~ error
macro_rules! b { ($e:expression) => {} } //~ error
macro_rules! c { ($e:tt $e:tt) => {} } //~ error
macro_rules! d { ($()*) => {} } //~ error
macro_rules! e { ($(a)) => {} } //~ error
macro_rules! f {} //~ error
//--- missing_rule_separator
// Rules are separated by `;`.
macro_rules! m {
    () => {}
    (a) => {} //~ error
}
//--- bad_transcription
// A variable is used at the depth at which it repeats, and in step with the others.
macro_rules! a { ($($e:expr),*) => { $e } } //~ error
macro_rules! b { ($e:expr) => { $($e)* } } //~ error
macro_rules! c { ($($e:expr),*; $($f:expr),*) => { [$($e + $f),*] } } //~ error
fn f() { a!(1); }
fn g() { b!(1); }
fn h() { c!(1, 2; 3); }
//--- unknown_variable
// A `$name` that the matcher does not bind stays as it is, and does not parse.
macro_rules! m { () => { $e } } //~ error
fn f() { m!(); }
//--- too_much_for_an_expression
// A macro used as an expression must expand to just one.
macro_rules! m { () => { f(); f() } } //~ error
fn f() { let a = m!(); }
//--- nothing_for_an_expression
// A macro used as an expression cannot expand to nothing.
macro_rules! m { () => {} }
fn f() {
    let a = m!(); //~ error
}
//--- endless
// A macro cannot expand for ever.
macro_rules! m { () => { m!() } } //~ error
fn f() { m!(); }
//--- errors_land_in_the_body
// An error is in the macro's body, unless it is about an `expr` argument alone.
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
// A second move is reported at the argument for an `expr`, and in the body for an `ident`.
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
// Doc comments match `#[$meta]`.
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
// A macro call in last position gives the block its value, unless its expansion ends with `;`.
macro_rules! value { () => { let a = 1; a } }
macro_rules! unit { () => { f(); } } //~ E0308
fn f() -> u8 { value! {} }
fn g() { unit!() }
//--- expression_2024 edition=2024
// From edition 2024, `expr` matches `_` and `const` blocks, and `expr_2021` does not.
macro_rules! m { ($e:expr_2021) => { 1u8 }; ($e:expr) => { "a" } }
fn f() -> (u8, &'static str, &'static str) { (m!(1), m!(_), m!(const { 1 })) }
//--- types_as_paths
// A `path` fragment can be a trait, but cannot be continued with `::`.
macro_rules! m { ($t:ty, $p:path, $i:ident) => {
    impl $p for $t { fn default() -> $t { <$t>::$i() } }
    fn g<T: $p>() -> $t { $p::default() } //~ error
} }
struct S;
impl S { fn new() -> S { S } }
m!(S, Default, new);
//--- tuple_indices
// A `tt` can be a tuple index.
macro_rules! m { ($t:expr, $($i:tt)*) => { 0 $(+ $t.$i)* } }
fn f() -> u8 { m!((1, 2), 0 1) }
//--- type_ends_inside_a_token
// A `ty` fragment can end in the middle of `>>`.
macro_rules! m { (<$t:ty>) => { <$t>::new() } }
fn f() -> Vec<u8> { m!(<Vec<u8>>) }
//--- needs_semicolon
// A macro call with parentheses needs a `;` to be an item.
macro_rules! m { () => {} }
m!() //~ error
//--- inner_macros
// `local_inner_macros` looks up the calls in a macro's body at the crate's root.
#[macro_export(local_inner_macros)]
macro_rules! a { () => { b!() } }
#[macro_export]
macro_rules! b { () => { 1 } }
const A: u8 = a!();
//--- statement_from_a_fragment
// A macro call passed as an `expr` can still expand to statements.
macro_rules! two { () => { struct A; struct B; } }
macro_rules! pass { ($e:expr) => { $e; } }
fn f() { pass!(two! {}); (A, B); }
//--- empty_statement_is_no_value
// A macro statement that expands to nothing does not make the block before it the value.
macro_rules! nothing { () => {} }
fn f() -> bool { //~ E0308
    { true } //~ E0308
    nothing!();
}
//--- attribute_on_the_value
// An expansion used as an expression may start with an attribute.
macro_rules! m { () => { #[allow(unused)] { 1i8 } } }
fn f() -> i8 { m!().abs() }
//--- arithmetic_is_not_evaluated
// A macro matches tokens and does not compute, so counting down never ends.
macro_rules! factorial { (0) => { 1 }; ($n:expr) => { $n * factorial!($n - 1) + factorial!($n - 2) } } //~ error
const A: u32 = factorial!(3);
//--- fragments_in_the_wrong_place
// A fragment stands only where its kind of syntax can.
macro_rules! field { ($t:expr, $i:literal) => { $t.$i } } //~ error
macro_rules! block { ($b:block) => { unsafe $b } } //~ error
macro_rules! call { ($t:ty) => { $t::new() } } //~ error
fn f() { field!((1,), 0); }
fn g() { block!({}); }
fn h() { call!(String); }
//--- inner_macros_from_a_module
// `local_inner_macros` works for a call from inside a module.
mod a { fn f() -> u8 { crate::outer!() } }
#[macro_export(local_inner_macros)]
macro_rules! outer { () => { inner!() } }
#[macro_export]
macro_rules! inner { () => { 1 } }
//--- before_use_in_module
// An exported macro's bare name is not in scope in a module before its definition.
mod a { fn f() { m!(); } } //~ error
#[macro_export]
macro_rules! m { () => {} }
//--- without_bang
// A macro is not a function.
macro_rules! m { () => {} }
fn f() { m(); } //~ E0423
//--- function_with_bang
// A function is not a macro.
fn g() {}
fn f() { g!(); } //~ error
//--- rules_without_bang
// `macro_rules` needs its `!`.
macro_rules m { () => {} } //~ error
//--- name_with_bang
// A macro's name is declared without `!`.
macro_rules! m! { () => {} } //~ error
//--- in_private_module
// A macro that is neither exported nor imported has no path.
mod a { macro_rules! m { () => {} } }
fn f() { a::m!(); } //~ E0433
//--- statement_let_scope
// A variable whose name comes from the caller is visible to the caller.
macro_rules! bind { ($n:ident = $v:expr) => { let $n = $v; } }
fn f() -> u8 { bind!(a = 1); bind!(a = a + 1); a }
//--- defining_function_with_parameters
// Parameters and a body that both come from the caller see each other.
macro_rules! def { ($n:ident($($a:ident: $t:ty),*) $b:block) => { fn $n($($a: $t),*) -> u8 $b } }
def!(f(a: u8, b: u8) { a + b });
//--- method_with_self
// A `self` that comes from the caller is visible in the caller's block.
macro_rules! def { ($s:ident $b:block) => { fn f(&$s) -> u8 $b } }
struct S(u8);
impl S { def!(self { self.0 }); }
//--- same_name_twice_in_pattern
// A macro's variable and its caller's may share a name in one pattern.
macro_rules! m { ($a:ident) => { let ($a, x) = (1, 2); } }
fn f() { m!(x); }
//--- recursion_with_accumulator
// Each expansion's variable is distinct from those of the others.
macro_rules! m { (@[$($v:ident)*]) => { 0 $(+ $v)* }; (@[$($v:ident)*] $e:expr, $($r:tt)*) => {{ let x = $e; m!(@[$($v)* x] $($r)*) }} }
fn f() -> u8 { m!(@[] 1, 2, 3,) }
//--- struct_literal_in_condition
// An `expr` fragment may be a struct literal, even in a condition.
struct S { a: bool }
macro_rules! m { ($e:expr) => { if $e.a {} } }
fn f() { m!(S { a: true }); }
//--- operators
// An operator can be passed as a `tt`.
macro_rules! m { ($a:expr, $o:tt, $b:expr) => { $a $o $b } }
fn f(mut a: u8) -> bool { m!(a, <<=, 1); m!(a, <, 1) }
//--- generic_impl
// A repetition can make generic parameters, and tuples of any length.
trait T {}
macro_rules! m { ($($n:ident)*) => { impl<$($n: T),*> T for ($($n,)*) {} } }
m!(); m!(A); m!(A B);
//--- enum
// A macro can define an enum and an impl that matches on it.
macro_rules! m { ($v:vis enum $n:ident { $($k:ident $(= $d:expr)?),* }) => { $v enum $n { $($k $(= $d)?),* } impl $n { fn s(&self) -> &str { match self { $(Self::$k => stringify!($k)),* } } } } }
m!(enum E { A = 1, B });
//--- in_field_position
// A macro cannot expand to a field.
macro_rules! m { () => { a: u8 } }
struct S { m!() } //~ error
//--- as_arm
// A macro cannot expand to an arm.
macro_rules! m { () => { _ => {} } }
fn f() { match 1 { m!() } } //~ error
//--- negative_literal_pattern
// A `literal` fragment may be negative, and be a pattern or the end of a range.
macro_rules! m { ($a:literal, $b:expr) => { match 1 { $a..=$b => {} $a => {} _ => {} } } }
fn f() { m!(-1, 2); }
//--- const_argument
// An `expr` fragment is a const argument without braces only if it is a literal.
struct S<const N: usize>;
macro_rules! m { ($n:expr, $l:literal) => { (S::<$n>, S::<$l>, S::<{ $n }>) } }
fn f() { m!(1 + 1, 2); } //~ error
//--- doc_concat
// An attribute's value may be a macro call or a fragment.
macro_rules! m { ($n:ident) => { #[doc = concat!("a", stringify!($n))] fn $n() {} } }
m!(f);
macro_rules! n { ($d:expr) => { #[doc = $d] fn g() {} } }
n!("a");
//--- cfg_meta
// Fragments work inside `cfg` and `derive`.
macro_rules! m { ($c:meta, $($d:path),*) => { #[cfg($c)] #[derive($($d),*)] struct S; #[cfg(not($c))] struct S(Missing); } }
m!(unix, Clone, std::fmt::Debug);
//--- repr
// Fragments work inside `repr`.
macro_rules! m { ($t:ty, $i:ident) => { #[repr($i)] enum A { B } #[repr($t)] enum C { D } } }
m!(u8, u8);
//--- labels_passed
// A label that comes from the caller is visible in the caller's block.
macro_rules! m { ($l:lifetime, $b:block) => { $l: loop $b } }
fn f() { m!('a, { break 'a }); }
//--- break_inside
// A `break` without a label is not hygienic.
macro_rules! m { ($b:expr) => { loop { $b } } }
fn f() { m!(break); }
//--- stmt_list
// A `stmt` fragment has no `;` of its own.
macro_rules! m { ($($s:stmt);*) => { $($s;)* } }
macro_rules! n { ($($s:stmt)*) => { $($s)* } }
fn f() { m!(let a = 1; a + 1; struct S {}); n!(let b = 1 f()); } //~ E0308
//--- return_type_never
// A `ty` fragment may be `!`.
macro_rules! m { ($t:ty) => { fn f() -> $t { loop {} } } }
m!(!);
//--- dyn_type
// A `ty` fragment stays one type, `+` and all.
macro_rules! m { ($t:ty) => { fn f(a: &$t) {} } }
m!(dyn Send + Sync);
//--- question_separator
// `++` after a repetition is not a `+` separator.
macro_rules! m { ($($a:tt)=>*) => { $($a)++ } }
const A: u8 = m!(1 => 2); //~ error
//--- star_separator
// `**` after a repetition is not a `*` separator.
macro_rules! m { ($($a:expr),*) => { $($a)** } } //~ error
const A: u8 = m!(1, 2);
