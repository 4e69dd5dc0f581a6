//--- an_unused_deref_decides_nothing
use std::ops::Deref;
struct Id<T>(T);
impl Deref for Id<u8> { type Target = str; fn deref(&self) -> &str { "" } }
impl<T> Id<T> { fn show(&self) {} }
fn unused() { let mut id = Id(1); id.show(); id.0 = 1u16; }
fn used() { let mut id = Id(1); id.len(); id.0 = 1u16; } //~ E0308
