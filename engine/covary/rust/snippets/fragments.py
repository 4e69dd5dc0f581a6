"""Telling a wrong program from a piece of one."""

from __future__ import annotations

import re
from collections.abc import Sequence

from covary.report import Diagnostic
from covary.rust.snippets.outline import Piece
from covary.rust.syntax.tokens import tree_end

_UNKNOWN_NAME = frozenset(
    {"E0261", "E0405", "E0411", "E0412", "E0422", "E0424", "E0425", "E0432", "E0433", "E0463", "E0531", "E0583"}
)
_ELLIPSIS = re.compile(r"…|\.\.\.|[=({,]\s*\.\.\s*[;)}]|[=:(,]\s*/\*.*?\*/\s*[;,)]")


def lacks_a_name(diagnostic: Diagnostic, source: str) -> bool:
    if diagnostic.code is not None:
        return diagnostic.code in _UNKNOWN_NAME
    # An unknown macro has no code; its error covers the name alone.
    line = "".join(source.split("\n")[diagnostic.span.end_line - 1 : diagnostic.span.end_line])
    return re.match(r"!\s*[(\[{]", line[diagnostic.span.end_column - 1 :]) is not None


def is_fragment(source: str, pieces: Sequence[Piece] | None, errors: Sequence[Diagnostic]) -> bool:
    """Whether the errors come from what the author left out, rather than from what was written."""
    if any(lacks_a_name(error, source) for error in errors):
        return True
    lines = source.split("\n")
    if any(
        _ELLIPSIS.search(line.partition("//")[0]) for error in errors for line in lines[error.line - 1 : error.line]
    ):
        return True
    syntax_only = all(error.code is None for error in errors)
    return syntax_only and any(_belongs_inside_something(piece) for piece in pieces or ())


def _belongs_inside_something(piece: Piece) -> bool:
    """A method, a bare signature, a match arm or a field."""
    kinds = []
    index = piece.head
    while index < len(piece.tokens):
        kinds.append(piece.tokens[index].kind)
        if piece.kind == "fn" and kinds[-1] == "(" and any(t.kind == "self" for t in piece.tokens[index : index + 5]):
            return True
        index = tree_end(piece.tokens, index)
    if piece.kind == "fn":
        return kinds[-1] != "{"
    return piece.kind == "statement" and ("=>" in kinds or kinds[:2] == ["ident", ":"])
