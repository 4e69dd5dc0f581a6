"""Blocks, `let`, branches, loops and jumps."""

from __future__ import annotations

from typing import TYPE_CHECKING

from covary.report import Label
from covary.rust import typed
from covary.rust.infer import fixes
from covary.rust.infer.autoderef import borrow, make_mutable, trait_method
from covary.rust.infer.coercion import Join, check, check_exactly, coerce, for_branches, refuse, settle, try_coerce
from covary.rust.infer.patterns import check_pattern, explicit_ref
from covary.rust.infer.results import results
from covary.rust.infer.state import Breakable, Frame, broken, rule
from covary.rust.syntax import ast
from covary.rust.types.ty import BOOL, ERROR, HAS_BOUND, HAS_VAR, NEVER, UNIT, Adt, Projection, Ty, Var
from covary.rust.wording import infer as say

if TYPE_CHECKING:
    from collections.abc import Sequence

    from covary.report import Span
    from covary.rust.infer.state import Expected, Inference

# These heed even an expected type that is unknown: the first `break` fixes it, so a later one cannot widen it.
_USE_UNKNOWN_TARGET = frozenset((ast.Unary, ast.Loop, ast.Block))


@rule(ast.Block)
def check_block(fx: Inference, node: ast.Block, expected: Expected, result_span: Span | None = None) -> typed.Expr:
    """`result_span` is the return type, when this is the body of a function."""
    outer, fx.diverges = fx.diverges, False
    block = typed.Block(UNIT, node.span, [], None, node.unsafe)
    breakable = None
    if node.label:
        breakable = fx.breakables[node] = Breakable(block, Join(fx, expected, node.span))
    block.statements = [_statement(fx, statement) for statement in node.statements]
    tail = fx.expr(node.tail, expected) if node.tail else None
    if breakable and breakable.join and breakable.broken:
        _join_labelled(fx, block, tail, breakable.join)
        fx.diverges = False
    elif tail is None:
        if fx.diverges:
            block.ty = NEVER
        elif isinstance(expected, Ty) and not fx.solver.sub(UNIT, expected):
            block.ty = _missing_value(fx, node, expected, result_span)
    elif isinstance(expected, Ty):
        block.tail = try_coerce(fx, tail, expected) or refuse(
            fx, _only_value(tail), expected, _result_label(result_span)
        )
        block.ty = ERROR if block.tail.ty is ERROR else expected
    else:
        block.tail = settle(fx, tail)
        block.ty = block.tail.ty
    fx.diverges |= outer
    return block


def _only_value(tail: typed.Expr) -> typed.Expr:
    """Of a `match` in which just one arm gives a value, that value."""
    arms = tail.arms if type(tail) is typed.Match and tail.source == "match" else []
    values = [arm.body for arm in arms if type(arm.body) is not typed.Coerce or arm.body.kind != "never"]
    return values[0] if len(values) == 1 else tail


def _join_labelled(fx: Inference, block: typed.Block, tail: typed.Expr | None, join: Join) -> None:
    if tail:
        join.add(tail)
        block.tail = join.values[-1]
    elif not fx.diverges and not join.try_add_unit(block.span):
        fx.mismatch(block.span, join.ty, UNIT)
    block.ty = join.finish()
    fx.left_blocks.add(block)


def _result_label(span: Span | None) -> tuple[Label, ...]:
    return (Label(span, say.RETURN_TYPE_DECLARED_HERE),) if span else ()


def _missing_value(fx: Inference, node: ast.Block, expected: Ty, result_span: Span | None) -> Ty:
    last = node.statements[-1] if node.statements else None
    discarded = last.span if isinstance(last, ast.ExprStatement) and last.semicolon else None
    labels = (Label(discarded, say.SEMICOLON_DISCARDS),) if discarded else ()
    span = result_span or node.span
    fx.refuse_own_opaque(span, expected)
    fx.error(span, say.BLOCK_WITHOUT_VALUE, *labels, expected=expected)
    fixes.offer(fx, span, discarded and fixes.remove_semicolon(discarded))
    return ERROR


def _statement(fx: Inference, node: ast.Statement) -> typed.Let | typed.Expr:
    if isinstance(node, ast.Let):
        return check_let(fx, node)
    assert isinstance(node, ast.ExprStatement)
    return fx.expr(node.expr) if node.semicolon else check_exactly(fx, node.expr, UNIT)


