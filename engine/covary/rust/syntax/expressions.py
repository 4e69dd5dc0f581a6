"""Parses expressions."""

from __future__ import annotations

from typing import TYPE_CHECKING

from covary.rust.syntax import ast, attributes, control, statements, types
from covary.rust.syntax.cursor import CHAIN
from covary.rust.syntax.errors import ParseError
from covary.rust.syntax.literals import FLOAT_SUFFIXES, INTEGER_SUFFIXES, TOO_LARGE
from covary.rust.syntax.tokens import EXPRESSION_STARTS, PATH_STARTS, Token
from covary.rust.wording import syntax as say

if TYPE_CHECKING:
    from covary.report import Span
    from covary.rust.syntax.cursor import Cursor

ASSIGNMENT, RANGE, OR, AND, COMPARISON, CAST = 1, 2, 3, 4, 5, 12
_LEVELS = (
    "= += -= *= /= %= ^= &= |= <<= >>=",
    ".. ..= ...",
    "||",
    "&&",
    "== != < > <= >= <-",
    "|",
    "^",
    "&",
    "<< >>",
    "+ -",
    "* / %",
    "as",
)
_PRECEDENCE = {operator: level for level, operators in enumerate(_LEVELS, 1) for operator in operators.split()}
_PREFIXES = frozenset({"-", "!", "*", "&", "&&", "#", "doc"})
_POSTFIXES = frozenset({".", "(", "[", "?"})
_ENDS = frozenset({";", ",", ")", "]", "}", "eof"})


def parse_block(p: Cursor) -> ast.Block:
    return statements.parse_block(p)


def parse_expression(p: Cursor, structs: bool = True, floor: int = ASSIGNMENT) -> ast.Expr:
    """Takes operators of precedence `floor` or higher. Without `structs`, `path {` is no struct literal."""
    first = p.token
    p.descend()
    if p.kind in ("..", "..=", "..."):
        found = _range(p, first, None, structs)
    else:
        found = _unary(p, structs)
        if p.kind in _PRECEDENCE:
            found = parse_operators(p, first, found, structs, floor)
    p.session.depth -= 1
    return found


def parse_operators(p: Cursor, first: Token, left: ast.Expr, structs: bool, floor: int = ASSIGNMENT) -> ast.Expr:
    """Continues an expression whose first operand, which started at `first`, has been read."""
    comparison, links = None, 0
    while (level := _PRECEDENCE.get(p.kind, 0)) >= floor:
        links += 1
        CHAIN.enforce(links, first.span)
        if level == RANGE:
            return _range(p, first, left, structs)
        operator = p.bump()
        if level == CAST:
            target = _cast_type(p)
            left = ast.Cast(p.span_from(first), left, target)
            if p.kind in _POSTFIXES:
                p.fail(left.span, say.POSTFIX_AFTER_CAST)
        elif level == ASSIGNMENT:
            value = parse_expression(p, structs)
            left = ast.Assign(p.span_from(first), operator.kind[:-1] or None, left, value, operator.span)
        else:
            if level == COMPARISON:
                _check_comparison(p, comparison, operator)
                comparison = operator
            right = parse_expression(p, structs, level + 1)
            left = ast.Binary(p.span_from(first), operator.kind, left, right, operator.span)
    return left


def _cast_type(p: Cursor) -> ast.Type:
    angle = p.peek()
    try:
        return types.parse_type(p, plus=False)
    except ParseError:
        if angle.kind not in ("<", "<<"):
            raise
    raise ParseError(say.ANGLE_AFTER_CAST.at(angle.span, angle=angle.text))


def _check_comparison(p: Cursor, earlier: Token | None, operator: Token) -> None:
    if operator.kind == "<-":
        p.fail(operator.span, say.LEFT_ARROW)
    if earlier and earlier.kind == "<" and operator.kind == ">":
        p.fail(earlier.span, say.MISSING_TURBOFISH)
    if earlier:
        p.fail(earlier.span, say.CHAINED_COMPARISON)


def at_operand(p: Cursor, structs: bool) -> bool:
    """Whether the optional operand of `..` or `break` is there."""
    return (p.kind in EXPRESSION_STARTS or p.kind == "_") and (structs or p.kind != "{")


def _range(p: Cursor, first: Token, start: ast.Expr | None, structs: bool) -> ast.Expr:
    operator = p.bump()
    if p.session.objective and start is None and (operator.kind == "..." or p.kind in _ENDS - {"]"}):
        return ast.Elided(operator.span)
    if operator.kind == "...":
        p.fail(operator.span, say.THREE_DOTS)
    end = parse_expression(p, structs, OR) if at_operand(p, structs) else None
    if end is None and operator.kind == "..=":
        p.fail(operator.span, say.OPEN_INCLUSIVE_RANGE)
    return ast.Range(p.span_from(first), start, end, operator.kind == "..=")


