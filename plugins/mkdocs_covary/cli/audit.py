"""`covary audit`."""

import os
import sys
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

import click

from covary import Text
from mkdocs_covary.cli import ci
from mkdocs_covary.cli.common import (
    WORDS,
    BadInput,
    Status,
    json_option,
    lang_option,
    original_option,
    print_json,
    worst,
)
from mkdocs_covary.cli.reading import read_documents, show_progress

if TYPE_CHECKING:
    from mkdocs_covary.audit.findings import Finding, Policy

_SUMMARY = Text(
    "errors: {error}, warnings: {warning}, notes: {info}", "错误 {error} 处，警告 {warning} 处，提示 {info} 条"
)
_TITLE = Text("Audit", "审查")
_KIND_HEADINGS = Text("Kind|Severity|Findings", "类别|级别|数量")
_FINDING_HEADINGS = Text("Where|Kind|Finding", "位置|类别|问题")
_LEVELS: dict[str, ci.Level] = {"error": "error", "warning": "warning", "info": "notice"}


@click.command()
@click.argument("paths", nargs=-1, required=True, type=click.Path(path_type=Path))
@original_option
@click.option(
    "--ignore", multiple=True, metavar="KIND[:PATTERN]", help="Silence a kind, or * for all, in matching files."
)
@click.option("--fail", multiple=True, metavar="KIND", help="Raise a kind, or * for every warning, to an error.")
@json_option
@ci.format_option
@lang_option
def audit(
    paths: tuple[Path, ...],
    original: Path | None,
    ignore: tuple[str, ...],
    fail: tuple[str, ...],
    as_json: bool,
    form: str,
    lang: str,
) -> None:
    """Find false claims and translation faults in PATHS, each a book's folder or one document."""
    policy, form = _policy(ignore, fail), ci.chosen_format(form, as_json)
    statuses = []
    findings: list[Finding] = []
    for path in paths:
        try:
            findings.extend(_audit_path(path, original, policy))
        except BadInput as error:
            error.show(lang)
            statuses.append(Status.BAD_INPUT)
    _print(list(dict.fromkeys(findings)), form, lang)
    failed = any(found.severity == "error" for found in findings)
    sys.exit(worst([*statuses, Status.ERRORS if failed else Status.CLEAN]))


def _print(findings: list["Finding"], form: str, lang: str) -> None:
    if form == "json":
        print_json([_as_data(found, lang) for found in findings])
    elif form == "markdown":
        click.echo("\n".join(_markdown(findings, lang)))
    elif form == "github":
        for found in findings:
            ci.annotate(_LEVELS[found.severity], found.file, found.line, found.kind, found.message[lang])
        click.echo(_totals(findings)[lang])
        ci.add_to_job_summary(_markdown(findings, lang), lang)
    else:
        for found in findings:
            click.echo(f"{found.file}:{found.line}: {WORDS[found.severity][lang]}[{found.kind}]: {found.message[lang]}")
        click.echo(_totals(findings)[lang])


def _totals(findings: list["Finding"]) -> Text:
    return _SUMMARY.format(**{level: sum(found.severity == level for found in findings) for level in _LEVELS})


def _markdown(findings: list["Finding"], lang: str) -> list[str]:
    findings = sorted(findings, key=lambda found: list(_LEVELS).index(found.severity))
    kinds = Counter((found.kind, WORDS[found.severity][lang]) for found in findings)
    rows = ((ci.escaped(f"{one.file}:{one.line}"), one.kind, ci.escaped(one.message[lang])) for one in findings)
    return [
        f"## {_TITLE[lang]}\n\n{_totals(findings)[lang]}\n",
        *ci.table(_KIND_HEADINGS[lang].split("|"), ((*kind, count) for kind, count in kinds.items())),
        *ci.table(_FINDING_HEADINGS[lang].split("|"), rows),
    ]


def _policy(ignore: tuple[str, ...], fail: tuple[str, ...]) -> "Policy":
    from mkdocs_covary.audit.findings import Policy

    silenced: dict[str, list[str]] = {}
    for kind, _, pattern in (entry.partition(":") for entry in ignore):
        silenced.setdefault(pattern or "*", []).append(kind)
    try:
        return Policy(silenced, fail)
    except ValueError as error:
        raise click.UsageError(str(error)) from None


def _audit_path(path: Path, original: Path | None, policy: "Policy") -> Iterator["Finding"]:
    from mkdocs_covary.audit.run import audit_book

    book = read_documents(path, original)
    folder = path if path.is_dir() else path.parent
    for finding in policy.apply(audit_book(book, lambda done, total: show_progress("auditing", done, total))):
        yield replace(finding, file=os.path.normpath(path if finding.file == "." else folder / finding.file))


def _as_data(finding: "Finding", lang: str) -> dict[str, object]:
    place = {"file": finding.file, "line": finding.line}
    return {**place, "kind": finding.kind, "severity": finding.severity, "message": finding.message[lang]}
