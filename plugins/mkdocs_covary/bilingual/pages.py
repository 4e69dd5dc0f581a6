"""A page in its languages. Each language is a page of MkDocs' own, which Covary only feeds and reads."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from html import escape
from typing import Any

from mkdocs.config.defaults import MkDocsConfig
from mkdocs.structure.files import File
from mkdocs.structure.pages import Page
from mkdocs.utils.meta import get_data

from covary.messages import Text
from mkdocs_covary.bilingual.views import View
from mkdocs_covary.documents.model import Document, Lang, Line, other
from mkdocs_covary.sources import set_source_lines

_SHOWN_KEYS = ("description", "author", "subtitle", "status")
_TEXT_KEYS = ("template", "icon", *_SHOWN_KEYS)
# Front matter written for another generator may use the theme's keys for something else.
_THEME_KEYS: Mapping[str, type] = {"hide": list, "search": dict, **dict.fromkeys(_TEXT_KEYS, str)}


@dataclass(eq=False)
class Translation:
    """One page of the site. `path` has no language in it, and a page that a plugin made has no `document`.

    The first of `files` leads: it alone is in the navigation, and it is written in every view. The other is its twin.
    `former` holds the places where MkDocs alone would write the files.
    """

    path: str
    files: dict[Lang, File]
    document: Document | None = None
    is_commonmark: bool = False
    former: list[str] = field(default_factory=list)

    @property
    def lead(self) -> File:
        return next(iter(self.files.values()))

    @property
    def twin(self) -> File | None:
        return self.files["zh"] if len(self.files) == 2 else None

    @property
    def pages(self) -> dict[Lang, Page]:
        return {lang: file.page for lang, file in self.files.items() if file.page}

    def about(self, view: View) -> dict[str, object]:
        """What other plugins find in `page.meta["bilingual"]`."""
        sources = self.document.files if self.document else [self.lead.src_uri]
        return {"view": view, "page": self.path, "sources": list(sources)}


def markdown_of(lines: tuple[Line, ...]) -> str:
    return "".join(f"{line.text}\n" for line in lines)


def supply_source(page: Page, document: Document, lang: Lang, lines: tuple[Line, ...], is_commonmark: bool) -> None:
    """Have the page read `lines` where MkDocs cannot read the file, or would find two languages in it."""
    is_sound = not any(problem.kind == "bad-front-matter" for problem in document.problems)
    if not is_commonmark and is_sound and _reads_as(page.file, lines):
        return
    stock_read = page.read_source

    def read_source(config: MkDocsConfig) -> None:
        if (given := config.plugins.on_page_read_source(page=page, config=config)) is not None:
            page.markdown, page.meta = get_data(given)
            return
        if type(page).read_source is not Page.read_source:
            stock_read(config)
        page.markdown, page.meta = markdown_of(lines), {**document.front_matter(lang), **page.meta}
        set_source_lines(page, lines)

    vars(page)["read_source"] = read_source


def is_whole_file(file: File, lines: tuple[Line, ...]) -> bool:
    """Whether MkDocs can read the file, and it includes no other."""
    try:
        return not file.content_string.startswith("+++") and all(line.file == file.src_uri for line in lines)
    except (OSError, ValueError):
        return False


def _reads_as(file: File, lines: tuple[Line, ...]) -> bool:
    try:
        text = get_data(file.content_string)[0]
    except (OSError, ValueError):
        return False
    return text.strip() == markdown_of(lines).strip()


def complete_meta(page: Page, translation: Translation, lang: Lang) -> None:
    """A translation inherits its original's front matter. Settings for examples hold for both languages."""
    meta = page.meta
    if translation.document:
        inherited = translation.document.meta.get(other(lang), {})
        for key in inherited if page.file is translation.twin else inherited.keys() & {"livecheck"}:
            if key != "title":
                meta.setdefault(key, inherited[key])
    for key in [key for key, kind in _THEME_KEYS.items() if key in meta and not isinstance(meta[key], kind)]:
        if translation.is_commonmark or key in ("template", "hide", "search"):
            del meta[key]
    meta["bilingual"] = translation.about(lang)


def as_shown(meta: Mapping[str, Any], is_commonmark: bool) -> dict[str, Any]:
    """The theme writes these values out as HTML. Other generators take them for text."""
    keys = _SHOWN_KEYS if is_commonmark else ()
    quoted = {
        key: meta[key].replace('"', "&quot;") for key in ("description", "author") if isinstance(meta.get(key), str)
    }
    return {**meta, **quoted, **{key: escape(str(meta[key])) for key in keys if key in meta}}


def both(titles: Mapping[Lang, str], fallback: str) -> Text:
    en = titles.get("en") or fallback
    return Text(en, titles.get("zh") or en)
