"""What an omitted lifetime means in each place where one can be omitted."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from covary.messages import Text
from covary.rust.syntax import ast
from covary.rust.types.ty import ERROR_REGION, BoundRegion, Region, Term

if TYPE_CHECKING:
    from covary.report import Span
    from covary.rust.types.context import Context


class Elision:
    """By itself: nothing supplies the lifetime, as in a field. `node` is a `&`, a `'_`, or a path segment."""

    def region(self, cx: Context, node: Any, span: Span) -> Region:
        message = Text(
            "a lifetime must be named here: there is none for it to default to",
            "此处必须写明生命周期：没有可供省略规则采用的生命周期",
        )
        cx.error("E0106", span, message)
        return ERROR_REGION


class Undetermined(Elision):
    """In a return type, when the parameters have no lifetime or several."""

    def __init__(self, sources: int) -> None:
        self.sources = sources
        self.reported = False

    def region(self, cx: Context, node: Any, span: Span) -> Region:
        if self.sources:
            message = Text(
                "the return type needs a named lifetime: it could borrow from more than one lifetime of the parameters",
                "返回类型需要写明生命周期：参数中有多个生命周期，无法确定它借用自哪一个",
            )
        else:
            message = Text(
                "the return type needs a named lifetime: no parameter has one that it could borrow from",
                "返回类型需要写明生命周期：参数中没有可供它借用的生命周期",
            )
        if not self.reported:
            cx.error("E0106", span, message)
        self.reported = True
        return ERROR_REGION


class Forbidden(Elision):
    """In bounds, where-clauses and an impl's associated types."""

    def __init__(self, reference_code: str | None = "E0637") -> None:
        self.reference_code = reference_code

    def region(self, cx: Context, node: Any, span: Span) -> Region:
        if type(node) is ast.Segment:
            return super().region(cx, node, span)
        code = self.reference_code if type(node) is ast.RefType else "E0637"
        cx.error(code, span, Text("a lifetime cannot be left anonymous here", "此处的生命周期不能匿名，必须写出名称"))
        return ERROR_REGION


class Unstable(Elision):
    """In the bounds of an `impl Trait` argument. Only an async function may omit a lifetime there."""

    def region(self, cx: Context, node: Any, span: Span) -> Region:
        message = Text(
            "stable Rust needs a named lifetime inside an `impl Trait` parameter",
            "在稳定版 Rust 中，`impl Trait` 参数内的生命周期必须具名",
        )
        cx.error("E0658", span, message)
        return ERROR_REGION


class Fixed(Elision):
    """With `visible`, a path must show where its lifetimes are."""

    def __init__(self, region: Region, visible: bool = False) -> None:
        self.fixed = region
        self.visible = visible

    def region(self, cx: Context, node: Any, span: Span) -> Region:
        return _hidden(cx, node, span) if self.visible and type(node) is ast.Segment else self.fixed


class Fresh(Elision):
    """In parameters, each is a new bound lifetime. An async function must show where they are."""

    def __init__(self, visible: bool = False) -> None:
        self.bound: list[BoundRegion] = []
        self.visible = visible

    def region(self, cx: Context, node: Any, span: Span) -> Region:
        if self.visible and type(node) is ast.Segment:
            return _hidden(cx, node, span)
        self.bound.append(BoundRegion("'_", span))
        return self.bound[-1]


class Declared(Elision):
    """In an impl's header, or an async function's `impl Trait` argument, each is a parameter of that item."""

    def __init__(self, terms: dict[Any, Term]) -> None:
        self.terms = terms

    def region(self, cx: Context, node: Any, span: Span) -> Region:
        found = self.terms.get(node)
        return found if isinstance(found, Region) else _hidden(cx, node, span)


def _hidden(cx: Context, segment: ast.Segment, span: Span) -> Region:
    message = Text(
        "the lifetime argument of `{name}` must be written here, if only as `'_`",
        "此处必须写出 `{name}` 的生命周期实参，哪怕只写 `'_`",
    )
    cx.error("E0726", span, message.format(name=segment.name))
    return ERROR_REGION


MISSING = Elision()
FORBIDDEN = Forbidden()
