"""Arrow types: working them out where the capabilities are known, and bounding them where they are not."""

from collections.abc import Callable

from covary.limits import Unsupported
from covary.pony.capabilities.bounds import strongest_view, weakest_view
from covary.pony.capabilities.forms import split
from covary.pony.types.model import Arrow, Group, Nominal, Single, Type, Variable, form
from covary.pony.wording import declarations as say


def with_form(single: Single, new: str) -> Single:
    cap, modifier = split(new)
    if isinstance(single, Nominal):
        return Nominal(single.entity, single.arguments, cap, modifier)
    return Variable(single.parameter, "" if cap == single.parameter.cap else cap, modifier)


def adapted(origin: Type | str, target: Type) -> Type:
    """`origin->target`."""
    if isinstance(target, Group):
        return Group(target.operator, tuple([adapted(origin, member) for member in target.members]))
    if isinstance(origin, Arrow):
        return adapted(origin.origin, adapted(origin.target, target))
    if isinstance(origin, Group):
        if not origin.members:
            return origin
        raise Unsupported(say.GROUP_AS_VIEWPOINT)
    cap = origin if isinstance(origin, str) else origin.cap
    # A bare `ref->` still works out what `iso!` and `trn!` come to.
    if cap == "ref" and not (type(target) is Nominal and target.modifier == "!" and isinstance(origin, str)):
        return target
    arrow = Arrow(origin, target)
    if isinstance(target, Nominal):
        unaffected = target.cap in ("val", "tag", "#share")
        if unaffected or (cap != "this" and "#" not in cap + target.cap):
            return upper_bound(arrow) or arrow
    return arrow


def upper_bound(arrow: Arrow) -> Single | None:
    """A supertype of whatever `arrow` turns out to be. There is none if its origin may be a `tag`."""
    return _bound(arrow, weakest_view)


def lower_bound(arrow: Arrow) -> Single | None:
    return _bound(arrow, strongest_view)


def _bound(arrow: Arrow, view: Callable[[str, str], str | None]) -> Single | None:
    origin = arrow.origin
    target = _bound(arrow.target, view) if isinstance(arrow.target, Arrow) else arrow.target
    holder = "#read" if origin == "this" else origin if isinstance(origin, str) else form(origin)
    seen = target and target.cap and holder.strip("^!") and view(holder, form(target))
    return with_form(target, seen) if target and seen else None
