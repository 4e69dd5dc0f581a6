"""A page of one view. It arrives as HTML, so MkDocs has nothing to convert."""

from collections.abc import Callable, Mapping
from html import escape
from typing import Any

from markdown.extensions.toc import nest_toc_tokens
from markupsafe import Markup
from mkdocs.config.defaults import MkDocsConfig
from mkdocs.structure.files import File, Files
from mkdocs.structure.pages import Page
from mkdocs.structure.toc import get_toc

from covary.messages import Text
from mkdocs_covary.bilingual.composition import Composed
from mkdocs_covary.bilingual.views import View, interface_language
from mkdocs_covary.documents.model import Document

_SHOWN_KEYS = ("description", "author", "subtitle", "status")
_TEXT_KEYS = ("template", "icon", *_SHOWN_KEYS)
# Front matter written for another generator may use the theme's keys for something else.
_THEME_KEYS: Mapping[str, type] = {"hide": list, "search": dict, **dict.fromkeys(_TEXT_KEYS, str)}


class ViewPage(Page):
    def __init__(
        self,
        document: Document,
        view: View,
        title: Text,
        compose: Callable[[], Composed],
        file: File,
        config: MkDocsConfig,
    ) -> None:
        super().__init__(None, file, config)
        self.document, self.view, self.full_title = document, view, title
        self._compose = compose
        self._headings: list[Any] = []
        self.show_as(title, leads_section=False)

    @staticmethod
    def subtitle(title: Text, view: View) -> dict[str, str]:
        """The side-by-side view's navigation has the English under the Chinese."""
        return (
            {"subtitle": f'<span lang="en">{escape(title.en)}</span>'}
            if view == "both" and title.en != title.zh
            else {}
        )

    def show_as(self, title: Text, leads_section: bool) -> None:
        """Set the page's name in the navigation."""
        self.title = Markup(escape(title[interface_language(self.view)]))
        self._subtitle = self.subtitle(title, self.view)
        self._leads_section = leads_section

    @property
    def is_index(self) -> bool:
        return self._leads_section or super().is_index

    @property
    def is_homepage(self) -> bool:
        return self.document.path == "index.md"

    def __eq__(self, other: object) -> bool:
        return self is other

    def __hash__(self) -> int:
        return id(self)

    def read_source(self, config: MkDocsConfig) -> None:
        lang = interface_language(self.view)
        meta = self.document.front_matter(lang)
        meta = {key: value for key, value in meta.items() if isinstance(value, _THEME_KEYS.get(key, object))}
        meta |= {key: escape(str(meta[key])) for key in _SHOWN_KEYS if key in meta}
        about = {"view": self.view, "page": self.document.path, "sources": list(self.document.files)}
        self.meta = {**meta, **self._subtitle, "title": Markup(escape(self.full_title[lang])), "bilingual": about}
        composed = self._compose()
        self.markdown, self._headings = composed.html, composed.headings

    def render(self, config: MkDocsConfig, files: Files) -> None:
        self.content = self.markdown
        headings = self._headings
        # Material takes a first level-one heading for the title, and lists only what is under it.
        if any(heading["level"] == 1 for heading in headings[1:]):
            titled = headings[0]["level"] == 1
            headings = [{**heading, "level": heading["level"] + 1} for heading in headings[titled:]]
        # Markdown and MkDocs each declare their own type for the same tokens.
        nested: Any = nest_toc_tokens(headings)
        self.toc = get_toc(nested)
