"""The standard items that the language itself gives a meaning."""

from __future__ import annotations

from typing import TYPE_CHECKING

from covary.rust import library

if TYPE_CHECKING:
    from covary.rust.syntax.defs import Def

_MODULES = {
    "marker": "Sized Copy Send Sync Unpin PhantomData Unsize",
    "clone": "Clone",
    "ops": "Deref DerefMut Drop Fn FnMut FnOnce Index IndexMut Try FromResidual ControlFlow Neg Not "
    "Add Sub Mul Div Rem BitAnd BitOr BitXor Shl Shr AddAssign SubAssign MulAssign DivAssign RemAssign "
    "BitAndAssign BitOrAssign BitXorAssign ShlAssign ShrAssign "
    "Range RangeFrom RangeTo RangeFull RangeInclusive RangeToInclusive",
    "cmp": "PartialEq Eq PartialOrd Ord",
    "convert": "From Into",
    "default": "Default",
    "iter": "Iterator IntoIterator",
    "future": "Future IntoFuture",
    "option": "Option",
    "result": "Result",
    "boxed": "Box",
    "vec": "Vec",
    "string": "String",
    "rc": "Rc",
    "sync": "Arc",
    "pin": "Pin",
    "cell": "UnsafeCell",
    "mem": "ManuallyDrop",
    "fmt": "Arguments Debug Display",
    "ffi": "CStr",
    "process": "Termination",
}
_PATHS = {name: f"std::{module}::{name}" for module, names in _MODULES.items() for name in names.split()}


class LangItems:
    """`lang.Copy` is the `Def` of `std::marker::Copy`, loaded when first asked for."""

    def __getattr__(self, name: str) -> Def:
        if name not in _PATHS:
            raise AttributeError(name)
        definition = library.definition(_PATHS[name])
        setattr(self, name, definition)
        return definition


LANG = LangItems()

# The traits that are written with parentheses, in the order in which a call tries them, each with its method.
CALL_TRAITS = {
    "Fn": "call",
    "FnMut": "call_mut",
    "FnOnce": "call_once",
    "AsyncFn": "async_call",
    "AsyncFnMut": "async_call_mut",
    "AsyncFnOnce": "async_call_once",
}
