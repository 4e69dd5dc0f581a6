"""Formulas as MathML, which browsers draw with no script, font or request."""

import html
import re
from dataclasses import dataclass
from functools import partial
from typing import TYPE_CHECKING, Literal

from markdown_it import MarkdownIt
from markdown_it.rules_block import StateBlock
from markdown_it.rules_inline import StateInline
from markdown_it.token import Token

from covary.messages import Text
from mkdocs_covary.documents.limits import FORMULA_SIZE

if TYPE_CHECKING:
    from xml.etree.ElementTree import Element


@dataclass(frozen=True, slots=True)
class Notation:
    """MathJax reads the finished page, so its formulas are written with Markdown's escapes. Others read the source."""

    delimiters: Literal["mathjax", "tex"]
    macros: tuple[tuple[str, str], ...] = ()


_BODY = rf"(?:(?!\\\\\().){{1,{FORMULA_SIZE}}}?"
_DOLLARS = rf"\$\$(?P<dollars>{_BODY})\$\$"
_FORMULA = {
    "mathjax": re.compile(rf"{_DOLLARS}|\\\\\[(?P<display>{_BODY})\\\\\]|\\\\\((?P<inline>{_BODY})\\\\\)", re.DOTALL),
    "tex": re.compile(
        rf"{_DOLLARS}|\\\\?\[(?P<display>{_BODY})\\\\?\]|\\\\?\((?P<inline>{_BODY})\\\\?\)"
        r"|\$(?![\s$])(?P<single>(?:\\.|[^\\$`])+)(?<!\s)\$(?!\d)",
        re.DOTALL,
    ),
}
_ESCAPE = re.compile(r"\\([!-/:-@\[-`{-~])")
# What KaTeX and MathJax know besides LaTeX.
_SHORTHANDS = {
    **{f"\\{name}": f"\\mathbb{{{name}}}" for name in "NZR"},
    "\\larr": "\\leftarrow",
    "\\rarr": "\\rightarrow",
    "\\harr": "\\leftrightarrow",
    "\\infin": "\\infty",
    "\\lArr": "\\Leftarrow",
    "\\rArr": "\\Rightarrow",
    "\\hArr": "\\Leftrightarrow",
    "\\isin": "\\in",
}
_COMMAND = re.compile(r"\\[A-Za-z]+")

_INVALID = Text("This formula is not valid TeX, so it is shown as written.", "此公式不是有效的 TeX，已按原样显示。")
_UNKNOWN = Text(
    "The formula's `{name}` is not known, so it is shown as written.", "无法识别公式中的 `{name}`，已按原样显示。"
)


def maths_plugin(markdown: MarkdownIt, notation: Notation) -> None:
    markdown.inline.ruler.before("escape", "formula", partial(_inline, notation))
    markdown.block.ruler.before("table", "formula", partial(_block, notation))


def _inline(notation: Notation, state: StateInline, silent: bool) -> bool:
    match = _FORMULA[notation.delimiters].match(state.src, state.pos, state.posMax)
    if match is None:
        return False
    if not silent:
        alone = not state.src[: match.start()].rpartition("\n")[2].strip()
        display = match.lastgroup == "display" or (
            match.lastgroup == "dollars" and (alone or notation.delimiters == "mathjax")
        )
        _fill(state.push("html_inline", "", 0), match, notation, display)
    state.pos = match.end()
    return True


def _block(notation: Notation, state: StateBlock, start: int, limit: int, silent: bool) -> bool:
    """A formula on lines of its own, some of which Markdown would take for a list or a heading."""
    begin = state.bMarks[start] + state.tShift[start]
    if state.sCount[start] - state.blkIndent >= 4 or not state.src.startswith(("$$", "\\[", "\\\\["), begin):
        return False
    found = _FORMULA[notation.delimiters].match(state.src, begin, state.eMarks[limit - 1])
    end = start + found[0].count("\n") + 1 if found else start
    text = state.getLines(start, end, state.blkIndent, False).strip()
    match = _FORMULA[notation.delimiters].match(text)
    if match is None or match.end() < len(text) or "\n\n" in text:
        return False
    token = state.push("html_block", "", 0)
    token.map, state.line = [start, end], end
    _fill(token, match, notation, display=True)
    token.content = f'<div class="cv-formula">{token.content}</div>\n'
    return True


def _fill(token: Token, match: re.Match[str], notation: Notation, display: bool) -> None:
    from latex2mathml.converter import convert_to_element

    tex = match[match.lastgroup or 0].strip()
    if notation.delimiters == "mathjax" or match[0].startswith("\\\\"):
        tex = html.unescape(_ESCAPE.sub(r"\1", tex))
    token.meta["formula"] = tex
    try:
        root = convert_to_element(
            _expand(tex, _SHORTHANDS | dict(notation.macros)), display="block" if display else "inline"
        )
        unknown = next((one.text for one in root.iter("mi") if _COMMAND.fullmatch(one.text or "")), None)
        fault = _UNKNOWN.format(name=unknown) if unknown else None
        root.set("alttext", tex)
        token.content = _markup(root)
    except Exception:  # The library's errors have no common base.
        fault = _INVALID
    if fault:
        token.meta["fault"] = fault
        token.content = f"<code>{html.escape(tex)}</code>"


def _expand(tex: str, macros: dict[str, str]) -> str:
    """Raises `ValueError` for a macro that lacks an argument or never ends."""
    position = 0
    for _ in range(FORMULA_SIZE):
        use = next((one for one in _COMMAND.finditer(tex, position) if one[0] in macros), None)
        if use is None:
            return tex
        body, position, end = macros[use[0]], use.start(), use.end()
        arguments = []
        for _ in range(max(map(int, re.findall(r"#(\d)", body)), default=0)):
            start, end = end, _argument_end(tex, end)
            arguments.append(tex[start:end].strip())
        pieces = re.split(r"#([1-9])", body)
        pieces[1::2] = (arguments[int(number) - 1] for number in pieces[1::2])
        tex = f"{tex[:position]} {''.join(pieces)} {tex[end:]}"
        if len(tex) > 10 * FORMULA_SIZE:
            break
    raise ValueError(tex)


def _argument_end(tex: str, start: int) -> int:
    depth = 0
    for token in re.compile(r"\\[A-Za-z]+|\\.|\S").finditer(tex, start):
        depth += {"{": 1, "}": -1}.get(token[0], 0)
        if depth <= 0:
            return token.end()
    raise ValueError(tex)


def _markup(element: "Element") -> str:
    """The library writes symbols as character references, and leaves the `<` of `\\text{a < b}` bare."""
    attributes = "".join(f' {name}="{html.escape(html.unescape(value))}"' for name, value in element.items())
    text = html.escape(html.unescape(element.text or ""), quote=False)
    return f"<{element.tag}{attributes}>{text}{''.join(map(_markup, element))}</{element.tag}>"
