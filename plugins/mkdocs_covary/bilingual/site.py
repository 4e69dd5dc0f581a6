"""One build's three views of a book: their pages, navigation, search indexes and sitemaps."""

from collections.abc import Callable, Iterator
from functools import partial
from html import escape

from mkdocs.config.defaults import MkDocsConfig
from mkdocs.structure.files import File, InclusionLevel
from mkdocs.structure.nav import Navigation

from covary.messages import Text
from mkdocs_covary.bilingual.composition import Composed, Composer
from mkdocs_covary.bilingual.navigation import configured_entries, contents_html, view_navigation, walk
from mkdocs_covary.bilingual.pages import ViewPage
from mkdocs_covary.bilingual.rendering import Rendered
from mkdocs_covary.bilingual.search import search_index
from mkdocs_covary.bilingual.urls import Urls
from mkdocs_covary.bilingual.views import CONTENTS, VIEWS, View, interface_language
from mkdocs_covary.documents.model import Book, Document
from mkdocs_covary.documents.navigation import complete_title


class Site:
    def __init__(self, book: Book, urls: Urls, render: Callable[[Document], Rendered], config: MkDocsConfig) -> None:
        self._book, self.urls, self._render, self._config = book, urls, render, config
        self._entries = book.navigation
        if config.nav:
            self._entries = configured_entries(config.nav, book, config.validation.nav.not_found)
        self._listed = {entry.path: entry for entry in walk(self._entries)}
        documents = dict(book.documents)
        documents.setdefault(
            "index.md", Document("index.md", "single", {}, {}, {"en": CONTENTS.en, "zh": CONTENTS.zh}, (), ())
        )
        self.pages = {view: {path: self._page(one, view) for path, one in documents.items()} for view in VIEWS}
        self.navigation: dict[View, Navigation] = {}

    def arrange(self) -> None:
        """Call once MkDocs has made its own navigation, which links the pages in the order of their files."""
        self.navigation = {view: view_navigation(self._entries, self.pages[view], view) for view in VIEWS}

    def page_files(self) -> list[File]:
        return [page.file for pages in self.pages.values() for page in pages.values()]

    def index_files(self, embedded: bool) -> Iterator[File]:
        """What Material looks for at the root of a site, for each view."""
        for view, pages in self.pages.items():
            titled = [(page.document, page.full_title) for page in pages.values() if page.document.sources]
            index = search_index(titled, view, self.urls)
            places = [
                f"<url><loc>{escape(page.canonical_url)}</loc></url>" for page in pages.values() if page.canonical_url
            ]
            sitemap = f'<urlset xmlns="http://www.sitemaps.org/schemas/sitemap/0.9">{"".join(places)}</urlset>'
            contents = {
                "search/search_index.json": index,
                "sitemap.xml": f'<?xml version="1.0" encoding="UTF-8"?>\n{sitemap}',
            }
            if embedded:
                contents["search/search_index.js"] = f"var __index = {index}"
            for name, content in contents.items():
                yield File.generated(self._config, f"{view}/{name}", content=content)

    def _title(self, document: Document) -> Text:
        """The page's own title, or else its name in the navigation."""
        entry = self._listed.get(document.path)
        title = entry.title if entry else complete_title(document.titles, document.path)
        return Text(document.titles.get("en", title.en), document.titles.get("zh", title.zh))

    def _page(self, document: Document, view: View) -> ViewPage:
        uri = f"{view}/{document.path}"
        file = File.generated(self._config, uri, content="", inclusion=InclusionLevel.NOT_IN_NAV)
        file.use_directory_urls = self.urls.is_directory(document.path)
        file.edit_uri = document.sources.get(interface_language(view)) or next(iter(document.files), None)
        title = self._title(document)
        return ViewPage(document, view, title, partial(self._compose, document, title, view), file, self._config)

    def _compose(self, document: Document, title: Text, view: View) -> Composed:
        composed = Composer(document, self._render(document), title, view, self.urls).compose()
        if all(block.kind == "heading" for block in document.blocks()):
            entry = self._listed.get(document.path)
            children = self._entries if document.path == "index.md" else entry.children if entry else ()
            composed.html += contents_html(children, document.path, view, self.urls)
        return composed
