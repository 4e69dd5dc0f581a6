// `Option`, `Result` and `bool`.

#[derived] struct option::Option;
#[derived] struct result::Result;
#[also(option => result)]
type option::IntoIter<T> = iter::Once<T>;
#[also(option => result; Iter => IterMut; option => result, Iter => IterMut)]
type option::Iter<'a, T> = iter::Once<&'a T>;

impl bool {
    fn then<T>(self, f: impl FnOnce() -> T) -> Option<T> { if self { Some(f()) } else { None } }
    fn then_some<T>(self, value: T) -> Option<T> { if self { Some(value) } else { None } }
}

impl<T> Option<T> {
    fn is_some(&self) -> bool { matches!(*self, Some(_)) }
    fn is_none(&self) -> bool { matches!(*self, None) }
    fn is_some_and(self, f: impl FnOnce(T) -> bool) -> bool { match self { Some(x) => f(x), None => false } }
    fn is_none_or(self, f: impl FnOnce(T) -> bool) -> bool { match self { Some(x) => f(x), None => true } }
    fn as_ref(&self) -> Option<&T> { match self { Some(x) => Some(x), None => None } }
    fn as_mut(&mut self) -> Option<&mut T> { match self { Some(x) => Some(x), None => None } }
    fn as_slice(&self) -> &[T] { match self { Some(x) => slice::from_ref(x), None => &[] } }
    fn as_deref(&self) -> Option<&T::Target> where T: Deref { match self { Some(x) => Some(&**x), None => None } }
    fn as_deref_mut(&mut self) -> Option<&mut T::Target> where T: DerefMut { Some(&mut **self.as_mut()?) }
    fn expect(self, message: &str) -> T { match self { Some(x) => x, None => fail(message, false) } }
    fn unwrap(self) -> T {
        match self { Some(x) => x, None => fail("called `Option::unwrap()` on a `None` value", true) }
    }
    fn unwrap_unchecked(self) -> T { self.unwrap_or_else(|| unmodelled("an unchecked `None`", "未经检查的 `None`")) }
    fn unwrap_or(self, default: T) -> T { match self { Some(x) => x, None => default } }
    fn unwrap_or_else(self, f: impl FnOnce() -> T) -> T { match self { Some(x) => x, None => f() } }
    fn unwrap_or_default(self) -> T where T: Default { match self { Some(x) => x, None => T::default() } }
    fn map<U>(self, f: impl FnOnce(T) -> U) -> Option<U> { match self { Some(x) => Some(f(x)), None => None } }
    fn inspect(self, f: impl FnOnce(&T)) -> Self { if let Some(x) = &self { f(x) } self }
    fn map_or<U>(self, default: U, f: impl FnOnce(T) -> U) -> U { match self { Some(x) => f(x), None => default } }
    fn map_or_else<U>(self, default: impl FnOnce() -> U, f: impl FnOnce(T) -> U) -> U {
        match self { Some(x) => f(x), None => default() }
    }
    fn ok_or<E>(self, error: E) -> Result<T, E> { match self { Some(x) => Ok(x), None => Err(error) } }
    fn ok_or_else<E>(self, f: impl FnOnce() -> E) -> Result<T, E> { match self { Some(x) => Ok(x), None => Err(f()) } }
    fn iter(&self) -> option::Iter<T> { cast(self.as_ref().into_iter()) }
    fn iter_mut(&mut self) -> option::IterMut<T> { cast(self.as_mut().into_iter()) }
    fn and<U>(self, other: Option<U>) -> Option<U> { match self { Some(_) => other, None => None } }
    fn and_then<U>(self, f: impl FnOnce(T) -> Option<U>) -> Option<U> { match self { Some(x) => f(x), None => None } }
    fn filter(self, f: impl FnOnce(&T) -> bool) -> Self { let x = self?; if f(&x) { Some(x) } else { None } }
    fn or(self, other: Self) -> Self { if self.is_some() { self } else { other } }
    fn or_else(self, f: impl FnOnce() -> Self) -> Self { if self.is_some() { self } else { f() } }
    fn xor(self, other: Self) -> Self { match (self, other) { (x, None) | (None, x) => x, _ => None } }
    fn insert(&mut self, value: T) -> &mut T { *self = Some(value); self.as_mut().unwrap() }
    fn get_or_insert(&mut self, value: T) -> &mut T { self.get_or_insert_with(|| value) }
    fn get_or_insert_default(&mut self) -> &mut T where T: Default { self.get_or_insert_with(T::default) }
    fn get_or_insert_with(&mut self, f: impl FnOnce() -> T) -> &mut T {
        match self { Some(x) => x, None => self.insert(f()) }
    }
    fn take(&mut self) -> Self { mem::replace(self, None) }
    fn take_if(&mut self, f: impl FnOnce(&mut T) -> bool) -> Self { if f(self.as_mut()?) { self.take() } else { None } }
    fn replace(&mut self, value: T) -> Self { mem::replace(self, Some(value)) }
    fn zip<U>(self, other: Option<U>) -> Option<(T, U)> {
        match (self, other) { (Some(a), Some(b)) => Some((a, b)), _ => None }
    }
}
#[also(&T => &mut T)]
impl<T: Clone> Option<&T> {
    fn cloned(self) -> Option<T> { match self { Some(x) => Some(T::clone(x)), None => None } }
    fn copied(self) -> Option<T> { match self { Some(x) => Some(*x), None => None } }
}
impl<T, U> Option<(T, U)> {
    fn unzip(self) -> (Option<T>, Option<U>) { match self { Some((a, b)) => (Some(a), Some(b)), None => (None, None) } }
}
impl<T> Option<Option<T>> {
    fn flatten(self) -> Option<T> { self? }
}
impl<T, E> Option<Result<T, E>> {
    fn transpose(self) -> Result<Option<T>, E> { match self { Some(x) => x.map(Some), None => Ok(None) } }
}
impl<T: Clone> Clone for Option<T> {
    fn clone_from(&mut self, source: &Self) {
        match (self, source) { (Some(old), Some(new)) => old.clone_from(new), (old, new) => *old = new.clone() }
    }
}
impl<T> Default for Option<T> {
    fn default() -> Self { None }
}
impl<T> From<T> for Option<T> {
    fn from(value: T) -> Self { Some(value) }
}
impl<T> From<&Option<T>> for Option<&T> {
    fn from(value: &Option<T>) -> Self { value.as_ref() }
}
impl<T> IntoIterator for Option<T> {
    fn into_iter(self) -> option::IntoIter<T> { cast((self,)) }
}
#[also(&Option => &mut Option)]
impl<T> IntoIterator for &Option<T> {
    fn into_iter(self) -> option::Iter<'static, T> { self.iter() }
}

