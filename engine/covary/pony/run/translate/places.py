"""Variables and fields: reading them, and assigning to them."""

from covary.pony.run import wording as say
from covary.pony.run.library.hashing import digest_of
from covary.pony.run.translate import calls
from covary.pony.run.translate.code import Code, tuple_of
from covary.pony.run.values import field_attribute
from covary.pony.syntax import ast


def name(code: Code, node: ast.Name, needed: bool) -> str:
    if node in code.facts.type_references:
        return calls.call(code, node, needed)
    if implied := code.facts.members.get(node):
        return dot(code, implied, needed)
    if not needed:
        return "NONE"
    binding = code.facts.variables[node]
    variable = code.variable(binding.node)
    return code.hold(variable) if binding.kind == "var" else variable


def dot(code: Code, node: ast.Dot, needed: bool) -> str:
    if node in code.facts.type_references:
        return calls.call(code, node, needed)
    owner, member = code.value(node.receiver), node.name.text
    if member[0] == "_" and member[1:].isdigit():
        return f"{owner}[{int(member[1:]) - 1}]"
    return code.hold(f"{owner}.{field_attribute(member)}")


def prefix(code: Code, node: ast.Prefix, needed: bool) -> str:
    if node.operator == "addressof":
        return code.unsupported(say.ADDRESS)
    return code.hold(f"{code.constant(digest_of)}({code.value(node.operand)})")


def assign(code: Code, node: ast.Assign, needed: bool) -> str:
    return _store(code, node.target, code.value(node.value), needed)


def _store(code: Code, target: ast.Expr, value: str, needed: bool) -> str:
    """Gives the old value, if that is needed."""
    target = ast.unwrapped(target)
    if type(target) is ast.Tuple:
        whole = code.hold(value)
        return tuple_of([_store(code, item, f"{whole}[{index}]", needed) for index, item in enumerate(target.items)])
    if type(target) is ast.Name:
        target = code.facts.members.get(target, target)
    if type(target) is ast.Dot:
        place = f"{code.value(target.receiver)}.{field_attribute(target.name.text)}"
    elif type(target) is ast.Name and target.text != "_":
        place = code.variable(code.facts.variables[target].node)
    else:
        place, needed = code.variable(target), False
    old = code.hold(place) if needed else "NONE"
    code.write(f"{place} = {value}")
    return old
