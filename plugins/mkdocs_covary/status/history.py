"""The last basis: the original as it stood when each piece of the translation last changed."""

import os
from collections import defaultdict
from collections.abc import Mapping, Sequence
from functools import cached_property
from pathlib import Path

from covary import Text
from mkdocs_covary.documents.document import Source
from mkdocs_covary.documents.model import Lang
from mkdocs_covary.status.blame import Blame
from mkdocs_covary.status.comparison import Earlier
from mkdocs_covary.status.editions import Edition
from mkdocs_covary.status.git import SHALLOW, Edit, NoBasis, Repositories, Repository
from mkdocs_covary.status.pages import Page
from mkdocs_covary.status.pieces import Piece, pieces_of
from mkdocs_covary.status.renderings import Rendering

HISTORY = Text("the git history of each block", "各个块的 git 历史")
HISTORY_INSIDE = Text(
    "the git history of the English kept in the page (--original compares with its source)",
    "页面中所保留原文的 git 历史（用 --original 可与上游比较）",
)

_NOT_PINNED = Text(
    "Nothing says which commit of the original was translated. "
    "Pin it in the page or in a VERSION file, or give it with `--since`.",
    "无从得知译文依据的是原文的哪个提交。请在页面或 VERSION 文件中标注，或用 `--since` 指定。",
)
_UNCOMMITTED = Text(
    "git has no history of this page or its original. Commit it, or give the original's revision with `--since`.",
    "git 中没有此页面或其原文的历史。请先提交，或用 `--since` 指定原文的版本。",
)

# For the text of a translation, the English that each of its occurrences rendered.
_Sources = dict[tuple[str, ...], list[list[Piece]]]


class Histories:
    def __init__(self, folder: Path, repositories: Repositories) -> None:
        self._folder, self._repositories = folder, repositories
        self._blames: dict[Repository, Blame] = {}

    def earlier(self, page: Page) -> Earlier:
        assert page.file
        theirs = self._repositories.around(self._folder / page.english_file)
        try:
            ours = self._repositories.around(self._folder / page.file)
        except NoBasis:
            raise NoBasis(_NOT_PINNED) from None
        if ours is not theirs and not _submodule_at(ours, theirs, "HEAD"):
            raise NoBasis(_NOT_PINNED)
        if ours.is_shallow:
            raise NoBasis(SHALLOW.format(folder=ours.root))
        path = (self._folder / page.file).resolve()
        if not path.is_relative_to(ours.root) or ours.read(f"HEAD:{_inside(ours, path)}") is None:
            raise NoBasis(_UNCOMMITTED)
        if ours not in self._blames:
            self._blames[ours] = Blame(ours)
        translations = _translations(page)
        own = [one for one in translations if one.file == page.file]
        origins = self._blames[ours].origins(_inside(ours, path), page.lines, own)
        basis = HISTORY_INSIDE if page.is_interleaved else HISTORY
        return Earlier(_compose(page, translations, origins, _Past(page, ours, theirs)), basis, partial=True)


def _inside(repository: Repository, path: Path) -> str:
    return path.relative_to(repository.root).as_posix()


def _submodule_at(ours: Repository, theirs: Repository, commit: str) -> str | None:
    return ours.submodule(commit, _inside(ours, theirs.root)) if theirs.root.is_relative_to(ours.root) else None


