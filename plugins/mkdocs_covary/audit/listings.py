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
_COMMENT = r"//[^\n]*|/\*(?:/\*.*?\*/|.)*?(?:\*/|\Z)"
_STRING = r'"(?:[^"\\]|\\.)*"' + r"|'(?:[^'\\]|\\.)'"
_NOT_CODE = {
    "rust": re.compile(rf'(?s)(?P<comment>{_COMMENT})|(?P<string>\b[bc]?r(?P<marks>#*)".*?"(?P=marks)|{_STRING})'),
    "pony": re.compile(rf'(?s)(?P<comment>{_COMMENT}|""".*?""")|(?P<string>{_STRING})'),
}
_RUSTDOC_WORDS = ("rs", "ignore", "compile_fail", "should_panic", "no_run")

FULL_WIDTH = Text("full-width `{character}` in code", "代码中出现了全角字符 `{character}`")
DIFFERS = Text(
    "the code differs from the original ({file}, line {line}): `{translated}` for `{original}`",
    "代码与原文（{file} 第 {line} 行）不一致：原文是 `{original}`，译文是 `{translated}`",
)


class Word(NamedTuple):
    text: str
    row: int
    quoted: bool


def listing_language(listing: Listing) -> str:
    name = re.split(r"[\s,{}]+", listing.info.strip(" {.").lower())[0]
    return "rust" if name in _RUSTDOC_WORDS else name


def _words(listing: Listing) -> tuple[Word, ...]:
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
        for match in pattern.finditer(code):
            yield "code", code[end : match.start()]
            yield match.lastgroup or "code", match[0]
            end = match.end()
        yield "code", code[end:]
        return
    try:
        lexer = get_lexer_by_name(language)
    except ClassNotFound:
        return
    for kind, tokens in groupby(lexer.get_tokens_unprocessed(code + "\n"), lambda token: _kind_of(token[1])):
        yield kind, "".join(text for _, _, text in tokens)


def _kind_of(token: Any) -> str:
    if token in String.Doc or (token in Comment and token not in Comment.Preproc):
        return "comment"
    return "string" if token in String else "code"


def check_punctuation(listing: Listing) -> Iterator[Finding]:
    if listing_language(listing) not in ("rust", "pony") or not _FULL_WIDTH.search(listing.code):
        return
    marks = {word.row: word.text for word in _words(listing) if not word.quoted and _FULL_WIDTH.fullmatch(word.text)}
    for row, character in marks.items():
        line = listing.lines[row]
        yield Finding(line.file, line.number, "fullwidth-punctuation", FULL_WIDTH.format(character=character))


def compare_listings(original: Listing, translated: Listing) -> Iterator[Finding]:
    """Reports the first difference. Comments, and strings put into Chinese, are the translator's to change."""
    if original.code == translated.code or listing_language(original) in ("text", "txt", "none", "console"):
        return
    before, after = _words(original), _words(translated)
    if not before or not after:
        return
    if (_is_excerpt(original) or _is_excerpt(translated)) and any(
        _first_difference(original, before, translated, after)
    ):
        before, after = _shown(original, before) or before, _shown(translated, after) or after
    yield from _first_difference(original, before, translated, after)


def _is_excerpt(listing: Listing) -> bool:
    """`rustdoc_include` hides the rest of a file around it, which a translator who pastes the code need not keep."""
    return any(line.file != listing.file and line.text.startswith("# ") for line in listing.lines)


def _shown(listing: Listing, words: tuple[Word, ...]) -> tuple[Word, ...]:
    return tuple(word for word in words if not listing.lines[word.row].text.lstrip().startswith("# "))


def _first_difference(
    original: Listing, before: tuple[Word, ...], translated: Listing, after: tuple[Word, ...]
) -> Iterator[Finding]:
    ends = [Word("", words[-1].row, False) for words in (before, after)]
    for old, new in zip([*before, ends[0]], [*after, ends[1]], strict=False):
        if old.text.split() != new.text.split() and not (old.quoted and new.quoted and CHINESE.search(new.text)):
            source, line = original.lines[old.row], translated.lines[new.row]
            message = DIFFERS.format(
                file=source.file, line=source.number, original=source.text.strip(), translated=line.text.strip()
            )
            yield Finding(line.file, line.number, "code-drift", message)
            return
