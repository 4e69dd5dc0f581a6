"""The form in which the English stands in HTML comments, each followed by its Chinese."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

from covary.messages import Text
from mkdocs_covary.documents.front_matter import split_title
from mkdocs_covary.documents.model import Line, Problem
from mkdocs_covary.documents.scripts import count_words, has_han, language_of
from mkdocs_covary.documents.units import (
    Streams,
    Unit,
    closes_fence,
    fenced,
    is_delimiter_row,
    lone_unit,
    open_fence,
    opens_fence,
    trimmed,
    weave,
)

UNCLOSED_COMMENT = Text("This comment has no closing `-->`.", "这条注释缺少结尾的 `-->`。")
UNCLOSED_FENCE = Text("This code block has no closing fence.", "这个代码块缺少结束标记。")

# Comments for tools and for the translators themselves, which are nobody's source text.
_REMARK = re.compile(
    r"\s*(?:(?:TODO|FIXME|XXX|HACK)\b|(?i:ignore|no_run|todo|note to self|reviewers?|translat\w+|source|commit):"
    r"|(?i:more|toc|tocstop|/toc|truncate|ignore|omit in toc)\s*$"
    r"|(?i:markdownlint|prettier|cspell|vale|textlint|lint)[ :-]|[a-z-]+(?::\S+)?\s*$)"
)
# The original's front matter, kept in a comment.
_FRONT_MATTER = re.compile(r"\s*(?:---\s*)?(?:[a-z_]+:.*\n(?:[ -].*\n)*)*title:")
_ITEM = re.compile(r"\s*(?:[-*+]|\d+[.)])(?:\s|`)")
_HEADING = re.compile(r" {0,3}#{1,6}(?:\s|[^\x00-\x7f])")


@dataclass(slots=True)
class _Run:
    """Adjacent lines of one sort. `attached` says that no blank line comes before them."""

    lines: list[Line]
    commented: bool
    attached: bool
    code: bool = False

    @property
    def text(self) -> str:
        return "\n".join(line.text for line in self.lines)

    @property
    def chinese(self) -> bool:
        return not self.commented and not self.code and has_han(self.text)


def has_comment_pairs(lines: Sequence[Line], is_translation: bool) -> bool:
    """Whether English comments come before a good part of the Chinese. A stray comment does not make the form.

    `is_translation` says that the page is known to be one, although it may have no Chinese yet.
    """
    if not any("<!--" in line.text for line in lines):
        return False
    runs = _runs(lines, [])
    pairs = sum(first.commented and second.chinese for first, second in pairwise(runs))
    chinese = sum(run.chinese for run in runs)
    visible = "\n".join(run.text for run in runs if not run.commented and not run.code)
    if not chinese:
        # The translator has commented the page out and not yet begun.
        commented = "\n".join(run.text for run in runs if run.commented)
        return is_translation and count_words(commented) > 10 + 3 * count_words(visible)
    return pairs >= 3 or pairs * 3 >= chinese


def read_comments(lines: Sequence[Line], problems: list[Problem]) -> Streams:
    return weave(_units(_runs(lines, problems)))


def _runs(lines: Sequence[Line], problems: list[Problem]) -> list[_Run]:
    runs: list[_Run] = []
    attached = False
    opener = None
    for group, commented in _split_comments(lines, problems):
        text = group[0].text
        last = runs[-1] if runs and attached else None
        if opener and not commented:
            runs[-1].lines.extend(group)
            opener = None if closes_fence(text, opener) else opener
        elif not commented and not text.strip():
            attached = False
            continue
        elif not commented and (opener := opens_fence(text)):
            runs.append(_Run(group, False, attached, code=True))
        elif last and not last.code and last.commented == commented and (commented or not _starts_anew(last, text)):
            last.lines.extend(group)
        else:
            runs.append(_Run(group, commented, attached))
        attached = True
    return [run for run in runs if trimmed(run.lines)]


def _starts_anew(run: _Run, text: str) -> bool:
    """Whether a visible line begins another block although no blank line says so."""
    if _HEADING.match(text) or _HEADING.match(run.lines[-1].text):
        return True
    return _ITEM.match(text) is not None and not _ITEM.match(run.lines[0].text) and not has_han(text)


def _split_comments(lines: Sequence[Line], problems: list[Problem]) -> Iterator[tuple[list[Line], bool]]:
    """Each visible line, and each comment that begins a line, without its delimiters."""
    index = 0
    while index < len(lines):
        line = lines[index]
        if opener := opens_fence(line.text):
            end, closed = _fence_end(lines, index, opener)
            yield from (([code], False) for code in lines[index:end])
            if not closed:
                problems.append(Problem(line.file, line.number, "unclosed-fence", UNCLOSED_FENCE, repaired=True))
                yield (
                    [replace(lines[end - 1], text=re.sub(r"[^\s>]", " ", line.text.partition(opener)[0]) + opener)],
                    False,
                )
            index = end
            continue
        if not line.text.lstrip().startswith("<!--"):
            index += 1
            yield [line], False
            continue
        end, closed = _comment_end(lines, index)
        if not closed:
            problems.append(Problem(line.file, line.number, "unclosed-comment", UNCLOSED_COMMENT, repaired=True))
        body = [replace(line, text=re.sub(r"<!--+ ?", "", line.text, count=1)), *lines[index + 1 : end + 1]]
        rest = ""
        if closed:
            text = body[-1].text.rstrip()
            whole = text.endswith("-->") and "<!--" not in text
            text, _, rest = text.rpartition("-->") if whole else text.partition("-->")
            body[-1] = replace(body[-1], text=text.rstrip())
        comment = "\n".join(one.text for one, code in zip(body, fenced(body), strict=True) if not code)
        if not _REMARK.match(comment) and not _FRONT_MATTER.match(comment) and language_of(comment) == "en":
            yield list(trimmed(body)) or body[:1], True
        if rest.strip():
            yield [replace(lines[end], text=rest.lstrip())], False
        index = end + 1


def _fence_end(lines: Sequence[Line], start: int, opener: str) -> tuple[int, bool]:
    """The line after a code block. One that runs into the next block, or ends inside a comment, lost its closing fence.

    It then ends before the first comment in it.
    """
    first_comment, in_comment = None, False
    for index in range(start + 1, len(lines)):
        text = lines[index].text
        closes = closes_fence(text, opener)
        if first_comment and (in_comment if closes else opens_fence(text) == opener):
            break
        if closes:
            return index + 1, True
        if text.startswith("<!--"):
            first_comment, in_comment = first_comment or index, True
        in_comment = in_comment and "-->" not in text
    if first_comment is None:
        return len(lines), True
    return start + len(trimmed(lines[start:first_comment])), False


def _comment_end(lines: Sequence[Line], start: int) -> tuple[int, bool]:
    """The comment's last line, and whether it closes there. An unclosed one ends where the Chinese or a gap begins."""
    for index in range(start, len(lines)):
        text = lines[index].text
        if index > start and text.lstrip().startswith("<!--"):
            break
        if "-->" in (text.partition("<!--")[2] if index == start else text):
            return index, True
    end = start
    while end + 1 < len(lines) and (text := lines[end + 1].text).strip() and not has_han(text) and "<!--" not in text:
        end += 1
    if end > start and opens_fence(lines[end].text) and open_fence(lines[start + 1 : end + 1], None):
        end -= 1
    return end, False


