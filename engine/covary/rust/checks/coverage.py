"""Whether patterns cover a type, and if not, a value that they miss.

Patterns are rows of a matrix. Its first column is split by constructor: if the column lacks one that the type can have,
only the rows that start with a wildcard can cover it; otherwise each constructor is tried with its fields as columns.
"""

from __future__ import annotations

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Sequence
from itertools import pairwise
from typing import TYPE_CHECKING, Any, NamedTuple

from covary.limits import PATTERN_WORK
from covary.rust import library
from covary.rust.checks.scalars import SURROGATES, bounds, is_integer
from covary.rust.types.ty import BOOL, CHAR, ISIZE, NEVER, USIZE, Adt, Array, Const, Prim, Ref, Slice, Tuple, Ty

if TYPE_CHECKING:
    from collections.abc import Callable, Iterator

    from covary.report import Span
    from covary.rust.checks.fields import Fields
    from covary.rust.syntax.defs import Def


class Shape(NamedTuple):
    """A pattern without its bindings; a wildcard is None. By `kind`, `key` is:

    `fields`: the variant's index, or 0. `range`: both ends, inclusive. `slice`: where `..` stands among the parts, or
    None. `or`, and `point` (one of endlessly many values, such as a string): unused.
    """

    kind: str
    key: Any = None
    parts: Sequence[Shape | None] = ()


class Column(NamedTuple):
    """Behind a pointer or in a union a place is not `valid`: there, even an empty type must be matched."""

    ty: Ty
    valid: bool


class Constructor(NamedTuple):
    """`rows` are those whose first pattern names it, with that pattern replaced by its parts."""

    columns: list[Column]
    rows: list[Row]
    show: Callable[[list[str]], str]
    is_empty: bool = False


Row = Sequence[Shape | None]


def domain(ty: Prim) -> tuple[int, int]:
    """The width of `usize` and `isize` is not promised, so only an open range reaches their ends."""
    low, high = bounds(ty)
    return low - (ty is ISIZE), high + (ty is USIZE or ty is ISIZE)


