// The basic traits: their default methods, and their impls for references and the simplest types.

#[derived] struct cmp::Ordering;
#[derived] struct convert::Infallible;
#[derived] struct ops::Bound;
#[derived] struct ops::ControlFlow;
#[derived] struct cmp::Reverse;
#[derived] struct marker::PhantomData;
#[derived] struct marker::PhantomPinned;
#[derived] struct any::TypeId { number: usize }
#[derived] struct mem::Discriminant<T> { value: isize }
type hash::DefaultHasher = Vec<u8>;
type hash::RandomState = ();

impl<T: Copy> Clone for T {
    fn clone(&self) -> T { *self }
}
impl<T: Clone> Clone for T {
    fn clone_from(&mut self, source: &T) { *self = source.clone() }
}
impl<T: Clone> ToOwned for T {
    fn to_owned(&self) -> T { self.clone() }
}
impl<T: ToOwned> ToOwned for T {
    fn clone_into(&self, target: &mut T::Owned) { *target = self.to_owned() }
}
impl Default for bool {
    fn default() -> bool { false }
}

impl<A: PartialEq<B>, B> PartialEq<B> for A {
    fn ne(&self, other: &B) -> bool { !self.eq(other) }
}
#[also(&B> => &mut B>; for &A => for &mut A; &B> => &mut B>, for &A => for &mut A)]
impl<A: PartialEq<B>, B> PartialEq<&B> for &A {
    fn eq(&self, other: &&B) -> bool { A::eq(&**self, &**other) }
    fn ne(&self, other: &&B) -> bool { A::ne(&**self, &**other) }
}
#[also(&B> => &mut B>, for &A => for &mut A)]
impl<A: PartialOrd<B>, B> PartialOrd<&B> for &A {
    fn partial_cmp(&self, other: &&B) -> Option<Ordering> { A::partial_cmp(&**self, &**other) }
    fn lt(&self, other: &&B) -> bool { A::lt(&**self, &**other) }
    fn le(&self, other: &&B) -> bool { A::le(&**self, &**other) }
    fn gt(&self, other: &&B) -> bool { A::gt(&**self, &**other) }
    fn ge(&self, other: &&B) -> bool { A::ge(&**self, &**other) }
}
impl<A: PartialOrd<B>, B> PartialOrd<B> for A {
    fn lt(&self, other: &B) -> bool { matches!(self.partial_cmp(other), Some(Ordering::Less)) }
    fn le(&self, other: &B) -> bool { matches!(self.partial_cmp(other), Some(Ordering::Less | Ordering::Equal)) }
    fn gt(&self, other: &B) -> bool { matches!(self.partial_cmp(other), Some(Ordering::Greater)) }
    fn ge(&self, other: &B) -> bool { matches!(self.partial_cmp(other), Some(Ordering::Greater | Ordering::Equal)) }
}
#[also(&T => &mut T)]
impl<T: Ord> Ord for &T {
    fn cmp(&self, other: &Self) -> Ordering { T::cmp(&**self, &**other) }
}
impl<T: Ord> Ord for T {
    fn max(self, other: T) -> T { if other < self { self } else { other } }
    fn min(self, other: T) -> T { if other < self { other } else { self } }
    fn clamp(self, min: T, max: T) -> T {
        assert!(min <= max);
        if self < min { min } else if self > max { max } else { self }
    }
}
impl<T: PartialOrd> PartialOrd for cmp::Reverse<T> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> { other.0.partial_cmp(&self.0) }
}
impl<T: Ord> Ord for cmp::Reverse<T> {
    fn cmp(&self, other: &Self) -> Ordering { other.0.cmp(&self.0) }
}
impl Ordering {
    fn is_eq(self) -> bool { self as i8 == 0 }
    fn is_ne(self) -> bool { self as i8 != 0 }
    fn is_lt(self) -> bool { (self as i8) < 0 }
    fn is_le(self) -> bool { self as i8 <= 0 }
    fn is_gt(self) -> bool { self as i8 > 0 }
    fn is_ge(self) -> bool { self as i8 >= 0 }
    fn reverse(self) -> Ordering { 0.cmp(&(self as i8)) }
    fn then(self, other: Ordering) -> Ordering { if self.is_eq() { other } else { self } }
    fn then_with(self, f: impl FnOnce() -> Ordering) -> Ordering { if self.is_eq() { f() } else { self } }
}
mod cmp {
    fn max<T: Ord>(a: T, b: T) -> T { a.max(b) }
    fn min<T: Ord>(a: T, b: T) -> T { a.min(b) }
    fn max_by<T>(a: T, b: T, f: impl FnOnce(&T, &T) -> Ordering) -> T { if f(&a, &b).is_gt() { a } else { b } }
    fn min_by<T>(a: T, b: T, f: impl FnOnce(&T, &T) -> Ordering) -> T { if f(&a, &b).is_le() { a } else { b } }
    fn max_by_key<T, F: FnMut(&T) -> K, K: Ord>(a: T, b: T, mut f: F) -> T { if f(&b) < f(&a) { a } else { b } }
    fn min_by_key<T, F: FnMut(&T) -> K, K: Ord>(a: T, b: T, mut f: F) -> T { if f(&b) < f(&a) { b } else { a } }
}

