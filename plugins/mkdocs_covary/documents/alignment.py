"""Pairs the blocks of two languages by structure and content, so that one added or dropped block shifts nothing."""

import math
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

from mkdocs_covary.documents.model import Block, Pair
from mkdocs_covary.documents.scripts import count_han, count_words, has_han

_Match = tuple[tuple[Block, ...], tuple[Block, ...]]

# One Chinese character says about as much as this many characters of English.
_HAN_WEIGHT = 3.0
_NAME = re.compile(r"[A-Za-z_][A-Za-z0-9_]+|\d+")
_STEPS = ((1, 1), (1, 0), (0, 1), (2, 1), (1, 2))
_FAMILIES = {"fence": "code", "code": "code", "rule": "rule", "heading": "heading", "footnote": "footnote"}
_MAX_BAND = 256


@dataclass(frozen=True, slots=True)
class _Features:
    """`marks` survive translation (code, link targets); `names` often do (identifiers, numbers)."""

    kind: str
    shape: object
    length: float
    marks: frozenset[str]
    names: frozenset[str]


def align_files(en: Sequence[Block], zh: Sequence[Block]) -> list[Pair]:
    """Footnotes are paired by label, since a translator may keep them anywhere."""
    notes = {block.tokens[0].meta["label"]: block for block in reversed(zh) if block.kind == "footnote"}
    paired = [(block, notes.pop(label)) for block in en if (label := block.tokens[0].meta.get("label")) in notes]
    taken = {block for both in paired for block in both}
    matches = _align([b for b in en if b not in taken], [b for b in zh if b not in taken])
    return [_pair(*match) for match in (*matches, *(((a,), (b,)) for a, b in paired))]


def align_units(en: Sequence[Block], zh: Sequence[Block]) -> list[Pair]:
    """Pair blocks within the units that the form marks out. Blocks that span several units join them."""
    extents = {(block.lines[0], block.lines[-1]) for block in en} & {(block.lines[0], block.lines[-1]) for block in zh}
    placed = [
        (block.lines[0].unit, side, block)
        for side, blocks in (("en", en), ("zh", zh))
        for block in blocks
        if block.lang == side or (block.lines[0], block.lines[-1]) not in extents
    ]
    groups: list[dict[str, list[Block]]] = []
    reach = -1
    for unit, side, block in sorted(placed, key=lambda entry: entry[0]):
        if unit > reach:
            groups.append({"en": [], "zh": []})
        groups[-1][side].append(block)
        reach = max(reach, block.lines[-1].unit)
    return [_pair(*match) for group in groups for match in _absorb_strays(_align(group["en"], group["zh"]))]


def _pair(en: tuple[Block, ...], zh: tuple[Block, ...]) -> Pair:
    if not en or not zh:
        blocks = en or zh
        return Pair(blocks, blocks, shared=True) if _count_words(blocks) == 0 else Pair(en, zh)
    same = _visible(en) == _visible(zh)
    # A few words left in English are a name. A sentence is waiting for its translation.
    if not any(has_han(block.text) for block in zh) and _count_words(zh) >= 5:
        if same:
            return Pair(en, ())
        zh = tuple(replace(block, lang="en") if _count_words([block]) else block for block in zh)
    return Pair(en, zh, shared=same)


def _visible(blocks: Sequence[Block]) -> list[object]:
    return [
        (
            block.kind,
            [prose.text.split() for prose in block.prose],
            [(listing.info, [line.text.rstrip() for line in listing.lines]) for listing in block.listings],
            block.text.split() if block.kind in ("html", "container") else None,
        )
        for block in blocks
    ]


def _count_words(blocks: Sequence[Block]) -> int:
    texts = [re.sub(r"`[^`]*`", "", prose.text) for block in blocks for prose in block.prose]
    return sum(count_words(text) + count_han(text) for text in texts)


def _absorb_strays(matches: list[_Match]) -> list[_Match]:
    """Within a unit, prose with no partner was split or joined by the translator. It goes with its neighbour."""

    def is_prose(match: _Match) -> bool:
        return all(block.kind not in _FAMILIES for side in match for block in side)

    def is_stray(match: _Match) -> bool:
        return not all(match) and is_prose(match)

    merged: list[_Match] = []
    for match in matches:
        while merged and is_prose(match) and is_prose(last := merged[-1]) and (is_stray(match) or is_stray(last)):
            joined = (last[0] + match[0], last[1] + match[1])
            if not all(joined):
                break
            merged.pop()
            match = joined
        merged.append(match)
    return merged


