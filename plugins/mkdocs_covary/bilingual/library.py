"""What is kept between the builds of `mkdocs serve`: the parsed pages."""

from collections.abc import Iterable, Mapping
from pathlib import Path

from mkdocs.config.defaults import MkDocsConfig

from mkdocs_covary.bilingual.dialects import extension_names
from mkdocs_covary.documents.book import BookReader, Progress
from mkdocs_covary.documents.model import Book
from mkdocs_covary.documents.syntax import Dialect


class Library:
    def __init__(self) -> None:
        self.reader = BookReader()

    def read(
        self,
        config: MkDocsConfig,
        files: Iterable[str],
        contents: Mapping[str, bytes],
        original: Path | None,
        progress: Progress,
    ) -> Book:
        """`contents` holds those of `files` that a plugin made."""
        names = extension_names(config)
        dialect = Dialect(math="pymdownx.arithmatex" in names, definitions="def_list" in names)
        project = Path(config.config_file_path).resolve().parent if config.config_file_path else None
        if project and not Path(config.docs_dir).resolve().is_relative_to(project):
            project = None
        if (dialect, project) != (self.reader.dialect, self.reader.project):
            self.reader = BookReader(dialect, project)
        return self.reader.read(Path(config.docs_dir), files, progress=progress, contents=contents)

    def included_from_outside(self, book: Book) -> set[Path]:
        return {path for path in self.reader.included if not path.is_relative_to(book.folder)}
