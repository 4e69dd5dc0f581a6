"""Giving up on a construct, and proposing a fix for it."""

from __future__ import annotations

from dataclasses import replace

from covary.report import Diagnostic, Edit, Fix
from covary.rust.wording import common
from covary.rust.wording import syntax as say


def with_fix(fault: Diagnostic, text: str) -> Diagnostic:
    """Proposes `text` in place of what the error points at."""
    title = common.FIX_WRITE.format(text=text) if text.strip() else say.FIX_PLAIN_SPACE
    return replace(fault, fixes=(Fix(title, (Edit(fault.span, text),)),))


class ParseError(Exception):
    """Abandons a construct. Whoever can resume after it reports `diagnostic`."""

    def __init__(self, diagnostic: Diagnostic) -> None:
        self.diagnostic = diagnostic
