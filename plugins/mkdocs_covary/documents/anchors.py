"""Ids for headings. A place has the same ids in every view, so an anchor written for either language lands."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace

from mkdocs_covary.documents.model import LANGS, Block, Pair
from mkdocs_covary.documents.raw_html import element_ids

_ATTRIBUTE_LIST_ID = re.compile(r"\{:? *#([\w-]+)[^{}]*\}")


def slug(title: str) -> str:
    """The id that mdBook, Hugo and GitHub give a heading."""
    return re.sub(r"\s", "-", re.sub(r"[^\w\s-]", "", title.strip().lower()))


def loosen(anchor: str) -> str:
    """What is left of an anchor once the differences between tools' slugs are gone."""
    return re.sub(r"[\W_]", "", anchor.lower())


def assign_anchors(pairs: Sequence[Pair]) -> tuple[Pair, ...]:
    anchors: list[list[str]] = [[] for _ in pairs]
    taken: set[str] = set()
    for lang in LANGS:
        repeats: Counter[str] = Counter()
        for own, pair in zip(anchors, pairs, strict=True):
            for name, derived in (found for block in pair[lang] for found in _names(block)):
                anchor = f"{name}-{repeats[name]}" if derived and repeats[name] else name
                repeats[name] += 1
                while derived and not own and anchor in taken:
                    anchor = f"{name}-{repeats[name]}"
                    repeats[name] += 1
                if anchor not in taken:
                    taken.add(anchor)
                    own.append(anchor)
    return tuple(replace(pair, anchors=tuple(own)) if own else pair for pair, own in zip(pairs, anchors, strict=True))


def _names(block: Block) -> Iterator[tuple[str, bool]]:
    """Each id of a block, and whether it is derived from a heading rather than written out."""
    for index, token in enumerate(block.tokens):
        if token.type == "heading_open":
            yield token.meta.get("id") or slug(block.tokens[index + 1].meta["prose"].plain) or "section", True
        for one in (token, *(token.children or ())):
            if one.type in ("html_block", "html_inline"):
                yield from ((name, False) for name in element_ids(one.content))
            elif one.type == "text" and "{" in one.content:
                yield from ((name, False) for name in _ATTRIBUTE_LIST_ID.findall(one.content))
