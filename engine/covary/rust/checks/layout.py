"""Sizes and alignments on a 64-bit target, for the types whose layout follows from simple rules."""

from __future__ import annotations

from typing import TYPE_CHECKING, NamedTuple

from covary.limits import SOLVER_DEPTH, Unsupported
from covary.rust.types.query import Table
from covary.rust.types.ty import PRIMITIVES, STR, Adt, Array, Const, FnDef, FnPtr, Prim, Ptr, Ref, Slice, Tuple, Ty
from covary.rust.wording import checks as say

if TYPE_CHECKING:
    from covary.report import Span
    from covary.rust.checks.fields import Fields
    from covary.rust.syntax.defs import Def

WORD = 8
POINTERS = ("std::boxed::Box", "std::ptr::NonNull", "std::rc::Rc", "std::sync::Arc")
WRAPPERS = ("std::mem::ManuallyDrop", "std::mem::MaybeUninit", "std::cell::Cell", "std::cell::UnsafeCell")
TRANSPARENT = ("std::num::NonZero", "std::pin::Pin", "std::num::Wrapping")
BUFFERS = ("std::vec::Vec", "std::string::String")


class Layout(NamedTuple):
    """`has_niche`: some bit pattern is no value, so `Option` needs no tag. None when that is not known."""

    size: int
    alignment: int
    has_niche: bool | None = None


def representation(definition: Def, name: str) -> int | None:
    """The `N` of `repr(packed(N))` or `repr(align(N))`."""
    words = definition.attribute_words("repr")
    given = [following for word, following in zip(words, [*words[1:], ""], strict=False) if word == name]
    return max((int(number) if number.isdigit() else 1 for number in given), default=None)


def alignment_of(fields: Fields, ty: Ty, span: Span) -> int:
    while type(ty) is Array or type(ty) is Slice:
        ty = ty.element
    return 1 if ty is STR else layout_of(fields, ty, span).alignment


def layout_of(fields: Fields, ty: Ty, span: Span) -> Layout:
    layout = Layouts(fields).of(ty)
    if layout is None:
        raise Unsupported(say.SIZE_OF_TYPE.format(ty=ty), span)
    return layout


# By the item from which the types are seen.
_LAYOUTS: Table[Def, dict[Ty, Layout | None]] = Table()


class Layouts:
    def __init__(self, fields: Fields) -> None:
        self.fields = fields
        self.known = _LAYOUTS.of(fields.cx).setdefault(fields.owner, {})
        self.depth = 0

    def of(self, ty: Ty) -> Layout | None:
        if ty not in self.known:
            self.known[ty] = None
            self.depth += 1
            SOLVER_DEPTH.enforce(self.depth)
            self.known[ty] = self._compute(ty)
            self.depth -= 1
        return self.known[ty]

    def _compute(self, ty: Ty) -> Layout | None:
        if type(ty) is Prim:
            return Layout(ty.bits // 8, ty.bits // 8, ty.kind in ("bool", "char")) if ty.bits else None
        if type(ty) is Ref or type(ty) is Ptr:
            return self._pointer(ty.target, type(ty) is Ref)
        if type(ty) is FnPtr or type(ty) is FnDef:
            return Layout(WORD, WORD, True) if type(ty) is FnPtr else Layout(0, 1, False)
        if type(ty) is Array:
            element = self.of(ty.element)
            if element and type(ty.length) is Const:
                return Layout(element.size * int(ty.length.value), element.alignment)
        if type(ty) is Tuple:
            return self._product(list(ty.elements), None)
        if type(ty) is not Adt:
            return None
        if not ty.definition.is_local:
            return self._of_library(ty)
        if ty.definition.kind == "enum":
            return self._enum(ty.definition)
        return self._product(self.fields.types(ty, ty.definition), ty.definition)

    def _pointer(self, target: Ty, has_niche: bool) -> Layout | None:
        is_thin = self.fields.solver().is_sized(target)
        if not is_thin and type(target).__name__ in ("Param", "Projection"):
            return None
        return Layout(WORD if is_thin else 2 * WORD, WORD, has_niche or (False if is_thin else None))

    def _of_library(self, ty: Adt) -> Layout | None:
        path = ty.definition.path
        if path == "std::marker::PhantomData":
            return Layout(0, 1, False)
        if path in BUFFERS:
            return Layout(3 * WORD, WORD, True)
        argument = ty.args[0] if ty.args else None
        if not isinstance(argument, Ty):
            return None
        if path in POINTERS:
            return self._pointer(argument, True)
        inner = self.of(argument) if path in (*WRAPPERS, *TRANSPARENT, "std::option::Option") else None
        if inner is None or path != "std::option::Option":
            return inner and inner._replace(has_niche=True if path == "std::num::NonZero" else None)
        if inner.has_niche is None:
            return None
        return Layout(inner.size + (0 if inner.has_niche else inner.alignment), inner.alignment)

    def _enum(self, enum: Def) -> Layout | None:
        words = enum.attribute_words("repr")
        if any(variant.members for variant in enum.members) or "align" in words:
            return None
        tag = next((PRIMITIVES[word].bits // 8 for word in words if word in PRIMITIVES), 4 if "C" in words else None)
        if (
            tag is None
            and len(enum.members) < 256
            and not any(variant.as_variant.discriminant for variant in enum.members)
        ):
            tag = int(len(enum.members) > 1)
        return None if tag is None else Layout(tag, max(tag, 1), True if 1 < len(enum.members) < 256 else None)

    def _product(self, types: list[Ty], definition: Def | None) -> Layout | None:
        """Unless `repr(C)` fixes their order, fields are sorted so that none needs padding."""
        parts = [part for part in map(self.of, types) if part]
        if len(parts) < len(types):
            return None
        packing = definition and representation(definition, "packed")
        size, alignment = 0, (definition and representation(definition, "align")) or 1
        in_order = definition is not None and "C" in definition.attribute_words("repr")
        is_union = definition is not None and definition.kind == "union"
        for part in parts:
            own = min(part.alignment, packing or part.alignment)
            alignment = max(alignment, own)
            size = max(size, part.size) if is_union else size + (-size % own if in_order else 0) + part.size
        niches = {part.has_niche for part in parts}
        has_niche = not is_union and (True in niches or (None if None in niches else False))
        return Layout(size + -size % alignment, alignment, has_niche)
