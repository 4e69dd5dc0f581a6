"""A page of the book, and its translation set against any edition of its English."""

import os
import posixpath
import re
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from mkdocs_covary.documents.captions import expand_listings
from mkdocs_covary.documents.document import Draft, Source, read_document
from mkdocs_covary.documents.loading import Loader
from mkdocs_covary.documents.model import Book, Document, Lang, Line
from mkdocs_covary.documents.project import boundary_of
from mkdocs_covary.documents.scripts import has_han
from mkdocs_covary.documents.syntax import Dialect
from mkdocs_covary.status.editions import Edition
from mkdocs_covary.status.pieces import Piece
from mkdocs_covary.status.pins import Pin, page_pin, read_lines
from mkdocs_covary.status.renderings import Rendering, renderings

_TITLE = re.compile(r"""\s*["']?title["']?\s*[:=]""")


def is_original(book: Book, file: str | None) -> bool:
    """Either folder may lie inside the other."""
    if file is None or book.original is None:
        return file is not None
    path = Path(os.path.normpath(book.folder / file))
    return path.is_relative_to(book.original) and (
        file.startswith("../") or not book.folder.is_relative_to(book.original)
    )


@dataclass(eq=False)
class Page:
    book: Book
    document: Document

    @property
    def file(self) -> str | None:
        """The translation's."""
        return self.document.sources.get("zh")

    @property
    def has_english(self) -> bool:
        """Where the original is elsewhere, a copy that the book keeps does not count."""
        return is_original(self.book, self.document.sources.get("en"))

    @property
    def is_interleaved(self) -> bool:
        return self.has_english and self.file == self.english_file

    @cached_property
    def lines(self) -> list[Line]:
        """The translation's file as written."""
        return read_lines(self.book.folder, self.file) if self.file else []

    @cached_property
    def pin(self) -> Pin | None:
        return page_pin(self.lines)

    @cached_property
    def today(self) -> list[Rendering]:
        return self.renderings_in(self.document)

    @property
    def is_begun(self) -> bool:
        """Whether any of the page's body is in Chinese."""
        return any(
            one and one.block and has_han(one.text) and one.text != (old and old.text) for old, one in self.today
        )

    @cached_property
    def english_file(self) -> str:
        """If the original no longer has this page, where it would be, going by the nearest page that it does have."""
        if self.has_english:
            return self.document.sources["en"]
        folder, name = posixpath.split(f"/{self.document.path}")

        def way_from(other: Document) -> str:
            return posixpath.relpath(folder, posixpath.dirname(f"/{other.path}"))

        others = (one for one in self.book.documents.values() if is_original(self.book, one.sources.get("en")))
        nearest = min(others, key=lambda one: (way_from(one).count(".."), one.path.endswith("index.md")))
        there, spelt = posixpath.split(nearest.sources["en"])
        stem = posixpath.basename(nearest.path).removesuffix(".md")
        name = name.removesuffix(".md") + spelt.removeprefix(stem) if spelt.startswith(stem) else name
        return posixpath.normpath(posixpath.join(there, way_from(nearest), name))

    def load(self, file: str, lang: Lang) -> Source | None:
        return Loader(self.book.folder, boundary_of(self.book.folder, self.book.original)).source(file, lang=lang)

    def english_in(self, edition: Edition) -> Source | None:
        if source := edition.source(self.english_file, "zh" if self.is_interleaved else "en"):
            return source
        today = self.load(self.english_file, "en") if self.has_english else None
        return edition.forerunner(today) if today else None

    def is_current(self, english: Source) -> bool:
        """A quick test, which spares parsing the pages that did not change at all."""
        if self.is_interleaved or english.meta.get("title") != self.document.meta.get("en", {}).get("title"):
            return False
        then, now = expand_listings(english.lines), self.document.texts.get("en", ())
        return [line.text for line in then] == [line.text for line in now]

    def renderings_of(self, english: Source) -> list[Rendering]:
        """Today's translation against an earlier English."""
        if self.is_current(english):
            return self.today
        if self.is_interleaved:
            places = {one.key: one for _, one in self.today if one}
            beside = {old.key: one for old, one in self.today if old}
            then = self.renderings_in(self.read({"zh": english}))
            return [Rendering(old, (one and places.get(one.key)) or beside.get(old.key)) for old, one in then if old]
        chinese = self.load(self.file, "zh") if self.file else None
        return self.renderings_in(self.read({"en": english, "zh": chinese} if chinese else {"en": english}))

    def read(self, sources: dict[Lang, Source]) -> Document:
        return read_document(
            Draft(self.document.path, sources, self.document.dialect or Dialect(), among_comments=True)
        )

    def renderings_in(self, document: Document) -> list[Rendering]:
        """The note that holds the pin translates nothing."""
        pin = self.pin if document is self.document or document.sources.get("zh") == self.file else None
        return [*self._title(document), *renderings(document, (pin.file, pin.line) if pin else None)]

    def _title(self, document: Document) -> list[Rendering]:
        if not document.meta.get("en", {}).get("title") or "en" not in document.titles:
            return []
        line = next((line.number for line in self.lines if _TITLE.match(line.text)), 1)
        english = Piece("heading", document.titles["en"], document.sources["en"], 1, 1)
        if self.file is None or "zh" not in document.titles:
            return [Rendering(english, None)]
        return [Rendering(english, Piece("heading", document.titles["zh"], self.file, line, line, "zh"))]
