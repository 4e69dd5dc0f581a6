"""The borrow checker's work on one function, drawn from the engine's own trace of it.

Each picture is a column of boxes, in the graph's order. An edge to the next box goes straight down, and any other
goes round on the left. Sets of points are bars on the right.
"""

from __future__ import annotations

from typing import TYPE_CHECKING, NamedTuple

from covary import Text
from mkdocs_covary.livecheck.markup import element, join, rich

if TYPE_CHECKING:
    from collections.abc import Iterable, Iterator, Sequence

    from markupsafe import Markup

    from covary.rust.tracing import Trace

STAGES = ("flow", "constraints", "liveness", "loans")

_TITLES = {
    "flow": Text("The flow graph", "控制流图"),
    "constraints": Text("The constraints", "区域约束"),
    "liveness": Text("Liveness, and the regions that follow from it", "活跃性，以及由此得出的区域"),
    "loans": Text("The loans", "借用"),
}
_FLOW_KEY = Text("Each row has a point, its statement and its line.", "每一行依次是程序点、语句和源码行号。")
_CONSTRAINT_KEY = Text("Each region must outlive those that its arrows lead to.", "箭头起点的区域必须长于终点的区域。")
_LOAN_KEY = Text(
    "● issues a loan. ✕ conflicts with it in force; ○ would, were it in force.",
    "● 产生借用；✕ 在借用生效时与它冲突；○ 本会冲突，但借用已不再生效。",
)
_CONSTRAINT = Text("`{longer}: {shorter}`, since on line {line} {why}", "`{longer}: {shorter}`：第 {line} 行，{why}")
_LIVE = Text("`{name}` is live at {points}", "`{name}` 在 {points} 活跃")
_REGION = Text("`{name}` is {points}", "`{name}` 是 {points}")
_IN_FORCE = Text("`{name}` is in force at {points}", "`{name}` 在 {points} 生效")
_ERRORS = Text("`{name}` is invalidated at {points}: an error", "`{name}` 在 {points} 遇到冲突的访问：错误")

# In the units of the drawing. A character of its monospaced text is at most `_CHARACTER` wide.
_ROW, _PADDING, _GAP, _CHARACTER, _DETOUR, _HEADING = 20, 4, 20, 8, 12, 24


class _Line(NamedTuple):
    """A row of a box. `label` stands on its left, and `aside` on its right."""

    label: str
    code: str
    aside: str = ""


class _Box(NamedTuple):
    lines: list[_Line]
    successors: list[int]


class _Bar(NamedTuple):
    """`rows` counts through all the boxes. `marks` has, for a row, the kind of its mark."""

    name: str
    kind: str
    rows: Sequence[int]
    marks: dict[int, str]


def borrow_picture(stage: str, source: str, edition: str, lang: str) -> Markup:
    """Raises `InputError` if the borrow checker does not reach the last function of `source`."""
    from covary.rust.tracing import trace

    found = trace(source, edition)
    boxes, bars, key = _blocks(found), [], None
    notes: list[Text] = []
    if stage == "flow":
        key = _FLOW_KEY
    elif stage == "constraints":
        boxes, key = _regions(found), _CONSTRAINT_KEY
        notes = [_CONSTRAINT.format(**constraint._asdict()) for constraint in found.constraints]
    elif stage == "liveness":
        bars = [_Bar(name, "live", points, {}) for name, points in found.live.items()]
        bars += [_Bar(region.name, "region", region.points, {}) for region in found.regions]
        notes = [
            (_LIVE if bar.kind == "live" else _REGION).format(name=bar.name, points=_set(bar.rows)) for bar in bars
        ]
    else:
        bars, notes, key = *_loans(found), _LOAN_KEY
    title = _TITLES[stage][lang]
    return element(
        "div.cv-picture.cv-trace",
        element("div.cv-legend", element("strong", title)),
        element("div.cv-drawing", _Drawing(boxes, bars).svg(), role="group", aria_label=title, tabindex=0),
        element("div.cv-notes", (element("div", rich(note[lang])) for note in notes)) if notes else None,
        element("div.cv-caption", key[lang]) if key else None,
        data_picture=stage,
        lang=lang,
    )


def _blocks(found: Trace) -> list[_Box]:
    return [
        _Box([_Line(str(row.point), row.code, str(row.line or "")) for row in block.rows], block.successors)
        for block in found.blocks
    ]


def _regions(found: Trace) -> list[_Box]:
    position = {region.name: index for index, region in enumerate(found.regions)}
    return [
        _Box(
            [_Line(region.name, region.origin)],
            sorted({position[link.shorter] for link in found.constraints if link.longer == region.name}),
        )
        for region in found.regions
    ]


def _loans(found: Trace) -> tuple[list[_Bar], list[Text]]:
    bars, notes = [], []
    regions = {region.name: region.points for region in found.regions}
    for loan in found.loans:
        marks = {loan.issued: "issued"} | dict.fromkeys(loan.invalidated, "clear") | dict.fromkeys(loan.errors, "error")
        bars += [_Bar(loan.region, "region", regions[loan.region], {}), _Bar(loan.borrow, "loan", loan.in_force, marks)]
        notes.append(_IN_FORCE.format(name=loan.borrow, points=_set(loan.in_force)))
        if loan.errors:
            notes.append(_ERRORS.format(name=loan.borrow, points=_set(loan.errors)))
    return bars, notes


