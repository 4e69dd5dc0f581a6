"""Plain text. Nothing in it is markup, so its blocks are made without the Markdown parser."""

from collections.abc import Sequence
from itertools import groupby

from markdown_it.token import Token

from mkdocs_covary.documents.model import Block, Lang, Line, Prose
from mkdocs_covary.documents.scripts import count_han
from mkdocs_covary.documents.units import trimmed

_LONGEST_HEADING = 50
_WIDEST_WRAP = 120


def read_plain(lines: Sequence[Line], lang: Lang) -> list[Block]:
    """Paragraphs end at blank lines or, in text that was never wrapped, at every line end."""
    lines = [Line(line.text.rstrip(), line.file, line.number, lang) for line in trimmed(lines)]
    if any(_width(line.text) > _WIDEST_WRAP for line in lines):
        paragraphs = [[line] for line in lines if line.text]
    else:
        paragraphs = [list(group) for filled, group in groupby(lines, lambda line: bool(line.text)) if filled]
    blocks = []
    for index, paragraph in enumerate(paragraphs):
        following = paragraphs[index + 1] if index + 1 < len(paragraphs) else None
        heading = following is not None and _looks_like_heading(paragraph)
        if heading and index and following and _looks_like_heading(following):
            heading = False
        blocks.append(_block(paragraph, ("h2" if index else "h1") if heading else "p"))
    return blocks


def _width(text: str) -> int:
    return len(text) + count_han(text)


def _looks_like_heading(paragraph: Sequence[Line]) -> bool:
    text = paragraph[0].text
    return len(paragraph) == 1 and _width(text) <= _LONGEST_HEADING and text[0].isalpha() and text[-1].isalnum()


def _block(lines: Sequence[Line], tag: str) -> Block:
    first = lines[0]
    text = "\n".join(line.text for line in lines)
    name = "paragraph" if tag == "p" else "heading"
    prose = Prose(text, first.file, first.number, first.lang)
    tokens = (
        Token(f"{name}_open", tag, 1, attrs={"class": "cv-plain"} if tag == "p" else {}),
        Token("inline", "", 0, children=[Token("text_special", "", 0, content=text)], meta={"prose": prose}),
        Token(f"{name}_close", tag, -1),
    )
    return Block("paragraph" if tag == "p" else "heading", first.lang, tuple(lines), (prose,), tokens=tokens)
