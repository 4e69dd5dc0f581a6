"""Explaining why one lifetime outlives another, once the lifetimes that are ours to choose have been chosen."""

from __future__ import annotations

from itertools import pairwise
from typing import TYPE_CHECKING

from covary.derivations import Step
from covary.rust import rules
from covary.rust.traits.regions import RegionSolution
from covary.rust.types.display import show
from covary.rust.types.fold import walk
from covary.rust.types.outlives import components
from covary.rust.types.ty import STATIC, BoundRegion, Placeholder, Region, RegionVar, Term
from covary.rust.wording import claims as say

if TYPE_CHECKING:
    from covary.rust.queries.scope import ClaimScope


class Lifetimes:
    def __init__(self, scope: ClaimScope, origins: dict[Region, BoundRegion]) -> None:
        """`origins` gives the bound lifetime that each variable stands for."""
        self.scope = scope
        self.origins = origins
        self.solution = RegionSolution(scope.solver, scope.assumptions)
        self._taken = set(scope.claim.names)
        self._names: dict[Region, str] = {}
        for placeholder in scope.solver.placeholders:
            self._own_name(placeholder, placeholder.name)

    def _own_name(self, region: Region, wanted: str) -> str:
        """A name that no other lifetime of the derivation has."""
        if region not in self._names:
            stem = "'x" if wanted == "'_" else wanted
            names = (f"{stem}{count or ''}" for count in range(len(self._taken) + 1))
            self._names[region] = next(name for name in names if name not in self._taken)
            self._taken.add(self._names[region])
        return self._names[region]

    def chosen(self, region: Region) -> Region:
        """The named lifetime that a variable can be taken to be, if one will do."""
        if type(region) is not RegionVar:
            return region
        outlives = self.scope.assumptions.outlives
        below = self.solution.value(region)
        if below:
            return next((a for a in below if all(outlives(a, b) for b in below)), region)
        constraints = self.scope.solver.constraints
        if any(c.longer is region or (c.shorter is region and type(c.longer) is RegionVar) for c in constraints):
            # Tied to other variables, or to an equal one that it cannot name.
            return region
        above = [c.longer for c in constraints if c.shorter is region]
        nameable = (a for a in above if getattr(a, "universe", 0) <= region.universe)
        return next((a for a in nameable if all(outlives(b, a) for b in above)), region if above else STATIC)

    def name(self, region: Region) -> str:
        region = self.chosen(region)
        if type(region) is RegionVar:
            return self._own_name(region, self.origins[region].name if region in self.origins else "'_")
        return self._names.get(region, region.name)

    def show(self, term: Term) -> str:
        return show(term, self.name)

    def step(self, longer: Region, shorter: Region) -> Step:
        holds = type(longer) is RegionVar or self.solution.outlives(longer, shorter)
        longer, shorter = self.chosen(longer), self.chosen(shorter)
        a, b = self.name(longer), self.name(shorter)
        if not holds:
            rule, note = (rules.OUTLIVES_BOUND, say.NOT_KNOWN_TO_OUTLIVE)
            if type(longer) is Placeholder:
                note = say.MAY_BE_SHORTER
            elif type(shorter) is Placeholder:
                note = say.MAY_BE_LONGER
            elif type(shorter) is RegionVar:
                note = say.NO_CHOICE
        elif longer is shorter:
            rule, note = rules.OUTLIVES_REFLEXIVE, say.SAME_LIFETIME
        elif longer is STATIC:
            rule, note = (rules.OUTLIVES_STATIC, say.STATIC_OUTLIVES_ALL)
        elif type(longer) is RegionVar:
            rule, note = rules.OUTLIVES_CHOICE, say.CHOSEN_LONG_ENOUGH
        elif type(shorter) is RegionVar:
            rule, note = rules.OUTLIVES_CHOICE, say.CHOSEN_SHORT_ENOUGH
        else:
            return self._by_bounds(longer, shorter)
        return Step(rule, f"{a}: {b}", note.format(a=a, b=b), holds)

    def _by_bounds(self, longer: Region, shorter: Region) -> Step:
        judgement = f"{self.name(longer)}: {self.name(shorter)}"
        chain = self._chain(longer, shorter)
        if len(chain) > 2:
            through = "`, `".join(map(self.name, chain[1:-1]))
            note = say.BY_WAY_OF.format(through=through)
            return Step(
                rules.OUTLIVES_BOUND, judgement, note, True, tuple(self.step(*pair) for pair in pairwise(chain))
            )
        if (longer, shorter) in self.scope.declared.region_pairs:
            return Step(rules.OUTLIVES_BOUND, judgement, say.BY_WHERE_CLAUSE)
        return Step(rules.OUTLIVES_IMPLIED, judgement, say.BY_WELL_FORMEDNESS)

    def _chain(self, longer: Region, shorter: Region) -> list[Region]:
        chains = [[longer]]
        reached = {longer}
        for chain in chains:
            if chain[-1] is shorter or chain[-1] is STATIC:
                return chain if chain[-1] is shorter else [*chain, shorter]
            for above, below in self.scope.assumptions.region_pairs:
                if above is chain[-1] and below not in reached:
                    reached.add(below)
                    chains.append([*chain, below])
        return [longer, shorter]

    def type_step(self, ty: Term, shorter: Region) -> Step:
        if isinstance(ty, Region):
            return self.step(ty, shorter)
        judgement = f"{self.show(ty)}: {self.name(shorter)}"
        parts = list(dict.fromkeys(components(ty)))
        if parts == [ty]:
            holds = self.scope.assumptions.type_outlives(ty, lambda region: self.solution.outlives(region, shorter))
            note = say.BY_BOUND
            if not holds:
                note = say.NO_BOUND
            return Step(rules.OUTLIVES_TYPE, judgement, note, holds)
        parts += [STATIC] if any(part is STATIC for part in walk(ty)) else []
        premises = tuple(self.type_step(part, shorter) for part in parts)
        note = say.BY_COMPONENTS
        if not parts:
            note = say.BORROWS_NOTHING
        return Step(rules.OUTLIVES_TYPE, judgement, note, all(premise.holds for premise in premises), premises)
