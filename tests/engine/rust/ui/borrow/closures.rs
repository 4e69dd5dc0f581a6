//--- captures
// A closure's captures are borrows and moves like any other.
fn two_writers(mut n: i32) {
    let mut a = || n += 1;
    let mut b = || n += 1; //~ E0499
    a();
}
fn reader_and_write(mut n: i32) {
    let a = || n;
    n = 1; //~ E0506
    a();
}
fn two_unique(r: &mut i32) {
    let mut a = || *r = 1;
    let mut b = || *r = 2; //~ E0524
    a();
}
fn unique_after_borrow(r: &mut i32) {
    let s = &*r;
    let mut a = || *r = 1; //~ E0500
    drop(s);
}
fn borrow_after_unique(r: &mut i32) {
    let mut a = || *r = 1;
    let s = &*r; //~ E0501
    a();
}
fn disjoint(mut t: (String, String)) {
    let mut a = || t.0.push('a');
    t.1.push('b');
    a();
}
fn called_twice(s: String) {
    let f = || drop(s);
    f();
    f(); //~ E0382
}
fn moved_in(s: String) {
    let f = move ||
        s.len();
    s.len(); //~ E0382
}
fn moved_before(s: String) {
    drop(s);
    let f = || { //~ E0382
        s.len()
    };
}
fn moved_out_of_fn(s: String) {
    fn call(f: impl Fn()) {}
    call(|| {
        drop(s) //~ E0507
    });
}
fn only_mentioned(s: String) {
    let f = || { let _ = s; };
    drop(s);
    f();
}
//--- captures-2018 edition=2018
// Before edition 2021, a closure captures whole variables.
fn whole(mut t: (String, String)) {
    let mut a = || t.0.push('a');
    t.1.push('b'); //~ E0499
    a();
}
//--- escaping
// A closure that outlives its function cannot borrow that function's variables.
fn returned(n: i32) -> impl Fn() -> i32 {
    || n //~ E0373
}
fn boxed(n: i32) -> Box<dyn Fn() -> i32> {
    Box::new(|| n) //~ E0373
}
fn moved(n: i32) -> impl Fn() -> i32 {
    move || n
}
fn spawned(v: Vec<i32>) {
    std::thread::spawn(|| { //~ E0373
        v.len()
    });
}
fn spawned_reference(v: &Vec<i32>) {
    std::thread::spawn(move || { //~ E0521
        v.len()
    });
}
fn scoped(mut v: Vec<i32>) {
    std::thread::scope(|s| {
        s.spawn(|| v.len());
        let local = 1;
        s.spawn(|| local + 1); //~ E0373
    });
    v.push(1);
}
fn pushed(all: &mut Vec<Box<dyn Fn() -> i32>>, n: i32) {
    all.push(Box::new(|| n)); //~ E0597
}
fn nested(v: Vec<i32>) -> usize {
    v.iter().flat_map(|a| v.iter().map(|b| a + b)).count() //~ E0373
}
//--- regions
// What a closure needs of the lifetimes around it is proved by the body that makes it.
fn each(f: impl FnMut(&i32)) {}
fn parameter_escapes() {
    let mut kept = None;
    each(|r| kept = Some(r)); //~ E0521
}
fn pushed() {
    let mut kept = Vec::new();
    each(|r| kept.push(r)); //~ E0521
}
fn local_escapes() {
    let mut kept = &0;
    let mut f = || {
        let n = 1;
        kept = &n; //~ E0521
    };
}
fn annotated_identity() {
    let f = |s: &str| -> &str { s }; //~ error
    let g = |s: &str| s; //~ error
}
fn inferred_identity() {
    let f = |s| s;
    let n = 1;
    f(&n);
}
fn lends_capture(mut n: i32) {
    let f = || &mut n; //~ error
}
fn returns_local() {
    let f = |n: i32| &n; //~ E0515
}
fn propagated<'a, 'b>(a: &'a i32, mut b: &'b i32) {
    let mut f = || {
        b = a; //~ error
    };
}
fn propagated_well<'a: 'b, 'b>(a: &'a i32, mut b: &'b i32) {
    let mut f = || b = a;
}
fn keeps_loan(mut n: i32) {
    let mut r = &0;
    let p = &n;
    (|| r = p)();
    n = 2; //~ E0506
    drop(r);
}
fn type_outlives<T: Send>(t: T) {
    fn forever<U: 'static>(u: U) {}
    let f = || {
        forever(t) //~ E0310
    };
}
fn sort_key(v: &mut Vec<(String, u8)>) {
    v.sort_by_key(|p| &p.0); //~ error
}
//--- asynchronous
// A future holds what it borrows until it is awaited or dropped.
use std::future::Future;
async fn length(s: &str) -> usize { s.len() }
async fn first<'a>(a: &'a str, b: &str) -> &'a str { length(b).await; a }
async fn second<'a>(a: &'a str, b: &str) -> &'a str { b } //~ E0621
fn block(n: i32) -> impl Future<Output = i32> {
    async { n } //~ E0373
}
async fn pending_loan(mut s: String) {
    let f = length(&s);
    s.push('a'); //~ E0502
    f.await;
}
async fn awaited_twice() {
    let f = length("");
    f.await;
    f.await; //~ E0382
}
//--- if-let-captures-the-whole-value
// `if let` in a closure captures the whole value, where `match` captures only the parts it tests.
fn tested(mut x: (Option<u8>, u8)) { let k = || if let (Some(_), _) = x {}; x.1 = 1; k(); } //~ E0506
fn matched(mut x: (Option<u8>, u8)) { let k = || match x { (Some(_), _) => {} _ => {} }; x.1 = 1; k(); }
fn moved(x: (bool, String)) { let k = move || if let (true, _) = x {}; drop(x.1); } //~ E0382
