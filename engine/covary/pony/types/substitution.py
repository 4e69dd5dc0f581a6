"""Putting types in place of type parameters and of `this`."""

from collections.abc import Iterable

from covary.limits import TYPE_SIZE
from covary.pony.types.forms import aliased, each_single, ephemeral
from covary.pony.types.model import (
    WILDCARD,
    Arrow,
    Entity,
    Group,
    Method,
    Nominal,
    Parameter,
    Single,
    Type,
    TypeParameter,
    Variable,
    grouped,
)
from covary.pony.types.viewpoints import adapted, with_form


class EndlessAliasError(Exception):
    """An alias is needed in order to work out that same alias."""

    def __init__(self, alias: Entity) -> None:
        self.alias = alias


class Substitution:
    """`types` is keyed by the `root` of each parameter."""

    __slots__ = ("this", "types")

    def __init__(self, types: dict[TypeParameter, Type], this: Type | str = "this") -> None:
        self.types = types
        self.this = this

    @classmethod
    def of(
        cls, parameters: Iterable[TypeParameter], types: Iterable[Type], this: Type | str = "this"
    ) -> "Substitution":
        return cls({parameter.root: found for parameter, found in zip(parameters, types, strict=False)}, this)

    @classmethod
    def within(cls, owner: Nominal, this: Type | str = "this") -> "Substitution":
        return cls.of(owner.entity.parameters, owner.arguments, this)

    def __call__(self, found: Type, among_arguments: bool = False) -> Type:
        if type(found) is Nominal:
            return self.nominal(found) if found.arguments else found
        if type(found) is Variable:
            replacement = self.types.get(found.parameter.root)
            if replacement is None:
                return found
            if found.modifier or not among_arguments:
                replacement = expanded(replacement)
            if found.modifier:
                return ephemeral(replacement) if found.modifier == "^" else aliased(replacement)
            return replacement
        if isinstance(found, Group):
            return grouped(found.operator, [self(member, among_arguments) for member in found.members])
        assert isinstance(found, Arrow)
        origin, target = found.origin, self(found.target, among_arguments)
        if isinstance(origin, str):
            return adapted(self.this if origin == "this" else origin, target)
        return adapted(self(origin), target)

    def nominal(self, found: Nominal) -> Nominal:
        arguments = tuple([self(argument, True) for argument in found.arguments])
        return Nominal(found.entity, arguments, found.cap, found.modifier)

    def method(self, method: Method) -> Method:
        if not self.types and self.this == "this":
            return method
        inner, copies = self, method.type_parameters
        if copies:
            inner = Substitution(dict(self.types), self.this)
            copies = tuple([inner._copy(parameter) for parameter in copies])
        parameters = tuple([Parameter(name, inner(found), node) for name, found, node in method.parameters])
        return Method(method.kind, method.name, method.cap, copies, parameters, inner(method.result), *method[6:])

    def instance(self, method: Method) -> Method:
        """`method` with its own type parameters among those that are replaced."""
        return self.method(method._replace(type_parameters=()))

    def _copy(self, parameter: TypeParameter) -> TypeParameter:
        """A method's own parameter, with a constraint that has been substituted in turn."""
        constraint, default = parameter.constraint, parameter.default
        copy = TypeParameter(parameter.name, (lambda: self(constraint)) if constraint else None)
        copy.declared = parameter.declared
        if default:
            copy.default = lambda: self(default())
        self.types[parameter.root] = Variable(copy)
        return copy


def instantiated(method: Method, arguments: Iterable[Type]) -> Method:
    return Substitution.of(method.type_parameters, arguments).instance(method)


def expanded(found: Type) -> Type:
    """`found` with no alias left outside type arguments."""
    if isinstance(found, Group):
        return grouped(found.operator, [expanded(member) for member in found.members])
    if isinstance(found, Arrow):
        target = expanded(found.target)
        return found if target is found.target else adapted(found.origin, target)
    if not isinstance(found, Nominal) or found.entity.kind != "type":
        return found
    if found.entity.expanding:
        raise EndlessAliasError(found.entity)
    body = found.entity.after_is or WILDCARD
    if found.arguments:
        body = Substitution.within(found)(body)
        measure(body)
    if not found.cap and not found.modifier:
        return body

    def restated(single: Single) -> Single:
        return with_form(single, (found.cap or single.cap) + (found.modifier or single.modifier))

    return each_single(body, restated)


def measure(found: Type) -> int:
    """Types share their parts, so a few lines can build one too big to walk."""
    size, waiting = 0, [found]
    while waiting:
        part = waiting.pop()
        size += 1
        if size > TYPE_SIZE.maximum:
            TYPE_SIZE.enforce(size)
        if isinstance(part, Arrow):
            waiting.append(part.target)
        elif not isinstance(part, Variable):
            waiting += part[1]
    return size
