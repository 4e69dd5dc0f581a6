"""HTML from parts, with text always escaped, and the page's words in both languages."""

import json
import re
from collections.abc import Iterable, Mapping
from functools import cache
from pathlib import Path

from markupsafe import Markup, escape

Child = str | Iterable[str] | None


def element(selector: str, *children: Child, **attributes: object) -> Markup:
    """`element("a.cv-rule", "name", data_id=3)`. An attribute that is `None` is left out."""
    name, *classes = selector.split(".")
    pairs = {"class": " ".join(classes) or None, **attributes}
    opening = "".join(
        f' {key.replace("_", "-")}="{escape(str(value).lower() if isinstance(value, bool) else value)}"'
        for key, value in pairs.items()
        if value is not None
    )
    return Markup(f"<{name}{opening}>" + ("" if name == "input" else f"{join(*children)}</{name}>"))


def join(*children: Child) -> Markup:
    parts = ([child] if isinstance(child, str) else child for child in children if child)
    return Markup("".join(escape(text) for part in parts for text in part))


def rich(message: str) -> Markup:
    """In the engine's messages and ours, backticks mark code and nothing else is markup."""
    parts = re.split(r"`([^`]+)`", message)
    return join(element("code", part) if index % 2 else part for index, part in enumerate(parts))


def say(key: str, lang: str, **values: object) -> str:
    return _strings()[key][lang].format(**values)


@cache
def _strings() -> Mapping[str, Mapping[str, str]]:
    """The page's scripts are built from the same file."""
    strings: dict[str, dict[str, str]] = json.loads(Path(__file__).with_name("strings.json").read_bytes())
    return strings