def _unary(p: Cursor, structs: bool) -> ast.Expr:
    first, kind = p.token, p.kind
    if kind not in _PREFIXES:
        found = parse_primary(p, structs)
        return parse_postfix(p, first, found) if p.kind in _POSTFIXES else found
    if kind in ("#", "doc"):
        return attributes.parse_attributed_operand(p, lambda p: parse_expression(p, structs, CAST + 1))
    if kind in ("&", "&&"):
        p.eat_part("&")
        raw = p.at_word("raw") and p.peek().kind in ("const", "mut")
        if raw:
            p.bump()
        mutable = p.bump().kind == "mut" if raw else p.eat("mut")
        operand = parse_expression(p, structs, CAST + 1)
        return ast.Borrow(p.span_from(first), mutable, operand, raw)
    p.bump()
    operand = parse_expression(p, structs, CAST + 1)
    return ast.Unary(p.span_from(first), kind, operand)


def parse_postfix(p: Cursor, first: Token, found: ast.Expr) -> ast.Expr:
    links = 0
    while (kind := p.kind) in _POSTFIXES:
        links += 1
        CHAIN.enforce(links, first.span)
        operator = p.bump()
        if kind == ".":
            found = _after_dot(p, first, found)
        elif kind == "(":
            args = parse_list(p, ")")
            found = ast.Call(p.span_from(first), found, args)
        elif kind == "[":
            index = parse_expression(p)
            p.expect("]")
            found = ast.Index(p.span_from(first), found, index)
        else:
            found = ast.Try(p.span_from(first), found, operator.span)
    return found


def _after_dot(p: Cursor, first: Token, operand: ast.Expr) -> ast.Expr:
    name = p.token
    if p.eat("await"):
        if p.kind == "(" and p.peek().kind == ")":
            p.session.error(p.bump().span, say.AWAIT_CALLED)
            p.bump()
        return ast.Await(p.span_from(first), operand, name.span)
    if p.kind == "literal":
        return _tuple_fields(p, first, operand, p.bump())
    if p.kind in ("match", "use", "yield"):
        p.fail_unstable(name.span, say.UNSTABLE_POSTFIX, name=name.text)
    segment = types.parse_segment(p, "expression")
    if p.eat("("):
        args = parse_list(p, ")")
        return ast.MethodCall(p.span_from(first), operand, segment, args)
    if segment.args:
        p.session.error(segment.args.span, say.GENERIC_FIELD)
    return ast.Field(p.span_from(first), operand, segment.name, segment.span)


def _tuple_fields(p: Cursor, first: Token, operand: ast.Expr, number: Token) -> ast.Expr:
    """In `pair.0.1`, the lexer has seen one floating-point number."""
    if number.value[0] not in ("int", "float") or number.value[2]:
        p.fail(number.span, say.BAD_TUPLE_INDEX, number=number.text)
    for index in number.text.split("."):
        if not index:
            return _after_dot(p, first, operand)
        operand = ast.Field(p.span_from(first), operand, index, number.span)
    return operand


def parse_list(p: Cursor, closer: str) -> list[ast.Expr]:
    """Comma-separated expressions, and the `closer` after them."""
    return [] if p.eat(closer) else _rest_of_list(p, _element(p), closer)


def _element(p: Cursor) -> ast.Expr | None:
    if p.kind in ("#", "doc"):
        return attributes.parse_attributed(p, parse_expression, "expression")
    return parse_expression(p)


def _rest_of_list(p: Cursor, first: ast.Expr | None, closer: str) -> list[ast.Expr]:
    elements = [first] if first else []
    while p.more(closer):
        if element := _element(p):
            elements.append(element)
    return elements


def parse_primary(p: Cursor, structs: bool) -> ast.Expr:
    first, kind = p.token, p.kind
    if kind in PATH_STARTS:
        if first.text == "async" and p.peek().kind in ("move", "fn"):
            p.fail(first.span, say.ASYNC_BLOCK_EDITION)
        return parse_after_path(p, first, types.parse_path(p, "expression"), structs)
    if kind == "literal":
        return _literal(p)
    if kind == "(":
        p.bump()
        if p.eat(")"):
            return ast.Tuple(p.span_from(first), [])
        only = _element(p)
        if only and p.eat(")"):
            only.span = p.span_from(first)
            p.parenthesized = only
            return only
        elements = _rest_of_list(p, only, ")")
        return ast.Tuple(p.span_from(first), elements)
    if kind == "[":
        return parse_array(p, p.bump(), "]")
    if kind in ("true", "false"):
        return ast.LiteralExpr(p.bump().span, "bool", kind == "true")
    if kind == "_":
        return ast.Underscore(p.bump().span)
    if kind in ("$expr", "$literal"):
        found = p.parenthesized = parse_expression(p.fragment())
        return found
    return control.parse_control(p, structs)


