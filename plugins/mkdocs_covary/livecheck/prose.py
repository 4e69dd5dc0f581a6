"""Finds the `A <: B` claims in a page's running text."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from html import unescape

from mkdocs_covary.audit.claims import CAPABILITY

_MARKUP = re.compile(
    # The list of rules is passed over whole: its judgements are schemas, not claims.
    r'<dl class="cv-rules">.*?</dl>|'
    r"<!--.*?-->|<(?P<raw>pre|script|style|textarea|svg)\b.*?</(?P=raw)>|<code\b[^>]*>(?P<code>.*?)</code>"
    r"""|<(?P<closing>/?)(?P<name>[a-zA-Z][\w-]*)(?:[^<>"']|"[^"]*"|'[^']*')*>""",
    re.DOTALL,
)
# Plain text has no code spans, so there only a claim about capabilities can be told from the words around it.
_BARE_CLAIM = re.compile(rf"(?<![A-Za-z;]){CAPABILITY}[!^]? ?&lt;: ?{CAPABILITY}[!^]?(?![A-Za-z^!-])")
_SIGN = re.compile(r"(?:&lt;|＜)(?:</?span[^>]*>)*[:：]")
_SIDE = re.compile(r'<div class="cv-(?:side|block)\b[^"]*"(?: lang="(en|zh))?')
# A line may break after any button, which would leave the sentence's punctuation to start the next.
_PUNCTUATED = re.compile(r'<button class="cv-claim"(?:(?!</button>).)*</button>[,.;:!?)，。、；：！？）]+', re.DOTALL)
# A button cannot stand inside a control, and has no place in a heading.
_NO_BUTTONS = frozenset(("a", "button", "summary", "label", "h1", "h2", "h3", "h4", "h5", "h6"))


@dataclass(frozen=True)
class Mention:
    """`side` is the language of the bilingual block it stands in; `examples` counts those before it."""

    text: str
    html: str
    side: str | None
    examples: int


def replace_mentions(html: str, render: Callable[[Mention], str | None]) -> str:
    if not _SIGN.search(html):
        return html
    output: list[str] = []
    position = barred = examples = 0
    side: str | None = None

    def replace(written: str, text: str) -> str:
        mention = Mention(unescape(re.sub(r"<[^>]*>", "", text)), written, side, examples)
        return (not barred and render(mention)) or written

    for match in _MARKUP.finditer(html):
        output.append(_BARE_CLAIM.sub(lambda bare: replace(bare[0], bare[0]), html[position : match.start()]))
        output.append(replace(match[0], match["code"]) if _SIGN.search(match["code"] or "") else match[0])
        position = match.end()
        if match["name"] in _NO_BUTTONS:
            barred = max(0, barred + (-1 if match["closing"] else 1))
        elif match[0].startswith('<div class="cv-example"'):
            examples += 1
        elif match["name"] and (found := _SIDE.match(match[0])):
            side = found[1]
    return _PUNCTUATED.sub(r'<span class="cv-unbroken">\g<0></span>', "".join([*output, html[position:]]))
