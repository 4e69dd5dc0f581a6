"""The programs under `ui/`, with their expected errors marked on their lines.

`//--- name` begins a program, and may go on with `edition=2018`, `language=objective-rust` or `rules=naive`.
`//~ E0597` marks an error on its line, `//~ error` one without a code, and `//~ unsupported` what the engine leaves
undecided. One mark may list several. A program without marks must compile.
"""

import re
from dataclasses import dataclass
from pathlib import Path

FOLDER = Path(__file__).parent / "ui"
HEADER = re.compile(r"^//---(.*)\n", re.M)
MARK = re.compile(r"E\d{4}|error|unsupported")


@dataclass(frozen=True)
class MarkedProgram:
    """`marks` holds (line of the file, mark); the source starts after `offset` lines of the file."""

    id: str
    source: str
    offset: int
    options: dict[str, str]
    marks: frozenset[tuple[int, str]]


def read_marks(source, offset, where):
    for number, line in enumerate(source.split("\n"), offset + 1):
        for mark in line.partition("//~")[2].replace(",", " ").replace("//~", " ").split():
            if not MARK.fullmatch(mark):
                raise ValueError(f"{where}:{number}: {mark!r} is not an error code, `error` or `unsupported`")
            yield number, mark


def split_programs(text, where):
    parts = HEADER.split(text)
    offset = 0
    for header, source in zip([None, *parts[1::2]], parts[::2], strict=True):
        name, *options = (header or "").split() or [""]
        offset += header is not None
        if header is not None or len(parts) == 1 or re.sub(r"//.*", "", source).strip():
            marks = frozenset(read_marks(source, offset, where))
            settings = dict(option.strip("[]").split("=") for option in options)
            yield MarkedProgram(f"{where}:{name}" if name else where, source, offset, settings, marks)
        offset += source.count("\n")


def marked_programs():
    return [
        program
        for path in sorted(FOLDER.rglob("*.rs"))
        for program in split_programs(path.read_text("utf-8"), path.relative_to(FOLDER).with_suffix("").as_posix())
    ]
