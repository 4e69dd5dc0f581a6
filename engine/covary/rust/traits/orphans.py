"""Which crate may write an impl: the orphan rule, and what it lets a crate take for certain."""

from __future__ import annotations

from typing import Any

from covary.rust import library
from covary.rust.types.ty import ERROR, Adt, Dyn, Param, Ref, Term, TraitPred, Ty, Var


def uncovered(ty: Any) -> Term:
    """`ty` without the fundamental types (`&`, `&mut`, `Box`, `Pin`) around it, which hide nothing."""
    while True:
        if type(ty) is Ref:
            ty = ty.target
        elif type(ty) is Adt and ty.args and library.facts(ty.definition).fundamental:
            ty = ty.args[0]
        else:
            return ty  # type: ignore[no-any-return]


def is_local_type(ty: Term) -> bool:
    ty = uncovered(ty)
    if type(ty) is Dyn:
        return ty.principal is not None and ty.principal.trait.is_local
    return ty is ERROR or (type(ty) is Adt and ty.definition.is_local)


def orphan(header: TraitPred) -> Param | bool:
    """Why this crate may not write the impl: a parameter before any local type, or `True` for no local type."""
    if header.trait.is_local:
        return False
    for arg in header.args:
        inner = uncovered(arg)
        if is_local_type(inner):
            return False
        if type(inner) is Param and not inner.const_type:
            return inner
    return True


def may_be_implemented_elsewhere(goal: TraitPred) -> bool:
    """Whether a crate that uses this one, or a later version of the library, could make `goal` true."""
    types = [uncovered(arg) for arg in goal.args if isinstance(arg, Ty)]
    if any(type(ty) is Var and ty.kind == "type" for ty in types):
        return True
    fundamental = not goal.trait.is_local and goal.trait.name in ("Sized", "Fn", "FnMut", "FnOnce")
    return not (goal.trait.is_local or fundamental or any(map(is_local_type, types)))
