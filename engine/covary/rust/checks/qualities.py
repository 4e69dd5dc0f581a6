"""Whether a value, and not merely its type, has a destructor or a cell: `None::<String>` has neither."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from covary.rust import typed
from covary.rust.infer import infer_body
from covary.rust.traits.drops import needs_drop
from covary.rust.traits.environment import env_of
from covary.rust.types.ty import Adt, FnDef, FnPtr, Prim, Ptr, Ref, Ty

if TYPE_CHECKING:
    from collections.abc import Callable

    from covary.rust.checks.fields import Fields
    from covary.rust.syntax.defs import Def

PLAIN_TYPES = (Prim, Ref, Ptr, FnDef, FnPtr)
SEE_THROUGH = (typed.Extended, typed.DropTemporaries, typed.Ascribe, typed.ConstBlock, typed.Repeat, typed.Field)


class Qualities:
    def __init__(self, fields: Fields) -> None:
        self.cx = fields.cx
        self.fields = fields
        self._drops: dict[Ty, bool] = {}
        self._opened: set[Def] = set()
        self._initialisers: dict[typed.Local, typed.Expr | None] = {}

    def type_needs_drop(self, ty: Ty) -> bool:
        if type(ty) in PLAIN_TYPES:
            return False
        if ty not in self._drops:
            self._drops[ty] = needs_drop(self.cx, ty, env_of(self.cx, self.fields.owner))
        return self._drops[ty]

    def type_has_cell(self, ty: Ty) -> bool:
        return type(ty) not in PLAIN_TYPES and not self.fields.solver().implements(
            ty, self.cx.std("std::marker::Freeze")
        )

    def needs_drop(self, node: typed.Expr) -> bool:
        return self._has(node, self.type_needs_drop, self.cx.has_drop_impl)

    def has_cell(self, node: typed.Expr) -> bool:
        return self._has(node, self.type_has_cell, lambda definition: definition.kind == "union")

    def _has(self, node: typed.Expr, in_type: Callable[[Ty], bool], in_itself: Callable[[Def], bool]) -> bool:
        if not in_type(node.ty):
            return False
        inside: list[Any] | None = components(node)
        if inside is not None:
            if type(node.ty) is Adt and in_itself(node.ty.definition):
                return True
        elif isinstance(node, SEE_THROUGH):
            inside = [node.operand]
        elif type(node) is typed.Block:
            for statement in node.statements:
                if type(statement) is not typed.Let:
                    continue
                pattern = statement.pattern
                if type(pattern) is typed.BindingPattern and pattern.mode == "value" and not pattern.local.mutable:
                    self._initialisers[pattern.local] = statement.value
            inside = [node.tail]
        elif type(node) is typed.LocalRef and self._initialisers.get(node.local):
            inside = [self._initialisers[node.local]]
        elif type(node) is typed.If:
            inside = [node.then, node.otherwise]
        elif type(node) is typed.Match:
            inside = [arm.body for arm in node.arms]
        elif type(node) is typed.ConstRef:
            return self._constant_has(node.item, in_type, in_itself)
        else:
            return not (type(node) is typed.Coerce and node.kind == "never")
        return any(part and self._has(part, in_type, in_itself) for part in inside)

    def _constant_has(self, item: Def, in_type: Callable[[Ty], bool], in_itself: Callable[[Def], bool]) -> bool:
        if not item.is_local or item.kind != "const" or (item.parent and item.parent.kind == "trait"):
            return True
        body = None if item in self._opened else infer_body(self.cx, item)
        if body is None:
            return False
        self._opened.add(item)
        found = self._has(body.value, in_type, in_itself)
        self._opened.remove(item)
        return found


def components(node: typed.Expr) -> list[typed.Expr] | None:
    """The parts of the tuple, array, struct or variant that `node` builds."""
    if type(node) is typed.Tuple or type(node) is typed.Array:
        return list(node.elements)
    if type(node) is typed.Construct:
        return [value for _, value in node.fields] + ([node.base] if node.base else [])
    if type(node) is typed.Call and type(node.callee) is typed.FunctionRef and node.callee.item.kind != "function":
        return list(node.args)
    return None
