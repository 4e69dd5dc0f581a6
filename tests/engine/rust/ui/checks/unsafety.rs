//--- operations
// Unsafe calls, raw dereferences, and mutable or foreign statics need `unsafe`.
unsafe fn danger() {}
extern "C" { fn abs(x: i32) -> i32; static OUTSIDE: u8; }
static mut COUNT: u8 = 0;
fn call() { danger() } //~ E0133
fn pointer(f: unsafe fn()) { f() } //~ E0133
fn foreign() -> i32 { abs(1) } //~ E0133
fn method(x: &[u8]) -> &u8 { x.get_unchecked(0) } //~ E0133
fn read(x: *const u8) { let _ = *x; } //~ E0133
fn count() { COUNT += 1 } //~ E0133
fn outside() -> u8 { OUTSIDE } //~ E0133
fn address() -> *mut u8 { &raw mut COUNT }
fn allowed() { unsafe { danger(); let _f = || COUNT += 1; } }
unsafe fn inside() { danger() }
fn nested() { unsafe { fn inner() { danger() } } } //~ E0133
//--- unions
// Reading a union's field needs `unsafe`; writing one does not.
union Bits { int: u32, pair: (u16, u16) }
fn write(mut x: Bits) { x.int = 1; x.pair.0 = 2; }
fn read(x: Bits) -> u32 { x.int } //~ E0133
fn update(mut x: Bits) { x.int += 1 } //~ E0133
fn pattern(x: Bits) { let Bits { int } = x; } //~ E0133
fn wildcard(x: Bits) { let Bits { int: _ } = x; }
//--- environment_2021
// Up to edition 2021, `set_var` is safe to call.
fn set() { std::env::set_var("A", "b") }
//--- environment_2024 edition=2024
// From edition 2024, `set_var` is unsafe.
fn set() { std::env::set_var("A", "b") } //~ E0133
//--- packed
// A field of a packed struct cannot be borrowed if it may be misaligned.
#[repr(packed)] struct Header { tag: u8, length: u32 }
#[repr(packed(4))] struct Loose { length: u32 }
fn byte(x: &Header) -> &u8 { &x.tag }
fn word(x: &Header) -> &u32 { &x.length } //~ E0793
fn print(x: Header) { println!("{}", x.length) } //~ E0793
fn pattern(x: &Header) { let Header { length, .. } = x; } //~ E0793
fn copy(x: &Header, y: &Loose) -> u32 { let _raw = &raw const x.length; x.length + *&y.length }
//--- transmute
// `transmute` needs two types of one size.
use std::mem::transmute;
#[repr(C)] struct Padded(u8, u16, u8);
unsafe fn same(x: f32) -> [u8; 4] { transmute(x) }
unsafe fn padded(x: Padded) -> [u16; 3] { transmute(x) }
unsafe fn niche(x: Option<&u8>) -> usize { transmute(x) }
unsafe fn wider(x: u8) -> u16 { transmute(x) } //~ E0512
unsafe fn fat(x: &str) -> usize { transmute(x) } //~ E0512
unsafe fn generic<T>(x: T) -> u8 { transmute(x) } //~ E0512
//--- transmute_an_item
// A function item has no size to transmute.
fn item() {}
unsafe fn pointer() -> usize { std::mem::transmute(item) } //~ E0591
