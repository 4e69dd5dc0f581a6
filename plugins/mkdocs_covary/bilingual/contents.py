"""Tables of contents: of a page's headings, and of the pages under one that has nothing else to show."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from html import escape

from mkdocs.structure import StructureItem
from mkdocs.structure.pages import Page
from mkdocs.structure.toc import TableOfContents
from mkdocs.utils import normalize_url

from covary.messages import Text
from mkdocs_covary.bilingual.aliases import headings_of
from mkdocs_covary.bilingual.composition import glossed, shown_sides
from mkdocs_covary.bilingual.rows import Row
from mkdocs_covary.bilingual.toc import Heading, flat
from mkdocs_covary.bilingual.views import View, interface_language
from mkdocs_covary.documents.model import Lang


def view_toc(rows: Sequence[Row], tocs: Mapping[Lang, TableOfContents], view: View) -> list[Heading]:
    """The headings that the view shows, as each language's own contents name them."""
    lang = interface_language(view)
    if len(tocs) == 1 or (view != "both" and all(row[lang] or not headings_of(row, row.side(lang)) for row in rows)):
        return list(flat(tocs[lang] if lang in tocs else next(iter(tocs.values()))))
    known = {side: {heading.id: heading for heading in flat(toc)} for side, toc in tocs.items()}
    return [heading for row in rows for heading in _headings(row, known, view)]


def _headings(row: Row, known: Mapping[Lang, Mapping[str, Heading]], view: View) -> Iterator[Heading]:
    sides = []
    for lang in shown_sides(row, view):
        names = (heading.attrs.get("id", "") for heading in headings_of(row, lang))
        sides.append([found for name in names if (found := known[lang].get(name) or known[lang].get(escape(name)))])
    first, last = sides[0], sides[-1]
    for en, zh in zip(first if len(first) == len(last) else last, last, strict=True):
        yield Heading(zh.level, en.id, glossed(Text(en.name, zh.name), view))


def contents_html(items: Iterable[StructureItem], page: Page, label: Callable[[StructureItem], str]) -> str:
    html = []
    for item in items:
        children = list(getattr(item, "children", None) or ())
        index = children.pop(0) if children and getattr(children[0], "is_index", False) else item
        if index is page:
            continue
        text = label(item)
        if (url := getattr(index, "url", None)) is not None:
            text = f'<a href="{escape(normalize_url(url, page))}">{text}</a>'
        html.append(f"<li>{text}{contents_html(children, page, label)}</li>")
    return f'<ul class="cv-contents">{"".join(html)}</ul>' if html else ""
