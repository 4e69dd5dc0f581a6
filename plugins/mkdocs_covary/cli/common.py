"""What the subcommands share: exit statuses, output options and complaints."""

import json
from enum import IntEnum
from pathlib import Path

import click

from covary import Text


class Status(IntEnum):
    CLEAN = 0
    ERRORS = 1
    BAD_INPUT = 2
    UNDECIDED = 3


VERDICT_STATUS = {"ok": Status.CLEAN, "error": Status.ERRORS, "unsupported": Status.UNDECIDED}
WORDS = {
    "ok": Text("ok", "通过"),
    "error": Text("error", "错误"),
    "unsupported": Text("unsupported", "暂不支持"),
    "warning": Text("warning", "警告"),
    "info": Text("info", "提示"),
}

json_option = click.option("--json", "as_json", is_flag=True, help="Print the result as JSON.")
lang_option = click.option("--lang", type=click.Choice(["en", "zh"]), default="en", help="The language of messages.")
original_option = click.option(
    "--original",
    type=click.Path(exists=True, file_okay=False, path_type=Path),
    metavar="DIR",
    help="The folder of the English original, where that is kept apart.",
)


class BadInput(Exception):
    def __init__(self, place: str, cause: Text) -> None:
        super().__init__(place, cause.en)
        self.place = place
        self.cause = cause

    @classmethod
    def from_os_error(cls, place: str, error: OSError) -> "BadInput":
        if isinstance(error, FileNotFoundError):
            return cls(place, Text("no such file or folder", "文件或目录不存在"))
        return cls(place, Text("cannot be read: {why}", "无法读取：{why}").format(why=error.strerror or error))

    def show(self, lang: str) -> None:
        click.echo(f"covary: {self.place}: {self.cause[lang]}", err=True)


def worst(statuses: list[Status]) -> Status:
    return next((s for s in (Status.BAD_INPUT, Status.ERRORS, Status.UNDECIDED) if s in statuses), Status.CLEAN)


def print_json(data: object) -> None:
    click.echo(json.dumps(data, ensure_ascii=False, indent=2))
