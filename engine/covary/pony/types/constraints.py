"""Whether type arguments meet the constraints of their parameters."""

from typing import NamedTuple

from covary.messages import Text
from covary.pony.types.display import show
from covary.pony.types.model import (
    WILDCARD,
    Arrow,
    Group,
    Nominal,
    Type,
    TypeParameter,
    Variable,
    builtin_name,
    is_bare,
    leaves,
)
from covary.pony.types.substitution import Substitution, expanded
from covary.pony.types.subtyping import Caps, Subtyping
from covary.pony.types.variables import can_be_constructed, promises_constructor
from covary.pony.types.viewpoints import upper_bound
from covary.pony.wording import declarations as say


class Violation(NamedTuple):
    message: Text
    argument: Type
    constraint: Type | None = None

    def describe(self) -> Text:
        return self.message.format(argument=show(self.argument), constraint=show(self.constraint or ""))


def _is_struct(found: Type) -> bool:
    return isinstance(found, Nominal) and found.entity.kind == "struct"


def is_opaque(found: Type) -> bool:
    """A viewpoint whose origin may be a `tag` is not even a subtype of itself."""
    return any(isinstance(leaf, Arrow) and not upper_bound(leaf) for leaf in leaves(found))


def mixes_in_struct(found: Type) -> bool:
    """Nor is a union with a member that has no type descriptor."""
    return type(found) is Group and any(
        mixes_in_struct(member) or (found.operator == "|" and (_is_struct(member) or is_bare(member)))
        for member in found.members
    )


def violation_in(found: Nominal, subtyping: Subtyping) -> Violation | None:
    if found.entity.anonymous and (fault := _unusable_in_closure(found, subtyping)):
        return fault
    name = builtin_name(found)
    if name == "NullablePointer":
        argument = expanded(found.arguments[0])
        return None if _is_struct(argument) else Violation(say.NULLABLE_POINTER, argument)
    if name not in ("Array", "Pointer"):
        return violation(found.entity.parameters, found.arguments, subtyping)
    # These two never test their elements at run time, so they take any argument, even a struct.
    if is_opaque(found.arguments[0]) or mixes_in_struct(found.arguments[0]):
        subtyping.reflexive = False
    return None


def _unusable_in_closure(closure: Nominal, subtyping: Subtyping) -> Violation | None:
    """A closure, or a lambda type, is generic over the parameters in scope, which must meet their own constraints."""
    substitute = Substitution.within(closure)
    for parameter, argument in zip(closure.entity.parameters, closure.arguments, strict=True):
        constraint = parameter.constraint and substitute(parameter.constraint)
        if constraint and isinstance(argument, Variable) and not subtyping.holds(argument, constraint, Caps.CONSTRAINT):
            return Violation(say.OUTSIDE_OWN_CONSTRAINT, argument, constraint)
    return None


def violation(
    parameters: tuple[TypeParameter, ...],
    arguments: tuple[Type, ...],
    subtyping: Subtyping,
    substitute: Substitution | None = None,
) -> Violation | None:
    substitute = substitute or Substitution.of(parameters, arguments)
    for parameter, argument in zip(parameters, map(expanded, arguments), strict=True):
        if is_bare(argument) or _is_struct(argument):
            return Violation(say.ARGUMENT_WITHOUT_DESCRIPTOR, argument)
        is_itself = isinstance(argument, Variable) and argument.parameter is parameter
        if parameter.constraint is None and is_opaque(argument):
            return Violation(say.OPAQUE_ARGUMENT, argument)
        is_suspect = parameter.constraint is None and (not subtyping.reflexive or mixes_in_struct(argument))
        if is_suspect and not subtyping.holds(argument, argument):
            return Violation(say.UNLIKE_ITSELF, argument)
        if parameter.constraint is None or is_itself or argument == WILDCARD:
            continue
        constraint = substitute(parameter.constraint)
        if not subtyping.holds(argument, constraint, Caps.CONSTRAINT):
            return Violation(say.OUTSIDE_CONSTRAINT, argument, constraint)
        if not can_be_constructed(subtyping.simplified(argument)) and promises_constructor(parameter.constraint):
            return Violation(say.ABSTRACT_ARGUMENT, argument, constraint)
    return None
