"""The programs in `programs/`. Each begins with `//--- name`; `//~ error` or `//~ unsupported` marks a line."""

import re
from pathlib import Path
from typing import NamedTuple


class Marked(NamedTuple):
    name: str
    source: str

    def lines(self, kind):
        return {number for number, line in enumerate(self.source.split("\n"), 1) if line.endswith(f"//~ {kind}")}


def read_programs():
    for path in sorted(Path(__file__).with_name("programs").glob("*.pony")):
        _, *parts = re.split(r"^//--- (\S+)\n", path.read_text("utf-8"), flags=re.MULTILINE)
        for name, source in zip(parts[::2], parts[1::2], strict=True):
            yield Marked(f"{path.stem}/{name}", source)


PROGRAMS = list(read_programs())
