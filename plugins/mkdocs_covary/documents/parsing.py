"""Drafts to documents, parsing no page twice."""

from collections.abc import Callable, Sequence

from mkdocs_covary.documents.document import Draft, read_document
from mkdocs_covary.documents.model import Document

Progress = Callable[[int, int], None]


class Parser:
    def __init__(self) -> None:
        self._known: dict[str, tuple[Draft, Document]] = {}

    def parse(self, drafts: Sequence[Draft], progress: Progress | None = None) -> dict[str, Document]:
        known, self._known = self._known, {}
        for done, draft in enumerate(drafts, 1):
            unchanged = draft.path in known and known[draft.path][0] == draft
            self._known[draft.path] = known[draft.path] if unchanged else (draft, read_document(draft))
            if progress:
                progress(done, len(drafts))
        return {path: document for path, (_, document) in self._known.items()}
