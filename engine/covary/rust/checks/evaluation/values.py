"""Values at compile time. A scalar is a Python one, a `char` its code, a `str` its text, and a function its type."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any, NamedTuple

from covary.limits import Unsupported
from covary.messages import Text
from covary.rust.types.providers import Branch, Hidden, ValTree
from covary.rust.wording import evaluation as say

if TYPE_CHECKING:
    from covary.report import Span
    from covary.rust.syntax.defs import Def


class Unknown:
    """A value made without fault, whose inside is hidden: a `Vec`, a closure. It can be moved, but not looked at."""

    __slots__ = ()


UNKNOWN = Unknown()


class Aggregate(NamedTuple):
    """A struct or variant, or without `variant`, a tuple or array."""

    variant: Def | None
    parts: tuple[Any, ...]


NOTHING = Aggregate(None, ())


class Cell:
    """A variable or temporary, or a `static`, whose value is worked out only when it is read."""

    __slots__ = ("static", "value")

    def __init__(self, value: Any, static: Def | None = None) -> None:
        self.value = value
        self.static = static


class Place(NamedTuple):
    """A cell, or the part of it that `path` leads to. As a value it is a reference."""

    cell: Cell
    path: tuple[int, ...] = ()

    def part(self, index: int) -> Place:
        return Place(self.cell, (*self.path, index))

    def read(self) -> Any:
        value = self.cell.value
        for index in self.path:
            if value is UNKNOWN:
                break
            value = value.parts[index]
        return value

    def write(self, value: Any) -> None:
        self.cell.value = _replaced(self.cell.value, self.path, value)


def _replaced(whole: Any, path: tuple[int, ...], value: Any) -> Any:
    if not path or whole is UNKNOWN:
        return whole if path else value
    parts = list(whole.parts)
    parts[path[0]] = _replaced(parts[path[0]], path[1:], value)
    return Aggregate(whole.variant, tuple(parts))


def valtree(value: Any, seen: dict[int, ValTree]) -> ValTree:
    """A value as the other passes see it. Constants share their parts, so `seen` converts each once."""
    if value is UNKNOWN or (type(value) is Place and value.cell.static):
        return Hidden()
    if type(value) is Place:
        return Branch(None, (valtree(value.read(), seen),))
    if type(value) is not Aggregate:
        return value if isinstance(value, int | float | str | bytes) else Hidden()
    if id(value) not in seen:
        seen[id(value)] = Branch(value.variant, tuple([valtree(part, seen) for part in value.parts]))
    return seen[id(value)]


class Fault(Exception):
    """Evaluation panics. `span` is where, in the constant's own body."""

    def __init__(self, cause: Text, span: Span) -> None:
        self.cause = cause
        self.span = span


def of_tree(tree: ValTree) -> Any:
    if isinstance(tree, Branch):
        return Aggregate(tree.variant, tuple(map(of_tree, tree.parts)))
    return UNKNOWN if isinstance(tree, Hidden) else tree


class ForRunner(Unsupported):
    """Evaluation is long or deep, or calls a library function that only the runner may know."""


class Reported(Exception):
    """Evaluation needs something whose error has been reported."""


def cannot_evaluate(span: Span, what: Text | None = None) -> Unsupported:
    what = what or say.THIS_EXPRESSION
    return Unsupported(say.CANNOT_EVALUATE.format(what=what), span)


def known(value: Any, span: Span) -> Any:
    if value is UNKNOWN:
        raise cannot_evaluate(span)
    return value
