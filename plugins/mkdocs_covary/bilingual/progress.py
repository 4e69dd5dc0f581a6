"""Signs of life from a long build. A short one stays quiet."""

import logging
import time

log = logging.getLogger("mkdocs.plugins.bilingual")

INTERVAL_SECONDS = 2.0


class Progress:
    def __init__(self) -> None:
        self._spoke_at = time.monotonic()
        self._done: dict[str, int] = {}

    def report(self, stage: str, done: int, total: int) -> None:
        if time.monotonic() - self._spoke_at >= INTERVAL_SECONDS:
            log.info("bilingual: %s %d of %d pages", stage, done, total)
            self._spoke_at = time.monotonic()

    def advance(self, stage: str, total: int) -> None:
        self._done[stage] = self._done.get(stage, 0) + 1
        self.report(stage, self._done[stage], total)
