"""Resolving every method of a type."""

from covary.limits import FLOW_WORK
from covary.pony.flow.facts import Facts, Site
from covary.pony.flow.names import Members
from covary.pony.flow.walker import Walker
from covary.pony.problems import Located, Stage
from covary.pony.resolve.entities import Definition
from covary.pony.syntax import ast
from covary.pony.syntax.lexer import Token
from covary.pony.wording import declarations as say


def collect_members(
    definition: Definition, site: Site | None = None, captures: list[ast.Capture] | None = None
) -> Members:
    node, unit = definition.node, definition.scope.unit
    members = Members(definition.entity, node, site)
    named: list[tuple[Token, str, Located]] = [(c.name, "var", c) for c in captures or () if c.name.text != "_"]
    named += [(field.name, field.kind, field) for field in node.fields]
    named += [(method.name, "method", method) for method in definition.methods]
    for name, kind, where in named:
        if members.frame.clash(name.text) or name.text in unit.aliases:
            unit.problems.add(Stage.SCOPE, name, say.NAME_IN_USE, name=name.text)
        else:
            members.add(name.text, kind, where)
    return members


def resolve_methods(definition: Definition, members: Members, facts: Facts) -> None:
    initialisers: list[ast.Expr] = [
        ast.like(field, ast.Assign(ast.like(field, ast.Name(field.name.text)), field.value))
        for field in definition.node.fields
        if field.value
    ]
    constructors = sum(method.kind == "new" for method in definition.node.methods)
    FLOW_WORK.enforce(constructors * sum(10 * (field.end - field.start) for field in definition.node.fields))
    for method in definition.methods:
        body = method.body
        if body and method.kind == "new":
            body = ast.like(body, ast.Seq([*initialisers, *body.items]))
        Walker(members, method, definition.method_and_scope(method)[1], facts).walk(body)
