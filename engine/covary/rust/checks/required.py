"""The constants that compile-time code mentions. The compiler evaluates them all, even where control never goes."""

from __future__ import annotations

from collections import deque
from typing import TYPE_CHECKING, NamedTuple

from covary.rust.types.query import query

if TYPE_CHECKING:
    from covary.rust import typed
    from covary.rust.syntax.defs import Def
    from covary.rust.types.context import Context


class RequiredConst(NamedTuple):
    owner: Def
    node: typed.ConstRef | typed.ConstBlock


@query
def required_consts(cx: Context) -> deque[RequiredConst]:
    """Those that are not evaluated yet, in the order met."""
    return deque()
