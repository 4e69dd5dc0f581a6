"""A gettext catalogue as mdbook-i18n-helpers writes it, and the entry for a piece of English."""

import hashlib
import re
from collections.abc import Iterable, Sequence
from functools import cached_property, lru_cache

from markdown_it import MarkdownIt
from markdown_it.token import Token
from markdown_it.utils import EnvType

from covary.messages import Text
from mkdocs_covary.documents.decoding import decode_lines
from mkdocs_covary.documents.model import Message, Problem

# In order of preference.
NAMES = ("zh-cn.po", "zh-hans.po", "zh-hans-cn.po", "zh.po", "zh-sg.po", "cn.po", "zh-tw.po", "zh-hant.po")

_MARKDOWN = MarkdownIt("commonmark").enable("strikethrough")
_MARKUP = re.compile(r"[*_`\[\\&<~]")
# polib would end a line at these.
_ODD_BREAK = re.compile("[\x0b\x0c\x85\u2028\u2029]")

_INVALID = Text(
    "This is not valid in a catalogue{cause}, so none of its translations is used.",
    "此处不符合 PO 文件的语法{cause}，因此其中的译文均未使用。",
)


class Catalogue:
    def __init__(self, file: str, messages: Sequence[Message], digest: bytes) -> None:
        self.file, self.digest = file, digest
        self.messages = tuple(messages)
        # Where entries differ only in spelling, the last of these wins.
        self._ranked = sorted(messages, key=lambda message: (not message.obsolete, message.usable))
        self._verbatim = {_lines(message.source): message for message in self._ranked}

    def verbatim(self, text: str) -> Message | None:
        """For code and HTML. Only indentation may differ."""
        return self._verbatim.get(_lines(text))

    def prose(self, markdown: str, env: EnvType) -> Message | None:
        """Messages are Markdown written out anew: unwrapped, with `_` for emphasis and every link inline.

        So they are compared by what they parse to. `env` holds the page's link references.
        """
        found = self.verbatim(" ".join(markdown.split()))
        return found if found and not found.obsolete else self._by_meaning.get(_meaning(markdown, env))

    def label(self, markdown: str) -> Message | None:
        """For a chapter's name in the contents, which older catalogues hold with its markup and newer ones without."""
        found = self.prose(markdown, {})
        if found and found.usable:
            return found
        return self.prose(re.sub(r"[`*]", "", markdown).replace("<", "\\<"), {}) or found

    def finds_as(self, other: "Catalogue", found: Iterable[Message | None]) -> bool:
        """Whether the look-ups that gave `found` in the other catalogue give the same in this one."""
        return self._keys == other._keys and all(message in self._all for message in found if message)

    @cached_property
    def _keys(self) -> int:
        return hash(tuple((message.source, message.obsolete) for message in self.messages))

    @cached_property
    def _all(self) -> frozenset[Message]:
        return frozenset(self.messages)

    @cached_property
    def _by_meaning(self) -> dict[str, Message]:
        prose = (message for message in self._ranked if not message.source.endswith("\n"))
        return {_own_meaning(message.source): message for message in prose}


def read_catalogue(data: bytes, file: str, problems: list[Problem]) -> Catalogue | None:
    import polib

    lines = decode_lines(data, file, problems)
    if lines is None:
        return None
    texts = [_ODD_BREAK.sub(" ", line.text) for line in lines]
    try:
        entries = polib.pofile("\n".join(texts) + "\n\n", encoding="utf-8")
    except (OSError, ValueError) as error:
        place = re.search(r"\(line (\d+)\)(?:: (.*))?", str(error))
        cause = Text(f" ({place[2]})", f"（{place[2]}）") if place and place[2] else ""
        problems.append(Problem(file, int(place[1]) if place else 1, "bad-catalogue", _INVALID.format(cause=cause)))
        return None

    def line_of(keyword: str, start: int) -> int:
        numbers = range(max(start, 1), len(texts) + 1)
        return next((n for n in numbers if texts[n - 1].lstrip().removeprefix("#~ ").startswith(keyword)), start)

    messages = []
    for entry in entries:
        line = line_of("msgid", entry.linenum or 1)
        references = tuple(":".join(filter(None, map(str, place))) for place in entry.occurrences)
        state = "fuzzy" in entry.flags, bool(entry.obsolete), entry.previous_msgid
        messages.append(Message(entry.msgid, entry.msgstr, file, line, line_of("msgstr", line), *state, references))
    return Catalogue(file, messages, hashlib.sha256(ascii(file).encode() + data).digest())


def _lines(text: str) -> str:
    return "\n".join(line.strip() for line in text.strip().split("\n"))


@lru_cache(maxsize=1 << 15)
def _own_meaning(message: str) -> str:
    return _meaning(message, {})


def _meaning(markdown: str, env: EnvType) -> str:
    if _MARKUP.search(markdown):
        markdown = _spelling(_MARKDOWN.inline.parse(markdown, _MARKDOWN, env, []))
    return " ".join(markdown.split())


def _spelling(tokens: Iterable[Token]) -> str:
    parts = []
    for token in tokens:
        if token.type in ("text", "text_special", "html_inline"):
            parts.append(token.content)
        elif token.type.endswith("break"):
            parts.append(" ")
        else:
            inside = _spelling(token.children or ()) if token.type == "image" else token.content
            parts.append(f"\0{token.type}{token.attrs.get('href') or token.attrs.get('src') or ''}\0{inside}\0")
    return "".join(parts)
