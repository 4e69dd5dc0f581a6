"""Where each page's earlier English comes from. The first basis that a page has is used, the most exact first."""

import os
import posixpath
from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property
from pathlib import Path

from covary import Text
from mkdocs_covary.documents.book import kept_english
from mkdocs_covary.documents.boundary import list_files
from mkdocs_covary.documents.model import Book, Document
from mkdocs_covary.documents.names import is_document, page_name, without_language_folder
from mkdocs_covary.documents.project import boundary_of
from mkdocs_covary.documents.settings import find_project
from mkdocs_covary.status.comparison import Earlier
from mkdocs_covary.status.editions import Edition
from mkdocs_covary.status.git import NoBasis, Repositories
from mkdocs_covary.status.history import Histories
from mkdocs_covary.status.pages import Page, is_original
from mkdocs_covary.status.pins import Pin, page_pin, read_lines, speaks_for_the_book, version_pins

SINCE = Text("the revision given by --since", "--since 指定的版本")
INSIDE = Text("the English kept in the page", "页面中保留的原文")
BESIDE = Text("the English kept beside the translation", "与译文一同保存的原文")
PINNED = Text("the commit pinned in the page", "页面中标注的提交")
VERSION = Text("the commit in {file}", "{file} 中的提交")

_NO_SUCH_FILE = Text(
    "The pinned commit `{name}` has no file for this page. Correct the pin, or make it a link to the file.",
    "标注的提交 `{name}` 中没有此页面对应的文件。请更正提交号，或改为指向该文件的链接。",
)


class Bases:
    def __init__(self, book: Book, since: str | None, repositories: Repositories) -> None:
        self._book, self._since, self._repositories = book, since, repositories
        self._histories = Histories(book.folder, repositories)
        self.changed_includes: set[Path] = set()
        self.pages = [Page(book, document) for document in book.documents.values()]

    def earlier(self, page: Page) -> Earlier:
        """Raises `NoBasis`."""
        if self._since is not None:
            return self._at(page, self._since, SINCE)
        if self._book.original and (kept := kept_english(self._book, page.document)):
            return Earlier(page.renderings_in(kept), INSIDE, partial=True)
        if (pin := self.own_pin(page)) is not None:
            try:
                return self._pinned(page, pin)
            except NoBasis:
                if page.document.path not in self._copies:
                    raise
        if (copy := self._copies.get(page.document.path)) and (source := page.load(copy, "en")):
            return Earlier(page.renderings_of(source), BESIDE)
        failures = []
        for pin in self._book_pins:
            try:
                return self._at(page, pin.revision, VERSION.format(file=pin.file))
            except NoBasis as failure:
                # A version that is no tag of the original is the translation's own.
                failures += [failure] * pin.is_hash
        if failures:
            raise failures[0]
        return self._histories.earlier(page)

    def own_pin(self, page: Page) -> Pin | None:
        return None if page.pin in self._book_pins else page.pin

    def _edition(self, page: Page, revision: str) -> Edition:
        repository = self._repositories.around(self._book.folder / page.english_file)
        return Edition(self._book.folder, repository, repository.commit(revision))

    def _at(self, page: Page, revision: str, basis: Text) -> Earlier:
        edition = self._edition(page, revision)
        source = page.english_in(edition)
        return Earlier(page.renderings_of(source) if source else [], basis, edition.commit[:7])

    def _pinned(self, page: Page, pin: Pin) -> Earlier:
        edition = replace(self._edition(page, pin.revision), passed_over=self.changed_includes)
        source = (pin.path and edition.source(edition.named(pin.path), "en")) or page.english_in(edition)
        if source is None:
            raise NoBasis(_NO_SUCH_FILE.format(name=pin.name))
        return Earlier(page.renderings_of(source), PINNED, edition.commit[:7])

    @cached_property
    def _copies(self) -> dict[str, str]:
        """By page, the English files that the book holds although its original is elsewhere."""
        folder = self._book.folder
        if self._book.original is None:
            return {}
        copies = {}
        for file in filter(is_document, list_files(folder, boundary_of(folder))):
            name = page_name(file)
            document = self._book.documents.get(name.path)
            if document and not is_original(self._book, file) and _is_copy(file, document):
                copies[name.path] = file
        return copies

    @cached_property
    def _book_pins(self) -> list[Pin]:
        folder = self._book.folder
        homes = dict.fromkeys((".", Path(os.path.relpath(find_project(folder), folder)).as_posix()))
        pins = list(version_pins(folder, [place for home in homes for place in _with_languages(folder, home)]))
        pinned = [page.pin for page in self.pages if page.pin]
        pins += pinned if len(pinned) == 1 and speaks_for_the_book(pinned[0]) else []
        own = {page.file for page in self.pages}
        readmes = (posixpath.normpath(f"{home}/README.md") for home in homes)
        pins += filter(None, (page_pin(read_lines(folder, file)) for file in readmes if file not in own))
        return [pin for pin in pins if pin.path is None and (pin.is_hash or self._book.original)]


def _is_copy(file: str, document: Document) -> bool:
    lang = page_name(file).lang
    return lang == "en" or (lang is None and page_name(document.sources.get("zh", "")).lang == "zh")


def _with_languages(folder: Path, home: str) -> Iterator[str]:
    yield home
    for entry in sorted((folder / home).glob("*/")):
        if without_language_folder(f"{entry.name}/_").lang:
            yield f"{home}/{entry.name}"
