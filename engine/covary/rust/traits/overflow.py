"""Telling a proof that can never end from one that is only too deep for us."""

from __future__ import annotations

from itertools import pairwise
from typing import TYPE_CHECKING

from covary.limits import SOLVER_DEPTH, LimitExceeded
from covary.report import Diagnostic
from covary.rust.types.fold import erase, walk
from covary.rust.types.ty import HAS_ALIAS, HAS_VAR, Predicate, Term, TraitPred
from covary.rust.wording import traits as say

if TYPE_CHECKING:
    from covary.rust.traits.obligations import Obligation


class Overflow(LimitExceeded):
    """An error that ends the whole check, as it ends the compiler's."""

    @property
    def diagnostic(self) -> Diagnostic:
        return say.OVERFLOW.at(self.span, what=self.what)


def refuse_endless(obligation: Obligation) -> None:
    """Raise if each step on the way to `obligation` asked for one of the program's traits of an ever larger type."""
    chain: list[TraitPred] = []
    step = obligation.parent
    while step:
        if type(step.goal) is TraitPred and step.goal.trait.is_local:
            chain.append(erase(step.goal))
        step = step.parent
    goals = [goal for goal in chain if goal.trait is chain[0].trait]
    if len(goals) >= SOLVER_DEPTH.maximum // 3 and all(_grows(inner, outer) for inner, outer in pairwise(goals)):
        raise Overflow(say.ENDLESS_PROOF.format(goal=goals[-1], next=goals[-2]), obligation.span)


def _grows(inner: Predicate, outer: Predicate) -> bool:
    if inner.flags & (HAS_VAR | HAS_ALIAS) or inner.size <= outer.size:
        return False
    return all(map(_embeds, inner.args, outer.args))


def _embeds(whole: Term, part: Term) -> bool:
    """As `Vec<Box<T>>` does `Box<T>`, or `Vec<T>`."""
    return part in walk(whole) or (
        whole.head is part.head and bool(part.args) and all(map(_embeds, whole.args, part.args))
    )
