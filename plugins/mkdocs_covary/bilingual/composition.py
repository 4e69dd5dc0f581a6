"""Puts a document's rendered blocks together as one view's page."""

import re
from dataclasses import dataclass, field, replace
from html import escape
from typing import Any

from covary.messages import Text
from mkdocs_covary.bilingual import views
from mkdocs_covary.bilingual.rendering import SLOT, Borrowed, NoteMark, Rendered, Url
from mkdocs_covary.bilingual.urls import Urls
from mkdocs_covary.bilingual.views import View
from mkdocs_covary.documents.document import leading_heading
from mkdocs_covary.documents.model import LANGS, Block, Document, Lang, Pair, other
from mkdocs_covary.documents.scripts import has_han
from mkdocs_covary.fences import Fence

_ID = re.compile(r'(<[A-Za-z][^<>]*?)\s(?:id|(?<=<a\s)name)="([^"]*)"')


@dataclass(slots=True)
class Composed:
    """`headings` are flat `toc` tokens: `level`, `id` and `name`."""

    html: str
    headings: list[dict[str, Any]]


def title_html(title: Text, view: View) -> str:
    """For the side-by-side view, the Chinese with the English under it."""
    if view != "both" or title.en == title.zh:
        return escape(title[views.interface_language(view)])
    return f'{escape(title.zh)} <small class="cv-gloss" lang="en">{escape(title.en)}</small>'


def sole_language(document: Document) -> Lang | None:
    """The language of a page whose text has no translation at all."""
    present = {block.lang for pair in document.pairs if not pair.shared for block in pair.en + pair.zh}
    return present.pop() if len(present) == 1 else None


