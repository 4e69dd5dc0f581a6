"""What Covary must know of particular plugins. All others need nothing."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from copy import copy
from typing import Any

from mkdocs.config.defaults import MkDocsConfig
from mkdocs.exceptions import PluginError
from mkdocs.structure.pages import Page

from mkdocs_covary.documents.html_tree import Element, parse, text_of, write

_CONFLICTS = {
    "i18n": "both sort pages by language",
    "encryptcontent": "the views' search indexes would hold the protected text",
}


def _plugins(config: MkDocsConfig, name: str) -> Iterator[Any]:
    """Those of that name that are on. A second instance is called `name #2`."""
    for key, plugin in config.plugins.items():
        if key.partition(" ")[0].removeprefix("material/") == name and plugin.config.get("enabled", True):
            yield plugin


def refuse_conflicts(config: MkDocsConfig) -> None:
    for name, cause in _CONFLICTS.items():
        if any(True for _ in _plugins(config, name)):
            raise PluginError(f"`bilingual` cannot run beside `{name}`, because {cause}. Remove one from `plugins`.")


def redirects(config: MkDocsConfig) -> dict[str, str]:
    """The `redirects` plugin forwards a page's former address, but not that address in each view."""
    return {old: str(new) for one in _plugins(config, "redirects") for old, new in one.config["redirect_maps"].items()}


def add_tags(context: Any, page: Page, address: str, config: MkDocsConfig) -> None:
    """The `tags` plugin knows a page by the address at which it was rendered, so it is asked at that address."""
    for plugin in _plugins(config, "tags"):
        with _at(page, address):
            plugin.on_page_context(context, page=page, config=config)


@contextmanager
def _at(page: Page, address: str) -> Iterator[None]:
    file = page.file
    page.file = copy(file)
    page.file.url = address
    try:
        yield
    finally:
        page.file = file


def translate_tag_listings(html: str, title_at: Callable[[str], str | None]) -> str:
    """The `tags` plugin lists pages by their English titles. `title_at` gives the Chinese one for a link."""

    def change(element: Element) -> Element:
        inner = [one for one in element.children if isinstance(one, Element)]
        is_entry = element.tag == "li" and len(inner) == 1 and text_of(inner).split() == text_of([element]).split()
        title = title_at(inner[0].attrs.get("href", "")) if is_entry else None
        return element.with_children([inner[0].with_children([title])]) if title else element

    return write(parse(html), change) if ' id="tag:' in html else html
