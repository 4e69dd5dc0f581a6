"""What `a.b` selects, and which method a call runs, with `create` and `apply` filled in where they are implied."""

from typing import NamedTuple

from covary.messages import Text
from covary.pony.expressions import arrays, literals, references
from covary.pony.expressions.body import OPERAND, Body, Literal, Use, Value
from covary.pony.expressions.lookup import Found, Lookup
from covary.pony.problems import Abandoned, Located
from covary.pony.resolve.lowering import with_defaults
from covary.pony.syntax import ast
from covary.pony.types.constraints import violation
from covary.pony.types.display import show
from covary.pony.types.explain import Explainer
from covary.pony.types.model import WILDCARD, Entity, Field, Group, Method, Nominal, Type, Variable, target_of
from covary.pony.types.namesakes import Catching
from covary.pony.types.substitution import measure
from covary.pony.types.subtyping import Caps
from covary.pony.types.viewpoints import with_form
from covary.pony.wording import declarations
from covary.pony.wording import expressions as say


class Callee(NamedTuple):
    """A method on its receiver. `node` is the receiver as written; `on_type` says that it only names a type."""

    method: Method
    owner: Entity
    receiver: Type
    node: ast.Expr
    where: Located
    operator: str = "."
    on_type: bool = False
    type_arguments: tuple[Type, ...] = ()


def find(body: Body, where: Located, receiver: Type, name: str, by_name: bool = False) -> Found:
    found = Lookup(name, body.owner, body.subtyping, by_name).on(receiver)
    if not isinstance(found, Text):
        return found
    if receiver != WILDCARD or not body.problems.found:
        body.report(where, say.PLAINLY, what=found)
    raise Abandoned


def named_type(body: Body, node: ast.Expr) -> Type | None:
    found = body.facts.type_references.get(node)
    return found and body.as_inherited(found)


def receiver_of(body: Body, node: ast.Dot, use: Use = OPERAND) -> Value:
    """The left of a dot, which a `recover` block sees with its full capability."""
    receiver, direct = node.receiver, node.operator != "~"
    if type(receiver) is ast.This:
        return references.this(body, receiver, OPERAND, direct)
    if type(receiver) is ast.Name and receiver in body.facts.variables:
        return references.variable(body, receiver, OPERAND, direct)
    if type(receiver) is ast.Number:
        return literals.number(body, receiver, OPERAND, negated=node.name.text == "neg")
    if type(receiver) is ast.Array and node.name.text == "values" and node.operator == ".":
        return arrays.array(body, receiver, OPERAND, iterator=use.expected)
    return literals.settle_among_branches(body, body.value(receiver))


def select(body: Body, node: ast.Dot, receiver: Value, by_name: bool = False) -> Type | Callee:
    name = node.name.text
    if isinstance(receiver, Literal):
        body.fail(node, say.MEMBER_OF_LITERAL, name=name)
    if isinstance(receiver, Group) and receiver.operator == ",":
        return references.element(body, node, receiver)
    found = find(body, node, receiver, name, by_name)
    if isinstance(found.member, Method):
        body.hover(node.name, name, found.member)
        return callee_of(body, found, receiver, node.receiver, node, node.operator)
    if node.operator != ".":
        body.fail(node, say.NOT_A_METHOD, name=name, operator=node.operator)
    return references.field(body, node, receiver, found)


def callee_of(body: Body, found: Found, receiver: Type, node: ast.Expr, where: Located, operator: str = ".") -> Callee:
    method = found.member
    if isinstance(method, Field):
        body.fail(where, say.NOT_A_METHOD, name=method.name, operator="()")
    if method.kind == "new":
        made = target_of(receiver)
        if isinstance(made, Variable):
            method = method._replace(result=with_form(made, method.cap + "^"))
        elif not isinstance(made, Nominal) or made.entity.abstract:
            body.fail(where, say.NOT_CONSTRUCTIBLE, type=show(receiver))
        if operator == ".>":
            body.fail(where, say.CHAINED_WITHOUT_RECEIVER)
    return Callee(method, found.owner, receiver, node, where, operator)


def static_callee(
    body: Body, named: Type, node: ast.Expr, name: str, where: Located, operator: str = "."
) -> Callee | None:
    """A constructor or a bare function, which need no object. Any other member needs one made first."""
    found = find(body, where, named, name)
    method = found.member
    if isinstance(method, Method) and (method.kind == "new" or method.cap == "@"):
        return callee_of(body, found, named, node, where, operator)._replace(on_type=True)
    if name == "create":
        body.fail(where, say.CREATE_IS_NO_CONSTRUCTOR, type=show(named))
    return None


def instantiate(body: Body, callee: Callee, written: ast.TypeArguments | None) -> Callee:
    method = callee.method
    if not method.type_parameters and not written:
        return callee
    given = [body.written(item) for item in written.items] if written else []
    arguments = with_defaults(method.type_parameters, given)
    if arguments is None:
        counts = {"wanted": len(method.type_parameters), "given": len(given)}
        body.fail(written or callee.where, declarations.ARGUMENT_COUNT, name=method.name, **counts)
    substitute = Catching(method.type_parameters, arguments, body.subtyping.holds)
    if fault := violation(method.type_parameters, arguments, body.subtyping, substitute):
        problem = body.report(callee.where, say.PLAINLY, what=fault.describe())
        if fault.constraint and fault.message is declarations.OUTSIDE_CONSTRAINT:
            problem.derivation = Explainer(body.subtyping, Caps.CONSTRAINT).derive(fault.argument, fault.constraint)
        raise Abandoned
    method = substitute.instance(method)
    measure(method.result)
    return callee._replace(method=method, type_arguments=arguments)
