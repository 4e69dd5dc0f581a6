"""Fits Material to three views: defaults for a site that sets none, and the configuration that each view sees."""

import hashlib
import logging
import warnings
from collections.abc import Iterator, Mapping
from html import escape, unescape
from pathlib import Path
from types import SimpleNamespace
from typing import Any

from jinja2 import Environment, TemplateNotFound
from markupsafe import Markup
from mkdocs.config.defaults import MkDocsConfig
from mkdocs.structure.files import File
from mkdocs.structure.pages import Page
from mkdocs.theme import Theme

from mkdocs_covary.bilingual.dialects import extension_names
from mkdocs_covary.bilingual.navigation import both_languages
from mkdocs_covary.bilingual.views import View, interface_language
from mkdocs_covary.documents.model import Book
from mkdocs_covary.runtime import bundle_path

log = logging.getLogger("mkdocs.plugins.bilingual")

THEME = Path(__file__).parent / "theme"
# The `generated_by` of a home page that only lists the others.
OWN_PAGE = "bilingual"
# Past this many pages, a page's sidebar lists only its own chapter's.
PRUNE_ABOVE = 200

_FEATURES = ("navigation.footer", "search.highlight", "toc.follow", "content.code.copy")
_HIGHLIGHTING = ("pymdownx.highlight", "pymdownx.superfences")
_CONTAINERS = {"!!!": "admonition", "???": "pymdownx.details", "===": "pymdownx.tabbed"}
_SCHEMES = (
    ("light", "default", "material/weather-night", "Switch to dark mode | 切换到深色模式"),
    ("dark", "slate", "material/weather-sunny", "Switch to light mode | 切换到浅色模式"),
)


def is_material(config: MkDocsConfig) -> bool:
    return config.theme.name == "material"


def has_versions(config: MkDocsConfig) -> bool:
    return bool(config.extra.get("version"))


def overrides(config: MkDocsConfig, template: str) -> bool:
    return bool(config.theme.custom_dir) and Path(config.theme.custom_dir or "", template).is_file()


class Defaults:
    """Fills in what `mkdocs.yml` does not say. Whatever it does say stays as it is."""

    def __init__(self, config: MkDocsConfig, own_extensions: bool) -> None:
        self._config = config
        with warnings.catch_warnings():
            # Nothing else tells `theme: mkdocs` from no theme at all.
            warnings.simplefilter("ignore", DeprecationWarning)
            written = next((one["theme"] for one in reversed(config.user_configs) if one.get("theme")), None)
        if written is None:
            config.theme = Theme(name="material")
        self._stated = set(written) if isinstance(written, dict) else set()
        if not own_extensions:
            self._add_extensions([*_CONTAINERS.values(), *_HIGHLIGHTING])
        if not is_material(config):
            return
        theme = config.theme
        if "features" not in self._stated:
            theme["features"] = list(_FEATURES)
        if "palette" not in self._stated:
            theme["palette"] = [
                {"media": f"(prefers-color-scheme: {mode})", "scheme": scheme, "toggle": {"icon": icon, "name": name}}
                for mode, scheme, icon, name in _SCHEMES
            ]
        # Material would fetch its stock fonts from a CDN.
        if "font" not in self._stated:
            theme["font"] = False

    def suit(self, book: Book, is_ordered: bool) -> None:
        """Add what the book turns out to need."""
        tokens = (
            token for document in book.documents.values() for block in document.blocks() for token in block.tokens
        )
        marks = {token.info[:3] for token in tokens if token.type == "container_open"}
        self._add_extensions([name for mark, name in _CONTAINERS.items() if mark in marks])
        if is_material(self._config) and "features" not in self._stated:
            self._config.theme["features"] += ["navigation.indexes"] * is_ordered
            self._config.theme["features"] += ["navigation.prune"] * (len(book.documents) > PRUNE_ABOVE)

    def _add_extensions(self, names: list[str]) -> None:
        config = self._config
        added = [name for name in names if name not in extension_names(config)]
        config.markdown_extensions += added
        if "pymdownx.tabbed" in added:
            config.mdx_configs.setdefault("pymdownx.tabbed", {}).setdefault("alternate_style", True)


