//--- variables
// A variable without `mut` is assigned once and is never borrowed mutably.
fn again() {
    let x = 1;
    x = 2; //~ E0384
}
fn parameter(x: i32) {
    x += 1; //~ E0384
}
fn deferred(flag: bool) {
    let x;
    if flag { x = 1; }
    x = 2; //~ E0384
}
fn in_loop() {
    let x;
    loop { x = 1; } //~ E0384
}
fn declared_in_loop() {
    loop { let x; x = 1; }
}
fn field() {
    let t = (1, 2);
    t.0 = 3; //~ E0594
}
fn pushed() {
    let v = Vec::new();
    v.push(1); //~ E0596
}
fn pushed_twice() {
    let v = Vec::new(); //~ E0596
    v.push(1);
    v.push(2);
}
fn boxed(b: Box<i32>) {
    *b = 1; //~ E0594
}
fn counter() {
    for i in 0..3 { i += 1; } //~ E0384
}
//--- pointers
// Writing through a pointer needs every reference on the way to be `&mut`.
struct Counter { n: u32, log: Vec<u32> }
impl Counter {
    fn bump(&self) {
        self.n += 1; //~ E0594
        self.log.push(1); //~ E0596
    }
    fn fine(&mut self) { self.n += 1; }
}
fn through_unique(r: &mut i32, rr: &mut &mut i32) { *r = 1; **rr = 1; }
fn shared_outside(r: &&mut i32) { **r = 1; } //~ E0594
fn shared_inside(r: &mut &i32) { **r = 1; } //~ E0594
fn reference_itself(r: &mut i32) { let rr = &mut r; } //~ E0596
unsafe fn raw(c: *const i32, m: *mut i32) {
    *m = 1;
    *c = 1; //~ E0594
}
fn counted(r: std::rc::Rc<Vec<u8>>) { r.push(1); } //~ E0596
fn map(mut m: std::collections::HashMap<u8, u8>) { m[&1] = 2; } //~ E0594
fn guard(m: std::sync::Mutex<u8>) {
    let g = m.lock().unwrap();
    *g = 1; //~ E0596
}
fn iterated(v: &mut Vec<u8>) {
    for x in v.iter() { *x = 1; } //~ E0594
}
fn raw_borrow(x: i32) { let p = &raw mut x; } //~ E0596
//--- statics
// Only a `static mut` can be changed.
static FIXED: i32 = 1;
static mut OPEN: i32 = 1;
fn write() {
    FIXED = 2; //~ E0594
    let r = &mut FIXED; //~ E0596
    unsafe { OPEN = 2; }
}
//--- closures
// A closure can change a variable only if that is `mut` and the closure is not `Fn`.
fn call(f: impl Fn()) {}
fn not_mut() {
    let n = 0;
    let mut f = || {
        n += 1; //~ E0594
    };
}
fn closure_not_mut() {
    let mut n = 0;
    let f = || n += 1;
    f(); //~ E0596
}
fn expected_fn() {
    let mut n = 0;
    call(|| n += 1); //~ E0594
    let mut v = vec![1];
    call(move || v.push(1)); //~ E0596
}
fn moved_not_mut() {
    let v = vec![1];
    let mut f = move || v.push(1); //~ E0596
}
fn through_reference(r: &mut i32) {
    let mut f = || *r = 1;
    f();
}
fn nested() {
    let mut n = 0;
    call(|| {
        let mut inner = || n = 1; //~ E0596
    });
}
fn parameter(f: impl FnMut()) { f() } //~ E0596
//--- closures-2018 edition=2018
// Before edition 2021 too, a closure may write through a `&mut` that is not itself `mut`.
fn through_reference(r: &mut i32) {
    let mut f = || *r = 1;
    f();
}
fn not_mut(t: (i32, i32)) {
    let mut f = || t.0 = 1; //~ E0594
}
//--- guards
// A guard can change neither the matched value nor its bindings.
fn changes_scrutinee(mut o: Option<i32>) {
    match o {
        None => {}
        Some(_) if { o = None; false } => {} //~ E0510
        Some(_) => {}
    }
}
fn borrows_scrutinee(mut o: Option<i32>) {
    match o {
        Some(_) if o.take().is_some() => {} //~ E0510
        _ => {}
    }
}
fn changes_binding(o: Option<Vec<i32>>) {
    match o {
        Some(mut v) if v.pop().is_some() => {} //~ E0596
        _ => {}
    }
}
fn reads_scrutinee(mut o: Option<i32>) {
    match o {
        Some(ref mut n) if o.is_some() && *n > 0 => *n = 1, //~ E0502
        _ => {}
    }
}
fn changes_other(o: Option<i32>, mut n: i32) {
    match o {
        Some(m) if { n += m; false } => {}
        _ => {}
    }
}
//--- array-length
// The block of an array length is checked for mutability.
fn a() -> [u8; { let x = 1; x = 2; x }] { todo!() } //~ E0384
//--- constant-block
// A `const` block is checked for mutability.
fn a() { const { let x = 1; x = 2; } } //~ E0384
