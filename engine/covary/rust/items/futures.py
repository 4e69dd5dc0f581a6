"""The auto traits of a future, which follow from what it holds."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from covary.limits import LimitExceeded, Unsupported
from covary.report import Label
from covary.rust import typed
from covary.rust.infer import infer_body
from covary.rust.items.suspension import bodies_within, suspension_of
from covary.rust.traits.environment import env_of
from covary.rust.traits.leakage import leakage
from covary.rust.traits.solver import Solver
from covary.rust.types.fold import map_free_regions, substitute, walk, within
from covary.rust.types.ty import (
    ERASED,
    HAS_ALIAS,
    HAS_ERASED,
    HAS_PARAM,
    STATIC,
    BoundRegion,
    Closure,
    Coroutine,
    Opaque,
    Projection,
    Ref,
    TraitPred,
    Tuple,
    Ty,
)
from covary.rust.wording import items as say

if TYPE_CHECKING:
    from covary.report import Span
    from covary.rust.syntax.defs import Def
    from covary.rust.traits.obligations import ParamEnv
    from covary.rust.types.context import Context
    from covary.rust.wording.message import Message


def check_auto_traits(cx: Context) -> None:
    """Settle the goals that the solver put off. One may put off more, which join the queue."""
    deferred, revealed = leakage(cx)
    done, undecided, direct = 0, None, set(revealed)
    failed: set[Span] = set()
    while done < len(deferred):
        (goal, env, asker, forgotten), span = list(deferred.items())[done]
        done += 1
        try:
            if span not in failed and not _check_goal(cx, goal, env, asker, forgotten, span):
                failed.add(span)
        except LimitExceeded:
            raise
        except Unsupported as stop:
            undecided = undecided or stop
    _check_circularity(cx, direct)
    if undecided:
        raise undecided


def _check_circularity(cx: Context, direct: set[tuple[Def, Def]]) -> None:
    """What a function returns is known only once it is checked, so its check cannot ask for that type's auto traits."""
    revealed = leakage(cx).revealed
    asked: dict[Def, list[Def]] = {}
    for source, target in revealed:
        asked.setdefault(source, []).append(target)
    finished: set[Def] = set()
    for start, owners in asked.items():
        path = {} if start in finished else {start: iter(owners)}
        while path:
            asker = next(reversed(path))
            owner = next(path[asker], None)
            if owner is None:
                finished.add(path.popitem()[0])
            elif owner in path:
                is_own = asker is owner and (asker, owner) in direct
                message = say.AUTO_TRAIT_OF_OWN_RESULT if is_own else say.AUTO_TRAIT_CYCLE
                if revealed[asker, owner] < asker.required_body.span:
                    message = say.AUTO_TRAIT_CYCLE_IN_SIGNATURE  # Which a trait prescribes.
                cx.error(revealed[asker, owner], message, name=owner.name)
            elif owner not in finished:
                path[owner] = iter(asked.get(owner, ()))


