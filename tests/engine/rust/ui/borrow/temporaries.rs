//--- extension
// A `let` extends the temporaries that it borrows directly, but not those passed to a call.
struct Holder<'a> { s: &'a String }
fn id<T>(t: T) -> T { t }
fn extended(flag: bool) {
    let a = &String::new();
    let b = Holder { s: &String::new() };
    let c = (&String::new(), 1);
    let d = if flag { &String::new() } else { a };
    let ref e = String::new();
    let f = &(String::new(), 1).0;
    let g = Some(&String::new());
    drop((a, b, c, d, e, f, g));
}
fn not_extended() {
    let a = id(&String::new()); //~ E0716
    let b = String::new().as_str(); //~ E0716
    let c;
    c = &String::new(); //~ E0716
    drop((a, b, c));
}
//--- promotion
// A borrowed constant expression without a destructor or a cell is promoted, and lives for ever.
const NONE: Option<std::cell::Cell<u8>> = None;
const LIST: Vec<u8> = Vec::new();
const fn one() -> i32 { 1 }
struct Loud;
impl Drop for Loud { fn drop(&mut self) {} }
fn promoted() {
    let _: &'static i32 = &(1 + 2 * 3 / 4);
    let _: &'static [Option<String>] = &[None, None];
    let _: &'static _ = &NONE;
    let _: &'static mut [u8] = &mut [];
    let _: &'static usize = &std::mem::size_of::<u8>();
    let _: &'static _ = &(&1, "a", i32::MAX as u8);
    let _: &'static i32 = &[1, 2][1];
    let _: &'static i32 = &const { one() };
    let _: &'static _ = &(1..=2);
}
fn refused(n: i32) {
    let a: &'static i32 = &one(); //~ E0716
    let b: &'static i32 = &(n + 1); //~ E0716
    let c: &'static mut i32 = &mut 1; //~ E0716
    let d: &'static Loud = &Loud; //~ E0716
    let e: &'static _ = &std::cell::Cell::new(1); //~ E0716
    let f: &'static _ = &LIST; //~ E0716
    let g: &'static i32 = &(1 / (1 - 0)); //~ E0716
}
const fn id<T>(t: T) -> T { t }
const IN_CONSTANT: &i32 = id(&one());
static OWNED: &Vec<u8> = &Vec::new();
//--- tail-2021
// Up to edition 2021, the temporaries of a block's last expression outlive the block's variables.
fn length() -> usize {
    let c = std::cell::RefCell::new(String::new());
    c.borrow().len() //~ E0597
}
fn through_block() -> usize {
    { String::new().as_str() }.len()
}
//--- tail-2024 edition=2024
// From edition 2024, the temporaries of a block's last expression end with the block.
fn length() -> usize {
    let c = std::cell::RefCell::new(String::new());
    c.borrow().len()
}
fn through_block() -> usize {
    { String::new().as_str() }.len() //~ E0716
}
//--- if-let-2021
// Up to edition 2021, the temporaries of an `if let` last through its `else`.
struct Lock<'a>(&'a mut i32);
impl Drop for Lock<'_> { fn drop(&mut self) {} }
impl Lock<'_> { fn get(&self) -> Option<i32> { None } }
fn otherwise(mut n: i32) {
    if let Some(_) = Lock(&mut n).get() {} else { n = 1; }; //~ E0506
}
fn condition(mut n: i32) {
    if Lock(&mut n).get().is_some() { n = 1; }
    let Some(_) = Lock(&mut n).get() else { n = 1; return };
    n = 2;
}
fn scrutinee(mut n: i32) {
    match Lock(&mut n).get() { _ => n = 1 }; //~ E0506
}
//--- if-let-2024 edition=2024
// From edition 2024, the temporaries of an `if let` end before its `else`.
struct Lock<'a>(&'a mut i32);
impl Drop for Lock<'_> { fn drop(&mut self) {} }
impl Lock<'_> { fn get(&self) -> Option<i32> { None } }
fn otherwise(mut n: i32) {
    if let Some(_) = Lock(&mut n).get() {} else { n = 1; };
}
fn then(mut n: i32) {
    if let Some(m) = Lock(&mut n).get() && m > 0 { n = 1; }; //~ E0506
}
//--- suspended-blocks
// An async block's borrows last until its drop only if it holds something to drop across an `await`.
async fn pause() {}
fn nothing_to_drop(mut n: u8) {
    let f = async { n };
    n = 1;
}
fn ready(mut n: u8) {
    let f = async { std::future::ready(n).await };
    n = 1;
}
fn pending_call(mut n: u8) {
    let f = async { pause().await; n };
    n = 1; //~ E0506
}
fn owns_a_string(mut n: u8, s: String) {
    let f = async { drop(s); n };
    n = 1;
}
fn keeps_a_string(mut n: u8) {
    let f = async { let s = String::new(); std::future::ready(n).await };
    n = 1; //~ E0506
}
//--- promoted-places
// A part of a constant is promoted only if it is sure to exist.
const A: [u8; 2] = [1, 2];
const R: &[u8; 2] = &[1, 2];
const Z: [u8; 0] = [];
static S: u8 = 1;
const OPEN: Option<std::cell::Cell<u8>> = { let none = None; none };
fn any_index(i: usize) -> &'static u8 { &A[i] }
fn behind_reference(i: usize) -> &'static u8 { &R[i] }
fn past_the_end() -> &'static u8 { &A[2] }
fn empty() -> &'static u8 { &Z[0] }
fn range() -> &'static [u8] { &A[1..] }
fn method() -> &'static [u8] { A.as_slice() }
fn after_statements() -> &'static u8 { &{ range(); 1 } }
fn broken_out(n: u8) -> &'static u8 { &'a: { if n > 0 { break 'a n; } 1 } } //~ E0515
fn chosen(c: bool) -> &'static u8 { &if c { 1 } else { 2 } } //~ E0515
fn copied_static() -> &'static u8 { &(S + 1) } //~ E0515
fn holds_static() -> &'static &'static u8 { &&S } //~ E0515
fn dereferenced() -> &'static u8 { &(R[0] + 1) } //~ E0515
fn by_value() -> &'static Option<std::cell::Cell<u8>> { &OPEN }
fn logical() -> &'static bool { &(true && false) } //~ E0515
fn compared() -> &'static bool { &(1 < 2) }
fn text() -> &'static [&'static str] { &["a", concat!("b", "c")] }
fn updated() -> &'static std::ops::Range<u8> { &std::ops::Range { start: 1, ..(0..2) } }
fn function() -> &'static dyn Fn() { &|| () }
fn duration() -> &'static std::time::Duration { &std::time::Duration::from_secs(1) } //~ E0515
fn nanoseconds() -> &'static std::time::Duration { &std::time::Duration::from_nanos(1) } //~ E0515
fn pattern() -> &'static u8 { let (ref a, _) = (1, 2); a }
fn ergonomic() -> &'static u8 { match &Some(1) { Some(a) => a, None => &0 } }
fn literal_arguments() -> std::fmt::Arguments<'static> { format_args!("a") }
fn inlined_arguments() -> std::fmt::Arguments<'static> { format_args!("{} {}", "a", 1) }
fn constant_arguments() -> std::fmt::Arguments<'static> { format_args!("{:?}", A) } //~ E0515
fn unit() -> &'static mut () { &mut () } //~ E0515

//--- a-division-is-promoted-only-if-its-divisor-is-known-to-be-safe
// A division is promoted only if its divisor is known not to be zero.
const ZERO: u8 = 2 - 2;
const TWO: u8 = 2;
const BACK: i8 = -1;
trait Scale { const BY: u8; }
fn safe() -> &'static u8 { &(8 / TWO) }
fn negated() -> &'static i8 { &(8 / BACK) }
fn limit() -> &'static u8 { &(8 % u8::MAX) }
fn by_zero() { let _kept: &'static u8 = &(8 / ZERO); } //~ E0716
fn generic<S: Scale>() { let _kept: &'static u8 = &(8 / S::BY); } //~ E0716
fn parameter<const N: u8>() { let _kept: &'static u8 = &(8 / N); } //~ E0716
//--- calls-are-promoted-only-where-sure-to-run
// A call of a `const fn` is promoted only in the part of an initialiser that is sure to run.
const fn one() -> u8 { 1 }
const fn pass(x: &u8) -> &u8 { x }
const BEFORE: &u8 = { let x = pass(&one()); if true {} x };
const IRREFUTABLE: &u8 = match (1, 2) { (x, _) => pass(&one()) };
const AFTER: &u8 = { if true {} pass(&one()) }; //~ E0716
const LOOPED: &u8 = loop { break pass(&one()) }; //~ E0716
fn inline() { let x = const { pass(&one()) }; } //~ E0716
//--- a-value-given-in-one-place-is-promoted
// A branching expression is promoted if only one place gives its value.
fn branch(c: bool) -> &'static u8 { &if c { 1 } else { panic!() } }
fn arm(n: u8) -> &'static u8 { &match n { _ => 2 } }
fn broken() -> &'static u8 { &loop { break 1 } }
fn two(c: bool) -> &'static u8 { &'a: { if c { break 'a 1; } 2 } } //~ E0515
//--- division-by-minus-one-and-statics
// A division by -1 is promoted only if it cannot overflow, and a static's value only in a static.
const FIVE: i32 = 5;
static ONE: u8 = 1;
const fn pass<T>(x: T) -> T { x }
static NEXT: &u8 = pass(&(ONE + 1));
const TWICE: &&u8 = pass(&&ONE); //~ E0716
fn named() -> &'static i32 { &(FIVE / -1) }
fn least() -> &'static i32 { &(i32::MIN / -1) } //~ E0515
