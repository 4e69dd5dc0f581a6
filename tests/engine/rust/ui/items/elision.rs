//--- one-source
// An elided result takes the one lifetime among the parameters.
struct View<'a>(&'a str);
fn first(text: &str) -> &str { text }
fn counted(text: &str, _n: usize) -> (&str, &str) { (text, text) }
fn hidden(view: View) -> &str { view.0 }
fn wrap(text: &str) -> View<'_> { View(text) }
fn forever(text: &'static str) -> &str { text }
fn callback(text: &str, _f: fn(&u8) -> &u8, _g: impl Fn(&u8)) -> &str { text }
//--- no-source
// An elided result needs a parameter with a lifetime.
fn none() -> &str { "" } //~ E0106
fn value(_n: u8) -> Vec<&u8> { Vec::new() } //~ E0106
//--- several-sources
// An elided result cannot choose between several lifetimes.
fn two(a: &str, _b: &str) -> &str { a } //~ E0106
fn nested(a: &&str) -> &str { a } //~ E0106
fn same<'a>(a: &'a str, _b: &'a str) -> &str { a } //~ E0106
//--- receivers
// An elided result takes the lifetime of a `self` that is a reference.
use std::pin::Pin;
struct Log<'a>(&'a str);
impl<'a> Log<'a> {
    fn by_ref(&self, _other: &str) -> &str { self.0 }
    fn pinned(self: Pin<&mut Self>, _other: &str) -> &str { self.0 }
    fn named(self: &Log<'a>, _other: &str) -> &str { self.0 }
    fn consumed(self, other: &str) -> &str { other }
}
//--- receiver-by-value
// A `self` taken by value gives an elided result no lifetime.
struct Log<'a>(&'a str);
impl<'a> Log<'a> {
    fn consumed(self) -> &str { self.0 } //~ E0106
}
//--- fields-and-aliases
// Fields and aliases must name their lifetimes.
struct View<'a>(&'a str);
struct Bare { text: &str } //~ E0106
struct Hidden { view: View } //~ E0106
enum Choice { Text(&'_ str) } //~ E0106
type Alias = &str; //~ E0106
//--- constants
// In a constant or static, an elided lifetime is `'static`.
struct View<'a>(&'a str);
const NAME: &str = "";
static NAMES: &[&str] = &[];
static VIEW: View = View("");
const PICK: fn(&u8) -> &u8 = |x| x;
//--- impl-headers
// In an impl's header, `&` and `'_` declare new lifetimes.
struct View<'a>(&'a str);
trait Show {}
impl Show for &u8 {}
impl Show for View<'_> {}
impl View<'_> {}
//--- hidden-in-impl-header
// An impl's header cannot hide a lifetime argument altogether.
struct View<'a>(&'a str);
impl View {} //~ E0726
//--- in-bounds
// A bound cannot leave a lifetime anonymous.
fn bound<T: Into<&u8>>(_: T) {} //~ E0637
fn clause<T>(_: T) where &T: Copy {} //~ E0637
fn anonymous<T>(_: T) where T: '_ {} //~ E0637
//--- in-associated-type
// An associated type cannot leave a lifetime anonymous.
struct Words;
impl Iterator for Words {
    type Item = &str; //~ error
    fn next(&mut self) -> Option<Self::Item> { None }
}
//--- in-impl-trait-argument
// In stable Rust, an `impl Trait` parameter cannot leave a lifetime anonymous.
fn each(_items: impl Iterator<Item = &u8>) {} //~ E0658
//--- function-types
// Function pointers and `Fn` bounds elide as functions do.
type Pick = fn(&u8, &u8) -> &u8; //~ E0106
fn call<F: Fn() -> &u8>(_: F) {} //~ E0106
//--- unconstrained-bound-lifetime
// A bound lifetime in a result or a constraint must be fixed by the inputs.
type Make = for<'a> fn() -> &'a u8; //~ E0581
fn call<F: for<'a> Fn(u8) -> &'a u8>(_: F) {} //~ E0582
fn each<I>(_: I) where for<'a> I: Iterator<Item = &'a u8> {} //~ E0582
//--- object-defaults
// A trait object's lifetime defaults to that of the reference or bound around it, or to `'static`.
use std::fmt::Debug;
struct Guard<'a, T: ?Sized + 'a>(&'a T);
fn by_ref<'a>(x: &'a (dyn Debug + 'a)) -> &'a dyn Debug { x }
fn by_bound<'a>(x: Guard<'a, dyn Debug + 'a>) -> Guard<'a, dyn Debug> { x }
fn boxed(x: Box<dyn Debug>) -> Box<dyn Debug + 'static> { x }
fn inner<'a>(x: &'a Box<dyn Debug>) -> &'a Box<dyn Debug + 'static> { x }
//--- object-default-ambiguous
// Two bounds on the containing parameter give a trait object no default.
struct Both<'a, 'b, T: ?Sized + 'a + 'b>(&'a T, &'b T);
type Either<'a, 'b> = Both<'a, 'b, dyn Send>; //~ E0228
//--- async-hidden
// An `async fn` cannot hide a lifetime argument altogether.
struct View<'a>(&'a str);
async fn read(_view: View) {} //~ E0726
//--- receiver-behind-an-alias
// A receiver written through an alias gives an elided result no lifetime.
struct Log;
type Alias = Log;
impl Log {
    fn pick(self: &Alias, other: &u8) -> &u8 { other }
}
//--- hidden-in-associated-constant
// An associated constant may elide a reference's lifetime, but not hide a type's.
struct View<'a>(&'a u8);
trait Blank { const NAME: &str; const VIEW: View; } //~ E0726
//--- in-an-async-functions-impl-parameter
// An `async fn` may elide inside an `impl Trait` parameter, but its result cannot draw on that.
async fn longest(words: impl Iterator<Item = &str>) -> usize { words.map(str::len).max().unwrap_or(0) }
async fn call(text: String) -> usize { longest(text.split(' ')).await }
async fn leak(mut words: impl Iterator<Item = &str>) -> Option<&'static str> { words.next() } //~ error
async fn no_source(mut words: impl Iterator<Item = &str>) -> Option<&str> { None } //~ E0106
