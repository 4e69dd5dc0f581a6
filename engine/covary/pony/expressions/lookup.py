"""Finding a member on any type, as that type sees it."""

from typing import NamedTuple

from covary.messages import Text
from covary.pony.types import inheritance
from covary.pony.types.display import show, show_method
from covary.pony.types.model import (
    Arrow,
    Entity,
    Field,
    Group,
    Member,
    Method,
    Nominal,
    Type,
    Variable,
    plain_cap,
    target_of,
)
from covary.pony.types.namesakes import Catching
from covary.pony.types.substitution import Substitution, measure
from covary.pony.types.subtyping import Subtyping
from covary.pony.types.viewpoints import adapted, with_form
from covary.pony.wording import expressions as say


class Found(NamedTuple):
    owner: Entity
    member: Member


class Lookup:
    """A search for `name` from inside `asker`. A failure is the message that says why."""

    def __init__(self, name: str, asker: Entity, subtyping: Subtyping, by_name: bool = False) -> None:
        self.name = name
        self.asker = asker
        self.subtyping = subtyping
        self.by_name = by_name

    def on(self, found: Type, receiver: Type | None = None) -> Found | Text:
        receiver = receiver or found
        if isinstance(found, Nominal):
            return self._on_nominal(found, receiver)
        if isinstance(found, Arrow):
            return self.on(found.target, receiver)
        if isinstance(found, Variable) and (bound := found.parameter.bound):
            return self.on(bound, receiver)
        if isinstance(found, Group) and found.operator in "|&":
            self.subtyping.count(len(found.members) // 4)
            return self._on_union(found) if found.operator == "|" else self._on_intersection(found)
        return self._missing(found)

    def _missing(self, found: Type) -> Text:
        return say.NO_MEMBER.format(type=show(found), name=self.name)

    def _on_nominal(self, found: Nominal, receiver: Type) -> Found | Text:
        entity, name = found.entity, self.name
        foreign = entity.package != self.asker.package
        if foreign and (name[0] == "_" or entity.name[0] == "_"):
            return say.PRIVATE_TO_PACKAGE.format(type=show(found), name=name)
        member = inheritance.member(entity, name)
        if member is None:
            return self._missing(receiver if isinstance(receiver, Variable) else found)
        if isinstance(member, Field):
            if name[0] == "_" and entity is not self.asker:
                return say.PRIVATE_FIELD.format(type=entity.name, name=name)
            seen = Substitution.within(found, receiver)(member.type)
            if found.arguments:
                measure(seen)
            return Found(entity, Field(member.kind, name, seen))
        if name == "_final" or (name == "_init" and entity.kind == "primitive"):
            return say.RUNTIME_ONLY.format(name=name)
        this = _as_reader(receiver) if member.cap == "box" else receiver
        substitute = Substitution.within(found, this)
        if found.arguments and type(target_of(this)) is Variable:
            # The receiver is put in for `this` first, so a parameter of the owner can catch it.
            catching = Catching(entity.parameters, found.arguments, self.subtyping.holds)
            if catching(this) != this:
                member, substitute = Substitution({}, this).method(member), catching
        member = substitute.method(member)
        if found.arguments:
            measure(member.result)
        return Found(entity, member)

    def _on_union(self, union: Group) -> Found | Text:
        """Every member needs the method, and one signature must cover them all."""
        widest: tuple[Entity, Method] | None = None
        for each in union.members:
            found = self.on(each)
            if isinstance(found, Text):
                return found
            method = found.member
            if isinstance(method, Field):
                return say.FIELD_OF_UNION.format(name=self.name)
            if widest:
                other = widest[1]
                names_differ = self.by_name and [p.name for p in method.parameters] != [
                    p.name for p in other.parameters
                ]
                covered = self.subtyping.method_fits(method, other)
                if names_differ or not (covered or self.subtyping.method_fits(other, method)):
                    return say.UNION_DISAGREES.format(one=show_method(other), other=show_method(method))
                if covered:
                    continue
            widest = found.owner, method
        return Found(*widest) if widest else self._missing(union)

    def _on_intersection(self, intersection: Group) -> Found | Text:
        narrowest: tuple[Entity, Method] | None = None
        for found in map(self.on, intersection.members):
            if isinstance(found, Found) and isinstance(method := found.member, Method):
                fits = self.subtyping.method_fits
                if not narrowest or (not fits(narrowest[1], method) and fits(method, narrowest[1])):
                    narrowest = found.owner, method
        return Found(*narrowest) if narrowest else self._missing(intersection)


def _as_reader(receiver: Type) -> Type:
    """A `box` method is checked for `ref`, `val` and `box` receivers only, so a unique one counts as `ref`."""
    if isinstance(receiver, Arrow):
        return adapted(receiver.origin, _as_reader(receiver.target))
    if not isinstance(receiver, Group) and plain_cap(receiver) in ("iso", "trn"):
        return with_form(receiver, "ref")
    return receiver
