"""The form in which a catalogue holds the Chinese: the page is its English with each known passage replaced."""

import re
from bisect import bisect_right
from collections.abc import Iterator, Sequence
from dataclasses import replace

from markdown_it.token import Token
from markdown_it.utils import EnvType

from mkdocs_covary.documents.catalogues import Catalogue
from mkdocs_covary.documents.model import Line, Message, Passage
from mkdocs_covary.documents.repairs import CODE_SPAN
from mkdocs_covary.documents.syntax import Dialect, parser
from mkdocs_covary.documents.units import Streams

# What a paragraph or heading has around its message: a task's box, an alert's kind, a heading's attributes.
_LEAD = re.compile(r"\[[ xX]\] |\[![A-Za-z]+\]\s*")
_ATTRIBUTES = re.compile(r" \{ ?[#.][^{}]*\}$")
_TAG = re.compile(rf"{CODE_SPAN.pattern}|(?P<tag><!--.*?-->|</?[A-Za-z][\w-]*(?:\s[^<>]*)?/?>)", re.DOTALL)
_LABEL = re.compile(r"\[(.+)(\]\([^()]*\))")
_SKIP = re.compile(r"<!--+\s*(?:mdbook-xgettext|i18n)\s*:\s*skip(-start|-end)?\s*-->")
_STRING = r'''"(?:\\.|[^"\\])*"'''
_SLASHED = re.compile(rf"""//[^\n]*\n?|/\*|\b[bc]?r(#*)".*?"\1|(?:\b[bc])?{_STRING}|b?'(?:\\.[^'\n]*|[^'\\])'""", re.S)
_HASHED = re.compile(rf"""(?<!\S)#[^\n]*\n?|<!--.*?-->|{_STRING}|(?<!\w)'[^'\n]*'""", re.S)
_HASH_LANGUAGES = re.compile(r"(ba|z)?sh|shell|console|py(thon)?|toml|ya?ml|make(file)?|ruby|perl|html|xml")

# A stretch of a text, and the entry that replaces it.
_Edit = tuple[int, int, Message]


def read_gettext(
    lines: Sequence[Line], catalogue: Catalogue, dialect: Dialect, is_contents: bool = False
) -> tuple[Streams, tuple[Passage, ...]]:
    """Each top-level block is a unit. What has no translation stays English, line for line."""
    markdown = parser(dialect)
    env: EnvType = {}
    tokens: list[Token] = []
    markdown.block.parse("".join(f"{line.text}\n" for line in lines), markdown, env, tokens)
    starts = [token.map[0] for token in tokens if token.map and token.level == 0]
    en = [Line(line.text, line.file, line.number, "en", bisect_right(starts, n)) for n, line in enumerate(lines)]
    translator = _Translator(en, catalogue, env, is_contents)
    zh: list[Line] = []
    done = 0
    for start, end, translated in translator.replacements(tokens):
        zh += (*en[done:start], *translated)
        done = end
    return {"en": en, "zh": zh + en[done:]}, tuple(translator.passages)


