"""ponyc substitutes for a type parameter by its name too, and so can catch another parameter of that name."""

from collections.abc import Callable, Iterable

from covary.pony.types.model import Type, TypeParameter, Variable
from covary.pony.types.substitution import Substitution


class Catching(Substitution):
    """`holds` is the subtype relation. Without it, only other uses of the same declaration are caught."""

    __slots__ = ("_by_name", "_holds")

    def __init__(
        self,
        parameters: Iterable[TypeParameter],
        types: Iterable[Type],
        holds: Callable[[Type, Type], bool] | None = None,
    ) -> None:
        pairs = list(zip(parameters, types, strict=False))
        super().__init__({parameter.root: found for parameter, found in pairs})
        self._by_name = {parameter.name: (parameter.declared, found) for parameter, found in pairs}
        self._holds = holds

    def __call__(self, found: Type, among_arguments: bool = False) -> Type:
        if type(found) is Variable and found.parameter.root not in self.types:
            namesake = self._by_name.get(found.parameter.name)
            if namesake and self._catches(namesake[0], found.parameter.declared):
                self.types[found.parameter.root] = namesake[1]
        return super().__call__(found, among_arguments)

    def _catches(self, parameter: TypeParameter, other: TypeParameter) -> bool:
        if parameter is other or not self._holds:
            return parameter is other
        wanted = parameter.constraint
        return not wanted or type(wanted) is Variable or self._holds(other.constraint or Variable(other), wanted)
