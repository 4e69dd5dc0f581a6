//--- one-source
struct View<'a>(&'a str);
fn first(text: &str) -> &str { text }
fn counted(text: &str, _n: usize) -> (&str, &str) { (text, text) }
fn hidden(view: View) -> &str { view.0 }
fn wrap(text: &str) -> View<'_> { View(text) }
fn forever(text: &'static str) -> &str { text }
fn callback(text: &str, _f: fn(&u8) -> &u8, _g: impl Fn(&u8)) -> &str { text }
//--- no-source
fn none() -> &str { "" } //~ E0106
fn value(_n: u8) -> Vec<&u8> { Vec::new() } //~ E0106
//--- several-sources
fn two(a: &str, _b: &str) -> &str { a } //~ E0106
fn nested(a: &&str) -> &str { a } //~ E0106
fn same<'a>(a: &'a str, _b: &'a str) -> &str { a } //~ E0106
//--- receivers
use std::pin::Pin;
struct Log<'a>(&'a str);
impl<'a> Log<'a> {
    fn by_ref(&self, _other: &str) -> &str { self.0 }
    fn pinned(self: Pin<&mut Self>, _other: &str) -> &str { self.0 }
    fn named(self: &Log<'a>, _other: &str) -> &str { self.0 }
    fn consumed(self, other: &str) -> &str { other }
}
//--- receiver-by-value
struct Log<'a>(&'a str);
impl<'a> Log<'a> {
    fn consumed(self) -> &str { self.0 } //~ E0106
}
//--- fields-and-aliases
struct View<'a>(&'a str);
struct Bare { text: &str } //~ E0106
struct Hidden { view: View } //~ E0106
enum Choice { Text(&'_ str) } //~ E0106
type Alias = &str; //~ E0106
//--- constants
struct View<'a>(&'a str);
const NAME: &str = "";
static NAMES: &[&str] = &[];
static VIEW: View = View("");
const PICK: fn(&u8) -> &u8 = |x| x;
//--- impl-headers
struct View<'a>(&'a str);
trait Show {}
impl Show for &u8 {}
impl Show for View<'_> {}
impl View<'_> {}
//--- hidden-in-impl-header
struct View<'a>(&'a str);
impl View {} //~ E0726
//--- in-bounds
fn bound<T: Into<&u8>>(_: T) {} //~ E0637
fn clause<T>(_: T) where &T: Copy {} //~ E0637
fn anonymous<T>(_: T) where T: '_ {} //~ E0637
//--- in-associated-type
struct Words;
impl Iterator for Words {
    type Item = &str; //~ error
    fn next(&mut self) -> Option<Self::Item> { None }
}
//--- in-impl-trait-argument
fn each(_items: impl Iterator<Item = &u8>) {} //~ E0658
//--- function-types
type Pick = fn(&u8, &u8) -> &u8; //~ E0106
fn call<F: Fn() -> &u8>(_: F) {} //~ E0106
//--- unconstrained-bound-lifetime
type Make = for<'a> fn() -> &'a u8; //~ E0581
fn call<F: for<'a> Fn(u8) -> &'a u8>(_: F) {} //~ E0582
fn each<I>(_: I) where for<'a> I: Iterator<Item = &'a u8> {} //~ E0582
//--- object-defaults
use std::fmt::Debug;
struct Guard<'a, T: ?Sized + 'a>(&'a T);
fn by_ref<'a>(x: &'a (dyn Debug + 'a)) -> &'a dyn Debug { x }
fn by_bound<'a>(x: Guard<'a, dyn Debug + 'a>) -> Guard<'a, dyn Debug> { x }
fn boxed(x: Box<dyn Debug>) -> Box<dyn Debug + 'static> { x }
fn inner<'a>(x: &'a Box<dyn Debug>) -> &'a Box<dyn Debug + 'static> { x }
//--- object-default-ambiguous
struct Both<'a, 'b, T: ?Sized + 'a + 'b>(&'a T, &'b T);
type Either<'a, 'b> = Both<'a, 'b, dyn Send>; //~ E0228
//--- async-hidden
struct View<'a>(&'a str);
async fn read(_view: View) {} //~ E0726
//--- receiver-behind-an-alias
struct Log;
type Alias = Log;
impl Log {
    fn pick(self: &Alias, other: &u8) -> &u8 { other }
}
//--- hidden-in-associated-constant
struct View<'a>(&'a u8);
trait Blank { const NAME: &str; const VIEW: View; } //~ E0726
//--- in-an-async-functions-impl-parameter
async fn longest(words: impl Iterator<Item = &str>) -> usize { words.map(str::len).max().unwrap_or(0) }
async fn call(text: String) -> usize { longest(text.split(' ')).await }
async fn leak(mut words: impl Iterator<Item = &str>) -> Option<&'static str> { words.next() } //~ error
async fn no_source(mut words: impl Iterator<Item = &str>) -> Option<&str> { None } //~ E0106
