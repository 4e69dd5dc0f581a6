"""Under a block whose original has changed, a note that opens to show today's English with the change marked."""

from collections.abc import Iterator, Sequence
from html import escape

from mkdocs_covary.bilingual.rows import Row
from mkdocs_covary.documents.model import Document, Lang
from mkdocs_covary.status.model import Change
from mkdocs_covary.status.pieces import Piece
from mkdocs_covary.status.words import Run, vocabulary, words

# Only the Chinese and side-by-side views have these, and both speak Chinese.
_LABELS = {"changed": "原文已修改", "removed": "原文已删除", "added": "原文有新增", "fuzzy": "原文已修改"}
_TAGS = {"old": "del", "new": "ins"}
_LEAST_SHARE = 0.7


def stale_notes(rows: Sequence[Row], document: Document, changes: Sequence[Change]) -> dict[Row, str]:
    found: dict[Row, list[Change]] = {}
    for change in changes:
        lang: Lang = "zh" if change.translation else "en"
        piece = change.translation or change.new
        row = _row_of(piece, lang, rows, document) if piece and change.state in _LABELS else None
        # A new block with a row of its own is marked as untranslated already.
        if row and not (change.is_missing and row.state != "translated"):
            found.setdefault(row, []).append(change)
    return {row: _note(own) for row, own in found.items()}


def _row_of(piece: Piece, lang: Lang, rows: Sequence[Row], document: Document) -> Row | None:
    """By its pair's number on a CommonMark page. A MkDocs page has none, so there it is the nearest with its words."""
    place = piece.file, piece.line
    pairs = enumerate(document.pairs)
    numbers = (n for n, pair in pairs for block in pair[lang] for one in block.lines if (one.file, one.number) == place)
    number = next(numbers, None)
    if number is None:
        # The title in the front matter.
        return next(iter(rows), None) if piece.kind == "heading" and piece.block is None else None
    if row := next((row for row in rows if any(block.pair == number for block in row[lang])), None):
        return row
    wanted = vocabulary(piece.words)

    def share(row: Row) -> float:
        texts = (text for block in row[lang] for text in (block.prose, *(code for _, code in block.listings)))
        return len(wanted & vocabulary(words(" ".join(texts)))) / (len(wanted) or 1)

    best, _, index = max(((share(row), -abs(n - number), n) for n, row in enumerate(rows)), default=(0, 0, 0))
    return rows[index] if best >= _LEAST_SHARE else None


def _note(changes: Sequence[Change]) -> str:
    label = "，".join(dict.fromkeys(_LABELS[change.state] for change in changes))
    bodies = "".join(
        f'<{tag} lang="en">{"".join(_marked(change.difference(), change.is_code))}</{tag}>'
        for change in changes
        for tag in ["pre" if change.is_code else "p"]
    )
    return f'<details class="cv-stale"><summary>{label}</summary>{bodies}</details>\n'


def _marked(runs: Sequence[Run], is_code: bool) -> Iterator[str]:
    """Inline code may begin in one run and end in another."""
    ticks = {"old": 0, "new": 0}
    for kind, text in runs:
        tag = _TAGS.get(kind)
        body = text.rstrip() if tag else text
        parts = [body] if is_code else body.split("`")
        opened = ticks["old" if kind == "old" else "new"]
        html = "".join(
            f"<code>{escape(part)}</code>" if part and (opened + index) % 2 else escape(part)
            for index, part in enumerate(parts)
        )
        for side in ticks if kind == "same" else [kind]:
            ticks[side] += len(parts) - 1
        yield (f"<{tag}>{html}</{tag}>" if tag and html else html) + text[len(body) :]
