"""The items that an example takes from the examples before it on its page."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

from covary.rust.snippets.outline import Piece, imports, outline, reveal, split
from covary.rust.syntax.tokens import Token, source_text


class _Item(NamedTuple):
    example: int
    text: str
    mentions: list[str]


def borrowed_items(pieces: Sequence[Piece], examples: Sequence[str], edition: str) -> str:
    """The latest definition of each name that `pieces` use and lack, of what those use in turn, and their impls."""
    outlines = [_outline_of(example, edition) for example in examples]
    own = dict(_definitions(pieces, len(examples)))
    offered = {name: item for number, found in enumerate(outlines) for name, item in _definitions(found, number)}
    offered = {name: item for name, item in offered.items() if name not in own and name != "main"}
    impls = _current_impls([*outlines, pieces], {**offered, **own})
    taken: dict[str, _Item] = {}
    texts: list[str] = []
    wanted = [name for piece in pieces for name in _mentions(piece.tokens)]
    while wanted:
        name = wanted.pop()
        if name in taken or name not in offered:
            continue
        item = taken[name] = offered[name]
        ready = [impl for subjects, impl in impls if name in subjects and taken.keys() >= subjects]
        for found in (item, *ready):
            texts.append(found.text)
            wanted += found.mentions
            # A trait or a glob is imported without being named again.
            wanted += [key for key, other in offered.items() if other.example == found.example and _is_import(other)]
    return "\n".join(texts)


# Each example on a page may call on all those before it.
@lru_cache(maxsize=512)
def _outline_of(example: str, edition: str) -> Sequence[Piece]:
    return outline(reveal(example), edition) or []


def _is_import(item: _Item) -> bool:
    return item.text.startswith("use ")


def _mentions(tokens: list[Token]) -> list[str]:
    """Leaves out fields and methods, and the later segments of paths."""
    names = [
        token.text for before, token in pairwise(tokens) if token.kind == "ident" and before.kind not in (".", "::")
    ]
    return [tokens[0].text, *names] if tokens else []


def _text(tokens: list[Token]) -> str:
    return source_text([token for token in tokens if token.kind != "doc"])


def _definitions(pieces: Sequence[Piece], example: int) -> Iterable[tuple[str, _Item]]:
    for piece in pieces:
        if piece.kind == "use":
            for name, path in imports(piece.tokens[piece.head + 1 : -1]):
                yield name, _Item(example, f"use {path};", path.replace(":", " ").split()[:1])
        elif piece.kind == "macro_rules" and piece.name:
            # Borrowed items follow the example, and only an exported macro is visible before its definition.
            text = "#[macro_export] " + _text(piece.tokens[piece.head :])
            yield piece.name, _Item(example, text, _mentions(piece.tokens))
        elif piece.name:
            yield piece.name, _Item(example, _text(piece.tokens), _mentions(piece.tokens))


def _current_impls(outlines: list[Sequence[Piece]], defined: dict[str, _Item]) -> list[tuple[set[str], _Item]]:
    """Earlier impls, each with the page's names in its header. What a later example writes again is left out."""
    found = []
    written: set[tuple[str, ...]] = set()
    for example, pieces in reversed(list(enumerate(outlines))):
        for piece in pieces:
            if piece.kind != "impl" or piece.tokens[-1].kind != "}":
                continue
            body = next(index for index, token in enumerate(piece.tokens) if token.kind == "{")
            header, members = piece.tokens[:body], split(piece.tokens[body + 1 : -1])
            subjects = {name for name in _mentions(header) if name in defined and not _is_import(defined[name])}
            if any(token.kind == "for" for token in header):
                keys = [tuple(token.text for token in header[piece.head :])] * max(len(members), 1)
            else:
                keys = [(*sorted(subjects), member.name or "") for member in members]
            kept = [
                token
                for key, member in zip(keys, members, strict=False)
                if key not in written
                for token in member.tokens
            ]
            if not written.issuperset(keys) and all(defined[name].example <= example for name in subjects):
                item = _Item(example, f"{_text(header)} {{ {_text(kept)} }}", _mentions(header + kept))
                found.append((subjects, item))
            written.update(keys)
    return [(subjects, item) for subjects, item in found if item.example < len(outlines) - 1]
