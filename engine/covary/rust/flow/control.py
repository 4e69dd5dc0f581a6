"""Blocks, conditions, loops and jumps, as edges between blocks.

```rust
loop {
    let s = String::new();
    if done() { break; }  // an edge out of the loop, by way of a block that ends `s`
}                         // and an edge back to its start, after `s` has ended
```
"""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING, Any

from covary.rust import typed
from covary.rust.flow import matching
from covary.rust.flow.emitter import Target
from covary.rust.flow.graph import Block, Place
from covary.rust.types.ty import Ref

if TYPE_CHECKING:
    from covary.rust.flow.lowering import Lowering


def lower_block(lowering: Lowering, destination: Place | None, node: typed.Block) -> None:
    scope = lowering.open_scope(node.span)
    done = Target(scope, destination)
    lowering.targets[node] = done, None
    for statement in node.statements:
        if isinstance(statement, typed.Let):
            matching.lower_let(lowering, statement, scope)
        else:
            lowering.open_scope(statement.span, ends_temporaries=True)
            lowering.operand(statement)
            lowering.close_scope()
    if node.tail is None:
        lowering.plain(destination, node)
    elif lowering.edition_2024:
        lowering.scoped(destination, node.tail)
    else:
        lowering.into(destination, node.tail)
    lowering.close_scope()
    lowering.enter(done.block)


def condition(lowering: Lowering, node: typed.Expr, otherwise: Target) -> None:
    """Go on if `node` is true, with its bindings in the innermost scope; else jump to `otherwise`."""
    if type(node) is typed.LetCondition:
        matching.lower_let_condition(lowering, node, otherwise)
    elif type(node) is typed.Logical and node.operator == "&&":
        condition(lowering, node.left, otherwise)
        condition(lowering, node.right, otherwise)
    elif type(node) is typed.Logical:
        second, holds = _try_condition(lowering, node.left), Block()
        lowering.goto(holds)
        lowering.block = second
        condition(lowering, node.right, otherwise)
        lowering.enter(holds)
    elif type(node) is typed.Ascribe:
        condition(lowering, node.operand, otherwise)
    elif type(node) is typed.Unary and node.operator == "!":
        holds = _try_condition(lowering, node.operand)
        lowering.goto(lowering.route(otherwise))
        lowering.block = holds
    else:
        lowering.scoped(None, node)
        lowering.promotion.sure_to_run = False
        # Of two like errors the compiler reports the one that it meets first, and it visits `false` first.
        lowering.block.successors.append(lowering.route(otherwise))
        lowering.enter(Block())


def _try_condition(lowering: Lowering, node: typed.Expr) -> Block:
    """Go on if `node` is true, and give the block where it is false."""
    otherwise = Target(lowering.open_scope(node.span))
    condition(lowering, node, otherwise)
    lowering.close_scope()
    return otherwise.block


def lower_logical(lowering: Lowering, destination: Place | None, node: typed.Logical) -> None:
    lowering.enter(_try_condition(lowering, node))
    lowering.plain(destination, node)


def lower_if(lowering: Lowering, destination: Place | None, node: typed.If) -> None:
    otherwise, done = Target(lowering.open_scope(node.then.span, lowering.edition_2024)), Block()
    condition(lowering, node.condition, otherwise)
    lowering.scoped(destination, node.then)
    lowering.close_scope()
    lowering.goto(done)
    lowering.block = otherwise.block
    if node.otherwise:
        lowering.scoped(destination, node.otherwise)
    else:
        lowering.plain(destination, node)
    lowering.enter(done)


def lower_loop(lowering: Lowering, destination: Place | None, node: typed.Loop) -> None:
    scope = lowering.open_scope(node.span)
    done, again = lowering.targets[node] = Target(scope, destination), Target(scope)
    lowering.enter(again.block)
    lowering.promotion.sure_to_run = False
    # Even a loop that calls nothing counts as able to unwind.
    lowering.may_panic()
    lowering.scoped(None, node.body)
    lowering.close_scope()
    lowering.goto(again.block)
    lowering.block = done.block


def lower_break(lowering: Lowering, _destination: Place | None, node: typed.Break) -> None:
    _leave(lowering, lowering.targets[node.target][0], node, node.value)


def lower_continue(lowering: Lowering, _destination: Place | None, node: typed.Continue) -> None:
    again = lowering.targets[node.target][1]
    assert again is not None
    lowering.goto(lowering.route(again))


def lower_return(lowering: Lowering, _destination: Place | None, node: typed.Return) -> None:
    _leave(lowering, lowering.returning, node, node.value)


def _leave(lowering: Lowering, target: Target, node: typed.Expr, value: typed.Expr | None) -> None:
    if value:
        lowering.into(target.destination, value)
    else:
        lowering.plain(target.destination, node)
    lowering.goto(lowering.route(target))


def _is_coerced_as_a_whole(lowering: Lowering, node: typed.Expr) -> bool:
    """Whether the compiler reborrows the result of this block or branch, and so blames that for returning it."""
    if type(node.ty) is not Ref:
        return False
    if type(node) is typed.Match and not node.ty.mutable:
        arms = [arm.body for arm in node.arms if not (type(arm.body) is typed.Coerce and arm.body.kind == "never")]
        return not all(_has_returned_type(lowering, body) for body in arms[1:])
    return node.ty.mutable


def _has_returned_type(lowering: Lowering, arm: typed.Expr) -> bool:
    """Whether the arm's lifetime is plainly that of the result, so that joining the arms makes no new one."""
    if type(arm) in (typed.Block, typed.Constant):
        return True
    while isinstance(arm, (typed.Borrow, typed.Deref)) and arm.implicit:
        arm = arm.operand
    graph = lowering.graph
    if type(arm) is not typed.LocalRef or graph.closure or graph.body.owner.kind != "function":
        return False
    signature = lowering.facts.cx.signature_of(graph.body.owner)
    inputs = zip(graph.parameters, signature.inputs, strict=False)
    return any(local.source is arm.local and ty == signature.output for local, ty in inputs)


def branching(lower: Callable[[Lowering, Place | None, Any], None]) -> Callable[[Lowering, Place | None, Any], None]:
    """Makes `lower` return its value in one step where the compiler does, so that errors have the same line."""

    def lower_or_return(lowering: Lowering, destination: Place | None, node: typed.Expr) -> None:
        graph = lowering.graph
        if (
            destination is graph.result.place
            and node is not graph.body.value
            and _is_coerced_as_a_whole(lowering, node)
        ):
            lowering.emit_move(destination, lowering.operand(node), node.span)
        else:
            lower(lowering, destination, node)

    return lower_or_return
