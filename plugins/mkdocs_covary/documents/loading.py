"""A file to a `Source`: decoded, split from its front matter, and with its includes expanded."""

import time
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path

from covary.messages import Text
from mkdocs_covary.documents.boundary import Boundary, Refused, Stamp, stamp
from mkdocs_covary.documents.decoding import decode_lines
from mkdocs_covary.documents.document import Source
from mkdocs_covary.documents.front_matter import split_front_matter
from mkdocs_covary.documents.includes import Includes
from mkdocs_covary.documents.limits import FILE_BYTES
from mkdocs_covary.documents.model import Lang, Problem
from mkdocs_covary.documents.names import is_text, page_name
from mkdocs_covary.documents.shortcodes import expand_shortcodes

_LEFT_OUT = Text("This file is left out: {cause}.", "此文件已被略去：{cause}。")


@dataclass(frozen=True, slots=True)
class Loaded:
    source: Source
    stamps: Mapping[Path, Stamp]
    included: set[Path]


@dataclass
class Loader:
    """`contents` holds files that are not in the folder. `trusted` are those that a site's own rules have let in.

    `known` is what earlier loaders of this book loaded, and `included` every file that a page has pulled in.
    """

    folder: Path
    boundary: Boundary
    contents: Mapping[str, bytes] = field(default_factory=dict)
    trusted: frozenset[str] = frozenset()
    known: dict[object, Loaded] = field(default_factory=dict)
    included: set[Path] = field(default_factory=set)
    problems: list[Problem] = field(default_factory=list)
    refused: set[str] = field(default_factory=set)

    def admits(self, file: str) -> bool:
        try:
            return file in self.trusted or file in self.contents or bool(self.boundary.admit(self.folder / file))
        except Refused as refusal:
            self._refuse(file, refusal)
            return False

    def data(self, file: str, limit: int = FILE_BYTES) -> bytes | None:
        if file in self.contents:
            return self.contents[file]
        try:
            return self.boundary.read(self.folder / file, limit) if self.admits(file) else None
        except Refused as refusal:
            self._refuse(file, refusal)
            return None

    def source(
        self, file: str, place: str | None = None, lang: Lang | None = None, allow_json: bool = False
    ) -> Source | None:
        key = self.folder, self.boundary, file, place, lang, allow_json
        loaded = None if file in self.contents else self.known.get(key)
        if loaded is None or any(stamp(path) != known for path, known in loaded.stamps.items()):
            loaded = self._load(file, place or file, lang, allow_json)
        if loaded is None:
            return None
        # The file system's clock may be too coarse to tell a file just written from the next edit.
        settled = time.time_ns() - 2 * 10**9
        if file not in self.contents and all(one is None or one[0] < settled for one in loaded.stamps.values()):
            self.known[key] = loaded
        self.included |= loaded.included
        return loaded.source

    def _load(self, file: str, place: str, lang: Lang | None, allow_json: bool) -> Loaded | None:
        includes = Includes(self.folder, self.boundary, stamps={self.folder / file: stamp(self.folder / file)})
        own: list[Problem] = []
        data = self.data(file)
        lines = None if data is None else decode_lines(data, file, own)
        if lines is None:
            self.problems += own
            self.refused.add(file)
            return None
        meta: dict[str, object] = {}
        if not is_text(file):
            meta, lines = split_front_matter(lines, own, allow_json)
            lines = includes.expand(expand_shortcodes(lines), own)
        source = Source(file, place, page_name(place).lang or lang, meta, lines, tuple(own))
        return Loaded(source, includes.stamps, includes.read)

    def lists_chapters(self, file: str) -> bool:
        """A `SUMMARY.md` with no links is a chapter that sums up."""
        source = Loader(self.folder, self.boundary, self.contents, self.trusted).source(file)
        return source is not None and any("](" in line.text or "][" in line.text for line in source.lines)

    def _refuse(self, file: str, refusal: Refused) -> None:
        self.refused.add(file)
        self.problems.append(Problem(file, 1, "unreadable-file", _LEFT_OUT.format(cause=refusal.cause)))
