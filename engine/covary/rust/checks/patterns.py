"""Patterns: that ranges and constants in them make sense, and that they cover what they must."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from covary.limits import PATTERN_WORK, Unsupported
from covary.messages import Text
from covary.rust import typed
from covary.rust.checks.coverage import Coverage, Shape, domain
from covary.rust.checks.scalars import bounds, is_integer, wrap
from covary.rust.checks.tree import patterns_within
from covary.rust.types.providers import Branch, Hidden, ValTree
from covary.rust.types.ty import STR, U8, Adt, Array, Dyn, FnDef, FnPtr, Prim, Ref, Slice, Tuple, Ty

if TYPE_CHECKING:
    from covary.report import Span
    from covary.rust.checks.fields import Fields
    from covary.rust.syntax.defs import Def

POINT = Shape("point")
NOT_EXHAUSTIVE = Text("this `match` has no arm for `{value}`", "这个 `match` 没有能匹配 `{value}` 的分支")
REFUTABLE = Text(
    "the pattern of {place} must match every value, but this one misses `{value}`",
    "{place}的模式必须匹配所有值，但这个模式匹配不了 `{value}`",
)
LET = Text("a `let` without `else`", "不带 `else` 的 `let` ")
PARAMETER = Text("a parameter", "参数")
LOOP = Text("a `for` loop", "`for` 循环")


class Broken(Exception):
    """A pattern has an error, which has been reported."""


class PatternCheck:
    """`sound` turns false at an error: the compiler then builds no flow graph for the body."""

    def __init__(self, fields: Fields) -> None:
        self.cx = fields.cx
        self.fields = fields
        self.sound = True

    def match(self, node: typed.Match) -> None:
        if node.source == "for":
            (_, item), *_ = next(arm.pattern.fields for arm in node.arms if getattr(arm.pattern, "fields", None))  # type: ignore[attr-defined]
            self.irrefutable(item, None, LOOP)
        elif node.source == "match":
            shapes = self.shapes([arm.pattern for arm in node.arms])
            if shapes is not None:
                certain = [shape for shape, arm in zip(shapes, node.arms, strict=True) if not arm.guard]
                ty = node.arms[0].pattern.ty if node.arms else node.scrutinee.ty
                value = Coverage(self.fields, node.span).uncovered(certain, ty, _is_valid(node.scrutinee))
                if value:
                    self.fail("E0004", node.scrutinee.span, NOT_EXHAUSTIVE.format(value=value))

    def irrefutable(self, pattern: typed.Pattern, value: typed.Expr | None, place: Text) -> None:
        if type(pattern) is typed.BindingPattern and not pattern.subpattern:
            return
        shapes = self.shapes([pattern])
        missed = shapes and Coverage(self.fields, pattern.span).uncovered(shapes, pattern.ty, _is_valid(value))
        if missed:
            self.fail("E0005", pattern.span, REFUTABLE.format(place=place, value=missed))

    def shapes(self, patterns: list[typed.Pattern]) -> list[Shape | None] | None:
        try:
            return [self.shape(pattern) for pattern in patterns]
        except Broken:
            self.sound = False
            return None

    def fail(self, code: str | None, span: Span, message: Text) -> Broken:
        self.cx.error(code, span, message)
        self.sound = False
        return Broken()

    def shape(self, pattern: Any) -> Shape | None:
        kind = type(pattern)
        if kind is typed.BindingPattern and pattern.subpattern:
            self.bindings_agree(pattern, pattern.subpattern)
            return self.shape(pattern.subpattern)
        if kind is typed.WildPattern or kind is typed.BindingPattern:
            return None
        if kind is typed.FieldsPattern:
            variant: Def | None = pattern.variant
            parts: list[Shape | None] = [None] * len(variant.members if variant else pattern.ty.args)
            for index, field in pattern.fields:
                parts[index] = self.shape(field)
            return Shape("fields", variant.index if variant and variant.kind == "variant" else 0, parts)
        if kind is typed.DerefPattern:
            return Shape("fields", 0, [self.shape(pattern.subpattern)])
        if kind is typed.OrPattern:
            return Shape("or", None, [self.shape(part) for part in pattern.alternatives])
        if kind is typed.SlicePattern:
            parts = [self.shape(part) for part in pattern.prefix + pattern.suffix]
            return Shape("slice", len(pattern.prefix) if pattern.rest else None, parts)
        if kind is typed.RangePattern:
            return self.range(pattern)
        node = pattern.value
        if type(node) is not typed.Constant:
            return self.shape_of_value(self.value(node), pattern.ty, pattern.span)
        if type(node.value) is bytes and type(pattern.ty) is Ref and type(pattern.ty.target) is not Adt:
            return Shape("fields", 0, [Shape("slice", None, [_scalar(byte, U8) for byte in node.value])])
        return Shape("fields", 0, [POINT]) if type(pattern.ty) is Ref else _scalar(self.value(node), pattern.ty)

    def bindings_agree(self, outer: typed.BindingPattern, inside: typed.Pattern) -> None:
        """In `outer @ inside` two names hold one value at once, whether or not either is used."""
        for inner in patterns_within(inside):
            if type(inner) is not typed.BindingPattern or outer.mode == inner.mode != "mutable":
                continue
            owner = outer if outer.mode == "value" else inner if inner.mode == "value" else None
            if owner is None or not self.fields.solver().is_copy(owner.ty):
                message = Text(
                    "`{outer}` and `{inner}` bind the same value, so neither may move it or borrow it mutably",
                    "`{outer}` 与 `{inner}` 绑定的是同一个值，因此都不能移动它或可变地借用它",
                )
                self.cx.error(None, outer.span, message.format(outer=outer.local.name, inner=inner.local.name))
                return

    def value(self, node: Any) -> Any:
        if type(node) is not typed.ConstRef:
            return wrap(node.value, node.ty) if is_integer(node.ty) else node.value
        if node.is_generic:
            message = Text("a pattern's constant cannot depend on a generic parameter", "模式中的常量不能依赖泛型参数")
            raise self.fail("E0158", node.span, message)
        value = self.cx.constants.value_of(node.item, node.args, node.span)
        if value is None:
            raise Broken
        return value

    def range(self, pattern: typed.RangePattern) -> Shape:
        ty = pattern.ty
        if type(ty) is not Prim or ty.kind not in ("int", "uint", "float", "char"):
            message = Text("a range pattern matches only numbers and characters", "范围模式只能匹配数字和字符")
            raise self.fail("E0029", pattern.span, message)
        least, greatest = (float("-inf"), float("inf")) if ty.kind == "float" else domain(ty)
        low = self.end(pattern.low) if pattern.low else least
        high = self.end(pattern.high) if pattern.high else greatest
        is_exclusive = pattern.high is not None and not pattern.inclusive
        lowest = low if pattern.low or ty.kind == "float" else bounds(ty)[0]
        if lowest > high or (is_exclusive and lowest == high):
            for end in (pattern.low, pattern.high):
                if type(end) is typed.Constant and end.value != self.value(end):
                    message = Text("this literal does not fit in `{ty}`", "这个字面量超出了 `{ty}` 的范围")
                    raise self.fail(None, end.span, message.format(ty=ty))
            message = Text("this range is empty, so it can match nothing", "这个范围是空的，匹配不了任何值")
            raise self.fail("E0579" if is_exclusive else "E0030", pattern.span, message)
        return POINT if ty.kind == "float" else Shape("range", (int(low), int(high) - is_exclusive))

    def end(self, node: typed.Expr) -> Any:
        value = self.value(node)
        if type(node) is not typed.Constant:
            self.shape_of_value(value, node.ty, node.span)
        return value

    def shape_of_value(self, value: ValTree, ty: Ty, span: Span) -> Shape:
        """A constant stands for the pattern that spells its value out."""
        self.cx.budget.spend(PATTERN_WORK, 1, span)
        if type(ty) is Adt and not self.compares_by_structure(ty):
            message = Text(
                "a constant of type `{ty}` cannot be a pattern: that takes a derived `PartialEq`",
                "`{ty}` 类型的常量不能用作模式：这要求派生 `PartialEq`",
            )
            raise self.fail(None, span, message.format(ty=ty))
        if type(ty) in (FnPtr, FnDef, Dyn) or value != value:
            raise self.fail(None, span, Text("this constant cannot be compared reliably", "这个常量无法可靠地比较"))
        if type(ty) is Prim and type(value) is not Hidden:
            return POINT if ty is STR else _scalar(value, ty)
        if type(value) is Branch:
            variant = value.variant
            if type(ty) is Ref:
                return Shape("fields", 0, [self.shape_of_value(value.parts[0], ty.target, span)])
            if type(ty) is Array or type(ty) is Slice:
                return Shape("slice", None, [self.shape_of_value(part, ty.element, span) for part in value.parts])
            if type(ty) is Tuple or type(ty) is Adt:
                types: Any = self.fields.types(ty, variant) if type(ty) is Adt and variant else ty.args
                parts = [self.shape_of_value(part, own, span) for part, own in zip(value.parts, types, strict=True)]
                return Shape("fields", variant.index if variant and variant.kind == "variant" else 0, parts)
        raise Unsupported(
            Text("a constant of type `{ty}` as a pattern", "把 `{ty}` 类型的常量用作模式").format(ty=ty), span
        )

    def compares_by_structure(self, ty: Adt) -> bool:
        cx = self.cx
        if not self.fields.solver().implements(ty, cx.lang.PartialEq, ty):
            return False
        if not ty.definition.is_local:
            return bool(cx.impls_of(cx.std("std::marker::StructuralPartialEq"), ty))
        return any(impl.is_local and impl.as_impl.derived for impl in cx.impls_of(cx.lang.PartialEq, ty))


def _scalar(value: Any, ty: Ty) -> Shape:
    return POINT if type(ty) is not Prim or ty.kind in ("float", "str") else Shape("range", (int(value), int(value)))


def _is_valid(place: typed.Expr | None) -> bool:
    while type(place) is typed.Field or type(place) is typed.Index:
        place = place.operand
        if type(place.ty) is Adt and place.ty.definition.kind == "union":
            return False
    return type(place) is not typed.Deref
