//--- missing_semicolon_after_let
fn f() {
    let a = 1 //~ error
    let b = 2;
}
//--- missing_semicolon_after_call
fn f() {
    f() //~ error
    f();
}
//--- missing_semicolon_after_macro
fn f() {
    println!("a") //~ error
    println!("b");
}
//--- missing_semicolon_before_brace
fn f() {
    let a = 1 //~ error
}
//--- missing_semicolon_after_use
use std::fmt //~ error

fn f() {}
//--- missing_semicolon_after_tuple_struct
struct A(u8) //~ error

fn f() {}
//--- missing_semicolon_after_unit_struct
struct A

fn f() {} //~ error
//--- missing_semicolon_before_attribute
const A: u8 = 1 //~ error
#[derive(Debug)]
struct B;
//--- comma_for_semicolon
fn f() {
    let a = 1, //~ error
    let b = 2;
}
//--- semicolon_after_struct
struct A { a: u8 }; //~ error
//--- semicolon_after_function
fn f() {}; //~ error
//--- missing_comma_between_fields
struct A {
    a: u8 //~ error
    b: u8,
}
//--- semicolon_between_fields
struct A {
    a: u8; //~ error
    b: u8;
}
//--- missing_comma_between_variants
enum A {
    B
    C, //~ error
}
//--- missing_comma_between_arguments
fn f(a: u8, b: u8) {
    f(1
      2); //~ error
}
//--- missing_comma_between_parameters
fn f(
    a: u8
    b: u8, //~ error
) {}
//--- missing_comma_in_literal
struct A { a: u8, b: u8 }
fn f() -> A {
    A {
        a: 1
        b: 2, //~ error
    }
}
//--- missing_comma_between_arms
fn f(a: u8) -> u8 {
    match a {
        0 => 1 //~ error
        _ => 2,
    }
}
//--- missing_comma_between_path_arms
fn f(a: Option<u8>) -> u8 {
    match a {
        Some(b) => b //~ error
        None => 2,
    }
}
//--- semicolon_after_arm
fn f(a: u8) {
    match a {
        0 => f(1); //~ error
        _ => f(2);
    }
}
//--- thin_arrow_in_arm
fn f(a: u8) {
    match a {
        _ -> f(1), //~ error
    }
}
//--- equals_in_literal
struct A { a: u8 }
fn f() -> A {
    A {
        a = 1, //~ error
    }
}
//--- parameter_without_type
fn f(a) {} //~ error
//--- type_before_name
fn f(u8 a) {} //~ error
//--- return_type_without_arrow
fn f() u8 { 1 } //~ error
//--- colon_for_arrow
fn f(): u8 { 1 } //~ error
//--- empty_return_type
fn f() -> { //~ error
    1
}
//--- function_without_parameters
fn f { //~ error
}
//--- other_keyword_for_fn
function f() {} //~ error
//--- declaration_without_let
fn f() {
    int a = 1; //~ error
}
//--- variable_with_var
fn f() {
    var a = 1; //~ error
}
//--- mut_before_let
fn f() {
    mut let a = 1; //~ error
}
//--- let_at_top
let a = 1; //~ error
//--- constant_without_type
const A = 1; //~ error
//--- keyword_as_name
fn f() {
    let type = 1; //~ error
}
//--- keyword_as_function
fn match() {} //~ error
//--- increment
fn f(mut a: u8) {
    a++; //~ error
}
//--- and_as_word
fn f(a: bool) -> bool {
    a and a //~ error
}
//--- if_without_braces
fn f(a: bool) {
    if a
        f(a); //~ error
}
//--- else_without_braces
fn f(a: bool) {
    if a {
    } else
        f(a); //~ error
}
//--- elif
fn f(a: bool) {
    if a {
    } elif a { //~ error
    }
}
//--- else_alone
fn f() {
    else {} //~ error
}
//--- c_style_for
fn f() {
    for (i = 0; i < 3; i += 1) {} //~ error
}
//--- for_without_in
fn f() {
    for i 0..3 {} //~ error
}
//--- chained_comparison
fn f(a: u8) -> bool {
    1 < a < 3 //~ error
}
//--- generics_without_turbofish
fn f() {
    let a = Vec<u8>::new(); //~ error
}
//--- cast_then_less_than
fn f(a: u8) -> bool {
    a as usize < 3 //~ error
}
//--- cast_then_method
fn f(a: u8) {
    a as u32.pow(2); //~ error
}
//--- struct_literal_in_condition
#[derive(PartialEq)]
struct A { a: u8 }
fn f(a: A) {
    if a == A { a: 1 } {} //~ error
}
//--- ternary
fn f(a: bool) -> u8 {
    a ? 1 : 2 //~ error
}
//--- let_as_value
fn f() {
    let a = (let b = 1); //~ error
}
//--- let_chain_too_early
fn f(a: Option<u8>) {
    if let Some(b) = a && b > 1 {} //~ error
}
//--- let_under_or edition=2024
fn f(a: Option<u8>) {
    if let Some(b) = a || true {} //~ error
}
//--- let_in_parentheses edition=2024
fn f(a: Option<u8>) {
    if (let Some(b) = a && b > 1) && true {} //~ error
}
//--- let_chain_in_parentheses edition=2024
fn f(a: Option<u8>) {
    if (true && let Some(b) = a) {} //~ error
}
//--- brace_before_let_else
fn f(a: Option<u8>) {
    let Some(b) = { a } else { return }; //~ error
}
//--- three_dots_as_value
fn f() {
    let a = ...; //~ error
}
//--- three_dots_as_type
struct A(...); //~ error
//--- three_dots_inside_type
fn f(a: &...) {} //~ E0743
//--- three_dots_as_body
fn f() {
    ... //~ error
}
//--- old_range_pattern
fn f(a: u8) {
    if let 0...9 = a {} //~ E0783
}
//--- open_inclusive_range
fn f() {
    let a = 1..=; //~ E0586
}
//--- unclosed_brace
fn f() {
    if true {
}

fn g() {} //~ error
//--- extra_brace
fn f() {
}
} //~ error
//--- extra_parenthesis
fn f() {
    f());
} //~ error
//--- missing_parenthesis
fn f() {
    f(;
} //~ error
//--- crossed_brackets
fn f() {
    let a = [1, 2); //~ error
}
//--- unclosed_string
fn f() {
    let a = "text; //~ E0765
}
//--- unclosed_comment
fn f() {}
/* /* */ //~ E0758
//--- unclosed_raw_string
const A: &str = r#"text"; //~ E0748
//--- unclosed_character
const A: char = '!; //~ E0762
//--- text_in_single_quotes
const A: &str = 'text'; //~ error
//--- words_in_single_quotes
fn f() {
    println!('two words'); //~ error E0762
}
//--- empty_character
const A: char = ''; //~ error
//--- bad_escapes
const A: &str = "\q"; //~ error
const B: &str = "\x80"; //~ error
const C: &str = "\u{d800}"; //~ error
const D: &[u8] = b"é"; //~ error
const E: &str = "first
  \d"; //~ error
//--- bad_numbers
const A: u8 = 0x; //~ E0768
const B: u8 = 0b12; //~ error
const C: f32 = 1e; //~ error
const D: f32 = 0x1.5; //~ error
//--- bad_suffixes
const A: u8 = 1u7; //~ error
const B: f32 = 1.0u8; //~ error
const C: &str = "a"b; //~ error
const D: u128 = 340282366920938463463374607431768211456; //~ error
//--- fraction_without_whole_part
const A: f32 = .5; //~ error
//--- full_width_semicolon
fn f() {
    let a = 1； //~ error
}
//--- full_width_parentheses
fn f（） {} //~ error
//--- curly_quotes
const A: &str = “text”; //~ error
//--- ideographic_space
fn f() {
　　let a = 1; //~ error
}
//--- emoji_name
fn f() {
    let 🦀 = 1; //~ error
}
//--- reserved_prefix
macro_rules! m { ($($t:tt)*) => {} }
m!(z"a"); //~ error
//--- guarded_string edition=2024
macro_rules! m { ($($t:tt)*) => {} }
m!(#"a"#); //~ error
//--- doc_comment_at_end_of_block
fn f() {
    let a = 1;
    /// Nothing follows. //~ E0585
}
//--- doc_comment_at_end_of_trait
trait A {
    /// Nothing follows. //~ E0584
}
//--- doc_comment_at_end_of_file
fn f() {}
/// Nothing follows. //~ error
//--- doc_comment_after_field
struct A {
    a: u8, /// Too late. //~ E0585
}
//--- inner_doc_comment_too_late
fn f() {}
//! Too late. //~ E0753
fn g() {}
//--- inner_attribute_too_late
fn f() {}
#![allow(unused)] //~ error
fn g() {}
//--- ambiguous_plus
fn f(a: &dyn std::fmt::Debug + Send) {} //~ error
//--- plus_after_reference
fn f(a: &u8 + Send) {} //~ E0178
//--- pointer_without_mutability
fn f(a: *u8) {} //~ error
//--- lifetime_after_mut
fn f<'a>(a: &mut 'a u8) {} //~ error
//--- field_with_let
struct A {
    let a: u8, //~ error
}
//--- mutable_field
struct A {
    mut a: u8, //~ error
}
//--- method_inside_struct
struct A {
    a: u8,
    fn f() {} //~ error
}
//--- struct_inside_impl
struct A;
impl A {
    struct B; //~ error
}
//--- two_bad_functions
fn f() {
    let = 1; //~ error
}
fn g() {
    1 +; //~ error
}
//--- trailing_dot
fn f(a: String) {
    a.
} //~ error
//--- single_colon_in_path
fn f() {
    let a = String:new(); //~ error
}
//--- expression_in_pattern
fn f(a: u8) {
    match a {
        1 + 1 => {} //~ error
        _ => {}
    }
}
//--- async_too_early edition=2015
async fn f() {} //~ E0670
//--- arm_without_body
fn f(a: u8) {
    match a {
        0 => {}
        _ //~ error
    }
}
//--- unfinished_signature
fn f(a: u8) -> u8 //~ error
//--- unfinished_trait_method
trait A {
    fn f(&self) //~ error
    fn g(&self);
}
//--- unfinished_last_trait_method
trait A {
    fn f(&self) //~ error
}
//--- comma_after_base
struct A { a: u8 }
fn f(b: A) -> A {
    A {
        ..b, //~ error
    }
}
//--- missing_value
fn f() {
    let a =
    let b = 1; //~ error
}
//--- missing_equals
fn f() {
    let a 1; //~ error
}
//--- missing_brace_line
fn f()
    let a = 1; //~ error
//--- semicolon_before_else
fn f(a: bool) {
    if a {};
    else {} //~ error
}
//--- question_marks
fn f(a: u8) {
    let b = ???; //~ error
}
//--- question_mark_type
fn f(a: ???) {} //~ error
//--- question_mark_item
??? fn f() {} //~ error
//--- question_mark_use
use ???; //~ error
//--- empty_type_annotation
fn f(a:) {} //~ error
//--- comment_as_value
fn f() {
    let a = /* here */; //~ error
}
//--- unfinished_condition
fn f(a: u8) {
    if a == { //~ error
        f(a);
    }
}
//--- expression_in_cfg
#[cfg(&test)] //~ error
fn f() {}
//--- unclosed_byte
// A byte literal ends with a quote.
const LETTER: u8 = b'a; //~ E0763
//--- unclosed_byte_string
// A byte string ends with a quote.
const WORD: &[u8] = b"word; //~ E0766
