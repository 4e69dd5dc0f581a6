"""The base of the syntax tree's classes, and the decorator that the typed tree shares with them."""

from __future__ import annotations

from functools import cache
from types import CodeType, FunctionType
from typing import TYPE_CHECKING, Any, TypeVar, cast, dataclass_transform

if TYPE_CHECKING:
    from covary.report import Span

T = TypeVar("T")


@cache
def _initialiser(count: int) -> CodeType:
    names = [f"field{index}" for index in range(count)]
    scope: dict[str, FunctionType] = {}
    exec(f"def __init__(self, {', '.join(names)}): " + "; ".join(f"self.{name} = {name}" for name in names), scope)
    return scope["__init__"].__code__


@dataclass_transform(eq_default=False)
def node(cls: type[T]) -> type[T]:
    """Gives a class slots and an `__init__` for its annotated fields, which `PARTS` then lists.

    `dataclass` does the same, but compiles code for each class, which is much of the engine's start-up in a browser.
    Here classes with equally many fields share one compilation.
    """
    own = tuple(cls.__annotations__)
    parts = (*getattr(cls, "PARTS", ()), *own)
    body: dict[str, Any] = {key: value for key, value in vars(cls).items() if key not in ("__dict__", "__weakref__")}
    defaults = tuple(body.pop(name) for name in own if name in body)
    code = _initialiser(len(parts)).replace(co_varnames=("self", *parts), co_names=parts)
    body.update(PARTS=parts, __slots__=own, __init__=FunctionType(code, {}, "__init__", defaults))
    return cast("type[T]", type(cls.__name__, cls.__bases__, body))


@node
class Node:
    """Nodes compare by identity, and no node is shared."""

    span: Span
