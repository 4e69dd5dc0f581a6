"""Fields, indexing, borrowing and assignment."""

from __future__ import annotations

from typing import TYPE_CHECKING

from covary.rust import typed
from covary.rust.infer import fixes
from covary.rust.infer.autoderef import PLACES, apply_derefs, autoderef, borrow, make_mutable, trait_method
from covary.rust.infer.coercion import check, coerce, expect_value
from covary.rust.infer.destructuring import destructure, is_destructuring
from covary.rust.infer.fields import field_named, report_private
from covary.rust.infer.lookup import Pick, find_method
from covary.rust.infer.operators import compound_assignment
from covary.rust.infer.state import broken, is_unknown, rule
from covary.rust.syntax import ast
from covary.rust.types.fold import erase
from covary.rust.types.ty import ERASED, ERROR, UNIT, USIZE, Adt, Array, Prim, Ptr, Ref, Slice, Tuple, Ty, Var
from covary.rust.wording import infer as say

if TYPE_CHECKING:
    from covary.report import Span
    from covary.rust.infer.state import Expected, Inference


@rule(ast.Field)
def _field(fx: Inference, node: ast.Field, _: Expected) -> typed.Expr:
    operand = fx.expr(node.operand)
    base = fx.structure(operand.ty, operand.span)
    name, scope = node.name, node.scope or fx.owner
    steps: list[Ty] = []
    private = None
    for step in autoderef(fx, base, node.span):
        if is_unknown(step) or step is ERROR:
            fx.structure(step, operand.span)
            return broken(node.span)
        steps.append(step)
        if type(step) is Adt and step.definition.kind in ("struct", "union"):
            holder = fx.cx.holder_of_fields(step.definition)
            field = field_named(holder, name)
            if field is None:
                continue
            if not field.is_visible_from(scope):
                private = private or field
                continue
            index = field.index
            ty = fx.instantiate(erase(fx.cx.field_types(holder)[index]), step.args, node.span)
        elif type(step) is Tuple and name.isdigit() and name == str(int(name)) and int(name) < len(step.elements):
            index = int(name)
            ty = step.elements[index]
        else:
            continue
        fx.note_name(name, node.name_span, ty)
        return typed.Field(ty, node.span, apply_derefs(fx, operand, steps[1:]), index, name)
    if private:
        report_private(fx, node.name_span, say.PRIVATE_FIELD, private)
        return broken(node.span)
    return _no_field(fx, node, base)


def _no_field(fx: Inference, node: ast.Field, ty: Ty) -> typed.Expr:
    name, span = node.name, node.name_span
    if type(find_method(fx, ty, name, node.scope or fx.owner, span)) is Pick:
        fx.error(span, say.METHOD_AS_FIELD, name=name, ty=ty)
        fixes.offer(fx, span, fixes.surround(span, "", "()"))
        return broken(span)
    if type(ty) is Var or (type(ty) is Prim and ty.kind not in ("str", "never")):
        return fx.error(span, say.FIELD_OF_PRIMITIVE, ty=ty)
    fx.error(span, say.NO_SUCH_FIELD, name=name, ty=ty)
    owners = (step.definition for step in autoderef(fx, ty, span) if type(step) is Adt and step.definition.is_local)
    fixes.offer(fx, span, fixes.respell(fx, span, name, (field.name for owner in owners for field in owner.members)))
    return broken(span)


@rule(ast.Index)
def _index(fx: Inference, node: ast.Index, _: Expected) -> typed.Expr:
    operand = fx.expr(node.operand)
    index = fx.expr(node.index)
    span = node.span
    base = fx.structure(operand.ty, operand.span)
    trait = fx.cx.std("std::ops::Index")
    steps: list[Ty] = []
    for step in autoderef(fx, base, span):
        if is_unknown(step) or step is ERROR or index.ty is ERROR:
            fx.structure(step, operand.span)
            return broken(span)
        steps.append(step)
        if type(step) is Ref:
            continue
        element = _sequence_element(fx, step)
        if element and _is_negative_literal(node.index):
            return fx.error(index.span, say.NEGATIVE_INDEX, ty=step)
        if element and _is_position(fx, index):
            place = apply_derefs(fx, operand, steps[1:])
            if type(step) is not Adt:
                return typed.Index(element, span, place, index)
            return _overloaded_index(fx, place, index, element, span)
        wanted = fx.var(index.span)
        if fx.may_implement(step, trait, wanted):
            fx.require(step, trait, index.span, wanted)
            output = fx.solver.project(fx.member(trait, "Output"), (step, wanted), index.span)
            index = coerce(fx, index, wanted)
            if not fx.solve():
                return broken(span)
            return _overloaded_index(fx, apply_derefs(fx, operand, steps[1:]), index, output, span)
    return fx.error(index.span, say.NOT_INDEXABLE, ty=base)


