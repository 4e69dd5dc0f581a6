"""Just enough of a DOM to look at built pages."""

from dataclasses import dataclass, field
from html.parser import HTMLParser

from tests.sites import build_site

VOID = {"br", "hr", "img", "input", "link", "meta", "wbr", "col", "source"}


@dataclass
class Element:
    tag: str
    attrs: dict
    children: list = field(default_factory=list)

    def walk(self):
        for child in self.children:
            if isinstance(child, Element):
                yield child
                yield from child.walk()

    def all(self, selector):
        """Descendants by `tag`, `.class` or `tag.class`; several may be separated by spaces."""
        wanted = [one.partition(".")[::2] for one in selector.split()]
        return [
            element
            for element in self.walk()
            if any(tag in ("", element.tag) and (not name or element.has_class(name)) for tag, name in wanted)
        ]

    def has_class(self, name):
        return name in (self.attrs.get("class") or "").split()

    def one(self, selector):
        (element,) = self.all(selector)
        return element

    def texts(self, selector):
        return [" ".join(element.text.split()) for element in self.all(selector)]

    @property
    def text(self):
        return "".join(child if isinstance(child, str) else child.text for child in self.children)


class _Parser(HTMLParser):
    def __init__(self):
        super().__init__()
        self.stack = [Element("", {})]

    def handle_starttag(self, tag, attrs):
        element = Element(tag, dict(attrs))
        self.stack[-1].children.append(element)
        if tag not in VOID:
            self.stack.append(element)

    def handle_endtag(self, tag):
        if tag not in VOID and any(element.tag == tag for element in self.stack):
            while self.stack.pop().tag != tag:
                pass

    def handle_data(self, data):
        self.stack[-1].children.append(data)


def parse(html):
    parser = _Parser()
    parser.feed(html)
    parser.close()
    return parser.stack[0]


def article_of(html):
    return parse(html[html.index("<article") : html.rindex("</article>")])


def bilingual_site(root, documents, options=None, **settings):
    plugins = [{"bilingual": {"audit": {"enabled": False}, **(options or {})}}]
    return build_site(root, documents, **{"plugins": plugins, **settings})
