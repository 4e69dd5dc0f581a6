//--- containers-and-guards
// The library's containers and guards borrow as their signatures and destructors say.
use std::rc::Rc; use std::cell::{RefCell, Ref, Cell}; use std::collections::*; use std::sync::*;
struct N { next: Option<Rc<RefCell<N>>>, v: u8 }
fn a(h: Rc<RefCell<N>>) { let mut c = h; while let Some(n) = c.borrow().next.clone() { c = n; } } //~ E0506
fn a2(h: Rc<RefCell<N>>) { let mut c = h; loop { let n = c.borrow().next.clone(); match n { Some(n) => c = n, None => break } } }
fn b(h: &Option<Rc<RefCell<N>>>) -> Option<&u8> { h.as_ref().map(|n| &n.borrow().v) } //~ E0515
fn c(h: &Option<Rc<RefCell<N>>>) -> Option<Ref<u8>> { h.as_ref().map(|n| Ref::map(n.borrow(), |n| &n.v)) }
fn d(m: &mut HashMap<String, Vec<u8>>, k: String) { m.entry(k).or_default().push(k.len() as u8); } //~ E0382
fn e(m: &mut HashMap<u8, u8>) { for (k, v) in m.iter() { m.remove(k); } } //~ E0502
fn f(m: &mut HashMap<u8, u8>) { let a = m.get_mut(&1).unwrap(); let b = m.get(&2).unwrap(); *a += b; } //~ E0502
fn g(m: &mut HashMap<u8, u8>) { *m.get_mut(&1).unwrap() += m[&2]; m.insert(1, m[&2]); let e = m.entry(1); m.len(); }
fn h(m: &mut BTreeMap<u8, u8>) { let e = m.entry(1); m.len(); let i = m.iter(); m.clear(); let i = m.iter_mut(); m.len(); }
fn i(v: &mut Vec<u8>) { let d = v.drain(..); v.len(); } //~ E0502
fn j(m: Mutex<Vec<u8>>) -> usize { let l = m; l.lock().unwrap().len() } //~ E0597
fn k() -> usize { let m = Mutex::new(1); let x = *m.lock().unwrap(); if let Ok(g) = m.lock() { *g } else { 0 } } //~ E0597
fn l() { let (tx, rx) = mpsc::channel(); let s = String::new(); tx.send(&s).unwrap(); } //~ E0597
fn m() { let s = String::new(); let (tx, rx) = mpsc::channel(); tx.send(&s).unwrap(); std::thread::spawn(move || rx.recv()); } //~ E0597
fn n() { let mut m = HashMap::new(); let s = String::new(); m.insert(&s, 1); let mut b = BTreeSet::new(); let mut q = VecDeque::new(); let mut l = LinkedList::new(); let mut h = BinaryHeap::new(); let t = String::new(); b.insert(&t); q.push_back(&t); l.push_back(&t); h.push(&t); }
fn o() { let a; let r; let w; let s = String::new(); a = Arc::new(&s); r = Rc::new(RefCell::new(&s)); w = Rc::downgrade(&r); }
fn p() { let m; let s = String::new(); m = Mutex::new(&s); }
fn p2() { let m; let s = String::new(); m = OnceLock::from(&s); }
fn p3() { let m; let s = String::new(); m = vec![&s].into_iter().peekable(); }
fn q() { let mut s = String::new(); let c = std::borrow::Cow::Borrowed(s.as_str()); s.clear(); }
fn r() { let mut v = vec![1]; let w = std::io::BufWriter::new(&mut v); v.len(); } //~ E0502
fn s() { let l = std::io::stdin().lock().lines(); let x = std::env::args().nth(1).unwrap().as_str(); }
fn t(p: std::path::PathBuf) -> &'static std::path::Path { Box::leak(p.into_boxed_path()) }
fn u(f: &mut std::fmt::Formatter) -> std::fmt::Result { let mut d = f.debug_list(); d.entry(&1); write!(f, "a")?; f.debug_struct("a").field("b", &1).finish() }
fn v(a: Arc<Mutex<(Vec<u8>, Vec<u8>)>>) { let mut g = a.lock().unwrap(); for x in &g.0 { g.1.push(*x); } let g = &mut *g; for x in &g.0 { g.1.push(*x); } } //~ E0502
fn w(b: &mut Box<(Vec<u8>, Vec<u8>)>) { for x in &b.0 { b.1.push(*x); } }
fn x(p: std::pin::Pin<&mut (u8, u8)>) { p.0 = 1; } //~ E0596
fn y(mut p: std::pin::Pin<&mut (u8, u8)>) { fn t(_: std::pin::Pin<&mut (u8, u8)>) {} t(p.as_mut()); t(p); t(p); } //~ E0382
fn z(v: &mut Vec<Vec<u8>>) { v[0][0] = v[1][1]; v[0][v.len() - 1] = 1; } //~ E0502
fn z2(v: &mut Vec<Vec<u8>>) { let n = v.len(); v[0][0] += v[1][1]; std::mem::swap(&mut v[0], &mut v[1]); } //~ E0499
fn z3(v: &mut Vec<String>) { v[0] += &v[1]; } //~ E0502
fn z4(v: &mut Vec<usize>) { v[v[0]] += 1; } //~ E0502
fn z5(v: &mut [usize]) { v[v[0]] += 1; v[0] += v.iter().sum::<usize>(); }
fn z6(c: &RefCell<Vec<u8>>) { c.borrow().push(1); c.borrow_mut().push(1); let m = c.borrow_mut(); m.push(1); } //~ E0596
fn z7(e: Box<dyn std::error::Error>, s: &str) -> Result<(), Box<dyn std::error::Error>> { Err(s)?; Err(s.into()) }
#[derive(Debug)] struct Er<'a>(&'a str); impl std::fmt::Display for Er<'_> { fn fmt(&self, _: &mut std::fmt::Formatter) -> std::fmt::Result { Ok(()) } } impl std::error::Error for Er<'_> {}
fn z8(s: &str) -> Result<(), Box<dyn std::error::Error>> { Err(Er(s))?; Ok(()) } //~ error
fn z9(s: &str) -> Result<(), Box<dyn std::error::Error + '_>> { let t = String::new(); Err(Er(&t))?; Ok(()) } //~ E0515
fn za(s: &str) { panic!("{}", s); }
fn zb(s: &str) { std::panic::panic_any(s); } //~ E0521
use std::io::BufRead;
//--- older-macros edition=2018
// Before edition 2021, `panic!` takes any `'static` value, and an array's `into_iter` borrows.
fn a(s: &str) { panic!(s); } //~ E0521
fn b(s: String) { assert!(true, s); drop(s); }
fn c(a: [String; 1]) { for s in a.into_iter() {} drop(a); }
