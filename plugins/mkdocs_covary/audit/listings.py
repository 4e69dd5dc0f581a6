"""Code blocks as tokens, so that comments and strings can be told from code."""

import re
from collections.abc import Iterator
from functools import lru_cache
from itertools import groupby
from typing import Any, NamedTuple

from pygments.lexers import get_lexer_by_name
from pygments.token import Comment, String
from pygments.util import ClassNotFound

from covary import Text
from mkdocs_covary.audit.findings import Finding
from mkdocs_covary.documents.model import Listing

CHINESE = re.compile(r"[\u3400-\u9fff]")
_FULL_WIDTH = re.compile(r"[\uff01-\uff5e。、“”‘’]")
_WORD = re.compile(r"\w+|\S")
_COMMENT = r"//[^\n]*|/\*"
_COMMENT_EDGE = re.compile(r"/\*|\*/")
_STRING = r'"(?:[^"\\]|\\.)*"' + r"|'(?:[^'\\]|\\.)'"
_NOT_CODE = {
    "rust": re.compile(rf'(?s)(?P<comment>{_COMMENT})|(?P<string>\b[bc]?r(?P<marks>#*)".*?"(?P=marks)|{_STRING})'),
    "pony": re.compile(rf'(?s)(?P<comment>{_COMMENT}|""".*?""")|(?P<string>{_STRING})'),
}
_RUSTDOC_WORDS = ("rs", "ignore", "compile_fail", "should_panic", "no_run")

FULL_WIDTH = Text("full-width `{character}` in code", "代码中出现了全角字符 `{character}`")


class Word(NamedTuple):
    text: str
    row: int
    quoted: bool


def listing_language(listing: Listing) -> str:
    name = re.split(r"[\s,{}]+", listing.info.strip(" {.").lower())[0]
    return "rust" if name in _RUSTDOC_WORDS else name


def words_of(listing: Listing) -> tuple[Word, ...]:
    """The code without its comments, each word with its row. Empty if the language is unknown."""
    return _split(listing.code, listing_language(listing))


@lru_cache(maxsize=4096)
def _split(code: str, language: str) -> tuple[Word, ...]:
    if language == "rust":
        from covary.rust.snippets.outline import reveal

        code = reveal(code)
    words: list[Word] = []
    row = 0
    for kind, text in _runs(code, language):
        if kind == "string":
            words.append(Word(text, row, True))
        elif kind == "code":
            for offset, line in enumerate(text.split("\n")):
                words += [Word(word, row + offset, False) for word in _WORD.findall(line)]
        row += text.count("\n")
    return tuple(words)


def _runs(code: str, language: str) -> Iterator[tuple[str, str]]:
    """The text cut into `code`, `string` and `comment`. Pygments is too slow for the two that fill our books."""
    if pattern := _NOT_CODE.get(language):
        end = 0
        while match := pattern.search(code, end):
            yield "code", code[end : match.start()]
            end = _comment_end(code, match.start()) if match[0] == "/*" else match.end()
            yield match.lastgroup or "code", code[match.start() : end]
        yield "code", code[end:]
        return
    try:
        lexer = get_lexer_by_name(language)
    except ClassNotFound:
        return
    for kind, tokens in groupby(lexer.get_tokens_unprocessed(code + "\n"), lambda token: _kind_of(token[1])):
        yield kind, "".join(text for _, _, text in tokens)


def _comment_end(code: str, start: int) -> int:
    """Block comments nest."""
    depth = 0
    for edge in _COMMENT_EDGE.finditer(code, start):
        depth += 1 if edge[0] == "/*" else -1
        if not depth:
            return edge.end()
    return len(code)


def _kind_of(token: Any) -> str:
    if token in String.Doc or (token in Comment and token not in Comment.Preproc):
        return "comment"
    return "string" if token in String else "code"


def check_punctuation(listing: Listing) -> Iterator[Finding]:
    if listing_language(listing) not in ("rust", "pony") or not _FULL_WIDTH.search(listing.code):
        return
    marks = {word.row: word.text for word in words_of(listing) if not word.quoted and _FULL_WIDTH.fullmatch(word.text)}
    for row, character in marks.items():
        line = listing.lines[row]
        yield Finding(line.file, line.number, "fullwidth-punctuation", FULL_WIDTH.format(character=character))
