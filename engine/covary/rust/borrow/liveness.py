"""Where each slot may still be used or dropped, and so which points each region holds."""

from __future__ import annotations

from typing import TYPE_CHECKING

from covary.rust.flow import graph as g
from covary.rust.flow.facts import HAS_LIFETIME, TypeFacts
from covary.rust.flow.graph import Access, Slot
from covary.rust.flow.points import NOWHERE, Stored, point_set, restore, store, union
from covary.rust.types.ty import STATIC, Opaque, Projection, Region, Term

if TYPE_CHECKING:
    from covary.rust.borrow.constraints import Constraints
    from covary.rust.borrow.regions import RegionGraph

_DROPS = g.REPLACE | g.END
_DEFINES = g.WRITES | g.DECLARE | _DROPS
_UNHELD = 1 << 62


def _defines(access: Access) -> bool:
    return bool(access.kind & _DEFINES) and access.place.parent is None


class Liveness:
    """Everything is worked out on demand, so that only the regions of loans that might conflict cost anything."""

    def __init__(self, constraints: Constraints, regions: RegionGraph, facts: TypeFacts) -> None:
        self.graph = constraints.graph
        self.constraints = constraints
        self.regions = regions
        self.facts = facts
        self.everywhere = (1 << len(self.graph.statements)) - 1
        # For each region, the slots that hold it, each with whether it is its drop that needs the region.
        self.holders: dict[Region, list[tuple[Slot, bool]]] = {}
        self._live: dict[tuple[Slot, bool], Stored] = {}
        self._points: dict[Region, Stored] = {}
        self._ranks: dict[Region, int] = {}
        for place, ty in list(constraints.types.items()):
            if place.parent is None and place.slot.uses:
                self._hold(place.slot, [ty], False)
                if facts.drop_uses_regions(place.ty):
                    self._hold(place.slot, facts.used_by_drop(ty, constraints.solver), True)

    def _hold(self, slot: Slot, parts: list[Term], by_drop: bool) -> None:
        holder = slot, by_drop
        while parts:
            part = parts.pop()
            if not part.flags & HAS_LIFETIME:
                continue
            if isinstance(part, Region):
                self.holders.setdefault(part, []).append(holder)
            elif isinstance(part, Opaque | Projection):
                parts += self._borrowed_by_alias(part)
            else:
                parts += part.args

    def _borrowed_by_alias(self, alias: Opaque | Projection) -> tuple[Term, ...]:
        """What is declared to outlive one region is alive as long as that region is, whatever else it mentions."""
        bounds = self.constraints.universals.assumptions.declared_bounds(alias)
        if STATIC in bounds:
            return ()
        return (bounds[0],) if len(set(bounds)) == 1 else alias.args

    def live(self, slot: Slot, by_drop: bool) -> Stored:
        """The points on entry to which the value in `slot` may yet be used, or with `by_drop`, dropped."""
        points = self._live.get((slot, by_drop))
        if points is None:
            points = store(self._awaits_drop(slot) if by_drop else self._awaits_use(slot))
            self._live[slot, by_drop] = points
            self.graph.charge(slot.span)
        return points

    def _awaits_use(self, slot: Slot) -> int:
        uses, definitions = [], []
        for access in slot.uses:
            if access.kind & _DEFINES and access.place.parent is None:
                definitions.append(access.point)
            elif access.kind != g.ACTIVATE:
                uses.append(access.point)
        return self.graph.flowing_to(uses, definitions)

    def _awaits_drop(self, slot: Slot) -> int:
        """A value that has certainly been moved away is not dropped."""
        whole = [access for access in slot.uses if access.place.parent is None]
        drops = [access.point for access in whole if access.kind & _DROPS]
        changes = [access.point for access in whole if access.kind & (_DEFINES | g.MOVE)]
        filled = [access.point + 1 for access in whole if access.kind & g.WRITES]
        emptied = point_set(access.point + 1 for access in whole if access.kind & (g.MOVE | g.END))
        return self.graph.flowing_to(drops, changes) & self.graph.flowing_from(filled, emptied)

    def next_use(self, slot: Slot, by_drop: bool, point: int) -> Access | None:
        """The use or drop that keeps `slot` alive at `point`, preferring one further on in the text."""
        barriers = point_set(access.point + 1 for access in slot.uses if _defines(access) and access.point + 1 != point)
        ahead = self.graph.flowing_from([point], barriers)
        found = [
            access
            for access in slot.uses
            if ahead >> access.point & 1
            and (_defines(access) and bool(access.kind & _DROPS) if by_drop else not _defines(access))
        ]
        unwinds = self.graph.block_at
        return min(found, key=lambda use: (unwinds[use.point].unwinding, use.point < point), default=None)

    def points(self, region: Region) -> int:
        if self.regions.escapes(region):
            return self.everywhere
        return restore(self.regions.summarise(region, self._points, self._own_points, union))

    def may_outlast(self, region: Region, slot: Slot) -> bool:
        """A quick test by scopes alone: whether anything that holds `region` ends after `slot` does."""
        return (
            self.regions.escapes(region)
            or self.regions.summarise(region, self._ranks, self._own_rank, min) <= slot.rank
        )

    def _own_points(self, region: Region) -> Stored:
        points = NOWHERE
        for slot, by_drop in self.holders.get(region, ()):
            points = union(points, self.live(slot, by_drop))
        return points

    def _own_rank(self, region: Region) -> int:
        return min([slot.rank for slot, _ in self.holders.get(region, ())], default=_UNHELD)
