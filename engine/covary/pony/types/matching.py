"""Whether a value of one type can be tested, at run time, for being of another."""

from collections.abc import Iterable
from enum import Enum, auto

from covary.pony.capabilities import is_subtype as is_subcap
from covary.pony.capabilities.bounds import is_subtype_of_same_parameter
from covary.pony.types.model import WILDCARD, Arrow, Group, Nominal, Type, Variable, form
from covary.pony.types.subtyping import Caps, Subtyping
from covary.pony.types.variables import constraint_of, is_top
from covary.pony.types.viewpoints import lower_bound, upper_bound


class Outcome(Enum):
    POSSIBLE = auto()
    NEVER = auto()
    # Capabilities and structs leave no trace at run time, so no test can depend on them.
    NEEDS_CAPABILITY = auto()
    NEEDS_DESCRIPTOR = auto()


_FORBIDDEN = (Outcome.NEEDS_CAPABILITY, Outcome.NEEDS_DESCRIPTOR)


def match_outcome(value: Type, pattern: Type, subtyping: Subtyping) -> Outcome:
    subtyping.count()
    if WILDCARD in (value, pattern):
        return Outcome.POSSIBLE
    if isinstance(pattern, Group) and pattern.operator != ",":
        return _combine(pattern.operator, (match_outcome(value, member, subtyping) for member in pattern.members))
    if isinstance(pattern, Arrow):
        upper = upper_bound(pattern)
        return match_outcome(value, upper, subtyping) if upper else Outcome.NEVER
    outcome = _by_value(value, pattern, subtyping)
    if outcome is Outcome.NEVER and isinstance(pattern, Variable):
        bound = constraint_of(pattern)
        return match_outcome(value, bound, subtyping) if bound else Outcome.POSSIBLE
    return outcome


def _combine(operator: str, outcomes: Iterable[Outcome]) -> Outcome:
    seen = list(outcomes)
    decisive = Outcome.POSSIBLE if operator == "|" else Outcome.NEVER
    return next((outcome for outcome in (*_FORBIDDEN, decisive) if outcome in seen), seen[0])


def _by_value(value: Type, pattern: Nominal | Variable | Group, subtyping: Subtyping) -> Outcome:
    if isinstance(value, Arrow):
        view = upper_bound(value) if value.origin == "this" else lower_bound(value)
        return match_outcome(view, pattern, subtyping) if view else Outcome.NEEDS_CAPABILITY
    if isinstance(value, Group) and value.operator != ",":
        return _combine(value.operator, (match_outcome(member, pattern, subtyping) for member in value.members))
    if isinstance(pattern, Variable):
        if not isinstance(value, Variable) or value.parameter.root is not pattern.parameter.root:
            return Outcome.NEVER
        return _if_allowed(is_subtype_of_same_parameter(value.cap + "^", form(pattern)))
    if isinstance(value, Variable):
        bound = constraint_of(value)
        return match_outcome(bound, pattern, subtyping) if bound else Outcome.POSSIBLE
    if isinstance(pattern, Group):
        return _against_tuple(value, pattern, subtyping)
    return _nominal(value, pattern, subtyping) if isinstance(value, Nominal) else Outcome.NEVER


def _against_tuple(value: Nominal | Group, pattern: Group, subtyping: Subtyping) -> Outcome:
    if isinstance(value, Group) and len(value.members) == len(pattern.members):
        outcomes = (match_outcome(*pair, subtyping) for pair in zip(value.members, pattern.members, strict=True))
        return next((outcome for outcome in outcomes if outcome is not Outcome.POSSIBLE), Outcome.POSSIBLE)
    if not is_top(value):
        return Outcome.NEVER
    return _combine("|", [Outcome.POSSIBLE, *(match_outcome(value, member, subtyping) for member in pattern.members)])


def _nominal(value: Nominal, pattern: Nominal, subtyping: Subtyping) -> Outcome:
    if pattern.entity.abstract:
        if not value.entity.abstract and not subtyping.holds(value, pattern, Caps.IGNORED):
            return Outcome.NEVER
        return _if_allowed(is_subcap(value.cap + "^", form(pattern)))
    if pattern.entity.kind == "struct" and value.entity is not pattern.entity:
        return Outcome.NEEDS_DESCRIPTOR
    if not subtyping.holds(pattern, value, Caps.IGNORED):
        return Outcome.NEVER
    return _if_allowed(is_subcap(form(value), form(pattern)))


def _if_allowed(capabilities_fit: bool) -> Outcome:
    return Outcome.POSSIBLE if capabilities_fit else Outcome.NEEDS_CAPABILITY
