"""Normalising associated types."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any, TypeVar

from covary.limits import SOLVER_DEPTH
from covary.rust.traits import builtin, selection
from covary.rust.traits.obligations import Ambiguous, Refuted
from covary.rust.traits.refinement import refined
from covary.rust.types.fold import escaping_regions, replace, substitute
from covary.rust.types.ty import (
    ERROR,
    HAS_ALIAS,
    HAS_BOUND,
    HAS_ERROR,
    HAS_VAR,
    FnPtr,
    Opaque,
    Placeholder,
    Projection,
    ProjectionPred,
    Term,
    TraitPred,
    Ty,
    Var,
)
from covary.rust.types.variance import INVARIANT

if TYPE_CHECKING:
    from covary.report import Span
    from covary.rust.traits.solver import Solver

T = TypeVar("T", bound=Term)


class Cyclic(Exception):
    """The value of `alias` mentions `alias`."""

    def __init__(self, alias: Projection) -> None:
        self.alias = alias


def normalize(solver: Solver, term: T, span: Span) -> T:
    args = tuple([normalize(solver, arg, span) if arg.flags & HAS_ALIAS else arg for arg in term.args])
    if type(term) is Opaque and term.head.in_trait:
        return refined(solver, solver.resolve(Opaque(term.head, args)), span)  # type: ignore[return-value]
    if type(term) is not Projection:
        return term.rebuild(args)
    alias = solver.resolve(Projection(term.head, args))
    value: Any
    if alias.flags & HAS_BOUND and escaping_regions(alias):
        value = _normalize_under_binder(solver, alias, span)
        return value  # type: ignore[no-any-return]
    entry = solver.known.get(alias)
    if entry and not (alias in solver.projecting and not entry[1]):
        return entry[0]  # type: ignore[no-any-return]
    value = _try_project(solver, alias, span)
    if value is None:
        # The obligation solves the variable later, or reports why nothing can.
        value = solver.var(span)
        solver.require(ProjectionPred(alias.item, alias.args, value), span)
        solver.known[alias] = (value, False)
    return value  # type: ignore[no-any-return]


def _try_project(solver: Solver, alias: Projection, span: Span) -> Ty | None:
    mark = solver.snapshot()
    try:
        return _project(solver, alias, span)
    except (Ambiguous, Refuted):
        solver.rollback(mark)
        return None


def _normalize_under_binder(solver: Solver, alias: Projection, span: Span) -> Ty:
    """A variable cannot mention a bound region, so an alias that cannot be decided yet stays as it is."""
    outer = solver.universe
    solver.enter_universe()
    placeholders = {bound: solver.placeholder(bound) for bound in escaping_regions(alias)}
    mark = solver.snapshot()
    value = _try_project(solver, replace(alias, placeholders), span)
    solver.universe = outer
    if value is not None and solver.made_unsolved_var(value, mark):
        solver.evaluate_since(mark)
    if value is None or solver.made_unsolved_var(value, mark):
        solver.rollback(mark)
        return alias
    back: dict[Placeholder, Term] = {placeholder: bound for bound, placeholder in placeholders.items()}
    return replace(solver.resolve(value), back)


def is_stuck(solver: Solver, subject: Ty, opened: Ty, span: Span) -> bool:
    """An alias under `for<..>` that no one impl decides yet is taken as rigid, unless its `Self` is quite unknown."""
    if type(opened) is not Projection or not subject.flags & HAS_VAR or not escaping_regions(subject):
        return False
    root: Term = opened
    while type(root) is Projection:
        root = root.args[0]
    if type(root) is Var:
        return False
    mark = solver.snapshot()
    value = _try_project(solver, opened, span)
    solver.rollback(mark)
    return value is None


def prove(solver: Solver, goal: ProjectionPred, span: Span) -> None:
    mark = solver.snapshot()
    opened = solver.normalize(solver.open_universally(goal), span) if goal.bound else goal
    alias = opened.projection
    entry = solver.known.get(alias)
    try:
        value = entry[0] if entry and entry[1] else _project(solver, alias, span)
    except Ambiguous:
        solver.rollback(mark)
        raise
    if not solver.relate(value, opened.value, INVARIANT):
        raise Refuted("projection", opened, solver.resolve(value))


def _project(solver: Solver, alias: Projection, span: Span) -> Ty:
    cx = solver.cx
    if alias.flags & HAS_ERROR:
        return ERROR
    subject = alias.args[0]
    if type(subject) is Var and subject.kind == "type":
        raise Ambiguous
    cx.budget.spend_on_solving(1, span)
    SOLVER_DEPTH.enforce(len(solver.projecting), span)
    if alias in solver.projecting:
        raise Cyclic(alias)
    solver.projecting.append(alias)
    try:
        value = _value(solver, alias, span)
    except Cyclic as cycle:
        if cycle.alias != alias:
            raise
        raise Refuted("cycle", ProjectionPred(alias.item, alias.args, alias)) from None
    finally:
        solver.projecting.pop()
    solver.known.setdefault(alias, (value, True))
    return value


def _value(solver: Solver, alias: Projection, span: Span) -> Ty:
    cx = solver.cx
    item = alias.item
    if alias.flags & HAS_VAR and len(alias.args) > 1:
        selection.wait_for_one_bound(solver, cx.trait_of_projection(alias), span)
    clause = selection.assume(solver, solver.env.projections.get(item, ()), alias.args, span)
    if clause is None:
        bounds = selection.own_bounds(solver, alias.args[0])  # type: ignore[arg-type]
        own = [bound for bound in bounds if type(bound) is ProjectionPred and bound.item is item]
        clause = selection.assume(solver, own, alias.args, span, normalized=False)
    if clause is not None:
        return alias if clause.value == alias else solver.normalize(clause.value, span)
    goal: TraitPred = cx.trait_of_projection(alias)
    mark = solver.snapshot()
    if goal not in solver.known:
        solver.known[goal] = selection.select(solver, goal, span)
    source = solver.known[goal]
    if source is None:
        if solver.regions and not goal.flags & HAS_VAR:
            solver.rollback(mark)  # A rigid alias owes nothing to the lifetimes of the bound that made it so.
        return solver.resolve(alias)
    if type(source) is FnPtr and goal.trait.name.startswith("AsyncFn"):
        return builtin.async_call_type(solver, alias, source, span)
    if isinstance(source, Ty):
        return source
    definition = cx.member(source.impl, item.name, types=True)
    own_args = alias.args[len(goal.args) :]
    if definition is None or len(cx.generics_of(definition).own) != len(own_args):
        return ERROR  # The impl is reported where it stands.
    for condition, _ in cx.clauses_of(definition) if own_args else ():
        solver.require(substitute(condition, source.args + own_args), span)
    return solver.normalize(substitute(cx.type_of(definition), source.args + own_args), span)
