"""Strings, Booleans and `__loc`."""

from functools import partial

from covary.pony.expressions.body import Body, Use
from covary.pony.resolve.entities import identity_tests
from covary.pony.syntax import ast
from covary.pony.types import inheritance
from covary.pony.types.model import Entity, Member, Method, Nominal, Type


def constant(body: Body, node: ast.Constant, use: Use) -> Type:
    found = body.builtin(node.type)
    return _location(body, found.entity) if node.type == "SourceLoc" and not _is_default(body, node) else found


def _is_default(body: Body, node: ast.Constant) -> bool:
    """A default argument stands for the place of each call, so only the interface is known."""
    written = body.method.node.parameters if body.in_default and body.method.node else ()
    return any(parameter.default and parameter.default.items[0] is node for parameter in written)


def _location(body: Body, interface: Entity) -> Nominal:
    """Each `__loc` is a primitive of its own, which answers even as a `tag`."""
    entity = Entity("primitive", "__loc", "val")
    entity.anonymous = True
    made = entity.instance("val", "^")

    def member(name: str) -> Member:
        promised = inheritance.method(interface, name)
        return promised._replace(cap="tag", node=None) if promised else Method("new", name, "val", (), (), made, False)

    entity.declared = {name: partial(member, name) for name in (*inheritance.member_names(interface), "create")}
    entity.fallbacks = identity_tests(entity, body.checker.unit)
    return made
