"""Source text to tokens with matched delimiters."""

from __future__ import annotations

import re

from covary.limits import NESTING, TOKENS
from covary.report import Diagnostic, Label, Span
from covary.rust.syntax.errors import ParseError, with_fix
from covary.rust.syntax.literals import LiteralError, number_value, quoted_value
from covary.rust.syntax.tokens import CLOSERS, KEYWORDS, Token
from covary.rust.wording import syntax as say

_WIDE_SPACES = r"\x85\u200e\u200f\u2028\u2029"
# Any other non-ASCII character counts as a letter here; `_unusual_word` looks closer.
_WORD = rf"[^\x00-@\[-^`{{-\x7f{_WIDE_SPACES}][^\x00-/:-@\[-^`{{-\x7f{_WIDE_SPACES}]*"
_TOKEN = re.compile(
    rf"""[ \t\r\f\v{_WIDE_SPACES}]*(?:
    ({_WORD})(["'\#])?
    |(\n)
    |([(\[{{])
    |([)\]}}])
    |(//[^\n]*|/\*)
    |(::|->|=>|<-|\.\.[.=]?|<<=?|>>=?|&&|\|\||[-+*/%^&|=!<>]=?|[.,;:\#$?@~])
    |([0-9])
    |(.|\Z))""",
    re.VERBOSE,
)
_PLAIN_WORD, _PREFIX, _NEWLINE, _OPEN, _CLOSE, _COMMENT, _PUNCTUATION, _DIGIT, _OTHER = range(1, 10)
_NUMBER = re.compile(
    r"(0x[0-9a-fA-F_]*|0[bo][0-9_]*|[0-9][0-9_]*)"
    r"((?:\.[0-9][0-9_]*)?[eE][-+]?[0-9_]*|\.[0-9][0-9_]*|\.(?![.\w]))?(\w*)"
)
_STRING_BODY = re.compile(r'(?s)([^"\\]*(?:\\.[^"\\]*)*)"')
_CHARACTER_BODY = re.compile(r"(?s)([^\\]|(?:[^'\\\n/]|\\.)*)'")
_NAME = re.compile(r"\w*")
_STRING_PREFIXES = {"b": "byte_str", "c": "c_str", "r": "str", "br": "byte_str", "cr": "c_str"}
_NOT_RAW = ("_", "crate", "self", "Self", "super")
# Look-alikes that Unicode's compatibility mapping does not reduce to ASCII.
_TWINS = dict(zip("。、“”‘’【】《》〈〉「」—–−×·", '.,""\'\'[]<><>""---*.', strict=True))

_new = tuple.__new__


def tokenize(source: str, edition: str, diagnostics: list[Diagnostic]) -> list[Token]:
    """The tokens, with an `eof` at the end. Raises `ParseError` when the text has no token trees."""
    return _Lexer(source, edition, diagnostics).run()


