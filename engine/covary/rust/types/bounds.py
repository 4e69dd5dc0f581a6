"""From written bounds to predicates, and the two types that are made of bounds: `dyn Trait` and `impl Trait`."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

from covary.rust.syntax import ast
from covary.rust.types import arguments, paths, written
from covary.rust.types.fold import mentions_object_self, replace, share_omitted, walk, without_regions
from covary.rust.types.generics import captures_everything
from covary.rust.types.lang import CALL_TRAITS, LANG
from covary.rust.types.ty import (
    DYN_SELF,
    ERASED,
    ERROR,
    ERROR_REGION,
    HAS_PARAM,
    HAS_REGION,
    NEVER,
    STATIC,
    Binder,
    BoundRegion,
    Dyn,
    Opaque,
    OpaqueInfo,
    Outlives,
    Param,
    Predicate,
    Prim,
    Projection,
    ProjectionPred,
    Region,
    Term,
    TraitPred,
    Tuple,
    Ty,
    WellFormed,
)
from covary.rust.wording import types as say

if TYPE_CHECKING:
    from covary.report import Span
    from covary.rust.syntax.defs import Def
    from covary.rust.types.lowering import Lowering

Clause = tuple[Predicate, "Span"]

# Stands for a bound that had an error, and silences what would follow from its absence.
BROKEN = WellFormed(ERROR)


def lower_bounds(lowering: Lowering, subject: Ty, bounds: Sequence[ast.Bound], binder: Binder = ()) -> list[Clause]:
    """What `subject: bounds` says, without the implicit `Sized`."""
    clauses: list[Clause] = []
    for bound in bounds:
        if type(bound) is ast.Lifetime:
            clauses.append((Outlives(subject, lowering.region(bound), binder), bound.span))
        elif type(bound) is ast.TraitBound and not bound.maybe:
            predicate, output = trait_bound(lowering, subject, bound, binder)
            if predicate:
                clauses.append((predicate, bound.span))
                outer, lowering.enclosing = lowering.enclosing, lowering.enclosing + predicate.bound
                clauses += _constraints(lowering, predicate, bound, output)
                lowering.enclosing = outer
            if predicate is None or lowering.miscounted in bound.path.segments:
                clauses.append((BROKEN, bound.span))
    return clauses


def is_relaxed(bounds: Sequence[ast.Bound]) -> bool:
    return any(type(bound) is ast.TraitBound and bound.maybe and bound.path.res is LANG.Sized for bound in bounds)


def trait_bound(
    lowering: Lowering, subject: Ty, bound: ast.TraitBound, outer: Binder
) -> tuple[TraitPred | None, Ty | None]:
    """The bound without its constraints, and for `Fn(A) -> R`, also `R`."""
    trait = written.trait_of(bound)
    if trait is None:
        return None, None
    binder = outer + lowering.binder(bound.binder)
    segments = bound.path.segments
    segment = segments[bound.path.resolved - 1]
    arguments.refuse(lowering, segments[: bound.path.resolved - 1])
    sugared = bool(segment.args and segment.args.parenthesized)
    if lowering.owner.is_local and sugared != (trait.name in CALL_TRAITS and not trait.is_local):
        lowering.cx.error(bound.span, say.FN_WITH_ANGLES)
        return None, None
    if not sugared:
        args = arguments.lower(lowering, trait, segment, (subject,), False)
        return TraitPred(trait, args, binder), None
    assert segment.args
    written_inputs: Any = segment.args.args[0]
    written_output = segment.args.constraints[0].value if segment.args.constraints else None
    ambient, lowering.object_default = lowering.object_default, None
    inputs, output, anonymous = lowering.signature(written_inputs.elements, written_output)
    lowering.object_default = ambient
    if output is NEVER and lowering.owner.is_local:
        lowering.cx.error(bound.span, say.NEVER_IN_FN_BOUND)
    return TraitPred(trait, (subject, Tuple(inputs)), binder + anonymous), output


def _constraints(lowering: Lowering, predicate: TraitPred, bound: ast.TraitBound, output: Ty | None) -> list[Clause]:
    cx = lowering.cx
    given = bound.path.segments[bound.path.resolved - 1].args
    if given is None:
        return []
    if output is not None:
        span = given.constraints[0].span if given.constraints else bound.span
        lowering.require_constrained(predicate.args, output, predicate.bound, span, say.UNCONSTRAINED_IN_BINDING)
        once = cx.std("std::ops::AsyncFnOnce") if predicate.trait.name.startswith("Async") else cx.lang.FnOnce
        item = cx.required_member(once, "Output")
        return [(ProjectionPred(item, predicate.args, output, predicate.bound), span)]
    clauses: list[Clause] = []
    for constraint in given.constraints:
        candidates = paths.definers(cx, predicate, constraint.name)
        owner = paths.choose_definer(lowering, candidates, constraint, predicate.trait.name)
        if owner is None:
            clauses.append((BROKEN, constraint.span))
            continue
        item = cx.required_member(owner.trait, constraint.name)
        paths.refuse_unstable(lowering, item, constraint.span)
        segment = ast.Segment(constraint.span, constraint.name, constraint.args)
        args = lowering.arguments(item, segment, owner.args, False)
        if constraint.value is not None:
            has_lifetimes = any(type(arg) is ast.Lifetime for arg in given.args)
            value = lowering.ty_under(constraint.value, ERROR_REGION if has_lifetimes else None)
            lowering.require_constrained(args, value, owner.bound, constraint.span, say.UNCONSTRAINED_IN_BINDING)
            clauses.append((ProjectionPred(item, args, value, owner.bound), constraint.span))
        elif predicate.self_ty is DYN_SELF:
            cx.error(constraint.span, say.BOUND_IN_OBJECT)
            clauses.append((BROKEN, constraint.span))
        else:
            clauses += lower_bounds(lowering, Projection(item, args), constraint.bounds, owner.bound)
    return clauses


def refuse_bare(lowering: Lowering, span: Span) -> Ty:
    return lowering.error(span, say.TRAIT_AS_TYPE)


def object_type(lowering: Lowering, bounds: Sequence[ast.Bound], span: Span, bare: bool) -> Ty:
    cx = lowering.cx
    if bare and cx.crate.edition >= "2021" and lowering.owner.is_local:
        return refuse_bare(lowering, span)
    ambient = lowering.object_default
    clauses = lower_bounds(lowering, DYN_SELF, bounds)
    traits = [(p, at) for p, at in clauses if type(p) is TraitPred]
    if any(p is BROKEN for p, _ in clauses):
        return ERROR
    if not traits:
        return lowering.error(span, say.OBJECT_WITHOUT_TRAIT)
    principals = [(p, at) for p, at in traits if not cx.is_auto(p.trait)]
    if len(principals) > 1:
        return lowering.error(principals[1][1], say.OBJECT_WITH_TWO_TRAITS)
    principal = principals[0][0] if principals else None
    autos = sorted({p.trait.name: p.trait for p, _ in traits if cx.is_auto(p.trait)}.items())
    implied = cx.elaborate([principal]) if principal else []
    projections = _object_projections(lowering, clauses, implied, principals[0][1]) if principal else ()
    if projections is None:
        return ERROR
    regions = [p.shorter for p, _ in clauses if type(p) is Outlives]
    if lowering.solver and principal:
        if ERASED in _declared_regions(implied):
            # The object's lifetime is then the very one that is inferred for the trait's argument.
            principal = share_omitted(principal)
            implied = cx.elaborate([principal])
        if regions == [ERASED] and _declared_regions(implied):
            regions = []  # In a body, `'_` asks for the default.
    region = regions[0] if regions else _object_region(lowering, implied, ambient, span)
    return Dyn(principal, projections, tuple(trait for _, trait in autos), region)


def _object_projections(
    lowering: Lowering, clauses: list[Clause], implied: list[Predicate], span: Span
) -> tuple[ProjectionPred, ...] | None:
    """A trait object must say what each associated type is, unless a supertrait bound does."""
    cx = lowering.cx
    given: dict[Term, ProjectionPred] = {}
    for predicate, at in clauses:
        if type(predicate) is ProjectionPred and given.setdefault(predicate.projection, predicate) is not predicate:
            cx.error(at, say.CONSTRAINT_TWICE, name=predicate.item.name)
    for predicate in implied:
        own = type(predicate) is ProjectionPred and predicate.args[0] is DYN_SELF
        if type(predicate) is ProjectionPred and own and predicate.bound:
            lowering.require_constrained(
                predicate.args[:-1], predicate.value, predicate.bound, span, say.UNCONSTRAINED_IN_BINDING
            )
        if own and not mentions_object_self(predicate.args[-1]):
            given.setdefault(predicate.projection, predicate)  # type: ignore[attr-defined,arg-type]
    traits = [p for p in implied if type(p) is TraitPred and p.self_ty is DYN_SELF]
    known = {(p.item, *map(without_regions, p.args[:-1])) for p in given.values()}
    missing = [
        item.name
        for p in traits
        for item in cx.associated_types(p.trait)
        if (item, *map(without_regions, p.args)) not in known and not cx.requires_sized_self(item)
    ]
    if not missing:
        return tuple(sorted(given.values(), key=lambda p: p.item.path))
    if cx.report_dyn_violation(traits[0].trait, span, outline_only=True):
        return None
    cx.error(span, say.OBJECT_LACKS_ASSOCIATED_TYPE, names="`, `".join(missing))
    return None


def _declared_regions(implied: list[Predicate], early: Binder = ()) -> list[Region]:
    regions = (p.shorter for p in implied if type(p) is Outlives and p.longer is DYN_SELF)
    # A late-bound lifetime in the trait's bound supplies no default.
    return list(dict.fromkeys(region for region in regions if type(region) is not BoundRegion or region in early))


def _object_region(lowering: Lowering, implied: list[Predicate], ambient: Region | None, span: Span) -> Region:
    declared = _declared_regions(implied, lowering.made_early)
    if STATIC in declared:
        return STATIC
    if len(declared) == 1:
        return declared[0]
    if declared or (ambient is ERROR_REGION and not lowering.solver):
        lowering.cx.error(span, say.AMBIGUOUS_OBJECT_LIFETIME if declared else say.UNKNOWN_OBJECT_LIFETIME)
        return ERROR_REGION
    if ambient is None or ambient is ERROR_REGION:
        return ERASED if lowering.solver else STATIC
    return ambient


def opaque_type(lowering: Lowering, node: ast.ImplType) -> Ty:
    cx = lowering.cx
    # The bounds decide what the type captures, so they are first lowered for a stand-in.
    stand_in = Prim("impl", "self", flags=HAS_PARAM)
    outer, lowering.made_early = lowering.made_early, lowering.opaque_scope or ()
    predicates = [predicate for predicate, _ in lower_bounds(lowering, stand_in, node.bounds)]
    lowering.made_early = outer
    if BROKEN in predicates:
        return ERROR
    if not is_relaxed(node.bounds):
        predicates.append(TraitPred(cx.sized, (stand_in,)))
    in_scope = (*lowering.generics.params, *(lowering.opaque_scope or ()))
    mentioned = {part for predicate in predicates for part in walk(predicate, HAS_REGION)}
    listed = next((bound for bound in node.bounds if type(bound) is ast.UseBound), None)
    if listed:
        captured = _listed_captures(lowering, listed, in_scope, mentioned, node.span)
    elif captures_everything(cx, lowering.owner):
        captured = in_scope
        mentioned.update(lowering.enclosing)
    else:
        captured = tuple(param for param in in_scope if type(param) is Param or param in mentioned)
    if any(region in mentioned for region in lowering.bound.values() if not _bound_within(region, predicates)):
        return lowering.error(node.span, say.OPAQUE_CAPTURES_BOUND_LIFETIME)
    info = OpaqueInfo(lowering.owner, node.span, captured)
    opaque = Opaque(info, captured)
    info.bounds = tuple(replace(predicate, {stand_in: opaque}) for predicate in predicates)
    return opaque


def _bound_within(region: Region, predicates: list[Predicate]) -> bool:
    return any(region in getattr(part, "bound", ()) for predicate in predicates for part in walk(predicate))


def _listed_captures(
    lowering: Lowering, listed: ast.UseBound, in_scope: tuple[Term, ...], mentioned: set[Term], span: Span
) -> tuple[Term, ...]:
    named: list[Term | None] = []
    for arg in listed.args:
        if type(arg) is ast.Lifetime:
            named.append(lowering.region(arg))
        else:
            found: Any = arg.res
            if found is None or found.kind == "error":
                return in_scope
            named.append(lowering.generics.terms.get(found.parent if found and found.kind == "self_type" else found))
    kinds = [isinstance(term, Region) for term in named]
    if any(term not in in_scope for term in named) or len(set(named)) < len(named) or kinds != sorted(kinds)[::-1]:
        lowering.cx.error(listed.span, say.BAD_USE_BOUND)
        return in_scope
    parent = lowering.owner.parent
    of_trait = lowering.generics.parent_count if parent and parent.kind == "trait" else 0
    for position, param in enumerate(in_scope):
        if param not in named and (type(param) is Param or param in mentioned or position < of_trait):
            lowering.cx.error(span, say.USE_BOUND_LACKS, name=param)
            return in_scope
    return tuple(param for param in in_scope if param in named)


def future_type(lowering: Lowering, output: Ty, late: Binder, span: Span) -> Opaque:
    """What calling an async function gives: it holds all the arguments."""
    cx = lowering.cx
    params = (*lowering.generics.params, *late)
    info = OpaqueInfo(lowering.owner, span, params)
    opaque = Opaque(info, params)
    future: Def = cx.lang.Future
    info.output = output
    info.bounds = (
        TraitPred(future, (opaque,)),
        ProjectionPred(cx.required_member(future, "Output"), (opaque,), output),
        TraitPred(cx.sized, (opaque,)),
    )
    return opaque
