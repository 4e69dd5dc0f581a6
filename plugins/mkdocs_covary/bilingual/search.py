"""One search index for each view, in the format that Material loads. The matching is in `search-worker.ts`."""

import json
from collections.abc import Iterable, Iterator, Mapping, Sequence
from html import unescape
from itertools import zip_longest
from typing import Any
from urllib.parse import quote

from mkdocs_covary.bilingual.aliases import heading_text, headings_of
from mkdocs_covary.bilingual.composition import shown_sides
from mkdocs_covary.bilingual.rows import Row, is_decoration
from mkdocs_covary.bilingual.views import View
from mkdocs_covary.documents.html_tree import HEADINGS, Comment, Element, Node
from mkdocs_covary.documents.scripts import SPACE_WITHIN_CHINESE

_CONFIG = {"lang": ["en"], "separator": r"[\s\-]+", "pipeline": []}
_INLINE = frozenset("a abbr b code del em i ins kbd mark s small span strong sub sup u".split())  # noqa: SIM905

# A heading, or none for what goes on under an earlier one, and the text up to the next.
_Run = tuple[Element | None, list[str]]


def index_json(pages: Iterable[str]) -> str:
    """`pages` are those of `sections_json`."""
    return f'{{"config":{_json(_CONFIG)},"docs":[{",".join(filter(None, pages))}]}}'


def sections_json(rows: Sequence[Row], view: View, location: str, title: str, meta: Mapping[str, Any]) -> str:
    return ",".join(map(_json, _sections(rows, view, location, title, meta)))


def _json(value: object) -> str:
    return json.dumps(value, ensure_ascii=False, separators=(",", ":"))


def _sections(
    rows: Sequence[Row], view: View, location: str, title: str, meta: Mapping[str, Any]
) -> Iterator[dict[str, object]]:
    """`location` is the page's address within the view. `search` and `tags` in `meta` mean what they do in Material."""
    settings = meta["search"] if isinstance(meta.get("search"), dict) else {}
    if settings.get("exclude"):
        return
    boost = {"boost": settings["boost"]} if isinstance(settings.get("boost"), int | float) else {}
    tags = [str(tag) for tag in meta["tags"]] if isinstance(meta.get("tags"), list) else []
    section: dict[str, object] | None = {"location": location, "title": title, **({"tags": tags} if tags else {})}
    texts: list[str] = []
    is_opening = True
    for row in rows:
        sides = [_runs(node for block in row[lang] for node in block.nodes) for lang in shown_sides(row, view)]
        # An English id says more than the number that MkDocs gives a Chinese heading, and lands in every view.
        english = dict(zip(headings_of(row, "zh"), headings_of(row, "en"), strict=False))
        for runs in zip_longest(*reversed(sides), fillvalue=(None, [])):
            headings = [heading for heading, _ in runs if heading]
            if headings and not (is_opening and headings[0].tag == "h1"):
                yield from [{**section, "text": _joined(texts), **boost}] if section else []
                name = " · ".join(dict.fromkeys(map(heading_text, headings)))
                anchor = english.get(headings[0], headings[0]).attrs.get("id") or headings[0].attrs["id"]
                section, texts = {"location": f"{location}#{quote(anchor)}", "title": name}, []
                section = None if any("data-search-exclude" in heading.attrs for heading in headings) else section
            is_opening = is_opening and not headings
            texts += (text for _, run in runs for text in (*run, " "))
    yield from [{**section, "text": _joined(texts), **boost}] if section else []


def _runs(nodes: Iterable[Node]) -> list[_Run]:
    runs: list[_Run] = [(None, [])]

    def read(children: Iterable[Node]) -> None:
        for node in children:
            if not isinstance(node, Element):
                runs[-1][1].append("" if isinstance(node, Comment) else node)
            elif node.tag in HEADINGS and node.attrs.get("id"):
                runs.append((node, []))
            elif node.tag == "img":
                runs[-1][1].append(node.attrs.get("alt", ""))
            elif not (node.tag in ("script", "style") or "data-search-exclude" in node.attrs or is_decoration(node)):
                gap = "" if node.tag in _INLINE else " "
                runs[-1][1].append(gap)
                read(node.children)
                runs[-1][1].append(gap)

    read(nodes)
    return runs


def _joined(texts: list[str]) -> str:
    return SPACE_WITHIN_CHINESE.sub("", " ".join(unescape("".join(texts)).split()))
