"""Parses patterns."""

from __future__ import annotations

from typing import TYPE_CHECKING

from covary.rust.syntax import ast, attributes, expressions, types
from covary.rust.syntax.tokens import LITERAL_STARTS, PATH_STARTS
from covary.rust.wording import syntax as say

if TYPE_CHECKING:
    from covary.rust.syntax.cursor import Cursor
    from covary.rust.syntax.tokens import Token

_RANGES = ("..", "..=", "...")
_AFTER_PATH = frozenset({"::", "(", "{", "!", *_RANGES})
_RANGE_ENDS = PATH_STARTS | LITERAL_STARTS | {"$expr"}


def parse_pattern(p: Cursor) -> ast.Pattern:
    first = p.token
    p.eat("|")
    found = parse_alternative(p)
    if p.kind != "|":
        return found
    alternatives = [found]
    while p.eat("|"):
        alternatives.append(parse_alternative(p))
    return ast.OrPattern(p.span_from(first), alternatives)


def parse_alternative(p: Cursor) -> ast.Pattern:
    """A pattern with no `|` at its top."""
    p.descend()
    found = _alternative(p)
    p.session.depth -= 1
    return found


def _alternative(p: Cursor) -> ast.Pattern:
    first, kind = p.token, p.kind
    if (kind == "ident" and p.peek().kind not in _AFTER_PATH) or kind in ("ref", "mut"):
        return _binding(p)
    if kind == "_":
        return ast.WildPattern(p.bump().span)
    if kind in PATH_STARTS or kind == "$ty":
        return _path_pattern(p)
    if kind == "(":
        elements = _elements(p, ")")
        if len(elements) == 1 and p.tokens[p.index - 2].kind != "," and type(elements[0]) is not ast.RestPattern:
            p.parenthesized = elements[0]
            return elements[0]
        return ast.TuplePattern(p.span_from(first), elements)
    if kind in ("&", "&&"):
        p.eat_part("&")
        mutable = p.eat("mut")
        bare = p.kind != "$pat"
        inner = parse_alternative(p)
        if bare and isinstance(inner, ast.RangePattern) and inner is not p.parenthesized and not _is_old_range(p):
            p.session.error(inner.span, say.RANGE_AFTER_AMPERSAND)
        return ast.RefPattern(p.span_from(first), mutable, inner)
    if kind == "[":
        return _slice(p)
    if kind in _RANGES:
        if kind == ".." and p.peek().kind not in _RANGE_ENDS:
            return ast.RestPattern(p.bump().span)
        if kind == "..." and p.peek().kind not in _RANGE_ENDS:
            p.expected(say.A_PATTERN)
        return _range(p, first, None)
    if kind in LITERAL_STARTS or kind == "$expr":
        value = expressions.parse_signed_literal(p)
        if p.kind in _RANGES:
            return _range(p, first, value)
        if isinstance(value, ast.PathExpr):
            return ast.PathPattern(value.span, value.path)
        return ast.LiteralPattern(value.span, value)
    if kind == "$pat":
        return parse_pattern(p.fragment())
    if kind == "box":
        p.fail_unstable(first.span, say.UNSTABLE_BOX_PATTERN)
    if kind == "!":
        p.fail_unstable(first.span, say.UNSTABLE_NEVER_PATTERN)
    raise p.lacks(say.A_PATTERN)


def _is_old_range(p: Cursor) -> bool:
    """`&0...9` predates the rule that a range after `&` needs parentheses."""
    return any(token.kind == "..." for token in p.tokens[max(0, p.index - 3) : p.index])


def _binding(p: Cursor) -> ast.Pattern:
    first = p.token
    by_ref = p.eat("ref")
    mutable = p.eat("mut")
    if mutable and not by_ref:
        if p.kind == "ref":
            p.fail_unstable(first.span, say.UNSTABLE_MUT_REF)
        if p.kind in ("(", "[", "&", "_", "$pat") or (p.kind == "ident" and p.peek().kind in ("(", "::")):
            p.fail(first.span, say.MISPLACED_MUT)
    name = p.expect_name()
    subpattern = parse_alternative(p) if p.eat("@") else None
    return ast.BindingPattern(p.span_from(first), name.text, by_ref, mutable, subpattern, name.mark)


def _elements(p: Cursor, closer: str) -> list[ast.Pattern]:
    p.bump()
    if p.eat(closer):
        return []
    elements = [parse_pattern(p)]
    while p.more(closer):
        elements.append(parse_pattern(p))
    return elements


def _slice(p: Cursor) -> ast.Pattern:
    first = p.token
    elements = _elements(p, "]")
    for element in elements:
        inner = element.subpattern if isinstance(element, ast.BindingPattern) else element
        if isinstance(inner, ast.RangePattern) and inner.high is None and inner is not p.parenthesized:
            p.session.invalid(inner.span, say.UNSTABLE_OPEN_RANGE_IN_SLICE)
    return ast.SlicePattern(p.span_from(first), elements)


def _range(p: Cursor, first: Token, low: ast.Expr | None) -> ast.Pattern:
    operator = p.bump()
    high: ast.Expr | None = None
    if p.kind in PATH_STARTS:
        path = types.parse_path(p, "expression")
        high = ast.PathExpr(path.span, path)
    elif p.kind in _RANGE_ENDS:
        high = expressions.parse_signed_literal(p)
    elif operator.kind != "..":
        p.fail(operator.span, say.OPEN_INCLUSIVE_RANGE)
    span = p.span_from(first)
    if operator.kind == "..." and low is None:
        p.session.error(operator.span, say.OLD_RANGE_PATTERN)
    elif operator.kind == "..." and p.session.edition >= "2021":
        p.session.invalid(span, say.OLD_RANGE_PATTERN_IN_2021)
    return ast.RangePattern(span, low, high, operator.kind != "..")


def _path_pattern(p: Cursor) -> ast.Pattern:
    first = p.token
    path = types.parse_path(p, "expression")
    if p.kind == "!" and path.qself is None:
        call = types.parse_macro_call(p, first, path)
        return ast.MacroPattern(call.span, call)
    if p.kind in _RANGES:
        return _range(p, first, ast.PathExpr(path.span, path))
    if path.qself and p.kind in ("(", "{"):
        p.session.invalid(path.span, say.UNSTABLE_QUALIFIED_PATH)
    if p.kind == "(":
        elements = _elements(p, ")")
        return ast.TupleStructPattern(p.span_from(first), path, elements)
    if p.kind == "{":
        return _struct(p, first, path)
    return ast.PathPattern(path.span, path)


def _struct(p: Cursor, first: Token, path: ast.Path) -> ast.Pattern:
    p.bump()
    fields = []
    rest = False
    more = not p.eat("}")
    while more:
        field = attributes.parse_attributed(p, _field, "field value")
        if field and field.name == "..":
            rest = True
            p.expect("}")
            break
        if field:
            fields.append(field)
        more = p.more("}")
    return ast.StructPattern(p.span_from(first), path, fields, rest)


def _field(p: Cursor) -> ast.FieldPattern:
    first = p.token
    if p.eat(".."):
        return ast.FieldPattern(first.span, "..", ast.RestPattern(first.span))
    if p.peek().kind == ":":
        name = expressions.parse_field_name(p)
        p.bump()
        pattern = parse_pattern(p)
        return ast.FieldPattern(p.span_from(first), name.text, pattern)
    by_ref = p.eat("ref")
    mutable = p.eat("mut")
    name = p.expect_name()
    span = p.span_from(first)
    return ast.FieldPattern(
        span, name.text, ast.BindingPattern(span, name.text, by_ref, mutable, None, name.mark), True
    )
