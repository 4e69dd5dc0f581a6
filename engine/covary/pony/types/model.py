"""Types and definitions.

Types are immutable and compare by structure. Definitions compare by identity and fill themselves in on first use.
A type carries its capability (`cap`) and its modifier (`^`, `!` or nothing) apart.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from typing import NamedTuple, TypeAlias

from covary.pony.capabilities import canonical, members
from covary.pony.capabilities.bounds import covering
from covary.pony.capabilities.forms import split
from covary.pony.syntax import ast


class Nominal(NamedTuple):
    """Among the type arguments in the body of an alias, `entity` may be an alias that is yet to be expanded."""

    entity: Entity
    arguments: tuple[Type, ...]
    cap: str
    modifier: str = ""


class Variable(NamedTuple):
    """A use of a type parameter. It has the capability of its constraint unless `narrowed` names another."""

    parameter: TypeParameter
    narrowed: str = ""
    modifier: str = ""

    @property
    def cap(self) -> str:
        return self.narrowed or self.parameter.cap


class Group(NamedTuple):
    """A union (`|`), an intersection (`&`) or a tuple (`,`)."""

    operator: str
    members: tuple[Type, ...]


class Arrow(NamedTuple):
    """A viewpoint that cannot be worked out yet. A string for `origin` is `this` or a capability."""

    origin: str | Nominal | Variable
    target: Nominal | Variable | Arrow


Type: TypeAlias = Nominal | Variable | Group | Arrow
Single: TypeAlias = Nominal | Variable

# The type of `_`, related to every other. It also stands in for a written type that is in error.
WILDCARD = Group("_", ())


def form(single: Single) -> str:
    return single.cap + single.modifier


def plain_cap(single: Single) -> str:
    return split(canonical(form(single)))[0]


def parts(found: Type, operator: str) -> tuple[Type, ...]:
    """The members of a group of that kind; any other type is its own one member."""
    return found.members if type(found) is Group and found.operator == operator else (found,)


def is_group(found: Type, operator: str) -> bool:
    return type(found) is Group and found.operator == operator


def grouped(operator: str, members: list[Type]) -> Type:
    if operator in "|&":
        members = [part for member in members for part in parts(member, operator)]
    return members[0] if len(members) == 1 else Group(operator, tuple(members))


def target_of(found: Type) -> Nominal | Variable | Group:
    while isinstance(found, Arrow):
        found = found.target
    return found


def leaves(found: Type) -> Iterator[Single | Arrow]:
    if isinstance(found, Group):
        for member in found.members:
            yield from leaves(member)
    else:
        yield found


def singles(found: Type) -> list[Single]:
    return [end for leaf in leaves(found) if not isinstance(end := target_of(leaf), Group)]


class TypeParameter:
    """A copy, made by `iftype` or for a closure, shares its `root` with the original.

    One that is made by substituting into a generic method has a root of its own, and shares only `declared`.
    """

    __slots__ = ("_cap", "_changed", "_constraint", "_find_constraint", "declared", "default", "name", "root")

    def __init__(self, name: str, constraint: Callable[[], Type] | None, root: TypeParameter | None = None) -> None:
        self.name = name
        self.root: TypeParameter = root or self
        self.declared: TypeParameter = root.declared if root else self
        self.default: Callable[[], Type] | None = None
        self._find_constraint = constraint
        self._constraint: Type | None = None
        self._cap: str | None = None
        self._changed = False

    @property
    def constraint(self) -> Type | None:
        if find := self._find_constraint:
            # A constraint can mention its own parameter, which counts as unconstrained meanwhile.
            self._find_constraint = None
            self._constraint, self._cap = find(), None
        return self._constraint

    def reconstrain(self, constraint: Type) -> None:
        """Change the constraint, but not the capability that the uses of the parameter already have."""
        self._cap, self._constraint, self._changed = self.cap, constraint, True

    @property
    def bound(self) -> Type | None:
        """The constraint, followed through any that are themselves parameters."""
        seen, found = {self}, self.constraint
        while type(found) is Variable:
            if found.parameter in seen:
                return None
            seen.add(found.parameter)
            found = found.parameter.constraint
        return found

    @property
    def cap(self) -> str:
        """Empty when the constraint admits no capability at all."""
        if self._cap is None:
            bound = self.bound
            self._cap = "#any"
            self._cap = cap_under(bound)
        return self._cap

    def afresh(self) -> Variable:
        """A use that is made now, and so follows any change of the constraint."""
        if self._changed and (cap := cap_under(self.bound)) != self.cap:
            return Variable(self, cap)
        return Variable(self)


def cap_under(bound: Type | None) -> str:
    admitted = _admitted(bound) if bound else set(members("#any"))
    return covering(admitted) if admitted else ""


def _admitted(constraint: Type) -> set[str]:
    if isinstance(constraint, Nominal | Variable):
        return set(members(plain_cap(constraint))) if constraint.cap else set()
    if isinstance(constraint, Arrow) or constraint.operator not in "|&":
        return set(members("#any"))
    each = [_admitted(member) for member in constraint.members]
    if constraint.operator == "&":
        return set.intersection(*each)
    return set(members(covering(set.union(*each)))) if any(each) else set()


class Parameter(NamedTuple):
    name: str
    type: Type
    node: ast.Parameter | None = None


class Method(NamedTuple):
    """`cap` is `@` for a bare method. `donors` are the types whose bodies it could run; two are ambiguous."""

    kind: str
    name: str
    cap: str
    type_parameters: tuple[TypeParameter, ...]
    parameters: tuple[Parameter, ...]
    result: Type
    partial: bool
    donors: tuple[Nominal, ...] = ()
    node: ast.Method | None = None


class Field(NamedTuple):
    kind: str
    name: str
    type: Type


Member: TypeAlias = Method | Field


class Entity:
    """A named type, or the anonymous one behind a lambda type (`anonymous` interface) or an object literal.

    `declared` has its own members, each as a function that works it out, and `fallbacks` those it gets when it
    neither declares nor inherits them. `package` is empty for the reader's code.
    """

    __slots__ = (
        "annotations",
        "anonymous",
        "bare",
        "cap",
        "declared",
        "expanding",
        "fallbacks",
        "find_provided",
        "kind",
        "known_members",
        "known_names",
        "name",
        "package",
        "parameters",
        "provided",
    )

    def __init__(self, kind: str, name: str, cap: str, package: str = "") -> None:
        self.kind = kind
        self.name = name
        self.cap = cap
        self.package = package
        self.parameters: tuple[TypeParameter, ...] = ()
        self.annotations: tuple[str, ...] = ()
        self.anonymous = self.bare = self.expanding = False
        self.declared: dict[str, Callable[[], Member]] = {}
        self.fallbacks: dict[str, Callable[[], Member]] = {}
        self.find_provided: Callable[[], Type] | None = None
        self.provided: Type | None = None
        self.known_members: dict[str, Member] = {}
        self.known_names: dict[str, None] | None = None

    @property
    def abstract(self) -> bool:
        return self.kind in ("trait", "interface")

    @property
    def after_is(self) -> Type | None:
        """What an alias stands for, or what any other type provides. `None` too while it is being worked out."""
        if self.provided is None and self.find_provided and not self.expanding:
            self.expanding = True
            try:
                self.provided = self.find_provided()
            finally:
                self.expanding = False
        return self.provided

    def instance(self, cap: str = "", modifier: str = "") -> Nominal:
        """The type as its own methods see it."""
        return Nominal(self, tuple([each.afresh() for each in self.parameters]), cap or self.cap, modifier)


FLOATS = ("F32", "F64")
INTEGER_BITS = {
    sign + size: 64 if size.isalpha() else int(size)
    for sign in "UI"
    for size in ("8", "16", "32", "64", "128", "Long", "Size")
}
MACHINE_WORDS = frozenset(("Bool", *FLOATS, *INTEGER_BITS))


def builtin_name(found: Type) -> str:
    """The name of `found` if it is a type from `builtin`."""
    return found.entity.name if type(found) is Nominal and found.entity.package == "builtin" else ""


def is_bare(found: Type) -> bool:
    return any(type(end := target_of(leaf)) is Nominal and end.entity.bare for leaf in leaves(found))
