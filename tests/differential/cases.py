"""Programs, the compilers' answers, and the JSON Lines files that hold both (the format `score.py` reads)."""

import json
from collections.abc import Callable, Iterable, Mapping
from dataclasses import asdict, dataclass
from pathlib import Path
from random import Random
from typing import NamedTuple


@dataclass(frozen=True)
class Program:
    id: str
    family: str
    language: str
    source: str
    edition: str | None = None


class Error(NamedTuple):
    code: str | None
    line: int
    message: str


@dataclass(frozen=True)
class Case:
    """A program with the compiler's errors: none when it compiles."""

    program: Program
    errors: tuple[Error, ...]

    @property
    def verdict(self):
        return "error" if self.errors else "ok"


@dataclass(frozen=True)
class Language:
    """What the tester needs to know of a language. Module `tests.differential.<name>` has one as `LANGUAGE`.

    `version` gives None where the compiler is absent. `compile` gives None when it crashes or takes too long.
    An edit gives a changed source, or None when it finds nothing to change.
    """

    name: str
    version: Callable[[], str | None]
    compile: Callable[[Program], list[Error] | None]
    corpus: Callable[[], Iterable[Program]]
    edits: Mapping[str, Callable[[str, Random], str | None]]


def read_cases(paths: Iterable[Path]) -> list[Case]:
    cases = []
    for path in paths:
        for row in map(json.loads, filter(None, path.read_text("utf-8").split("\n"))):
            program = Program(row["id"], row["family"], row["language"], row["source"], row.get("edition"))
            cases.append(Case(program, tuple(Error(e["code"], e["line"], e["message"]) for e in row["errors"])))
    return cases


def write_cases(path: Path, cases: Iterable[Case]) -> None:
    rows = (
        {key: value for key, value in asdict(case.program).items() if value is not None}
        | {"verdict": case.verdict, "errors": [error._asdict() for error in case.errors]}
        for case in cases
    )
    path.write_text("".join(json.dumps(row, ensure_ascii=False) + "\n" for row in rows), "utf-8")
