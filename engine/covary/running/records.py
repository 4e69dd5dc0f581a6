"""What a run answers. Everything here is plain data."""

from dataclasses import dataclass
from typing import Literal

from covary.report import Diagnostic, Span

Status = Literal["finished", "panicked", "rejected", "undefined", "unsupported"]


@dataclass(frozen=True, slots=True)
class Cell:
    """A variable or a block of the heap, as a box to draw.

    `id` is unique in its picture, and `points_to` holds the ids of the cells that pointers inside this one reach.
    `name` is empty for a block. `value` is a short rendering of what it holds, or last held. A variable whose scope has
    ended is `freed`. `span` is where it was made.
    """

    id: int
    name: str
    type: str
    value: str
    state: Literal["live", "moved", "freed", "uninitialised"] = "live"
    points_to: tuple[int, ...] = ()
    span: Span | None = None


@dataclass(frozen=True, slots=True)
class Frame:
    """The variables of one call, in the order of their declarations. It has `returned` if only a pointer recalls it."""

    function: str
    variables: tuple[Cell, ...]
    returned: bool = False


@dataclass(frozen=True, slots=True)
class Picture:
    """Memory at the moment a run went wrong, the outermost call first.

    `target` is the id of the cell that was touched, and `pointer` that of the cell through which it was: together, the
    dangling arrow. Either is `None` where there is no such cell, as for a null pointer or the use of a moved variable.
    """

    frames: tuple[Frame, ...]
    heap: tuple[Cell, ...] = ()
    pointer: int | None = None
    target: int | None = None


@dataclass(frozen=True, slots=True)
class Run:
    """The result of running a program. `exit_code` is `None` where nothing ended.

    The first of `diagnostics` is where it stopped. For `undefined`, its labels say where the value was made, borrowed
    and freed, and `picture` shows memory then. The errors that `force` overrode come after it.

    `lucky` marks a forced run of a rejected program that ended without a fault, which does not make the program sound.
    `forcible` marks a `rejected` program that `force` would run.
    """

    status: Status
    stdout: str = ""
    stderr: str = ""
    exit_code: int | None = None
    diagnostics: tuple[Diagnostic, ...] = ()
    picture: Picture | None = None
    lucky: bool = False
    forcible: bool = False
    steps: int = 0