class _Lexer:
    def __init__(self, source: str, edition: str, diagnostics: list[Diagnostic]) -> None:
        self.source = source
        self.edition = edition
        self.diagnostics = diagnostics
        self.tokens: list[Token] = []
        self.open: list[int] = []
        self.mismatch: tuple[Token, Token] | None = None
        self.line = 1
        # The offset of the line feed before the current line, so that a column is an offset minus this.
        self.margin = -1

    def run(self) -> list[Token]:
        source, tokens, keywords, scan = self.source, self.tokens, KEYWORDS[self.edition], _TOKEN.match
        position = self._after_shebang()
        line, margin = 1, -1
        is_long = len(source) > TOKENS.maximum
        while found := scan(source, position):
            if is_long and len(tokens) > TOKENS.maximum:
                TOKENS.enforce(len(tokens), tokens[-1].span)
            group = found.lastindex or _OTHER
            start, position = found.span(group)
            if group == _NEWLINE:
                line += 1
                margin = start
                continue
            text = source[start:position]
            span = _new(Span, (line, start - margin, line, position - margin))
            if group == _PLAIN_WORD and text.isascii():
                tokens.append(Token(text if text in keywords else "ident", text, span))
            elif group == _PUNCTUATION and text != "#":
                tokens.append(Token(text, text, span))
            elif group == _OPEN:
                self.open.append(len(tokens))
                tokens.append(Token(text, text, span))
                if len(self.open) > NESTING.maximum:
                    NESTING.enforce(len(self.open), span)
            elif group == _CLOSE:
                self._close(Token(text, text, span))
            elif not text:
                break
            else:
                self.line, self.margin = line, margin
                position = self._rare(group, found.start(1) if group == _PREFIX else start, position)
                line, margin = self.line, self.margin
        self.line, self.margin = line, margin
        return self._finish()

    def _after_shebang(self) -> int:
        if self.source.startswith("#!") and not re.match(r"(?s)#!(?:\s|//[^\n]*\n|/\*.*?\*/)*+\[", self.source):
            return len(self.source.partition("\n")[0])
        return 0

    def _finish(self) -> list[Token]:
        self._check_mismatch()
        if self.open:
            text = self.source.removesuffix("\n")
            line, column = text.count("\n") + 1, len(text) - text.rfind("\n")
            opener = self.tokens[self.open[-1]]
            raise ParseError(
                say.UNCLOSED_DELIMITER.at(
                    Span(line, column, line, column), Label(opener.span, say.OPENED_HERE), opener=opener.text
                )
            )
        self.tokens.append(Token("eof", "", self.tokens[-1].span if self.tokens else Span(1, 1, 1, 1)))
        return self.tokens

    def _close(self, closer: Token) -> None:
        if not self.open:
            blamed = self.mismatch[1] if self.mismatch else closer
            labels = [Label(blamed.span, say.NOTHING_OPENS_THIS)] if self.mismatch else []
            raise ParseError(say.EXTRA_DELIMITER.at(closer.span, *labels, blamed=blamed.text))
        index = self.open.pop()
        opener = self.tokens[index]
        if CLOSERS[opener.kind] != closer.kind:
            self.mismatch = self.mismatch or (opener, closer)
            # A closer that suits nothing still open may be one too many, which shows only further on.
            if closer.kind == "}" or any(CLOSERS[self.tokens[outer].kind] == closer.kind for outer in self.open):
                self._check_mismatch()
        opener.value = len(self.tokens) - index
        self.tokens.append(closer)

    def _check_mismatch(self) -> None:
        if self.mismatch:
            opener, closer = self.mismatch
            raise ParseError(
                say.MISMATCHED_DELIMITER.at(
                    closer.span, Label(opener.span, say.OPENED_HERE), closer=closer.text, opener=opener.text
                )
            )

    def _span(self, start: int, end: int) -> Span:
        """Of text that starts on the current line or a later one."""
        source = self.source
        if source.find("\n", self.margin + 1 if start - self.margin < 200 else self._last_start(), end) < 0:
            return Span(self.line, start - self.margin, self.line, end - self.margin)
        line = self.line + source.count("\n", self.margin + 1, start)
        end_line = line + source.count("\n", start, end)
        return Span(line, start - source.rfind("\n", 0, start), end_line, end - source.rfind("\n", 0, end))

    def _last_start(self) -> int:
        """An offset on the current line, late enough that a very long line is not searched again for each token."""
        last = self.tokens[-1].span if self.tokens else None
        return self.margin + (last.end_column if last and last.end_line == self.line else 1)

    def _take(self, start: int, end: int) -> Span:
        span = self._span(start, end)
        self.line, self.margin = span.end_line, end - span.end_column
        return span

    def _add(self, kind: str, text: str, start: int, end: int, value: object = None) -> int:
        self.tokens.append(Token(kind, text, self._take(start, end), value))
        return end

    def _rare(self, group: int, start: int, end: int) -> int:
        """Reads a token that needs more than the main pattern, and gives the offset after it."""
        first = self.source[start]
        if group == _DIGIT:
            return self._number(start)
        if group == _COMMENT:
            return self._comment(start, end)
        if group in (_PLAIN_WORD, _PREFIX):
            word = self.source[start : end - (group == _PREFIX)]
            return self._prefixed(word, start) if word.isascii() else self._unusual_word(word, start)
        if first == '"':
            return self._string("str", start, end)
        if first == "'":
            return self._quote(start)
        if first == "#":
            if self.edition >= "2024" and self.source[end : end + 1] in ("#", '"'):
                self.diagnostics.append(say.RESERVED_IN_2024.at(self._span(start, end + 1)))
            return self._add("#", "#", start, end)
        return self._stray(start)

    def _comment(self, start: int, end: int) -> int:
        source = self.source
        if source[start + 1] == "*":
            depth = 1
            for delimiter in re.compile(r"/\*|\*/").finditer(source, end):
                depth += 1 if delimiter[0] == "/*" else -1
                if not depth:
                    end = delimiter.end()
                    break
            else:
                raise ParseError(say.UNCLOSED_COMMENT.at(self._span(start, start + 2)))
        head = source[start : min(end, start + 4)]
        if head[2:3] == "!" or (head[:3] in ("///", "/**") and head not in ("////", "/***", "/**/")):
            if "\r" in source[start:end]:
                self.diagnostics.append(say.CARRIAGE_RETURN_IN_DOC.at(self._span(start, end)))
            return self._add("doc", source[start:end], start, end, head[2] == "!")
        if head[1] == "*":
            self._take(start, end)
        return end

    def _number(self, start: int) -> int:
        found = _NUMBER.match(self.source, start)
        assert found
        digits, fraction, suffix = found.groups("")
        try:
            kind, value = number_value(digits, fraction, suffix)
        except LiteralError as fault:
            self.diagnostics.append(fault.message.at(self._span(start, found.end())))
            kind, value, suffix = "int", 0, ""
        return self._add("literal", found[0], start, found.end(), (kind, value, suffix))

    def _name_end(self, start: int) -> int:
        found = _NAME.match(self.source, start)
        assert found
        return found.end()

    def _quoted(self, kind: str, start: int, body_start: int, body_end: int, end: int, raw: bool = False) -> int:
        try:
            value = quoted_value(kind, self.source[body_start:body_end], raw)
        except LiteralError as fault:
            at = body_start + fault.offset
            self.diagnostics.append(fault.message.at(self._span(at, at + 1)))
            value = quoted_value(kind, "?", raw)
        suffix_end = self._name_end(end) if self.source[end : end + 1].isidentifier() else end
        text = self.source[start:suffix_end]
        return self._add("literal", text, start, suffix_end, (kind, value, self.source[end:suffix_end]))

    def _string(self, kind: str, start: int, body_start: int) -> int:
        found = _STRING_BODY.match(self.source, body_start)
        if not found:
            message = {"str": say.UNCLOSED_STRING, "byte_str": say.UNCLOSED_BYTE_STRING}.get(
                kind, say.UNCLOSED_C_STRING
            )
            raise ParseError(message.at(self._span(start, body_start)))
        return self._quoted(kind, start, body_start, found.end(1), found.end())

    def _raw_string(self, kind: str, start: int, position: int) -> int:
        quote = position
        while self.source.startswith("#", quote):
            quote += 1
        span = self._span(start, quote)
        if not self.source.startswith('"', quote) or quote - position > 255:
            raise ParseError(say.BAD_RAW_STRING_START.at(span))
        closer = '"' + "#" * (quote - position)
        body_end = self.source.find(closer, quote + 1)
        if body_end < 0:
            raise ParseError(say.UNCLOSED_RAW_STRING.at(span, closer=closer))
        return self._quoted(kind, start, quote + 1, body_end, body_end + len(closer), raw=True)

    def _character(self, kind: str, start: int, body_start: int) -> int:
        found = _CHARACTER_BODY.match(self.source, body_start)
        if not found:
            message = say.UNCLOSED_CHAR if kind == "char" else say.UNCLOSED_BYTE
            raise ParseError(message.at(self._span(start, body_start)))
        return self._quoted(kind, start, body_start, found.end(1), found.end())

    def _quote(self, start: int) -> int:
        source = self.source
        end = self._name_end(start + 1)
        if end == start + 1 or source.startswith("'", end):
            return self._character("char", start, start + 1)
        name = source[start + 1 : end]
        if name[0].isdigit():
            self.diagnostics.append(say.LIFETIME_STARTS_WITH_DIGIT.at(self._span(start, end)))
        elif source.startswith("#", end) and self.edition >= "2021":
            if name == "r" and source[end + 1 : end + 2].isidentifier():
                name_start, end = end + 1, self._name_end(end + 1)
                return self._add("lifetime", "'" + self._raw_name(name_start, end), start, end, True)
            self.diagnostics.append(say.RESERVED_LIFETIME_PREFIX.at(self._span(start, end), name=name))
        return self._add("lifetime", "'" + name, start, end)

    def _raw_name(self, start: int, end: int) -> str:
        name = self.source[start:end]
        if name in _NOT_RAW:
            self.diagnostics.append(say.BAD_RAW_NAME.at(self._span(start, end), name=name))
        return name

    def _prefixed(self, word: str, start: int) -> int:
        """A word that touches a quote or a `#`."""
        end = start + len(word)
        follower = self.source[end]
        if word == "r" and follower == "#" and self.source[end + 1 : end + 2].isidentifier():
            name_end = self._name_end(end + 1)
            return self._add("ident", self._raw_name(end + 1, name_end), start, name_end, True)
        if word == "b" and follower == "'":
            return self._character("byte", start, end + 1)
        kind = _STRING_PREFIXES.get(word)
        if kind and follower != "'" and (kind != "c_str" or self.edition >= "2021"):
            if word[-1] == "r":
                return self._raw_string(kind, start, end)
            if follower == '"':
                return self._string(kind, start, end + 1)
        if self.edition >= "2021":
            self.diagnostics.append(say.UNKNOWN_PREFIX.at(self._span(start, end), word=word))
        return self._add(word if word in KEYWORDS[self.edition] else "ident", word, start, end)

    def _unusual_word(self, word: str, start: int) -> int:
        import unicodedata

        if not word[0].isidentifier():
            return self._stray(start)
        length = next((index for index, letter in enumerate(word) if not f"a{letter}".isidentifier()), len(word))
        name = unicodedata.normalize("NFC", word[:length])
        return self._add(name if name in KEYWORDS[self.edition] else "ident", name, start, start + length)

    def _stray(self, start: int) -> int:
        import unicodedata

        character = self.source[start]
        span = self._span(start, start + 1)
        # A backtick would end the code span that shows it.
        is_shown = character.isprintable() and character != "`"
        form = say.CHARACTER_WITH_CODE if is_shown else say.CODE_POINT
        shown = form.format(character=character, code=ord(character))
        twin = _TWINS.get(character) or unicodedata.normalize("NFKC", character)
        if twin == character or not twin.isascii():
            raise ParseError(say.STRAY_CHARACTER.at(span, shown=shown))
        meant = say.A_SPACE if twin == " " else say.ASCII_TWIN.format(twin=twin)
        fault = with_fix(say.LOOKALIKE_CHARACTER.at(span, shown=shown, meant=meant), twin)
        # Reading on as if the twin had been typed finds the rest of them in one go.
        if twin not in (" ", ",", ";", ":", "!", "?", "=") or len(self.diagnostics) > 50:
            raise ParseError(fault)
        self.diagnostics.append(fault)
        return start + 1 if twin == " " else self._add(twin, twin, start, start + 1)
