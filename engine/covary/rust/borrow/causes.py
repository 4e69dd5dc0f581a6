"""Why a region constraint was made: rustc's `ConstraintCategory`.

```rust
fn f<'a>(x: &'a u8) -> &'static u8 {
    let y = x;  // 'a: 'y, an `assignment`
    y           // 'y: 'static, a `return`, which tells a reader more and so is blamed
}
```
"""

from __future__ import annotations

from typing import TYPE_CHECKING, Literal

from covary.rust.types.ty import STATIC

if TYPE_CHECKING:
    from covary.report import Span
    from covary.rust.types.inference import Constraint
    from covary.rust.types.ty import Term

Category = Literal[
    "return",
    "opaque",
    "constant",
    "assignment",
    "argument",
    "annotation",
    "cast",
    "object",
    "capture",
    "generic",
    "bound",
    "flow",
    "reborrow",
    "wellformed",
    "signature",
]

# An error points at the constraint with the lowest rank on its chain, and among those at the last.
RANK: dict[Category, int] = {
    "return": 0,
    "opaque": 0,
    "constant": 2,
    "assignment": 2,
    "argument": 2,
    "annotation": 2,
    "cast": 2,
    "object": 2,
    "capture": 2,
    "generic": 3,
    "bound": 4,
    "flow": 5,
    "reborrow": 5,
    "wellformed": 5,
    "signature": 6,
}


class Cause:
    """`lower` had to be a subtype of `upper`; without `upper`, `lower` is a predicate that had to hold.

    For what a closure requires of the body around it, `within` is the chain inside the closure. `subject`
    names the variable assigned, the function called or the item whose bound it is, where the program names it.
    """

    __slots__ = ("category", "lower", "span", "subject", "upper", "within")

    def __init__(
        self,
        category: Category,
        span: Span,
        lower: Term | None = None,
        upper: Term | None = None,
        within: list[Constraint] | None = None,
        subject: str | None = None,
    ) -> None:
        self.category = category
        self.span = span
        self.lower = lower
        self.upper = upper
        self.within = within
        self.subject = subject

    @property
    def length(self) -> int:
        """What the step adds to a chain. Storing into a field is a longer way than returning, as in the compiler."""
        return 3 if self.category == "assignment" and self.subject is None else 1


def blame(chain: list[Constraint]) -> Cause:
    """The step of a chain that tells a reader most."""
    causes: list[Cause] = [constraint.cause for constraint in chain]
    # A boxed trait object is `'static` without saying so, which is most likely the surprise.
    ranks = {**RANK, "object": 1} if chain[-1].shorter is STATIC else RANK
    best = min(reversed(range(len(causes))), key=lambda index: ranks[causes[index].category])
    return causes[best]
