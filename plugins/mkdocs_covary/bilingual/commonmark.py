"""Renders one language of a CommonMark page, in place of Python-Markdown."""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from html import escape

from markdown_it.token import Token

from mkdocs_covary.bilingual import views
from mkdocs_covary.bilingual.containers import container_html
from mkdocs_covary.bilingual.toc import Heading
from mkdocs_covary.documents.anchors import assign_anchors
from mkdocs_covary.documents.blocks import continues_container, read_blocks
from mkdocs_covary.documents.html_tree import Element, parse, write
from mkdocs_covary.documents.model import Block, Document, Lang, Line, Link, Listing, Pair, other
from mkdocs_covary.documents.origins import trace
from mkdocs_covary.documents.plain import read_plain
from mkdocs_covary.documents.raw_html import change_urls, closed_names, escape_non_elements, strip_comments
from mkdocs_covary.documents.scripts import is_wide
from mkdocs_covary.documents.syntax import Dialect
from mkdocs_covary.fences import Fence

# Precedes each block of a page that is rendered as it was read, with the number of its pair.
PAIR_MARK = re.compile(r"<!--pair (\d+)-->")

_ALERT = re.compile(r"\[!(note|tip|important|warning|caution)\]\s*", re.IGNORECASE)
_ALERT_STYLES = {"important": "info", "caution": "danger"}
_ALERT_TITLES = {"note": "注意", "tip": "提示", "important": "重要", "warning": "警告", "caution": "小心"}
_TASK = re.compile(r"\[([ xX])\] ")
_CHINESE_PUNCTUATION = "，。、；：！？（）《》「」『』【】“”"
_TAGS = {"s": "del"}

# Gives a link's URL, or `None` if following it would give a 404.
Locate = Callable[[Link], str | None]


@dataclass(frozen=True, slots=True)
class Rendered:
    html: str
    headings: list[Heading]


def render_page(document: Document, lang: Lang, markdown: str, dialect: Dialect, locate: Locate) -> Rendered:
    """`markdown` is the document's text after plugins have had it. Only if they changed it is it parsed again."""
    source = document.texts[lang]
    if markdown.strip() == "\n".join(line.text for line in source).strip():
        return _Renderer(lang, locate).page(document.pairs, numbered=True)
    lines = trace(markdown.split("\n"), source or [Line("", document.sources[lang], 1, lang)])
    if document.form == "text":
        blocks = read_plain(lines, lang)
    else:
        streams = {side: lines if side == lang else list(text) for side, text in document.texts.items()}
        blocks = read_blocks(streams, dialect, [])[lang]
    return _Renderer(lang, locate).page(assign_anchors([Pair((block,), ()) for block in blocks]), numbered=False)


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


def _label(footnote: Block) -> str:
    return str(footnote.tokens[0].meta["label"])


