"""The base of the engine's results."""

from dataclasses import Field
from typing import Any, ClassVar


class Plain:
    """Gives a frozen dataclass its equality, hash and `repr`, if that is declared with `eq=False, repr=False`.

    `dataclass` would compile these three anew for each class, which a reader waits for before the first verdict.
    """

    __slots__ = ()
    __dataclass_fields__: ClassVar[dict[str, Field[Any]]]

    def __eq__(self, other: object) -> bool:
        return self._values() == other._values() if type(other) is type(self) else NotImplemented

    def __hash__(self) -> int:
        return hash(self._values())

    def __repr__(self) -> str:
        shown = ", ".join(f"{name}={getattr(self, name)!r}" for name in self.__dataclass_fields__)
        return f"{type(self).__qualname__}({shown})"

    def _values(self) -> tuple[object, ...]:
        return tuple([getattr(self, name) for name in self.__dataclass_fields__])
