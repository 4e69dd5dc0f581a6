"""Resolves a declaration of the library. It has no bodies, macros or mistakes, and its paths are absolute."""

from __future__ import annotations

from typing import TYPE_CHECKING

from covary.rust.syntax import ast
from covary.rust.syntax.defs import PRIMITIVES, STATIC, Def, DefKind

if TYPE_CHECKING:
    from collections.abc import Callable

    Finder = Callable[[list[str]], tuple[Def, int]]

_PARAMETER_KINDS: dict[str, DefKind] = {"lifetime": "lifetime", "type": "type_param", "const": "const_param"}


def resolve_library_item(definition: Def, node: ast.Item, find: Finder) -> None:
    """Also makes the item's generic parameters, fields and variants.

    `find` gives the item that a path starts with, and the number of segments that takes.
    """
    node.definition = definition
    walker = _Walker(definition, find)
    parent = definition.parent
    if parent and parent.kind in ("trait", "impl"):
        walker.names = {param.name: param.definition for param in parent.generics.params if param.definition}
        walker.self_owner = parent
    walker.item(node)


class _Walker:
    def __init__(self, owner: Def, find: Finder) -> None:
        self.owner = self.self_owner = owner
        self.find = find
        self.names: dict[str, Def] = {}

    def item(self, node: ast.Item) -> None:
        if isinstance(node, (ast.Const, ast.Static)):
            self.type(node.type)
            return
        assert isinstance(node, (ast.Function, ast.Impl, ast.Trait, ast.TypeAlias, ast.Struct, ast.Enum))
        self.generics(node.generics)
        if isinstance(node, ast.Function):
            for param in node.params:
                self.type(param.type)
            self.type(node.output)
        elif isinstance(node, ast.Impl):
            if node.trait:
                self.path(node.trait)
            self.type(node.self_type)
        elif isinstance(node, ast.Trait):
            self.bounds(node.supertraits)
        elif isinstance(node, ast.TypeAlias):
            self.bounds(node.bounds)
            self.type(node.type)
        elif isinstance(node, ast.Struct):
            self.fields(self.owner, node.fields)
        else:
            for variant in node.variants:
                self.fields(self.member(self.owner, "variant", variant), variant.fields)
                self.argument(variant.discriminant)

    def member(self, owner: Def, kind: DefKind, node: ast.Item) -> Def:
        private = kind == "field" and owner.kind != "variant" and node.visibility is None
        found = Def(kind, node.name, owner, node, visibility=owner.parent if private else None, is_local=False)
        found.index = len(owner.members)
        owner.members.append(found)
        node.definition = found
        return found

    def fields(self, owner: Def, fields: list[ast.FieldDecl]) -> None:
        for field in fields:
            self.member(owner, "field", field)
            self.type(field.type)

    def declare(self, params: list[ast.GenericParam]) -> None:
        for index, param in enumerate(params):
            found = Def(_PARAMETER_KINDS[param.kind], param.name, self.owner, param, is_local=False)
            found.index = index
            param.definition = self.names[param.name] = found

    def generics(self, generics: ast.Generics) -> None:
        self.declare(generics.params)
        for param in generics.params:
            self.bounds(param.bounds)
            self.type(param.type)
            self.argument(param.default)
        for predicate in generics.where:
            self.declare(predicate.binder)
            self.argument(predicate.subject)
            self.bounds(predicate.bounds)

    def bounds(self, bounds: list[ast.Bound]) -> None:
        for bound in bounds:
            if isinstance(bound, ast.TraitBound):
                self.declare(bound.binder)
                self.path(bound.path)
            elif isinstance(bound, ast.Lifetime):
                self.argument(bound)
            else:
                for captured in bound.args:
                    self.path(captured) if isinstance(captured, ast.Path) else self.argument(captured)

    def argument(self, node: ast.Lifetime | ast.Type | ast.AnonConst | None) -> None:
        if isinstance(node, ast.Lifetime):
            node.res = STATIC if node.name == "'static" else self.names.get(node.name)
        elif isinstance(node, ast.AnonConst):
            node.definition = Def("anon_const", "", self.owner, node, is_local=False)
            if isinstance(node.body, ast.PathExpr):
                self.path(node.body.path)
        else:
            self.type(node)

    def type(self, node: ast.Type | None) -> None:
        if isinstance(node, ast.PathType):
            self.path(node.path)
        elif isinstance(node, ast.RefType):
            self.argument(node.lifetime)
            self.type(node.target)
        elif isinstance(node, ast.PointerType):
            self.type(node.target)
        elif isinstance(node, ast.SliceType):
            self.type(node.element)
        elif isinstance(node, ast.ArrayType):
            self.type(node.element)
            self.argument(node.length)
        elif isinstance(node, ast.TupleType):
            for element in node.elements:
                self.type(element)
        elif isinstance(node, (ast.DynType, ast.ImplType)):
            self.bounds(node.bounds)
        elif isinstance(node, ast.FnType):
            self.declare(node.binder)
            for written in (*node.inputs, node.output):
                self.type(written)

    def path(self, path: ast.Path) -> None:
        self.type(path.qself)
        path.scope = self.owner.module
        first = path.segments[0].name
        if first == "Self" and first not in self.names:
            self.names[first] = Def("self_type", first, self.self_owner, is_local=False)
        if path.trait_length:
            path.res, path.resolved = self.find([segment.name for segment in path.segments[: path.trait_length + 1]])
        elif path.qself is None:
            if found := self.names.get(first) or PRIMITIVES.get(first):
                path.res, path.resolved = found, 1
            else:
                path.res, path.resolved = self.find([segment.name for segment in path.segments])
        for segment in path.segments:
            if segment.args:
                self.arguments(segment.args)

    def arguments(self, written: ast.GenericArgs) -> None:
        for index, argument in enumerate(written.args):
            if isinstance(argument, ast.PathType):
                named = self.names.get(argument.path.segments[0].name)
                if named and named.kind == "const_param":
                    argument = ast.AnonConst(argument.span, ast.PathExpr(argument.span, argument.path))
                    written.args[index] = argument
            self.argument(argument)
        for constraint in written.constraints:
            if constraint.args:
                self.arguments(constraint.args)
            self.type(constraint.value)
            self.bounds(constraint.bounds)
