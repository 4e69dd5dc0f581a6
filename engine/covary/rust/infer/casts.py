"""`as`. A cast is judged after the defaults for numbers are applied, so it never decides its operand's type."""

from __future__ import annotations

from functools import partial
from typing import TYPE_CHECKING

from covary.messages import Text
from covary.rust import library, typed
from covary.rust.infer.coercion import pointer_signature, raw_reborrow, try_coerce
from covary.rust.infer.state import Hint, broken, is_unknown, rule, scalar_kind
from covary.rust.syntax import ast
from covary.rust.types.ty import (
    ERROR,
    HAS_ERROR,
    HAS_REGION,
    STR,
    U8,
    Adt,
    Array,
    Dyn,
    FnDef,
    FnPtr,
    Ptr,
    Ref,
    Slice,
    Term,
    Tuple,
    Ty,
)

if TYPE_CHECKING:
    from covary.rust.infer.state import Expected, Inference

_REASONS = {
    "E0054": Text("compare with zero instead", "请改为与零比较"),
    "E0604": Text("only a `u8` can become a `char`", "只有 `u8` 能转换为 `char`"),
    "E0605": Text(
        "`as` works only between primitive types, or as a coercion", "`as` 只能用于原生类型之间，或用作强制转换"
    ),
    "E0606": Text("no cast leads from the one to the other", "这两种类型之间没有可用的转换"),
    "E0607": Text("a thin pointer cannot become a wide one", "瘦指针不能转换为胖指针"),
    "E0641": Text("it is not known what the pointer points to", "无法得知指针指向什么类型"),
    "E0804": Text("a cast cannot add an auto trait", "转换不能添加自动 trait"),
    "": Text("the enum implements `Drop`", "这个枚举实现了 `Drop`"),
}
_THIN, _LENGTH, _UNKNOWN = "thin", "length", "unknown"


@rule(ast.Cast)
def _cast(fx: Inference, node: ast.Cast, _: Expected) -> typed.Expr:
    written, target = fx.lower(node.type)
    operand = fx.expr(node.operand, Hint(target))
    if (target.flags | operand.ty.flags) & HAS_ERROR:
        return broken(node.span)
    if target is STR or isinstance(target, Dyn | Slice):
        en, zh = "cannot cast to `{ty}`, whose size is not known", "不能转换为大小未知的类型 `{ty}`"
        return fx.error("E0620", node.span, en, zh, ty=target)
    cast = typed.Ascribe(target, node.span, operand, written)
    fx.after_fallback.append(partial(_judge, fx, cast))
    return cast


def _judge(fx: Inference, cast: typed.Ascribe) -> None:
    operand, span = cast.operand, cast.span
    source = fx.structure(operand.ty, operand.span)
    target = fx.structure(cast.ty, span)
    if coerced := try_coerce(fx, operand, target):
        is_free = type(source) is Ptr and target.flags & HAS_REGION and type(_pointer_metadata(fx, target)) is not Dyn
        # Between raw pointers, even a cast that changes nothing else may change the lifetimes.
        cast.operand = typed.Cast(target, span, coerced) if is_free else coerced
        return
    if type(source) is FnDef and (pointer := pointer_signature(fx, source, span)):
        operand = typed.Coerce(pointer, operand.span, operand, "reify")
    elif type(source) is Ref and type(target) is Ptr and _points_at_element(fx, source, target):
        cast.operand = typed.Coerce(target, span, raw_reborrow(fx, operand, source, source.mutable), "array_to_pointer")
        return
    code = _objection(fx, fx.resolve(operand.ty), target)
    if code is not None:
        en, zh = "cannot cast `{source}` to `{target}`: {reason}", "不能把 `{source}` 转换为 `{target}`：{reason}"
        fx.error(code or None, span, en, zh, source=source, target=target, reason=_REASONS[code])
    elif type(source) is Ptr and type(metadata := _pointer_metadata(fx, target)) is Dyn and metadata.principal:
        # A cast keeps the table of methods, so the trait object keeps its lifetimes.
        cast.operand = typed.Coerce(target, span, operand, "object_pointer")
        return
    cast.operand = typed.Cast(target, span, operand)


