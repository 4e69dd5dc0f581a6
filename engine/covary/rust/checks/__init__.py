"""Checks on typed bodies that need no flow graph: patterns, unsafety, and what constants do and come to."""

from __future__ import annotations

from typing import TYPE_CHECKING

from covary.rust.checks.bodies import check_body

if TYPE_CHECKING:
    from covary.rust.types.context import Context

__all__ = ["check_body", "check_constants"]


def check_constants(cx: Context) -> None:
    """Evaluate what the compiler does even if nothing uses it: free constants, statics and discriminants."""
    wanted = [
        item
        for item in cx.crate.definitions
        if item.kind in ("const", "static")
        or (item.kind == "enum" and any(v.as_variant.discriminant for v in item.members))
    ]
    if wanted:
        cx.constants.evaluate_items(wanted)
