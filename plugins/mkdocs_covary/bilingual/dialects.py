"""Which Markdown a page is written in: MkDocs' own, or the CommonMark of mdBook, GitBook, Hugo and GitHub."""

import re
from collections.abc import Iterator, Sequence

from markdown_it.token import Token
from mkdocs.config.defaults import MkDocsConfig

from mkdocs_covary.documents.model import Block, Book, Document
from mkdocs_covary.documents.raw_html import closed_names, is_element
from mkdocs_covary.documents.scripts import HAN
from mkdocs_covary.fence_info import FenceInfo

_ALWAYS_ON = frozenset(("toc", "tables", "fenced_code"))
_EXTRA = frozenset(("abbr", "attr_list", "def_list", "footnotes", "md_in_html"))
# What shows that a page uses an extension which only Python-Markdown has. It is sought outside code.
_EXTENSION_SYNTAX = {
    "abbr": r"^\*\[[^\]]+\] ?:",
    "attr_list": r"\{:? *(?:\.[\w-]|[\w-]+=|data-)|[)*_\]]\{:? *#",
    "def_list": r"^: +\S",
    "md_in_html": r"<\w+ [^<>]*\bmarkdown\b",
    "pymdownx.arithmatex": r"\$\$|\$[^\s$][^$\n]*\$|\\[(\[]|\\begin\{",
    "pymdownx.blocks": r"^ */{3,} *\w",
    "pymdownx.caret": r"\^[^\s^\]]+\^",
    "pymdownx.critic": r"\{(?:\+\+|--|~~|==|>>)",
    "pymdownx.emoji": r"(?<![\w:]):[a-z][\w+-]*:(?![\w:])",
    "pymdownx.keys": r"\+\+\w[^+\n]*(?:\+[^+\n]+)*\+\+",
    "pymdownx.magiclink": r"(?:^|[^\s:] )https?://",
    "pymdownx.mark": r"==[^\s=][^=\n]*==",
    "pymdownx.progressbar": r"\[=+ *\d",
    "pymdownx.smartsymbols": r"\((?:c|r|tm)\)|\+/-|=/=",
    "pymdownx.tilde": r"(?<!~)~[^\s~]+~(?!~)",
    "toc": r"^\[TOC\]|^ *::: *\w|\{%",
}
# The same, for syntax that stands in code.
_SYNTAX_IN_CODE = {
    "pymdownx.snippets": r"-8<-",
    "pymdownx.inlinehilite": r"`(?:#!|:::)\w+ ",
    "pymdownx.superfences": r"(?m)(?:#|//|--|/\*) \(\d+\)!",
}
_CODE_SPAN = re.compile(r"(`+)[^`]+\1")
# Python-Markdown takes `_` beside a Chinese character to be inside a word.
_CHINESE_EMPHASIS = re.compile(rf"[{HAN}]__?[^\s_][^_\n]*_|_[^_\n]*[^\s_]__?[{HAN}]")
# A backslash that ends a line or escapes what Python-Markdown does not, and a link named only by a label with markup.
_COMMONMARK_INLINE = re.compile(r"""\\[\n"$%&',/:;<=?@^~]""")
_MARKED_UP_SHORTCUT = re.compile(r"(?<!\])\[[^\[\]]*[`\n][^\[\]]*\](?![(\[])")
_ALERT = re.compile(r"\[![A-Za-z]+\]")
_TASK = re.compile(r"\[[ xX]\] ")
_ITEM_BLOCKS = ("paragraph_open", "bullet_list_open", "ordered_list_open", "blockquote_open", "table_open")


def extension_names(config: MkDocsConfig) -> set[str]:
    """Those that the site has turned on, by their short names."""
    listed = (name for name in config.markdown_extensions if isinstance(name, str))
    names = {name.removeprefix("markdown.extensions.") for name in listed}
    if names & {"extra", "pymdownx.extra"}:
        names |= _EXTRA
    if any(name.startswith("pymdownx.blocks.") for name in names):
        names.add("pymdownx.blocks")
    return names


def lists_extensions(config: MkDocsConfig) -> bool:
    return bool(extension_names(config) - _ALWAYS_ON)


