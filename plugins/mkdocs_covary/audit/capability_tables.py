"""Pony's tables as documents print them: the deny matrix, viewpoint adaptation and safe-to-write."""

import re
from collections.abc import Iterator

from covary import Text
from covary.pony.capabilities import MATRIX, Deny, safe_to_write, viewpoint
from mkdocs_covary.audit.claims import CAPABILITY
from mkdocs_covary.audit.findings import Finding
from mkdocs_covary.documents.model import Prose, Table

_CAPABILITY = re.compile(rf"(?<![a-z]){CAPABILITY}(?![a-z])")
_ORIGIN = re.compile(r"origin|viewpoint|[▷◁]|->|源|视角|视点", re.IGNORECASE)
_TICKS = ("✔", "✓", "✅", "yes", "是")
_NO_VIEW = ("n/a", "-", "—", "⊥", "无", "不适用")

MISPLACED = Text("the deny matrix has {actual} here, not `{stated}`", "禁止矩阵的这一格是 {actual}，而不是 `{stated}`")
NO_CAPABILITY = Text("no capability", "空的")
WRONG_VIEW = Text(
    "`{origin}->{field}` is `{actual}`, not `{stated}`", "`{origin}->{field}` 的结果是 `{actual}`，而不是 `{stated}`"
)
OUTDATED_VIEW = Text(
    "`{origin}->{field}` is `{stated}` under the classic rules, but `{actual}` in today's ponyc",
    "`{origin}->{field}` 在 classic 规则集下是 `{stated}`，在现在的 ponyc 中是 `{actual}`",
)
SAFE = Text("writing `{field}` through `{origin}` is safe", "通过 `{origin}` 写入 `{field}` 是安全的")
UNSAFE = Text("writing `{field}` through `{origin}` is not safe", "通过 `{origin}` 写入 `{field}` 是不安全的")


def check_capability_table(table: Table) -> Iterator[Finding]:
    header, *rows = table.rows
    cells = [(row[0], column, cell) for row in rows for column, cell in zip(header[1:], row[1:], strict=True)]
    for side, top, cell in cells:
        yield from _check_matrix_cell(side, top, cell)
    if not _ORIGIN.search(" ".join(row[0].plain for row in table.rows)):
        return
    grid = [(a, b, cell) for side, top, cell in cells if (a := _capability(side)) and (b := _capability(top))]
    ticked = any(_is_ticked(cell) for _, _, cell in grid)
    for origin, field, cell in grid:
        if not ticked:
            yield from _check_view(origin, field, cell)
        elif (safe := safe_to_write(origin, field)) != _is_ticked(cell):
            message = (SAFE if safe else UNSAFE).format(origin=origin, field=field)
            yield Finding(cell.file, cell.line, "false-claim", message)


def _capability(cell: Prose) -> str | None:
    found = _CAPABILITY.findall(cell.plain)
    return found[0] if len(found) == 1 else None


def _is_ticked(cell: Prose) -> bool:
    return cell.plain.strip().lower().startswith(_TICKS)


def _check_view(origin: str, field: str, cell: Prose) -> Iterator[Finding]:
    stated = "n/a" if cell.plain.strip().lower() in _NO_VIEW else _capability(cell)
    current, classic = (viewpoint(origin, field, rules) or "n/a" for rules in ("current", "classic"))
    if stated not in (None, current):
        kind, message = ("outdated-claim", OUTDATED_VIEW) if stated == classic else ("false-claim", WRONG_VIEW)
        yield Finding(
            cell.file, cell.line, kind, message.format(origin=origin, field=field, stated=stated, actual=current)
        )


def _check_matrix_cell(side: Prose, top: Prose, cell: Prose) -> Iterator[Finding]:
    if (stated := _capability(cell)) is None:
        return
    headings = (side.plain.lower(), top.plain.lower())
    place = (_denial(headings, "local|本地|局部"), _denial(headings, "global|全局"))
    if None not in place and MATRIX[stated] != place:
        actual = next((f"`{name}`" for name, denials in MATRIX.items() if denials == place), NO_CAPABILITY)
        yield Finding(cell.file, cell.line, "false-claim", MISPLACED.format(actual=actual, stated=stated))


def _denial(headings: tuple[str, str], scope: str) -> Deny | None:
    """What the one heading about `scope` denies."""
    about = [heading for heading in headings if re.search(scope, heading)]
    if len(about) != 1:
        return None
    if re.search(r"n[o'’]t deny|\ballow|nothing|\bnone\b|不(?:禁止|拒绝|否认)|(?<!不)允许", about[0]):
        return Deny.NOTHING
    if not re.search(r"den[yi]|禁止|拒绝|否认|不允许", about[0]):
        return None
    return Deny.READ_WRITE if re.search("read|读", about[0]) else Deny.WRITE
