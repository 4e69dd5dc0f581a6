"""What one access means for one loan, wherever control may be: rustc's `places_conflict`.

```rust
let r = &mut p.x;
p.y = 1;    // another field: no conflict
f(&p);      // reads all of `p`, and so *invalidates* the loan of `p.x`: an error if `r` is used later

let r = &mut *q;
q = other;  // *kills* the loan of `*q`: from here on, `*q` is another place
```
"""

from __future__ import annotations

from typing import TYPE_CHECKING

from covary.rust.flow.access import kinds
from covary.rust.flow.graph import Access
from covary.rust.types.ty import Ref, Slice

if TYPE_CHECKING:
    from covary.rust.flow.access import AccessKind
    from covary.rust.flow.facts import TypeFacts
    from covary.rust.flow.graph import Graph, Place

_READS = kinds("copy", "shared_borrow", "raw_const", "discriminant", "length")
_CHANGES = kinds("drop", "assign", "mut_borrow", "unique_borrow", "raw_mut", "activate")
_TAKES_AWAY = kinds("move", "storage_dead")
_ANY_USE = kinds(*_READS, *_CHANGES, *_TAKES_AWAY, "reserve")
_OVERWRITES = kinds("assign", "initialise", "storage_dead")

# The kinds of access that each kind of loan forbids.
FORBIDS: dict[AccessKind, frozenset[AccessKind]] = {
    "fake_borrow": _CHANGES,
    "shared_borrow": _CHANGES | _TAKES_AWAY,
    "mut_borrow": _ANY_USE,
    "unique_borrow": _ANY_USE,
    "reserve": _ANY_USE,
}


def invalidates(access: Access, borrow: Access, graph: Graph, facts: TypeFacts) -> bool:
    """Whether `access` is an error while the loan that `borrow` made is in force."""
    if access.place.local is not borrow.place.local or access.kind not in FORBIDS[borrow.kind]:
        return False
    if borrow.kind == "reserve" and (
        access is borrow.partner or (access.kind in _READS and _is_before_activation(access, borrow, graph))
    ):
        return False
    borrowed, accessed = borrow.place.path, access.place.path
    for lent, touched in zip(borrowed, accessed, strict=False):
        if lent.key != touched.key or lent.projection != touched.projection:
            if lent.projection == "field":
                return lent.base.is_union
            if not _elements_overlap(lent, touched):
                return False
    if len(borrowed) < len(accessed):
        return borrow.kind != "fake_borrow"
    return _reaches(access, borrowed[len(accessed) :], facts)


def kills(access: Access, borrowed: Place) -> bool:
    """Whether the way to `borrowed` is overwritten. Which element an index overwrites is not known."""
    return (
        access.kind in _OVERWRITES
        and (access.place.is_prefix_of(borrowed) or borrowed.is_prefix_of(access.place))
        and not any(part.projection == "index" for part in access.place.path[: len(borrowed.path)])
    )


def invalidation_at_exit(borrow: Access, graph: Graph, facts: TypeFacts) -> Access | None:
    """The end of the borrowed local, which the graph may lack: in a body that never returns, only a panic ends it."""
    local, span = borrow.place.local, graph.body.value.span
    end = Access("storage_dead", local.place, span._replace(line=span.end_line, column=max(1, span.end_column - 1)))
    end.point = len(graph.statements) - 1
    return end if local.borrowed and invalidates(end, borrow, graph, facts) else None


def _is_before_activation(access: Access, reservation: Access, graph: Graph) -> bool:
    """Until it is activated, a two-phase borrow tolerates reads."""
    statements, activation = graph.statements, reservation.partner
    order = statements[access.point].order
    activated = activation is not None and activation.point >= 0 and statements[activation.point].order < order
    return statements[reservation.point].order < order and not activated


def _reaches(access: Access, deeper: tuple[Place, ...], facts: TypeFacts) -> bool:
    """Whether `access` affects what lies `deeper` than its own place. rustc calls one that does not *shallow*."""
    if access.kind == "length":
        return not deeper
    if access.kind in ("assign", "discriminant"):
        return not any(part.projection == "deref" for part in deeper)
    if access.kind in ("storage_dead", "drop"):
        # Dropping a reference leaves its target alone, but a destructor may reach all that its value can.
        for part in deeper:
            if part.projection == "deref" and type(part.base.ty) is Ref:
                return False
            if part.projection == "field" and facts.has_destructor(part.base.ty):
                break
    return True


def _elements_overlap(a: Place, b: Place) -> bool:
    """Whether two different projections into one array or slice may name the same element."""
    if "index" in (a.projection, b.projection):
        return True
    if a.projection == "subslice":
        a, b = b, a
    in_slice = type(a.base.ty) is Slice
    if a.projection == "subslice":
        return in_slice or max(a.key[0], b.key[0]) < min(a.key[1], b.key[1])
    offset, from_end, least = a.key
    if b.projection == "subslice":
        start, end = b.key
        return bool(offset > end if from_end else offset >= start and (in_slice or offset < end))
    if from_end == b.key[1]:
        return bool(offset == b.key[0])
    return bool(offset + b.key[0] >= max(least, b.key[2]))
