"""Where-clauses that can be understood only by first understanding themselves."""

from __future__ import annotations

from typing import TYPE_CHECKING

from covary.rust.traits.environment import env_of
from covary.rust.traits.selection import own_bounds
from covary.rust.traits.solver import Solver
from covary.rust.types.fold import walk
from covary.rust.types.ty import HAS_ALIAS, Projection, ProjectionPred, Term
from covary.rust.wording import items as say

if TYPE_CHECKING:
    from covary.rust.syntax.defs import Def
    from covary.rust.types.context import Context


def check_clauses(cx: Context, item: Def) -> None:
    alias = _needs_own_impl(cx, item) or _defined_by_itself(cx, item)
    if alias:
        cx.error(item.extent, say.BOUNDS_CYCLE, alias=alias)


def _aliases(term: Term) -> list[Projection]:
    return [part for part in walk(term, HAS_ALIAS) if type(part) is Projection]


def _needs_own_impl(cx: Context, item: Def) -> Projection | None:
    """An impl's associated types exist only where its clauses hold, so a clause cannot mention one."""
    header = cx.trait_ref_of(item) if item.kind == "impl" else None
    clauses = cx.predicates_of(item)
    if header is None or header in cx.elaborate(clauses):
        return None
    aliases = (alias for clause in clauses for alias in _aliases(clause))
    return next((alias for alias in aliases if cx.trait_of_projection(alias) == header), None)


def _defined_by_itself(cx: Context, item: Def) -> Projection | None:
    """As in `T: Add<Output = <T as Add>::Output>`, directly or by way of other clauses."""
    own = [clause for clause, _ in (cx.super_clauses(item) if item.kind == "trait" else cx.clauses_of(item))]
    values = {p.projection: p.value for p in cx.elaborate([*cx.predicates_of(item), *own]) if type(p) is ProjectionPred}
    solver = Solver(cx, env_of(cx, item))
    for start in (p.projection for p in cx.elaborate(own) if type(p) is ProjectionPred and p.value.flags & HAS_ALIAS):
        reached = _aliases(values[start])
        for alias in reached:
            if alias == start:
                return start
            bounds = own_bounds(solver, alias.args[0])  # type: ignore[arg-type]
            given = (p.value for p in bounds if type(p) is ProjectionPred and p.projection == alias)
            value = values.get(alias) or next(given, None)
            reached += [inner for inner in _aliases(value) if inner not in reached] if value else []
    return None
