"""Partial application: `a~f(x)` is a lambda that holds `a` and `x`, and takes the other arguments."""

from covary.pony.expressions.arguments import Argument, check_arguments, check_receiver
from covary.pony.expressions.body import Body, Use
from covary.pony.expressions.closure_types import Held, create, decide_kind, expected_shape, require_sendable
from covary.pony.expressions.enclosure import Enclosure
from covary.pony.expressions.mismatch import require
from covary.pony.expressions.selection import Callee, find
from covary.pony.expressions.writable import require_box_for_this
from covary.pony.syntax import ast
from covary.pony.types.display import show
from covary.pony.types.forms import ephemeral, with_cap
from covary.pony.types.model import (
    Arrow,
    Entity,
    Method,
    Nominal,
    Parameter,
    Type,
    Variable,
    builtin_name,
    is_bare,
    target_of,
)
from covary.pony.types.substitution import Substitution
from covary.pony.types.viewpoints import adapted
from covary.pony.wording import expressions as say


def partial_application(
    body: Body, callee: Callee, given: list[Argument | None], types: list[Type | None], node: ast.Expr, use: Use
) -> Type:
    method = callee.method
    bare = method.cap == "@"
    supplied = [(p, a, found) for p, a, found in zip(method.parameters, given, types, strict=True) if a and found]
    if bare and supplied:
        body.fail(supplied[0][1].node, say.BARE_PARTIAL_APPLICATION)
    if bare and is_bare(callee.receiver):
        return callee.receiver
    if bare and isinstance(owner := target_of(callee.receiver), Nominal) and owner.entity.abstract:
        body.fail(node, say.BARE_ON_ABSTRACT, type=show(owner))
    if callee.on_type and not (isinstance(callee.receiver, Nominal) and not callee.receiver.arguments):
        if isinstance(callee.receiver, Nominal) and not all(each.default for each in callee.owner.parameters):
            body.fail(node, say.PARTIAL_WITHOUT_ARGUMENTS, name=callee.owner.name)
        body.give_up(node, say.GENERIC_PARTIAL_CONSTRUCTOR)
    enclosure = Enclosure(body, node, (*body.owner.parameters, *body.method.type_parameters))
    held = [Held(p.name, enclosure.captured(found, listed=True), a.node, a.node, found) for p, a, found in supplied]
    if not bare and not callee.on_type:
        receiver = enclosure.captured(callee.receiver, listed=True)
        held.insert(0, Held("this", receiver, callee.node, callee.node, callee.receiver))
    reads = [(callee.receiver, with_cap(callee.receiver, method.cap))] if not bare else []
    reads += [(found, parameter.type) for parameter, _, found in supplied]
    cap = "@" if bare else "box" if all(body.subtyping.holds(adapted("box", a), b) for a, b in reads) else "ref"
    remaining = tuple(
        p._replace(type=enclosure.declared(p.type)) for p, a in zip(method.parameters, given, strict=True) if not a
    )
    if _names_unseen_alias(body, callee, remaining):
        body.give_up(node, say.FOREIGN_ALIAS_IN_CLOSURE)
    entity = Entity("class", "apply", "ref")
    entity.anonymous, entity.bare, entity.parameters = True, bare, enclosure.parameters
    shape = expected_shape(use.expected, len(remaining), cap)
    decide_kind(entity, shape.cap if shape and not bare else "", bool(held))
    apply = Method("fun", "apply", cap, (), remaining, enclosure.declared(method.result), method.partial)
    require_box_for_this(body, node, cap, [apply.result, *(parameter.type for parameter in remaining)])
    entity.declared["apply"] = lambda: apply
    require_sendable(body, entity, held)
    if not bare:
        inside = Substitution.of(entity.parameters, map(Variable, entity.parameters))
        _check_forwarding(Body(body.checker, entity, apply), callee._replace(method=inside.method(method)), held, node)
    return create(body, entity, enclosure.arguments, held, node)


def _names_unseen_alias(body: Body, callee: Callee, remaining: tuple[Parameter, ...]) -> bool:
    """Whether a library method's signature uses an alias that the program has not imported."""
    method = callee.method
    if not method.node or method.name not in callee.owner.declared or body.checker.wrote(callee.owner):
        return False
    generic = {each.name for each in callee.owner.parameters} | {each.name.text for each in method.node.type_parameters}
    for written, found in ((method.node.result, method.result), *((p.node and p.node.type, p.type) for p in remaining)):
        if isinstance(written, ast.NamedType) and (name := written.name.text) not in generic:
            is_alias = not isinstance(found, Nominal) or found.entity.name != name
            if is_alias and not body.checker.unit.find(name):
                return True
    return False


def _check_forwarding(inner: Body, callee: Callee, held: list[Held], node: ast.Expr) -> None:
    """The call is made again inside the lambda, which reads what it holds through its own receiver."""
    cap = "val" if inner.owner.kind == "primitive" else inner.method.cap
    this: Type = Arrow("this", inner.owner.instance("ref")) if cap == "box" else inner.owner.instance(cap)
    values = {each.name: adapted(this, each.type) for each in held}
    values.update((parameter.name, ephemeral(parameter.type)) for parameter in inner.method.parameters)
    callee = callee._replace(operator=".", receiver=values.get("this", callee.receiver))
    again = find(inner, node, callee.receiver, callee.method.name).member if callee.method.kind == "fun" else None
    if isinstance(again, Method) and not again.type_parameters:
        callee = callee._replace(method=again)
    given: list[Argument | None] = [Argument(node, values[parameter.name]) for parameter in callee.method.parameters]
    arguments = [found for found in check_arguments(inner, callee, given, node) if found]
    if callee.method.kind == "fun":
        check_receiver(inner, callee, arguments, node, builtin_name(callee.method.result) != "None")
    require(inner, node, callee.method.result, inner.method.result, node, say.RESULT_MISMATCH, name="apply")
