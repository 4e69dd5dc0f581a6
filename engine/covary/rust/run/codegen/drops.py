"""Drop glue: for each type, a function that empties a place, given its holder, its index and any `meta`."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from covary.rust.run import library
from covary.rust.run.codegen.writer import Place, Writer
from covary.rust.run.concrete import head, is_enum, variants_of
from covary.rust.types.ty import Adt, Array, Dyn, Slice

if TYPE_CHECKING:
    from covary.rust.run.linker import Function, Linker


def glue(linker: Linker, ty: Any) -> Function:
    w = Writer(linker)
    place = Place(ty, "a0", "a1", "a2" if w.types.tail(ty) else None)
    names = ["a0", "a1", "a2"] if place.meta else ["a0", "a1"]
    if type(ty) is Dyn:
        return w.returning(w.call("a2[None]", "a0", "a1"), names)
    if not w.types.needs_drop(ty):
        return w.returning("()", names)
    is_row = type(w.types.stored_as(ty)) is Slice
    if not is_row:
        w.emit(f"if {'owned(a0,a1)' if w.is_watched else 'a0[a1]'} is None: return ()")

    def finish() -> None:
        _release(w, place)
        if not is_row:
            w.emit("dropped(a0,a1)" if w.is_watched else "a0[a1]=None")

    def unwind() -> None:
        # What has been dropped is empty, so a second pass takes up where the panic left off.
        _contents(w, place)
        finish()

    with w.on_unwind(unwind):
        if w.types.has_destructor(ty):
            w.method("ops::Drop", "drop", (ty,), w.address(place))
        _contents(w, place)
    finish()
    return w.returning("()", names)


def _release(w: Writer, place: Place) -> None:
    kind = head(place.ty)
    if kind in ("Box", "Vec"):
        w.emit(f"free(owner({place.slot}))" if kind == "Box" else f"free({place.slot}.items)")


def _contents(w: Writer, place: Place) -> None:
    ty, types = place.ty, w.types
    shape = library.shape(ty)
    if shape and shape.alias:
        w.drop(place._replace(ty=types.concrete(shape.alias, ty.args)))
    elif head(ty) == "Box":
        w.drop(w.behind(place, ty.args[0]))
    elif head(ty) == "Vec":
        items = w.temporary(f"{place.slot}.items")
        _each(w, Place(Slice(ty.args[0]), items, "0", f"len({items})"))
    elif type(ty) is Slice or type(ty) is Array:
        _each(w, place)
    elif is_enum(ty):
        for variant in variants_of(ty):
            if any(map(types.needs_drop, types.fields(ty, variant))):
                with w.block(f"if {place.slot}[0]=={variant.index}"):
                    _fields(w, place, types.fields(ty, variant))
    elif type(ty) is not Adt or ty.definition.kind == "struct":
        _fields(w, place, types.fields(ty))


def _fields(w: Writer, place: Place, fields: list[Any]) -> None:
    for index, field in enumerate(fields):
        w.drop(w.field(place, index, field))


def _each(w: Writer, row: Place) -> None:
    if w.types.needs_drop(row.ty.element):
        index = w.name()
        w.emit(f"S-={w.length(row)}")
        with w.block(f"for {index} in range({w.length(row)})"):
            w.drop(w.element(row, index))
