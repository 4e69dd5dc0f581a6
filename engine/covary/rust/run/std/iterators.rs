// The default methods of the iterator traits.

impl<I: Iterator> IntoIterator for I {
    fn into_iter(self) -> I { self }
}
#[also(&mut I => Box<I>)]
impl<I: Iterator> Iterator for &mut I {
    fn next(&mut self) -> Option<I::Item> { I::next(&mut **self) }
    fn nth(&mut self, n: usize) -> Option<I::Item> { I::nth(&mut **self, n) }
    fn size_hint(&self) -> (usize, Option<usize>) { I::size_hint(&**self) }
}
#[also(&mut I => Box<I>)]
impl<I: DoubleEndedIterator> DoubleEndedIterator for &mut I {
    fn next_back(&mut self) -> Option<I::Item> { I::next_back(&mut **self) }
}
#[also(&mut I => Box<I>)]
impl<I: ExactSizeIterator> ExactSizeIterator for &mut I {
    fn len(&self) -> usize { I::len(&**self) }
}
impl<I: Iterator> ExactSizeIterator for I {
    fn len(&self) -> usize { let (lower, upper) = self.size_hint(); assert_eq!(upper, Some(lower)); lower }
}

impl<T, I: Iterator<Item = T>> Iterator for I {
    fn size_hint(&self) -> (usize, Option<usize>) { (0, None) }
    fn count(self) -> usize { self.fold(0usize, |total, _| total + 1) }
    fn last(self) -> Option<T> { self.fold(None, |_, item| Some(item)) }
    fn nth(&mut self, n: usize) -> Option<T> { for _ in 0..n { self.next()?; } self.next() }
    fn step_by(self, step: usize) -> iter::StepBy<I> { assert!(step != 0); StepBy(self, step, true) }
    fn chain<U: IntoIterator>(self, other: U) -> iter::Chain<I, U::IntoIter> { Chain(Some(self), Some(other.into_iter())) }
    fn zip<U: IntoIterator>(self, other: U) -> iter::Zip<I, U::IntoIter> { Zip(self, other.into_iter()) }
    fn map<B, F>(self, f: F) -> iter::Map<I, F> { Map(self, f) }
    fn filter<P>(self, test: P) -> iter::Filter<I, P> { Filter(self, test) }
    fn filter_map<B, F>(self, f: F) -> iter::FilterMap<I, F> { FilterMap(self, f) }
    fn enumerate(self) -> iter::Enumerate<I> { Enumerate(self, 0) }
    fn peekable(self) -> iter::Peekable<I> { Peekable(self, None) }
    fn skip_while<P>(self, test: P) -> iter::SkipWhile<I, P> { SkipWhile(self, false, test) }
    fn take_while<P>(self, test: P) -> iter::TakeWhile<I, P> { TakeWhile(self, false, test) }
    fn map_while<B, P>(self, f: P) -> iter::MapWhile<I, P> { MapWhile(self, f) }
    fn skip(self, n: usize) -> iter::Skip<I> { Skip(self, n) }
    fn take(self, n: usize) -> iter::Take<I> { Take(self, n) }
    fn scan<S, B, F>(self, state: S, f: F) -> iter::Scan<I, S, F> { Scan(self, f, state) }
    fn flat_map<U: IntoIterator, F: FnMut(T) -> U>(self, f: F) -> iter::Flatten<iter::Map<I, F>> { self.map(f).flatten() }
    fn flatten(self) -> iter::Flatten<I> where T: IntoIterator { Flatten(Fuse(Some(self)), None, None) }
    fn fuse(self) -> iter::Fuse<I> { Fuse(Some(self)) }
    fn inspect<F>(self, f: F) -> iter::Inspect<I, F> { Inspect(self, f) }
    fn by_ref(&mut self) -> &mut I { self }
    fn rev(self) -> iter::Rev<I> { Rev(self) }
    fn copied<U>(self) -> iter::Copied<I> { Copied(self) }
    fn cloned<U>(self) -> iter::Cloned<I> { Cloned(self) }
    fn cycle(self) -> iter::Cycle<I> where I: Clone { Cycle(self.clone(), self) }
    fn collect<B: FromIterator<T>>(self) -> B { B::from_iter(self) }
    fn sum<S: iter::Sum<T>>(self) -> S { S::sum(self) }
    fn product<S: iter::Product<T>>(self) -> S { S::product(self) }
    fn for_each(mut self, mut f: impl FnMut(T)) { while let Some(item) = self.next() { f(item) } }
    fn fold<B>(mut self, mut total: B, mut f: impl FnMut(B, T) -> B) -> B {
        while let Some(item) = self.next() { total = f(total, item) }
        total
    }
    fn reduce(mut self, f: impl FnMut(T, T) -> T) -> Option<T> { let first = self.next()?; Some(self.fold(first, f)) }
    fn try_fold<B, F: FnMut(B, T) -> R, R>(&mut self, mut total: B, mut f: F) -> R {
        while let Some(item) = self.next() {
            total = match branch(f(total, item)) { Ok(next) => next, Err(stop) => return stop };
        }
        from_output(total)
    }
    fn try_for_each<F: FnMut(T) -> R, R>(&mut self, mut f: F) -> R {
        while let Some(item) = self.next() { if let Err(stop) = branch::<R, ()>(f(item)) { return stop } }
        from_output(())
    }
    fn partition<B: Default + Extend<T>>(self, mut test: impl FnMut(&T) -> bool) -> (B, B) {
        let (mut yes, mut no) = (B::default(), B::default());
        for item in self { if test(&item) { yes.extend(Some(item)) } else { no.extend(Some(item)) } }
        (yes, no)
    }
    fn unzip<A, B, X: Default + Extend<A>, Y: Default + Extend<B>>(self) -> (X, Y) {
        let (mut left, mut right) = (X::default(), Y::default());
        for item in self { let (a, b): (A, B) = cast(item); left.extend(Some(a)); right.extend(Some(b)) }
        (left, right)
    }
    fn all(&mut self, mut test: impl FnMut(T) -> bool) -> bool {
        while let Some(item) = self.next() { if !test(item) { return false } }
        true
    }
    fn any(&mut self, mut test: impl FnMut(T) -> bool) -> bool {
        while let Some(item) = self.next() { if test(item) { return true } }
        false
    }
    fn find(&mut self, mut test: impl FnMut(&T) -> bool) -> Option<T> {
        loop { let item = self.next()?; if test(&item) { return Some(item) } }
    }
    fn find_map<B>(&mut self, mut f: impl FnMut(T) -> Option<B>) -> Option<B> {
        loop { if let Some(found) = f(self.next()?) { return Some(found) } }
    }
    fn position(&mut self, mut test: impl FnMut(T) -> bool) -> Option<usize> {
        let mut index = 0;
        while !test(self.next()?) { index += 1 }
        Some(index)
    }
    fn rposition(&mut self, mut test: impl FnMut(T) -> bool) -> Option<usize> where I: ExactSizeIterator + DoubleEndedIterator {
        let mut index = self.len();
        while !test(self.next_back()?) { index -= 1 }
        Some(index - 1)
    }
    fn max(self) -> Option<T> where T: Ord { self.max_by(T::cmp) }
    fn min(self) -> Option<T> where T: Ord { self.min_by(T::cmp) }
    fn max_by(self, mut f: impl FnMut(&T, &T) -> Ordering) -> Option<T> {
        self.reduce(|a, b| if let Ordering::Greater = f(&a, &b) { a } else { b })
    }
    fn min_by(self, mut f: impl FnMut(&T, &T) -> Ordering) -> Option<T> {
        self.reduce(|a, b| if let Ordering::Greater = f(&a, &b) { b } else { a })
    }
    fn max_by_key<K: Ord>(self, mut f: impl FnMut(&T) -> K) -> Option<T> {
        Some(self.map(|item| (f(&item), item)).max_by(|a, b| a.0.cmp(&b.0))?.1)
    }
    fn min_by_key<K: Ord>(self, mut f: impl FnMut(&T) -> K) -> Option<T> {
        Some(self.map(|item| (f(&item), item)).min_by(|a, b| a.0.cmp(&b.0))?.1)
    }
    fn cmp<U: IntoIterator<Item = T>>(self, other: U) -> Ordering where T: Ord {
        compare_in_turn(self, other.into_iter(), |a, b| Some(a.cmp(&b))).unwrap()
    }
    fn partial_cmp<U: IntoIterator>(self, other: U) -> Option<Ordering> where T: PartialOrd<U::Item> {
        compare_in_turn(self, other.into_iter(), |a, b| a.partial_cmp(&b))
    }
    fn eq<U: IntoIterator>(self, other: U) -> bool where T: PartialEq<U::Item> {
        compare_in_turn(self, other.into_iter(), |a, b| (a == b).then_some(Ordering::Equal)).is_some_and(Ordering::is_eq)
    }
    fn ne<U: IntoIterator>(self, other: U) -> bool where T: PartialEq<U::Item> { !self.eq(other) }
    fn is_sorted(self) -> bool where T: PartialOrd { self.is_sorted_by(|a, b| a <= b) }
    fn is_sorted_by_key<F: FnMut(T) -> K, K: PartialOrd>(self, f: F) -> bool { self.map(f).is_sorted() }
    fn is_sorted_by(mut self, mut in_order: impl FnMut(&T, &T) -> bool) -> bool {
        let Some(mut last) = self.next() else { return true };
        self.all(|item| { let holds = in_order(&last, &item); last = item; holds })
    }
}
#[also(lt => le, is_lt => is_le; lt => gt, is_lt => is_gt; lt => ge, is_lt => is_ge)]
impl<I: Iterator> Iterator for I {
    fn lt<U: IntoIterator>(self, other: U) -> bool where I::Item: PartialOrd<U::Item> {
        self.partial_cmp(other).is_some_and(Ordering::is_lt)
    }
}
fn compare_in_turn<A, B>(left: impl Iterator<Item = A>, mut right: impl Iterator<Item = B>, f: impl Fn(A, B) -> Option<Ordering>) -> Option<Ordering> {
    for a in left {
        let Some(b) = right.next() else { return Some(Ordering::Greater) };
        let order = f(a, b)?;
        if order.is_ne() { return Some(order) }
    }
    Some(if right.next().is_some() { Ordering::Less } else { Ordering::Equal })
}