def _align(en: Sequence[Block], zh: Sequence[Block]) -> list[_Match]:
    if not en or not zh:
        return [*(((block,), ()) for block in en), *(((), (block,)) for block in zh)]
    if len(en) == len(zh) == 1 and _FAMILIES.get(en[0].kind) == _FAMILIES.get(zh[0].kind):
        return [((en[0],), (zh[0],))]
    source, target = [_features(block) for block in en], [_features(block) for block in zh]
    band = min(abs(len(en) - len(zh)) + 6, _MAX_BAND)
    while True:
        path = _best_path(source, target, band)
        drift = max(abs(j - i * len(zh) // len(en)) for i, j in path)
        paired = sum(i < next_i and j < next_j for (i, j), (next_i, next_j) in pairwise(path))
        # A path that touches the band's edge, or pairs little, may be missing a better one outside it.
        settled = drift < band - 2 and paired >= 0.8 * min(len(en), len(zh))
        if settled or band >= min(_MAX_BAND, max(len(en), len(zh))):
            break
        band *= 2
    return [(tuple(en[i:next_i]), tuple(zh[j:next_j])) for (i, j), (next_i, next_j) in pairwise(path)]


def _best_path(source: list[_Features], target: list[_Features], band: int) -> list[tuple[int, int]]:
    """Dynamic programming near the diagonal, which keeps the work linear. A finished row keeps one byte a cell."""
    spans = [[None, single, double] for single, double in zip(source, _doubles(source), strict=True)]
    others = [[None, single, double] for single, double in zip(target, _doubles(target), strict=True)]
    # The best score of each cell in this row and the two above it.
    rows: list[dict[int, float]] = [{}, {}]
    choices: list[tuple[int, bytearray]] = []
    for i in range(len(source) + 1):
        low, high = i * len(target) // len(source), (i + 1) * len(target) // len(source)
        columns = range(max(0, low - band), min(len(target), high + band) + 1)
        row = {} if i else {0: 0.0}
        rows = [row, *rows[:2]]
        chosen = bytearray(len(columns))
        choices.append((columns.start, chosen))
        for j in columns:
            for step, (down, across) in enumerate(_STEPS):
                if (score := rows[down].get(j - across)) is None:
                    continue
                if down and across:
                    left, right = spans[i - 1][down], others[j - 1][across]
                    if left is None or right is None or (down + across > 2 and left.kind != right.kind):
                        continue
                    score += _similarity(left, right) - (down + across - 2) * 1.5
                if j not in row or score > row[j]:
                    row[j], chosen[j - columns.start] = score, step
    path = [(len(source), len(target))]
    while path[-1] != (0, 0):
        i, j = path[-1]
        first, chosen = choices[i]
        down, across = _STEPS[chosen[j - first]]
        path.append((i - down, j - across))
    return path[::-1]


def _doubles(features: list[_Features]) -> Iterator[_Features | None]:
    """Each paragraph joined to the one before it."""
    yield None
    for first, second in pairwise(features):
        if first.kind == second.kind == "paragraph":
            length = first.length + second.length
            yield _Features("paragraph", first.shape, length, first.marks | second.marks, first.names | second.names)
        else:
            yield None


def _features(block: Block) -> _Features:
    text = " ".join(" ".join(prose.text.split()) for prose in block.prose)
    marks = {code.text.replace(" ", "") for code in block.codes}
    marks.update(link.target.partition("#")[0].rpartition("/")[2] for link in block.links)
    for listing in block.listings:
        marks.update(line.text.partition("//")[0].strip() for line in listing.lines)
    marks.update(mark for mark, forms in (("?", "?？"), (":", ":：")) if text.endswith(tuple(forms)))
    marks.discard("")
    length = (
        len(text) + (_HAN_WEIGHT - 1) * count_han(text) + sum(len(listing.lines) * 30 for listing in block.listings)
    )
    shape = (block.level, sum(token.type in ("list_item_open", "tr_open") for token in block.tokens))
    return _Features(block.kind, shape, length, frozenset(marks), frozenset(_NAME.findall(text.lower())))


def _similarity(en: _Features, zh: _Features) -> float:
    """Above zero where pairing the two is better than leaving both alone."""
    if _FAMILIES.get(en.kind) != _FAMILIES.get(zh.kind):
        return -1
    score = 0.0
    if en.kind != zh.kind:
        score -= 2
    elif en.kind != "paragraph":
        score += 2 if en.shape == zh.shape else 0.5
    shorter, longer = sorted((en.length + 10, zh.length + 10))
    deviation = math.log(longer / shorter) / (0.15 + 1.5 / math.sqrt(longer))
    score += 4 - min(deviation * deviation / 2, 1 + deviation / 2, 3.2)
    if en.marks or zh.marks:
        common, total = len(en.marks & zh.marks), len(en.marks | zh.marks)
        score += min(total, 3) * (1.4 * common / total - 0.4)
    if zh.names:
        score += min(len(zh.names), 3) * (len(zh.names & en.names) / len(zh.names) - 0.4)
    return score
