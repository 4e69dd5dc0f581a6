"""What an omitted lifetime means in each place where one can be omitted."""

from __future__ import annotations

from typing import TYPE_CHECKING

from covary.rust.syntax import ast
from covary.rust.types.ty import ERROR_REGION, BoundRegion, Region, Term
from covary.rust.wording import types as say

if TYPE_CHECKING:
    from covary.report import Span
    from covary.rust.types.context import Context
    from covary.rust.wording.message import Message


class Elision:
    """By itself: nothing supplies the lifetime, as in a field. `node` is a `&`, a `'_`, or a path segment."""

    def region(self, cx: Context, node: ast.Node, span: Span) -> Region:
        cx.error(span, say.NO_DEFAULT_LIFETIME)
        return ERROR_REGION


class Undetermined(Elision):
    """In a return type, when the parameters have no lifetime or several."""

    def __init__(self, sources: int) -> None:
        self.sources = sources
        self.reported = False

    def region(self, cx: Context, node: ast.Node, span: Span) -> Region:
        message = say.SEVERAL_INPUT_LIFETIMES if self.sources else say.NO_INPUT_LIFETIME
        if not self.reported:
            cx.error(span, message)
        self.reported = True
        return ERROR_REGION


class Forbidden(Elision):
    """In bounds, where-clauses and an impl's associated types."""

    def __init__(self, for_reference: Message = say.ANONYMOUS_LIFETIME) -> None:
        self.for_reference = for_reference

    def region(self, cx: Context, node: ast.Node, span: Span) -> Region:
        if type(node) is ast.Segment:
            return super().region(cx, node, span)
        cx.error(span, self.for_reference if type(node) is ast.RefType else say.ANONYMOUS_LIFETIME)
        return ERROR_REGION


class Unstable(Elision):
    """In the bounds of an `impl Trait` argument. Only an async function may omit a lifetime there."""

    def region(self, cx: Context, node: ast.Node, span: Span) -> Region:
        cx.error(span, say.ANONYMOUS_IN_IMPL_TRAIT)
        return ERROR_REGION


class Fixed(Elision):
    """With `visible`, a path must show where its lifetimes are."""

    def __init__(self, region: Region, visible: bool = False) -> None:
        self.fixed = region
        self.visible = visible

    def region(self, cx: Context, node: ast.Node, span: Span) -> Region:
        return _hidden(cx, node, span) if self.visible and type(node) is ast.Segment else self.fixed


class Fresh(Elision):
    """In parameters, each is a new bound lifetime. An async function must show where they are."""

    def __init__(self, visible: bool = False) -> None:
        self.bound: list[BoundRegion] = []
        self.visible = visible

    def region(self, cx: Context, node: ast.Node, span: Span) -> Region:
        if self.visible and type(node) is ast.Segment:
            return _hidden(cx, node, span)
        self.bound.append(BoundRegion("'_", span))
        return self.bound[-1]


class Declared(Elision):
    """In an impl's header, or an async function's `impl Trait` argument, each is a parameter of that item."""

    def __init__(self, terms: dict[object, Term]) -> None:
        self.terms = terms

    def region(self, cx: Context, node: ast.Node, span: Span) -> Region:
        found = self.terms.get(node)
        if isinstance(found, Region):
            return found
        assert isinstance(node, (ast.Segment, ast.Lifetime))
        return _hidden(cx, node, span)


def _hidden(cx: Context, node: ast.Segment | ast.Lifetime, span: Span) -> Region:
    cx.error(span, say.HIDDEN_LIFETIME_ARGUMENT, name=node.name)
    return ERROR_REGION


MISSING = Elision()
FORBIDDEN = Forbidden()
