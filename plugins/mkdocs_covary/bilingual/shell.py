"""What the theme puts around a page's content, fitted to a view."""

import base64
import json
from functools import cache
from typing import Any

from jinja2 import ChoiceLoader, Environment, FileSystemLoader
from mkdocs.config.defaults import MkDocsConfig

from mkdocs_covary.bilingual import theming, views
from mkdocs_covary.bilingual.sidebar import Sidebar
from mkdocs_covary.bilingual.switcher import alternates_html, switcher_html
from mkdocs_covary.bilingual.views import VIEWS, View, interface_language
from mkdocs_covary.documents.html_tree import Element, elements, parse, write

# A host serves the root's 404 page for any address. This makes the rest of it inert, and swaps in the view's own.
_NOT_FOUND_SCRIPT = """<script>(()=>{const root=%s,view=location.pathname.slice(root.length).split("/")[0];
if(!["zh","both"].includes(view)||!location.pathname.startsWith(root))return;document.write("<template>");
addEventListener("DOMContentLoaded",async()=>{const html=await(await fetch(`${root}${view}/404.html`)).text();
document.open();document.write(html);document.close()})})()</script>"""


class Shell:
    def __init__(self, assets: theming.Assets, env: Environment, config: MkDocsConfig) -> None:
        self._assets, self._config = assets, config
        self._configs = {view: theming.view_config(config, view) for view in VIEWS}
        # A sidebar of the site's own making may differ on every page.
        self._sidebars = {view: Sidebar() for view in VIEWS if not theming.overrides(config, "partials/nav.html")}
        if theming.is_material(config) and (stock := env.loader):
            env.globals["stock_template"] = cache(lambda name: stock.load(env, name, env.make_globals(None)))
            env.loader = ChoiceLoader([FileSystemLoader(theming.THEME / "templates"), stock])
        self._root = "/"

    def dress(self, context: Any, view: View, address: str | None) -> None:
        """A page with no `address`, such as the 404 page, is in no view. Its switcher leads to the home pages."""
        if address is None:
            self._root = context["base_url"].rstrip("/") + "/"
            home = "" if self._config.use_directory_urls else "index.html"
            switcher = switcher_html(home, view, self._root)
        else:
            switcher = switcher_html(address, view)
        context.update(config=self._configs[view], view_switcher=switcher, sidebar=self._sidebars.get(view))

    def finish(self, html: str, view: View, address: str | None) -> str:
        html = _change_tag(html, "<html", lang=interface_language(view), **{"data-view": view})
        if address is not None:
            site_url = self._config.site_url
            head = alternates_html(address, f"{view}/{address}", site_url) if view != "both" else ""
            # With no canonical URL to name, this is what keeps the repeated text from counting against the site.
            head += '<meta name="robots" content="noindex">' if view == "both" and not site_url else ""
            html = html.replace("</head>", f"{head}</head>", 1)
        return self._retarget(html, view) if theming.is_material(self._config) else html

    def finish_404(self, html: str, view: View) -> str:
        html = self.finish(html, view, None)
        if view != "en":
            return html.replace(views.NOT_FOUND.en, views.NOT_FOUND.zh)
        return html.replace("</head>", _NOT_FOUND_SCRIPT % _script_json(self._root) + "</head>", 1)

    def _retarget(self, html: str, view: View) -> str:
        """Make the view Material's whole site. Search and instant navigation then stay within it."""
        head, mark, tail = html.rpartition('<script id="__config"')
        if not mark:
            return html
        nodes = parse(mark + tail)
        script = next(elements(nodes))
        settings = json.loads(write(script.children))
        root = settings["base"].rstrip("/")
        settings["search"] = f"{root}/{self._assets.worker}"
        if theming.has_versions(self._config):
            # The version selector needs the true root. The worker then fetches the view's index itself.
            settings["search"] += f"?view={view}"
        else:
            settings["base"] = f"{root}/{view}/"
            if not self._config.use_directory_urls:
                # A page on file:// may not start a worker from a file.
                settings["search"] = (
                    "data:text/javascript;base64," + base64.b64encode(self._assets.worker_code).decode()
                )
        script.children = [_script_json(settings)]
        return head + write(nodes)


def _script_json(value: object) -> str:
    return json.dumps(value, ensure_ascii=False).replace("<", "\\u003c")


def _change_tag(html: str, opening: str, **attributes: str) -> str:
    start = html.find(opening)
    end = html.find(">", start) + 1
    tag = parse(html[start:end])[0] if 0 <= start < end else None
    return html[:start] + tag.with_attributes(attributes).opening + html[end:] if isinstance(tag, Element) else html
