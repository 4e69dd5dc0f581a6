"""What was found, in one line."""

from collections import Counter

from mkdocs_covary.documents.model import Book, Document
from mkdocs_covary.documents.names import is_document

_TOOLS = {"mdbook": "an mdBook", "gitbook": "a GitBook", "hugo": "a Hugo site", None: "documents"}
_FORMS = {
    "files": "a file for each language",
    "comments": "comment pairs",
    "markers": "markers",
    "catalogue": "a gettext catalogue",
}
_OMISSIONS = {
    "unlisted": "not in the book",
    "draft": "unpublished",
    "language": "in other languages",
    "refused": "refused",
}


def describe(book: Book) -> str:
    documents = book.documents.values()
    forms = [_FORMS[form] for form, _ in Counter(one.form for one in documents).most_common() if form in _FORMS]
    if book.original:
        forms = [f"its original in {book.original}", *(form for form in forms if form != _FORMS["files"])]
    paired = sum(map(_is_paired, documents))
    line = f"found {_TOOLS[book.generator]} {'with ' + ' and '.join(forms) if forms else 'in one language'}: "
    line += f"{len(documents)} page{'s' * (len(documents) != 1)}, {paired} paired"
    omitted = Counter(why for file, why in book.left_out.items() if is_document(file) or why == "refused")
    if omitted:
        line += "; files left out: " + ", ".join(f"{count} {_OMISSIONS[why]}" for why, count in omitted.items())
    if book.unrun:
        line += f"; not run: {', '.join(book.unrun)}"
    if not paired and not book.original and any("zh" in one.sources for one in documents):
        line += "; if the English is kept elsewhere, name its folder with --original"
    return line


def _is_paired(document: Document) -> bool:
    return len(document.sources) == 2
