"""How the front end's layers make diagnostics."""

from __future__ import annotations

from dataclasses import replace

from covary.messages import Text
from covary.report import Diagnostic, Edit, Fix, Label, Span


def error(span: Span, en: str, zh: str, code: str | None = None, *labels: Label) -> Diagnostic:
    return Diagnostic(code, span, Text(en, zh), labels=labels)


def with_fix(fault: Diagnostic, text: str) -> Diagnostic:
    """Proposes `text` in place of what the error points at."""
    en, zh = (f"write `{text}`", f"改为 `{text}`") if text.strip() else ("use a plain space", "改为半角空格")
    return replace(fault, fixes=(Fix(Text(en, zh), (Edit(fault.span, text),)),))


def label(span: Span, en: str, zh: str) -> Label:
    return Label(span, Text(en, zh))


def unstable(span: Span, en: str, zh: str) -> Diagnostic:
    """`en` and `zh` name a feature that only nightly Rust has."""
    return error(span, f"stable Rust does not have {en}", f"稳定版 Rust 尚不支持{zh}", "E0658")


class ParseError(Exception):
    """Abandons a construct. Whoever can resume after it reports `diagnostic`."""

    def __init__(self, diagnostic: Diagnostic) -> None:
        self.diagnostic = diagnostic
