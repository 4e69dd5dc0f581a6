"""Solving region constraints where there is no control flow: in item headers and in claims.

Each variable takes the least value it can: the set of universal regions that it is made to outlive.
"""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

from covary.rust.types.ty import HAS_ERROR, STATIC, Placeholder, Region, RegionVar

if TYPE_CHECKING:
    from covary.rust.traits.assumptions import Assumptions
    from covary.rust.types.inference import Constraint, InferCtx, TypeConstraint


class RegionSolution:
    def __init__(self, infcx: InferCtx, assumptions: Assumptions) -> None:
        self.infcx = infcx
        self.assumptions = assumptions
        self._values: dict[Region, dict[Region, None]] = {}
        # For a variable, the oldest universe of any variable that it must outlive.
        self._floors: dict[Region, int] = {}
        above: dict[Region, list[RegionVar]] = {}
        for constraint in infcx.constraints:
            if type(constraint.longer) is RegionVar:
                above.setdefault(constraint.shorter, []).append(constraint.longer)
        queue = list(above)
        for shorter in queue:
            for var in above.get(shorter, ()):
                if self._grow(var, shorter):
                    queue.append(var)

    def _grow(self, var: RegionVar, shorter: Region) -> bool:
        value = self._values.setdefault(var, {})
        before = len(value), self._floor(var)
        for region in self.value(shorter):
            # To outlive a placeholder that it cannot name, a variable must outlive everything.
            value[STATIC if type(region) is Placeholder and region.universe > var.universe else region] = None
        self._floors[var] = min(self._floor(var), self._floor(shorter))
        return before != (len(value), self._floor(var))

    def _floor(self, region: Region) -> int:
        return self._floors.get(region, region.universe) if type(region) is RegionVar else 1 << 30

    def value(self, region: Region) -> list[Region]:
        return list(self._values.get(region, ())) if type(region) is RegionVar else [region]

    def outlives(self, longer: Region, shorter: Region) -> bool:
        """Whether `longer`, as it has been solved, outlives `shorter`."""
        if type(longer) is Placeholder and self._floor(shorter) < longer.universe:
            return False
        return all(
            any(self.assumptions.outlives(above, below) for above in self.value(longer))
            for below in self.value(shorter)
        )

    def violated(self) -> Iterator[Constraint]:
        for constraint in self.infcx.constraints:
            if type(constraint.longer) is not RegionVar and not self.outlives(constraint.longer, constraint.shorter):
                yield constraint

    def violated_by_types(self) -> Iterator[TypeConstraint]:
        for constraint in self.infcx.type_outlives:
            if not self.type_outlives(constraint):
                yield constraint

    def type_outlives(self, constraint: TypeConstraint) -> bool:
        ty, shorter, _ = constraint
        if not self.value(shorter) or (ty.flags | shorter.flags) & HAS_ERROR:
            return True
        return self.assumptions.type_outlives(
            ty, lambda region: self.outlives(region, shorter), lambda a, b: self.outlives(a, b) and self.outlives(b, a)
        )
