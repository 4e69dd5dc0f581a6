"""The where-clauses in force inside an item, which rustc calls its `ParamEnv`."""

from __future__ import annotations

from typing import TYPE_CHECKING

from covary.rust.traits.obligations import ParamEnv
from covary.rust.traits.solver import Solver
from covary.rust.types.query import Table, query
from covary.rust.types.ty import HAS_ALIAS, HAS_ERROR, HAS_VAR, Predicate, ProjectionPred

if TYPE_CHECKING:
    from covary.report import Span
    from covary.rust.syntax.defs import Def
    from covary.rust.types.context import Context


_ENVIRONMENTS: Table[tuple[Predicate, ...], ParamEnv] = Table()


@query
def env_of(cx: Context, item: Def) -> ParamEnv:
    return env_from(cx, cx.predicates_of(item), item.span)


def env_from(cx: Context, predicates: tuple[Predicate, ...], span: Span) -> ParamEnv:
    """Items with the same clauses share one environment, and so what the solver has learnt under it."""
    known = _ENVIRONMENTS.of(cx)
    env = known.get(predicates)
    if env is None:
        env = ParamEnv(tuple(cx.elaborate(predicates)))
        if any(predicate.flags & HAS_ALIAS for predicate in env.predicates):
            env = _normalized(cx, env, span)
        known[predicates] = env
    return env


def _normalized(cx: Context, env: ParamEnv, span: Span) -> ParamEnv:
    """Each clause under all of them. One that cannot be normalised stays as written, for its own check to report."""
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
