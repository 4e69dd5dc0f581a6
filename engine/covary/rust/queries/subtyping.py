"""Deriving a claim by the named rules.

Whether a step holds can depend on a lifetime that a later step chooses. So a first pass walks the types, logging region
constraints and leaving a plan for each step, and a second carries the plans out against the solution.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING, Any

from covary.derivations import Rule, Step
from covary.limits import Unsupported
from covary.messages import Text
from covary.rust import rules
from covary.rust.queries.outliving import Lifetimes
from covary.rust.types.fold import escaping_regions, instantiate, replace
from covary.rust.types.ty import (
    HAS_ALIAS,
    HAS_BOUND,
    NEVER,
    Adt,
    Array,
    BoundRegion,
    Dyn,
    FnPtr,
    Outlives,
    Param,
    Predicate,
    Ptr,
    Ref,
    Region,
    Slice,
    Term,
    Tuple,
)
from covary.rust.types.variance import BIVARIANT, CONTRAVARIANT, COVARIANT, INVARIANT, argument_variances
from covary.rust.wording import claims as say
from covary.rust.wording.message import joined

if TYPE_CHECKING:
    from covary.rust.queries.scope import ClaimScope

Plan = Callable[[Lifetimes], Step]

_VARIANCES = {
    COVARIANT: say.COVARIANT_IN,
    CONTRAVARIANT: say.CONTRAVARIANT_IN,
    INVARIANT: say.INVARIANT_IN,
    BIVARIANT: say.BIVARIANT_IN,
}
_ELEMENTS = rules.ELEMENTS, say.VARIANCE_OF_ELEMENTS
_BY_FORM: dict[tuple[type, object], tuple[Rule, Text]] = {
    (Ref, False): (rules.REF, say.VARIANCE_OF_REFERENCE),
    (Ref, True): (rules.REF_MUT, say.VARIANCE_OF_MUTABLE_REFERENCE),
    (Ptr, False): (rules.POINTER, say.VARIANCE_OF_CONST_POINTER),
    (Ptr, True): (rules.POINTER, say.VARIANCE_OF_MUT_POINTER),
    (Tuple, None): _ELEMENTS,
    (Slice, None): _ELEMENTS,
    (Array, None): _ELEMENTS,
}
_EQUAL = rules.INVARIANT, say.MUST_BE_EQUAL


def derive(scope: ClaimScope) -> Step:
    planner = _Planner(scope)
    if scope.claim.relation.is_bound:
        plans = [planner.bound(goal) for goal in scope.goals]
    else:
        plans = [planner.relate(scope.left, scope.right, equal=False)]
    lifetimes = Lifetimes(scope, planner.origins)
    steps = tuple(plan(lifetimes) for plan in plans)
    if len(steps) == 1:
        return steps[0]
    left, right, _ = scope.claim.relation
    rule = steps[0].rule if steps else rules.IMPLEMENTS
    return Step(rule, f"{left}: {right}", say.EACH_BOUND, all(step.holds for step in steps), steps)


def _judge(
    a: Term, b: Term, equal: bool, rule: Rule, note: Text, premises: Sequence[Plan] = (), holds: bool = True
) -> Plan:
    def plan(lifetimes: Lifetimes) -> Step:
        steps = tuple(step for step in dict.fromkeys(premise(lifetimes) for premise in premises) if _tells(step))
        left, right = lifetimes.show(a), lifetimes.show(b)
        judgement = f"{left} {'==' if equal else '<:'} {right}"
        proved = holds and all(step.holds for step in steps)
        if proved and left == right:
            return Step(rules.REFLEXIVE, judgement, say.THE_SAME)
        return Step(rule, judgement, note, proved, steps)

    return plan


def _tells(step: Step) -> bool:
    """That an omitted lifetime outlives itself is not worth a line."""
    return not step.holds or step.judgement != "'_: '_"


class _Planner:
    def __init__(self, scope: ClaimScope) -> None:
        self.scope = scope
        self.cx = scope.cx
        self.solver = scope.solver
        self.origins: dict[Region, BoundRegion] = {}
        self.naive = self.cx.options.rules == "naive"

    def outlives(self, longer: Region, shorter: Region) -> Plan:
        self.solver.outlives(longer, shorter)
        return lambda lifetimes: lifetimes.step(longer, shorter)

    def relate(self, a: Any, b: Any, equal: bool) -> Plan:
        if isinstance(a, Region):
            if not equal or a is b:
                return self.outlives(a, b)
            return _judge(a, b, equal, *_EQUAL, [self.outlives(a, b), self.outlives(b, a)])
        if a == b:
            return _judge(a, b, equal, rules.REFLEXIVE, say.SAME_TYPE)
        if self._supposed(a, b) and (not equal or self._supposed(b, a)):
            return _judge(a, b, equal, rules.HYPOTHESIS, say.SUPPOSED)
        if type(a) is not type(b) or a.head != b.head or len(a.args) != len(b.args) or type(a) is Param:
            return self._different(a, b, equal)
        if type(a) is FnPtr and (a.bound or b.bound):
            return self._higher_ranked(a, b, equal)
        if type(a) is Dyn:
            return self._objects(a, b, equal)
        declared = argument_variances(self.cx, a)
        rule, note = _EQUAL if equal else self._rule_for(a, declared)
        if self.naive and not equal and any(variance != COVARIANT for variance in declared):
            rule, note = rules.NAIVE, say.ALL_COVARIANT
            declared = [COVARIANT] * len(declared)
        pairs = [entry for entry in zip(a.args, b.args, declared, strict=True) if entry[0] != entry[1]]
        premises = [
            self.relate(y, x, equal) if variance == CONTRAVARIANT else self.relate(x, y, equal or variance == INVARIANT)
            for x, y, variance in pairs
            if variance != BIVARIANT or not isinstance(x, Region)
        ]
        return _judge(a, b, equal, rule, note, premises)

    def _rule_for(self, ty: Any, declared: Sequence[str]) -> tuple[Rule, Text]:
        if type(ty) is FnPtr:
            return rules.FUNCTION, say.VARIANCE_OF_FUNCTION
        if type(ty) is not Adt:
            return _BY_FORM.get((type(ty), ty.head), _EQUAL)
        generics = ty.definition.generics.params
        written = [p for p in generics if ty.definition.is_local or p.default is None]
        parts = [_VARIANCES[variance].format(name=p.name) for p, variance in zip(written, declared, strict=False)]
        listed = joined(parts, say.CLAUSE_SEPARATOR)
        return rules.NOMINAL, say.VARIANCE_OF_NOMINAL.format(name=ty.head.name, listed=listed)

    def _supposed(self, a: Term, b: Term) -> bool:
        above = [a]
        for ty in above:
            above += [high for low, high in self.scope.hypotheses if low == ty and high not in above]
        return b in above[1:]

    def _different(self, a: Any, b: Any, equal: bool) -> Plan:
        note = say.DIFFER_BEYOND_LIFETIMES
        if all(type(ty) is Adt and ty.definition.kind == "trait" for ty in (a, b)):
            if equal:
                return _judge(a, b, equal, *_EQUAL, holds=False)
            if self.cx.options.rules == "exact":
                return _judge(a, b, equal, rules.EXACT, say.NOT_SAME_TYPE, holds=False)
            above = next((ty for ty in self.cx.nominal_supertypes(a) if ty.head is b.head), None)
            note = say.IS_SUPERTRAIT
            if above is None:
                note = say.IS_NOT_SUPERTRAIT
            premises = [self.relate(above, b, True)] if above and above.args else []
            return _judge(a, b, equal, rules.SUPERTRAIT, note.format(a=a, b=b), premises, above is not None)
        if equal and (self._supposed(a, b) or self._supposed(b, a)):
            return _judge(a, b, equal, rules.INVARIANT, say.SUBTYPE_NOT_ENOUGH, holds=False)
        if type(a) is Param or type(b) is Param:
            note = say.PARAMETER_IS_RIGID
        elif a is NEVER or (type(a) in (Ref, Ptr) and type(b) in (type(a), Ptr) and a.mutable >= b.mutable):
            note = say.ONLY_COERCES
        return _judge(a, b, equal, rules.MISMATCH, note, holds=False)

    def _higher_ranked(self, a: Any, b: Any, equal: bool) -> Plan:
        if equal:
            return _judge(a, b, equal, *_EQUAL, [self._open(a, b, True), self._open(b, a, True)])
        return self._open(a, b, False)

    def _open(self, a: Any, b: Any, equal: bool) -> Plan:
        """The supertype's lifetimes are given first; the subtype's are then chosen to suit."""
        solver = self.solver
        if b.bound:
            outer, first = solver.universe, len(solver.placeholders)
            opened = self._normalized(solver.open_universally(b))
            given = solver.placeholders[first:]
            inner = self._open(a, opened, equal)
            solver.universe = outer
            return lambda lifetimes: _judge(
                a,
                b,
                False,
                rules.GENERALIZE,
                say.LET_BE_ARBITRARY.format(names="`, `".join(map(lifetimes.name, given))),
                [inner],
            )(lifetimes)
        if not a.bound:
            return self.relate(a, b, equal)
        chosen = {bound: solver.region_var() for bound in a.bound}
        self.origins.update({var: bound for bound, var in chosen.items()})
        inner = self.relate(self._normalized(instantiate(a, chosen.__getitem__)), b, equal)
        return lambda lifetimes: _judge(a, b, False, rules.INSTANTIATE, _choices(lifetimes, chosen), [inner])(lifetimes)

    def _normalized(self, term: Any) -> Any:
        if not term.flags & HAS_ALIAS:
            return term
        normal = self.solver.normalize(term, self.scope.claim.span)
        self.solver.solve()
        return self.solver.resolve(normal)

    def _objects(self, a: Dyn, b: Dyn, equal: bool) -> Plan:
        premises = [] if a.region is b.region else [self.relate(a.region, b.region, equal)]
        # An associated type's bound repeats the trait's arguments, so it covers them too.
        first = 2 if a.projections and a.projections[0].args[:-1] == a.args[1].args else 1
        for x, y in zip(a.args[first:], b.args[first:], strict=True):
            if x != y:
                premises.append(self._object_bound(a, b, x, y))
                premises += [self._object_bound(b, a, y, x)] if equal and (x.flags | y.flags) & HAS_BOUND else []
        return _judge(a, b, equal, *(_EQUAL if equal else (rules.OBJECT, say.VARIANCE_OF_OBJECT)), premises)

    def _object_bound(self, a: Dyn, b: Dyn, x: Any, y: Any) -> Plan:
        """One bound of a trait object, shown as the list of its arguments."""
        solver = self.solver
        outer, first = solver.universe, len(solver.placeholders)
        general = solver.open_universally(y)
        given = solver.placeholders[first:]
        chosen = {bound: solver.region_var() for bound in x.bound if bound in escaping_regions(x.rebind(()))}
        self.origins.update({var: bound for bound, var in chosen.items()})
        specific = replace(x.rebind(()), chosen)
        pairs = [pair for pair in zip(specific.args, general.args, strict=True) if pair[0] != pair[1]]
        premises = [self.relate(self._normalized(p), self._normalized(q), not self.naive) for p, q in pairs]
        solver.universe = outer
        if not chosen and not given and len(premises) == 1:
            return premises[0]

        def plan(lifetimes: Lifetimes) -> Step:
            rule, note = (rules.INSTANTIATE, _choices(lifetimes, chosen)) if chosen else _EQUAL
            if given:
                names = "`, `".join(map(lifetimes.name, given))
                rule = rule if chosen else rules.GENERALIZE
                note = say.LET_BE_ARBITRARY_THEN.format(names=names, rest=note)
            return _judge(a, b, False, rule, note, premises)(lifetimes)

        return plan

    def bound(self, goal: Predicate) -> Plan:
        solver = self.solver
        span = self.scope.claim.span
        if type(goal) is Outlives:
            opened = self._normalized(solver.open_universally(goal))
            return lambda lifetimes: lifetimes.type_step(opened.longer, opened.shorter)
        first, first_type = len(solver.constraints), len(solver.type_outlives)
        solver.require(goal, span)
        failures = solver.solve()
        if solver.pending and not failures:
            raise Unsupported(say.UNDECIDED_BOUND, span)
        needs: list[Any] = [entry[:2] for entry in (*solver.constraints[first:], *solver.type_outlives[first_type:])]

        def plan(lifetimes: Lifetimes) -> Step:
            judgement = lifetimes.show(goal)
            if failures:
                missing = lifetimes.show(solver.resolve(failures[0].predicate))
                note = say.NOT_PROVIDED.format(missing=missing)
                return Step(rules.IMPLEMENTS, judgement, note, False)
            steps = tuple(lifetimes.type_step(longer, shorter) for longer, shorter in dict.fromkeys(needs))
            return Step(rules.IMPLEMENTS, judgement, say.PROVIDED, all(step.holds for step in steps), steps)

        return plan


def _choices(lifetimes: Lifetimes, chosen: dict[BoundRegion, Region]) -> Text:
    made = [
        f"{bound.name} = {lifetimes.name(var)}" if lifetimes.chosen(var) is not var else lifetimes.name(var)
        for bound, var in chosen.items()
    ]
    if all(lifetimes.chosen(var) is var for var in chosen.values()):
        return say.CHOOSE_TO_SUIT.format(made="`, `".join(made))
    return say.CHOOSE.format(made="`, `".join(made))
