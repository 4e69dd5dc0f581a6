"""What every user of a generic associated type in its trait can prove of its arguments, the type must require."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING, Any

from covary.rust.traits.assumptions import Assumptions
from covary.rust.traits.environment import env_of
from covary.rust.traits.obligations import ParamEnv
from covary.rust.types.fold import awaited, liberate, walk, within
from covary.rust.types.query import query
from covary.rust.types.ty import HAS_ALIAS, HAS_OPAQUE, STATIC, BoundRegion, Opaque, Outlives, Projection, Region, Term
from covary.rust.wording import items as say

if TYPE_CHECKING:
    from covary.rust.syntax.defs import Def
    from covary.rust.types.context import Context

# The positions of two parameters, of which the first outlives the second.
_Pairs = set[tuple[int, int]]
# For each associated type, the arguments that it is given, with their positions.
_Uses = dict["Def", set[tuple[int, Term]]]


def check(cx: Context, item: Def, trait: Def) -> None:
    required = _required(cx, trait)
    params = cx.generics_of(item).params
    declared = Assumptions(cx, item)
    pairs = [(params[long], params[short]) for long, short in sorted(required.get(item, ()))]
    missing = [f"{longer}: {shorter}" for longer, shorter in pairs if not _outlives(declared, longer, shorter)]
    if missing:
        cx.error(item.extent, say.MISSING_REQUIRED_BOUND, name=item.name, bounds=", ".join(missing))


@query
def _required(cx: Context, trait: Def) -> dict[Def, _Pairs]:
    uses = {member: _uses(cx, trait, member) for member in trait.members}
    users: dict[Def, list[Def]] = {}
    for member, used in uses.items():
        for item in used:
            users.setdefault(item, []).append(member)
    required: dict[Def, _Pairs] = {}
    pending = list(users)
    while pending:
        item = pending.pop()
        proofs = [_provable(_known(cx, user, required.get(user, set())), uses[user][item]) for user in users[item]]
        common = set.intersection(*proofs)
        if common - required.setdefault(item, set()):
            # The bounds of `item` may now assume more about the types that they use.
            required[item] |= common
            pending += uses[item]
    return required


def _uses(cx: Context, trait: Def, member: Def) -> _Uses:
    terms: Sequence[Term] = ()
    if member.kind == "function":
        signature = liberate(cx.signature_of(member))
        terms = (*signature.inputs, *_with_hidden_bounds(awaited(signature.output)))
    elif member.kind == "assoc_type":
        terms = [clause for clause, _ in cx.item_clauses(member)]
    found: _Uses = {}
    for term in terms:
        for part in walk(term, HAS_ALIAS):
            if type(part) is Projection and part.item.parent is trait and part.item is not member:
                params = cx.generics_of(part.item).params
                found.setdefault(part.item, set()).update(
                    (index, arg)
                    for index, arg in enumerate(part.args)
                    if type(arg) is not BoundRegion and not getattr(params[index], "const_type", None)
                )
    return found


def _with_hidden_bounds(term: Term) -> Iterator[Term]:
    yield term
    pending, seen = [term], set()
    while pending:
        for part in walk(pending.pop(), HAS_OPAQUE):
            if type(part) is Opaque and part.info not in seen:
                seen.add(part.info)
                bounds = [within(part, bound) for bound in part.info.bounds]
                pending += bounds
                yield from bounds


def _known(cx: Context, user: Def, required: _Pairs) -> Assumptions:
    params: Any = cx.generics_of(user).params
    added = [Outlives(params[long], params[short]) for long, short in required]
    known = Assumptions(cx, user, ParamEnv((*env_of(cx, user).predicates, *added)) if added else None, implied=False)
    for ty in liberate(cx.signature_of(user)).inputs if user.kind == "function" else ():
        known.assume_well_formed(ty)
    return known


def _provable(known: Assumptions, args: set[tuple[int, Term]]) -> _Pairs:
    return {
        (long, short)
        for short, region in args
        if isinstance(region, Region) and region is not STATIC
        for long, arg in args
        if arg is not region and arg is not STATIC and _outlives(known, arg, region)
    }


def _outlives(assumptions: Assumptions, longer: Term, shorter: Any) -> bool:
    return assumptions.type_outlives(longer, lambda region: assumptions.outlives(region, shorter))
