"""Where errors collect. ponyc stops after the first pass that finds any, so each carries its stage."""

from bisect import bisect_right
from enum import IntEnum, auto
from typing import NamedTuple

from covary.derivations import Step
from covary.limits import Unsupported
from covary.messages import Text
from covary.report import START, Span


class Located:
    """`start` and `end` are offsets of the whole construct; `at` is the token whose line ponyc reports."""

    __slots__ = ("at", "end", "start")
    start: int
    end: int
    at: int


def place(start: int, end: int, at: int | None = None) -> Located:
    found = Located()
    found.start, found.end, found.at = start, end, start if at is None else at
    return found


class Stage(IntEnum):
    PARSE = auto()
    SYNTAX = auto()
    SUGAR = auto()
    SCOPE = auto()
    IMPORT = auto()
    NAMES = auto()
    ALIASES = auto()
    SHAPES = auto()
    TRAITS = auto()
    FLOW = auto()
    TYPES = auto()
    VERIFY = auto()


class Repair(NamedTuple):
    """A guess at a fix, as `(start, end, replacement)` edits. It is offered only if a recheck confirms it."""

    title: Text
    edits: tuple[tuple[int, int, str], ...]


class Problem:
    __slots__ = ("derivation", "labels", "marks_fragment", "message", "repairs", "stage", "where")

    def __init__(self, stage: Stage, where: Located, message: Text) -> None:
        self.stage = stage
        self.where = where
        self.message = message
        self.derivation: Step | None = None
        self.labels: list[tuple[Located, Text]] = []
        self.repairs: list[Repair] = []
        # In a snippet, this error is the sign of a fragment: something is left out, or only quoted.
        self.marks_fragment = False


class Abandoned(Exception):
    """Leaves a construct whose error is already recorded."""


class Source:
    """Turns offsets into lines and columns."""

    def __init__(self, text: str) -> None:
        self.text = text
        self._starts = [0]
        for line in text.split("\n")[:-1]:
            self._starts.append(self._starts[-1] + len(line) + 1)

    def position(self, offset: int) -> tuple[int, int]:
        line = bisect_right(self._starts, offset)
        return line, offset - self._starts[line - 1] + 1

    def between(self, start: int, end: int) -> Span:
        return Span(*self.position(start), *self.position(end))

    def span(self, where: Located) -> Span:
        """As much of the construct as lies on the line that ponyc reports."""
        line_start = self._starts[self.position(where.at)[0] - 1]
        line_end = self.text.find("\n", where.at)
        start = where.start if line_start <= where.start <= where.at else where.at
        return self.between(start, max(start, where.end if line_end < 0 else min(where.end, line_end)))


class Problems:
    def __init__(self, text: str) -> None:
        self.source = Source(text)
        self.found: list[Problem] = []
        self.undecided: list[Unsupported] = []
        # ponyc looks inside lambdas and object literals only once it is checking types.
        self.floor = Stage.PARSE

    def add(self, stage: Stage, where: Located, message: Text, /, **values: object) -> Problem:
        problem = Problem(max(stage, self.floor), where, message.format(**values))
        self.found.append(problem)
        return problem

    def locate(self, stop: Unsupported, where: Located) -> None:
        """Place what was raised by a layer that knows no positions."""
        if stop.span == START:
            stop.span = self.source.span(where)

    def before(self, stage: Stage) -> bool:
        return any(problem.stage < stage for problem in self.found)

    def count(self, stage: Stage) -> int:
        return sum(problem.stage is stage for problem in self.found)

    def earliest(self) -> list[Problem]:
        first = min((problem.stage for problem in self.found), default=None)
        return [problem for problem in self.found if problem.stage == first]


class BrokenDefinition(Unsupported):
    """The program leans on a definition from elsewhere that is itself in error."""


class Elsewhere(Problems):
    """For text that is not the reader's: the library, and earlier examples on the page."""

    def __init__(self) -> None:
        super().__init__("")

    def locate(self, stop: Unsupported, where: Located) -> None:
        """A position here would mean nothing in the reader's text."""

    def add(self, stage: Stage, where: Located, message: Text, /, **values: object) -> Problem:
        what = Text("a definition from another example that has an error ({why})", "其他示例中有错误的定义（{why}）")
        raise BrokenDefinition(what.format(why=message.format(**values)))
