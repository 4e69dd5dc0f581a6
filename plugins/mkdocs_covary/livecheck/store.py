"""JSON values by key, kept in a file between builds."""

import hashlib
import json
import logging
import os
from functools import cached_property
from pathlib import Path
from typing import Any

log = logging.getLogger("mkdocs.plugins.livecheck")


def key_of(text: str) -> str:
    return hashlib.sha256(text.encode(errors="surrogatepass")).hexdigest()[:32]


class Store:
    """The file is a line with `label` and a checksum, then the values. Any other is ignored."""

    def __init__(self, label: str, file: Path | None) -> None:
        self._label = label
        self._file = file
        self._unsaved = False

    def get(self, key: str) -> Any:
        """`None` if there is none. The latest used come last, and are the ones kept."""
        if key in self.values:
            self.values[key] = self.values.pop(key)
        return self.values.get(key)

    def put(self, key: str, value: object) -> None:
        self.values[key] = value
        self._unsaved = True

    def trim(self, capacity: int) -> None:
        for key in list(self.values)[:-capacity] if self._unsaved else ():
            del self.values[key]

    def save(self) -> None:
        if self._file is None or not self._unsaved:
            return
        body = json.dumps(self.values, separators=(",", ":")).encode()
        scratch = self._file.with_suffix(f".{os.getpid()}.tmp")
        try:
            self._file.parent.mkdir(parents=True, exist_ok=True)
            scratch.write_bytes(self._header(body) + b"\n" + body)
            scratch.replace(self._file)
            self._unsaved = False
        except OSError as error:
            log.info("livecheck: the cache cannot be written, so the next build will check again: %s", error)

    @cached_property
    def values(self) -> dict[str, Any]:
        try:
            header, _, body = self._file.read_bytes().partition(b"\n") if self._file else (b"", b"", b"")
        except OSError:
            return {}
        values: dict[str, Any] = json.loads(body) if header == self._header(body) else {}
        return values

    def _header(self, body: bytes) -> bytes:
        return f"{self._label} {hashlib.sha256(body).hexdigest()}".encode()
