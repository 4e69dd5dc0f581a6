"""The ways between views: each page's switcher, and what tells search engines of the other language."""

from collections.abc import Iterable, Iterator
from html import escape
from urllib.parse import urljoin

from mkdocs.utils import get_relative_url

from mkdocs_covary.bilingual import views
from mkdocs_covary.bilingual.views import VIEWS, View
from mkdocs_covary.documents.model import LANGS


def switcher_html(address: str, current: View, root: str | None = None) -> str:
    """Links are relative to the page, or begin with `root` for a page that may be served from anywhere."""
    links = []
    for view in VIEWS:
        url = f"{view}/{address}"
        url = get_relative_url(url, f"{current}/{address}") if root is None else root + url
        lang = views.interface_language(view)
        attributes = f'href="{escape(url)}" data-view="{view}" lang="{lang}" title="{views.VIEW_HINTS[view]}"'
        attributes += (f' hreflang="{lang}"' if view != "both" else "") + (' aria-current="true"' * (view == current))
        links.append(
            f'<a {attributes} data-short="{views.SHORT_VIEW_NAMES[view]}"><span>{views.VIEW_NAMES[view]}</span></a>'
        )
    label = views.SWITCHER[views.interface_language(current)]
    return f'<div class="cv-switcher" role="group" aria-label="{label}">{"".join(links)}</div>'


def full_url(site_url: str, address: str) -> str:
    return urljoin(site_url.removesuffix("/") + "/", f"./{address}")


def _alternates(address: str) -> Iterator[tuple[str, str]]:
    yield from ((lang, f"{lang}/{address}") for lang in LANGS)
    yield "x-default", address


def alternates_html(address: str, origin: str, site_url: str | None) -> str:
    """For the head of the page at `origin`. `data-view` marks the links as ours, for the reading script."""
    links = []
    for lang, url in _alternates(address):
        url = full_url(site_url, url) if site_url else get_relative_url(url, origin)
        links.append(f'<link rel="alternate" hreflang="{lang}" href="{escape(url)}" data-view>')
    return "".join(links)


def sitemap_xml(
    pages: Iterable[tuple[str, str]], listed: Iterable[View], site_url: str | None, with_root: bool = False
) -> str:
    """`pages` are each an address without a view, and a date. As in MkDocs, a site with no URL lists none."""
    entries = [f"<url><loc>{escape(full_url(site_url, ''))}</loc></url>\n"] if with_root and site_url else []
    for address, date in pages if site_url else ():
        urls = {lang: escape(full_url(site_url or "", url)) for lang, url in _alternates(address)}
        links = "".join(f'<xhtml:link rel="alternate" hreflang="{lang}" href="{url}"/>' for lang, url in urls.items())
        for view in listed:
            place = escape(full_url(site_url or "", f"{view}/{address}"))
            entries.append(f"<url><loc>{place}</loc><lastmod>{date}</lastmod>{links * (view != 'both')}</url>\n")
    names = 'xmlns="http://www.sitemaps.org/schemas/sitemap/0.9" xmlns:xhtml="http://www.w3.org/1999/xhtml"'
    return f'<?xml version="1.0" encoding="UTF-8"?>\n<urlset {names}>\n{"".join(entries)}</urlset>\n'
