"""Parses blocks and statements."""

from __future__ import annotations

from typing import TYPE_CHECKING

from covary.rust.syntax import ast, attributes, expressions, items, patterns, types
from covary.rust.syntax.errors import ParseError
from covary.rust.syntax.tokens import PATH_WORDS, unwrapped
from covary.rust.wording import syntax as say

if TYPE_CHECKING:
    from covary.rust.syntax.cursor import Cursor

_BLOCK_STARTS = frozenset({"{", "$block", "if", "match", "loop", "while", "for", "unsafe", "const", "lifetime"})
_BLOCK_LIKE = (ast.Block, ast.If, ast.Match, ast.Loop, ast.While, ast.For, ast.ConstBlock)
_ENDS = ("}", "eof")


def parse_block(p: Cursor, inner_attributes: bool = True) -> ast.Block:
    """After bad syntax, skips the rest of the block, so that each block gives at most one such error."""
    if p.kind == "$block":
        return parse_block(p.fragment())
    end = p.index + p.token.value if p.kind == "{" else 0
    first = p.expect("{")
    session = p.session
    depth, muted, in_condition = session.depth, session.muted, p.in_condition
    p.descend()
    p.in_condition = False
    try:
        if inner_attributes and p.kind in ("#", "doc"):
            attributes.parse_inner(p, "block")
        statements = parse_statements(p)
        p.expect("}")
    except ParseError as fault:
        session.diagnostics.append(fault.diagnostic)
        session.muted, session.broken = muted, True
        statements = []
        p.jump(end + 1)
    session.depth, p.in_condition = depth, in_condition
    return ast.Block(p.span_from(first), statements)


def parse_statements(p: Cursor) -> list[ast.Statement]:
    statements: list[ast.Statement] = []
    while p.kind not in _ENDS:
        if p.kind == ";":
            span = p.bump().span
            # An empty statement keeps what came before it from being the block's value.
            if statements and not getattr(statements[-1], "semicolon", True):
                statements.append(ast.ExprStatement(span, ast.Tuple(span, []), True))
        elif p.kind in ("#", "doc"):
            if statement := _attributed(p):
                statements.append(statement)
        elif statement := parse_statement(p):
            statements.append(statement)
    return statements


def _attributed(p: Cursor) -> ast.Statement | None:
    attrs, enabled = attributes.parse_outer(p)
    if p.kind in _ENDS or p.kind == ";":
        if p.previous.kind == "doc":
            p.jump(p.index - 1)
            p.fail_on_doc_comment()
        p.fail(p.previous.span, say.ATTRIBUTE_ON_NOTHING)
    if items.at_item(p):
        return items.parse_item_after(p, "block", attrs, enabled)
    p.session.muted += not enabled
    statement = parse_statement(p)
    attributes.check(p.session, attrs, "closure" if _is_closure(statement) else "statement", statement)
    p.session.muted -= not enabled
    return statement if enabled else None


def _is_closure(statement: ast.Statement | None) -> bool:
    return isinstance(statement, ast.ExprStatement) and isinstance(statement.expr, (ast.Closure, ast.AsyncBlock))


def parse_statement(p: Cursor, terminated: bool = True) -> ast.Statement | None:
    """None stands for an item that `cfg` disables. A macro's `stmt` fragment is not `terminated` by its `;`."""
    first, kind = p.token, p.kind
    if kind == "let":
        return _let(p, terminated)
    if kind == "$stmt":
        inner = p.fragment()
        attrs, enabled = attributes.parse_outer(inner)
        if inner.kind == ";":
            return None
        found = parse_statement(inner, terminated=False)
        if isinstance(found, ast.Item):
            found.attrs = [*attrs, *found.attrs]
        return found if enabled else None
    if items.at_item(p):
        return items.parse_item_after(p, "block", (), True)
    if (kind in PATH_WORDS and p.peek().kind in ("!", "::")) or kind == "::":
        path = types.parse_path(p, "expression")
        expr = expressions.parse_after_path(p, first, path, True)
        if isinstance(expr, ast.MacroExpr):
            braced = expr.call.delimiter == "{" and p.kind not in (".", "?")
            if braced or p.kind in (";", "eof"):
                return ast.MacroStatement(expr.span, expr.call, terminated and p.eat(";"))
        expr = expressions.parse_operators(p, first, expressions.parse_postfix(p, first, expr), True)
        complete = False
    else:
        expr, complete = parse_statement_expression(p)
        if kind == "$expr" and isinstance(expr, ast.MacroExpr) and terminated and p.eat(";"):
            return ast.MacroStatement(expr.span, expr.call, True)
    semicolon = terminated and p.eat(";")
    if terminated and not (semicolon or complete or p.kind in _ENDS):
        if p.kind == "doc":
            p.expected("`;`")
        # Objective Rust writes `...` for the statements it leaves out, too.
        if not isinstance(expr, ast.Elided):
            p.expect_semicolon()
        semicolon = True
    return ast.ExprStatement(p.span_from(first), expr, semicolon)


def parse_statement_expression(p: Cursor) -> tuple[ast.Expr, bool]:
    """An expression where a block-like one ends at its brace, and whether it did."""
    first = p.token
    if p.kind not in _BLOCK_STARTS and not (p.kind == "$expr" and _is_block_fragment(p)):
        return expressions.parse_expression(p), False
    expr = expressions.parse_primary(p, True)
    if isinstance(expr, _BLOCK_LIKE) and p.kind not in (".", "?"):
        return expr, True
    return expressions.parse_operators(p, first, expressions.parse_postfix(p, first, expr), True), False


def _is_block_fragment(p: Cursor) -> bool:
    tokens = unwrapped([p.token])
    return tokens[0].kind in _BLOCK_STARTS and tokens[-1].kind == "}"


def _let(p: Cursor, terminated: bool) -> ast.Let:
    first = p.bump()
    pattern = patterns.parse_alternative(p)
    if p.kind == "|":
        p.fail(pattern.span, say.OR_PATTERN_AFTER_LET)
    annotation = types.parse_type(p) if p.eat(":") else None
    value = otherwise = None
    if p.eat("="):
        value = expressions.parse_expression(p)
        if p.kind == "else":
            lazy = isinstance(value, ast.Binary) and value.operator in ("&&", "||") and value is not p.parenthesized
            if lazy or p.previous.kind == "}":
                span = value.span if lazy else p.previous.span
                p.session.error(span, say.VALUE_BEFORE_ELSE)
            p.bump()
            otherwise = parse_block(p, inner_attributes=False)
    if terminated:
        p.expect_semicolon()
    return ast.Let(p.span_from(first), pattern, annotation, value, otherwise)
