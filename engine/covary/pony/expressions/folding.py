"""ponyc simplifies a union in a constraint on reaching it, so the code before and after it sees two constraints."""

from typing import NamedTuple

from covary.pony.resolve.scopes import Unit
from covary.pony.syntax import ast
from covary.pony.types.model import Group, Type, TypeParameter, grouped
from covary.pony.types.subtyping import Subtyping


class _Fold(NamedTuple):
    parameter: TypeParameter
    offset: int
    before: Type
    after: Type


class Folds:
    def __init__(self, unit: Unit, subtyping: Subtyping) -> None:
        self._subtyping = subtyping
        self._folds: list[_Fold] = []
        for parameter, node in unit.places.items():
            if isinstance(parameter, TypeParameter) and isinstance(node, ast.TypeParameter):
                written = parameter.constraint
                if written and _spells_union(node.constraint) and (folded := self._folded(written)) != written:
                    self._folds.append(_Fold(parameter, node.start, written, folded))

    def _folded(self, found: Type) -> Type:
        if not isinstance(found, Group) or not found.members:
            return found
        return self._subtyping.simplified(grouped(found.operator, [self._folded(each) for each in found.members]))

    def move_to(self, offset: int) -> None:
        """Make the constraints what they are when ponyc checks the text at `offset`."""
        for fold in self._folds:
            self._subtyping.count()
            fold.parameter.reconstrain(fold.after if fold.offset < offset else fold.before)


def _spells_union(written: ast.TypeNode | None) -> bool:
    return isinstance(written, ast.GroupType) and (written.operator == "|" or any(map(_spells_union, written.members)))
