"""The status of a whole book."""

from collections.abc import Iterator, Sequence
from contextlib import closing

from covary import Text
from mkdocs_covary.documents.model import Book
from mkdocs_covary.documents.names import is_document
from mkdocs_covary.status.bases import Bases
from mkdocs_covary.status.catalogue import catalogue_status
from mkdocs_covary.status.comparison import Comparison, Earlier, compare
from mkdocs_covary.status.editions import likest, phrases
from mkdocs_covary.status.git import NoBasis, Repositories
from mkdocs_covary.status.model import BookStatus, PageStatus, Shares
from mkdocs_covary.status.pages import Page
from mkdocs_covary.status.renderings import omissions

_UNREAD = ("unreadable-file", "bad-catalogue", "bad-configuration")
_NO_ORIGINAL = Text(
    "No page has an English original. Name a clone of it with `--original`.",
    "没有任何页面有对应的英文原文。请用 `--original` 指定原文仓库的克隆。",
)


def book_status(book: Book, since: str | None = None) -> BookStatus:
    """`since` is a revision of the original that stands for every page's own basis."""
    with closing(Repositories()) as repositories:
        bases = Bases(book, since, repositories)
        listed = [page for page in bases.pages if page.document.passages]
        found = list(catalogue_status(book, [page.document for page in listed])) if listed else []
        found += _file_status([page for page in bases.pages if not page.document.passages], bases)
    found += (
        PageStatus(one.file, one.file, (), Shares(), problem=one.message, problem_line=one.line)
        for one in book.problems
        if one.kind in _UNREAD and (one.kind != "unreadable-file" or is_document(one.file) or one.file.endswith(".po"))
    )
    return BookStatus(
        tuple(sorted(found, key=lambda page: (page.path not in book.documents, page.path))), len(bases.changed_includes)
    )


def _file_status(pages: Sequence[Page], bases: Bases) -> Iterator[PageStatus]:
    has_original = any(page.has_english for page in bases.pages)
    comparisons: list[Comparison] = []
    orphans: dict[Page, Earlier] = {}
    untranslated: dict[str, Page] = {}
    for page in pages:
        if not page.is_begun:
            if page.has_english:
                untranslated[page.document.path] = page
            continue
        try:
            if not has_original:
                raise NoBasis(_NO_ORIGINAL)
            earlier = bases.earlier(page)
        except NoBasis as failure:
            is_own = has_original and not page.has_english and not page.pin
            yield _unchecked(page, None if is_own else failure.cause, bases)
            continue
        if page.has_english:
            gaps = omissions(page.document, page.today)
            comparisons.append(Comparison(page.document.path, page.file, page.today, earlier, gaps))
        elif any(old for old, _ in earlier.renderings):
            orphans[page] = earlier
        else:
            yield _unchecked(page, None, bases)
    # A translation that lost its original, and an original that has none, may be one renamed page.
    texts = {path: phrases(new.text for new, _ in page.today if new) for path, page in untranslated.items() if orphans}
    for page, earlier in orphans.items():
        today = []
        if renamed := likest((old.text for old, _ in earlier.renderings if old), texts):
            today = untranslated.pop(renamed).today
            del texts[renamed]
        comparisons.append(Comparison(page.document.path, page.file, today, earlier))
    comparisons += (Comparison(path, page.file, page.today, Earlier([])) for path, page in untranslated.items())
    yield from compare(comparisons)


def _unchecked(page: Page, problem: Text | None, bases: Bases) -> PageStatus:
    assert page.file
    pin = bases.own_pin(page)
    shares = Shares(unknown=sum(one.has_prose for _, one in page.today if one) if problem else 0)
    line = pin.line if pin else 1
    return PageStatus(page.document.path, page.file, (), shares, problem=problem, problem_line=line, is_own=not problem)
