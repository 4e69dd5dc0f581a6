//--- moved-or-reborrowed
// Whether an expression moves, reborrows or merely mentions a place decides what it conflicts with.
fn a(v: Vec<String>) { let c = || { let [a, ..] = &v[..] else { return }; }; let Some(x) = v.first() else { drop(v); return }; }
fn b(mut x: u8) { let r = &mut x; let y @ 1..=5 = x else { return }; *r = 1; } //~ E0503
fn c(mut x: (u8,)) { let r = &mut x; match x { (_,) => {} } let (_,) = x; r.0 = 1; }
fn d(a: [u8; 3]) { let r = { let b = a; b.len() }; let z: [u8; 0]; let [] = z; }
fn e(s: String) { let t = (s, { return }); }
fn f(p: *const String) { let q = unsafe { &raw const (*p) }; let s = String::new(); drop(s); &raw const s; } //~ E0382
fn g(mut f: impl FnMut() -> u8) { let a = &mut f; f(); a(); } //~ E0499
fn h(x: &mut u8) { let y = { x }; *x = 1; } //~ E0382
fn i(x: &mut u8) { let y: &mut u8 = { x }; *x = 1; }
fn j(x: &mut u8) { fn t(_: &mut u8) {} t({ x }); t(x); t(if true { x } else { x }); *x = 1; }
fn k(x: &mut u8, c: bool) { let y = if c { x } else { &mut 1 }; *x = 1; } //~ E0382
fn l(x: &mut u8, z: &mut u8, c: bool) { let y = if c { z } else { x }; *x = 1; *z = 1; } //~ E0382
fn m(x: &mut u8, z: &mut u8, c: bool) { let y = match c { true => z, _ => x }; *x = 1;
 *z = 1; } //~ E0382
fn n(x: &mut u8) { let a = [x]; *x = 1; } //~ E0382
fn o(x: &mut u8, z: &mut u8) { let a = [z, x]; *x = 1;
 *z = 1; } //~ E0382
fn p(x: &mut u8) { let a = (x,); *x = 1; } //~ E0382
fn q(x: &mut u8) { let a: (&mut u8,) = (x,); *x = 1; }
fn r(x: &mut u8) { let a: Option<&mut u8> = Some(x); *x = 1; }
fn s(x: &mut u8) { let a = Some(x); *x = 1; } //~ E0382
fn t(x: &mut Vec<u8>) { for _ in x {} x.len(); } //~ E0382
fn u(x: &mut u8) { let mut v = Vec::new(); v.push(x); *x = 1; } //~ E0382
fn v(x: &mut u8, z: &mut u8) { let mut v = Vec::new(); v.push(z); v.push(x); *x = 1; }
fn w(x: &mut u8) { let y; y = x; *x = 1; } //~ E0382
fn x(x: &mut u8, z: &mut u8) { let mut y = z; y = x; *x = 1; }
fn y(x: &mut u8, z: &mut u8) { if x == z {} if x < z {} *x = 1;
  *z = 1; }
fn z(x: &mut u8) { match x { y => {} } *x = 1; } //~ E0382
fn aa(x: &mut Option<u8>) { match x { Some(y) => {} None => {} } *x = None; }
fn ab(x: &mut u8) { x as &mut u8; *x = 1; let f = |y: &mut u8| (); f(x); f(x); let g = |y| (); g(x);
  *x = 1; } //~ E0382
//--- copy-for-one-lifetime
// Repeating a value needs `Copy` for its very lifetimes.
#[derive(Clone)] struct F<'a>(fn(&'a u8) -> &'a u8);
impl Copy for F<'static> {}
fn mk<'a>() -> F<'a> { F(|x| x) }
fn a<'a>() -> [F<'a>; 2] { [mk(); 2] } //~ error
