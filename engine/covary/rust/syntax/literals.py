"""The values of literal tokens."""

from __future__ import annotations

import re

from covary.rust.wording import syntax as say
from covary.rust.wording.message import Message

INTEGER_SUFFIXES = frozenset(
    {"", "i8", "i16", "i32", "i64", "i128", "isize", "u8", "u16", "u32", "u64", "u128", "usize"}
)
FLOAT_SUFFIXES = frozenset({"", "f32", "f64"})
TOO_LARGE = 1 << 128

_SIMPLE_ESCAPES = {"n": "\n", "r": "\r", "t": "\t", "\\": "\\", "0": "\0", "'": "'", '"': '"'}
_ESCAPE = r"(?s)\\(?:x([0-9a-fA-F]{2})|u\{((?:[0-9a-fA-F]_*){1,6})\}|(\n[ \t\n\r]*)|(.?))"
_RADIXES = {"0x": 16, "0o": 8, "0b": 2}


class LiteralError(Exception):
    """`offset` is the position of the fault within the text between the quotes."""

    def __init__(self, message: Message, offset: int = 0) -> None:
        self.message = message
        self.offset = offset


def number_value(digits: str, fraction: str, suffix: str) -> tuple[str, int | float]:
    """`fraction` is all that follows the whole part, the exponent included."""
    radix = _RADIXES.get(digits[:2], 10)
    plain = (digits if radix == 10 else digits[2:]).replace("_", "")
    if not plain:
        raise LiteralError(say.NO_DIGITS)
    if fraction or (suffix in ("f32", "f64") and radix == 10):
        if radix != 10:
            raise LiteralError(say.NON_DECIMAL_FLOAT)
        try:
            return "float", float(plain + fraction.replace("_", ""))
        except ValueError:
            raise LiteralError(say.EMPTY_EXPONENT) from None
    plain = plain.lstrip("0") or "0"
    try:
        return "int", int(plain, radix) if len(plain) <= 128 else TOO_LARGE
    except ValueError:
        raise LiteralError(say.BAD_DIGIT.format(radix=radix)) from None


def quoted_value(kind: str, body: str, raw: bool) -> int | str | bytes:
    """The value of a character, byte or string literal of any `kind`, from the text between its quotes."""
    if "\r" in body:
        raise LiteralError(say.BARE_CARRIAGE_RETURN, body.index("\r"))
    if kind in ("byte", "byte_str") and not body.isascii():
        offset = next(index for index, character in enumerate(body) if not character.isascii())
        raise LiteralError(say.NON_ASCII_BYTE, offset)
    text = body if raw or "\\" not in body else _unescape(kind, body)
    if kind == "str":
        return text
    if kind == "byte_str":
        return text.encode("latin-1")
    if kind == "c_str":
        if "\0" in text:
            raise LiteralError(say.NUL_IN_C_STRING)
        return text.encode("utf-8", "replace")
    if not text:
        raise LiteralError(say.EMPTY_CHARACTER)
    if len(text) > 1:
        raise LiteralError(say.SEVERAL_CHARACTERS)
    if body in ("\n", "\t", "'"):
        raise LiteralError(say.NEEDS_ESCAPE)
    return ord(text)


def _unescape(kind: str, body: str) -> str:
    def replace(escape: re.Match[str]) -> str:
        byte, scalar, line_break, simple = escape.groups()
        at = escape.start()
        if byte:
            if int(byte, 16) > 0x7F and kind in ("str", "char"):
                raise LiteralError(say.HEX_ESCAPE_TOO_LARGE, at)
            return chr(int(byte, 16))
        if scalar:
            code = int(scalar.replace("_", ""), 16)
            if kind in ("byte", "byte_str"):
                raise LiteralError(say.UNICODE_ESCAPE_IN_BYTE, at)
            if code > 0x10FFFF or 0xD800 <= code <= 0xDFFF:
                raise LiteralError(say.BAD_UNICODE_ESCAPE, at)
            return chr(code)
        if line_break and kind not in ("char", "byte"):
            return ""
        if simple in _SIMPLE_ESCAPES:
            return _SIMPLE_ESCAPES[simple]
        shown = escape[0].strip()
        raise LiteralError(say.UNKNOWN_ESCAPE.format(shown=shown), at)

    return re.sub(_ESCAPE, replace, body)
