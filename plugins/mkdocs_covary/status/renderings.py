"""Which piece of the translation renders which piece of the original."""

import re
from collections.abc import Iterator, Sequence
from itertools import groupby
from statistics import median
from typing import NamedTuple

from mkdocs_covary.documents.model import Document, Pair
from mkdocs_covary.documents.scripts import count_han, count_words
from mkdocs_covary.status.pieces import Piece, pieces_of

_APART = ("files", "text")
_UNFINISHED = 0.15
_SENTENCE = 5
# A gap this much shorter than its neighbour may be inside the neighbour's translation without showing in its length.
_TOO_SHORT_TO_TELL = 0.2


class Rendering(NamedTuple):
    """Either side may be missing."""

    original: Piece | None
    translation: Piece | None


def renderings(document: Document, note: tuple[str, int] | None = None) -> list[Rendering]:
    """`note` is the file and line of a piece that translates nothing."""
    apart = document.form in _APART
    found = [rendering for pair in document.pairs for rendering in _in_pair(pair, note, apart)]
    if not apart or all(map(all, found)):
        return found
    return _with_gaps_closed(found, _chinese(document))


def omissions(document: Document, found: Sequence[Rendering]) -> frozenset[Piece]:
    """The few gaps of a page that is otherwise translated. Its translator may mean them, or its alignment be wrong."""
    prose = [(old, one) for old, one in found if old and old.has_prose]
    gaps = [old for old, one in prose if one is None]
    if document.form not in _APART or not 0 < len(gaps) < _UNFINISHED * len(prose):
        return frozenset()
    chinese = _chinese(document)
    return frozenset(old for old in gaps if not _is_left_in_english(old, chinese))


def _chinese(document: Document) -> str:
    return _squeezed("".join(line.text for line in document.texts.get("zh", ())))


def _squeezed(text: str) -> str:
    return re.sub(r"[\W_]+", "", text)


def _in_pair(pair: Pair, note: tuple[str, int] | None, apart: bool) -> Iterator[Rendering]:
    """A side may only borrow the other's text."""
    originals = [one for one in pieces_of(pair.en) if one.lang == "en" or not (apart or one.has_prose)]
    translations = [one for one in pieces_of(pair.zh) if not (note and one.holds(*note))]
    if apart and pair.en == pair.zh and originals:
        translations = []
    if not originals or not translations:
        yield from (Rendering(original, None) for original in originals)
        yield from (Rendering(None, translation) for translation in translations)
        return
    # A quotation may be kept in English, with its Chinese after it.
    is_unglossed = len(translations) <= len(originals)
    for original, translation in _spread(originals, translations):
        assert original and translation
        is_copy = original.has_prose and not pair.shared and original.text == translation.text
        is_waiting = is_copy and (
            translation.lang == "en" or (is_unglossed and count_words(original.text) >= _SENTENCE)
        )
        yield Rendering(original, None if is_waiting else translation)


def _spread(originals: Sequence[Piece], translations: Sequence[Piece]) -> Iterator[Rendering]:
    """One to one where the sides are as long, and otherwise in proportion."""
    for index, original in enumerate(originals):
        yield Rendering(original, translations[index * len(translations) // len(originals)])


def _length(piece: Piece) -> int:
    return len(piece.text) + 2 * count_han(piece.text)


def _with_gaps_closed(found: Sequence[Rendering], chinese: str) -> list[Rendering]:
    """In separate files, a block with no partner was most often joined to another, or marked up otherwise.

    It stays a gap if the translation around it has no room for it, or has it still in English.
    """
    ratios = [_length(one) / _length(old) for old, one in found if old and one and old.has_prose and one.text]
    ratio = median(ratios or [1])
    runs = [list(run) for _, run in groupby(found, all)]
    closed: list[Rendering] = []
    for index, run in enumerate(runs):
        originals, strays = [old for old, _ in run if old], [one for _, one in run if one]
        prose = [old for old in originals if old.has_prose]
        if all(run[0]) or not originals or any(_is_left_in_english(old, chinese) for old in prose):
            closed += run
        elif strays and len(prose) <= len(strays):
            closed += _spread(originals, strays)
        elif len(run) == 1 and prose and prose[0].kind == "text":
            near = [*closed[-1:], *(following[0] for following in runs[index + 1 : index + 2])]
            hosts = (one for old, one in near if old and one and _has_room(old, one, prose[0], ratio))
            closed.append(Rendering(prose[0], next(hosts, None)))
        else:
            closed += run
    return closed


def _is_left_in_english(piece: Piece, chinese: str) -> bool:
    return count_words(piece.text) >= _SENTENCE and _squeezed(piece.text)[:40] in chinese


def _has_room(original: Piece, translation: Piece, gap: Piece, ratio: float) -> bool:
    if original.kind != "text":
        return False
    spare = _length(translation) / ratio - _length(original)
    return spare > _length(gap) / 2 or _length(gap) < _TOO_SHORT_TO_TELL * _length(original)
