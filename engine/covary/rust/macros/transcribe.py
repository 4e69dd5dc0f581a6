"""Applies a macro's rules: the first that matches has its body written out."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from covary.limits import MACRO_WORK
from covary.rust.macros import library_rules
from covary.rust.macros.matcher import Fragment, match
from covary.rust.macros.rules import Repetition, Variable
from covary.rust.syntax.errors import ParseError
from covary.rust.syntax.tokens import Mark, SubstitutedName, Token, paired, source_text
from covary.rust.wording import macros as say

if TYPE_CHECKING:
    from covary.report import Span
    from covary.rust.macros.catalogue import Macro
    from covary.rust.macros.matcher import Bindings
    from covary.rust.macros.rules import Piece
    from covary.rust.syntax import ast
    from covary.rust.syntax.cursor import Session

_TRANSPARENT = ("ident", "lifetime", "tt")
_FRAGMENT_KINDS = {"expr_2021": "$expr", "pat_param": "$pat"}


def apply_rules(macro: Macro, call: ast.MacroCall, session: Session) -> list[Token] | None:
    """None if the macro's definition was faulty. Raises `ParseError` if the call is."""
    rules = macro.rules if macro.is_local else library_rules.rules_of(macro.name)
    if rules is None:
        return None
    tokens = _with_doc_attributes(call.tokens)
    tokens = [*tokens, Token("eof", "", tokens[-1].span if tokens else call.span)]
    furthest = 0
    for rule in rules:
        found = match(rule.program, tokens, session)
        if not isinstance(found, int):
            writer = _Writer(macro, None if macro.is_local else call.span, session)
            writer.write(rule.body, found)
            return paired(writer.tokens)
        furthest = max(furthest, min(found, len(tokens) - 1))
    token, name = tokens[furthest], macro.name
    if token.kind == "eof":
        raise ParseError(say.CALL_ENDS_EARLY.at(token.span, name=name))
    text = source_text([token])[:40]
    raise ParseError(say.NO_RULE_ACCEPTS.at(token.span, name=name, text=text))


def _with_doc_attributes(tokens: list[Token]) -> list[Token]:
    """A matcher sees a doc comment as `#[doc = ".."]`."""
    if all(token.kind != "doc" for token in tokens):
        return tokens
    found = []
    for token in tokens:
        if token.kind != "doc":
            found.append(token)
            continue
        span = token.span
        found += [Token(kind, kind, span) for kind in ("#![" if token.value else "#[")]
        text = Token("literal", '""', span, ("str", token.text[3:], ""))
        found += [Token("ident", "doc", span), Token("=", "=", span), text, Token("]", "]", span)]
    return paired(found)


class _Writer:
    """`place` stands for every position in the body of a macro of the library, which the reader cannot see."""

    def __init__(self, macro: Macro, place: Span | None, session: Session) -> None:
        self.macro = macro
        self.place = place
        self.session = session
        self.tokens: list[Token] = []
        self.marks: dict[Mark | None, Mark] = {}

    def _marked(self, token: Token) -> Token:
        mark = self.marks.get(token.mark) or self.marks.setdefault(token.mark, Mark(self.macro, token.mark))
        value = [self._marked(inner) for inner in token.value] if isinstance(token.value, list) else token.value
        return Token(token.kind, token.text, self.place or token.span, value, mark, token.site)

    def write(self, pieces: list[Piece], bindings: Bindings) -> None:
        self.session.work += 1 + len(pieces) // 2
        for piece in pieces:
            if isinstance(piece, Token):
                self.tokens.append(self._marked(piece))
            elif isinstance(piece, Variable):
                self._variable(piece, bindings.get(piece.name.text))
            else:
                self._repeat(piece, bindings)

    def _variable(self, variable: Variable, value: Any) -> None:
        if value is None:
            # It may be a variable of a macro that this one defines.
            self.tokens += [self._marked(Token("$", "$", variable.span)), self._marked(variable.name)]
            return
        name = variable.name.text
        if not isinstance(value, Fragment):
            raise ParseError(say.STILL_REPEATING.at(variable.span, name=name))
        specifier, tokens = value
        site = self.place or variable.span
        self.session.work += _weight(tokens) // 2
        MACRO_WORK.enforce(self.session.work, site)
        if specifier in _TRANSPARENT:
            for token in tokens:
                made = SubstitutedName if specifier == "ident" and not self.place else type(token)
                self.tokens.append(made(token.kind, token.text, token.span, token.value, token.mark, site))
            return
        kind = _FRAGMENT_KINDS.get(specifier) or f"${specifier}"
        if len(tokens) == 1 and tokens[0].kind == kind:
            tokens = tokens[0].value
        self.tokens.append(Token(kind, "", site, tokens, None, site))

    def _repeat(self, repetition: Repetition, bindings: Bindings) -> None:
        repeating = {name: bindings[name] for name in repetition.names if type(bindings.get(name)) is list}
        lengths = {len(rounds) for rounds in repeating.values()}
        span = repetition.span
        if not lengths:
            raise ParseError(say.NOTHING_REPEATS.at(span))
        if len(lengths) > 1:
            raise ParseError(say.UNEVEN_REPETITION.at(span))
        (length,) = lengths
        if not length and repetition.operator == "+":
            raise ParseError(say.PLUS_WITHOUT_MATCH.at(span))
        inside = dict(bindings)
        for index in range(length):
            if index and repetition.separator:
                self.tokens.append(self._marked(repetition.separator))
            for name, rounds in repeating.items():
                inside[name] = rounds[index]
            self.write(repetition.pieces, inside)
            MACRO_WORK.enforce(self.session.work, span)


def _weight(tokens: list[Token]) -> int:
    """Fragments share their tokens, but each use of one is parsed again."""
    return sum(1 + _weight(token.value) if isinstance(token.value, list) else 1 for token in tokens)
