//--- projections
// Lifetimes are checked through associated types.
trait Tr<'a> { type Out; fn get(&self) -> Self::Out; }
impl<'a> Tr<'a> for &'a u8 { type Out = &'a u8; fn get(&self) -> &'a u8 { self } }
fn a<'a, 'b>(x: <&'a u8 as Tr<'a>>::Out) -> &'b u8 { x } //~ error
fn d<'a, T: for<'x> Tr<'x>>(x: T) -> <T as Tr<'a>>::Out { x.get() }
fn e() { let n = 1; let r: <&'static u8 as Tr<'static>>::Out = &n; } //~ E0597
//--- generic-associated-types
// A lending iterator's item borrows the iterator until its last use.
trait Lend { type Item<'a> where Self: 'a; fn next<'a>(&'a mut self) -> Option<Self::Item<'a>>; }
struct W<'t>(&'t mut [u8], usize);
impl<'t> Lend for W<'t> { type Item<'a> = &'a mut [u8] where Self: 'a;
  fn next<'a>(&'a mut self) -> Option<&'a mut [u8]> { self.1 += 1; self.0.get_mut(self.1..) } }
fn a(mut w: W) { while let Some(x) = w.next() { x[0] = 1; } }
fn b(mut w: W) { let x = w.next(); let y = w.next(); drop(x); } //~ E0499
fn c<L: Lend>(mut w: L) { while let Some(x) = w.next() { drop(x); } }
fn d<L: Lend>(mut w: L) { let x = w.next();
   let y = w.next(); } //~ E0499
