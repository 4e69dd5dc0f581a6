"""Safe-to-write, and the like test for automatic recovery, lifted to whole types."""

from collections.abc import Callable

from covary.pony.capabilities.safeto import safe_to_enter, safe_to_leave
from covary.pony.types.model import Arrow, Group, Type, form, leaves, plain_cap
from covary.pony.types.viewpoints import lower_bound, upper_bound


def may_enter(holder: Type, value: Type) -> bool:
    return _may_cross(holder, value, safe_to_enter)


def may_leave(holder: Type, value: Type) -> bool:
    return _may_cross(holder, value, safe_to_leave)


def _may_cross(holder: Type | None, value: Type, safe: Callable[[str, str], bool]) -> bool:
    if holder is None:
        return False
    if isinstance(holder, Group):
        return (any if holder.operator == "&" else all)(_may_cross(member, value, safe) for member in holder.members)
    if isinstance(holder, Arrow):
        return _may_cross(upper_bound(holder), value, safe)
    singles = (lower_bound(leaf) if isinstance(leaf, Arrow) else leaf for leaf in leaves(value))
    return all(single is not None and safe(plain_cap(holder), form(single)) for single in singles)
