"""A translated code block against its original. Comments, strings, diagrams and layout are the translator's."""

import re
from collections.abc import Iterator, Sequence
from difflib import SequenceMatcher
from itertools import groupby

from covary import Text
from mkdocs_covary.audit.findings import Finding
from mkdocs_covary.audit.listings import CHINESE, Word, listing_language, words_of
from mkdocs_covary.documents.model import Listing

_DIAGRAM = re.compile(r"[\u2500-\u257f]|\+--+\+|^\|*[|+`\\]--")
_COMMENT_BEFORE_CHINESE = re.compile(rf"(?<!\S)(#|//|--|;|%)[^\"'\n]*{CHINESE.pattern}")
_CALLEE = re.compile(r"(?!(?:let|return|in|match|mut|as|for|break)$)\w+|!")
_EXACT_LANGUAGES = re.compile(r"\b(?:rust|rs|pony)\b", re.IGNORECASE)

DIFFERS = Text(
    "the code differs from the original ({file}, line {line}): `{translated}` for `{original}`",
    "代码与原文（{file} 第 {line} 行）不一致：原文是 `{original}`，译文是 `{translated}`",
)
LACKS = Text(
    "the translation lacks the line `{original}`{more} ({file}, line {line})",
    "译文缺少 `{original}` 这一行{more}（{file} 第 {line} 行）",
)
ADDS = Text(
    "the translation has the line `{translated}`{more}, which the original lacks ({file}, line {line})",
    "译文多出 `{translated}` 这一行{more}（对照 {file} 第 {line} 行）",
)
MORE = Text(" and {count} more", "及其后 {count} 行")


def compare_listings(original: Listing, translated: Listing) -> Iterator[Finding]:
    """Reports the first difference."""
    if original.code == translated.code or listing_language(original) in ("text", "txt", "none", "console"):
        return
    before, after = words_of(original), words_of(translated)
    if not before or not after or _is_diagram(before):
        return
    for mark in _foreign_comment_marks(translated, after):
        before, after = _uncommented(original, before, mark), _uncommented(translated, after, mark)
    if not _EXACT_LANGUAGES.search(original.info):
        before, after = _without_prose(before, after)
    before, after = _without_optional_commas(before), _without_optional_commas(after)
    if _first_difference(before, after) is not None and (_is_excerpt(original) or _is_excerpt(translated)):
        before, after = _shown(original, before) or before, _shown(translated, after) or after
    if (index := _first_difference(before, after)) is not None:
        yield _describe(original, before, translated, after, index)


def _is_diagram(words: Sequence[Word]) -> bool:
    """A drawing in a comment or a string does not make one."""
    return any(_DIAGRAM.search("".join(word.text for word in row if not word.quoted)) for row in _rows(words))


def _foreign_comment_marks(listing: Listing, words: Sequence[Word]) -> set[str]:
    """A fence's word may not be its language, as with TOML marked `ignore`. The Chinese shows where comments start."""
    rows = {word.row for word in words if not word.quoted and CHINESE.search(word.text)}
    return {match[1] for row in rows if (match := _COMMENT_BEFORE_CHINESE.search(listing.lines[row].text))}


def _uncommented(listing: Listing, words: Sequence[Word], mark: str) -> tuple[Word, ...]:
    kept: list[Word] = []
    comment = re.compile(rf"(?<!\S){mark}(?:\s|$|{CHINESE.pattern}).*")
    for row in _rows(words):
        if match := comment.search(listing.lines[row[0].row].text):
            length = len("".join(match.string[: match.start()].split()))
            row = [word for index, word in enumerate(row) if len(_joined(row[: index + 1])) <= length]
        kept += row
    return tuple(kept)


def _joined(words: Sequence[Word]) -> str:
    return "".join("".join(word.text.split()) for word in words)


