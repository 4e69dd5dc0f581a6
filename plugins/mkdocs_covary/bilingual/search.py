"""One search index for each view, in the format that Material loads. The matching is in `search-worker.ts`."""

import json
from collections.abc import Iterable, Iterator
from functools import lru_cache
from urllib.parse import quote

from covary.messages import Text
from mkdocs_covary.bilingual.urls import Urls
from mkdocs_covary.bilingual.views import View
from mkdocs_covary.documents.document import leading_heading
from mkdocs_covary.documents.model import Block, Document, Pair, other
from mkdocs_covary.documents.scripts import SPACE_WITHIN_CHINESE

_CONFIG = {"lang": ["en"], "separator": r"[\s\-]+", "pipeline": []}


def search_index(pages: Iterable[tuple[Document, Text]], view: View, urls: Urls) -> str:
    sections = [section for document, title in pages for section in _sections(document, title, view, urls)]
    return json.dumps({"config": _CONFIG, "docs": sections}, ensure_ascii=False, separators=(",", ":"))


def _sections(document: Document, title: Text, view: View, urls: Urls) -> Iterator[dict[str, str]]:
    settings = document.front_matter().get("search")
    if isinstance(settings, dict) and settings.get("exclude"):
        return
    page = location = urls.within_view(document.path)
    name = " · ".join(dict.fromkeys((title.zh, title.en))) if view == "both" else title[view]
    opening = leading_heading(document.pairs)
    texts: list[str] = []
    for pair in document.pairs:
        shown = [_text(block) for block in _shown(pair, view)]
        if (pair.en or pair.zh)[0].kind != "heading":
            texts += shown
        elif pair is not opening:
            yield {"location": location, "title": name, "text": " ".join(texts)}
            location, name, texts = f"{page}#{quote(pair.anchors[0])}", " · ".join(shown), []
    yield {"location": location, "title": name, "text": " ".join(texts)}


def _shown(pair: Pair, view: View) -> tuple[Block, ...]:
    if view == "both":
        return pair.zh + pair.en if pair.translated else pair.zh or pair.en
    return pair[view] or pair[other(view)]


# The side-by-side view has the blocks of the other two.
@lru_cache(maxsize=8192)
def _text(block: Block) -> str:
    parts = [prose.plain for prose in block.prose] + [listing.code for listing in block.listings]
    return SPACE_WITHIN_CHINESE.sub("", " ".join(" ".join(parts).split()))
