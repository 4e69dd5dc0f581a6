// Details that a program can see: the text of macros, copies, unsized tails, and when the library calls or drops.
use std::fmt::{self, Debug, Display};
use std::cell::{Cell, RefCell};
use std::collections::*;
use std::rc::Rc;
use std::borrow::Cow;
struct D(u8);
impl Drop for D { fn drop(&mut self) { print!("d{} ", self.0) } }
impl Clone for D { fn clone(&self) -> D { print!("c{} ", self.0); D(self.0 + 10) } }
macro_rules! s { ($e:expr) => { println!("{}", stringify!($e)) }; }
macro_rules! t { ($($e:tt)*) => { println!("{}", stringify!($($e)*)) }; }
macro_rules! ty { ($e:ty) => { println!("{}", stringify!($e)) }; }
trait T { fn f(&self) { print!("default ") } fn g<X: Debug>(&self, x: X) where Self: Sized { print!("{x:?} ") } }
impl T for u8 { fn f(&self) { print!("u8 ") } }
impl T for &u8 {}
impl<X: T + ?Sized> T for Box<X> { fn f(&self) { print!("box "); (**self).f() } }
impl dyn T { fn h(&self) { self.f() } }
trait Container { type Item<'a> where Self: 'a; fn first<'a>(&'a self) -> Self::Item<'a>; }
impl Container for Vec<u8> { type Item<'a> = &'a u8; fn first<'a>(&'a self) -> &'a u8 { &self[0] } }
#[derive(Clone, Copy, Debug)] struct C { a: [u8; 2], b: (u8, Option<(u8, u8)>) }
fn evens<'a>(v: &'a [u32]) -> Box<dyn Iterator<Item = u32> + 'a> { Box::new(v.iter().copied().filter(|n| n % 2 == 0)) }
fn adder(n: i32) -> impl Fn(i32) -> Box<dyn Fn(i32) -> i32> + Clone { move |a| Box::new(move |b| a + b + n) }
struct Wrap<T: ?Sized> { n: u8, tail: T }
struct M(Vec<Vec<f64>>);
impl Display for M { fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result { for r in &self.0 { for x in r { Display::fmt(x, f)?; } } Ok(()) } }
fn main() {
    s!(1+2*  3); s!(a.b( c,d )); s!({ let x=1; x }); s!(|a|a); s!(&mut x[ 1 ]); s!(- 1); s!(Foo{a:1});
    t!(1+2 , a :: b ( c ) { d } [ e ]); t!(a
       b); t!(x . y;z); ty!(Vec< u8 >); ty!(&'static   str);
    1u8.f(); (&&1u8).f(); (Box::new(1u8) as Box<dyn T>).f(); (&1u8 as &dyn T).h(); 1u8.g("x"); println!();
    println!("{}", Container::first(&vec![3u8]));
    let mut c = C { a: [1, 2], b: (3, Some((4, 5))) }; let d = c; c.a[0] = 9; if let Some(p) = &mut c.b.1 { p.0 = 8 } println!("{c:?} {d:?}");
    let mut n = 0; let mut inc = move || { n += 1; n }; let mut inc2 = inc; inc(); inc(); println!("{} {} {n}", inc(), inc2());
    println!("{:?} {}", evens(&[1, 2, 4]).skip(1).collect::<Vec<_>>(), adder(1).clone()(2)(3));
    let w: &Wrap<[u8]> = &Wrap { n: 1, tail: [1, 2, 3] }; let w2: Box<Wrap<dyn Debug>> = Box::new(Wrap { n: 2, tail: "x" }); println!("{} {:?} {:?}", w.n, &w.tail, &w2.tail);
    { let v = vec![D(1); 3]; let _w = v.clone(); let _ = [D(2), D(3)].iter().cloned().last(); } println!();
    { let mut v = vec![D(1), D(2), D(3)]; v.drain(..2); print!("| "); v[0] = D(4); let _ = v.into_iter().map(|d| d.0).collect::<Vec<_>>(); } println!();
    { let _ = Some(D(1)).map_or(D(2), |d| D(d.0 + 2)); let _ = Some(D(5)).or(Some(D(6))); let _ = Some(D(7)).and(Some(D(8))); let _ = Ok::<_, D>(D(1)).unwrap_or(D(9)); } println!();
    { let z = [1, 2, 3].iter().map(|x| { print!("a{x} "); x }).zip([1].iter().map(|x| { print!("b{x} "); x })).count(); print!("{z} ");
      let _ = (1..5).map(|x| { print!("m{x} "); x }).rev().skip(2).next(); let _ = [1, 2, 3].iter().map(|x| { print!("s{x} "); x }).skip(1).zip(0..1).collect::<Vec<_>>();
      let _ = [1, 2, 3].iter().map(|x| { print!("l{x} "); x }).last(); let _ = [1,2,3].iter().map(|x| print!("t{x} ")).take(2).len();
      for _ in [1,2,3].iter().map(|x| print!("z{x} ")).zip([1].iter()) {} } println!();
    println!("{:6.1}|", M(vec![vec![1.0, 2.25]]));
    let cell = Rc::new(RefCell::new(vec![1])); cell.borrow_mut().push(2); println!("{:?} {}", cell, Rc::ptr_eq(&cell, &cell.clone()));
    let cow: Cow<str> = "a".into(); println!("{} {:?}", cow.len(), cow.clone().into_owned() + "b");
    let x = 5; let y = &x; println!("{}", std::ptr::eq(y, &x)); let c = Cell::new((1, 2)); let old = c.get(); c.set((3, 4)); println!("{old:?}");
    let mut grid = vec![vec![0; 2]; 2]; grid[0][1] = 1; let mut g2 = [[0u8; 2]; 2]; g2[1][0] = 7; let g3 = g2; g2[1][0] = 8; println!("{grid:?} {g2:?} {g3:?}");
    let mut h = BinaryHeap::new(); h.extend([1, 3, 2]); println!("{:?}", h.pop());
    println!("{}", std::any::type_name::<Vec<Option<C>>>());
    t!(if (a) {b } fn (x) # [a] &&x -1 "s" r#in);
    let mut kept = Vec::with_capacity(9); kept.clone_from(&vec![1]); println!("{} {:?} {:?}", kept.capacity(), std::num::Wrapping(1), u8::try_from(true));
}
