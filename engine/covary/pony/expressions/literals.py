"""Numbers have no type of their own: they, and what is built from them, wait for a target type."""

from __future__ import annotations

from covary.messages import Text
from covary.pony.expressions.body import Body, Literal, Path, Use, Value
from covary.pony.syntax import ast
from covary.pony.types.constraints import violation
from covary.pony.types.display import show
from covary.pony.types.model import (
    FLOATS,
    INTEGER_BITS,
    WILDCARD,
    Arrow,
    Group,
    Nominal,
    Type,
    Variable,
    builtin_name,
)
from covary.pony.types.substitution import expanded
from covary.pony.wording import expressions as say

_NUMBERS = (*INTEGER_BITS, *FLOATS)
IN_ARRAY = (0, 0)


class Unfit(Exception):
    def __init__(self, node: ast.Expr, message: Text, **values: object) -> None:
        self.node = node
        self.message = message
        self.values = values


def fitted(value: Value, target: Type, path: Path) -> Type:
    return value.fit(target, path) if isinstance(value, Literal) else value


def settle(body: Body, value: Value, target: Type | None) -> Type:
    if not isinstance(value, Literal):
        return value
    try:
        return value.fit(target or WILDCARD, ())
    except Unfit as unfit:
        body.fail(unfit.node, unfit.message, **unfit.values)


def settle_among_branches(body: Body, value: Value) -> Value:
    """Give literal branches the type of the others, where there are others."""
    return settle(body, value, value.beside) if isinstance(value, Literal) and value.beside else value


def join(body: Body, branches: list[Value | None]) -> Value | None:
    """The value of a control structure."""
    values = [value for value in branches if value is not None]
    if len(values) < 2:
        return values[0] if values else None
    known = [found for value in values if (found := value.beside if isinstance(value, Literal) else value)]
    if not any(isinstance(value, Literal) for value in values):
        return body.subtyping.union(known)

    def fit(target: Type, path: Path) -> Type:
        return body.subtyping.union([fitted(value, target, path) for value in values])

    if not known:
        return Literal(fit)
    beside = body.subtyping.union(known)
    try:
        return fit(beside, ())
    except Unfit:
        return Literal(fit, beside)


def number(body: Body, node: ast.Number, use: Use, negated: bool = False) -> Literal:
    def fit(target: Type, path: Path) -> Type:
        body.subtyping.count(0 if builtin_name(target) else 1)
        candidates = _candidates(body, target, path)
        if not candidates:
            raise Unfit(node, say.UNTYPED_NUMBER if target == WILDCARD else say.NOT_A_NUMBER_TYPE, type=show(target))
        if len(candidates) > 1:
            raise Unfit(node, say.AMBIGUOUS_NUMBER, type=show(target))
        found = candidates[0]
        names = _instances(body, found) if isinstance(found, Variable) else (builtin_name(found),)
        if node.value is None and any(name in INTEGER_BITS for name in names):
            raise Unfit(node, say.FLOAT_AS_INTEGER, type=show(found))
        if node.value and (bits := INTEGER_BITS.get(builtin_name(found))):
            signed = names[0][0] == "I"
            if node.value >= (1 << (bits - signed)) + (signed and negated):
                raise Unfit(node, say.NUMBER_OUT_OF_RANGE, type=names[0])
        body.note("type", node, found)
        body.hover(node, body.problems.source.text[node.start : node.end], found)
        return found

    return Literal(fit)


def _candidates(body: Body, target: Type, path: Path) -> list[Type]:
    if isinstance(target, Arrow):
        return _candidates(body, target.target, path)
    if isinstance(target, Variable):
        return [Variable(target.parameter, "val")] if not path and _instances(body, target) else []
    if isinstance(target, Nominal):
        name = builtin_name(target)
        if name == "Array":
            return _candidates(body, expanded(target.arguments[0]), path[1:]) if path[:1] == (IN_ARRAY,) else []
        names = () if path else _NUMBERS if target.entity.abstract else (name,) if name in _NUMBERS else ()
        return [found for found in map(body.builtin, names) if body.subtyping.holds(found, target)]
    return _candidates_in_group(body, target, path)


def _candidates_in_group(body: Body, target: Group, path: Path) -> list[Type]:
    if target.operator == ",":
        fits = path and path[0][0] == len(target.members)
        return _candidates(body, target.members[path[0][1]], path[1:]) if fits else []
    found = list(dict.fromkeys(each for member in target.members for each in _candidates(body, member, path)))
    if target.operator != "&":
        return found
    # ponyc narrows an intersection down only when it has a type parameter.
    return [each for each in found if isinstance(each, Variable)] or list(map(body.builtin, _NUMBERS))


def _instances(body: Body, variable: Variable) -> tuple[str, ...]:
    """The number types that a parameter can be, provided that it can be nothing else."""
    parameter, known = variable.parameter, body.checker.numeric_parameters
    if parameter not in known:
        constraint = parameter.constraint
        real = body.builtin("Real")._replace(arguments=(Variable(parameter, "val"),), cap="box")
        numeric = constraint and all(
            body.subtyping.holds(constraint, sup) for sup in (expanded(body.builtin("Number")), real)
        )
        names = _NUMBERS if numeric else ()
        known[parameter] = tuple(n for n in names if not violation((parameter,), (body.builtin(n),), body.subtyping))
    return known[parameter]
