"""Whether the type of an operand of inline assembly fits its register."""

from __future__ import annotations

from typing import TYPE_CHECKING

from covary.limits import Unsupported
from covary.rust import typed
from covary.rust.types.ty import STR, UNIT, Adt, Array, FnDef, FnPtr, Prim, Ptr, Ref, Ty
from covary.rust.wording import checks as say

if TYPE_CHECKING:
    from covary.rust.types.context import Context

_GENERAL = ("i16", "i32", "i64", "f32", "f64")
_HELD = {"reg": _GENERAL, "reg_abcd": _GENERAL, "reg_byte": ("i8",), "xmm_reg": _GENERAL[1:]}


def check_operand(cx: Context, call: typed.Call, function: str) -> None:
    """`call` is one that `macros.assembly` made, of the support function with this name."""
    label = call.args[0]
    while isinstance(label, (typed.Borrow, typed.Deref)):
        label = label.operand
    assert isinstance(label, typed.Constant)
    place = str(label.value)
    value = call.args[-1]
    if place == "sym":
        while isinstance(value, (typed.Borrow, typed.Deref, typed.Extended)):
            value = value.operand
        if not isinstance(value, (typed.StaticRef, typed.FunctionRef)):
            cx.error(value.span, say.BAD_SYM_OPERAND)
    elif place == "const":
        if not (isinstance(value.ty, Prim) and value.ty.kind in ("int", "uint")):
            cx.error(call.span, say.BAD_CONST_OPERAND)
    else:
        types = {"asm_in": [value.ty], "asm_split": [value.ty, call.ty]}.get(function, [call.ty])
        shapes = [_shape(ty, call, is_input=function != "asm_out" and index == 0) for index, ty in enumerate(types)]
        for ty, shape in zip(types, shapes, strict=True):
            if shape not in _HELD[place]:
                cx.error(call.span, say.OPERAND_DOES_NOT_FIT, ty=ty, place=place)
                return
        if len(set(shapes)) > 1:
            cx.error(call.span, say.INPUT_UNLIKE_OUTPUT)


def _shape(ty: Ty, call: typed.Call, is_input: bool) -> str | None:
    """How a register sees the type; None if it cannot hold it."""
    if isinstance(ty, Prim) and ty.kind != "never":
        return {"int": f"i{ty.bits}", "uint": f"i{ty.bits}", "float": ty.name}.get(ty.kind)
    if isinstance(ty, FnPtr) or (isinstance(ty, FnDef) and is_input):
        return "i64"
    target = ty.target if isinstance(ty, Ptr) else None
    if isinstance(target, (Array, Ptr, Ref)) or target == UNIT or (isinstance(target, Prim) and target is not STR):
        return "i64"
    if isinstance(ty, Ref) or (isinstance(ty, Adt) and ty.definition.name != "MaybeUninit"):
        return None
    raise Unsupported(say.OPERAND_OF_TYPE.format(ty=ty), call.span)
