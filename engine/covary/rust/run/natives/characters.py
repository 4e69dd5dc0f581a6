"""The methods of `char`, and those of `u8` that treat it as one.

Python and Rust may know different versions of Unicode, and Python lacks some properties. Where its tables cannot settle
a question, the run stops.
"""

from __future__ import annotations

import unicodedata
from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING

from covary.limits import Unsupported
from covary.messages import Text
from covary.rust.run.natives.integers import digit_value
from covary.rust.run.natives.registry import NATIVES, native, natives
from covary.rust.run.runtime.values import Pointer, Value, load, option, static_text, text

if TYPE_CHECKING:
    from covary.rust.run.sites import Site

WHITESPACE = "\t\n\v\f\r \x85\xa0\u1680\u2028\u2029\u202f\u205f\u3000" + "".join(map(chr, range(0x2000, 0x200B)))
ASCII_WHITESPACE = "\t\n\f\r "
_ESCAPES = {"\0": "\\0", "\t": "\\t", "\n": "\\n", "\r": "\\r", "\\": "\\\\"}
# Combining marks that are certainly not alphabetic.
_ACCENTS = (range(0x300, 0x345), range(0xFE00, 0xFE10))
_UNKNOWN = Text("the Unicode properties of U+{code}", "U+{code} 的 Unicode 属性")


def _category(character: str, *uncertain: str) -> str:
    category = unicodedata.category(character)
    if category in uncertain or (category == "Cn" and ord(character) & 0xFFFE != 0xFFFE):
        raise Unsupported(_UNKNOWN.format(code=f"{ord(character):04X}"))
    return category


def _is_alphabetic(character: str) -> bool:
    if not character.isascii() and any(ord(character) in accents for accents in _ACCENTS):
        return False
    category = _category(character, "Mn", "Mc")
    return category[0] == "L" or category == "Nl" or character.isupper() or character.islower()


def _is_numeric(character: str) -> bool:
    return _category(character)[0] == "N"


def known(content: str) -> str:
    if not content.isascii():
        for character in dict.fromkeys(content):
            _category(character)
    return content


def _escape_unicode(character: str) -> str:
    return f"\\u{{{ord(character):x}}}"


def escape_debug(character: str, quotes: str = "'\"") -> str:
    if character in quotes or character in _ESCAPES:
        return _ESCAPES.get(character, f"\\{character}")
    # Some spacing marks extend a grapheme too, and Python does not say which.
    category = _category(character, "Mc")
    is_hidden = (category[0] in "CZM" and character != " ") or character in "\uff9e\uff9f"
    return _escape_unicode(character) if is_hidden else character


def _escape_default(character: str) -> str:
    return escape_debug(character) if " " <= character <= "~" or character in "\t\n\r" else _escape_unicode(character)


_ASCII_TESTS: dict[str, Callable[[str], bool]] = {
    "": str.isascii,
    "_alphabetic": str.isalpha,
    "_uppercase": str.isupper,
    "_lowercase": str.islower,
    "_alphanumeric": str.isalnum,
    "_digit": str.isdigit,
    "_hexdigit": lambda character: character in "0123456789abcdefABCDEF",
    "_punctuation": lambda character: "!" <= character <= "~" and not character.isalnum(),
    "_graphic": lambda character: "!" <= character <= "~",
    "_whitespace": lambda character: character in ASCII_WHITESPACE,
    "_control": lambda character: not character.isprintable(),
}


def _test_ascii(test: Callable[[str], bool], site: Site, pointer: Pointer) -> bool:
    code = load(pointer)
    return code < 128 and test(chr(code))


def _upper(code: int) -> int:
    return code - 32 * (97 <= code <= 122)


def _lower(code: int) -> int:
    return code + 32 * (65 <= code <= 90)


def _change(change: Callable[[int], int], site: Site, pointer: Pointer) -> Value:
    pointer[0][pointer[1]] = change(load(pointer))
    return ()


for _owner in ("char", "int"):
    NATIVES.update({f"{_owner}::is_ascii{name}": partial(_test_ascii, test) for name, test in _ASCII_TESTS.items()})
    natives(
        _owner,
        to_ascii_uppercase=lambda site, pointer: _upper(load(pointer)),
        to_ascii_lowercase=lambda site, pointer: _lower(load(pointer)),
        make_ascii_uppercase=partial(_change, _upper),
        make_ascii_lowercase=partial(_change, _lower),
        eq_ignore_ascii_case=lambda site, left, right: _lower(load(left)) == _lower(load(right)),
    )


def _radix(site: Site, radix: int, name: str = "to_digit") -> int:
    if not 2 <= radix <= 36:
        site.machine.panic(f"{name}: invalid radix -- radix must be in the range 2 to 36 inclusive")
    return radix


natives(
    "char",
    is_alphabetic=lambda site, code: _is_alphabetic(chr(code)),
    is_numeric=lambda site, code: _is_numeric(chr(code)),
    is_alphanumeric=lambda site, code: _is_numeric(chr(code)) or _is_alphabetic(chr(code)),
    is_uppercase=lambda site, code: known(chr(code)).isupper(),
    is_lowercase=lambda site, code: known(chr(code)).islower(),
    is_whitespace=lambda site, code: chr(code) in WHITESPACE,
    is_control=lambda site, code: code < 32 or 127 <= code < 160,
    is_digit=lambda site, code, radix: digit_value(code, _radix(site, radix)) is not None,
    to_digit=lambda site, code, radix: option(digit_value(code, _radix(site, radix))),
    from_digit=lambda site, digit, radix: option(
        digit + (48 if digit < 10 else 87) if digit < _radix(site, radix, "from_digit") else None
    ),
    from_u32=lambda site, code: option(code if code < 0xD800 or 0xDFFF < code <= 0x10FFFF else None),
    len_utf8=lambda site, code: len(chr(code).encode()),
    len_utf16=lambda site, code: 1 + (code > 0xFFFF),
)

_CONVERSIONS: dict[str, Callable[[str], str]] = {
    "to_uppercase": lambda character: known(character).upper(),
    "to_lowercase": lambda character: known(character).lower(),
    "escape_debug": escape_debug,
    "escape_default": _escape_default,
    "escape_unicode": _escape_unicode,
}


@native("str::escape_debug, str::escape_default, str::escape_unicode")
@native(", ".join(f"char::{name}" for name in _CONVERSIONS))
def _convert(site: Site, subject: Value) -> Value:
    """Each of these iterators is stored as the `Chars` of its result."""
    content, convert = chr(subject) if type(subject) is int else text(subject), _CONVERSIONS[site.item.name]
    site.machine.spend(4 * len(content))
    # Past the start of a string, `escape_debug` leaves marks as they are.
    is_lenient = convert is escape_debug
    pieces = (one if n and is_lenient and _category(one)[0] == "M" else convert(one) for n, one in enumerate(content))
    return [static_text("".join(pieces))]
