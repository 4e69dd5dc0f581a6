"""Reads translated documents, in whatever form they are kept, into aligned blocks. Knows nothing of MkDocs."""

from mkdocs_covary.documents.book import BookReader, read_book

__all__ = ["BookReader", "read_book"]
