"""Reading a claim: its two sides, its relation and its `where` clause."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import Any, NamedTuple

from covary.report import Diagnostic, InputError, Span
from covary.rust.syntax import ast
from covary.rust.syntax.parser import parse_generics, parse_type
from covary.rust.types import written
from covary.rust.wording import claims as say
from covary.rust.wording.message import Message

_TOKEN = re.compile(r"->|::|<:(?!:)|:>|\bwhere\b|[<>()\[\]{}:,]")
_LIFETIME = re.compile(r"'[^\W\d]\w*")


class Relation(NamedTuple):
    """`left <: right`, or with `is_bound`, `left: right`. Between lifetimes it is always a bound."""

    left: str
    right: str
    is_bound: bool


class Claim:
    """`names` are the free lifetimes and first path segments, in order; `constants` those used as array lengths."""

    def __init__(self, text: str) -> None:
        self.text = text
        lines = text.split("\n")
        self.span = Span(1, 1, len(lines), len(lines[-1]) + 1)
        self.relation = Relation(text, "", False)
        self.bounds: list[Relation] = []
        self.hypotheses: list[Relation] = []
        self.names: list[str] = []
        self.constants: list[str] = []
        self.paths: list[ast.Path] = []

    def unreadable(self, message: Message) -> InputError:
        return InputError(message.at(self.span))

    def padded(self, start: int, end: int) -> str:
        """That part of the text at its own position, so that a syntax error points into the claim."""
        return re.sub(r"[^\n]", " ", self.text[:start]) + self.text[start:end]

    def read_relation(self, start: int, end: int) -> Relation | None:
        found = next((match for match in _top_level(self.text, start, end) if match[0] in ("<:", ":>", ":")), None)
        if found is None:
            return None
        left, right = (start, found.start()), (found.end(), end)
        if found[0] == ":>":
            left, right = right, left
        sides = [self.text[slice(*side)].strip() for side in (left, right)]
        if not all(sides):
            raise self.unreadable(say.MISSING_SIDE.format(sign=found[0]))
        lifetimes = [bool(_LIFETIME.fullmatch(side)) for side in sides]
        if found[0] == ":" or all(lifetimes):
            try:
                clauses = parse_generics(f"where {sides[0]}: {sides[1]}").where
            except InputError as error:
                raise InputError(Diagnostic(None, self.span, error.diagnostic.message)) from None
            if len(clauses) != 1 or not clauses[0].bounds:
                raise self.unreadable(say.ONE_RELATION)
            self.note_names(clauses[0])
            return Relation(sides[0], sides[1], True)
        if any(lifetimes):
            raise self.unreadable(say.LIFETIME_AGAINST_TYPE)
        for side in (left, right):
            self.note_names(parse_type(self.padded(*side)))
        return Relation(sides[0], sides[1], False)

    def note_names(self, root: Any, bound: frozenset[str] = frozenset(("'static", "'_"))) -> None:
        bound |= {param.name for param in getattr(root, "binder", ())}
        for node in written.parts([root], lambda node: node is root or not getattr(node, "binder", None)):
            if node is not root and getattr(node, "binder", None):
                self.note_names(node, bound)
            elif type(node) is ast.Lifetime and node.name not in bound:
                self.names.append(node.name)
            elif type(node) is ast.Path and node.segments and (node.qself is None or node.trait_length):
                self.names.append(node.segments[0].name)
                self.paths.append(node)
            elif type(node) is ast.AnonConst and type(node.body) is ast.PathExpr:
                self.names.append(node.body.path.segments[0].name)
                self.constants.append(self.names[-1])


def _top_level(text: str, start: int, end: int) -> Iterator[re.Match[str]]:
    depth = 0
    for match in _TOKEN.finditer(text, start, end):
        if match[0] in ("<", "(", "[", "{"):
            depth += 1
        elif match[0] in (">", ")", "]", "}"):
            depth -= 1
        elif depth <= 0 or match[0] == "<:":
            yield match


def _without_comment(text: str) -> str:
    return re.sub(r"//.*", "", text).rstrip().removesuffix(";")


def read_claim(text: str) -> Claim:
    claim = Claim(_without_comment(text))
    text = claim.text
    where = next((match for match in _top_level(text, 0, len(text)) if match[0] == "where"), None)
    relation = claim.read_relation(0, where.start() if where else len(text))
    if relation is None:
        raise claim.unreadable(say.NOT_A_CLAIM)
    claim.relation = relation
    if where:
        commas = [match for match in _top_level(text, where.end(), len(text)) if match[0] == ","]
        starts = [where.end(), *(comma.end() for comma in commas)]
        for start, end in zip(starts, [*(comma.start() for comma in commas), len(text)], strict=True):
            clause = claim.read_relation(start, end)
            if clause:
                (claim.bounds if clause.is_bound else claim.hypotheses).append(clause)
            elif text[start:end].strip():
                raise claim.unreadable(say.BAD_WHERE_CLAUSE)
    return claim


def read_type(text: str) -> Claim:
    claim = Claim(_without_comment(text))
    claim.note_names(parse_type(claim.text))
    claim.relation = Relation(claim.text, "()", False)
    return claim