class Dialects:
    def __init__(self, option: str, book: Book, config: MkDocsConfig, own_extensions: bool) -> None:
        self._option = option
        self._is_foreign = book.generator is not None
        self._own_extensions = own_extensions
        self._names = extension_names(config)
        self._is_live = "livecheck" in config.plugins

    def is_commonmark(self, document: Document) -> bool:
        chosen = self._chosen(document)
        if document.form == "text":
            return True
        if chosen != "auto":
            return chosen == "commonmark"
        if any(link.relref for block in document.blocks() for link in block.links):
            return True
        return self._has_commonmark_habits(document) and not self._uses_extensions(document)

    def is_stock(self, document: Document) -> bool:
        """A site that lists its own extensions was written for them, so its untranslated pages stay as they are."""
        return self._own_extensions and not self._is_foreign and "zh" not in document.sources

    def is_mixed(self, document: Document) -> bool:
        """Whether a page that Python-Markdown must render, for its extensions, is laid out for CommonMark."""
        return self._chosen(document) == "auto" and self._has_commonmark_habits(document)

    def _chosen(self, document: Document) -> object:
        stated = document.front_matter().get("dialect")
        return stated if stated in ("commonmark", "mkdocs") else self._option

    def _has_commonmark_habits(self, document: Document) -> bool:
        """Whether the page holds what CommonMark reads as its author meant, and Python-Markdown does not."""
        if self._is_foreign:
            return True
        if self.is_stock(document):
            return False
        if any(problem.repaired for problem in document.problems):
            return True
        return any(self._misread(block, document) for block in document.blocks())

    def _uses_extensions(self, document: Document) -> bool:
        blocks = list(document.blocks())
        listed = {(line.file, line.number) for block in blocks for one in block.listings for line in one.lines}
        lines = [line for text in document.texts.values() for line in text]
        whole = "\n".join(line.text for line in lines)
        prose = _CODE_SPAN.sub("", "\n".join(line.text for line in lines if (line.file, line.number) not in listed))
        return any(
            name in self._names and re.search(pattern, text, re.MULTILINE)
            for syntax, text in ((_EXTENSION_SYNTAX, prose), (_SYNTAX_IN_CODE, whole))
            for name, pattern in syntax.items()
        )

    def _misread(self, block: Block, document: Document) -> bool:
        if block.kind == "html" and "markdown" not in block.text and any(one.type == "inline" for one in block.tokens):
            return True
        text = [line.text for line in document.texts[block.lang]] if block.kind in ("list", "table") else []
        return any(self._misread_token(block.tokens, index) for index in range(len(block.tokens))) or (
            bool(text) and _is_cramped(block, text)
        )

    def _misread_token(self, tokens: Sequence[Token], index: int) -> bool:
        token, names = tokens[index], self._names
        match token.type:
            case "fence":
                is_lifted = self._is_live and FenceInfo.parse(token.info).language.endswith(("rust", "pony"))
                return not is_lifted and "," in token.info.partition('"')[0] and "{" not in token.info
            case "ordered_list_open":
                return token.markup == ")" or ("start" in token.attrs and "sane_lists" not in names)
            case "footnote_reference_open":
                return "footnotes" not in names
            case "heading_open":
                return "id" in token.meta and "attr_list" not in names
            case "inline":
                return self._misread_inline(token, tokens[index - 2].type if index > 1 else "")
        return False

    def _misread_inline(self, token: Token, grandparent: str) -> bool:
        children, names = token.children or [], self._names
        if grandparent == "blockquote_open" and _ALERT.match(token.content):
            return not any(word in name for name in names for word in ("alert", "callout", "quotes", "gfm"))
        if grandparent == "list_item_open" and _TASK.match(token.content):
            return "pymdownx.tasklist" not in names
        if "pymdownx.tilde" not in names and any(child.type == "s_open" for child in children):
            return True
        if "\\" in token.content and _COMMONMARK_INLINE.search(_CODE_SPAN.sub("", token.content)):
            return True
        offsets = (child.meta.get("offset", 0) for child in children if child.type == "link_open")
        if any(_MARKED_UP_SHORTCUT.match(token.content, offset) for offset in offsets):
            return True
        tags = [child.content for child in children if child.type == "html_inline" and child.content[1] != "!"]
        if tags and not all(is_element(tag, closed_names("".join(tags))) for tag in tags):
            return True
        emphasised = any(child.markup.startswith("_") for child in children)
        return emphasised and _CHINESE_EMPHASIS.search(token.content) is not None


def _is_cramped(block: Block, text: Sequence[str]) -> bool:
    """Python-Markdown wants a blank line before a list or a table, and four spaces for what is inside an item."""
    start = (block.tokens[0].map or [0])[0]
    if 0 < start <= len(text) and text[start - 1].strip() and not text[start - 1].startswith(("#", "```", "<")):
        return True
    return any(
        row < len(text) and len(text[row]) - len(text[row].lstrip(" ")) < 4 * depth and text[row][:1] != "\t"
        for row, depth in _inner_blocks(block.tokens)
    )


def _inner_blocks(tokens: Sequence[Token]) -> Iterator[tuple[int, int]]:
    """The first line of each block that follows the start of a list item, and how many items are around it."""
    starts: list[int] = []
    for token in tokens:
        if token.type == "list_item_open" and token.map:
            starts.append(token.map[0])
        elif token.type == "list_item_close":
            starts.pop()
        elif starts and token.map and token.map[0] > starts[-1] and token.type in (*_ITEM_BLOCKS, "fence"):
            yield token.map[0], len(starts)
