"""The commit of the original that a page, or a whole book, says it translates."""

import posixpath
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from urllib.parse import unquote

from mkdocs_covary.documents.decoding import decode_lines
from mkdocs_covary.documents.model import Line
from mkdocs_covary.documents.names import page_name
from mkdocs_covary.documents.units import fenced

_HASH = r"(?P<name>[0-9a-fA-F]{7,64})(?![0-9A-Za-z])"
_SOURCE = r"(?:source|original|upstream|origin|base|english|en|default[_-]?lang|translat\w+?|sync\w*?)"
_COMMIT = r"(?:commit(?:[ _-]?(?:id|hash|sha))?|rev(?:ision)?|sha|hash)"
_VALUE = r"""\s*[:=：]\s*["'`]?(?P<name>[^\s"'`]+?)["'`]?\s*(?:-->|#.*)?\s*$"""
# In front matter or a comment. Whatever follows the key is the pin, so that a bad one is reported and not passed over.
_KEYED = re.compile(rf"\s*(?:<!--)?\s*(?:{_SOURCE}[ _-]?{_COMMIT}|commit(?:[ _-]?(?:id|hash|sha))?){_VALUE}", re.I)
_STATED = re.compile(
    rf"(?:(?<![a-z])(?:{_COMMIT}|{_SOURCE}|from|based on)|提交|版本|基于|译自|原文|\.md ?@)[\s:=：@\"'`*\[(（]*{_HASH}"
    rf"|/(?:commits?|tree)/{_HASH.replace('name', 'linked')}",
    re.IGNORECASE,
)
_LINKED_FILE = re.compile(rf"/(?:blob|raw|src/commit)/{_HASH}/(?P<path>[^\s()<>#?\"']+\.(?i:md|markdown))")
_LINK = re.compile(r"\[[^\]]*\]\([^()]*\)|https?://\S+")
_PROVENANCE = re.compile(r"原文|译自|翻译|译文|同步|上游|translat|upstream|original", re.IGNORECASE)
_TRANSLATED_FROM = re.compile(r"(?:翻译|译文)(?:基于|依据|同步)|译自|[Tt]ranslated from")
_VERSION_FILE = re.compile(
    r"\.?(?:(?:upstream|source|original)[._-]?)?(?:version|commit|revision|upstream)(?:\.txt)?", re.IGNORECASE
)
_BARE = re.compile(r"\s*(?P<name>[0-9a-f]{7,64}|v?\d+(?:\.\d+)+\S*)\s*$")
_OPENING_PARAGRAPHS = 4
_LONGEST_ASIDE = 24


@dataclass(frozen=True, slots=True)
class Pin:
    """`path` is the original's file at that commit, if the pin links to it."""

    name: str
    file: str
    line: int
    path: str | None = None

    @property
    def is_hash(self) -> bool:
        return re.fullmatch(_HASH, self.name) is not None

    @property
    def revision(self) -> str:
        """A commit or a tag. A branch moves with the original, so it would never be behind."""
        return self.name if self.is_hash else f"refs/tags/{self.name}"


def read_lines(folder: Path, file: str) -> list[Line]:
    try:
        return decode_lines((folder / file).read_bytes(), file, []) or []
    except OSError:
        return []


def page_pin(lines: Sequence[Line]) -> Pin | None:
    """In the front matter, in a comment, or in a note at the page's start or end. Other commits are its subject."""
    rule = lines[0].text.strip() if lines else ""
    closing = (index for index in range(1, len(lines)) if lines[index].text.strip() == rule)
    matter = next(closing, 0) if rule in ("---", "+++") else 0
    paragraphs = 0
    last_gap = max((index for index, line in enumerate(lines[:-1]) if not line.text.strip()), default=0)
    in_comment = False
    for index, (line, is_code) in enumerate(zip(lines, fenced(lines), strict=True)):
        text = line.text
        if is_code or not text.strip():
            continue
        paragraphs += index > matter and not lines[index - 1].text.strip()
        hidden = index < matter or in_comment or text.lstrip().startswith("<!--")
        in_comment = hidden and index >= matter and "-->" not in text
        if hidden and (keyed := _KEYED.match(text)):
            return Pin(keyed["name"], line.file, line.number)
        at_an_end = paragraphs < _OPENING_PARAGRAPHS or index > last_gap
        if (hidden or at_an_end or _TRANSLATED_FROM.search(text)) and (pin := _stated_pin(line)):
            return pin
    return None


def _stated_pin(line: Line) -> Pin | None:
    """A line that speaks of the original, or that holds little but the commit or a link to the page's own file."""
    linked, stated = _LINKED_FILE.search(line.text), _STATED.search(line.text)
    if not linked and not stated:
        return None
    remark = _LINK.sub("", _STATED.sub("", line.text))
    is_note = sum(map(str.isalpha, remark)) <= _LONGEST_ASIDE and not remark.endswith(("。", "."))
    is_provenance = _PROVENANCE.search(line.text) is not None
    if linked:
        path = unquote(linked["path"])
        name = posixpath.basename(path)
        is_own = page_name(name).path == posixpath.basename(page_name(line.file).path) or f"{name}](" in line.text
        if (is_note and is_own) or (is_provenance and (is_note or is_own)):
            return Pin(linked["name"], line.file, line.number, path)
    if stated and (is_provenance or (is_note and stated["name"])):
        return Pin(stated["name"] or stated["linked"], line.file, line.number)
    return None


def speaks_for_the_book(pin: Pin) -> bool:
    """Whether a book's only pin is on a page that would state the version of the whole."""
    stem = posixpath.splitext(posixpath.basename(page_name(pin.file).path))[0].lower()
    return pin.path is None and stem in ("index", "intro", "introduction", "preface", "foreword", "about")


def version_pins(folder: Path, places: Sequence[str]) -> Iterator[Pin]:
    """From the version files in `places`, which are relative to `folder`. A file's first commit is its newest."""
    for place in places:
        for entry in sorted((folder / place).glob("*")):
            if _VERSION_FILE.fullmatch(entry.name) and entry.is_file():
                for line in read_lines(folder, posixpath.normpath(posixpath.join(place, entry.name))):
                    found = _STATED.search(line.text) or _KEYED.match(line.text) or _BARE.match(line.text)
                    if found and not line.text.startswith("#"):
                        yield Pin(found["name"] or found["linked"], line.file, line.number)
                        break
