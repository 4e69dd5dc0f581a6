//--- format_specifications
fn f(a: u8, width: usize, name: &str) {
    println!("{} {0:?} {a:#x} {name:>width$} {:^+#010.3e} {{}} {b:*<5}", a, 1.0, b = 'c');
    println!("{:.*} {2:1$} {:.p$} { } {:02X?}", 2, 3usize, 4.0, 5, [1], p = 1);
    print!(concat!("{}", 1, "\n"), stringify!(a + b),);
    eprintln!();
    let _: String = format!(r#"{:p} {a:b} {a:o}"#, &a);
}
//--- too_few_arguments
fn f() {
    println!("{} {}", 1); //~ error
    println!("{2}", 1); //~ error
}
//--- too_many_arguments
fn f() {
    println!("{}",
        1,
        2); //~ error
    println!("a", b = 1); //~ error
}
//--- bad_format_strings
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
fn f() {
    println!("first
        {missing}"); //~ E0425
    println!(concat!("{", "a}")); //~ error
}
//--- formatting_traits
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
fn f(s: String) -> String {
    println!("{} {s}", s);
    assert_eq!(s, s);
    let c = std::cell::RefCell::new(s);
    format!("{}", c.borrow())
}
//--- moved_then_printed
fn f(s: String) {
    drop(s);
    println!(
        "{}",
        s //~ E0382
    );
}
//--- moved_then_compared
fn f(s: String) {
    drop(s);
    assert_eq!( //~ E0382
        s,
        "a"
    );
}
//--- writing
fn f(s: &mut String, o: &mut std::fmt::Formatter) -> std::fmt::Result {
    write!(o, "{}", 1)?;
    writeln!(o)?;
    write!(
        s, //~ E0599
        "a")
}
//--- assertions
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
fn f() {
    assert!(); //~ error
    assert_eq!(1); //~ error
    assert_eq!(); //~ error
}
//--- panics
fn f(a: u8) -> u8 {
    match a { 0 => panic!(), 1 => todo!("{a}"), 2 => unimplemented!(), 3 => unreachable!("{}", a), _ => panic!("{}", a) }
}
fn g(a: u8) { panic!(a) } //~ error
//--- panics_2018 edition=2018
fn f(a: u8) { panic!(a); panic!("{}"); assert!(true, a); unreachable!(a); panic!("{}", a) }
//--- panics_in_constants
const fn f(a: &str) { assert!(true); assert!(true, "a"); panic!("{}", a); todo!(); unreachable!(); unimplemented!() }
const fn g(a: u8) { panic!("{a} b") } //~ E0015
const fn h() { println!("a") } //~ E0015
const fn i() { assert_eq!(1, 1) } //~ E0015
//--- vectors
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
fn f() {
    let a = vec![]; //~ E0282
}
//--- small_macros
fn f(a: Option<u8>) -> (bool, u32, &'static str, Option<&'static str>, (u8, u8)) {
    let b = matches!(a, Some(1 | 2) | None if cfg!(unix),);
    dbg!();
    let p: *const u8 = std::ptr::addr_of!(*&1);
    (b, line!() + column!(), concat!(file!(), module_path!(), 'c', -1, 1.5, true), option_env!("A"), dbg!(1, 2))
}
//--- dbg_moves
fn f(a: String) {
    dbg!(a);
    a; //~ E0382
}
//--- thread_locals
use std::cell::{Cell, RefCell};
thread_local!(static A: Cell<u8> = Cell::new(1));
thread_local! {
    pub static B: RefCell<Vec<u8>> = const { RefCell::new(Vec::new()) };
    /// Text.
    static C: u8 = 1;
}
fn f() -> u8 { B.with(|b| b.borrow_mut().push(A.get())); C.with(|c| *c) }
//--- pinning
use std::pin::{Pin, pin};
fn f() { let a: Pin<&mut String> = pin!(String::new()); let b = pin!(1); drop((a, b)); }
//--- old_try edition=2015
fn f() -> Result<u8, Box<std::error::Error>> { Ok(try!("1".parse::<u8>())) }
//--- selected_by_cfg
cfg_select! { windows => { fn f() -> Missing {} } _ => { fn f() -> u8 { cfg_select! { unix => 1, _ => "a", } } } }
//--- compile_error
#[cfg(windows)]
compile_error!("not this one");
compile_error!("this one"); //~ error
//--- unknown_macros
fn f() { printline!("a"); } //~ error
fn g() { std::missing!(); } //~ E0433
fn h() { pin!(1); } //~ error
//--- call_as_pattern
fn f(a: Option<u8>) { match a { todo!() => {} } } //~ E0532
//--- environment_undecided
const A: &str = env!("HOME"); //~ unsupported
//--- raw_names_in_format
fn f(r#type: u8) { println!("{type} {a}", a = r#type); println!("{type}", r#type = 1); }
//--- self_in_format
#[derive(Debug)]
struct S;
impl S { fn f(&self) { println!("{self:?}"); } }
//--- width_forms
fn f(w: usize) { println!("{:0w$} {:>0$} {:+.0} {:#?} {:\u{20}<3} {:}<3} {:.} {: >4} {:<}", w, 1, 1.0, 1, 1, 1, 1.0, 1, 1); }
//--- named_used_by_position
fn f() { println!("{} {}", a = 1, b = 2); println!("{0} {a}", a = 1); }
//--- space_before_name
fn f(a: u8) { println!("{ a }"); } //~ error
//--- space_after_colon
fn f(a: u8) { println!("{: ?} {a :?} {a:? }", a); } //~ error
//--- format_through_macro
macro_rules! log { ($($a:tt)*) => { println!("[log] {}", format_args!($($a)*)) } }
macro_rules! fixed { ($f:literal, $a:expr) => { println!($f, $a) } }
macro_rules! by_expr { ($f:expr) => { println!($f) } }
macro_rules! text { () => { "{}" } }
fn f(a: u8) { log!("{a} {}", 1); fixed!("{a} {}", 1); by_expr!("{a}"); println!(text!(), 1); }
//--- format_method_on_literal
fn f() { println!("a".to_string()); } //~ error
//--- parenthesized_format
fn f() { println!(("a")); } //~ error
//--- byte_format
fn f() { println!(b"a"); } //~ error
//--- trailing_commas
fn f(o: &mut std::fmt::Formatter) { assert!(true,); panic!("a",); writeln!(o,); println!("a",); assert_eq!(1, 1,); vec![1,]; }
//--- lone_comma
fn f() { println!(,); } //~ error
//--- vec_trailing_after_count
fn f() { vec![1; 2,]; } //~ error
//--- write_without_format
fn f(o: &mut std::fmt::Formatter) { write!(o); } //~ error
//--- write_without_target
fn f(o: &mut std::fmt::Formatter) { write!("a"); } //~ error
//--- write_with_format_first
fn f(o: &mut std::fmt::Formatter) {
    write!("{}", 1); //~ error
}
//--- other_delimiters
fn f() -> Vec<u8> { println!["a"]; println!{"a"} vec!(1); vec!{1}.len(); vec!{1} }
//--- brace_macro_not_unit
fn f() { vec!{1} f(); } //~ E0308
//--- panic_as_tail_statement
fn f() -> u8 { panic!(); }
fn g() -> u8 { unreachable!{} }
fn h() -> u8 { assert!(false); } //~ E0308
//--- assert_with_reference
fn f(a: &bool) { assert!(a); }
//--- assert_assignment
fn f(mut a: u8) {
    assert!(a = 1); //~ E0308
}
//--- assert_eq_format_mismatch
fn f() {
    assert_eq!(1, 1, "{}"); //~ error
}
//--- assert_eq_message_not_literal
fn f(s: &str) {
    assert_eq!(1, 1, s); //~ error
}
//--- assert_eq_three_values
fn f() {
    assert_eq!(1, 1, 1); //~ error
}
//--- assert_eq_empty_vec
fn f(a: Vec<u8>) {
    assert_eq!(a, vec![]);
    assert_eq!(a, []);
}
//--- assert_eq_missing_value
fn f(a: u8) {
    assert_eq!(a, ); //~ error
}
//--- assert_eq_blank
fn f(a: u8) {
    assert_eq!(a, __); //~ E0425
}
//--- prefixed_panics_in_constants
const fn f() { todo!("a") } //~ E0015
const fn g() { unreachable!("a") } //~ E0015
//--- panics_in_constants_2018 edition=2018
const fn f(a: &'static str) { panic!("a"); panic!(a); assert!(true, "{}"); panic!(concat!("a", "b")) }
const fn g() { unreachable!("a") } //~ E0015
//--- literals_are_not_borrowed
fn f() { let a = { let b = format_args!("{} {}", 1, "a"); b }; a; }
fn g() { let a = { let b = format_args!("{:?}", 1); b }; a; } //~ E0716
const fn h() { format_args!("{}", 1); } //~ E0015
//--- bare_panic_coerces edition=2018
fn f() { let a: &u8 = &panic!(); }
fn g() { let a: &u8 = &panic!("a"); } //~ E0308
