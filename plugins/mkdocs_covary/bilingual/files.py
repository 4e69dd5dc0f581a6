"""Sorts MkDocs' files into translations. Plugins that arrange the site see one file a page; the twins come later."""

import posixpath
from collections.abc import Iterator, Sequence
from copy import copy
from itertools import chain
from pathlib import Path

from mkdocs.config.defaults import MkDocsConfig
from mkdocs.structure.files import File, Files, InclusionLevel

from mkdocs_covary.bilingual.pages import Translation
from mkdocs_covary.bilingual.pictures import asset_name
from mkdocs_covary.documents.model import Book, Document, Lang
from mkdocs_covary.documents.names import is_document, is_text, page_name


class SiteFiles(Files):
    """Finds a page or a picture by its name in any language. `twins` are listed only while pages are being rendered."""

    @classmethod
    def adopt(cls, files: Files, translations: Sequence[Translation]) -> "SiteFiles":
        """In place, because plugins hold on to the collection, and some check that it is still the same."""
        files.__class__ = cls
        assert isinstance(files, cls)
        files._index(translations)
        return files

    def _index(self, translations: Sequence[Translation]) -> None:
        self.twins: list[File] = []
        self._sources: dict[str, tuple[File, File]] = {}
        self._in_any_language: dict[str, File] = {}
        for translation in translations:
            for lang, source in translation.document.sources.items() if translation.document else ():
                self._sources.setdefault(source, (translation.lead, translation.files[lang]))
                if page_name(source).lang:
                    self._in_any_language[translation.path] = translation.lead
            self._sources.setdefault(translation.lead.src_uri, (translation.lead, translation.lead))
        self._pages = {translation.path: translation.lead for translation in translations}
        for file in self:
            if not file.is_documentation_page() and (name := asset_name(file.src_uri)).lang:
                self._in_any_language.setdefault(name.path, file)
        self.is_arranged = False

    def __iter__(self) -> Iterator[File]:
        return chain(super().__iter__(), self.twins)

    def get_file_from_path(self, path: str) -> File | None:
        found = super().get_file_from_path(path)
        if path in self._sources:
            lead, own = self._sources[path]
            if self.src_uris.get(lead.src_uri) is lead:
                # `nav` means the page, and a link to a text file means the file.
                return (found or own) if self.is_arranged else lead
        if found:
            return found
        name = page_name(path) if is_document(path) else asset_name(path)
        found = self._in_any_language.get(name.path) or (self._pages.get(name.path) if name.lang else None)
        return found if found and self.src_uris.get(found.src_uri) is found else None


def book_files(files: Files, config: MkDocsConfig, serving: bool) -> tuple[list[str], dict[str, bytes]]:
    """The files that the book is read from, and the contents of the pages among them that a plugin made."""
    names, contents = [], {}
    for file in files:
        is_own = file.src_dir == config.docs_dir and file.generated_by is None
        if is_own and is_document(file.src_uri):
            _follow_original(file, config)
        if file.inclusion is InclusionLevel.EXCLUDED or (file.inclusion is InclusionLevel.DRAFT and not serving):
            continue
        if is_own:
            names.append(file.src_uri)
        elif file.is_documentation_page() and file.page is None:
            names.append(file.src_uri)
            contents[file.src_uri] = file.content_bytes
    return names, contents


def _follow_original(file: File, config: MkDocsConfig) -> None:
    """A pattern that names a page names its translation too."""
    name = page_name(file.src_uri)
    levels = (
        (config.exclude_docs, InclusionLevel.EXCLUDED),
        (config.draft_docs, InclusionLevel.DRAFT),
        (config.not_in_nav, InclusionLevel.NOT_IN_NAV),
    )
    for patterns, level in levels if name.lang else ():
        if patterns and level.value < file.inclusion.value and patterns.match_file(name.path):
            file.inclusion = level


def sort_files(files: Files, book: Book, config: MkDocsConfig, is_ordered: bool) -> list[Translation]:
    """Leaves in `files` one file for each page. `is_ordered` says that the book gives the navigation."""
    given = dict(files.src_uris)
    sources = {source for document in book.documents.values() for source in document.files}
    leading = {document.files[0] for document in book.documents.values()}
    unreadable = {problem.file for problem in book.problems if problem.kind == "unreadable-file"}
    published = {*book.assets, *filter(is_text, sources)}
    for uri, file in given.items():
        if uri in sources:
            is_kept = is_text(uri) or (uri in leading and file.is_documentation_page())
        elif (book.generator or uri in book.left_out) and file.src_dir == config.docs_dir:
            is_kept = uri in published
        else:
            is_kept = not file.is_documentation_page() or not (uri in unreadable or (is_ordered and "SUMMARY" in uri))
        if not is_kept:
            files.remove(file)
    for uri, path in book.asset_sources.items():
        if uri not in files.src_uris:
            asset = File(uri, config.docs_dir, config.site_dir, config.use_directory_urls)
            asset.abs_src_path = str(path)
            files.append(asset)
    translations = [_translation(document, given, book, config) for document in book.documents.values()]
    for translation in translations:
        lead = translation.lead
        if files.src_uris.get(lead.src_uri) is not lead:
            if taken := files.src_uris.get(lead.src_uri):
                files.remove(taken)
            files.append(lead)
    return translations


def _translation(document: Document, given: dict[str, File], book: Book, config: MkDocsConfig) -> Translation:
    files: dict[Lang, File] = {}
    for lang, source in document.sources.items():
        file = given.get(source)
        if file is None or not file.is_documentation_page():
            file = _stand_in(document, source, file, book, config)
        elif file in files.values():
            file = copy(file)
        files[lang] = file
    former = [given[source].dest_uri for source in document.files if source in given and not book.generator]
    translation = Translation(document.path, files, document, former=[one for one in former if one.endswith(".html")])
    lead, twin = translation.lead, translation.twin
    stem = document.path.removesuffix(".md")
    name = posixpath.basename(stem)
    # `a.md` beside `a/index.md` cannot also be `a/`, so it stays `a.html`.
    is_folder = config.use_directory_urls and name != "index" and f"{stem}/index.md" not in book.documents
    end = "/index.html" if is_folder else ".html"
    # A plugin may have given the page another place already.
    if lead.dest_uri == File(lead.src_uri, None, "", config.use_directory_urls).dest_uri:
        lead.name = name
        move(lead, stem + end)
    if twin:
        # A place of its own, as deep as the lead's, so that what plugins record of the two does not collide.
        twin.name = name
        move(twin, f"{stem}.zh{end}")
    return translation


def _stand_in(document: Document, source: str, file: File | None, book: Book, config: MkDocsConfig) -> File:
    """For a source that MkDocs takes for no page: plain text, a catalogue, or an original kept elsewhere."""
    made = File(document.path, config.docs_dir, config.site_dir, config.use_directory_urls)
    made.abs_src_path = str((Path(book.folder) / source).resolve())
    made.edit_uri = next((one for one in (source, *document.files) if not one.startswith("../")), None)
    if file:
        is_unlisted = config.nav and file.inclusion is InclusionLevel.INCLUDED
        made.inclusion = InclusionLevel.NOT_IN_NAV if is_unlisted else file.inclusion
    return made


def move(file: File, dest_uri: str) -> None:
    file.dest_uri = dest_uri
    for derived in ("url", "abs_dest_path"):
        vars(file).pop(derived, None)


def set_modified(file: File, is_modified: bool) -> None:
    """What a `--dirty` build is told when it asks whether to read or write the page."""
    vars(file)["is_modified"] = lambda: is_modified
