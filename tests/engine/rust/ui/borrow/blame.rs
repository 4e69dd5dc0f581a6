//--- coerced-results
// When a block or `match` is coerced as a whole, the error points at it and not at an arm.
fn a<'a>(mut x: i32, c: bool) -> &'a mut i32 {
    match c { //~ E0515
        true => &mut x,
        false => &mut x,
    }
}
fn b<'a>(mut x: i32, c: bool) -> &'a mut i32 {
    unsafe { //~ E0515
        c;
        &mut x
    }
}
fn c<'a>(mut x: i32, c: bool) -> &'a i32 {
    match c { //~ E0515
        true => &x,
        false => &1,
    }
}
fn d<'a>(mut x: i32, c: bool) -> Box<dyn Send + 'a> {
    match c { //~ E0515
        true => Box::new(&x),
        false => Box::new(1),
    }
}
fn d2<'a>(x: &i32, c: bool) -> &'a dyn Send {
    match c { //~ E0621
        true => x,
        false => &1,
    }
}
fn d3<T: Send>(x: T, c: bool) -> Box<dyn Send> {
    match c {
        true => Box::new(x), //~ E0310
        false => Box::new(1),
    }
}
//--- captures-through-references
// An error about a capture reached through a reference points where the compiler's does.
struct H<'a> { r: &'a i32 }
fn each(f: impl FnMut(&i32)) {}
fn put<T>(a: &mut T, b: T) {}
fn e(h: H) {
    each(|v| { //~ E0596
        *h.r = 1;
    });
}
fn f<'a>(v1: &'a mut (i32,)) {
    let v2 = &v1.0;
    each(|mut v3| {
        put(&mut v3, &*v2); //~ E0521
    });
}
//--- matched-in-closures
// What a closure matches on must be whole when the closure is made, even if it captures none of it.
fn a(s: String) { drop(s); let f = || {
   let _ = s; }; } //~ E0382
fn b(s: (String, String)) { drop(s.1); let f = || { //~ E0382
   let (a, _) = s; }; }
fn c(s: String) { drop(s); let f = || {
   match s { _ => {} } }; } //~ E0382
fn d(s: (String, String)) { drop(s.1); let f = || {
   let _ = s.0; }; }
fn e() { let s: (u8,u8); let f = || {
   match s { _ => {} } }; } //~ E0381
fn g() { let s: (u8,u8); 
   match s { _ => {} } let _ = s; }
fn h(s: (String, String)) { drop(s.1); let f = || { //~ E0382
   match s { (ref a, _) => {} } }; }
//--- closures-leaving-blocks
// A closure that outlives a borrowed variable is E0373 or E0597, by how it is used later.
fn a() { let f; { let x = 1;
  f = || x; } f(); } //~ E0597
fn b() { let f = { let x = 1;
  || x }; } //~ E0373
fn c() { let mut v = vec![]; { let x = 1;
  v.push(|| x); } v.len(); } //~ E0597
fn d() { let f = { let x = 1;
  Box::new(|| x) }; f(); } //~ E0597
fn e() { let f = { let x = 1;
  async { x } }; } //~ E0597
fn f() { drop({ let x = 1;
  || x }); } //~ E0597
fn g() { let f; { let x = 1;
  f = || x; } let g = || f(); } //~ E0373
fn h() { let f; { let x = 1;
  f = || x; } let g = f; } //~ E0597
fn i() { let f; { let x = 1;
  f = async { x }; } drop(f); } //~ E0597
