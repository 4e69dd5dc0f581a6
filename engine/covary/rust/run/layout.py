"""Sizes and alignments on x86-64, where they follow from rules that are simple enough to be sure of."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any, NamedTuple

from covary.limits import Unsupported
from covary.messages import Text
from covary.rust.checks.layout import representation
from covary.rust.run.concrete import head, is_enum, length_of
from covary.rust.types.ty import (
    BOOL,
    CHAR,
    NEVER,
    PRIMITIVES,
    Adt,
    Array,
    Closure,
    FnDef,
    FnPtr,
    Prim,
    Ptr,
    Ref,
    Tuple,
    Ty,
)

if TYPE_CHECKING:
    from collections.abc import Callable

    from covary.rust.run.concrete import Types
    from covary.rust.syntax.defs import Def

_WORD = 8
_UNKNOWN = Text("the size of `{ty}`", "`{ty}` 的大小")


class Layout(NamedTuple):
    """`spare` counts the bit patterns of one field that are no value, which an enum can use for its tag."""

    size: int
    alignment: int
    spare: int = 0
    is_inhabited: bool = True


_FIXED = {
    "Vec": Layout(3 * _WORD, _WORD, 1 << 63),
    "String": Layout(3 * _WORD, _WORD, 1 << 63),
    "PhantomData": Layout(0, 1),
    "PhantomPinned": Layout(0, 1),
    "HashMap": Layout(6 * _WORD, _WORD, 1),
    "HashSet": Layout(6 * _WORD, _WORD, 1),
    "Duration": Layout(2 * _WORD, _WORD, (1 << 32) - 10**9),
}
_POINTERS = ("Box", "Rc", "Arc", "Weak", "NonNull")
_WITHOUT_NICHE = ("Cell", "UnsafeCell", "MaybeUninit")
_AS_ITS_ARGUMENT = ("ManuallyDrop", "Pin", "Wrapping", "Saturating", "Reverse")
_AS_DECLARED = ("Option", "Result", "Ordering", "Infallible", "Range", "RangeFrom", "RangeTo", "RangeFull")


class Layouts:
    def __init__(self, types: Types, discriminants: Callable[[Def], tuple[int, ...]]) -> None:
        self.types = types
        self.discriminants = discriminants
        self._known: dict[Ty, Layout] = {}

    def of(self, ty: Ty) -> Layout:
        if ty not in self._known:
            layout = self._compute(ty)
            if layout is None:
                raise Unsupported(_UNKNOWN.format(ty=ty))
            self._known[ty] = layout
        return self._known[ty]

    def rough_size(self, ty: Ty) -> int:
        """Exact where the size is known, and otherwise near enough for counting memory."""
        try:
            return self.of(ty).size
        except Unsupported:
            return 4 * _WORD

    def is_empty(self, ty: Ty) -> bool:
        return type(ty) in (Adt, Tuple) and not self.rough_size(ty)

    def _compute(self, ty: Any) -> Layout | None:
        name = head(ty)
        if ty is NEVER:
            return Layout(0, 1, 0, False)
        if type(ty) is Prim:
            spare = 254 if ty is BOOL else (1 << 32) - 0x110000 if ty is CHAR else 0
            return Layout(ty.bits // 8, ty.bits // 8, spare) if ty.bits else None
        if type(ty) in (Ref, Ptr) or name in _POINTERS:
            tail = self.types.tail(ty.args[0] if type(ty) is Adt else ty.target)
            return Layout(_WORD * (2 if tail else 1), _WORD, int(type(ty) is not Ptr or head(tail) == "dyn"))
        if type(ty) is FnPtr or type(ty) is FnDef:
            return Layout(_WORD, _WORD, 1) if type(ty) is FnPtr else Layout(0, 1)
        if type(ty) is Array:
            element, length = self.of(ty.element), length_of(ty)
            return element._replace(size=element.size * length) if length else Layout(0, element.alignment)
        if type(ty) is Tuple or type(ty) is Closure:
            return _record([self.of(field) for field in self.types.fields(ty)])
        if type(ty) is not Adt or ty.definition.kind == "trait":
            return None
        if name and name not in _AS_DECLARED:
            return self._of_library(name, ty)
        layout = self._enum(ty) if is_enum(ty) else self._struct(ty)
        alignment = max(layout.alignment, representation(ty.definition, "align") or 1) if layout else 1
        return layout and layout._replace(size=_padded(layout.size, alignment), alignment=alignment)

    def _of_library(self, name: str, ty: Any) -> Layout | None:
        if name in (*_WITHOUT_NICHE, "NonZero"):
            return self.of(ty.args[0])._replace(spare=int(name == "NonZero"), is_inhabited=True)
        if name == "RefCell":
            return _record([Layout(_WORD, _WORD), self.of(ty.args[0])._replace(spare=0)])
        if name.startswith("Atomic"):
            return self.of(self.types.stored_as(ty))._replace(spare=0)
        return self.of(ty.args[0]) if name in _AS_ITS_ARGUMENT else _FIXED.get(name)

    def _struct(self, ty: Adt) -> Layout:
        packing = representation(ty.definition, "packed")
        fields = [self.of(field) for field in self.types.fields(ty)]
        fields = [field._replace(alignment=min(field.alignment, packing or field.alignment)) for field in fields]
        if ty.definition.kind == "union":
            return _overlaid(fields)
        return _record(fields, "C" in ty.definition.attribute_words("repr"))

    def _enum(self, ty: Adt) -> Layout | None:
        enum = ty.definition
        words = enum.attribute_words("repr")
        given = next((PRIMITIVES[word].bits // 8 for word in words if word in PRIMITIVES), 4 if "C" in words else 0)
        variants = [[self.of(field) for field in self.types.fields(ty, variant)] for variant in enum.members]
        records = [_record(fields) for fields in variants]
        present = [n for n, record in enumerate(records) if given or record.is_inhabited or record.size]
        if not given and len(present) < 2:
            return records[present[0]] if present else Layout(0, 1, 0, False)
        if not all(records[n].is_inhabited for n in present):
            return None
        values = [self.discriminants(enum)[n] for n in present]
        low, high = min(values), max(values)
        bits = max(high.bit_length(), (~low).bit_length()) + 1 if low < 0 else high.bit_length()
        width = given or next(size for size in (1, 2, 4, 8, 16) if bits <= 8 * size)
        tag = Layout(width, width)
        if "C" in words:
            tagged = _record([tag, _overlaid([_record(fields, True) for fields in variants])], True)
        else:
            orders = [fields if given else sorted(fields, key=lambda field: field.alignment) for fields in variants]
            tagged = _overlaid([_record([tag, *orders[n]], True) for n in present])
        tagged = tagged._replace(spare=(1 << 8 * width) - (high - low + 1))
        largest = max(present, key=lambda n: records[n].size)
        others = [n for n in present if n != largest]
        needed = others[-1] - others[0] + 1 if others else 0
        if given or records[largest].spare < needed:
            return tagged
        alignment = max(records[n].alignment for n in present)
        filled = Layout(_padded(records[largest].size, alignment), alignment, records[largest].spare - needed)
        biggest_other = max(records[n].size for n in others)
        if filled.size > tagged.size or biggest_other == records[largest].size:
            return tagged
        if biggest_other and not (records[largest].spare > 1 << 62 and biggest_other <= 2 * _WORD):
            # Whether the other variants fit around the niche depends on the order that the compiler gives the fields.
            return tagged if filled.size == tagged.size and tagged.spare > filled.spare else None
        return max(tagged, filled, key=lambda layout: (-layout.size, layout.spare))


def _padded(size: int, alignment: int) -> int:
    return size + -size % alignment


def _record(fields: list[Layout], in_order: bool = False) -> Layout:
    """Unless their order is fixed, fields are sorted so that none needs padding."""
    size = 0
    for field in fields:
        size = (_padded(size, field.alignment) if in_order else size) + field.size
    alignment = max((field.alignment for field in fields), default=1)
    spare = max((field.spare for field in fields), default=0)
    return Layout(_padded(size, alignment), alignment, spare, all(field.is_inhabited for field in fields))


def _overlaid(fields: list[Layout]) -> Layout:
    alignment = max(field.alignment for field in fields)
    return Layout(_padded(max(field.size for field in fields), alignment), alignment)
