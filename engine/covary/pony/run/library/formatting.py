"""`Format`."""

from covary.pony.run.library.floats import Float
from covary.pony.run.library.integers import Integer
from covary.pony.run.library.model import ALL, models, odd_arguments
from covary.pony.run.library.strings import String, utf8
from covary.pony.run.values import Primitive, Types, Value
from covary.pony.run.world import allocate

# For each format, Python's letter for it. The name of one that has no prefix ends in `Bare`.
_RADIXES = {"Binary": "b", "Octal": "o", "Hex": "X", "HexSmall": "x"}
_NOTATIONS = {"Exp": "e", "ExpLarge": "E", "Fix": "f", "FixLarge": "F", "GeneralLarge": "G"}
_SIGNS = {"PrefixSpace": " ", "PrefixSign": "+"}


def _name(choice: Value) -> str:
    return type(choice).__name__.removeprefix("Format")


def _padded(text: bytes | bytearray, width: int, align: Value, fill: int) -> String:
    """The width counts bytes, and half of an odd margin goes on the right."""
    margin = max(width - len(text), 0)
    if margin and not 0 < fill < 0x80:
        raise odd_arguments("Format")
    allocate(margin)
    before = {"AlignLeft": 0, "AlignCenter": margin // 2}.get(_name(align), margin)
    return String(utf8(fill) * before + text + utf8(fill) * (margin - before))


@models("format")
class Format(Primitive):
    def m_apply(
        self,
        text: String,
        form: Value = "FormatDefault",
        prefix: Value = "PrefixDefault",
        precision: int = ALL,
        width: int = 0,
        align: Value = "AlignLeft",
        fill: int = 0x20,
    ) -> String:
        if 0 in text.items or (precision < len(text.items) and width > precision):
            raise odd_arguments("Format.apply")
        return _padded(text.items, width, align, fill)

    def m_int(
        self,
        types: Types,
        number: Integer,
        form: Value = "FormatDefault",
        prefix: Value = "PrefixDefault",
        precision: int = ALL,
        width: int = 0,
        align: Value = "AlignRight",
        fill: int = 0x20,
    ) -> String:
        if _name(form) == "UTF32" and number.bits >= 32:
            return String(utf8(abs(number) & 0xFFFF_FFFF))
        letter = _RADIXES.get(_name(form).removesuffix("Bare"), "d")
        radix = f"0{letter.lower()}" if _name(form) in _RADIXES else ""
        sign = "-" if number < 0 else _SIGNS.get(_name(prefix), "")
        fewest = 0 if precision == ALL else precision
        allocate(fewest)
        return _padded(f"{sign}{radix}{format(abs(number), letter).zfill(fewest)}".encode(), width, align, fill)

    def m_float(
        self,
        types: Types,
        number: Float,
        form: Value = "FormatDefault",
        prefix: Value = "PrefixDefault",
        precision: int = 6,
        width: int = 0,
        align: Value = "AlignRight",
        fill: int = 0x20,
    ) -> String:
        """As C's `printf` writes it, so `prefix`, `align` and `fill` have no effect."""
        digits = 6 if precision == ALL else precision
        allocate(digits + width)
        text = format(number.number(), f".{digits}{_NOTATIONS.get(_name(form), 'g')}").rjust(width)
        # The real buffer has this much room, with that for a final zero, and what does not fit is lost.
        return String(text.encode()[: max(digits + 8, width, 31) - 1])
