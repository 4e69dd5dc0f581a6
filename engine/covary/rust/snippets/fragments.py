"""Telling a wrong program from a piece of one."""

from __future__ import annotations

import re
from collections.abc import Sequence
from string import ascii_letters, digits

from covary.options import Options
from covary.report import Diagnostic
from covary.rust.resolve.resolver import resolve_program
from covary.rust.snippets.outline import Piece, attributes, imports, tokens_of
from covary.rust.syntax.tokens import tree_end

_UNKNOWN_NAME = frozenset(
    {"E0261", "E0405", "E0411", "E0412", "E0422", "E0424", "E0425", "E0432", "E0433", "E0463", "E0531", "E0583"}
)
_ELLIPSIS = re.compile(r"…|\.\.\.|[=({,]\s*\.\.\s*[;)}]|[=:(,]\s*/\*.*?\*/\s*[;,)]")
_LEFT_OUT = re.compile(r"…|\.\.\.|\bsnip\b|\bomitted\b|省略|略去", re.IGNORECASE)
_COMMENT = re.compile(r"//.*|/\*(?s:.*?)(?:\*/|\Z)")
_ONLY_COMMENTS = re.compile(r"\{(?:\s*+//)++\s*\}")
_IMPORT_TREE = re.compile(r"\buse\s+([\w:]+)\{")
_TOOLS = ("clippy", "diagnostic", "miri", "rust_analyzer", "rustfmt")
# What leaving out statements, fields, arms or methods leads to.
_FROM_ELISION = frozenset({"E0004", "E0046", "E0063", "E0282", "E0283", "E0308", "E0392", "E0560", "E0599", "E0609"})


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


def is_excerpt(source: str, pieces: Sequence[Piece], errors: Sequence[Diagnostic]) -> bool:
    """Whether the errors come from ending in a value, or are of the kind that a comment's `...` would cause."""
    if pieces and not pieces[-1].is_item and pieces[-1].tokens[-1].kind != ";":
        first = pieces[-1].tokens[0].span.line
        if any(error.code == "E0308" and error.line >= first and "`()`" in error.message.en for error in errors):
            return True
    elides = any(map(_LEFT_OUT.search, _COMMENT.findall(source))) or _ONLY_COMMENTS.search(_COMMENT.sub("//", source))
    return bool(elides) and all(error.code in _FROM_ELISION for error in errors)


def needs_more(source: str, pieces: Sequence[Piece], errors: Sequence[Diagnostic]) -> bool:
    """Whether the example draws on another crate or file."""
    if any(error.code in ("E0463", "E0583") for error in errors):
        return True
    local = _local_names(pieces)
    for attribute in attributes(tokens_of(pieces)):
        # Another crate's attribute may take syntax of its own, and then errors come before its name is looked up.
        if attribute[3:4] and attribute[3].kind == "::" and attribute[2].text not in {*_TOOLS, *local}:
            return True
    lines = source.split("\n")
    roots = {_root_of_path(lines, error) for error in errors if error.code in ("E0432", "E0433")}
    return any(root[:1].islower() and root not in local and not _is_in_std(root) for root in roots)


def _root_of_path(lines: list[str], error: Diagnostic) -> str:
    """The error may be on any segment of the path, or inside the braces of an import."""
    text = "\n".join(lines[: error.line])
    at = len(text) - len(lines[error.line - 1]) + error.column - 1
    tree = _IMPORT_TREE.search(text, text.rfind(";", 0, at) + 1, at)
    start = tree.start(1) if tree else len(text[:at].rstrip(f"{ascii_letters}{digits}_:"))
    root = re.match(r"[#!\[:]*(\w*)", text[start:])
    return root[1] if root else ""


def _is_in_std(name: str) -> bool:
    """As `io` is, where only its import is left out."""
    faults: list[Diagnostic] = []
    resolve_program(f"use std::{name};", Options(), faults)
    return not any(fault.kind == "error" for fault in faults)


def _local_names(pieces: Sequence[Piece]) -> set[str]:
    names = {"crate", "self", "super", "std", "core", "alloc"}
    tokens = tokens_of(pieces)
    for index, token in enumerate(tokens[:-1]):
        if token.kind == "mod":
            names.add(tokens[index + 1].text)
        elif token.kind == "use":
            end = next((end for end in range(index, len(tokens)) if tokens[end].kind == ";"), index)
            names.update(name for name, path in imports(tokens[index + 1 : end]) if name != path)
    return names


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
