"""The order of a book that gives its own, and the titles of the navigation in both languages."""

from collections.abc import Iterable, Iterator, Mapping
from html import escape
from itertools import pairwise
from typing import cast

from mkdocs.config.defaults import MkDocsConfig
from mkdocs.structure import StructureItem
from mkdocs.structure.nav import Link, Navigation, Section
from mkdocs.structure.pages import Page

from covary.messages import Text
from mkdocs_covary.bilingual.pages import Translation, both
from mkdocs_covary.documents.front_matter import split_title
from mkdocs_covary.documents.model import LANGS, Book, Entry, Lang, other
from mkdocs_covary.documents.names import without_language_folder
from mkdocs_covary.documents.navigation import HOME
from mkdocs_covary.documents.raw_html import escape_non_elements

# Where an item keeps its title in both languages, as HTML.
_LABEL = "covary_label"
_NAVIGATORS = ("awesome-pages", "awesome-nav", "literate-nav")


def both_languages(title: object) -> Text:
    titles = split_title(title) or {"en": ""}
    return Text(*(titles.get(lang) or titles.get(other(lang), "") for lang in LANGS))


def orders_itself(book: Book, config: MkDocsConfig, dialect: str) -> bool:
    """Whether the book's own order is used. MkDocs' would make a section of a language's folder."""
    if config.nav or any(name in config.plugins for name in _NAVIGATORS):
        return False
    documents = book.documents.values()
    is_weighted = any(one.front_matter().keys() & {"weight", "menu", "menus"} for one in documents)
    has_folders = any(without_language_folder(file).lang for one in documents for file in one.files)
    return bool(book.generator or dialect == "commonmark" or is_weighted or has_folders)


def book_navigation(entries: Iterable[Entry], translations: Mapping[str, Translation]) -> Navigation:
    ordered: list[Page] = []

    def convert(entry: Entry) -> Iterator[StructureItem]:
        label = Text(escape(entry.title.en), escape(entry.title.zh))
        own: list[StructureItem] = []
        lead = translations[entry.path].lead if entry.path and entry.path in translations else None
        if entry.url:
            own.append(Link(label.en, escape(entry.url)))
        elif lead and lead.page and lead.inclusion.is_in_nav():
            own.append(lead.page)
            ordered.append(lead.page)
            # Material shows a section's first page as the section itself only under this name.
            for file in translations[entry.path or ""].files.values() if entry.children else ():
                file.name = "index"
        children = [item for child in entry.children for item in convert(child)]
        section = Section(label.en, own + children)
        for item in (*own, section):
            item.title, vars(item)[_LABEL] = label.en, label
        for item in section.children if children else ():
            item.parent = section
        yield from [section] if children else own

    items = [item for entry in entries for item in convert(entry)]
    for page in (page for translation in translations.values() for page in translation.pages.values()):
        page.previous_page = page.next_page = None
    for previous, following in pairwise(ordered):
        previous.next_page, following.previous_page = following, previous
    return Navigation(items, ordered)


def walk(items: Iterable[StructureItem]) -> Iterator[StructureItem]:
    for item in items:
        yield item
        yield from walk(getattr(item, "children", None) or ())


def own_titles(translation: Translation) -> dict[Lang, str]:
    """As HTML, in each language in which the page states one."""
    if translation.is_commonmark and translation.document:
        return {lang: escape(title) for lang, title in translation.document.titles.items()}
    titles: dict[Lang, str] = {}
    for lang, page in translation.pages.items():
        stated = _split(page.meta.get("title"))
        if len(stated) == 2:
            titles = {**stated, **titles, lang: stated[lang]}
        elif title := next(iter(stated.values()), None) or vars(page).get("_title_from_render"):
            titles[lang] = title
    return titles


def page_label(page: Page, titles: Mapping[Lang, str]) -> Text:
    """What `nav` calls the page, and for a language that it leaves out, the page's own title."""
    if _LABEL in vars(page):
        return cast(Text, vars(page)[_LABEL])
    given = {**titles, **_split(vars(page).get("title"))}
    fallback = str(page.title or "")
    return both({"zh": HOME.zh, **given} if given.get("en", fallback) == HOME.en else given, fallback)


def section_label(item: StructureItem, index: Mapping[Lang, str]) -> Text:
    """`index` holds the titles of the page that leads a section which is named after its folder."""
    if _LABEL in vars(item):
        return cast(Text, vars(item)[_LABEL])
    given = _split(item.title)
    return both({**index, **given}, next(iter(given.values()), ""))


def _split(title: object) -> dict[Lang, str]:
    """A title in `mkdocs.yml` or in front matter is HTML to MkDocs, but the `<T>` of `Vec<T>` is not meant so."""
    return {lang: escape_non_elements(text) for lang, text in split_title(title).items()}
