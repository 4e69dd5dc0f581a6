"""`math`, and the generator that `random` calls `Rand`. Its seeds are fixed, so its numbers must be the real ones."""

from __future__ import annotations

import math
from typing import Any, Self

from covary.pony.run.library.floats import F64
from covary.pony.run.library.hashing import rotated
from covary.pony.run.library.integers import INTEGERS, U64, Integer
from covary.pony.run.library.model import ALL, models, odd_arguments, procedure
from covary.pony.run.values import Error, Object, Primitive, Types, Value
from covary.pony.run.world import spend, world
from covary.running.session import ROUND


@models("math")
class Fibonacci(Object):
    def __init__(self) -> None:
        self._word = world().classes.of(self.arguments[0])
        self._given, self._coming, self._after = 0, 0, 1

    @classmethod
    def m_create(cls) -> Self:
        return cls()

    def m_apply(self, index: int) -> Value:
        spend(index)
        low, high = 0, 1
        for _ in range(index):
            low, high = high, low + high
        return self._word.of(low)

    def m_has_next(self) -> bool:
        """Until the numbers wrap around."""
        return self._given <= self._coming

    def m_next(self) -> Value:
        self._given, self._coming, self._after = self._coming, self._after, self._word.of(self._coming + self._after)
        return self._word.of(self._given)


@models("math")
class GreatestCommonDivisor(Primitive):
    def m_apply(self, types: Types, one: Integer, other: Integer) -> Integer:
        if not one or not other:
            raise Error
        if min(one, other) < 0:
            raise odd_arguments("GreatestCommonDivisor.apply")
        return one.of(math.gcd(one, other))


@models("math")
class LeastCommonMultiple(Primitive):
    def m_apply(self, types: Types, one: Integer, other: Integer) -> Integer:
        if not 0 < (multiple := math.lcm(one, other)) <= one.greatest:
            raise Error
        return one.of(multiple)


@models("math")
class IsPrime(Primitive):
    def m_apply(self, number: int) -> bool:
        spend(math.isqrt(number))
        return number > 1 and all(number % divisor for divisor in range(2, math.isqrt(number) + 1))


@models("random")
class Random(Object):
    """What any generator derives from its `next`."""

    def m_has_next(self) -> bool:
        return True

    def m_int(self: Any, types: Types, bound: Integer) -> Integer:
        return bound.of((self.m_next() * bound >> 64) & ALL)

    def m_real(self: Any) -> float:
        return F64((self.m_next() >> 11) / 2**53)

    @procedure
    def m_shuffle(self, types: Types, array: Value) -> None:
        spend(3 * ROUND * len(array.items))
        for last in range(len(array.items) - 1, 0, -1):
            array.m_swap_elements(last, self.m_int((), U64(last + 1)))


for _name, _word in INTEGERS.items():
    if _word.bits <= 64:
        setattr(Random, f"m_{_name.lower()}", lambda source, word=_word: word.of(source.m_next() >> 64 - word.bits))


@models("random")
class XorOshiro128Plus(Random):
    """Blackman and Vigna's xoroshiro128+, less its first number."""

    def __init__(self, state: tuple[int, int]) -> None:
        self._state = state
        self.m_next()

    @classmethod
    def m_create(cls, first: int = 5489, second: int = 0) -> Self:
        return cls((first, second))

    def m_next(self) -> int:
        first, second = self._state
        mixed = first ^ second
        self._state = rotated(first, 24) ^ mixed ^ (mixed << 16 & ALL), rotated(mixed, 37)
        return U64.of(first + second)


@models("random")
class Dice(Object):
    def __init__(self, source: Value) -> None:
        self.f_r = source

    @classmethod
    def m_create(cls, source: Value) -> Self:
        return cls(source)

    def m_apply(self, count: int, sides: int) -> int:
        spend(3 * ROUND * count)
        word = world().classes.type_of(U64)
        return U64.of(sum(1 + self.f_r.m_int((word,), sides) for _ in range(count)))
