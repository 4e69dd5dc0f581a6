//--- an_unused_deref_decides_nothing
// A `Deref` impl decides a type only if method lookup goes through it.
use std::ops::Deref;
struct Id<T>(T);
impl Deref for Id<u8> { type Target = str; fn deref(&self) -> &str { "" } }
impl<T> Id<T> { fn show(&self) {} }
fn unused() { let mut id = Id(1); id.show(); id.0 = 1u16; }
fn used() { let mut id = Id(1); id.len(); id.0 = 1u16; } //~ E0308
//--- a-union-field-is-changed-through-a-written-star
// A `ManuallyDrop` in a union is changed only through a `*` that is written.
use std::mem::ManuallyDrop;
union Slot { pair: ManuallyDrop<(u8, String)> }
unsafe fn read(slot: Slot) { slot.pair.1.len(); }
unsafe fn written(mut slot: Slot) { (*slot.pair).0 = 1; }
unsafe fn behind(slot: &mut Slot) { slot.pair.0 = 1; }
unsafe fn field(mut slot: Slot) { slot.pair.0 = 1; } //~ error
unsafe fn method(slot: *mut Slot) { (*slot).pair.1.clear(); } //~ error
//--- endless_deref
// Looking for a method gives up on a type that dereferences to itself.
struct Ring;
impl std::ops::Deref for Ring {
    type Target = Ring;
    fn deref(&self) -> &Ring { self }
}
fn f(ring: Ring) {
    ring.turn(); //~ E0055
}
