"""The borrow rules of non-lexical lifetimes (NLL), as plain sets and with no thought for speed.

```rust
let r = &x;  // 0: issues a loan of `x` for a region '1, with the constraint '1: 'r
x = 1;       // 1: invalidates the loan
f(r);        // 2: uses `r`
```

`r` is live at {1, 2}. So 'r holds those points, and so does '1, which outlives it. The loan is therefore in force at 1,
where it is invalidated: an error.

No check runs this module. It is the definition, and the tests hold `liveness.py` and `loans.py` equal to it.
"""

from __future__ import annotations

from typing import TYPE_CHECKING, TypeVar

from covary.rust.borrow.invalidation import invalidates, invalidation_at_exit, kills
from covary.rust.borrow.liveness import DROPS, defines
from covary.rust.borrow.regions import is_universal
from covary.rust.flow.access import WRITES

if TYPE_CHECKING:
    from collections.abc import Callable, Iterable

    from covary.rust.borrow.check import BorrowResult
    from covary.rust.flow.graph import Access, Local
    from covary.rust.types.ty import Region

T = TypeVar("T")


def closure(start: Iterable[T], step: Callable[[T], Iterable[T]]) -> set[T]:
    """The least set that has `start`, and with each member, all that `step` gives for it."""
    found = set(start)
    new = found
    while new:
        new = {other for member in new for other in step(member)} - found
        found |= new
    return found


class Rules:
    """Of `body` it reads only the facts: the graph, the constraints, and which regions each local's type has."""

    def __init__(self, body: BorrowResult) -> None:
        self.graph, self.facts = body.graph, body.loans.facts
        self.constraints = body.lifetimes.regions.below
        self.holders = body.loans.liveness.holders
        self.points = set(range(len(self.graph.statements)))

    def successors(self, point: int) -> set[int]:
        block = self.graph.block_at[point]
        return {point + 1} if point + 1 < block.end else {other.start for other in block.successors}

    def predecessors(self, point: int) -> set[int]:
        block = self.graph.block_at[point]
        return {point - 1} if point > block.start else {other.end - 1 for other in block.predecessors}

    def use_live(self, local: Local) -> set[int]:
        """A local is live where it is used, and before that, back to where it was defined."""
        used = {a.point for a in local.uses if not defines(a) and a.kind != "activate"}
        defined = {a.point for a in local.uses if defines(a)}
        return closure(used, lambda point: self.predecessors(point) - defined)

    def drop_live(self, local: Local) -> set[int]:
        """The same for a drop, but only where the local may have a value to drop."""
        whole = [a for a in local.uses if a.place is local.place]
        dropped = {a.point for a in whole if a.kind in DROPS}
        changed = {a.point for a in whole if defines(a) or a.kind == "move"}
        filled = {a.point for a in whole if a.kind in WRITES}
        emptied = {a.point for a in whole if a.kind in ("move", "storage_dead")}
        awaits_drop = closure(dropped, lambda point: self.predecessors(point) - changed)
        return awaits_drop & self.carried(filled, emptied, self.points)

    def outlived(self, region: Region) -> set[Region]:
        """A region outlives itself, and whatever is outlived by one that it must outlive."""
        return closure({region}, lambda longer: {c.shorter for c in self.constraints.get(longer, ())})

    def escapes(self, region: Region) -> bool:
        """A region that outlives one of the signature's lasts beyond the body."""
        return any(map(is_universal, self.outlived(region)))

    def value(self, region: Region) -> set[int]:
        """A region holds each point where a local is live whose type has a region that it outlives."""
        if self.escapes(region):
            return self.points
        holders = {holder for shorter in self.outlived(region) for holder in self.holders.get(shorter, ())}
        return {p for local, by_drop in holders for p in (self.drop_live if by_drop else self.use_live)(local)}

    def in_force(self, borrow: Access, region: Region) -> set[int]:
        """A loan is in force from its borrow on, while control stays in its region and nothing kills it."""
        killed = {a.point for a in borrow.place.local.uses if kills(a, borrow.place)}
        return self.carried({borrow.point}, killed, self.value(region))

    def violations(self, borrow: Access, region: Region) -> list[Access]:
        """It is an error to invalidate a loan where it is in force, or for it to outlast a local of the body."""
        accesses = [a for point in sorted(self.in_force(borrow, region)) for a in self.graph.statements[point].accesses]
        found = [a for a in accesses if invalidates(a, borrow, self.graph, self.facts)]
        end = invalidation_at_exit(borrow, self.graph, self.facts)
        return found or ([end] if end and self.escapes(region) else [])

    def carried(self, made: set[int], ended: set[int], within: set[int]) -> set[int]:
        """Where a fact holds on entry, if some statements make it and some end it, and it holds only `within`."""

        def onward(point: int) -> set[int]:
            return set() if point in ended else self.successors(point) & within

        return closure({later for point in made for later in onward(point)}, onward)
