"""Sets of points, each an `int` with a bit for every statement of a body."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

# A set as its first point and the bits from there on. An `int` is as long as its last point is late, so a body's
# many short sets would take memory in proportion to the square of its length if they were kept whole.
Stored = tuple[int, int]
NOWHERE: Stored = (0, 0)


def store(points: int) -> Stored:
    first = (points & -points).bit_length() - 1
    return (first, points >> first) if points else NOWHERE


def restore(stored: Stored) -> int:
    return stored[1] << stored[0]


def union(a: Stored, b: Stored) -> Stored:
    if not a[1] or not b[1]:
        return a if a[1] else b
    if a[0] > b[0]:
        a, b = b, a
    return a[0], a[1] | b[1] << (b[0] - a[0])


def members(points: int) -> Iterator[int]:
    """The positions of the bits that are set, in rising order."""
    digits = bin(points)[:1:-1]
    position = digits.find("1")
    while position >= 0:
        yield position
        position = digits.find("1", position + 1)


def runs(points: int) -> Iterator[tuple[int, int]]:
    """Each stretch of set bits, from its first position up to but not including its end."""
    edges = members(points ^ points << 1)
    return zip(edges, edges, strict=True)


def point_set(points: Iterable[int]) -> int:
    found = 0
    for point in points:
        found |= 1 << point
    return found
