"""What a type name means at a point in a program."""

from __future__ import annotations

from collections.abc import Callable

from covary.pony.problems import Located, Problems
from covary.pony.syntax import ast
from covary.pony.syntax.lexer import Token
from covary.pony.types.model import Entity, Nominal, Type, TypeParameter


class Package:
    """A library package. `load` defines one of `names` the first time that it is asked for."""

    def __init__(self, name: str, names: list[str], load: Callable[[str], Entity]) -> None:
        self.name = name
        self.names = dict.fromkeys(names)
        self._load = load
        self._entities: dict[str, Entity] = {}

    def find(self, name: str) -> Entity | None:
        if name not in self._entities and name in self.names:
            self._entities[name] = self._load(name)
        return self._entities.get(name)


class Unit:
    """One source text: the names that it can see, and what reading its types leaves to check.

    Only the reader's code is `checked`; other text is taken to be right. Its queues hold generic types whose
    arguments must meet constraints, lambda types and type parameters yet to be read, and `restated` capabilities
    that were written on a type parameter.
    """

    def __init__(self, problems: Problems, builtin: Package, package: str = "", checked: bool = False) -> None:
        self.problems = problems
        self.builtin = builtin
        self.package = package
        self.checked = checked
        # How many definitions are being read for each other's sake.
        self.depth = 0
        self.entities: dict[str, Entity] = {}
        self.imports: list[Package] = [builtin]
        self.aliases: dict[str, Package] = {}
        self.elsewhere: Callable[[str], Entity | None] | None = None
        self.obligations: list[tuple[Located, Nominal]] = []
        self.lambda_types: list[Entity] = []
        self.type_parameters: list[tuple[ast.TypeParameter, TypeParameter]] = []
        self.restated: list[tuple[Token, TypeParameter]] = []
        # What aliases stand for where they are written with another capability than their own.
        self.recapped: set[Type] = set()
        # What aliases stand for, and the tuples that are spelt out in a union or as a type argument.
        self.renamed: set[Type] = set()
        self.spelt_tuples: set[Type] = set()
        # What aliases stand for where they are written after the name of a package.
        self.qualified: set[Type] = set()
        self.mentioned: set[TypeParameter] = set()
        # Where each parameter, or a copy of it, is written.
        self.mentions: dict[TypeParameter, list[Located]] = {}
        self.places: dict[Entity | TypeParameter, Located] = {}

    def find(self, name: str, beyond: bool = True) -> Entity | None:
        if found := self.entities.get(name):
            return found
        if name[0] != "_":
            for package in self.imports:
                if name in package.names:
                    return package.find(name)
        return self.elsewhere(name) if self.elsewhere and beyond else None

    def builtin_type(self, name: str) -> Nominal:
        entity = self.builtin.find(name)
        assert entity
        return Nominal(entity, (), entity.cap)


class TypeScope:
    """`owner` is the enclosing named type. Inside a lambda type, the parameter `this` stands for its receiver."""

    __slots__ = ("owner", "parameters", "this", "unit")

    def __init__(self, unit: Unit, parameters: dict[str, TypeParameter] | None = None) -> None:
        self.unit = unit
        self.parameters = parameters or {}
        self.owner: Entity | None = None
        self.this: TypeParameter | None = None

    def nested(self) -> TypeScope:
        inner = TypeScope(self.unit, dict(self.parameters))
        inner.owner, inner.this = self.owner, self.this
        return inner

    def find(self, name: str) -> Entity | TypeParameter | None:
        return self.parameters.get(name) or self.unit.find(name)
