"""Parses attributes, and applies `cfg` and `cfg_attr` to what they are on."""

from __future__ import annotations

from typing import TYPE_CHECKING, TypeVar

from covary.rust.syntax import ast, expressions, functions, types
from covary.rust.syntax.cursor import Cursor
from covary.rust.syntax.tokens import CLOSERS, split_at_commas
from covary.rust.wording import syntax as say

if TYPE_CHECKING:
    from collections.abc import Callable, Sequence

    from covary.rust.syntax.cursor import Session
    from covary.rust.syntax.items import Place
    from covary.rust.syntax.tokens import Token

N = TypeVar("N", bound=ast.Node)


def parse_outer(p: Cursor) -> tuple[Sequence[ast.Attribute], bool]:
    """The attributes, without doc comments and `cfg`s, and whether the `cfg`s hold."""
    if p.kind not in ("#", "doc"):
        return (), True
    found: list[ast.Attribute] = []
    enabled = True
    while p.kind in ("#", "doc"):
        if _at_inner(p):
            p.fail(p.token.span, say.MISPLACED_INNER_DOC if p.kind == "doc" else say.MISPLACED_INNER_ATTRIBUTE)
        enabled = _attribute(p, found, enabled)
    return found, enabled


def _at_inner(p: Cursor) -> bool:
    return bool(p.token.value) if p.kind == "doc" else p.kind == "#" and p.peek().kind == "!"


def parse_inner(p: Cursor, target: str | None = None) -> tuple[Sequence[ast.Attribute], bool]:
    """Checks the attributes when given their `target`; otherwise the caller adds them to its item's."""
    found: list[ast.Attribute] = []
    enabled = True
    first = p.token
    while _at_inner(p):
        enabled = _attribute(p, found, enabled)
    if target:
        check(p.session, found, target, None)
        if not enabled:
            from covary.limits import Unsupported

            raise Unsupported(say.INNER_CFG_ON_BLOCK, first.span)
    return found, enabled


def _attribute(p: Cursor, found: list[ast.Attribute], enabled: bool) -> bool:
    first = p.bump()
    if first.kind == "doc":
        return enabled
    inner = p.eat("!")
    p.expect("[")
    attribute = parse_meta(p)
    p.expect("]")
    attribute.span, attribute.inner = p.span_from(first), inner
    return enabled and _configure(p.session, attribute, found)


def parse_meta(p: Cursor) -> ast.Attribute:
    """What stands between an attribute's brackets."""
    if p.kind == "$meta":
        return parse_meta(p.fragment())
    first = p.token
    if p.eat("unsafe"):
        p.expect("(")
        inside = parse_meta(p)
        p.expect(")")
        inside.unsafe = True
        return inside
    path = types.parse_path(p, "module")
    name = "::" * path.is_global + "::".join(segment.name for segment in path.segments)
    attribute = ast.Attribute(first.span, name, "word", [])
    if p.kind in CLOSERS:
        if p.kind != "(":
            p.session.invalid(p.token.span, say.ATTRIBUTE_DELIMITERS)
        attribute.form, attribute.tokens = "list", p.group()
    elif p.eat("="):
        start = p.index
        expressions.parse_expression(p)
        attribute.form, attribute.tokens = "value", p.tokens[start : p.index]
    attribute.span = p.span_from(first)
    return attribute


def _configure(session: Session, attribute: ast.Attribute, found: list[ast.Attribute]) -> bool:
    if attribute.name not in ("cfg", "cfg_attr"):
        found.append(attribute)
        return True
    from covary.rust.syntax import cfg

    parts = split_at_commas(attribute.tokens)
    lacks_comma = attribute.name == "cfg_attr" and all(token.kind != "," for token in attribute.tokens)
    if attribute.form != "list" or attribute.unsafe or lacks_comma:
        message = say.MALFORMED_CFG_LIST if attribute.form == "list" and parts else say.MALFORMED_CFG
        session.invalid(attribute.span, message, name=attribute.name)
        return True
    if attribute.name == "cfg":
        return cfg.holds_alone(session, attribute.tokens, attribute.span)
    applies = cfg.holds(session, parts[0], attribute.span)
    enabled = True
    for part in parts[1:]:
        inside = Cursor.over(part, session, attribute.span)
        inside.descend()
        conditional = parse_meta(inside)
        inside.expect("eof")
        conditional.inner = attribute.inner
        if applies and enabled:
            enabled = _configure(session, conditional, found)
        session.depth -= 1
    return enabled


def parse_attributed(p: Cursor, parse: Callable[[Cursor], N], target: str) -> N | None:
    """An element of a list, with its attributes; None if `cfg` removes it."""
    if p.kind not in ("#", "doc"):
        return parse(p)
    first = p.token
    attrs, enabled = parse_outer(p)
    if p.previous.kind == "doc" and p.kind in ("}", ")") and target != "arm":
        p.jump(p.index - 1)
        p.fail_on_doc_comment()
    if first.kind == "doc" and target == "parameter":
        p.session.invalid(first.span, say.DOC_ON_PARAMETER)
    p.session.muted += not enabled
    found = parse(p)
    if isinstance(found, ast.Item):
        found.attrs = attrs
    check(p.session, attrs, "closure" if isinstance(found, (ast.Closure, ast.AsyncBlock)) else target, found)
    p.session.muted -= not enabled
    return found if enabled else None


def parse_attributed_operand(p: Cursor, parse: Callable[[Cursor], ast.Expr]) -> ast.Expr:
    """An expression with attributes where it is neither a statement nor an element of a list."""
    first: Token = p.token
    attrs, enabled = parse_outer(p)
    found = parse(p)
    if not enabled:
        p.session.invalid(first.span, say.CFG_ON_EXPRESSION)
    elif attrs or first.kind == "doc":
        p.session.invalid(first.span, say.UNSTABLE_EXPRESSION_ATTRIBUTE)
    return found


def is_test(attrs: Sequence[ast.Attribute]) -> bool:
    return any(attribute.name == "test" for attribute in attrs)


def check_test(p: Cursor, attrs: Sequence[ast.Attribute], place: Place) -> None:
    """Outside a test build, `#[test]` removes its function."""
    ahead = Cursor(p.tokens, p.session, p.index)
    if ahead.eat("pub") and ahead.kind == "(":
        ahead.group()
    ahead.eat("$vis")
    if place not in ("module", "block") or not (functions.at_function(ahead) or ahead.peek().kind == "!"):
        span = next(attribute.span for attribute in attrs if attribute.name == "test")
        p.session.invalid(span, say.MISPLACED_TEST)


def check(session: Session, attrs: Sequence[ast.Attribute], target: str, node: ast.Node | None) -> None:
    if attrs and not session.muted and not session.library:
        from covary.rust.syntax import attribute_rules

        attribute_rules.check(session, attrs, target, node)


def check_item(session: Session, item: ast.Item, place: Place) -> None:
    if not session.muted and not session.library:
        from covary.rust.syntax import attribute_rules

        attribute_rules.check(session, item.attrs, attribute_rules.target_of(item, place), item)
