"""The derivable traits, field by field: for the program's types, for tuples and closures, and for some of `std`'s."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from typing import TYPE_CHECKING, Any

from covary.rust.run import library
from covary.rust.run.codegen.writer import Place, Writer
from covary.rust.run.concrete import has_named_fields, is_enum, variants_of
from covary.rust.types.ty import ISIZE, PRIMITIVES, UNIT, Adt, Closure, Tuple

if TYPE_CHECKING:
    from covary.rust.run.linker import Function
    from covary.rust.run.sites import Site
    from covary.rust.syntax.defs import Def


def derive(site: Site) -> Function | None:
    found = _DERIVES.get((site.trait.name if site.trait else "", site.item.name))
    if found is None:
        return None
    w, (write, count) = Writer(site.linker), found
    return w.returning(write(w, site), [f"a{n}" for n in range(count)])


def derive_for_library(site: Site) -> Function | None:
    shape = library.shape(site.ty)
    is_cloned = shape and not shape.alias and site.item.name == "clone"
    if (type(site.ty) in (Tuple, Closure) or is_cloned or (shape and shape.is_derived)) and len({*site.header}) == 1:
        return derive(site)
    return None


def _variants(w: Writer, ty: Any) -> Iterator[Def | None]:
    """Write a branch for each variant that the first argument may be."""
    if not is_enum(ty):
        yield ty.definition if type(ty) is Adt else None
        return
    tag = w.temporary(f"{w.look(w.deref('a0', ty))}[0]")
    for variant in variants_of(ty):
        with w.block(f"if {tag}=={variant.index}"):
            yield variant


def _fields(w: Writer, pointer: str, ty: Any, variant: Def | None) -> list[Place]:
    whole = w.deref(pointer, ty)
    return [w.field(whole, index, field) for index, field in enumerate(w.types.fields(ty, variant))]


def _discriminant(w: Writer, pointer: str, ty: Any) -> str:
    return f"{w.datum(w.linker.discriminants(ty.definition))}[{w.look(w.deref(pointer, ty))}[0]]"


def _clone(w: Writer, site: Site) -> str:
    ty = site.ty
    is_plain = type(ty) is Adt and ty.definition.is_local and (not site.ty.args or ty.definition.kind == "union")
    if is_plain and w.types.is_copy(ty):
        return w.read(w.deref("a0", ty))
    for variant in _variants(w, ty):
        fields = _fields(w, "a0", ty, variant)
        clones = [w.settle(w.method("clone::Clone", "clone", (field.ty,), w.address(field))) for field in fields]
        w.emit(f"return {w.record(clones, variant)}")
    return "None"


def _default(w: Writer, site: Site) -> str:
    ty = site.ty
    if is_enum(ty):
        return w.record([], next(variant for variant in variants_of(ty) if variant.attribute("default")))
    return w.record([w.settle(w.method("default::Default", "default", (field,))) for field in w.types.fields(ty)])


def _pairs(w: Writer, ty: Any) -> Iterator[tuple[Any, str, str]]:
    for variant in _variants(w, ty):
        for left, right in zip(_fields(w, "a0", ty, variant), _fields(w, "a1", ty, variant), strict=True):
            yield left.ty, w.address(left), w.address(right)


def _equal(w: Writer, site: Site) -> str:
    if is_enum(site.ty):
        w.emit(f"if {w.look(w.deref('a0', site.ty))}[0]!={w.look(w.deref('a1', site.ty))}[0]: return False")
    for ty, left, right in _pairs(w, site.ty):
        w.emit(f"if not {w.method('cmp::PartialEq', 'eq', (ty, ty), left, right)}: return False")
    return "True"


def _compare(w: Writer, site: Site) -> str:
    is_partial = site.item.name == "partial_cmp"
    answer = "[1,{}]" if is_partial else "{}"
    if is_enum(site.ty):
        first, second = (w.temporary(_discriminant(w, name, site.ty)) for name in ("a0", "a1"))
        w.emit(f"if {first}!={second}: return {answer.format(f'ordering({first},{second})')}")
    for ty, left, right in _pairs(w, site.ty):
        order = w.settle(w.invoke(site.item, (ty, ty) if is_partial else (ty,), [left, right]))
        w.emit(f"if {order}!={answer.format('(1,)')}: return {order}")
    return answer.format("(1,)")


def _hash(w: Writer, site: Site) -> str:
    ty, hasher = site.ty, site.own[0]
    if is_enum(ty) and len(variants_of(ty)) > 1:
        tag = next((PRIMITIVES[word] for word in ty.definition.attribute_words("repr") if word in PRIMITIVES), ISIZE)
        w.invoke(site.item, (tag, hasher), [f"([{_discriminant(w, 'a0', ty)}],0)", "a1"])
    for variant in _variants(w, ty):
        for field in _fields(w, "a0", ty, variant):
            w.invoke(site.item, (field.ty, hasher), [w.address(field), "a1"])
    return "()"


def _debug(w: Writer, site: Site) -> str:
    ty = site.ty
    if ty == UNIT:
        return f"pad(a1,{w.datum('()')})"
    for variant in _variants(w, ty):
        shape = library.shape(ty)
        holder = shape.holder if shape and shape.holder else variant
        is_named = holder is not None and has_named_fields(holder)
        builder = w.temporary(
            f"Builder(a1,{w.datum('{' if is_named else '(')},{w.datum(variant.name if variant else '')})"
        )
        for index, field in enumerate(_fields(w, "a0", ty, variant)):
            label = w.datum(holder.members[index].name) if holder and is_named else None
            formatter = w.temporary(f"{builder}.begin({label})")
            with w.block(f"if {formatter}"):
                w.emit(f"{builder}.end({w.invoke(site.item, (field.ty,), [w.address(field), formatter])})")
        w.emit(f"return {builder}.finish()")
    return "None"


_DERIVES: dict[tuple[str, str], tuple[Callable[[Writer, Site], str], int]] = {
    ("Clone", "clone"): (_clone, 1),
    ("Default", "default"): (_default, 0),
    ("PartialEq", "eq"): (_equal, 2),
    ("PartialOrd", "partial_cmp"): (_compare, 2),
    ("Ord", "cmp"): (_compare, 2),
    ("Hash", "hash"): (_hash, 2),
    ("Debug", "fmt"): (_debug, 2),
}
