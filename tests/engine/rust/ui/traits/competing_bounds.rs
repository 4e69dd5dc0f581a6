//--- own_bound_gives_the_result
// For an associated type, the bound that gives a result is preferred to a where-clause that does not.
use std::ops::{Add, Index};
trait Unit { type Count: Add<u8, Output = u8> + Index<u8, Output = u8>; }
fn operator<T: Unit>(count: T::Count) -> u8 where T::Count: Add<u16> { count + 1u8 }
fn method<T: Unit>(count: T::Count) -> u8 where T::Count: Add<u16> { count.add(1u8) }
fn index<T: Unit>(count: T::Count) -> u8 where T::Count: Index<u16> { count[1u8] }
fn other<T: Unit>(count: T::Count) where T::Count: Add<u16> { count + 1u16; } //~ E0308
//--- only_one_bound_gives_a_result
// A bound without a result still applies beside one that has a result.
use std::ops::{Add, Index};
fn method<T: Add<u8, Output = u8> + Add<u16>>(value: T) { value.add(1u16); }
fn index<T: Index<u8, Output = u8> + Index<u16>>(value: T) { &value[1u16]; }
trait Unit { type Count: Add<u8, Output = u8> + Add<u16>; }
fn own<T: Unit>(count: T::Count) { count.add(1u16); }
//--- a-clause-without-parameters-stops-the-guess
// A lone where-clause decides an unknown type, but not if one without parameters also applies.
fn guessed<T>() -> u64 where u64: From<T> { u64::from(1u8) } //~ E0308
fn open<T>() -> u64 where u64: From<T> + From<u8> { u64::from(1u8) }
//--- sized-goes-by-the-last-field-first
// `Sized` is proved through the last field before a where-clause on the whole is used.
struct Tail<'a, T: ?Sized>(&'a (), T);
fn sized<T>() {}
fn assumed<'a, T: ?Sized>() where (Tail<'a, T>,): Sized { sized::<(Tail<'a, T>,)>(); }
fn by_field<'a, T: ?Sized>() where (Tail<'a, T>,): Sized, Tail<'static, T>: Sized { sized::<(Tail<'a, T>,)>(); } //~ error
//--- supertraits-alike-but-for-lifetimes
// Supertraits that differ only in lifetimes are ambiguous.
trait Read<'a> {}
trait Left<'a>: Read<'a> {}
trait Right<'a>: Read<'a> {}
trait Both<'a, 'b>: Read<'a> + Read<'b> {} //~ E0283
fn same<'a, T: Left<'a> + Right<'a>>() {}
fn different<'a, 'b, T: Left<'a> + Right<'b>>() {} //~ E0283
//--- own-bounds-alike-but-for-lifetimes
// An associated type's bounds that differ only in lifetimes are left undecided.
trait Read<'a> {}
trait Source<'a, 'b> { type Reader: Read<'a> + Read<'b>; } //~ unsupported
//--- two-values-for-an-associated-type
// Bounds cannot give an associated type another value than a supertrait promises.
trait Bytes: Iterator<Item = u8> {}
fn written<I: Iterator<Item = u8> + Iterator<Item = u16>>() {}
fn agreeing<I: Bytes + Iterator<Item = u8>>() {}
fn promised<I: Bytes + Iterator<Item = u16>>() {} //~ E0284
//--- alike-once-normalised-or-under-a-binder
// Bounds are compared for ambiguity once normalised, and with their binders.
trait Take<T> {}
trait Lend { type Item<'a>; }
impl Lend for u8 { type Item<'a> = &'a u8; }
fn normalised<'a, 'b, T: Take<<u8 as Lend>::Item<'a>> + Take<&'b u8>>() {} //~ E0283
fn pointers<'a, 'b, T: Take<fn(&u8, &'a u8)> + Take<fn(&u8, &'b u8)>>() {} //~ E0283
fn binders<'a, T: Take<fn(&u8)> + Take<fn(&'a u8)>>() {}
