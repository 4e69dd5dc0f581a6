"""Tokens. A token tree is a slice of a flat list, in which each opening delimiter knows how far away its partner is."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from covary.report import Span
    from covary.rust.syntax.defs import MacroDef

CLOSERS = {"(": ")", "[": "]", "{": "}"}

_KEYWORDS_2015 = frozenset(
    "_ as break const continue crate else enum extern false fn for if impl in let loop match mod move mut pub ref "  # noqa: SIM905
    "return self Self static struct super trait true type unsafe use where while "
    "abstract become box do final macro override priv typeof unsized virtual yield".split()
)
_KEYWORDS_2018 = _KEYWORDS_2015 | {"async", "await", "dyn", "try"}
KEYWORDS = {"2015": _KEYWORDS_2015, "2018": _KEYWORDS_2018, "2021": _KEYWORDS_2018, "2024": _KEYWORDS_2018 | {"gen"}}
ANY_KEYWORD = KEYWORDS["2024"]

PATH_WORDS = frozenset({"ident", "self", "Self", "super", "crate", "$crate"})
PATH_STARTS = PATH_WORDS | {"::", "<", "<<", "$path"}
LITERAL_STARTS = frozenset({"literal", "true", "false", "-", "$literal"})
TYPE_STARTS = PATH_STARTS | {
    *("(", "[", "!", "*", "&", "&&", "?", "_", "lifetime", "$ty"),
    *("for", "impl", "fn", "unsafe", "extern", "typeof", "dyn"),
}
EXPRESSION_STARTS = (PATH_STARTS | LITERAL_STARTS) | {
    *("(", "[", "{", "!", "*", "|", "||", "&", "&&", "..", "...", "..=", "#", "lifetime", "$expr", "$block"),
    *("async", "do", "box", "break", "continue", "for", "gen", "if", "let", "loop", "match", "move", "return"),
    *("try", "unsafe", "while", "yield", "const", "static"),
}
PATTERN_STARTS = (PATH_STARTS | LITERAL_STARTS) | {
    *("(", "[", "&", "&&", "..", "...", "..=", "_", "ref", "mut", "box", "$pat", "$expr", "$ty", "$meta"),
}
ITEM_STARTS = frozenset(
    {"fn", "enum", "struct", "trait", "extern", "impl", "const", "static", "macro", "mod", "type", "use", "pub"}
)


class Mark:
    """One expansion of one macro, applied to the tokens of its body: the basis of hygiene.

    `parent` is the mark that those tokens already had. `macro` says where the macro was defined.
    """

    __slots__ = ("macro", "parent")

    def __init__(self, macro: MacroDef, parent: Mark | None) -> None:
        self.macro = macro
        self.parent = parent


class Token:
    """`kind` is the text itself for a keyword or punctuation, and otherwise says what `value` holds:

    | `kind`                          | `value`                                       |
    | ------------------------------- | --------------------------------------------- |
    | `(`, `[`, `{`                   | the distance to the closing delimiter         |
    | `ident`, `lifetime`             | whether it is raw                             |
    | `literal`                       | its kind, value and suffix                    |
    | `doc`                           | whether the comment is an inner one           |
    | `$expr`, `$ty`, `$pat`, ...     | the tokens of a fragment that a macro matched |
    | `$crate`, `eof`                 | nothing                                       |

    `site` is the `$name` in a macro's body that the token was put in for.
    """

    __slots__ = ("kind", "mark", "site", "span", "text", "value")

    def __init__(
        self, kind: str, text: str, span: Span, value: Any = None, mark: Mark | None = None, site: Span | None = None
    ) -> None:
        self.kind = kind
        self.text = text
        self.span = span
        self.value = value
        self.mark = mark
        self.site = site

    def __repr__(self) -> str:
        return f"<{self.kind} {self.text!r}>"


class SubstitutedName(Token):
    """What an `ident` variable matched. The name is where it was written, but code made of it is at its `site`."""

    __slots__ = ()


def tree_end(tokens: list[Token], index: int) -> int:
    """The index after the token tree that starts at `index`."""
    token = tokens[index]
    return index + 1 + (token.value if token.kind in CLOSERS else 0)


def paired(tokens: list[Token]) -> list[Token]:
    """Tells each opening delimiter where its partner now is."""
    opened = []
    for index, token in enumerate(tokens):
        if token.kind in CLOSERS:
            opened.append(index)
        elif token.kind in (")", "]", "}"):
            start = opened.pop()
            opener = tokens[start]
            if opener.value != index - start:
                tokens[start] = Token(opener.kind, opener.text, opener.span, index - start, opener.mark, opener.site)
    return tokens


def split_at_commas(tokens: list[Token]) -> list[list[Token]]:
    """The parts between top-level commas. A trailing comma adds no part."""
    parts = []
    start = index = 0
    while index < len(tokens):
        if tokens[index].kind == ",":
            parts.append(tokens[start:index])
            start = index + 1
        index = tree_end(tokens, index)
    if start < len(tokens):
        parts.append(tokens[start:])
    return parts


def unwrapped(tokens: list[Token]) -> list[Token]:
    """The tokens inside a lone macro fragment."""
    while len(tokens) == 1 and tokens[0].kind[0] == "$" and isinstance(tokens[0].value, list):
        tokens = tokens[0].value
    return tokens


def string_value(tokens: list[Token]) -> str | None:
    """The value, if `tokens` is one plain string literal."""
    tokens = unwrapped(tokens)
    if len(tokens) == 1 and tokens[0].kind == "literal":
        kind, value, suffix = tokens[0].value
        if kind == "str" and not suffix:
            return str(value)
    return None


def source_text(tokens: list[Token]) -> str:
    """The tokens as text, with a space wherever the source had a gap."""
    parts = []
    end = None
    for token in tokens:
        span = token.site or token.span
        if end is not None and end != span[:2]:
            parts.append(" ")
        if isinstance(token.value, list):
            parts.append(source_text(token.value))
        else:
            parts.append(f"r#{token.text}" if token.kind == "ident" and token.value else token.text)
        end = span[2:]
    return "".join(parts)
