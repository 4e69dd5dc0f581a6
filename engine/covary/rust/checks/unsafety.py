"""What only `unsafe` code may do, and the few things about memory layout that not even it may."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from covary.messages import Text
from covary.rust import typed
from covary.rust.infer.tree import subpatterns
from covary.rust.types.ty import HAS_PARAM, Adt, FnDef, FnPtr, Param, Ptr, Ty

if TYPE_CHECKING:
    from covary.report import Span
    from covary.rust.checks.fields import Fields

NEEDS_UNSAFE = Text(
    "{action} is allowed only in an `unsafe` block or function", "{action}只能在 `unsafe` 块或函数中进行"
)
CALL = Text("calling an unsafe function", "调用不安全的函数")
DEREFERENCE = Text("dereferencing a raw pointer", "解引用裸指针")
STATIC = Text("using a mutable or external static", "使用可变的或外部的静态变量")
UNION = Text("reading a field of a union", "读取联合体的字段")
UNSAFE_SINCE_2024 = ("std::env::set_var", "std::env::remove_var")


class UnsafetyCheck:
    """Is shown each expression before its parts. `allowed` says whether it stands in an unsafe context."""

    def __init__(self, fields: Fields) -> None:
        self.cx = fields.cx
        self.fields = fields
        self.allowed = False
        self.sound = True
        self._not_read: set[typed.Expr] = set()

    def expression(self, node: Any) -> None:
        kind = type(node)
        if kind is typed.Call:
            if self.is_unsafe(node.callee.ty):
                self.require(node.span, CALL)
            callee = node.callee
            if type(callee) is typed.FunctionRef and not callee.item.is_local and callee.item.name.startswith("asm_"):
                from covary.rust.checks.assembly import check_operand

                check_operand(self.cx, node, callee.item.name)
        elif kind is typed.Deref:
            if type(node.operand.ty) is Ptr:
                self.require(node.span, DEREFERENCE)
        elif kind is typed.Field:
            if _is_union(node.operand.ty) and node not in self._not_read:
                self.require(node.span, UNION)
        elif kind is typed.StaticRef:
            if (node.item.as_static.mutable or node.item.as_static.unsafe) and node not in self._not_read:
                self.require(node.span, STATIC)
        elif kind is typed.Borrow:
            if node.raw:
                self.spare(node.operand, static=type(node.operand) is typed.StaticRef)
            elif type(node.operand) is typed.Field or type(node.operand) is typed.Index:
                self.aligned(node.operand.ty, _packing(node.operand), node.span)
        elif kind is typed.Assign:
            if node.operator is None:
                self.spare(node.place, static=False)
        elif kind is typed.FunctionRef and node.item.name == "transmute" and not node.item.is_local:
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
            self.require(pattern.span, UNION)
            in_union = False
        if type(pattern) is typed.BindingPattern and pattern.mode != "value":
            self.aligned(pattern.ty, packing, pattern.span)
        if kind is typed.FieldsPattern:
            in_union, packing = _is_union(pattern.ty), _tighter(packing, pattern.ty)
        for part in subpatterns(pattern):
            self._pattern(part, in_union, None if kind is typed.DerefPattern else packing)

    def require(self, span: Span, action: Text) -> None:
        if not self.allowed:
            self.fail("E0133", span, NEEDS_UNSAFE.format(action=action))

    def fail(self, code: str, span: Span, message: Text) -> None:
        self.cx.error(code, span, message)
        self.sound = False

    def aligned(self, ty: Ty, packing: int | None, span: Span) -> None:
        if packing is None:
            return
        from covary.rust.checks.layout import alignment_of

        if type(ty) is Param or alignment_of(self.fields, ty, span) > packing:
            message = Text(
                "a field of a packed struct may be misaligned, so it cannot be borrowed: copy it instead",
                "紧凑布局的结构体的字段可能没有对齐，因此不能借用它，请改为复制",
            )
            self.fail("E0793", span, message)

    def transmute(self, node: typed.FunctionRef) -> None:
        from covary.rust.checks.layout import WORD, layout_of

        source, target = node.args
        assert isinstance(source, Ty) and isinstance(target, Ty)
        if source == target:
            return
        if type(source) is FnDef and layout_of(self.fields, target, node.span).size == WORD:
            message = Text(
                "a function item has no size: cast it to a pointer before transmuting it",
                "函数项的大小为零，请先把它转换成指针再 `transmute`",
            )
            self.fail("E0591", node.span, message)
            return
        if type(source) is Param or type(target) is Param:
            sizes_differ = True
        else:
            sizes_differ = (
                layout_of(self.fields, source, node.span).size != layout_of(self.fields, target, node.span).size
            )
        if sizes_differ:
            generic = (source.flags | target.flags) & HAS_PARAM
            message = Text(
                "`transmute` needs types of one size, and `{source}` and `{target}` "
                + ("may differ" if generic else "differ"),
                "`transmute` 要求两个类型大小相同，而 `{source}` 与 `{target}` " + ("可能不同" if generic else "不同"),
            )
            self.fail("E0512", node.span, message.format(source=source, target=target))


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
