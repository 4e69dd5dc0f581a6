"""Making another name for a reference, and giving a name up."""

from functools import cache

from covary.pony.capabilities.forms import SETS, members, split, unique
from covary.pony.capabilities.matrix import CAPABILITIES, compatible, denies_at_least


@cache
def canonical(form: str) -> str:
    """The plainest spelling of `form`: `iso!` is `tag`, and `ref^` is `ref`."""
    cap, modifier = split(form)
    if not unique(cap):
        return cap
    if modifier != "!":
        return form
    if cap in SETS:
        aliases = {canonical(member) for member in members(form)}
        return next(name for name, caps in SETS.items() if aliases == set(caps))
    return next(other for other in CAPABILITIES if denies_at_least(cap, other) and compatible(cap, other))


def alias(form: str) -> str:
    """The strongest capability that a new name for the reference can have."""
    cap, modifier = split(form)
    return cap if modifier == "^" else canonical(cap + "!")


def consume(form: str) -> str:
    """The capability of `consume x`, or of a destructive read."""
    return canonical(split(canonical(form))[0] + "^")
