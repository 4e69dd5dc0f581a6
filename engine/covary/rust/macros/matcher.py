"""Matches a macro's input against one rule.

A matcher is compiled to steps, and all its possible readings advance together, one token at a time. There is no
backtracking: a fragment is parsed only when it is the one reading left, and an error in it is final.
"""

from __future__ import annotations

from typing import TYPE_CHECKING, Any, NamedTuple

from covary.limits import MACRO_WORK
from covary.rust.macros.rules import Repetition, Variable, is_word
from covary.rust.syntax import attributes, expressions, items, patterns, statements, types
from covary.rust.syntax.cursor import Cursor
from covary.rust.syntax.tokens import (
    EXPRESSION_STARTS,
    LITERAL_STARTS,
    PATTERN_STARTS,
    TYPE_STARTS,
    Token,
    paired,
    tree_end,
    unwrapped,
)
from covary.rust.wording import macros as say

if TYPE_CHECKING:
    from collections.abc import Callable

    from covary.rust.macros.rules import Piece
    from covary.rust.syntax.cursor import Session


class Step(NamedTuple):
    """Matches a token or a variable, starts a repetition, or with no `piece` only leads on to the `next` steps."""

    piece: Piece | None
    next: tuple[int, ...]
    depth: int = 0


class Fragment(NamedTuple):
    specifier: str
    tokens: list[Token]


# A variable's `Fragment`, inside one list for each repetition around it.
Bindings = dict[str, Any]
# A step that a reading has taken, what it matched, and the index of the event before it (-1 for none). Linking by index
# keeps a long history flat: freeing nested tuples recurses, and a browser's stack is small.
_Event = tuple[Step, Fragment | None, int]


def compile_matcher(pieces: list[Piece]) -> list[Step]:
    """The step after the last one is the end of the input."""
    program: list[Step] = []
    _compile(pieces, 0, program)
    return program


def _compile(pieces: list[Piece], depth: int, program: list[Step]) -> None:
    for piece in pieces:
        start = len(program)
        program.append(Step(piece, (start + 1,), depth))
        if not isinstance(piece, Repetition):
            continue
        _compile(piece.pieces, depth + 1, program)
        end = len(program) + 1
        if piece.operator == "?":
            program.append(Step(None, (end,)))
        elif piece.separator:
            program += [Step(None, (end, end + 1)), Step(piece.separator, (start + 1,))]
        else:
            program.append(Step(None, (start + 1, end)))
        if piece.operator != "+":
            program[start] = Step(piece, (start + 1, len(program)), depth)


def match(program: list[Step], tokens: list[Token], session: Session) -> Bindings | int:
    """The bindings, or the index of the token at which the rule failed. `tokens` end with an `eof`."""
    events: list[_Event] = []
    readings = [(0, -1)]
    index = 0
    while True:
        token = tokens[index]
        advanced, fragments, finished = [], [], []
        while readings:
            position, history = readings.pop()
            session.work += 1
            if position == len(program):
                finished.append(history)
                continue
            step = program[position]
            piece = step.piece
            if isinstance(piece, Token):
                if piece.text == token.text and piece.kind == token.kind and not isinstance(token.value, list):
                    advanced.append((step.next[0], history))
            elif isinstance(piece, Variable):
                if _can_start(piece.specifier, token):
                    fragments.append((step, piece, history))
            else:
                if piece:
                    events.append((step, None, history))
                    history = len(events) - 1
                readings += [(following, history) for following in step.next]
                MACRO_WORK.enforce(session.work, token.span)
        if token.kind == "eof" and (finished or not fragments):
            if len(finished) > 1:
                Cursor(tokens, session, index).fail(token.span, say.AMBIGUOUS_MATCH)
            return _bindings(events, finished[0]) if finished else index
        if not fragments:
            if not advanced:
                return index
            readings, index = advanced, index + 1
            continue
        p = Cursor(tokens, session, index)
        if advanced or len(fragments) > 1:
            p.fail(token.span, say.NEEDS_LOOKAHEAD)
        step, variable, history = fragments[0]
        end = _fragment_end(p, variable.specifier)
        tokens = p.tokens
        session.work += (end - index) // 4
        events.append((step, Fragment(variable.specifier, tokens[index:end]), history))
        readings = [(step.next[0], len(events) - 1)]
        index = end


