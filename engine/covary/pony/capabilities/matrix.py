"""The deny matrix: a capability is what it forbids other aliases, in this actor and in others, to do."""

from enum import IntEnum
from typing import NamedTuple


class Deny(IntEnum):
    NOTHING = 0
    WRITE = 1
    READ_WRITE = 2


class Access(IntEnum):
    NONE = 0
    READ = 1
    WRITE = 2


class Cell(NamedTuple):
    locally: Deny
    globally: Deny


MATRIX = {
    "iso": Cell(Deny.READ_WRITE, Deny.READ_WRITE),
    "trn": Cell(Deny.WRITE, Deny.READ_WRITE),
    "ref": Cell(Deny.NOTHING, Deny.READ_WRITE),
    "val": Cell(Deny.WRITE, Deny.WRITE),
    "box": Cell(Deny.NOTHING, Deny.WRITE),
    "tag": Cell(Deny.NOTHING, Deny.NOTHING),
}
# Strongest first: no capability denies strictly more than one before it.
CAPABILITIES = tuple(MATRIX)


def access(cap: str) -> Access:
    """Reading is safe when no other actor writes, and writing when no other actor even reads."""
    return Access(MATRIX[cap].globally)


def denies_at_least(cap: str, other: str) -> bool:
    return all(mine >= theirs for mine, theirs in zip(MATRIX[cap], MATRIX[other], strict=True))


def compatible(one: str, other: str) -> bool:
    """Whether one actor may hold both references to an object: neither does what the other denies."""
    return all(
        access(user) + MATRIX[denier].locally <= Deny.READ_WRITE for user, denier in ((one, other), (other, one))
    )


def sendable(cap: str) -> bool:
    """The diagonal: aliases left behind in this actor are held to the same rule as any other actor's."""
    return MATRIX[cap].locally == MATRIX[cap].globally
