"""`livecheck` as a MkDocs plugin."""

import logging
import re
from collections.abc import Sequence
from dataclasses import fields, replace
from pathlib import Path
from typing import Any

from markdown import Extension, Markdown
from mkdocs.config.base import ConfigErrors, ConfigWarnings, ValidationError
from mkdocs.config.config_options import ExtraScriptValue
from mkdocs.config.defaults import MkDocsConfig
from mkdocs.plugins import BasePlugin, CombinedEvent, event_priority
from mkdocs.structure.files import File, Files
from mkdocs.structure.pages import Page
from mkdocs.utils import get_relative_url

from mkdocs_covary.documents.model import Line
from mkdocs_covary.fences import replace_placeholders
from mkdocs_covary.highlight import Highlighter
from mkdocs_covary.livecheck.assets import Assets
from mkdocs_covary.livecheck.build import Build
from mkdocs_covary.livecheck.checks import Checks
from mkdocs_covary.livecheck.config import LivecheckConfig
from mkdocs_covary.livecheck.memory import PageMemory
from mkdocs_covary.livecheck.options import Options
from mkdocs_covary.livecheck.page import HostPage, prose_of
from mkdocs_covary.livecheck.preprocessing import Lifter
from mkdocs_covary.livecheck.settings import PageSettings, line_of
from mkdocs_covary.runtime import engine_digest
from mkdocs_covary.runtime.service_worker import retire_service_worker, write_service_worker
from mkdocs_covary.sources import source_lines

log = logging.getLogger("mkdocs.plugins.livecheck")

_OFFLINE_PLUGINS = ("offline", "material/offline")


class _Lifting(Extension):
    """Lifts the fences of `pages`, and of no other text that a plugin converts with the site's extensions."""

    def __init__(self, build: Build) -> None:
        self.pages: list[Page] = []
        self._build = build

    def __deepcopy__(self, memo: object) -> "_Lifting":
        """Plugins copy the configuration, as Material's blog does."""
        return self

    def extendMarkdown(self, md: Markdown) -> None:
        Lifter(md, self._source_of, self._build.tell)

    def _source_of(self, text: str) -> Sequence[Line] | None:
        # A blog's excerpt is its post's Markdown, perhaps under a title.
        page = next((page for page in reversed(self.pages) if page.markdown and text.endswith(page.markdown)), None)
        return source_lines(page) if page else None


