"""Auto trait leakage: whether a future or an `impl Trait` is `Send` depends on a body, which may have no types yet.

The solver takes such a goal as true and notes it here. `items.futures` settles it once every body is inferred.
"""

from __future__ import annotations

from typing import TYPE_CHECKING, NamedTuple

from covary.rust.types.query import query

if TYPE_CHECKING:
    from covary.report import Span
    from covary.rust.syntax.defs import Def
    from covary.rust.traits.obligations import ParamEnv
    from covary.rust.types.context import Context
    from covary.rust.types.ty import TraitPred


class DeferredGoal(NamedTuple):
    """An auto trait of a future. `asker` is the function whose body needs it."""

    goal: TraitPred
    env: ParamEnv
    asker: Def | None
    for_all_lifetimes: bool


class Leakage(NamedTuple):
    deferred: dict[DeferredGoal, Span]
    # Where one function asks for an auto trait of what another returns as `impl Trait` or as a future.
    revealed: dict[tuple[Def, Def], Span]


@query
def leakage(cx: Context) -> Leakage:
    return Leakage({}, {})
