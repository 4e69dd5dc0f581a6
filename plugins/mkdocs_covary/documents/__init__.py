"""Reads translated documents, in whatever form they are kept, into aligned blocks. Knows nothing of MkDocs."""

from mkdocs_covary.documents.book import BookReader, kept_english, read_book

__all__ = ["BookReader", "kept_english", "read_book"]
