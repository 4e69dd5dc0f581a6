"""`itertools`. An `Iter` is its two questions, `has_next` and `next`, as Python functions."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from itertools import chain, count, cycle
from typing import Any, Self

from covary.pony.run.library.integers import USize
from covary.pony.run.library.maps import HashSet
from covary.pony.run.library.model import NONE, elements, models, primitive_of, procedure, result_class
from covary.pony.run.values import Error, Object, Types, Value
from covary.pony.run.world import OBJECT_SIZE, allocate, spend, world
from covary.running.session import ROUND

_Questions = tuple[Callable[[], bool], Callable[[], Value]]


def _ahead(values: Iterator[Value]) -> _Questions:
    """For an adapter that must find its next value to know that there is one."""
    found: list[Value] = []

    def has_next() -> bool:
        if not found and (value := next(values, None)) is not None:
            found.append(value)
        return bool(found)

    def take() -> Value:
        if not has_next():
            raise Error
        return found.pop()

    return has_next, take


def _attempt(function: Callable[..., Value], *arguments: Value) -> Value:
    """Python's `None`, which is also false, stands for an error."""
    spend(2 * ROUND)
    try:
        return function(*arguments)
    except Error:
        return None


def _taking(values: Iterator[Value]) -> Callable[[], Value]:
    """An error ends a generator, so whatever may raise one is left to the caller."""

    def take() -> Value:
        if (value := next(values, None)) is None:
            raise Error
        return value

    return take


