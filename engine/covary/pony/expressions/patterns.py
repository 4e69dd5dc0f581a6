"""`match` and `as`."""

from functools import partial
from typing import NoReturn

from covary.pony import repairs
from covary.pony.capabilities.forms import unique
from covary.pony.expressions import literals, references, selection
from covary.pony.expressions.body import Body, Literal, Use, Value
from covary.pony.expressions.exhaustiveness import Coverage
from covary.pony.expressions.literals import join
from covary.pony.expressions.mismatch import result_of
from covary.pony.problems import Abandoned, Located
from covary.pony.syntax import ast
from covary.pony.types.display import show, show_method
from covary.pony.types.explain import Explainer
from covary.pony.types.forms import aliased, can_be_named, each_single, ephemeral, with_cap
from covary.pony.types.matching import Outcome, match_outcome
from covary.pony.types.model import (
    WILDCARD,
    Group,
    Method,
    Type,
    builtin_name,
    is_bare,
    is_group,
    parts,
    singles,
    target_of,
)
from covary.pony.types.subtyping import Caps
from covary.pony.types.viewpoints import with_form
from covary.pony.wording import expressions as say
from covary.pony.wording import flow

_REFUSALS = {
    Outcome.NEVER: say.NEVER_MATCHES,
    Outcome.NEEDS_CAPABILITY: say.MATCH_NEEDS_CAPABILITY,
    Outcome.NEEDS_DESCRIPTOR: say.MATCH_NEEDS_DESCRIPTOR,
}


def match(body: Body, node: ast.Match, use: Use) -> Value | None:
    subject = body.value(node.subject, Use(use.expected, recovered=use.recovered))
    if isinstance(subject, Literal):
        body.fail(node.subject, say.MATCH_ON_LITERAL)
    if is_bare(subject):
        body.fail(node.subject, say.BARE_IN_MATCH)
    body.note("subject", node, subject)
    coverage = Coverage(body, subject)
    steps = [partial(_case, body, node, case, subject, coverage, use) for case in node.cases]
    branches = body.each([*steps, *([partial(body.check, node.otherwise, use)] if node.otherwise else [])])
    # ponyc does not ask whether cases that all jump away are exhaustive.
    all_jump = all(branch is None for branch in branches[: len(node.cases)])
    complete_at = None if all_jump else coverage.complete_at(node.cases[-1])
    if complete_at or (body.rechecking_trait and not all_jump):
        body.exhaustive.add(node)
        if not body.rechecking_trait and (complete_at is not node.cases[-1] or node.otherwise):
            problem = body.report(node, say.UNREACHABLE_CASE)
            problem.labels.append((complete_at or node, say.ALL_COVERED_HERE))
            raise Abandoned
    elif not node.otherwise and not body.rechecking_trait:
        if node.must_be_exhaustive:
            body.fail(node, say.ALL_CASES_JUMP if all_jump else say.NOT_EXHAUSTIVE, type=coverage.uncovered())
        branches.append(body.builtin("None"))
    return join(body, branches)


def _case(body: Body, node: ast.Match, case: ast.Case, subject: Type, coverage: Coverage, use: Use) -> Value | None:
    pattern = case.pattern
    whole = pattern and ast.unwrapped(pattern)
    if (not pattern and not case.guard) or (type(whole) is ast.Name and whole.text == "_"):
        body.fail(pattern or case, say.CATCH_ALL_CASE)
    written = literals.settle(body, _pattern(body, pattern), subject) if pattern else WILDCARD
    if pattern:
        tested = _tested(body, pattern, written)
        if not body.rechecking_trait:
            check_outcome(body, node.subject, subject, tested, ephemeral(tested), pattern)
            _check_captures(body, pattern, written, subject, node.subject)
    if not case.guard:
        coverage.add(case, written)
    elif isinstance(guard := body.value(case.guard), Literal) or builtin_name(guard) != "Bool":
        body.give_up(case.guard, say.GUARD_NOT_BOOL)
    return body.check(case.body, use)


def _pattern(body: Body, node: ast.Expr) -> Value:
    node = ast.unwrapped(node)
    if type(node) is ast.Tuple:
        return references.assemble_tuple([_pattern(body, item) for item in node.items])
    return WILDCARD if type(node) is ast.Name and node.text == "_" else body.value(node)


