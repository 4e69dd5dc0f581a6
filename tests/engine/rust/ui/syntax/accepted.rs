//--- literals
// Every form of number, character and string literal is read.
const A: (u8, i64, f32, f64, f64) = (0b1010_1010u8, 0xffi64, 1e3f32, 2., 1_0.0_1E-2);
const B: (char, char, char, u8) = ('\'', '\u{1F980}', '中', b'\x7f');
const C: (&str, &str, &[u8; 2], &[u8; 3]) = (r##"a"#b"##, "a\
    b", b"\xff\0", br"\n!");
const D: &std::ffi::CStr = c"text";
const E: u32 = 0x1f32;
fn f(t: ((u8, u8), u8)) -> u8 { t.0.1 + t. 0 .0 + 1.max(2) + (1..2).start }
//--- names
// Raw names, non-ASCII names and weak keywords can name variables.
fn r#match(r#type: u8, 变量: u8, union: u8, auto: u8, raw: u8, safe: u8, macro_rules: u8, default: u8) -> u8 {
    let r = &raw;
    union + auto + r#type + 变量 + r + safe + macro_rules + default
}
//--- old_names edition=2015
// Edition 2015 has fewer keywords, anonymous parameters, bare trait objects and `...` ranges.
trait T { fn f(u8, &str) -> u8; }
fn dyn(async: u8, try: u8, await: u8) -> Box<dyn Send> { Box::new(async + try + await) }
fn g(a: &(Send + Sync), b: Box<Fn(u8) -> u8 + 'static>) { if let 0...9 = 1 {} }
//--- split_tokens
// `>>`, `>=`, `<<`, `&&` and `||` are split where the grammar needs their halves.
fn f(a: Vec<Vec<u8>>, b: &&u8) -> Option<<u8 as std::ops::Add>::Output> {
    let c: Vec<Vec<u8>>= a;
    let &&d = b;
    let e = &&d;
    let g = |x: u8|| | x; //~ E0373
    let h = <<u8 as std::ops::Add>::Output>::default();
    Some(h)
}
//--- block_like_statements
// A statement that starts with a block ends with it, unless a `.` follows.
fn f(a: &mut u8) -> u8 {
    if true {} *a = 1;
    match 1 { _ => "a" }.len();
    {} [1, 2];
    unsafe {} (1, 2);
    'a: { break 'a } ;;
    const { 1 };
    loop { break } -1i8;
    let b = if true { 1 } else { 2 } + 3;
    b
}
//--- ranges_and_precedence
// Ranges may lack either end, and operators bind by their precedence.
fn f(a: &[u8], b: i32) -> bool {
    let _ = (&a[..], &a[1..], &a[..=1], &a[1 + 1..2 * 2], .., ..-1);
    for _ in 0..b {}
    for _ in 0.. { break }
    -b as u8 as i32 + 1 << 2 & 3 | 4 ^ 5 == 6 && !true || (b as usize) < 3
}
//--- patterns
// Slice, rest, range and or-patterns are read in each position.
fn f(a: &[u8], b: (u8, u8, u8), c: Option<i8>) {
    match a { [] | [_] => {} [first, rest @ ..] => {} }
    let (x, ..) = b;
    let (..) = b;
    let ((y, _, _) | (_, y, _)) = b;
    match c { | Some(-128..0) => {} Some(n @ (0 | 1..=9)) => {} Some(10..) | None => {} }
    let Some(ref z) = c else { return };
}
//--- chains edition=2024
// From edition 2024, `let` can be chained with `&&` in conditions and guards.
fn f(a: Option<Option<u8>>) {
    if let Some(b) = a && let Some(c) = b && c > 1 {}
    while true && let Some(_) = a {}
    if (true || false) && let Some(_) = a {}
    match a { Some(b) if let Some(c) = b && c > 1 => {} _ => {} }
}
//--- guard_with_let
// A guard can chain `let` in any edition.
fn f(a: Option<Option<u8>>) {
    match a { Some(b) if let Some(c) = b && c > 1 => {} _ => {} }
}
//--- items edition=2024
// Every stable form of item, generics and where-clause is read.
unsafe extern "C" {
    pub safe fn abs(a: i32) -> i32;
    unsafe fn printf(a: *const u8, ...) -> i32;
    safe static A: u8;
}
pub(crate) struct S<'a, T: ?Sized + 'a, const N: usize = 1>(pub(crate) &'a T, pub (u8, u8)) where T: Send,;
trait T<A = Self>: where Self: Sized { type B<'a>: Sized where Self: 'a; }
impl<A,> T for Vec<A> { type B<'a> = &'a A where A: 'a; }
const _: () = ();
type F = for<'a> unsafe extern "C" fn(name: &'a u8, _: u8) -> !;
fn f<'a, A>(a: &'a A) -> impl Sized + use<'a, A> { abs(1) }
enum E { A = 1, B = 1 << 2, }
//--- destructuring_assignment
// Tuples, arrays, structs and `_` can be assigned to.
struct S { a: u8, b: u8 }
fn f() {
    let (mut a, mut b);
    (a, _) = (1, 2);
    [b, ..] = [1, 2];
    S { a, .. } = S { a, b };
    _ = b;
}
//--- comments
// A shebang, nested comments and each kind of doc comment are read.
#!/usr/bin/env run
/* a /* nested */ comment */
/**/ /***/ //// not documentation
/** Documentation. */
fn f() {
    //! Inner.
    /// On a statement.
    let a = 1;
}
