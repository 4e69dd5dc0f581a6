"""The values of literal tokens."""

from __future__ import annotations

import re

from covary.messages import Text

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

    def __init__(self, en: str, zh: str, offset: int = 0, code: str | None = None) -> None:
        self.message = Text(en, zh)
        self.offset = offset
        self.code = code


def number_value(digits: str, fraction: str, suffix: str) -> tuple[str, int | float]:
    """`fraction` is all that follows the whole part, the exponent included."""
    radix = _RADIXES.get(digits[:2], 10)
    plain = (digits if radix == 10 else digits[2:]).replace("_", "")
    if not plain:
        raise LiteralError("this number has no digits", "这个数字字面量缺少数位", code="E0768")
    if fraction or (suffix in ("f32", "f64") and radix == 10):
        if radix != 10:
            raise LiteralError("a floating-point literal must be decimal", "浮点数字面量只能用十进制书写")
        try:
            return "float", float(plain + fraction.replace("_", ""))
        except ValueError:
            raise LiteralError("the exponent has no digits", "指数部分缺少数位") from None
    plain = plain.lstrip("0") or "0"
    try:
        return "int", int(plain, radix) if len(plain) <= 128 else TOO_LARGE
    except ValueError:
        raise LiteralError(f"this is not a number in base {radix}", f"这不是有效的 {radix} 进制数") from None


def quoted_value(kind: str, body: str, raw: bool) -> int | str | bytes:
    """The value of a character, byte or string literal of any `kind`, from the text between its quotes."""
    if "\r" in body:
        raise LiteralError("write a carriage return as `\\r`", "回车符必须写成 `\\r`", body.index("\r"))
    if kind in ("byte", "byte_str") and not body.isascii():
        offset = next(index for index, character in enumerate(body) if not character.isascii())
        raise LiteralError("a byte literal can hold only ASCII characters", "字节字面量只能包含 ASCII 字符", offset)
    text = body if raw or "\\" not in body else _unescape(kind, body)
    if kind == "str":
        return text
    if kind == "byte_str":
        return text.encode("latin-1")
    if kind == "c_str":
        if "\0" in text:
            raise LiteralError("a C string cannot contain a NUL", "C 字符串不能包含 NUL 字符")
        return text.encode("utf-8", "replace")
    if not text:
        raise LiteralError("a character literal cannot be empty", "字符字面量不能为空")
    if len(text) > 1:
        raise LiteralError(
            "single quotes hold one character; a string takes double quotes",
            "单引号内只能有一个字符，字符串应使用双引号",
        )
    if body in ("\n", "\t", "'"):
        raise LiteralError("this character must be written as an escape", "这个字符必须写成转义形式")
    return ord(text)


def _unescape(kind: str, body: str) -> str:
    def replace(escape: re.Match[str]) -> str:
        byte, scalar, line_break, simple = escape.groups()
        at = escape.start()
        if byte:
            if int(byte, 16) > 0x7F and kind in ("str", "char"):
                raise LiteralError("a `\\x` escape here can be at most `\\x7f`", "此处的 `\\x` 转义最大为 `\\x7f`", at)
            return chr(int(byte, 16))
        if scalar:
            code = int(scalar.replace("_", ""), 16)
            if kind in ("byte", "byte_str"):
                raise LiteralError("a byte literal cannot use a `\\u` escape", "字节字面量不能使用 `\\u` 转义", at)
            if code > 0x10FFFF or 0xD800 <= code <= 0xDFFF:
                raise LiteralError("this escape is not a Unicode scalar value", "这个转义不是 Unicode 标量值", at)
            return chr(code)
        if line_break and kind not in ("char", "byte"):
            return ""
        if simple in _SIMPLE_ESCAPES:
            return _SIMPLE_ESCAPES[simple]
        shown = escape[0].strip()
        raise LiteralError(f"`{shown}` does not begin a valid escape", f"`{shown}` 不是有效的转义序列", at)

    return re.sub(_ESCAPE, replace, body)
