"""The address of every page, file and link, in every view."""

import posixpath
from collections.abc import Mapping
from urllib.parse import quote, urljoin

from mkdocs.utils import get_relative_url

from mkdocs_covary.bilingual.views import View
from mkdocs_covary.documents.links import LinkResolver
from mkdocs_covary.documents.model import Book, Destination, Document, Link
from mkdocs_covary.documents.names import is_document, page_name

_URL_PUNCTUATION = "/#?&=:;@!$'()*+,~[]%"


class Urls:
    def __init__(self, book: Book, directory_urls: bool, upstream: str | None, prefixes: Mapping[str, str]) -> None:
        self._book = book
        self._directory_urls = directory_urls
        self._upstream = upstream
        self._prefixes = sorted(prefixes.items(), key=lambda item: -len(item[0]))
        self._resolver = LinkResolver(book.documents, book.assets, book.is_repository)

    def is_directory(self, path: str) -> bool:
        """`a.md` beside `a/index.md` cannot also be `a/`, so it stays `a.html`."""
        return self._directory_urls and f"{path.removesuffix('.md')}/index.md" not in self._book.documents

    def within_view(self, path: str) -> str:
        stem = path.removesuffix(".md")
        if not self.is_directory(path):
            return quote(f"{stem}.html")
        return quote(stem.removesuffix("index") if posixpath.basename(stem) == "index" else f"{stem}/")

    def page(self, view: View, path: str) -> str:
        return f"{view}/{self.within_view(path)}"

    def link(self, link: Link, document: Document, view: View) -> str | None:
        """The link as seen from the document's page, or `None` if following it would give a 404."""
        # Links in a snippet are first seen now, and those of an included file depend on the page that includes it.
        to = self._book.links.get(link) if link.file in document.files else None
        to = to or self._resolver.resolve(link, document)
        fragment = f"#{quote(to.anchor, safe=':=')}" if to.anchor else ""
        here = self.page(view, document.path)
        if to.kind == "external":
            return link.url or link.target
        if to.kind == "page":
            same = to.path == document.path and fragment
            return fragment if same else get_relative_url(self.page(view, to.path), here) + fragment
        if to.kind == "asset":
            return get_relative_url(quote(to.path), here) + fragment
        elsewhere = self._upstream_url(to)
        return elsewhere and elsewhere + fragment

    def _upstream_url(self, to: Destination) -> str | None:
        path = to.path
        if is_document(path) and not path.endswith(".txt"):
            path = page_name(path).path.removesuffix(".md") + ".html"
        for prefix, url in self._prefixes:
            if path.startswith(prefix):
                return url + quote(path.removeprefix(prefix), safe=_URL_PUNCTUATION)
        return urljoin(self._upstream, quote(path)) if self._upstream and " " not in path else None
