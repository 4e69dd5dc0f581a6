"""What is kept between the builds of `mkdocs serve`: parsed pages and their rendered blocks."""

import re
from collections.abc import Iterable
from pathlib import Path

from mkdocs.config.defaults import MkDocsConfig

from mkdocs_covary.bilingual.extensions import Extensions
from mkdocs_covary.bilingual.rendering import Rendered, render_document
from mkdocs_covary.documents.book import BookReader, Progress
from mkdocs_covary.documents.model import Book, Document


class Library:
    def __init__(self) -> None:
        self._settings = ""
        self._reader = BookReader()
        self._rendered: dict[Document, Rendered] = {}

    def configure(self, config: MkDocsConfig) -> None:
        """Begin a build. Only what the last build used is kept, and nothing if the extensions have changed."""
        self._extensions = Extensions(config.markdown_extensions, config.mdx_configs)
        project = Path(config.config_file_path).resolve().parent if config.config_file_path else None
        if project and not Path(config.docs_dir).resolve().is_relative_to(project):
            project = None
        settings = re.sub(r" at 0x\w+", "", repr((config.markdown_extensions, config.mdx_configs, project)))
        if settings != self._settings:
            self._settings, self._reader = settings, BookReader(self._extensions.dialect, project)

    def read(self, folder: Path, files: Iterable[str], progress: Progress) -> Book:
        book = self._reader.read(folder, files, progress=progress)
        current = set(book.documents.values())
        self._rendered = {one: html for one, html in self._rendered.items() if one in current and not html.volatile}
        return book

    def included_from_outside(self, book: Book) -> set[Path]:
        return {path for path in self._reader.included if not path.is_relative_to(book.folder)}

    def render(self, document: Document) -> Rendered:
        if document not in self._rendered:
            self._rendered[document] = render_document(document, self._extensions)
        return self._rendered[document]
