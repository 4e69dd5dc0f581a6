"""The engine's answers, each worked out once and kept between builds."""

import hashlib
import json
import logging
import os
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import Any

from covary import bridge
from mkdocs_covary.livecheck.pool import Pool

log = logging.getLogger("mkdocs.plugins.livecheck")

# A report or an answer, as `covary.bridge` spells it.
Result = dict[str, Any]
# What it asks may depend on the answers. It must survive pickling.
Job = Callable[["Checks"], object]

FORMAT = 1
_CAPACITY = 50_000


class Checks:
    """The file is a line with its format, its engine and a checksum, then the results. Any other is ignored."""

    def __init__(self, engine: str, file: Path | None) -> None:
        self.file = file
        self.computed = 0
        self._engine = engine
        self._results = self._load()
        self._unsaved = False
        self._pool = Pool(engine, _answer_all)
        # What the pool has answered and nobody has asked for yet.
        self._ahead: dict[str, Result] = {}

    def expect(self, job: Job) -> None:
        """Says that `job` will be called with these checks, so that another core may ask its questions first."""
        known = _Known(self._results)
        with suppress(KeyError):
            job(known)
        if known.missing:
            self._pool.add(known.missing, job)

    def ask(self, request: dict[str, Any]) -> Result:
        key = _key(request)
        result = self._results.pop(key, None)
        if result is None:
            self._ahead |= self._pool.take(key)
            result = self._ahead.pop(key, None) or bridge.handle(request)
            self.computed += 1
            self._unsaved = True
        # The latest used come last, and are the ones kept.
        self._results[key] = result
        return result

    def save(self) -> None:
        """Call when a build ends, well or not. It also ends the pool's processes."""
        self._pool.close()
        self._ahead.clear()
        if self.file is None or not self._unsaved:
            return
        body = json.dumps(dict(list(self._results.items())[-_CAPACITY:]), separators=(",", ":")).encode()
        scratch = self.file.with_suffix(f".{os.getpid()}.tmp")
        try:
            self.file.parent.mkdir(parents=True, exist_ok=True)
            scratch.write_bytes(self._header(body) + b"\n" + body)
            scratch.replace(self.file)
            self._unsaved = False
        except OSError as error:
            log.info("livecheck: the cache cannot be written, so the next build will check again: %s", error)

    def _load(self) -> dict[str, Result]:
        try:
            header, _, body = self.file.read_bytes().partition(b"\n") if self.file else (b"", b"", b"")
        except OSError:
            return {}
        results: dict[str, Result] = json.loads(body) if header == self._header(body) else {}
        return results

    def _header(self, body: bytes) -> bytes:
        return f"covary-checks {FORMAT} {self._engine} {hashlib.sha256(body).hexdigest()}".encode()


class _Known(Checks):
    """Stops a job at its first question that has no answer yet."""

    def __init__(self, results: dict[str, Result]) -> None:
        self._results = results
        self.missing: str | None = None

    def ask(self, request: dict[str, Any]) -> Result:
        key = _key(request)
        self.missing = None if key in self._results else key
        return self._results[key]


def _answer_all(jobs: list[Job]) -> dict[str, Result]:
    checks = Checks("", None)
    for job in jobs:
        job(checks)
    return checks._results


def _key(request: dict[str, Any]) -> str:
    return hashlib.sha256(json.dumps(request, sort_keys=True).encode()).hexdigest()[:32]
