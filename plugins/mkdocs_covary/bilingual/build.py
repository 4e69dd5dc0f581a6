"""One build, from MkDocs' files to its rendered pages."""

from collections.abc import Iterator
from functools import partial
from html import escape

from mkdocs.config.defaults import MkDocsConfig
from mkdocs.structure.files import File, Files, InclusionLevel
from mkdocs.structure.nav import Navigation
from mkdocs.structure.pages import Page

from mkdocs_covary.bilingual import navigation, theming
from mkdocs_covary.bilingual.commonmark import render_page
from mkdocs_covary.bilingual.config import BilingualConfig
from mkdocs_covary.bilingual.dialects import Dialects
from mkdocs_covary.bilingual.files import SiteFiles, set_modified, sort_files
from mkdocs_covary.bilingual.loosening import loosen_lists
from mkdocs_covary.bilingual.memory import Memory
from mkdocs_covary.bilingual.pages import Translation, is_whole_file, supply_source
from mkdocs_covary.bilingual.pictures import Pictures
from mkdocs_covary.bilingual.toc import nested
from mkdocs_covary.bilingual.urls import Urls
from mkdocs_covary.bilingual.validation import CommonmarkLinks, LinkMessages
from mkdocs_covary.bilingual.views import CONTENTS
from mkdocs_covary.documents.model import Book, Document, Lang
from mkdocs_covary.documents.scripts import language_of
from mkdocs_covary.documents.syntax import Dialect


class Build:
    urls: Urls

    def __init__(
        self,
        book: Book,
        files: Files,
        options: BilingualConfig,
        config: MkDocsConfig,
        dialects: Dialects,
        syntax: Dialect,
    ) -> None:
        self.book, self._options, self._config = book, options, config
        self._dialects, self._syntax = dialects, syntax
        self.is_ordered = navigation.orders_itself(book, config, options.dialect)
        self.translations = sort_files(files, book, config, self.is_ordered)
        for translation in self.translations:
            translation.is_commonmark = bool(translation.document and dialects.is_commonmark(translation.document))
        self.files = SiteFiles.adopt(files, self.translations)
        self._by_file: dict[File, tuple[Translation, Lang]] = {}
        self._messages: LinkMessages | None = None

    def settle(self, files: Files) -> SiteFiles:
        """Take the files as all plugins have left them."""
        for translation in self.translations:
            # A plugin that edits a page may put another file in its place.
            lang = next(iter(translation.files))
            translation.files[lang] = files.src_uris.get(translation.lead.src_uri, translation.lead)
        self.files = SiteFiles.adopt(files, self.translations)
        return self.files

    def book_navigation(self) -> Navigation:
        return navigation.book_navigation(self.book.navigation, {one.path: one for one in self.translations})

    def open(self, serving: bool, memory: Memory) -> None:
        """The navigation is final. From here on, MkDocs sees the twins, and renders them as it does any page."""
        config, files, self._memory = self._config, self.files, memory
        is_built = InclusionLevel.is_in_serve if serving else InclusionLevel.is_included
        known = {translation.lead: translation for translation in self.translations}
        leads = files.documentation_pages(inclusion=is_built)
        self.translations = [known.get(file) or _plugins_page(file) for file in leads]
        if not any(file.dest_uri == "index.html" for file in leads):
            self.translations.append(_contents_page(config))
            files.append(self.translations[-1].lead)
        for translation in self.translations:
            if twin := translation.twin:
                twin.inclusion = min(
                    translation.lead.inclusion, InclusionLevel.NOT_IN_NAV, key=lambda level: level.value
                )
                files.twins.append(twin)
            for lang, file in translation.files.items():
                self._by_file[file] = translation, lang
                # Under `--dirty` too, since the views need both languages. Only the writing is spared.
                set_modified(file, True)
                if file.page is None:
                    Page(None, file, config)
        files.is_arranged = True
        pictures = Pictures(file for file in files if not file.is_documentation_page())
        self.urls = Urls(self.book, self.translations, pictures, self._options.upstream, self._options.links)
        self._links = CommonmarkLinks(self.urls, config, self.book.generator is not None)
        self._messages = LinkMessages(self.translations, self.urls)

    def close(self) -> None:
        if self._messages:
            self._messages.close()

    def find(self, page: Page) -> tuple[Translation, Lang] | None:
        return self._by_file.get(page.file)

    def prepare(self, page: Page, translation: Translation, lang: Lang) -> None:
        """Before MkDocs reads and renders the page."""
        document = translation.document
        if document is None or not document.sources:
            return
        lines = document.texts[lang]
        if not translation.is_commonmark and self._dialects.is_stock(document) and is_whole_file(page.file, lines):
            return
        if translation.is_commonmark:
            vars(page)["render"] = partial(self._render, page, document, lang)
        elif self._dialects.is_mixed(document):
            lines = loosen_lists(lines, self._syntax)
        supply_source(page, document, lang, lines, translation.is_commonmark)

    def _render(self, page: Page, document: Document, lang: Lang, config: MkDocsConfig, files: Files) -> None:
        locate = partial(self._links.locate, page=page, document=document)
        markdown = page.markdown or ""
        render = partial(render_page, document, lang, markdown, document.dialect or self._syntax)
        rendered = self._memory.rendered(document, lang, markdown, locate, render)
        page.content, page.toc, page.present_anchor_ids = rendered.html, nested(rendered.headings), set()
        vars(page)["_title_from_render"] = escape(document.titles.get(lang, ""))

    def twins(self) -> Iterator[Page]:
        return (one.twin.page for one in self.translations if one.twin and one.twin.page)


def _plugins_page(file: File) -> Translation:
    try:
        lang = language_of(file.content_string)
    except (OSError, ValueError):
        lang = "en"
    return Translation(file.src_uri, {lang: file})


def _contents_page(config: MkDocsConfig) -> Translation:
    """Each view needs a home page. This one lists the site's pages."""
    file = File.generated(config, "index.md", content="", inclusion=InclusionLevel.NOT_IN_NAV)
    file.generated_by = theming.OWN_PAGE
    document = Document("index.md", "single", {}, {}, {"en": CONTENTS.en, "zh": CONTENTS.zh}, (), ())
    return Translation("index.md", {"en": file}, document, is_commonmark=True)
