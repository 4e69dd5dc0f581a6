"""Moves and initialisation: what may be moved out of, and what is used when it may hold no value.

```rust
if c { drop(p.a); }  // from here on, `p.a` may be empty
f(&p.b);             // fine
f(&p);               // error: a part of it may have been moved
```

The places that are tracked are rustc's *move paths*, and the analysis is its `MaybeUninitializedPlaces`.
"""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

from covary.report import Diagnostic
from covary.rust.borrow.describe import MOST_ERRORS
from covary.rust.borrow.move_errors import forbidden_move, unsized_move, use_after_move, use_before_assignment
from covary.rust.flow.access import BORROWS_MUTABLY, WRITES, kinds
from covary.rust.flow.graph import Access, Block, Graph, Local, Place
from covary.rust.types.ty import Array, Ptr, Ref, Slice

if TYPE_CHECKING:
    from covary.report import Span
    from covary.rust.flow.facts import TypeFacts

_NEEDS_WHOLE = kinds("copy", "move", "fake_read", "discriminant", "shared_borrow", "raw_const", *BORROWS_MUTABLY)


class Moves:
    """A forward analysis with one bit for each place that is moved or declared empty: it may hold no value.

    A variable declared without a value has a second bit: it may have been assigned.
    """

    def __init__(self, graph: Graph, facts: TypeFacts) -> None:
        self.graph = graph
        self.facts = facts
        self.errors: list[Diagnostic] = []
        # The writes and mutable borrows of a variable that nothing can have assigned yet.
        self.before_assignment: set[Access] = set()
        self._bit: dict[Place, int] = {}
        self._covered: dict[Place, int] = {}
        self._assigned: dict[Local, int] = {}
        self._moved: dict[Access, list[Place]] = {}
        self._next_bit = 1
        self._refused: set[Span] = set()
        self._uninitialised: set[Local] = set()
        self._after_move: dict[tuple[Access, ...], tuple[Place, Diagnostic]] = {}

    def check(self) -> None:
        tracked = [local for local in self.graph.locals if local.kind != "operand" and self._track(local)]
        if not tracked:
            return
        events: dict[Block, list[tuple[Access, int, int]]] = {}
        block_at = self.graph.block_at
        for access in sorted([use for local in tracked for use in local.uses], key=_in_order):
            events.setdefault(block_at[access.point], []).append((access, *self._effect(access)))
        states = self._solve(events)
        for block, steps in events.items():
            state = states[block]
            for access, sets, clears in steps:
                self._check(access, state)
                state = state & ~clears | sets
        self.errors += [error for _, error in self._after_move.values()]

    def _track(self, local: Local) -> bool:
        for access in local.uses:
            if access.kind == "move" and not self._refuse(access):
                self._moved[access] = _move_paths(access.place, self.graph)
                for place in self._moved[access]:
                    self._add_path(place)
            elif access.kind == "declare":
                self._add_path(local.place)
                self._assigned[local] = self._new_bit()
        if local.place not in self._bit:
            return False
        for access in local.uses:
            if access.kind == "assign" and not self._obstacle(access.place):
                self._add_path(_move_paths(access.place, self.graph)[0])
        return True

    def _new_bit(self) -> int:
        self._next_bit <<= 1
        return self._next_bit

    def _add_path(self, place: Place) -> None:
        if place not in self._bit:
            if place.parent:
                self._add_path(place.parent)
            bit = self._bit[place] = self._new_bit()
            for prefix in (place.local.place, *place.path):
                self._covered[prefix] = self._covered.get(prefix, 0) | bit

    def _effect(self, access: Access) -> tuple[int, int]:
        """The bits that `access` sets, and those that it clears."""
        place = access.place
        assigned = self._assigned.get(place.local, 0)
        if access.kind in WRITES:
            filled = place.parent if place.parent and place.parent.is_union else place
            return assigned if filled.parent is None else 0, self._covered.get(filled, 0)
        if access.kind == "declare":
            return self._covered[place], assigned
        emptied = 0
        for moved in self._moved.get(access, ()):
            emptied |= self._covered[moved]
        return emptied, 0

    def _solve(self, events: dict[Block, list[tuple[Access, int, int]]]) -> dict[Block, int]:
        blocks = self.graph.blocks
        effects: dict[Block, tuple[int, int]] = {}
        for block, steps in events.items():
            sets = clears = 0
            for _, more, fewer in steps:
                sets = sets & ~fewer | more
                clears |= fewer
            effects[block] = sets, ~clears
        states = dict.fromkeys(blocks, 0)
        again = True
        while again:
            again = False
            self.graph.steps += len(blocks)
            self.graph.charge(self.graph.body.value.span)
            for block in blocks:
                state = states[block]
                if block in effects:
                    sets, keeps = effects[block]
                    state = state & keeps | sets
                for successor in block.successors:
                    joined = states[successor] | state
                    if joined != states[successor]:
                        states[successor] = joined
                        again = again or successor.start <= block.start
        return states

    # Uses of what may be empty

    def _check(self, access: Access, state: int) -> None:
        place, kind = access.place, access.kind
        assigned = self._assigned.get(place.local)
        if assigned and not state & assigned:
            self.before_assignment.add(access)
        if not state & self._covered[place.local.place]:
            return
        if kind in _NEEDS_WHOLE:
            self._require(access, place, state, whole=True)
        elif kind == "length":
            self._require(access, place, state, whole=False)
        elif kind == "assign":
            self._check_assignment(access, state)

    def _require(self, access: Access, place: Place, state: int, whole: bool) -> None:
        closest = place
        while closest not in self._bit:
            closest = closest.base
        if state & self._bit[closest]:
            self._report(access, place, closest)
        elif whole:
            for root in _move_paths(place, self.graph) if place.projection == "subslice" else (place,):
                if state & self._covered.get(root, 0):
                    self._report(access, place, next(p for p in _parts(root) if state & self._bit.get(p, 0)))
                    return

    def _check_assignment(self, access: Access, state: int) -> None:
        """A part can be assigned only when there is a whole for it to be part of."""
        for part in reversed(access.place.path):
            base = part.base
            if part.projection == "deref" or (part.projection == "field" and self.facts.has_destructor(base.ty)):
                self._require(access, base, state, whole=part.projection == "field")
                return
            if part.projection == "field":
                empty = next((p for p in (base.local.place, *base.path) if state & self._bit.get(p, 0)), None)
                refills = base.is_union and any(base in paths for paths in self._moved.values())
                if empty and not refills:
                    self._report(access, base, empty)
                    return

    def _report(self, access: Access, used: Place, empty: Place) -> None:
        if len(self._after_move) >= MOST_ERRORS:
            return
        moves = self._moves_reaching(access, empty)
        if moves:
            earlier = self._after_move.get(moves)
            if earlier is None or not used.is_prefix_of(earlier[0]):
                self._after_move[moves] = used, use_after_move(access, used, moves, self.graph)
        elif used.local not in self._uninitialised:
            self._uninitialised.add(used.local)
            self.errors.append(use_before_assignment(access, access in self.before_assignment))

    def _moves_reaching(self, access: Access, empty: Place) -> tuple[Access, ...]:
        """The moves that leave `empty` without a value. Those of an earlier round count only if nothing else does."""
        changes = [
            use
            for use in empty.local.uses
            if any(path.is_prefix_of(empty) for path in self._moved.get(use, ()))
            or (use.kind in (*WRITES, "declare") and use.place.is_prefix_of(empty))
        ]
        self.graph.steps += len(empty.local.uses)
        between = self.graph.reaching([access.point], [use.point for use in changes])
        self.graph.charge(access.span)
        last = [use for use in changes if use.point + 1 in between]
        moves = [use for use in last if use.kind == "move"]
        forward = [use for use in moves if use.point < access.point]
        return tuple(forward if forward or any(use.kind == "declare" for use in last) else moves)

    # Moves that are never allowed

    def _obstacle(self, place: Place) -> Place | None:
        """The first part on the way to `place` that cannot be left empty."""
        if place.local.kind == "static":
            return place.local.place
        for part in place.path:
            ty = part.base.ty
            if type(ty) in (Ref, Ptr, Slice) or part.projection == "index":
                return part
            if part.projection == "field" and self.facts.has_destructor(ty):
                return part
        return None

    def _refuse(self, access: Access) -> bool:
        place = access.place
        if place.path and not self.facts.is_sized(place.ty):
            self.errors.append(unsized_move(access))
        obstacle = self._obstacle(place)
        span = access.origin or access.site
        if obstacle and span not in self._refused:
            self._refused.add(span)
            self.errors.append(forbidden_move(access, obstacle, self.graph))
        return obstacle is not None


def _in_order(access: Access) -> tuple[int, bool]:
    return access.point, access.kind in WRITES


def _move_paths(place: Place, graph: Graph) -> list[Place]:
    """What moving `place` empties: a union as a whole, and a part of an array element by element."""
    for part in place.path:
        if part.base.is_union:
            return [part.base]
    array = place.parent.ty if place.parent else None
    if place.projection != "subslice" or type(array) is not Array:
        return [place]
    start, end = place.key
    graph.steps += (end - start) * 100
    graph.charge(place.local.span)
    length = getattr(array.length, "value", end)
    return [place.base.part("constant_index", (offset, False, length), array.element) for offset in range(start, end)]


def _parts(place: Place) -> Iterator[Place]:
    yield place
    for child in place.children.values():
        yield from _parts(child)
