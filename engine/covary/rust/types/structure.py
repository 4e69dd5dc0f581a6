"""What follows from the fields of a type. The library hides its fields, and states these facts instead."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from covary.limits import SOLVER_DEPTH
from covary.rust import library
from covary.rust.types.fold import erase, substitute
from covary.rust.types.ty import (
    STR,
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
    from covary.rust.resolve.defs import Def
    from covary.rust.traits.obligations import ParamEnv
    from covary.rust.types.context import Context


def fields(definition: Def) -> list[Def]:
    if definition.kind == "enum":
        return [field for variant in definition.members for field in variant.members]
    return [] if definition.kind == "trait" else definition.members


def unsized_tail(cx: Context, definition: Def) -> Ty | None:
    if definition.kind != "struct":
        return None
    if not definition.is_local:
        index = library.facts(definition).sized_by
        param: Any = STR if index is False else None if index is None else cx.generics_of(definition).params[index]
        return param  # type: ignore[no-any-return]
    seen = {definition}
    tail = cx.type_of(definition.members[-1]) if definition.members else None
    while True:
        if type(tail) is Tuple:
            tail = tail.elements[-1] if tail.elements else None
        elif type(tail) is not Adt:
            return tail if tail is STR or type(tail) in (Slice, Dyn, Param, Projection) else None
        elif tail.definition in seen or tail.definition.kind != "struct":
            return None  # A struct that ends in itself is reported as infinite.
        elif not tail.definition.is_local:
            inner = cx.unsized_tail(tail.definition)
            tail = inner and substitute(inner, tail.args)
        elif tail.args:
            # The arguments may be what is unsized, and unsizing needs to see this struct.
            return None if _ends_in(cx, tail.definition, definition) else tail
        else:
            seen.add(tail.definition)
            tail = cx.type_of(tail.definition.members[-1]) if tail.definition.members else None


def _ends_in(cx: Context, start: Def, goal: Def) -> bool:
    seen = set()
    while start is not goal and start not in seen and start.kind == "struct" and start.is_local and start.members:
        seen.add(start)
        last = cx.type_of(start.members[-1])
        if type(last) is not Adt:
            return False
        start = last.definition
    return start is goal


def needs_drop(cx: Context, ty: Ty, env: ParamEnv | None) -> bool:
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
            from covary.rust.traits.solver import Solver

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
