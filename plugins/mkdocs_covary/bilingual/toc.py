"""MkDocs' table of contents, to and from a flat list of headings."""

from collections.abc import Iterable, Iterator
from typing import Any, NamedTuple

from markdown.extensions.toc import nest_toc_tokens
from mkdocs.structure.toc import AnchorLink, TableOfContents, get_toc


class Heading(NamedTuple):
    """`id` and `name` are HTML."""

    level: int
    id: str
    name: str


def nested(headings: Iterable[Heading]) -> TableOfContents:
    # Markdown and MkDocs each declare their own type for the same tokens.
    tokens: Any = [heading._asdict() for heading in headings]
    tokens = nest_toc_tokens(tokens)
    return get_toc(tokens)


def flat(links: Iterable[AnchorLink]) -> Iterator[Heading]:
    for link in links:
        yield Heading(link.level, link.id, link.title)
        yield from flat(link.children)
