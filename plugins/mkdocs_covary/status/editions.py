"""A page as it stands on disk or stood at a commit, read just as the book's own pages are."""

import os
import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import pairwise
from pathlib import Path

from covary import Text
from mkdocs_covary.documents.boundary import Boundary, Refused
from mkdocs_covary.documents.document import Source
from mkdocs_covary.documents.loading import Loader
from mkdocs_covary.documents.model import Lang
from mkdocs_covary.documents.names import is_markdown, page_name
from mkdocs_covary.documents.scripts import language_of
from mkdocs_covary.status.git import Repository
from mkdocs_covary.status.words import likeness, vocabulary

_RENAMED = 0.4
_ABSENT = Text("the commit has no such file", "该提交中没有此文件")


@dataclass(frozen=True)
class _Commit(Boundary):
    """Serves a page and its includes from a commit. See `Edition` for `passed_over`."""

    repository: Repository
    commit: str
    passed_over: set[Path] | None = field(compare=False)

    def admit(self, path: Path) -> Path:
        return Path(os.path.normpath(path))

    def read(self, path: Path, limit: int = 0) -> bytes:  # type: ignore[override]
        path, root = self.admit(path), self.repository.root
        inside = path.is_relative_to(root)
        data = self.repository.read(f"{self.commit}:{path.relative_to(root).as_posix()}") if inside else None
        if data is None:
            raise Refused(_ABSENT)
        if self.passed_over is not None and not is_markdown(path.name) and path.is_file() and not path.is_symlink():
            today = Boundary.read(path)
            if today.split() != data.split():
                self.passed_over.add(path)
            return today
        return data


@dataclass(frozen=True)
class Edition:
    """Files are named from the book's `folder`, as they are today.

    A page's pin says nothing of the code that the page includes, which is copied at other times. So with
    `passed_over`, such files are taken as they are today, and those that differ are collected there.
    """

    folder: Path
    repository: Repository
    commit: str
    passed_over: set[Path] | None = None

    def source(self, file: str, lang: Lang) -> Source | None:
        return Loader(self.folder, _Commit((), self.repository, self.commit, self.passed_over)).source(file, lang=lang)

    def named(self, path: str) -> str:
        """A path in the repository, as a file of the book."""
        return Path(os.path.relpath(self.repository.root / path, self.folder)).as_posix()

    def forerunner(self, today: Source) -> Source | None:
        """The file that has since been renamed to today's."""
        pages = {
            path: _phrases_in(self.repository, blob)
            for path, blob in self.repository.vanished(self.commit).items()
            if is_markdown(path) and page_name(path).lang != "zh"
        }
        path = likest((line.text for line in today.lines if line.file == today.file), pages)
        return self.source(self.named(path), "en") if path else None


@lru_cache(maxsize=2048)
def _phrases_in(repository: Repository, blob: str) -> frozenset[str]:
    text = (repository.read(blob) or b"").decode(errors="replace")
    return phrases([text] if language_of(text) == "en" else [])


def phrases(texts: Iterable[str]) -> frozenset[str]:
    """Any two pages share half their words, but few pairs of words."""
    return vocabulary(map(" ".join, pairwise(re.findall(r"[^\W_]+", " ".join(texts).lower()))))


def likest(texts: Iterable[str], pages: Mapping[str, frozenset[str]]) -> str | None:
    """Which of `pages`, if any, is the same page as `texts` under another name."""
    own = phrases(texts)
    score, name = max(((likeness(own, theirs), name) for name, theirs in pages.items()), default=(0, None))
    return name if score >= _RENAMED else None
