"""All that a running program has of the world: its three streams, and counted bounds on its work."""

import sys
from dataclasses import dataclass
from io import BytesIO
from typing import BinaryIO

from covary.limits import LimitExceeded
from covary.messages import Text
from covary.report import START, Diagnostic, Report, Span
from covary.running.records import Picture, Run, Status


@dataclass(slots=True)
class RunLimit:
    """A bound on a run. Unlike one on a check, it is the program's doing, which the `complaint` says."""

    maximum: int
    complaint: Text

    def enforce(self, amount: int, span: Span = START) -> None:
        if amount > self.maximum:
            raise LimitExceeded(self.complaint.format(maximum=f"{self.maximum:,}"), span)


STEPS = RunLimit(
    50_000_000,
    Text(
        "a run past the limit on steps ({maximum}); the program may never end",
        "运行超出步数上限（{maximum}），程序可能永远不会结束",
    ),
)
DEPTH = RunLimit(
    5_000,
    Text(
        "a run past the limit on nested calls ({maximum}); the recursion may never end",
        "运行超出调用深度上限（{maximum}），递归可能永远不会结束",
    ),
)
MEMORY = RunLimit(
    64_000_000, Text("a run past the limit on memory ({maximum} bytes)", "运行超出内存上限（{maximum} 字节）")
)
OUTPUT = RunLimit(
    1_000_000, Text("a run past the limit on output ({maximum} bytes)", "运行超出输出上限（{maximum} 字节）")
)
# A step is about one operation, or one element of a library call's work. A call or a round of a loop costs at least
# this many, so that an empty loop ends as soon as a busy one.
ROUND = 10

# Only calls from Python to Python may go this deep: recursion through C, as in `==` of nested lists, has less room.
PYTHON_FRAMES = 20 * DEPTH.maximum
TOO_DEEP = Text("a run past the limit on nesting depth", "运行超出嵌套深度上限")


class Session:
    """One run. A hot path may add to `steps`, `depth` or `memory` itself, and call `enforce` once one is too high.

    A runner that overrides errors because of `force` puts them in `overridden` before it starts the program.
    """

    __slots__ = (
        "_callers_exception",
        "_stderr",
        "_stdin",
        "_stdout",
        "depth",
        "force",
        "memory",
        "overridden",
        "steps",
    )

    def __init__(self, stdin: str | BinaryIO = "", force: bool = False) -> None:
        self.force = force
        self.overridden: tuple[Diagnostic, ...] = ()
        self.steps = 0
        self.depth = 0
        self.memory = 0
        self._stdin = BytesIO(stdin.encode(errors="replace")) if isinstance(stdin, str) else stdin
        self._callers_exception = sys.exception()
        self._stdout = bytearray()
        self._stderr = bytearray()

    def enforce(self, span: Span = START) -> None:
        STEPS.enforce(self.steps, span)
        DEPTH.enforce(self.depth, span)
        MEMORY.enforce(self.memory, span)

    def spend(self, steps: int, span: Span = START) -> None:
        self.steps += steps
        STEPS.enforce(self.steps, span)

    def allocate(self, size: int, span: Span = START) -> None:
        """Count `size` bytes, before they are really taken. A negative size gives them back."""
        self.memory += size
        MEMORY.enforce(self.memory, span)

    def write(self, data: str | bytes | bytearray, span: Span = START, *, stderr: bool = False) -> None:
        """Print, as far as there is room. Bytes that are not UTF-8 reach the reader as U+FFFD."""
        encoded = data.encode(errors="replace") if isinstance(data, str) else data
        used = len(self._stdout) + len(self._stderr)
        (self._stderr if stderr else self._stdout).extend(encoded[: OUTPUT.maximum - used])
        OUTPUT.enforce(used + len(encoded), span)

    def read(self, size: int | None = None) -> bytes:
        """The next `size` bytes of standard input, or all the rest. Empty at its end."""
        return self._fitting(self._stdin.read(MEMORY.maximum + 1 if size is None else min(size, MEMORY.maximum + 1)))

    def read_line(self) -> bytes:
        """The next line of standard input, with its line end."""
        return self._fitting(self._stdin.readline(MEMORY.maximum + 1))

    def _fitting(self, data: bytes) -> bytes:
        MEMORY.enforce(len(data))
        return data

    def free_traceback(self) -> None:
        """Take apart that of the exception being handled. Python's recursive way would overflow a browser's stack."""
        stop, links = sys.exception(), []
        while stop and stop is not self._callers_exception:
            link, stop.__traceback__ = stop.__traceback__, None
            while link:
                links.append(link)
                link, links[-1].tb_next = link.tb_next, None
            stop = stop.__context__
        while links:
            links.pop()

    def finished(self, exit_code: int = 0) -> Run:
        return self._ended("finished", exit_code)

    def panicked(self, where: Diagnostic, exit_code: int = 101) -> Run:
        """The runner has already written the panic's message to standard error, as the program would."""
        return self._ended("panicked", exit_code, where)

    def undefined(self, where: Diagnostic, picture: Picture | None = None) -> Run:
        return self._ended("undefined", None, where, picture=picture)

    def unsupported(self, why: Diagnostic) -> Run:
        """Also for a limit, and for a deadlock, where the real program would never end."""
        return self._ended("unsupported", None, why)

    def refused(self, report: Report, forcible: bool = False) -> Run:
        """The program does not start, because its check gave `error` or `unsupported`."""
        status: Status = "rejected" if report.verdict == "error" else "unsupported"
        return Run(status, diagnostics=report.diagnostics, forcible=forcible)

    def _ended(self, status: Status, exit_code: int | None, *where: Diagnostic, picture: Picture | None = None) -> Run:
        self.free_traceback()
        stdout, stderr = (stream.decode(errors="replace") for stream in (self._stdout, self._stderr))
        lucky = bool(self.overridden) and exit_code is not None
        return Run(status, stdout, stderr, exit_code, (*where, *self.overridden), picture, lucky, steps=self.steps)
