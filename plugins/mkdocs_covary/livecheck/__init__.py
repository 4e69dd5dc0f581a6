"""The `livecheck` plugin: examples and claims checked when the site is built, and again as the reader edits them."""