def check_let(fx: Inference, node: ast.Let) -> typed.Let:
    written, declared = fx.lower(node.type) if node.type else (None, None)
    type_span = node.type.span if node.type else None
    value = None
    if node.value is None:
        ty = declared or fx.var(node.pattern.span)
    elif by_ref := explicit_ref(node.pattern):
        value = fx.expr(node.value)
        if by_ref == "mutable":
            make_mutable(fx, value)
        ty = declared or value.ty
        fx.demand(value.span, ty, value.ty)
    elif declared is None and type(node.value) not in _USE_UNKNOWN_TARGET:
        value = settle(fx, fx.expr(node.value))
        ty = value.ty
    else:
        ty = declared or fx.var(node.pattern.span)
        value = fx.expr(node.value, ty)
        value = try_coerce(fx, value, ty) or refuse(fx, value, ty, _declared_label(type_span))
    if declared is None or declared.args:
        fx.annotatable.append((node.pattern.span, 0, (ty,)))
    if value and type(fx.shallow(ty)) is not Var and ty.flags & HAS_VAR:
        fx.partly_known.append((type_span or node.span, ty))
    fx.declaration = node
    pattern = check_pattern(fx, node.pattern, ty)
    fx.declaration = None
    otherwise = None
    if node.otherwise:
        outer = fx.diverges
        otherwise = fx.expr(node.otherwise)
        if not fx.solver.sub(otherwise.ty, NEVER):
            fx.error(otherwise.span, say.LET_ELSE_FINISHES)
        fx.diverges = outer
    return typed.Let(pattern, ty, written, type_span, value, otherwise, node.span)


def _declared_label(span: Span | None) -> tuple[Label, ...]:
    return (Label(span, say.TYPE_DECLARED_HERE),) if span else ()


@rule(ast.ConstBlock)
def _const_block(fx: Inference, node: ast.ConstBlock, expected: Expected) -> typed.Expr:
    outer, diverges = fx.frame, fx.diverges
    result, outer.result = outer.result, None
    value = fx.expr(node.block, expected)
    outer.result, fx.diverges = result, diverges
    fx.require_sized(value.ty, node.span)
    return typed.ConstBlock(value.ty, node.span, value)


# Branches


def _scrutinee(fx: Inference, node: ast.Expr, patterns: Sequence[ast.Pattern]) -> typed.Expr:
    value = fx.expr(node)
    modes = [explicit_ref(pattern) for pattern in patterns]
    if "mutable" in modes:
        make_mutable(fx, value)
    return value if any(modes) or not patterns else settle(fx, value)


@rule(ast.LetCondition)
def _let_condition(fx: Inference, node: ast.LetCondition, _: Expected) -> typed.Expr:
    value = _scrutinee(fx, node.value, [node.pattern])
    return typed.LetCondition(BOOL, node.span, check_pattern(fx, node.pattern, value.ty), value)


@rule(ast.If)
def _if(fx: Inference, node: ast.If, expected: Expected) -> typed.Expr:
    condition = check_exactly(fx, node.condition, BOOL)
    before, fx.diverges = fx.diverges, False
    expected = for_branches(fx, expected)
    then = fx.expr(node.then, expected)
    then_diverges, fx.diverges = fx.diverges, False
    otherwise = fx.expr(node.otherwise, expected) if node.otherwise else None
    fx.diverges = before or (then_diverges and fx.diverges)
    if then.ty is UNIT and (otherwise is None or otherwise.ty is UNIT):
        return typed.If(UNIT, node.span, condition, then, otherwise)
    join = Join(fx, expected, node.span)
    join.add(then)
    if otherwise:
        join.add(otherwise)
    elif not join.try_add_unit(node.span):
        return fx.error(node.span, say.IF_WITHOUT_ELSE, ty=join.ty)
    return typed.If(join.finish(), node.span, condition, join.values[0], join.values[1] if otherwise else None)


@rule(ast.Match)
def _match(fx: Inference, node: ast.Match, expected: Expected) -> typed.Expr:
    scrutinee = _scrutinee(fx, node.scrutinee, [arm.pattern for arm in node.arms])
    before = fx.diverges
    patterns = [check_pattern(fx, arm.pattern, scrutinee.ty) for arm in node.arms]
    expected = for_branches(fx, expected)
    join = Join(fx, None if expected == UNIT else expected, node.span)
    guards = []
    all_diverge = True
    for arm in node.arms:
        guards.append(check_exactly(fx, arm.guard, BOOL) if arm.guard else None)
        fx.diverges = False
        join.add(fx.expr(arm.body, expected))
        all_diverge &= fx.diverges
    fx.diverges = before or all_diverge
    arms = [
        typed.Arm(pattern, guard, body, arm.span)
        for pattern, guard, body, arm in zip(patterns, guards, join.values, node.arms, strict=True)
    ]
    return typed.Match(join.finish(), node.span, scrutinee, arms)


