"""The hooks. MkDocs reads and renders each language as a page of its own; Covary decides where they are written."""

from collections.abc import Callable
from functools import partial
from html import escape
from pathlib import Path
from typing import TYPE_CHECKING, Any

from jinja2 import Environment
from mkdocs.config.defaults import MkDocsConfig
from mkdocs.plugins import BasePlugin, CombinedEvent, event_priority
from mkdocs.structure.files import Files
from mkdocs.structure.nav import Navigation
from mkdocs.structure.pages import Page

from mkdocs_covary import garbage
from mkdocs_covary.audit.run import Auditor
from mkdocs_covary.audit_option import report_findings
from mkdocs_covary.bilingual import neighbours, sharing, theming, writing
from mkdocs_covary.bilingual.build import Build
from mkdocs_covary.bilingual.config import BilingualConfig
from mkdocs_covary.bilingual.dialects import Dialects, lists_extensions
from mkdocs_covary.bilingual.files import book_files, set_modified
from mkdocs_covary.bilingual.forwarding import Forwarding
from mkdocs_covary.bilingual.library import Library
from mkdocs_covary.bilingual.memory import Memory
from mkdocs_covary.bilingual.pages import complete_meta
from mkdocs_covary.bilingual.progress import Progress
from mkdocs_covary.bilingual.shell import Shell
from mkdocs_covary.bilingual.site import Site
from mkdocs_covary.bilingual.switcher import sitemap_xml
from mkdocs_covary.bilingual.validation import defer_anchor_checks, findings_to_report
from mkdocs_covary.bilingual.views import VIEWS
from mkdocs_covary.documents.model import LANGS, Book
from mkdocs_covary.fences import replace_placeholders
from mkdocs_covary.highlight import Highlighter

if TYPE_CHECKING:
    from mkdocs.livereload import LiveReloadServer

# Plugins keep to priorities between 100 and -100, so with these the order of `plugins` does not matter.
FIRST, LAST = 1000, -1000


