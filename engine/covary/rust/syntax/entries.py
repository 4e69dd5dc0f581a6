"""The grammar that the lists of all built-in attributes share."""

from __future__ import annotations

from covary.rust.syntax.tokens import Token, split_at_commas, unwrapped


def is_entry_list(tokens: list[Token]) -> bool:
    """A built-in attribute's list holds literals, and paths alone, with `= literal`, or with a list of their own."""
    for part in map(unwrapped, split_at_commas(tokens)):
        end = next((index for index, token in enumerate(part) if token.kind in ("=", "(")), len(part))
        head, rest = unwrapped(part[:end]), part[end:]
        if _is_literal(part):
            continue
        if not is_path(head[1:] if head and head[0].kind == "::" else head):
            return False
        if rest and rest[0].kind == "=" and not _is_literal(rest[1:]):
            return False
        if rest and rest[0].kind == "(" and (rest[0].value != len(rest) - 1 or not is_entry_list(rest[1:-1])):
            return False
    return True


def _is_literal(tokens: list[Token]) -> bool:
    tokens = unwrapped(tokens)
    return len(tokens) == 1 and tokens[0].kind in ("literal", "true", "false")


def is_path(tokens: list[Token]) -> bool:
    return len(tokens) % 2 == 1 and all(token.kind == ("ident", "::")[index % 2] for index, token in enumerate(tokens))
