"""Whether dropping a value of a type may run code."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from covary.limits import SOLVER_DEPTH
from covary.rust import library
from covary.rust.traits.solver import Solver
from covary.rust.types.fold import erase
from covary.rust.types.ty import (
    Adt,
    Array,
    Closure,
    Const,
    Coroutine,
    Dyn,
    Opaque,
    Param,
    Projection,
    Slice,
    Term,
    Tuple,
    Ty,
    Var,
)

if TYPE_CHECKING:
    from covary.rust.traits.obligations import ParamEnv
    from covary.rust.types.context import Context


def needs_drop(cx: Context, ty: Ty, env: ParamEnv | None = None) -> bool:
    """With `env`, a parameter that is known to be `Copy` runs none."""
    seen: set[Term] = set()
    stack: list[tuple[Any, int]] = [(ty, 0)]
    while stack:
        part, depth = stack.pop()
        while type(part) is Var and part.value:
            part = part.value
        kind = type(part)
        inner: Any = ()
        if kind is Dyn or kind is Coroutine:
            return True
        if kind is Param or kind is Projection or kind is Opaque:
            if env is None:
                return True
            solver = Solver(cx, env)
            normal = solver.resolve(solver.normalize(part, cx.crate.root.span))
            if normal != part:
                inner = (normal,)
            elif not solver.is_copy(part):
                return True
        elif kind is Adt:
            inner = _dropped_fields(cx, part)
            if inner is None:
                return True
        elif kind is Tuple or kind is Slice:
            inner = part.args
        elif kind is Array and part.length != Const(0):
            inner = (part.element,)
        elif kind is Closure:
            inner = (part.upvars,)
        SOLVER_DEPTH.enforce(depth)
        for field in map(erase, inner):
            if field not in seen:
                seen.add(field)
                stack.append((field, depth + (kind is Adt and bool(part.args))))
    return False


def _dropped_fields(cx: Context, ty: Adt) -> list[Term] | list[Ty] | None:
    """`None` when dropping the type always runs code."""
    definition = ty.definition
    if definition.is_local:
        return None if cx.has_drop_impl(definition) else [] if definition.kind == "union" else cx.all_field_types(ty)
    fact = library.facts(definition).needs_drop
    return None if fact is True else [ty.args[index] for index in fact or ()]
