"""What only `unsafe` code may do, and the few things about memory layout that not even it may."""

from __future__ import annotations

from typing import TYPE_CHECKING

from covary.messages import Text
from covary.report import Label
from covary.rust import typed
from covary.rust.infer.tree import subpatterns
from covary.rust.types.ty import HAS_PARAM, Adt, FnDef, FnPtr, Param, Ptr, Ty
from covary.rust.wording import checks as say

if TYPE_CHECKING:
    from covary.report import Span
    from covary.rust.checks.fields import Fields
    from covary.rust.wording.message import Message

UNSAFE_SINCE_2024 = ("std::env::set_var", "std::env::remove_var")


class UnsafetyCheck:
    """Is shown each expression before its parts. `allowed` says whether it stands in an unsafe context."""

    def __init__(self, fields: Fields) -> None:
        self.cx = fields.cx
        self.fields = fields
        self.allowed = False
        self.sound = True
        self._not_read: set[typed.Expr] = set()

    def expression(self, node: typed.Expr | typed.Let) -> None:
        if type(node) is typed.Call:
            if self.is_unsafe(node.callee.ty):
                self.require(node.span, say.UNSAFE_CALL)
            callee = node.callee
            if type(callee) is typed.FunctionRef and not callee.item.is_local and callee.item.name.startswith("asm_"):
                from covary.rust.checks.assembly import check_operand

                check_operand(self.cx, node, callee.item.name)
        elif type(node) is typed.Deref:
            if type(node.operand.ty) is Ptr:
                self.require(node.span, say.RAW_DEREFERENCE_ACTION)
        elif type(node) is typed.Field:
            if _is_union(node.operand.ty) and node not in self._not_read:
                self.require(node.span, say.UNION_READ)
        elif type(node) is typed.StaticRef:
            if (node.item.as_static.mutable or node.item.as_static.unsafe) and node not in self._not_read:
                self.require(node.span, say.UNSAFE_STATIC)
        elif type(node) is typed.Borrow:
            if node.raw:
                self.spare(node.operand, static=type(node.operand) is typed.StaticRef)
            elif type(node.operand) is typed.Field or type(node.operand) is typed.Index:
                self.aligned(node.operand.ty, _packing(node.operand), node.span)
        elif type(node) is typed.Assign:
            if node.operator is None:
                self.spare(node.place, static=False)
        elif type(node) is typed.FunctionRef and node.item.name == "transmute" and not node.item.is_local:
            self.transmute(node)

    def spare(self, place: typed.Expr, static: bool) -> None:
        """Writing a union's field, or taking its address, reads nothing."""
        if static:
            self._not_read.add(place)
        while type(place) is typed.Field:
            self._not_read.add(place)
            place = place.operand

    def is_unsafe(self, callee: Ty) -> bool:
        if type(callee) is not FnDef:
            return type(callee) is FnPtr and callee.unsafe
        function = callee.definition
        if function.kind != "function" or not function.as_function.unsafe:
            return False
        return function.is_local or self.cx.crate.edition >= "2024" or function.path not in UNSAFE_SINCE_2024

    def pattern(self, pattern: typed.Pattern, place: typed.Expr | None) -> None:
        self._pattern(pattern, False, _packing(place) if place else None)

    def _pattern(self, pattern: typed.Pattern, in_union: bool, packing: int | None) -> None:
        kind = type(pattern)
        if in_union and kind is not typed.WildPattern and kind is not typed.OrPattern:
            self.require(pattern.span, say.UNION_READ)
            in_union = False
        if type(pattern) is typed.BindingPattern and pattern.mode != "value":
            self.aligned(pattern.ty, packing, pattern.span)
        if kind is typed.FieldsPattern:
            in_union, packing = _is_union(pattern.ty), _tighter(packing, pattern.ty)
        for part in subpatterns(pattern):
            self._pattern(part, in_union, None if kind is typed.DerefPattern else packing)

    def require(self, span: Span, action: Text) -> None:
        if not self.allowed:
            self.fail(span, say.NEEDS_UNSAFE, action=action)

    def fail(self, span: Span, message: Message, /, *labels: Label, **values: object) -> None:
        self.cx.error(span, message, *labels, **values)
        self.sound = False

    def aligned(self, ty: Ty, packing: int | None, span: Span) -> None:
        if packing is None:
            return
        from covary.rust.checks.layout import alignment_of

        if type(ty) is Param or alignment_of(self.fields, ty, span) > packing:
            self.fail(span, say.BORROW_OF_PACKED_FIELD)

    def transmute(self, node: typed.FunctionRef) -> None:
        from covary.rust.checks.layout import WORD, layout_of

        source, target = node.args
        assert isinstance(source, Ty) and isinstance(target, Ty)
        if source == target:
            return
        if type(source) is FnDef and layout_of(self.fields, target, node.span).size == WORD:
            self.fail(node.span, say.TRANSMUTE_OF_FUNCTION_ITEM)
            return
        if type(source) is Param or type(target) is Param:
            sizes_differ = True
        else:
            sizes_differ = (
                layout_of(self.fields, source, node.span).size != layout_of(self.fields, target, node.span).size
            )
        if sizes_differ:
            generic = (source.flags | target.flags) & HAS_PARAM
            message = say.TRANSMUTE_SIZES_MAY_DIFFER if generic else say.TRANSMUTE_SIZES_DIFFER
            self.fail(node.span, message, source=source, target=target)


def _is_union(ty: Ty) -> bool:
    return type(ty) is Adt and ty.definition.kind == "union"


def _packing(place: typed.Expr) -> int | None:
    """The most alignment that the packed structs around `place` promise; None when there are none."""
    packing = None
    while type(place) is typed.Field or type(place) is typed.Index:
        place = place.operand
        packing = _tighter(packing, place.ty)
    return packing


def _tighter(packing: int | None, ty: Ty) -> int | None:
    if type(ty) is not Adt or not ty.definition.is_local or not ty.definition.attrs:
        return packing
    from covary.rust.checks.layout import representation

    own = representation(ty.definition, "packed")
    return min(own, packing) if own and packing else own or packing