impl<T, E> Result<T, E> {
    fn is_ok(&self) -> bool { matches!(*self, Ok(_)) }
    fn is_err(&self) -> bool { matches!(*self, Err(_)) }
    fn is_ok_and(self, f: impl FnOnce(T) -> bool) -> bool { match self { Ok(x) => f(x), Err(_) => false } }
    fn is_err_and(self, f: impl FnOnce(E) -> bool) -> bool { match self { Ok(_) => false, Err(e) => f(e) } }
    fn ok(self) -> Option<T> { match self { Ok(x) => Some(x), Err(_) => None } }
    fn err(self) -> Option<E> { match self { Ok(_) => None, Err(e) => Some(e) } }
    fn as_ref(&self) -> Result<&T, &E> { match self { Ok(x) => Ok(x), Err(e) => Err(e) } }
    fn as_mut(&mut self) -> Result<&mut T, &mut E> { match self { Ok(x) => Ok(x), Err(e) => Err(e) } }
    fn as_deref(&self) -> Result<&T::Target, &E> where T: Deref { self.as_ref().map(T::deref) }
    fn as_deref_mut(&mut self) -> Result<&mut T::Target, &mut E> where T: DerefMut { self.as_mut().map(T::deref_mut) }
    fn map<U>(self, f: impl FnOnce(T) -> U) -> Result<U, E> { match self { Ok(x) => Ok(f(x)), Err(e) => Err(e) } }
    fn map_or<U>(self, default: U, f: impl FnOnce(T) -> U) -> U { match self { Ok(x) => f(x), Err(_) => default } }
    fn map_or_else<U>(self, default: impl FnOnce(E) -> U, f: impl FnOnce(T) -> U) -> U {
        match self { Ok(x) => f(x), Err(e) => default(e) }
    }
    fn map_err<F>(self, f: impl FnOnce(E) -> F) -> Result<T, F> { match self { Ok(x) => Ok(x), Err(e) => Err(f(e)) } }
    fn inspect(self, f: impl FnOnce(&T)) -> Self { if let Ok(x) = &self { f(x) } self }
    fn inspect_err(self, f: impl FnOnce(&E)) -> Self { if let Err(e) = &self { f(e) } self }
    fn iter(&self) -> option::Iter<T> { cast(self.as_ref().ok().into_iter()) }
    fn iter_mut(&mut self) -> option::Iter<T> { cast(self.iter()) }
    fn expect(self, message: &str) -> T where E: Debug { match self { Ok(x) => x, Err(e) => panic!("{message}: {e:?}") } }
    fn expect_err(self, message: &str) -> E where T: Debug { match self { Ok(x) => panic!("{message}: {x:?}"), Err(e) => e } }
    fn unwrap(self) -> T where E: Debug { self.expect("called `Result::unwrap()` on an `Err` value") }
    fn unwrap_err(self) -> E where T: Debug { self.expect_err("called `Result::unwrap_err()` on an `Ok` value") }
    fn unwrap_or(self, default: T) -> T { match self { Ok(x) => x, Err(_) => default } }
    fn unwrap_or_else(self, f: impl FnOnce(E) -> T) -> T { match self { Ok(x) => x, Err(e) => f(e) } }
    fn unwrap_or_default(self) -> T where T: Default { match self { Ok(x) => x, Err(_) => T::default() } }
    fn and<U>(self, other: Result<U, E>) -> Result<U, E> { match self { Ok(_) => other, Err(e) => Err(e) } }
    fn and_then<U>(self, f: impl FnOnce(T) -> Result<U, E>) -> Result<U, E> { f(self?) }
    fn or<F>(self, other: Result<T, F>) -> Result<T, F> { match self { Ok(x) => Ok(x), Err(_) => other } }
    fn or_else<F>(self, f: impl FnOnce(E) -> Result<T, F>) -> Result<T, F> { match self { Ok(x) => Ok(x), Err(e) => f(e) } }
}
#[also(&T => &mut T)]
impl<T: Clone, E> Result<&T, E> {
    fn cloned(self) -> Result<T, E> { Ok(T::clone(self?)) }
    fn copied(self) -> Result<T, E> { Ok(*self?) }
}
impl<T, E> Result<Result<T, E>, E> {
    fn flatten(self) -> Result<T, E> { self? }
}
impl<T, E> Result<Option<T>, E> {
    fn transpose(self) -> Option<Result<T, E>> { match self { Ok(x) => x.map(Ok), Err(e) => Some(Err(e)) } }
}
impl<T, E> IntoIterator for Result<T, E> {
    fn into_iter(self) -> option::IntoIter<T> { self.ok().into_iter() }
}
impl<T, E> IntoIterator for &Result<T, E> {
    fn into_iter(self) -> std::result::Iter<'static, T> { self.iter() }
}

// Collecting stops at the first failure.
#[also(FromIterator => iter::Sum, from_iter => sum; FromIterator => iter::Product, from_iter => product)]
impl<A, E, C: FromIterator<A>> FromIterator<Result<A, E>> for Result<C, E> {
    fn from_iter<I: IntoIterator<Item = Result<A, E>>>(items: I) -> Self {
        let mut failure = None;
        let mut items = items.into_iter();
        let all = C::from_iter(iter::from_fn(|| items.next()?.map_err(|error| failure = Some(error)).ok()));
        match failure { Some(error) => Err(error), None => Ok(all) }
    }
}
#[also(FromIterator => iter::Sum, from_iter => sum; FromIterator => iter::Product, from_iter => product)]
impl<A, C: FromIterator<A>> FromIterator<Option<A>> for Option<C> {
    fn from_iter<I: IntoIterator<Item = Option<A>>>(items: I) -> Self {
        <Result<C, ()> as FromIterator<Result<A, ()>>>::from_iter(items.into_iter().map(|item| item.ok_or(()))).ok()
    }
}
