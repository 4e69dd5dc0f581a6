"""Finds where each `break` and `continue` goes."""

from __future__ import annotations

from typing import TYPE_CHECKING

from covary.rust.syntax import ast

if TYPE_CHECKING:
    from covary.rust.resolve.state import Resolver

Target = ast.Loop | ast.While | ast.For | ast.Block


def resolve_break(r: Resolver, node: ast.Break) -> None:
    target = _labelled(r, node.label) if node.label else _innermost(r, node, "break")
    if node.value and isinstance(target, ast.While | ast.For):
        r.error(
            node.span,
            "only `loop` or a block can be left with a value",
            "只有 `loop` 和块才能用 `break` 带出值",
            "E0571",
        )
    else:
        node.target = target


def resolve_continue(r: Resolver, node: ast.Continue) -> None:
    target = _labelled(r, node.label) if node.label else _innermost(r, node, "continue")
    if isinstance(target, ast.Block):
        r.error(
            node.span,
            "`continue` needs a loop, and this label is a block's",
            "`continue` 只能用于循环，而这是块的标签",
            "E0696",
        )
    else:
        node.target = target


def _innermost(r: Resolver, node: ast.Expr, word: str) -> Target | None:
    around = r.exits[-1] if r.exits else None
    if around is None or around.kind == "item":
        r.error(node.span, f"this `{word}` is not inside a loop", f"`{word}` 不在循环中", "E0268")
    elif around.kind == "closure":
        r.error(
            node.span, f"`{word}` cannot leave a closure or async block", f"`{word}` 不能跳出闭包或 async 块", "E0267"
        )
    elif around.kind == "block":
        r.error(
            node.span, f"in a labelled block, `{word}` needs a label", f"带标签的块中，`{word}` 必须写明标签", "E0695"
        )
    elif around.kind == "condition":
        r.error(
            node.span, f"in a loop's condition, `{word}` needs a label", f"循环条件中的 `{word}` 必须写明标签", "E0590"
        )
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
            r.error(
                label.span,
                f"the label `{name}` is outside this closure or item",
                f"标签 `{name}` 在当前闭包或程序项之外",
                "E0767",
            )
            return None
    r.error(label.span, f"there is no label `{name}` around this", f"外层没有标签 `{name}`", "E0426")
    return None
