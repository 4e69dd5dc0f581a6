"""MkDocs plugins and the `covary` command."""
