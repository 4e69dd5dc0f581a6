// Values are dropped once, in the order that their scopes give.
use std::collections::BTreeMap;
use std::rc::Rc;

#[derive(Debug)]
struct D(&'static str);
impl Drop for D {
    fn drop(&mut self) { print!("{} ", self.0) }
}
impl D {
    fn name(&self) -> &'static str { self.0 }
    fn maybe(&self) -> Option<u8> { None }
}
struct Pair { a: D, b: D }
enum Either { Left(D), Right { first: D, second: D } }

fn parameters(_: D, (_kept, _): (D, D), _last: D) -> usize {
    let _local = D("local");
    D("tail").name().len()
}
fn early(stop: bool) -> Option<(D, D)> {
    Some((D("operand"), if stop { None? } else { D("second") }))
}
fn section(title: &str) { print!("\n{title}: ") }

fn main() {
    section("parameters");
    parameters(D("wild"), (D("kept"), D("ignored")), D("last"));
    section("partial move");
    { let pair = Pair { b: D("b"), a: D("a") }; let moved = pair.b; print!("{} ", moved.0.len()); }
    section("conditional move");
    for take in [true, false] { let d = D("d"); if take { drop(d); print!("taken ") } print!("end ") }
    section("assignment");
    { let mut d; d = D("one"); d = D("two"); let mut pair = Pair { a: d, b: D("b") }; pair.a = D("three"); }
    section("wildcards");
    { let d = D("stays"); let _ = d; let _ = D("goes"); D("statement"); _ = D("assigned"); print!("end ") }
    section("extension");
    { let _a = &D("extended"); let _b = D("plain").name(); let _c = (&D("in tuple").0, 1); print!("end ") }
    section("scrutinee");
    match D("matched").maybe() { Some(_) => {} None => print!("arm ") }
    if let Some(_) = D("if let").maybe() {} else { print!("else ") }
    if D("condition").maybe().is_none() { print!("then ") }
    let Some(_) = D("let else").maybe().or(Some(1)) else { return };
    section("operands");
    early(true);
    early(false);
    section("jumps");
    'outer: for _ in 0..2 {
        let _a = D("a");
        loop { let _b = D("b"); 'block: { let _c = D("c"); if true { break 'block } } continue 'outer }
    }
    section("closures");
    {
        let pair = Pair { a: D("a"), b: D("b") };
        let once = move || { let _a = pair.a; print!("called ") };
        once();
        let held = D("held");
        let boxed: Box<dyn FnOnce() -> usize> = Box::new(move || held.name().len());
        print!("{} ", boxed());
        let unused = D("unused");
        let _never = || drop(unused);
    }
    section("enums");
    for either in [Either::Left(D("left")), Either::Right { second: D("2"), first: D("1") }] {
        if let Either::Right { second, .. } = either { print!("{} ", second.0.len()) }
    }
    section("update");
    { let old = Pair { a: D("old a"), b: D("old b") }; let _new = Pair { a: D("new a"), ..old }; }
    section("slices");
    { let [_, middle @ .., _last] = [D("0"), D("1"), D("2"), D("3")]; print!("{} ", middle.len()); }
    section("collections");
    {
        let mut all = vec![D("0"), D("1"), D("2"), D("3"), D("4")];
        all.truncate(4);
        all.retain(|d| d.0 != "1");
        let mut rest = all.into_iter();
        rest.next();
        let mut map = BTreeMap::from([(2, D("two")), (1, D("one"))]);
        map.insert(2, D("again"));
    }
    section("owners");
    {
        let shared = Rc::new(D("shared"));
        let (other, weak) = (shared.clone(), Rc::downgrade(&shared));
        drop(shared);
        print!("{} ", weak.upgrade().is_some());
        drop(other);
        print!("{} ", weak.upgrade().is_some());
        let boxed = Box::new(Pair { a: D("a"), b: D("b") });
        let _b = boxed.b;
        let _object: Box<dyn std::fmt::Debug> = Box::new([D("x"), D("y")]);
        let _slice: Rc<[D]> = Rc::new([D("p"), D("q")]);
        std::mem::forget(D("forgotten"));
    }
    println!();
}
