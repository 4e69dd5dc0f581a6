"""Matching the arguments of a call to its parameters, and checking its receiver."""

from typing import NamedTuple

from covary.pony import repairs
from covary.pony.capabilities.forms import unique
from covary.pony.expressions import literals, references
from covary.pony.expressions.body import Body, Use, Value
from covary.pony.expressions.foreign import passes_as_void_pointer
from covary.pony.expressions.mismatch import bind, described, suggest_source, trace
from covary.pony.expressions.selection import Callee
from covary.pony.expressions.widening import widened
from covary.pony.problems import Abandoned, Located
from covary.pony.rules import step
from covary.pony.syntax import ast
from covary.pony.types.display import show, show_method
from covary.pony.types.explain import Explainer
from covary.pony.types.forms import aliased, is_sendable, unisolated, with_cap
from covary.pony.types.model import Method, Nominal, Parameter, Type
from covary.pony.types.safety import may_enter, may_leave
from covary.pony.wording import derivations as why
from covary.pony.wording import expressions as say


class Argument(NamedTuple):
    node: ast.Expr
    value: Value


def type_arguments(body: Body, method: Method, call: ast.Call) -> list[Argument | None]:
    """One entry for each parameter."""
    parameters = method.parameters
    if len(call.arguments) > len(parameters):
        body.fail(call.arguments[0], say.TOO_MANY_ARGUMENTS, signature=show_method(method))
    written = dict(enumerate(call.arguments))
    for name, node in call.named:
        index = next((i for i, parameter in enumerate(parameters) if parameter.name == name.text), None)
        if index is None or index in written:
            message = say.NO_SUCH_PARAMETER if index is None else say.GIVEN_TWICE
            body.fail(name, message, name=name.text, signature=show_method(method))
        written[index] = node
    found: list[Argument | None] = [None] * len(parameters)
    for index, node in written.items():
        found[index] = Argument(node, body.value(node, Use(parameters[index].type)))
    return found


def check_arguments(body: Body, callee: Callee, given: list[Argument | None], call: Located) -> list[Type | None]:
    """Their types. A missing one takes its default, unless this is a partial application."""
    method = callee.method
    found: list[Type | None] = []
    for parameter, argument in zip(method.parameters, given, strict=True):
        if argument:
            node, value = argument.node, literals.settle(body, argument.value, parameter.type)
            value = widened(body, node, value, parameter.type)
            found.append(value)
            if method.cap != "@" or not passes_as_void_pointer(value, parameter.type):
                annotation = parameter.node.type if parameter.node and body.checker.wrote(callee.owner) else None
                bind(body, node, value, parameter.type, node, say.ARGUMENT_MISMATCH, annotation, parameter.name)
        elif callee.operator == "~":
            found.append(None)
        elif parameter.node and parameter.node.default:
            found.append(_default(body, method, parameter, parameter.node, call))
        else:
            where = call.arguments[0] if type(call) is ast.Call and call.arguments else call
            body.fail(where, say.MISSING_ARGUMENT, name=parameter.name, signature=show_method(method))
    return found


def _default(body: Body, method: Method, parameter: Parameter, node: ast.Parameter, call: Located) -> Type:
    found, raises = body.checker.defaults.get(node, (None, False))
    # ponyc does not look again at a default that a partial application has taken over.
    if raises and method.node:
        body.may_raise(call)
    # Only its sendability matters from here on.
    return body.builtin("None") if node.default_text == "None" or (found and is_sendable(found)) else parameter.type


def check_receiver(body: Body, callee: Callee, arguments: list[Type], call: Located, result_needed: bool) -> bool:
    """Whether the receiver is only lent to the method, by automatic recovery, so that it keeps no alias."""
    method, receiver = callee.method, callee.receiver
    lent = False
    if method.cap in ("ref", "box") and not (type(receiver) is Nominal and not unique(receiver.cap)):
        lent = not result_needed or may_leave(receiver, method.result)
        lent = lent and all(may_enter(receiver, aliased(argument)) for argument in arguments)
    wanted = with_cap(receiver, method.cap, "^")
    if not body.subtyping.holds(unisolated(receiver) if lent else receiver, wanted):
        _refuse_receiver(body, callee, wanted, call)
    if body.checker.judgements is not None:
        recovered = lent and unisolated(receiver) != receiver
        # Nearly every operator and library call reads its receiver as a `box`, which would crowd out the rest.
        if recovered or body.checker.wrote(callee.owner):
            body.judged(call, receiver, with_cap(receiver, method.cap), wanted, recovered)
    exposed = body.recover and method.cap != "tag" and references.is_from_outside(body, callee.node)
    if exposed and not is_sendable(receiver) and not all(map(is_sendable, (*arguments, method.result))):
        body.fail(call, say.CALL_FROM_RECOVER, name=method.name, type=show(receiver))
    return lent


def _refuse_receiver(body: Body, callee: Callee, wanted: Type, call: Located) -> None:
    method, receiver = callee.method, callee.receiver
    problem = body.report(call, say.RECEIVER_MISMATCH, name=method.name, cap=method.cap, found=described(receiver))
    premises = [Explainer(body.subtyping).derive(receiver, wanted)]
    if method.cap in ("ref", "box") and body.subtyping.holds(unisolated(receiver), wanted):
        premises.append(step("recover", show_method(method), why.NOT_RECOVERED, False))
    judgement = f"{show(receiver)} → fun {method.cap} {method.name}"
    problem.derivation = step("binding", judgement, why.RECEIVER.format(cap=method.cap), False, *premises)
    trace(body, problem, callee.node, receiver)
    suggest_source(body, problem, callee.node, method.cap)
    if type(callee.node) is ast.Name and unique(method.cap):
        problem.repairs += repairs.consume_receiver(callee.node)
    if body.checker.wrote(callee.owner) and method.cap != "box":
        problem.repairs += repairs.receiver_as(method.node, "box")
    raise Abandoned