class _Past:
    """A page at earlier commits. An English is parsed once, with the newest translation made from it."""

    def __init__(self, page: Page, ours: Repository, theirs: Repository) -> None:
        self._page, self._ours, self._theirs = page, ours, theirs
        self._english: dict[str, tuple[str, ...] | None] = {}
        self._read: dict[tuple[str, ...], dict[str, _Sources]] = defaultdict(dict)
        self.oldest: set[tuple[str, ...]] | None = None

    def renderings(self, piece: Piece, edit: Edit, repeat: int) -> list[Rendering] | None:
        """`None` if the English was then what it is today. `repeat` counts the earlier pieces with the same text."""
        if edit.commit not in self._english or (self._english[edit.commit] and not self._sources(piece, edit)):
            self._visit(edit, piece)
        if self._english[edit.commit] is None:
            return None
        if (found := self._sources(piece, edit)) is None:
            # Code whose included file has changed, or the second half of a paragraph that the translator split.
            return None if piece.kind == "code" else []
        return [Rendering(old, piece) for old in found[min(repeat, len(found) - 1)]] or [Rendering(None, piece)]

    def _sources(self, piece: Piece, edit: Edit) -> list[list[Piece]] | None:
        english = self._english[edit.commit]
        return next((one[piece.key] for one in self._read[english or ()].values() if piece.key in one), None)

    def _visit(self, edit: Edit, piece: Piece) -> None:
        page, folder = self._page, self._page.book.folder
        here = Edition(folder, self._ours, edit.commit)
        chinese = here.source(here.named(edit.path), "zh")
        english = chinese if page.is_interleaved else self._english_at(edit.commit) or self._first_english
        if english is None or chinese is None:
            raise NoBasis(_UNCOMMITTED)
        if page.is_current(english):
            self._english[edit.commit] = None
            return
        text = self._english[edit.commit] = (str(english.meta), *(line.text for line in english.lines))
        read = self._read[text]
        if edit.commit in read or any(piece.key in sources for sources in read.values()):
            return
        both: dict[Lang, Source] = {"zh": chinese} if page.is_interleaved else {"en": english, "zh": chinese}
        renderings = page.renderings_in(page.read(both))
        by_piece: dict[Piece, list[Piece]] = defaultdict(list)
        for old, translation in renderings:
            if translation:
                by_piece[translation] += [old] if old else []
        sources = read[edit.commit] = {}
        for translation, originals in by_piece.items():
            sources.setdefault(translation.key, []).append(originals)
        self.oldest = {old.key for old, _ in renderings if old}

    def _english_at(self, commit: str) -> Source | None:
        theirs = commit if self._ours is self._theirs else _submodule_at(self._ours, self._theirs, commit)
        if theirs is None:
            return None
        return self._page.english_in(Edition(self._page.book.folder, self._theirs, self._theirs.commit(theirs)))

    @cached_property
    def _first_english(self) -> Source | None:
        """For a translation that was committed before its original was."""
        file = Path(os.path.normpath(self._page.book.folder / self._page.english_file))
        commit = self._ours.first_commit(_inside(self._ours, file if self._ours is self._theirs else self._theirs.root))
        return self._english_at(commit) if commit else None


def _translations(page: Page) -> list[Piece]:
    """Every piece of the translation, also those that today's alignment takes for the rest of another."""
    aligned = {(one.file, one.line, one.text): one for _, one in page.today if one}
    pieces = pieces_of(block for pair in page.document.pairs for block in pair.zh if block.lang == "zh")
    every = {(one.file, one.line, one.text): one for one in pieces} | aligned
    return sorted(every.values(), key=lambda one: (one.file != page.file, one.line))


def _compose(page: Page, translations: Sequence[Piece], origins: Mapping[Piece, Edit], past: _Past) -> list[Rendering]:
    """One English made of many: for each piece of the translation, that of its own time."""
    twins: dict[tuple[str, ...], list[Piece]] = defaultdict(list)
    for piece in translations:
        twins[piece.key].append(piece)
    then = {piece: past.renderings(piece, edit, twins[piece.key].index(piece)) for piece, edit in origins.items()}
    now: dict[Piece | None, list[Rendering]] = defaultdict(list)
    for rendering in page.today:
        now[rendering.translation].append(rendering)
    composed: list[Rendering] = []
    for piece in translations:
        own = then.get(piece)
        composed += now[piece] if own is None else own
    known = {old.key for old, _ in composed if old}
    # What was there from the start is untranslated, and not newly added.
    gaps = (new for new, _ in page.today if new and new.key not in known)
    return composed + [Rendering(new, None) for new in gaps if past.oldest is None or new.key in past.oldest]