fn e<L: Lend>(mut w: L) where for<'a> L::Item<'a>: std::fmt::Debug { println!("{:?}", w.next()); }
//--- impl-trait-in-traits
// An `impl Trait` or future returned by a trait's method holds the borrow of `self`.
trait S { fn it(&self) -> impl Iterator<Item = u8>; async fn go(&mut self) -> u8; }
impl S for Vec<u8> { fn it(&self) -> impl Iterator<Item = u8> { self.iter().copied() } async fn go(&mut self) -> u8 { self[0] } }
fn a(mut v: Vec<u8>) { let i = v.it(); v.push(1); } //~ E0502
fn b<T: S>(mut v: T) { let i = v.it(); v.go(); } //~ E0502
async fn c<T: S>(mut v: T) { v.go().await; v.go().await; for _ in v.it() {} }
trait D { fn d(&self) -> impl Sized { self } }
//--- trait-objects
// A trait object has a lifetime bound, written or by default, that its uses must respect.
trait T1 { fn f(&self) -> &u8; }
impl dyn T1 { fn g(&self) {} }
fn a(x: &dyn T1) { x.g() } //~ E0521
fn b<'a>(x: Box<dyn T1 + 'a>) -> Box<dyn T1> { x } //~ error
fn c<'a>(x: &'a mut Box<dyn T1>) -> &'a mut dyn T1 { x.as_mut() }
fn d<'a>(x: &'a mut Option<Box<dyn T1>>) -> Option<&'a mut dyn T1> { x.as_mut().map(|b| b.as_mut()) } //~ error
fn d2<'a>(x: &'a mut Option<Box<dyn T1>>) -> Option<&'a mut dyn T1> { x.as_mut().map(|b| b.as_mut() as _) }
fn e<'a>(x: &'a Vec<Box<dyn T1>>) -> Vec<&'a dyn T1> { x.iter().map(|b| b.as_ref()).collect() }
fn f(x: &dyn std::error::Error) { x.downcast_ref::<std::fmt::Error>(); } //~ E0521
fn g<'a>(x: &'a u8) -> &'a dyn std::any::Any { x }
fn h<'a>(x: &'a &'a u8) -> &'a dyn std::any::Any { x } //~ error
fn i<'a>(p: *const (dyn T1 + 'a)) -> *const dyn T1 { p as _ } //~ error
fn j(f: Box<dyn FnOnce()>) { f(); }
fn k(f: &dyn FnOnce()) { f(); } //~ E0161 E0507
fn l(f: &Box<dyn FnOnce()>) { f(); } //~ E0507
fn m(f: &dyn FnMut()) { f(); } //~ E0596
fn n(f: &mut dyn FnMut()) { f(); f(); }
fn o(f: &mut impl FnMut()) { f(); f(); }
fn p(s: &str) { let t = *s; } //~ E0277
//--- constants
// Constants and statics are borrow-checked, and keep the lifetimes in their paths.
struct A<'a>(&'a u8);
impl<'a> A<'a> { const C: &'a u8 = &1; const N: Option<&'a u8> = None; }
trait K<'a> { const V: &'a u8; }
fn a<'a>() -> &'static u8 { A::<'a>::C } //~ error
fn b<'a, T: K<'a>>() -> &'static u8 { T::V } //~ error
static S: &u8 = &1;
static T: &u8 = S;
static U: &&u8 = &S;
const V: &u8 = { let x = 1; &x }; //~ E0597
static mut M: &u8 = &1;
fn c(x: &u8) { unsafe { M = x; } } //~ error
fn d() { let x = 1; unsafe { M = &x; } } //~ E0597
thread_local!(static L: std::cell::RefCell<String> = Default::default());
fn e() -> &'static std::cell::RefCell<String> { L.with(|l| l) } //~ error
fn f() -> usize { L.with(|l| l.borrow().len()) }
//--- async
// Async blocks and functions follow the rules of closures for what they borrow.
use std::future::Future;
use std::pin::Pin;
fn spawn(f: impl Future + 'static) {}
async fn a(s: &str) { spawn(async move { s.len(); }); } //~ E0521
async fn b(s: String) { spawn(async { s.len(); }); } //~ E0373
fn c<'a>(s: &'a str) -> Pin<Box<dyn Future<Output = usize> + 'a>> { Box::pin(async move { s.len() }) }
fn d(s: &str) -> Pin<Box<dyn Future<Output = usize>>> { Box::pin(async move { s.len() }) } //~ error
fn e<'a>(s: &'a str) -> impl Future<Output = &'a str> { async move { s } }
async fn f() -> &'static str { let s = String::new(); &s } //~ E0515
async fn g(a: &mut Vec<&str>, b: &str) { a.push(b) } //~ error
async fn h(v: &Vec<u8>) -> impl Iterator<Item = &u8> { v.iter() }
async fn i(n: u8) { n = 1; } //~ E0384
fn j() { let f = |x: &u8| async move { *x }; } //~ error
fn k() { let s = String::new(); let f = || async { s.len() }; }
fn l() { let mut s = String::new(); let f = || async { s.push('a') }; } //~ error
async fn m(s: &str) -> &str { s }
fn n() { let s = String::new(); spawn(m(&s)); } //~ E0597
struct X; impl X { async fn o(&self, s: &str) -> &str { s } } //~ error
async fn p<T>(t: T) -> Box<dyn Send> where T: Send { Box::new(t) } //~ E0310
//--- function-pointers
// Only a late-bound lifetime can become the `for<..>` of a function pointer.
fn id<'a>(x: &'a u8) -> &'a u8 { x }
fn early<'a: 'a>(x: &'a u8) -> &'a u8 { x }
fn gen<T>(x: T) -> T { x }
fn a() { let f: fn(&u8) -> &u8 = early; } //~ E0308
fn b() { let f: fn(&u8) -> &u8 = gen; } //~ E0308
fn c() { let f: fn(&u8) -> &u8 = |x| x; let n = 1; f(&n); }
fn f<'a>(f: fn(&'a u8)) { let n = 1; f(&n); } //~ E0597
fn g() { let f = gen; { let n = 1; f(&n); } { let m = 1; f(&m); } } //~ E0597
fn h() { let f = |x| drop(x); { let n = 1; f(&n); } { let m = 1; f(&m); } } //~ E0597
fn i(v: Vec<&str>) -> Vec<String> { v.into_iter().map(String::from).collect() }
fn j(v: Vec<String>) -> Vec<&'static str> { v.iter().map(String::as_str).collect() } //~ E0515
fn k(v: &[String]) -> Option<&str> { v.first().map(AsRef::as_ref) }
fn l(f: fn(&u8), g: fn(&'static u8)) -> bool { f == f }
//--- closures
// What a closure may return or store depends on its kind and on how it captures.
fn a<'a>(x: &'a u8) -> impl Fn() -> &'a u8 { move || x }
fn b<'a>(x: &'a mut u8) -> impl FnMut() -> &'a mut u8 { move || x } //~ error
fn c<'a>(x: &'a mut u8) -> impl FnOnce() -> &'a mut u8 { move || x }
fn d() -> impl Fn(&str) -> &str { |s| s }
fn e<'a>(p: &'a str) -> impl Fn(&str) -> &str + 'a { move |s| p } //~ error
fn f<A, B, C>(f: impl Fn(A) -> B, g: impl Fn(B) -> C) -> impl Fn(A) -> C { move |x| g(f(x)) }
fn g(n: u8) -> impl Fn(u8) -> Box<dyn Fn(u8) -> u8> { move |a| Box::new(move |b| n + a + b) }
fn h(n: u8) -> impl Fn(u8) -> Box<dyn Fn(u8) -> u8> { move |a| Box::new(|b| n + a + b) } //~ E0373 error
fn i(s: String) -> impl Fn() -> String { move || s } //~ E0507
fn j(s: String) { let f = move || &s; } //~ error
fn k(s: String) { let f = || &s; f(); }
fn l<'a>(x: &'a u8) { let f = |y: &'a u8| y; let n = 1; f(&n); } //~ E0597
fn m<'a>(x: &'a u8) { let f = || { let y: &'static u8 = x; }; } //~ error
fn n<'a, T: 'a>(x: T) { let f = || { let b: Box<dyn FnOnce() + 'a> = Box::new(move || drop(x)); }; }
fn o(v: Vec<String>) { for s in v.iter().map(|s| s.to_uppercase().as_str()) {} } //~ E0515
fn p(v: Vec<String>) { let w: Vec<&str> = v.into_iter().map(|s| s.as_str()).collect(); } //~ E0515
fn q(mut v: Vec<u8>) { v.iter().for_each(|x| v.push(*x)); } //~ E0502
fn r(mut v: Vec<u8>) { v.retain(|x| *x as usize > v.len()); } //~ E0502
fn s(s: String) { for _ in 0..2 { std::thread::spawn(move || drop(s)); } } //~ E0382
fn t(s: String) { (0..2).for_each(|_| { std::thread::spawn(move || s.len()); }); } //~ E0507
struct Z { n: u8, v: Vec<u8> }
impl Z { fn z(&mut self) { self.v.iter().for_each(|x| self.n += x); } fn y(&mut self) { self.v.iter().for_each(|x| self.z()); } //~ E0500
  fn x(&self) { std::thread::spawn(|| self.n); } //~ E0521
  fn w(&self) -> Box<dyn Fn() -> u8> { Box::new(|| self.n) } } //~ error
fn u(b: Box<(String, String)>) { let f = || drop(b.0); drop(b.1); } //~ E0382
fn v(b: Box<(String, String)>) { let f = move || b.0.len(); drop(b.1); } //~ E0382
fn w(mut o: Option<u8>) { let f = || match o { Some(_) => 1, None => 0 }; o = None; f(); } //~ E0506
//--- statements
// Each statement proves the bounds, implied ones included, of the types that it uses.
#[derive(Clone)] struct C<'a>(&'a u8);
impl Copy for C<'static> {}
fn a<'a>(c: C<'a>) { let d = c; } //~ error
struct B<'a, T: 'a>(&'a T);
fn b<'a, T>(x: &'a u8) { let v: Option<&'a T> = None; } //~ E0309
fn c<'a, 'b>() { let v: Option<&'a &'b u8> = None; } //~ error
fn d<'a, T>() { None::<&'a T>; } //~ E0309
fn e<'a, 'b>(x: &'a u8, y: &'b u8) where 'a: 'b, 'b: 'static { let z: &'static u8 = x; }
fn need<'a, 'b: 'a>(x: &mut &'a u8, y: &mut &'b u8) {}
fn f<'a, 'b>(x: &mut &'a u8, y: &mut &'b u8) { need(x, y) } //~ error
fn g<'a, 'b>(x: &mut &'a u8, y: &mut &'b u8) { std::mem::swap(x, y) } //~ error
fn h(mut a: u8, mut b: u8) { (a, b) = (b, a); let r = &a; [a, _] = [1, 2]; drop(r); } //~ E0506
fn i() { let v = vec![String::new(); 2]; let a = [v; 1]; drop(v); } //~ E0382
fn j(x: u8) -> &'static u8 { 'a: { if x > 1 { break 'a &x; } &1 } } //~ E0515
enum V {} fn never() -> V { loop {} }
fn k(s: String) { drop(s); never(); drop(s); }
fn l(s: String) { let _ = s; let _ = (s,); let _ = s; s; } //~ E0382
fn m(s: String) { _ = s; drop(s); }
fn n(x: &mut u8) { let p = x as *mut u8; *x = 1; let q = &*x as *const u8; *x = 2; }
fn o(mut x: u8) { let r = &mut x; let p = &raw const x; *r = 1; } //~ E0502
fn p(a: &mut [u8]) { a[a.len() - 1] = a[0]; a.swap(0, a.len() - 1); a[0..1].copy_from_slice(&a[1..2]); } //~ E0502
fn q(s: String) -> String { s + &s } //~ E0382
fn r(mut s: String) { s += &s; } //~ E0502
fn s(a: String, b: String) { if a == b { drop(a); } assert_eq!(b, b); let c = -1 + b.len() as i32; }
fn t(o: Option<String>) { while let Some(s) = o { } } //~ E0382
fn u(o: &mut Option<String>) { match o { Some(s) => { *o = None; drop(s); } None => *o = Some(String::new()) } } //~ E0506
fn v(e: Result<String, String>) { let (Ok(s) | Err(s)) = e; drop(e); } //~ E0382
fn w(s: String) { match 1 { 1 | 2 if { drop(s); true } => {} _ => {} } } //~ E0382
fn x(t: (String, u8)) { let (ref a, b) = t; let (c, _) = t; drop(a); } //~ E0505
fn z(o: Option<String>) { match o { Some(ref s) if let Some(c) = s.chars().next() => drop(c), Some(s) => drop(s), None => {} } }
#[repr(u8)] enum E { A } fn aa(e: E) { e as u8; e as u8; } fn ab(e: &E) { *e as u8; } //~ E0382 E0507
//--- opaque
// The type behind an `impl Trait` may use only the lifetimes that it captures.
use std::fmt::Debug;
fn a<'a, 'b>(x: &'a u8, y: &'b u8, c: bool) -> impl Debug + use<'a, 'b> { if c { x } else { y } } //~ E0700
fn b<'a, 'b>(x: std::cell::Cell<&'a u8>) -> impl Debug + 'b where 'a: 'b { x } //~ E0700
fn c<T: Debug>(x: T) -> impl Debug { x }
fn d(x: &u8) -> impl Debug { c(x) } //~ E0700
fn e(x: &u8) -> Box<dyn Debug> { Box::new(c(x)) } //~ error
fn f<T: Debug>(x: T) -> Box<dyn Debug> { Box::new(c(x)) } //~ E0310
fn g<'a>(v: &'a [u8], w: &[u8]) -> impl Iterator<Item = &'a u8> { v.iter().filter(move |x| w.contains(x)) } //~ E0700
fn h<'a>(v: &'a [u8], n: u8) -> impl Iterator<Item = &'a u8> { v.iter().filter(|x| **x > n) } //~ E0373
struct S<'a>(&'a str);
impl<'a> S<'a> { fn i(&self) -> impl Iterator<Item = &'a str> { self.0.split(' ') } fn j(&self) -> impl Iterator<Item = char> { self.0.chars() } } //~ E0700
fn k(x: &u8) -> (impl Debug + '_, impl Debug) { (x, x) } //~ E0700
fn l(x: &u8) -> Result<impl Debug, ()> { if *x > 1 { return Err(()); }
   Ok(x) } //~ E0700
fn m(x: &u8) -> impl Debug { if *x > 1 {
   return x; }
   x } //~ E0700
fn n() -> impl Debug { let x = 1; &x } //~ E0597
fn o<'a>() -> impl Fn(&'a u8) -> &'a u8 { |x| x }
fn p(n: u8) -> impl Debug { if n > 0 { return p(n - 1); } "a" }
fn q<'a>(n: u8, s: &'a str) -> impl Debug + 'a { if n > 0 { return q(n - 1, s); } s }
//--- implied-by-a-projection
// A bound implied by the argument of a projection is assumed inside and proved by the caller.
trait Ignore { type Unit; }
impl<T> Ignore for T { type Unit = (); }
fn shorten<'a, 'b>(r: &'b u8, _: <&'a &'b u8 as Ignore>::Unit) -> &'a u8 { r }
fn caller(mut n: u8) {
    let r = shorten(&n, ());
    n = 1; //~ E0506
    drop(r);
}
//--- privately-empty
// A call diverges if its result is visibly empty, and privacy decides what is visible.
mod inner {
    enum Empty {}
    pub struct Sealed(Empty);
    pub fn make() -> Sealed { loop {} }
    fn inside(s: String) { drop(s); make(); drop(s); }
}
fn outside(s: String) { drop(s); inner::make(); drop(s); } //~ E0382
//--- async-function-with-impl-trait
// An `impl Trait` that an `async fn` returns captures lifetimes by its own rules.
async fn uncaptured(r: &u8) -> impl Sized { //~ E0700
    r
}
async fn too_short<'a, 'b>(a: &'a u8, b: &'b u8) -> impl Sized + use<'a, 'b> + 'b { //~ error
    (a, b)
}
async fn local() -> impl Sized {
    let n = 1;
    &n //~ E0515
}
//--- indexed-by-a-short-key
// The result of indexing a map borrows the map, not the key.
use std::collections::HashMap;
fn look_up<'a>(map: &'a HashMap<String, u8>) -> &'a u8 {
    let key = String::new();
    &map[&key]
}
