"""The standard library, as declarations generated from the toolchain by `engine/tools/stdlib`.

The names of a module and the members of a trait or impl are complete: one that is absent does not exist. A module's
unstable or undescribed name raises `Unsupported`; an unstable member is found, with `facts(member).unstable` set and a
signature that has only its receiver. A trait's impl lists only its associated types. A private field has the type `()`,
and `facts` stands for what the real one would tell; so do explicit impls of the auto traits, for every type.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

from covary.rust.library.definitions import Declared, definition, module_at
from covary.rust.library.impls import BLANKET, has_member, inherent_impls, trait_impls, traits_with_member
from covary.rust.library.item_facts import NO_FACTS, Facts

if TYPE_CHECKING:
    from covary.rust.syntax.defs import Def

__all__ = [
    "BLANKET",
    "Facts",
    "crate_root",
    "definition",
    "facts",
    "has_member",
    "inherent_impls",
    "prelude",
    "trait_impls",
    "traits_with_member",
]


def crate_root(name: str) -> Def | None:
    return module_at(name) if name in ("std", "core", "alloc") else None


def prelude(edition: str, crate: str = "std") -> Def:
    return module_at(f"{crate}::prelude::rust_{edition}")


def facts(item: Def) -> Facts:
    """Of a program's own item, a field or a variant, every fact is false."""
    return item.facts if isinstance(item, Declared) else NO_FACTS
