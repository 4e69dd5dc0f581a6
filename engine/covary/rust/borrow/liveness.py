"""Liveness: where each local may still be used or dropped, and so which points each region holds.

```rust
let r: &'r i32 = &x;
f();        // `r` is live here, as a use lies ahead, so `'r` holds this point
g(r);
h();        // `r` is dead, though still in scope: lifetimes are non-lexical
```

A local that will only be dropped is *drop-live*, which keeps live just the regions that its destructor may use.
"""

from __future__ import annotations

from operator import or_
from typing import TYPE_CHECKING

from covary.rust.flow.access import WRITES, kinds
from covary.rust.flow.facts import HAS_LIFETIME, TypeFacts
from covary.rust.flow.graph import Access, Local
from covary.rust.flow.points import NOWHERE, PointSet
from covary.rust.types.ty import STATIC, Opaque, Projection, Region, Term

if TYPE_CHECKING:
    from covary.rust.borrow.constraints import Constraints
    from covary.rust.borrow.regions import RegionGraph

DROPS = kinds("drop", "storage_dead")
_DEFINES = kinds(*WRITES, *DROPS, "declare")
_UNHELD = 1 << 62


def defines(access: Access) -> bool:
    """Whether the whole local gets another value or loses its own, so that the old one has no further use."""
    return access.kind in _DEFINES and access.place.parent is None


class Liveness:
    """Everything is worked out on demand, so that only the regions of loans that might conflict cost anything."""

    def __init__(self, constraints: Constraints, regions: RegionGraph, facts: TypeFacts) -> None:
        self.graph = constraints.graph
        self.constraints = constraints
        self.regions = regions
        self.facts = facts
        self.everywhere = PointSet.of_runs([(0, len(self.graph.statements))])
        # For each region, the locals that hold it, each with whether it is its drop that needs the region.
        self.holders: dict[Region, list[tuple[Local, bool]]] = {}
        self._live: dict[tuple[Local, bool], PointSet] = {}
        self._points: dict[Region, PointSet] = {}
        self._ranks: dict[Region, int] = {}
        for place, ty in list(constraints.types.items()):
            if place.parent is None and place.local.uses:
                self._hold(place.local, [ty], False)
                if facts.drop_uses_regions(place.ty):
                    self._hold(place.local, facts.used_by_drop(ty, constraints.solver), True)

    def _hold(self, local: Local, parts: list[Term], by_drop: bool) -> None:
        holder = local, by_drop
        while parts:
            part = parts.pop()
            if not part.flags & HAS_LIFETIME:
                continue
            if isinstance(part, Region):
                self.holders.setdefault(part, []).append(holder)
            elif isinstance(part, (Opaque, Projection)):
                parts += self._borrowed_by_alias(part)
            else:
                parts += part.args

    def _borrowed_by_alias(self, alias: Opaque | Projection) -> tuple[Term, ...]:
        """What is declared to outlive one region is alive as long as that region is, whatever else it mentions."""
        bounds = self.constraints.universals.assumptions.declared_bounds(alias)
        if STATIC in bounds:
            return ()
        return (bounds[0],) if len(set(bounds)) == 1 else alias.args

    def live(self, local: Local, by_drop: bool) -> PointSet:
        """The points on entry to which the value in `local` may yet be used, or with `by_drop`, dropped."""
        points = self._live.get((local, by_drop))
        if points is None:
            points = self._drop_live(local) if by_drop else self._use_live(local)
            self._live[local, by_drop] = points
            self.graph.charge(local.span)
        return points

    def _use_live(self, local: Local) -> PointSet:
        uses, definitions = [], []
        for access in local.uses:
            if access.kind in _DEFINES and access.place.parent is None:
                definitions.append(access.point)
            elif access.kind != "activate":
                uses.append(access.point)
        return self.graph.reaching(uses, definitions)

    def _drop_live(self, local: Local) -> PointSet:
        """A value that has certainly been moved away is not dropped."""
        whole = [access for access in local.uses if access.place.parent is None]
        drops = [access.point for access in whole if access.kind in DROPS]
        changes = [access.point for access in whole if access.kind in _DEFINES or access.kind == "move"]
        filled = [access.point + 1 for access in whole if access.kind in WRITES]
        emptied = PointSet.of(access.point + 1 for access in whole if access.kind in ("move", "storage_dead"))
        return self.graph.reaching(drops, changes) & self.graph.reachable_from(filled, emptied)

    def next_use(self, local: Local, by_drop: bool, point: int) -> Access | None:
        """The use or drop that keeps `local` alive at `point`, preferring one further on in the text."""
        barriers = PointSet.of(
            access.point + 1 for access in local.uses if defines(access) and access.point + 1 != point
        )
        ahead = self.graph.reachable_from([point], barriers)
        found = [
            access
            for access in local.uses
            if access.point in ahead and (defines(access) and access.kind in DROPS if by_drop else not defines(access))
        ]
        unwinds = self.graph.block_at
        return min(found, key=lambda use: (unwinds[use.point].unwinding, use.point < point), default=None)

    def points(self, region: Region) -> PointSet:
        """The value of `region`: where it, or any region that it must outlive, is live."""
        if self.regions.escapes(region):
            return self.everywhere
        return self.regions.summarise(region, self._points, self._own_points, or_)

    def may_outlast(self, region: Region, local: Local) -> bool:
        """A quick test by scopes alone: whether anything that holds `region` ends after `local` does."""
        return (
            self.regions.escapes(region)
            or self.regions.summarise(region, self._ranks, self._own_rank, min) <= local.rank
        )

    def _own_points(self, region: Region) -> PointSet:
        points = NOWHERE
        for local, by_drop in self.holders.get(region, ()):
            points |= self.live(local, by_drop)
        return points

    def _own_rank(self, region: Region) -> int:
        return min([local.rank for local, _ in self.holders.get(region, ())], default=_UNHELD)
