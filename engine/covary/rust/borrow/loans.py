"""Loans: where each is in force, and the accesses that invalidate it there.

```rust
let r = &x;  // issues a loan of `x`, for the region of `r`
x = 1;       // error: the loan is in force, as that region holds this point
f(r);
x = 2;       // fine: the region has ended, and the loan with it
```

`naive.py` states the rule in a few sets. This module finds the same errors without working out most of those sets.
"""

from __future__ import annotations

from itertools import pairwise
from typing import TYPE_CHECKING, NamedTuple

from covary.rust.borrow.describe import MOST_ERRORS
from covary.rust.borrow.invalidation import FORBIDS, invalidates, invalidation_at_exit, kills
from covary.rust.borrow.liveness import Liveness
from covary.rust.flow.points import NOWHERE, PointSet

if TYPE_CHECKING:
    from covary.rust.borrow.constraints import Constraints
    from covary.rust.borrow.regions import RegionGraph
    from covary.rust.flow.access import AccessKind
    from covary.rust.flow.facts import TypeFacts
    from covary.rust.flow.graph import Access, Local, Place, Statement
    from covary.rust.types.ty import Region


class Conflict(NamedTuple):
    """`access` happens while the loan that `borrow` made, for `region`, is in force."""

    access: Access
    borrow: Access
    region: Region


class Loans:
    def __init__(self, constraints: Constraints, regions: RegionGraph, facts: TypeFacts) -> None:
        self.graph = constraints.graph
        self.constraints = constraints
        self.regions = regions
        self.facts = facts
        self._liveness: Liveness | None = None
        self._forbidden: dict[tuple[Local, frozenset[AccessKind]], tuple[PointSet, PointSet]] = {}
        self._killed: dict[Place, PointSet] = {}
        self._line_at: list[int] = []

    @property
    def liveness(self) -> Liveness:
        if self._liveness is None:
            self._liveness = Liveness(self.constraints, self.regions, self.facts)
        return self._liveness

    # The rule

    def in_force(self, borrow: Access, region: Region) -> PointSet:
        """Where control can get to from the borrow, without leaving its region and before the loan is killed."""
        return self._reachable_within(borrow, region, self._after_kills(borrow.place))

    def violations(self, borrow: Access, region: Region) -> list[Access]:
        """The accesses that invalidate the loan while it is in force."""
        graph, found = self.graph, []
        if suspects := self._suspects(borrow, region):
            for point in suspects & self.in_force(borrow, region):
                graph.steps += 4
                found += [a for a in graph.statements[point].accesses if invalidates(a, borrow, graph, self.facts)]
            graph.charge(borrow.span)
        if not found and self.regions.escapes(region) and (end := invalidation_at_exit(borrow, graph, self.facts)):
            return [end]
        return found

    def conflicts(self) -> list[Conflict]:
        """For each forbidden access, the earliest loan that forbids it."""
        found: dict[Access, Conflict] = {}
        for borrow, region in self.constraints.loans:
            if len(found) >= MOST_ERRORS:
                break
            for access in self.violations(borrow, region):
                # Every loan that outlasts its variable is an error of its own.
                found.setdefault(borrow if access.kind == "storage_dead" else access, Conflict(access, borrow, region))
        return sorted(found.values(), key=lambda conflict: conflict.access.point)[:MOST_ERRORS]

    def _reachable_within(self, borrow: Access, region: Region, barriers: PointSet) -> PointSet:
        outside = self.liveness.everywhere - self.liveness.points(region)
        return self.graph.reachable_from([borrow.point + 1], outside | barriers)

    def _after_kills(self, borrowed: Place) -> PointSet:
        if borrowed not in self._killed:
            uses = borrowed.local.uses
            self.graph.steps += len(uses)
            self._killed[borrowed] = PointSet.of(access.point + 1 for access in uses if kills(access, borrowed))
        return self._killed[borrowed]

    # The speed-up

    def _suspects(self, borrow: Access, region: Region) -> PointSet:
        """Points that include every violation, by tests that grow dearer. Most loans are cleared before liveness."""
        local = borrow.place.local
        suspects, ends = self._forbidden_points(local, FORBIDS[borrow.kind])
        if ends and self.liveness.may_outlast(region, local):
            suspects |= ends
        if suspects:
            suspects = suspects.not_before(self.graph.earliest_after(borrow.point))
        return suspects and suspects & self.liveness.points(region)

    def _forbidden_points(self, local: Local, forbidden: frozenset[AccessKind]) -> tuple[PointSet, PointSet]:
        """Where `local` has an access of these kinds: other than its end, and its end."""
        if (local, forbidden) not in self._forbidden:
            uses = [use for use in local.uses if use.kind in forbidden]
            self._forbidden[local, forbidden] = (
                PointSet.of([use.point for use in uses if use.kind != "storage_dead"]),
                PointSet.of([use.point for use in uses if use.kind == "storage_dead"]),
            )
        return self._forbidden[local, forbidden]

    # For explanations

    def lines_in_force(self, borrow: Access, region: Region) -> set[int]:
        return {borrow.span.line, *self._lines(borrow, self.in_force(borrow, region))}

    def lines_needed(self, borrow: Access, region: Region) -> set[int]:
        """The lines that control passes from `borrow` on while `region` lasts, even once the loan is killed."""
        return self._lines(borrow, self._reachable_within(borrow, region, NOWHERE))

    def _lines(self, borrow: Access, points: PointSet) -> set[int]:
        if not self._line_at:
            self._line_at = [_line_of(statement) for statement in self.graph.statements]
        lines: set[int] = set()
        for start, end in (points | PointSet.of([borrow.point])).runs():
            while start < end:
                block = self.graph.block_at[start]
                passed = list(filter(None, self._line_at[start : min(end, block.end)]))
                if passed and not block.unwinding:
                    lines.update(passed)
                    for line, next_line in set(pairwise(passed)):
                        lines.update(range(line, next_line))
                start = block.end
        return lines


def _line_of(statement: Statement) -> int:
    """0 for one that the reader would not see as a step."""
    accesses = statement.accesses
    return accesses[0].span.line if accesses and accesses[0].kind != "initialise" else 0
