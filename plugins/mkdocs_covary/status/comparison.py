"""From what was translated and what the original says today, to the changes."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from covary import Text
from mkdocs_covary.documents.scripts import has_han
from mkdocs_covary.status.matching import Matching, alike, match, moved
from mkdocs_covary.status.model import Change, PageStatus, Shares, State
from mkdocs_covary.status.pieces import Piece
from mkdocs_covary.status.renderings import Rendering
from mkdocs_covary.status.words import words

# Shorter pieces, such as the heading "Example", recur by chance.
_SHORTEST_MOVE = 4
_COMMENT_OR_STRING = re.compile(r'''(?s:""".*?"""|/\*.*?\*/)|"(?:\\.|[^"\\])*"|//.*|(?<!\S)# .*''')


@dataclass
class Earlier:
    """The English that a page was translated from. If it is `partial`, some of the translation has none."""

    renderings: Sequence[Rendering]
    basis: Text | None = None
    revision: str = ""
    partial: bool = False


@dataclass
class Comparison:
    """One page. `file` is its translation, if it has one. `omissions` are listed only if they changed."""

    path: str
    file: str | None
    today: Sequence[Rendering]
    earlier: Earlier
    omissions: frozenset[Piece] = frozenset()
    matching: Matching = field(init=False)

    def __post_init__(self) -> None:
        self.matching = match(_originals(self.earlier.renderings), _originals(self.today))

    def unmatched(self) -> list[Piece]:
        matched = self.matching.same | self.matching.edited
        return [one for one in _originals(self.today) if one not in matched]


def _originals(renderings: Sequence[Rendering]) -> list[Piece]:
    return [original for original, _ in renderings if original]


def compare(pages: Sequence[Comparison]) -> Iterator[PageStatus]:
    _match_across(pages)
    translations = {old: translation for page in pages for old, translation in page.earlier.renderings if old}
    return (_status(page, translations) for page in pages)


def _match_across(pages: Sequence[Comparison]) -> None:
    """A block that moved to another page is no change either."""
    left = {one: page for page in pages for one in page.matching.removed if len(one.words) >= _SHORTEST_MOVE}
    arrived = {one: page for page in pages for one in page.unmatched()}
    for old, new in list(moved(list(left), list(arrived))):
        left.pop(old).matching.removed.remove(old)
        arrived.pop(new).matching.same[new] = old
    for old, new in alike([one for one in left if one.kind == "text"], list(arrived), 0.8):
        left[old].matching.removed.remove(old)
        arrived[new].matching.edited[new] = old


def _is_annotated_copy(old: Piece, new: Piece) -> bool:
    """A page that keeps its English has its code only once, often with the comments and strings put into Chinese."""
    if old.kind != "code" or not has_han(old.text):
        return False
    was, now = (words(_COMMENT_OR_STRING.sub("", one.text), code=True) for one in (old, new))
    return was == now


def _status(page: Comparison, translations: dict[Piece, Piece | None]) -> PageStatus:
    changes = []
    translated = unknown = omitted = 0
    sourceless = {(one.file, one.line) for old, one in page.earlier.renderings if one and not old}
    before: Piece | None = None

    def report(state: State, old: Piece | None, new: Piece | None, translation: Piece | None) -> None:
        if place := translation or before or (None if page.file else new):
            changes.append(Change(state, place.file, place.line, old, new, translation))
        else:
            changes.append(Change(state, page.file or ".", 1, old, new))

    for new, aligned in page.today:
        if new is None:
            continue
        old = page.matching.same.get(new) or page.matching.edited.get(new)
        translation = (translations[old] or aligned) if old else aligned
        if translation and (new in page.matching.same or page.earlier.basis is None or translation.key == new.key):
            translated += new.has_prose
        elif old and _is_annotated_copy(old, new):
            continue
        elif old and new in page.matching.edited and (translation or not new.has_prose or new in page.omissions):
            report("changed", old, new, translation)
        elif old or page.earlier.basis is None:
            translation = None
            if new in page.omissions:
                omitted += 1
            elif new.has_prose:
                report("untranslated", None, new, None)
        elif page.earlier.partial and aligned and (aligned.file, aligned.line) in sourceless:
            unknown += new.has_prose
        else:
            translation = None
            report("added", None, new, None)
        if translation and translation.file == page.file:
            before = translation
    removed = set(page.matching.removed)
    before = None
    for old, translation in page.earlier.renderings:
        if old in removed:
            report("removed", old, None, translation)
        before = translation or before
    changes.sort(key=lambda change: (change.file != page.file, change.file, change.line))
    missing = sum(change.is_missing for change in changes)
    shares = Shares(translated, len(changes) - missing, missing + omitted, unknown)
    file = page.file or next((one.file for one in _originals(page.today)), page.path)
    return PageStatus(page.path, file, tuple(changes), shares, page.earlier.basis, page.earlier.revision)
