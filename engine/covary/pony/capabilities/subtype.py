"""Which capability may stand in for which."""

from functools import cache

from covary.pony.capabilities.alias import alias, canonical
from covary.pony.capabilities.forms import members, split
from covary.pony.capabilities.matrix import denies_at_least


@cache
def is_subtype(sub: str, sup: str, rules: str = "current") -> bool:
    """A set is below another when each of its members is below each of the other's."""
    return all(_single(canonical(low), canonical(high), rules) for low in members(sub) for high in members(sup))


def _single(sub: str, sup: str, rules: str) -> bool:
    (low, low_modifier), (high, high_modifier) = split(sub), split(sup)
    if high_modifier and not low_modifier:
        return False
    # The classic rules take every use to give the reference up; the current ones ask for a `^`.
    if low_modifier or rules == "classic":
        return denies_at_least(low, high)
    return low == high or denies_at_least(alias(low), high)
