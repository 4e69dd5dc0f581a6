"""Parses the expressions that start with a keyword, a label, a brace or a closure's bar."""

from __future__ import annotations

from typing import TYPE_CHECKING

from covary.rust.syntax import ast, attributes, expressions, patterns, statements, types
from covary.rust.syntax.cursor import CHAIN, Cursor, Session
from covary.rust.syntax.errors import ParseError
from covary.rust.syntax.tokens import EXPRESSION_STARTS, KEYWORDS
from covary.rust.wording import syntax as say

if TYPE_CHECKING:
    from covary.rust.syntax.tokens import Token

_CLOSURE_STARTS = ("|", "||", "move")


def parse_control(p: Cursor, structs: bool) -> ast.Expr:
    first, kind = p.token, p.kind
    if kind == "if":
        return _if(p)
    if kind == "match":
        return _match(p)
    if kind in _CLOSURE_STARTS:
        return _closure(p, first, structs)
    if kind == "for" and p.peek().kind == "<" and p.peek(2).kind in ("lifetime", ">"):
        p.fail_unstable(first.span, say.UNSTABLE_CLOSURE_BINDER)
    if kind in ("{", "$block", "loop", "while", "for"):
        return _labelled(p, first, None)
    if kind == "lifetime":
        label = _label(p)
        p.expect(":")
        return _labelled(p, first, label)
    if kind == "return":
        p.bump()
        value = expressions.parse_expression(p) if p.kind in EXPRESSION_STARTS or p.kind == "_" else None
        return ast.Return(p.span_from(first), value)
    if kind in ("break", "continue"):
        return _jump(p, structs)
    if kind == "let":
        return _let(p, structs)
    if kind in ("unsafe", "const", "async"):
        return _marked_block(p, structs)
    if kind in ("yield", "become") or (kind in ("try", "gen") and p.peek().kind in ("{", "move")):
        p.fail_unstable(first.span, say.UNSTABLE_EXPRESSION, kind=kind)
    if kind == "static" and p.peek().kind in _CLOSURE_STARTS:
        p.fail(first.span, say.STATIC_CLOSURE)
    raise p.lacks(say.AN_EXPRESSION)


def _marked_block(p: Cursor, structs: bool) -> ast.Expr:
    first = p.bump()
    if first.kind == "async":
        if p.peek(1 if p.kind == "move" else 0).kind in ("|", "||"):
            return _closure(p, first, structs)
        is_move = p.eat("move")
        block = statements.parse_block(p)
        return ast.AsyncBlock(p.span_from(first), block, is_move)
    if first.kind == "const" and p.kind in _CLOSURE_STARTS:
        p.fail_unstable(first.span, say.UNSTABLE_CONST_CLOSURE)
    if first.kind == "unsafe" and p.kind == "$block":
        p.expected("`{`")
    block = statements.parse_block(p)
    if first.kind == "const":
        return ast.ConstBlock(p.span_from(first), block)
    block.unsafe = True
    block.span = p.span_from(first)
    return block


def _label(p: Cursor) -> ast.Label:
    token = p.bump()
    if token.text[1:] in KEYWORDS[p.session.edition] and not token.value:
        p.session.error(token.span, say.KEYWORD_AS_LABEL)
    return ast.Label(token.span, token.text, token.mark)


def _labelled(p: Cursor, first: Token, label: ast.Label | None) -> ast.Expr:
    if p.eat("loop"):
        body = statements.parse_block(p)
        return ast.Loop(p.span_from(first), body, label)
    if p.eat("while"):
        condition = _condition(p)
        body = statements.parse_block(p)
        return ast.While(p.span_from(first), condition, body, label)
    if p.eat("for"):
        pattern = patterns.parse_pattern(p)
        p.expect("in")
        iterable = expressions.parse_expression(p, structs=False)
        body = statements.parse_block(p)
        return ast.For(p.span_from(first), pattern, iterable, body, label)
    if p.kind not in ("{", "$block"):
        p.expected(say.A_LOOP_OR_BLOCK)
    if label and p.kind == "$block":
        p.expected(say.A_LOOP_OR_BRACE)
    block = statements.parse_block(p)
    if label:
        block.label, block.span = label, p.span_from(first)
    return block


def _jump(p: Cursor, structs: bool) -> ast.Expr:
    first = p.bump()
    label = _label(p) if p.kind == "lifetime" else None
    if first.kind == "continue":
        return ast.Continue(p.span_from(first), label)
    value = expressions.parse_expression(p) if expressions.at_operand(p, structs) else None
    return ast.Break(p.span_from(first), label, value)


def _let(p: Cursor, structs: bool) -> ast.Expr:
    """`_condition` vouches for the ones that are in their place."""
    first = p.bump()
    if not p.in_condition:
        p.fail(first.span, say.LET_AS_EXPRESSION)
    pattern = patterns.parse_pattern(p)
    p.expect("=")
    value = expressions.parse_expression(p, structs, expressions.AND + 1)
    found = ast.LetCondition(p.span_from(first), pattern, value)
    p.lets.append((found, found.span))
    return found


