"""The members of a type: its own, and those it takes from the traits and interfaces it provides."""

from covary.pony.types.model import Entity, Member, Method, Nominal, parts
from covary.pony.types.substitution import Substitution


def provided(entity: Entity) -> list[Nominal]:
    after_is = entity.after_is
    found = parts(after_is, "&") if after_is else ()
    return [member for member in found if isinstance(member, Nominal) and member.entity.abstract]


def member_names(entity: Entity) -> dict[str, None]:
    if entity.known_names is None:
        # Filled in place, so that a trait which provides itself ends the search.
        names = entity.known_names = dict.fromkeys(entity.declared)
        for parent in provided(entity):
            names.update(member_names(parent.entity))
        names.update(dict.fromkeys(entity.fallbacks))
    return entity.known_names


def member(entity: Entity, name: str) -> Member | None:
    found = entity.known_members.get(name)
    if found is None and name in member_names(entity):
        find = entity.declared.get(name)
        found = entity.known_members[name] = find() if find else _inherited(entity, name)
    return found


def method(entity: Entity, name: str) -> Method | None:
    found = member(entity, name)
    return found if isinstance(found, Method) else None


def offers(entity: Entity, name: str) -> list[tuple[Nominal, Method]]:
    """Each version of the method that the provided types have, in terms of `entity`."""
    found = []
    for parent in provided(entity):
        if offered := method(parent.entity, name):
            substitute = Substitution.within(parent)
            donors = tuple(map(substitute.nominal, offered.donors))
            found.append((parent, substitute.method(offered)._replace(donors=donors)))
    return found


def _inherited(entity: Entity, name: str) -> Member:
    versions = [offered for _, offered in offers(entity, name)]
    if not versions:
        return entity.fallbacks[name]()
    donors = {donor.entity: donor for offered in versions for donor in offered.donors}
    return versions[0]._replace(donors=tuple(donors.values()))
