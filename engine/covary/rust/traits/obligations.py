"""What the solver is asked, what it may assume, and how it says no."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any, NamedTuple

from covary.messages import Text
from covary.rust.types.lang import LANG
from covary.rust.types.ty import HAS_ERROR, Predicate, ProjectionPred, Term, TraitPred, Ty, Var

if TYPE_CHECKING:
    from covary.report import Span
    from covary.rust.syntax.defs import Def


class Obligation:
    """A predicate to prove. `parent` is the obligation that it is a condition of; `note` says why it is asked."""

    __slots__ = ("cause", "depth", "done", "goal", "note", "parent", "predicate", "span", "stalled", "universe")

    def __init__(
        self, predicate: Predicate, span: Span, cause: Any, parent: Obligation | None, universe: int, note: Text | None
    ) -> None:
        self.predicate = predicate
        self.span = span
        self.cause = cause
        self.parent = parent
        self.universe = universe
        self.note = note
        self.depth: int = parent.depth + 1 if parent else 0
        self.done = False
        # The predicate as it stood when last tried, and the variables that it then waited for.
        self.goal = predicate
        self.stalled: list[Var] = []

    @property
    def root(self) -> Obligation:
        obligation = self
        while obligation.parent:
            obligation = obligation.parent
        return obligation


class Failure(NamedTuple):
    """`predicate` is the innermost condition of `obligation` that is false.

    `kind` is `unimplemented`, `projection`, `arguments`, `arity`, `closure-kind`, `lending`, `own-type`, `cycle` or
    `dyn`. For the second to fourth, `found` is what the type really has.
    """

    kind: str
    obligation: Obligation
    predicate: Predicate
    found: Term | None = None


class Refuted(Exception):
    """Raised inside the solver when the goal at hand is false."""

    def __init__(self, kind: str, predicate: Predicate, found: Term | None = None) -> None:
        self.kind = kind
        self.predicate = predicate
        self.found = found


class Ambiguous(Exception):
    """Raised inside the solver when the goal at hand depends on a variable that is not solved yet."""


class ClosureKind(Predicate):
    """The closure `args[0]` can be called through the `Fn*` trait `head`. Waits for capture analysis."""

    __slots__ = ()

    def __init__(self, trait: Def, args: tuple[Ty], bound: tuple[()] = ()) -> None:
        self._build(trait, args)
        self.bound = bound


class ParamEnv:
    """The where-clauses in force, with what the solver has learnt under them."""

    __slots__ = ("answers", "predicates", "projections", "sized", "tainted", "traits")

    def __init__(self, predicates: tuple[Predicate, ...] = ()) -> None:
        self.predicates = predicates
        self.traits: dict[Def, list[TraitPred]] = {}
        self.projections: dict[Def, list[ProjectionPred]] = {}
        # For a goal without variables or regions: why it is false, or whether its proof involves regions.
        self.answers: dict[Predicate, Refuted | bool] = {}
        self.tainted = any(predicate.flags & HAS_ERROR for predicate in predicates)
        self.sized: set[Term] = set()
        for predicate in predicates:
            if predicate.head is LANG.Sized:
                self.sized.add(predicate.args[0])
            if type(predicate) is TraitPred:
                self.traits.setdefault(predicate.trait, []).append(predicate)
            elif type(predicate) is ProjectionPred:
                self.projections.setdefault(predicate.item, []).append(predicate)
