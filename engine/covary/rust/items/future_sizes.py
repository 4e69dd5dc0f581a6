"""Futures that contain themselves, and so have no size."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from typing import TYPE_CHECKING

from covary.limits import SOLVER_DEPTH
from covary.rust.infer import infer_body
from covary.rust.infer.bodies import hidden_type
from covary.rust.items.suspension import bodies_within, suspension_of
from covary.rust.types.fold import erase, within
from covary.rust.types.ty import (
    HAS_CLOSURE,
    HAS_OPAQUE,
    UNIT,
    Adt,
    Array,
    Closure,
    Coroutine,
    Opaque,
    OpaqueInfo,
    Term,
    Tuple,
    Ty,
)
from covary.rust.wording import items as say

if TYPE_CHECKING:
    from covary.rust.syntax.defs import Def
    from covary.rust.types.context import Context


def check_sizes(cx: Context, awaiting: Iterable[Def]) -> None:
    """A future contains what it holds, so none of that may contain the future in turn."""
    held: dict[object, list[Ty]] = {}
    futures: list[Ty] = []
    for owner in awaiting:
        output = cx.signature_of(owner).output if owner.kind == "function" else UNIT
        for body, closure in bodies_within(infer_body(cx, owner)):
            if body.is_async:
                ty, suspension = closure.ty if closure else output, suspension_of(cx, body, closure)
                kept = [part for part, _ in suspension.held(HAS_OPAQUE | HAS_CLOSURE)]
                held[ty.head] = [*(parameter.ty for parameter in body.parameters), *kept, *suspension.results]
                futures += [ty] if type(ty) is not Closure else []
    finished: set[Term] = set()
    for future in futures:
        cycle = _find_cycle(cx, erase(future), held, finished)
        if cycle:
            # A function that only wraps the future that it is given is not to blame.
            wrappers = [ty.head for ty in cycle if type(ty) is Opaque and any(arg in cycle for arg in ty.args)]
            infos = [ty.head for ty in cycle if ty.head in held]
            infos = [info for info in infos if info not in wrappers] or infos
            span = min(info.owner.span if type(info) is OpaqueInfo else info.span for info in infos)
            cx.error(span, say.RECURSIVE_FUTURE)
            finished.update(cycle)


def _find_cycle(cx: Context, start: Ty, held: dict[object, list[Ty]], finished: set[Term]) -> list[Term]:
    """A chain of types, each stored in the one before, that leads from a future back to it."""
    path: list[Term] = []
    entered: dict[object, list[int]] = {}
    ways: list[Iterator[Term]] = [iter([start])]
    while ways:
        ty = next(ways[-1], None)
        if ty is None:
            ways.pop()
            if path:
                finished.add(path[-1])
                entered[path.pop().head].pop()
        elif ty.flags & (HAS_OPAQUE | HAS_CLOSURE) and ty not in finished:
            earlier = entered.setdefault(ty.head, [])
            cx.budget.spend_on_solving(1, start.head.span)
            SOLVER_DEPTH.enforce(len(earlier), start.head.span)
            repeated = next((position for position in earlier if path[position] == ty), None)
            if repeated is not None and any(part.head in held for part in path[repeated:]):
                return path[repeated:]
            if repeated is None:
                earlier.append(len(path))
                path.append(ty)
                ways.append(map(erase, _stored_in(cx, ty, held)))
    return []


def _stored_in(cx: Context, ty: Term, held: dict[object, list[Ty]]) -> Sequence[Term]:
    """The types whose values lie inside a `ty`, and not behind a pointer."""
    if type(ty) is Opaque and ty.info.output:
        return [within(ty, part) for part in held.get(ty.info, ())]
    if type(ty) is Opaque:
        hidden = hidden_type(cx, ty.info)
        return [within(ty, hidden)] if hidden else []
    if type(ty) is Coroutine:
        return [ty.upvars, *held.get(ty.info, ())]
    if type(ty) is Adt and ty.definition.is_local:
        return cx.all_field_types(ty)
    return ty.args if type(ty) in (Tuple, Array) or ty.head in (cx.lang.Option, cx.lang.Result) else ()
