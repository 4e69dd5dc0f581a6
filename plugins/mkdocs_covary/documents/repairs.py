"""Damaged markup: finding it, and mending it where there is only one thing the author can have meant."""

import re
import unicodedata
from collections.abc import Sequence
from dataclasses import replace

from markdown_it.token import Token

from covary.messages import Text
from mkdocs_covary.documents.comments import UNCLOSED_COMMENT
from mkdocs_covary.documents.model import Line, Problem
from mkdocs_covary.documents.scripts import HAN, has_han

CODE_SPAN = re.compile(r"(?<![`\\])(`+)(?!`)(.+?)(?<!`)\1(?!`)", re.DOTALL)

_BULLET = re.compile(rf"([ >]*)([*+-](?=[`\[{HAN}A-Za-z])|\d{{1,2}}\.(?=[`\[{HAN}]))")
_GOOD_ITEM = re.compile(r"[ >]*(?:[*+-]|\d+\.) ")
_HEADING = re.compile(rf"(#{{1,6}})(?=[{HAN}])")
# CommonMark takes such a line for HTML, and would leave its Markdown unread.
_COMMENT_THEN_PROSE = re.compile(r" *<!--(?:(?!-->).)*--> *[^\s<]")
_ABBREVIATION = re.compile(r"\*\[[^\]]+\] ?:")
_RUNS_INTO_PROSE = re.compile(rf"([ -~]*[!-~])([。，；][^`]*[{HAN}][^`]*)")
_DOUBLED_OPENER = re.compile(rf"` `(?=[!-_a-~]+`[{HAN}])")
_FULL_WIDTH = re.compile("[\uff01-\uff0f\uff1a-\uff20\uff3b-\uff40\uff5b-\uff5e]")
_PROSE_PUNCTUATION = "，；：！？（）～"

_NO_SPACE = Text("`{mark}` needs a space after it to begin {what}.", "`{mark}` 后面要有空格才能构成{what}。")
_LIST_ITEM = Text("a list item", "列表项")
_A_HEADING = Text("a heading", "标题")


def repair_lines(lines: list[Line], tokens: Sequence[Token], problems: list[Problem]) -> bool:
    """Mend `lines` in place, given how they parsed. True if they must be parsed again."""
    known, uncovered = len(problems), False
    for index, token in enumerate(tokens):
        if token.map and token.type == "paragraph_open":
            in_list = index > 0 and tokens[index - 1].type == "list_item_open"
            _space_markers(lines, range(*token.map), in_list, problems)
        elif token.map and token.type == "html_block" and _is_unclosed_comment(token.content):
            line = lines[token.map[0]]
            lines[token.map[0]] = replace(line, text=re.sub(r"<!--+ ?", "", line.text))
            problems.append(Problem(line.file, line.number, "unclosed-comment", UNCLOSED_COMMENT))
        elif token.map and token.type == "html_block" and _COMMENT_THEN_PROSE.match(token.content):
            line = lines[token.map[0]]
            lines[token.map[0]] = replace(line, text=re.sub(r"<!--.*?--> *", "", line.text, count=1))
            uncovered = True
    return uncovered or len(problems) > known


def _is_unclosed_comment(html: str) -> bool:
    return html.lstrip().startswith("<!--") and "-->" not in html


def _space_markers(lines: list[Line], paragraph: range, in_list: bool, problems: list[Problem]) -> None:
    def mend(index: int, end: int, mark: str, what: Text) -> None:
        line = lines[index]
        lines[index] = replace(line, text=f"{line.text[:end]} {line.text[end:]}")
        problems.append(Problem(line.file, line.number, "missing-space", _NO_SPACE.format(mark=mark, what=what), True))

    bullets = {index: match for index in paragraph if (match := _spaceless_bullet(lines[index].text))}
    for index, match in bullets.items():
        if _is_certainly_bullet(lines, index, match, paragraph, len(bullets), in_list):
            mend(index, match.end(), match[2], _LIST_ITEM)
    if (
        len(paragraph) == 1
        and (heading := _HEADING.match(text := lines[paragraph[0]].text))
        and "#" not in text[heading.end() :]
    ):
        mend(paragraph[0], heading.end(), heading[1], _A_HEADING)


def _spaceless_bullet(text: str) -> re.Match[str] | None:
    match = _BULLET.match(text)
    emphasis = match and match[2] == "*" and _count_stars(text) % 2 == 0
    return None if emphasis or _ABBREVIATION.match(text) else match


def _count_stars(text: str) -> int:
    return CODE_SPAN.sub("", text).replace("\\*", "").count("*")


def _is_certainly_bullet(
    lines: list[Line], index: int, match: re.Match[str], paragraph: range, alike: int, in_list: bool
) -> bool:
    """One such line may be wrapped prose (`-O2`, `*ptr`, emphasis over two lines). It takes company to be sure."""
    text = lines[index].text
    if not has_han(text) and text[match.end()] not in "`[":
        return False
    if alike > 1 and (alike > 2 or all(has_han(lines[n].text) for n in paragraph)):
        return True
    if (
        match[2] == "*"
        and sum(_count_stars(lines[n].text.lstrip("* ") if n != index else text) for n in paragraph) % 2 == 0
    ):
        return False
    if in_list and index != paragraph[0]:
        return lines[paragraph[0]].text.startswith(match[1] + (match[2] + " " if len(match[2]) == 1 else ""))
    followed = index + 1 < len(lines) and _GOOD_ITEM.match(lines[index + 1].text) is not None
    return followed or (index == paragraph[0] and has_han(text))


def close_backtick(content: str) -> tuple[str, int] | None:
    """Code that runs on into a Chinese sentence ends at the punctuation. Gives the new text and where the fault is."""
    if "`" not in content or "``" in content or "\\`" in content:
        return None
    marks = [match.start() for match in re.finditer("`", content)]
    for opening, closing in zip(marks[::2], [*marks[1::2], len(content)], strict=False):
        if match := _RUNS_INTO_PROSE.fullmatch(content, opening + 1, closing):
            rest = content[match.end(1) :]
            if len(marks) % 2 == 0:
                # An even count with one missing means that there is also one too many.
                rest, doubled = _DOUBLED_OPENER.subn("`", rest, count=1)
                if not doubled:
                    return None
            return f"{content[: match.end(1)]}`{rest}", opening
    return None


def narrow_punctuation(code: str) -> str:
    """`＆mut T` as `&mut T`. Code with Chinese, strings or comments in it, or that is only a comma, is left alone."""
    if not _FULL_WIDTH.search(code) or has_han(code) or '"' in code or "//" in code or re.search("'.'", code):
        return code
    if not code.strip(_PROSE_PUNCTUATION + " "):
        return code
    narrowed = _FULL_WIDTH.sub(lambda match: unicodedata.normalize("NFKC", match[0]), code)
    return narrowed if narrowed.isascii() else code
