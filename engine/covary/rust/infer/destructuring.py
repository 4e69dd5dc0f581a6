"""Rewrites `(a, b) = e` as `{ let (x, y) = e; a = x; b = y; }`."""

from __future__ import annotations

from typing import TYPE_CHECKING

from covary.rust.syntax import ast
from covary.rust.syntax.defs import Def, Local
from covary.rust.wording import infer as say

if TYPE_CHECKING:
    from covary.rust.infer.state import Inference


class AssignedLet(ast.Let):
    """Its pattern does not look through references."""

    __slots__ = ()


def _names_constructor(node: ast.Expr, shape: str) -> bool:
    if type(node) is not ast.PathExpr:
        return False
    res = node.path.res
    if not isinstance(res, Def) or node.path.resolved < len(node.path.segments):
        # What only types can resolve is taken for a variant.
        return not isinstance(res, Local)
    return res.kind == "self_type" or (res.kind in ("struct", "variant") and res.shape == shape)


def is_destructuring(target: ast.Expr) -> bool:
    if type(target) is ast.Call:
        return _names_constructor(target.callee, "tuple")
    if _is_open_range(target):
        return not _is_rest(target)
    return isinstance(target, (ast.Tuple, ast.Array, ast.StructExpr, ast.Underscore)) or _names_constructor(
        target, "unit"
    )


def destructure(fx: Inference, node: ast.Assign) -> ast.Block:
    assignments: list[ast.Statement] = []

    def elements(parts: list[ast.Expr]) -> list[ast.Pattern]:
        patterns = [ast.RestPattern(part.span) if _is_rest(part) else convert(part) for part in parts]
        rests = [pattern for pattern in patterns if type(pattern) is ast.RestPattern]
        if len(rests) > 1:
            fx.error(rests[1].span, say.REST_USED_TWICE)
        return patterns

    def convert(target: ast.Expr) -> ast.Pattern:
        span = target.span
        if not is_destructuring(target):
            binding = ast.BindingPattern(span, "lhs")
            binding.local = Local(binding)
            value = ast.PathExpr(span, ast.Path(span, [ast.Segment(span, "lhs")], res=binding.local, resolved=1))
            assignments.append(ast.ExprStatement(span, ast.Assign(span, None, target, value, node.operator_span), True))
            return binding
        if type(target) is ast.Tuple:
            return ast.TuplePattern(span, elements(target.elements))
        if type(target) is ast.Range:
            return ast.TuplePattern(span, [ast.RestPattern(span)])
        if type(target) is ast.Array:
            return ast.SlicePattern(span, elements(target.elements))
        if type(target) is ast.Call and type(target.callee) is ast.PathExpr:
            return ast.TupleStructPattern(span, target.callee.path, elements(target.args))
        if type(target) is ast.StructExpr:
            fields = [ast.FieldPattern(field.span, field.name, convert(field.value)) for field in target.fields]
            return ast.StructPattern(span, target.path, fields, target.rest or target.base is not None)
        return ast.PathPattern(span, target.path) if type(target) is ast.PathExpr else ast.WildPattern(span)

    pattern = convert(node.target)
    return ast.Block(node.span, [AssignedLet(node.span, pattern, None, node.value), *assignments])


def _is_rest(node: ast.Expr) -> bool:
    """`..`, as against the tuple `(..)`: parentheses show only in the span."""
    return _is_open_range(node) and node.span[2:] == (node.span.line, node.span.column + 2)


def _is_open_range(node: ast.Expr) -> bool:
    return type(node) is ast.Range and node.start is None and node.end is None
