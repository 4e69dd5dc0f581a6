"""Drives the passes over a Rust program, in the compiler's stages.

A fatal syntax error or a failed import ends the check. After that each body goes as far as it can by itself: one with
type errors is not checked further, and one with a bad pattern is not borrow-checked.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from itertools import islice
from typing import TYPE_CHECKING

from covary.limits import LimitExceeded, Unsupported
from covary.report import Diagnostic, Edit, Report
from covary.rust.borrow.check import check_borrows
from covary.rust.checks import check_body, check_constants
from covary.rust.infer import hovers, infer_body
from covary.rust.items import check_across_bodies, check_items
from covary.rust.resolve.resolver import resolve_program
from covary.rust.syntax.ast import Block
from covary.rust.types.context import Context
from covary.rust.types.ty import HAS_ERROR

if TYPE_CHECKING:
    from covary.options import Options
    from covary.rust.resolve.defs import Def

_MOST_RECHECKS = 6
# Characters rechecked in all, so that a long program costs little more than one check.
_RECHECK_BUDGET = 30_000
# The same for a short program that takes much work, in percent of the limits.
_RECHECK_WORK = 60


def check(source: str, options: Options) -> Report:
    if options.snippet:
        from covary.rust.snippets import check_snippet

        return check_snippet(source, options, check_program)
    return check_program(source, options)


def check_program(source: str, options: Options, last_line: int | None = None) -> Report:
    """Lines below `last_line` were added to a snippet, so a derivation leaves them out."""
    diagnostics: list[Diagnostic] = []
    cx, work = _analyse(source, options, diagnostics)
    if options.interactive:
        plain = replace(options, explain=False, interactive=False)
        rechecks = min(_MOST_RECHECKS, _RECHECK_BUDGET // (len(source) + 1), _RECHECK_WORK // max(work, 1))
        confirmed = _confirm_fixes(source, plain, Report.of(diagnostics), cx is not None, rechecks)
    else:
        confirmed = [replace(found, fixes=()) if found.fixes else found for found in diagnostics]
    if cx is None or not options.explain:
        return Report.of(confirmed)
    from covary.rust.acceptance import derive_acceptance
    from covary.rust.types.variance_report import user_variances

    try:
        report = Report.of(confirmed, hovers(cx), user_variances(cx))
    except Unsupported:
        # Explanations are extras, and may not change the verdict.
        report = Report.of(confirmed)
    return replace(report, derivation=derive_acceptance(cx, source, last_line)) if report.verdict == "ok" else report


def _analyse(source: str, options: Options, diagnostics: list[Diagnostic]) -> tuple[Context | None, int]:
    """The context, if the check ran to its end, and the percent of the limits that it used."""
    try:
        crate = resolve_program(source, options, diagnostics)
        if crate is None:
            return None, 0
        cx = Context(crate, options, diagnostics)
        _attempt(cx, partial(check_items, cx))
        for owner in crate.definitions:
            if owner.kind in ("function", "const", "static") and owner.node.body is not None:
                _attempt(cx, partial(_check_owner, cx, owner))
        _attempt(cx, partial(check_across_bodies, cx))
        _attempt(cx, partial(check_constants, cx))
        for owner in crate.definitions:
            # An array length, const argument or discriminant has variables to misuse only if it is a block.
            if owner.kind == "anon_const" and type(owner.node.body) is Block and owner.node.body.statements:
                _attempt(cx, partial(_check_owner, cx, owner))
    except Unsupported as stop:
        diagnostics.append(stop.diagnostic)
        return None, 100 if isinstance(stop, LimitExceeded) else 0
    return cx, cx.budget.percent_used


def _attempt(cx: Context, stage: Callable[[], None]) -> None:
    """What one stage cannot decide does not hide the errors that others find."""
    try:
        stage()
    except LimitExceeded:
        raise
    except Unsupported as stop:
        cx.diagnostics.append(stop.diagnostic)


def _check_owner(cx: Context, owner: Def) -> None:
    body = infer_body(cx, owner)
    if body is None:
        return
    try:
        patterns_are_sound = check_body(cx, body)
    except LimitExceeded:
        raise
    except Unsupported as stop:
        cx.diagnostics.append(stop.diagnostic)
        patterns_are_sound = True
    if patterns_are_sound and not _header_has_errors(cx, owner):
        check_borrows(cx, body)


def _header_has_errors(cx: Context, owner: Def) -> bool:
    header = cx.signature_of(owner) if owner.kind == "function" else cx.type_of(owner)
    return any(term.flags & HAS_ERROR for term in (header, *cx.predicates_of(owner)))


def _confirm_fixes(source: str, options: Options, report: Report, complete: bool, rechecks: int) -> list[Diagnostic]:
    """Keep the first proposed fix that mends its error and brings no new one.

    Where the check was not `complete`, mending the error that ended it may uncover others further on.
    """
    before = {(found.code, found.line) for found in report.diagnostics}
    remaining: dict[tuple[Edit, ...], set[tuple[str | None, int]] | None] = {}

    def mends(edits: tuple[Edit, ...], error: Diagnostic) -> bool:
        if edits not in remaining and len(remaining) < rechecks:
            after = check_program(apply_edits(source, edits), options)
            decided = after.verdict != "unsupported"
            remaining[edits] = {(found.code, found.line) for found in after.diagnostics} if decided else None
        left = remaining.get(edits)
        if left is None or (error.code, error.line) in left:
            return False
        return left <= before or not complete

    return [
        replace(found, fixes=tuple(islice((fix for fix in found.fixes if mends(fix.edits, found)), 1)))
        if found.fixes
        else found
        for found in report.diagnostics
    ]


def apply_edits(source: str, edits: tuple[Edit, ...]) -> str:
    lines = source.split("\n")
    for edit in sorted(edits, key=lambda edit: edit.span, reverse=True):
        line, column, end_line, end_column = edit.span
        changed = lines[line - 1][: column - 1] + edit.replacement + lines[end_line - 1][end_column - 1 :]
        lines[line - 1 : end_line] = [changed]
    return "\n".join(lines)
