//--- blanket-impls
// A blanket impl applies to each type that meets its bounds.
trait Describe { fn describe(&self) -> String; }
impl<T: std::fmt::Debug> Describe for T { fn describe(&self) -> String { String::new() } }
struct Opaque;
fn need<T: Describe>(_: T) {}
fn main() {
    need(vec![Some((1, "a"))]);
    need(vec![Opaque]); //~ E0277
}
//--- supertraits-are-assumed
// A bound brings its supertraits, but not its subtraits.
fn equal<T: Ord + Copy>(a: T) -> bool { a == a.clone() }
fn only_partial<T: PartialOrd>(a: Vec<T>) { ordered(a) } //~ E0277
fn ordered<T: Ord>(_: T) {}
//--- auto-traits
// A type has an auto trait if its fields do, unless an impl says otherwise.
use std::{cell::{Cell, RefCell}, rc::Rc, sync::{Arc, Mutex}};
struct Tree(Vec<Tree>, Option<Box<Tree>>);
struct Raw(*mut u8);
struct Vouched(*mut u8);
unsafe impl Send for Vouched {}
fn send<T: Send>() {}
fn sync<T: Sync>() {}
fn main() {
    send::<Tree>();
    send::<Vouched>();
    send::<Arc<Mutex<Cell<u8>>>>();
    send::<Raw>(); //~ E0277
    send::<(u8, [Rc<u8>; 1])>(); //~ E0277
    send::<&RefCell<u8>>(); //~ E0277
    sync::<Vouched>(); //~ E0277
    send::<Box<dyn Fn()>>(); //~ E0277
    send::<Box<dyn Fn() + Send>>();
}
//--- auto-traits-of-closures-and-opaques
// An `impl Trait` has the auto traits of the type behind it.
use std::rc::Rc;
fn send<T: Send>(_: T) {}
fn plain() -> impl Sized { 1 }
fn counted() -> impl Sized { Rc::new(1) }
fn main() {
    send(plain());
    send(counted()); //~ E0277
}
//--- projections
// A constraint on an associated type is checked against the impl's.
fn total<I>(items: I) -> u8 where I: IntoIterator, I::Item: Into<u8> { items.into_iter().map(Into::into).sum::<u8>() }
fn bytes<I: Iterator<Item = u8>>(_: I) {}
fn main() {
    total(vec![true]);
    bytes("a".bytes());
    bytes("a".chars()); //~ E0271
}
//--- long-chains
// A long chain of iterator adaptors is solved within the limits.
fn main() {
    let _: Vec<u64> = (0..9u8).map(|x| x + 1).filter(|x| *x > 1).map(u16::from).rev().map(|x| x * 2).enumerate()
        .map(|(_, x)| x).skip(1).map(u32::from).zip(0..).map(|(x, y)| x + y).map(|x| x + 1).map(|x| x + 1)
        .flat_map(|x| [x, x]).map(|x| x + 1).map(|x| x + 1).map(u64::from).collect();
}
//--- callables
// A safe function, or a pointer to one, is an `Fn` of exactly its signature.
fn apply<F: Fn(u8) -> u8>(_: F) {}
fn double(x: u8) -> u8 { x }
fn wide(x: u16) -> u8 { x as u8 }
fn none() -> u8 { 0 }
fn unit(_: u8) {}
unsafe fn risky(x: u8) -> u8 { x }
fn main() {
    apply(double);
    apply(&double);
    apply(Box::new(double as fn(u8) -> u8));
    apply(wide); //~ E0631
    apply(none); //~ E0593
    apply(unit); //~ E0271
    apply(risky); //~ E0277
    apply(1); //~ E0277
}
//--- closure-kinds
// A closure that moves out of a capture is not `Fn`.
fn repeat<F: Fn()>(_: F) {}
fn main() {
    let text = String::new();
    let once = || drop(text); //~ E0525
    repeat(once);
}
//--- higher-ranked-projections
// Projections under `for<..>` are normalised for each lifetime.
fn count<C>(c: &C) -> usize where for<'a> &'a C: IntoIterator<Item = &'a u8> { c.into_iter().count() }
trait Lend<'a> { type Loan; }
impl<'a> Lend<'a> for u8 { type Loan = &'a u8; }
fn with<T: for<'a> Lend<'a>>(_: T, _: impl for<'a> Fn(<T as Lend<'a>>::Loan)) {}
fn main() {
    count::<Vec<u8>>(&vec![1]);
    with(1u8, |x| drop(*x));
}
//--- unsizing
// Unsizing works through pointers, last fields and supertraits, and needs the impl.
use std::{cell::RefCell, fmt::Debug, rc::Rc};
trait Base {}
trait Derived: Base {}
struct Tail<T: ?Sized>(u8, T);
fn up(x: Box<dyn Derived + Send>) -> Box<dyn Base> { x }
fn main() {
    let _: &[u8] = &[1, 2];
    let _: Rc<RefCell<dyn Debug>> = Rc::new(RefCell::new(1));
    let _: &Tail<[u8]> = &Tail(1, [2, 3]);
    let _: std::pin::Pin<Box<dyn Debug>> = Box::pin(1);
    let _: &dyn Base = &1u8; //~ E0277
}
//--- inductive-cycle
// Impls that need each other in a circle prove nothing.
trait Hen {}
trait Egg {}
impl<T: Egg> Hen for T {}
impl<T: Hen> Egg for T {}
fn need<T: Hen>() {}
fn main() { need::<u8>() } //~ E0275
//--- one-impl-decides
// The only impl that applies decides an unknown argument.
trait Convert<T> { fn convert(&self) -> T; }
impl Convert<u16> for u8 { fn convert(&self) -> u16 { 0 } }
fn main() { let wide = 1u8.convert(); let _ = wide; }
//--- two-impls-do-not
// Two impls that apply leave an argument unknown.
trait Convert<T> { fn convert(&self) -> T; }
impl Convert<u16> for u8 { fn convert(&self) -> u16 { 0 } }
impl Convert<u32> for u8 { fn convert(&self) -> u32 { 0 } }
fn main() { 1u8.convert(); } //~ E0283
//--- associated-type-bounds
// A bound on an associated type may be written inside the trait's arguments.
trait Graph { type Nodes: Iterator<Item: Copy>; fn nodes(&self) -> Self::Nodes; }
fn twice<G: Graph>(g: G) { for node in g.nodes() { let _ = (node, node); } }
fn shown(items: impl Iterator<Item: std::fmt::Debug>) { for item in items { println!("{item:?}"); } }
//--- const-generics
// Impls are chosen by the values of const arguments.
struct Grid<const W: usize>([u8; W]);
impl<const W: usize> Default for Grid<W> { fn default() -> Self { Grid([0; W]) } }
trait Small {}
impl Small for Grid<1> {}
fn small(_: impl Small) {}
fn main() {
    small(Grid([0]));
    small(Grid([0, 0])); //~ E0277
}
//--- higher-ranked-impls-are-distinct
// `fn(T)` and `fn(&T)` are different types, and may each have an impl.
trait Kind { fn kind(self); }
impl<T> Kind for fn(T) { fn kind(self) {} }
impl<T> Kind for fn(&T) { fn kind(self) {} }
fn by_ref(f: fn(&u8)) { f.kind() }
//--- mutually-recursive-types
// The auto traits of types that contain each other do not depend on which is asked first.
struct A(Vec<A>, Vec<B>, Vec<C>);
struct B(Vec<A>, Vec<B>, Vec<C>);
struct C(Vec<A>, Vec<B>, std::cell::Cell<u8>);
fn send<T: Send>() {}
fn sync<T: Sync>() {}
fn main() {
    send::<A>();
    sync::<A>(); //~ E0277
    sync::<B>(); //~ E0277
}
//--- endless-impl
// A blanket impl that needs itself for a larger type overflows.
trait Deep {}
struct Wrap<T>(T);
impl<T> Deep for T where Wrap<T>: Deep {} //~ E0275
//--- refined-result
// A caller sees the concrete result of an impl that refines an `impl Trait`.
trait Source { fn get(&self) -> impl Sized; }
impl Source for u8 { fn get(&self) -> u8 { 1 } }
impl Source for u16 { fn get(&self) -> impl Sized { 1u8 } }
fn refined() -> u8 { 1u8.get() }
fn opaque() -> u8 { 1u16.get() } //~ E0308
//--- generic-associated-type-clauses
// A higher-ranked bound on a generic associated type needs its where-clause for every lifetime.
trait Lend { type Loan<'a> where Self: 'a; }
impl<'t> Lend for &'t u8 { type Loan<'a> = u8 where Self: 'a; }
fn every<L: Lend>(_: L) where for<'a> L::Loan<'a>: Copy {}
fn short(x: &u8) { every(x) } //~ E0521
//--- repeated-higher-ranked-clause
// A higher-ranked clause written twice is not ambiguous.
fn call<F>(f: F) -> u8 where F: for<'a> Fn(&'a u8) -> u8, F: for<'b> Fn(&'b u8) -> u8 { f(&3) }
//--- binder-that-normalises-away
// A closure need not be higher-ranked if the bound's lifetime vanishes on normalising.
trait Lend<'a> { type Loan; }
impl<'a> Lend<'a> for u8 { type Loan = (); }
fn with<F: for<'a> FnOnce(<T as Lend<'a>>::Loan), T: for<'b> Lend<'b>>(_: F) {}
fn main() { with::<_, u8>(|_| {}) }
//--- swapped-arguments
// Swapped arguments are reported by the bound that fails.
fn main() { "".chars().fold(|_: (), _: char| (), ()); } //~ E0277
