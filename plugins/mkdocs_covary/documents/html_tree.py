"""HTML as a tree that remembers its source, so that what is not changed is written back byte for byte."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from html import escape, unescape
from html.parser import HTMLParser
from itertools import accumulate

VOID = frozenset("area base br col embed hr img input link meta param source track wbr".split())  # noqa: SIM905
HEADINGS = frozenset(("h1", "h2", "h3", "h4", "h5", "h6"))
# Elements nested deeper are taken as empty, which keeps every walk of the tree within Python's stack.
MAX_DEPTH = 200

_CLOSED_BY_SIBLING = frozenset(("p", "li", "dt", "dd", "tr", "td", "th", "option"))


class Comment(str):
    """Markup that shows nothing."""


class StrayEnd(Comment):
    """An end tag that closes nothing."""


@dataclass(slots=True, eq=False)
class Element:
    """`opening` and `closing` are the tags as written. `closing` is `None` where an end tag is needed and missing."""

    tag: str
    attrs: Mapping[str, str]
    opening: str
    children: list[Node] = field(default_factory=list)
    closing: str | None = None

    def has_class(self, name: str) -> bool:
        return "class" in self.attrs and name in self.attrs["class"].split()

    def with_attributes(self, changes: Mapping[str, str | None]) -> Element:
        """`None` takes an attribute away."""
        attrs = {name: value for name, value in {**self.attrs, **changes}.items() if value is not None}
        written = "".join(f' {name}="{escape(value)}"' for name, value in attrs.items())
        opening = f"<{self.tag}{written}{' />' if self.opening.endswith('/>') and not self.closing else '>'}"
        return Element(self.tag, attrs, opening, self.children, self.closing)

    def with_children(self, children: Iterable[Node]) -> Element:
        return Element(self.tag, self.attrs, self.opening, list(children), self.closing)


# Text keeps its character references.
Node = Element | str
# Gives the element to write in place of one, or finished HTML.
Change = Callable[[Element], Node]


def parse(html: str) -> list[Node]:
    return _Parser(html).nodes() if "<" in html else [html]


def elements(nodes: Iterable[Node]) -> Iterator[Element]:
    """Every element at any depth, in the order of their start tags."""
    stack = [iter(nodes)]
    while stack:
        for node in stack[-1]:
            if isinstance(node, Element):
                yield node
                stack.append(iter(node.children))
                break
        else:
            stack.pop()


def text_of(nodes: Iterable[Node], skip: Callable[[Element], bool] = lambda element: False) -> str:
    parts = []
    for node in nodes:
        if not isinstance(node, Element):
            parts.append("" if isinstance(node, Comment) else unescape(node))
        elif node.tag not in ("script", "style") and not skip(node):
            parts.append(text_of(node.children, skip))
    return "".join(parts)


def write(nodes: Iterable[Node], change: Change | None = None, *, balanced: bool = False) -> str:
    """`balanced` closes what is left open and drops stray end tags, so that the HTML cannot break what is around it."""
    parts: list[str] = []

    def add(children: Iterable[Node]) -> None:
        for node in children:
            if change and isinstance(node, Element):
                node = change(node)
            if isinstance(node, Element):
                parts.append(node.opening)
                add(node.children)
                parts.append(f"</{node.tag}>" if balanced and node.closing is None else node.closing or "")
            elif not (balanced and isinstance(node, StrayEnd)):
                parts.append(node)

    add(nodes)
    return "".join(parts)


class _Parser(HTMLParser):
    def __init__(self, html: str) -> None:
        super().__init__()
        self._html = html
        self._line_starts = [0, *accumulate(len(line) + 1 for line in html.split("\n"))]
        self._taken = 0
        self._open = [Element("", {}, "")]

    def nodes(self) -> list[Node]:
        # That is how the library refuses a malformed `<![`. The rest is then kept as text.
        with suppress(AssertionError):
            self.feed(self._html)
        if rest := self._html[self._taken :]:
            self._open[-1].children.append(rest)
        return self._open[0].children

    def _take(self, length: int | None = None) -> str:
        """The source of the markup just met. The text before it goes into the tree."""
        line, column = self.getpos()
        start = self._line_starts[line - 1] + column
        if start > self._taken:
            self._open[-1].children.append(self._html[self._taken : start])
        self._taken = start + length if length else self._html.index(">", start) + 1
        return self._html[start : self._taken]

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        element = self._add(tag, attrs)
        if tag in VOID or len(self._open) > MAX_DEPTH:
            element.closing = ""
        else:
            self._open.append(element)

    def handle_startendtag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        self._add(tag, attrs).closing = ""

    def _add(self, tag: str, attrs: list[tuple[str, str | None]]) -> Element:
        opening = self._take(len(self.get_starttag_text() or ""))
        if tag == self._open[-1].tag and tag in _CLOSED_BY_SIBLING:
            self._open.pop().closing = ""
        values: dict[str, str] = {}
        for name, value in attrs:
            values.setdefault(name, value or "")
        element = Element(tag, values, opening)
        self._open[-1].children.append(element)
        return element

    def handle_endtag(self, tag: str) -> None:
        closing = self._take()
        depth = next((depth for depth in range(len(self._open) - 1, 0, -1) if self._open[depth].tag == tag), 0)
        if depth:
            self._open[depth].closing = closing
            del self._open[depth:]
        else:
            self._open[-1].children.append(StrayEnd(closing))

    def handle_comment(self, data: str) -> None:
        opening = self._take(2)
        end = self._html.find(">", self._html.index(data, self._taken) + len(data)) + 1 or len(self._html)
        self._open[-1].children.append(Comment(opening + self._html[self._taken : end]))
        self._taken = end
