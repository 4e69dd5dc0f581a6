"""How much of each page, and of the book, is in both languages."""

from collections.abc import Iterator

from covary import Text
from mkdocs_covary.audit.findings import Finding
from mkdocs_covary.documents.model import Book

PAGE = Text(
    "{done} of {total} blocks are in both languages ({percent}%)",
    "{total} 个文本块中有 {done} 个具备两种语言（{percent}%）",
)
BOOK = Text(
    "overall, {blocks}; {complete} of {pages} pages are complete",
    "全书 {blocks}；{pages} 个页面中有 {complete} 个已全部译完",
)


def check_coverage(book: Book) -> Iterator[Finding]:
    """One finding for each incomplete page, at its first gap, and one for an incomplete book."""
    done = total = incomplete = 0
    for document in book.documents.values():
        pairs = [pair for pair in document.pairs if not pair.shared]
        gaps = [pair for pair in pairs if not pair.translated]
        total += len(pairs)
        done += len(pairs) - len(gaps)
        if gaps:
            incomplete += 1
            first = (gaps[0].en or gaps[0].zh)[0]
            yield Finding(first.file, first.line, "coverage", _share(len(pairs) - len(gaps), len(pairs)))
    if incomplete:
        pages = len(book.documents)
        yield Finding(
            ".", 1, "coverage", BOOK.format(blocks=_share(done, total), complete=pages - incomplete, pages=pages)
        )


def _share(done: int, total: int) -> Text:
    return PAGE.format(done=done, total=total, percent=100 * done // total)
