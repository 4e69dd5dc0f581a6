"""From a program to its report: the verdict of the passes, with confirmed fixes and explanations."""

from __future__ import annotations

from dataclasses import replace
from itertools import islice
from typing import TYPE_CHECKING

from covary.limits import Unsupported
from covary.report import Diagnostic, Edit, Report, apply_edits
from covary.rust.driver import analyse
from covary.rust.infer import hovers
from covary.rust.long_constants import run_constant

if TYPE_CHECKING:
    from covary.options import Options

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
    analysis = analyse(source, options, run_constant)
    cx, diagnostics = analysis.cx, analysis.diagnostics
    if options.interactive:
        plain = replace(options, explain=False, interactive=False)
        rechecks = min(_MOST_RECHECKS, _RECHECK_BUDGET // (len(source) + 1), _RECHECK_WORK // max(analysis.work, 1))
        confirmed = _confirm_fixes(source, plain, Report.of(diagnostics), cx is not None, rechecks)
    else:
        confirmed = [replace(found, fixes=()) if found.fixes else found for found in diagnostics]
    if cx is None or not options.explain:
        return Report.of(confirmed)
    from covary.rust.types.variance_report import user_variances

    try:
        report = Report.of(confirmed, hovers(cx), user_variances(cx))
    except Unsupported:
        # Explanations are extras, and may not change the verdict.
        report = Report.of(confirmed)
    if report.verdict != "ok":
        return report
    from covary.rust.acceptance import derive_acceptance

    return replace(report, derivation=derive_acceptance(cx, analysis.borrows, source, last_line))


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
