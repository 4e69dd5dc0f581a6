"""Hashing. A map keeps its entries in the order of their digests, which is fixed and means nothing."""

from __future__ import annotations

from bisect import bisect_left
from typing import TYPE_CHECKING

from covary.rust.run.concrete import head
from covary.rust.run.natives.registry import native
from covary.rust.run.runtime.values import NONE, USIZE_MAX, Pointer, Value, load, octets
from covary.rust.types.ty import Ref

if TYPE_CHECKING:
    from covary.rust.run.sites import Site

_MODULUS = (1 << 61) - 1
_FACTOR = 0x13C6EF372FE94F82


def _digest(site: Site, data: bytes) -> int:
    site.machine.spend(len(data) >> 3)
    return (int.from_bytes(data, "little") + 1) % _MODULUS * _FACTOR % _MODULUS


@native("digest_of")
def _digest_of(site: Site, pointer: Pointer) -> int:
    return _digest(site, octets(pointer))


@native("digest_natively")
def _digest_natively(site: Site, pointer: Pointer) -> Value:
    """As `digest_of` the bytes that `Hash` would write."""
    ty = site.types[0]
    while type(ty) is Ref and not site.machine.watch:
        ty, pointer = ty.target, load(pointer)
    kind = head(ty)
    if kind in ("int", "char"):
        return [1, _digest(site, (load(pointer) % (1 << ty.bits)).to_bytes(ty.bits // 8, "little"))]
    if kind in ("str", "String"):
        return [1, _digest(site, (octets(pointer) if kind == "str" else bytes(load(pointer).items)) + b"\xff")]
    return NONE


@native("first_at_least")
def _first_at_least(site: Site, pointer: Pointer, digest: int) -> int:
    return bisect_left(load(pointer).items, digest)


@native("sip_hash")
def _sip_hash(site: Site, pointer: Pointer) -> int:
    """SipHash-1-3 with a key of zero, which is what `DefaultHasher::new` gives."""
    data = octets(pointer)
    site.machine.spend(80 + 4 * len(data))
    state = [int.from_bytes(word, "big") for word in (b"somepseu", b"dorandom", b"lygenera", b"tedbytes")]

    def mix() -> None:
        for summed, rotated, count, is_swapped in ((0, 1, 13, 1), (2, 3, 16, 0), (0, 3, 21, 0), (2, 1, 17, 1)):
            total = state[summed] + state[rotated] & USIZE_MAX
            state[rotated] = (state[rotated] << count | state[rotated] >> 64 - count) & USIZE_MAX ^ total
            state[summed] = (total << 32 | total >> 32) & USIZE_MAX if is_swapped else total

    data += bytes(7 - len(data) % 8) + bytes([len(data) & 255])
    for start in range(0, len(data), 8):
        word = int.from_bytes(data[start : start + 8], "little")
        state[3] ^= word
        mix()
        state[0] ^= word
    state[2] ^= 255
    for _ in range(3):
        mix()
    return state[0] ^ state[1] ^ state[2] ^ state[3]
