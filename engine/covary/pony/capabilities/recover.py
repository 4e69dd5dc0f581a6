"""Lifting a capability out of a block that could reach nothing unsendable."""

from covary.pony.capabilities.alias import canonical
from covary.pony.capabilities.forms import split
from covary.pony.capabilities.matrix import CAPABILITIES, MATRIX, sendable


def recover(form: str) -> str:
    """The top of the capability's column in the matrix, as `recover ... end` gives it."""
    plain = canonical(form)
    cap = split(plain)[0]
    if sendable(cap):
        # It may have come from outside the block, where its name lives on.
        return plain
    top = next(other for other in CAPABILITIES if MATRIX[other].globally == MATRIX[cap].globally)
    return canonical(top + "^")
