"""The auto traits and the size of a future, which follow from what it holds."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from typing import TYPE_CHECKING, Any

from covary.limits import SOLVER_DEPTH, Unsupported
from covary.messages import Text
from covary.report import Label
from covary.rust import typed
from covary.rust.infer import infer_body
from covary.rust.infer.bodies import hidden_type
from covary.rust.items.suspension import Suspension
from covary.rust.traits.solver import Solver
from covary.rust.types.fold import erase, walk, within
from covary.rust.types.ty import (
    HAS_ALIAS,
    HAS_CLOSURE,
    HAS_OPAQUE,
    HAS_PARAM,
    UNIT,
    Adt,
    Array,
    Closure,
    Coroutine,
    Opaque,
    OpaqueInfo,
    Projection,
    Ref,
    Term,
    TraitPred,
    Tuple,
    Ty,
)

if TYPE_CHECKING:
    from covary.report import Span
    from covary.rust.resolve.defs import Def
    from covary.rust.traits.obligations import ParamEnv
    from covary.rust.types.context import Context


def check_sizes(cx: Context, awaiting: Iterable[Def]) -> None:
    """A future contains what it holds, so none of that may contain the future in turn."""
    bodies: dict[object, typed.Body] = {}
    futures: list[Ty] = []
    for owner in awaiting:
        pending = [(cx.signature_of(owner).output if owner.kind == "function" else UNIT, infer_body(cx, owner))]
        for ty, body in pending:
            if body and body.is_async:
                bodies[ty.head] = body
                futures += [ty] if type(ty) is not Closure else []
            pending += [(closure.ty, closure.body) for closure in body.closures] if body else []
    suspensions = {head: Suspension(cx, body) for head, body in bodies.items()}
    held = {head: [ty for ty, _ in found.certain] + found.results for head, found in suspensions.items()}
    finished: set[Term] = set()
    for future in futures:
        cycle = _find_cycle(cx, erase(future), held, finished)
        if cycle:
            # A function that only wraps the future that it is given is not to blame.
            wrappers = [ty.head for ty in cycle if type(ty) is Opaque and any(arg in cycle for arg in ty.args)]
            infos = [ty.head for ty in cycle if ty.head in held]
            infos = [info for info in infos if info not in wrappers] or infos
            span = min(info.owner.span if type(info) is OpaqueInfo else info.span for info in infos)
            message = Text(
                "this future would contain itself: put the recursive call in `Box::pin`",
                "这个 future 会包含它自身：请用 `Box::pin` 包住递归调用",
            )
            cx.error("E0733", span, message)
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
            cx.count_steps(1, start.head.span)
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


def check_auto_traits(cx: Context) -> None:
    """Settle the goals that the solver put off. One may put off more, which join the queue."""
    done = 0
    while done < len(cx.deferred_goals):
        (goal, env), span = list(cx.deferred_goals.items())[done]
        done += 1
        _check_goal(cx, goal, env, span)


def _check_goal(cx: Context, goal: TraitPred, env: ParamEnv, span: Span) -> None:
    future = goal.self_ty
    undecided = Unsupported(
        Text("whether this future is `{name}`", "判断这个 future 是否实现 `{name}`").format(name=goal.trait.name), span
    )
    body = _body_of(cx, future)
    if body is None:
        raise undecided
    held = Suspension(cx, body)
    if type(future) is Coroutine and future.info.is_async:
        # How the future holds each capture is not recorded, so both by value and by reference are allowed for.
        captures: Any = future.upvars.args[1]
        (held.possible if type(captures) is Ref else held.certain).append((captures, future.info.span))
        held.possible += [(captures.target, future.info.span)] if type(captures) is Ref else []
    elif type(future) is Coroutine:
        held.certain += [(capture, future.info.span) for capture in future.upvars.args]  # type: ignore[misc]
    # An async block that has left its function has lost track of that function's type arguments.
    out_of_place = type(future) is Coroutine and env is not cx.env_of(body.owner)
    solver = Solver(cx, env)

    def failing(candidates: list[tuple[Ty, Span]]) -> tuple[Ty, Span] | None:
        for ty, place in candidates:
            ty = within(future, ty) if type(future) is Opaque else ty
            if out_of_place and ty.flags & HAS_PARAM:
                raise undecided
            if solver.evaluate_all((TraitPred(goal.trait, (ty,)),), span) is False:
                return ty, place
        return None

    if culprit := failing(held.certain):
        message = Text(
            "this future is not `{name}`: it holds a `{ty}` while it is suspended",
            "这个 future 没有实现 `{name}`：它在挂起期间持有 `{ty}`",
        )
        label = Label(culprit[1], Text("held across an `await`", "该值跨越了 `await`"))
        cx.error(None, span, message.format(name=goal.trait.name, ty=culprit[0]), [label])
    elif failing(held.possible) or any(_calls_async_bound(ty) for ty, _ in (*held.certain, *held.possible)):
        raise undecided


def _calls_async_bound(ty: Ty) -> bool:
    """The compiler forgets the lifetimes in such a call's future, and then fails to prove much that is true."""
    return any(
        type(part) is Projection and part.item.name in ("CallRefFuture", "CallOnceFuture") and not part.item.is_local
        for part in walk(ty, HAS_ALIAS)
    )


def _body_of(cx: Context, future: Ty) -> typed.Body | None:
    if type(future) is Opaque:
        owner = future.info.owner
        return infer_body(cx, owner) if owner.is_local else None
    bodies = [infer_body(cx, owner) for owner in cx.crate.definitions if owner.kind == "function"]
    for body in bodies:
        for closure in body.closures if body else ():
            if closure.ty.head is future.head:
                return closure.body
            bodies.append(closure.body)
    return None