class LivecheckPlugin(BasePlugin[LivecheckConfig]):  # type: ignore[no-untyped-call]
    """MkDocs keeps one instance through `mkdocs serve`, because it has `on_startup`; so answers stay in memory."""

    _serving = False
    _checks: Checks | None = None
    _assets: Assets
    _build: Build
    _highlighter: Highlighter
    _lifting: _Lifting
    _memory: PageMemory

    def load_config(self, options: Any, config_file_path: str | None = None) -> tuple[ConfigErrors, ConfigWarnings]:
        """MkDocs names a bad option, but not its file or line."""
        errors, warnings = super().load_config(options, config_file_path)

        def place(*keys: str) -> str:
            path = Path(config_file_path or "")
            if not path.is_file():
                return ""
            return f"{path.name}:{line_of(path.read_text('utf-8', 'replace'), 'livecheck', *keys)}: "

        return (
            [(key, ValidationError(f"{place(key, *getattr(error, 'keys', ()))}{error}")) for key, error in errors],
            [(key, f"{place(key)}{warning}") for key, warning in warnings],
        )

    def on_startup(self, *, command: str, dirty: bool) -> None:
        self._serving = command == "serve"

    # Before Material's `offline` plugin looks for a local shim.
    @event_priority(50)
    def on_config(self, config: MkDocsConfig) -> None:
        """Safe to repeat: mkdocs-static-i18n configures the same site once for each language."""
        options = Options(**{option.name: self.config[option.name] for option in fields(Options)})
        file = options.cache_file(Path(config.config_file_path or "mkdocs.yml").parent)
        if self._checks:
            self._checks.save()
        if self._checks is None or self._checks.file != file:
            self._checks = Checks(engine_digest(), file)
            self._memory = PageMemory(self._serving)
        self._build = Build(options, self._checks, Path(config.docs_dir), log.log)
        self._highlighter = Highlighter(config)
        self._lifting = _Lifting(self._build)
        # A configuration that also serves Zensical lists the extension, whose work is ours here.
        others = [one for one in config.markdown_extensions if one != "livecheck" and not isinstance(one, _Lifting)]
        config["markdown_extensions"] = [*others, self._lifting]
        self._link_assets(config)

    # After the plugins that sort files by language, which ours have none of.
    @event_priority(-110)
    def on_files(self, files: Files, *, config: MkDocsConfig) -> Files:
        for name, content in self._assets.files.items():
            # Another host may have left a copy among the sources.
            if copy := files.get_file_from_path(name):
                files.remove(copy)
            if isinstance(content, Path):
                files.append(File.generated(config, name, abs_src_path=str(content)))
            else:
                files.append(File.generated(config, name, content=content))
        return files

    # After the plugins that add to a page's front matter.
    @event_priority(-100)
    def on_page_markdown(self, markdown: str, *, page: Page, config: MkDocsConfig, files: Files) -> None:
        if self._settings(page).enabled:
            self._lifting.pages.append(page)

    def on_page_content(self, html: str, *, page: Page, config: MkDocsConfig, files: Files) -> str:
        host = self._host_page(page, html, config)
        if not host.settings.enabled:
            return html
        html, anchors, families = self._memory.survey(html, host, self._build)
        if page.present_anchor_ids is not None:
            page.present_anchor_ids |= set(anchors)
        urls = {view: f"{view}/{page.url}" for view in ("en", "zh", "both")} if "bilingual" in page.meta else None
        for family in families:
            for view, url in (urls or {host.view: page.url}).items():
                self._build.offer_rules(view, family, url)
        return html

    # After search plugins, so that verdicts stay out of the index. By now the list of rules is known wherever it is.
    @event_priority(-100)
    def on_page_context(self, context: Any, *, page: Page, config: MkDocsConfig, nav: Any) -> None:
        host = self._host_page(page, page.content or "", config)
        if page.content and host.settings.enabled:
            rules = {
                family: get_relative_url(url, page.url) for family, url in self._build.rule_pages(host.view).items()
            }
            page.content = self._memory.render(
                page.content, replace(host, rule_pages=rules, is_surveyed=True), self._build
            )

    # Before a minifier.
    @event_priority(100)
    def on_post_page(self, output: str, *, page: Page, config: MkDocsConfig) -> str:
        # Besides the fences that are not checked, these are in what a plugin took from other pages, such as excerpts.
        return replace_placeholders(output, self._highlighter.render)

    def _on_post_build_save(self, *, config: MkDocsConfig) -> None:
        self._build.finish()
        self._memory.end_build()

    # After every other plugin has written its files.
    @event_priority(-200)
    def _on_post_build_service_worker(self, *, config: MkDocsConfig) -> None:
        if self._has_service_worker:
            write_service_worker(Path(config.site_dir))
        elif not self._serving:
            retire_service_worker(Path(config.site_dir))

    on_post_build = CombinedEvent(_on_post_build_save, _on_post_build_service_worker)

    def on_build_error(self, *, error: Exception) -> None:
        if self._checks:
            self._checks.save()

    def expect_fork(self) -> None:
        """Each process will check the examples of its own pages, and `bilingual` tells of the progress."""
        self._build.checks.may_start_workers = False
        self._build.stop_progress()

    def take_work(self) -> object:
        return self._build.checks.store.take_new(), self._build.verdicts

    def add_work(self, work: Any) -> None:
        checks, verdicts = work
        self._build.checks.computed += len(checks.keys() - self._build.checks.store.values.keys())
        self._build.checks.store.update(checks)
        self._build.verdicts |= verdicts

    @property
    def _has_service_worker(self) -> bool:
        """Under `mkdocs serve` it would go on showing the build before each edit."""
        return self.config.service_worker and not self._serving

    def _link_assets(self, config: MkDocsConfig) -> None:
        offline = any(name in config.plugins and config.plugins[name].config["enabled"] for name in _OFFLINE_PLUGINS)
        self._assets = Assets(offline, self._has_service_worker)
        if self._assets.style not in config.extra_css:
            # First, so that the site's own styles override ours.
            config.extra_css.insert(0, self._assets.style)
            config.extra_javascript.append(ExtraScriptValue(self._assets.script))
        if offline:
            # Without a shim of this name, Material's `offline` plugin would load one from a CDN.
            shim, polyfills = self._assets.add("iframe-worker.js"), config.extra.get("polyfills", [])
            if not any("iframe-worker" in url for url in polyfills):
                config.extra["polyfills"] = [*polyfills, shim]

    def _settings(self, page: Page) -> PageSettings:
        bilingual = page.meta.get("bilingual")
        return self._build.settings(bilingual["sources"] if bilingual else [page.file.src_uri], page.meta)

    def _host_page(self, page: Page, html: str, config: MkDocsConfig) -> HostPage:
        if bilingual := page.meta.get("bilingual"):
            return HostPage(bilingual["page"], bilingual["view"], self._settings(page))
        # mkdocs-static-i18n gives each language of a page its locale, and the same normalised path.
        name = getattr(page.file, "norm_src_uri", None) or page.file.src_uri
        if locale := getattr(page.file, "locale", None):
            name, view = re.sub(rf"^{re.escape(locale)}/", "", name), self._build.language(locale, "")
        else:
            stated = (str(config.theme.get(key)).lower() for key in ("language", "locale"))
            view = self._build.language(next((one for one in stated if one.startswith("zh")), None), prose_of(html))
        return HostPage(name, view, self._settings(page))
