"""Reads the book for a build, and keeps the parsed pages between the builds of `mkdocs serve`."""

import logging
from collections.abc import Iterable, Mapping
from dataclasses import replace
from pathlib import Path

from mkdocs.config.defaults import MkDocsConfig
from mkdocs.exceptions import PluginError

from mkdocs_covary.bilingual.dialects import extension_names
from mkdocs_covary.documents.addresses import vacant
from mkdocs_covary.documents.book import BookReader, Progress
from mkdocs_covary.documents.description import describe
from mkdocs_covary.documents.model import Book
from mkdocs_covary.documents.parsing import Parser
from mkdocs_covary.documents.project import boundary_of
from mkdocs_covary.documents.syntax import Dialect

log = logging.getLogger("mkdocs.plugins.bilingual")

# The key of `extra` under which `covary build` describes a folder that is no site of its own.
FOLDER = "covary_folder"


class Library:
    def __init__(self) -> None:
        self.reader = BookReader()
        self._settings: object = None

    def read(
        self,
        config: MkDocsConfig,
        files: Iterable[str],
        contents: Mapping[str, bytes],
        original: Path | None,
        progress: Progress,
    ) -> Book:
        """`contents` holds those of `files` that a plugin made."""
        names, about = extension_names(config), config.extra.get(FOLDER, {})
        dialect = Dialect(math="pymdownx.arithmatex" in names, definitions="def_list" in names)
        project = Path(config.config_file_path).resolve().parent if config.config_file_path else None
        if project and not Path(config.docs_dir).resolve().is_relative_to(project):
            project = None
        if (settings := (dialect, project, about.get("cache"), not about)) != self._settings:
            self._settings = settings
            parser = Parser(Path(about["cache"]) if about.get("cache") else None)
            self.reader = BookReader(dialect, project, hosted=not about, parser=parser)
        try:
            book = self.reader.read(
                Path(config.docs_dir), files, progress=progress, contents=contents, original=original
            )
        except OSError as error:
            raise PluginError(f"Cannot read {error.filename}: {error.strerror}") from error
        if unread := [one for one in book.problems if one.kind == "bad-configuration"]:
            # Without it, nothing says which files are meant to be published.
            raise PluginError(f"{unread[0].file}:{unread[0].line}: {unread[0].message.en}")
        if "literate-nav" in config.plugins and not any(one.name == "book.toml" for one in self.reader.included):
            book = replace(book, generator=None)
        if about.get("is_untitled") and book.title:
            config.site_name = " | ".join(dict.fromkeys((book.title.en, book.title.zh)))
        if (root := about.get("former_root", ".")) != ".":
            former = {f"{root}/{path}": path for path in book.documents}
            former |= {f"{root}/{old}": new for old, new in book.moved.items()}
            former = vacant(former, book.documents)
            book = replace(book, moved={**book.moved, **former}, redirects={**former, **book.redirects})
        # Hugo's pages come and go with the clock.
        about["is_timely"] = book.generator == "hugo"
        log.info("bilingual: %s", describe(book), extra={"is_summary": True})
        return book

    def watched(self, book: Book) -> set[Path]:
        """Where the book was read from. Each watch is a thread, so files are gathered into the project's folders."""
        roots = boundary_of(book.folder, book.original, self.reader.project).roots
        sources = (book.folder / file for document in book.documents.values() for file in document.files)
        places = set()
        for path in {*self.reader.included, *(one.resolve() for one in sources), *book.asset_sources.values()}:
            root = max((root for root in roots if root in path.parents), key=lambda root: len(root.parts), default=None)
            top = root / path.relative_to(root).parts[0] if root else path
            places.add(path if book.folder.is_relative_to(top) else top)
        return places

    def included_from_outside(self, book: Book) -> set[Path]:
        return {path for path in self.watched(book) if not path.is_relative_to(book.folder)}
