//--- variants
// A `match` must cover every variant and field, and an arm with a guard covers nothing.
enum Light { Red, Amber(u8), Green { arrow: bool } }
fn all(light: Light) { match light { Light::Red | Light::Amber(_) => {} Light::Green { .. } => {} } }
fn missing(light: Light) { match light { Light::Red => {} Light::Amber(_) => {} } } //~ E0004
fn nested(light: &Light) { match light { Light::Green { arrow: true } => {} Light::Red | Light::Amber(_) => {} } } //~ E0004
fn guarded(x: Option<u8>) { match x { Some(n) if n > 0 => {} None => {} } } //~ E0004
fn pairs(x: (bool, Option<bool>)) { match x { (true, _) | (_, None) => {} (false, Some(true | false)) => {} } }
fn pair(x: (bool, bool)) { match x { (true, _) => {} (_, true) => {} } } //~ E0004
//--- numbers
// Ranges can cover integers and characters, but not floats, strings or a closed `usize`.
fn bytes(x: u8) { match x { 0 => {} 1..128 => {} 128..=u8::MAX => {} } }
fn gap(x: u8) { match x { 0..10 => {} 11.. => {} } } //~ E0004
fn signed(x: i8) { match x { ..0 => {} 0.. => {} } }
fn width(x: usize) { match x { 0..=usize::MAX => {} } } //~ E0004
fn open(x: usize, y: isize) { match x { 0.. => {} } match y { ..0 | 0.. => {} } }
fn chars(x: char) { match x { '\0'..='\u{d7ff}' | '\u{e000}'..='\u{10ffff}' => {} } }
fn floats(x: f64) { match x { ..0.0 => {} 0.0.. => {} } } //~ E0004
fn text(x: &str) { match x { "yes" | "no" => {} } } //~ E0004
//--- ranges
// A range pattern cannot be empty or leave its type.
fn reversed(x: u8) { match x { 5..=1 => {} _ => {} } } //~ E0030
fn empty(x: u8) { match x { 5..5 => {} _ => {} } } //~ E0579
fn below(x: u8) { match x { ..0 => {} _ => {} } } //~ E0579
fn too_big(x: u8) { match x { 1..=256 => {} _ => {} } } //~ error
//--- slices
// Slice patterns must cover every length.
fn lengths(x: &[u8]) { match x { [] => {} [_] => {} [_, .., _] => {} } }
fn short(x: &[u8]) { match x { [_, ..] => {} } } //~ E0004
fn ends(x: &[bool]) { match x { [] | [true, ..] | [.., false] => {} } } //~ E0004
fn array(x: [bool; 900]) { match x { [true, ..] | [false, ..] => {} } }
fn exact(x: [bool; 2]) { match x { [true, _] | [.., true] | [false, false] => {} } }
fn bytes(x: &[u8]) { match x { b"" | [_, ..] => {} } }
//--- empty_types
// A variant that is visibly empty needs no arm, unless it is behind a reference.
enum Void {}
mod private { pub struct Hidden(super::Void); }
fn by_value(x: Result<u8, Void>) { let Ok(_) = x; }
fn behind_reference(x: &Result<u8, Void>) { let Ok(_) = x; } //~ E0005
fn top(x: &Void) { match *x {} }
fn reference(x: &Void) { match x {} } //~ E0004
fn tuple(x: (u8, Void)) { match x {} }
fn hidden(x: Option<private::Hidden>) { let None = x; } //~ E0005
fn infallible(x: Result<u8, std::convert::Infallible>) { let Ok(_) = x; }
//--- library_enums
// A `#[non_exhaustive]` enum of the library needs a wildcard.
use std::{cmp::Ordering, num::IntErrorKind::{self, *}};
fn closed(x: Ordering) { match x { Ordering::Less | Ordering::Equal | Ordering::Greater => {} } }
fn open(x: IntErrorKind) { match x { Empty | InvalidDigit | PosOverflow | NegOverflow | Zero => {} } } //~ E0004
//--- irrefutable
// The pattern of a `let`, a parameter or a `for` must match every value.
fn binding(x: Option<u8>) { let Some(_y) = x; } //~ E0005
fn otherwise(x: Option<u8>) { let Some(_y) = x else { return }; }
fn parameter(Some(_x): Option<u8>) {} //~ E0005
fn closure() { let _f = |(1, _y): (u8, u8)| (); } //~ E0005
fn each(x: Vec<Option<u8>>) { for Some(_y) in x {} } //~ E0005
//--- constants
// A constant as a pattern stands for its value, and needs a derived `PartialEq` and no generics.
#[derive(PartialEq)] enum Side { Left, Right }
struct Manual(u8);
impl PartialEq for Manual { fn eq(&self, _: &Self) -> bool { true } }
const LEFT: Side = Side::Left;
const HALF: u8 = u8::MAX / 2;
const MANUAL: Manual = Manual(1);
const NAME: &str = "a";
trait Limit { const MAX: u8; }
fn sides(x: Side) { match x { LEFT | Side::Right => {} } }
fn halves(x: u8, y: &str) { match x { ..=HALF | 128.. => {} } match y { NAME | _ => {} } }
fn manual(x: Manual) { match x { MANUAL => {} _ => {} } } //~ error
fn nan(x: f32) { match x { f32::NAN => {} _ => {} } } //~ error
fn generic<T: Limit>(x: u8) { match x { T::MAX => {} _ => {} } } //~ E0158
//--- two_names_for_one_value
// Two bindings of one value can neither move it nor borrow it mutably.
fn moved(x: String) { let a @ ref b = x; } //~ error
fn mutable(mut x: Option<u8>) { if let ref mut a @ Some(ref b) = x {} } //~ error
fn shared(x: Option<String>) { if let ref a @ Some(ref b) = x {} }
fn copied(x: Option<u8>) { if let a @ Some(ref b) = x {} if let ref a @ Some(b) = x {} }
