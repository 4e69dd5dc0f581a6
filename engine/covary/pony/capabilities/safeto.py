"""What may cross the boundary of an object without breaking the guarantee of a reference to it."""

from covary.pony.capabilities.alias import alias, canonical
from covary.pony.capabilities.forms import members, split
from covary.pony.capabilities.matrix import Access, access, sendable


def safe_to_write(origin: str, value: str) -> bool:
    """Whether a `value` may be stored in a field of an object held as `origin`."""
    holder = split(canonical(origin))[0]
    return access(holder) == Access.WRITE and safe_to_enter(holder, value)


def safe_to_enter(holder: str, value: str) -> bool:
    """The aliases that `value` leaves outside must be ones that `holder` tolerates."""
    return _crosses(holder, value, "trn")


def safe_to_leave(holder: str, value: str) -> bool:
    """What comes out is a new alias of the inside, and must be one that `holder` tolerates."""
    return _crosses(holder, value, "box")


def _crosses(holder: str, value: str, harmless_to_readers: str) -> bool:
    if holder == "ref":
        return True
    if holder not in ("iso", "trn", "val"):
        return False
    tolerates_readers = access(alias(holder)) == Access.READ
    caps = (split(canonical(member))[0] for member in members(value))
    return all(sendable(cap) or (tolerates_readers and cap == harmless_to_readers) for cap in caps)