@dataclass
class Composer:
    document: Document
    rendered: Rendered
    title: Text
    view: View
    urls: Urls
    _headings: list[dict[str, Any]] = field(default_factory=list)
    _notes: dict[str, int] = field(default_factory=dict)
    _ids: set[str] = field(default_factory=set)

    def __post_init__(self) -> None:
        self._lang = views.interface_language(self.view)
        self._sole = sole_language(self.document)

    def compose(self) -> Composed:
        pairs = list(enumerate(self.document.pairs))
        heading = leading_heading(self.document.pairs)
        notice = self._page_notice()
        html = [] if heading else [self._title(), notice]
        notes = []
        for number, pair in pairs:
            if (pair.en or pair.zh)[0].kind == "footnote":
                notes.append((number, pair))
            else:
                html += (self._pair(number, pair), notice if pair is heading else "")
        if notes:
            notes.sort(key=lambda note: self._notes.get(_label((note[1].en or note[1].zh)[0]), len(pairs)))
            html += ('<div class="footnote"><hr>', *(self._pair(*note) for note in notes), "</div>")
        return Composed("\n".join(filter(None, html)), self._headings)

    def _title(self) -> str:
        opening = [block for pair in self.document.pairs[:1] for block in pair.en + pair.zh if block.level]
        if any(block.prose[0].plain.strip() in (self.title.en, self.title.zh) for block in opening):
            # The page opens with its title at a lower level. The theme would add a second one if it saw no `h1`.
            return f'<h1 class="cv-unseen">{escape(self.title[self._lang])}</h1>'
        if not self.document.pairs:
            return f"<h1>{title_html(self.title, self.view)}</h1>"
        if self.view != "both" or self.title.en == self.title.zh or self._sole:
            title = self.title[self._lang]
            return f'<h1 lang="{"zh" if has_han(title) else "en"}">{escape(title)}</h1>'
        sides = (f'<div class="cv-side" lang="{lang}"><h1>{escape(self.title[lang])}</h1></div>' for lang in LANGS)
        return f'<div class="cv-block cv-pair cv-heading">{"".join(sides)}</div>'

    def _page_notice(self) -> str:
        if self._sole is None or self._sole == self.view:
            return ""
        return f'<p class="cv-notice" role="note">{views.PAGE_FALLBACK[self._sole][self._lang]}</p>'

    def _pair(self, number: int, pair: Pair) -> str:
        classes = "cv-block cv-heading" if (pair.en or pair.zh)[0].kind == "heading" else "cv-block"
        if self.view == "both" and pair.translated:
            sides = [(lang, self._side(pair, pair[lang], lang)) for lang in LANGS]
            content = "".join(f'<div class="cv-side" lang="{lang}">{html}</div>' for lang, html in sides)
            attributes = f'class="{classes} cv-pair"'
        else:
            blocks = pair[self._lang] or pair[other(self._lang)]
            content = self._side(pair, blocks, self.view)
            lang = blocks[0].lang
            if pair.shared:
                attributes = f'class="{classes}"' + (f' lang="{lang}"' if lang == self._sole != self._lang else "")
            elif lang == self.view or pair.translated:
                attributes = f'class="{classes}" lang="{self._lang}"'
            else:
                attributes = self._fallback(lang, classes)
        if (pair.en or pair.zh)[0].kind == "heading":
            self._add_heading(pair)
        # Anchors of the other language, and of headings within the block, land at its top.
        absent = (anchor for anchor in pair.anchors if anchor not in self._ids)
        aliases = "".join(f'<span class="cv-anchor" id="{escape(anchor)}"></span>' for anchor in absent)
        return f'<div {attributes} data-block="{number}">{aliases}{content}</div>'

    def _fallback(self, lang: Lang, classes: str) -> str:
        """A page in one language says so once, at the top, and not on each block."""
        label = "" if self._sole else f' data-label="{views.BLOCK_FALLBACK[lang][self._lang]}"'
        return f'class="{classes} cv-fallback" lang="{lang}"{label}'

    def _side(self, pair: Pair, blocks: tuple[Block, ...], side: View) -> str:
        html = "".join(self._block(pair, block) for block in blocks)
        html = SLOT.sub(lambda match: self._fill(int(match[1]), side), html)
        return _ID.sub(self._first_use, html) if 'id="' in html or "<a name" in html else html

    def _first_use(self, match: re.Match[str]) -> str:
        """Both sides of a pair carry the same ids, and a page may have each only once."""
        if match[2] in self._ids:
            return match[1]
        self._ids.add(match[2])
        return match[0]

    def _block(self, pair: Pair, block: Block) -> str:
        html = self.rendered.html[block]
        if block.kind == "heading":
            anchor, classes = escape(pair.anchors[0]), block.tokens[0].attrs.get("class")
            attributes = f' id="{anchor}"' + (f' class="{escape(str(classes))}"' if classes else "")
            link = f'<a class="headerlink" href="#{anchor}" title="{views.PERMALINK[self._lang]}"></a>'
            return f"<h{block.level}{attributes}>{html}{link}</h{block.level}>"
        if block.kind == "footnote":
            label = _label(block)
            title = views.BACK_TO_TEXT[self._lang]
            back = f'&#160;<a class="footnote-backref" href="#fnref:{escape(label)}" title="{title}">&#8617;</a>'
            if label in self._notes:
                html = re.sub(r"(</p>)?\s*$", lambda end: back + end[0], html, count=1)
            return f'<ol start="{self._note_number(label)}"><li id="fn:{escape(label)}">{html}</li></ol>'
        return html

    def _note_number(self, label: str) -> int:
        return self._notes.setdefault(label, len(self._notes) + 1)

    def _fill(self, index: int, side: View) -> str:
        match slot := self.rendered.slots[index]:
            case Fence():
                return replace(slot, lang=side).placeholder
            case Url(name, link):
                if (url := self.urls.link(link, self.document, self.view)) is not None:
                    return f'{name}="{escape(url)}"'
                return f'data-dead-link title="{escape(views.DEAD_LINK.format(target=link.target)[self._lang])}"'
            case NoteMark(label):
                mark = f'<a class="footnote-ref" href="#fn:{escape(label)}">{self._note_number(label)}</a>'
                return f'<sup id="fnref:{escape(label)}">{mark}</sup>'
            case Borrowed(lang):
                return f" {self._fallback(lang, 'cv-item')}"

    def _add_heading(self, pair: Pair) -> None:
        en, zh = ((pair[lang] or pair[other(lang)])[0] for lang in LANGS)
        title = Text(*(" ".join(block.prose[0].plain.split()) for block in (en, zh)))
        level = (en if self.view == "en" else zh).level
        self._headings.append({"level": level, "id": escape(pair.anchors[0]), "name": title_html(title, self.view)})


def _label(footnote: Block) -> str:
    return str(footnote.tokens[0].meta["label"])
