"""Tokens for colouring Rust and Pony. The editor reads the same table, so opening it changes no colour."""

import json
import re
from functools import cache, lru_cache
from pathlib import Path

COMMENTS = ("c1", "cm", "sd")
STRING = "s"


# An example is named, searched and shown by its tokens, in each view.
@lru_cache(maxsize=512)
def tokens(code: str, language: str) -> tuple[tuple[str, str], ...]:
    """All of `code` in pieces, each with its Pygments class, which themes know how to colour, or with none."""
    pattern, classes = _grammar("pony" if language == "pony" else "rust")
    pieces: list[tuple[str, str]] = []
    position = 0
    for match in pattern.finditer(code):
        if kind := classes[(match.lastindex or 1) - 1]:
            pieces += ("", code[position : match.start()]), (kind, match[0])
            position = match.end()
    return (*pieces, ("", code[position:]))


@cache
def _grammar(language: str) -> tuple[re.Pattern[str], list[str]]:
    rules = json.loads(Path(__file__).with_name("tokens.json").read_bytes())[language]
    return re.compile("|".join(f"({pattern})" for _, pattern in rules), re.ASCII), [kind for kind, _ in rules]