# Loops


def _begin_loop(fx: Inference, node: ast.Expr, join: Join | None) -> tuple[typed.Loop, Breakable]:
    loop = typed.Loop(UNIT, node.span, broken(node.span))
    breakable = fx.breakables[node] = Breakable(loop, join)
    return loop, breakable


@rule(ast.Loop)
def _loop(fx: Inference, node: ast.Loop, expected: Expected) -> typed.Expr:
    before = fx.diverges
    join = Join(fx, expected, node.span)
    loop, _ = _begin_loop(fx, node, join)
    loop.body = check_exactly(fx, node.body, UNIT)
    loop.ty = join.finish()
    fx.diverges = before
    return loop


def _leave(loop: typed.Loop, span: Span) -> typed.Expr:
    return typed.Coerce(UNIT, span, typed.Break(NEVER, span, loop, None), "never")


@rule(ast.While)
def _while(fx: Inference, node: ast.While, _: Expected) -> typed.Expr:
    before = fx.diverges
    loop, _breakable = _begin_loop(fx, node, None)
    condition = check_exactly(fx, node.condition, BOOL)
    body = check_exactly(fx, node.body, UNIT)
    loop.body = typed.If(UNIT, node.span, condition, body, _leave(loop, condition.span))
    fx.diverges = before
    return loop


def _temporary(name: str, ty: Ty, span: Span, mutable: bool = False) -> tuple[typed.Pattern, typed.Expr]:
    """The binding of a variable that a desugaring needs, and its one use."""
    local = typed.Local(name, ty, mutable, span, True)
    return typed.BindingPattern(ty, span, local, "value", None), typed.LocalRef(ty, span, local)


@rule(ast.For)
def _for(fx: Inference, node: ast.For, _: Expected) -> typed.Expr:
    iterable = settle(fx, fx.expr(node.iterable))
    before, span = fx.diverges, iterable.span
    into_iterator, iterator = fx.cx.std("std::iter::IntoIterator"), fx.cx.std("std::iter::Iterator")
    source = fx.known(iterable.ty)
    fx.require(source, into_iterator, span)
    fx.require_sized(source, span)
    state: Ty = ERROR
    item: Ty = ERROR
    if fx.may_implement(source, into_iterator):
        state = fx.known(fx.solver.project(fx.member(into_iterator, "IntoIter"), (source,), span))
        item = fx.known(fx.solver.project(fx.member(iterator, "Item"), (state,), span))
    start = typed.Call(state, span, trait_method(fx, into_iterator, "into_iter", (source,), span), [iterable], "for")
    binding, use = _temporary("iter", state, span, True)
    option = Adt(fx.lang.Option, (item,))
    advance = typed.Call(
        option, span, trait_method(fx, iterator, "next", (state,), span), [borrow(fx, use, True)], "for"
    )
    loop, _breakable = _begin_loop(fx, node, None)
    pattern = check_pattern(fx, node.pattern, item)
    body = check_exactly(fx, node.body, UNIT)
    none = typed.FieldsPattern(option, span, fx.member(fx.lang.Option, "None"), [])
    some = typed.FieldsPattern(option, pattern.span, fx.member(fx.lang.Option, "Some"), [(0, pattern)])
    arms = [typed.Arm(none, None, _leave(loop, span), span), typed.Arm(some, None, body, node.span)]
    loop.body = typed.Match(UNIT, node.span, advance, arms, "for")
    fx.diverges = before
    whole = typed.Match(UNIT, node.span, start, [typed.Arm(binding, None, loop, node.span)])
    return typed.DropTemporaries(UNIT, node.span, whole)


# Jumps


@rule(ast.Break)
def _break(fx: Inference, node: ast.Break, _: Expected) -> typed.Expr:
    breakable = fx.breakables.get(node.target) if node.target else None
    if breakable is None:
        return broken(node.span)
    jump = typed.Break(NEVER, node.span, breakable.node, None)
    join = breakable.join
    if join and node.value:
        join.add(fx.expr(node.value, join.ty))
        join.jumps.append((jump, len(join.values) - 1))
    elif join and not join.try_add_unit(node.span):
        fx.mismatch(node.span, join.ty, UNIT)
    breakable.broken = True
    return jump


@rule(ast.Continue)
def _continue(fx: Inference, node: ast.Continue, _: Expected) -> typed.Expr:
    breakable = fx.breakables.get(node.target) if node.target else None
    if breakable is None or not isinstance(breakable.node, typed.Loop):
        return broken(node.span)
    return typed.Continue(NEVER, node.span, breakable.node)


