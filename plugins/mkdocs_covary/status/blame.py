"""The commit in which each piece of a translation last changed."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import accumulate

from mkdocs_covary.documents.decoding import decode_lines
from mkdocs_covary.documents.model import Line
from mkdocs_covary.status.git import Edit, Repository
from mkdocs_covary.status.pieces import Piece

_LAYOUT = re.compile(r"""[\s>*_"'“”‘’「」『』]+""")


class _Version:
    """A file's text without its layout, so that rewrapping or moving a piece does not pass for translating it."""

    def __init__(self, lines: Sequence[Line]) -> None:
        self.lines = [_LAYOUT.sub("", line.text) for line in lines]
        self._text = "".join(self.lines)
        self._breaks = {0, *accumulate(map(len, self.lines))}

    def holds(self, piece: str) -> bool:
        start = self._text.find(piece)
        while start >= 0 and not {start, start + len(piece)} <= self._breaks:
            start = self._text.find(piece, start + 1)
        return start >= 0


class Blame:
    """`git blame` would credit a block to whoever rewrapped it. This looks for the commit that brought its words."""

    def __init__(self, repository: Repository) -> None:
        self._repository = repository
        self._edits: dict[str, list[tuple[int, Edit]]] = defaultdict(list)
        for age, edit in enumerate(repository.edits()):
            self._edits[edit.path].append((age, edit))

    def origins(self, path: str, lines: Sequence[Line], pieces: Sequence[Piece]) -> dict[Piece, Edit]:
        """The newest first. `lines` are the file's today, and a piece that is not committed has no origin."""
        versions: dict[str, _Version] = {}

        def version(name: str) -> _Version:
            if name not in versions:
                versions[name] = _Version(decode_lines(self._repository.read(name) or b"", path, []) or [])
            return versions[name]

        today = _Version(lines)
        sought = {one: "".join(today.lines[one.line - 1 : one.last_line]) for one in pieces}
        sought = {one: text for one, text in sought.items() if text and version(f"HEAD:{path}").holds(text)}
        origins = {}
        for edit in self._edits_of(path):
            for piece, text in list(sought.items()):
                if not any(version(blob).holds(text) for blob, _ in edit.parents) and version(edit.blob).holds(text):
                    origins[piece] = edit
                    del sought[piece]
        return origins

    def _edits_of(self, path: str) -> Iterator[Edit]:
        """Under every name that the file has had."""
        found: dict[int, Edit] = {}
        names = [(path, -1)]
        for name, since in names:
            for age, edit in self._edits[name]:
                if age > since and age not in found:
                    found[age] = edit
                    names += [(former, age) for _, former in edit.parents if former != name]
        return (found[age] for age in sorted(found))