impl<T, I: DoubleEndedIterator<Item = T>> DoubleEndedIterator for I {
    fn nth_back(&mut self, n: usize) -> Option<T> { for _ in 0..n { self.next_back()?; } self.next_back() }
    fn rfold<B>(self, total: B, f: impl FnMut(B, T) -> B) -> B { self.rev().fold(total, f) }
    fn try_rfold<B, F: FnMut(B, T) -> R, R>(&mut self, mut total: B, mut f: F) -> R {
        while let Some(item) = self.next_back() {
            total = match branch(f(total, item)) { Ok(next) => next, Err(stop) => return stop };
        }
        from_output(total)
    }
    fn rfind(&mut self, test: impl FnMut(&T) -> bool) -> Option<T> { self.rev().find(test) }
}

impl FromIterator<()> for () {
    fn from_iter<I: IntoIterator<Item = ()>>(items: I) { for () in items {} }
}
impl<A, B, X: Default + Extend<A>, Y: Default + Extend<B>> FromIterator<(A, B)> for (X, Y) {
    fn from_iter<I: IntoIterator<Item = (A, B)>>(items: I) -> Self { items.into_iter().unzip() }
}
impl<A, B, X: Extend<A>, Y: Extend<B>> Extend<(A, B)> for (X, Y) {
    fn extend<I: IntoIterator<Item = (A, B)>>(&mut self, items: I) {
        for (a, b) in items { self.0.extend(Some(a)); self.1.extend(Some(b)) }
    }
}