def _sequence_element(fx: Inference, ty: Ty) -> Ty | None:
    if isinstance(ty, Array | Slice):
        return ty.element
    if type(ty) is Adt and not ty.definition.is_local and ty.definition.name == "Vec":
        assert isinstance(ty.args[0], Ty)
        return ty.args[0]
    return None


def _is_negative_literal(node: ast.Expr) -> bool:
    return type(node) is ast.Unary and node.operator == "-" and type(node.operand) is ast.LiteralExpr


def _is_position(fx: Inference, index: typed.Expr) -> bool:
    """`usize` is the only integer that indexes a sequence."""
    ty = fx.known(index.ty)
    return ty is USIZE or (type(ty) is Var and ty.kind == "int" and fx.solver.equate(ty, USIZE))


def _overloaded_index(fx: Inference, place: typed.Expr, index: typed.Expr, output: Ty, span: Span) -> typed.Expr:
    callee = trait_method(fx, fx.cx.std("std::ops::Index"), "index", (place.ty, index.ty), span)
    call = typed.Call(Ref(ERASED, output), span, callee, [borrow(fx, place, False), index], "index")
    return typed.Deref(output, span, call, True)


def _looks_like_place(node: ast.Expr) -> bool:
    return isinstance(node, ast.PathExpr | ast.Field | ast.Index) or (type(node) is ast.Unary and node.operator == "*")


@rule(ast.Borrow)
def _borrow(fx: Inference, node: ast.Borrow, expected: Expected) -> typed.Expr:
    inner: Expected = None
    if isinstance(expected, Ty) and isinstance(pointer := fx.known(expected), Ref | Ptr):
        inner = pointer.target if _looks_like_place(node.operand) else expect_value(fx, pointer.target)
    operand = fx.expr(node.operand, inner)
    if operand.ty is ERROR:
        return operand
    if node.mutable:
        make_mutable(fx, operand)
    if type(operand) not in PLACES:
        fx.require_sized(operand.ty, operand.span)
    if not node.raw:
        return typed.Borrow(Ref(ERASED, operand.ty, node.mutable), node.span, operand, node.mutable, False)
    root = operand
    while isinstance(root, typed.Field | typed.Index):
        root = root.operand
    if type(root) not in PLACES:
        fx.error(operand.span, say.RAW_BORROW_OF_TEMPORARY)
    return typed.Borrow(Ptr(operand.ty, node.mutable), node.span, operand, node.mutable, False, False, True)


@rule(ast.Assign)
def _assign(fx: Inference, node: ast.Assign, expected: Expected) -> typed.Expr:
    if node.operator:
        return compound_assignment(fx, node, node.operator)
    if is_destructuring(node.target):
        return fx.expr(destructure(fx, node), expected)
    if isinstance(expected, Prim) and expected.kind == "bool":
        fx.error(node.span, say.ASSIGNMENT_AS_CONDITION)
        fixes.offer(fx, node.span, fixes.rewrite(node.operator_span, "=="))
        return broken(node.span)
    place = fx.expr(node.target)
    make_mutable(fx, place)
    value = check(fx, node.value, place.ty)
    if type(place) not in PLACES and place.ty is not ERROR:
        fx.error(node.operator_span, say.ASSIGNMENT_TO_VALUE)
    fx.require_sized(place.ty, place.span)
    return typed.Assign(UNIT, node.span, place, value)
