"""Normalising the where-clauses of an item, each under all of them."""

from __future__ import annotations

from typing import TYPE_CHECKING

from covary.rust.traits.obligations import ParamEnv
from covary.rust.traits.solver import Solver
from covary.rust.types.ty import HAS_ALIAS, HAS_ERROR, HAS_VAR, Predicate, ProjectionPred

if TYPE_CHECKING:
    from covary.report import Span
    from covary.rust.types.context import Context


def normalized(cx: Context, env: ParamEnv, span: Span) -> ParamEnv:
    """A clause that cannot be normalised stays as written; checking that it is well formed reports why."""
    predicates: list[Predicate] = []
    for predicate in env.predicates:
        if predicate.flags & HAS_ALIAS:
            solver = Solver(cx, env)
            normal = solver.normalize(predicate, span)
            solver.solve()
            normal = solver.resolve(normal)
            if not normal.flags & (HAS_VAR | HAS_ERROR):
                if type(normal) is ProjectionPred and normal.value == normal.projection:
                    continue
                predicate = normal
        predicates.append(predicate)
    return ParamEnv(tuple(dict.fromkeys(predicates)))
