"""Booleans, comparison, and the small primitives of `builtin`."""

from covary.limits import Unsupported
from covary.pony.run import wording as say
from covary.pony.run.library.integers import USize
from covary.pony.run.library.model import NONE, models
from covary.pony.run.library.strings import String
from covary.pony.run.values import Object, Primitive, Types, Value


@models("builtin")
class Bool(Object):
    """The receiver that stands in for a Python `bool` when one of its methods is called."""

    def __init__(self, value: bool) -> None:
        self._value = value

    def m_string(self) -> String:
        return String(b"true" if self._value else b"false")

    def m_eq(self, that: bool) -> bool:
        return self._value == that

    def m_ne(self, that: bool) -> bool:
        return self._value != that

    def m_op_and(self, that: bool) -> bool:
        return self._value and that

    def m_op_or(self, that: bool) -> bool:
        return self._value or that

    def m_op_not(self) -> bool:
        return not self._value

    m_op_xor = m_ne


@models("builtin")
class DoNotOptimise(Primitive):
    def m_apply(self, types: Types, value: Value) -> Value:
        return NONE

    def m_observe(self) -> Value:
        return NONE


@models("builtin")
class SourceLoc(Object):
    """`names` are those of the enclosing type and method, unless ponyc makes them up."""

    def __init__(self, line: int, column: int, names: tuple[str, str] | None) -> None:
        self._line = line
        self._column = column
        self._names = names

    def m_line(self) -> int:
        return USize(self._line)

    def m_pos(self) -> int:
        return USize(self._column)

    def m_type_name(self) -> String:
        return self._name(0)

    def m_method_name(self) -> String:
        return self._name(1)

    def _name(self, index: int) -> String:
        if not self._names:
            raise Unsupported(say.COMPILER_ONLY.format(word="__loc"))
        return String(self._names[index].encode())
