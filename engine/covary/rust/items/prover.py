"""Proving what an item's header needs, lifetimes included, and reporting what cannot be proved."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from typing import TYPE_CHECKING, Any, NamedTuple

from covary.messages import Text
from covary.report import Label
from covary.rust.traits.assumptions import Assumptions, implied_types
from covary.rust.traits.environment import env_of
from covary.rust.traits.regions import RegionSolution
from covary.rust.traits.solver import Solver
from covary.rust.types.fold import escaping_regions, substitute, walk
from covary.rust.types.ty import (
    HAS_ALIAS,
    HAS_BOUND,
    HAS_ERROR,
    HAS_OPAQUE,
    HAS_VAR,
    STATIC,
    Outlives,
    Placeholder,
    Predicate,
    Projection,
    ProjectionPred,
    Ref,
    Region,
    RegionVar,
    Term,
    TraitPred,
    WellFormed,
)
from covary.rust.types.wellformed import conditions, outlives_conditions

if TYPE_CHECKING:
    from covary.report import Span
    from covary.rust.syntax.defs import Def
    from covary.rust.traits.obligations import ParamEnv
    from covary.rust.types.context import Context


class Cause(NamedTuple):
    """Why `goal` is asked. With a `message`, any failure is reported by it and `code`."""

    span: Span
    goal: Term | None = None
    code: str | None = None
    message: Text | None = None
    reference: bool = False


class Prover:
    def __init__(self, cx: Context, owner: Def, env: ParamEnv | None = None) -> None:
        self.cx = cx
        self.owner = owner
        self.solver = Solver(cx, env or env_of(cx, owner), regions=True)

    def require(self, goal: Predicate, span: Span, code: str | None = None, message: Text | None = None) -> None:
        self.solver.cause = Cause(span, goal, code, message)
        self.solver.require(goal, span)

    def sized(self, ty: Term, span: Span) -> None:
        self.require(TraitPred(self.cx.sized, (ty,)), span)

    def well_formed(self, term: Term, span: Span, implied: bool = False) -> None:
        """With `implied`, the item assumes the outlives conditions, except those of an alias under `for<..>`."""
        for condition in conditions(self.cx, term):
            if type(condition) is not Outlives:
                self.require(condition, span)
            elif not implied or (condition.flags & HAS_BOUND and condition.flags & HAS_ALIAS):
                self.solver.cause = Cause(span, condition, reference=_is_reference_in(term, condition))
                self.solver.require(condition, span)
        if term.flags & HAS_BOUND and term.flags & HAS_ALIAS:
            self._higher_ranked_projections(term, span)

    def declared(self, ty: Term, span: Span, implied: bool = False) -> None:
        """A type in an item's header need only be well formed once it is normalised."""
        if ty.flags & (HAS_ALIAS | HAS_BOUND | HAS_OPAQUE) == HAS_ALIAS:
            solver = self.solver
            mark = solver.snapshot()
            solver.cause = Cause(span, ty)
            normal = solver.resolve(solver.normalize(ty, span))
            if normal.flags & (HAS_VAR | HAS_ERROR) or normal == ty:
                solver.rollback(mark)
            else:
                for part in walk(ty, HAS_ALIAS):
                    for clause, _ in self.cx.clauses_of(part.item) if type(part) is Projection else ():
                        self.require(substitute(clause, part.args), span)
                ty = normal
        self.well_formed(ty, span, implied)

    def _higher_ranked_projections(self, term: Term, span: Span) -> None:
        """Their conditions wait for the lifetime to be chosen, but the trait must be implemented for some choice."""
        for part in walk(term, HAS_ALIAS):
            if type(part) is Projection and (bound := escaping_regions(part)):
                goal = self.cx.trait_of_projection(part).rebind(tuple(bound))
                blind = Solver(self.cx, self.solver.env)
                if blind.evaluate(blind.normalize(blind.open(goal), span)) is False:
                    self.require(goal, span)

    def assumed_by_callee(self, term: Term, cause: Cause) -> None:
        self.solver.cause = cause
        for condition in outlives_conditions(self.cx, term):
            self.solver.require(condition, cause.span)

    def clauses(self, clauses: Iterable[tuple[Predicate, Span]]) -> None:
        """A bound must itself be well formed: `T: Trait<U>` needs what `Trait` asks of `U`."""
        for clause, span in clauses:
            if clause.head is self.cx.sized and not clause.args[0].args:
                continue
            for arg in clause.args:
                self.well_formed(arg, span)
            if type(clause) is TraitPred or type(clause) is ProjectionPred:
                for condition, _ in self.cx.clauses_of(clause.head):
                    goal = substitute(condition, clause.args)
                    if not (goal.flags & HAS_BOUND and escaping_regions(goal)):
                        self.require(goal, span)

    def finish(self, assume: Callable[[], Assumptions] | None = None) -> bool:
        solver, cx = self.solver, self.cx
        failures = solver.solve()
        for failure in () if solver.env.tainted else failures:
            cause = failure.obligation.cause
            if cause and cause.message and failure.kind == "unimplemented":
                cx.error(cause.code, cause.span, cause.message)
            else:
                solver.report(failure)
        if failures:
            return False
        for obligation in solver.pending:
            if type(obligation.predicate) not in (WellFormed, Outlives) and not solver.env.tainted:
                solver.report_ambiguity(obligation)
                return False
        if not solver.constraints and not solver.type_outlives:
            return True
        if solver.env.tainted or any(ty.flags & HAS_ERROR for ty in implied_types(cx, self.owner)):
            return False
        solution = RegionSolution(
            solver, assume() if assume else Assumptions(cx, self.owner, solver.env, in_header=True)
        )
        reported = len(cx.diagnostics)
        for longer, shorter, cause, _ in solution.violated():
            self._report_regions(longer, shorter, _culprit(solution, longer, shorter), cause)
        for ty, shorter, cause in solution.violated_by_types():
            self._report_type(ty, solution.value(shorter)[0], cause)
        return len(cx.diagnostics) == reported

    def _report_regions(self, longer: Region, written: Region, shorter: Region, cause: Cause) -> None:
        needed = Text("`{longer}` must outlive `{shorter}`", "`{longer}` 必须长于 `{shorter}`")
        needed = needed.format(longer=longer, shorter=shorter)
        if cause.message:
            # Where a lifetime of the impl's method is torn between two of the trait's, the compiler gives no code.
            code = None if cause.goal is None and type(written) is RegionVar else cause.code
            self.cx.error(code, cause.span, cause.message, [Label(cause.span, needed)])
        elif Placeholder in (type(longer), type(shorter)):
            message = Text("`{goal}` does not hold for every lifetime", "`{goal}` 并非对所有生命周期都成立")
            self.cx.error(None, cause.span, message.format(goal=cause.goal))
        else:
            code = "E0308" if type(cause.goal) is not Outlives else "E0491" if cause.reference else "E0478"
            if type(cause.goal) is Outlives and not cause.reference and not isinstance(cause.goal.longer, Region):
                code = cause.code or "E0477"
            message = Text("{needed} here, but nothing says so", "此处要求 {needed}，但没有这样的约束")
            self.cx.error(code, cause.span, message.format(needed=needed))

    def _report_type(self, ty: Term, shorter: Region, cause: Cause) -> None:
        if cause.message and cause.code == "E0276":
            self.cx.error(cause.code, cause.span, cause.message)
            return
        code = "E0310" if shorter is STATIC else "E0309" if shorter.name != "'_" else "E0311"
        message = Text(
            "`{ty}` may not live long enough: the bound `{ty}: {region}` is needed",
            "`{ty}` 可能存活得不够久：需要约束 `{ty}: {region}`",
        )
        self.cx.error(code, cause.span, message.format(ty=ty, region=shorter))


def _culprit(solution: RegionSolution, longer: Region, shorter: Region) -> Region:
    return next((region for region in solution.value(shorter) if not solution.outlives(longer, region)), shorter)


def _is_reference_in(term: Any, condition: Outlives) -> bool:
    if type(term) is Ref and term.region is condition.shorter and term.target is condition.longer:
        return True
    return any(_is_reference_in(arg, condition) for arg in term.args)