def parse_array(p: Cursor, first: Token, closer: str) -> ast.Expr:
    if p.eat(closer):
        return ast.Array(p.span_from(first), [])
    element = _element(p)
    if element and p.eat(";"):
        length = types.parse_length(p)
        p.expect(closer)
        return ast.Repeat(p.span_from(first), element, length)
    elements = _rest_of_list(p, element, closer)
    return ast.Array(p.span_from(first), elements)


def parse_after_path(p: Cursor, first: Token, path: ast.Path, structs: bool) -> ast.Expr:
    if p.kind == "!" and path.qself is None:
        call = types.parse_macro_call(p, first, path)
        return ast.MacroExpr(call.span, call)
    if p.kind == "{":
        if structs:
            return _struct(p, first, path)
        after_name = p.peek(2).kind if p.peek().kind == "ident" else ""
        if after_name in (",", ":"):
            p.fail(path.span, say.STRUCT_LITERAL_IN_CONDITION)
    return ast.PathExpr(path.span, path)


def _struct(p: Cursor, first: Token, path: ast.Path) -> ast.Expr:
    if path.qself:
        p.session.invalid(path.span, say.UNSTABLE_QUALIFIED_PATH)
    p.bump()
    found = ast.StructExpr(path.span, path, [])
    more = not p.eat("}")
    while more:
        if p.kind == ".." or (p.kind == "..." and p.session.objective):
            dots = p.bump()
            if p.kind != "}":
                found.base = parse_expression(p)
            elif p.session.objective:
                found.base = ast.Elided(dots.span)
            else:
                found.rest = True
            if p.kind == ",":
                p.fail(p.span_from(dots), say.COMMA_AFTER_BASE)
            p.expect("}")
            break
        if field := attributes.parse_attributed(p, _field_value, "field value"):
            found.fields.append(field)
        more = p.more("}")
    found.span = p.span_from(first)
    return found


def parse_field_name(p: Cursor) -> Token:
    if p.kind == "literal" and p.token.value[0] == "int" and not p.token.value[2]:
        return p.bump()
    return p.expect_name()


def _field_value(p: Cursor) -> ast.FieldValue:
    if p.peek().kind == ":":
        name = parse_field_name(p)
        p.bump()
        value = parse_expression(p)
        return ast.FieldValue(p.span_from(name), name.text, name.span, value)
    name = p.expect_name()
    if p.kind not in (",", "}"):
        p.expected(say.COLON_COMMA_OR_BRACE)
    return ast.FieldValue(name.span, name.text, name.span, name_expression(name.text, name.span, name), True)


def name_expression(name: str, span: Span, context: Token) -> ast.PathExpr:
    """`name`, meaning what it would mean where `context` was written."""
    return ast.PathExpr(span, ast.Path(span, [ast.Segment(span, name, None, context.mark)]))


def _literal(p: Cursor) -> ast.Expr:
    token = p.bump()
    kind, value, suffix = token.value
    if suffix and suffix not in (INTEGER_SUFFIXES if kind == "int" else FLOAT_SUFFIXES if kind == "float" else ()):
        if suffix in ("f16", "f128"):
            p.session.invalid(token.span, say.UNSTABLE_SUFFIX, suffix=suffix)
        else:
            p.session.invalid(token.span, say.BAD_SUFFIX, suffix=suffix)
        return ast.ErrorExpr(token.span)
    if kind == "int" and value >= TOO_LARGE:
        p.session.invalid(token.span, say.INTEGER_TOO_LARGE)
        return ast.ErrorExpr(token.span)
    return ast.LiteralExpr(token.span, kind, value, suffix)


def parse_signed_literal(p: Cursor) -> ast.Expr:
    """A literal with an optional `-`, or any expression that a macro has put in its place."""
    first = p.token
    negated = p.eat("-")
    if p.kind not in ("literal", "true", "false", "$literal", "$expr"):
        p.expected(say.A_LITERAL)
    value = parse_primary(p, True)
    return ast.Unary(p.span_from(first), "-", value) if negated else value
