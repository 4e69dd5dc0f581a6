//--- accepted
// Method lookup dereferences and borrows the receiver, and prefers inherent methods.
use std::cell::RefCell;
use std::collections::HashMap;
use std::rc::Rc;
use std::sync::{Arc, Mutex};
trait Shape {
    const SIDES: u8;
    fn new() -> Self;
    fn area(&self) -> f64 { Self::SIDES.into() }
}
struct Square;
impl Shape for Square { const SIDES: u8 = 4; fn new() -> Self { Self } }
impl Square { fn area(&self) -> u8 { 1 } fn shared(self: Rc<Self>) {} }
fn inherent_first<S: Shape>() -> (u8, f64, f64) {
    Rc::new(Square).shared();
    (Square::new().area(), <Square as Shape>::area(&Square), S::new().area())
}
fn chains(text: &str) -> Vec<(String, usize)> {
    let mut counts = HashMap::new();
    for word in text.split_whitespace().map(str::to_lowercase) {
        *counts.entry(word).or_insert(0) += 1;
    }
    let mut pairs: Vec<_> = counts.into_iter().filter(|(_, n)| *n > 1).collect();
    pairs.sort_by(|a, b| b.1.cmp(&a.1).then_with(|| a.0.cmp(&b.0)));
    pairs
}
fn cells(list: Rc<RefCell<Vec<u8>>>, total: Arc<Mutex<u32>>) {
    list.borrow_mut().push(1);
    let sum: u32 = list.borrow().iter().map(|&n| u32::from(n)).sum();
    std::thread::spawn(move || *total.lock().unwrap() += sum).join().unwrap();
}
fn objects(items: &mut dyn Iterator<Item = u8>) -> usize { items.map(|n| n + 1).count() + [1, 2].len() }
//--- arrays_by_reference_accepted edition=2018
// Before edition 2021, `into_iter` on an array goes by reference.
fn first() -> u8 { *[1u8, 2].into_iter().next().unwrap() }
//--- refused
// A method or field must exist, be visible, be in scope and be the only one that applies.
mod shop {
    pub struct Till { pub open: bool, cash: u32 }
    impl Till {
        pub fn new() -> Till { Till { open: true, cash: 0 } }
        fn empty(&self) {}
    }
    pub trait Count { fn count(&self) {} }
    impl Count for Till {}
}
use shop::Till;
trait Left { fn go(&self) {} }
trait Right { fn go(&self) {} }
impl Left for u8 {}
impl Right for u8 {}
struct Loud;
impl Drop for Loud { fn drop(&mut self) {} }
fn missing(till: Till) { till.close(); } //~ E0599
fn not_in_scope(till: Till) { till.count(); } //~ E0599
fn no_receiver(till: Till) { till.new(); } //~ E0599
fn private_method(till: Till) { till.empty(); } //~ E0624
fn private_field(till: Till) -> u32 { till.cash } //~ E0616
fn no_field(till: Till) -> u32 { till.coins } //~ E0609
fn uncalled(text: &str) -> usize { text.len } //~ E0615
fn primitive(n: u8) { n.0; } //~ E0610
fn past_the_end(pair: (u8, u8)) { pair.2; } //~ E0609
fn ambiguous() { 1u8.go(); } //~ E0034
fn some_number() { let n = 2.0; n.sqrt(); } //~ E0689
fn no_bound<T>(value: T) { value.clone(); } //~ E0599
fn unmet(tills: Vec<Till>) { tills.clone(); } //~ E0599
fn unordered(mut values: Vec<f64>) { values.sort(); } //~ E0277
fn no_variant() { let _ = Option::<u8>::Nothing; } //~ E0599
fn destructor(mut loud: Loud) { loud.drop(); } //~ E0040
fn sized_only(items: &dyn Iterator<Item = u8>) { items.count(); } //~ error
fn wrong_collection(values: Vec<u8>) -> Vec<u8> {
    values
        .iter()
        .collect() //~ E0277
}
//--- calls_refused
// A call needs a callable, the right number of arguments, their types and their bounds.
fn pair(_: u8, _: &str) {}
fn show<T: std::fmt::Display>(_: u8, _: T) {}
fn too_few() { pair(1); } //~ E0061
fn too_many(text: &str) { text.len(1); } //~ E0061
fn one_wrong() {
    pair(
        1,
        2, //~ E0308
    );
}
fn swapped() {
    pair( //~ E0308
        "a",
        1,
    );
}
fn unmet() {
    show(
        1,
        vec![1], //~ E0277
    );
}
fn not_callable(n: u8) { n(); } //~ E0618
fn closure_count() { let f = |n: u8| n; f(); } //~ E0057
fn unprintable() { println!("{}", (1, 2)); } //~ E0277
fn width() { println!("{:1$}", 1, 2u8); } //~ E0308
//--- learner_slips
// Common slips with library methods get the compiler's code and line.
fn join_numbers(values: Vec<u8>) { values.join(","); } //~ E0599
fn length_field(values: Vec<u8>) -> usize { values.len } //~ E0616
fn length_of_option(text: Option<String>) -> usize { text.len() } //~ E0624
fn collected(words: &[&str]) -> Vec<u8> {
    words
        .iter()
        .map(|word| word.to_string())
        .collect::<Vec<u8>>() //~ E0277
}
fn closure_arity(values: &[u8]) {
    values.iter().map( //~ E0593
        |a, b| a + b,
    );
}
//--- own_parameters_in_receiver_accepted
// An inherent method may be declared for a receiver with parameters of its own.
fn unbox(values: Box<[u8]>) -> Vec<u8> { values.into_vec() }
//--- private_types
// A value of a private type cannot be handled outside its module.
mod inner {
    struct Hidden;
    pub fn make() -> Hidden { Hidden }
}
fn receive() { inner::make(); } //~ error
//--- an-impl-for-another-binder-is-no-candidate
// An impl for a function pointer that binds other lifetimes gives no method.
trait Narrow { fn name(&self) -> u8 { 0 } }
impl<A> Narrow for fn(A) {}
trait Wide { fn name(&self) -> &str { "" } }
impl Wide for &fn(&u8) {}
fn passed_over(read: fn(&u8)) -> usize { (&read).name().len() }
fn missing(read: fn(&u16)) { read.name(); } //~ E0599
//--- variadic_arguments
// A variadic function needs its fixed arguments, and small numbers must be widened for the rest.
extern "C" {
    fn log(level: i32, ...);
}
unsafe fn too_few() { log() } //~ E0060
unsafe fn too_small() { log(1, 2.0f32) } //~ E0617
//--- arguments_not_a_tuple
// The `Fn` traits take their arguments as a tuple.
struct Echo;
impl FnOnce<u8> for Echo { type Output = u8; } //~ E0183
fn f(call: Echo) {
    call(1); //~ E0059
}
