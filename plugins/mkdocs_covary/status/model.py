"""What `covary status` reports. Every `file` is relative to the book's folder."""

from collections import Counter
from dataclasses import dataclass
from typing import Literal, NamedTuple

from covary import Text
from mkdocs_covary.status.pieces import Piece
from mkdocs_covary.status.words import Run, difference

State = Literal["changed", "added", "removed", "untranslated", "fuzzy"]
STATES: dict[State, Text] = {
    "changed": Text("changed", "已修改"),
    "added": Text("added", "新增"),
    "removed": Text("removed", "已删除"),
    "untranslated": Text("untranslated", "未翻译"),
    "fuzzy": Text("fuzzy", "待核对"),
}


@dataclass(frozen=True, eq=False)
class Change:
    """`old` and `new` are the original then and now. Without a `translation`, the line is of the one before the gap."""

    state: State
    file: str
    line: int
    old: Piece | None
    new: Piece | None
    translation: Piece | None = None

    @property
    def is_missing(self) -> bool:
        return self.state in ("added", "untranslated")

    @property
    def was(self) -> str | None:
        return _told(self.old, self.new)

    @property
    def now(self) -> str | None:
        return _told(self.new, self.old)

    @property
    def is_code(self) -> bool:
        return any(side and side.kind == "code" for side in (self.old, self.new))

    def difference(self) -> list[Run]:
        if self.state == "fuzzy" and self.old is None:
            return [Run("same", self.now or "")]
        return difference(self.was or "", self.now or "", code=self.is_code)


def _told(piece: Piece | None, other: Piece | None) -> str | None:
    """The text, and after it whatever else differs."""
    if piece is None:
        return None
    unseen = [one for one in piece.unseen if other and one not in other.unseen]
    return " ".join([piece.text, *(f"<{one}>" for one in unseen)])


class Shares(NamedTuple):
    """Counts of blocks. `unknown` ones are translated, from an English that could not be had."""

    translated: int = 0
    stale: int = 0
    missing: int = 0
    unknown: int = 0


@dataclass(frozen=True, eq=False)
class PageStatus:
    """`path` is a `Document.path`. `basis` says where the earlier English came from, and `problem` why there is none.

    A page has neither if there is nothing to compare: it is not translated at all, or `is_own`, with no original.
    """

    path: str
    file: str
    changes: tuple[Change, ...]
    shares: Shares
    basis: Text | None = None
    revision: str = ""
    problem: Text | None = None
    problem_line: int = 1
    is_own: bool = False


@dataclass(frozen=True, eq=False)
class BookStatus:
    """`changed_includes` counts the files of code, included by pinned pages, that changed and are not listed."""

    pages: tuple[PageStatus, ...]
    changed_includes: int = 0

    @property
    def changes(self) -> list[Change]:
        return [change for page in self.pages for change in page.changes]

    @property
    def shares(self) -> Shares:
        return Shares(*map(sum, zip(*(page.shares for page in self.pages), strict=True)))

    @property
    def bases(self) -> Counter[Text]:
        return Counter(page.basis for page in self.pages if page.basis)

    @property
    def problems(self) -> dict[Text, list[PageStatus]]:
        pages: dict[Text, list[PageStatus]] = {}
        for page in self.pages:
            if page.problem:
                pages.setdefault(page.problem, []).append(page)
        return pages
