"""What lambdas, object literals and partial applications share: how they get a capability, and take values in."""

from functools import partial
from typing import NamedTuple

from covary.pony.capabilities import is_subtype as is_subcap
from covary.pony.expressions.body import Body
from covary.pony.expressions.mismatch import bind
from covary.pony.problems import Abandoned, Located
from covary.pony.resolve.shapes import constructor_sends, unsendable
from covary.pony.syntax import ast
from covary.pony.types import inheritance
from covary.pony.types.constraints import violation_in
from covary.pony.types.forms import is_sendable
from covary.pony.types.model import Entity, Group, Method, Nominal, Parameter, Type, Variable, target_of
from covary.pony.types.substitution import Substitution
from covary.pony.wording import expressions as say


class Shape(NamedTuple):
    """A one-method interface that the context would accept, and the capability that it wants of it."""

    method: Method
    cap: str


class Held(NamedTuple):
    """A field of a closure, and the value that the site gives it."""

    name: str
    type: Type
    where: Located
    node: ast.Expr
    value: Type


def expected_shape(expected: Type | None, arity: int, receiver_cap: str = "", object_cap: str = "") -> Shape | None:
    shapes = _shapes(expected) if expected else []
    if len(shapes) > 1:
        shapes = [
            shape
            for shape in shapes
            if len(shape.method.parameters) == arity
            and (receiver_cap in ("", "@") or (shape.method.cap != "@" and is_subcap(shape.method.cap, receiver_cap)))
            and (not object_cap or is_subcap(object_cap, shape.cap))
        ]
    if len(shapes) != 1:
        return None
    return shapes[0]._replace(cap="") if shapes[0].cap[0] == "#" else shapes[0]


def _shapes(expected: Type) -> list[Shape]:
    end = target_of(expected)
    if isinstance(end, Group):
        return [shape for member in end.members for shape in _shapes(member)] if end.operator in "|&" else []
    if isinstance(end, Variable):
        return _shapes(end.parameter.bound) if end.parameter.bound else []
    names = inheritance.member_names(end.entity) if end.entity.kind == "interface" else {}
    only = inheritance.method(end.entity, next(iter(names))) if len(names) == 1 else None
    return [Shape(Substitution.within(end).method(only), end.cap)] if only else []


def decide_kind(entity: Entity, cap: str, has_fields: bool, has_behaviours: bool = False) -> None:
    if has_behaviours:
        entity.kind, entity.cap = "actor", "tag"
    elif not has_fields and cap in ("", "val", "box", "tag"):
        entity.kind, entity.cap = "primitive", "val"
    else:
        entity.kind, entity.cap = "class", cap or "ref"


def require_sendable(body: Body, entity: Entity, fields: list[Held]) -> None:
    for held in fields if constructor_sends(entity.kind, entity.cap) else ():
        if not is_sendable(held.type):
            unsendable(body.problems, held.where, held.name, held.type)
            raise Abandoned


def create(body: Body, entity: Entity, arguments: list[Type], fields: list[Held], node: ast.Expr) -> Type:
    """Pass the values to the closure's constructor."""
    made = Nominal(entity, tuple(map(body.narrowed, arguments)), entity.cap, "^")
    body.note("type", node, made)
    if fault := violation_in(made, body.subtyping):
        body.fail(node, say.PLAINLY, what=fault.describe())
    if "create" not in entity.fallbacks:
        entity.fallbacks["create"], entity.known_names = partial(_constructor, entity, fields), None
    substitute = Substitution.within(made, made._replace(cap="ref", modifier=""))
    for held in fields:
        bind(body, held.node, held.value, substitute(held.type), held.node, say.CAPTURE_MISMATCH, name=held.name)
    if entity.kind != "actor":
        body.constructions[node] = [held.value for held in fields]
    if entity.kind != "primitive":
        body.new_objects.add(node)
    return made


def _constructor(entity: Entity, fields: list[Held]) -> Method:
    parameters = tuple([Parameter("_", held.type) for held in fields if held.name != "_"])
    return Method("new", "create", entity.cap, (), parameters, entity.instance(modifier="^"), False)
