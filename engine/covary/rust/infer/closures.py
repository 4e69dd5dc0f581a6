"""Closures and async blocks: their signatures and bodies. What they capture is decided later, in `captures`."""

from __future__ import annotations

from typing import TYPE_CHECKING

from covary.report import Label
from covary.rust import typed
from covary.rust.infer.control import check_body_value
from covary.rust.infer.patterns import check_pattern
from covary.rust.infer.state import Frame, rule
from covary.rust.syntax import ast
from covary.rust.types.fold import erase, instantiate, walk
from covary.rust.types.lang import CALL_TRAITS
from covary.rust.types.ty import (
    ERASED,
    ERROR,
    HAS_VAR,
    UNIT,
    Closure,
    ClosureInfo,
    Coroutine,
    Dyn,
    FnPtr,
    Predicate,
    ProjectionPred,
    TraitPred,
    Tuple,
    Ty,
    Var,
)
from covary.rust.wording import infer as say

if TYPE_CHECKING:
    from collections.abc import Iterator, Sequence

    from covary.report import Span
    from covary.rust.infer.state import Expected, Inference

_KINDS: tuple[typed.ClosureKind, ...] = ("Fn", "FnMut", "FnOnce")


def _bounds_on(fx: Inference, ty: Ty, span: Span) -> Iterator[tuple[Predicate, Span]]:
    """What a value of the expected type has to satisfy, each with the place that asks for it."""
    if type(ty) is Dyn:
        for predicate in (*filter(None, [ty.principal]), *ty.projections):
            yield predicate, span
    elif type(ty) is Var:
        for obligation in fx.solver.waiting_on(ty):
            predicate = fx.resolve(obligation.predicate)
            if isinstance(predicate, (TraitPred, ProjectionPred)) and predicate.args[0] is ty:
                for implied in fx.cx.elaborate([predicate]) if predicate.head.is_local else [predicate]:
                    if isinstance(implied, (TraitPred, ProjectionPred)) and implied.args[0] is ty:
                        yield implied, obligation.span


def _awaited(fx: Inference, future: Ty, span: Span) -> Ty | None:
    """What an async closure must give, for an `Fn` bound whose result is a `future` that is still to be chosen."""
    future = fx.shallow(future)
    if type(future) is not Var:
        return None
    bounds = (bound for bound, _ in _bounds_on(fx, future, span) if type(bound) is ProjectionPred)
    return next((bound.value for bound in bounds if bound.item.parent is fx.lang.Future), None) or fx.var(span)


def _deduce(
    fx: Inference, expected: Expected, node: ast.Closure
) -> tuple[FnPtr | None, typed.ClosureKind | None, Span]:
    """The signature and kind that the context asks of a closure, and where it asks."""
    wanted, span = fx.wanted(expected), node.head
    if wanted is None or (node.is_async and type(wanted) is FnPtr):
        return None, None, span
    if type(wanted) is FnPtr:
        return FnPtr(wanted.inputs, wanted.output, wanted.bound), "Fn", span
    signature, kinds, origin = None, [], span
    for predicate, place in _bounds_on(fx, wanted, span):
        owner = predicate.head if type(predicate) is TraitPred else predicate.head.parent
        is_async = owner.name.startswith("Async")
        if owner.is_local or owner.name not in CALL_TRAITS or (is_async and not node.is_async):
            continue
        if type(wanted) is not Dyn or type(predicate) is TraitPred:
            kinds.append(owner.name.removeprefix("Async"))
        inputs = predicate.args[1]
        if type(predicate) is ProjectionPred and type(inputs) is Tuple and predicate.item.name == "Output":
            output = predicate.value if is_async == node.is_async else _awaited(fx, predicate.value, span)
            if output is None:
                continue
            found = fx.resolve(fx.normalize(FnPtr(inputs.elements, output, predicate.bound), span))
            # A signature that mentions the closure's own type cannot become part of that type.
            if signature is None and not any(part is wanted for part in walk(found, HAS_VAR)):
                signature, origin = found, place
    return signature, next((kind for kind in _KINDS if kind in kinds), None), origin


