"""Spaces out lists and tables that are written as CommonMark allows, on a page that Python-Markdown must render."""

from collections.abc import Sequence
from dataclasses import replace

from markdown_it.token import Token

from mkdocs_covary.documents.model import Line
from mkdocs_covary.documents.syntax import Dialect, parser

_LISTS = ("bullet_list_open", "ordered_list_open")
_INDENT = 4


def loosen_lists(lines: Sequence[Line], dialect: Dialect) -> tuple[Line, ...]:
    """Python-Markdown wants a blank line between a paragraph and a list or table, and four spaces inside an item."""
    texts = [line.text for line in lines]
    tokens: list[Token] = []
    markdown = parser(dialect)
    markdown.block.parse("".join(f"{text}\n" for text in texts), markdown, {}, tokens)
    gaps = set()
    quotes = items = 0
    for index, token in enumerate(tokens):
        quotes += token.nesting * (token.tag == "blockquote")
        items += token.nesting * (token.tag == "li")
        if token.map is None or quotes:
            continue
        start, end = token.map
        follows_text = index > 0 and tokens[index - 1].type == "paragraph_close" and texts[start - 1].strip()
        if follows_text and (token.type == "table_open" or (token.type in _LISTS and not items)):
            gaps.add(start)
        if token.type == "list_item_open":
            inner = [row for row in range(start + 1, min(end, len(texts))) if texts[row].strip()]
            margin = _margin(texts[start])
            inner = [row for row in inner if _margin(texts[row]) > margin]
            lack = margin + _INDENT - min((_margin(texts[row]) for row in inner), default=margin + _INDENT)
            for row in inner:
                texts[row] = " " * lack + texts[row]
    loosened = []
    for row, (line, text) in enumerate(zip(lines, texts, strict=True)):
        loosened += [replace(line, text="")] * (row in gaps) + [replace(line, text=text)]
    return tuple(loosened)


def _margin(text: str) -> int:
    return len(text[: len(text) - len(text.lstrip())].expandtabs(_INDENT))
