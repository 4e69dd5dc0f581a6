"""Blocks to HTML, once for all views. What depends on the view (links, fences, notes) is left as a numbered slot."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from html import escape

from markdown_it.token import Token

from mkdocs_covary.bilingual.extensions import Extensions, Raw, Verbatim
from mkdocs_covary.documents.blocks import continues_container, read_blocks
from mkdocs_covary.documents.model import Block, Document, Lang, Line, Link, Listing
from mkdocs_covary.documents.raw_html import TAG, URL_ATTRIBUTE, balance, is_element, strip_comments
from mkdocs_covary.documents.scripts import HAN, WIDE_PUNCTUATION, is_wide
from mkdocs_covary.fences import Fence

# Control characters are taken out of every source, so this one cannot be forged.
SLOT = re.compile("\x01(\\d+)\x01")

_ALERT = re.compile(r"\[!(note|tip|important|warning|caution)\]\s*", re.IGNORECASE)
_ALERT_STYLES = {"important": "info", "caution": "danger"}
_ALERT_TITLES = {"note": "注意", "tip": "提示", "important": "重要", "warning": "警告", "caution": "小心"}
_TASK = re.compile(r"\[([ xX])\] ")
_CHINESE_PUNCTUATION = "，。、；：！？（）《》「」『』【】“”"
_ONLY_CHINESE = re.compile(f"[{HAN}{WIDE_PUNCTUATION}]+")
_TAGS = {"s": "del"}


@dataclass(frozen=True, slots=True)
class Url:
    """The attribute `name` of a link or image."""

    name: str
    link: Link


@dataclass(frozen=True, slots=True)
class NoteMark:
    label: str


@dataclass(frozen=True, slots=True)
class Borrowed:
    """The attributes of an untranslated part of a translated block."""

    lang: Lang


Slot = Url | NoteMark | Borrowed | Fence


@dataclass(slots=True)
class Rendered:
    """A heading's and a footnote's `html` is only their content. `volatile` says that it depends on other files."""

    html: dict[Block, str] = field(default_factory=dict)
    slots: list[Slot] = field(default_factory=list)
    volatile: bool = False


def render_document(document: Document, extensions: Extensions) -> Rendered:
    blocks = list(document.blocks())
    extensions.begin_page(block.text for block in blocks if block.kind == "paragraph")
    renderer = _Renderer(extensions)
    for block in blocks:
        renderer.rendered.html[block] = renderer.block(block)
    return renderer.rendered


def _nodes(tokens: Sequence[Token]) -> Iterator[tuple[Token, Sequence[Token]]]:
    """Each outermost token, with what it encloses."""
    depth = start = 0
    for index, token in enumerate(tokens):
        depth += token.nesting
        if depth == 0:
            yield tokens[start], tokens[start + 1 : index]
            start = index + 1


def _attributes(token: Token) -> str:
    return "".join(f' {name}="{escape(str(value))}"' for name, value in token.attrs.items())


def _is_seamless(tokens: Sequence[Token], index: int) -> bool:
    """Whether a line break of the source falls within Chinese, where the space that HTML makes of it would show."""
    before = next((tokens[n].content[-1] for n in range(index - 1, -1, -1) if tokens[n].content), " ")
    after = next((tokens[n].content[0] for n in range(index + 1, len(tokens)) if tokens[n].content), " ")
    if is_wide(before) and is_wide(after):
        return True
    return any(
        one in _CHINESE_PUNCTUATION and (is_wide(one) or is_wide(two))
        for one, two in ((before, after), (after, before))
    )


class _Renderer:
    def __init__(self, extensions: Extensions) -> None:
        self.rendered = Rendered()
        self._extensions = extensions
        self._containers = 0
        self._lang: Lang = "en"
        self._lead: tuple[Token, int] | None = None
        self._has_raw_html = False

    def block(self, block: Block) -> str:
        self._lang, self._has_raw_html = block.lang, False
        if block.kind == "heading":
            html = self._inline(block.tokens[1])[0]
        else:
            html = self._blocks(block.tokens[1:-1] if block.kind == "footnote" else block.tokens)
        return balance(html) if self._has_raw_html else html

    def _slot(self, slot: Slot) -> str:
        self.rendered.slots.append(slot)
        return f"\x01{len(self.rendered.slots) - 1}\x01"

    def _blocks(self, tokens: Sequence[Token]) -> str:
        html = []
        tabs: list[tuple[Token, Sequence[Token]]] = []
        for token, inside in _nodes(tokens):
            if tabs and not continues_container(tabs[-1][0], token):
                html.append(self._container(tabs))
                tabs = []
            if token.type == "container_open":
                tabs.append((token, inside))
            else:
                html.append(self._node(token, inside))
        return "".join(html) + (self._container(tabs) if tabs else "")

    def _container(self, nodes: Sequence[tuple[Token, Sequence[Token]]]) -> str:
        parts = [(token.info, self._blocks(inside), token.markup) for token, inside in nodes]
        self._containers += 1
        return self._extensions.container(parts, self._containers)

    def _node(self, token: Token, inside: Sequence[Token]) -> str:
        match token.type:
            case "inline":
                return self._inline(token)[0]
            case "paragraph_open":
                return self._paragraph(token, inside[0])
            case "fence" | "code_block":
                return self._listing(token.meta["listing"])
            case "html_block":
                return self._raw_html(token)
            case "hr":
                return "<hr>\n"
            case "footnote_reference_open":
                label = token.meta["label"]
                return f'<div id="fn:{escape(label)}">{self._blocks(inside)}</div>\n'
            case "blockquote_open" if alert := self._take_lead(inside, _ALERT):
                kind = alert[1].lower()
                title = _ALERT_TITLES[kind] if self._lang == "zh" else kind.capitalize()
                heading = f'<p class="admonition-title">{title}</p>'
                return (
                    f'<div class="admonition {_ALERT_STYLES.get(kind, kind)}">{heading}{self._blocks(inside)}</div>\n'
                )
            case "list_item_open" if task := self._take_lead(inside, _TASK):
                box = f'<input type="checkbox" disabled{"" if task[1] == " " else " checked"}>'
                control = f'<label class="task-list-control">{box}<span class="task-list-indicator"></span></label>'
                return f'<li class="task-list-item">{control} {self._blocks(inside)}</li>\n'
        attributes, lang = _attributes(token), self._lang
        if token.tag == "li" and (languages := {t.meta["prose"].lang for t in inside if t.type == "inline"}):
            self._lang = languages.pop() if len(languages) == 1 else lang
            attributes += self._slot(Borrowed(self._lang)) if self._lang != lang else ""
        content, self._lang = self._blocks(inside), lang
        return f"<{token.tag}{attributes}>{content}</{token.tag}>\n"

    def _take_lead(self, inside: Sequence[Token], pattern: re.Pattern[str]) -> re.Match[str] | None:
        """Match the start of the first paragraph, and have that part left out when the paragraph is rendered."""
        if len(inside) < 2 or inside[0].type != "paragraph_open" or not (children := inside[1].children):
            return None
        match = pattern.match(children[0].content) if children[0].type == "text" else None
        self._lead = (children[0], match.end()) if match else None
        return match

    def _paragraph(self, token: Token, inline: Token) -> str:
        prose = inline.meta["prose"]
        if (special := self._extensions.paragraph(inline.content)) is not None:
            return special
        if (snippet := self._extensions.expand_snippets(inline.content, f"{prose.file}:{prose.line}")) is not None:
            self.rendered.volatile = True
            lines = [Line(text, prose.file, prose.line, self._lang) for text in snippet.split("\n")]
            blocks = read_blocks({self._lang: lines}, self._extensions.dialect, [])[self._lang]
            return "".join(self._blocks(block.tokens) for block in blocks)
        html, attributes = self._inline(inline)
        if token.hidden or not html.strip():
            return html
        return f"<p{_attributes(token)}{attributes}>{html}</p>\n"

    def _listing(self, listing: Listing) -> str:
        if not listing.fenced:
            return f'<div class="highlight"><pre><code>{escape(listing.code)}</code></pre></div>\n'
        return self._slot(Fence(listing.info, listing.code, listing.file, listing.line)) + "\n"

    def _raw_html(self, token: Token) -> str:
        self._has_raw_html = True
        links: dict[str, Link] = token.meta.get("links", {})

        def url(match: re.Match[str]) -> str:
            return self._slot(Url(match["name"].lower(), links[match["url"]])) if match["url"] in links else match[0]

        def tag(match: re.Match[str]) -> str:
            foreign = token.type == "html_block" and re.match(r"\s*<(svg|math|script|style)", token.content)
            return URL_ATTRIBUTE.sub(url, match[0]) if foreign or is_element(match[0]) else escape(match[0])

        return TAG.sub(tag, strip_comments(token.content))

    def _inline(self, token: Token) -> tuple[str, str]:
        return self._join(self._parts(token.children or []))

    def _join(self, parts: Iterator[str]) -> tuple[str, str]:
        if self._extensions.has_inline_syntax:
            return self._extensions.inline(parts)
        return "".join(part if isinstance(part, Raw) else escape(part, quote=False) for part in parts), ""

    def _parts(self, tokens: Sequence[Token]) -> Iterator[str]:
        index = 0
        rest: str | None = None
        while index < len(tokens):
            token, end = tokens[index], index
            if token.type == "link_open":
                end = next(n for n in range(index, len(tokens)) if tokens[n].type == "link_close")
            if token.type == "text":
                skipped = self._lead[1] if self._lead and self._lead[0] is token else 0
                yield token.content[skipped:] if rest is None else rest
                rest = None
            elif token.type in ("link_open", "image", "code_inline"):
                attributes = ""
                if end + 1 < len(tokens) and tokens[end + 1].type == "text":
                    attributes, rest = self._extensions.attributes(tokens[end + 1].content)
                yield self._element(token, tokens[index + 1 : end], attributes)
            else:
                yield self._markup(tokens, index)
            index = end + 1

    def _element(self, token: Token, label: Sequence[Token], attributes: str) -> str:
        if token.type == "code_inline":
            if "pymdownx.inlinehilite" in self._extensions.names and re.match(r"(#!|:::)\w+ ", token.content):
                return Verbatim(f"{token.markup}{token.content}{token.markup}")
            return Raw(f"<code{attributes}>{escape(token.content, quote=False)}</code>")
        link = token.meta["link"]
        attributes += f' title="{escape(str(token.attrs["title"]))}"' if "title" in token.attrs else ""
        if token.type == "image":
            return Raw(f'<img {self._slot(Url("src", link))} alt="{escape(link.text)}"{attributes}>')
        # An extension may have made a link of a URL in the label.
        text = re.sub(r"</?a\b[^>]*>", "", self._join(self._parts(label))[0])
        return Raw(f"<a {self._slot(Url('href', link))}{attributes}>{text}</a>")

    def _markup(self, tokens: Sequence[Token], index: int) -> str:
        token = tokens[index]
        match token.type:
            case "softbreak":
                return "" if _is_seamless(tokens, index) and "nl2br" not in self._extensions.names else "\n"
            case "hardbreak":
                return Raw("<br>\n")
            case "html_inline":
                return Raw(self._raw_html(token))
            case "footnote_ref":
                return Raw(self._slot(NoteMark(token.meta["label"])))
            case "math":
                return Verbatim(token.content)
            case "em_open" if index + 1 < len(tokens) and _ONLY_CHINESE.fullmatch(tokens[index + 1].content):
                return Raw('<em class="cv-han">')
        if token.nesting:
            return Raw(f"<{'/' if token.nesting < 0 else ''}{_TAGS.get(token.tag, token.tag)}>")
        return Raw(escape(token.content, quote=False))
