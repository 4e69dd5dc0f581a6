//--- accepted
// Operators resolve to the impls of their traits.
use std::ops::{Add, AddAssign, Index, IndexMut, Mul, Neg};
#[derive(Clone, Copy, PartialEq, PartialOrd)]
struct Metres(f64);
impl Add for Metres { type Output = Metres; fn add(self, other: Metres) -> Metres { Metres(self.0 + other.0) } }
impl AddAssign for Metres { fn add_assign(&mut self, other: Metres) { *self = *self + other } }
impl Mul<Metres> for f64 { type Output = Metres; fn mul(self, other: Metres) -> Metres { Metres(self * other.0) } }
impl Neg for Metres { type Output = Metres; fn neg(self) -> Metres { -1.0 * self } }
struct Grid(Vec<u8>);
impl Index<(usize, usize)> for Grid { type Output = u8; fn index(&self, (x, y): (usize, usize)) -> &u8 { &self.0[x + y] } }
impl IndexMut<(usize, usize)> for Grid { fn index_mut(&mut self, at: (usize, usize)) -> &mut u8 { &mut self.0[at.0] } }
fn run(mut m: Metres, grid: &mut Grid, n: &u32, name: String) -> bool {
    m += -m + 2.0 * m;
    grid[(0, 1)] += 1;
    let shifted = (n + 1) << 2u8;
    let joined = name + "!" + &shifted.to_string();
    m < Metres(1.0) && joined == "x" && &joined[1..] != "y" && !(*n > 1) ^ true
}
fn casts(c: char, p: &[u8; 2]) -> f32 {
    enum Level { Low, High }
    let _ = (97 as char, c as u8, true as i8, Level::High as usize, casts as usize, p as *const u8 as usize);
    let wide = 300;
    let _ = wide as u8;
    let same: i64 = wide;
    same as f32
}
//--- refused
// An operator needs an impl for its operands, and an assignment needs a place.
struct Point;
fn mixed(a: u8, b: u32) { let _ = a + b; } //~ E0308 E0277
fn int_and_float() { let _ = 1 + 2.0; } //~ E0277
fn compared(a: u8, b: usize) { let _ = a < b; } //~ E0308
fn behind_reference(a: &u8) { let _ = a == 1; } //~ E0277
fn slices() { let _ = "a" + "b"; } //~ E0369
fn strings(a: String, b: String) { let _ = a + b; } //~ E0308
fn no_equality() { let _ = Point == Point; } //~ E0369
fn generic<T>(a: T, b: T) -> bool { a > b } //~ E0369
fn through_reference(n: &mut i32) { n += 1; } //~ E0368
fn negative(n: u8) { let _ = -n; } //~ E0600
fn negated_text() { let _ = !"a"; } //~ E0600
fn float_bits() { let _ = 1.0 & 2.0; } //~ E0369
fn no_pointer(n: u8) { let _ = *n; } //~ E0614
fn no_place() { 1 = 2; } //~ E0070
fn no_compound_place() { 1 += 2; } //~ E0067
fn no_index(n: u8) { let _ = n[0]; } //~ E0608
fn signed_index(v: Vec<u8>, i: i32) { let _ = v[i]; } //~ E0277
fn text_index(s: String) { let _ = s[0]; } //~ E0277
fn from_the_end(v: Vec<u8>) { let _ = v[-1]; } //~ error
//--- casts_refused
// `as` converts only between certain primitive types and pointers.
fn to_bool() { let _ = 1 as bool; } //~ E0054
fn to_char() { let _ = 1u32 as char; } //~ E0604
fn from_string(s: String) { let _ = s as u32; } //~ E0605
fn from_reference(n: &u8) { let _ = n as u32; } //~ E0606
fn bool_to_float() { let _ = true as f32; } //~ E0606
fn widen(p: *const u8) { let _ = p as *const [u8]; } //~ E0607
fn wide_address(p: *const str) { let _ = p as usize; } //~ E0606
fn gains_mutability(n: &u8) { let _ = n as *mut u8; } //~ E0606
fn to_unsized() { let _ = &[1] as [i32]; } //~ E0620
fn with_data(n: Option<u8>) { let _ = n as u8; } //~ E0605
//--- references_accepted
// Arithmetic works on references to numbers.
fn mix(a: &f64, b: f64, n: &u32) -> f64 {
    let mut total = 0;
    total += n;
    (a * b).sqrt() + (b - a).abs() + f64::from((n << 1u8).count_ones() + total)
}
//--- shadowed_by_a_bound
// A where-clause on a primitive type hides the library's impls for it.
fn add<T>(_: T) -> i32 where i32: std::ops::Add<T, Output = i32> { 1i32 + 1i32 } //~ E0308
//--- negative_comparison
// An unsigned number cannot be negated, even in a comparison.
fn below(n: u32) -> bool { n < -1 } //~ E0600
//--- empty_enum_accepted
// An empty enum can be cast to an integer.
enum Void {}
fn number(void: Void) -> u8 { void as u8 }
//--- raw_borrow_of_temporary
// `&raw` needs a place, and makes no temporary.
fn f() {
    let _ = &raw const 7; //~ E0745
}
