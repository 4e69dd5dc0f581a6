"""The base of the engine's results."""

from dataclasses import fields
from functools import cache


class Plain:
    """Gives a frozen dataclass its equality, hash and `repr`, if that is declared with `eq=False, repr=False`.

    `dataclass` would compile these three anew for each class, which a reader waits for before the first verdict.
    """

    __slots__ = ()

    def __eq__(self, other: object) -> bool:
        return self._values() == other._values() if type(other) is type(self) else NotImplemented

    def __hash__(self) -> int:
        return hash(self._values())

    def __repr__(self) -> str:
        shown = ", ".join(f"{name}={getattr(self, name)!r}" for name in _names(type(self)))
        return f"{type(self).__qualname__}({shown})"

    def _values(self) -> tuple[object, ...]:
        return tuple([getattr(self, name) for name in _names(type(self))])


@cache
def _names(kind: type) -> tuple[str, ...]:
    return tuple(field.name for field in fields(kind))
