"""Where each line of a page's Markdown was written, after plugins and extensions have changed it."""

from collections.abc import Sequence
from dataclasses import replace
from difflib import SequenceMatcher

from mkdocs_covary.documents.model import Line


def trace(texts: Sequence[str], source: Sequence[Line]) -> list[Line]:
    """`texts` as lines of `source`, which has at least one. A new line takes the place of what it replaced."""
    known = [line.text for line in source]
    if known == list(texts):
        return list(source)
    lines = []
    # Python-Markdown expands tabs, and a line that is pulled in may be indented.
    matcher = SequenceMatcher(None, [text.strip() for text in known], [text.strip() for text in texts])
    for _, start, end, new_start, new_end in matcher.get_opcodes():
        for offset, text in enumerate(texts[new_start:new_end]):
            lines.append(replace(source[max(0, min(start + offset, end - 1))], text=text))
    return lines
