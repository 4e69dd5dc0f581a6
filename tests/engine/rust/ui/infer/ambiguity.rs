//--- accepted
// A type may be decided by a later use, or by the default for a literal.
fn later() -> u64 {
    let mut values = Vec::new();
    let first = Default::default();
    values.push(first);
    values.push("1".parse().unwrap());
    values[0]
}
fn defaults() -> String { format!("{} {}", 1 << 40u8, 0.5) }
//--- refused
// A type that nothing decides has to be written.
fn element() {
    let values = Vec::new(); //~ E0282
}
fn collection() {
    let values = (0..3).collect(); //~ E0283
}
fn parsed() {
    let n = "1".parse().unwrap(); //~ E0284
}
fn nothing() {
    let n = None; //~ E0282
}
fn parameter() {
    let f = |x| x; //~ E0282
}
fn too_early() {
    let mut value = None; //~ E0282
    if let Some(inner) = &value { inner.len(); }
    value = Some("a");
}
fn which_impl() {
    let n = Default::default(); //~ E0790
}
fn total(values: &[u8]) {
    let n = values.iter().sum(); //~ E0283
    println!("{n}");
}
fn unused_parameter() {
    std::mem::size_of(); //~ E0282
}
//--- unsized
// A variable needs a sized type, and a repeated element needs `Copy`.
fn local(s: &str) { let copy = *s; } //~ E0277
fn repeated() { let _ = [String::new(); 2]; } //~ E0277
//--- which_code
// The code for an unknown type depends on what is waiting for it.
fn printed() { println!("{:?}", None); } //~ E0282
fn converted(n: u8) { println!("{}", n.into()); } //~ E0283
fn operand(n: u32, total: u64) -> u64 { total + n.into() } //~ E0284
fn cast() { 1 as _; } //~ E0282
fn pointer(n: u8) { (&n as *const _).is_null(); } //~ E0282
fn cyclic() { let mut list = Vec::new(); list.push(list); } //~ E0275
//--- error_type_of_a_closure
// `?` in a closure does not decide the closure's error type.
fn run(step: Result<(), u8>) {
    let attempt = || {
        step?;
        Ok(()) //~ E0282
    };
}
//--- a-type-that-would-contain-itself
// No type can contain itself.
fn option() {
    let mut link = None;
    link = Some(link); //~ E0275
}
fn closure() {
    let same = |value| value;
    same(same); //~ E0644
}
