//--- accepted
// Deref, unsizing and function-pointer coercions apply wherever a type is expected.
use std::fmt::Debug;
use std::rc::Rc;
fn text(_: &str) {}
fn sum(_: &[i32]) {}
fn double(x: i32) -> i32 { x * 2 }
fn triple(x: i32) -> i32 { x * 3 }
fn derefs(s: String, b: Box<String>, r: Rc<Vec<i32>>, m: &mut Vec<i32>) {
    text(&s);
    text(&&b);
    sum(&r);
    sum(m);
    sum(m);
    sum(&[1, 2]);
}
fn objects(flag: bool) -> Vec<Box<dyn Debug>> {
    let one: &dyn Debug = if flag { &1 } else { &"one" };
    let shared: Rc<dyn Debug> = Rc::new(format!("{one:?}"));
    let maybe: Option<Box<dyn Debug>> = Some(Box::new(shared));
    vec![Box::new(1), Box::new(maybe)]
}
fn functions(flag: bool) -> i32 {
    let chosen = if flag { double } else { triple };
    let table = [double, triple, |x| x + 1];
    let risky: unsafe fn(i32) -> i32 = double;
    let _ = risky;
    chosen(table[0](1))
}
fn pointers(x: &mut i32) -> *const i32 {
    let p: *mut i32 = x;
    p
}
fn never(flag: bool) -> String {
    let n: u8 = if flag { 1 } else { return String::new() };
    let _: (u8, char) = (n, panic!());
}
fn widened(flag: bool, a: &mut u8, b: &u8) -> u8 {
    let either = match flag { true => a, false => b };
    *either
}
//--- refused
// Coercion adds no `mut`, takes no reference, widens no number and looks inside no value.
fn shared_to_mutable(x: &i32) -> &mut i32 { x } //~ E0308
fn no_autoref(s: String) -> &'static str { s } //~ E0308
fn no_widening(x: u8) -> u32 { x } //~ E0308
fn not_inside_a_value(x: Option<&String>) -> Option<&str> { x } //~ E0308
fn capturing(n: i32) -> fn(i32) -> i32 { move |x| x + n } //~ E0308
fn lengths() -> [u8; 3] { [1, 2] } //~ E0308
fn no_such_impl() -> Box<dyn std::fmt::Display> { Box::new(vec![1]) } //~ E0277
fn elements() { let _ = [1, 2.0]; } //~ E0308
fn branches(flag: bool) {
    let _ = if flag {
        1
    } else {
        "one" //~ E0308
    };
}
fn arms(n: u8) {
    let _ = match n {
        0 => "none",
        _ => {
            n //~ E0308
        }
    };
}
//--- subtypes language=objective-rust
// In Objective Rust a trait is a subtype of its supertraits, but not behind `&mut`.
trait Animal { fn snuggle(&self); }
trait Cat: Animal {}
fn love(pet: Animal) { pet.snuggle(); }
fn feed(pet: &mut Animal);
fn main() {
    let mut cat: Cat = ...;
    cat.snuggle();
    feed(&mut cat); //~ E0308
    love(cat);
}
//--- no_subtypes language=objective-rust rules=exact
// Under the `exact` rules, Objective Rust has no subtyping.
trait Animal {}
trait Cat: Animal {}
fn love(pet: Animal);
fn main() {
    let cat: Cat = ...;
    love(cat); //~ E0308
}
//--- reborrow_only_where_the_type_is_known
// A `&mut` is reborrowed where a reference is expected, and otherwise moved.
fn keep<T>(_: T) {}
fn known(n: &mut u8) {
    let _: &mut u8 = n;
    let _: Option<&mut u8> = Some(n);
    *n = 1;
}
fn unknown(n: &mut u8) {
    keep(n);
    *n = 1; //~ E0382
}
//--- never_stays_in_a_tuple
// `!` inside a tuple is not coerced.
fn pair() {
    let made = (panic!(), 1);
    let _: (u8, u8) = made; //~ E0308
}
//--- common_supertype language=objective-rust
// In Objective Rust, two types meet at their common supertrait where variance allows.
trait Animal { fn snuggle(&self); }
trait Cat: Animal { fn meow(&self); }
trait Dog: Animal {}
fn both<T>(first: T, second: T) -> T;
fn overwrite<T>(place: &mut T, value: T);
fn meet(cat: &Cat, dog: &Dog, flag: bool) {
    both(cat, dog).snuggle();
    let either = if flag { cat } else { dog };
    either.meow(); //~ E0599
}
fn spoil(mut cat: Cat, dog: Dog) {
    overwrite(&mut cat, dog); //~ E0308
}
//--- meowing_dog language=objective-rust rules=naive
// Under the `naive` rules `&mut` is covariant, which lets a dog meow.
trait Animal {}
trait Cat: Animal { fn meow(&self); }
trait Dog: Animal {}
fn overwrite<T>(place: &mut T, value: T);
fn spoil(mut cat: Cat, dog: Dog) {
    overwrite(&mut cat, dog);
    cat.meow();
}
//--- branches_need_the_same_binder
// Branches that are function pointers must bind the same lifetimes, unless each is coerced.
type Any = for<'a> fn(&'a u8);
type Static = fn(&'static u8);
fn item(_: &u8) {}
fn each_coerced(any: Any, only: Static, flag: bool) -> Static { if flag { only } else { any } }
fn same(any: Any, other: fn(&u8)) { let _ = [any, other, item]; }
fn pointers(any: Any, only: Static, flag: bool) { let _ = if flag { only } else { any }; } //~ E0308
fn pointer_and_item(only: Static) { let _ = [only, item]; } //~ E0308

//--- a_marker_trait_as_a_type language=objective-rust
// In Objective Rust too, `Sized` cannot be implemented, even for a trait used as a type.
impl Sized for Sized {} //~ E0322 E0117
//--- an-upcast-does-not-guess
// An upcast needs to know which of several alike supertraits is meant.
trait Get<T> {}
trait Both: Get<u8> + Get<u16> {}
trait Pair<A, B>: Get<A> + Get<B> {}
fn told(x: &Box<dyn Both>) { let y: &dyn Get<u16> = &**x; }
fn alike(x: &dyn Pair<u8, u8>) { let y: &dyn Get<_> = x; }
fn open(x: &dyn Both) { let y: &dyn Get<_> = x; } //~ E0308
//--- an-object-keeps-the-associated-types-it-gives
// A trait object cannot forget an associated type that it gives.
trait Maybe { type Value where Self: Sized; }
fn forget(x: &dyn Maybe<Value = u8>) -> &dyn Maybe { x } //~ E0308
//--- a-question-mark-joins-like-a-match
// The result of `?` is joined as the arms of a `match` are.
fn same(f: Option<fn(&u8)>) -> Option<fn(&u8)> { Some(f?) }
fn weaker(f: Option<fn(&u8)>) -> Option<fn(&'static u8)> { Some(f?) } //~ E0308
//--- cast_to_unknown_pointer
// A cast to a pointer needs to know whether that pointer is thin.
fn f(address: usize) {
    let _ = address as *const _; //~ E0641
}
//--- cast_adds_auto_trait
// A cast between pointers to trait objects cannot add an auto trait.
trait Job {}
fn f(job: *const dyn Job) -> *const (dyn Job + Send) {
    job as *const (dyn Job + Send) //~ E0804
}
