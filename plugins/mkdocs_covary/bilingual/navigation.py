"""The book's navigation, or the `nav` of `mkdocs.yml`, as MkDocs' objects for one view."""

import logging
import re
from collections.abc import Iterator, Mapping, Sequence
from html import escape
from itertools import pairwise

from markupsafe import Markup
from mkdocs.structure import StructureItem
from mkdocs.structure.nav import Link, Navigation, Section
from mkdocs.structure.pages import Page
from mkdocs.utils import get_relative_url

from covary.messages import Text
from mkdocs_covary.bilingual.composition import title_html
from mkdocs_covary.bilingual.pages import ViewPage
from mkdocs_covary.bilingual.urls import Urls
from mkdocs_covary.bilingual.views import View, interface_language
from mkdocs_covary.documents.front_matter import split_title
from mkdocs_covary.documents.model import LANGS, Book, Entry, other
from mkdocs_covary.documents.names import page_name
from mkdocs_covary.documents.navigation import complete_title

log = logging.getLogger("mkdocs.plugins.bilingual")


def both_languages(title: object) -> Text:
    titles = split_title(title) or {"en": ""}
    return Text(*(titles.get(lang) or titles.get(other(lang), "") for lang in LANGS))


def configured_entries(nav: Sequence[object], book: Book, missing_level: int) -> tuple[Entry, ...]:
    """A page may be named with or without its language, and a title may hold both: `Guide | 指南`."""
    entries = []
    for item in nav:
        for title, target in item.items() if isinstance(item, dict) else [(None, item)]:
            if isinstance(target, list | dict):
                children = configured_entries(target if isinstance(target, list) else [target], book, missing_level)
                entries.append(Entry(both_languages(title), None, children))
            elif document := book.documents.get(page_name(str(target).lstrip("/")).path):
                titles = {**document.titles, **split_title(title)}
                entries.append(Entry(complete_title(titles, document.path), document.path))
            elif re.match(r"[a-z]+:|/", str(target)) or target in book.assets:
                entries.append(Entry(both_languages(title or target), url=str(target)))
            else:
                log.log(missing_level, "`nav` names '%s', which is not a page of the book", target)
    return tuple(entry for entry in entries if entry.path or entry.children or entry.url)


def walk(entries: Sequence[Entry]) -> Iterator[Entry]:
    for entry in entries:
        yield entry
        yield from walk(entry.children)


def view_navigation(entries: Sequence[Entry], pages: Mapping[str, ViewPage], view: View) -> Navigation:
    ordered: list[Page] = []

    def convert(entry: Entry) -> StructureItem:
        title = Markup(escape(entry.title[interface_language(view)]))
        if entry.url:
            return Link(title, escape(entry.url))
        children: list[StructureItem] = []
        if entry.path:
            page = pages[entry.path]
            page.show_as(entry.title, leads_section=bool(entry.children))
            ordered.append(page)
            if not entry.children:
                return page
            children.append(page)
        section = Section(title, children + [convert(child) for child in entry.children])
        vars(section)["meta"] = ViewPage.subtitle(entry.title, view)
        for child in section.children:
            child.parent = section
        return section

    navigation = Navigation([convert(entry) for entry in entries], ordered)
    navigation.homepage = pages["index.md"]
    for page in pages.values():
        page.previous_page = page.next_page = None
    for previous, following in pairwise(ordered):
        previous.next_page, following.previous_page = following, previous
    return navigation


def contents_html(entries: Sequence[Entry], path: str, view: View, urls: Urls) -> str:
    """A list of pages, for a home page or a section's page that would otherwise be empty."""
    items = []
    for entry in entries:
        label = title_html(entry.title, view)
        if url := entry.url or (entry.path and get_relative_url(urls.page(view, entry.path), urls.page(view, path))):
            label = f'<a href="{escape(url)}">{label}</a>'
        items.append(f"<li>{label}{contents_html(entry.children, path, view, urls)}</li>")
    return f'<ul class="cv-contents">{"".join(items)}</ul>' if items else ""
