"""The capability of a field as seen through the reference that holds it."""

from functools import cache

from covary.pony.capabilities.alias import alias, canonical
from covary.pony.capabilities.forms import split
from covary.pony.capabilities.matrix import Access, access


@cache
def viewpoint(origin: str, field: str, rules: str = "current") -> str | None:
    """`origin->field`, or `None` when nothing can be read through `origin`. The matrix does not decide this."""
    holder, ephemeral = split(canonical(origin))
    seen = canonical(field)
    held = split(seen)[0]
    if access(holder) == Access.NONE:
        return None
    if holder == "ref" or held in ("val", "tag"):
        return seen
    if holder == "val":
        return "val"
    self_contained = held == "iso" or (rules == "classic" and held == holder == "trn")
    if self_contained and access(holder) == Access.WRITE:
        return held + "^" if ephemeral else seen
    # What is read joins the aliases of both, so it may do only what each of them lets an alias do.
    return "box" if access(alias(holder)) and access(alias(held)) else "tag"
