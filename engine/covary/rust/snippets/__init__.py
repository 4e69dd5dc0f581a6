"""An example as a page holds it, made into a program the way rustdoc would."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import fields, is_dataclass, replace
from itertools import takewhile
from typing import Any

from covary.derivations import Step
from covary.limits import SOURCE_SIZE, Unsupported
from covary.messages import Text
from covary.options import Options
from covary.report import Report, Span
from covary.rust.snippets.earlier import borrowed_items
from covary.rust.snippets.fragments import is_fragment, lacks_a_name
from covary.rust.snippets.outline import Piece, outline, reveal

# An impl for a type of the page's own that shares its name with a standard one.
_FOREIGN_IMPL = ("E0116", "E0117")
_BROKEN_CONTEXT = Text(
    "an item from an earlier example, which has a fault: {why}", "前面示例中的程序项，它本身有问题：{why}"
)


class Program:
    """The example with `main` opened inside one of its lines and all else added below, so lines keep their numbers."""

    def __init__(self, source: str, pieces: Sequence[Piece], borrowed: str = "") -> None:
        lines = source.split("\n")
        self.end = (len(lines), len(lines[-1]) + 1)
        self.opening = ""
        self.opened_at = (1, 1)
        if not any(piece.kind == "fn" and piece.name == "main" for piece in pieces):
            for piece in takewhile(lambda piece: piece.kind in ("#!", "extern crate"), pieces):
                last = piece.tokens[-1]
                self.opened_at = (last.span.end_line + 1, 1) if last.text.startswith("//") else last.span[2:]
            fallible = source.rstrip().endswith("(())")
            self.opening = "fn main() -> Result<(), impl std::fmt::Debug> { " if fallible else "fn main() { "
            lines += ["", "}"]
            line, column = self.opened_at
            lines[line - 1] = lines[line - 1][: column - 1] + self.opening + lines[line - 1][column - 1 :]
        self.first_borrowed_line = len(lines) + 1
        self.text = "\n".join([*lines, borrowed] if borrowed else lines)

    def original(self, value: Any) -> Any:
        """`value`, any part of a report, with its spans as they are in the example."""
        if isinstance(value, Span):
            return Span(*self._place(value.line, value.column), *self._place(value.end_line, value.end_column))
        if isinstance(value, tuple):
            return tuple(self.original(item) for item in value if not self.is_borrowed(item))
        if is_dataclass(value) and not isinstance(value, type | Text | Step):
            return replace(value, **{field.name: self.original(getattr(value, field.name)) for field in fields(value)})
        return value

    def is_borrowed(self, item: object) -> bool:
        if edits := getattr(item, "edits", None):
            return any(map(self.is_borrowed, edits))
        span = getattr(item, "span", None)
        return span is not None and span.line >= self.first_borrowed_line

    def _place(self, line: int, column: int) -> tuple[int, int]:
        if line == self.opened_at[0] and column > self.opened_at[1]:
            column = max(self.opened_at[1], column - len(self.opening))
        return min((line, column), self.end)


def check_snippet(source: str, options: Options, check_program: Callable[[str, Options, int | None], Report]) -> Report:
    """Earlier examples are called on only when this one lacks a name, so they never spoil one that stands alone."""
    source = reveal(source)
    pieces = outline(source, options.edition)
    whole = replace(options, snippet=False, context=())
    if pieces is None:
        # The lexer's own error is clearer without a wrapper's brace in play.
        report = check_program(source, whole, None)
    else:
        report = _check(Program(source, pieces), whole, check_program)
        incomplete = any(found.code in _FOREIGN_IMPL or lacks_a_name(found, source) for found in report.diagnostics)
        if incomplete and (borrowed := borrowed_items(pieces, options.context, options.edition)):
            SOURCE_SIZE.enforce(len(source) + len(borrowed))
            report = _check(Program(source, pieces, borrowed), whole, check_program)
    if report.verdict == "error" and is_fragment(source, pieces, report.diagnostics):
        return replace(report, fragment=True)
    return report


def _check(program: Program, options: Options, check_program: Callable[[str, Options, int | None], Report]) -> Report:
    report = check_program(program.text, options, program.end[0])
    mapped: Report = program.original(report)
    if report.diagnostics and not mapped.diagnostics:
        stop = Unsupported(_BROKEN_CONTEXT.format(why=report.diagnostics[0].message))
        return replace(
            mapped, verdict="unsupported", diagnostics=(stop.diagnostic,), fragment=report.verdict == "error"
        )
    return mapped
