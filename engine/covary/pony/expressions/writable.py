"""Closures and array literals are rewritten as code, so the types that they infer must be ones that code can name."""

from covary.pony.expressions.body import Body
from covary.pony.problems import Located
from covary.pony.types.display import show
from covary.pony.types.model import Arrow, Nominal, Type, leaves
from covary.pony.wording import expressions as say


def require_writable(body: Body, where: Located, found: Type, deep: bool = True) -> None:
    """Reading through an object gives a viewpoint whose origin is that object's type, which no program can write."""
    for leaf in leaves(found):
        while type(leaf) is Arrow:
            if type(leaf.origin) is Nominal:
                body.fail(where, say.UNWRITABLE_VIEWPOINT, type=show(leaf), origin=show(leaf.origin))
            leaf = leaf.target
        for argument in leaf.arguments if deep and type(leaf) is Nominal else ():
            require_writable(body, where, argument)
