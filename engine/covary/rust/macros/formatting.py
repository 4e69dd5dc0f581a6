"""`format_args!`: reads a format string and ties its placeholders to the arguments."""

from __future__ import annotations

import re
from typing import TYPE_CHECKING

from covary.report import Span
from covary.rust.syntax import ast, expressions
from covary.rust.syntax.tokens import ANY_KEYWORD, unwrapped
from covary.rust.wording import macros as say

if TYPE_CHECKING:
    from collections.abc import Callable

    from covary.rust.syntax.cursor import Cursor
    from covary.rust.syntax.tokens import Token

_BRACE = re.compile(r"\{\{|\}\}|\{\}|[{}]")
_PLACEHOLDER = r"""(?sx)\{ (?P<argument>\w+)? \s*
    (?: : (?:.[<^>]|[<^>])? [-+]? \#? (?:0(?!\$))? (?P<width>\w+\$|[0-9]+)? (?:\.(?P<precision>\w+\$|[0-9]+|\*)?)?
          (?P<style>[xX]?\?|[^\W\d]\w*)? )? \s* \}"""
_TRAITS = {
    **dict.fromkeys(("?", "x?", "X?"), "Debug"),
    "": "Display",
    "x": "LowerHex",
    "X": "UpperHex",
    "o": "Octal",
    "b": "Binary",
    "e": "LowerExp",
    "E": "UpperExp",
    "p": "Pointer",
}


def parse_format_arguments(p: Cursor, span: Span, expand: Callable[[ast.Expr], ast.Expr]) -> ast.Expr:
    """Reads the format string and all that follows it. `span` is that of the macro call."""
    if p.kind == "eof":
        p.fail(span, say.FORMAT_MISSING)
    first = p.token
    written = expressions.parse_primary(p, True) if p.kind == "literal" else expressions.parse_expression(p)
    args, names = _arguments(p)
    literal = expand(written)
    if isinstance(literal, ast.ErrorExpr):
        return literal
    if not isinstance(literal, ast.LiteralExpr) or not isinstance(literal.value, str) or first.kind == "(":
        p.fail(written.span, say.FORMAT_NOT_LITERAL)
    token = unwrapped([first])[0] if literal is written else None
    found = ast.FormatArgs(span, args, [], literal.value)
    _Template(p, literal.value, written.span, token, found, names).read()
    return found


def _arguments(p: Cursor) -> tuple[list[ast.Expr], dict[str, int]]:
    args: list[ast.Expr] = []
    names: dict[str, int] = {}
    while p.kind != "eof":
        p.expect(",")
        if p.kind == "eof":
            break
        if (p.kind == "ident" or p.kind in ANY_KEYWORD) and p.peek().kind == "=":
            name = p.bump()
            p.bump()
            if names.setdefault(name.text, len(args)) != len(args):
                p.fail(name.span, say.FORMAT_ARGUMENT_TWICE, name=name.text)
        elif names:
            p.fail(p.token.span, say.FORMAT_POSITIONAL_AFTER_NAMED)
        args.append(expressions.parse_expression(p))
    return args, names


class _Template:
    """`token` is the literal as written, or None if a macro made the string: then it cannot capture variables."""

    def __init__(
        self, p: Cursor, text: str, span: Span, token: Token | None, found: ast.FormatArgs, names: dict[str, int]
    ) -> None:
        self.p = p
        self.text = text
        self.span = span
        self.token = token
        self.found = found
        self.names = names
        self.given = len(found.args)
        self.next = 0
        self.placeholders: list[int] = []
        self.offsets: dict[int, int] | None = None

    def read(self) -> None:
        text, position = self.text, 0
        while brace := _BRACE.search(text, position):
            start, position = brace.span()
            if brace[0] == "{}":
                self.placeholders.append(start)
                self._use(None, "Display", start, position)
            elif brace[0] == "{":
                self.placeholders.append(start)
                position = self._placeholder(start)
            elif brace[0] == "}":
                self.p.fail(self._span_at(start), say.FORMAT_STRAY_BRACE)
        used = {use.index for use in self.found.uses}
        for index, argument in enumerate(self.found.args):
            if index not in used:
                self.p.fail(argument.span, say.FORMAT_UNUSED_ARGUMENT)

    def _placeholder(self, start: int) -> int:
        parts = re.compile(_PLACEHOLDER).match(self.text, start)
        if parts is None:
            self.p.fail(self._span_at(start), say.FORMAT_BAD_PLACEHOLDER)
        end = parts.end()
        style = parts["style"] or ""
        if style not in _TRAITS:
            self.p.fail(self._span_at(start), say.FORMAT_UNKNOWN_STYLE, style=style)
        if parts["precision"] == "*":
            self._use(None, None, start, end)
        self._use(parts["argument"], _TRAITS[style], start, end)
        for count in (parts["width"], parts["precision"]):
            if count and count[-1] == "$":
                self._use(count[:-1], None, start, end)
            elif count and count != "*" and (len(count) > 20 or int(count) > 0xFFFF):
                self.p.fail(self._span_at(start), say.FORMAT_WIDTH_TOO_LARGE)
        return end

    def _use(self, name: str | None, trait: str | None, start: int, end: int) -> None:
        args = self.found.args
        if name is None or (name.isascii() and name.isdigit()):
            index = self.next if name is None else int(name[:20])
            self.next += name is None
            if index >= self.given:
                blamed = self.placeholders[0] if name is None else start
                self.p.fail(
                    self._span_at(blamed),
                    say.FORMAT_TOO_FEW_ARGUMENTS,
                    needed=index + 1,
                    plural="s" * (index > 0),
                    given=self.given,
                )
        elif name in self.names:
            index = self.names[name]
        elif name == "_" or not name.isidentifier():
            self.p.fail(self._span_at(start), say.FORMAT_BAD_NAME, name=name)
        elif self.token is None:
            self.p.fail(self._span_at(start), say.FORMAT_CAPTURE_IN_EXPANSION, name=name)
        else:
            index = self.names[name] = len(args)
            args.append(expressions.name_expression(name, self._span(start, end), self.token))
        self.found.uses.append(ast.FormatUse(args[index].span, index, trait))

    def _span_at(self, offset: int) -> Span:
        return self._span(offset, offset + 1)

    def _span(self, start: int, end: int) -> Span:
        """Where the brace at `start` of the string is written. Escapes shift offsets, but not the order of braces."""
        if self.token is None or self.token.kind != "literal":
            return self.span
        written = self.token.text
        if self.offsets is None:
            meant, seen = ([found.start() for found in re.finditer("[{}]", text)] for text in (self.text, written))
            self.offsets = dict(zip(meant, seen, strict=True)) if len(meant) == len(seen) else {}
        offset = self.offsets.get(start)
        if offset is None:
            return self.span
        breaks = written.count("\n", 0, offset) if self.token.span.end_line > self.token.span.line else 0
        line = self.token.span.line + breaks
        column = offset - written.rfind("\n", 0, offset) if breaks else self.token.span.column + offset
        return Span(line, column, line, column + end - start)
