"""Calls to C."""

from covary.pony.expressions import literals
from covary.pony.expressions.body import Body, Literal, Use, Value
from covary.pony.expressions.mismatch import require
from covary.pony.problems import Abandoned
from covary.pony.resolve.program import ForeignFunction
from covary.pony.syntax import ast
from covary.pony.syntax.conditions import builds, holds
from covary.pony.types.forms import aliased
from covary.pony.types.model import Nominal, Type, builtin_name, is_group, target_of
from covary.pony.wording import expressions as say


def passes_as_void_pointer(argument: Type, parameter: Type) -> bool:
    is_void = (
        isinstance(parameter, Nominal)
        and builtin_name(parameter) == "Pointer"
        and builtin_name(parameter.arguments[0]) == "None"
    )
    return is_void and builtin_name(target_of(argument)) in ("Pointer", "NullablePointer", "USize")


def foreign_call(body: Body, node: ast.ForeignCall, use: Use) -> Type:
    values: list[Value] = []
    for argument in node.arguments:
        inner = argument.items[-1] if isinstance(argument, ast.Seq) else argument
        body.addressable.add(inner)
        values.append(body.value(argument))
    function = _declaration(body, node)
    declared = function.parameters
    if len(values) < len(declared) or (len(values) > len(declared) and not function.node.variadic):
        where = node.arguments[len(declared)] if len(values) > len(declared) else node
        body.fail(where, say.FOREIGN_ARGUMENT_COUNT, name=node.name, count=len(declared))
    for index, (argument, value) in enumerate(zip(node.arguments, values, strict=True)):
        if index >= len(declared):
            if isinstance(value, Literal):
                body.fail(argument, say.UNTYPED_NUMBER)
            continue
        found, name = aliased(literals.settle(body, value, declared[index])), function.node.parameters[index].name.text
        if is_group(found, ","):
            body.fail(argument, say.FOREIGN_TUPLE)
        # An alias of `Pointer[None]` gets none of its freedom.
        written = function.node.parameters[index].type
        is_spelt_out = isinstance(written, ast.NamedType) and written.name.text == "Pointer"
        if not (is_spelt_out and passes_as_void_pointer(found, declared[index])):
            require(body, argument, found, declared[index], argument, say.ARGUMENT_MISMATCH, name=name)
    for written in (function.node.result, node.result):
        is_tuple = isinstance(written, ast.GroupType) and written.operator == ","
        if written and is_tuple and not node.name.startswith(("llvm.", "internal.")):
            body.fail(written, say.FOREIGN_TUPLE)
    return body.subtyping.simplified(body.written(node.result) if node.result else function.result)


def _declaration(body: Body, node: ast.ForeignCall) -> ForeignFunction:
    """The one declaration that applies in every build that can reach the call."""
    candidates = body.checker.foreign.get(node.name, [])
    if not candidates:
        body.report(node, say.UNDECLARED_FOREIGN, name=node.name).marks_fragment = True
        raise Abandoned
    chosen: set[int] = set()
    for build in builds(body.facts.builds[node], [each.guard for each in candidates if each.guard]):
        applying = [i for i, each in enumerate(candidates) if not each.guard or holds(each.guard, build)]
        chosen.update(applying)
        if not applying or len(chosen) > 1:
            body.fail(node, say.NO_SINGLE_DECLARATION, name=node.name)
    return candidates[chosen.pop()]