def _tested(body: Body, node: ast.Expr, written: Type) -> Type:
    """The type that the subject is tested for. A value is compared through its own `eq`."""
    node = ast.unwrapped(node)
    if is_bare(written):
        body.fail(node, say.BARE_IN_MATCH)
    if type(node) is ast.Declare or written == WILDCARD:
        return written
    if type(node) is ast.Tuple:
        return Group(",", tuple([_tested(body, *pair) for pair in zip(node.items, parts(written, ","), strict=True)]))
    equals = selection.find(body, node, written, "eq").member
    if not isinstance(equals, Method):
        body.fail(node, say.UNFIT_EQ, signature="eq")
    shaped = equals.kind == "fun" and len(equals.parameters) == 1 and not equals.type_parameters and not equals.partial
    callable_here = equals.cap != "@" and body.subtyping.holds(written, with_cap(written, equals.cap, "^"))
    if not shaped or builtin_name(equals.result) != "Bool" or not callable_here:
        body.fail(node, say.UNFIT_EQ, signature=show_method(equals))
    body.note("compared", node, equals.parameters[0].type)
    return equals.parameters[0].type


def check_outcome(body: Body, value: ast.Expr, subject: Type, pattern: Type, needed: Type, where: Located) -> None:
    outcome = match_outcome(subject, needed, body.subtyping) if can_be_named(pattern) else Outcome.NEVER
    if outcome is not Outcome.POSSIBLE:
        _refuse(body, outcome, value, subject, pattern, needed, where)


def _refuse(
    body: Body, outcome: Outcome, value: ast.Expr, subject: Type, pattern: Type, needed: Type, where: Located
) -> NoReturn:
    problem = body.report(where, _REFUSALS[outcome], subject=show(subject), pattern=show(pattern))
    if outcome is Outcome.NEEDS_CAPABILITY:
        for member in parts(subject, "|"):
            if body.subtyping.holds(member, needed, Caps.IGNORED) and not body.subtyping.holds(member, needed):
                problem.derivation = Explainer(body.subtyping).derive(member, needed)
        problem.repairs += repairs.consume(result_of(value))
        if isinstance(where, ast.Declare):
            problem.repairs += repairs.restate_as(where.type, ("ref", "val", "box", "tag"), where.name.text)
    raise Abandoned


def _check_captures(body: Body, node: ast.Expr, written: Type, subject: Type, value: ast.Expr) -> None:
    """A capture that could be unique needs a subject that has no other name."""
    node = ast.unwrapped(node)
    if type(node) is ast.Tuple and is_group(subject, ","):
        for item, each, part in zip(node.items, parts(written, ","), parts(subject, ","), strict=False):
            _check_captures(body, item, each, part, value)
    elif (
        type(node) is ast.Declare and node.name.text != "_" and _could_be_unique(written) and not _is_given_up(subject)
    ):
        _refuse(body, Outcome.NEEDS_CAPABILITY, value, subject, written, ephemeral(written), node)


def _could_be_unique(capture: Type) -> bool:
    end = target_of(capture)
    if isinstance(end, Group):
        return end.operator != "," and any(map(_could_be_unique, end.members))
    return unique(end.cap) and not end.modifier


def _is_given_up(subject: Type) -> bool:
    return any(single.modifier == "^" for single in singles(subject))


def cast(body: Body, node: ast.As, use: Use) -> Type:
    """`x as T` matches an alias of `T`, and raises an error when that fails."""
    subject = body.value(node.value)
    if isinstance(subject, Literal):
        body.fail(node.value, say.MATCH_ON_LITERAL)
    written = node.type
    wanted: Type
    if isinstance(written, ast.GroupType) and written.operator == ",":
        wanted = Group(",", tuple([body.written(m) if m in body.facts.written else WILDCARD for m in written.members]))
    else:
        wanted = body.written(written)
    body.note("subject", node, subject)
    body.note("type", node, wanted)
    if body.subtyping.holds(subject, wanted):
        body.fail(node, say.NEEDLESS_CAST, subject=show(subject), pattern=show(wanted))
    if is_bare(subject) or is_bare(wanted):
        body.fail(node, say.BARE_IN_MATCH)
    for element in _elements(wanted):
        outcome = match_outcome(subject, element, body.subtyping)
        if outcome not in (Outcome.POSSIBLE, Outcome.NEVER):
            _refuse(body, outcome, node.value, subject, element, element, node)
    pattern = aliased(wanted)
    if not body.rechecking_trait:
        check_outcome(body, node.value, subject, pattern, ephemeral(pattern), node)
        if _could_be_unique(pattern) and not _is_given_up(subject):
            _refuse(body, Outcome.NEEDS_CAPABILITY, node.value, subject, pattern, ephemeral(pattern), node)
        if body.subtyping.holds(subject, pattern):
            body.fail(node, say.NEEDLESS_CAST, subject=show(subject), pattern=show(wanted))
    body.may_raise(node)
    kept = [member for member in parts(pattern, ",") if member != WILDCARD]
    if not kept:
        body.fail(node, flow.READ_OF_WILDCARD)
    result = kept[0] if len(kept) == 1 else Group(",", tuple(kept))
    return each_single(result, lambda single: with_form(single, single.cap + ("" if single.modifier == "!" else "^")))


def _elements(found: Type) -> list[Type]:
    return [each for member in parts(found, ",") for each in _elements(member)] if is_group(found, ",") else [found]
