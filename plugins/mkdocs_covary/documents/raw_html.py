"""The little that must be known about HTML written in a document."""

import html
import re

TAG = re.compile(r"""<(/?)([A-Za-z][A-Za-z0-9-]*)(?=[\s/>])(?:"[^"<]*"|'[^'<]*'|[^<>"'])*>""")
URL_ATTRIBUTE = re.compile(r"""(?<=\s)(?P<name>href|src|poster)\s*=\s*(["'])(?P<url>.*?)\2""", re.IGNORECASE)
ID_ATTRIBUTE = re.compile(r"""\s(?:id|name)\s*=\s*(["'])(?P<id>.+?)\1""", re.IGNORECASE)

VOID = frozenset("area br col embed hr img input link meta source track wbr".split())  # noqa: SIM905
_ELEMENTS = VOID | frozenset(
    """a abbr address article aside audio b bdi bdo big blockquote button canvas caption center cite code colgroup dd
    del details dfn div dl dt em fieldset figcaption figure font footer form h1 h2 h3 h4 h5 h6 header i iframe ins kbd
    label legend li mark math meter nav noscript object ol option p picture pre progress q rp rt ruby s samp script
    section select small span strike strong style sub summary sup svg table tbody td textarea tfoot th thead time tr
    tt u ul var video""".split()  # noqa: SIM905
)
_COMMENT = re.compile(r"<!--.*?(?:-->|\Z)", re.DOTALL)
_UNSEEN = re.compile(r"<(script|style)\b.*?(?:</\1>|\Z)", re.DOTALL | re.IGNORECASE)
_BALANCED = re.compile(
    rf"<(?P<script>script|style)\b.*?(?:</(?P=script)>|\Z)|<!--.*?-->|{TAG.pattern}", re.DOTALL | re.IGNORECASE
)


def is_element(tag: str) -> bool:
    """`<sup>` is HTML. The `<T>` of a `Vec<T>` that lost its backticks is text, and so are `<A>`, `<B>` and `<U>`."""
    match = TAG.match(tag)
    if match is None:
        return False
    name = match[2]
    if name.islower():
        return name in _ELEMENTS or "=" in tag
    return len(name) > 1 and name.isupper() and name.lower() in _ELEMENTS


def strip_comments(markup: str) -> str:
    """Line breaks stay, so that what follows a comment keeps its line."""
    return _COMMENT.sub(lambda match: "\n" * match[0].count("\n"), markup)


def visible_text(markup: str) -> str:
    return html.unescape(TAG.sub("", _UNSEEN.sub("", strip_comments(markup))))


def element_ids(markup: str) -> list[str]:
    tags = TAG.finditer(strip_comments(markup))
    found = (
        match for tag in tags if (match := ID_ATTRIBUTE.search(tag[0])) and (tag[2] == "a" or "id" in match[0][:3])
    )
    return [html.unescape(match["id"]) for match in found]


def open_elements(markup: str, stack: list[str]) -> None:
    """Update `stack`, the elements still open, with the tags of `markup`."""
    for tag in TAG.finditer(_UNSEEN.sub("", strip_comments(markup))):
        name = tag[2].lower()
        if name in VOID or tag[0].endswith("/>") or not is_element(tag[0]):
            continue
        if not tag[1]:
            stack.append(name)
        elif name in stack:
            del stack[len(stack) - 1 - stack[::-1].index(name) :]


def balance(markup: str) -> str:
    """Drop end tags that close nothing and close what is left open, so that a block cannot break the page around it."""
    stack: list[str] = []

    def keep(match: re.Match[str]) -> str:
        if match[0].startswith("<!--"):
            return match[0]
        if script := match["script"]:
            return match[0] if match[0].lower().endswith(f"</{script.lower()}>") else f"{match[0]}</{script}>"
        name = match[3].lower()
        if name in VOID or match[0].endswith("/>"):
            return match[0]
        if not match[2]:
            stack.append(name)
            return match[0]
        closed = ""
        while name in stack and not closed.endswith(f"</{name}>"):
            closed += f"</{stack.pop()}>"
        return closed

    return _BALANCED.sub(keep, markup) + "".join(f"</{name}>" for name in reversed(stack))
