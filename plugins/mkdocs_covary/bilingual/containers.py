"""Admonitions, details and tabs on a CommonMark page, in the markup that Material styles."""

import re
from collections.abc import Sequence
from html import escape

from mkdocs_covary.documents.raw_html import escape_non_elements
from mkdocs_covary.documents.syntax import Dialect, parser

_INDENTED = re.compile(r'(?P<mark>!!!|\?\?\?\+?|===[+!]*) *(?P<kinds>[\w -]*?) *(?:"(?P<title>.*)")? *')
_FENCED = re.compile(r"/+ *(?P<kinds>[\w-]+) *(?:\| *(?P<title>.*?))? *(?:\n(?P<options>[\s\S]*))?")


def container_html(parts: Sequence[tuple[str, str]], number: int) -> str:
    """`parts` are each a header and a finished body: one, or the tabs of a set. `number` tells sets apart."""
    mark, kinds, title = _read(parts[0][0])
    if mark.startswith("==="):
        return _tabs(parts, f"__tabbed_{number}")
    shown = _inline(kinds.split()[0].capitalize() if title is None else title)
    body = parts[0][1]
    if mark.startswith("???"):
        opening = f'<details class="{escape(kinds)}"{" open" * mark.endswith("+")}>'
        return f"{opening}<summary>{shown}</summary>{body}</details>\n"
    heading = f'<p class="admonition-title">{shown}</p>' if shown else ""
    return f'<div class="admonition {escape(kinds)}">{heading}{body}</div>\n'


def _read(header: str) -> tuple[str, str, str | None]:
    """A `///` block is read as the indented container that it stands for."""
    if match := _INDENTED.fullmatch(header):
        return match["mark"], match["kinds"] or "note", match["title"]
    match = _FENCED.fullmatch(header)
    assert match, "the parser makes a container only of such a header"
    options = dict(re.findall(r"(\w+): *(\S+)", match["options"] or ""))
    mark = {"tab": "===", "details": "???"}.get(match["kinds"], "!!!")
    is_open = "true" in (options.get("open"), options.get("select"))
    return mark + "+" * is_open, options.get("type") or match["kinds"], match["title"]


def _tabs(parts: Sequence[tuple[str, str]], name: str) -> str:
    headers = [_read(header) for header, _ in parts]
    chosen = next((index for index, (mark, _, _) in enumerate(headers) if "+" in mark), 0)
    inputs = labels = blocks = ""
    for index, ((_, _, title), (_, body)) in enumerate(zip(headers, parts, strict=True)):
        inputs += f'<input id="{name}_{index + 1}" name="{name}" type="radio"{" checked" * (index == chosen)}>'
        labels += f'<label for="{name}_{index + 1}">{_inline(title or "")}</label>'
        blocks += f'<div class="tabbed-block">{body}</div>'
    content = f'{inputs}<div class="tabbed-labels">{labels}</div><div class="tabbed-content">{blocks}</div>'
    return f'<div class="tabbed-set tabbed-alternate">{content}</div>\n'


def _inline(title: str) -> str:
    return escape_non_elements(parser(Dialect()).renderInline(title))
