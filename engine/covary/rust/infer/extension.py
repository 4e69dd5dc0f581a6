"""Temporary lifetime extension: which temporaries of an initialiser live as long as what it initialises."""

from __future__ import annotations

from covary.rust import typed
from covary.rust.infer.autoderef import PLACES
from covary.rust.infer.tree import subpatterns
from covary.rust.syntax.defs import Def
from covary.rust.types.ty import ERASED, UNIT, Ref


def extend_let(statement: typed.Let) -> None:
    if statement.value:
        extend(statement.value)
        if _binds_by_reference(statement.pattern):
            statement.value = _keep(statement.value)


def _binds_by_reference(pattern: typed.Pattern) -> bool:
    if type(pattern) is typed.BindingPattern and pattern.mode != "value":
        return True
    return type(pattern) is not typed.DerefPattern and any(map(_binds_by_reference, subpatterns(pattern)))


def extend(node: typed.Expr | None) -> None:
    """`node` is an extending expression: mark the operand of each borrow that gives it its value."""
    while node is not None:
        node = _as_written(node)
        parts: list[typed.Expr] = []
        if type(node) is typed.Borrow:
            extend(node.operand)
            node.operand = _keep(node.operand)
        elif type(node) is typed.FormatArguments:
            if node.args:
                # The list of arguments is itself a temporary, even where each of them is a constant.
                node.args.append(typed.Borrow(Ref(ERASED, UNIT), node.span, typed.Elided(UNIT, node.span), False, True))
            for argument in node.args:
                assert isinstance(argument, typed.Borrow)
                extend(argument.operand)
                argument.operand = _keep(argument.operand)
        elif isinstance(node, (typed.Tuple, typed.Array)):
            parts = node.elements
        elif type(node) is typed.Construct:
            parts = [value for _, value in node.fields]
        elif type(node) is typed.Call:
            if type(node.callee) is typed.FunctionRef and _is_transparent(node.callee.item):
                parts = node.args
        elif type(node) is typed.If:
            parts = [node.then, *filter(None, [node.otherwise])]
        elif type(node) is typed.Match and node.source == "match":
            parts = [arm.body for arm in node.arms]
        elif isinstance(node, (typed.Ascribe, typed.Cast)):
            parts = [node.operand]
        for part in parts:
            extend(part)
        node = node.tail if type(node) is typed.Block else None


def _is_transparent(callee: Def) -> bool:
    """Constructors extend their arguments, and so does the function that `pin!` expands to."""
    return callee.kind != "function" or (not callee.is_local and callee.name == "pin_in_place")


def _as_written(node: typed.Expr) -> typed.Expr:
    """`node` without the coercions applied to it."""
    while True:
        if type(node) is typed.Coerce or (isinstance(node, (typed.Borrow, typed.Deref)) and node.implicit):
            node = node.operand
        elif type(node) is typed.Call and node.kind == "deref" and _is_implicit_deref(node):
            node = node.args[0]
        else:
            return node


def _is_implicit_deref(call: typed.Call) -> bool:
    return call.span == call.args[0].span


def _keep(node: typed.Expr) -> typed.Expr:
    """Extend the temporary at the root of a place."""
    if isinstance(node, (typed.Field, typed.Index, typed.Deref, typed.Borrow)):
        node.operand = _keep(node.operand)
        return typed.Extended(node.ty, node.span, node) if type(node) is typed.Borrow and not node.implicit else node
    if type(node) is typed.Call and node.kind in ("deref", "index"):
        node.args[0] = _keep(node.args[0])
        return node
    return node if type(node) in PLACES or type(node) is typed.Extended else typed.Extended(node.ty, node.span, node)
