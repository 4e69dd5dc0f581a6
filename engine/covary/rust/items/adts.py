"""Checks on structs, enums and unions."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from covary.limits import Unsupported
from covary.rust.items import parameters
from covary.rust.items.prover import Prover
from covary.rust.traits.drops import needs_drop
from covary.rust.traits.environment import env_of
from covary.rust.traits.solver import Solver
from covary.rust.types.fold import walk
from covary.rust.types.structure import fields
from covary.rust.types.ty import (
    HAS_ERROR,
    NEVER,
    PRIMITIVES,
    Adt,
    Array,
    Const,
    Param,
    Projection,
    Ref,
    Term,
    Tuple,
    Ty,
)
from covary.rust.types.variance import BIVARIANT, generic_types_within
from covary.rust.wording import items as say

if TYPE_CHECKING:
    from covary.rust.syntax.defs import Def
    from covary.rust.types.context import Context


def check_adt(cx: Context, definition: Def) -> None:
    prover = Prover(cx, definition)
    parameters.check_generics(cx, definition, prover)
    members = fields(definition)
    reprs = definition.attribute_words("repr")
    for field in members:
        ty, span = cx.type_of(field), field.required_type.span
        prover.declared(ty, span)
        is_tail = definition.kind == "struct" and field is members[-1]
        if not is_tail or ("packed" in reprs and needs_drop(cx, ty, prover.solver.env)):
            prover.sized(ty, span)
    prover.finish()
    if cx.generics_of(definition).params:
        _check_parameters_used(cx, definition)
    if definition.kind == "union":
        _check_union(cx, definition)
    elif definition.kind == "enum":
        _check_enum(cx, definition, reprs)
    if "transparent" in reprs:
        _check_transparent(cx, definition)
    if "packed" in reprs and any(_holds_aligned(cx, cx.type_of(field), {definition}) for field in members):
        cx.error(definition.extent, say.PACKED_HOLDS_ALIGNED)


def _check_parameters_used(cx: Context, definition: Def) -> None:
    params: Any = cx.generics_of(definition).params
    variances = cx.variances_of(definition)
    if BIVARIANT not in variances:
        return
    used = [param for param, variance in zip(params, variances, strict=True) if variance != BIVARIANT]
    fixed = parameters.determined(used, cx.predicates_of(definition))
    for param in params:
        if param in fixed or any(clause.flags & HAS_ERROR for clause in cx.predicates_of(definition)):
            continue
        mentions = [field for field in fields(definition) if param in set(walk(cx.type_of(field)))]
        inner = [part.head for field in mentions for part in walk(cx.type_of(field)) if type(part) is Adt]
        leads_back = (definition in generic_types_within(cx, adt, lambda _: False) for adt in inner if adt.is_local)
        if type(param) is Param and any(leads_back):
            cx.error(mentions[0].required_type.span, say.USED_ONLY_RECURSIVELY, name=param.name)
        else:
            cx.error(param.span, say.UNUSED_PARAMETER, name=param.name)


def _check_union(cx: Context, union: Def) -> None:
    solver = Solver(cx, env_of(cx, union))

    def allowed(ty: Term) -> bool:
        if type(ty) is Tuple or type(ty) is Array:
            return all(map(allowed, ty.args[:1] if type(ty) is Array else ty.args))
        return type(ty) is Ref or ty.head is cx.lang.ManuallyDrop or solver.is_copy(ty) is not False  # type: ignore[arg-type]

    for field in union.members:
        if not allowed(solver.resolve(solver.normalize(cx.type_of(field), field.span))):
            cx.error(field.extent, say.UNION_FIELD_NEEDS_DROP)


def _check_enum(cx: Context, enum: Def, reprs: list[str]) -> None:
    variants = [variant.as_variant for variant in enum.members]
    attribute = enum.attribute("repr")
    if not variants and attribute and reprs and "transparent" not in reprs:
        cx.error(attribute.span, say.REPR_ON_EMPTY_ENUM)
    has_data = any(variant.shape != "unit" for variant in variants)
    if has_data and any(variant.discriminant for variant in variants) and not any(word in PRIMITIVES for word in reprs):
        cx.error(enum.extent, say.DISCRIMINANTS_NEED_REPR)


def _check_transparent(cx: Context, definition: Def) -> None:
    span = definition.extent
    if definition.kind == "union":
        cx.error(span, say.TRANSPARENT_UNION)
    elif definition.kind == "enum" and len(definition.members) != 1:
        cx.error(span, say.TRANSPARENT_ENUM_VARIANTS)
    elif len(fields(definition)) > 1:
        trivial = [_is_trivial(cx, cx.type_of(field), 0) for field in fields(definition)]
        if trivial.count(False) > 1:
            cx.error(span, say.TRANSPARENT_FIELDS)
        elif trivial.count(True) < len(trivial) - 1:
            raise Unsupported(say.TRANSPARENT_LAYOUT, span)


def _is_trivial(cx: Context, ty: Ty, depth: int) -> bool | None:
    """Whether `ty` has size 0 and alignment 1; `None` when that takes a layout."""
    parts: Any
    if type(ty) is Tuple:
        parts = ty.elements
    elif type(ty) is Array:
        inner = _is_trivial(cx, ty.element, depth)
        if inner is False and ty.length == Const(0):
            return ty.element.bits == 8 if hasattr(ty.element, "bits") else None
        return inner
    elif type(ty) is not Adt:
        return None if type(ty) is Projection else ty is NEVER or bool(ty.flags & HAS_ERROR)
    elif not ty.definition.is_local:
        known = {"PhantomData": True, "PhantomPinned": True, "String": False, "Vec": False, "Box": False}
        return known.get(ty.definition.name)
    elif ty.definition.kind == "enum" or depth > 8 or ty.definition.attribute("repr"):
        return None
    else:
        parts = cx.all_field_types(ty)
    found = [_is_trivial(cx, part, depth + 1) for part in parts]
    return False if False in found else None if None in found else True


def _holds_aligned(cx: Context, ty: Ty, seen: set[Def]) -> bool:
    if type(ty) is not Adt or not ty.definition.is_local or ty.definition.kind == "enum" or ty.definition in seen:
        return False
    seen.add(ty.definition)
    inner = (_holds_aligned(cx, cx.type_of(field), seen) for field in fields(ty.definition))
    return "align" in ty.definition.attribute_words("repr") or any(inner)
