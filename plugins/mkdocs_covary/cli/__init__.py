"""The `covary` command."""

import io
import sys

import click

from mkdocs_covary.cli.audit import audit
from mkdocs_covary.cli.check import check, query
from mkdocs_covary.cli.run import run
from mkdocs_covary.cli.site import build, serve
from mkdocs_covary.cli.status import status


@click.group(
    commands=[check, run, query, audit, status, build, serve],
    context_settings={"help_option_names": ["-h", "--help"]},
)
@click.version_option(package_name="covary")
def main() -> None:
    """Check Rust and Pony code, and audit and publish Chinese/English documents.

    Exit status: 0 clean, 1 errors found, 2 bad call or unreadable input, 3 undecided.
    """
    # A pipe on Windows has a legacy code page, which may have no Chinese.
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")
