"""What an mdBook's own files say about its examples: their edition, their hidden lines and the files beside them."""

import tomllib
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from covary.options import EDITIONS
from mkdocs_covary.documents.includes import find_project, has_configuration
from mkdocs_covary.livecheck.projects import read_project, table_at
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
        self._by_folder: dict[Path, Book] = {}

    def of(self, file: str) -> str:
        """As the nearest `book.toml` states it."""
        return self.book(file).edition or DEFAULT

    def marks(self, file: str, code: str, included: str | None) -> Marks:
        """For `read_example`. `included` is the file that `code` was included from."""
        marks: Marks = {"book": self.book(file)}
        if included and included.endswith(".rs"):
            marks["project"] = read_project(self._docs_dir / included, code, self._root(Path(file).parent))
        return marks

    def book(self, file: str) -> Book:
        folder = Path(file).parent
        if folder not in self._by_folder:
            self._by_folder[folder] = self._read(folder)
        return self._by_folder[folder]

    def _above(self, folder: Path) -> list[Path]:
        return [self._docs_dir / one for one in (folder, *folder.parents)]

    def _root(self, folder: Path) -> Path:
        return next(filter(has_configuration, self._above(folder)), None) or find_project(self._docs_dir)

    def _read(self, folder: Path) -> Book:
        root = self._root(folder)
        try:
            table: dict[str, Any] | None = tomllib.loads((root / "book.toml").read_text("utf-8-sig"))
        except (OSError, ValueError):
            table = None
        prefixes = table_at(table, "output", "html", "code", "hidelines")
        hidelines = {name: prefix for name, prefix in prefixes.items() if isinstance(prefix, str)}
        if (stated := str(table_at(table, "rust").get("edition"))) in EDITIONS:
            return Book(stated, None, hidelines)
        # mdBook needs no `book.toml`, but a MkDocs site may have a `SUMMARY.md` too.
        has_summary = not has_configuration(root) and any((one / "SUMMARY.md").is_file() for one in self._above(folder))
        return Book(None, MDBOOK_DEFAULT if table is not None or has_summary else None, hidelines)
