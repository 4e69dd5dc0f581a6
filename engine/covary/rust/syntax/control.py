"""Parses the expressions that start with a keyword, a label, a brace or a closure's bar."""

from __future__ import annotations

from typing import TYPE_CHECKING

from covary.rust.syntax import ast, attributes, expressions, patterns, statements, types
from covary.rust.syntax.cursor import CHAIN, Cursor, Session
from covary.rust.syntax.errors import ParseError
from covary.rust.syntax.tokens import EXPRESSION_STARTS, KEYWORDS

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
        p.fail_unstable(first.span, "`for<..>` on a closure", "闭包上的 `for<..>`")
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
        p.fail_unstable(first.span, f"`{kind}` expressions", f" `{kind}` 表达式")
    if kind == "static" and p.peek().kind in _CLOSURE_STARTS:
        p.fail(first.span, "a closure cannot be `static`", "闭包不能标记为 `static`", "E0697")
    raise p.lacks("an expression", "表达式")


def _marked_block(p: Cursor, structs: bool) -> ast.Expr:
    first = p.bump()
    if first.kind == "async":
        if p.peek(1 if p.kind == "move" else 0).kind in ("|", "||"):
            return _closure(p, first, structs)
        is_move = p.eat("move")
        block = statements.parse_block(p)
        return ast.AsyncBlock(p.span_from(first), block, is_move)
    if first.kind == "const" and p.kind in _CLOSURE_STARTS:
        p.fail_unstable(first.span, "`const` closures", " `const` 闭包")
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
        p.report(token.span, "a label cannot be named after a keyword", "标签不能以关键字命名")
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
        p.expected("a loop or a block", "循环或块")
    if label and p.kind == "$block":
        p.expected("a loop or `{`", "循环或 `{`")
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
        p.fail(first.span, "`let` is a statement, and has no value", "`let` 是语句，不能当作表达式使用")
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
                p.report(span, "`let` can be joined to a condition only by `&&`", "`let` 只能用 `&&` 与其他条件连接")
            elif len(operands) > 1 and not guard and p.session.edition < "2024":
                p.report(span, "chaining `let` with `&&` needs edition 2024", "用 `&&` 串联 `let` 需要 2024 版次")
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
            p.fail(first.span, "this `if` has no condition", "这个 `if` 缺少条件")
        if p.kind not in ("{", "$block") and isinstance(condition, ast.Binary) and type(condition.right) is ast.Block:
            p.fail(
                first.span,
                f"this condition stops after `{condition.operator}`",
                f"条件在 `{condition.operator}` 之后没有写完",
            )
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
        p.fail(pattern.span, "this arm has no `=>` and body", "这个分支缺少 `=>` 和分支体")
    p.expect("=>")
    body, complete = statements.parse_statement_expression(p)
    span = p.span_from(first)
    if not p.eat(",") and not complete and p.kind != "}":
        if p.kind == ";":
            p.fail(
                body.span,
                "end an arm with `,`, or put its statements in braces",
                "分支应以 `,` 结尾，语句需放在花括号中",
            )
        end = p.previous.span
        if p.token.span.line > end.end_line and _at_arm(p):
            p.fail(end._replace(line=end.end_line, column=end.end_column), "a `,` is missing here", "此处缺少 `,`")
        p.expected("`,` or `}`", "`,` 或 `}`")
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
                p.expected("`,` or `|`", "`,` 或 `|`")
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
