"""Holds links to `validation`, and puts a line on what MkDocs says of them."""

import logging
import re
from collections import defaultdict
from collections.abc import Collection, Sequence
from urllib.parse import quote, unquote

from mkdocs.config.defaults import MkDocsConfig
from mkdocs.structure import pages
from mkdocs.structure.pages import Page

from mkdocs_covary.audit.findings import Finding
from mkdocs_covary.audit_option import AuditConfig
from mkdocs_covary.bilingual.dialects import Dialects
from mkdocs_covary.bilingual.pages import Translation
from mkdocs_covary.bilingual.urls import Urls, address, published_name, relative
from mkdocs_covary.documents.model import Destination, Document, Link
from mkdocs_covary.sources import source_lines

log = logging.getLogger("mkdocs.plugins.bilingual")

_ABOUT_A_LINK = re.compile(r"Doc file '(?P<file>.+?)' contains an? [a-z ]*link (?:to )?'(?P<url>.*?)'(?:, | which)")
_LINK_FAULTS = ("broken-link", "broken-anchor")
_MARKUP_FAULTS = (
    *_LINK_FAULTS,
    "unclosed-fence",
    "unclosed-comment",
    "unclosed-backtick",
    "bad-front-matter",
    "bad-include",
)


def findings_to_report(
    findings: list[Finding], translations: Sequence[Translation], dialects: Dialects, audit: AuditConfig
) -> list[Finding]:
    """The audit reads CommonMark. What it says of MkDocs' own links and markup is left out, unless it is to fail."""
    silenced: dict[str, Collection[str]] = {}
    for translation in translations:
        if (document := translation.document) and not translation.is_commonmark:
            silenced |= dict.fromkeys(document.files, _MARKUP_FAULTS if dialects.is_stock(document) else _LINK_FAULTS)
    return [one for one in findings if one.kind not in silenced.get(one.file, ()) or {one.kind, "*"} & {*audit.fail}]


class LinkMessages(logging.Filter):
    """While it is open, MkDocs' messages about a link begin with the link's file and line."""

    def __init__(self, translations: Sequence[Translation], urls: Urls) -> None:
        super().__init__()
        self._urls = urls
        self._pages: dict[str, list[tuple[Page, Document | None]]] = defaultdict(list)
        for translation in translations:
            for page in translation.pages.values():
                self._pages[page.file.src_uri].append((page, translation.document))
        self._said: set[tuple[str, str]] = set()
        pages.log.addFilter(self)

    def close(self) -> None:
        pages.log.removeFilter(self)

    def filter(self, record: logging.LogRecord) -> bool:
        message = record.getMessage()
        match = _ABOUT_A_LINK.match(message)
        if match is None or match["file"] not in self._pages:
            return True
        url, read = match["url"], self._pages[match["file"]]
        if (document := read[0][1]) and document.sources and "contain an anchor" not in message:
            link = Link(unquote(url), "", match["file"], 0, url=url)
            if self._urls.elsewhere(self._urls.destination(link, document)):
                return False
        lines = [line for page, _ in read for line in source_lines(page)]
        exact = re.compile(rf"""(?<![\w./#-])(?:{re.escape(url)}|{re.escape(unquote(url))})(?![\w./#-])""")
        found = [line for line in lines if exact.search(line.text)]
        # A link that a plugin wrote has no line. Both languages of one file may report the same one.
        places = [f"{line.file}:{line.number}" for line in found] or [match["file"]]
        place = next((place for place in places if (place, message) not in self._said), None)
        if place:
            self._said.add((place, message))
            record.msg, record.args = "%s: %s", (place, message)
        return place is not None


class CommonmarkLinks:
    """Gives the URL of each link on a CommonMark page, and reports what MkDocs would of its own pages."""

    def __init__(self, urls: Urls, config: MkDocsConfig, is_foreign: bool) -> None:
        self._urls, self._levels = urls, config.validation.links
        # Another generator's book is published among others, and links to them.
        self._is_foreign = is_foreign
        self._said: set[Link] = set()

    def locate(self, link: Link, page: Page, document: Document) -> str | None:
        to = self._urls.destination(link, document)
        if to.kind == "external":
            return link.url or link.target
        written_anchor = link.target.partition("#")[2]
        anchor = to.anchor or written_anchor
        query = link.url.partition("#")[0].partition("?")[2]
        fragment = f"#{quote(anchor, safe=':=')}" if anchor else ""
        rest = (f"?{query}" if query else "") + fragment
        if elsewhere := self._urls.elsewhere(to):
            return elsewhere + rest
        if (place := self._urls.place(to)) is None:
            return self._unknown(link, to, page, rest)
        # A block that is borrowed from the other language's file is reported there.
        if to.kind == "page" and written_anchor and not to.anchor and link.file in _files_of(page):
            target = self._urls.by_path[to.path].lead
            page.links_to_anchors = page.links_to_anchors or {}
            page.links_to_anchors.setdefault(target, {}).setdefault(anchor, link.target)
        is_here = to.kind == "page" and to.path == document.path and fragment and not query
        return fragment if is_here else relative(place, address(page.file)) + rest

    def _unknown(self, link: Link, to: Destination, page: Page, rest: str) -> str | None:
        if to.kind == "foreign":
            return None
        if link.target.startswith("/") and not link.relref:
            # That level is below zero where absolute links are to be found in the documents.
            level = self._levels.absolute_links
            self._report(
                link, page, level if level > 0 else self._levels.not_found, "is absolute, and was left as it is"
            )
            return link.url
        if to.kind == "outside":
            is_file = "." in to.path.rpartition("/")[2]
            level = self._levels.not_found if is_file else self._levels.unrecognized_links
            self._report(link, page, logging.DEBUG if self._is_foreign else level, "leads out of the site")
            return relative(quote(published_name(to.path)), address(page.file)) + rest
        self._report(link, page, self._levels.not_found, "leads to no page or file")
        return None

    def _report(self, link: Link, page: Page, level: int, cause: str) -> None:
        if link not in self._said:
            self._said.add(link)
            level = min(level, logging.INFO) if page.file.inclusion.is_excluded() else level
            log.log(level, "%s:%d: The link '%s' %s.", link.file, link.line, link.target, cause)


def _files_of(page: Page) -> set[str]:
    return {line.file for line in source_lines(page)}
