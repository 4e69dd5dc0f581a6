"""Calls, and the names and dots that may turn out to be calls."""

from covary.limits import NESTING
from covary.pony import repairs
from covary.pony.expressions import literals, references, selection
from covary.pony.expressions.arguments import Argument, check_arguments, check_receiver, type_arguments
from covary.pony.expressions.body import OPERAND, Access, Body, Literal, Path, Use, Value
from covary.pony.expressions.literals import fitted
from covary.pony.expressions.partial import partial_application
from covary.pony.expressions.selection import Callee
from covary.pony.problems import Located, Repair
from covary.pony.syntax import ast, sugar
from covary.pony.syntax.lexer import Token
from covary.pony.types import inheritance
from covary.pony.types.display import show
from covary.pony.types.forms import aliased, chained
from covary.pony.types.model import Method, Nominal, Type, Variable, target_of
from covary.pony.types.substitution import instantiated
from covary.pony.types.variables import is_one_type
from covary.pony.wording import expressions as say

# Operators that work on numbers whose type is still open, by how many arguments they take.
_KEEP_TYPE = dict.fromkeys(("add", "sub", "mul", "div", "rem", "shl", "shr", "op_and", "op_or", "op_xor"), 1)
_KEEP_TYPE.update(neg=0, op_not=0)
_COMPARISONS = ("eq", "ne", "lt", "le", "gt", "ge")


def name(body: Body, node: ast.Name, use: Use) -> Type:
    if node in body.facts.type_references:
        return construct(body, node, use)
    implied = body.facts.members.get(node)
    if not implied:
        return references.variable(body, node, use)
    found = dot(body, implied, use)
    body.adaptations[node] = body.adaptations[implied]
    return found


def dot(body: Body, node: ast.Dot | ast.Qualify, use: Use) -> Type:
    if node in body.facts.type_references:
        return construct(body, node, use)
    found = resolve(body, node)
    if isinstance(found, Callee):
        body.fail(found.where, say.METHOD_NOT_CALLED, name=found.method.name)
    assert not isinstance(found, Literal)
    return found


def construct(body: Body, node: ast.Expr, use: Use = OPERAND) -> Type:
    """A type name on its own calls `create`."""
    callee = _constructor(body, node)
    callee = selection.instantiate(body, callee, None)
    return invoke(body, callee, [None] * len(callee.method.parameters), node, sugar.word("", node), use)


def _constructor(body: Body, node: ast.Expr) -> Callee:
    named = selection.named_type(body, node)
    callee = named and selection.static_callee(body, named, node, "create", node)
    assert callee
    return callee


def resolve(body: Body, node: ast.Expr, use: Use = OPERAND, by_name: bool = False) -> Value | Callee:
    """What stands before the parentheses of a call: a method, or else a value."""
    if type(node) is ast.Name:
        node = body.facts.members.get(node, node)
    if node in body.facts.type_references:
        callee = _constructor(body, node)
        # When `create` takes nothing, the parentheses belong to `apply`.
        return callee if callee.method.parameters or callee.method.kind != "new" else construct(body, node)
    if type(node) is ast.Qualify:
        target = node.target
        inner = construct(body, target) if target in body.facts.type_references else resolve(body, target)
        return selection.instantiate(body, _applied(body, inner, target, node), node.arguments)
    if type(node) is not ast.Dot:
        return body.value(node, Use(use.expected))
    if named := selection.named_type(body, node.receiver):
        callee_on_type = selection.static_callee(body, named, node.receiver, node.name.text, node, node.operator)
        if callee_on_type:
            return callee_on_type
    return selection.select(body, node, selection.receiver_of(body, node, use), by_name)


def _applied(body: Body, found: Value | Callee, node: ast.Expr, call: ast.Expr) -> Callee:
    """Calling a value calls its `apply`."""
    implied = ast.like(call, ast.Dot(node, ".", sugar.word("apply", call)))
    for depth in range(NESTING.maximum + 2):
        if isinstance(found, Callee):
            break
        NESTING.enforce(depth, body.problems.source.span(call))
        if isinstance(found, Literal):
            body.fail(call, say.CALL_OF_LITERAL)
        found = selection.select(body, implied, found, type(call) is ast.Call and bool(call.named))
    assert isinstance(found, Callee)
    return found


