"""Tokens as the compiler prints them, which a running program can show."""

from __future__ import annotations

from covary.rust.syntax.ast import Approximate
from covary.rust.syntax.tokens import ANY_KEYWORD, Token

_NOT_PUNCTUATION = frozenset(("ident", "literal", "lifetime", "doc", *"()[]{}", *ANY_KEYWORD))
_LINE_WIDTH = 78


def stringify(tokens: list[Token]) -> str:
    """The result is `Approximate` where the compiler breaks a long line, or spaces a macro's own tokens afresh."""
    pieces, is_sure, is_padded = [], True, []
    for before, token in zip([None, *tokens], tokens, strict=False):
        if before is not None:
            is_spaced = _is_spaced(before, token)
            if before.kind == "{":
                is_padded.append(is_spaced and token.kind != "}")
            is_spaced = is_padded.pop() if token.kind == "}" else is_spaced
            pieces.append(" " if is_spaced else "")
            is_sure &= is_spaced is not None
        text = stringify(token.value) if isinstance(token.value, list) else token.text
        pieces.append(f"r#{text}" if token.kind == "ident" and token.value else text)
        is_sure &= type(text) is str and token.kind not in ("doc", "$item", "$stmt", "$crate")
    text = "".join(pieces)
    return text if is_sure and len(text) <= _LINE_WIDTH else Approximate(text)


def _is_punctuation(token: Token) -> bool:
    return token.kind not in _NOT_PUNCTUATION and not isinstance(token.value, list)


def _is_spaced(before: Token, token: Token) -> bool | None:
    """A gap in the source is kept, except where one would never be written."""
    if (
        before.kind in ("(", "[")
        or token.kind in (")", "]")
        or (before.kind == "." and not _is_punctuation(token))
        or (token.kind in (",", ";", ".") and not _is_punctuation(before))
        or (before.kind, token.kind) in (("#", "["), ("$", "ident"))
    ):
        return False
    is_written_together = before.span[2:] == token.span[:2] and not (before.mark or token.mark)
    if before.kind in ("ident", "fn", "Self", "pub") and token.kind == "(":
        return None if before.site and not token.site else False
    if is_written_together and not isinstance(before.value, list) and not isinstance(token.value, list):
        return False
    return None if (before.site or before.span)[2:] == (token.site or token.span)[:2] else True
