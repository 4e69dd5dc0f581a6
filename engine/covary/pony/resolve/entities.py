"""Type definitions, from their syntax."""

from collections.abc import Callable
from functools import partial

from covary.pony.resolve.lowering import declare_type_parameters, lower, lower_method
from covary.pony.resolve.scopes import TypeScope, Unit
from covary.pony.syntax import ast, sugar
from covary.pony.syntax.lexer import Token
from covary.pony.types.model import Entity, Field, Member, Method, Parameter

RUNTIME_HOOK = "runtime_override_defaults"
_DEFAULT_CAPS = {"primitive": "val", "actor": "tag", "type": ""}
_DEFAULT_CONSTRUCTORS = {"class": "iso", "struct": "iso", "primitive": "val", "actor": "tag"}


def blank_entity(node: ast.Entity, package: str) -> Entity:
    return Entity(
        node.kind, node.name.text, node.cap.kind if node.cap else _DEFAULT_CAPS.get(node.kind, "ref"), package
    )


class Definition:
    """An entity beside the syntax it came from. Members are lowered when first asked for."""

    def __init__(self, node: ast.Entity, outer: TypeScope, entity: Entity | None = None) -> None:
        self.node = node
        self.entity = entity = entity or blank_entity(node, outer.unit.package)
        entity.annotations = node.annotations
        entity.parameters, self.scope = declare_type_parameters(node.type_parameters, outer.nested())
        self.scope.owner = None if node.kind == "object" else entity
        self._methods: dict[ast.Method, tuple[Method, TypeScope]] = {}
        if node.provides:
            entity.find_provided = partial(
                lower, node.provides, self.scope, False, entity if node.kind == "type" else None
            )
        for field in node.fields:
            entity.declared.setdefault(field.name.text, partial(self.field, field))
        self.methods = list(node.methods)
        has_constructor = any(method.kind == "new" or method.name.text == "create" for method in node.methods)
        if node.kind in _DEFAULT_CONSTRUCTORS and not has_constructor and "create" not in entity.declared:
            self.methods.append(_default_constructor(node))
        for method in self.methods:
            entity.declared.setdefault(method.name.text, partial(self.method, method))
        if entity.kind == "primitive":
            self.add_equality()
        elif entity.kind == "actor" and entity.name == "Main":
            entity.declared.setdefault(RUNTIME_HOOK, self._runtime_hook)

    def restate(self, node: ast.Method, method: Method) -> None:
        """Complete the signature of a lambda."""
        self._methods[node] = method, self.method_and_scope(node)[1]

    def add_equality(self) -> None:
        self.entity.fallbacks = identity_tests(self.entity, self.scope.unit)

    def field(self, node: ast.Field) -> Field:
        return Field(node.kind, node.name.text, lower(node.type, self.scope))

    def method(self, node: ast.Method) -> Method:
        return self.method_and_scope(node)[0]

    def method_and_scope(self, node: ast.Method) -> tuple[Method, TypeScope]:
        if node not in self._methods:
            self._methods[node] = lower_method(node, self.entity, self.scope)
        return self._methods[node]

    def _runtime_hook(self) -> Method:
        options, nothing = map(self.scope.unit.builtin_type, ("RuntimeOptions", "None"))
        return Method("fun", RUNTIME_HOOK, "@", (), (Parameter("rto", options),), nothing, False)


def identity_tests(primitive: Entity, unit: Unit) -> dict[str, Callable[[], Member]]:
    return {name: partial(_identity_test, primitive, unit, name) for name in ("eq", "ne")}


def _identity_test(primitive: Entity, unit: Unit, name: str) -> Method:
    itself, boolean = primitive.instance("val"), unit.builtin_type("Bool")
    # A literal begins as a class, and ponyc leaves it that default capability.
    that = Parameter("that", primitive.instance("ref") if primitive.anonymous else itself)
    return Method("fun", name, "box", (), (that,), boolean, False, (itself,))


def is_default_constructor(node: ast.Method) -> bool:
    return node.kind == "new" and node.name.start == node.start


def _default_constructor(owner: ast.Entity) -> ast.Method:
    cap = _DEFAULT_CONSTRUCTORS[owner.kind]
    name, body = sugar.word("create", owner), ast.like(owner, ast.Seq([sugar.nothing(owner)]))
    return ast.like(owner, ast.Method("new", Token(cap, cap, owner.start, owner.start), name, [], [], None, name, body))
