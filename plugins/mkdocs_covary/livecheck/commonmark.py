"""Puts live examples and claims into CommonMark, for a host that renders it afterwards, and changes nothing else."""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import cache
from html import escape, unescape
from itertools import accumulate
from typing import NamedTuple

from markdown_it import MarkdownIt
from markdown_it.token import Token
from mdit_py_plugins.footnote import footnote_plugin

from mkdocs_covary.documents.model import Line
from mkdocs_covary.fences import Fence
from mkdocs_covary.livecheck.page import LivePage
from mkdocs_covary.livecheck.prose import BARE_CLAIM, NO_BUTTONS, Mention, punctuation_after

# An HTML block that starts with a comment ends with its line, so it needs no blank line, which would loosen a list.
_BLOCK = "<!-- covary -->"
_WRITTEN = "\ue000"
_ENTITIES = {ord(character): f"&#{ord(character)};" for character in "\n\r|`{"}
_TAG = re.compile(r"<(/?)([a-z][a-z0-9]*)")
_SPELLINGS = {" ": r"[\s>]+", "|": r"\\?\|", "<": r"(?:\\?<|&lt;)"}


class _Edit(NamedTuple):
    start: int
    end: int
    text: str


class Source:
    """`expand` gives the lines that the host will make of one that has a directive, if it has yet to do so."""

    def __init__(self, written: Sequence[Line], expand: Callable[[Line], list[Line]] | None) -> None:
        self._lines: list[Line] = []
        self._directives: list[_Edit] = []
        self._is_expanded = expand is not None
        position = 0
        for line in written:
            is_directive = expand is not None and "{{" in line.text
            lines = expand(line) if expand and is_directive else [line]
            end = position + sum(len(one.text) + 1 for one in lines)
            if is_directive:
                self._directives.append(_Edit(position, end, f"{line.text}\n"))
            self._lines += lines
            position = end
        self._text = "".join(f"{line.text}\n" for line in self._lines)
        self._offsets = [0, *accumulate(len(line.text) + 1 for line in self._lines)]
        self._tokens = _parser(inline=re.search(r"(?:<|＜|&lt;)[:：]", self._text) is not None).parse(self._text)

    @property
    def prose(self) -> str:
        return " ".join(re.sub(r"\]\([^)]*", "", token.content) for token in self._tokens if token.type == "inline")

    def render(self, page: LivePage, header: str) -> str | None:
        """`None` if nothing here is live. `header` is one line of HTML that a live page needs once."""
        page.begin(self._text)
        edits = list(self._edits(page))
        if not edits:
            return None
        # A directive stays the host's to expand, unless something in its lines has changed.
        kept = [one for one in self._directives if not any(e.start < one.end and one.start < e.end for e in edits)]
        top = self._after_title()
        edits.append(_Edit(top, top, f"{_BLOCK}{header}{page.end().translate(_ENTITIES)}\n"))
        output: list[str] = []
        position = 0
        for edit in sorted([*edits, *kept, _Edit(len(self._text), len(self._text), "")]):
            between = self._text[position : edit.start]
            output += re.sub(r"\{\{#.*\}\}", r"\\\g<0>", between) if self._is_expanded else between, edit.text
            position = edit.end
        return "".join(output)

    def _after_title(self) -> int:
        """The host takes a first heading for the title."""
        first = self._tokens[0]
        end = self._offsets[first.map[1]] if first.type == "heading_open" and first.map else 0
        return 0 if any(one.start < end < one.end for one in self._directives) else end

    def _edits(self, page: LivePage) -> Iterator[_Edit]:
        position = first = last = 0
        for before, token in zip([None, *self._tokens], self._tokens, strict=False):
            first, last = token.map or (first, last)
            if token.type == "fence":
                texts = token.content.removesuffix("\n").split("\n") if token.content else []
                body = [replace(self._lines[index], text=text) for index, text in enumerate(texts, first + 1)]
                if html := page.fence(Fence.of(token.info.strip(), self._lines[first], body)):
                    start = self._offsets[first] + self._lines[first].text.index(token.markup)
                    yield _Edit(start, self._offsets[last] - 1, _BLOCK + str(html).translate(_ENTITIES))
            elif token.children and before and before.tag not in NO_BUTTONS:
                position = max(position, self._offsets[first])
                for text, pattern, is_barred in _mentions(token.children):
                    if found := re.compile(pattern).search(self._text, position, self._offsets[last]):
                        position = found.end()
                        if not is_barred:
                            yield from self._claim(page, text, found)

    def _claim(self, page: LivePage, text: str, found: re.Match[str]) -> Iterator[_Edit]:
        stop = punctuation_after(self._text, found.end())
        # Emphasis that touches a word outside cannot have a tag inside.
        touches = re.search(r"\w[*_]+$", self._text[max(0, found.start() - 4) : found.start()]) or re.match(
            r"[*_]+\w", self._text[found.end() : found.end() + 4]
        )
        if not touches and (html := page.claim(Mention(text, _WRITTEN, None, stop))):
            yield _Edit(
                found.start(), found.end() + len(stop), str(html).translate(_ENTITIES).replace(_WRITTEN, found[0])
            )


def _mentions(tokens: list[Token]) -> Iterator[tuple[str, str, bool]]:
    """What may be a claim, a pattern for how it is written, and whether it stands where a button cannot."""
    barred = 0
    for token in tokens:
        tag = _TAG.match(token.content) if token.type == "html_inline" else None
        if token.tag in NO_BUTTONS or (tag and tag[2] in NO_BUTTONS):
            barred = max(0, barred + (token.nesting or (-1 if tag and tag[1] else 1)))
        elif token.type == "code_inline" and re.search(r"[<＜][:：]", token.content):
            yield token.content, rf"{token.markup}\s*{_spelling(token.content)}\s*{token.markup}", barred > 0
        elif token.type == "text":
            for bare in map(unescape, re.findall(BARE_CLAIM, escape(token.content))):
                yield bare, rf"(?<![A-Za-z]){_spelling(bare)}", barred > 0


def _spelling(text: str) -> str:
    return "".join(_SPELLINGS.get(character) or re.escape(character) for character in " ".join(text.split()))


@cache
def _parser(inline: bool) -> MarkdownIt:
    markdown = MarkdownIt("commonmark").enable("table").use(footnote_plugin, inline=False, move_to_end=False)
    return markdown if inline else markdown.disable(["inline", "text_join"])
