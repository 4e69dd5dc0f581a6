//--- missing_semicolon_after_let
// A `;` missing after a `let` is reported at the end of that line.
fn f() {
    let a = 1 //~ error
    let b = 2;
}
//--- missing_semicolon_after_call
// A `;` missing after a call is reported at the end of that line.
fn f() {
    f() //~ error
    f();
}
//--- missing_semicolon_after_macro
// A `;` missing after a macro call is reported at the end of that line.
fn f() {
    println!("a") //~ error
    println!("b");
}
//--- missing_semicolon_before_brace
// A `let` needs its `;` even before `}`.
fn f() {
    let a = 1 //~ error
}
//--- missing_semicolon_after_use
// An import ends with `;`.
use std::fmt //~ error

fn f() {}
//--- missing_semicolon_after_tuple_struct
// A tuple struct ends with `;`.
struct A(u8) //~ error

fn f() {}
//--- missing_semicolon_after_unit_struct
// A `;` missing after a unit struct is reported at what follows.
struct A

fn f() {} //~ error
//--- missing_semicolon_before_attribute
// A `;` missing before an attribute is reported at the end of its own line.
const A: u8 = 1 //~ error
#[derive(Debug)]
struct B;
//--- comma_for_semicolon
// A statement does not end with `,`.
fn f() {
    let a = 1, //~ error
    let b = 2;
}
//--- semicolon_after_struct
// A struct with braces takes no `;`.
struct A { a: u8 }; //~ error
//--- semicolon_after_function
// A function takes no `;` after its body.
fn f() {}; //~ error
//--- missing_comma_between_fields
// Fields are separated by `,`.
struct A {
    a: u8 //~ error
    b: u8,
}
//--- semicolon_between_fields
// Fields are not separated by `;`.
struct A {
    a: u8; //~ error
    b: u8;
}
//--- missing_comma_between_variants
// Variants are separated by `,`.
enum A {
    B
    C, //~ error
}
//--- missing_comma_between_arguments
// Arguments are separated by `,`.
fn f(a: u8, b: u8) {
    f(1
      2); //~ error
}
//--- missing_comma_between_parameters
// Parameters are separated by `,`.
fn f(
    a: u8
    b: u8, //~ error
) {}
//--- missing_comma_in_literal
// The fields of a struct literal are separated by `,`.
struct A { a: u8, b: u8 }
fn f() -> A {
    A {
        a: 1
        b: 2, //~ error
    }
}
//--- missing_comma_between_arms
// An arm without braces ends with `,`.
fn f(a: u8) -> u8 {
    match a {
        0 => 1 //~ error
        _ => 2,
    }
}
//--- missing_comma_between_path_arms
// A `,` missing after an arm is found even if the next pattern is a path.
fn f(a: Option<u8>) -> u8 {
    match a {
        Some(b) => b //~ error
        None => 2,
    }
}
//--- semicolon_after_arm
// An arm does not end with `;`.
fn f(a: u8) {
    match a {
        0 => f(1); //~ error
        _ => f(2);
    }
}
//--- thin_arrow_in_arm
// An arm has `=>`, not `->`.
fn f(a: u8) {
    match a {
        _ -> f(1), //~ error
    }
}
//--- equals_in_literal
// A field in a struct literal has `:`, not `=`.
struct A { a: u8 }
fn f() -> A {
    A {
        a = 1, //~ error
    }
}
//--- parameter_without_type
// A parameter needs a type.
fn f(a) {} //~ error
//--- type_before_name
// A parameter's name comes before its type.
fn f(u8 a) {} //~ error
//--- return_type_without_arrow
// A return type needs `->`.
fn f() u8 { 1 } //~ error
//--- colon_for_arrow
// A return type does not follow `:`.
fn f(): u8 { 1 } //~ error
//--- empty_return_type
// `->` needs a type.
fn f() -> { //~ error
    1
}
//--- function_without_parameters
// A function needs its parentheses.
fn f { //~ error
}
//--- other_keyword_for_fn
// A function starts with `fn`.
function f() {} //~ error
//--- declaration_without_let
// A variable is not declared by its type.
fn f() {
    int a = 1; //~ error
}
//--- variable_with_var
// A variable is not declared by `var`.
fn f() {
    var a = 1; //~ error
}
//--- mut_before_let
// `mut` comes after `let`.
fn f() {
    mut let a = 1; //~ error
}
//--- let_at_top
// `let` is not an item.
let a = 1; //~ error
//--- constant_without_type
// A constant needs a type.
const A = 1; //~ error
//--- keyword_as_name
// A keyword cannot name a variable.
fn f() {
    let type = 1; //~ error
}
//--- keyword_as_function
// A keyword cannot name a function.
fn match() {} //~ error
//--- increment
// There is no `++`.
fn f(mut a: u8) {
    a++; //~ error
}
//--- and_as_word
// There is no `and`.
fn f(a: bool) -> bool {
    a and a //~ error
}
//--- if_without_braces
// The body of an `if` needs braces.
fn f(a: bool) {
    if a
        f(a); //~ error
}
//--- else_without_braces
// The body of an `else` needs braces.
fn f(a: bool) {
    if a {
    } else
        f(a); //~ error
}
//--- elif
// There is no `elif`.
fn f(a: bool) {
    if a {
    } elif a { //~ error
    }
}
//--- else_alone
// `else` needs an `if`.
fn f() {
    else {} //~ error
}
//--- c_style_for
// `for` has no three-part form.
fn f() {
    for (i = 0; i < 3; i += 1) {} //~ error
}
//--- for_without_in
// `for` needs `in`.
fn f() {
    for i 0..3 {} //~ error
}
//--- chained_comparison
// Comparisons do not chain.
fn f(a: u8) -> bool {
    1 < a < 3 //~ error
}
//--- generics_without_turbofish
// In an expression, generic arguments need `::`.
fn f() {
    let a = Vec<u8>::new(); //~ error
}
//--- cast_then_less_than
// After a cast, `<` starts generic arguments.
fn f(a: u8) -> bool {
    a as usize < 3 //~ error
}
//--- cast_then_method
// A cast needs parentheses before a method call.
fn f(a: u8) {
    a as u32.pow(2); //~ error
}
//--- struct_literal_in_condition
// A struct literal in a condition needs parentheses.
#[derive(PartialEq)]
struct A { a: u8 }
fn f(a: A) {
    if a == A { a: 1 } {} //~ error
}
//--- ternary
// There is no `? :` operator.
fn f(a: bool) -> u8 {
    a ? 1 : 2 //~ error
}
//--- let_as_value
// `let` is not an expression.
fn f() {
    let a = (let b = 1); //~ error
}
//--- let_chain_too_early
// Before edition 2024, `let` cannot be chained in an `if`.
fn f(a: Option<u8>) {
    if let Some(b) = a && b > 1 {} //~ error
}
//--- let_under_or edition=2024
// `let` cannot be joined by `||`.
fn f(a: Option<u8>) {
    if let Some(b) = a || true {} //~ error
}
//--- let_in_parentheses edition=2024
// A `let` chain cannot start inside parentheses.
fn f(a: Option<u8>) {
    if (let Some(b) = a && b > 1) && true {} //~ error
}
//--- let_chain_in_parentheses edition=2024
// A whole `let` chain cannot be in parentheses.
fn f(a: Option<u8>) {
    if (true && let Some(b) = a) {} //~ error
}
//--- brace_before_let_else
// The value of a `let`-`else` cannot end with `}`.
fn f(a: Option<u8>) {
    let Some(b) = { a } else { return }; //~ error
}
//--- three_dots_as_value
// `...` is not a value.
fn f() {
    let a = ...; //~ error
}
//--- three_dots_as_type
// `...` is not a field's type.
struct A(...); //~ error
//--- three_dots_inside_type
// `...` inside a type is taken for a misplaced variadic.
fn f(a: &...) {} //~ E0743
//--- three_dots_as_body
// `...` is not a body.
fn f() {
    ... //~ error
}
//--- old_range_pattern
// From edition 2021, a range pattern cannot use `...`.
fn f(a: u8) {
    if let 0...9 = a {} //~ E0783
}
//--- open_inclusive_range
// An inclusive range needs an end.
fn f() {
    let a = 1..=; //~ E0586
}
//--- unclosed_brace
// An unclosed `{` is reported at the end of the code.
fn f() {
    if true {
}

fn g() {} //~ error
//--- extra_brace
// A `}` needs a `{`.
fn f() {
}
} //~ error
//--- extra_parenthesis
// A `)` needs a `(`.
fn f() {
    f());
} //~ error
//--- missing_parenthesis
// A `(` must be closed before its block is.
fn f() {
    f(;
} //~ error
//--- crossed_brackets
// A bracket is closed by its own kind.
fn f() {
    let a = [1, 2); //~ error
}
//--- unclosed_string
// A string must be closed.
fn f() {
    let a = "text; //~ E0765
}
//--- unclosed_comment
// Each nested comment must be closed.
fn f() {}
/* /* */ //~ E0758
//--- unclosed_raw_string
// A raw string is closed by as many `#` as open it.
const A: &str = r#"text"; //~ E0748
//--- unclosed_character
// A character literal must be closed.
const A: char = '!; //~ E0762
//--- text_in_single_quotes
// Single quotes hold one character.
const A: &str = 'text'; //~ error
//--- words_in_single_quotes
// Several words in single quotes are read as a lifetime and an unclosed character.
fn f() {
    println!('two words'); //~ error E0762
}
//--- empty_character
// A character literal cannot be empty.
const A: char = ''; //~ error
//--- bad_escapes
// An escape must be known and in range, and a byte string is ASCII.
const A: &str = "\q"; //~ error
const B: &str = "\x80"; //~ error
const C: &str = "\u{d800}"; //~ error
const D: &[u8] = b"é"; //~ error
const E: &str = "first
  \d"; //~ error
//--- bad_numbers
// A number needs digits of its base, and a float is decimal with a whole exponent.
const A: u8 = 0x; //~ E0768
const B: u8 = 0b12; //~ error
const C: f32 = 1e; //~ error
const D: f32 = 0x1.5; //~ error
//--- bad_suffixes
// A suffix must suit its literal, and an integer must fit 128 bits.
const A: u8 = 1u7; //~ error
const B: f32 = 1.0u8; //~ error
const C: &str = "a"b; //~ error
const D: u128 = 340282366920938463463374607431768211456; //~ error
//--- fraction_without_whole_part
// A float cannot start with `.`.
const A: f32 = .5; //~ error
//--- full_width_semicolon
// A full-width semicolon is not a `;`.
fn f() {
    let a = 1； //~ error
}
//--- full_width_parentheses
// Full-width parentheses are not delimiters.
fn f（） {} //~ error
//--- curly_quotes
// Curly quotes make no string.
const A: &str = “text”; //~ error
//--- ideographic_space
// An ideographic space is not white space.
fn f() {
　　let a = 1; //~ error
}
//--- emoji_name
// An emoji is not a name.
fn f() {
    let 🦀 = 1; //~ error
}
//--- reserved_prefix
// From edition 2021, an unknown prefix on a literal is an error, even in a macro's input.
macro_rules! m { ($($t:tt)*) => {} }
m!(z"a"); //~ error
//--- guarded_string edition=2024
// Edition 2024 reserves `#"..."#`.
macro_rules! m { ($($t:tt)*) => {} }
m!(#"a"#); //~ error
//--- doc_comment_at_end_of_block
// A doc comment cannot end a block.
fn f() {
    let a = 1;
    /// Nothing follows. //~ E0585
}
//--- doc_comment_at_end_of_trait
// A doc comment cannot end a trait.
trait A {
    /// Nothing follows. //~ E0584
}
//--- doc_comment_at_end_of_file
// A doc comment cannot end the file.
fn f() {}
/// Nothing follows. //~ error
//--- doc_comment_after_field
// A doc comment goes before its field.
struct A {
    a: u8, /// Too late. //~ E0585
}
//--- inner_doc_comment_too_late
// An inner doc comment comes before all items.
fn f() {}
//! Too late. //~ E0753
fn g() {}
//--- inner_attribute_too_late
// An inner attribute comes before all items.
fn f() {}
#![allow(unused)] //~ error
fn g() {}
//--- ambiguous_plus
// `dyn A + B` behind a reference needs parentheses.
fn f(a: &dyn std::fmt::Debug + Send) {} //~ error
//--- plus_after_reference
// Only traits can be joined by `+`.
fn f(a: &u8 + Send) {} //~ E0178
//--- pointer_without_mutability
// A raw pointer is `*const` or `*mut`.
fn f(a: *u8) {} //~ error
//--- lifetime_after_mut
// A reference's lifetime comes before `mut`.
fn f<'a>(a: &mut 'a u8) {} //~ error
//--- field_with_let
// A field is not declared by `let`.
struct A {
    let a: u8, //~ error
}
//--- mutable_field
// A field cannot be `mut`.
struct A {
    mut a: u8, //~ error
}
//--- method_inside_struct
// A method belongs in an impl, not in the struct.
struct A {
    a: u8,
    fn f() {} //~ error
}
//--- struct_inside_impl
// A struct cannot be declared in an impl.
struct A;
impl A {
    struct B; //~ error
}
//--- two_bad_functions
// A syntax error in one function does not hide one in the next.
fn f() {
    let = 1; //~ error
}
fn g() {
    1 +; //~ error
}
//--- trailing_dot
// A `.` needs a field or method after it.
fn f(a: String) {
    a.
} //~ error
//--- single_colon_in_path
// A path is joined by `::`.
fn f() {
    let a = String:new(); //~ error
}
//--- expression_in_pattern
// A pattern cannot compute.
fn f(a: u8) {
    match a {
        1 + 1 => {} //~ error
        _ => {}
    }
}
//--- async_too_early edition=2015
// Edition 2015 has no `async fn`.
async fn f() {} //~ E0670
//--- arm_without_body
// An arm needs `=>` and a body.
fn f(a: u8) {
    match a {
        0 => {}
        _ //~ error
    }
}
//--- unfinished_signature
// A function at the end of the code still needs a body.
fn f(a: u8) -> u8 //~ error
//--- unfinished_trait_method
// A trait's method needs a `;` before the next.
trait A {
    fn f(&self) //~ error
    fn g(&self);
}
//--- unfinished_last_trait_method
// A trait's last method needs a `;` too.
trait A {
    fn f(&self) //~ error
}
//--- comma_after_base
// Nothing follows the base of a struct literal, not even `,`.
struct A { a: u8 }
fn f(b: A) -> A {
    A {
        ..b, //~ error
    }
}
//--- missing_value
// A `let` whose value is missing is reported at what follows.
fn f() {
    let a =
    let b = 1; //~ error
}
//--- missing_equals
// A `let` needs `=` before its value.
fn f() {
    let a 1; //~ error
}
//--- missing_brace_line
// A function's body starts with `{`.
fn f()
    let a = 1; //~ error
//--- semicolon_before_else
// A `;` cannot stand between `if` and `else`.
fn f(a: bool) {
    if a {};
    else {} //~ error
}
//--- question_marks
// An exercise's `???` is not a value.
fn f(a: u8) {
    let b = ???; //~ error
}
//--- question_mark_type
// An exercise's `???` is not a type.
fn f(a: ???) {} //~ error
//--- question_mark_item
// An exercise's `???` is not an item.
??? fn f() {} //~ error
//--- question_mark_use
// An exercise's `???` is not a path.
use ???; //~ error
//--- empty_type_annotation
// A parameter's `:` needs a type.
fn f(a:) {} //~ error
//--- comment_as_value
// A comment is not a value.
fn f() {
    let a = /* here */; //~ error
}
//--- unfinished_condition
// A condition that stops after an operator takes the block for its operand.
fn f(a: u8) {
    if a == { //~ error
        f(a);
    }
}
//--- expression_in_cfg
// A `cfg` predicate is not an expression.
#[cfg(&test)] //~ error
fn f() {}
//--- unclosed_byte
// A byte literal ends with a quote.
const LETTER: u8 = b'a; //~ E0763
//--- unclosed_byte_string
// A byte string ends with a quote.
const WORD: &[u8] = b"word; //~ E0766
