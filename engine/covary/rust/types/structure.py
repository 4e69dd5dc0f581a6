"""What follows from the fields of a type. The library hides its fields, and states these facts instead."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from covary.rust import library
from covary.rust.types.fold import substitute
from covary.rust.types.ty import (
    STR,
    Adt,
    Dyn,
    Param,
    Projection,
    Slice,
    Tuple,
    Ty,
)

if TYPE_CHECKING:
    from covary.rust.syntax.defs import Def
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