class _Translator:
    def __init__(self, lines: list[Line], catalogue: Catalogue, env: EnvType, is_contents: bool) -> None:
        self.passages: list[Passage] = []
        self._lines, self._catalogue, self._env, self._is_contents = lines, catalogue, env, is_contents

    def replacements(self, tokens: Sequence[Token]) -> Iterator[tuple[int, int, list[Line]]]:
        skip_next = skip_all = False
        for index, token in enumerate(tokens):
            is_leaf = token.type in ("inline", "fence", "code_block", "html_block", "tr_open")
            if not token.map or not is_leaf or tokens[index - 1].type in ("th_open", "td_open"):
                continue
            if token.type == "html_block" and (skip := _SKIP.search(token.content)):
                skip_next, skip_all = not skip[1], skip[1] == "-start" or (skip_all and not skip[1])
                continue
            if skip_next or skip_all:
                skip_next = False
                continue
            start, end = token.map[0], max(token.map[1], token.map[0] + 1)
            if token.type == "tr_open":
                close = next(n for n in range(index, len(tokens)) if tokens[n].type == "tr_close")
                translated = self._row([one.content for one in tokens[index:close] if one.type == "inline"], start)
            elif token.type == "inline":
                translated = self._inline(token.content, start, tokens[index - 1].markup.startswith("#"))
            else:
                start += token.type == "fence"
                content = token.content.removesuffix("\n")
                end = start + content.count("\n") + 1
                edits = self._html(content, start) if token.type == "html_block" else self._code(token, start)
                translated = self._apply(content, edits, start)
            if translated:
                yield start, end, translated

    def _note(self, text: str, index: int, message: Message | None, code: bool = False) -> Message | None:
        """The entry, if it can be used."""
        line = self._lines[min(index, len(self._lines) - 1)]
        self.passages.append(Passage(text, line.file, line.number, message, code))
        return message if message and message.usable else None

    def _prose(self, content: str, index: int) -> list[_Edit]:
        start = lead.end() if (lead := _LEAD.match(content)) else 0
        text = _ATTRIBUTES.sub("", content[start:])
        labels = _LABEL.finditer(text) if self._is_contents else ()
        pieces = [(label.span(1), self._catalogue.label(label[1])) for label in labels]
        pieces = pieces or [((0, len(text)), self._catalogue.prose(text, self._env))]
        # Older catalogues end a message at each HTML tag.
        if pieces[0][1] is None and "<" in text:
            parts = [(span, self._catalogue.prose(text[slice(*span)], self._env)) for span in _between_tags(text)]
            pieces = parts if not parts or any(message for _, message in parts) else pieces
        edits = []
        for (first, last), found in pieces:
            if first < last and (message := self._note(text[first:last], index + text.count("\n", 0, first), found)):
                edits.append((start + first, start + last, message))
        return edits

    def _inline(self, content: str, start: int, is_heading: bool) -> list[Line]:
        edits = self._prose(content, start)
        if not edits:
            return []
        text = _edited(content, edits)
        first = self._lines[start].text
        opening = content.partition("\n")[0].strip()
        margin = first[: max(first.rfind(opening), 0)]
        texts = [" ".join(text.split())] if is_heading else text.split("\n")
        margins = [margin, *[re.sub(r"[^\s>]", " ", margin)] * len(texts)]
        return [_chinese(one + new, edits[0][2], self._lines[start]) for one, new in zip(margins, texts, strict=False)]

    def _row(self, cells: list[str], index: int) -> list[Line]:
        edits = [self._prose(cell, index) for cell in cells]
        if not any(edits):
            return []
        line = self._lines[index]
        texts = [re.sub(r"\\?\|", r"\\|", _edited(*one).replace("\n", " ")) for one in zip(cells, edits, strict=True)]
        margin = line.text[: len(line.text) - len(line.text.lstrip(" \t>"))]
        return [_chinese(f"{margin}| {' | '.join(texts)} |", next(filter(None, edits))[0][2], line)]

    def _html(self, content: str, index: int) -> list[_Edit]:
        """Older catalogues have no entry for HTML, so a missing one says nothing."""
        found = self._catalogue.verbatim(content)
        return [(0, len(content), message)] if found and (message := self._note(content, index, found)) else []

    def _code(self, token: Token, index: int) -> list[_Edit]:
        """A block is one message in older catalogues and unknown languages. Else its comments and strings are."""
        code = token.content.removesuffix("\n")
        if found := self._catalogue.verbatim(f"```{token.info}\n{code}\n```"):
            message = self._note(code, index, found, code=True)
            inside = message and re.fullmatch(r"\s*`{3,}.*\n((?s:.*))\n *`{3,}\s*", message.translation)
            return [(0, len(code), replace(message, translation=inside[1]))] if message and inside else []
        edits = []
        for run in _comments_and_strings(code, re.split(r"[\s,]", token.info.strip())[0]):
            whole = [(run[0][0], run[-1][1])]
            spans = whole if self._catalogue.verbatim(code[slice(*whole[0])]) else run
            for start, end in spans:
                text = code[start:end].rstrip()
                found = self._catalogue.verbatim(text)
                if found and (message := self._note(text, index + code.count("\n", 0, start), found, code=True)):
                    edits.append((start, start + len(text), message))
        return edits

    def _apply(self, content: str, edits: list[_Edit], index: int) -> list[Line]:
        """For code and HTML, in which lines that no edit touches keep their own file and number."""
        edits = [edit for edit in edits if edit[2].translation.strip() != content[edit[0] : edit[1]].strip()]
        if not edits:
            return []
        sources = self._lines[index : index + content.count("\n") + 1]
        texts = content.split("\n")
        filled = max(range(len(texts)), key=lambda n: len(texts[n].strip()))
        margin = sources[filled].text[: max(len(sources[filled].text) - len(texts[filled]), 0)]
        margin = re.sub(r"[^\s>]", " ", margin)
        groups: list[tuple[int, int, list[_Edit]]] = []
        for edit in edits:
            first, last = content.count("\n", 0, edit[0]), content.count("\n", 0, edit[1])
            if groups and groups[-1][1] == first:
                first, _, earlier = groups.pop()
                groups.append((first, last, [*earlier, edit]))
            else:
                groups.append((first, last, [edit]))
        lines = list(sources)
        for first, last, group in reversed(groups):
            offset = sum(len(text) + 1 for text in texts[:first])
            new = _edited("\n".join(texts[first : last + 1]), [(a - offset, b - offset, one) for a, b, one in group])
            lines[first : last + 1] = [_chinese(margin + text, group[0][2], sources[first]) for text in new.split("\n")]
        return lines


def _chinese(text: str, message: Message, source: Line) -> Line:
    return Line(text, message.file, message.translation_line, "zh", source.unit)


def _edited(text: str, edits: Sequence[_Edit]) -> str:
    for start, end, message in reversed(edits):
        text = text[:start] + message.translation.strip() + text[end:]
    return text


def _between_tags(text: str) -> Iterator[tuple[int, int]]:
    start = 0
    for end, after in (*(match.span() for match in _TAG.finditer(text) if match["tag"]), (len(text), 0)):
        piece = text[start:end]
        if piece.strip():
            yield end - len(piece.lstrip()), start + len(piece.rstrip())
        start = after


def _comments_and_strings(code: str, language: str) -> list[list[tuple[int, int]]]:
    """In runs that only spaces and tabs divide. A line's comment takes its line end, so several make a run."""
    pattern = _HASHED if _HASH_LANGUAGES.fullmatch(language.lower()) else _SLASHED
    runs: list[list[tuple[int, int]]] = []
    end = 0
    while match := pattern.search(code, end):
        if not runs or code[end : match.start()].strip(" \t"):
            runs.append([])
        end = _block_comment_end(code, match.start()) if match[0] == "/*" else match.end()
        runs[-1].append((match.start(), end))
    return runs


def _block_comment_end(code: str, start: int) -> int:
    depth = 0
    for mark in re.compile(r"/\*|\*/").finditer(code, start):
        depth += 1 if mark[0] == "/*" else -1
        if not depth:
            return mark.end()
    return len(code)
