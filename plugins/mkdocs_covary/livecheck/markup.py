"""HTML from parts, with text always escaped, and the page's words in both languages."""

import json
import re
from collections.abc import Iterable, Mapping
from functools import cache, lru_cache
from pathlib import Path

from markupsafe import Markup, escape

Child = str | Iterable[str] | None

_VOID = ("input", "link", "br")
_TAG = re.compile(r"<(/?)([\w-]+)([^>]*)>")


def element(selector: str, *children: Child, **attributes: object) -> Markup:
    """`element("a.cv-rule", "name", data_id=3)`. An attribute that is `None` is left out."""
    opening, closing = _tags(selector)
    for key, value in attributes.items():
        if value is not None:
            text = str(value).lower() if isinstance(value, bool) else str(value)
            opening += f' {key.replace("_", "-")}="{escape(text)}"'
    return Markup(f"{opening}>{_joined(children)}{closing}")


@cache
def _tags(selector: str) -> tuple[str, str]:
    name, *classes = selector.split(".")
    opening = f'<{name} class="{escape(" ".join(classes))}"' if classes else f"<{name}"
    return opening, "" if name in _VOID else f"</{name}>"


def with_attribute(html: Markup, attribute: str) -> Markup:
    """Marks each outermost element of what this module made."""
    depth = 0

    def mark(tag: re.Match[str]) -> str:
        nonlocal depth
        is_outermost = depth == 0
        depth += -1 if tag[1] else not (tag[2] in _VOID or tag[3].endswith("/"))
        return f"<{tag[2]} {attribute}{tag[3]}>" if is_outermost else tag[0]

    return Markup(_TAG.sub(mark, html))


def join(*children: Child) -> Markup:
    return Markup(_joined(children))


def _joined(children: Iterable[Child]) -> str:
    texts: list[str] = []
    for child in children:
        if child:
            texts += [child] if isinstance(child, str) else child
    return "".join([text if type(text) is Markup else escape(text) for text in texts])


@lru_cache(maxsize=4096)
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
