"""Why a program is accepted: the subtyping that the checker relied on in it."""

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from covary.acceptance import conclude, on_line
from covary.derivations import Step
from covary.limits import Unsupported
from covary.pony.problems import Source
from covary.pony.rules import RULES, step
from covary.pony.types.display import show
from covary.pony.types.explain import Explainer
from covary.pony.types.forms import unisolated
from covary.pony.types.model import Type
from covary.pony.types.subtyping import Subtyping
from covary.pony.wording import derivations as say


class Judgement(NamedTuple):
    """At offset `at`, a `found` served as a `declared`, for which it had to be a subtype of `needed`.

    A `lent` value is a receiver under automatic recovery.
    """

    at: int
    found: Type
    declared: Type
    needed: Type
    lent: bool = False


def derive_acceptance(judgements: list[Judgement], source: Source) -> Step | None:
    try:
        return conclude(RULES["pony-program"], _steps(judgements, source))
    except Unsupported:
        # Explanations are extras, and may not change the verdict.
        return None


def _steps(judgements: list[Judgement], source: Source) -> Iterator[Step]:
    subtyping = Subtyping()
    telling = [made for made in judgements if made.found != made.declared]
    for made in sorted(telling, key=lambda made: made.at):
        if found := _explain(made, Explainer(subtyping)):
            yield replace(found, note=on_line(source.position(made.at)[0], found.note))


def _explain(made: Judgement, explainer: Explainer) -> Step | None:
    """`None` where a type merely serves as itself."""
    found, declared, needed = show(made.found), show(made.declared), show(made.needed)
    if found == declared:
        return None
    if made.lent:
        premise = explainer.derive(unisolated(made.found), made.needed)
        return step("recover", f"{found} → {declared}", say.LENT.format(found=found), True, premise)
    premise = explainer.derive(made.found, made.needed)
    if needed == declared:
        return premise
    return step("binding", f"{found} → {declared}", say.BINDING.format(declared=declared, needed=needed), True, premise)
