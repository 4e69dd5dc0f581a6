"""When a type outlives a region, and which such bounds the fields of a type imply."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

from covary.rust.types.fold import (
    escaping_regions,
    mentions_object_self,
    substitute,
    walk,
)
from covary.rust.types.query import Table
from covary.rust.types.structure import fields
from covary.rust.types.ty import (
    ERASED,
    HAS_BOUND,
    HAS_PARAM,
    STATIC,
    Adt,
    BoundRegion,
    Closure,
    Coroutine,
    Dyn,
    EarlyRegion,
    FnDef,
    Opaque,
    Outlives,
    Param,
    Projection,
    Ref,
    Region,
    Term,
    Var,
)
from covary.rust.types.variance import generic_types_within
from covary.rust.types.wellformed import own_conditions

if TYPE_CHECKING:
    from covary.rust.syntax.defs import Def
    from covary.rust.types.context import Context

_INFERRED: Table[Def, dict[Outlives, None]] = Table()


def components(term: Term, assumed: bool = False) -> list[Term]:
    """The free regions, type parameters and aliases that must each outlive a region for `term` to.

    With `assumed`, those known to if `term` does: an alias under `for<..>` need not contain its arguments.
    """
    found: list[Term] = []
    stack: list[Any] = [term]
    while stack:
        part = stack.pop()
        kind = type(part)
        if not part.flags or kind is BoundRegion or part is ERASED or part is STATIC:
            continue
        if kind is Closure:
            stack.append(part.upvars)
        elif kind is FnDef:
            stack += [arg for arg in part.args[::-1] if not isinstance(arg, Region)]
        elif kind is Var and part.value:
            stack.append(part.value)
        elif kind is Param:
            found += () if part.const_type else (part,)
        elif (
            kind is Var
            or isinstance(part, Region)
            or ((kind is Projection or kind is Opaque) and not (part.flags & HAS_BOUND and escaping_regions(part)))
        ):
            found.append(part)
        elif not (assumed and kind is Projection):
            stack += (part.upvars,) if kind is Coroutine else part.args[::-1]
    return found


def inferred(cx: Context, definition: Def) -> list[Outlives]:
    """The `T: 'a` and `'b: 'a` that the fields of a type need, which Rust adds to its definition."""
    if not any(type(param) is EarlyRegion for param in cx.generics_of(definition).params):
        return []
    table = _INFERRED.of(cx)
    if definition not in table:
        group = generic_types_within(cx, definition, table.__contains__)
        found: dict[Def, dict[Outlives, None]] = {member: {} for member in group}
        changed = True
        while changed:
            changed = False
            for member in group:
                for longer, shorter in list(_needed_by_fields(cx, member, found, table)):
                    for part in components(longer, True) if type(shorter) is EarlyRegion else ():
                        if part is not shorter and Outlives(part, shorter) not in found[member]:
                            found[member][Outlives(part, shorter)] = None
                            changed = True
        table.update(found)
    return list(table[definition])


def _needed_by_fields(
    cx: Context, definition: Def, growing: dict[Def, dict[Outlives, None]], settled: dict[Def, dict[Outlives, None]]
) -> Iterator[tuple[Term, Region]]:
    for field in fields(definition):
        for part in walk(cx.type_of(field), HAS_PARAM):
            needed: Any = ()
            if type(part) is Adt and part.definition.is_local and part.definition.kind != "trait":
                declared = [clause for clause, _ in cx.clauses_of(part.definition)]
                known = growing.get(part.definition) or settled.get(part.definition, {})
                needed = [substitute(clause, part.args) for clause in (*declared, *known) if type(clause) is Outlives]
            elif type(part) is Dyn:
                bound = part.principal
                declared = [clause for clause, _ in cx.clauses_of(bound.trait)] if bound else []
                needed = [substitute(clause, bound.args) for clause in declared if bound and type(clause) is Outlives]
                needed = [clause for clause in needed if not mentions_object_self(clause.longer)]
            elif type(part) is Ref:
                needed = [Outlives(part.target, part.region)]
            elif type(part) is Projection:
                # What a generic associated type itself asks is not taken over.
                above = cx.predicates_of(cx.trait_of_projection(part).trait)
                needed = [substitute(clause, part.args) for clause in above if type(clause) is Outlives]
            elif part.args:
                needed = own_conditions(cx, part)
            yield from ((clause.longer, clause.shorter) for clause in needed if type(clause) is Outlives)
