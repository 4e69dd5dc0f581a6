// Dispatch, closures, patterns, constants and evaluation order.
use std::{any::Any, cell::RefCell, error::Error, fmt::Debug, ops::*, rc::Rc};

trait Animal: Any {
    const_free!();
    fn name(&self) -> String;
    fn into_name(self: Box<Self>) -> String { self.name() + "!" }
}
#[macro_export]
macro_rules! const_free { () => { fn legs(&self) -> u8 { 4 } } }
struct Cat;
struct Bird(u8);
impl Animal for Cat { fn name(&self) -> String { "cat".into() } }
impl Animal for Bird {
    fn name(&self) -> String { format!("bird {}", self.0) }
    fn legs(&self) -> u8 { 2 }
}
trait Sized2 { const SIZE: usize; fn pair() -> impl Debug { (Self::SIZE, Self::SIZE * 2) } }
impl<T, const N: usize> Sized2 for [T; N] { const SIZE: usize = N + size_of::<T>(); }

#[derive(Debug, Clone, Copy, PartialEq)]
struct V([i32; 2]);
impl Mul<V> for i32 { type Output = V; fn mul(self, v: V) -> V { V(v.0.map(|n| n * self)) } }
impl AddAssign for V { fn add_assign(&mut self, v: V) { self.0[0] += v.0[0] } }
impl Index<bool> for V { type Output = i32; fn index(&self, b: bool) -> &i32 { &self.0[b as usize] } }
const ORIGIN: V = V([0, 0]);
const EMPTY: Vec<u8> = Vec::new();
static NAMES: [&str; 2] = ["zero", "one"];
const fn fib(n: u32) -> u32 { if n < 2 { n } else { fib(n - 1) + fib(n - 2) } }
const FIB: u32 = fib(10);

fn sizer<T>() -> impl Fn() -> usize { || size_of::<T>() }
fn compose<A, B, C>(f: impl Fn(A) -> B, g: impl Fn(B) -> C) -> impl Fn(A) -> C { move |x| g(f(x)) }
fn parse(text: &str) -> Result<u8, Box<dyn Error>> {
    if text.is_empty() { Err("empty")? }
    Ok(text.parse()?)
}
fn classify(row: &[i32]) -> String {
    match *row {
        [] => "none".into(),
        [x @ (..0 | 100)] | [_, x @ 7] => format!("odd {x}"),
        [a, .., b] | [_, a, b, _] if a == b => format!("same {a}"),
        [first, ref rest @ ..] => format!("{first} then {rest:?}"),
    }
}

fn main() {
    let animals: Vec<Box<dyn Animal>> = vec![Box::new(Cat), Box::new(Bird(1))];
    for animal in animals {
        println!("{} {} {}", animal.legs(), (&*animal as &dyn Any).is::<Cat>(), animal.into_name());
    }
    let shared: Rc<RefCell<dyn FnMut(u8) -> u8>> = Rc::new(RefCell::new({ let mut sum = 0; move |n| { sum += n; sum } }));
    shared.borrow_mut()(2);
    println!("{} {:?} {} {}", shared.borrow_mut()(3), <[u16; 3]>::pair(), sizer::<u8>()(), sizer::<u64>()());
    let functions: [fn(i32) -> Option<i32>; 3] = [Some, |n| Some(n + 1), i32::checked_neg];
    println!("{:?} {}", functions.map(|f| f(1)), compose(str::len, |n| n * 2)("abc"));
    let (mut v, mut copies) = (V([1, 2]), [ORIGIN; 2]);
    let before = v;
    v += 3 * v;
    copies[0].0[1] = v[true];
    let mut fresh = EMPTY;
    fresh.push(1);
    println!("{before:?} {v:?} {copies:?} {} {EMPTY:?} {} {FIB}", matches!(copies[1], ORIGIN), NAMES[1]);
    for row in [&[][..], &[-1], &[1, 7], &[1, 2, 2, 3], &[1, 2, 3]] { println!("{}", classify(row)) }
    println!("{:?}", ["", "x", "7"].map(|text| parse(text).map_err(|error| format!("{error} {error:?}"))));
    let mut n = 1;
    let all = (n, { n += 1; n }, n + { n *= 10; n });
    let mut row = [0; 3];
    (row[0], n) = (n, 1);
    row[{ n += 1; n }] += n;
    let found = 'search: loop { for i in 1.. { while i > 2 { break 'search i } } };
    println!("{all:?} {row:?} {found} {}", match b"ab" { b"aa" => 0, [b'a', rest @ ..] => rest[0], _ => 1 });
    std::process::exit(3)
}
