"""Finding a field, and who may see it."""

from __future__ import annotations

from typing import TYPE_CHECKING

from covary.rust import library
from covary.rust.wording import infer as say

if TYPE_CHECKING:
    from covary.report import Span
    from covary.rust.infer.state import Inference
    from covary.rust.syntax.defs import Def
    from covary.rust.wording.message import Message


def field_named(variant: Def, name: str) -> Def | None:
    for field in variant.members:
        if field.name == name and field.kind == "field":
            return field
    return None


def has_hidden_fields(variant: Def) -> bool:
    """Whether the library keeps some of the fields to itself."""
    return not variant.is_local and variant.kind != "variant" and bool(library.facts(variant).private_fields)


def is_non_exhaustive(variant: Def) -> bool:
    return not variant.is_local and variant.attribute("non_exhaustive") is not None


def check_visible(fx: Inference, field: Def, scope: Def | None, span: Span) -> None:
    """For a field named in a struct literal or pattern."""
    if not field.is_visible_from(scope or fx.owner):
        report_private(fx, span, say.PRIVATE_FIELD_NAMED, field)


def report_private(fx: Inference, span: Span, message: Message, field: Def) -> None:
    assert field.parent is not None
    fx.error(span, message, name=field.name, owner=field.parent.name)
