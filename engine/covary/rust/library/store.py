"""Finding records in the data files without reading the rest of them.

A file is a heading line and then sorted records. A record is a line `key<TAB>kind and facts<TAB>text`, followed by a
line `<TAB>name<TAB>kind and facts<TAB>text` for each of its members.

| Key                     | File                                    | Text of the record, and of a member          |
| ----------------------- | --------------------------------------- | -------------------------------------------- |
| a module's path         | `modules`, `modules_core`, `..._alloc`  | none; the path of the item a name stands for |
| an item's path          | its top-level module                    | the declarations                             |
| `impl <trait> for <head>` | the trait's, or `auto_<trait>`        | the header; its associated types             |
| `impl <head>`           | the type's, an `i32`'s own, `primitive` | the header; the declarations                 |
| a member's name         | `members`                               | the traits that have such a member           |
"""

from __future__ import annotations

from functools import cache
from typing import NamedTuple

HEADING = "# Format 1."


class Line(NamedTuple):
    name: str
    kind: str
    facts: list[str]
    text: str

    @classmethod
    def parse(cls, line: str) -> Line:
        name, words, text = line.split("\t")
        kind, *facts = words.split(" ")
        return cls(name, kind, facts, text)


class Record:
    """`body` is the members' lines, each begun by a line break and a tab."""

    __slots__ = ("body", "line")

    def __init__(self, line: Line, body: str) -> None:
        self.line = line
        self.body = body

    def has(self, name: str) -> bool:
        return f"\n\t{name}\t" in self.body

    def members(self) -> list[Line]:
        return [Line.parse(line) for line in self.body.split("\n\t")[1:]]

    def named(self, name: str) -> list[Line]:
        return [Line.parse(f"{name}\t" + rest.partition("\n")[0]) for rest in self.body.split(f"\n\t{name}\t")[1:]]

    def names(self) -> list[str]:
        return [line.partition("\t")[0] for line in self.body.split("\n\t")[1:]]


@cache
def contents(file: str) -> str:
    path = f"{__file__.rpartition('store.py')[0]}data/{file}.txt"
    try:
        data: bytes = __loader__.get_data(path)  # type: ignore[name-defined]
    except OSError:
        return ""
    text = data.decode().replace("\r\n", "\n")
    if not text.startswith(HEADING):
        raise ValueError(f"{path} is not in the format that this engine reads")
    return text


def records(file: str, prefix: str) -> list[Record]:
    """The records whose line starts with `prefix`. Being sorted, they stand together."""
    text = contents(file)
    found = []
    start = text.find("\n" + prefix) + 1
    while start and text.startswith(prefix, start):
        end = line_end = text.index("\n", start)
        while text.startswith("\t", end + 1):
            end = text.index("\n", end + 1)
        found.append(Record(Line.parse(text[start:line_end]), text[line_end:end]))
        start = end + 1
    return found


def file_of(path: str) -> str:
    return path.split("::")[1] if "::" in path else "primitive"
