"""`mdbook-covary`, the command that mdBook runs for `[preprocessor.covary]`."""

import json
import logging
import sys
from pathlib import Path

import click

from mkdocs_covary.cli.common import Status


@click.group(invoke_without_command=True, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(package_name="covary")
@click.pass_context
def main(command: click.Context) -> None:
    """Make an mdBook's examples live. mdBook runs this when book.toml has [preprocessor.covary]."""
    if command.invoked_subcommand:
        return
    from mkdocs_covary.livecheck.mdbook import NAME, Preprocessor
    from mkdocs_covary.livecheck.options import OptionError
    from mkdocs_covary.livecheck.settings import line_of

    try:
        context, book = json.loads(b"" if sys.stdin.isatty() else sys.stdin.buffer.read())
        settings = Path(context["root"], "book.toml")
    except (ValueError, TypeError, KeyError):
        raise click.UsageError("mdBook runs this command: add [preprocessor.covary] to book.toml") from None
    try:
        preprocessor = Preprocessor(context, _log)
        preprocessor.run(book)
    except OptionError as error:
        # `line_of` looks for keys as YAML writes them.
        text = (
            settings.read_text("utf-8", "replace").translate(str.maketrans("=].", ":::")) if settings.is_file() else ""
        )
        _log(logging.ERROR, f"book.toml:{line_of(text, NAME, *(key.replace('.', ':') for key in error.keys))}: {error}")
        sys.exit(Status.BAD_INPUT)
    except OSError as error:
        _log(logging.ERROR, f"livecheck: cannot write {error.filename}: {error.strerror}")
        sys.exit(Status.BAD_INPUT)
    if preprocessor.has_failed:
        _log(logging.ERROR, "livecheck: `strict` is set, and there were warnings")
        sys.exit(Status.ERRORS)
    click.echo(json.dumps(book))


@main.command()
@click.argument("renderer")
def supports(renderer: str) -> None:
    """Succeed for the HTML renderer. The others, and `mdbook test`, get the fences as they are written."""
    sys.exit(renderer != "html")


def _log(level: int, message: str) -> None:
    name = "WARN" if level == logging.WARNING else logging.getLevelName(level)
    click.echo(f"{name:>5} {message}", err=True)
