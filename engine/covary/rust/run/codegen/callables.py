"""The `Fn` traits. Their methods take the arguments one by one, not as a tuple."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

from covary.rust.run.codegen.writer import Place, Writer, inline
from covary.rust.run.concrete import head
from covary.rust.types.ty import Closure, Dyn, FnDef, FnPtr, Ref, Ty

if TYPE_CHECKING:
    from covary.rust.run.linker import Function, Linker
    from covary.rust.run.sites import Site


@inline("Fn::call, FnMut::call_mut")
def _call_by_reference(w: Writer, site: Site, arguments: Sequence[str]) -> str:
    return call_in_place(w, w.deref(arguments[0], site.ty), arguments[1:], False)


@inline("FnOnce::call_once")
def _call_once(w: Writer, site: Site, arguments: Sequence[str]) -> str:
    ty = site.ty
    if type(ty) is Closure and ty.info.kind == "FnOnce":
        return w.call(_body(w.linker, ty), *arguments)
    place = Place(ty, w.temporary(f"[{arguments[0]}]"), "0")
    if not w.types.needs_drop(ty):
        return call_in_place(w, place, arguments[1:], True)
    with w.on_unwind(lambda: w.drop(place)):
        result = w.settle(call_in_place(w, place, arguments[1:], True))
    w.drop(place)
    return result


def call_in_place(w: Writer, place: Place, arguments: Sequence[str], may_consume: bool) -> str:
    ty, linker = place.ty, w.linker
    if type(ty) is FnDef:
        return w.invoke(ty.definition, ty.args, arguments)
    if type(ty) is FnPtr:
        return w.call(w.look(place), *arguments)
    if type(ty) is Closure:
        return w.call(_body(linker, ty), w.read(place) if ty.info.kind == "FnOnce" else w.address(place), *arguments)
    if type(ty) is Dyn:
        key = len(arguments), may_consume
        slot = linker.slot(key, lambda known: linker.lazily((key, known), lambda: _entry(linker, known, *key)))
        return w.call(f"{place.meta}[{slot}]", w.address(place), *arguments)
    if head(ty) == "AssertUnwindSafe":
        return call_in_place(w, w.field(place, 0, ty.args[0]), arguments, may_consume)
    return call_in_place(w, w.behind(place, w.types.pointee(ty)), arguments, may_consume and type(ty) is not Ref)


def _entry(linker: Linker, ty: Ty, count: int, may_consume: bool) -> Function:
    w, names = Writer(linker), [f"a{n}" for n in range(count + 1)]
    return w.returning(call_in_place(w, w.deref("a0", ty), names[1:], may_consume), names)


def _body(linker: Linker, ty: Any) -> str:
    from covary.rust.run.codegen.compiler import compile_body

    return linker.lazily(ty.info, lambda: compile_body(linker, ty.info.expression.body, ty.info.args, ty))


def without_captures(linker: Linker, ty: Any) -> str:
    def build() -> Function:
        w, names = Writer(linker), [f"a{n}" for n in range(len(ty.signature.inputs))]
        return w.returning(call_in_place(w, Place(ty, "[()]", "0"), names, True), names)

    return linker.lazily(("pointer", ty.info), build)
