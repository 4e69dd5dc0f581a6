"""Objective Rust's functions without bodies, and its values that are only a type."""

from __future__ import annotations

from functools import partial
from typing import TYPE_CHECKING

from covary.messages import Text
from covary.report import Label
from covary.rust.run.codegen.compiler import compile_body
from covary.rust.run.codegen.expressions import elided
from covary.rust.run.codegen.writer import Writer
from covary.rust.run.runtime.values import Specimen, Value
from covary.rust.types.ty import Adt, Ref

if TYPE_CHECKING:
    from covary.rust.run.linker import Function
    from covary.rust.run.sites import Site

_MADE = Text("the `{actual}` is made here", "这个 `{actual}` 在这里创建")
_LACKS = Text(
    "a `{actual}` is asked to `{method}`, which only a `{trait}` can do",
    "要求一个 `{actual}` 执行 `{method}`，而这只有 `{trait}` 才能做到",
)


def elided_function(site: Site) -> Function:
    w = Writer(site.linker)
    return w.returning(elided(w, site.output), [f"a{n}" for n in range(len(site.inputs))])


def nominal_method(site: Site) -> Function:
    """A method of a trait used as a type. Under unsound rules, the receiver may not be of that trait at all."""
    linker, item = site.linker, site.item
    w, names = Writer(linker), [f"a{n}" for n in range(len(site.inputs))]
    if item.as_function.has_self:
        by_reference = type(site.inputs[0]) is Ref
        receiver = w.look(w.deref("a0", site.ty)) if by_reference else "a0"
        w.emit(f"{w.datum(partial(_require_trait, site))}({receiver},{'a0' if by_reference else None})")
    if item.body is None:
        return w.returning(elided(w, site.output), names)
    body = linker.lazily(("provided", site), lambda: compile_body(linker, linker.types.body(item), site.args))
    return w.returning(w.call(body, *names), names)


def _require_trait(site: Site, receiver: Value, pointer: Value) -> None:
    watch = site.machine.watch
    assert watch and site.trait and type(receiver) is Specimen and type(receiver.ty) is Adt
    if site.trait not in site.linker.types.cx.trait_family(receiver.ty.definition):
        message = _LACKS.format(actual=receiver.ty.definition.name, method=site.item.name, trait=site.trait.name)
        made = [Label(receiver.span, _MADE.format(actual=receiver.ty.definition.name))] if receiver.span else []
        watch.stop(message, pointer and pointer[0], None, None, *made)
