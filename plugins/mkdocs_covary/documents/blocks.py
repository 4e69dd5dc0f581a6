"""Lines to blocks, by way of markdown-it."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

from markdown_it import MarkdownIt
from markdown_it.token import Token
from markdown_it.utils import EnvType

from covary.messages import Text
from mkdocs_covary.documents.comments import UNCLOSED_FENCE
from mkdocs_covary.documents.inlines import InlineReader, expand_relref_definition, html_links
from mkdocs_covary.documents.limits import NESTING
from mkdocs_covary.documents.model import Block, BlockKind, Lang, Line, Link, Listing, Problem, Prose, Table, other
from mkdocs_covary.documents.raw_html import open_elements, strip_comments, visible_text
from mkdocs_covary.documents.repairs import repair_lines
from mkdocs_covary.documents.syntax import Dialect, parser
from mkdocs_covary.documents.units import Streams, closes_fence, trimmed

_KINDS: dict[str, BlockKind] = {
    "heading_open": "heading",
    "paragraph_open": "paragraph",
    "bullet_list_open": "list",
    "ordered_list_open": "list",
    "dl_open": "list",
    "table_open": "table",
    "fence": "fence",
    "code_block": "code",
    "blockquote_open": "quote",
    "html_block": "html",
    "hr": "rule",
    "footnote_reference_open": "footnote",
    "container_open": "container",
}
_HEADING_ATTRIBUTES = re.compile(
    r"(?<!\s)\s*\{:? *((?:(?:[#.][\w:.-]+|[\w-]+=(?:\"[^\"]*\"|[^\s\"{}]+))(?: +|(?=\})))+)\}$"
)
_MAX_REPAIR_ROUNDS = 5

_SWALLOWED_FENCE = Text(
    "This code block is not closed before the next one opens, at line {line}.",
    "这个代码块在下一个代码块（第 {line} 行）开始之前没有闭合。",
)
_TOO_DEEP = Text("Blocks nest too deeply here; the innermost are left out.", "此处的块嵌套过深，最内层的内容已被略去。")


def read_blocks(streams: Streams, dialect: Dialect, problems: list[Problem]) -> dict[Lang, list[Block]]:
    """Either language may use a link reference or footnote that only the other defines."""
    markdown = parser(dialect)
    parsed = {lang: _parse(markdown, lines, problems) for lang, lines in streams.items()}
    blocks = {}
    for lang, (lines, tokens, env) in parsed.items():
        borrowed = parsed.get(other(lang), parsed[lang])[2]
        env["references"] = {**borrowed["references"], **env["references"]}
        env["footnotes"]["refs"] = {**dict.fromkeys(borrowed["footnotes"]["refs"], -1), **env["footnotes"]["refs"]}
        reader = InlineReader(markdown, env, problems)
        blocks[lang] = [_block(group, lines, lang, reader) for group in _top_level(tokens)]
    return blocks


def _parse(
    markdown: MarkdownIt, source: list[Line], problems: list[Problem]
) -> tuple[list[Line], list[Token], EnvType]:
    lines = [replace(line, text=expand_relref_definition(line.text)) if "]:" in line.text else line for line in source]
    # Spaces of other widths make a line look blank to its author, and Markdown would disagree.
    lines = [replace(line, text="") if line.text.isspace() and line.text.strip(" \t") else line for line in lines]
    for rounds_left in reversed(range(_MAX_REPAIR_ROUNDS)):
        env: EnvType = {"references": {}, "footnotes": {"refs": {}, "list": {}}}
        tokens: list[Token] = []
        markdown.block.parse("".join(f"{line.text}\n" for line in lines), markdown, env, tokens)
        if not rounds_left or not repair_lines(lines, tokens, problems):
            break
    return lines, tokens, env


def _top_level(tokens: list[Token]) -> Iterator[list[Token]]:
    """The tokens of each block. A set of tabs is one block, and so is an HTML element with Markdown inside."""
    groups: list[list[Token]] = []
    for token in tokens:
        if token.level == 0 and token.nesting >= 0:
            groups.append([])
        groups[-1].append(token)
    groups = [group for group in groups if group[0].type != "html_block" or strip_comments(group[0].content).strip()]
    index = 0
    unclosable: set[str] = set()
    while index < len(groups):
        end = index + 1
        if groups[index][0].type == "html_block":
            end = _element_end(groups, index, unclosable)
        while end < len(groups) and continues_container(groups[end - 1][0], groups[end][0]):
            end += 1
        yield [token for group in groups[index:end] for token in group]
        index = end


def continues_container(previous: Token, token: Token) -> bool:
    """Whether `token` opens another tab of the set that `previous` is in."""
    return all(one.type == "container_open" and re.match(r"===|/+ *tab\b", one.info) for one in (previous, token))


def _element_end(groups: list[list[Token]], start: int, unclosable: set[str]) -> int:
    stack: list[str] = []
    for index in range(start, len(groups)):
        if groups[index][0].type == "html_block":
            open_elements(groups[index][0].content, stack)
        if not stack:
            return index + 1
        if stack[0] in unclosable:
            break
    unclosable.add(stack[0])
    return start + 1


def _block(tokens: list[Token], stream: list[Line], side: Lang, reader: InlineReader) -> Block:
    start, end = min(t.map[0] for t in tokens if t.map), max(t.map[1] for t in tokens if t.map)
    lines = tuple(trimmed(stream[start:end]) or stream[start : start + 1])
    prose: list[Prose] = []
    listings: list[Listing] = []
    links: list[Link] = []
    tables: list[list[list[Prose]]] = []
    items: list[int] = []
    item_count = 0
    for index, token in enumerate(tokens):
        span = stream[token.map[0] : max(token.map[1], token.map[0] + 1)] if token.map else lines
        if token.type == "inline":
            parent = tokens[index - 1]
            if parent.type == "heading_open":
                _take_attributes(parent, token)
            prose.append(reader.read(token, span, items[-1] if items else None))
            links.extend(prose[-1].links)
            if parent.tag in ("th", "td"):
                tables[-1][-1].append(prose[-1])
        elif token.type in ("fence", "code_block"):
            listings.append(_listing(token, span, reader.problems))
            token.meta["listing"] = listings[-1]
        elif token.type == "html_block":
            token.meta["links"] = html_links(token.content, span)
            links.extend(token.meta["links"].values())
            if "formula" not in token.meta and (text := visible_text(token.content).rstrip()).strip():
                prose.append(Prose(text, span[0].file, span[0].number, span[0].lang))
        elif token.type == "table_open":
            tables.append([])
        elif token.type == "tr_open":
            tables[-1].append([])
        elif token.type == "list_item_open":
            items.append(item_count)
            item_count += 1
        elif token.type == "list_item_close":
            items.pop()
        for one in (token, *(token.children or ())):
            if "fault" in one.meta:
                reader.problems.append(Problem(span[0].file, span[0].number, "bad-formula", one.meta["fault"]))
        if token.nesting == 1 and token.level == NESTING - 1 and tokens[index + 1].nesting == -1:
            reader.problems.append(Problem(span[0].file, span[0].number, "unreadable-file", _TOO_DEEP))
    lang = side if any(line.lang == side and line.text.strip() for line in lines) else other(side)
    grids = tuple(Table(tuple(map(tuple, rows))) for rows in tables)
    return Block(_KINDS[tokens[0].type], lang, lines, tuple(prose), tuple(listings), grids, tuple(links), tuple(tokens))


def _take_attributes(heading: Token, inline: Token) -> None:
    """`## Title {#id .class}`, as mdBook, Hugo and MkDocs all allow."""
    if inline.content.endswith("}") and (match := _HEADING_ATTRIBUTES.search(inline.content)):
        inline.content = inline.content[: match.start()]
        for word in match[1].split():
            if word.startswith("#"):
                heading.meta["id"] = word[1:]
            elif word.startswith("."):
                heading.attrJoin("class", word[1:])


def _listing(token: Token, span: Sequence[Line], problems: list[Problem]) -> Listing:
    first, is_fence = span[0], token.type == "fence"
    texts = token.content.split("\n")[:-1]
    lines = tuple(
        Line(text, line.file, line.number, line.lang, line.unit)
        for text, line in zip(texts, span[is_fence:], strict=False)
    )
    if is_fence:
        reopened = re.compile(rf"{token.markup}[ ]?[A-Za-z][^`]*")
        if len(span) < len(texts) + 2 or not closes_fence(span[-1].text, token.markup):
            problems.append(Problem(first.file, first.number, "unclosed-fence", UNCLOSED_FENCE))
        elif inner := next((line for line in lines if reopened.fullmatch(line.text)), None):
            message = _SWALLOWED_FENCE.format(line=inner.number)
            problems.append(Problem(first.file, first.number, "unclosed-fence", message))
    return Listing(token.info.strip(), token.content, first.file, first.number, lines, is_fence)
