"""`covary audit`."""

import os
import sys
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

import click

from covary import Text
from mkdocs_covary.cli.common import WORDS, BadInput, Status, json_option, lang_option, print_json, worst

if TYPE_CHECKING:
    from mkdocs_covary.audit.findings import Finding, Policy

_SUMMARY = Text(
    "errors: {error}, warnings: {warning}, notes: {info}", "错误 {error} 处，警告 {warning} 处，提示 {info} 条"
)
_NO_DOCUMENT = Text("holds no readable .md or .txt document", "没有可读取的 .md 或 .txt 文档")


@click.command()
@click.argument("paths", nargs=-1, required=True, type=click.Path(path_type=Path))
@click.option(
    "--ignore", multiple=True, metavar="KIND[:PATTERN]", help="Silence a kind, or * for all, in matching files."
)
@click.option("--fail", multiple=True, metavar="KIND", help="Raise a kind, or * for every warning, to an error.")
@json_option
@lang_option
def audit(paths: tuple[Path, ...], ignore: tuple[str, ...], fail: tuple[str, ...], as_json: bool, lang: str) -> None:
    """Find false claims and translation faults in PATHS, each a book's folder or one document."""
    policy = _policy(ignore, fail)
    statuses = []
    findings: list[Finding] = []
    for path in paths:
        try:
            findings.extend(_audit_path(path, policy))
        except BadInput as error:
            error.show(lang)
            statuses.append(Status.BAD_INPUT)
    findings = list(dict.fromkeys(findings))
    counts = {level: sum(found.severity == level for found in findings) for level in ("error", "warning", "info")}
    if as_json:
        print_json([_as_data(found, lang) for found in findings])
    else:
        for found in findings:
            click.echo(f"{found.file}:{found.line}: {WORDS[found.severity][lang]}[{found.kind}]: {found.message[lang]}")
        click.echo(_SUMMARY.format(**counts)[lang])
    sys.exit(worst([*statuses, Status.ERRORS if counts["error"] else Status.CLEAN]))


def _policy(ignore: tuple[str, ...], fail: tuple[str, ...]) -> "Policy":
    from mkdocs_covary.audit.findings import Policy

    silenced: dict[str, list[str]] = {}
    for kind, _, pattern in (entry.partition(":") for entry in ignore):
        silenced.setdefault(pattern or "*", []).append(kind)
    try:
        return Policy(silenced, fail)
    except ValueError as error:
        raise click.UsageError(str(error)) from None


def _audit_path(path: Path, policy: "Policy") -> Iterator["Finding"]:
    from mkdocs_covary.audit.run import audit_book
    from mkdocs_covary.documents import read_book

    try:
        book = read_book(path, progress=lambda done, total: _show_progress("reading", done, total))
    except OSError as error:
        raise BadInput.from_os_error(str(path), error) from None
    if not book.documents:
        raise BadInput(str(path), _NO_DOCUMENT)
    folder = path if path.is_dir() else path.parent
    for finding in policy.apply(audit_book(book, lambda done, total: _show_progress("auditing", done, total))):
        yield replace(finding, file=os.path.normpath(path if finding.file == "." else folder / finding.file))


def _show_progress(doing: str, done: int, total: int) -> None:
    if sys.stderr.isatty():
        click.echo(f"\r\033[K{doing} {done}/{total}" if done < total else "\r\033[K", nl=False, err=True)


def _as_data(finding: "Finding", lang: str) -> dict[str, object]:
    place = {"file": finding.file, "line": finding.line}
    return {**place, "kind": finding.kind, "severity": finding.severity, "message": finding.message[lang]}
