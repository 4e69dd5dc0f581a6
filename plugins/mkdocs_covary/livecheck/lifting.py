"""Finds fences in the Markdown that Python-Markdown reads, and swaps ours for one line each."""

import re
from collections.abc import Callable

_OPENING = re.compile(
    r"(?P<margin>[> \t]*)(?P<bullet>(?:[-*+]|\d+[.)])[ \t]+)?(?P<marker>`{3,}(?=[^`]*$)|~{3,})(?P<info>.*)"
)
_MARGIN = re.compile(r"[> \t]*")
# Lines whose content is indented: list items, admonitions, tabs, definitions, footnotes and HTML.
_CONTAINER = re.compile(r"(?:[-*+:]|\d+[.)])\s|!!!|\?\?\?|===|///|\[\^|<")
_INDENT = 4


def lift_fences(
    lines: list[str],
    wanted: Callable[[str], bool],
    lift: Callable[[int, str, list[str]], str],
    unclosed: Callable[[int], None],
) -> list[str]:
    """`lift` is given the index, info string and code of each fence whose info string is `wanted`.

    `unclosed` is given the index of one that never ends.
    """
    output: list[str] = []
    # The earlier lines that the present one may be nested in: their margins, and whether they hold blocks.
    outer: list[tuple[int, bool]] = []
    index = 0
    while index < len(lines):
        line = lines[index]
        margin = _margin(line)
        text = line[len(margin) :]
        width = len(margin.expandtabs(_INDENT))
        end = index
        if text:
            while outer and outer[-1][0] >= width:
                outer.pop()
            opening = _OPENING.fullmatch(line)
            if opening and not _is_indented_code(margin, outer):
                closing = _closing_line(lines, index, opening)
                info = opening["info"].strip()
                if closing is not None and wanted(info):
                    placeholder = lift(index, info, [_dedent(inner, opening) for inner in lines[index + 1 : closing]])
                    blank = margin.rstrip()
                    output += [blank, line[: opening.start("marker")] + placeholder, blank]
                    outer.append((width, bool(opening["bullet"])))
                    index = closing + 1
                    continue
                if closing is None and wanted(info):
                    unclosed(index)
                end = closing or index
            elif text.startswith("<!--"):
                end = next((later for later in range(index, len(lines)) if "-->" in lines[later]), index)
            outer.append((width, _CONTAINER.match(text) is not None))
        output += lines[index : end + 1]
        index = end + 1
    return output


def _margin(line: str) -> str:
    found = _MARGIN.match(line)
    return found[0] if found else ""


def _is_indented_code(margin: str, outer: list[tuple[int, bool]]) -> bool:
    width = len(margin.expandtabs(_INDENT))
    start = margin.expandtabs(_INDENT).rfind(">") + 2 if ">" in margin else 0
    containers = [indent + _INDENT for indent, holds_blocks in outer if holds_blocks]
    return width - max([start, *containers]) >= _INDENT


def _closing_line(lines: list[str], start: int, opening: re.Match[str]) -> int | None:
    quotes, marker = opening["margin"].count(">"), opening["marker"]
    for index in range(start + 1, len(lines)):
        if _margin(lines[index]).count(">") < quotes and lines[index].strip():
            return None
        inner = _dedent(lines[index], opening)
        text = inner.strip()
        if text.startswith(marker) and not text.strip(marker[0]) and not inner.startswith((" " * _INDENT, "\t")):
            return index
    return None


def _dedent(line: str, opening: re.Match[str]) -> str:
    """Drops the quote marks and the indentation that the opening line has too."""
    quotes = opening["margin"].count(">")
    allowed = len(opening.string[: opening.start("marker")].expandtabs(_INDENT))
    column = 0
    for index, character in enumerate(line):
        if column >= allowed or character not in "> \t" or (character == ">" and not quotes):
            return line[index:]
        quotes -= character == ">"
        column += _INDENT - column % _INDENT if character == "\t" else 1
    return ""
