"""Finds where each `break` and `continue` goes."""

from __future__ import annotations

from typing import TYPE_CHECKING

from covary.rust.syntax import ast
from covary.rust.wording import resolve as say

if TYPE_CHECKING:
    from covary.rust.resolve.state import Resolver

Target = ast.Loop | ast.While | ast.For | ast.Block


def resolve_break(r: Resolver, node: ast.Break) -> None:
    target = _labelled(r, node.label) if node.label else _innermost(r, node, "break")
    if node.value and isinstance(target, (ast.While, ast.For)):
        r.error(node.span, say.BREAK_WITH_VALUE)
    else:
        node.target = target


def resolve_continue(r: Resolver, node: ast.Continue) -> None:
    target = _labelled(r, node.label) if node.label else _innermost(r, node, "continue")
    if isinstance(target, ast.Block):
        r.error(node.span, say.CONTINUE_TO_BLOCK)
    else:
        node.target = target


def _innermost(r: Resolver, node: ast.Expr, word: str) -> Target | None:
    around = r.exits[-1] if r.exits else None
    if around is None or around.kind == "item":
        r.error(node.span, say.JUMP_OUTSIDE_LOOP, word=word)
    elif around.kind == "closure":
        r.error(node.span, say.JUMP_OUT_OF_CLOSURE, word=word)
    elif around.kind == "block":
        r.error(node.span, say.UNLABELLED_IN_BLOCK, word=word)
    elif around.kind == "condition":
        r.error(node.span, say.UNLABELLED_IN_CONDITION, word=word)
    else:
        return around.node
    return None


def _labelled(r: Resolver, label: ast.Label) -> Target | None:
    name, mark = label.name, label.mark
    reachable = True
    for around in reversed(r.exits):
        while mark and around.position < mark.macro.position:
            mark = mark.parent
        if around.node is None:
            reachable = False
        elif (written := around.node.label) and written.name == name and written.mark is mark:
            if reachable:
                return around.node
            r.error(label.span, say.UNREACHABLE_LABEL, name=name)
            return None
    r.error(label.span, say.UNKNOWN_LABEL, name=name)
    return None
