"""Saying why a method or associated item was not found."""

from __future__ import annotations

from typing import TYPE_CHECKING

from covary.messages import Text
from covary.report import Edit, Fix, Label, Span
from covary.rust import library
from covary.rust.infer import fixes
from covary.rust.infer.autoderef import autoderef
from covary.rust.infer.fields import field_named
from covary.rust.infer.lookup import Pick, find_method, value_member
from covary.rust.infer.state import broken
from covary.rust.types.ty import ERROR, F32, I32, U8, Adt, Ref, Ty, Var
from covary.rust.wording import common
from covary.rust.wording import infer as say

if TYPE_CHECKING:
    from collections.abc import Iterator

    from covary.rust import typed
    from covary.rust.infer.lookup import Miss
    from covary.rust.infer.state import Inference
    from covary.rust.syntax.defs import Def


def report_miss(fx: Inference, miss: Miss, ty: Ty, name: str, span: Span, is_method: bool) -> typed.Expr:
    if miss.unknown is not None:
        if miss.unknown is not ERROR:
            fx.structure(miss.unknown, span)
        return broken(span)
    if miss.ambiguous:
        places = [item for item in miss.ambiguous if item.is_local]
        labels = tuple(Label(item.span, say.CANDIDATE_HERE) for item in places)
        return fx.error(span, say.AMBIGUOUS_ITEM, *labels, name=name, ty=ty)
    if miss.unstable:
        return fx.error(span, common.UNSTABLE_MEMBER, name=name)
    if miss.private:
        labels = (Label(miss.private.span, say.DEFINED_WITHOUT_PUB),)
        return fx.error(span, say.PRIVATE_MEMBER, *labels, name=name)
    if name == "len" and type(ty) is Adt and ty.definition is fx.lang.Option:
        # The library data has no private methods, and this is the one that people run into.
        return fx.error(span, say.PRIVATE_OPTION_LEN)
    if type(ty) is Var and ty.kind != "type" and _some_number_has(fx, name):
        return fx.error(span, say.METHOD_OF_AMBIGUOUS_NUMBER, name=name, ty=ty)
    what = say.A_METHOD if is_method else say.AN_ASSOCIATED_ITEM
    if not is_method and type(ty) is Adt and ty.definition.kind == "enum":
        what = say.A_VARIANT_OR_ITEM
    unimported = None if miss.not_a_method or miss.unmet_bounds else _unimported_trait(fx, ty, name)
    why = say.HINT_IMPORT_TRAIT.format(path=unimported.path) if unimported else _explain(fx, miss, ty, name, is_method)
    fx.error(span, say.NO_SUCH_MEMBER, ty=ty, what=what, name=name, why=why)
    if fx.cx.options.interactive:
        fix = _import(fx, unimported) if unimported else fixes.respell(fx, span, name, _member_names(fx, ty, span))
        fixes.offer(fx, span, fix)
    return broken(span)


def _import(fx: Inference, trait: Def) -> Fix:
    """At the top of the body, which is the one place that surely has it in scope."""
    line, column = fx.owner.required_body.span[:2]
    statement = f"use {'crate::' * trait.is_local}{trait.path};"
    edit = Edit(Span(line, column + 1, line, column + 1), f"\n    {statement}")
    return Fix(say.FIX_ADD.format(text=statement), (edit,))


def _member_names(fx: Inference, ty: Ty, span: Span) -> Iterator[str]:
    for step in autoderef(fx, ty, span):
        if type(step) is Adt and step.definition.kind == "enum":
            yield from step.definition.names()
        for impl in fx.cx.inherent_impls(step):
            yield from impl.names()
    for trait in fx.cx.crate.traits_in_scope(fx.owner.module):
        yield from trait.names()


def _stable_traits(fx: Inference, name: str) -> list[Def]:
    return [trait for trait in _declaring_traits(fx, name) if not library.facts(trait).unstable]


def _unimported_trait(fx: Inference, ty: Ty, name: str) -> Def | None:
    in_scope = fx.cx.crate.traits_in_scope(fx.owner.module)
    while type(ty) is Ref:
        ty = ty.target
    return next(
        (trait for trait in _stable_traits(fx, name) if trait not in in_scope and _may_have(fx, ty, trait)), None
    )


def _declaring_traits(fx: Inference, name: str) -> list[Def]:
    return [*(trait for trait in fx.cx.crate.traits if value_member(trait, name)), *library.traits_with_member(name)]


def _some_number_has(fx: Inference, name: str) -> bool:
    return any(fx.cx.inherent_impls(number, name) for number in (I32, U8, F32)) or bool(_declaring_traits(fx, name))


def _may_have(fx: Inference, ty: Ty, trait: Def) -> bool:
    mark = fx.solver.snapshot()
    holds = fx.may_implement(ty, trait, *fx.solver.fresh_args(trait)[1:])
    fx.solver.rollback(mark)
    return holds


def _explain(fx: Inference, miss: Miss, ty: Ty, name: str, is_method: bool) -> Text:
    if miss.not_a_method:
        return say.HINT_NO_SELF
    if miss.unmet_bounds:
        return say.HINT_UNMET_BOUNDS
    while type(ty) is Ref:
        ty = ty.target
    if is_method and type(ty) is Adt and field_named(ty.definition, name):
        return say.HINT_IS_FIELD
    traits = _stable_traits(fx, name)
    inside = ty.args[0] if type(ty) is Adt and ty.definition in (fx.lang.Option, fx.lang.Result) else None
    if isinstance(inside, Ty) and type(find_method(fx, inside, name, fx.owner.module, fx.owner.span)) is Pick:
        return say.HINT_UNWRAP
    if len(traits) == 1:
        return say.HINT_NOT_IMPLEMENTED.format(name=traits[0].name)
    return common.NOTHING