def _pointer_metadata(fx: Inference, ty: Ty) -> Term | str | None:
    return _metadata(fx, ty.target) if type(ty) is Ptr else None


def _points_at_element(fx: Inference, source: Ref, target: Ptr) -> bool:
    array = source.target
    return (
        type(array) is Array
        and (source.mutable or not target.mutable)
        and fx.solver.equate(array.element, target.target)
    )


def _category(ty: Ty) -> str | None:
    if type(ty) is Adt and ty.definition.kind == "enum":
        variants = [variant.as_variant for variant in ty.definition.members]
        fieldless = not any(variant.fields for variant in variants)
        numbered = any(variant.shape != "unit" and variant.discriminant for variant in variants)
        return "enum" if fieldless and not numbered else None
    return "pointer" if type(ty) is Ptr else "function" if type(ty) is FnPtr else scalar_kind(ty)


def _objection(fx: Inference, source: Ty, target: Ty) -> str | None:
    """The code of the error, if this is no valid cast."""
    start, end = _category(source), _category(target)
    if type(source) is Ref and end not in (None, "function", "enum"):
        return "E0606"
    if start is None or end in (None, "enum", "function"):
        return "E0605"
    if start == "enum" and type(source) is Adt and fx.cx.has_drop_impl(source.definition):
        return ""
    if end == "bool":
        return "E0054" if start in ("int", "float", "enum", "char") else "E0606"
    if end == "char":
        return None if source is U8 else "E0604"
    if end == "float":
        return None if start in ("int", "float") else "E0606"
    if type(target) is Ptr:
        if type(source) is Ptr:
            return _between_pointers(fx, source, target)
        return _must_be_thin(fx, target) if start in ("int", "function") else "E0606"
    return _must_be_thin(fx, source) if type(source) is Ptr else None


def _must_be_thin(fx: Inference, pointer: Ptr) -> str | None:
    metadata = _metadata(fx, pointer.target)
    return None if metadata is _THIN else "E0641" if metadata is _UNKNOWN else "E0606"


def _between_pointers(fx: Inference, source: Ptr, target: Ptr) -> str | None:
    have, need = _metadata(fx, source.target), _metadata(fx, target.target)
    if need is _THIN:
        return None
    if need is _UNKNOWN or have is _UNKNOWN:
        return "E0641"
    if have is _THIN:
        return "E0607"
    if type(have) is Dyn and type(need) is Dyn:
        if need.principal is None:
            return None
        if not fx.solver.equate(Dyn(have.principal, have.projections, need.autos, have.region), need):
            return "E0606"
        implied = [bound.trait for bound in fx.cx.supertraits(need.principal)]
        return None if all(auto in have.autos or auto in implied for auto in need.autos) else "E0804"
    return None if have == need else "E0606"


def _metadata(fx: Inference, ty: Ty) -> Term | str:
    """What a pointer to `ty` carries beside the address: nothing, a length, or whatever this type's pointers do."""
    ty = fx.known(ty)
    if is_unknown(ty):
        return _UNKNOWN
    if ty is ERROR or fx.solver.is_sized(ty) is not False:
        return _THIN
    if ty is STR or type(ty) is Slice:
        return _LENGTH
    if type(ty) is Tuple:
        return _metadata(fx, ty.elements[-1])
    if type(ty) is not Adt:
        return ty
    if ty.definition.is_local:
        return _metadata(fx, fx.instantiate(fx.cx.field_types(ty.definition)[-1], ty.args, ty.definition.span))
    tail = library.facts(ty.definition).sized_by
    return _LENGTH if tail is False or tail is None else _metadata(fx, ty.args[tail])  # type: ignore[arg-type]