def _runs(numbers: Iterable[int]) -> list[tuple[int, int]]:
    """The first and last of each stretch of consecutive numbers."""
    runs: list[tuple[int, int]] = []
    for number in numbers:
        runs.append((runs.pop()[0] if runs and runs[-1][1] == number - 1 else number, number))
    return runs


def _set(points: Iterable[int]) -> str:
    return "{" + ", ".join(f"{first}–{last}" if last > first else str(first) for first, last in _runs(points)) + "}"


class _Drawing:
    def __init__(self, boxes: list[_Box], bars: list[_Bar]) -> None:
        self.boxes, self.bars = boxes, bars
        self.lines = [line for box in boxes for line in box.lines]
        self.detours = self._detours()
        self.left = 1 + _DETOUR * (max(self.detours.values(), default=-1) + 1) + (6 if self.detours else 0)
        label, code, aside = (max((len(line[part]) for line in self.lines), default=0) for part in range(3))
        self.code_at = self.left + (label + 2) * _CHARACTER
        self.right = self.code_at + (code + (aside and aside + 2) + 1) * _CHARACTER
        # The top and bottom of each box, and the top of each row.
        self.extents: list[tuple[int, int]] = []
        self.tops: list[int] = []
        top = _HEADING if bars else 1
        for box in boxes:
            self.tops += [top + _PADDING + index * _ROW for index in range(len(box.lines))]
            self.extents.append((top, self.tops[-1] + _ROW + _PADDING))
            top = self.extents[-1][1] + _GAP
        self.height = max(top - _GAP + 1, 1)

    def _detours(self) -> dict[tuple[int, int], int]:
        """Each edge that goes round, with how far out it runs: just beyond the shorter ones that it would meet."""
        edges = {(start, end) for start, box in enumerate(self.boxes) for end in box.successors if end != start + 1}
        depths: dict[tuple[int, int], int] = {}
        for edge in sorted(edges, key=lambda edge: (abs(edge[0] - edge[1]), edge)):
            taken = {depth for other, depth in depths.items() if min(edge) <= max(other) and min(other) <= max(edge)}
            depths[edge] = min(set(range(len(taken) + 1)) - taken)
        return depths

    def svg(self) -> Markup:
        bars, edge = [], self.right + _CHARACTER
        for bar in self.bars:
            width = max(len(bar.name) + 1, 3) * _CHARACTER
            bars.append(self._bar(bar, edge + width // 2))
            edge += width
        width = edge if bars else self.right + 1
        parts = join(self._boxes(), self._edges(), self._text(), bars)
        size = {"viewBox": f"0 0 {width} {self.height}", "width": width, "height": self.height}
        return element("svg", parts, **size, style=f"min-width:{width * 4 // 5}px")

    def _boxes(self) -> Iterator[Markup]:
        for top, bottom in self.extents:
            yield element(
                "rect.cv-basic-block", x=self.left, y=top, width=self.right - self.left, height=bottom - top, rx=5
            )

    def _text(self) -> Iterator[Markup]:
        for line, top in zip(self.lines, self.tops, strict=True):
            y = top + 14
            yield element("text.cv-aside", line.label, x=self.code_at - _CHARACTER, y=y)
            yield element("text", line.code, x=self.code_at, y=y)
            if line.aside:
                yield element("text.cv-aside", line.aside, x=self.right - _CHARACTER, y=y)

    def _edges(self) -> Iterator[Markup]:
        middle = (self.left + self.right) // 2
        for start, box in enumerate(self.boxes):
            if start + 1 in box.successors:
                yield element("path.cv-arrow", d=f"M{middle} {self.extents[start][1]}v{_GAP - 1}m-4 -5l4 5l4 -5")
        for (start, end), depth in self.detours.items():
            leaves, arrives = self.extents[start][1] - 8, self.extents[end][0] + 8
            out = self.left - 6 - _DETOUR * (depth + 1)
            yield element("path.cv-arrow", d=f"M{self.left} {leaves}H{out}V{arrives}H{self.left - 1}m-5 -4l5 4l-5 4")

    def _bar(self, bar: _Bar, x: int) -> Markup:
        stretches: list[tuple[int, int]] = []
        for top in (self.tops[row] for row in bar.rows):
            stretches.append((stretches.pop()[0] if stretches and stretches[-1][1] == top else top, top + _ROW))
        return element(
            "g",
            element("text.cv-bar-name", bar.name, x=x, y=_HEADING - 8),
            element("path.cv-track", d=f"M{x} {_HEADING}V{self.height}"),
            (element("rect", x=x - 5, y=top + 1, width=10, height=end - top - 2, rx=3) for top, end in stretches),
            (_mark(kind, x, self.tops[row] + _ROW // 2) for row, kind in bar.marks.items()),
            data_bar=bar.kind,
        )


def _mark(kind: str, x: int, y: int) -> Markup:
    disc = element("circle", cx=x, cy=y, r=8 if kind == "error" else 5)
    cross = element("path", d=f"M{x - 3} {y - 3}l6 6m0 -6l-6 6") if kind == "error" else None
    return element("g", disc, cross, data_mark=kind)
