"""Where natives are filed."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any, TypeVar

F = TypeVar("F", bound=Callable[..., Any])

# By `Site.keys`.
NATIVES: dict[str, Callable[..., Any]] = {}
# What compiled code calls by name: with the `Linker` put first, or as it is.
OPERATIONS: dict[str, Callable[..., Any]] = {}
PURE: dict[str, Callable[..., Any]] = {}


def native(keys: str) -> Callable[[F], F]:
    def register(function: F) -> F:
        NATIVES.update(dict.fromkeys(keys.split(", "), function))
        return function

    return register


def natives(owner: str, **functions: Callable[..., Any]) -> None:
    NATIVES.update({f"{owner}::{name}": function for name, function in functions.items()})


def operation(function: F) -> F:
    OPERATIONS[function.__name__] = function
    return function


def pure(function: F) -> F:
    PURE[function.__name__] = function
    return function
