"""The status of a book whose Chinese is in a gettext catalogue, which holds the earlier English itself."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace

from covary import Text
from mkdocs_covary.documents.model import Book, Document, Message, Passage
from mkdocs_covary.documents.scripts import count_words
from mkdocs_covary.status.matching import alike
from mkdocs_covary.status.model import Change, PageStatus, Shares
from mkdocs_covary.status.pieces import Piece
from mkdocs_covary.status.words import words

CATALOGUE = Text("the catalogue's entries", "PO 文件中的条目")

_COMMENT_OR_STRING = re.compile(r'//.*(?:\n[ \t]*//.*)*|"(?:\\.|[^"\\])*"')
_EMPHASIS = re.compile(r"(?<![\w`])[*_]+(?=\w)|(?<=\w)[*_]+(?![\w`])")
_TARGET = re.compile(r"(?<=\])(?:\([^()]*\)|\[[^\[\]]*\])")


def catalogue_status(book: Book, documents: Sequence[Document]) -> Iterator[PageStatus]:
    """The catalogue need not have been merged with today's messages. Entries of no page come last, under its name."""
    used = {one.message for document in documents for one in document.passages}
    previous = {message.previous for message in book.catalogue if message.fuzzy}
    spare: dict[str | None, dict[Piece, Message]] = defaultdict(dict)
    homes = {_stem(document.sources["en"], document): document for document in documents}
    for message in book.catalogue:
        files = [reference.rpartition(":")[0] or reference for reference in message.references]
        is_label = any(file.endswith("SUMMARY.md") for file in files) or not (files or message.obsolete)
        if message in used or not message.translation.strip() or message.source in previous or is_label:
            continue
        home = next((homes[name] for file in files for name in _tails(file) if name in homes), None)
        if home is None or not _still_says(home, message):
            spare[home.path if home else None][_piece(message.source, message.file, message.line)] = message
    for document in documents:
        yield _page(document, spare[document.path], spare[None])
    if removed := tuple(Change("removed", one.file, one.line, one, None) for one in spare[None]):
        yield PageStatus(removed[0].file, removed[0].file, removed, Shares(stale=len(removed)), CATALOGUE)


def _stem(file: str, document: Document) -> str:
    return file.rpartition(f"{document.root}/")[2] if document.root else file


def _tails(file: str) -> Iterator[str]:
    parts = file.replace("\\", "/").split("/")
    return ("/".join(parts[start:]) for start in range(len(parts)))


def _piece(text: str, file: str, line: int) -> Piece:
    is_code = text.lstrip().startswith(("//", "/*", "```")) or _COMMENT_OR_STRING.fullmatch(text) is not None
    return Piece("code" if is_code else "text", text.strip() if is_code else " ".join(text.split()), file, line, line)


def _bare(text: str) -> str:
    return " ".join(word for word in words(_TARGET.sub("", text).replace("_", " ")) if word[0].isalnum())


def _still_says(document: Document, message: Message) -> bool:
    """An entry for code or HTML may be cut otherwise than we cut it."""
    is_prose = _piece(message.source, "", 0).kind == "text" and "<" not in message.source
    text = _bare("\n".join(line.text for line in document.texts["en"]))
    return not is_prose and f" {_bare(message.source)} " in f" {text} "


def _needs_translating(passage: Passage) -> bool:
    return count_words(passage.text) > passage.code


def _page(document: Document, own: dict[Piece, Message], homeless: dict[Piece, Message]) -> PageStatus:
    """Takes from `homeless` the entries that it has a use for."""
    gaps: dict[Piece, Message | None] = {}
    seen: set[Message] = set()
    translated = 0
    for passage in document.passages:
        message = passage.message
        if message and message.usable:
            translated += 1
        elif message not in seen and (_needs_translating(passage) or (message and message.fuzzy)):
            seen.update([message] if message else [])
            gaps[_piece(message.source if message else passage.text, passage.file, passage.line)] = message
    unknown = [one for one, message in gaps.items() if not (message and message.previous)]
    unknown += _unlisted_code(document) if own or homeless else ()
    edited = {new: old for old, new in alike([*own], unknown, 0.4)}
    edited |= {new: old for old, new in alike([*homeless], [one for one in unknown if one not in edited], 0.6)}
    changes = []
    for new in dict.fromkeys([*gaps, *edited]):
        message, old = gaps.get(new), edited.get(new)
        if old:
            (own if old in own else homeless).pop(old)
        place = message or old or new
        if message and message.fuzzy and message.translation.strip():
            old = _piece(message.previous, message.file, message.line) if message.previous else old
            changes.append(Change("fuzzy", place.file, place.line, old, new))
        elif old:
            changes.append(Change("changed", place.file, place.line, *_respelt(old, new)))
        else:
            changes.append(Change("untranslated", place.file, place.line, None, new))
    changes += (Change("removed", one.file, one.line, one, None) for one in own)
    missing = sum(change.is_missing for change in changes)
    shares = Shares(translated, len(changes) - missing, missing)
    return PageStatus(document.path, document.sources["en"], tuple(changes), shares, CATALOGUE)


def _respelt(old: Piece, new: Piece) -> tuple[Piece, Piece]:
    """A message spells links and emphasis otherwise than its page does, which is not the change to show."""
    was, now = (replace(one, text=_EMPHASIS.sub("", _TARGET.sub("", one.text))) for one in (old, new))
    return (old, new) if old.kind == "code" or was.key == now.key else (was, now)


def _unlisted_code(document: Document) -> Iterator[Piece]:
    """Comments and strings that have no entry. Only an entry for their earlier text shows that they need one."""
    listed = " ".join(_bare(passage.text) for passage in document.passages if passage.code)
    for listing in (listing for pair in document.pairs for block in pair.en for listing in block.listings):
        for found in _COMMENT_OR_STRING.finditer(listing.code):
            if _bare(found[0]) not in listed:
                yield _piece(found[0], listing.file, listing.line)
