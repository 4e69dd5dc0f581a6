"""The library's `const fn`s, whose bodies the data does not have."""

from __future__ import annotations

import math
import re
from typing import TYPE_CHECKING, Any

from covary.rust.checks.constness import is_panic
from covary.rust.checks.evaluation.arithmetic import EXACT, fitting
from covary.rust.checks.evaluation.values import UNKNOWN, Aggregate, Fault, ForRunner, Place, cannot_evaluate, known
from covary.rust.checks.layout import layout_of
from covary.rust.checks.scalars import bounds, is_integer, wrap
from covary.rust.types.ty import STR, Adt, Prim, Slice, Ty
from covary.rust.wording import evaluation as say

if TYPE_CHECKING:
    from covary.report import Span
    from covary.rust.checks.evaluation.machine import Machine
    from covary.rust.syntax.defs import Def
    from covary.rust.types.ty import Args

# These always return, and change nothing that they are given.
HARMLESS = re.compile(
    r"std::(mem::(size_of|align_of|forget|needs_drop|discriminant)|ptr::null(_mut)?|iter::empty|io::(empty|sink))(_val)?"
    r"|std::(cell|sync|vec|string|collections|mem|net|ops|pin|num|thread|hash)::.*::(new|uninit|with_hasher)"
    r"|std::(vec_empty|option_env|local_key)"
    r"|std::time::Duration::(from_(secs|millis|micros|nanos)|(as|subsec|saturating)_\w+)|std::ptr::NonNull::dangling"
    r"|f(32|64)::(to_\w+|from_\w+|abs|min|max|recip|is_\w+)|(char|u8)::(is_\w*(ascii\w*|case|space)|to_ascii_\w+|from_u32|len_utf8)"
    r"|[iu]\w+::((checked|saturating)_(add|sub|mul|pow)|(to|from)_[lbn]e(_bytes)?|swap_bytes|rotate_\w+|reverse_bits)"
)
OPERATORS = {"add": "+", "sub": "-", "mul": "*", "div": "/"}


def call(machine: Machine, function: Def, generics: Args, arguments: list[Any], span: Span) -> Any:
    if is_panic(function):
        raise Fault(say.PANICS, span)
    owner = function.parent
    self_type = machine.cx.type_of(owner) if owner and owner.kind == "impl" else None
    name = function.name
    if self_type is None:
        path = function.path
    else:
        path = f"{self_type.definition.path if type(self_type) is Adt else self_type}::{name}"
    result = None
    if path in ("std::mem::size_of", "std::mem::align_of"):
        assert isinstance(generics[0], Ty)
        layout = layout_of(machine.fields, generics[0], span)
        return layout.size if name == "size_of" else layout.alignment
    if path in ("std::mem::swap", "std::mem::replace"):
        first, second = known(arguments[0], span), arguments[1]
        old = machine.read(first, span)
        machine.write(first, machine.read(known(second, span), span) if name == "swap" else second, span)
        return machine.write(second, old, span) if name == "swap" else old
    if path == "std::num::NonZero::new":
        return option(machine, UNKNOWN if known(arguments[0], span) else None)
    if path == "std::time::Duration::new" and known(arguments[0], span) < 1 << 63:
        return UNKNOWN
    if self_type is STR or type(self_type) is Slice:
        result = _sequence(machine, name, arguments, span)
    elif path.startswith(("std::option::Option::", "std::result::Result::")):
        result = _wrapper(machine, name, arguments[0], span)
    elif type(self_type) is Prim and is_integer(self_type) and UNKNOWN not in arguments:
        result = _integer(machine, name, arguments, self_type, span)
    if result is None and not HARMLESS.fullmatch(path):
        raise ForRunner(cannot_evaluate(span, say.QUOTED_PATH.format(path=path)).what, span)
    return UNKNOWN if result is None else result


def option(machine: Machine, value: Any) -> Aggregate:
    variant = machine.cx.std(f"std::option::Option::{'None' if value is None else 'Some'}")
    return Aggregate(variant, () if value is None else (value,))


def _sequence(machine: Machine, name: str, arguments: list[Any], span: Span) -> Any:
    if name not in ("len", "is_empty", "as_bytes", "as_ptr", "first", "last"):
        return None
    value = known(machine.read(known(arguments[0], span), span), span)
    machine.work(len(value) // 128, span)
    parts = tuple(value.encode()) if type(value) is str else value.parts
    if name in ("first", "last"):
        return option(machine, arguments[0].part(0 if name == "first" else len(parts) - 1) if parts else None)
    if name == "as_ptr":
        return UNKNOWN if arguments[0].cell not in machine.variables_seen else None
    return (
        machine.temporary(Aggregate(None, parts)) if name == "as_bytes" else len(parts) if name == "len" else not parts
    )


def _wrapper(machine: Machine, name: str, receiver: Any, span: Span) -> Any:
    value = known(machine.read(receiver, span) if type(receiver) is Place else receiver, span)
    is_full = value.variant.name in ("Some", "Ok")
    if name in ("unwrap", "expect"):
        if not is_full:
            raise Fault(say.PANICS, span)
        return value.parts[0]
    return {"is_some": is_full, "is_ok": is_full, "is_none": not is_full, "is_err": not is_full}.get(name)


def _integer(machine: Machine, name: str, arguments: list[Any], ty: Prim, span: Span) -> Any:
    low, high = bounds(ty)
    if not arguments:
        return {"min_value": low, "max_value": high}.get(name)
    first = arguments[0]
    order: Any = "big" if "_be_" in name else "little"
    if name.startswith("from_") and name.endswith("e_bytes") and UNKNOWN not in first.parts:
        return int.from_bytes(first.parts, order, signed=low < 0)
    if name.startswith("to_") and name.endswith("e_bytes"):
        return Aggregate(None, tuple(first.to_bytes(ty.bits // 8, order, signed=low < 0)))
    if type(first) is not int:
        return None
    mode, _, operation = name.rpartition("_")
    if operation == "div" and arguments[1] == 0:
        return option(machine, None) if mode == "checked" else None
    if operation in (*OPERATORS, "pow", "abs") and mode in ("", "wrapping", "checked", "saturating", "overflowing"):
        if operation == "pow" and arguments[1] > 1024:
            return None
        if operation == "abs":
            exact = abs(first)
        else:
            exact = first ** arguments[1] if operation == "pow" else EXACT[OPERATORS[operation]](first, arguments[1])
        if mode == "checked":
            return option(machine, exact if low <= exact <= high else None)
        if mode == "overflowing":
            return Aggregate(None, (wrap(exact, ty), not low <= exact <= high))
        if mode:
            return wrap(exact, ty) if mode == "wrapping" else max(low, min(high, exact))
        return fitting(exact, ty, f"{first}.{name}({', '.join(map(str, arguments[1:]))})", span)
    bits = first % (1 << ty.bits)
    if name == "div_ceil" and arguments[1] > 0:
        return -(-first // arguments[1])
    return {
        "is_negative": first < 0,
        "is_positive": first > 0,
        "signum": (first > 0) - (first < 0),
        "unsigned_abs": abs(first),
        "isqrt": math.isqrt(first) if first >= 0 else None,
        "count_ones": bits.bit_count(),
        "count_zeros": ty.bits - bits.bit_count(),
        "leading_zeros": ty.bits - bits.bit_length(),
        "trailing_zeros": (bits & -bits).bit_length() - 1 if bits else ty.bits,
        "is_power_of_two": bits.bit_count() == 1,
        "ilog2": first.bit_length() - 1 if first > 0 else None,
    }.get(name)