def _agrees(fx: Inference, written: FnPtr, wanted: FnPtr) -> bool:
    return fx.solver.equate(fx.solver.open(written), fx.solver.open(wanted))


@rule(ast.Closure)
def _closure(fx: Inference, node: ast.Closure, expected: Expected) -> typed.Expr:
    wanted, kind, origin = _deduce(fx, expected, node)
    written = fx.lowering.closure_signature([param.type for param in node.params], node.output, node.head)
    signature = fx.normalize(written, node.head)
    if wanted and len(wanted.inputs) != len(node.params):
        _report_arity(fx, node, len(wanted.inputs), origin)
        signature = FnPtr((ERROR,) * len(node.params), ERROR)
    elif wanted and _agrees(fx, signature, wanted):
        signature = wanted
    elif expected is ERROR:
        _agrees(fx, signature, FnPtr((ERROR,) * len(node.params), ERROR))
    inside = fx.normalize(erase(fx.solver.open(signature)), node.head)
    annotations = instantiate(written, lambda _: ERASED)
    if node.is_async:
        # The body is that of an async block, which is told nothing of the result and so coerces nothing to it.
        frame = Frame(fx.frame, fx.var(node.body.span))
    else:
        frame = Frame(fx.frame, inside.output, node.output.span if node.output else None)
    outer_diverges, fx.diverges, fx.frame = fx.diverges, False, frame
    parameters = []
    for param, ty, annotation in zip(node.params, inside.inputs, annotations.inputs, strict=True):
        if param.type:
            fx.adopt(annotation, param.type.span)
        else:
            fx.annotatable.append((param.pattern.span, 0, (ty,)))
        pattern = check_pattern(fx, param.pattern, ty)
        fx.require_sized(ty, param.span)
        parameters.append(typed.Parameter(pattern, ty, param.span, annotation if param.type else None))
    fx.require_sized(inside.output, node.body.span)
    closure = _finish(fx, node, node.body, frame, parameters, node.head, outer_diverges)
    if node.is_async:
        fx.demand(node.body.span, inside.output, closure.body.result)
    closure.body.written_result = annotations.output if node.output else None
    closure.kind, closure.kind_expected = kind or "Fn", kind is not None
    closure.ty = Closure(ClosureInfo(node.head, kind, frame, node.is_async), erase(signature), fx.var(node.head))
    fx.annotatable.append((node.head, 30, (inside.output,)))
    return closure


def _report_arity(fx: Inference, node: ast.Closure, count: int, origin: Span) -> None:
    fx.error(origin, say.CLOSURE_ARITY, Label(node.head, say.ITS_PARAMETERS), own=len(node.params), count=count)


def _finish(
    fx: Inference,
    node: ast.Closure | ast.AsyncBlock,
    body: ast.Expr,
    frame: Frame,
    parameters: Sequence[typed.Parameter],
    head: Span,
    outer_diverges: bool,
) -> typed.Closure:
    """Infer the body in `frame`, then leave that."""
    assert frame.result is not None
    assert frame.parent is not None
    value = check_body_value(fx, body, frame.result, frame.result_span)
    fx.frame, fx.diverges = frame.parent, outer_diverges
    is_async = isinstance(node, ast.AsyncBlock) or node.is_async
    inner = typed.Body(fx.owner, list(parameters), value, frame.result, None, [], frame.closures, is_async)
    closure = typed.Closure(ERROR, node.span, inner, None, node.is_move, head)
    fx.frame.closures.append(closure)
    fx.closures.append((closure, frame))
    return closure


@rule(ast.AsyncBlock)
def _async_block(fx: Inference, node: ast.AsyncBlock, expected: Expected) -> typed.Expr:
    output = fx.var(node.span)
    frame = Frame(fx.frame, output)
    outer_diverges, fx.diverges, fx.frame = fx.diverges, False, frame
    fx.require_sized(output, node.span)
    block = _finish(fx, node, node.block, frame, (), node.span, outer_diverges)
    parent = Tuple(tuple([param if isinstance(param, Ty) else UNIT for param in fx.lowering.generics.params]))
    block.ty = Coroutine(ClosureInfo(node.span, None, frame), output, fx.var(node.span), parent)
    return block
