"""Capabilities with their modifiers, and the sets that constraints range over."""

from covary.pony.capabilities.matrix import CAPABILITIES, access, compatible, sendable

FORMS = tuple(cap + modifier for cap in CAPABILITIES for modifier in ("", "^", "!"))

_ALIASABLE = tuple(cap for cap in CAPABILITIES if compatible(cap, cap))
SETS = {
    "#read": tuple(cap for cap in _ALIASABLE if access(cap)),
    "#send": tuple(filter(sendable, CAPABILITIES)),
    "#share": tuple(filter(sendable, _ALIASABLE)),
    "#alias": _ALIASABLE,
    "#any": CAPABILITIES,
}


def split(form: str) -> tuple[str, str]:
    """`iso^` is `("iso", "^")`."""
    return (form[:-1], form[-1]) if form[-1] in "^!" else (form, "")


def members(form: str) -> tuple[str, ...]:
    """The single capabilities that `form` stands for, each with its modifier."""
    cap, modifier = split(form)
    return tuple(member + modifier for member in SETS.get(cap, (cap,)))


def unique(cap: str) -> bool:
    """Whether a second reference may not have the same capability, so that `^` and `!` matter."""
    return any(member not in _ALIASABLE for member in members(cap))