def _outside_function(fx: Inference, span: Span) -> typed.Expr:
    return fx.error(span, say.RETURN_OUTSIDE_FUNCTION)


@rule(ast.Return)
def _return(fx: Inference, node: ast.Return, _: Expected) -> typed.Expr:
    frame: Frame = fx.frame
    if frame.result is None:
        return _outside_function(fx, node.span)
    if node.value:
        value = fx.expr(node.value, frame.result)
        coerced = try_coerce(fx, value, frame.result)
        coerced = coerced or refuse(fx, value, frame.result, _result_label(frame.result_span))
        return typed.Return(NEVER, node.span, coerced)
    if not fx.solver.sub(UNIT, frame.result):
        fx.error(node.span, say.RETURN_WITHOUT_VALUE, ty=frame.result)
    return typed.Return(NEVER, node.span, None)


@rule(ast.Try)
def _try(fx: Inference, node: ast.Try, expected: Expected) -> typed.Expr:
    operand = settle(fx, fx.expr(node.operand))
    result, span = fx.frame.result, node.span
    if result is None:
        return _outside_function(fx, span)
    source = fx.known(operand.ty)
    trait, conversion = fx.cx.std("std::ops::Try"), fx.cx.std("std::ops::FromResidual")
    if source is ERROR or not fx.may_implement(source, trait):
        return fx.error(operand.span, say.TRY_ON_OTHER_TYPE, ty=source)
    fx.require(source, trait, operand.span)
    output = fx.solver.project(fx.member(trait, "Output"), (source,), span)
    residual = fx.solver.project(fx.member(trait, "Residual"), (source,), span)
    fx.require(result, conversion, node.operator_span, residual)
    flow = fx.cx.std("std::ops::ControlFlow")
    outcome = Adt(flow, (residual, output))
    branch = typed.Call(outcome, span, trait_method(fx, trait, "branch", (source,), span), [operand], "try")
    bind_value, value = _temporary("val", output, span)
    bind_residual, left = _temporary("residual", residual, span)
    convert = trait_method(fx, conversion, "from_residual", (result, residual), span)
    leave = typed.Return(NEVER, span, typed.Call(result, span, convert, [left], "try"))
    go_on = typed.FieldsPattern(outcome, span, fx.member(flow, "Continue"), [(0, bind_value)])
    stop = typed.FieldsPattern(outcome, span, fx.member(flow, "Break"), [(0, bind_residual)])
    value = _as_branch(fx, value, expected, follows=leave)
    if result.flags & HAS_VAR:
        fx.partly_known.append((operand.span, result))
    arms = [typed.Arm(go_on, None, value, span), typed.Arm(stop, None, coerce(fx, leave, value.ty), span)]
    return typed.Match(value.ty, span, branch, arms, "try")


def _as_branch(fx: Inference, value: typed.Expr, expected: Expected, follows: typed.Expr | None = None) -> typed.Expr:
    """`?` and `.await` stand for a `match`, which coerces to what is expected even where that is only a guess."""
    expected = for_branches(fx, expected)
    if follows and isinstance(expected, Ty) and (expected.flags | value.ty.flags) & HAS_BOUND:
        join = Join(fx, expected, value.span)
        join.add(follows)
        join.add(value)
        return join.values[-1]
    return coerce(fx, value, expected) if isinstance(expected, Ty) and expected != UNIT else value


@rule(ast.Await)
def _await(fx: Inference, node: ast.Await, expected: Expected) -> typed.Expr:
    operand = settle(fx, fx.expr(node.operand))
    source, span = fx.known(operand.ty), node.operator_span
    trait = fx.cx.std("std::future::IntoFuture")
    fx.require(source, trait, span)
    if not fx.may_implement(source, trait):
        return broken(node.span)
    if type(source) is Projection:
        fx.refuse_own_opaque(span, source)  # The call of an async closure that this very function returns.
    results(fx.cx).awaiting[fx.owner] = None
    future = fx.solver.project(fx.member(trait, "IntoFuture"), (source,), span)
    output = fx.solver.project(fx.member(trait, "Output"), (source,), span)
    call = typed.Call(future, node.span, trait_method(fx, trait, "into_future", (source,), span), [operand], "await")
    return _as_branch(fx, typed.Await(output, node.span, call), expected)


def check_body_value(fx: Inference, node: ast.Expr, result: Ty, result_span: Span | None) -> typed.Expr:
    """The expression that a function, closure or constant evaluates to."""
    if type(node) is ast.Block:
        return coerce(fx, check_block(fx, node, result, result_span), result)
    return check(fx, node, result)
