"""Types as a reader would write them."""

from covary.pony.capabilities.forms import unique
from covary.pony.types.inheritance import method
from covary.pony.types.model import Arrow, Group, Method, Nominal, Type, Variable
from covary.pony.types.substitution import Substitution

_DEEPEST = 5
_WIDEST = 12


def show(found: Type | str, depth: int = 0) -> str:
    if isinstance(found, str):
        return found
    if depth > _DEEPEST:
        return "…"
    if isinstance(found, Group):
        separator = ", " if found.operator == "," else f" {found.operator} "
        return f"({_listed(found.members, depth, separator)})" if found.members else "_"
    if isinstance(found, Arrow):
        origin = found.origin
        return f"{origin.cap if isinstance(origin, Nominal) else show(origin)}->{show(found.target, depth)}"
    modifier = found.modifier if found.cap and unique(found.cap) else ""
    if isinstance(found, Variable):
        return f"{found.parameter.name} {found.narrowed}".rstrip() + modifier
    return f"{_name(found, depth)} {found.cap}".rstrip() + modifier


def _listed(types: tuple[Type, ...], depth: int, separator: str = ", ") -> str:
    return separator.join([show(member, depth + 1) for member in types[:_WIDEST]] + ["…"] * (len(types) > _WIDEST))


def _name(found: Nominal, depth: int) -> str:
    entity = found.entity
    if not entity.anonymous:
        return f"{entity.name}[{_listed(found.arguments, depth)}]" if found.arguments else entity.name
    only = method(entity, entity.name)
    if not only:
        return "object"
    prefix = "" if only.cap in ("box", "@") else only.cap
    return "@" * entity.bare + "{" + prefix + _shape(Substitution.within(found).method(only), depth + 1) + "}"


def _shape(signature: Method, depth: int, named: bool = False) -> str:
    parameters = ", ".join(f"{p.name}: " * named + show(p.type, depth + 1) for p in signature.parameters)
    result = "" if signature.kind != "fun" else f": {show(signature.result, depth + 1)}"
    return f"({parameters}){result.removesuffix(': None val')}{' ?' * signature.partial}"


def show_method(signature: Method) -> str:
    cap = "" if signature.kind == "be" else f" {signature.cap}"
    return f"{signature.kind}{cap} {signature.name}{_shape(signature, 0, named=True)}"
