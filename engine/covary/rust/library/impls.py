"""The library's impls, by trait and by the head of their self type.

A head is the `Def` of a struct, enum or union, the name of a scalar type, or one of `str`, `&`, `&mut`, `*const`,
`*mut`, `[]`, `[;]`, `()`, `fn`, `!` and `dyn`. Callers must not change the lists they are given.
"""

from __future__ import annotations

from functools import cache

from covary.rust.library import store
from covary.rust.library.definitions import Container, Declared, definition, module_at
from covary.rust.syntax.defs import PRIMITIVES, Def

# The head of an impl whose self type is one of its parameters.
BLANKET = "_"


def trait_impls(trait: Def, head: str | Def | None = None) -> list[Def]:
    """Every impl of `trait`, or with a `head`, those for it and then the blanket ones."""
    if trait.is_local:
        return []
    if head is None:
        return _all_impls(trait)
    return _matching_impls(trait, BLANKET if isinstance(head, Def) and head.is_local else head)


def inherent_impls(head: str | Def, name: str | None = None) -> list[Def]:
    """The inherent impls for `head`; with a `name`, only those that have such a member."""
    if isinstance(head, Def) and head.is_local:
        return []
    return [impl for impl in _inherent_impls(head) if name is None or impl.record.has(name)]


def traits_with_member(name: str) -> list[Def]:
    return [definition(path) for record in store.records("members", f"{name}\t") for path in record.line.text.split()]


def has_member(container: Def, name: str) -> bool:
    """Whether a trait or impl has a member called `name`. Nothing is parsed to find out."""
    if isinstance(container, Container):
        return container.record.has(name)
    return any(member.name == name for member in container.members)


def _file_of_trait(trait: Def) -> str:
    is_auto = isinstance(trait, Declared) and " auto trait " in trait.text
    return f"auto_{trait.name.lower()}" if is_auto else store.file_of(trait.path)


def _key(head: str | Def) -> str:
    return head if isinstance(head, str) else head.path


@cache
def _impls(file: str, key: str) -> list[Container]:
    return [Container("impl", "", module_at("std"), record) for record in store.records(file, f"{key}\t")]


@cache
def _matching_impls(trait: Def, head: str | Def) -> list[Def]:
    file = _file_of_trait(trait)
    keys = dict.fromkeys((_key(head), BLANKET))
    return [impl for key in keys for impl in _impls(file, f"impl {trait.path} for {key}")]


@cache
def _all_impls(trait: Def) -> list[Def]:
    file = _file_of_trait(trait)
    keys = dict.fromkeys(record.line.name for record in store.records(file, f"impl {trait.path} for "))
    return [impl for key in keys for impl in _impls(file, key)]


@cache
def _inherent_impls(head: str | Def) -> list[Container]:
    key = _key(head)
    return _impls(key if key in PRIMITIVES else store.file_of(key), f"impl {key}")