class BilingualPlugin(BasePlugin[BilingualConfig]):  # type: ignore[no-untyped-call]
    book: Book

    def __init__(self) -> None:
        self._serving = self._dirty = False
        self._memory = Memory()
        self.library = Library()
        self._auditor = Auditor()
        self._build: Build

    def on_startup(self, *, command: str, dirty: bool) -> None:
        """With this hook, MkDocs keeps the instance, and so the library, between the builds of `serve`."""
        self._serving, self._dirty = command == "serve", dirty

    @event_priority(FIRST)
    def _on_config_first(self, config: MkDocsConfig) -> None:
        neighbours.refuse_conflicts(config)
        self._own_extensions = lists_extensions(config)
        self._defaults = theming.Defaults(config, self._own_extensions)

    @event_priority(LAST)
    def _on_config_last(self, config: MkDocsConfig) -> None:
        theming.drop_stock_search(config)
        self._assets = theming.Assets()
        self._assets.link_from(config)
        self._highlighter = Highlighter(config)
        self._progress = Progress()
        garbage.collect_rarely()

    on_config = CombinedEvent(_on_config_first, _on_config_last)

    # After the plugins that add or drop files, and before those that arrange pages, such as the blog.
    @event_priority(-40)
    def _on_files_sort(self, files: Files, /, *, config: MkDocsConfig) -> Files:
        names, contents = book_files(files, config, self._serving)
        original = Path(self.config.original) if self.config.original else None
        with garbage.long_lived():
            self.book = self.library.read(config, names, contents, original, partial(self._progress.report, "read"))
        dialects = Dialects(self.config.dialect, self.book, config, self._own_extensions)
        self._build = Build(self.book, files, self.config, config, dialects, self.library.reader.dialect)
        if self.config.audit.enabled:
            findings = self._auditor.audit(self.book, partial(self._progress.report, "audited"))
            report_findings(
                findings_to_report(findings, self._build.translations, dialects, self.config.audit), self.config.audit
            )
        self._status = None
        if self.config.status:
            from mkdocs_covary.bilingual.status_pages import StatusPages

            self._status = StatusPages(self.book, self._build.files, config)
        self._defaults.suit(self.book, self._build.is_ordered)
        for file in self._assets.files(config):
            self._build.files.append(file)
        return self._build.files

    @event_priority(LAST)
    def _on_files_settle(self, files: Files, /, *, config: MkDocsConfig) -> Files:
        return self._build.settle(files)

    on_files = CombinedEvent(_on_files_sort, _on_files_settle)

    @event_priority(FIRST)
    def _on_nav_first(self, nav: Navigation, /, *, config: MkDocsConfig, files: Files) -> Navigation:
        return self._build.book_navigation() if self._build.is_ordered else nav

    @event_priority(LAST)
    def _on_nav_last(self, nav: Navigation, /, *, config: MkDocsConfig, files: Files) -> None:
        self._nav = nav
        # The history that marks stale blocks may change while the pages do not.
        if self._status or not self._serving:
            self._memory.forget_pages()
        self._build.open(self._serving, self._memory)
        if self._status:
            self._status.join(nav)
        self._workers = (
            1 if self._serving or self._dirty else sharing.count_workers(config, len(self._build.translations))
        )
        for plugin in sharing.forkable_plugins(config).values() if self._workers > 1 else ():
            plugin.expect_fork()

    on_nav = CombinedEvent(_on_nav_first, _on_nav_last)

    @event_priority(LAST)
    def on_pre_page(self, page: Page, /, *, config: MkDocsConfig, files: Files) -> None:
        if found := self._build.find(page):
            self._build.prepare(page, *found)

    @event_priority(FIRST)
    def _on_page_markdown_first(self, markdown: str, /, *, page: Page, config: MkDocsConfig, files: Files) -> None:
        if found := self._build.find(page):
            complete_meta(page, *found)
        self._progress.advance("rendered", len(self._build.translations) + len(self._build.files.twins))

    # Just before the `tags` plugin, which would list a page once for each language.
    @event_priority(-49)
    def _on_page_markdown_untag(self, markdown: str, /, *, page: Page, config: MkDocsConfig, files: Files) -> None:
        found = self._build.find(page)
        self._tags = page.meta.pop("tags", None) if found and page.file is found[0].twin else None

    @event_priority(-51)
    def _on_page_markdown_retag(self, markdown: str, /, *, page: Page, config: MkDocsConfig, files: Files) -> None:
        if self._tags is not None:
            page.meta["tags"] = self._tags

    on_page_markdown = CombinedEvent(_on_page_markdown_first, _on_page_markdown_untag, _on_page_markdown_retag)

    @event_priority(LAST)
    def on_env(self, env: Environment, /, *, config: MkDocsConfig, files: Files) -> None:
        """Every page is final. MkDocs goes on to write them, and finds them dressed for the English view."""
        build = self._build
        build.files.twins.clear()
        for translation in build.translations:
            for page in translation.pages.values():
                theming.drop_unknown_templates(page, env, config, translation.is_commonmark)
        env.bytecode_cache = env.bytecode_cache or (self._memory.templates if self._serving else None)
        self._env, self._shell = env, Shell(self._assets, env, config)
        self._site = Site(build.translations, self._nav, build.urls, config, self._memory)
        self._check_anchors = defer_anchor_checks(build.translations)
        build.files.are_written_elsewhere = self._workers > 1
        if self._status:
            self._status.mark(self._site)
        self._keys = self._site.keys() if self._dirty else {}
        for path in self._memory.unchanged(self._keys):
            for file in build.urls.by_path[path].files.values():
                set_modified(file, False)
        self._site.show("en")

    @event_priority(FIRST)
    def on_template_context(self, context: Any, /, *, template_name: str, config: MkDocsConfig) -> None:
        if template_name == "404.html":
            self._shell.dress(context, self._site.view, None)

    @event_priority(FIRST)
    def on_post_template(self, output: str, /, *, template_name: str, config: MkDocsConfig) -> str:
        if template_name == "sitemap.xml" and not theming.overrides(config, template_name):
            # Material's version selector keeps the reader's page only if the root is listed.
            return sitemap_xml(writing.dated_pages(self._site), LANGS, config.site_url, theming.has_versions(config))
        return self._shell.finish_404(output, self._site.view) if template_name == "404.html" else output

    @event_priority(FIRST)
    def _on_page_context_first(self, context: Any, /, *, page: Page, config: MkDocsConfig, nav: Navigation) -> None:
        one = self._site.find(page)
        self._shell.dress(context, self._site.view, one.address if one else None)
        if one:
            self._site.fill(one)
            if self._status:
                self._status.fill(one, self._site.view)
            neighbours.add_tags(context, page, one.address, config)
            if theming.is_material(config):
                # Each view has its own index, so a `search` plugin need not make one of all three.
                page.meta["search"] = {"exclude": True}

    # After `livecheck` has taken its own fences.
    @event_priority(-200)
    def _on_page_context_last(self, context: Any, /, *, page: Page, config: MkDocsConfig, nav: Navigation) -> None:
        page.content = replace_placeholders(page.content or "", self._highlighter.render)
        if one := self._site.find(page):
            # The page's script takes over the edits that a reader saved under these.
            former = (old for old, new in self.book.moved.items() if new == one.translation.path)
            page.content += "".join(f'<div hidden data-covary-former="{escape(old)}"></div>' for old in former)
        if not theming.is_material(config):
            page.content = context["view_switcher"] + page.content

    on_page_context = CombinedEvent(_on_page_context_first, _on_page_context_last)

    @event_priority(FIRST)
    def on_post_page(self, output: str, /, *, page: Page, config: MkDocsConfig) -> str:
        one = self._site.find(page)
        if self._workers == 1:
            self._progress.advance("wrote", len(self._site.pages) * len(VIEWS))
        return self._shell.finish(output, self._site.view, one.address if one else None)

    @event_priority(FIRST)
    def on_post_build(self, *, config: MkDocsConfig) -> None:
        build, site = self._build, self._site
        if self._workers > 1:
            for done in sharing.write_shared(site, self._workers, self._env, config):
                self._progress.report("wrote", done * len(VIEWS), len(site.pages) * len(VIEWS))
        else:
            writing.write_pages(site, site.pages, ("zh", "both"), self._env, config)
        # English comes last, for plugins that keep the latest context for a page of their own.
        for view in ("zh", "both", "en"):
            writing.write_beside_pages(site, view, build.files, self._env, config)
        site.restore()
        self._check_anchors(site, build.files, config)
        redirects = {**self.book.redirects, **neighbours.redirects(config)}
        forwarding = Forwarding(build.urls, config, self._assets.script)
        places = writing.write_forwarding(site, forwarding, redirects, build.files, config)
        if self._dirty:
            self._memory.end(self._keys, places, Path(config.site_dir))
        self._end()

    def on_build_error(self, *, error: Exception) -> None:
        self._end()

    def _end(self) -> None:
        if hasattr(self, "_build"):
            self._build.close()
        garbage.release()

    def on_serve(self, server: "LiveReloadServer", /, *, config: MkDocsConfig, builder: Callable[..., object]) -> None:
        for path in sorted(self.library.included_from_outside(self.book)):
            server.watch(str(path))
