//--- format_specifications
// Format strings take positions, names, captures, widths, precisions and every style.
fn f(a: u8, width: usize, name: &str) {
    println!("{} {0:?} {a:#x} {name:>width$} {:^+#010.3e} {{}} {b:*<5}", a, 1.0, b = 'c');
    println!("{:.*} {2:1$} {:.p$} { } {:02X?}", 2, 3usize, 4.0, 5, [1], p = 1);
    print!(concat!("{}", 1, "\n"), stringify!(a + b),);
    eprintln!();
    let _: String = format!(r#"{:p} {a:b} {a:o}"#, &a);
}
//--- too_few_arguments
// Each placeholder needs an argument.
fn f() {
    println!("{} {}", 1); //~ error
    println!("{2}", 1); //~ error
}
//--- too_many_arguments
// Each argument needs a placeholder.
fn f() {
    println!("{}",
        1,
        2); //~ error
    println!("a", b = 1); //~ error
}
//--- bad_format_strings
// A format string is a literal with well-formed placeholders.
fn f(s: &str) {
    println!("{"); //~ error
    println!("}"); //~ error
    println!("{:z}", 1); //~ error
    println!("{s.len()}"); //~ error
    println!(s); //~ error
    print!(); //~ error
    println!("{}" 1); //~ error
    println!("{a} {}", a = 1, 2); //~ error
    println!(1); //~ error
    println!("{?}", 1); //~ error
    println!("{:?#}", 1); //~ error
}
//--- captures
// A captured name must be in scope, and a string made by a macro captures nothing.
fn f() {
    println!("first
        {missing}"); //~ E0425
    println!(concat!("{", "a}")); //~ error
}
//--- formatting_traits
// Each placeholder needs its formatting trait, and a width is a `usize`.
struct S;
fn f(s: S) {
    println!("{}",
        s); //~ E0277
    println!(
        "{s:?}"); //~ E0277
    println!("{:x}", 1.0); //~ E0277
    println!("{:1$}", 1, 2u8); //~ E0308
}
//--- arguments_are_borrowed
// Formatting and asserting only borrow their arguments.
fn f(s: String) -> String {
    println!("{} {s}", s);
    assert_eq!(s, s);
    let c = std::cell::RefCell::new(s);
    format!("{}", c.borrow())
}
//--- moved_then_printed
// A moved value that is printed is reported at the argument.
fn f(s: String) {
    drop(s);
    println!(
        "{}",
        s //~ E0382
    );
}
//--- moved_then_compared
// A moved value that is compared is reported at the macro.
fn f(s: String) {
    drop(s);
    assert_eq!( //~ E0382
        s,
        "a"
    );
}
//--- writing
// `write!` needs a `write_fmt` method in scope.
fn f(s: &mut String, o: &mut std::fmt::Formatter) -> std::fmt::Result {
    write!(o, "{}", 1)?;
    writeln!(o)?;
    write!(
        s, //~ E0599
        "a")
}
//--- assertions
// An assertion needs a `bool`, or two values that can be compared and shown.
struct S;
#[derive(PartialEq)]
struct P;
fn f() {
    assert!(1); //~ E0308
    assert_eq!(
        1u8,
        2u16); //~ E0308
    assert_eq!( //~ E0369 E0277
        S,
        S);
    assert_ne!( //~ E0277
        P,
        P);
    assert_eq!(
        1u8,
        "a"); //~ E0308
    debug_assert!(true, "{}", 1);
    debug_assert_eq!(1, 1, "a",);
    assert!( //~ E0600
        Some(1));
}
//--- assertions_need_arguments
// An assertion needs its arguments.
fn f() {
    assert!(); //~ error
    assert_eq!(1); //~ error
    assert_eq!(); //~ error
}
//--- panics
// The panicking macros diverge, and from edition 2021 need a format string.
fn f(a: u8) -> u8 {
    match a { 0 => panic!(), 1 => todo!("{a}"), 2 => unimplemented!(), 3 => unreachable!("{}", a), _ => panic!("{}", a) }
}
fn g(a: u8) { panic!(a) } //~ error
//--- panics_2018 edition=2018
// Before edition 2021, `panic!` with one argument takes any value and formats nothing.
fn f(a: u8) { panic!(a); panic!("{}"); assert!(true, a); unreachable!(a); panic!("{}", a) }
//--- panics_in_constants
// In a `const fn`, a panic may show a literal or one `&str`, and nothing else is formatted.
const fn f(a: &str) { assert!(true); assert!(true, "a"); panic!("{}", a); todo!(); unreachable!(); unimplemented!() }
const fn g(a: u8) { panic!("{a} b") } //~ E0015
const fn h() { println!("a") } //~ E0015
const fn i() { assert_eq!(1, 1) } //~ E0015
//--- vectors
// The elements of `vec!` have one type, and a repeated one is `Clone`.
struct S;
const EMPTY: Vec<u8> = vec![];
fn f() {
    let a: Vec<Box<dyn Send>> = vec![Box::new(1), Box::new("a"),];
    let b = vec![1,
        "a"]; //~ E0308
    let c = vec![
        S; 2]; //~ E0277
    let d: Vec<u8> = vec![
        1u16]; //~ E0308
}
//--- vector_of_unknown
// An empty `vec!` needs its element type from somewhere.
fn f() {
    let a = vec![]; //~ E0282
}
//--- small_macros
// The small standard macros have their documented types.
fn f(a: Option<u8>) -> (bool, u32, &'static str, Option<&'static str>, (u8, u8)) {
    let b = matches!(a, Some(1 | 2) | None if cfg!(unix),);
    dbg!();
    let p: *const u8 = std::ptr::addr_of!(*&1);
    (b, line!() + column!(), concat!(file!(), module_path!(), 'c', -1, 1.5, true), option_env!("A"), dbg!(1, 2))
}
//--- dbg_moves
// `dbg!` takes its argument by value.
fn f(a: String) {
    dbg!(a);
    a; //~ E0382
}
//--- thread_locals
// `thread_local!` declares keys, with or without `const`.
use std::cell::{Cell, RefCell};
thread_local!(static A: Cell<u8> = Cell::new(1));
thread_local! {
    pub static B: RefCell<Vec<u8>> = const { RefCell::new(Vec::new()) };
    /// Text.
    static C: u8 = 1;
}
fn f() -> u8 { B.with(|b| b.borrow_mut().push(A.get())); C.with(|c| *c) }
//--- pinning
// `pin!` gives a `Pin<&mut T>` that lasts for the block.
use std::pin::{Pin, pin};
fn f() { let a: Pin<&mut String> = pin!(String::new()); let b = pin!(1); drop((a, b)); }
//--- old_try edition=2015
// Edition 2015 has `try!`.
fn f() -> Result<u8, Box<std::error::Error>> { Ok(try!("1".parse::<u8>())) }
//--- selected_by_cfg
// `cfg_select!` keeps only the first arm that holds.
cfg_select! { windows => { fn f() -> Missing {} } _ => { fn f() -> u8 { cfg_select! { unix => 1, _ => "a", } } } }
//--- compile_error
// `compile_error!` is an error unless `cfg` removes it.
#[cfg(windows)]
compile_error!("not this one");
compile_error!("this one"); //~ error
//--- unknown_macros
// A macro must exist and be in scope.
fn f() { printline!("a"); } //~ error
fn g() { std::missing!(); } //~ E0433
fn h() { pin!(1); } //~ error
//--- call_as_pattern
// A macro that expands to a call is no pattern.
fn f(a: Option<u8>) { match a { todo!() => {} } } //~ E0532
//--- environment_undecided
// `env!` depends on the machine, and is left undecided.
const A: &str = env!("HOME"); //~ unsupported
//--- raw_names_in_format
// A format string names a raw identifier without its `r#`.
fn f(r#type: u8) { println!("{type} {a}", a = r#type); println!("{type}", r#type = 1); }
//--- self_in_format
// A format string can capture `self`.
#[derive(Debug)]
struct S;
impl S { fn f(&self) { println!("{self:?}"); } }
//--- width_forms
// Fill, alignment, width and precision combine freely.
fn f(w: usize) { println!("{:0w$} {:>0$} {:+.0} {:#?} {:\u{20}<3} {:}<3} {:.} {: >4} {:<}", w, 1, 1.0, 1, 1, 1, 1.0, 1, 1); }
//--- named_used_by_position
// A named argument can also be used by its position.
fn f() { println!("{} {}", a = 1, b = 2); println!("{0} {a}", a = 1); }
//--- space_before_name
// A placeholder cannot start with a space.
fn f(a: u8) { println!("{ a }"); } //~ error
//--- space_after_colon
// A space cannot stand between `:` and `?`.
fn f(a: u8) { println!("{: ?} {a :?} {a:? }", a); } //~ error
//--- format_through_macro
// A format string may be passed through a macro, or be made by one.
macro_rules! log { ($($a:tt)*) => { println!("[log] {}", format_args!($($a)*)) } }
macro_rules! fixed { ($f:literal, $a:expr) => { println!($f, $a) } }
macro_rules! by_expr { ($f:expr) => { println!($f) } }
macro_rules! text { () => { "{}" } }
fn f(a: u8) { log!("{a} {}", 1); fixed!("{a} {}", 1); by_expr!("{a}"); println!(text!(), 1); }
//--- format_method_on_literal
// A format string cannot be a method call on a literal.
fn f() { println!("a".to_string()); } //~ error
//--- parenthesized_format
// A format string cannot be in parentheses.
fn f() { println!(("a")); } //~ error
//--- byte_format
// A format string cannot be a byte string.
fn f() { println!(b"a"); } //~ error
//--- trailing_commas
// The standard macros allow a trailing comma.
fn f(o: &mut std::fmt::Formatter) { assert!(true,); panic!("a",); writeln!(o,); println!("a",); assert_eq!(1, 1,); vec![1,]; }
//--- lone_comma
// A comma alone is no format string.
fn f() { println!(,); } //~ error
//--- vec_trailing_after_count
// `vec![x; n]` allows no trailing comma.
fn f() { vec![1; 2,]; } //~ error
//--- write_without_format
// `write!` needs a format string.
fn f(o: &mut std::fmt::Formatter) { write!(o); } //~ error
//--- write_without_target
// `write!` needs a destination.
fn f(o: &mut std::fmt::Formatter) { write!("a"); } //~ error
//--- write_with_format_first
// `write!` takes its destination first.
fn f(o: &mut std::fmt::Formatter) {
    write!("{}", 1); //~ error
}
//--- other_delimiters
// A macro call may use any of the three delimiters.
fn f() -> Vec<u8> { println!["a"]; println!{"a"} vec!(1); vec!{1}.len(); vec!{1} }
//--- brace_macro_not_unit
// A macro statement in braces without `;` must have type `()`.
fn f() { vec!{1} f(); } //~ E0308
//--- panic_as_tail_statement
// A panic as the last statement diverges, and an assertion does not.
fn f() -> u8 { panic!(); }
fn g() -> u8 { unreachable!{} }
fn h() -> u8 { assert!(false); } //~ E0308
//--- assert_with_reference
// `assert!` accepts a `&bool`, as it applies `!`.
fn f(a: &bool) { assert!(a); }
//--- assert_assignment
// An assignment is no condition for `assert!`.
fn f(mut a: u8) {
    assert!(a = 1); //~ E0308
}
//--- assert_eq_format_mismatch
// The message of `assert_eq!` is checked as a format string.
fn f() {
    assert_eq!(1, 1, "{}"); //~ error
}
//--- assert_eq_message_not_literal
// The message of `assert_eq!` must be a literal.
fn f(s: &str) {
    assert_eq!(1, 1, s); //~ error
}
//--- assert_eq_three_values
// `assert_eq!` compares two values, not three.
fn f() {
    assert_eq!(1, 1, 1); //~ error
}
//--- assert_eq_empty_vec
// A vector can be compared with an empty `vec!` or array.
fn f(a: Vec<u8>) {
    assert_eq!(a, vec![]);
    assert_eq!(a, []);
}
//--- assert_eq_missing_value
// `assert_eq!` needs its second value.
fn f(a: u8) {
    assert_eq!(a, ); //~ error
}
//--- assert_eq_blank
// A blank left in an exercise is an unknown name.
fn f(a: u8) {
    assert_eq!(a, __); //~ E0425
}
//--- prefixed_panics_in_constants
// `todo!` and `unreachable!` with a message format it, which a `const fn` cannot.
const fn f() { todo!("a") } //~ E0015
const fn g() { unreachable!("a") } //~ E0015
//--- panics_in_constants_2018 edition=2018
// Before edition 2021, a `const fn` may panic with any `&'static str`.
const fn f(a: &'static str) { panic!("a"); panic!(a); assert!(true, "{}"); panic!(concat!("a", "b")) }
const fn g() { unreachable!("a") } //~ E0015
//--- literals_are_not_borrowed
// `format_args!` inlines integer and string literals, but still cannot run at compile time.
fn f() { let a = { let b = format_args!("{} {}", 1, "a"); b }; a; }
fn g() { let a = { let b = format_args!("{:?}", 1); b }; a; } //~ E0716
const fn h() { format_args!("{}", 1); } //~ E0015
//--- bare_panic_coerces edition=2018
// Before edition 2021, only a bare `panic!()` coerces behind a reference.
fn f() { let a: &u8 = &panic!(); }
fn g() { let a: &u8 = &panic!("a"); } //~ E0308
