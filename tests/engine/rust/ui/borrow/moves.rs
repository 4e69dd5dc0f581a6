//--- whole-values
// A value cannot be used if some path has moved it and has not given it another.
fn twice(s: String) {
    let t = s;
    let u = s; //~ E0382
}
fn borrowed_after(s: String) {
    drop(s);
    println!("{}", s); //~ E0382
}
fn refilled(mut s: String) {
    drop(s);
    s = String::new();
    drop(s);
}
fn one_branch(s: String, flag: bool) {
    if flag {
        drop(s);
    }
    s.len(); //~ E0382
}
fn branch_that_leaves(s: String, flag: bool) {
    if flag {
        drop(s);
        return;
    }
    s.len();
}
fn generic<T, C: Copy>(t: T, c: C) -> (C, C, T, T) {
    (c, c, t,
        t) //~ E0382
}
fn unique_reference(r: &mut i32) {
    let a = r;
    *r = 1; //~ E0382
}
fn reborrowed(r: &mut i32) {
    let a: &mut i32 = r;
    *r = 1;
}
//--- loops
// A move in one round of a loop is seen by the next.
fn each_round(s: String) {
    loop {
        drop(s); //~ E0382
    }
}
fn then_break(s: String) {
    loop {
        drop(s);
        break;
    }
}
fn iterated(v: Vec<u8>) {
    for _ in v {}
    v.len(); //~ E0382
}
fn fresh_each_round() {
    for _ in 0..3 {
        let s = String::new();
        drop(s);
    }
}
fn continued(s: String, flag: bool) {
    while flag {
        if s.is_empty() { //~ E0382
            drop(s);
            continue;
        }
    }
}
//--- parts
// Fields move one by one, and the whole is usable only when all are there.
struct Pair { a: String, b: String }
fn disjoint(p: Pair) {
    drop(p.a);
    drop(p.b);
}
fn whole_after_part(p: Pair) {
    drop(p.a);
    drop(p); //~ E0382
}
fn mended(mut p: Pair) {
    drop(p.a);
    p.a = String::new();
    drop(p);
}
fn part_after_whole(mut p: Pair) {
    drop(p);
    p.a = String::new(); //~ E0382
}
fn updated(p: Pair) {
    let q = Pair { a: String::new(), ..p };
    drop(p.a);
    drop(p.b); //~ E0382
}
fn boxed(mut b: Box<String>) {
    drop(*b);
    *b = String::new();
    drop(*b);
    drop(b); //~ E0382
}
fn matched(o: Option<String>) {
    if let Some(s) = o {}
    drop(o); //~ E0382
}
fn matched_by_reference(o: Option<String>) {
    if let Some(ref s) = o {}
    if let Some(_) = o {}
    drop(o);
    let _ = o;
    match o { _ => {} }
}
fn tested_after(o: Option<String>) {
    drop(o);
    match o { //~ E0382
        Some(_) => {}
        None => {}
    }
}
fn both(o: Option<String>) {
    if let a @ Some(b) = o {} //~ E0382
}
//--- arrays
// A pattern can move elements out of an array, but an index cannot.
fn elements(a: [String; 3]) {
    let [x, ..] = a;
    let [_, rest @ ..] = a;
    let [.., z] = a; //~ E0382
}
fn indexed(a: [String; 2]) -> String {
    a[0] //~ E0508
}
fn index_after(a: [String; 2]) {
    let [x, _] = a;
    a[1].len(); //~ E0382
}
fn sliced(a: &[String]) -> String {
    a[0] //~ E0508
}
fn vector(v: Vec<String>) -> String {
    v[0] //~ E0507
}
//--- immovable
// Nothing moves out from behind a pointer, out of a static, or out of a type with a destructor.
struct Guard { name: String }
impl Drop for Guard { fn drop(&mut self) {} }
static NAME: String = String::new();
fn shared(r: &String) -> String { *r } //~ E0507
fn unique(r: &mut Option<String>) -> String { r.unwrap() } //~ E0507
fn raw(p: *const String) -> String { unsafe { *p } } //~ E0507
fn counted(r: std::rc::Rc<String>) -> String { *r } //~ E0507
fn global() -> String { NAME } //~ E0507
fn destructor(g: Guard) -> String { g.name } //~ E0509
fn pattern(r: &Option<String>) {
    match *r { //~ E0507
        Some(s) => {}
        None => {}
    }
}
fn parameter(&s: &String) {} //~ E0507
fn looped(v: &Vec<String>) {
    for &s
        in v {} //~ E0507
}
fn guard(o: Option<String>) {
    match o {
        Some(s) if { drop(s); true } => {} //~ E0507
        _ => {}
    }
}
//--- initialisation
// A variable must be initialised on every path to its use.
fn never() -> i32 {
    let x: i32;
    x //~ E0381
}
fn sometimes(flag: bool) -> i32 {
    let x;
    if flag { x = 1; }
    x //~ E0381
}
fn always(flag: bool) -> i32 {
    let x;
    if flag { x = 1; } else { x = 2; }
    x
}
fn short_circuit(flag: bool) -> i32 {
    let x;
    if flag && { x = 1; true } { return x; }
    let y;
    if flag || { y = 1; false } { return y; } //~ E0381
    y
}
fn while_true() -> i32 {
    let x;
    while true { x = 1; break; }
    x //~ E0381
}
fn by_parts() {
    let t: (i32, i32);
    t.0 = 1; //~ E0381
}
fn compound() {
    let mut n: i32;
    n += 1; //~ E0381
}
fn captured() {
    let n: i32;
    let f = || n; //~ E0381
}
fn after_panic() -> i32 {
    let x: i32;
    panic!();
    x
}
//--- unions
// The fields of a union move and are borrowed together.
use std::mem::ManuallyDrop;
union Either { a: ManuallyDrop<String>, b: ManuallyDrop<Vec<u8>> }
unsafe fn moved(u: Either) {
    let a = u.a;
    let b = u.b; //~ E0382
}
unsafe fn refilled(mut u: Either) {
    let a = u.a;
    u.b = ManuallyDrop::new(Vec::new());
    let a = u.a;
}
unsafe fn overlapping(mut u: Either) {
    let a = &mut u.a;
    let b = &u.b; //~ E0502
    drop(a);
}
//--- telling-the-variant-needs-the-whole-value
// Reading which variant an enum is needs the whole value.
fn again(o: Option<String>) {
if let Some(text) = o {}
if let None = o {} //~ E0382
}
fn borrowed(o: Option<String>) { if let Some(ref text) = o {} if let None = o {} }
enum One { Pair(String, String) }
#[non_exhaustive] enum Open { Pair(String, String) }
fn one(e: One) { let One::Pair(a, _) = e; let One::Pair(_, b) = e; }
fn open(e: Open) { let Open::Pair(a, _) = e; let Open::Pair(_, b) = e; } //~ E0382
//--- a-last-arm-that-tests-needs-the-whole-value
// If the last pattern tests anything but a `bool`, the whole value must be there.
fn tested(e: (Option<u8>, String)) { drop(e.1); match e { (None, _) => {} (Some(_), _) => {} } } //~ E0382
fn catch_all(e: (Option<u8>, String)) { drop(e.1); match e { (None, _) => {} _ => {} } }
fn boolean(e: (bool, String)) { drop(e.1); match e { (true, _) => {} (false, _) => {} } }
fn either(e: (Option<u8>, String)) { drop(e.1); let (None | Some(_), _) = e; } //~ E0382
//--- a-cast-to-bool-keeps-the-branches-apart
// A cast to `bool` keeps apart the branches of the condition inside it.
fn cast(c: bool) { let x: u8; if (c && { x = 1; true }) as bool { x; } }