//--- doubling-type
// Dropping a type that owns ever larger types is an error.
struct W<T>(T, Option<Box<W<(T, T)>>>); fn f(_: W<String>) {} //~ E0320
//--- deepening-type
// A type that grows through `fn(T)` overflows the drop check as well.
struct W<T>(T, Option<Box<W<fn(T)>>>); fn f(_: W<u8>) {} //~ E0320
//--- deepening-type-with-lifetime
// Only a value that is dropped overflows the drop check, not a reference to one.
struct W<T>(T, Option<Box<W<fn(T)>>>); fn f(_: &W<u8>) {} fn g<'a>(w: W<&'a u8>) {} //~ E0320
//--- written-types
// Written types constrain lifetimes, even in code that cannot run.
fn forever<T: 'static>() {}
fn unreachable<'a, 'b>() {
    return;
    forever::<&'a u8>(); //~ error
    let _: &'static &'b u8; //~ error
}
fn pointers<'a, 'b>(x: *mut &'a u8, y: *mut &'b u8) -> bool { x == y } //~ error
fn particular<'a>() -> fn(&'a u8) { |_| () }
fn general() { let _: fn(&u8) = particular(); } //~ E0308
struct Nested<'a, 'b>(&'a &'b u8);
impl<'a, 'b> Nested<'a, 'b> {
    fn shorten(r: &'b u8) -> &'a u8 { r }
    fn closure(self) { let f = |_: &Self| (); f(&self); }
}
fn through_impl<'a, 'b>(r: &'b u8) -> &'a u8 { Nested::shorten(r) } //~ error
fn object<'a>(_: &'a (dyn std::any::Any + 'a)) {}
fn local() { let n = 1; object(&n); } //~ E0597
fn empty(s: String) { let _: &'static [String] = &[s; 0]; }
//--- branches
// An error about a result points at the arm or at the whole `match`, as the compiler's does.
fn a<'a, 'b>(x: &'a str, y: &'b str, c: u8) -> &'a str {
    match c { //~ error
        0 => x,
        _ => y,
    }
}
fn b<'a, 'b>(x: &'a str, y: &'b str, c: u8) -> &'a str {
    match c {
        0 => y, //~ error
        _ => x,
    }
}
fn c<'a>(x: &'a str, y: &str, c: u8) -> &'a str {
    match c {
        0 => y, //~ E0621
        _ => "",
    }
}
fn d(c: u8) -> &'static str {
    let s = String::new();
    match c { //~ E0515
        0 => "",
        _ => &s,
    }
}
fn e(c: u8) -> &'static str {
    let s = String::new();
    match c {
        0 => &s, //~ E0515
        _ => "",
    }
}
fn f<'a>(x: &'a str, c: u8) -> &'a str {
    let s = String::new();
    match c {
        0 => s.as_str(), //~ E0515
        _ => x,
    }
}
fn g<'a>(x: &'a str, c: u8) -> &'a str {
    let s = String::new();
    match c { //~ E0515
        0 => x,
        _ => s.as_str(),
    }
}
fn h<'a>(x: &'a str, c: bool) -> &'a str {
    let s = String::new();
    if c {
        x
    } else {
        &s //~ E0515
    }
}
fn i<'a>(x: &'a str, c: bool) -> Option<&'a str> {
    let s = String::new();
    match c {
        true => Some(x),
        false => Some(&s), //~ E0515
    }
}
fn j<'a>(x: Option<&'a str>) -> &'a str {
    let s = String::new();
    match x {
        Some(t) => t,
        None => {
            &s //~ E0515
        }
    }
}
fn k<'a>(x: Option<&'a str>, y: &str) -> &'a str {
    if let Some(t) = x {
        t
    } else {
        y //~ E0621
    }
}
fn l<'a>(x: &'a mut u8, y: &mut u8, c: bool) -> &'a mut u8 {
    if c { //~ E0621
        x
    } else {
        y
    }
}
fn m<'a>(x: &'a u8, y: &u8) -> &'a u8 {
    loop {
        break y; //~ E0621
    }
}
fn n<'a>(x: &'a u8, y: &u8, c: bool) -> &'a u8 {
    let r = if c {
        x
    } else {
        y
    };
    r //~ E0621
}
//--- several-lines
// In an expression of several lines, an error is on the line that the compiler gives.
struct P<'a> { a: &'a str, b: &'a str }
fn a<'a>(x: &'a str, y: &str) -> P<'a> {
    P { //~ E0621
        a: x,
        b: y,
    }
}
fn b<'a>(x: &'a str) -> P<'a> {
    let s = String::new();
    P { //~ E0515
        a: x,
        b: &s,
    }
}
fn c<'a>(q: &str, text: &'a str) -> Vec<&'a str> {
    let mut out = Vec::new();
    for line in q.lines() {
        out.push(line);
    }
    out //~ E0621
}
fn d<'a>(text: &'a str) -> Vec<&'a str> {
    text //~ E0515
        .to_lowercase()
        .lines()
        .filter(|l| l.is_empty())
        .collect()
}
fn e(text: &str) {
    let w: Vec<&str> = text //~ E0716
        .to_lowercase()
        .lines()
        .collect();
    w.len();
}
struct R { all: Vec<Box<dyn Fn()>>, name: &'static str }
impl R {
    fn add(&mut self, f: impl Fn()) {
        self.all
            .push(
                Box::new(f)); //~ E0310
    }
    fn name(&mut self, n: &str) {
        self.name = //~ error
            n;
    }
    fn new(f: &dyn Fn()) -> R {
        R {
            all: vec![
                Box::new(f)], //~ error
            name: "",
        }
    }
    fn call(&mut self) {
        for f in self
            .all
            .iter()
        {
            self //~ E0502
                .name("");
        }
    }
}
struct I<'a, T> { s: &'a mut [T] }
impl<'a, T> Iterator for I<'a, T> {
    type Item = &'a mut T;
    fn next(&mut self) -> Option<&'a mut T> {
        let (first, rest) = self.s.split_first_mut()?;
        self.s = rest;
        Some(first) //~ error
    }
}
impl<'a, T> I<'a, T> {
    fn second(&mut self) -> Option<&'a mut T> {
        let first = &mut self.s[0];
        self.s = &mut self.s[1..]; //~ E0499
        Some(first) //~ error
    }
    fn third(&mut self) -> &'a mut [T] {
        let (head, rest) = self.s.split_at_mut(1);
        self.s = rest;
        head //~ error
    }
}
fn f(v: Vec<String>, o: &Option<String>) {
    let n = v
        .into_iter()
        .count();
    let s = o //~ E0507
        .unwrap();
    println!(
        "{:?}",
        v //~ E0382
    );
}
