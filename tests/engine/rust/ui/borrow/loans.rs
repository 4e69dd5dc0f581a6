//--- conflicts
// While a loan is in force, it forbids the accesses that conflict with it.
fn two_unique(mut x: i32) {
    let a = &mut x;
    let b = &mut x; //~ E0499
    *a = 1;
}
fn in_turn(mut x: i32) {
    let a = &mut x;
    *a = 1;
    let b = &mut x;
    *b = 1;
}
fn shared_then_unique(mut v: Vec<i32>) {
    let first = &v[0];
    v.push(1); //~ E0502
    println!("{first}");
}
fn unique_then_shared(mut x: i32) {
    let a = &mut x;
    let b = &x; //~ E0502
    *a = 1;
}
fn read(mut x: i32) {
    let a = &mut x;
    let y = x + 1; //~ E0503
    *a = y;
}
fn assigned(mut x: i32) {
    let a = &x;
    x = 2; //~ E0506
    drop(a);
}
fn moved(s: String) {
    let a = &s;
    drop(s); //~ E0505
    a.len();
}
fn while_iterating(mut v: Vec<i32>) {
    for x in &v {
        v.push(*x); //~ E0502
    }
}
fn across_rounds(mut x: i32) {
    let mut all = Vec::new();
    loop {
        all.push(&mut x); //~ E0499
    }
}
fn on_other_branch(mut x: i32, flag: bool) {
    let a = &x;
    if flag { x = 1; } else { drop(a); }
}
//--- places
// Loans of different fields or slice elements do not conflict, but any two indices may.
struct Pair { a: Vec<i32>, b: Vec<i32> }
impl Pair {
    fn a(&mut self) -> &mut Vec<i32> { &mut self.a }
    fn fields(&mut self) { for x in &self.a { self.b.push(*x); } }
    fn method(&mut self) {
        let a = self.a();
        self.b.push(1); //~ E0499
        a.push(1);
    }
}
fn indices(mut a: [i32; 2]) {
    let x = &mut a[0];
    let y = &mut a[1]; //~ E0499
    *x = *y;
}
fn slice_patterns(s: &mut [i32]) {
    if let [first, .., last] = s { std::mem::swap(first, last); }
    if let [ref mut a, ..] = *s {
        if let [_, ref mut rest @ ..] = *s { *a = rest[0]; }
        if let [.., ref mut z] = *s { *a = *z; } //~ E0499
    }
}
fn repointed<'a>(mut p: &'a mut i32, q: &'a mut i32) {
    let old = &mut *p;
    p = q;
    *p = 1;
    *old = 1;
}
fn box_replaced(mut b: Box<i32>) {
    let old = &*b;
    b = Box::new(1); //~ E0506
    drop(old);
}
fn through_shared(mut p: &(i32, i32)) {
    let old = &p.0;
    let q = &mut p;
    drop(old);
}
unsafe fn through_raw(p: *mut i32) {
    let (a, b) = (&mut *p, &mut *p);
    *a = *b;
}
fn variant(mut o: Option<i32>) {
    if let Some(n) = &mut o {
        match o { Some(_) => {} None => {} } //~ E0503
        *n = 1;
    }
}
//--- lists
// Assigning to a reference kills the loans made through it, but a returned loan lasts on every path.
struct Node { next: Option<Box<Node>> }
fn last(mut node: &mut Node) -> &mut Node {
    while node.next.is_some() { node = node.next.as_mut().unwrap(); }
    node
}
fn tail(mut link: &mut Option<Box<Node>>) {
    while let Some(node) = link { link = &mut node.next; }
    *link = None;
}
fn cached(map: &mut std::collections::HashMap<u8, String>) -> &String {
    if let Some(found) = map.get(&1) { return found; }
    map.insert(1, String::new()); //~ E0502
    &map[&1]
}
//--- two-phase
// An implicit `&mut` is only reserved until the call, so the other arguments may read the place.
fn length(mut v: Vec<usize>) {
    v.push(v.len());
    let n = v.len();
    v[n - 1] = v[0];
    v[0] += v[1];
}
fn nested(mut v: Vec<Option<usize>>) {
    v.push({ v.pop(); None }); //~ E0499
}
fn explicit(mut v: Vec<usize>) {
    Vec::push(&mut v, v.len()); //~ E0502
}
fn kept(mut v: Vec<u8>) {
    v.extend_from_slice(&v); //~ E0502
}
fn indexed(mut v: Vec<Vec<usize>>) {
    v[0].push(v.len()); //~ E0502
}
fn index_of_itself(mut v: Vec<usize>) {
    v[v.len() - 1] = 0; //~ E0502
}
fn argument(r: &mut Vec<usize>) {
    fn put(v: &mut Vec<usize>, n: usize) {}
    put(r, r.len());
}
fn operator(mut w: std::num::Wrapping<u8>) { w += w; }
//--- scopes
// A variable cannot end while a loan of it is in force.
fn inner() {
    let r;
    {
        let x = 1;
        r = &x; //~ E0597
    }
    drop(r);
}
fn unused() {
    let r;
    { let x = 1; r = &x; }
}
fn block_value() {
    let r = { let x = 1; &x }; //~ E0597
}
fn forever() {
    let x = 1;
    let r: &'static i32 = &x; //~ E0597
}
fn never_returns() {
    let x = 1;
    let r: &'static i32 = &x; //~ E0597
    loop {}
}
fn broken_out() {
    let r = loop { let x = 1; break &x; }; //~ E0597
}
fn stored<'a>(out: &mut Vec<&'a str>) {
    let s = String::new();
    out.push(&s); //~ E0597
}
//--- returns
// A function cannot return a borrow of its own variables or temporaries.
fn local() -> &'static i32 {
    let x = 1;
    &x //~ E0515
}
fn parameter<'a>(s: String) -> &'a str {
    let r = s.as_str();
    r //~ E0515
}
fn temporary<'a>() -> &'a str {
    String::new().as_str() //~ E0515
}
fn wrapped<'a>() -> Option<Vec<&'a str>> {
    let s = String::new();
    let words = s.split(' ').collect();
    Some(words) //~ E0515
}
fn failed<'a>() -> Result<(), &'a str> {
    let s = String::new();
    Err(s.as_str())?; //~ E0515
    Ok(())
}
fn cell(c: &std::cell::RefCell<String>) -> &str {
    &c.borrow() //~ E0515
}
//--- shifting-index
// An index expression cannot change the slice that is being indexed.
fn rows(mut grid: &[&[i32]]) -> i32 {
    grid[1][{ grid = &[]; 2 }] //~ E0510
}
//--- discriminant
// The block of a discriminant is borrow-checked.
enum E { A = { let r; { let x = 1; r = &x; } *r } } //~ E0597
//--- repeat-count
// The block of a repeat count is borrow-checked.
fn a() { let v = [0; { let mut x = 1; let r = &mut x; x = 2; *r }]; } //~ E0506
//--- borrowed-in-a-guard
// A `ref mut` binding borrows from the guard on, and the guard sees it through a shared reference.
fn kept(mut n: u8) {
    let seen;
    match n {
        ref mut r if { seen = &*r; true } => drop(seen),
        _ => {}
    }
}
fn still_lent(mut o: Option<u8>) {
    match o {
        Some(ref mut r) if *r > 0 => { o = None; *r = 1; } //~ E0506
        Some(ref mut r) if *r > 1 => *r = 2,
        _ => o = None,
    }
}
//--- format-arguments
// `format_args!` borrows a temporary list, unless all its arguments are inlined.
fn inlined() { let a = { let a = format_args!("{}", 0); a }; a; }
fn listed() { let a = { let a = format_args!("{:?}", 0); a }; a; } //~ E0716
//--- a-pattern-that-cannot-fail-reads-nothing
// A pattern that cannot fail reads nothing.
const UNIT: () = ();
fn full(mut x: i8) { let r = &mut x; match x { i8::MIN..=127 => {} } *r = 1; }
fn unit(mut x: ()) { let r = &mut x; match x { UNIT => {} } *r = (); }
fn partial(mut x: u8) { let r = &mut x; if let 0..=254 = x {} *r = 1; } //~ E0503
//--- a-constant-is-matched-field-by-field
// A constant tuple in a pattern reads only the fields that it has to compare.
const PAIR: (u8, ()) = (1, ());
fn unit(mut x: (u8, ())) { let r = &mut x.1; if let PAIR = x {} *r = (); }
fn guard(mut x: (u8, ())) { match x { PAIR if { x.0 = 1; true } => {} _ => {} } } //~ E0510
