"""Hugo's built-in shortcodes as Markdown. `relref` is a link's affair, and a theme's own shortcodes stay as text."""

import re
from dataclasses import replace

from mkdocs_covary.documents.model import Line
from mkdocs_covary.documents.units import fenced

_SHORTCODE = re.compile(r"(\s*)\{\{[<%] *(/?)(highlight|figure)\b([^{}]*?)/?[>%]\}\}\s*")
_ARGUMENT = re.compile(r'(\w+)="([^"]*)"')


def expand_shortcodes(lines: list[Line]) -> list[Line]:
    if not any("{{<" in line.text or "{{%" in line.text for line in lines):
        return lines
    return [line if code else _expand(line) for line, code in zip(lines, fenced(lines), strict=True)]


def _expand(line: Line) -> Line:
    match = _SHORTCODE.fullmatch(line.text)
    if match is None:
        return line
    margin, closing, name, arguments = match.groups()
    if name == "highlight":
        language = "" if closing else "".join(arguments.replace('"', " ").split()[:1])
        return replace(line, text=f"{margin}````{language}")
    named = dict(_ARGUMENT.findall(arguments))
    caption = named.get("caption") or named.get("title")
    image = f"![{named.get('alt') or caption or ''}](<{named.get('src')}>)" + (f"<br>*{caption}*" if caption else "")
    return replace(line, text=margin + image) if "src" in named else line
