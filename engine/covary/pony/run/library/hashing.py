"""Pony's hashes have fixed keys, so a map's order is the same in every run, and a model must have the same hashes."""

import struct
from functools import lru_cache, reduce
from operator import xor

from covary.pony.run.library.model import ALL, MODELS
from covary.pony.run.values import Value
from covary.pony.run.world import world

_KEY = struct.unpack("<2Q", bytes.fromhex("FE09D3226B9C108AE13572B5CC3F929F"))
_SIPHASH_START = struct.unpack(">4Q", b"somepseudorandomlygeneratedbytes")


def hash_word(word: int) -> int:
    """Thomas Wang's mix of 64 bits, as products: each is followed by a fold of the high bits."""
    word = word * (2**21 - 1) - 1 & ALL
    for shift, factor in ((24, 265), (14, 21), (28, 2**31 + 1)):
        word = (word ^ word >> shift) * factor & ALL
    return word


def rotated(word: int, by: int) -> int:
    return (word << by | word >> 64 - by) & ALL


@lru_cache(maxsize=256)
def hash_bytes(data: bytes) -> int:
    """SipHash-2-4."""
    a, b, c, d = (start ^ _KEY[index % 2] for index, start in enumerate(_SIPHASH_START))
    padded = data + bytes(7 - len(data) % 8) + bytes([len(data) & 0xFF])
    for word in (*struct.unpack(f"<{len(padded) // 8}Q", padded), None):
        c, d = (c ^ 0xFF, d) if word is None else (c, d ^ word)
        for _ in range(4 if word is None else 2):
            a, c = a + b & ALL, c + d & ALL
            a, b, d = rotated(a, 32), rotated(b, 13) ^ a, rotated(d, 16) ^ c
            a, c = a + d & ALL, c + b & ALL
            b, c, d = rotated(b, 17) ^ c, rotated(c, 32), rotated(d, 21) ^ a
        a ^= word or 0
    return int(a ^ b ^ c ^ d)


def digest_of(value: Value) -> Value:
    """`digestof`."""
    return MODELS["builtin", "USize"](_digest(value))


def _digest(value: Value) -> int:
    if type(value) is tuple:
        return reduce(xor, map(_digest, value))
    if type(value) is bool:
        return value
    if not isinstance(value, int | float):
        return world().address_of(value)
    number: Value = value
    bits: int = number.m_bits() if isinstance(value, float) else number & number.mask
    return (bits ^ bits >> 64) & ALL
