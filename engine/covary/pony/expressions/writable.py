"""Closures and array literals are rewritten as code, so the types that they infer must be ones that code can name."""

from collections.abc import Iterator

from covary.pony.expressions.body import Body
from covary.pony.problems import Located
from covary.pony.types.display import show
from covary.pony.types.model import Arrow, Nominal, Type, leaves
from covary.pony.wording import expressions as say
from covary.pony.wording import syntax


def _arrows(found: Type, deep: bool) -> Iterator[Arrow]:
    for leaf in leaves(found):
        while type(leaf) is Arrow:
            yield leaf
            leaf = leaf.target
        for argument in leaf.arguments if deep and type(leaf) is Nominal else ():
            yield from _arrows(argument, deep)


def require_writable(body: Body, where: Located, found: Type, deep: bool = True) -> None:
    """Reading through an object gives a viewpoint whose origin is that object's type, which no program can write."""
    for arrow in _arrows(found, deep):
        if type(arrow.origin) is Nominal:
            body.fail(where, say.UNWRITABLE_VIEWPOINT, type=show(arrow), origin=show(arrow.origin))


def require_box_for_this(body: Body, where: Located, cap: str, types: list[Type]) -> None:
    if cap != "box" and any(arrow.origin == "this" for found in types for arrow in _arrows(found, deep=True)):
        body.fail(where, syntax.THIS_VIEWPOINT)
