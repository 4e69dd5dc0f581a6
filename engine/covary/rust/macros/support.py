"""The functions that the standard macros call. The library's own are private, so these have the same signatures."""

from __future__ import annotations

from functools import cache

from covary.rust import library
from covary.rust.library.definitions import Declared
from covary.rust.library.store import Line
from covary.rust.syntax.defs import Def, Namespace

_ARGUMENTS = "std::fmt::Arguments<'_>"
_DEBUG = "?std::marker::Sized + std::fmt::Debug"
_DECLARATIONS = {
    "print": f"fn print(message: {_ARGUMENTS});",
    "eprint": f"fn eprint(message: {_ARGUMENTS});",
    "literal_arguments": "fn literal_arguments(text: &'static str) -> std::fmt::Arguments<'static>;",
    "panic": f"const fn panic(message: {_ARGUMENTS}) -> !;",
    "panic_prefixed": f"fn panic_prefixed(message: {_ARGUMENTS}) -> !;",
    "panic_display": "const fn panic_display<T: std::fmt::Display>(message: &T) -> !;",
    "panic_value": "const fn panic_value<M: std::any::Any + std::marker::Send>(payload: M) -> !;",
    "assert_failed": f"fn assert_failed<T: {_DEBUG}, U: {_DEBUG}>(left: &T, right: &U, message: {_ARGUMENTS}) -> !;",
    "vec": "fn vec<T, const N: usize>(elements: [T; N]) -> std::vec::Vec<T>;",
    "vec_empty": "const fn vec_empty<T>() -> std::vec::Vec<T>;",
    "vec_repeat": "fn vec_repeat<T: std::clone::Clone>(element: T, count: usize) -> std::vec::Vec<T>;",
    "option_env": "const fn option_env() -> std::option::Option<&'static str>;",
    "local_key": "const fn local_key<T: 'static>(initialise: fn() -> T) -> std::thread::LocalKey<T>;",
    "asm": "unsafe fn asm();",
    "asm_in": "fn asm_in(register: &'static str, ...);",
    "asm_out": "fn asm_out<T>(register: &'static str) -> T;",
    "asm_inout": "fn asm_inout<T>(register: &'static str, value: T) -> T;",
    "asm_split": "fn asm_split<T>(register: &'static str, ...) -> T;",
    "pin_in_place": "const fn pin_in_place<T>(value: &mut T) -> std::pin::Pin<&mut T>;",
}


@cache
def function(name: str) -> Def:
    return Declared("function", name, library.definition("std"), Line(name, "fn", [], _DECLARATIONS[name]))


class SupportModule(Def):
    """The root of `std`, with these functions added."""

    __slots__ = ()

    def __init__(self) -> None:
        super().__init__("module", "std", is_local=False)

    def lookup(self, name: str, namespace: Namespace) -> Def | None:
        if namespace == "value":
            return function(name) if name in _DECLARATIONS else None
        return library.definition("std").lookup(name, namespace)
