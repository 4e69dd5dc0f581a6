"""What the pages of one build share."""

import logging
import re
import time
from collections.abc import Callable
from pathlib import Path

from markupsafe import Markup
from mkdocs.config.defaults import MkDocsConfig
from mkdocs.structure.pages import Page
from mkdocs.utils import get_relative_url

from mkdocs_covary.highlight import Highlighter
from mkdocs_covary.livecheck.checks import Checks
from mkdocs_covary.livecheck.editions import BookEditions

log = logging.getLogger("mkdocs.plugins.livecheck")

# Given the address of the list of rules for each family, as seen from the page.
Late = Callable[[dict[str, str]], str]

_SLOT = re.compile(r"<!--covary-slot (\d+)-->")
_PROGRESS_SECONDS = 3.0


class Build:
    def __init__(self, config: MkDocsConfig, checks: Checks) -> None:
        self.checks = checks
        self.highlighter = Highlighter(config)
        self.editions = BookEditions(Path(config.docs_dir))
        self.pages_done = self.pages_total = 0
        self._computed_before = checks.computed
        self._examples: dict[tuple[str, int], str] = {}
        self._said: set[str] = set()
        self._slots: list[tuple[str, Late]] = []
        self._rule_pages: dict[tuple[str, str], str] = {}
        self._last_progress = time.monotonic()

    def tell(self, file: str, line: int, message: str, level: int = logging.WARNING) -> None:
        """Once, however many views show the same fence."""
        text = f"livecheck: {file}:{line}: {message}"
        if text not in self._said:
            self._said.add(text)
            log.log(level, "%s", text)

    def count(self, file: str, line: int, verdict: str) -> None:
        self._examples[file, line] = verdict
        if time.monotonic() - self._last_progress >= _PROGRESS_SECONDS:
            self._last_progress = time.monotonic()
            page = min(self.pages_done + 1, self.pages_total)
            log.info("livecheck: page %d of %d, example %d", page, self.pages_total, len(self._examples))

    def summarise(self) -> None:
        verdicts = list(self._examples.values())
        if verdicts:
            counts = ", ".join(f"{verdicts.count(verdict)} {verdict}" for verdict in sorted(set(verdicts)))
            fresh = self.checks.computed - self._computed_before
            log.info("livecheck: verdicts: %s; checks not in the cache: %d", counts, fresh)

    def offer_rules(self, view: str, family: str, page: Page) -> None:
        self._rule_pages.setdefault((view, family), page.url)

    def slot(self, view: str, render: Late) -> Markup:
        """Holds a place until the page is written.

        By then every search plugin has indexed it, so verdicts stay out of the index, and every page has been
        read, so the list of rules is known wherever it stands.
        """
        self._slots.append((view, render))
        return Markup(f"<!--covary-slot {len(self._slots) - 1}-->")

    def fill_slots(self, html: str, page: Page) -> str:
        def fill(match: re.Match[str]) -> str:
            if int(match[1]) >= len(self._slots):
                return match[0]
            view, render = self._slots[int(match[1])]
            pages = self._rule_pages.items()
            return render({family: get_relative_url(url, page.url) for (v, family), url in pages if v == view})

        return _SLOT.sub(fill, html)
