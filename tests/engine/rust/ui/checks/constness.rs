//--- calls
// Code that runs at compile time can call only a `const fn`.
fn ordinary() -> u8 { 1 }
#[derive(PartialEq)] struct Unit;
const CALL: u8 = ordinary(); //~ E0015
const TEXT: String = String::from("a"); //~ E0015
const CONVERTED: String = "a".into(); //~ E0015
const WIDENED: u32 = 1u8.into(); //~ error
const EMPTY: (String, Vec<u8>) = (String::new(), Vec::new());
static LIST: Vec<u8> = vec![1]; //~ E0015
const SAME: bool = Unit == Unit; //~ E0015
const NIGHTLY: bool = "a" == "b"; //~ error
const CLOSURE: u8 = (|| 1)(); //~ E0015
const LATER: fn() -> u8 = || ordinary();
const fn pointer(f: fn()) { f() } //~ error
const fn each() { for _ in 0..3 {} } //~ E0015
const fn print() { println!("a") } //~ E0015
const fn address(x: *const u8) -> usize { x as usize } //~ error
fn block() -> u8 { const { ordinary() } } //~ E0015
//--- panics
// A panic at compile time can show only a `&str`.
const fn plain(x: u8) { assert!(x > 0, "zero"); if x > 9 { unreachable!() } }
const fn shown(x: &str) { panic!("{}", x) }
const fn formatted(x: u8) { panic!("it is {}", x) } //~ E0015
const fn number(x: u8) { panic!("{}", x) } //~ error
const fn compared(x: u8) { assert_eq!(x, 1) } //~ E0015
//--- drops
// Code that runs at compile time cannot run a destructor.
struct Loud;
impl Drop for Loud { fn drop(&mut self) {} }
const KEPT: Loud = Loud;
const BORROWED: &Loud = &Loud;
const FIELD: u8 = (Loud, 1).1; //~ E0493
const NONE: () = { let _x: Option<Loud> = None; };
const fn moved<T>(x: T) -> Option<T> { let y = x; Some(y) }
const fn ignored<T>(_x: T) {} //~ E0493
const fn copied<T: Copy>(_x: T) {}
const fn sometimes(x: Loud, keep: bool) -> Option<Loud> { if keep { Some(x) } else { None } } //~ E0493
const fn parts<T>(x: Option<T>) -> T { match x { Some(y) => y, None => loop {} } } //~ E0493
const fn replaced(x: &mut Loud) { *x = Loud } //~ E0493
const fn forgotten(x: Loud) { std::mem::forget(x) }
//--- lasting_borrows
// A constant cannot keep a mutable borrow, or a borrow of a cell, of a temporary.
use std::{cell::Cell, sync::atomic::AtomicU8};
const MUTABLE: &mut u8 = &mut 1; //~ E0764
static mut BUFFER: &mut [u8] = &mut [1];
const CELL: &Cell<u8> = &Cell::new(1); //~ E0492
const NO_CELL: &Option<Cell<u8>> = &None;
static COUNTER: AtomicU8 = AtomicU8::new(0);
static ALIAS: &AtomicU8 = &COUNTER;
const BRIEF: u8 = { let mut x = 1; let y = &mut x; *y += 1; x };
//--- never_dropped
// A value that is never dropped needs no destructor, and a borrow of a static is no temporary.
const fn diverges<T>(_: T) -> u8 { panic!() }
static mut SLOT: u8 = 0;
const SHARED: &u8 = unsafe { &mut SLOT };
//--- lent_then_moved
// A variable that has been borrowed mutably may need dropping, even after it is moved.
const fn refilled() -> Vec<u8> { let mut x = Vec::new(); let _r = &mut x; x } //~ E0493
const fn read() -> Vec<u8> { let x = Vec::new(); let _n = x.len(); x }
const KEPT: &Option<std::cell::Cell<u8>> = &{ let x = None; x };
//--- after_a_panic
// Code after a panic is not held to the rules of `const fn`.
const fn dead() { panic!(); println!("never"); }
