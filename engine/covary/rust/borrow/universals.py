"""Universal regions: the lifetimes that a body does not choose, and what it may assume about them.

```rust
fn f<'a, 'b: 'a, 'c>(x: &'c &'a u8) { .. }  // 'b: 'a is declared, and 'a: 'c is implied by the type of `x`
```

The body must be right for every choice of them that a caller can make.
"""

from __future__ import annotations

from typing import TYPE_CHECKING, Any, NamedTuple

from covary.rust.traits.assumptions import Assumptions
from covary.rust.types.fold import liberate, map_free_regions
from covary.rust.types.ty import STATIC, Closure, LateRegion, Ref, Region, Term, Ty

if TYPE_CHECKING:
    from covary.rust.borrow.causes import Cause
    from covary.rust.flow.graph import Graph
    from covary.rust.types.context import Context


class Requirement(NamedTuple):
    """`longer: shorter`, which a closure cannot prove and leaves to the body that makes it."""

    longer: Term
    shorter: Region
    cause: Cause


class Obligations(NamedTuple):
    """`externals` stand, in order, for the free regions of the closure's type."""

    externals: list[Region]
    requirements: list[Requirement]


class Universals:
    """A closure's *own* regions are those of its calls. The rest are external: the body around it decides them."""

    def __init__(self, cx: Context, graph: Graph) -> None:
        self.cx = cx
        self.graph = graph
        self.externals: list[Region] = []
        self.inputs: tuple[Ty, ...] = ()
        self.environment: Ty | None = None
        self._own: list[Region] = []
        self._assumptions: Assumptions | None = None
        owner = graph.body.owner
        if graph.closure:
            self.output = self._open_closure(graph)
        elif owner.kind == "function":
            signature = liberate(cx.signature_of(owner))
            self.inputs, self.output = signature.inputs, signature.output
        else:
            self.output = graph.body.result if owner.kind == "anon_const" else cx.type_of(owner)

    def _open_closure(self, graph: Graph) -> Ty:
        assert graph.closure is not None
        assert graph.environment is not None
        ty: Any = map_free_regions(graph.closure.ty, self._external)
        self.environment = ty
        held = graph.environment.place.ty
        if type(held) is Ref:
            self._own.append(LateRegion("'_", graph.closure.head))
            self.environment = Ref(self._own[0], ty, held.mutable)
        if type(ty) is not Closure:
            output: Ty = ty.output
            return output
        self._own += [bound.free for bound in ty.signature.bound]
        signature = liberate(ty.signature)
        self.inputs = signature.inputs
        return signature.output

    def _external(self, _erased: Region) -> Region:
        self.externals.append(LateRegion("'_"))
        return self.externals[-1]

    @property
    def assumptions(self) -> Assumptions:
        if self._assumptions is None:
            self._assumptions = Assumptions(self.cx, self.graph.body.owner)
            if self.environment:
                for ty in (self.environment, *self.inputs, self.output):
                    self._assumptions.assume_well_formed(ty)
        return self._assumptions

    def outlives(self, longer: Region, shorter: Region) -> bool:
        return longer is shorter or longer is STATIC or self.assumptions.outlives(longer, shorter)

    def longest(self, regions: list[Region]) -> Region:
        """The one that outlives the others; among those that cannot be compared, the first with a name."""
        found = regions[0]
        for region in regions[1:]:
            better_name = found.name == "'_" and region.name != "'_"
            if not self.outlives(found, region) and (better_name or self.outlives(region, found)):
                found = region
        return found

    def is_own(self, region: Region) -> bool:
        return region in self._own if self.graph.closure else region is not STATIC

    def external_below(self, region: Region, known: list[Region]) -> Region | None:
        """The longest external region that `region` is known to outlive."""
        if not self.is_own(region):
            return region
        below = [other for other in known if not self.is_own(other) and self.outlives(region, other)]
        return next((other for other in below if all(self.outlives(other, rest) for rest in below)), None)

    def externals_above(self, region: Region, known: list[Region]) -> list[Region]:
        """The shortest external regions known to outlive `region`."""
        if not self.is_own(region):
            return [region]
        above = [other for other in known if not self.is_own(other) and self.outlives(other, region)]
        shortest = [a for a in above if not any(self.outlives(a, b) and not self.outlives(b, a) for b in above)]
        return shortest or [STATIC]
