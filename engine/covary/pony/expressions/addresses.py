"""`addressof` and `digestof`."""

from covary.pony.expressions import calls, literals, references, selection
from covary.pony.expressions.body import Body, Use
from covary.pony.expressions.selection import Callee
from covary.pony.syntax import ast
from covary.pony.types.model import Entity, Method, Nominal, Parameter, Type
from covary.pony.wording import expressions as say


def prefix(body: Body, node: ast.Prefix, use: Use) -> Type:
    operand = node.operand
    is_place = type(operand) in (ast.Name, ast.Dot, ast.This) and operand not in body.facts.type_references
    if node.operator == "digestof":
        body.value(operand)
        if not is_place:
            body.fail(node, say.DIGEST_OF_VALUE)
        return body.builtin("USize")
    if node not in body.addressable:
        body.fail(node, say.ADDRESS_OUTSIDE_CALL)
    found = calls.resolve(body, operand) if is_place or type(operand) is ast.Qualify else None
    if isinstance(found, Callee) and found.method.kind != "new" and found.operator == ".":
        return _function_pointer(selection.instantiate(body, found, None))
    field = references.field_at(body, operand)
    binding = body.facts.variables.get(operand) if type(operand) is ast.Name else None
    holder = field or binding
    if found is None or isinstance(found, Callee) or not holder or holder.kind != "var":
        body.fail(node, say.NO_ADDRESS)
    return body.builtin("Pointer")._replace(arguments=(literals.settle(body, found, None),))


def _function_pointer(callee: Callee) -> Nominal:
    method = callee.method
    receiver = () if method.cap == "@" else (Parameter("self", callee.receiver),)
    apply = Method("fun", "apply", "@", (), receiver + method.parameters, method.result, method.partial)
    entity = Entity("interface", "apply", "val")
    entity.anonymous = entity.bare = True
    entity.declared["apply"] = lambda: apply
    return entity.instance()