def _bindings(events: list[_Event], last: int) -> Bindings:
    taken = []
    while last >= 0:
        taken.append(events[last])
        last = events[last][2]
    found: Bindings = {}
    for step, fragment, _ in reversed(taken):
        piece = step.piece
        assert isinstance(piece, (Variable, Repetition))
        for name in piece.names if isinstance(piece, Repetition) else (piece.name.text,):
            value = [] if fragment is None else fragment
            if step.depth == 0:
                found[name] = value
                continue
            rounds = found[name]
            for _ in range(step.depth - 1):
                rounds = rounds[-1]
            rounds.append(value)
    return found


_ANYTHING = ("item", "stmt", "tt")
_LIKE_A_NAME = ("$stmt", "$pat", "$expr", "$ty", "$literal", "$meta", "$path")


def _can_start(specifier: str, token: Token) -> bool:
    kind = token.kind
    if specifier in _ANYTHING:
        return kind not in (")", "]", "}", "eof")
    if specifier == "expr_2021":
        return kind in EXPRESSION_STARTS and kind not in ("let", "const")
    if specifier == "expr":
        return (kind in EXPRESSION_STARTS and kind != "let") or kind == "_"
    if specifier == "ident":
        return (is_word(token) and kind != "_") or kind == "$crate"
    if specifier == "ty":
        return kind in TYPE_STARTS
    if specifier == "literal":
        if kind == "$expr":
            inside = unwrapped([token])
            return len(inside) == 1 + (inside[0].kind == "-") and unwrapped(inside[-1:])[0].kind in LITERAL_STARTS
        return kind in LITERAL_STARTS
    if specifier in ("pat", "pat_param"):
        return kind in PATTERN_STARTS or is_word(token) or (kind == "|" and specifier == "pat")
    if specifier in ("path", "meta"):
        return is_word(token) or kind in ("::", "$crate", *_LIKE_A_NAME)
    if specifier == "vis":
        return kind == "," or is_word(token) or kind in TYPE_STARTS or isinstance(token.value, list)
    return kind == "lifetime" if specifier == "lifetime" else kind in ("{", "$block", "$stmt", "$expr", "$literal")


def _statement(p: Cursor) -> None:
    attributes.parse_outer(p)
    if not p.eat(";"):
        statements.parse_statement(p, terminated=False)


_PARSERS: dict[str, Callable[[Cursor], object]] = {
    "block": statements.parse_block,
    "expr": expressions.parse_expression,
    "expr_2021": expressions.parse_expression,
    "item": lambda p: items.parse_item(p, "module"),
    "literal": expressions.parse_signed_literal,
    "meta": attributes.parse_meta,
    "pat": patterns.parse_pattern,
    "pat_param": patterns.parse_alternative,
    "path": lambda p: types.parse_path(p, "type"),
    "stmt": _statement,
    "ty": types.parse_type,
    "vis": lambda p: items.parse_visibility(p, before_type=True),
}


def _fragment_end(p: Cursor, specifier: str) -> int:
    if specifier not in _PARSERS:
        return tree_end(p.tokens, p.index)
    p.session.muted += 1
    _PARSERS[specifier](p)
    p.session.muted -= 1
    whole = p.tokens[p.index]
    if p.token is whole:
        return p.index
    # The fragment has taken the first part of a token such as `>>`, which is two tokens from now on.
    taken = whole.text.removesuffix(p.token.text)
    p.tokens = paired([*p.tokens[: p.index], Token(taken, taken, whole.span), p.token, *p.tokens[p.index + 1 :]])
    p.session.work += len(p.tokens) // 16
    return p.index + 1
