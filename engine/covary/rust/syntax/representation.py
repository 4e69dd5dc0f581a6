"""Checks `#[repr]` as far as it needs no types."""

from __future__ import annotations

from typing import TYPE_CHECKING

from covary.rust.syntax import ast
from covary.rust.syntax.literals import INTEGER_SUFFIXES
from covary.rust.syntax.tokens import split_at_commas, unwrapped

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
        session.invalid(
            first,
            "`transparent` cannot be combined with another hint",
            "`transparent` 不能与其他表示形式同时使用",
            "E0692",
        )
    elif "Rust" in names and (integers or "C" in names):
        session.invalid(first, "these representations conflict", "这些表示形式互相冲突", "E0566")
    elif "packed" in names and "align" in names:
        session.invalid(
            node.span, "a type cannot be both `packed` and `align`ed", "类型不能同时使用 `packed` 和 `align`", "E0587"
        )
    elif len({_amount(hint) for hint in hints if hint[0].text == "packed"}) > 1:
        session.invalid(node.span, "these `packed` hints conflict", "这些 `packed` 互相冲突", "E0634")
    elif "transparent" in names and isinstance(node, ast.Struct) and node.is_union:
        session.gate(node.span, "transparent unions", "透明联合体")


def _amount(hint: list[Token]) -> object:
    return unwrapped(hint[2:-1])[0].value[1] if len(hint) > 1 else 1


def _check_hint(session: Session, node: ast.Struct | ast.Enum, hint: list[Token]) -> bool:
    head = hint[0]
    name, span = head.text, head.span
    is_enum = isinstance(node, ast.Enum)
    if head.kind not in ("ident", "::"):
        session.invalid(span, "a representation is a name, not a literal", "表示形式应为名称，而不是字面量", "E0565")
    elif name == "simd":
        session.gate(span, "`repr(simd)`", " `repr(simd)`")
    elif name in ("align", "packed") and (len(hint) > 1 or name == "align"):
        return _check_amount(session, hint) and _check_kind(session, head, not is_enum or name == "align")
    elif len(hint) > 1 or name not in ("C", "Rust", "transparent", "packed", *INTEGER_SUFFIXES):
        session.invalid(span, f"`{name}` is not a representation", f"`{name}` 不是有效的表示形式", "E0552")
    else:
        return _check_kind(session, head, is_enum if name in INTEGER_SUFFIXES else not is_enum or name != "packed")
    return False


def _check_kind(session: Session, head: Token, suits: bool) -> bool:
    if not suits:
        session.invalid(
            head.span, f"`{head.text}` does not apply to this kind of type", f"`{head.text}` 不适用于这种类型", "E0517"
        )
    return suits


def _check_amount(session: Session, hint: list[Token]) -> bool:
    name, span = hint[0].text, hint[0].span
    inside = unwrapped(hint[2:-1])
    if len(hint) > 1 and (hint[1].kind != "(" or len(inside) != 1 or inside[0].kind != "literal"):
        session.invalid(
            span,
            f"`{name}` takes one number in parentheses",
            f"`{name}` 的括号中应有一个数字",
            "E0693" if name == "align" else "E0552",
        )
        return False
    kind, value, suffix = inside[0].value if inside else ("", 0, "")
    if kind == "int" and not suffix and 0 < value <= 1 << 29 and not value & (value - 1):
        return True
    session.invalid(
        span, f"`{name}` takes a power of two, up to 2^29", f"`{name}` 的参数必须是 2 的幂，且不超过 2^29", "E0589"
    )
    return False
