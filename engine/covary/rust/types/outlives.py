"""When a type outlives a region, and which such facts an item may assume."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from typing import TYPE_CHECKING, Any

from covary.rust.types.fold import (
    awaited,
    escaping_regions,
    fold,
    liberate,
    mentions_object_self,
    replace,
    substitute,
    walk,
)
from covary.rust.types.structure import fields
from covary.rust.types.ty import (
    ERASED,
    HAS_ALIAS,
    HAS_BOUND,
    HAS_ERROR,
    HAS_OPAQUE,
    HAS_PARAM,
    HAS_VAR,
    STATIC,
    UNIT,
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
    Ty,
    Var,
)
from covary.rust.types.variance import generic_types_within
from covary.rust.types.wellformed import outlives_conditions, own_conditions

if TYPE_CHECKING:
    from covary.rust.resolve.defs import Def
    from covary.rust.types.context import Context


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
    table = cx.tables[inferred]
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
    cx: Context, definition: Def, growing: dict[Def, Any], settled: dict[Def, Any]
) -> Iterator[tuple[Term, Region]]:
    for field in fields(definition):
        for part in walk(cx.type_of(field), HAS_PARAM):
            needed: Any = ()
            if type(part) is Adt and part.definition.is_local and part.definition.kind != "trait":
                declared = [clause for clause, _ in cx.clauses_of(part.definition)]
                known = growing.get(part.definition) or settled.get(part.definition, ())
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


class Assumptions:
    """What `owner` may assume about lifetimes: its where-clauses, and that the types it is handed are well formed.

    With `in_header`, its signature is being checked, which may assume only what is left of those once normalised.
    """

    def __init__(self, cx: Context, owner: Def, env: Any = None, implied: bool = True, in_header: bool = False) -> None:
        self.cx = cx
        self.env = env or cx.env_of(owner)
        self.span = owner.span
        self.region_pairs: list[tuple[Region, Region]] = []
        self._type_bounds: list[Outlives] = []
        self._reach: dict[Region, set[Region]] = {}
        for predicate in self.env.predicates:
            if type(predicate) is Outlives:
                self._assume(predicate)
        if implied:
            # An impl is chosen by its normalised header, so nobody proves what normalising drops.
            for ty in _header_types(cx, owner):
                self.assume_well_formed(self._normalized(ty) if ty.flags & HAS_ALIAS else ty)
            for ty in _signature_types(cx, owner, in_header):
                self.assume_well_formed(self._normalized(ty) if in_header and ty.flags & HAS_ALIAS else ty)

    def assume_well_formed(self, ty: Term) -> None:
        forms = [ty]
        if ty.flags & HAS_ALIAS:
            # A trait promises nothing of the type that an impl puts behind its `impl Trait`.
            forms.append(self._normalized(fold(ty, HAS_OPAQUE, _unit_if_in_trait)))
        for form in forms:
            for condition in outlives_conditions(self.cx, form) if form.flags else ():
                self._assume(self._normalized(condition) if condition.flags & HAS_ALIAS else condition)

    def _normalized(self, term: Any) -> Any:
        from covary.rust.traits.solver import Solver

        solver = Solver(self.cx, self.env)
        normal = solver.normalize(term, self.span)
        solver.solve()
        normal = solver.resolve(normal)
        return term if normal.flags & HAS_VAR else normal

    def _assume(self, predicate: Outlives) -> None:
        shorter = STATIC if predicate.shorter in predicate.bound else predicate.shorter
        if predicate.bound and type(predicate.longer) in (Projection, Opaque):
            self._type_bounds.append(predicate)
            return
        if predicate.shorter in predicate.bound and type(predicate.longer) is not Param:
            return  # The compiler draws nothing about `T` from `for<'a> &'a T: 'a`.
        for part in components(predicate.longer, True):
            if not isinstance(part, Region):
                self._type_bounds.append(Outlives(part, shorter))
            elif part is not shorter and (part, shorter) not in self.region_pairs:
                self.region_pairs.append((part, shorter))
                self._reach.clear()

    def outlives(self, longer: Region, shorter: Region) -> bool:
        if longer is shorter or longer is STATIC or (longer.flags | shorter.flags) & HAS_ERROR:
            return True
        if longer not in self._reach:
            queue = [longer]
            for region in queue:
                queue += [below for above, below in self.region_pairs if above is region and below not in queue]
            self._reach[longer] = set(queue)
        return shorter in self._reach[longer] or STATIC in self._reach[longer]

    def declared_bounds(self, ty: Ty, same: Callable[[Region, Region], bool] | None = None) -> list[Region]:
        """The regions that a parameter or alias is said to outlive. `same` tells when two regions in aliases agree."""
        found = []
        for bound in self._type_bounds:
            mapping: dict[Any, Term] = {}
            if _matches(bound.longer, ty, mapping, same):
                shorter = replace(bound.shorter, mapping)
                found.append(STATIC if type(shorter) is BoundRegion else shorter)
        if isinstance(ty, Projection | Opaque):
            for predicate in self.cx.bounds_of(ty):
                if type(predicate) is Outlives and predicate.longer == ty:
                    found.append(STATIC if type(predicate.shorter) is BoundRegion else predicate.shorter)
        return found

    def type_outlives(
        self, ty: Term, holds: Callable[[Region], bool], same: Callable[[Region, Region], bool] | None = None
    ) -> bool:
        """Whether `ty` outlives a target; `holds(region)` tells whether a region does."""
        for part in components(ty):
            if isinstance(part, Region):
                proved = bool(part.flags & HAS_ERROR) or holds(part)
            else:
                assert isinstance(part, Ty)
                proved = any(bound is STATIC or holds(bound) for bound in self.declared_bounds(part, same)) or (
                    type(part) is not Param and all(self.type_outlives(arg, holds, same) for arg in part.args)
                )
            if not proved:
                return False
        return True


def _unit_if_in_trait(part: Term) -> Ty | None:
    return UNIT if type(part) is Opaque and part.info.in_trait else None


def _matches(pattern: Term, term: Term, mapping: dict[Any, Term], same: Callable[[Any, Any], bool] | None) -> bool:
    if type(pattern) is BoundRegion:
        mapping.setdefault(pattern, term)
        return True
    if isinstance(pattern, Region):
        return pattern is term or same is None or same(pattern, term)
    if not pattern.args:
        return pattern == term
    alike = type(pattern) is type(term) and pattern.head == term.head and len(pattern.args) == len(term.args)
    return alike and all(_matches(a, b, mapping, same) for a, b in zip(pattern.args, term.args, strict=True))


def implied_types(cx: Context, owner: Def) -> list[Term]:
    """The types whose well-formedness is for the users of `owner` to prove."""
    return [*_header_types(cx, owner), *_signature_types(cx, owner)]


def _header_types(cx: Context, owner: Def) -> tuple[Term, ...]:
    impl = owner if owner.kind == "impl" else owner.parent
    if impl is None or impl.kind != "impl":
        return ()
    header = cx.trait_ref_of(impl)
    return header.args if header else (cx.type_of(impl),)


def _signature_types(cx: Context, owner: Def, in_header: bool = False) -> tuple[Term, ...]:
    if owner.kind != "function":
        return ()
    signature = liberate(cx.signature_of(owner))
    return (*signature.args, awaited(signature.output)) if owner.node.is_async and not in_header else signature.args
