"""The algebra of reference capabilities, one relation a file.

A *form* is a capability or a capability set with its modifier, spelt as in source: `iso`, `iso^`, `#any!`.
"""

from covary.pony.capabilities.alias import alias, canonical, consume
from covary.pony.capabilities.forms import FORMS, SETS, members
from covary.pony.capabilities.matrix import CAPABILITIES, MATRIX, Access, Deny, access, compatible, sendable
from covary.pony.capabilities.recover import recover
from covary.pony.capabilities.safeto import safe_to_write
from covary.pony.capabilities.subtype import is_subtype
from covary.pony.capabilities.viewpoint import viewpoint

__all__ = [
    "CAPABILITIES",
    "FORMS",
    "MATRIX",
    "SETS",
    "Access",
    "Deny",
    "access",
    "alias",
    "canonical",
    "compatible",
    "consume",
    "is_subtype",
    "members",
    "recover",
    "safe_to_write",
    "sendable",
    "viewpoint",
]
