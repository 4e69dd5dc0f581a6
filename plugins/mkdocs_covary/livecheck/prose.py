"""Finds the `A <: B` claims in a page's running text."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from html import unescape

from mkdocs_covary.audit.claims import CAPABILITY
from mkdocs_covary.fences import ATTRIBUTE, Fence, replace_placeholders

# Plain text has no code spans, so there only a claim about capabilities can be told from the words around it.
BARE_CLAIM = rf"(?<![A-Za-z;]){CAPABILITY}[!^]? ?&lt;: ?{CAPABILITY}[!^]?(?![A-Za-z^!-])"
_MARKUP = re.compile(
    r"<!--.*?-->|<(?P<raw>pre|script|style|textarea|svg)\b.*?</(?P=raw)>|<code\b[^>]*>(?P<code>.*?)</code>"
    r"""|<(?P<closing>/?)(?P<name>[a-zA-Z][\w-]*)(?:[^<>"']|"[^"]*"|'[^']*')*>"""
    rf"|(?P<bare>{BARE_CLAIM})",
    re.DOTALL,
)
_SIGN = re.compile(r"(?:&lt;|＜)(?:</?span[^>]*>)*[:：]")
_SIDE = re.compile(r'<div(?=[^>]* class="cv-side\b)[^>]* lang="(en|zh)')
_PUNCTUATION = re.compile(r"[,.;:!?)，。、；：！？）]*")
# A button cannot stand inside a control, and has no place in a heading.
NO_BUTTONS = frozenset(("a", "button", "summary", "label", "h1", "h2", "h3", "h4", "h5", "h6"))


@dataclass(frozen=True)
class Mention:
    """`side` is the language of the bilingual block it stands in. `punctuation` follows it, and is replaced too."""

    text: str
    html: str
    side: str | None
    punctuation: str


def replace_fences_and_mentions(
    html: str, fence: Callable[[Fence], str | None], render: Callable[[Mention], str | None]
) -> str:
    """In reading order, since a claim may name what the examples before it define."""
    if not _SIGN.search(html):
        return replace_placeholders(html, fence)
    output: list[str] = []
    position = barred = 0
    # The side that each open `<div>` is on.
    sides: list[str | None] = [None]
    for match in _MARKUP.finditer(html):
        written = match[0]
        if match["name"] in NO_BUTTONS:
            barred = max(0, barred + (-1 if match["closing"] else 1))
        elif match["name"] == "div" and match["closing"]:
            sides = sides[:-1] or [None]
        elif match["name"] == "div":
            sides.append(found[1] if (found := _SIDE.match(written)) else sides[-1])
        elif ATTRIBUTE in written:
            output += html[position : match.start()], replace_placeholders(written, fence)
            position = match.end()
        elif not barred and _SIGN.search(text := match["code"] or match["bare"] or ""):
            stop = punctuation_after(html, match.end())
            if button := render(Mention(unescape(re.sub(r"<[^>]*>", "", text)), written, sides[-1], stop)):
                output += html[position : match.start()], button
                position = match.end() + len(stop)
    return "".join([*output, html[position:]])


def punctuation_after(text: str, position: int) -> str:
    found = _PUNCTUATION.match(text, position)
    return found[0] if found else ""