class Coverage:
    def __init__(self, fields: Fields, span: Span) -> None:
        self.fields = fields
        self.span = span

    def uncovered(self, shapes: Sequence[Shape | None], ty: Ty, valid: bool) -> str | None:
        if not shapes and (
            ty is NEVER or (type(ty) is Adt and ty.definition.kind == "enum" and not ty.definition.members)
        ):
            return None
        found = self._missing([[shape] for shape in shapes], [Column(ty, valid)])
        return found[0] if found else None

    def _missing(self, rows: list[Row], columns: list[Column]) -> list[str] | None:
        self.fields.cx.budget.spend(PATTERN_WORK, 1 + len(rows) * (1 + len(columns) // 16) // 2, self.span)
        if any(not any(row) for row in rows):
            return None
        if not columns:
            return []
        column, others = columns[0], columns[1:]
        rows = [plain for row in rows for plain in _alternatives(row)]
        named = [row for row in rows if row[0]]
        default: list[Row] = [row[1:] for row in rows if not row[0]]
        if not named:
            if column.valid and self.fields.is_empty(column.ty):
                return None
            rest = self._missing(default, others)
            return None if rest is None else ["_", *rest]
        constructors = [found for found in self._constructors(column, named) if not found.is_empty]
        absent = next((found for found in constructors if not found.rows), None)
        if absent:
            rest = self._missing(default, others)
            return None if rest is None else [absent.show(["_"] * len(absent.columns)), *rest]
        for found in constructors:
            width = len(found.columns)
            rest = self._missing(found.rows + [[*[None] * width, *row] for row in default], found.columns + others)
            if rest is not None:
                return [found.show(rest[:width]), *rest[width:]]
        return None

    def _constructors(self, column: Column, rows: list[Any]) -> Iterator[Constructor]:
        ty, valid = column
        if rows[0][0].kind == "point":
            yield Constructor([], [], lambda _: "_")
        elif type(ty) is Ref:
            prefix = "&mut " if ty.mutable else "&"
            yield Constructor([Column(ty.target, False)], _opened(rows), lambda parts: prefix + parts[0])
        elif type(ty) is Tuple:
            yield Constructor([Column(part, valid) for part in ty.elements], _opened(rows), _show_tuple)
        elif type(ty) is Adt:
            yield from self._variants(ty, valid, rows)
        elif type(ty) is Array or type(ty) is Slice:
            yield from self._lengths(ty, valid, rows)
        else:
            assert type(ty) is Prim
            yield from _intervals(ty, rows)

    def _variants(self, ty: Adt, valid: bool, rows: list[Any]) -> Iterator[Constructor]:
        definition = ty.definition
        by_variant = defaultdict(list)
        for row in rows:
            by_variant[row[0].key].append(row)
        valid = valid and definition.kind != "union"
        for index, variant in enumerate(definition.members if definition.kind == "enum" else [definition]):
            columns = [Column(part, valid) for part in self.fields.types(ty, variant)]
            is_empty = valid and self.fields.is_empty_variant(ty, variant)
            yield Constructor(columns, _opened(by_variant[index]), _variant_printer(variant), is_empty)
        if definition.kind == "enum" and library.facts(definition).non_exhaustive:
            yield Constructor([], [], lambda _: "_")

    def _lengths(self, ty: Array | Slice, valid: bool, rows: list[Any]) -> Iterator[Constructor]:
        """Each length that some pattern fixes, then one for all that are longer."""
        open_ended = [row[0] for row in rows if row[0].key is not None]
        before = max((shape.key for shape in open_ended), default=0)
        after = max((len(shape.parts) - shape.key for shape in open_ended), default=0)
        longest = max(before + after, *(len(row[0].parts) + (row[0].key is None) for row in rows))
        lengths: Sequence[int] = range(longest + 1)
        if type(ty) is Array:
            lengths = [min(longest, int(ty.length.value)) if type(ty.length) is Const else longest]
        for length in lengths:
            fitting: list[Row] = []
            for shape, *rest in rows:
                spare = length - len(shape.parts)
                if spare == 0 or (spare > 0 and shape.key is not None):
                    split = shape.key or 0
                    fitting.append([*shape.parts[:split], *[None] * spare, *shape.parts[split:], *rest])
            is_open = length == longest and not (type(ty) is Array and ty.length == Const(length))
            is_empty = valid and length > 0 and self.fields.is_empty(ty.element)
            printer = _slice_printer(length - after if is_open else None)
            yield Constructor([Column(ty.element, valid)] * length, fitting, printer, is_empty)


def _alternatives(row: Row) -> list[Row]:
    first = row[0]
    if first is None or first.kind != "or":
        return [row]
    return [plain for part in first.parts for plain in _alternatives([part, *row[1:]])]


def _opened(rows: list[Any]) -> list[Row]:
    return [[*row[0].parts, *row[1:]] for row in rows]


def _intervals(ty: Prim, rows: list[Any]) -> Iterator[Constructor]:
    """The type's values, cut wherever a pattern starts or ends."""
    low, high = domain(ty)
    cuts = {low, high + 1, *(end for row in rows for end in (row[0].key[0], row[0].key[1] + 1))}
    ordered = sorted(cuts | {SURROGATES.start, SURROGATES.stop} if ty is CHAR else cuts)
    matching: list[list[Row]] = [[] for _ in ordered]
    for first, *rest in rows:
        for index in range(bisect_left(ordered, first.key[0]), bisect_left(ordered, first.key[1] + 1)):
            matching[index].append(rest)
    for (start, stop), found in zip(pairwise(ordered), matching, strict=False):
        yield Constructor([], found, _range_printer(ty, start, stop - 1), ty is CHAR and start in SURROGATES)


def _range_printer(ty: Prim, start: int, end: int) -> Callable[[list[str]], str]:
    low, high = bounds(ty)

    def value(number: int) -> str:
        if ty is BOOL:
            return "true" if number else "false"
        if not is_integer(ty):
            return f"'{chr(number)}'" if chr(number).isalnum() and number < 128 else f"'\\u{{{number:x}}}'"
        return f"{ty.name}::MAX" if number >= high else f"{ty.name}::MIN" if number <= low < 0 else str(number)

    def show(_: list[str]) -> str:
        if end > high or start < low:
            return f"{value(start)}.." if end > high else f"..={value(end)}"
        return value(start) if start == end else f"{value(start)}..={value(end)}"

    return show


def _show_tuple(parts: list[str]) -> str:
    return f"({', '.join(parts)}{',' * (len(parts) == 1)})"


def _variant_printer(variant: Def) -> Callable[[list[str]], str]:
    def show(parts: list[str]) -> str:
        enum = variant.parent if variant.kind == "variant" else None
        in_prelude = enum is None or (not enum.is_local and enum.name in ("Option", "Result"))
        name = variant.name if in_prelude or enum is None else f"{enum.name}::{variant.name}"
        if variant.shape != "named":
            return name if variant.shape == "unit" else f"{name}({', '.join(parts)})"
        shown = [f"{field.name}: {part}" for field, part in zip(variant.members, parts, strict=True) if part != "_"]
        return f"{name} {{ {', '.join(shown + ['..'] * (len(shown) < len(parts)))} }}"

    return show


def _slice_printer(gap: int | None) -> Callable[[list[str]], str]:
    return lambda parts: f"[{', '.join(parts if gap is None else [*parts[:gap], '..', *parts[gap:]])}]"
