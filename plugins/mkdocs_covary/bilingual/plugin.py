"""The hooks. One build makes all three views, from generated files."""

import re
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any

from jinja2 import Environment
from mkdocs.config.defaults import MkDocsConfig
from mkdocs.plugins import BasePlugin, CombinedEvent, event_priority
from mkdocs.structure.files import File, Files, InclusionLevel
from mkdocs.structure.nav import Navigation
from mkdocs.structure.pages import Page

from mkdocs_covary import garbage
from mkdocs_covary.audit.run import Auditor
from mkdocs_covary.audit_option import report_findings
from mkdocs_covary.bilingual import theming
from mkdocs_covary.bilingual.config import BilingualConfig
from mkdocs_covary.bilingual.library import Library
from mkdocs_covary.bilingual.navigation import both_languages
from mkdocs_covary.bilingual.pages import ViewPage
from mkdocs_covary.bilingual.progress import Progress
from mkdocs_covary.bilingual.sidebar import Sidebar
from mkdocs_covary.bilingual.site import Site
from mkdocs_covary.bilingual.switcher import root_html, switcher_html
from mkdocs_covary.bilingual.urls import Urls
from mkdocs_covary.bilingual.views import VIEWS, interface_language
from mkdocs_covary.documents.model import Book
from mkdocs_covary.documents.names import is_document
from mkdocs_covary.fences import replace_placeholders
from mkdocs_covary.highlight import Highlighter

if TYPE_CHECKING:
    from mkdocs.livereload import LiveReloadServer


class BilingualPlugin(BasePlugin[BilingualConfig]):  # type: ignore[no-untyped-call]
    book: Book

    def __init__(self) -> None:
        self._serving = False
        self._library = Library()
        self._auditor = Auditor()

    def on_startup(self, *, command: str, dirty: bool) -> None:
        """With this hook, MkDocs keeps the instance, and so the library, between the builds of `serve`."""
        self._serving = command == "serve"

    @event_priority(100)
    def _on_config_first(self, config: MkDocsConfig) -> None:
        theming.apply_defaults(config)

    @event_priority(-100)
    def _on_config_last(self, config: MkDocsConfig) -> None:
        theming.drop_stock_search(config)
        self._assets = theming.Assets()
        self._assets.link_from(config)
        self._library.configure(config)
        self._highlighter = Highlighter(config)
        self._progress = Progress()

    on_config = CombinedEvent(_on_config_first, _on_config_last)

    @event_priority(-50)
    def on_files(self, files: Files, /, *, config: MkDocsConfig) -> Files:
        own = [file for file in files if file.src_dir == config.docs_dir and file.generated_by is None]
        lowest = InclusionLevel.DRAFT if self._serving else InclusionLevel.NOT_IN_NAV
        wanted = [file for file in own if file.inclusion.value >= lowest.value]
        with garbage.long_lived():
            self.book = self._library.read(
                Path(config.docs_dir), [file.src_uri for file in wanted], partial(self._progress.report, "read")
            )
        if self.config.audit.enabled:
            findings = self._auditor.audit(self.book, partial(self._progress.report, "audited"))
            report_findings(findings, self.config.audit)
        theming.suit_size(config, len(self.book.documents))
        assets = set(self.book.assets)
        for file in own:
            if is_document(file.src_uri) and file.src_uri not in assets:
                files.remove(file)
        urls = Urls(self.book, config.use_directory_urls, self.config.upstream, self.config.links)
        self._site = Site(self.book, urls, self._library.render, config)
        self._embedded = not config.use_directory_urls
        root = root_html(both_languages(config.site_name), urls, self._assets.script)
        pages = self._site.page_files()
        generated = [*pages, *self._assets.files(config), File.generated(config, "index.html", content=root)]
        if theming.is_material(config):
            generated += self._site.index_files(self._embedded)
        for file in generated:
            if replaced := files.get_file_from_path(file.src_uri):
                files.remove(replaced)
            files.append(file)
        self._total = len(pages)
        # MkDocs would look for the configured pages under their old names. `on_nav` puts the option back.
        self._configured_nav, config.nav = config.nav, [file.src_uri for file in files.documentation_pages()]
        return files

    @event_priority(100)
    def on_nav(self, nav: Navigation, /, *, config: MkDocsConfig, files: Files) -> Navigation:
        config.nav = self._configured_nav
        self._site.arrange()
        return self._site.navigation["en"]

    @event_priority(-50)
    def on_page_content(self, html: str, /, *, page: Page, config: MkDocsConfig, files: Files) -> str:
        if not isinstance(page, ViewPage):
            return html
        self._progress.advance("rendered", self._total)
        html = replace_placeholders(html, self._highlighter.render)
        if theming.is_material(config):
            # Each view has its own index, so a `search` plugin need not make one of all three.
            page.meta["search"] = {"exclude": True}
            return html
        return switcher_html(page.document.path, page.view, self._site.urls) + html

    def on_env(self, env: Environment, /, *, config: MkDocsConfig, files: Files) -> None:
        self._configs = {view: theming.view_config(config, view) for view in VIEWS}
        if theming.is_material(config):
            env.globals["sidebar"] = Sidebar(env, config)
        for pages in self._site.pages.values():
            for page in pages.values():
                theming.drop_unknown_templates(page.meta, env)

    def on_template_context(self, context: Any, /, *, template_name: str, config: MkDocsConfig) -> None:
        if template_name == "404.html":
            self._dress_outsider(context)

    def on_post_template(self, output: str, /, *, template_name: str, config: MkDocsConfig) -> str:
        return self._assets.retarget(output, "en", self._embedded) if template_name == "404.html" else output

    def on_page_context(self, context: Any, /, *, page: Page, config: MkDocsConfig, nav: Navigation) -> None:
        if isinstance(page, ViewPage):
            context["view_switcher"] = switcher_html(page.document.path, page.view, self._site.urls)
            context.update(config=self._configs[page.view], nav=self._site.navigation[page.view])
        else:
            self._dress_outsider(context)

    def _dress_outsider(self, context: Any) -> None:
        """The 404 page and other plugins' pages are in no view. They borrow the English one's interface."""
        root = context["base_url"].rstrip("/") + "/"
        context.update(config=self._configs["en"], view_switcher=switcher_html("index.md", "en", self._site.urls, root))

    def on_post_page(self, output: str, /, *, page: Page, config: MkDocsConfig) -> str:
        if not isinstance(page, ViewPage):
            return self._assets.retarget(output, "en", self._embedded)
        self._progress.advance("wrote", self._total)
        attributes = f'<html lang="{interface_language(page.view)}" data-view="{page.view}"'
        output = re.sub(r'<html([^>]*?) lang="[^"]*"', rf"{attributes}\1", output, count=1)
        return self._assets.retarget(output, page.view, self._embedded)

    def on_post_build(self, *, config: MkDocsConfig) -> None:
        garbage.release()

    def on_build_error(self, *, error: Exception) -> None:
        garbage.release()

    def on_serve(self, server: "LiveReloadServer", /, *, config: MkDocsConfig, builder: Callable[..., object]) -> None:
        for path in sorted(self._library.included_from_outside(self.book)):
            server.watch(str(path))
