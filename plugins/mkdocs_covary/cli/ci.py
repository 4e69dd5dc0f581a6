"""Output for continuous integration: GitHub's annotations, and a summary in Markdown."""

import os
import re
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Literal

import click

from covary import Text

Level = Literal["error", "warning", "notice"]

# GitHub drops a summary of more than 1 MiB.
_LONGEST_SUMMARY = 900_000
_CUT = Text("The rest is left out. Run the command to see it all.", "其余内容从略，运行命令可查看全部。")
_MARKUP = re.compile(r"[\\`*_\[\]<>|~&#!$@]")

format_option = click.option(
    "--format",
    "form",
    type=click.Choice(["text", "json", "github", "markdown"]),
    default="text",
    help="github prints annotations, and adds the Markdown summary to the job's.",
)


def chosen_format(form: str, as_json: bool) -> str:
    if as_json and form not in ("text", "json"):
        raise click.UsageError(f"--json and --format {form} exclude each other")
    return "json" if as_json else form


def annotate(level: Level, file: str, line: int, title: str, message: str) -> None:
    """GitHub places an annotation only by a path from the root of the checkout."""
    root = Path(os.environ.get("GITHUB_WORKSPACE", ".")).resolve()
    if (path := Path(file).resolve()).is_relative_to(root):
        file = path.relative_to(root).as_posix()
    place = f"file={_property(file)},line={line}," if path.is_file() else ""
    click.echo(f"::{level} {place}title={_property(title)}::{_data(message)}")


def _data(text: str) -> str:
    return text.replace("%", "%25").replace("\r", "%0D").replace("\n", "%0A")


def _property(text: str) -> str:
    return _data(text).replace(":", "%3A").replace(",", "%2C")


def escaped(text: str) -> str:
    """As text in one line of Markdown."""
    return _MARKUP.sub(r"\\\g<0>", re.sub(r"\s+", " ", text))


def table(headings: Sequence[str], rows: Iterable[Sequence[object]]) -> list[str]:
    """The cells are Markdown already."""
    lines = [f"| {' | '.join(map(str, row))} |" for row in (headings, ["---"] * len(headings), *rows)]
    return [*lines, ""] if len(lines) > 2 else []


def add_to_job_summary(lines: Sequence[str], lang: str) -> None:
    if not (path := os.environ.get("GITHUB_STEP_SUMMARY")):
        return
    text = "\n".join(lines).encode()
    if len(text) > _LONGEST_SUMMARY:
        text = text[:_LONGEST_SUMMARY].rpartition(b"\n")[0] + f"\n\n{_CUT[lang]}".encode()
    try:
        with open(path, "ab") as summary:
            summary.write(text + b"\n")
    except OSError as error:
        click.echo(f"covary: {path}: {error.strerror}", err=True)
