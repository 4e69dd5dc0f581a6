"""Links. A page is rendered at its address without a view, as MkDocs would, and its URLs are then moved into a view."""

import posixpath
from collections.abc import Mapping, Sequence
from urllib.parse import quote, unquote, urljoin, urlsplit

from mkdocs.structure.files import File
from mkdocs.utils import get_relative_url

from mkdocs_covary.bilingual.pages import Translation
from mkdocs_covary.bilingual.pictures import Pictures
from mkdocs_covary.documents.html_tree import Element
from mkdocs_covary.documents.links import LinkResolver
from mkdocs_covary.documents.model import Book, Destination, Document, Lang, Link
from mkdocs_covary.documents.names import is_document, page_name
from mkdocs_covary.documents.raw_html import change_urls

_URL_PUNCTUATION = "/#?&=:;@!$'()*+,~[]%"
# Stands for whichever view shows the page. A link within a view is the same in all three.
_VIEW = "\x01"


def address(file: File) -> str:
    """From the site's root, whose own address is empty."""
    return file.url.removeprefix("./")


def relative(target: str, origin: str) -> str:
    """Unlike MkDocs' own, this keeps a target that lies above the site."""
    return "../" * origin.count("/") + target if target.startswith("../") else get_relative_url(target, origin)


def _key(path: str) -> str:
    return posixpath.normpath(unquote(path).removesuffix("index.html") or ".")


class Urls:
    """Make it once the files are final."""

    def __init__(
        self,
        book: Book,
        translations: Sequence[Translation],
        pictures: Pictures,
        upstream: str | None,
        prefixes: Mapping[str, str],
    ) -> None:
        self.pictures = pictures
        self.by_path = {translation.path: translation for translation in translations}
        self.addresses = {translation: address(translation.lead) for translation in translations}
        self._book = book
        self._upstream = upstream
        self._prefixes = sorted(prefixes.items(), key=lambda item: -len(item[0]))
        self._resolver = LinkResolver(book.documents, book.assets, book.is_repository)
        self._by_place = {_key(place): one for one in translations for place in one.former}
        self._by_place |= {_key(file.url): one for one in translations for file in one.files.values()}
        # Changes whenever some link would be moved differently.
        self.signature = hash((*self._by_place, *self.addresses.values(), *pictures.places, upstream, *self._prefixes))

    def destination(self, link: Link, document: Document) -> Destination:
        # The links of an included file depend on the page that includes it.
        known = self._book.links.get(link) if link.file in document.files else None
        return known or self._resolver.resolve(link, document)

    def place(self, to: Destination) -> str | None:
        """A page's or a file's address without a view."""
        if to.kind == "page" and to.path in self.by_path:
            return self.addresses[self.by_path[to.path]]
        return quote(self.pictures.place_of(to.path)) if to.kind == "asset" else None

    def elsewhere(self, to: Destination) -> str | None:
        """Where the options send a link that leaves the book, or leads nowhere."""
        if to.kind not in ("outside", "missing"):
            return None
        path = published_name(to.path)
        for prefix, url in self._prefixes:
            if path.startswith(prefix):
                return url + quote(path.removeprefix(prefix), safe=_URL_PUNCTUATION)
        return urljoin(self._upstream, quote(path)) if self._upstream and " " not in path else None

    def page_at(self, path: str) -> Translation | None:
        return self._by_place.get(_key(path))


def published_name(path: str) -> str:
    """What mdBook makes of a link to a chapter."""
    return (
        page_name(path).path.removesuffix(".md") + ".html" if is_document(path) and not path.endswith(".txt") else path
    )


class Relocation:
    """Moves the URLs of one language's rendered page from its address without a view to its address in one."""

    def __init__(self, urls: Urls, translation: Translation, lang: Lang) -> None:
        self._urls, self._translation, self._lang = urls, translation, lang
        self._folder = posixpath.dirname(address(translation.files[lang]))
        self._here = f"{_VIEW}/{urls.addresses[translation]}"
        self._twin = _key(translation.twin.url) if translation.twin and lang == "en" else None
        self._known: dict[tuple[str, Lang], str] = {}

    def element(self, element: Element, shown_in: Lang) -> Element:
        element = change_urls(element, lambda url: self.url(url, shown_in))
        if "-" not in element.tag and not any(name.startswith("data-") for name in element.attrs):
            return element
        # A script's own attribute holds a URL if it names one of the site's files.
        files = {
            name: self.url(value, shown_in)
            for name, value in element.attrs.items()
            if name.startswith("data-") or ("-" in element.tag and name not in ("href", "src"))
            if "." in value and unquote(self._joined(value)) in self._urls.pictures
        }
        return element.with_attributes(files) if files else element

    def url(self, url: str, shown_in: Lang) -> str:
        if (url, shown_in) not in self._known:
            self._known[url, shown_in] = self._relocate(url, shown_in)
        return self._known[url, shown_in]

    def _relocate(self, url: str, shown_in: Lang) -> str:
        try:
            parts = urlsplit(url.strip())
        except ValueError:
            return url
        if parts.scheme or parts.netloc or not parts.path or parts.path.startswith(("/", "\\")):
            return url
        rest = url.strip().removeprefix(parts.path)
        path = self._joined(parts.path)
        page = self._urls.page_at(path)
        if page is None and unquote(path) not in self._urls.pictures and (to := self._as_source_link(url)):
            if elsewhere := self._urls.elsewhere(to):
                return elsewhere + rest
            path = found if (found := self._urls.place(to)) is not None else path
            page = self._urls.page_at(path)
        if page:
            # An English page that links to its own translation is offering the other language.
            view = "zh" if _key(path) == self._twin else _VIEW
            own = self._urls.addresses[page]
            return relative(f"{view}/{path if own and _key(path) == _key(own) else own}", self._here) + rest
        if (place := self._urls.pictures.in_language(unquote(path), shown_in)) != unquote(path):
            path = quote(place)
        return relative(path, self._here) + rest

    def _joined(self, path: str) -> str:
        joined = posixpath.normpath(posixpath.join(self._folder, path))
        return joined + "/" if path.endswith("/") or posixpath.basename(path) in (".", "..") else joined

    def _as_source_link(self, url: str) -> Destination | None:
        """MkDocs leaves raw HTML, and links that it cannot follow, as they are. They may be meant from the source."""
        document = self._translation.document
        if document is None or not document.sources or self._translation.is_commonmark:
            return None
        link = Link(unquote(url.strip()), "", document.sources[self._lang], 0, url=url)
        return self._urls.destination(link, document)
