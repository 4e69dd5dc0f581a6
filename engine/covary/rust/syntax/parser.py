"""The parser's entry points.

Besides the grammar, the parser applies `cfg` and checks every rule that needs no names: where `pub`, `self` or a body
may appear, unstable syntax, and the built-in attributes.
"""

from __future__ import annotations

from typing import TYPE_CHECKING, TypeVar

from covary.report import Diagnostic, InputError
from covary.rust.syntax import ast, attributes, items, types
from covary.rust.syntax.cursor import Cursor, Session
from covary.rust.syntax.errors import ParseError
from covary.rust.syntax.lexer import tokenize
from covary.rust.wording import syntax as say

if TYPE_CHECKING:
    from collections.abc import Callable

T = TypeVar("T")


def parse_crate(source: str, session: Session) -> ast.Module | None:
    """Appends errors to the session's. None means that they left no tree of the whole program."""
    edition, diagnostics = session.edition, session.diagnostics
    try:
        p = Cursor(tokenize(source, edition, diagnostics), session)
        first = p.token
        attrs, enabled = attributes.parse_inner(p)
        session.muted += not enabled
        found = items.parse_items(p, "module")
    except ParseError as fault:
        diagnostics.append(fault.diagnostic)
        return None
    crate = ast.Module(p.span_from(first), "", first.span, attrs, None, None, found if enabled else [])
    attributes.check(session, attrs, "crate", crate)
    return None if session.broken else crate


def parse_item(text: str) -> ast.Item:
    """One declaration of the library, which may lack a body and use unstable syntax. Raises `InputError`."""

    def declaration(p: Cursor) -> ast.Item:
        return items.parse_item(p, "module") or p.expected(say.AN_ITEM)

    return _parse_whole(text, declaration)


def parse_type(text: str) -> ast.Type:
    """Raises `InputError`."""
    return _parse_whole(text, types.parse_type)


def parse_generics(text: str) -> ast.Generics:
    """`<..> where ..`, where either part may be missing. Raises `InputError`."""

    def generics(p: Cursor) -> ast.Generics:
        found = types.parse_generics(p)
        types.parse_where(p, found)
        return found

    return _parse_whole(text, generics)


def _parse_whole(text: str, parse: Callable[[Cursor], T]) -> T:
    diagnostics: list[Diagnostic] = []
    try:
        p = Cursor(tokenize(text, "2021", diagnostics), Session("2021", diagnostics, library=True))
        found = parse(p)
        if p.kind != "eof":
            p.expected(say.NOTHING_MORE)
    except ParseError as fault:
        diagnostics.append(fault.diagnostic)
    if diagnostics:
        raise InputError(diagnostics[0])
    return found
