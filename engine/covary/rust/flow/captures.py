"""Closures: taking their captures where they are made, and reaching them from inside.

```rust
let mut n = 0;
let mut count = || n += 1;  // here: a `&mut n` goes into the closure
                            // in the closure's own graph: `n` is `*(*environment).0`
```
"""

from __future__ import annotations

from typing import TYPE_CHECKING

from covary.rust import typed
from covary.rust.flow.graph import Local, Place
from covary.rust.types.ty import ERASED, Closure, Coroutine, Ref

if TYPE_CHECKING:
    from covary.rust.flow.access import AccessKind
    from covary.rust.flow.lowering import Lowering


def bind_environment(lowering: Lowering, closure: typed.Closure) -> None:
    ty = closure.ty
    assert isinstance(ty, (Closure, Coroutine))
    by_reference = closure.kind in ("Fn", "FnMut")
    local = Local("environment", Ref(ERASED, ty, closure.kind == "FnMut") if by_reference else ty, closure.head)
    lowering.graph.environment = local
    lowering.schedule(local, lowering.scopes[0])
    lowering.emit([], closure.head, destination=local.place)
    fields = local.place.part("deref", None, ty) if by_reference else local.place
    outer = [lowering.place(capture.place) for capture in closure.captures]
    for index, (capture, original) in enumerate(zip(closure.captures, outer, strict=True)):
        place = fields.part("field", (None, index), capture.ty)
        if capture.mode != "value":
            place = place.part("deref", None, original.ty)
        place.capture = capture
        lowering.captured[original] = place


def lower_closure(lowering: Lowering, destination: Place | None, node: typed.Closure) -> None:
    captured = [root_variable(capture.place) for capture in node.captures]
    for matched in lowering.closures[node].matched_outside:
        note_match(lowering, matched)
        span = node.head if root_variable(matched) in captured else matched.span
        lowering.touch("fake_read", lowering.place(matched), span)
    operands = []
    for capture in node.captures:
        place = lowering.place(capture.place)
        holder = lowering.holder(capture.ty, node.head)
        if capture.mode == "value":
            access = lowering.read(holder, place, node.head)
        else:
            unique = capture.mode == "unique" or not _root_is_mutable(place)
            exclusive: AccessKind = "unique_borrow" if unique else "mut_borrow"
            kind = "shared_borrow" if capture.mode == "shared" else exclusive
            access = lowering.borrow(holder, kind, place, capture.ty, node.head)
        access.closure, access.span = node, capture.span
        operands.append(holder)
    lowering.compute(destination, node, operands)


def note_match(lowering: Lowering, node: typed.Expr) -> None:
    """What a closure matches on must be whole when the closure is made, even if it captures none of it."""
    variable = root_variable(node)
    if variable and (variable not in lowering.variables or lowering.variables[variable].local.kind == "outer"):
        lowering.graph.matched_outside.append(node)


def _root_is_mutable(place: Place) -> bool:
    capture = next((part.capture for part in place.path if part.capture), None)
    return capture_is_mutable(capture) if capture else place.local.mutable


def root_variable(node: typed.Expr) -> typed.Local | None:
    """The variable that `node` reaches through fields and built-in dereferences alone."""
    while isinstance(node, (typed.Field, typed.Deref)):
        node = node.operand
    return node.local if type(node) is typed.LocalRef else None


def capture_is_mutable(capture: typed.Capture) -> bool:
    """Whether the closure may write to what it captured. Through a reference, taking the capture has settled that."""
    node = capture.place
    while isinstance(node, (typed.Field, typed.Deref)):
        if type(node) is typed.Deref and type(node.operand.ty) is Ref:
            return True
        node = node.operand
    assert type(node) is typed.LocalRef
    return node.local.mutable
