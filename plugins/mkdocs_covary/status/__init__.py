"""Finds what the original has changed since it was translated. Knows nothing of MkDocs, and writes nothing."""
