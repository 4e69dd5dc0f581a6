"""What must hold for a type to be well formed."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

from covary.rust.types.fold import escaping_regions, substitute, walk
from covary.rust.types.ty import (
    DYN_SELF,
    HAS_BOUND,
    Adt,
    Args,
    Array,
    Closure,
    Coroutine,
    Dyn,
    FnDef,
    Opaque,
    Outlives,
    Predicate,
    Projection,
    Ref,
    Slice,
    Term,
    TraitPred,
    Tuple,
    Var,
    WellFormed,
)

if TYPE_CHECKING:
    from covary.rust.syntax.defs import Def
    from covary.rust.types.context import Context


class DynCompatible(Predicate):
    """The trait `head` can be made a trait object."""

    __slots__ = ()

    def __init__(self, trait: Def, args: Args = (), bound: tuple[()] = ()) -> None:
        self._build(trait, args)
        self.bound = bound


def conditions(cx: Context, term: Term) -> Iterator[Predicate]:
    """Those of `term` and of every type in it. One that mentions a bound lifetime waits until that is chosen."""
    stack: list[Any] = [term]
    while stack:
        part = stack.pop()
        if part.args:
            yield from own_conditions(cx, part)
            if type(part) is not Closure and type(part) is not Coroutine:
                stack += part.args
        elif type(part) is Var:
            if part.kind == "type":
                yield WellFormed(part)
        elif type(part) is Adt and part.definition.is_local:
            yield from own_conditions(cx, part)


def own_conditions(cx: Context, ty: Any) -> list[Predicate]:
    """Those of `ty` itself, given that its arguments are well formed."""
    kind = type(ty)
    found: list[Predicate]
    if kind is Ref:
        found = [Outlives(ty.target, ty.region)] if ty.target.flags else []
    elif kind is Projection or kind is FnDef or (kind is Adt and ty.head.kind != "trait"):
        found = [substitute(predicate, ty.args) for predicate in cx.predicates_of(ty.head)]
    elif kind is Slice or kind is Array:
        found = [TraitPred(cx.sized, (ty.element,))]
    elif kind is Tuple:
        found = [TraitPred(cx.sized, (element,)) for element in ty.elements[:-1]]
    elif kind is Dyn and ty.principal:
        implied = [p for p in cx.elaborate([ty.principal]) if type(p) is Outlives and p.longer is DYN_SELF]
        found = [DynCompatible(ty.principal.trait), *(Outlives(ty.region, p.shorter) for p in implied)]
    else:
        return []
    return [p for p in found if not escaping_regions(p)] if ty.flags & HAS_BOUND else found


def outlives_conditions(cx: Context, term: Term) -> Iterator[Outlives]:
    """The conditions that a function may assume of a type it is handed."""
    for part in walk(term):
        if part.args and part.flags and type(part) not in (FnDef, Opaque):
            for condition in own_conditions(cx, part):
                if type(condition) is Outlives:
                    yield condition