def _check_goal(cx: Context, goal: TraitPred, env: ParamEnv, asker: Def | None, forgotten: bool, span: Span) -> bool:
    """With `forgotten`, the future is held by another, which knows nothing of the lifetimes in its type."""
    future = goal.self_ty
    undecided = Unsupported(say.AUTO_TRAIT_OF_FUTURE.format(name=goal.trait.name), span)
    body, closure = _body_of(cx, future)
    if body is None:
        raise undecided
    held = suspension_of(cx, body, closure).held()
    given = [(parameter.ty, parameter.span) for parameter in body.parameters]
    doubtful: list[Any] = []
    if type(future) is Coroutine and future.info.is_async:
        # The call of an async closure does not record its function's type arguments, nor how it holds each capture.
        if env is not env_of(cx, body.owner) and any(ty.flags & HAS_PARAM for ty, _ in held + given):
            raise undecided
        captures: Any = future.upvars.args[1]
        doubtful = [captures, captures.target] if type(captures) is Ref else []
        given += [] if doubtful else [(captures, future.info.span)]
    captured: Any = future.upvars.args if type(future) is Coroutine and not future.info.is_async else ()
    parts = [(_in_terms_of(future, ty), place) for ty, place in given + held]
    # The compiler blames the future, with no code, only for a type that its body has in that very form.
    coded = {
        part for (part, _), (ty, _) in zip(parts, given + held, strict=True) if part != ty and str(part) != str(ty)
    }
    parts += [(ty, future.head.span) for ty in captured]
    solver = Solver(cx, env)
    solver.asker = asker

    def fails(ty: Ty) -> bool:
        return solver.evaluate_all((TraitPred(goal.trait, (ty,)),), span) is False

    def report(message: Message, ty: Ty, place: Span) -> bool:
        if message is say.FUTURE_HOLDS and (ty in coded or type(ty) is Tuple):
            message = say.FUTURE_HOLDS_BY_BOUND
        cx.error(span, message, Label(place, say.HELD_ACROSS_AWAIT), name=goal.trait.name, ty=ty)
        return False

    for ty, place in parts:
        if fails(ty):
            return report(say.FUTURE_HOLDS, ty, place)
    if any(map(fails, doubtful)) or any(_borrows_short_callee(ty) for ty, _ in parts):
        raise undecided
    # Lifetimes that are not forgotten are known to the borrow checker alone, so they get the benefit of the doubt.
    assumed = future if forgotten else map_free_regions(future, lambda _: STATIC)
    for ty, place in held:
        if _for_any_lifetimes(cx, goal.trait, _in_terms_of(assumed, ty), env, span) is False:
            return report(say.FUTURE_DEPENDS_ON_LIFETIMES, _in_terms_of(future, ty), place)
    for ty, _ in parts:
        if not _for_any_lifetimes(cx, goal.trait, ty, env, span, forgotten):
            raise undecided
    return True


def _in_terms_of(future: Ty, ty: Ty) -> Ty:
    """A type of the future's body, with the arguments of its function put in."""
    if type(future) is Opaque:
        return within(future, ty)
    return substitute(ty, future.parent.args) if type(future) is Coroutine and future.parent.args else ty


def _for_any_lifetimes(cx: Context, trait: Def, ty: Ty, env: ParamEnv, span: Span, inward: bool = True) -> bool | None:
    """Whether `ty` has the trait when each erased lifetime is any at all. `inward`: in the futures within it too."""
    if not ty.flags & HAS_ERASED:
        return True
    solver = Solver(cx, env, regions=True)
    deferred = leakage(cx).deferred
    mark, before = solver.snapshot(), len(deferred)
    solver.enter_universe()
    arbitrary = map_free_regions(ty, lambda region: solver.placeholder(BoundRegion()) if region is ERASED else region)
    solver.require(TraitPred(trait, (arbitrary,)), span)
    failures = solver.solve()
    while not inward and len(deferred) > before:
        deferred.popitem()
    if failures:
        return None
    if solver.leaks_since(mark):
        return False
    return None if solver.type_outlives else True


def _borrows_short_callee(ty: Ty) -> bool:
    """A call through `AsyncFn` borrows the callee for a forgotten lifetime, which only a `'static` one outlives."""
    calls = (part for part in walk(ty, HAS_ALIAS) if type(part) is Projection and not part.item.is_local)
    callees = (call.args[0] for call in calls if call.item.name == "CallRefFuture")
    return any((c.upvars if type(c) is Closure else c).flags & (HAS_ERASED | HAS_PARAM) for c in callees)


def _body_of(cx: Context, future: Ty) -> tuple[typed.Body | None, typed.Closure | None]:
    if type(future) is Opaque:
        owner = future.info.owner
        return infer_body(cx, owner) if owner.is_local else None, None
    for owner in cx.crate.definitions:
        for body, closure in bodies_within(infer_body(cx, owner) if owner.kind == "function" else None):
            if closure and closure.ty.head is future.head:
                return body, closure
    return None, None
