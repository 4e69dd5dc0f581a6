"""A private type may not be used outside its module, even where no path names it."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

from covary.rust import typed
from covary.rust.checks.tree import parts, patterns_within
from covary.rust.infer import infer_body
from covary.rust.types.fold import awaited, walk
from covary.rust.types.ty import Adt, FnDef, Term, TraitPred
from covary.rust.wording import items as say

if TYPE_CHECKING:
    from covary.report import Span
    from covary.rust.syntax.defs import Def
    from covary.rust.types.context import Context


def check_types(cx: Context, private: list[Def]) -> None:
    for owner in cx.crate.definitions:
        hidden = {definition for definition in private if not definition.is_visible_from(owner)}
        if hidden and owner.kind in ("function", "const", "static", "struct", "variant", "type_alias"):
            lines = set()
            for ty, span in _uses(cx, owner):
                culprit = None if span.line in lines else _hidden_in(cx, ty, hidden)
                if culprit:
                    lines.add(span.line)
                    cx.error(span, say.USES_PRIVATE_TYPE, name=culprit.name)


def _hidden_in(cx: Context, term: Term, hidden: set[Def]) -> Def | None:
    for part in walk(term):
        if type(part) in (Adt, TraitPred) and part.head in hidden:
            return part.head  # type: ignore[no-any-return]
        if type(part) is FnDef and part.definition.is_local:
            found = _hidden_in(cx, cx.signature_of(part.definition), hidden)
            if found:
                return found
    return None


def _uses(cx: Context, owner: Def) -> Iterator[tuple[Term, Span]]:
    if owner.kind in ("struct", "variant"):
        yield from ((cx.type_of(field), field.required_type.span) for field in owner.members)
        return
    if owner.kind != "function":
        yield cx.type_of(owner), owner.extent
    else:
        node, signature = owner.as_function, cx.signature_of(owner)
        yield from zip(signature.inputs, (param.span for param in node.params), strict=False)
        yield awaited(signature.output), node.output.span if node.output else node.signature_span
    body = infer_body(cx, owner) if owner.kind != "type_alias" else None
    stack: list[Any] = [body.value] if body else []
    while stack:
        part = stack.pop()
        if type(part) is typed.Let:
            yield from ((pattern.ty, pattern.span) for pattern in patterns_within(part.pattern))
        elif type(part) is not typed.Block:
            yield part.ty, part.span
        stack += parts(part)[::-1]
