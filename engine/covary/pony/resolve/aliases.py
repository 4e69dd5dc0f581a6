"""An alias may recur through type arguments, provided that some union offers a way out."""

from collections.abc import Iterator

from covary.pony.limits import SUBTYPING_WORK
from covary.pony.problems import Stage
from covary.pony.resolve.scopes import Unit
from covary.pony.types.model import Arrow, Entity, Group, Nominal, Type, is_group
from covary.pony.wording import declarations as say


def _within(found: Type | None) -> Iterator[Type]:
    waiting = [found] if found else []
    while waiting:
        part = waiting.pop()
        yield part
        if isinstance(part, Arrow):
            waiting.append(part.target)
        elif isinstance(part, Nominal | Group):
            waiting += part[1]


def _aliases_in(found: Type | None) -> list[Entity]:
    return [part.entity for part in _within(found) if isinstance(part, Nominal) and part.entity.kind == "type"]


def check_recursion(aliases: list[Entity], unit: Unit) -> None:
    edges = {alias: _aliases_in(alias.after_is) for alias in aliases}
    reach: dict[Entity, set[Entity]] = {}
    work = 0
    for alias in aliases:
        seen = reach[alias] = set()
        waiting = list(edges[alias])
        while waiting:
            work += 1
            if (other := waiting.pop()) not in seen:
                seen.add(other)
                waiting += edges.get(other, ())
        SUBTYPING_WORK.enforce(work)
    judged: set[Entity] = set()
    for alias in aliases:
        cycle = {other for other in reach[alias] if alias in reach.get(other, ())}
        if cycle and alias not in judged:
            judged |= cycle
            unions = [part for other in reach[alias] for part in _within(other.after_is) if is_group(part, "|")]
            ways_out = (member for union in unions if isinstance(union, Group) for member in union.members)
            if not any(cycle.isdisjoint(_aliases_in(member)) for member in ways_out):
                for member in filter(cycle.__contains__, aliases):
                    unit.problems.add(Stage.ALIASES, unit.places[member], say.ALIAS_WITHOUT_BASE, name=member.name)
