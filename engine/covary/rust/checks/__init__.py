"""Checks on typed bodies that need no flow graph: patterns, unsafety, and what constants do and come to."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from covary.rust.checks.bodies import check_body

if TYPE_CHECKING:
    from covary.rust.resolve.defs import Def
    from covary.rust.types.context import Context
    from covary.rust.types.ty import Ty

__all__ = ["check_body", "check_constants", "evaluate_const"]


def evaluate_const(cx: Context, node: Any, ty: Ty, owner: Def) -> int | str | None:
    """The value of an `AnonConst` in a type, a `char` as a string. None after an error."""
    from covary.rust.checks.evaluation.items import type_level_value

    return type_level_value(cx, node, ty)


def check_constants(cx: Context) -> None:
    """Evaluate what the compiler does even if nothing uses it: free constants, statics and discriminants."""
    wanted = [
        item
        for item in cx.crate.definitions
        if item.kind in ("const", "static") or (item.kind == "enum" and any(v.node.discriminant for v in item.members))
    ]
    if wanted:
        from covary.rust.checks.evaluation.items import evaluate_items

        evaluate_items(cx, wanted)
