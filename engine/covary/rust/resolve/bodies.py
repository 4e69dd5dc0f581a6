"""Resolves expressions and blocks. Each function gives the node to keep, which differs where a macro was called."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from covary.rust.macros.catalogue import Macro
from covary.rust.resolve import expansion, items, jumps, paths, patterns, signatures
from covary.rust.resolve.collect import Collector
from covary.rust.resolve.scopes import Scope
from covary.rust.resolve.state import BODY_SIZE, Exit
from covary.rust.syntax import ast
from covary.rust.wording import resolve as say

if TYPE_CHECKING:
    from collections.abc import Callable

    from covary.rust.resolve.state import Resolver, Restriction

# These become several expressions, or a body of their own.
_SIZES: dict[type, int] = dict.fromkeys((ast.Closure, ast.AsyncBlock, ast.Try, ast.For), BODY_SIZE)


def resolve(r: Resolver, node: ast.Expr) -> ast.Expr:
    r.grow(_SIZES.get(type(node), 1), node.span)
    visit = _VISITORS.get(type(node))
    return (visit(r, node) or node) if visit else node


def resolve_constant_body(r: Resolver, node: ast.Expr, restriction: Restriction | None) -> ast.Expr:
    outer = r.constant_floor, r.restriction, r.in_async
    r.constant_floor, r.restriction, r.in_async = r.tick(), restriction or r.restriction, False
    r.exits.append(Exit("item", None, r.position))
    node = resolve(r, node)
    r.exits.pop()
    r.constant_floor, r.restriction, r.in_async = outer
    return node


def resolve_block(r: Resolver, node: ast.Block) -> None:
    outside, scope, textual = len(r.trail), r.scope, r.textual
    if node.label:
        r.exits.append(Exit("block", node, r.tick()))
    if not _expand_plain_statements(r, node.statements):
        inner = r.scope = Scope("block", "", scope, node, node.span)
        inner.position = r.tick()
        Collector(r).run(node.statements, inner)
        if not (inner.items or inner.imports or inner.globs):
            r.scope = scope
    kept: list[ast.Statement] = []
    for statement in node.statements:
        if isinstance(statement, ast.ExprStatement):
            statement.expr = resolve(r, statement.expr)
            kept.append(statement)
        elif isinstance(statement, ast.Let):
            _let(r, statement)
            kept.append(statement)
        elif isinstance(statement, ast.Item):
            if isinstance(statement.definition, Macro):
                statement.definition.position = r.tick()
            items.resolve_item(r, statement)
    if kept and isinstance(last := kept[-1], ast.ExprStatement) and not last.semicolon and last is node.statements[-1]:
        node.tail = last.expr
        kept.pop()
    elif node.tail:
        node.tail = resolve(r, node.tail)
    node.statements = kept
    if node.label:
        r.exits.pop()
    r.forget(outside)
    r.scope, r.textual = scope, textual


def _expand_plain_statements(r: Resolver, statements: list[ast.Statement]) -> bool:
    """Whether the block has no items, as most do not. If so, its standard macros are made expressions."""
    calls = []
    for index, statement in enumerate(statements):
        if isinstance(statement, ast.MacroStatement):
            path = statement.call.path
            if len(path.segments) > 1 or r.textual.find(path.segments[0].name):
                return False
            if not r.is_standard_expression(statement.call, r.scope):
                return False
            calls.append((index, statement))
        elif isinstance(statement, ast.Item):
            return False
    for index, call in calls:
        statements[index] = ast.ExprStatement(call.span, ast.MacroExpr(call.span, call.call), call.semicolon)
    return True


def _let(r: Resolver, node: ast.Let) -> None:
    node.type = node.type and signatures.resolve_type(r, node.type)
    node.value = node.value and resolve(r, node.value)
    if node.otherwise:
        resolve_block(r, node.otherwise)
    node.pattern = patterns.bind(r, node.pattern)


def _path(r: Resolver, node: ast.PathExpr) -> None:
    signatures.resolve_path(r, node.path, paths.VALUE)


def _operand(r: Resolver, node: ast.Unary | ast.Borrow | ast.Try) -> None:
    node.operand = resolve(r, node.operand)


def _binary(r: Resolver, node: ast.Binary) -> None:
    node.left = resolve(r, node.left)
    node.right = resolve(r, node.right)


def _assign(r: Resolver, node: ast.Assign) -> None:
    node.target = resolve(r, node.target) if node.operator else _assignee(r, node.target)
    node.value = resolve(r, node.value)


def _assignee(r: Resolver, node: ast.Expr) -> ast.Expr:
    node = expansion.expand_fully(r, node)
    if isinstance(node, (ast.Tuple, ast.Array)):
        node.elements = [_assignee(r, element) for element in node.elements]
    elif isinstance(node, ast.Call):
        node.callee = resolve(r, node.callee)
        node.args = [_assignee(r, argument) for argument in node.args]
    elif isinstance(node, ast.StructExpr):
        signatures.resolve_path(r, node.path, paths.STRUCT)
        for field in node.fields:
            field.value = _assignee(r, field.value)
        if node.base:
            r.error(node.base.span, say.BASE_IN_ASSIGNEE)
            return ast.ErrorExpr(node.span)
    elif not isinstance(node, ast.Underscore):
        return resolve(r, node)
    return node


def _underscore(r: Resolver, node: ast.Underscore) -> ast.Expr:
    r.error(node.span, say.UNDERSCORE_AS_VALUE)
    return ast.ErrorExpr(node.span)


def _cast(r: Resolver, node: ast.Cast) -> None:
    node.operand = resolve(r, node.operand)
    node.type = signatures.resolve_type(r, node.type)


def _call(r: Resolver, node: ast.Call) -> None:
    if isinstance(node.callee, ast.PathExpr):
        signatures.resolve_path(r, node.callee.path, paths.CALLEE)
    else:
        node.callee = resolve(r, node.callee)
    node.args = [resolve(r, argument) for argument in node.args]


def _method_call(r: Resolver, node: ast.MethodCall) -> None:
    node.scope = r.scope
    node.receiver = resolve(r, node.receiver)
    if node.method.args:
        signatures.resolve_arguments(r, node.method.args)
    node.args = [resolve(r, argument) for argument in node.args]


def _field(r: Resolver, node: ast.Field) -> None:
    node.scope = r.scope
    node.operand = resolve(r, node.operand)


def _index(r: Resolver, node: ast.Index) -> None:
    node.operand = resolve(r, node.operand)
    node.index = resolve(r, node.index)


def _range(r: Resolver, node: ast.Range) -> None:
    node.start = node.start and resolve(r, node.start)
    node.end = node.end and resolve(r, node.end)


def _elements(r: Resolver, node: ast.Tuple | ast.Array) -> None:
    node.elements = [resolve(r, element) for element in node.elements]


def _format_arguments(r: Resolver, node: ast.FormatArgs) -> None:
    node.args = [resolve(r, argument) for argument in node.args]


def _repeat(r: Resolver, node: ast.Repeat) -> None:
    node.element = resolve(r, node.element)
    if isinstance(node.length, ast.AnonConst):
        signatures.resolve_constant(r, node.length, "length")


def _struct(r: Resolver, node: ast.StructExpr) -> ast.Expr:
    signatures.resolve_path(r, node.path, paths.STRUCT)
    for field in node.fields:
        field.value = resolve(r, field.value)
    node.base = node.base and resolve(r, node.base)
    if node.rest:
        end = node.span._replace(line=node.span.end_line, column=max(1, node.span.end_column - 1))
        r.error(end, say.MISSING_BASE)
        return ast.ErrorExpr(node.span)
    return node


def _await(r: Resolver, node: ast.Await) -> ast.Expr:
    node.operand = resolve(r, node.operand)
    if r.in_async:
        return node
    r.error(node.operator_span, say.AWAIT_OUTSIDE_ASYNC)
    return ast.ErrorExpr(node.span)


def _const_block(r: Resolver, node: ast.ConstBlock) -> None:
    resolve_constant_body(r, node.block, None)


def _nested_body(r: Resolver, body: ast.Expr, is_async: bool) -> ast.Expr:
    outer, r.in_async = r.in_async, is_async
    r.exits.append(Exit("closure", None, r.position))
    body = resolve(r, body)
    r.exits.pop()
    r.in_async = outer
    return body


def _async_block(r: Resolver, node: ast.AsyncBlock) -> None:
    _nested_body(r, node.block, True)


def _closure(r: Resolver, node: ast.Closure) -> None:
    outside = len(r.trail)
    patterns.bind_params(r, node.params).declare()
    node.output = node.output and signatures.resolve_type(r, node.output)
    node.body = _nested_body(r, node.body, node.is_async)
    r.forget(outside)


def _let_condition(r: Resolver, node: ast.LetCondition) -> None:
    node.value = resolve(r, node.value)
    node.pattern = patterns.bind(r, node.pattern)


def _if(r: Resolver, node: ast.If) -> None:
    outside = len(r.trail)
    node.condition = resolve(r, node.condition)
    resolve_block(r, node.then)
    r.forget(outside)
    node.otherwise = node.otherwise and resolve(r, node.otherwise)


def _match(r: Resolver, node: ast.Match) -> None:
    node.scrutinee = resolve(r, node.scrutinee)
    outside = len(r.trail)
    for arm in node.arms:
        arm.pattern = patterns.bind(r, arm.pattern)
        arm.guard = arm.guard and resolve(r, arm.guard)
        arm.body = resolve(r, arm.body)
        r.forget(outside)


def _loop(r: Resolver, node: ast.Loop | ast.While | ast.For) -> None:
    outside, position = len(r.trail), r.tick()
    if isinstance(node, ast.For):
        node.iterable = resolve(r, node.iterable)
        node.pattern = patterns.bind(r, node.pattern)
    elif isinstance(node, ast.While):
        r.exits.append(Exit("condition", node, position))
        node.condition = resolve(r, node.condition)
        r.exits.pop()
    r.exits.append(Exit("loop", node, position))
    resolve_block(r, node.body)
    r.exits.pop()
    r.forget(outside)


def _break(r: Resolver, node: ast.Break) -> None:
    node.value = node.value and resolve(r, node.value)
    jumps.resolve_break(r, node)


def _return(r: Resolver, node: ast.Return) -> None:
    node.value = node.value and resolve(r, node.value)


def _macro(r: Resolver, node: ast.MacroExpr) -> ast.Expr:
    return resolve(r, expansion.expand_expression(r, node.call))


# A visitor that returns nothing keeps its node.
_VISITORS: dict[type, Callable[[Resolver, Any], ast.Expr | None]] = {
    ast.PathExpr: _path,
    ast.Unary: _operand,
    ast.Borrow: _operand,
    ast.Try: _operand,
    ast.Binary: _binary,
    ast.Assign: _assign,
    ast.Underscore: _underscore,
    ast.Cast: _cast,
    ast.Call: _call,
    ast.MethodCall: _method_call,
    ast.Field: _field,
    ast.Index: _index,
    ast.Range: _range,
    ast.Tuple: _elements,
    ast.Array: _elements,
    ast.FormatArgs: _format_arguments,
    ast.Repeat: _repeat,
    ast.StructExpr: _struct,
    ast.Await: _await,
    ast.Block: resolve_block,
    ast.ConstBlock: _const_block,
    ast.AsyncBlock: _async_block,
    ast.Closure: _closure,
    ast.LetCondition: _let_condition,
    ast.If: _if,
    ast.Match: _match,
    ast.Loop: _loop,
    ast.While: _loop,
    ast.For: _loop,
    ast.Break: _break,
    ast.Continue: jumps.resolve_continue,
    ast.Return: _return,
    ast.MacroExpr: _macro,
}
