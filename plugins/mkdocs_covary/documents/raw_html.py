"""The little that must be known about HTML written in a document."""

import re
from collections.abc import Callable, Collection, Iterator
from functools import lru_cache

from mkdocs_covary.documents.html_tree import VOID, Comment, Element, Node, StrayEnd, elements, parse, text_of, write

_ELEMENTS = VOID | frozenset(
    """a abbr address article aside audio b bdi bdo big blockquote button canvas caption center cite code colgroup dd
    del details dfn div dl dt em fieldset figcaption figure font footer form h1 h2 h3 h4 h5 h6 header i iframe ins kbd
    label legend li mark math meter nav noscript object ol option p picture pre progress q rp rt ruby s samp script
    section select small span strike strong style sub summary sup svg table tbody td textarea tfoot th thead time tr
    tt u ul var video""".split()  # noqa: SIM905
)
_URLS = frozenset("href xlink:href src poster data action formaction cite background longdesc".split())  # noqa: SIM905
_NAME = re.compile(r"</?([^\s/>]+)")
# Neither is HTML: an image candidate of a `srcset`, and a `url()` of CSS.
_CANDIDATE = re.compile(r"([\s,]*)(\S*[^\s,])((?:\s[^,]*)?)")
_CSS_URL = re.compile(r"""(url\(\s*["']?)([^"'()\s]+)()""")


def is_element(tag: str, closed: Collection[str] = ()) -> bool:
    """`<sup>` is HTML. The `<T>` of a `Vec<T>` that lost its backticks is text, and so is a `<file-name>` to fill in.

    An unknown tag is HTML if it has values, closes itself, or is among the lower-case names in `closed`.
    """
    match = _NAME.match(tag)
    if match is None:
        return False
    name = match[1]
    if tag.startswith("</") or name.lower() in closed:
        return True
    if name[0].islower():
        return name in _ELEMENTS or "=" in tag or tag.endswith("/>")
    return len(name) > 1 and name.isupper() and name.lower() in _ELEMENTS


@lru_cache(maxsize=256)
def closed_names(markup: str) -> frozenset[str]:
    """The elements whose end tags stand in `markup`."""
    nodes = parse(markup)
    ends = [element.closing for element in elements(nodes) if element.closing]
    ends += (node for node in _leaves(nodes) if isinstance(node, StrayEnd))
    return frozenset(end.strip("</> \t\n").lower() for end in ends)


def escape_non_elements(markup: str, closed: Collection[str] = ()) -> str:
    def change(element: Element) -> Node:
        if element.closing or is_element(element.opening, closed):
            return element
        return element.opening.replace("<", "&lt;").replace(">", "&gt;") + write(element.children, change)

    is_one_tag = markup.count("<") == 1 and is_element(markup, closed)
    return markup if is_one_tag else write(parse(markup), change)


def strip_comments(markup: str) -> str:
    """Line breaks stay, so that what follows a comment keeps its line."""

    def without(nodes: list[Node]) -> list[Node]:
        return ["\n" * node.count("\n") if type(node) is Comment else node for node in nodes]

    if "<!" not in markup:
        return markup
    return write(without(parse(markup)), lambda element: element.with_children(without(element.children)))


def visible_text(markup: str) -> str:
    return text_of(parse(strip_comments(markup)))


def id_of(element: Element) -> str | None:
    return element.attrs.get("id") or (element.attrs.get("name") if element.tag == "a" else None)


def element_ids(markup: str) -> list[str]:
    return [name for element in elements(parse(markup)) if (name := id_of(element))]


def open_elements(markup: str, stack: list[str]) -> None:
    """Update `stack`, the elements still open, with the tags of `markup`."""
    nodes = parse("".join(f"<{name}>" for name in stack) + markup)
    known = len(stack)
    stack.clear()
    while nodes and isinstance(last := nodes[-1], Element) and last.closing is None:
        if len(stack) < known or is_element(last.opening):
            stack.append(last.tag)
        nodes = last.children


def change_urls(element: Element, change: Callable[[str], str]) -> Element:
    """The element with `change` applied to each URL in its attributes, or in its text if it is a stylesheet."""

    def within(pattern: re.Pattern[str], text: str) -> str:
        return pattern.sub(lambda match: match[1] + change(match[2]) + match[3], text)

    changes = {}
    for name, value in element.attrs.items():
        if name in _URLS:
            changed = change(value)
        elif name in ("srcset", "imagesrcset", "style"):
            changed = within(_CSS_URL if name == "style" else _CANDIDATE, value)
        else:
            continue
        if changed != value:
            changes[name] = changed
    if element.tag == "style":
        element = element.with_children([within(_CSS_URL, write(element.children))])
    return element.with_attributes(changes) if changes else element


def urls_in(markup: str) -> Iterator[tuple[int, str, bool]]:
    """Each URL, with the line of `markup` that it is on, from 0, and whether it is embedded rather than linked to."""
    found: list[str] = []

    def note(url: str) -> str:
        found.append(url)
        return url

    position = line = 0
    for element in elements(parse(markup)):
        start = markup.index(element.opening, position)
        position, line = start, line + markup.count("\n", position, start)
        change_urls(element, note)
        yield from ((line, url, url != element.attrs.get("href")) for url in found)
        found.clear()


def _leaves(nodes: list[Node]) -> Iterator[str]:
    for children in (nodes, *(element.children for element in elements(nodes))):
        yield from (node for node in children if isinstance(node, str))
