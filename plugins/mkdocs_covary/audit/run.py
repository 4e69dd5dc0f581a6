"""Runs every check on a book."""

from collections.abc import Iterator

from mkdocs_covary.audit.capability_tables import check_capability_table
from mkdocs_covary.audit.claims import page_language
from mkdocs_covary.audit.coverage import check_coverage
from mkdocs_covary.audit.drift import check_drift
from mkdocs_covary.audit.findings import Finding
from mkdocs_covary.audit.listings import check_punctuation, listing_language
from mkdocs_covary.audit.prose_claims import check_prose
from mkdocs_covary.audit.variance_claims import check_field_comments, check_variance_table
from mkdocs_covary.documents.book import Progress
from mkdocs_covary.documents.model import Book, Destination, Document

# A page's findings depend on the rest of the book only through where its links lead.
_Page = tuple[Document, tuple[Destination, ...]]


class Auditor:
    """Remembers the last book, so that under `mkdocs serve` only the pages that changed are audited again."""

    def __init__(self) -> None:
        self._audited: dict[_Page, list[Finding]] = {}

    def audit(self, book: Book, progress: Progress | None = None) -> list[Finding]:
        findings = [Finding(problem.file, problem.line, problem.kind, problem.message) for problem in book.problems]
        before, self._audited = self._audited, {}
        for done, document in enumerate(book.documents.values(), 1):
            page = document, tuple(book.links[link] for block in document.blocks() for link in block.links)
            self._audited[page] = before[page] if page in before else list(_audit_document(document, book))
            findings += self._audited[page]
            if progress:
                progress(done, len(book.documents))
        findings.extend(check_coverage(book))
        return sorted(dict.fromkeys(findings), key=lambda finding: (finding.file == ".", finding.file, finding.line))


def audit_book(book: Book, progress: Progress | None = None) -> list[Finding]:
    """Every finding once, by file and line, with the book's overall coverage last."""
    return Auditor().audit(book, progress)


def _audit_document(document: Document, book: Book) -> Iterator[Finding]:
    blocks = list(document.blocks())
    language = page_language("\n".join(block.text for block in blocks))
    earlier: dict[str, list[str]] = {"rust": [], "pony": []}
    for block in blocks:
        for prose in block.prose:
            yield from check_prose(prose, language, earlier["pony" if language == "pony" else "rust"])
        for table in block.tables:
            yield from check_variance_table(table)
            yield from check_capability_table(table)
        for listing in block.listings:
            yield from check_punctuation(listing)
            if listing_language(listing) == "rust":
                yield from check_field_comments(listing, earlier["rust"])
            earlier.get(listing_language(listing), []).append(listing.code)
    yield from check_drift(document.pairs, book.links, language)
