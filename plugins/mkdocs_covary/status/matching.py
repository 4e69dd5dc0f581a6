"""Which piece of an earlier text became which of today's."""

from collections import defaultdict, deque
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from difflib import SequenceMatcher

from mkdocs_covary.status.pieces import Piece
from mkdocs_covary.status.words import likeness

# The likeness at which a piece is an edit of another: anywhere on the page, and in the other's place.
_ANYWHERE = 0.6
_IN_PLACE = 0.3
_MOST_COMPARISONS = 250_000

_Gap = tuple[list[Piece], list[Piece]]


@dataclass
class Matching:
    """`same` and `edited` lead from a piece of today to an earlier one. What is in neither is new."""

    same: dict[Piece, Piece] = field(default_factory=dict)
    edited: dict[Piece, Piece] = field(default_factory=dict)
    removed: list[Piece] = field(default_factory=list)


def match(earlier: Sequence[Piece], today: Sequence[Piece]) -> Matching:
    if earlier == today:
        return Matching(dict(zip(today, earlier, strict=True)))
    found = Matching()
    gaps: list[_Gap] = []
    matcher = SequenceMatcher(None, [one.key for one in earlier], [one.key for one in today], len(today) > 2000)
    for change, start, end, new_start, new_end in matcher.get_opcodes():
        if change == "equal":
            found.same.update(zip(today[new_start:new_end], earlier[start:end], strict=True))
        else:
            gaps.append((list(earlier[start:end]), list(today[new_start:new_end])))
    taken: set[Piece] = set()

    def take(matches: Iterator[tuple[Piece, Piece]], into: dict[Piece, Piece]) -> None:
        for old, new in list(matches):
            into.setdefault(new, old)
            taken.update((old, new))
        for gap in gaps:
            for side in gap:
                side[:] = [one for one in side if one not in taken]

    def everywhere() -> _Gap:
        return [one for old, _ in gaps for one in old], [one for _, new in gaps for one in new]

    take(moved(*everywhere()), found.same)
    take((both for gap in gaps for both in _recut(*gap)), found.same)
    take(alike(*everywhere(), _ANYWHERE), found.edited)
    take((both for gap in gaps for both in alike(*gap, _IN_PLACE)), found.edited)
    take((both for gap in gaps for both in _rewritten(*gap)), found.edited)
    found.removed = everywhere()[0]
    return found


def moved(old: Sequence[Piece], new: Sequence[Piece]) -> Iterator[tuple[Piece, Piece]]:
    waiting: dict[tuple[str, ...], deque[Piece]] = defaultdict(deque)
    for piece in old:
        waiting[piece.key].append(piece)
    return ((waiting[piece.key].popleft(), piece) for piece in new if waiting[piece.key])


def _recut(old: Sequence[Piece], new: Sequence[Piece]) -> Iterator[tuple[Piece, Piece]]:
    """A paragraph that was split, or several that were joined, with no word changed."""
    yield from _cuts(old, new)
    yield from ((part, whole) for whole, part in _cuts(new, old))


def _cuts(wholes: Sequence[Piece], parts: Sequence[Piece]) -> Iterator[tuple[Piece, Piece]]:
    starts: dict[tuple[str, ...], list[int]] = defaultdict(list)
    for index, part in enumerate(parts):
        starts[part.words[:2]].append(index)
    for whole in wholes:
        for start in starts[whole.words[:2]]:
            rest, end = whole.words, start
            while rest and end < len(parts) and rest[: len(parts[end].words)] == parts[end].words:
                rest, end = rest[len(parts[end].words) :], end + 1
            if not rest and end - start > 1:
                yield from ((whole, part) for part in parts[start:end])
                break


def alike(old: Sequence[Piece], new: Sequence[Piece], least: float) -> Iterator[tuple[Piece, Piece]]:
    """The likest first, and each piece once."""
    if len(old) * len(new) > _MOST_COMPARISONS:
        return
    scored = [
        (score, before, after)
        for before in old
        for after in new
        if _is_same_sort(before, after) and (score := likeness(before.vocabulary, after.vocabulary)) >= least
    ]
    taken: set[Piece] = set()
    for _, before, after in sorted(scored, key=lambda entry: -entry[0]):
        if before not in taken and after not in taken:
            taken.update((before, after))
            yield before, after


def _rewritten(old: Sequence[Piece], new: Sequence[Piece]) -> Iterator[tuple[Piece, Piece]]:
    """Pieces that took the place of as many of the same kinds."""
    if [one.kind for one in old] == [one.kind for one in new]:
        yield from zip(old, new, strict=True)


def _is_same_sort(first: Piece, second: Piece) -> bool:
    return (first.kind == "code") == (second.kind == "code")
