"""Tells that a site is still what a build would make: nothing that it may read, or that it wrote, has changed."""

import hashlib
import json
import logging
import os
import sys
import time
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from itertools import islice
from pathlib import Path

import covary
import mkdocs_covary
from mkdocs_covary.documents.boundary import SITE_MARK, Boundary, stamp

log = logging.getLogger("mkdocs.plugins.bilingual")

# Looking at more files than this takes about as long as a build.
_MOST_FILES = 50_000
_SHOWN_HIDDEN = (".cargo", ".gitbook.yaml")
_SECOND = 10**9


class LastBuild:
    """`call` is all that the build is told. The record is a cache: one that does not match is only ignored."""

    def __init__(self, file: Path, call: str, boundary: Boundary, site_dir: Path) -> None:
        self._file, self._site_dir = file, site_dir
        self._said: list[tuple[int, str]] = []
        code = [Path(str(package.__file__)).parent for package in (covary, mkdocs_covary)]
        roots = [root for root in boundary.roots if not any(above in root.parents for above in boundary.roots)]
        paths = list(islice((path for root in (*roots, *code) for path in _walk(str(root))), _MOST_FILES))
        # Installing or removing a package changes its folder. The sitemap holds the date.
        packages = [folder for folder in sys.path if folder.endswith("-packages")]
        stamps = [(path, stamp(path)) for path in (*paths, *packages)]
        # A clock that counts whole seconds cannot tell a file from an edit made just after.
        is_fresh = any(one and one[0] % _SECOND == 0 and one[0] > time.time_ns() - 2 * _SECOND for _, one in stamps)
        is_known = len(paths) < _MOST_FILES and not is_fresh
        dates = time.gmtime()[:3], os.environ.get("SOURCE_DATE_EPOCH")
        self._inputs = _digest([call, str(site_dir), sys.version, dates, stamps]) if is_known else None

    def repeat(self, files: Iterable[str]) -> bool:
        """If the site is current, say again what its build said."""
        with suppress(OSError, ValueError, TypeError):
            inputs, outputs, said = json.loads(self._file.read_bytes())
            if self._inputs and inputs == self._inputs and outputs == self._outputs(files):
                for level, message in said:
                    log.log(level, "%s", message)
                log.info("Nothing has changed since the last build (--no-cache builds it anyway)")
                return True
        return False

    @contextmanager
    def listening(self) -> Iterator[None]:
        said = self._said

        class Listener(logging.Handler):
            def emit(self, record: logging.LogRecord) -> None:
                if record.levelno >= logging.WARNING or hasattr(record, "is_summary"):
                    said.append((record.levelno, record.getMessage()))

        listener, logger = Listener(), logging.getLogger("mkdocs")
        logger.addHandler(listener)
        try:
            yield
        finally:
            logger.removeHandler(listener)

    def save(self, files: Iterable[str]) -> None:
        with suppress(OSError):
            self._file.parent.mkdir(parents=True, exist_ok=True)
            self._file.write_text(json.dumps([self._inputs, self._outputs(files), self._said]), "utf-8")

    def _outputs(self, files: Iterable[str]) -> str:
        return _digest([(name, stamp(f"{self._site_dir}/{name}")) for name in sorted(files)])


def _digest(value: object) -> str:
    return hashlib.sha256(ascii(value).encode()).hexdigest()


def _walk(root: str) -> Iterator[str]:
    """A link is not followed: what it leads to is either under a root too, or refused."""
    for parent, folders, names in os.walk(root):
        if SITE_MARK in names and parent != root:
            folders.clear()
            continue
        folders[:] = sorted(name for name in folders if name != "__pycache__" and _is_readable(name))
        links = [name for name in folders if os.path.islink(f"{parent}/{name}")]
        yield from (f"{parent}/{name}" for name in sorted(names + links) if _is_readable(name))


def _is_readable(name: str) -> bool:
    return name[0] != "." or name in _SHOWN_HIDDEN
