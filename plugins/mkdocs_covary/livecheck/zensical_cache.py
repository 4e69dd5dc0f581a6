"""Keeps pages with examples out of Zensical's cache.

Zensical does not convert a page that it has cached. The page would keep an older engine's verdicts, and its warnings
would not fail the next strict build.
"""

import atexit
import threading
import time
from contextlib import suppress
from pathlib import Path

from mkdocs_covary.livecheck.assets import FOLDER

_PAUSE_SECONDS = 0.5


class Sweeper:
    """`zensical serve` ends without running Python's exit handlers, so a thread also sweeps after each page."""

    def __init__(self, project: Path) -> None:
        self._folder = project / ".cache"
        self._others: set[tuple[Path, int]] = set()
        self._wanted = threading.Event()
        threading.Thread(target=self._keep_sweeping, daemon=True).start()
        atexit.register(self._sweep)

    def sweep_soon(self) -> None:
        self._wanted.set()

    def _keep_sweeping(self) -> None:
        while self._wanted.wait():
            self._wanted.clear()
            # A page is cached only once its conversion has returned.
            time.sleep(_PAUSE_SECONDS)
            self._sweep()

    def _sweep(self) -> None:
        for entry in self._folder.glob("[0-9]*"):
            with suppress(OSError):
                version = entry, entry.stat().st_mtime_ns
                if version in self._others or not entry.name.isdecimal():
                    continue
                if f"{FOLDER}/page.".encode() in entry.read_bytes():
                    entry.unlink()
                else:
                    self._others.add(version)
