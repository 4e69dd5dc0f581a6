"""Requiring one type of a value, and explaining a refusal."""

from covary.derivations import Step
from covary.messages import Text
from covary.pony import repairs
from covary.pony.capabilities import CAPABILITIES
from covary.pony.capabilities.explain import derive_viewpoint
from covary.pony.expressions.body import Body
from covary.pony.problems import Abandoned, Located, Problem
from covary.pony.rules import step
from covary.pony.syntax import ast
from covary.pony.types.display import show
from covary.pony.types.explain import Explainer
from covary.pony.types.forms import aliased, can_be_named, consumed, ephemeral, needed_to_name, recovered, with_cap
from covary.pony.types.model import Arrow, Nominal, Type, plain_cap
from covary.pony.types.safety import may_enter
from covary.pony.types.subtyping import Caps
from covary.pony.types.viewpoints import upper_bound
from covary.pony.wording import declarations
from covary.pony.wording import derivations as why
from covary.pony.wording import expressions as say


def result_of(node: ast.Expr) -> ast.Expr:
    while type(node) is ast.Seq:
        node = node.items[-1]
    return node


def described(found: Type) -> Text:
    """`this->T` is where most learners first meet a viewpoint, so say what it comes to."""
    bound = upper_bound(found) if isinstance(found, Arrow) and found.origin == "this" else None
    return (say.SEEN_FROM_BOX if bound else say.TYPE).format(type=show(found), bound=show(bound or ""))


def bind(
    body: Body,
    value: ast.Expr,
    found: Type,
    declared: Type,
    where: Located,
    message: Text,
    annotation: ast.TypeNode | None = None,
    name: str = "",
) -> Type:
    """Give `value` a new name of the `declared` type. The result is its type after any automatic recovery."""
    if not can_be_named(declared):
        body.fail(where, declarations.UNNAMEABLE, type=show(declared))
    # A new object has no aliases but those among its constructor's arguments.
    arguments = _constructor_arguments(body, value)
    is_new = arguments is not None and all(may_enter(declared, aliased(argument)) for argument in arguments)
    if is_new and isinstance(declared, Nominal):
        found = recovered(found, declared.cap) or found
    require(body, value, found, declared, where, message, annotation, name, binding=True)
    return found


def _constructor_arguments(body: Body, node: ast.Expr | None) -> list[Type] | None:
    """ponyc asks whether the first call written in an expression is a constructor."""
    while node is not None and node not in body.constructions:
        if isinstance(node, ast.Seq | ast.Tuple):
            node = node.items[0]
        elif type(node) is ast.Try or (type(node) is ast.Loop and not node.tests_first):
            node = node.body
        elif isinstance(node, ast.If | ast.Loop):
            node = node.condition
        elif type(node) is ast.Dot:
            node = node.receiver
        else:
            node = node.subject if type(node) is ast.Match else node.value if type(node) is ast.As else None
    return None if node is None else body.constructions[node]


def require(
    body: Body,
    value: ast.Expr,
    found: Type,
    declared: Type,
    where: Located,
    message: Text,
    annotation: ast.TypeNode | None = None,
    name: str = "",
    binding: bool = False,
) -> None:
    needed = needed_to_name(declared) if binding else declared
    if body.subtyping.holds(found, needed):
        body.judged(result_of(value), found, declared, needed)
        return
    value = result_of(value)
    text = message.format(found=show(found), wanted=show(declared), name=name)
    given_up = consumed(found)
    is_alias = given_up is not None and body.subtyping.holds(given_up, needed)
    problem = body.report(where, say.WOULD_ALIAS if is_alias else say.PLAINLY, what=text)
    problem.derivation = Explainer(body.subtyping).derive(found, needed)
    if show(needed) != show(declared):
        note = why.BINDING.format(declared=show(declared), needed=show(needed))
        problem.derivation = step("binding", f"{show(found)} → {show(declared)}", note, False, problem.derivation)
    trace(body, problem, value, found)
    if body.subtyping.holds(found, needed, Caps.IGNORED):
        problem.repairs += repairs.consume(value) if is_alias else repairs.recover(value)
        fitting = [cap for cap in CAPABILITIES if body.subtyping.holds(found, ephemeral(with_cap(declared, cap)))]
        problem.repairs += repairs.restate_as(annotation, fitting[:1], name if binding else "")
        if isinstance(declared, Nominal):
            suggest_source(body, problem, value, declared.cap)
    raise Abandoned


def suggest_source(body: Body, problem: Problem, value: ast.Expr, cap: str) -> None:
    """Suggest giving `cap` to the variable, or the receiver, that `value` is reached through."""
    while type(value) in (ast.Dot, ast.Consume, ast.Seq):
        value = (
            value.receiver
            if type(value) is ast.Dot
            else value.value
            if type(value) is ast.Consume
            else result_of(value)
        )
    binding = body.facts.variables.get(value) if type(value) is ast.Name else None
    if binding and isinstance(binding.node, ast.Declare | ast.Parameter):
        problem.repairs += repairs.restate_as(binding.node.type, [cap], binding.name)
    elif type(value) is ast.This or (type(value) is ast.Name and value in body.facts.members):
        problem.repairs += repairs.receiver_as(body.method.node, cap)


def trace(body: Body, problem: Problem, value: ast.Expr, found: Type) -> None:
    """Put first in the derivation how `value` came by its type, if that is not the declared one."""
    adaptation, conclusion = body.adaptations.get(result_of(value)), problem.derivation
    if not adaptation or not conclusion or show(adaptation.declared) == show(found):
        return
    origin, declared = adaptation
    if isinstance(origin, str):
        note = why.FROM_OUTSIDE.format(declared=show(declared)) if origin == "recover" else why.UNFINISHED
        reason = step("recover" if origin == "recover" else "alias", f"{show(declared)} ⇒ {show(found)}", note)
    elif isinstance(origin, Nominal) and isinstance(declared, Nominal) and "#" not in origin.cap + declared.cap:
        reason = derive_viewpoint(plain_cap(origin), plain_cap(declared))
    else:
        note = why.FIELD_READ.format(origin=show(origin), declared=show(declared), seen=show(found))
        reason = step("viewpoint", f"{show(declared)} ⇒ {show(found)}", note)
    problem.derivation = Step(
        conclusion.rule, conclusion.judgement, conclusion.note, False, (reason, *conclusion.premises)
    )