def _condition(p: Cursor, guard: bool = False) -> ast.Expr:
    outer = p.in_condition, p.lets
    p.in_condition, p.lets = True, []
    condition = expressions.parse_expression(p, structs=guard)
    lets = p.lets
    p.in_condition, p.lets = outer
    if lets:
        operands = _conjuncts(condition, lets[0][1].line, lets[0][1].column)
        for found, span in lets:
            # Parentheses widen a span, and are not allowed around `let`.
            if found.span is not span or found not in operands:
                p.session.error(span, say.LET_UNDER_OPERATOR)
            elif len(operands) > 1 and not guard and p.session.edition < "2024":
                p.session.error(span, say.LET_CHAIN_EDITION)
    return condition


def _conjuncts(condition: ast.Expr, line: int, column: int) -> list[ast.Expr]:
    operands = []
    while isinstance(condition, ast.Binary) and condition.operator == "&&":
        in_parentheses = condition.span.column < condition.left.span.column and condition.span[:2] < (line, column)
        if in_parentheses and condition.span.line == condition.left.span.line:
            break
        operands.append(condition.right)
        condition = condition.left
    return [*operands, condition]


def _if(p: Cursor) -> ast.Expr:
    """Reads an `else if` chain in a loop: its length is not nesting."""
    branches: list[tuple[Token, ast.Expr, ast.Block]] = []
    otherwise: ast.Expr | None = None
    while True:
        first = p.bump()
        CHAIN.enforce(len(branches), first.span)
        condition = _condition(p)
        if p.kind not in ("{", "$block") and type(condition) is ast.Block:
            p.fail(first.span, say.IF_WITHOUT_CONDITION)
        if p.kind not in ("{", "$block") and isinstance(condition, ast.Binary) and type(condition.right) is ast.Block:
            p.fail(first.span, say.UNFINISHED_CONDITION, operator=condition.operator)
        branches.append((first, condition, statements.parse_block(p, inner_attributes=False)))
        if not p.eat("else"):
            break
        if p.kind != "if":
            otherwise = statements.parse_block(p, inner_attributes=False)
            break
    for first, condition, then in reversed(branches):
        otherwise = ast.If(p.span_from(first), condition, then, otherwise)
    assert otherwise
    return otherwise


def _match(p: Cursor) -> ast.Expr:
    first = p.bump()
    scrutinee = expressions.parse_expression(p, structs=False)
    p.expect("{")
    attributes.parse_inner(p, "expression")
    arms = []
    while not p.eat("}"):
        if arm := attributes.parse_attributed(p, _arm, "arm"):
            arms.append(arm)
    return ast.Match(p.span_from(first), scrutinee, arms)


def parse_guard(p: Cursor) -> ast.Expr | None:
    return _condition(p, guard=True) if p.eat("if") else None


def _arm(p: Cursor) -> ast.Arm:
    first = p.token
    pattern = patterns.parse_pattern(p)
    guard = parse_guard(p)
    if p.kind in (",", "}") and p.peek().kind in ("}", "eof"):
        p.fail(pattern.span, say.ARM_WITHOUT_BODY)
    p.expect("=>")
    body, complete = statements.parse_statement_expression(p)
    span = p.span_from(first)
    if not p.eat(",") and not complete and p.kind != "}":
        if p.kind == ";":
            p.fail(body.span, say.ARM_ENDS_WITH_SEMICOLON)
        end = p.previous.span
        if p.token.span.line > end.end_line and _at_arm(p):
            p.fail(end._replace(line=end.end_line, column=end.end_column), say.MISSING_COMMA)
        p.expected(say.COMMA_OR_BRACE)
    return ast.Arm(span, pattern, guard, body)


def _at_arm(p: Cursor) -> bool:
    ahead = Cursor(p.tokens, Session(p.session.edition, []), p.index)
    try:
        patterns.parse_pattern(ahead)
    except ParseError:
        return False
    return ahead.kind in ("=>", "if")


def _closure(p: Cursor, first: Token, structs: bool) -> ast.Expr:
    is_move = p.eat("move")
    params = []
    if not p.eat("||"):
        p.expect("|")
        while not p.eat_part("|"):
            if param := attributes.parse_attributed(p, _closure_param, "parameter"):
                params.append(param)
            if not p.eat(",") and p.kind not in ("|", "||"):
                p.expected(say.COMMA_OR_BAR)
    head = p.span_from(first)
    output = types.parse_return_type(p)
    if output and p.kind != "{":
        p.expected("`{`")
    body = statements.parse_block(p) if output else expressions.parse_expression(p, structs)
    return ast.Closure(p.span_from(first), params, output, body, head, is_move, first.kind == "async")


def _closure_param(p: Cursor) -> ast.Param:
    first = p.token
    pattern = patterns.parse_alternative(p)
    annotation = types.parse_type(p) if p.eat(":") else None
    return ast.Param(p.span_from(first), pattern, annotation)
