"""The relations on capability sets, which stand for one unknown member."""

from functools import cache

from covary.pony.capabilities.alias import canonical
from covary.pony.capabilities.forms import SETS, members, split
from covary.pony.capabilities.matrix import CAPABILITIES, denies_at_least
from covary.pony.capabilities.subtype import is_subtype
from covary.pony.capabilities.viewpoint import viewpoint

_BY_SIZE = sorted((*CAPABILITIES, *SETS), key=lambda name: len(members(name)))
_OPEN = ("#read", "#alias", "#any")
# What ponyc takes for the strongest capability that a read could have, where a set is involved.
_STRONGEST = {
    **{("iso", field): "#send" for field in _OPEN},
    **{("box", field): "val" for field in _OPEN},
    ("trn", "#read"): "val",
    ("trn", "#alias"): "val",
    ("trn", "#any"): "iso",
    ("box", "#send"): "#share",
    ("#read", "iso"): "#send",
    ("#read", "ref"): "#read",
    ("#read", "box"): "val",
}


def covering(caps: set[str]) -> str:
    """The smallest capability or named set that has all of `caps`."""
    return next(name for name in _BY_SIZE if caps <= set(members(name)))


@cache
def is_within(form: str, constraint: str) -> bool:
    """Whether `form` meets a constraint, which asks for membership and not for subtyping."""
    (cap, modifier), (allowed, wanted) = split(canonical(form)), split(canonical(constraint))
    return wanted in ("", modifier) and set(members(cap)) <= set(members(allowed))


@cache
def is_subtype_of_same_parameter(sub: str, sup: str) -> bool:
    """Both forms qualify one type parameter, so a set means the same member on each side."""
    (low, given_up), (high, wanted) = split(canonical(sub)), split(canonical(sup))
    if wanted and not given_up:
        return False
    if low == high:
        return True
    if low in SETS and high in SETS:
        return all(any(denies_at_least(one, other) for one in SETS[low]) for other in SETS[high])
    return is_subtype(sub, sup)


@cache
def weakest_view(origin: str, field: str) -> str | None:
    """A capability that `origin->field` is sure to have."""
    holder, seen = canonical(origin).replace("#read", "box"), canonical(field)
    if holder == "tag" or holder[0] == "#":
        return None
    if seen[0] != "#":
        return viewpoint(holder, seen)
    held = split(seen)[0]
    results = {split(viewpoint(holder, member) or "tag")[0] for member in SETS[held]}
    if results == set(SETS[held]):
        return canonical(held + "^") if holder.endswith("^") else seen
    return covering(results) if holder == "val" else max(results, key=CAPABILITIES.index)


@cache
def strongest_view(origin: str, field: str) -> str | None:
    """A capability that will do wherever `origin->field` is wanted."""
    (holder, ephemeral), seen = split(canonical(origin)), canonical(field)
    held, given_up = split(seen)
    if found := _STRONGEST.get((holder, held)):
        return canonical(found + (ephemeral or given_up))
    return seen if holder == "#read" else weakest_view(origin, field)
