"""Numbers from text."""

import re

from covary.pony.run.library.floats import Float
from covary.pony.run.library.integers import Integer, USize
from covary.pony.run.library.model import odd_arguments
from covary.pony.run.values import Error
from covary.pony.run.world import spend

_DIGITS = b"0123456789abcdefghijklmnopqrstuvwxyz"
_PREFIXES = {b"0x": 16, b"0b": 2}
_DECIMAL = re.compile(rb"\s*[-+]?(?:(?P<digits>\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?|inf|infinity|nan)", re.IGNORECASE)


def leading_integer(kind: type[Integer], text: bytes, base: int) -> tuple[int, int]:
    """The number that `text` starts with, and its length; two zeros if there is none. Base 0 goes by the prefix."""
    spend(20 + len(text))
    negative = text.startswith(b"-")
    rest = text[negative:].lower()
    if not base and len(rest) > 2 and rest[:2] in _PREFIXES:
        base, rest = _PREFIXES[rest[:2]], rest[2:]
    base = base or 10
    if base > len(_DIGITS):
        raise odd_arguments("String.read_int")
    after = rest.lstrip(_DIGITS[:base] + b"_")
    digits = rest[: len(rest) - len(after)].replace(b"_", b"")
    if not digits or (negative and not kind.signed):
        return kind(0), USize(0)
    digits = digits.lstrip(b"0")
    value = (-1) ** negative * int(digits, base) if 0 < len(digits) <= kind.bits else 0
    if len(digits) > kind.bits or not kind.least <= value <= kind.greatest:
        raise Error
    return kind(value), USize(len(text) - len(after))


def whole_integer(kind: type[Integer], text: bytes, base: int) -> int:
    value, size = leading_integer(kind, text, base)
    if not 0 < size == len(text):
        raise Error
    return value


def whole_float(kind: type[Float], text: bytes) -> float:
    """As C's `strtod` reads it, for which a number that is too great or too small is an error."""
    spend(20 + len(text))
    if b"0x" in text.lower() or b"(" in text:
        raise odd_arguments(f"String.{kind.__name__.lower()}")
    if not (found := _DECIMAL.fullmatch(text)):
        raise Error
    value = kind.of(float(text))
    if (found["digits"] or b"").strip(b"0.") and not kind.m_min_normalised() <= abs(value) <= kind.m_max_value():
        raise Error
    return value
