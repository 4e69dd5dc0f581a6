"""Text as words, so that wrapping and typography make no difference."""

import re
import unicodedata
from collections import Counter
from collections.abc import Iterable, Sequence
from difflib import SequenceMatcher
from typing import Literal, NamedTuple

from mkdocs_covary.documents.scripts import HAN

_WORD = re.compile(rf"[{HAN}]|[^\W{HAN}]+(?:(?:['’]|\.(?=\d))[^\W{HAN}]+)*|-+|\.{{3}}|\S")
_QUOTE = re.compile('["‘’“”„«»]')
_DASH = re.compile("[-‐–—]+")
_CONTEXT = 6


class Run(NamedTuple):
    """A stretch of a word-level difference, with the space after it."""

    kind: Literal["same", "old", "new"]
    text: str


def words(text: str, *, code: bool = False) -> tuple[str, ...]:
    """Words and punctuation. In prose, all quotes are one and so are all dashes, and backticks are only markup."""
    if code:
        return tuple(_WORD.findall(text))
    return tuple(_WORD.findall(_plain(text)))


def _plain(text: str) -> str:
    text = _QUOTE.sub("'", unicodedata.normalize("NFKC", text))
    return _DASH.sub("-", text).replace("`", "")


def vocabulary(text: Iterable[str]) -> frozenset[str]:
    """Each repeat of a word is another element, since sets intersect much faster than counters."""
    counts = Counter(word.lower() for word in text if word[0].isalnum())
    return frozenset(f"{word} {repeat}" for word, count in counts.items() for repeat in range(count))


def likeness(first: frozenset[str], second: frozenset[str]) -> float:
    """The share of their words that two vocabularies have in common, from 0 to 1."""
    return 2 * len(first & second) / (len(first) + len(second) or 1)


def difference(was: str, now: str, *, code: bool = False) -> list[Run]:
    """The runs that are not `old` spell `now`, but for a space at its end."""
    old, new = (re.findall(rf"({_WORD.pattern})(\s*)", text) for text in (was, now))
    keys = [[word if code else _plain(word) for word, _ in side] for side in (old, new)]
    # The matcher takes quadratic time unless it may pass over the commonest words.
    matcher = SequenceMatcher(None, keys[0], keys[1], autojunk=len(new) > 2000)
    runs: list[Run] = []
    for change, start, end, new_start, new_end in matcher.get_opcodes():
        if change != "equal" and start < end:
            if runs and start and new_start == len(new):
                runs[-1] = Run(runs[-1].kind, runs[-1].text + old[start - 1][1])
            runs.append(Run("old", "".join(map("".join, old[start:end]))))
        if new_start < new_end:
            runs.append(Run("same" if change == "equal" else "new", "".join(map("".join, new[new_start:new_end]))))
    return runs


def abridged(runs: Sequence[Run]) -> list[Run]:
    """On one line, with only a few unchanged words around each change."""
    shown = []
    for index, (kind, text) in enumerate(runs):
        parts = re.sub(r"\s+", " ", text).split(" ")
        head, tail = _CONTEXT * (index > 0), _CONTEXT * (index < len(runs) - 1)
        if kind == "same" and len(runs) > 1 and len(parts) > head + tail + 2:
            parts = [*parts[:head], "…", *parts[len(parts) - tail :]]
        shown.append(Run(kind, " ".join(parts)))
    return shown
