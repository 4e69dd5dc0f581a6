"""What Pony values are in Python.

A `Bool` is a `bool` and a tuple is a tuple. Anything else is an instance of its type's class, on which the method `x`
is the attribute `m_x` and the field `x` is `f_x`. A constructor is a class method. A generic method takes the tuple of
its type arguments first. Python's `None` is never a Pony value, so it can stand for the lack of one.
"""

from __future__ import annotations

import struct
from collections import deque
from collections.abc import Callable
from typing import Any, ClassVar, Self, TypeAlias

from covary.pony.types.model import Type

Value: TypeAlias = Any
Types: TypeAlias = tuple[Type, ...]

# Letters that no Pony name has, for the two characters that no Python name may have.
_TO_PYTHON = str.maketrans("'$", "ιδ")
_TO_PONY = str.maketrans("ιδ", "'$")


class Error(Exception):
    """Pony's `error`."""


class Object:
    """`origin` is the package and name of a library type, and `arguments` are the type arguments of any."""

    __slots__ = ()
    origin: ClassVar[tuple[str, str]]
    arguments: ClassVar[Types] = ()


class Primitive(Object):
    __slots__ = ()
    instance: ClassVar[Any]

    def __init_subclass__(cls) -> None:
        cls.instance = cls()

    @classmethod
    def m_create(cls, *authority: Value) -> Self:
        made: Self = cls.instance
        return made

    def m_eq(self, that: Value) -> bool:
        return self is that

    def m_ne(self, that: Value) -> bool:
        return self is not that


class Actor(Object):
    """It has a mailbox only while it is scheduled."""

    mailbox: deque[tuple[Callable[..., object], tuple[Value, ...]]] | None = None


def method_attribute(name: str) -> str:
    return "m_" + name.translate(_TO_PYTHON)


def field_attribute(name: str) -> str:
    return "f_" + name.translate(_TO_PYTHON)


def member_name(attribute: str) -> str:
    return attribute[2:].translate(_TO_PONY) if attribute.startswith(("m_", "f_")) else ""


def identical(one: Value, other: Value) -> bool:
    """`is`, under which numbers and tuples have no identity but their contents."""
    if one is other or type(one) is not type(other):
        return one is other
    if type(one) is tuple:
        return len(one) == len(other) and all(map(identical, one, other))
    if isinstance(one, float):
        return struct.pack("d", one) == struct.pack("d", other)
    return isinstance(one, int) and one == other
