"""Counting work over a whole check, so that many small items meet a limit as one large one does."""

from __future__ import annotations

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from covary.limits import Limit
    from covary.report import Span
    from covary.rust.types.context import Context


def spend(cx: Context, limit: Limit, amount: int, span: Span) -> None:
    cx.memo[limit] = spent = cx.memo.get(limit, 0) + amount
    limit.enforce(spent, span)
