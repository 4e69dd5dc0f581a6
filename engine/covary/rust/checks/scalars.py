"""The values that scalar types can hold."""

from __future__ import annotations

from covary.rust.types.ty import BOOL, CHAR, Prim, Ty

SURROGATES = range(0xD800, 0xE000)


def is_integer(ty: Ty) -> bool:
    return type(ty) is Prim and ty.kind in ("int", "uint")


def bounds(ty: Prim) -> tuple[int, int]:
    """The least and the greatest value of an integer type, `bool` or `char`."""
    if ty is BOOL or ty is CHAR:
        return 0, 1 if ty is BOOL else 0x10FFFF
    return (-(1 << ty.bits - 1), (1 << ty.bits - 1) - 1) if ty.kind == "int" else (0, (1 << ty.bits) - 1)


def wrap(value: int, ty: Prim) -> int:
    low, high = bounds(ty)
    return (value - low) % (high - low + 1) + low
