"""The engine's answers, each worked out once and kept between builds."""

import json
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import Any

from covary import bridge
from mkdocs_covary.livecheck.pool import Pool
from mkdocs_covary.livecheck.store import Store, key_of

# A report or an answer, as `covary.bridge` spells it.
Result = dict[str, Any]
# What it asks may depend on the answers. It must survive pickling.
Job = Callable[["Checks"], object]

FORMAT = 1
_CAPACITY = 50_000


class Checks:
    def __init__(self, engine: str, file: Path | None) -> None:
        self.file = file
        self.computed = 0
        self._store = Store(f"covary-checks {FORMAT} {engine}", file)
        self._pool = Pool(engine, _answer_all)
        # What the pool has answered and nobody has asked for yet.
        self._ahead: dict[str, Result] = {}

    def expect(self, job: Job) -> None:
        """Says that `job` will be called with these checks, so that another core may ask its questions first."""
        known = _Known(self._store.values)
        with suppress(KeyError):
            job(known)
        if known.missing:
            self._pool.add(known.missing, job)

    def ask(self, request: dict[str, Any]) -> Result:
        key = _key(request)
        result: Result | None = self._store.get(key)
        if result is None:
            self._ahead |= self._pool.take(key)
            result = self._ahead.pop(key, None) or bridge.handle(request)
            self.computed += 1
            self._store.put(key, result)
        return result

    def save(self) -> None:
        """Call when a build ends, well or not. It also ends the pool's processes."""
        self._pool.close()
        self._ahead.clear()
        self._store.trim(_CAPACITY)
        self._store.save()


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
    return checks._store.values


def _key(request: dict[str, Any]) -> str:
    return key_of(json.dumps(request, sort_keys=True))
