"""Fits Material to three views: defaults for a site that sets none, and the configuration that each view sees."""

import base64
import hashlib
import json
import re
from collections.abc import Iterator, Mapping, MutableMapping
from html import escape
from pathlib import Path
from types import SimpleNamespace
from typing import Any

from jinja2 import Environment, TemplateNotFound
from markupsafe import Markup
from mkdocs.config.defaults import MkDocsConfig
from mkdocs.structure.files import File
from mkdocs.theme import Theme

from mkdocs_covary.bilingual.navigation import both_languages
from mkdocs_covary.bilingual.views import View, interface_language
from mkdocs_covary.runtime import bundle_path

THEME = Path(__file__).parent / "theme"
TEMPLATES = str(THEME / "templates")
# Past this many pages, a page's sidebar lists only its own chapter's.
PRUNE_ABOVE = 200

_FEATURES = ["navigation.indexes", "navigation.footer", "search.highlight", "toc.follow", "content.code.copy"]
_STOCK_FONTS = {"text": "Roboto", "code": "Roboto Mono"}
_EXTENSIONS = ("admonition", "pymdownx.details", "pymdownx.tabbed", "pymdownx.highlight", "pymdownx.superfences")
_SCHEMES = (
    ("light", "default", "material/weather-night", "Switch to dark mode | 切换到深色模式"),
    ("dark", "slate", "material/weather-sunny", "Switch to light mode | 切换到浅色模式"),
)
_SETTINGS = re.compile(r'(<script id="__config" type="application/json">)(.*?)(</script>)', re.DOTALL)


def is_material(config: MkDocsConfig) -> bool:
    return config.theme.name == "material"


def apply_defaults(config: MkDocsConfig) -> None:
    """Whatever the site has set stays as it is."""
    if config.theme.name == "mkdocs" and not config.theme.custom_dir:
        config.theme = Theme(name="material")
    present = {str(name).removeprefix("markdown.extensions.") for name in config.markdown_extensions}
    config.markdown_extensions += [name for name in _EXTENSIONS if name not in present]
    if not is_material(config):
        return
    theme = config.theme
    config.mdx_configs.setdefault("pymdownx.tabbed", {}).setdefault("alternate_style", True)
    theme["features"] = theme.get("features") or list(_FEATURES)
    theme["palette"] = theme.get("palette") or [
        {"media": f"(prefers-color-scheme: {mode})", "scheme": scheme, "toggle": {"icon": icon, "name": name}}
        for mode, scheme, icon, name in _SCHEMES
    ]
    # Material would fetch its stock fonts from a CDN.
    if theme.get("font") == _STOCK_FONTS:
        theme["font"] = False
    if TEMPLATES not in theme.dirs:
        theme.dirs.insert(1 if theme.custom_dir else 0, TEMPLATES)


def suit_size(config: MkDocsConfig, pages: int) -> None:
    if pages > PRUNE_ABOVE and config.theme.get("features") == _FEATURES:
        config.theme["features"].append("navigation.prune")


def drop_stock_search(config: MkDocsConfig) -> None:
    """MkDocs' own `search` plugin, set up for the theme that we replaced, adds a script that Material cannot use."""
    if is_material(config):
        config.extra_javascript = [script for script in config.extra_javascript if str(script) != "search/main.js"]


class Assets:
    """The stylesheet and scripts. Their names hold a digest, so that no browser pairs them with another build."""

    def __init__(self) -> None:
        sources = [THEME / "reading.css", bundle_path("reading.js"), bundle_path("search.js")]
        self._contents = {_digest_name(source): source.read_bytes() for source in sources}
        self.stylesheet, self.script, self.worker = self._contents

    def link_from(self, config: MkDocsConfig) -> None:
        # First, so that the site's own stylesheets win.
        config.extra_css = [self.stylesheet, *(url for url in config.extra_css if url != self.stylesheet)]
        config.extra_javascript = [self.script, *(url for url in config.extra_javascript if url != self.script)]

    def files(self, config: MkDocsConfig) -> Iterator[File]:
        return (File.generated(config, uri, content=content) for uri, content in self._contents.items())

    def retarget(self, html: str, view: View, embedded: bool) -> str:
        """Make the view Material's whole site. Search and instant navigation then stay within it."""

        def rewrite(match: re.Match[str]) -> str:
            settings = json.loads(match[2])
            root = settings["base"].rstrip("/")
            settings["base"], settings["search"] = f"{root}/{view}/", f"{root}/{self.worker}"
            if embedded:
                # A page on file:// may not start a worker from a file.
                settings["search"] = (
                    "data:text/javascript;base64," + base64.b64encode(self._contents[self.worker]).decode()
                )
            return match[1] + json.dumps(settings, ensure_ascii=False).replace("<", "\\u003c") + match[3]

        head, mark, tail = html.rpartition('<script id="__config"')
        # With this attribute Material asks GitHub for the repository's stars.
        return head.replace(' data-md-component="source"', "") + _SETTINGS.sub(rewrite, mark + tail, count=1)


def _digest_name(source: Path) -> str:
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


def view_config(config: MkDocsConfig, view: View) -> Mapping[str, Any]:
    lang = interface_language(view)

    def choose(text: object) -> object:
        return both_languages(text)[lang] if isinstance(text, str) and " | " in text else text

    values: dict[str, object] = {
        "site_name": Markup(escape(both_languages(config.site_name)[lang])),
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
        values["theme"] = _Overlay(config.theme, language=lang, palette=palette)
        values["plugins"] = {**config.plugins, "material/search": search}
        # A list here would have Material look for a sitemap beside every page. Any other true value shows our switcher.
        extra = values["extra"] = {**config.extra, "alternate": True}
        # The `offline` plugin's stand-in for workers comes from a CDN, and a local copy would break our search worker.
        extra["polyfills"] = [url for url in config.extra.get("polyfills", []) if "iframe-worker" not in str(url)]
    return _Overlay(config, **values)


def drop_unknown_templates(meta: MutableMapping[str, Any], env: Environment) -> None:
    """A `template` or `icon` meant for another generator would stop the build."""
    for key, name in (("template", meta.get("template")), ("icon", f".icons/{meta.get('icon')}.svg")):
        try:
            if key in meta:
                env.get_template(str(name))
        except TemplateNotFound:
            del meta[key]
