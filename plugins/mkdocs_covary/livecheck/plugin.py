"""MkDocs' hooks."""

import re
from pathlib import Path
from typing import Any

from mkdocs.config.base import ConfigErrors, ConfigWarnings, ValidationError
from mkdocs.config.defaults import MkDocsConfig
from mkdocs.plugins import BasePlugin, CombinedEvent, event_priority
from mkdocs.structure.files import Files
from mkdocs.structure.pages import Page
from mkdocs.utils.meta import get_data

from mkdocs_covary.fences import replace_placeholders
from mkdocs_covary.livecheck.assets import Assets
from mkdocs_covary.livecheck.build import Build
from mkdocs_covary.livecheck.checks import Checks
from mkdocs_covary.livecheck.config import LivecheckConfig
from mkdocs_covary.livecheck.lifting import lift_fences
from mkdocs_covary.livecheck.page import LivePage, is_ours, page_settings
from mkdocs_covary.livecheck.settings import line_of
from mkdocs_covary.runtime import engine_digest
from mkdocs_covary.runtime.service_worker import write_service_worker


class LivecheckPlugin(BasePlugin[LivecheckConfig]):  # type: ignore[no-untyped-call]
    """MkDocs keeps one instance through `mkdocs serve`, because it has `on_startup`; so answers stay in memory."""

    _serving = False
    _checks: Checks | None = None
    _assets: Assets
    _build: Build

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
        project = Path(config.config_file_path or "mkdocs.yml").parent
        file = project / self.config.cache_dir / "checks" if self.config.cache else None
        if self._checks is None or self._checks.file != file:
            self._checks = Checks(engine_digest(), file)
        self._build = Build(config, self._checks)
        self._assets = Assets(config, self._has_service_worker)
        self._assets.link(config)

    # After the plugins that sort files by language, which ours have none of.
    @event_priority(-110)
    def on_files(self, files: Files, *, config: MkDocsConfig) -> Files:
        for file in self._assets.files(config):
            files.append(file)
        self._build.pages_total = len(files.documentation_pages())
        return files

    # After the plugins that write Markdown, such as macros.
    @event_priority(-50)
    def on_page_markdown(self, markdown: str, *, page: Page, config: MkDocsConfig, files: Files) -> str:
        if "bilingual" in page.meta or not page_settings(page, self.config, config, self._build).enabled:
            return markdown
        source, file = page.file.content_string, page.file.src_uri
        first_line = 1 + source.count("\n") - get_data(source)[0].count("\n")
        return lift_fences(
            markdown, file, first_line, is_ours, lambda line: self._build.tell(file, line, "this fence is never closed")
        )

    def on_page_content(self, html: str, *, page: Page, config: MkDocsConfig, files: Files) -> str:
        settings = page_settings(page, self.config, config, self._build)
        if settings.enabled:
            html = LivePage(page, settings, self._view(page, config), self.config, self._build).render(html)
        self._build.pages_done += 1
        return html

    # Before a minifier drops comments.
    @event_priority(100)
    def on_post_page(self, output: str, *, page: Page, config: MkDocsConfig) -> str:
        # A placeholder is left only where a plugin rendered another page's Markdown, as for a blog's excerpts.
        return replace_placeholders(self._build.fill_slots(output, page), self._build.highlighter.render)

    def _on_post_build_save(self, *, config: MkDocsConfig) -> None:
        self._build.summarise()
        self._build.checks.save()

    # After every other plugin has written its files.
    @event_priority(-200)
    def _on_post_build_service_worker(self, *, config: MkDocsConfig) -> None:
        if self._has_service_worker:
            write_service_worker(Path(config.site_dir))

    on_post_build = CombinedEvent(_on_post_build_save, _on_post_build_service_worker)

    def on_build_error(self, *, error: Exception) -> None:
        if self._checks:
            self._checks.save()

    @property
    def _has_service_worker(self) -> bool:
        """Under `mkdocs serve` it would go on showing the build before each edit."""
        return self.config.service_worker and not self._serving

    def _view(self, page: Page, config: MkDocsConfig) -> str:
        """The view that `bilingual` made the page for, or else the language of its messages."""
        if "bilingual" in page.meta:
            return str(page.meta["bilingual"]["view"])
        if stated := self.config.lang or getattr(page.file, "locale", None):
            return "zh" if stated.lower().startswith("zh") else "en"
        if any(str(config.theme.get(key)).lower().startswith("zh") for key in ("language", "locale")):
            return "zh"
        prose = replace_placeholders(page.markdown or "", lambda fence: "")
        return "zh" if len(re.findall(r"[\u3400-\u9fff]", prose)) > len(re.findall(r"[A-Za-z]+", prose)) else "en"