impl<T: Into<U>, U> TryFrom<T> for U {
    fn try_from(value: T) -> Result<U, std::convert::Infallible> { Ok(value.into()) }
}
impl<T, U: TryFrom<T>> TryInto<U> for T {
    fn try_into(self) -> Result<U, U::Error> { U::try_from(self) }
}
#[also(&T => &mut T)]
impl<T: AsRef<U>, U> AsRef<U> for &T {
    fn as_ref(&self) -> &U { T::as_ref(&**self) }
}
impl<T: AsMut<U>, U> AsMut<U> for &mut T {
    fn as_mut(&mut self) -> &mut U { T::as_mut(&mut **self) }
}
// Each of the library's types lends either itself or what it dereferences to.
#[also(Borrow => AsRef, borrow => as_ref; Borrow => AsMut, borrow => as_mut; Borrow => BorrowMut, borrow => borrow_mut)]
impl<T> Borrow<T> for T {
    fn borrow(&self) -> &T { self }
}
#[also(Borrow => AsRef, borrow => as_ref; Borrow => AsMut, borrow => as_mut; Borrow => BorrowMut, borrow => borrow_mut)]
impl<T: Deref<Target = U>, U> Borrow<U> for T {
    fn borrow(&self) -> &U { &**self }
}

impl<B, C> ControlFlow<B, C> {
    fn is_break(&self) -> bool { matches!(self, ControlFlow::Break(_)) }
    fn is_continue(&self) -> bool { !self.is_break() }
    fn break_value(self) -> Option<B> { if let ControlFlow::Break(value) = self { Some(value) } else { None } }
    fn continue_value(self) -> Option<C> { if let ControlFlow::Continue(value) = self { Some(value) } else { None } }
}

impl<T: 'static> Any for T {
    fn type_id(&self) -> TypeId { TypeId::of::<T>() }
}
impl<T> Debug for mem::Discriminant<T> {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result { f.debug_tuple("Discriminant").field(&self.value).finish() }
}
impl Debug for TypeId {
    fn fmt(&self, _: &mut Formatter) -> fmt::Result { unmodelled("the value of a `TypeId`", "`TypeId` 的值") }
}
#[also(dyn Any => dyn Any + Send; dyn Any => dyn Any + Send + Sync)]
impl dyn Any {
    fn is<T: 'static>(&self) -> bool { <Self as std::any::Any>::type_id(self) == TypeId::of::<T>() }
    fn downcast_ref<T: 'static>(&self) -> Option<&T> { if self.is::<T>() { Some(cast(self)) } else { None } }
    fn downcast_mut<T: 'static>(&mut self) -> Option<&mut T> { if self.is::<T>() { Some(cast(self)) } else { None } }
}
#[also(Any => Any + Send; Any => Any + Send + Sync; Box => Rc; Box => Arc, Any => Any + Send + Sync)]
impl Box<dyn Any> {
    fn downcast<T: 'static>(self) -> Result<Box<T>, Self> { if self.is::<T>() { Ok(cast(self)) } else { Err(self) } }
}
#[also(dyn Any => dyn Any + Send; dyn Any => dyn Any + Send + Sync)]
impl Debug for dyn Any {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result { f.debug_struct("Any").finish_non_exhaustive() }
}
impl<T> Debug for std::marker::PhantomData<T> {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result { write!(f, "PhantomData<{}>", std::any::type_name::<T>()) }
}

fn sip_hash(data: &[u8]) -> u64;

#[also(u8 => u16; u8 => u32; u8 => u64; u8 => u128; u8 => usize; u8 => i8; u8 => i16; u8 => i32; u8 => i64; u8 => i128; u8 => isize)]
impl Hash for u8 {
    fn hash<H: Hasher>(&self, state: &mut H) { state.write_u8(*self) }
}
#[also(u8 => u16, i8 => i16; u8 => u32, i8 => i32; u8 => u64, i8 => i64; u8 => u128, i8 => i128; u8 => usize, i8 => isize)]
impl<H: Hasher> Hasher for H {
    fn write_u8(&mut self, value: u8) { self.write(&value.to_ne_bytes()) }
    fn write_i8(&mut self, value: i8) { self.write_u8(value as u8) }
}
#[also(bool => char, u8 => u32)]
impl Hash for bool {
    fn hash<H: Hasher>(&self, state: &mut H) { state.write_u8(*self as u8) }
}
#[also(&T => &mut T; &T => Box<T>; &T => Rc<T>; &T => Arc<T>)]
impl<T: Hash> Hash for &T {
    fn hash<H: Hasher>(&self, state: &mut H) { T::hash(&**self, state) }
}
impl<T: Hash> Hash for T {
    fn hash_slice<H: Hasher>(row: &[T], state: &mut H) { for item in row { item.hash(state) } }
}
impl hash::DefaultHasher {
    fn new() -> Self { cast(Vec::<u8>::new()) }
}
impl hash::RandomState {
    fn new() -> Self { cast(()) }
}
impl hash::BuildHasher for hash::RandomState {
    fn build_hasher(&self) -> hash::DefaultHasher { hash::DefaultHasher::new() }
}
impl<B: hash::BuildHasher> hash::BuildHasher for B {
    fn hash_one<T: Hash>(&self, value: T) -> u64 { let mut hasher = self.build_hasher(); value.hash(&mut hasher); Hasher::finish(&hasher) }
}
impl Default for hash::DefaultHasher {
    fn default() -> Self { Self::new() }
}
impl Hasher for hash::DefaultHasher {
    fn write(&mut self, data: &[u8]) { extend_by_copying(cast(self), data) }
    fn finish(&self) -> u64 { sip_hash(cast::<&Vec<u8>, _>(self)) }
}
