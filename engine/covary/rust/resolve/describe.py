"""Words for definitions and paths."""

from __future__ import annotations

from typing import TYPE_CHECKING

from covary.messages import Text
from covary.rust.syntax.defs import Local
from covary.rust.wording import resolve as say

if TYPE_CHECKING:
    from covary.rust.syntax import ast
    from covary.rust.syntax.defs import Def


def noun_for(target: Def | Local) -> Text:
    if isinstance(target, Local):
        return say.A_VARIABLE
    return say.KINDS.get(target.kind, say.AN_ITEM)


def spelling(path: ast.Path, length: int | None = None) -> str:
    return "::" * path.is_global + "::".join(segment.name for segment in path.segments[:length])
