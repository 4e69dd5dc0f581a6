"""The parser's position in the tokens, and its ways of reporting."""

from typing import NoReturn, TypeVar

from covary.limits import NESTING
from covary.messages import Text
from covary.pony.capabilities.matrix import CAPABILITIES
from covary.pony.problems import Abandoned, Located, Problem, Problems, Stage
from covary.pony.syntax.lexer import Token
from covary.pony.wording import syntax as say

_Node = TypeVar("_Node", bound=Located)

_BEFORE_A_BODY = ("=>", "then", "else", "do", "try", "repeat", "recover")
_ANNOTATION_PLACES = {
    "likely": ("if", "while", "for", "until", "case"),
    "unlikely": ("if", "while", "for", "until", "case"),
    "packed": ("struct",),
    "nosupertype": ("class", "actor", "primitive", "struct"),
    "exhaustive": ("match",),
    "nodoc": ("actor", "class", "struct", "primitive", "trait", "interface", "new", "fun", "be"),
}


class Cursor:
    def __init__(self, tokens: list[Token], problems: Problems) -> None:
        self.tokens = tokens
        self.problems = problems
        self.index = 0
        self.token = self.previous = tokens[0]
        self.depth = 0

    def advance(self) -> Token:
        self.previous = self.token
        if self.token.kind != "eof":
            self.index += 1
            self.token = self.tokens[self.index]
        return self.previous

    def seek(self, index: int) -> None:
        self.index, self.token, self.previous = index, self.tokens[index], self.tokens[max(index - 1, 0)]

    def accept(self, kind: str) -> Token | None:
        return self.advance() if self.token.kind == kind else None

    def continues_with(self, kind: str) -> bool:
        return self.token.kind == kind and not self.token.leads

    def expect(self, kind: str, what: Text | None = None) -> Token:
        if self.token.kind != kind:
            self.unexpected(what or Text(f"`{kind}`", f" `{kind}`"))
        return self.advance()

    def close(self, kind: str, opening: Token) -> Token:
        """A construct that is left open is reported where it begins."""
        if self.token.kind != kind:
            if self.token.kind != "bad":
                problem = self.problems.add(Stage.PARSE, opening, say.UNCLOSED, opening=opening.text, closing=kind)
                problem.labels.append((self.token, say.CLOSE_HERE.format(closing=kind)))
            raise Abandoned
        return self.advance()

    def unexpected(self, what: Text) -> NoReturn:
        token = self.token
        if token.kind != "bad":
            found = token.text.partition("\n")[0].replace("`", "'")[:30]
            message = say.EXPECTED_MORE if token.kind == "eof" else say.EXPECTED
            problem = self.problems.add(Stage.PARSE, token, message, what=what, found=found)
            # Tutorials leave a body empty, or put a comment in its place.
            problem.marks_fragment = (
                what is say.AN_EXPRESSION and token.newline and self.previous.kind in _BEFORE_A_BODY
            )
        raise Abandoned

    def forbid(self, where: Located, message: Text, /, **values: object) -> Problem:
        """Report something that the grammar allows and the language does not."""
        return self.problems.add(Stage.SYNTAX, where, message, **values)

    def finish(self, made: _Node, first: Located, at: Located | None = None) -> _Node:
        made.start, made.end, made.at = first.start, self.previous.end, at.at if at else first.start
        return made

    def descend(self, levels: int = 1) -> None:
        self.depth += levels
        if self.depth > NESTING.maximum:
            NESTING.enforce(self.depth, self.problems.source.span(self.token))

    def limit_chain(self, links: int) -> None:
        """A chain of calls, operators or `elseif`s nests in the tree, though more cheaply than brackets do."""
        if self.depth + links // 4 > NESTING.maximum:
            self.descend(links // 4)

    def capability(self) -> Token | None:
        return self.advance() if self.token.kind in CAPABILITIES else None

    def annotations(self, construct: str) -> tuple[str, ...]:
        opening = self.accept("\\")
        if not opening:
            return ()
        names = [self.expect("id", say.A_NAME)]
        while self.accept(","):
            names.append(self.expect("id", say.A_NAME))
        self.close("\\", opening)
        for name in names:
            if name.text.startswith("ponyint") or construct not in _ANNOTATION_PLACES.get(name.text, (construct,)):
                self.forbid(name, say.MISPLACED_ANNOTATION, name=name.text)
        return tuple(name.text for name in names)