def _units(runs: list[_Run]) -> Iterator[Unit]:
    index = 0
    while index < len(runs):
        start = index
        while index < len(runs) and runs[index].commented:
            index += 1
        comments, first_visible = runs[start:index], index
        if not comments:
            run = runs[index]
            yield _uncommented(run)
            index += 1
            continue
        wanted = sum(_count_blocks(comment.lines) for comment in comments)
        while index < len(runs) and wanted > 0 and _translates(runs[index], comments[-1], index == first_visible):
            wanted -= 1
            index += 1
        yield from _pair_up(comments, runs[first_visible:index])


def _uncommented(run: _Run) -> Unit:
    """A heading such as `## 枚举（Enumerations）` carries its own English."""
    first = run.lines[0]
    marks, _, title = first.text.strip().partition(" ")
    if run.chinese and _HEADING.match(first.text) and len(titles := split_title(title)) == 2:
        return Unit([replace(first, text=f"{marks} {titles['en']}")], run.lines, run.attached)
    return lone_unit(run.lines, run.attached)


def _translates(run: _Run, comment: _Run, first: bool) -> bool:
    if run.commented:
        return False
    if run.code:
        return any(fenced(comment.lines))
    source, text = comment.lines[0].text, run.lines[0].text
    if first and _count_blocks(comment.lines) == 1 and bool(_HEADING.match(source)) != bool(_HEADING.match(text)):
        return run.chinese and run.attached and not _HEADING.match(text)
    return run.chinese or (first and run.attached and bool(_ITEM.match(source)) == bool(_ITEM.match(text)))


def _count_blocks(lines: Sequence[Line]) -> int:
    count, fresh, in_code = 0, True, False
    for line, code in zip(lines, fenced(lines), strict=True):
        heading = not code and _HEADING.match(line.text) is not None
        if line.text.strip() and (fresh or heading or code != in_code):
            count += 1
        fresh, in_code = not code and (heading or not line.text.strip()), code
    return count


def _pair_up(comments: list[_Run], visible: list[_Run]) -> Iterator[Unit]:
    """The translation belongs to the last comments, as many as it has blocks for. Those before have none."""
    first, blocks = len(comments), 0
    while first and blocks < len(visible):
        first -= 1
        blocks += _count_blocks(comments[first].lines)
    for comment in comments[:first]:
        yield Unit(comment.lines, (), _continues(comment))
    if not visible:
        return
    en, zh = _concatenate(comments[first:]), _concatenate(visible)
    joined = _continues(comments[first])
    if len(en) == 1 and len(zh) > 1 and is_delimiter_row(zh[1].text):
        # Only a table's header was translated. Its rows serve both languages.
        yield Unit(en, zh[:1], joined)
        yield lone_unit(zh[1:], joined=True)
    else:
        yield Unit(en, zh, joined)


def _continues(comment: _Run) -> bool:
    text = comment.lines[0].text
    return comment.attached and (_ITEM.match(text) is not None or text.lstrip().startswith(("|", ">")))


def _concatenate(runs: list[_Run]) -> list[Line]:
    lines: list[Line] = []
    for run in runs:
        if lines and not run.attached:
            lines.append(replace(lines[-1], text=""))
        lines.extend(run.lines)
    return lines
