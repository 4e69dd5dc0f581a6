//--- owned_inside_a_value_that_is_dropped
// `PhantomData<T>` counts as owning a `T` only inside a value that needs dropping.
use std::marker::PhantomData;
struct Guard<'a>(&'a u8);
impl Drop for Guard<'_> { fn drop(&mut self) {} }
fn mark<T>(_: T) -> PhantomData<T> { PhantomData }
fn alone() { let marker; let n = 1; marker = mark(Guard(&n)); }
fn borrowed() { let pair; let n = 1; pair = (mark(&n), String::new()); }
fn owned() { let pair; let n = 1; pair = (mark(Guard(&n)), String::new()); } //~ E0597
