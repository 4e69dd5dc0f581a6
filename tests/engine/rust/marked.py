"""The programs under `ui/`, with their expected errors marked on their lines.

`//--- name` begins a program, and may go on with `edition=2018`, `language=objective-rust` or `rules=naive`.
The next line is a comment that says, in one sentence, which rule the program shows.
`//~ E0597` marks an error on its line, `//~ error` one without a code, and `//~ unsupported` what the engine leaves
undecided. One mark may list several. A program without marks must compile.
"""

import re
from dataclasses import dataclass
from pathlib import Path

FOLDER = Path(__file__).parent / "ui"
HEADER = re.compile(r"^//---(.*)\n(?:// (.*)\n)?", re.M)
MARK = re.compile(r"E\d{4}|error|unsupported")


@dataclass(frozen=True)
class MarkedProgram:
    """`marks` holds (line of the file, mark); the source starts after `offset` lines of the file."""

    id: str
    rule: str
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
    preamble, *parts = HEADER.split(text)
    if re.sub(r"//.*", "", preamble).strip():
        raise ValueError(f"{where}: there is code before the first `//---`")
    offset = preamble.count("\n")
    for header, rule, source in zip(parts[::3], parts[1::3], parts[2::3], strict=True):
        name, *options = header.split()
        if not rule or not rule.endswith("."):
            raise ValueError(f"{where}:{offset + 2}: say in a sentence which rule `{name}` shows")
        offset += 2
        marks = frozenset(read_marks(source, offset, where))
        settings = dict(option.strip("[]").split("=") for option in options)
        yield MarkedProgram(f"{where}:{name}", rule, source, offset, settings, marks)
        offset += source.count("\n")


def marked_programs():
    return [
        program
        for path in sorted(FOLDER.rglob("*.rs"))
        for program in split_programs(path.read_text("utf-8"), path.relative_to(FOLDER).with_suffix("").as_posix())
    ]
