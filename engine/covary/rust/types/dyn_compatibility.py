"""Which traits can be made trait objects."""

from __future__ import annotations

from typing import TYPE_CHECKING, NamedTuple

from covary.messages import Text
from covary.report import Label
from covary.rust import library
from covary.rust.types.fold import walk
from covary.rust.types.ty import (
    HAS_OPAQUE,
    HAS_PARAM,
    Adt,
    Outlives,
    Param,
    Projection,
    ProjectionPred,
    Ref,
    Term,
    TraitPred,
)
from covary.rust.wording import types as say

if TYPE_CHECKING:
    from covary.report import Span
    from covary.rust.syntax.defs import Def
    from covary.rust.types.context import Context


class Violation(NamedTuple):
    """`reason` speaks of `{name}`, which is `culprit`."""

    culprit: Def
    reason: Text


def violation(cx: Context, trait: Def) -> Violation | None:
    for member in cx.trait_family(trait):
        if not member.is_local:
            if member is cx.sized or not library.facts(member).dyn_compatible:
                return Violation(
                    member, say.DYN_REQUIRES_SIZED if cx.sized in cx.trait_family(member) else say.DYN_LIBRARY_TRAIT
                )
        elif found := _own_violation(cx, member):
            return found
    return None


def outline_violation(cx: Context, trait: Def) -> Violation | None:
    """What shows without the methods' signatures, which may themselves name the object type."""
    for member in cx.trait_family(trait):
        if member is cx.sized:
            return Violation(member, say.DYN_REQUIRES_SIZED)
        if member.is_local and (found := _header_violation(cx, member)):
            return found
        for item in cx.associated_types(member):
            if cx.generics_of(item).own and not cx.requires_sized_self(item):
                return Violation(item, say.DYN_GENERIC_ITEM)
    return None


def _header_violation(cx: Context, trait: Def) -> Violation | None:
    if cx.requires_sized_self(trait):
        return Violation(trait, say.DYN_REQUIRES_SIZED)
    self_ty = cx.self_type(trait)
    # In the trait's own bounds, even an associated type of `Self` counts.
    own = (arg for clause, _ in cx.conditions_of(trait) for arg in _inputs(clause))
    items = (item for item in cx.associated_types(trait) if not cx.requires_sized_self(item))
    of_items = (arg for item in items for clause, _ in cx.item_clauses(item) for arg in _inputs(clause))
    if any(self_ty in walk(arg) for arg in own) or any(_mentions_self(cx, trait, arg) for arg in of_items):
        return Violation(trait, say.DYN_SELF_IN_BOUND)
    return None


def _inputs(clause: Term) -> tuple[Term, ...]:
    return clause.args[1:-1] if type(clause) is ProjectionPred else clause.args[1:]


def _own_violation(cx: Context, trait: Def) -> Violation | None:
    if found := _header_violation(cx, trait):
        return found
    for item in trait.members:
        if item.kind == "const":
            return Violation(item, say.DYN_CONSTANT)
        if not cx.requires_sized_self(item):
            reason = _method_violation(cx, trait, item) if item.kind == "function" else None
            if reason or (item.kind == "assoc_type" and cx.generics_of(item).own):
                return Violation(item, reason or say.DYN_GENERIC_ITEM)
    return None


def _method_violation(cx: Context, trait: Def, method: Def) -> Text | None:
    if not method.as_function.has_self:
        return say.DYN_NO_RECEIVER
    signature = cx.signature_of(method)
    if signature.output.flags & HAS_OPAQUE:
        return say.DYN_OPAQUE_RESULT
    if any(_mentions_self(cx, trait, ty) for ty in signature.args[1:]):
        return say.DYN_MENTIONS_SELF
    if any(type(param) is Param for param in cx.generics_of(method).own):
        return say.DYN_GENERIC_ITEM
    if not _is_dispatchable(cx, signature.inputs[0], cx.self_type(trait)):
        return say.DYN_BAD_RECEIVER
    for clause, _ in cx.clauses_of(method):
        allowed = type(clause) is Outlives or (type(clause) is TraitPred and cx.is_auto(clause.trait))
        if not allowed and any(_mentions_self(cx, trait, arg) for arg in clause.args):
            return say.DYN_MENTIONS_SELF
    return None


def _is_dispatchable(cx: Context, receiver: Term, self_ty: Term) -> bool:
    while type(receiver) is Adt and receiver.definition is cx.lang.Pin:
        receiver = receiver.args[0]
    if type(receiver) is Adt and receiver.definition in (cx.lang.Box, cx.lang.Rc, cx.lang.Arc):
        return receiver.args[0] is self_ty
    return (receiver.target if type(receiver) is Ref else receiver) is self_ty or all(
        part is not self_ty for part in walk(receiver)
    )


def _mentions_self(cx: Context, trait: Def, term: Term) -> bool:
    """An associated type of the trait or a supertrait does not count: the object's type says what it is."""
    self_ty = cx.self_type(trait)
    if not term.flags & HAS_PARAM or term is self_ty:
        return term is self_ty
    if type(term) is Projection and term.args[0] is self_ty and term.item.parent in cx.trait_family(trait):
        return False
    return any(_mentions_self(cx, trait, arg) for arg in term.args)


def report(cx: Context, trait: Def, span: Span, outline_only: bool) -> bool:
    found = outline_violation(cx, trait) if outline_only else cx.dyn_violation(trait)
    if found:
        reason = found.reason.format(name=found.culprit.name)
        labels = [Label(found.culprit.span, reason)] if found.culprit.is_local else []
        cx.error(span, say.NOT_DYN_COMPATIBLE, *labels, name=trait.name, reason=reason)
    return found is not None