def _without_prose(before: Sequence[Word], after: Sequence[Word]) -> tuple[tuple[Word, ...], tuple[Word, ...]]:
    """Outside Rust and Pony, a line put into Chinese is output or a placeholder. It goes, with what it translates."""
    old, new = _rows(before), _rows(after)
    for _, start, end, new_start, new_end in _line_changes(old, new):
        prose = [any(not word.quoted and CHINESE.search(word.text) for word in row) for row in new[new_start:new_end]]
        if prose and all(prose):
            old[start:end] = [[]] * (end - start)
        for offset in (offset for offset, is_prose in enumerate(prose) if is_prose):
            new[new_start + offset] = []
            if start + offset < end:
                old[start + offset] = []
    return tuple(word for row in old for word in row), tuple(word for row in new for word in row)


def _without_optional_commas(words: Sequence[Word]) -> tuple[Word, ...]:
    """Those that end a list or follow a block. The comma of `(1,)` makes a tuple, and stays."""
    kept: list[Word] = []
    commas = [0]
    for word, following in zip(words, [*words[1:], None], strict=False):
        if word.text in ("(", "[", "{"):
            is_call = bool(kept) and _CALLEE.fullmatch(kept[-1].text) is not None
            commas.append(int(is_call))
        elif word.text in (")", "]", "}") and len(commas) > 1:
            commas.pop()
        elif word.text == "," and kept:
            commas[-1] += 1
            ends_line = following is None or following.row > word.row
            closers = ("]", "}", ">", *")" * (ends_line or commas[-1] > 1), *"{" * ends_line)
            if (following and following.text in closers) or kept[-1].text == "}":
                continue
        kept.append(word)
    return tuple(kept)


def _is_excerpt(listing: Listing) -> bool:
    """`rustdoc_include` hides the rest of a file around it, which a translator who pastes the code need not keep."""
    return any(line.file != listing.file and line.text.startswith("# ") for line in listing.lines)


def _shown(listing: Listing, words: Sequence[Word]) -> tuple[Word, ...]:
    return tuple(word for word in words if not listing.lines[word.row].text.lstrip().startswith("# "))


def _first_difference(before: Sequence[Word], after: Sequence[Word]) -> int | None:
    for index, (old, new) in enumerate(zip(before, after, strict=False)):
        if old.text.split() != new.text.split() and not (old.quoted and new.quoted and CHINESE.search(new.text)):
            return index
    return None if len(before) == len(after) else min(len(before), len(after))


def _rows(words: Sequence[Word]) -> list[list[Word]]:
    return [list(row) for _, row in groupby(words, lambda word: word.row)]


def _line_changes(old: list[list[Word]], new: list[list[Word]]) -> Sequence[tuple[str, int, int, int, int]]:
    keys = ([tuple('"' if word.quoted else word.text for word in row) for row in rows] for rows in (old, new))
    return SequenceMatcher(None, next(keys), next(keys), autojunk=False).get_opcodes()


def _describe(
    original: Listing, before: Sequence[Word], translated: Listing, after: Sequence[Word], index: int
) -> Finding:
    """Compares line by line from the first word that differs, to tell a dropped or added line from a changed one."""
    start = index
    while start and any(start < len(side) and side[start].row == side[start - 1].row for side in (before, after)):
        start -= 1
    old, new = _rows(before[start:]), _rows(after[start:])
    change, _, dropped, _, added = _line_changes(old, new)[0]
    if change == "replace" and dropped != added:
        # Lines are missing, and the one after them was changed as well.
        longer, shorter = (old[:dropped], new[0]) if dropped > added else (new[:added], old[0])
        likeness = [SequenceMatcher(None, _joined(row), _joined(shorter)).ratio() for row in longer]
        if (skipped := likeness.index(max(likeness))) and max(likeness) > 0.6:
            change, dropped, added = ("delete", skipped, 0) if dropped > added else ("insert", 0, skipped)
    # Where one line ends early, as for want of a `;`, the next word is already on another.
    at = start if change in ("delete", "insert") else max(start, index - 1)
    source, line = (
        listing.lines[words[min(at, len(words) - 1)].row if words else 0]
        for listing, words in ((original, before), (translated, after))
    )
    count = max(dropped, added) - 1
    message = {"delete": LACKS, "insert": ADDS}.get(change, DIFFERS).format(
        file=source.file,
        line=source.number,
        original=source.text.strip(),
        translated=line.text.strip(),
        more=MORE.format(count=count) if count > 0 else "",
    )
    return Finding(line.file, line.number, "code-drift", message)
