"""What a translation must keep and did not: claims, inline code, links and code."""

import re
import unicodedata
from collections.abc import Callable, Iterator, Mapping, Sequence
from difflib import SequenceMatcher
from functools import cache
from itertools import groupby

from covary import Text
from mkdocs_covary.audit.claims import read_claim
from mkdocs_covary.audit.code_drift import compare_listings
from mkdocs_covary.audit.findings import Finding
from mkdocs_covary.audit.listings import CHINESE
from mkdocs_covary.documents.model import Block, Code, Destination, Link, Pair, Prose

_LONGEST_NAME = 8

CLAIM_LOST = Text("the translation lacks the claim `{claim}`", "译文缺少断言 `{claim}`")
CLAIM_CHANGED = Text(
    "the translation claims `{new}` where the original claims `{old}`", "原文的断言是 `{old}`，译文却是 `{new}`"
)
CODE_CHANGED = Text("the translation has `{new}` for `{old}`", "原文的 `{old}` 在译文中成了 `{new}`")
CODE_LOST = Text("the translation lacks `{old}`", "译文缺少 `{old}`")
LINK_CHANGED = Text(
    "the translation links to `{new}`, the original to `{old}`", "原文链接到 `{old}`，译文却链接到 `{new}`"
)
LINK_LOST = Text("the translation lacks the link to `{old}`", "译文缺少指向 `{old}` 的链接")


def check_drift(pairs: Sequence[Pair], links: Mapping[Link, Destination], language: str) -> Iterator[Finding]:
    for index, pair in enumerate(pairs):
        if pair.translated:
            # A sentence that moved to the paragraph before or after is not lost.
            nearby = [block for near in pairs[max(index - 1, 0) : index + 2] for block in near.zh if block.lang == "zh"]
            yield from _check_pair(pair, [*pair.zh, *nearby], links, language)


def _check_pair(pair: Pair, nearby: list[Block], links: Mapping[Link, Destination], language: str) -> Iterator[Finding]:
    nearby_text = cache(lambda: _squeezed(" ".join(prose.plain for block in nearby for prose in block.prose)).lower())
    for original, translated in _passages(pair):
        yield from _compare_claims(original, translated, language)
        yield from _compare_inline_code(original, translated, nearby_text)
    yield from _compare_links(pair, nearby, links)
    before, after = ([listing for block in side for listing in block.listings] for side in (pair.en, pair.zh))
    if len(before) == len(after):
        for old, new in zip(before, after, strict=True):
            yield from compare_listings(old, new)


def _passages(pair: Pair) -> list[tuple[list[Prose], list[Prose]]]:
    """List items and table rows one to one where both sides have as many; otherwise the sides whole."""
    original, translated = _parts(pair.en), _parts(pair.zh)
    if len(original) == len(translated):
        return list(zip(original, translated, strict=True))
    whole = [prose for part in original for prose in part], [prose for part in translated for prose in part]
    return [whole] if all(whole) else []


def _parts(blocks: Sequence[Block]) -> list[list[Prose]]:
    if len(blocks) == 1 and blocks[0].kind == "table":
        return [list(row) for row in blocks[0].tables[0].rows]
    return [list(run) for _, run in groupby((prose for block in blocks for prose in block.prose), lambda p: p.item)]


def _codes(passage: Sequence[Prose]) -> list[Code]:
    return [code for prose in passage for code in prose.codes]


def _squeezed(text: str) -> str:
    return "".join(unicodedata.normalize("NFKC", text).split())


def _compare_claims(original: Sequence[Prose], translated: Sequence[Prose], language: str) -> Iterator[Finding]:
    before, after = (
        {
            _squeezed(claim.text): (claim.text, code)
            for code in _codes(side)
            if (claim := read_claim(code.text, language))
        }
        for side in (original, translated)
    )
    if not before:
        return
    text = _squeezed(" ".join(prose.plain for prose in translated))
    added = [found for key, found in after.items() if key not in before]
    for key, (old, _) in before.items():
        if key in after or re.search(re.escape(key) + r"(?![!^\w])", text, re.ASCII):
            continue
        if added:
            new, code = added.pop(0)
            yield Finding(code.file, code.line, "claim-drift", CLAIM_CHANGED.format(old=old, new=new))
        elif after or "子类型" not in text:  # Otherwise the claims were put into words.
            yield Finding(translated[0].file, translated[0].line, "claim-drift", CLAIM_LOST.format(claim=old))


def _compare_inline_code(
    original: Sequence[Prose], translated: Sequence[Prose], nearby_text: Callable[[], str]
) -> Iterator[Finding]:
    """Translators reorder, repeat and drop repeats freely, and put plain words in code; none of that is drift."""
    before, after = ([code for code in _codes(side) if "<:" not in code.text] for side in (original, translated))
    keys = [_squeezed(code.text) for code in before], [_squeezed(code.text) for code in after]
    if keys[0] == keys[1]:
        return
    english = _squeezed(" ".join(prose.plain for prose in original)).lower()
    bare_words = re.findall(r"\w+", re.sub(r"`[^`]*`", " ", " ".join(prose.text for prose in translated)), re.ASCII)
    for change, i, i_end, j, j_end in SequenceMatcher(None, *keys, autojunk=False).get_opcodes():
        if change == "equal":
            continue
        # A gloss such as `转让（consume）` still holds the original.
        glosses = " ".join(key for key in keys[1][j:j_end] if key not in keys[0])
        dropped = [code for code in before[i:i_end] if _is_fewer(code, *keys) and _squeezed(code.text) not in glosses]
        dropped = [code for code in dropped if code.text not in bare_words]
        foreign = [code for code in after[j:j_end] if _is_foreign(code, english)]
        if len(dropped) == len(foreign):
            for old, new in zip(dropped, foreign, strict=True):
                yield Finding(new.file, new.line, "inline-code-drift", CODE_CHANGED.format(old=old.text, new=new.text))
            continue
        for old in dropped:
            # A keyword such as `struct` is often put into Chinese along with its sentence.
            if _squeezed(old.text).lower() not in nearby_text() and not re.fullmatch(r"[a-z]+", old.text):
                yield Finding(
                    translated[0].file, translated[0].line, "inline-code-drift", CODE_LOST.format(old=old.text)
                )


def _is_foreign(code: Code, english: str) -> bool:
    """Whether the original has nothing like it. A long run of Chinese is a quotation, not a name."""
    return _squeezed(code.text).lower() not in english and len(CHINESE.findall(code.text)) <= _LONGEST_NAME


def _is_fewer(code: Code, before: list[str], after: list[str]) -> bool:
    key = _squeezed(code.text)
    return after.count(key) < before.count(key)


def _compare_links(pair: Pair, nearby: list[Block], links: Mapping[Link, Destination]) -> Iterator[Finding]:
    """A link may be swapped for one to a Chinese edition of its target; a broken one has its own finding."""
    before, after = ({links[link].path: link for block in side for link in block.links} for side in (pair.en, pair.zh))
    added = [link for path, link in after.items() if path not in before]
    kept = {links[link].path for block in nearby for link in block.links}
    for path, old in before.items():
        if path in kept or (links[old].kind == "external" and any(old.target in block.text for block in nearby)):
            continue
        if not added:
            yield Finding(pair.zh[0].file, pair.zh[0].line, "link-drift", LINK_LOST.format(old=old.target))
        elif links[new := added.pop(0)].kind == links[old].kind == "page":
            yield Finding(new.file, new.line, "link-drift", LINK_CHANGED.format(old=old.target, new=new.target))
