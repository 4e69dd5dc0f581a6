"""Aliasing, consuming, recovery and sendability, lifted from capabilities to whole types."""

from collections.abc import Callable

from covary.pony import capabilities
from covary.pony.capabilities.bounds import is_subtype_of_same_parameter
from covary.pony.capabilities.forms import members, split, unique
from covary.pony.types.model import (
    Arrow,
    Group,
    Nominal,
    Single,
    Type,
    Variable,
    form,
    leaves,
    plain_cap,
    singles,
    target_of,
)
from covary.pony.types.viewpoints import upper_bound, with_form


def each_single(found: Type, change: Callable[[Single], Single]) -> Type:
    """Apply `change` wherever a capability describes the value itself, which leaves out origins and arguments."""
    if isinstance(found, Group):
        return Group(found.operator, tuple([each_single(member, change) for member in found.members]))
    return _at_target(found, change)


def _at_target(found: Single | Arrow, change: Callable[[Single], Single]) -> Single | Arrow:
    return Arrow(found.origin, _at_target(found.target, change)) if isinstance(found, Arrow) else change(found)


def _with_modifier(single: Single, modifier: str) -> Single:
    if isinstance(single, Nominal):
        return Nominal(single.entity, single.arguments, single.cap, modifier)
    return Variable(single.parameter, single.narrowed, modifier)


def aliased(found: Type) -> Type:
    if isinstance(found, Group):
        return Group(found.operator, tuple([aliased(member) for member in found.members]))
    return _aliased(found)


def _aliased(found: Single | Arrow) -> Single | Arrow:
    if isinstance(found, Arrow):
        # Whatever is seen through one of these aliases as itself.
        return found if found.origin in ("val", "box", "tag") else Arrow(found.origin, _aliased(found.target))
    if found.modifier == "^":
        return _with_modifier(found, "")
    return _with_modifier(found, "!") if found.cap and unique(found.cap) else found


def ephemeral(found: Type) -> Type:
    """`found^`: what a value must be to get a name of type `found`."""
    return each_single(found, lambda single: single if single.modifier else _with_modifier(single, "^"))


def needed_to_name(declared: Type) -> Type:
    """`declared^`, less the members of a union or intersection that no variable can have."""
    return (consumed(declared) if type(declared) is Group and declared.members else None) or ephemeral(declared)


def can_be_named(found: Type) -> bool:
    """No variable can have the type `iso^`, since the variable would be its alias."""
    if isinstance(found, Arrow):
        return can_be_named(found.target)
    if not isinstance(found, Group):
        return form(found) not in ("iso^", "trn^")
    if found.operator == "&":
        return _coexist(found.members[0], found.members[1])
    return found.operator == "|" or all(map(can_be_named, found.members))


def _coexist(one: Type, other: Type) -> bool:
    """Whether one reference can have both types, as in an intersection."""
    if isinstance(one, Group):
        if one.operator == ",":
            pairs = zip(one.members, other.members, strict=False) if isinstance(other, Group) else [(one, one)]
            return isinstance(other, Group) and all(_coexist(*pair) for pair in pairs)
        return (any if one.operator == "|" else all)(_coexist(member, other) for member in one.members)
    if isinstance(other, Group):
        return _coexist(other, one)
    if isinstance(one, Arrow) or isinstance(other, Arrow):
        return True
    first, second = capabilities.canonical(form(one)), capabilities.canonical(form(other))
    if first == second:
        return first != "#send" and not first.endswith("^")
    return {split(first)[0], split(second)[0]} == {"#any", "#alias"} or all(
        capabilities.compatible(a, b) for a in members(split(first)[0]) for b in members(split(second)[0])
    )


def consumed(found: Type, cap: str = "") -> Type | None:
    """The type of `consume cap x`, or `None` when `x` cannot become `cap`."""
    if not can_be_named(found):
        return None
    if isinstance(found, Group):
        results = [result for member in found.members if (result := consumed(member, cap))]
        if len(results) < len(found.members) and (found.operator == "," or not results):
            return None
        return results[0] if len(results) == 1 else Group(found.operator, tuple(results))
    end = target_of(found)
    if cap and not isinstance(end, Group) and not is_subtype_of_same_parameter(end.cap + "^", cap):
        return None
    return each_single(found, lambda single: with_form(single, (cap or single.cap) + (single.modifier or "^")))


def with_cap(found: Type, cap: str, modifier: str = "") -> Type:
    """`found` with that capability, seen through no viewpoint."""
    found = target_of(found)
    if isinstance(found, Group):
        return Group(found.operator, tuple([with_cap(member, cap, modifier) for member in found.members]))
    return with_form(found, cap + modifier)


def unisolated(found: Type) -> Type:
    """A receiver that automatic recovery lends to a method as a `ref`."""
    return each_single(
        found, lambda single: with_form(single, "ref") if form(single) in ("iso", "trn", "iso!", "trn!") else single
    )


def recovered(found: Type, cap: str = "") -> Type | None:
    """The type of `recover cap ... end` around a `found`, or `None` when it cannot be lifted that far."""
    if any(_lift(single, cap) is None for single in singles(found)) or not _elements_stay_apart(found, cap):
        return None
    return each_single(found, lambda single: with_form(single, _lift(single, cap) or ""))


def _lift(single: Single, wanted: str) -> str | None:
    cap, modifier = single.cap, single.modifier
    if cap in ("trn", "ref"):
        return (wanted or "iso") + "^"
    if cap == "iso":
        allowed = modifier == "^" or wanted in ("", "iso", "tag")
    elif cap in ("val", "box", "#read"):
        cap, allowed = "val", wanted in ("", "val", "box", "tag", "#share")
    else:
        allowed = wanted in ("", "tag", cap)
    return (wanted or cap) + modifier if allowed else None


def _elements_stay_apart(found: Type, cap: str) -> bool:
    """The elements of a tuple may alias each other, so one that becomes unique must be the only one lifted."""
    if not isinstance(found, Group):
        return True
    if found.operator != ",":
        return all(_elements_stay_apart(member, cap) for member in found.members)
    lifted = []
    for leaf in leaves(found):
        end = target_of(leaf)
        if not isinstance(end, Group) and end.cap in ("trn", "ref", "box", "#read"):
            result = split(_lift(end, cap) or "tag")[0]
            if result in ("iso", "trn", "val") and not (end.cap == "trn" and result != "iso"):
                lifted.append(result)
    return len(lifted) < 2 or set(lifted) == {"val"}


def is_sendable(found: Type) -> bool:
    if isinstance(found, Group):
        return all(map(is_sendable, found.members))
    if not isinstance(found, Arrow):
        return found.cap in ("iso", "val", "tag", "#send", "#share")
    origin = found.origin
    cap = "#read" if origin == "this" else origin if isinstance(origin, str) else origin.cap
    views = [upper_bound(Arrow(member, found.target)) for member in members(cap)]
    return all(view is not None and is_sendable(view) for view in views)


def chained(receiver: Type, method_cap: str) -> Type:
    """What `.>` gives back when the method kept an alias of the receiver, because it was not recovered."""

    def after(single: Single) -> Single:
        cap = single.cap
        if single.modifier != "^" or cap not in ("iso", "trn", "#send"):
            return single
        if capabilities.is_subtype(capabilities.alias(plain_cap(single)), method_cap):
            return single
        return (
            _with_modifier(single, "!")
            if method_cap in members(cap) and unique(method_cap)
            else with_form(single, method_cap)
        )

    return each_single(receiver, after)
