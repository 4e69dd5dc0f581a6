"""Variables, temporaries, the order in which they are dropped, and jumps out of their scopes.

Each slot that may need dropping is empty whenever it holds no value. So the end of a scope drops whatever it finds, and
so does one handler around the whole function when a panic passes through.
"""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING, NamedTuple

from covary.report import Span
from covary.running.session import ROUND
from covary.rust.run.codegen.writer import Place, Writer
from covary.rust.run.runtime.values import Origin

if TYPE_CHECKING:
    from covary.rust.run.linker import Linker
    from covary.rust.types.ty import Ty

_LINES_IN_A_STEP = 4


class Scope:
    def __init__(self, span: Span | None, ends_temporaries: bool) -> None:
        self.end = span and Span(span.end_line, max(span.end_column - 1, 1), span.end_line, span.end_column)
        self.ends_temporaries = ends_temporaries
        self.slots: list[Place] = []


class Target(NamedTuple):
    """Where a jump goes: out of all scopes past `depth`, to the Python loop at `level`, with its value in `result`."""

    depth: int
    level: int
    result: str


class Scopes(Writer):
    """`function` is the name of one of the program's functions. It is empty in the library."""

    def __init__(self, linker: Linker, function: str) -> None:
        super().__init__(linker)
        self.function = function
        self.tracks_storage = self.is_watched and bool(function)
        self.scopes: list[Scope] = []
        # For each Python loop that is open, the jumps that leave it for an outer one.
        self.loops: list[set[tuple[int, str]]] = []
        self.has_far_jumps = False
        # Every slot, in the order of dropping.
        self.closed: dict[Place, Span | None] = {}

    def slot(self, ty: Ty, is_borrowed: bool) -> Place:
        name = self.name("v")
        return Place(ty, name, "0") if is_borrowed or self.tracks_storage else Place(ty, name)

    def initialise(self, slot: Place, value: str, name: str = "", span: Span | None = None) -> None:
        if slot.position is None:
            self.emit(f"{slot.holder}={value}")
        elif self.tracks_storage:
            origin = Origin(name, slot.ty, span or self.span, self.function)
            self.emit(f"{slot.holder}=declare({value},{self.datum(origin)})")
        else:
            self.emit(f"{slot.holder}=[{value}]")

    def schedule(self, slot: Place, scope: Scope) -> None:
        if (self.types.needs_drop(slot.ty) or (self.tracks_storage and slot.position)) and slot not in scope.slots:
            scope.slots.append(slot)

    @property
    def temporaries(self) -> Scope:
        return next(scope for scope in reversed(self.scopes) if scope.ends_temporaries)

    def open(self, span: Span | None, ends_temporaries: bool = False) -> Scope:
        self.scopes.append(Scope(span, ends_temporaries))
        return self.scopes[-1]

    def close(self, value: str = "()", is_emptied: bool = False) -> str:
        """End the innermost scope, and give `value` as it was before."""
        scope = self.scopes.pop()
        self.closed.update(dict.fromkeys(reversed(scope.slots), scope.end))
        if scope.slots and not is_emptied:
            value = self.settle(value)
            self.clean(scope)
        return value

    def clean(self, scope: Scope) -> None:
        outer, self.span = self.span, scope.end or self.span
        for slot in reversed(scope.slots):
            self.drop(slot)
            if self.tracks_storage and slot.position:
                self.emit(f"end({slot.holder},{self.datum(self.span)})")
        self.span = outer

    def leave(self, depth: int) -> None:
        for scope in reversed(self.scopes[depth:]):
            self.clean(scope)

    @contextmanager
    def loop(self, header: str, repeats: bool = True) -> Iterator[Target]:
        self.loops.append(set())
        level = len(self.loops)
        with self.block(header):
            start = len(self.lines)
            if repeats:
                self.spend(ROUND)
            yield Target(len(self.scopes), level, self.name())
            if repeats:
                indent, _, span = self.lines[start]
                self.lines[start] = indent, f"S-={self.cost(start)}", span
        passing = self.loops.pop()
        for far, word in sorted(passing):
            if far == level - 1:
                self.emit(f"if j=={_code(far, word)}: j=0; {word}")
        if further := {jump for jump in passing if jump[0] < level - 1}:
            self.loops[-1] |= further
            self.emit("if j: break")

    def cost(self, start: int) -> int:
        return max(ROUND, (len(self.lines) - start) // _LINES_IN_A_STEP)

    def jump(self, target: Target, word: str) -> None:
        """`word` is `break` or `continue`."""
        self.leave(target.depth)
        if target.level == len(self.loops):
            self.emit(word)
        else:
            self.has_far_jumps = True
            self.loops[-1].add((target.level, word))
            self.emit(f"j={_code(target.level, word)}; break")

    def enclose(self, start: int) -> None:
        """Put the lines from `start` on under the handler that unwinds, and empty the slots before them."""
        body, self.lines = self.lines[start:], self.lines[:start]
        if self.has_far_jumps:
            self.emit("j=0")
        for is_held, empty in ((False, "None"), (True, "(None,)")):
            if names := [slot.holder for slot in self.closed if (slot.position is not None) == is_held]:
                self.emit(f"{'='.join(names)}={empty}")
        if not any(self.types.needs_drop(slot.ty) for slot in self.closed):
            self.lines += body
            return

        def unwind() -> None:
            for slot, end in self.closed.items():
                self.span = end
                self.drop(slot)

        with self.on_unwind(unwind):
            self.lines += [(indent + 1, line, span) for indent, line, span in body]


def _code(level: int, word: str) -> int:
    return 2 * level + (word == "break")
