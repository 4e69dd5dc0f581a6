"""Lambdas and object literals. Each defines a type, whose fields are what it captures."""

from dataclasses import replace
from functools import partial
from typing import NamedTuple

from covary.pony.expressions import inherited, literals, references
from covary.pony.expressions.body import Body, Use
from covary.pony.expressions.closure_types import Held, Shape, create, decide_kind, expected_shape, require_sendable
from covary.pony.expressions.enclosure import Enclosure
from covary.pony.expressions.widening import widened
from covary.pony.expressions.writable import require_writable
from covary.pony.flow.facts import Site
from covary.pony.flow.methods import collect_members, resolve_methods
from covary.pony.problems import Abandoned, Located, Stage
from covary.pony.resolve.entities import Definition
from covary.pony.resolve.scopes import TypeScope
from covary.pony.resolve.shapes import check_shape, finish_reading
from covary.pony.resolve.traits import check_inheritance
from covary.pony.syntax import ast, sugar
from covary.pony.syntax.identifiers import check_spelling
from covary.pony.types import inheritance
from covary.pony.types.forms import aliased
from covary.pony.types.model import Entity, Field, Type, Variable, builtin_name
from covary.pony.types.substitution import instantiated
from covary.pony.wording import expressions as say


class Intake(NamedTuple):
    """A value that the site hands to the closure. Without a `declared` type it takes the value's."""

    name: str
    where: Located
    value: ast.Expr
    declared: Type | None


class Closure(NamedTuple):
    definition: Definition
    enclosure: Enclosure
    intakes: list[Intake]


def closure(body: Body, node: ast.Lambda | ast.Object, use: Use) -> Type:
    if body.inherited:
        inherited.check_closure(body, node)
    known = body.checker.closures.get(node)
    made = known or _define(body, node, use)
    entity = made.definition.entity
    fields = []
    for name, where, value, declared in made.intakes:
        found = literals.settle(body, body.value(value, Use(declared)), declared)
        if not declared:
            declared = aliased(found) if name == "_" else made.enclosure.captured(found, listed=True)
        found = widened(body, value, found, declared)
        if name != "_" and name not in entity.declared:
            entity.declared[name] = partial(Field, "var", name, declared)
        fields.append(Held(name, declared, where, value, found))
    if not known:
        entity.known_names = None
        body.checker.closures[node] = made
        require_sendable(body, entity, fields)
        errors = body.problems.count(Stage.TYPES)
        body.checker.check_type(made.definition)
        if body.problems.count(Stage.TYPES) > errors:
            raise Abandoned
    return create(body, entity, list(map(body.as_inherited, made.enclosure.arguments)), fields, node)


def _define(body: Body, node: ast.Lambda | ast.Object, use: Use) -> Closure:
    site, problems = body.facts.sites[node], body.problems
    errors = len(problems.found)
    enclosure = Enclosure(body, node, site.scope.parameters.values())
    scope = TypeScope(site.scope.unit, {each.name: each for each in enclosure.parameters})
    if isinstance(node, ast.Lambda):
        definition, cap = _define_lambda(body, node, scope, use)
        captures = node.captures
    else:
        definition, captures = _anonymous(node.entity, "object", scope), []
        cap = node.entity.cap.kind if node.entity.cap else ""
        has_constructor = any(method.kind == "new" for method in node.entity.methods)
        if has_constructor or "create" in inheritance.member_names(definition.entity):
            body.give_up(node, say.CONSTRUCTOR_IN_OBJECT)
    entity, written = definition.entity, definition.node
    members = collect_members(definition, site, captures)
    resolve_methods(definition, members, body.facts)
    intakes = _intakes(body, definition, captures, members.captured, site, enclosure)
    is_actor = any(method.kind == "be" for method in written.methods)
    decide_kind(entity, cap, any(intake.name != "_" for intake in intakes), is_actor)
    if is_actor and cap not in ("", "tag"):
        body.report(written.cap or node, say.OBJECT_ACTOR_CAPABILITY)
    if entity.kind == "primitive":
        definition.add_equality()
    entity.known_names = None
    check_shape(definition, problems)
    finish_reading(scope.unit)
    if len(problems.found) == errors:
        check_inheritance([definition], problems, body.subtyping)
    if len(problems.found) > errors:
        raise Abandoned
    return Closure(definition, enclosure, intakes)


