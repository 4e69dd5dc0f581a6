//--- accepted
// Patterns look through references, and bind by reference when they do.
enum Token { Number(i64), Word { text: String, quoted: bool }, End }
const LIMIT: i64 = 9;
impl Token {
    fn weight(&mut self) -> usize {
        match self {
            Self::Number(n @ (i64::MIN..=-1 | LIMIT)) => { *n = 0; 0 }
            Self::Word { text, quoted: true } => { text.push('"'); text.len() }
            Token::Number(..) | Token::Word { .. } | Self::End => 1,
        }
    }
}
fn slices(words: &[&str], bytes: &[u8], [first, rest @ ..]: [u8; 3]) -> usize {
    let two: [u8; 2] = rest;
    match (words, bytes) {
        (["go", tail @ ..], b"now") => tail.len(),
        ([.., last], &[byte, ..]) if byte == first => last.len(),
        _ => two.len(),
    }
}
fn modes(pair: &(String, u8)) -> (&str, u8) {
    let (name, _) = pair;
    let &(ref _same, number) = pair;
    (name, number)
}
//--- refused
// A pattern must have the shape, fields and type of its value.
struct Point { x: u8, y: u8 }
enum Shape { Dot, Line(u8, u8), Box { side: u8 } }
impl Shape { fn make() {} }
fn count(s: Shape) { if let Shape::Line(_) = s {} } //~ E0023
fn twice(p: Point) { let Point { x: _, x: _, .. } = p; } //~ E0025
fn unknown(p: Point) { let Point { z, .. } = p; } //~ E0026
fn left_out(p: Point) { let Point { x } = p; } //~ E0027
fn text_range(s: &str) { if let "a"..="z" = s {} } //~ E0029
fn function(s: Shape) { if let Shape::make() = s {} } //~ E0164
fn braces(s: Shape) { if let Shape::Line { side } = s {} } //~ E0769
fn other_type(n: u8) { if let Some(_) = n {} } //~ E0308
fn owned_text(s: String) { if let "a" = s {} } //~ E0308
fn tuple_length() { let (_, _) = (1, 2, 3); } //~ E0308
fn no_reference(n: u8) { let &_ = n; } //~ E0308
fn array_length(a: [u8; 2]) { let [_] = a; } //~ E0527
fn array_minimum(a: [u8; 2]) { let [_, _, _, ..] = a; } //~ E0528
fn vector(v: Vec<u8>) { if let [_] = v {} } //~ E0529
fn alternatives(r: Result<u8, char>) { let (Ok(n) | Err(n)) = r; } //~ E0308
//--- explicit_modes edition=2024
// From edition 2024, `mut` cannot be written under a default binding by reference.
fn f(pair: &(u8, u8)) { let (mut a, _) = pair; } //~ error
//--- struct_literals
// A struct literal gives each field exactly once.
struct Point { x: u8, y: u8 }
enum Shape { Box { side: u8 } }
union Bits { n: u8, b: bool }
type Alias = Shape;
fn missing() { Point { x: 1 }; } //~ E0063
fn unknown() { Point { x: 1, y: 2, z: 3 }; } //~ E0560
fn twice() { Point { x: 1, x: 1, y: 2 }; } //~ E0062
fn wrong() { Point { x: 1, y: 'y' }; } //~ E0308
fn unknown_in_variant() { Shape::Box { edge: 1 }; } //~ E0559
fn update_variant(s: Shape) { Shape::Box { ..s }; } //~ E0436
fn both() { Bits { n: 1, b: true }; } //~ E0784
fn no_struct() { Alias {}; } //~ E0071
fn no_braces() { let _ = Shape::Box; } //~ E0533
//--- private_literal
// A struct literal cannot name a private field.
mod inner { pub struct Secret { value: u8 } }
fn build() { inner::Secret { value: 1 }; } //~ E0451
//--- constants_do_not_look_through_references
// A constant or string pattern does not look through references.
const ONE: u8 = 1;
fn number(n: &u8) { if let ONE = n {} } //~ E0308
fn text(s: &&str) { if let "a" = s {} } //~ E0308
//--- pattern_on_trait_object
// A `&` pattern cannot take a trait object out of its reference.
fn f(shown: &dyn std::fmt::Debug) {
    let &inner = shown; //~ E0033
}
//--- non_exhaustive_pattern
// A pattern for another crate's `#[non_exhaustive]` struct needs `..`.
fn f(error: std::alloc::LayoutError) {
    let std::alloc::LayoutError {} = error; //~ E0638
}
//--- non_exhaustive_literal
// Only its own crate can build a `#[non_exhaustive]` struct.
fn f() {
    let _ = std::alloc::LayoutError {}; //~ E0639
}
//--- array_of_generic_length
// An array pattern needs the array's length to be known.
fn f<const N: usize>(all: [u8; N]) {
    let [first, ..] = all; //~ E0730
}
