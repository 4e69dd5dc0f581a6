"""An example's code as the static page shows it, line for line as the editor will.

Lines keep their numbers in the source, hidden ones counted, because the engine's messages cite those.
"""

import re
from functools import lru_cache
from html import escape
from itertools import groupby
from typing import NamedTuple

from markupsafe import Markup

from mkdocs_covary.livecheck.checks import Result
from mkdocs_covary.livecheck.colouring import COMMENTS, tokens
from mkdocs_covary.livecheck.examples import Example
from mkdocs_covary.livecheck.markup import element
from mkdocs_covary.livecheck.outcomes import Outcome

Piece = tuple[str, str]

_ANNOTATION = re.compile(r"\(\d+\)")
_ESCAPED_HASH = re.compile(r"\s*#(?=#)")


class Underline(NamedTuple):
    """A diagnostic on its first line. `end` is `None` where it runs on past that line."""

    line: int
    start: int
    end: int | None
    kind: str


def listing(example: Example, outcome: Outcome) -> Markup:
    diagnostics = outcome.diagnostics if outcome.verdict != "skipped" else []
    flags = [(query.line, answer["verdict"]) for query, answer in outcome.answers]
    flags += ((diagnostic["line"], diagnostic["kind"]) for diagnostic in diagnostics)
    loan = next((diagnostic["loan"]["lines"] for diagnostic in diagnostics if diagnostic["loan"]), ())
    return _listing(example, tuple(flags), tuple(map(_underline, diagnostics)), tuple(loan))


def is_annotated(example: Example) -> bool:
    """Whether a comment holds what may be the marker of one of Material's code annotations."""
    return _ANNOTATION.search(example.source) is not None and any(
        kind in COMMENTS and _ANNOTATION.search(text) for kind, text in tokens(example.source, example.language)
    )


def _underline(diagnostic: Result) -> Underline:
    span = diagnostic["span"]
    end = span["end_column"] - 1 if span["end_line"] == span["line"] else None
    return Underline(span["line"], span["column"] - 1, end, diagnostic["kind"])


# Each view shows the same code again, and so does each rebuild under `mkdocs serve`.
@lru_cache(maxsize=8192)
def _listing(
    example: Example, flags: tuple[tuple[int, str], ...], underlines: tuple[Underline, ...], loan: tuple[int, ...]
) -> Markup:
    verdicts = dict(flags)
    underlined: dict[int, list[Underline]] = {}
    for underline in underlines:
        underlined.setdefault(underline.line, []).append(underline)
    borrowed = {example.shown_numbers.get(number) for number in loan}

    lines = []
    for shown, (number, pieces) in enumerate(zip(example.visible, _coloured_lines(example), strict=True), 1):
        escaped = example.family == "rust" and _ESCAPED_HASH.match(example.visible[number])
        if escaped or number in underlined:
            pieces = _refine(pieces, underlined.get(number, []), escaped.end() if escaped else None)
        text = "".join(_span(kind, text) for kind, text in pieces if text)
        lines.append(
            element(
                "span.cv-line.cv-marked" if shown in example.highlighted else "span.cv-line",
                Markup(text + "\n"),
                data_line=number,
                data_flag=verdicts.get(number),
                data_loan=_loan_part(shown, borrowed),
            )
        )
    # Material looks for annotations right after the nearest `.highlight`, which must then hold the verdict too.
    block = "div.cv-code" if is_annotated(example) else "div.cv-code.highlight"
    # `nohighlight` keeps highlight.js away.
    return element(block, element("pre", element("code.nohighlight", lines, tabindex=0)))


def _coloured_lines(example: Example) -> list[list[Piece]]:
    lines: list[list[Piece]] = [[]]
    for kind, text in tokens("\n".join(example.visible.values()), example.language):
        first, *rest = text.split("\n")
        lines[-1].append((kind, first))
        lines += ([(kind, part)] for part in rest)
    return lines if example.visible else []


def _refine(pieces: list[Piece], underlines: list[Underline], dropped_column: int | None) -> list[Piece]:
    """Adds the underlines to a line, and leaves out the `#` that escapes another."""
    characters = [(kind, character) for kind, text in pieces for character in text]
    for underline in underlines:
        for index in range(len(characters))[underline.start : underline.end]:
            kind, character = characters[index]
            characters[index] = (f"{kind.partition(' ')[0]} cv-underline-{underline.kind}", character)
    if dropped_column:
        del characters[dropped_column - 1]
    return [(kind.strip(), "".join(c for _, c in run)) for kind, run in groupby(characters, lambda pair: pair[0])]


def _span(kind: str, text: str) -> str:
    return f'<span class="{kind}">{escape(text, quote=False)}</span>' if kind else escape(text, quote=False)


def _loan_part(line: int, borrowed: set[int | None]) -> str | None:
    if line not in borrowed:
        return None
    ends = [name for name, neighbour in (("start", line - 1), ("end", line + 1)) if neighbour not in borrowed]
    return " ".join(ends)
