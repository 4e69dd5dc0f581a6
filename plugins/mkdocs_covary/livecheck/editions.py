"""What an mdBook's own files say about its examples: their edition, their hidden lines and the files beside them."""

import os
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path

from covary.options import EDITIONS
from mkdocs_covary.documents.settings import find_project, has_configuration, read_settings
from mkdocs_covary.livecheck.projects import Project, read_project
from mkdocs_covary.livecheck.settings import Marks

DEFAULT = "2021"
# mdBook passes no edition where the book names none, so rustdoc takes its oldest.
MDBOOK_DEFAULT = "2015"


@dataclass(frozen=True)
class Book:
    """`older_edition` is mdBook's default, in an mdBook that names no `edition`. `hidelines` goes by language."""

    edition: str | None = None
    older_edition: str | None = None
    hidelines: Mapping[str, str] = field(default_factory=dict)


class BookEditions:
    """Each language's folder may be an mdBook of its own. A `file` is relative to the documents' folder."""

    def __init__(self, docs_dir: Path) -> None:
        self._docs_dir = docs_dir
        self._by_folder: dict[str, Book] = {}
        self._roots_by_file: dict[str, tuple[Path, ...]] = {}
        self._projects: dict[tuple[str, str], Project] = {}

    def of(self, file: str) -> str:
        """As the nearest `book.toml` states it."""
        return self.book(file).edition or DEFAULT

    def marks(self, file: str, code: str, included: str | None) -> Marks:
        """For `read_example`. `included` is the file that `code` was included from."""
        marks: Marks = {"book": self.book(file)}
        if included and included.endswith(".rs"):
            if (included, code) not in self._projects:
                self._projects[included, code] = read_project(self._docs_dir / included, code, self._roots(file))
            marks["project"] = self._projects[included, code]
        return marks

    def book(self, file: str) -> Book:
        folder = os.path.dirname(file)
        if folder not in self._by_folder:
            self._by_folder[folder] = self._read(Path(folder))
        return self._by_folder[folder]

    def _roots(self, file: str) -> tuple[Path, ...]:
        if file not in self._roots_by_file:
            self._roots_by_file[file] = self._docs_dir.resolve(), self._root(Path(file).parent).resolve()
        return self._roots_by_file[file]

    def _above(self, folder: Path) -> list[Path]:
        return [self._docs_dir / one for one in (folder, *folder.parents)]

    def _root(self, folder: Path) -> Path:
        return next(filter(has_configuration, self._above(folder)), None) or find_project(self._docs_dir)

    def _read(self, folder: Path) -> Book:
        root = self._root(folder)
        if has_configuration(root) and not (root / "book.toml").is_file():
            # Another generator's configuration says nothing of examples, and is slow to read for each folder.
            return Book()
        settings = read_settings(root)
        hidelines = {name: prefix for name, prefix in settings.hidelines.items() if isinstance(prefix, str)}
        if str(settings.edition) in EDITIONS:
            return Book(str(settings.edition), None, hidelines)
        # mdBook needs no `book.toml`, but a MkDocs site may have a `SUMMARY.md` too.
        has_summary = not settings.file and any((one / "SUMMARY.md").is_file() for one in self._above(folder))
        return Book(None, MDBOOK_DEFAULT if settings.file == "book.toml" or has_summary else None, hidelines)
