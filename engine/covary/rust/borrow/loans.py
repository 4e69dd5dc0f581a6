"""Loans: where each is in force, and the accesses that it forbids there."""

from __future__ import annotations

from itertools import pairwise
from typing import TYPE_CHECKING, NamedTuple

from covary.rust.borrow.describe import MOST_ERRORS
from covary.rust.borrow.liveness import Liveness
from covary.rust.flow import graph as g
from covary.rust.flow.graph import Access, Place, Slot, Statement
from covary.rust.flow.points import Stored, members, point_set, restore, runs, store
from covary.rust.types.ty import Ref, Region, Slice

if TYPE_CHECKING:
    from covary.rust.borrow.constraints import Constraints
    from covary.rust.borrow.regions import RegionGraph
    from covary.rust.flow.facts import TypeFacts

_READS = g.COPY | g.SHARE | g.RAW_SHARE | g.DISCRIMINANT | g.LENGTH
_CHANGES = g.REPLACE | g.ASSIGN | g.BORROW_MUT | g.UNIQUE | g.RAW_MUT | g.ACTIVATE
# The kinds of access that each kind of loan forbids.
_FORBIDS = {
    g.FREEZE: _CHANGES,
    g.SHARE: _CHANGES | g.MOVE | g.END,
    **dict.fromkeys((g.BORROW_MUT, g.UNIQUE, g.RESERVE), _CHANGES | g.MOVE | g.END | g.RESERVE | _READS),
}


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
        self._accesses: dict[tuple[Slot, int], tuple[Stored, Stored]] = {}
        self._overwritten: dict[Place, Stored] = {}
        self._line_at: list[int] = []

    @property
    def liveness(self) -> Liveness:
        if self._liveness is None:
            self._liveness = Liveness(self.constraints, self.regions, self.facts)
        return self._liveness

    def conflicts(self) -> list[Conflict]:
        """For each forbidden access, the earliest loan that forbids it."""
        found: dict[Access, Conflict] = {}
        for borrow, region in self.constraints.loans:
            if len(found) >= MOST_ERRORS:
                break
            offences = self._offences(borrow, region)
            if not offences and self.regions.escapes(region):
                offences = self._outlasts_unwinding(borrow)
            for access in offences:
                # Every loan that outlasts its variable is an error of its own.
                found.setdefault(borrow if access.kind == g.END else access, Conflict(access, borrow, region))
        return sorted(found.values(), key=lambda conflict: conflict.access.point)[:MOST_ERRORS]

    def lines_in_force(self, borrow: Access, region: Region) -> set[int]:
        return {borrow.span.line, *self.lines_passed(borrow, region, self._ends(borrow.place))}

    def lines_passed(self, borrow: Access, region: Region, barriers: int = 0) -> set[int]:
        """The lines that control passes from `borrow` on, while `region` lasts and short of `barriers`."""
        graph, liveness = self.graph, self.liveness
        barriers |= liveness.everywhere ^ liveness.points(region)
        if not self._line_at:
            self._line_at = [_line_of(statement) for statement in graph.statements]
        lines: set[int] = set()
        for start, end in runs(graph.flowing_from([borrow.point + 1], barriers) | 1 << borrow.point):
            while start < end:
                block = graph.block_at[start]
                passed = list(filter(None, self._line_at[start : min(end, block.end)]))
                if passed and not block.unwinding:
                    lines.update(passed)
                    for line, next_line in set(pairwise(passed)):
                        lines.update(range(line, next_line))
                start = block.end
        return lines

    def _offences(self, borrow: Access, region: Region) -> list[Access]:
        slot, forbidden = borrow.place.slot, _FORBIDS[borrow.kind]
        if (slot, forbidden) not in self._accesses:
            others = point_set(use.point for use in slot.uses if use.kind & forbidden & ~g.END)
            ends = point_set(use.point for use in slot.uses if use.kind & forbidden & g.END)
            self._accesses[slot, forbidden] = store(others), store(ends)
        suspects, ends = map(restore, self._accesses[slot, forbidden])
        if ends and self.liveness.may_outlast(region, slot):
            suspects |= ends
        floor = self.graph.floor_after(borrow.point) if suspects else 0
        suspects = suspects >> floor << floor
        if not suspects:
            return []
        extent = self.liveness.points(region)
        if not suspects & extent:
            return []
        barriers = self.liveness.everywhere ^ extent | self._ends(borrow.place)
        offences = []
        for point in members(suspects & self.graph.flowing_from([borrow.point + 1], barriers)):
            self.graph.steps += 4
            for access in self.graph.statements[point].accesses:
                if access.place.slot is slot and access.kind & forbidden and self._forbids(borrow, access):
                    offences.append(access)
        self.graph.charge(borrow.span)
        return offences

    def _outlasts_unwinding(self, borrow: Access) -> list[Access]:
        """In a body that never returns, a panic still ends every variable."""
        slot = borrow.place.slot
        span = self.graph.body.value.span
        end = Access(g.END, slot.place, span._replace(line=span.end_line, column=max(1, span.end_column - 1)))
        end.point = len(self.graph.statements) - 1
        return [end] if borrow.kind != g.FREEZE and slot.borrowed and self._forbids(borrow, end) else []

    def _ends(self, borrowed: Place) -> int:
        """The points just after the path to `borrowed` is overwritten: from there on, it names something else."""
        if borrowed not in self._overwritten:
            self.graph.steps += len(borrowed.slot.uses)
            points = point_set(
                access.point + 1
                for access in borrowed.slot.uses
                if access.kind & (g.ASSIGN | g.INITIALISE | g.END)
                and (access.place.is_prefix_of(borrowed) or borrowed.is_prefix_of(access.place))
                and not any(part.step == g.INDEX for part in access.place.path[: len(borrowed.path)])
            )
            self._overwritten[borrowed] = store(points)
        return restore(self._overwritten[borrowed])

    def _forbids(self, borrow: Access, access: Access) -> bool:
        if borrow.kind == g.RESERVE:
            activation = borrow.partner
            if access is activation:
                return False
            if access.kind & _READS and self._is_between(borrow, access, activation):
                return False
        borrowed, accessed = borrow.place.path, access.place.path
        for lent, touched in zip(borrowed, accessed, strict=False):
            if lent.key != touched.key or lent.step != touched.step:
                if lent.step == g.FIELD:
                    return lent.base.is_union
                if not _elements_overlap(lent, touched):
                    return False
        if len(borrowed) < len(accessed):
            return borrow.kind != g.FREEZE
        return self._reaches(access, borrowed[len(accessed) :])

    def _is_between(self, reservation: Access, access: Access, activation: Access | None) -> bool:
        """Until it is activated, a two-phase borrow tolerates reads."""
        statements = self.graph.statements
        order = statements[access.point].order
        activated = activation is not None and activation.point >= 0 and statements[activation.point].order < order
        return statements[reservation.point].order < order and not activated

    def _reaches(self, access: Access, deeper: tuple[Place, ...]) -> bool:
        """Whether `access` affects what lies `deeper` than its own place."""
        kind = access.kind
        if kind == g.LENGTH:
            return not deeper
        if not kind & (g.END | g.REPLACE):
            return not (kind & (g.ASSIGN | g.DISCRIMINANT) and any(part.step == g.DEREF for part in deeper))
        for part in deeper:
            if part.step == g.DEREF and type(part.base.ty) is Ref:
                return False
            if part.step == g.FIELD and self.facts.has_destructor(part.base.ty):
                break
        return True


def _line_of(statement: Statement) -> int:
    """0 for one that the reader would not see as a step."""
    accesses = statement.accesses
    return accesses[0].span.line if accesses and accesses[0].kind != g.INITIALISE else 0


def _elements_overlap(a: Place, b: Place) -> bool:
    """Whether two different steps into one array or slice may name the same element."""
    if g.INDEX in (a.step, b.step):
        return True
    if a.step == g.SUBSLICE:
        a, b = b, a
    in_slice = type(a.base.ty) is Slice
    if a.step == g.SUBSLICE:
        return in_slice or max(a.key[0], b.key[0]) < min(a.key[1], b.key[1])
    offset, from_end, least = a.key
    if b.step == g.SUBSLICE:
        start, end = b.key
        return bool(offset > end if from_end else offset >= start and (in_slice or offset < end))
    if from_end == b.key[1]:
        return bool(offset == b.key[0])
    return bool(offset + b.key[0] >= max(least, b.key[2]))
