"""The `impl Trait` that a trait's method returns is, for a known impl, whatever that impl's method returns."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

from covary.rust.traits import selection
from covary.rust.traits.obligations import Ambiguous, Refuted
from covary.rust.types.fold import escaping_regions, replace, substitute
from covary.rust.types.ty import BoundRegion, Opaque, Term, TraitPred, Ty, Var

if TYPE_CHECKING:
    from covary.report import Span
    from covary.rust.traits.solver import Solver


def refined(solver: Solver, opaque: Opaque, span: Span) -> Ty:
    """`opaque` itself where no impl is known, or the impl keeps the trait's method."""
    if type(opaque.args[0]) is Var or opaque in solver.refining:
        return opaque
    mark = solver.snapshot()
    solver.refining.append(opaque)
    try:
        found = _from_impl(solver, opaque, span)
        found = found and solver.normalize(found, span)
    except (Ambiguous, Refuted):
        found = None
    finally:
        solver.refining.pop()
    if found is None:
        solver.rollback(mark)
    return found or opaque


def _from_impl(solver: Solver, opaque: Opaque, span: Span) -> Ty | None:
    cx = solver.cx
    declared = opaque.info.owner
    generics = cx.generics_of(declared)
    if declared.parent is None or opaque.info.params[: len(generics.params)] != generics.params:
        return None
    goal = TraitPred(declared.parent, opaque.args[: generics.parent_count])
    choice = None if escaping_regions(goal) else selection.select(solver, goal, span)
    if not isinstance(choice, selection.ImplChoice):
        return None
    method = cx.member(choice.impl, declared.name, types=False)
    if method is None or method.kind != "function":
        return None
    if list(map(type, cx.generics_of(method).own)) != list(map(type, generics.own)):
        return None
    given = dict(zip(opaque.info.params, opaque.args, strict=True))
    found: Any = None
    late: dict[Term, Term] = {}
    for promised, written in _corresponding(cx.signature_of(declared), cx.signature_of(method)):
        if promised.head is opaque.info:
            found = written
        elif type(written) is BoundRegion and promised in given:
            late.setdefault(written, given[promised])
    if found is None or any(region not in late for region in escaping_regions(found)):
        return None
    own = opaque.args[generics.parent_count : len(generics.params)]
    return replace(substitute(found, choice.args + own), late)  # type: ignore[no-any-return]


def _corresponding(a: Term, b: Term) -> Iterator[tuple[Term, Term]]:
    yield a, b
    if type(a) is type(b) and a.head == b.head:
        for x, y in zip(a.args, b.args, strict=False):
            yield from _corresponding(x, y)