def drop_stock_search(config: MkDocsConfig) -> None:
    """MkDocs' own `search` plugin, set up for the theme that we replaced, adds a script that Material cannot use."""
    if is_material(config):
        config.extra_javascript = [script for script in config.extra_javascript if str(script) != "search/main.js"]


class Assets:
    """The stylesheet and scripts. Their names hold a digest, so that no browser pairs them with another build."""

    def __init__(self) -> None:
        sources = [THEME / "reading.css", bundle_path("reading.js"), bundle_path("search.js")]
        self._contents = {digest_name(source): source.read_bytes() for source in sources}
        self.stylesheet, self.script, self.worker = self._contents
        self.worker_code = self._contents[self.worker]

    def link_from(self, config: MkDocsConfig) -> None:
        # First, so that the site's own stylesheets win.
        config.extra_css = [self.stylesheet, *(url for url in config.extra_css if url != self.stylesheet)]
        config.extra_javascript = [self.script, *(url for url in config.extra_javascript if url != self.script)]

    def files(self, config: MkDocsConfig) -> Iterator[File]:
        return (File.generated(config, uri, content=content) for uri, content in self._contents.items())


def digest_name(source: Path) -> str:
    return f"assets/bilingual/{source.stem}.{hashlib.sha256(source.read_bytes()).hexdigest()[:8]}{source.suffix}"


class _Overlay(Mapping[str, Any]):
    """A configuration with some values replaced, for templates."""

    def __init__(self, base: Any, **values: object) -> None:
        self._base, self._values = base, values

    def __getitem__(self, key: str) -> Any:
        return self._values[key] if key in self._values else self._base[key]

    def __getattr__(self, key: str) -> Any:
        return self._values[key] if key in self._values else getattr(self._base, key)

    def __iter__(self) -> Iterator[str]:
        return iter({**dict.fromkeys(self._base), **self._values})

    def __len__(self) -> int:
        return sum(1 for _ in self)


class _Alternates(list[object]):
    """The site's own language selector. Our switcher stands in its place in the header, so it counts even if empty."""

    def __bool__(self) -> bool:
        return True


def view_config(config: MkDocsConfig, view: View) -> Mapping[str, Any]:
    lang = interface_language(view)

    def choose(text: object) -> object:
        return both_languages(text)[lang] if isinstance(text, str) and " | " in text else text

    values: dict[str, object] = {
        "site_name": Markup(escape(unescape(both_languages(config.site_name)[lang]))),
        "site_description": choose(config.site_description),
        "copyright": choose(config.copyright),
    }
    if is_material(config):
        palette = config.theme["palette"]
        if isinstance(palette, list):
            palette = [
                {**one, "toggle": {**one["toggle"], "name": choose(one["toggle"].get("name"))}}
                if "toggle" in one
                else one
                for one in palette
            ]
        search = SimpleNamespace(config=SimpleNamespace(enabled=True))
        stated = str(config.theme.get("language"))
        language = stated if stated.startswith("zh") == (lang == "zh") else lang
        values["theme"] = _Overlay(config.theme, language=language, palette=palette)
        values["plugins"] = {**config.plugins, "material/search": search}
        extra = values["extra"] = {**config.extra, "alternate": _Alternates(config.extra.get("alternate") or ())}
        # The `offline` plugin's stand-in for workers comes from a CDN, and a local copy would break our search worker.
        extra["polyfills"] = [url for url in config.extra.get("polyfills", []) if "iframe-worker" not in str(url)]
    return _Overlay(config, **values)


def drop_unknown_templates(page: Page, env: Environment, config: MkDocsConfig, is_commonmark: bool) -> None:
    """A `template` or `icon` meant for another generator would stop the build."""
    meta = page.meta
    for key, name in (("template", meta.get("template")), ("icon", f".icons/{meta.get('icon')}.svg")):
        try:
            if key in meta and (key == "template" or is_material(config)):
                env.get_template(str(name))
        except TemplateNotFound:
            level = logging.DEBUG if is_commonmark else logging.WARNING
            log.log(level, "%s: The theme has no %s '%s', so it is left out.", page.file.src_uri, key, meta.pop(key))
