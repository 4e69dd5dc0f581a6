"""Checks `#[repr]` as far as it needs no types."""

from __future__ import annotations

from typing import TYPE_CHECKING

from covary.rust.syntax import ast
from covary.rust.syntax.literals import INTEGER_SUFFIXES
from covary.rust.syntax.tokens import split_at_commas, unwrapped
from covary.rust.wording import syntax as say

if TYPE_CHECKING:
    from covary.rust.syntax.cursor import Session
    from covary.rust.syntax.tokens import Token


def check(session: Session, node: ast.Struct | ast.Enum) -> None:
    lists = [attribute.tokens for attribute in node.attrs if attribute.name == "repr" and attribute.form == "list"]
    parts = [unwrapped(part) for tokens in lists for part in split_at_commas(tokens) if part]
    hints = [part for part in parts if _check_hint(session, node, part)]
    if not hints:
        return
    names = [hint[0].text for hint in hints]
    integers = {name for name in names if name in INTEGER_SUFFIXES}
    first = hints[0][0].span
    if "transparent" in names and len(names) > 1:
        session.invalid(first, say.TRANSPARENT_WITH_OTHER)
    elif "Rust" in names and (integers or "C" in names):
        session.invalid(first, say.CONFLICTING_REPRS)
    elif "packed" in names and "align" in names:
        session.invalid(node.span, say.PACKED_AND_ALIGNED)
    elif len({_amount(hint) for hint in hints if hint[0].text == "packed"}) > 1:
        session.invalid(node.span, say.CONFLICTING_PACKED)
    elif "transparent" in names and isinstance(node, ast.Struct) and node.is_union:
        session.invalid(node.span, say.UNSTABLE_TRANSPARENT_UNION)


def _amount(hint: list[Token]) -> object:
    return unwrapped(hint[2:-1])[0].value[1] if len(hint) > 1 else 1


def _check_hint(session: Session, node: ast.Struct | ast.Enum, hint: list[Token]) -> bool:
    head = hint[0]
    name, span = head.text, head.span
    is_enum = isinstance(node, ast.Enum)
    if head.kind not in ("ident", "::"):
        session.invalid(span, say.LITERAL_REPR)
    elif name == "simd":
        session.invalid(span, say.UNSTABLE_SIMD)
    elif name in ("align", "packed") and (len(hint) > 1 or name == "align"):
        return _check_amount(session, hint) and _check_kind(session, head, not is_enum or name == "align")
    elif len(hint) > 1 or name not in ("C", "Rust", "transparent", "packed", *INTEGER_SUFFIXES):
        session.invalid(span, say.UNKNOWN_REPR, name=name)
    else:
        return _check_kind(session, head, is_enum if name in INTEGER_SUFFIXES else not is_enum or name != "packed")
    return False


def _check_kind(session: Session, head: Token, suits: bool) -> bool:
    if not suits:
        session.invalid(head.span, say.REPR_ON_WRONG_TYPE, head=head.text)
    return suits


def _check_amount(session: Session, hint: list[Token]) -> bool:
    name, span = hint[0].text, hint[0].span
    inside = unwrapped(hint[2:-1])
    if len(hint) > 1 and (hint[1].kind != "(" or len(inside) != 1 or inside[0].kind != "literal"):
        session.invalid(span, say.MALFORMED_ALIGN if name == "align" else say.MALFORMED_PACKED, name=name)
        return False
    kind, value, suffix = inside[0].value if inside else ("", 0, "")
    if kind == "int" and not suffix and 0 < value <= 1 << 29 and not value & (value - 1):
        return True
    session.invalid(span, say.BAD_ALIGNMENT, name=name)
    return False
