"""Objective Rust has subtyping between nominal types, so two values can meet in a type that neither has."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from covary.rust.types.fold import T, walk
from covary.rust.types.inference import unsolved
from covary.rust.types.ty import Adt, Ty

if TYPE_CHECKING:
    from collections.abc import Iterator, Sequence

    from covary.rust.infer.state import Inference


def _widenings(fx: Inference, ty: Ty) -> Iterator[Ty]:
    """`ty` with one of the traits used as a type in it replaced by a supertrait, the nearest first."""
    for part in walk(ty):
        if type(part) is Adt:
            yield from (_swap(ty, part, above) for above in fx.cx.nominal_supertypes(part))


def _all_fit(fx: Inference, pairs: Sequence[tuple[Ty, Ty]]) -> bool:
    mark = fx.solver.snapshot()
    fit = all(fx.solver.sub(below, above) for below, above in pairs)
    fx.solver.rollback(mark)
    return fit


def _swap(term: T, old: Ty, new: Any) -> T:
    if term == old or not term.args:
        return new if term == old else term
    return term.rebuild(tuple([_swap(arg, old, new) for arg in term.args]))


def common_supertype(fx: Inference, a: Ty, b: Ty) -> Ty | None:
    return next((wider for wider in _widenings(fx, a) if _all_fit(fx, [(a, wider), (b, wider)])), None)


def widen_parameters(fx: Inference, pairs: Sequence[tuple[Ty, Ty]]) -> None:
    """If the first argument would make a type parameter too narrow for the others, choose one that suits them all."""
    if _all_fit(fx, pairs):
        return
    parts = [part for actual, _ in pairs for part in walk(fx.resolve(actual)) if isinstance(part, Ty)]
    for unknown in dict.fromkeys(var for _, formal in pairs for var in unsolved(formal)):
        for wider in (wider for part in parts for wider in _widenings(fx, part)):
            if _all_fit(fx, [(wider, unknown), *pairs]):
                fx.solver.equate(unknown, wider)
                return