class _Renderer:
    def __init__(self, lang: Lang, locate: Locate) -> None:
        self._lang, self._locate = lang, locate
        self._headings: list[Heading] = []
        self._notes: dict[str, int] = {}
        self._tab_sets = 0
        self._closed: set[str] = set()
        self._lead: tuple[Token, int] | None = None
        self._has_raw_html = False

    def page(self, pairs: Sequence[Pair], numbered: bool) -> Rendered:
        shown = [pair[self._lang] or pair[other(self._lang)] for pair in pairs]
        tokens = (
            one for blocks in shown for block in blocks for top in block.tokens for one in (top, *(top.children or ()))
        )
        for token in tokens:
            if token.type in ("html_block", "html_inline") and "</" in token.content:
                self._closed |= closed_names(token.content)
        html = []
        notes: list[Block] = []
        for number, (pair, blocks) in enumerate(zip(pairs, shown, strict=True)):
            if blocks[0].kind == "footnote":
                notes += blocks
                continue
            html.append(f"<!--pair {number}-->" if numbered else "")
            html += (self._block(block, pair.anchors[0] if pair.anchors else "") for block in blocks)
        if notes:
            notes.sort(key=lambda note: self._notes.get(_label(note), len(pairs)))
            html += ('<div class="footnote"><hr><ol>', *map(self._footnote, notes), "</ol></div>")
        return Rendered("".join(html), self._toc())

    def _toc(self) -> list[Heading]:
        headings = self._headings
        # Material takes a first level-one heading for the title, and lists only what is under it.
        if any(heading.level == 1 for heading in headings[1:]):
            titled = headings[0].level == 1
            headings = [heading._replace(level=heading.level + 1) for heading in headings[titled:]]
        return headings

    def _block(self, block: Block, anchor: str) -> str:
        self._has_raw_html = False
        if block.kind == "heading":
            html = self._heading(block, escape(anchor))
        else:
            html = self._blocks(block.tokens[1:-1] if block.kind == "footnote" else block.tokens)
        return write(parse(html), balanced=True) if self._has_raw_html else html

    def _heading(self, block: Block, anchor: str) -> str:
        name = escape(" ".join(block.prose[0].plain.split()))
        self._headings.append(Heading(block.level, anchor, name))
        link = f'<a class="headerlink" href="#{anchor}" title="{views.PERMALINK[self._lang]}"></a>'
        opening, inline = block.tokens[:2]
        return f'<{opening.tag} id="{anchor}"{_attributes(opening)}>{self._inline(inline)}{link}</{opening.tag}>\n'

    def _footnote(self, block: Block) -> str:
        label, html = _label(block), self._block(block, "")
        if label in self._notes:
            title = views.BACK_TO_TEXT[self._lang]
            back = f'&#160;<a class="footnote-backref" href="#fnref:{escape(label)}" title="{title}">&#8617;</a>'
            text = html.rstrip()
            html = text.removesuffix("</p>") + back + ("</p>" if text.endswith("</p>") else "")
        return f'<li id="fn:{escape(label)}" value="{self._note_number(label)}">{html}</li>\n'

    def _note_number(self, label: str) -> int:
        return self._notes.setdefault(label, len(self._notes) + 1)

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
        parts = [(token.info, self._blocks(inside)) for token, inside in nodes]
        self._tab_sets += 1
        return container_html(parts, self._tab_sets)

    def _node(self, token: Token, inside: Sequence[Token]) -> str:
        match token.type:
            case "inline":
                return self._inline(token)
            case "paragraph_open":
                # The theme shows the contents beside the page.
                html = "" if inside[0].content == "[TOC]" else self._inline(inside[0])
                return html if token.hidden or not html.strip() else f"<p{_attributes(token)}>{html}</p>\n"
            case "fence" | "code_block":
                return self._listing(token.meta["listing"])
            case "html_block":
                return self._raw_html(token)
            case "hr":
                return "<hr>\n"
            case "footnote_reference_open":
                return f'<div id="fn:{escape(token.meta["label"])}">{self._blocks(inside)}</div>\n'
            case "blockquote_open" if alert := self._take_lead(inside, _ALERT):
                kind = alert[1].lower()
                title = _ALERT_TITLES[kind] if self._lang == "zh" else kind.capitalize()
                return container_html([(f'!!! {_ALERT_STYLES.get(kind, kind)} "{title}"', self._blocks(inside))], 0)
            case "list_item_open" if task := self._take_lead(inside, _TASK):
                box = f'<input type="checkbox" disabled{"" if task[1] == " " else " checked"}>'
                control = f'<label class="task-list-control">{box}<span class="task-list-indicator"></span></label>'
                return f'<li class="task-list-item">{control} {self._blocks(inside)}</li>\n'
        return f"<{token.tag}{_attributes(token)}>{self._blocks(inside)}</{token.tag}>\n"

    def _take_lead(self, inside: Sequence[Token], pattern: re.Pattern[str]) -> re.Match[str] | None:
        """Match the start of the first paragraph, and have that part left out when the paragraph is rendered."""
        if len(inside) < 2 or inside[0].type != "paragraph_open" or not (children := inside[1].children):
            return None
        match = pattern.match(children[0].content) if children[0].type == "text" else None
        self._lead = (children[0], match.end()) if match else None
        return match

    def _listing(self, listing: Listing) -> str:
        if not listing.fenced:
            return f'<div class="highlight"><pre><code>{escape(listing.code)}</code></pre></div>\n'
        return Fence.of(listing.info, Line("", listing.file, listing.line), listing.lines).placeholder + "\n"

    def _raw_html(self, token: Token) -> str:
        self._has_raw_html = True
        links: dict[str, Link] = token.meta.get("links", {})

        def locate(element: Element) -> Element:
            return change_urls(element, lambda url: (url in links and self._locate(links[url])) or url)

        html = escape_non_elements(strip_comments(token.content), self._closed)
        return write(parse(html), locate) if links else html

    def _inline(self, token: Token) -> str:
        tokens = token.children or []
        return "".join(self._span(tokens, index) for index in range(len(tokens)))

    def _span(self, tokens: Sequence[Token], index: int) -> str:
        token = tokens[index]
        match token.type:
            case "text":
                skipped = self._lead[1] if self._lead and self._lead[0] is token else 0
                return escape(token.content[skipped:], quote=False)
            case "code_inline":
                return f"<code>{escape(token.content, quote=False)}</code>"
            case "link_open":
                return f"<a {self._target('href', token)}>"
            case "image":
                return f'<img {self._target("src", token)} alt="{escape(token.meta["link"].text)}">'
            case "softbreak":
                return "" if _is_seamless(tokens, index) else "\n"
            case "hardbreak":
                return "<br>\n"
            case "html_inline":
                return self._raw_html(token)
            case "footnote_ref":
                label = token.meta["label"]
                first = "" if label in self._notes else f' id="fnref:{escape(label)}"'
                link = f'<a class="footnote-ref" href="#fn:{escape(label)}">{self._note_number(label)}</a>'
                return f"<sup{first}>{link}</sup>"
        if token.nesting:
            return f"<{'/' if token.nesting < 0 else ''}{_TAGS.get(token.tag, token.tag)}>"
        return escape(token.content, quote=False)

    def _target(self, name: str, token: Token) -> str:
        link = token.meta["link"]
        if (url := self._locate(link)) is None:
            return f'data-dead-link title="{escape(views.DEAD_LINK.format(target=link.target)[self._lang])}"'
        title = f' title="{escape(str(token.attrs["title"]))}"' if "title" in token.attrs else ""
        return f'{name}="{escape(url)}"{title}'
