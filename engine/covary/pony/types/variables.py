"""What is known of a type parameter, and of a type that mentions one, before it is instantiated."""

from covary.pony.capabilities.bounds import is_within
from covary.pony.capabilities.forms import SETS
from covary.pony.types.inheritance import member_names, method
from covary.pony.types.model import Arrow, Group, Nominal, Type, TypeParameter, Variable, grouped, target_of
from covary.pony.types.substitution import Substitution
from covary.pony.types.viewpoints import with_form


def constraint_of(variable: Variable) -> Type | None:
    """The part of the constraint that can have the variable's capability, given that capability."""
    bound = variable.parameter.bound
    return bound and _restricted(bound, variable.cap, variable.modifier)


def _restricted(bound: Type, cap: str, modifier: str) -> Type | None:
    if isinstance(bound, Group):
        kept = [found for member in bound.members if (found := _restricted(member, cap, modifier))]
        return grouped(bound.operator, kept) if kept else None
    if isinstance(bound, Arrow) or not cap or not is_within(cap, bound.cap):
        return None
    return with_form(bound, cap + ("" if {modifier, bound.modifier} == {"^", "!"} else bound.modifier or modifier))


def is_one_type(found: Type | None) -> bool:
    """Whether only one class, actor, primitive or struct can be a `found`."""
    end = found and target_of(found)
    if isinstance(end, Variable):
        return is_one_type(end.parameter.bound)
    if isinstance(end, Group):
        return end.operator == "&" and any(map(is_one_type, end.members))
    return end is not None and not end.entity.abstract


def promises_constructor(found: Type | None) -> bool:
    end = found and target_of(found)
    if isinstance(end, Variable):
        return promises_constructor(end.parameter.bound)
    if isinstance(end, Group):
        return end.operator == "&" and any(map(promises_constructor, end.members))
    if end is None or not end.entity.abstract:
        return end is not None
    methods = (method(end.entity, name) for name in member_names(end.entity))
    return any(found is not None and found.kind == "new" for found in methods)


def can_be_constructed(found: Type) -> bool:
    end = target_of(found)
    if isinstance(end, Group):
        return end.operator == "&" and any(map(can_be_constructed, end.members))
    return promises_constructor(end) if isinstance(end, Variable) else not end.entity.abstract


def is_top(found: Type) -> bool:
    """An interface without methods, such as `Any`."""
    return isinstance(found, Nominal) and found.entity.kind == "interface" and not member_names(found.entity)


def cases(found: Type) -> list[Substitution]:
    """One substitution for each capability that the first unknown in `found` can have."""
    while isinstance(found, Arrow):
        if found.origin == "this":
            return [Substitution({}, cap) for cap in SETS["#read"]]
        if isinstance(found.origin, Variable) and (each := cases(found.origin)):
            return each
        found = found.target
    if not isinstance(found, Variable):
        return []
    return [_Case(found.parameter, cap) for cap in SETS.get(found.cap, ())]


class _Case(Substitution):
    """Fixes the capability of one parameter. ponyc takes its copies, in a closure or `iftype`, for other unknowns."""

    __slots__ = ("parameter",)

    def __init__(self, parameter: TypeParameter, cap: str) -> None:
        super().__init__({parameter.root: Variable(parameter, cap)})
        self.parameter = parameter

    def __call__(self, found: Type, among_arguments: bool = False) -> Type:
        if type(found) is Variable and found.parameter is not self.parameter:
            return found
        return super().__call__(found, among_arguments)