@models("itertools")
class Iter(Object):
    def __init__(self, has_next: Callable[[], bool], take: Callable[[], Value]) -> None:
        allocate(2 * OBJECT_SIZE)
        self.m_has_next, self.m_next = has_next, take

    @classmethod
    def m_create(cls, source: Value) -> Self:
        return cls(source.m_has_next, source.m_next)

    @classmethod
    def m_maybe(cls, value: Value) -> Self:
        return cls(*_ahead(iter([] if value is NONE else [value])))

    @classmethod
    def m_repeat_value(cls, value: Value) -> Self:
        return cls(lambda: True, lambda: value)

    @classmethod
    def m_chain(cls, sources: Value) -> Self:
        return cls(*_flattened(elements(sources)))

    def _then(self, method: str, types: Types, has_next: Callable[[], bool], take: Callable[[], Value]) -> Any:
        return result_class(self, method, types)(has_next, take)

    def _survivors(self) -> Iterator[Value]:
        """Its values, passing over those that fail."""
        while self.m_has_next():
            if (value := _attempt(self.m_next)) is not None:
                yield value

    def _filtered(self, values: Iterator[Value]) -> Any:
        return self._then("filter", (), *_ahead(values))

    def m_map(self, types: Types, function: Value) -> Value:
        return self._then("map", types, self.m_has_next, lambda: function.m_apply(self.m_next()))

    def m_filter(self, test: Value) -> Value:
        return self._filtered(value for value in self._survivors() if _attempt(test.m_apply, value))

    def m_filter_map(self, types: Types, function: Value) -> Value:
        wanted = world().classes.test_for(types[0])
        results = (_attempt(function.m_apply, value) for value in self._survivors())
        return self._then("map", types, *_ahead(each for each in results if each is not None and wanted(each)))

    m_map_stateful, m_filter_stateful, m_filter_map_stateful = m_map, m_filter, m_filter_map

    def m_flat_map(self, types: Types, function: Value) -> Value:
        """The first inner iterator is made at once."""

        def inner() -> Value:
            return _attempt(lambda: function.m_apply(self.m_next()))

        first = inner()
        rest = iter(lambda: inner() if self.m_has_next() else None, None)
        return self._then("map", types, *_flattened(chain([first] if first else [], rest)))

    def m_skip_while(self, test: Value) -> Value:
        def values() -> Iterator[Value]:
            skipping = True
            for value in self._survivors():
                if not (skipping := skipping and _attempt(test.m_apply, value)):
                    yield value

        return self._filtered(values())

    def m_take_while(self, test: Value) -> Value:
        """Even the first value that fails the test is there for whoever asks a second time, unless it is `None`."""
        held, done = NONE, False

        def has_next() -> bool:
            nonlocal held, done
            if held is NONE and not done:
                value = _attempt(self.m_next) if self.m_has_next() else None
                held = NONE if value is None else value
                done = value is None or not _attempt(test.m_apply, value)
                return not done
            return held is not NONE

        def take() -> Value:
            nonlocal held
            if not has_next():
                raise Error
            value, held = held, NONE
            return value

        return self._then("filter", (), has_next, take)

    def m_take(self, most: int) -> Value:
        left = int(most)

        def take() -> Value:
            nonlocal left
            if not left:
                raise Error
            left -= 1
            return self.m_next()

        return self._then("take", (), lambda: left > 0 and self.m_has_next(), take)

    def m_skip(self, skipped: int) -> Self:
        for _ in elements(self, 0, skipped):
            pass
        return self

    def m_step_by(self, step: int = 1) -> Value:
        """It gives the last value of each step."""

        def take() -> Value:
            for _ in range(step - 1):
                _attempt(self.m_next)
            return self.m_next()

        return self._then("filter", (), self.m_has_next, take)

    def m_enum(self, types: Types) -> Value:
        indices = map(world().classes.of(types[0]).of, count())
        return self._then("enum", types, self.m_has_next, lambda: (next(indices), self.m_next()))

    def _zipped(self, method: str, types: Types, *others: Value) -> Value:
        sources = (self, *others)
        return self._then(
            method,
            types,
            lambda: all(each.m_has_next() for each in sources),
            lambda: tuple([each.m_next() for each in sources]),
        )

    def m_zip(self, types: Types, *others: Value) -> Value:
        return self._zipped("zip" + str(len(others)).strip("1"), types, *others)

    m_zip2 = m_zip3 = m_zip4 = m_zip

    def m_cycle(self) -> Value:
        return self._then("filter", (), lambda: True, _taking(cycle(elements(self))))

    def m_intersperse(self, value: Value, gap: int = 1) -> Value:
        turns = count(1)
        return self._then("filter", (), self.m_has_next, lambda: self.m_next() if next(turns) % (gap + 1) else value)

    def m_interleave(self, other: Value) -> Value:
        orders = cycle([(self, other), (other, self)])

        def take() -> Value:
            preferred, spare = next(orders)
            return (preferred if preferred.m_has_next() else spare).m_next()

        return self._then("filter", (), lambda: self.m_has_next() or other.m_has_next(), take)

    def m_interleave_shortest(self, other: Value) -> Value:
        sources = [self, other]

        def take() -> Value:
            if not sources[0].m_has_next():
                raise Error
            sources.reverse()
            return sources[1].m_next()

        return self._then("filter", (), lambda: sources[0].m_has_next(), take)

    def _next_where(self, is_new: Callable[[Value], bool]) -> Value:
        def take() -> Value:
            while not is_new(value := self.m_next()):
                spend(ROUND)
            return value

        return self._then("filter", (), self.m_has_next, take)

    def m_unique(self, types: Types) -> Value:
        seen: HashSet = world().classes.named("collections", "HashSet", self.arguments[0], types[0]).m_create()
        return self._next_where(lambda value: not seen.m_contains(value) and seen.m_set(value) is NONE)

    def m_dedup(self, types: Types) -> Value:
        hasher, last = primitive_of(types[0]), [None]

        def is_new(value: Value) -> bool:
            if last[0] is not None and hasher.m_eq(last[0], value):
                return False
            last[0] = value
            return True

        return self._next_where(is_new)

    def m_next_or(self, default: Value) -> Value:
        return next(elements(self), default)

    def m_all(self, test: Value) -> bool:
        return all(_attempt(test.m_apply, value) for value in elements(self))

    def m_any(self, test: Value) -> bool:
        return any(_attempt(test.m_apply, value) for value in elements(self))

    def m_find(self, test: Value, nth: int = 1) -> Value:
        hits = (value for value in elements(self) if _attempt(test.m_apply, value))
        return _taking(value for index, value in enumerate(hits, 1) if index == nth)()

    def m_collect(self, types: Types, sequence: Value) -> Value:
        for value in elements(self):
            sequence.m_push(value)
        return sequence

    def m_count(self) -> int:
        return USize(sum(1 for _ in elements(self)))

    def m_fold(self, types: Types, result: Value, function: Value) -> Value:
        for value in elements(self):
            result = function.m_apply(result, value)
        return result

    m_fold_partial = m_fold

    def _strictly(self) -> Iterator[Value]:
        """Its values, where an error is the caller's."""
        while self.m_has_next():
            spend(2 * ROUND)
            yield self.m_next()

    def m_last(self) -> Value:
        last = None
        for value in self._strictly():
            last = value
        return _taking(iter([last]))()

    def m_nth(self, nth: int) -> Value:
        return _taking(value for index, value in enumerate(self._strictly(), 1) if index >= nth)()

    @procedure
    def m_run(self, on_error: Value = None) -> None:
        try:
            for _ in self._strictly():
                pass
        except Error:
            if on_error:
                on_error.m_apply()


def _flattened(sources: Iterator[Value]) -> _Questions:
    current: Value = None

    def has_next() -> bool:
        nonlocal current
        while not (current and current.m_has_next()):
            if (following := next(sources, None)) is None:
                return False
            current = following
        return True

    def take() -> Value:
        if not has_next():
            raise Error
        return current.m_next()

    return has_next, take
