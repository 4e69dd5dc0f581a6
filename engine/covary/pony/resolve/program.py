"""The declarations of a module, read and checked. Bodies come later."""

from typing import NamedTuple

from covary.pony.problems import Stage
from covary.pony.resolve.aliases import check_recursion
from covary.pony.resolve.entities import Definition, blank_entity
from covary.pony.resolve.imports import apply_uses, check_type_names
from covary.pony.resolve.lowering import lower
from covary.pony.resolve.scopes import TypeScope, Unit
from covary.pony.resolve.shapes import check_shape
from covary.pony.syntax import ast
from covary.pony.syntax.identifiers import folded
from covary.pony.types.model import Type
from covary.pony.wording import declarations as say


class ForeignFunction(NamedTuple):
    node: ast.Foreign
    guard: ast.Expr | None
    parameters: list[Type]
    result: Type


class Program:
    def __init__(self, module: ast.Module, unit: Unit) -> None:
        self.unit = unit
        self.foreign: dict[str, list[ForeignFunction]] = {}
        apply_uses(module.uses, unit)
        check_type_names(module.entities, unit)
        entities = [blank_entity(node, unit.package) for node in module.entities]
        for node, entity in zip(module.entities, entities, strict=True):
            unit.entities.setdefault(entity.name, entity)
            unit.places[entity] = node
        scope = TypeScope(unit)
        self.definitions = [
            Definition(node, scope, entity) for node, entity in zip(module.entities, entities, strict=True)
        ]
        for use in module.uses:
            if isinstance(use.target, ast.Foreign):
                self.declare_foreign(use.target, use.guard, scope)
        for definition in self.definitions:
            check_shape(definition, unit.problems)
        check_recursion([entity for entity in entities if entity.kind == "type"], unit)

    def declare_foreign(self, node: ast.Foreign, guard: ast.Expr | None, scope: TypeScope) -> None:
        seen: set[str] = set()
        for parameter in node.parameters:
            name = parameter.name.text
            if folded(name) in seen and name != "_":
                scope.unit.problems.add(Stage.SCOPE, parameter, say.NAME_IN_USE, name=name)
            seen.add(folded(name))
        parameters = [lower(parameter.type, scope) for parameter in node.parameters if parameter.type]
        self.foreign.setdefault(node.name, []).append(
            ForeignFunction(node, guard, parameters, lower(node.result, scope))
        )
