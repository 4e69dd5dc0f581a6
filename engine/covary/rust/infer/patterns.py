"""Patterns, with default binding modes made explicit."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any, Literal

from covary.report import Span
from covary.rust import typed
from covary.rust.infer.destructuring import AssignedLet
from covary.rust.infer.fields import check_visible, field_named, has_hidden_fields, is_non_exhaustive
from covary.rust.infer.paths import resolve_value, struct_path
from covary.rust.infer.state import is_unknown, scalar_kind
from covary.rust.syntax import ast
from covary.rust.types.ty import ERASED, ERROR, U8, Adt, Array, Const, Dyn, FnDef, Ref, Slice, Tuple, Ty, Var
from covary.rust.wording import infer as say

if TYPE_CHECKING:
    from collections.abc import Callable, Sequence

    from covary.rust.infer.state import Inference
    from covary.rust.syntax.defs import Def

Mode = Literal["value", "shared", "mutable"]


def check_pattern(fx: Inference, node: ast.Pattern, ty: Ty, mode: Mode = "value") -> typed.Pattern:
    """Match `node` against a place of type `ty`. `mode` is how a plain name binds there."""
    return _RULES[type(node)](fx, node, ty, mode)


def _parts(node: ast.Pattern) -> Sequence[ast.Pattern]:
    if isinstance(node, (ast.TuplePattern, ast.TupleStructPattern, ast.SlicePattern)):
        return node.elements
    if isinstance(node, ast.StructPattern):
        return [field.pattern for field in node.fields]
    if isinstance(node, ast.OrPattern):
        return node.alternatives
    if isinstance(node, (ast.RefPattern, ast.BindingPattern)) and node.subpattern:
        return [node.subpattern]
    return ()


def explicit_ref(node: ast.Pattern) -> Mode | None:
    """The strongest `ref` written in a pattern."""
    found: Mode | None = None
    if type(node) is ast.BindingPattern:
        if node.by_ref:
            found = "mutable" if node.mutable else "shared"
        if node.subpattern is None:
            return found
    for part in _parts(node):
        if found != "mutable":
            found = explicit_ref(part) or found
    return found


def _abandon(fx: Inference, node: ast.Pattern) -> typed.Pattern:
    """After an error, declare the variables of a pattern all the same."""
    for part in _parts(node):
        check_pattern(fx, part, ERROR)
    return typed.WildPattern(ERROR, node.span)


def _peel(fx: Inference, ty: Ty, mode: Mode) -> tuple[list[Ref], Ty, Mode]:
    """Look through the references around a type."""
    ty = fx.known(ty)
    layers: list[Ref] = []
    while type(ty) is Ref and type(fx.declaration) is not AssignedLet:
        layers.append(ty)
        ty = fx.shallow(ty.target)
    for layer in layers:
        mode = "mutable" if layer.mutable and mode != "shared" else "shared"
    return layers, ty, mode


def _wrap(layers: list[Ref], pattern: typed.Pattern) -> typed.Pattern:
    for layer in reversed(layers):
        pattern = typed.DerefPattern(layer, pattern.span, pattern, True)
    return pattern


def _same_type(fx: Inference, span: Span, matched: Ty, own: Ty) -> bool:
    if fx.solver.equate(own, matched):
        return True
    fx.refuse_own_opaque(span, matched)
    fx.error(span, say.PATTERN_MISMATCH, own=own, matched=matched)
    return False


def _refuse_under_default_mode(fx: Inference, span: Span, mode: Mode, what: str) -> None:
    if mode != "value" and fx.edition >= 2024:
        fx.error(span, say.MODIFIER_UNDER_DEFAULT_BINDING, what=what)


def _wild(_fx: Inference, node: ast.Pattern, ty: Ty, _mode: Mode) -> typed.Pattern:
    return typed.WildPattern(ERROR if type(node) is ast.ErrorPattern else ty, node.span)


def _binding(fx: Inference, node: ast.BindingPattern, ty: Ty, mode: Mode) -> typed.Pattern:
    own = mode
    if node.by_ref or node.mutable:
        _refuse_under_default_mode(fx, node.span, mode, "ref" if node.by_ref else "mut")
        own = "value" if not node.by_ref else "mutable" if node.mutable else "shared"
    local_ty = ty if own == "value" else Ref(ERASED, ty, own == "mutable")
    assert node.local is not None
    local = fx.locals.get(node.local)
    if local is None:
        local = fx.locals[node.local] = typed.Local(node.name, local_ty, node.mutable and not node.by_ref, node.span)
        if fx.frame.parent:
            fx.declared_in[local] = fx.frame
        fx.require_sized(local_ty, node.span)
    else:
        fx.demand(node.span, local.ty, local_ty)
    if fx.names is not None and node.mark is None:
        _note_binding(fx, node, local_ty)
    subpattern = node.subpattern
    if subpattern is None or type(subpattern) is ast.RestPattern:
        return typed.BindingPattern(ty, node.span, local, own, None)
    return typed.BindingPattern(ty, node.span, local, own, check_pattern(fx, subpattern, ty, mode))


def _note_binding(fx: Inference, node: ast.BindingPattern, ty: Ty) -> None:
    line, column, end_line, end_column = node.span
    if node.subpattern:
        end_line, end_column = line, column + len("ref ") * node.by_ref + len("mut ") * node.mutable + len(node.name)
    fx.note_name(node.name, Span(end_line, end_column - len(node.name), end_line, end_column), ty)


def _or(fx: Inference, node: ast.OrPattern, ty: Ty, mode: Mode) -> typed.Pattern:
    return typed.OrPattern(ty, node.span, [check_pattern(fx, part, ty, mode) for part in node.alternatives])


def _reference(fx: Inference, node: ast.RefPattern, ty: Ty, mode: Mode) -> typed.Pattern:
    ty = fx.known(ty)
    if type(ty) is Ref and ty.mutable == node.mutable:
        target = ty.target
    else:
        target = fx.var(node.span)
        if ty is ERROR or not _same_type(fx, node.span, ty, Ref(ERASED, target, node.mutable)):
            return _abandon(fx, node)
    _refuse_under_default_mode(fx, node.span, mode, "&")
    inner = node.subpattern
    if type(fx.shallow(target)) is Dyn and type(inner) is ast.BindingPattern and not inner.by_ref:
        fx.error(node.span, say.PATTERN_ON_TRAIT_OBJECT, ty=ty)
        return _abandon(fx, node)
    return typed.DerefPattern(ty, node.span, check_pattern(fx, inner, target), False)


def _literal(fx: Inference, node: ast.LiteralPattern, ty: Ty, mode: Mode) -> typed.Pattern:
    literal = node.value
    is_reference = type(literal) is ast.LiteralExpr and literal.kind in ("str", "byte_str", "c_str")
    layers, ty, _ = ([], fx.known(ty), mode) if is_reference else _peel(fx, ty, mode)
    value = _constant(fx, literal, ty)
    own = value.ty
    if type(own) is Ref and type(own.target) is Array and type(ty) is Ref and type(fx.shallow(ty.target)) is Slice:
        own = Ref(ERASED, Slice(U8))
    _same_type(fx, node.span, ty, own)
    return _wrap(layers, typed.ValuePattern(ty, node.span, value))


def _constant(fx: Inference, node: ast.Expr, ty: Ty) -> typed.Expr:
    """A literal, negated literal or path in a pattern."""
    if type(node) is not ast.Unary:
        return fx.expr(node, ty if scalar_kind(ty) == "int" else None)
    value = fx.expr(node.operand)
    if not isinstance(value, typed.Constant) or not isinstance(value.value, (int, float)):
        return fx.error(node.span, say.NEGATED_NON_NUMBER)
    fx.require(value.ty, fx.cx.std("std::ops::Neg"), node.span)
    return typed.Constant(value.ty, node.span, -value.value)


def _range(fx: Inference, node: ast.RangePattern, ty: Ty, mode: Mode) -> typed.Pattern:
    layers, ty, _ = _peel(fx, ty, mode)
    ends = [_constant(fx, end, ty) if end else None for end in (node.low, node.high)]
    for end in filter(None, ends):
        end_ty = fx.known(end.ty)
        if not is_unknown(end_ty) and scalar_kind(end_ty) in (None, "bool"):
            fx.error(end.span, say.RANGE_PATTERN_TYPE, ty=end_ty)
            return _abandon(fx, node)
    for end in filter(None, ends):
        _same_type(fx, end.span, ty, end.ty)
        if not isinstance(end, (typed.Constant, typed.ConstRef)) and end.ty is not ERROR:
            fx.error(end.span, say.RANGE_END_NOT_CONSTANT)
    return _wrap(layers, typed.RangePattern(ty, node.span, ends[0], ends[1], node.inclusive))


def _path(fx: Inference, node: ast.PathPattern, ty: Ty, mode: Mode) -> typed.Pattern:
    value = resolve_value(fx, node.path)
    if type(value) is typed.Construct:
        layers, ty, _ = _peel(fx, ty, mode)
        _same_type(fx, node.span, ty, value.ty)
        return _wrap(layers, typed.FieldsPattern(ty, node.span, value.variant, [], value.written))
    if type(value) is typed.ConstRef:
        _same_type(fx, node.span, ty, value.ty)
        return typed.ValuePattern(ty, node.span, value)
    if value.ty is not ERROR:
        fx.error(node.span, say.NOT_A_UNIT_PATTERN, name=node.path.segments[-1].name)
    return _abandon(fx, node)


def _split_at_rest(elements: list[ast.Pattern]) -> tuple[list[ast.Pattern], ast.Pattern | None, list[ast.Pattern]]:
    for index, element in enumerate(elements):
        inner = element.subpattern if type(element) is ast.BindingPattern else element
        if type(inner) is ast.RestPattern:
            return elements[:index], element, elements[index + 1 :]
    return elements, None, []


def _positional(
    fx: Inference, before: list[ast.Pattern], after: list[ast.Pattern], types: Sequence[Ty], mode: Mode
) -> list[tuple[int, typed.Pattern]]:
    numbered = [*enumerate(before), *enumerate(after, len(types) - len(after))]
    return [(index, check_pattern(fx, part, types[index], mode)) for index, part in numbered]


def _tuple(fx: Inference, node: ast.TuplePattern, ty: Ty, mode: Mode) -> typed.Pattern:
    layers, ty, mode = _peel(fx, ty, mode)
    before, rest, after = _split_at_rest(node.elements)
    count = len(before) + len(after)
    if rest:
        ty = fx.structure(ty, node.span)
        if type(ty) is Tuple:
            count = max(count, len(ty.elements))
    if type(ty) is not Tuple or len(ty.elements) != count:
        own = Tuple(tuple([fx.var(node.span) for _ in range(count)]))
        if ty is ERROR or not _same_type(fx, node.span, ty, own):
            return _abandon(fx, node)
        ty = own
    return _wrap(layers, typed.FieldsPattern(ty, node.span, None, _positional(fx, before, after, ty.elements, mode)))


def _tuple_struct(fx: Inference, node: ast.TupleStructPattern, ty: Ty, mode: Mode) -> typed.Pattern:
    constructor = resolve_value(fx, node.path, in_tuple_pattern=True)
    if type(constructor) is not typed.FunctionRef or constructor.item.kind == "function":
        if constructor.ty is not ERROR:
            fx.error(node.span, say.NOT_A_TUPLE_PATTERN, name=node.path.segments[-1].name)
        return _abandon(fx, node)
    assert isinstance(constructor.ty, FnDef)
    variant, args = constructor.item, constructor.args
    adt = variant.parent if variant.kind == "variant" else variant
    assert adt is not None
    layers, ty, mode = _peel(fx, ty, mode)
    if not _same_type(fx, node.span, ty, Adt(adt, args)) or ty is ERROR:
        return _abandon(fx, node)
    types = [fx.instantiate(field, args, node.span) for field in fx.cx.field_types(variant)]
    before, rest, after = _split_at_rest(node.elements)
    count = len(before) + len(after)
    if count > len(types) or (count < len(types) and not rest):
        fx.error(
            node.elements[0].span if node.elements else node.span,
            say.PATTERN_FIELD_COUNT,
            name=variant.name,
            expected=len(types),
            count=count,
        )
        return _abandon(fx, node)
    written = constructor.written_self or (Adt(adt, constructor.written_args) if constructor.written_args else None)
    return _wrap(
        layers, typed.FieldsPattern(ty, node.span, variant, _positional(fx, before, after, types, mode), written)
    )


def _struct(fx: Inference, node: ast.StructPattern, ty: Ty, mode: Mode) -> typed.Pattern:
    found = struct_path(fx, node.path)
    if found is None:
        return _abandon(fx, node)
    variant, own, written = found
    layers, ty, mode = _peel(fx, ty, mode)
    if not _same_type(fx, node.span, ty, own) or ty is ERROR:
        return _abandon(fx, node)
    types = fx.cx.field_types(variant)
    fields: dict[int, typed.Pattern] = {}
    unknown = []
    for written_field in node.fields:
        field = field_named(variant, written_field.name)
        if field is None:
            unknown.append(written_field)
        elif field.index in fields:
            fx.error(written_field.span, say.FIELD_MATCHED_TWICE, name=field.name)
        else:
            check_visible(fx, field, node.path.scope, written_field.span)
            field_ty = fx.instantiate(types[field.index], own.args, written_field.span)
            fields[field.index] = check_pattern(fx, written_field.pattern, field_ty, mode)
            continue
        check_pattern(fx, written_field.pattern, ERROR)
    _check_coverage(fx, node, variant, [field for field in variant.members if field.index not in fields], unknown)
    return _wrap(layers, typed.FieldsPattern(ty, node.span, variant, list(fields.items()), written))


def _check_coverage(
    fx: Inference, node: ast.StructPattern, variant: Def, missing: list[Def], unknown: list[ast.FieldPattern]
) -> None:
    name = variant.name
    if unknown and variant.shape == "tuple" and not any(field.name.isdigit() for field in node.fields):
        fx.error(node.span, say.TUPLE_VARIANT_AS_STRUCT, name=name)
    elif unknown:
        field = unknown[0]
        fx.error(field.span, say.PATTERN_UNKNOWN_FIELD, name=name, field=field.name)
    elif variant.kind == "union":
        if len(node.fields) != 1 or node.rest:
            fx.error(node.span, say.UNION_PATTERN_FIELDS)
    elif node.rest:
        return
    elif is_non_exhaustive(variant):
        fx.error(node.span, say.NON_EXHAUSTIVE_NEEDS_REST, name=name)
    elif missing or has_hidden_fields(variant):
        scope = node.path.scope or fx.owner
        visible = [field.name for field in missing if field.is_visible_from(scope)]
        if not visible:
            fx.error(node.span, say.PRIVATE_FIELDS_NEED_REST, name=name)
            return
        fx.error(
            node.span,
            say.TUPLE_FIELDS_LEFT_OUT if variant.shape == "tuple" and (not node.fields) else say.FIELDS_LEFT_OUT,
            fields="`, `".join(visible),
        )


def _slice(fx: Inference, node: ast.SlicePattern, ty: Ty, mode: Mode) -> typed.Pattern:
    layers, ty, mode = _peel(fx, ty, mode)
    before, rest, after = _split_at_rest(node.elements)
    count = len(before) + len(after)
    if is_unknown(ty) and not rest and fx.declaration and not fx.declaration.otherwise:
        fx.solver.equate(ty, Array(fx.var(node.span), Const(count)))
    ty = fx.structure(ty, node.span)
    if not isinstance(ty, (Array, Slice)):
        fx.error(node.span, say.NOT_A_SLICE, ty=ty)
        return _abandon(fx, node)
    remainder = _array_remainder(fx, ty, count, rest is not None, node.span) if type(ty) is Array else ty
    prefix = [check_pattern(fx, part, ty.element, mode) for part in before]
    middle = check_pattern(fx, rest, remainder, mode) if rest else None
    suffix = [check_pattern(fx, part, ty.element, mode) for part in after]
    return _wrap(layers, typed.SlicePattern(ty, node.span, prefix, middle, suffix))


def _array_remainder(fx: Inference, ty: Array, count: int, has_rest: bool, span: Span) -> Ty:
    length = fx.shallow(ty.length)
    if type(length) is Const and isinstance(length.value, int):
        if length.value == count or (has_rest and length.value > count):
            return Array(ty.element, Const(length.value - count))
        return fx.error(
            span, say.ARRAY_TOO_SHORT if has_rest else say.ARRAY_LENGTH_DIFFERS, count=count, length=length.value
        ).ty
    if has_rest:
        fx.error(span, say.ARRAY_LENGTH_NOT_FIXED, ty=ty)
    elif type(length) is Var:
        fx.solver.equate(length, Const(count))
    else:
        _same_type(fx, span, ty, Array(ty.element, Const(count)))
    return ERROR


_RULES: dict[type, Callable[[Inference, Any, Ty, Mode], typed.Pattern]] = {
    ast.WildPattern: _wild,
    ast.RestPattern: _wild,
    ast.ErrorPattern: _wild,
    ast.BindingPattern: _binding,
    ast.OrPattern: _or,
    ast.RefPattern: _reference,
    ast.LiteralPattern: _literal,
    ast.RangePattern: _range,
    ast.PathPattern: _path,
    ast.TuplePattern: _tuple,
    ast.TupleStructPattern: _tuple_struct,
    ast.StructPattern: _struct,
    ast.SlicePattern: _slice,
}
