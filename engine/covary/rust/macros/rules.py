"""Reads the rules of a `macro_rules!`, and checks that they are well formed."""

from __future__ import annotations

from typing import TYPE_CHECKING, NamedTuple

from covary.rust.syntax.errors import ParseError
from covary.rust.syntax.tokens import ANY_KEYWORD, CLOSERS, TYPE_STARTS, Token, tree_end
from covary.rust.wording import macros as say

if TYPE_CHECKING:
    from covary.report import Span
    from covary.rust.syntax.cursor import Session

SPECIFIERS = frozenset(
    {"block", "expr", "expr_2021", "ident", "item", "lifetime", "literal", "meta", "pat", "pat_param", "path"}
    | {"stmt", "tt", "ty", "vis"}
)


class Variable(NamedTuple):
    """`$name:specifier` in a matcher, or `$name` in a body. `span` covers both tokens of `$name`."""

    name: Token
    specifier: str
    span: Span


class Repetition(NamedTuple):
    """`$(pieces) separator operator`. `names` are those of the variables inside it."""

    pieces: list[Piece]
    separator: Token | None
    operator: str
    names: list[str]
    span: Span


# Delimiters stay as plain tokens: they are balanced within every list of pieces.
Piece = Token | Variable | Repetition


class Rule:
    """`program` is the matcher as `matcher.compile_matcher` leaves it."""

    __slots__ = ("body", "matcher", "program")

    def __init__(self, matcher: list[Piece], body: list[Piece]) -> None:
        from covary.rust.macros.matcher import compile_matcher

        self.matcher = matcher
        self.body = body
        self.program = compile_matcher(matcher)


def compile_rules(tokens: list[Token], span: Span, session: Session) -> list[Rule] | None:
    """None after an error."""
    try:
        rules = _rules(tokens, span, session.edition)
        for rule in rules:
            _check_variables(rule.matcher, set())
            _check_following(rule.matcher, [])
    except ParseError as fault:
        session.diagnostics.append(fault.diagnostic)
        return None
    return rules


def _rules(tokens: list[Token], span: Span, edition: str) -> list[Rule]:
    rules = []
    index = 0

    def take(kinds: str | dict[str, str], what: str) -> list[Token]:
        nonlocal index
        if index == len(tokens) or tokens[index].kind not in ((kinds,) if isinstance(kinds, str) else kinds):
            at = tokens[min(index, len(tokens) - 1)].span
            if index < len(tokens) and tokens[index].text in ("attr", "derive"):
                raise ParseError(say.UNSTABLE_ATTRIBUTE_RULES.at(at))
            raise ParseError(say.MALFORMED_RULE.at(at, what=what))
        start, index = index, tree_end(tokens, index)
        return tokens[start + 1 : index - 1]

    while index < len(tokens):
        matcher = _pieces(take(CLOSERS, "`(`"), edition)
        take("=>", "`=>`")
        rules.append(Rule(matcher, _pieces(take(CLOSERS, "`{`"), None)))
        if index < len(tokens):
            take(";", "`;`")
    if not rules:
        raise ParseError(say.NO_RULES.at(span))
    return rules


def is_word(token: Token) -> bool:
    return token.kind == "ident" or token.kind in ANY_KEYWORD


def _pieces(tokens: list[Token], edition: str | None) -> list[Piece]:
    """Of a matcher, given its `edition`; otherwise of a body."""
    pieces: list[Piece] = []
    index = 0
    while index < len(tokens):
        token = tokens[index]
        index += 1
        following = tokens[index] if index < len(tokens) else None
        if token.kind != "$" or following is None or following.kind in (")", "]", "}"):
            if token.kind != "doc" or edition is None:
                pieces.append(token)
            continue
        span = token.span._replace(end_line=following.span.end_line, end_column=following.span.end_column)
        if following.kind == "(":
            end = tree_end(tokens, index)
            repetition, index = _repetition(_pieces(tokens[index + 1 : end - 1], edition), tokens, end, span)
            pieces.append(repetition)
        elif following.kind == "crate":
            pieces.append(Token("$crate", "$crate", span))
            index += 1
        elif following.kind in ("$", "{") and edition is None:
            raise ParseError(say.UNSTABLE_METAVARIABLE_EXPRESSION.at(span))
        elif not is_word(following):
            raise ParseError(say.STRAY_DOLLAR.at(following.span))
        elif edition is None:
            pieces.append(Variable(following, "", span))
            index += 1
        else:
            pieces.append(Variable(following, _specifier(tokens[index + 1 : index + 3], span, edition), span))
            index += 3
    return pieces


