"""Array literals, whose element type comes from `as`, from the context, or from the elements."""

from covary.pony.expressions import literals
from covary.pony.expressions.body import Body, Literal, Path, Use, Value
from covary.pony.expressions.literals import IN_ARRAY, fitted
from covary.pony.expressions.mismatch import require
from covary.pony.expressions.widening import widened
from covary.pony.expressions.writable import require_writable
from covary.pony.syntax import ast
from covary.pony.types import inheritance
from covary.pony.types.constraints import is_opaque, mixes_in_struct
from covary.pony.types.display import show
from covary.pony.types.forms import aliased, can_be_named, ephemeral
from covary.pony.types.model import (
    WILDCARD,
    Arrow,
    Group,
    Nominal,
    Type,
    Variable,
    builtin_name,
    leaves,
    singles,
    target_of,
)
from covary.pony.types.substitution import Substitution, expanded, measure
from covary.pony.types.subtyping import Caps
from covary.pony.wording import declarations
from covary.pony.wording import expressions as say


def array(body: Body, node: ast.Array, use: Use, iterator: Type | None = None) -> Value:
    """`iterator` is what is expected of `[...].values()`."""
    values: list[Value] | None = None
    if node.element:
        choices = [body.written(node.element)]
    elif use.expected:
        choices = _narrowest(body, [e for each in _alternatives(use.expected) if (e := _element_of(body, each))])
    else:
        offered = _alternatives(iterator) if iterator else []
        choices = _narrowest(
            body, [expanded(each.arguments[0]) for each in offered if builtin_name(each) == "Iterator"]
        )
    if len(choices) != 1:
        values = [body.value(item) for item in node.items]
        typed = values[: next((i for i, value in enumerate(values) if isinstance(value, Literal)), len(values))]
        choices = [c for c in choices if all(body.subtyping.holds(fitted(v, c, ()), ephemeral(c)) for v in typed)]
        if len(choices) != 1:
            return _from_elements(body, node, values)
    return _of(body, node, choices[0], values, use)


def _array_of(body: Body, element: Type, cap: str = "ref", modifier: str = "") -> Nominal:
    found = Nominal(body.builtin("Array").entity, (element,), cap, modifier)
    measure(found)
    return found


def _of(body: Body, node: ast.Array, element: Type, values: list[Value] | None, use: Use) -> Type:
    if not can_be_named(element) and node.items:
        body.fail(node.items[0], declarations.UNNAMEABLE, type=show(element))
    found, expected, outer = _array_of(body, element), use.expected, (body.recover, body.in_target)
    body.note("type", node, found)
    holds = body.subtyping.holds
    # Where only its capability is in the way, the literal is recovered without being asked.
    if expected and not use.recovered and not holds(found, expected) and holds(found, expected, Caps.IGNORED):
        found, body.recover, body.in_target = _array_of(body, element, "iso", "^"), node, False
    elif not node.items:
        body.constructions[node] = []
        body.new_objects.add(node)
    try:
        for index, item in enumerate(node.items):
            value = literals.settle(body, values[index] if values else body.value(item, Use(element)), element)
            value = widened(body, item, value, element)
            require(body, item, value, element, item, say.ELEMENT_MISMATCH, node.element, binding=True)
    finally:
        body.recover, body.in_target = outer
    return found


def _from_elements(body: Body, node: ast.Array, values: list[Value]) -> Value:
    if not values:
        body.fail(node, say.UNTYPED_ARRAY)

    def fit(target: Type, path: Path) -> Type:
        element = aliased(body.subtyping.union([fitted(v, target, (*path, IN_ARRAY)) for v in values]))
        require_writable(body, node, element, deep=False)
        if is_opaque(element):
            body.fail(node, declarations.OPAQUE_ARGUMENT, argument=show(element))
        if mixes_in_struct(element):
            body.fail(node, declarations.UNLIKE_ITSELF, argument=show(element))
        for leaf in leaves(element) if body.made_parameters else ():
            if leaf in body.made_parameters:
                body.fail(node, say.UNWRITABLE_ELEMENT, type=show(leaf))
        for single in singles(element):
            if type(single) is Variable and single.cap != single.parameter.cap:
                body.give_up(node, say.NARROWED_ELEMENT.format(type=show(single)))
        found = _array_of(body, element)
        body.note("type", node, found)
        return found

    return Literal(fit) if any(isinstance(value, Literal) for value in values) else fit(WILDCARD, ())


def _alternatives(expected: Type) -> list[Nominal]:
    end = target_of(expected)
    if isinstance(end, Variable):
        return _alternatives(end.parameter.bound) if end.parameter.bound else []
    if isinstance(end, Group):
        return [each for member in end.members for each in _alternatives(member)] if end.operator in "|&" else []
    return [end]


def _element_of(body: Body, expected: Nominal) -> Type | None:
    """An interface shows the element type in its `apply` or `values` method."""
    if builtin_name(expected) == "Array":
        return expanded(expected.arguments[0])
    if expected.entity.kind != "interface":
        return None
    apply, values = (inheritance.method(expected.entity, name) for name in ("apply", "values"))
    if apply and apply.partial and [builtin_name(p.type) for p in apply.parameters] == ["USize"]:
        method, shown = apply, apply.result
    elif values and isinstance(values.result, Nominal) and builtin_name(values.result) == "Iterator":
        method, shown = values, values.result.arguments[0]
    else:
        return None
    element = _without_this(Substitution.within(expected)(shown))
    fits = method.cap == "box" and body.subtyping.holds(_array_of(body, element, "iso", "^"), expected)
    return element if fits else None


def _without_this(found: Type) -> Type:
    if isinstance(found, Group):
        return Group(found.operator, tuple(map(_without_this, found.members)))
    return found.target if isinstance(found, Arrow) and found.origin == "this" else found


def _narrowest(body: Body, choices: list[Type]) -> list[Type]:
    subtyping = body.subtyping
    distinct = [c for i, c in enumerate(choices) if not any(subtyping.equivalent(c, other) for other in choices[:i])]
    return [c for c in distinct if not any(other is not c and subtyping.holds(other, c) for other in distinct)]