def _anonymous(node: ast.Entity, name: str, scope: TypeScope) -> Definition:
    entity = Entity("class", name, "ref")
    definition = Definition(node, scope, entity)
    entity.anonymous, entity.parameters = True, tuple(scope.parameters.values())
    return definition


def _define_lambda(body: Body, node: ast.Lambda, scope: TypeScope, use: Use) -> tuple[Definition, str]:
    method, cap = node.method, node.cap.kind if node.cap else "val" if node.method.bare else ""
    shape = expected_shape(use.expected, len(method.parameters), method.cap.kind if method.cap else "", cap)
    written = ast.like(method, replace(method))
    definition = _anonymous(
        ast.like(node, ast.Entity("object", None, method.name, [], None, [], [written])), method.name.text, scope
    )
    definition.entity.bare = method.bare
    _complete_signature(body, definition, written, shape)
    # A result that is written counts by its name, so an alias of `None` does not.
    if method.result:
        gives_none = isinstance(method.result, ast.NamedType) and method.result.name.text == "None"
    else:
        gives_none = builtin_name(body.subtyping.simplified(definition.method(written).result)) == "None"
    if written.body and gives_none:
        written.body = sugar.ending_in_none(written.body)
    return definition, cap or (shape.cap if shape else "")


def _complete_signature(body: Body, definition: Definition, node: ast.Method, shape: Shape | None) -> None:
    method = definition.method(node)
    model = shape and instantiated(shape.method, map(Variable, method.type_parameters))
    parameters = list(method.parameters)
    for index, written in enumerate(node.parameters):
        if written.name.text != "_":
            check_spelling(written.name, "parameter", body.problems)
        if written.type and written.name.text != "_":
            continue
        if not model or index >= len(model.parameters):
            body.fail(written, say.UNTYPED_LAMBDA_PARAMETER, name=written.name.text)
        given = model.parameters[index]
        require_writable(body, written, given.type)
        parameters[index] = given._replace(
            name=given.name if written.name.text == "_" else written.name.text, node=written
        )
    method = method._replace(parameters=tuple(parameters))
    if model:
        cap = method.cap if node.cap or model.cap == "@" else model.cap
        method = method._replace(cap=cap, result=method.result if node.result else model.result)
        require_writable(body, node, method.result)
    definition.restate(node, method)


def _intakes(
    body: Body,
    definition: Definition,
    captures: list[ast.Capture],
    implied: list[ast.Name],
    site: Site,
    enclosure: Enclosure,
) -> list[Intake]:
    found = []
    for field in definition.node.fields:
        if field.kind == "embed":
            body.fail(field.value or field, say.EMBED_NEEDS_CONSTRUCTOR)
        if field.value:
            site.walker.visit_late(site, field.value)
            found.append(Intake(field.name.text, field, field.value, definition.field(field).type))
    variables = list(implied)
    for capture in captures:
        if capture.value:
            declared = enclosure.declared(body.facts.written[capture.type]) if capture.type else None
            found.append(Intake(capture.name.text, capture, capture.value, declared))
        elif capture.name.text != "_":
            variables.append(ast.like(capture, ast.Name(capture.name.text)))
    for name in variables:
        binding = site.frame.find(name.text)
        if not binding:
            site.walker.unknown(name, name.text)
        elif site.walker.check_capture(name, binding, site):
            site.walker.visit_late(site, name)
            member = inheritance.member(body.owner, name.text) if binding.is_member else None
            whole = member.type if isinstance(member, Field) else references.local_of(body, name, binding).type
            found.append(Intake(name.text, name, name, enclosure.captured(whole, listed=name not in implied)))
    return found
