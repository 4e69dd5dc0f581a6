"""The default bodies of `Equatable` and `Comparable`, and what `compare` answers."""

from covary.pony.run.library.model import models, new_string
from covary.pony.run.values import Object, Primitive, Value, identical


class _Ordering(Primitive):
    def m_string(self) -> Value:
        return new_string(type(self).__name__.encode())


@models("builtin")
class Less(_Ordering):
    pass


@models("builtin")
class Equal(_Ordering):
    pass


@models("builtin")
class Greater(_Ordering):
    pass


@models("builtin", "Equatable", "Comparable")
class Comparable(Object):
    """Each comparison falls back on `eq` and `lt`, which a type overrides."""

    __slots__ = ()

    def m_eq(self, that: Value) -> bool:
        return identical(self, that)

    def m_ne(self, that: Value) -> bool:
        return not self.m_eq(that)

    def m_lt(self, that: Value) -> bool:
        raise NotImplementedError

    def m_le(self, that: Value) -> bool:
        return self.m_lt(that) or self.m_eq(that)

    def m_ge(self, that: Value) -> bool:
        return not self.m_lt(that)

    def m_gt(self, that: Value) -> bool:
        return not self.m_le(that)

    def m_compare(self, that: Value) -> Value:
        return (Equal if self.m_eq(that) else Less if self.m_lt(that) else Greater).instance
