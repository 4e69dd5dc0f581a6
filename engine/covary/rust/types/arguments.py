"""Matching the generic arguments of a path segment with the parameters of what it names."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from covary.messages import Text
from covary.rust.syntax import ast
from covary.rust.types import written
from covary.rust.types.fold import mentions_object_self, substitute, walk
from covary.rust.types.lang import CALL_TRAITS
from covary.rust.types.ty import DYN_SELF, ERASED, ERROR, ERROR_REGION, STATIC, Args, Param, Region, Term, Ty
from covary.rust.wording import types as say

if TYPE_CHECKING:
    from covary.rust.syntax.defs import Def
    from covary.rust.types.lowering import Lowering


def lower(lowering: Lowering, definition: Def, segment: ast.Segment | None, parent_args: Args, infer: bool) -> Args:
    cx = lowering.cx
    if definition.kind == "variant" and definition.parent:
        definition = definition.parent
    generics = cx.generics_of(definition)
    given = segment.args.args if segment and segment.args else []
    if not generics.own and not given:
        return parent_args
    lifetimes = [arg for arg in given if type(arg) is ast.Lifetime]
    others = [arg for arg in given if not isinstance(arg, ast.Lifetime)]
    params = [param for param in generics.own if type(param) is Param]
    args = list(parent_args)
    args += _regions(lowering, definition, segment, lifetimes, len(generics.own) - len(params))
    if lifetimes and others and given[: len(lifetimes)] != lifetimes:
        cx.error(given[0].span if given[0] in others else others[0].span, say.LIFETIME_ARGUMENT_NOT_FIRST)
    infer = infer and not others
    declared = cx.declared_params(definition)
    miscounted = not infer and not _check_count(lowering, definition, segment, declared, len(others))
    for position, param in enumerate(params):
        if position < len(others) and not param.synthetic:
            args.append(_argument(lowering, definition, declared[position], param, others[position], args))
        elif miscounted:
            args.append(ERROR)
        elif lowering.solver and (infer or param.synthetic):
            args.append(lowering.solver.fresh_for(param, segment.span if segment else None))
        else:
            args.append(_default(lowering, definition, param, args, segment))
    return tuple(args)


def _regions(
    lowering: Lowering, definition: Def, segment: ast.Segment | None, given: list[ast.Lifetime], wanted: int
) -> list[Region]:
    if segment is None or not given:
        if not wanted or segment is None or definition.kind == "function":
            return [ERASED] * wanted
        if definition.kind != "assoc_type" or (lowering.solver and not segment.args):
            return [lowering.elided(segment, segment.span) for _ in range(wanted)]
    regions = [lowering.region(lifetime) for lifetime in given]
    if len(regions) == wanted:
        return regions
    if definition.kind == "function" and lowering.cx.signature_of(definition).bound:
        if lowering.in_method_call:
            return [*regions, *[ERASED] * wanted][:wanted]
        lowering.cx.error(given[0].span, say.LATE_BOUND_ARGUMENTS, name=definition.name)
    else:
        _report_count(lowering, definition, segment, say.OF_LIFETIMES, str(wanted), len(given))
    return [ERROR_REGION] * wanted


def _check_count(
    lowering: Lowering, definition: Def, segment: ast.Segment | None, declared: list[ast.GenericParam], given: int
) -> bool:
    if given == len(declared):
        return True
    required = sum(param.default is None for param in declared)
    if required <= given <= len(declared):
        return True
    if segment:
        wanted = str(required) if required == len(declared) else f"{required}..={len(declared)}"
        _report_count(lowering, definition, segment, say.OF_GENERICS, wanted, given)
    return False


def _report_count(
    lowering: Lowering, definition: Def, segment: ast.Segment, kind: Text, wanted: str, given: int
) -> None:
    lowering.miscounted = segment
    if segment.args and segment.args.constraints and definition.kind != "trait":
        return  # The constraint, which is reported, was meant for an argument.
    lowering.cx.error(segment.span, say.ARGUMENT_COUNT, kind=kind, name=definition.name, wanted=wanted, given=given)


def _argument(
    lowering: Lowering,
    definition: Def,
    declared: ast.GenericParam,
    param: Param,
    node: ast.Type | ast.AnonConst,
    args: list[Term],
) -> Ty:
    if param.const_type and isinstance(node, (ast.AnonConst, ast.InferType)):
        return lowering.const(node, param.const_type)
    if not param.const_type and not isinstance(node, ast.AnonConst):
        is_allocator = not definition.is_local and getattr(written.named(declared.default), "name", None) == "Global"
        if is_allocator and lowering.owner.is_local and type(node) is not ast.InferType:
            lowering.cx.error(node.span, say.UNSTABLE_ALLOCATOR, name=definition.name)
        return lowering.ty_under(node, _object_default(lowering, definition, declared, args))
    if not isinstance(node, ast.AnonConst) and lowering.ty(node) is ERROR:
        return ERROR
    message = say.TYPE_FOR_CONSTANT if param.const_type else say.CONSTANT_FOR_TYPE
    return lowering.error(node.span, message, name=param.name)


def _object_default(lowering: Lowering, definition: Def, declared: ast.GenericParam, args: list[Term]) -> Region | None:
    """`T: 'a` on a parameter makes `'a` the lifetime of a `dyn` given for it."""
    if definition.kind == "assoc_type":
        return lowering.object_default  # Its bounds are not consulted.
    generics = definition.generics
    if declared.definition is None or not (declared.bounds or generics.where):
        return None
    bounds = written.bounds_on(generics, declared.definition)
    named = list(dict.fromkeys(bound.res for binder, bound in bounds if type(bound) is ast.Lifetime and not binder))
    if len(named) != 1:
        return ERROR_REGION if named else None
    region: Any = lowering.cx.generics_of(definition).terms.get(named[0], STATIC)
    if definition.kind == "trait" and region is not STATIC:
        # The compiler counts `Self` among the written arguments, and so takes the one after.
        position: int = region.index + 1
        following = args[position] if position < len(args) else None
        return following if isinstance(following, Region) else ERROR_REGION
    given: Any = args[region.index] if hasattr(region, "index") else STATIC
    return None if given is ERROR_REGION else given


def _default(lowering: Lowering, definition: Def, param: Param, args: list[Term], segment: ast.Segment | None) -> Ty:
    default = lowering.cx.default_of(definition, param)
    if default is None or any(type(part) is Param and part.index >= len(args) for part in walk(default)):
        return ERROR
    value = substitute(default, args)
    if segment and args and args[0] is DYN_SELF and mentions_object_self(value):
        return lowering.error(segment.span, say.SELF_DEFAULT_IN_OBJECT, name=param.name)
    return value


def refuse_constraints(lowering: Lowering, segment: ast.Segment) -> None:
    if segment.args and segment.args.parenthesized and segment.name not in CALL_TRAITS:
        lowering.cx.error(segment.span, say.PARENTHESISED_ARGUMENTS)
    elif segment.args and segment.args.constraints:
        lowering.cx.error(segment.args.constraints[0].span, say.MISPLACED_CONSTRAINT)


def refuse(lowering: Lowering, segments: list[ast.Segment]) -> None:
    """For segments that name something without parameters: a module, a primitive type, a type parameter."""
    for segment in segments:
        if segment.args:
            refuse_constraints(lowering, segment)
            if segment.args.args and not segment.args.parenthesized:
                lowering.cx.error(segment.args.args[0].span, say.NO_ARGUMENTS_TAKEN, name=segment.name)
