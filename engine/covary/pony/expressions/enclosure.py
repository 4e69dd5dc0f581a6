"""A closure is a generic class of its own, into which ponyc writes the types of its site afresh."""

from collections.abc import Iterable
from functools import partial

from covary.pony.expressions.body import Body
from covary.pony.expressions.writable import require_writable
from covary.pony.problems import Located
from covary.pony.types.display import show
from covary.pony.types.forms import aliased
from covary.pony.types.model import Arrow, Group, Nominal, Type, TypeParameter, Variable, singles
from covary.pony.types.viewpoints import adapted
from covary.pony.wording import expressions as say


class Enclosure:
    """`parameters` are the closure's copies of the type parameters in scope, and `arguments` what it passes them."""

    def __init__(self, body: Body, where: Located, in_scope: Iterable[TypeParameter]) -> None:
        self._body = body
        self._where = where
        self.arguments: list[Type] = []
        self._copies: dict[TypeParameter, TypeParameter] = {}
        for parameter in in_scope:
            root = parameter.root
            if root.constraint:
                self._refuse_aliases(root.constraint)
            constraint = partial(self._rewritten, root.constraint) if root.constraint else None
            self._copies[root] = TypeParameter(root.name, constraint, root)
            self.arguments.append(parameter.afresh())
        self.parameters = tuple(self._copies.values())

    def declared(self, found: Type) -> Type:
        """A type that was written for a capture, or in the signature of a partially applied method."""
        self._refuse_aliases(found)
        require_writable(self._body, self._where, found)
        return self._rewritten(found)

    def captured(self, value: Type, listed: bool) -> Type:
        """The type of a field that holds an alias of `value`."""
        if listed and _mixes_operators(value):
            self._body.give_up(self._where, say.MIXED_CAPTURE)
        for single in singles(value):
            for argument in single.arguments if isinstance(single, Nominal) else ():
                self._refuse_aliases(argument)
        require_writable(self._body, self._where, value)
        return self._rewritten(aliased(value))

    def _refuse_aliases(self, found: Type) -> None:
        """ponyc writes an alias again by its bare name, without a capability or a package."""
        unit = self._body.checker.unit
        for single in singles(found) if unit.recapped or unit.qualified else ():
            if found in unit.qualified or single in unit.qualified:
                self._body.give_up(self._where, say.FOREIGN_ALIAS_IN_CLOSURE)
            if single in unit.recapped:
                self._body.give_up(self._where, say.ALIAS_IN_CLOSURE.format(type=show(single)))
            for argument in single.arguments if isinstance(single, Nominal) else ():
                self._refuse_aliases(argument)

    def _rewritten(self, found: Type) -> Type:
        """Each type parameter loses its modifier."""
        if isinstance(found, Variable):
            return Variable(self._copies.get(found.parameter.root, found.parameter))
        if isinstance(found, Arrow):
            origin = found.origin
            return adapted(
                origin if isinstance(origin, str) else self._rewritten(origin), self._rewritten(found.target)
            )
        if isinstance(found, Group):
            return Group(found.operator, tuple(map(self._rewritten, found.members)))
        return found._replace(arguments=tuple(map(self._rewritten, found.arguments)))


def _mixes_operators(found: Type) -> bool:
    return isinstance(found, Group) and any(
        isinstance(member, Group) and ({found.operator, member.operator} == {"|", "&"} or _mixes_operators(member))
        for member in found.members
    )
