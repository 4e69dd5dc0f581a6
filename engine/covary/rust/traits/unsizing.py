"""Unsizing coercions: arrays to slices, values to trait objects, and the pointers that allow them."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from covary.limits import Unsupported
from covary.rust.types.fold import substitute, walk, without_regions
from covary.rust.types.ty import (
    HAS_VAR,
    Adt,
    Array,
    Dyn,
    Outlives,
    Param,
    ProjectionPred,
    Ptr,
    Ref,
    Slice,
    TraitPred,
    Ty,
    Var,
)
from covary.rust.types.wellformed import DynCompatible
from covary.rust.wording import traits as say

if TYPE_CHECKING:
    from covary.report import Span
    from covary.rust.traits.solver import Solver

# Of the standard types: those that point at their first type argument, and those that hold such a pointer.
_POINTERS = frozenset(("Box", "Rc", "Arc", "Weak", "NonNull", "Ref", "RefMut"))
_WRAPPERS = frozenset(("Pin", "Cell", "RefCell", "UnsafeCell"))


def coerce_unsized(solver: Solver, source: Any, target: Any, span: Span) -> bool:
    source, target = solver.shallow(source), solver.shallow(target)
    if type(source) in (Ref, Ptr) and type(target) in (type(source), Ptr):
        if target.mutable and not source.mutable:
            return False
        if type(target) is Ref:
            solver.outlives(source.region, target.region)
        return unsize(solver, source.target, target.target, span)
    if type(source) is not Adt or type(target) is not Adt or source.definition is not target.definition:
        return False
    name = source.definition.name
    if source.definition.is_local or (name not in _POINTERS and name not in _WRAPPERS):
        return False
    position = next(index for index, arg in enumerate(source.args) if isinstance(arg, Ty))
    coerce: Any = unsize if name in _POINTERS else coerce_unsized
    return coerce(solver, source.args[position], target.args[position], span) and all(
        index == position or solver.sub(a, b) for index, (a, b) in enumerate(zip(source.args, target.args, strict=True))
    )


def unsize(solver: Solver, source: Ty, target: Ty, span: Span) -> bool:
    source, target = solver.shallow(source), solver.shallow(target)
    if type(target) is Slice:
        return type(source) is Array and solver.equate(source.element, target.element)
    if type(target) is Dyn:
        if type(source) is Dyn:
            return _upcast(solver, source, target, span)
        if type(source) is Var and source.kind == "type" and not _must_be_sized(solver, source):
            return False
        _erase_type(solver, source, target, span)
        return True
    if type(source) is Adt and type(target) is Adt and source.definition is target.definition:
        return _unsize_tail(solver, source, target, span)
    return False


def _must_be_sized(solver: Solver, var: Var) -> bool:
    return any(
        obligation.predicate.head is solver.cx.sized and solver.resolve(obligation.predicate.args[0]) is var
        for obligation in solver.waiting_on(var)
    )


def _erase_type(solver: Solver, source: Ty, target: Dyn, span: Span) -> None:
    if target.principal:
        solver.require(DynCompatible(target.principal.trait), span)
    for bound in target.args[1:]:
        solver.require(bound.rebuild((source, *bound.args[1:])), span)  # type: ignore[arg-type]
    for trait in (*target.autos, solver.cx.sized):
        solver.require(TraitPred(trait, (source,)), span)
    solver.require(Outlives(source, target.region), span)


def _upcast(solver: Solver, source: Dyn, target: Dyn, span: Span) -> bool:
    """A trait object may shorten its lifetime, lose auto traits, and become an object of a supertrait."""
    cx = solver.cx
    inherited = cx.supertraits(source.principal) if source.principal else []
    if any(auto not in source.autos and all(auto is not p.trait for p in inherited) for auto in target.autos):
        return False
    solver.outlives(source.region, target.region)
    if target.principal is None:
        return True
    choices = [
        Dyn(solver.normalize(above, span), _kept(solver, source, above, target), target.autos, target.region)
        for above in inherited
        if above.trait is target.principal.trait
    ]
    if len(choices) > 1:
        choices = list(dict.fromkeys([solver.resolve(choice) for choice in choices if _fits(solver, choice, target)]))
    if len(choices) > 1:
        if solver.regions:
            raise Unsupported(say.ALIKE_BOUNDS, span)
        if (solver.resolve(source).flags | solver.resolve(target).flags) & HAS_VAR:
            return False  # A coercion does not wait to learn which supertrait is meant.
    return bool(choices) and solver.sub(choices[0], target)


def _kept(solver: Solver, source: Dyn, above: TraitPred, target: Dyn) -> tuple[ProjectionPred, ...]:
    """The associated types of `source` that an object of `above` goes on to give."""
    if source.principal and above.trait is source.principal.trait:
        return tuple(source.projections)
    wanted = {bound.item for bound in target.projections}
    kept = [bound for bound in source.projections if bound.item in wanted]
    if len(kept) > len(target.projections):
        owners = {(p.trait, *map(without_regions, p.args)) for p in solver.cx.supertraits(above)}
        kept = [p for p in kept if (p.item.parent, *map(without_regions, p.args[:-1])) in owners]
    return tuple(kept)


def _fits(solver: Solver, source: Dyn, target: Dyn) -> bool:
    mark = solver.snapshot()
    fits = solver.sub(source, target)
    solver.rollback(mark)
    return fits


def _unsize_tail(solver: Solver, source: Adt, target: Adt, span: Span) -> bool:
    """A struct unsizes with its last field, through parameters that no other field mentions."""
    cx = solver.cx
    tail = cx.unsized_tail(source.definition)
    if tail is None:
        return False
    others = cx.field_types(source.definition)[:-1] if source.definition.is_local else ()
    fixed = {part for field in others for part in walk(field)}
    varying = {part.index for part in walk(tail) if type(part) is Param and part not in fixed}
    if not varying:
        return False
    before, after = (solver.normalize(substitute(tail, ty.args), span) for ty in (source, target))
    return unsize(solver, before, after, span) and all(
        index in varying or solver.equate(a, b)
        for index, (a, b) in enumerate(zip(source.args, target.args, strict=True))
    )
