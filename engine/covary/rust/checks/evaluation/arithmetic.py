"""Operators and casts on scalars."""

from __future__ import annotations

import math
import operator
from typing import TYPE_CHECKING, Any

from covary.rust.checks.evaluation.values import UNKNOWN, Fault
from covary.rust.checks.scalars import bounds, wrap
from covary.rust.types.ty import BOOL, F32, Prim
from covary.rust.wording import evaluation as say

if TYPE_CHECKING:
    from collections.abc import Callable

    from covary.report import Span


def _divide(left: int, right: int) -> int:
    return abs(left) // abs(right) * (1 if (left < 0) == (right < 0) else -1)


COMPARISONS: dict[str, Callable[[Any, Any], Any]] = {
    "==": operator.eq,
    "!=": operator.ne,
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
}
EXACT: dict[str, Callable[[Any, Any], Any]] = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": _divide,
    "%": lambda left, right: left - right * _divide(left, right),
    "&": operator.and_,
    "|": operator.or_,
    "^": operator.xor,
    "<<": operator.lshift,
    ">>": operator.rshift,
}


def fitting(value: int, ty: Prim, operation: str, span: Span) -> int:
    low, high = bounds(ty)
    if not low <= value <= high:
        raise Fault(say.OVERFLOWS.format(operation=operation, ty=ty), span)
    return value


def binary(symbol: str, left: Any, right: Any, ty: Prim, span: Span) -> Any:
    """`ty` is the type of `left`. Float arithmetic never panics, so there an operand may be unknown."""
    if symbol in COMPARISONS:
        return COMPARISONS[symbol](left, right)
    if ty.kind == "float":
        return UNKNOWN if left is UNKNOWN or right is UNKNOWN else _float_binary(symbol, left, right, ty)
    if symbol in ("<<", ">>"):
        if not 0 <= right < ty.bits:
            raise Fault(say.OVERFLOWS.format(operation=f"{left} {symbol} {right}", ty=ty), span)
        return wrap(EXACT[symbol](left, right), ty)
    if symbol in ("/", "%"):
        if right == 0:
            raise Fault(say.DIVIDES_BY_ZERO, span)
        fitting(_divide(left, right), ty, f"{left} {symbol} {right}", span)
    result = EXACT[symbol](left, right)
    low, high = bounds(ty)
    return result if low <= result <= high else fitting(result, ty, f"{left} {symbol} {right}", span)


def _float_binary(symbol: str, left: float, right: float, ty: Prim) -> Any:
    if symbol == "%":
        return math.fmod(left, right) if right and math.isfinite(left) else math.nan
    if symbol == "/":
        return rounded(left / right, ty) if right else left * math.copysign(math.inf, right)
    return rounded(EXACT[symbol](left, right), ty)


def rounded(value: float, ty: Prim) -> float:
    if ty is not F32 or not math.isfinite(value):
        return value
    step = 2.0 ** max(math.frexp(value)[1] - 24, -149)
    value = round(value / step) * step
    return value if abs(value) < 2.0**128 else math.copysign(math.inf, value)


def unary(symbol: str, value: Any, ty: Prim, span: Span) -> Any:
    if symbol == "!":
        return not value if ty is BOOL else wrap(~value, ty)
    return -value if ty.kind == "float" else fitting(-value, ty, f"-({value})", span)


def cast(value: Any, ty: Prim) -> Any:
    if ty.kind == "float":
        return rounded(float(value), ty)
    if type(value) is not float:
        return wrap(int(value), ty)
    low, high = bounds(ty)
    return 0 if math.isnan(value) else int(max(low, min(high, value)))