def call(body: Body, node: ast.Call, use: Use) -> Value:
    target, facts = node.target, body.facts
    found: Value | Callee
    if type(target) is ast.Dot and target not in facts.type_references and target.receiver not in facts.type_references:
        receiver = selection.receiver_of(body, target, use)
        if (
            isinstance(receiver, Literal)
            and target.operator == "."
            and target.name.text in (*_KEEP_TYPE, *_COMPARISONS)
        ):
            return _literal_operation(body, node, target, receiver, use)
        found = selection.select(body, target, receiver, bool(node.named))
    else:
        found = resolve(body, target, use, bool(node.named))
    generic = _applied(body, found, target, node)
    callee = selection.instantiate(body, generic, None)
    return invoke(body, callee, type_arguments(body, _guide(generic), node), node, node.question, use)


def _guide(generic: Callee) -> Method:
    """Default type arguments come too late to guide a lambda or an array literal, which sees the bare constraints."""
    method = generic.method
    written = inheritance.method(generic.owner, method.name) if method.type_parameters else None
    return instantiated(method, map(Variable, written.type_parameters)) if written else method


def _literal_operation(body: Body, node: ast.Call, target: ast.Dot, receiver: Literal, use: Use) -> Value:
    operation = target.name.text
    if node.named or len(node.arguments) != _KEEP_TYPE.get(operation, 1):
        body.fail(node, say.MEMBER_OF_LITERAL, name=operation)
    operands = [literals.settle_among_branches(body, body.value(argument)) for argument in node.arguments]
    if operands and not isinstance(operands[0], Literal):
        typed = literals.settle(body, receiver, operands[0])
        callee = _applied(body, selection.select(body, target, typed), target, node)
        if len(callee.method.parameters) != 1:
            body.fail(node, say.MEMBER_OF_LITERAL, name=operation)
        return invoke(body, callee, [Argument(node.arguments[0], operands[0])], node, node.question, use)
    if operation in _COMPARISONS:
        body.fail(node, say.COMPARED_LITERALS)

    def fit(wanted: Type, path: Path) -> Type:
        found, *_ = (fitted(operand, wanted, path) for operand in (receiver, *operands))
        selection.find(body, target, found, operation)
        body.note("type", node, found)
        return found

    if node.question and node.question.kind == "?":
        body.object_to(node.question, say.NEEDLESS_QUESTION, name=operation)
    return Literal(fit)


def invoke(
    body: Body, callee: Callee, given: list[Argument | None], node: ast.Expr, question: Token | None, use: Use
) -> Type:
    method = callee.method
    body.note("call", node, (callee, given))
    types = check_arguments(body, callee, given, node)
    arguments = [found for found in types if found]
    lent = False
    if method.cap == "@":
        if callee.operator == ".>":
            body.fail(node, say.CHAINED_WITHOUT_RECEIVER)
        if callee.on_type and not is_one_type(callee.receiver):
            body.fail(callee.where, say.BARE_ON_ABSTRACT, type=show(callee.receiver))
    elif method.kind == "fun":
        lent = check_receiver(body, callee, arguments, node, use.needed)
    if callee.operator == "~":
        return partial_application(body, callee, given, types, node, use)
    made = target_of(callee.receiver)
    is_message = method.kind == "be" or (
        method.kind == "new" and not (isinstance(made, Nominal) and made.entity.kind != "actor")
    )
    if method.kind == "new":
        if callee.on_type and isinstance(method.result, Variable) and method.result.narrowed:
            body.made_parameters.add(aliased(method.result))
        if not is_message:
            body.constructions[node] = arguments
        if not _names_primitive(body, callee):
            body.new_objects.add(node)
    body.accesses.append(Access(node, callee.owner, method))
    if not is_message:
        _check_partiality(body, callee, node, question)
    if callee.operator == ".>":
        return callee.receiver if lent or method.kind == "be" else chained(callee.receiver, method.cap)
    return body.subtyping.simplified(method.result)


def _names_primitive(body: Body, callee: Callee) -> bool:
    """ponyc looks at the name as written, so an alias of a primitive does not count."""
    node = callee.node.target if type(callee.node) is ast.Qualify else callee.node
    written = node.text if type(node) is ast.Name else node.name.text if type(node) is ast.Dot else ""
    return callee.owner.kind == "primitive" and written == callee.owner.name


def _check_partiality(body: Body, callee: Callee, call: Located, question: Token | None) -> None:
    method = callee.method
    if method.partial:
        body.may_raise(call)
    if not question or body.rechecking_trait or method.partial == (question.kind == "?"):
        return
    if not method.partial:
        body.object_to(question, say.NEEDLESS_QUESTION, name=method.name).repairs += repairs.unmark_partial(question)
        return
    problem = body.object_to(question, say.MISSING_QUESTION, name=method.name)
    problem.repairs += repairs.mark_partial(question)
    if question.kind == ")" and question.end == call.end:
        problem.repairs.append(Repair(say.FIX_TRY, ((call.start, call.start, "try "), (call.end, call.end, "? end"))))