def _specifier(tokens: list[Token], span: Span, edition: str) -> str:
    if len(tokens) < 2 or tokens[0].kind != ":" or not is_word(tokens[1]):
        raise ParseError(say.MISSING_FRAGMENT_KIND.at(span))
    name = tokens[1].text
    if name not in SPECIFIERS:
        raise ParseError(say.UNKNOWN_FRAGMENT_KIND.at(span, name=name))
    if name == "pat" and edition < "2021":
        return "pat_param"
    return "expr_2021" if name == "expr" and edition < "2024" else name


def _repetition(pieces: list[Piece], tokens: list[Token], index: int, span: Span) -> tuple[Repetition, int]:
    separator = None
    if index < len(tokens) and tokens[index].kind not in ("*", "+", "?", *CLOSERS, *CLOSERS.values()):
        separator = tokens[index]
        index += 1
    if index == len(tokens) or tokens[index].kind not in ("*", "+", "?"):
        raise ParseError(say.MISSING_REPETITION_OPERATOR.at(tokens[index - 1].span))
    if separator and tokens[index].kind == "?":
        raise ParseError(say.OPTIONAL_WITH_SEPARATOR.at(separator.span))
    names = []
    for piece in pieces:
        if not isinstance(piece, Token):
            names += [piece.name.text] if isinstance(piece, Variable) else piece.names
    return Repetition(pieces, separator, tokens[index].kind, names, span), index + 1


def _may_be_empty(piece: Piece) -> bool:
    if isinstance(piece, Repetition):
        return piece.operator != "+"
    return isinstance(piece, Variable) and piece.specifier == "vis"


def _check_variables(pieces: list[Piece], seen: set[tuple[str, object]]) -> None:
    for piece in pieces:
        if isinstance(piece, Variable):
            name = piece.name.text
            if (name, piece.name.mark) in seen:
                raise ParseError(say.METAVARIABLE_BOUND_TWICE.at(piece.span, name=name))
            seen.add((name, piece.name.mark))
        elif isinstance(piece, Repetition):
            if piece.separator is None and all(map(_may_be_empty, piece.pieces)):
                raise ParseError(say.EMPTY_REPETITION.at(piece.span))
            _check_variables(piece.pieces, seen)


_AFTER_TYPE = ({"{", "[", "=>", ",", ">", ">>", "=", ":", ";", "|", "as", "where"}, {"block"})
_AFTER_EXPRESSION: tuple[set[str], set[str]] = ({"=>", ",", ";"}, set())
# The tokens and the fragments that may follow each kind of fragment, so that the language can grow.
_FOLLOWERS: dict[str, tuple[set[str], set[str]]] = {
    "expr": _AFTER_EXPRESSION,
    "expr_2021": _AFTER_EXPRESSION,
    "stmt": _AFTER_EXPRESSION,
    "pat": ({"=>", ",", "=", "if", "in"}, set()),
    "pat_param": ({"=>", ",", "=", "|", "if", "in"}, set()),
    "ty": _AFTER_TYPE,
    "path": _AFTER_TYPE,
    "vis": ({",", *TYPE_STARTS, *(ANY_KEYWORD - {"priv"})}, {"ident", "ty", "path"}),
}


def _check_following(pieces: list[Piece], after: list[Token | Variable]) -> list[Token | Variable]:
    """Gives what can come first in `pieces` followed by one of `after`."""
    for piece in reversed(pieces):
        if isinstance(piece, Repetition):
            _check_following(piece.pieces, [*after, piece.separator] if piece.separator else after)
            # Followers that are alike get the same answer, so one of each is enough.
            after = list({_likeness(follower): follower for follower in reversed(_first([piece], after))}.values())
            continue
        if isinstance(piece, Variable) and piece.specifier in _FOLLOWERS:
            tokens, fragments = _FOLLOWERS[piece.specifier]
            for follower in after:
                if isinstance(follower, Variable):
                    text, allowed = f"${follower.name.text}", follower.specifier in fragments
                else:
                    text, allowed = follower.text, follower.kind in tokens or follower.kind in (")", "]", "}")
                if not allowed:
                    kind = piece.specifier.removesuffix("_2021")
                    raise ParseError(say.BAD_FOLLOW.at(follower.span, text=text, kind=kind))
        after = [piece]
    return after


def _likeness(follower: Token | Variable) -> str:
    return f"${follower.specifier}:" if isinstance(follower, Variable) else follower.kind


def _first(pieces: list[Piece], after: list[Token | Variable]) -> list[Token | Variable]:
    found: list[Token | Variable] = []
    for piece in pieces:
        if not isinstance(piece, Repetition):
            return [*found, piece]
        found += _first(piece.pieces, [piece.separator] if piece.separator else [])
        if piece.operator == "+" and not all(
            isinstance(inner, Repetition) and inner.operator != "+" for inner in piece.pieces
        ):
            return found
    return found + after
