"""Walking the typed tree."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from covary.rust import typed
from covary.rust.infer.tree import CHILD_LISTS, CHILDREN, subpatterns

if TYPE_CHECKING:
    from collections.abc import Iterator

Node = typed.Expr | typed.Let


def parts(node: Any) -> list[Any]:
    """The expressions and `let` statements directly inside `node`, in the order of evaluation."""
    kind = type(node)
    if kind in CHILDREN or kind in CHILD_LISTS:
        found = [getattr(node, name) for name in CHILDREN.get(kind, ())]
        if kind in CHILD_LISTS:
            found += getattr(node, CHILD_LISTS[kind])
    elif kind is typed.Block:
        found = [*node.statements, node.tail]
    elif kind is typed.Let:
        found = [node.value, node.otherwise]
    elif kind is typed.LetCondition:
        return [node.value]
    elif kind is typed.Match:
        found = [node.scrutinee, *(part for arm in node.arms for part in (arm.guard, arm.body))]
    elif kind is typed.Construct:
        found = [*(value for _, value in node.fields), node.base]
    elif kind is typed.Closure:
        return [node.body.value]
    else:
        return []
    return [part for part in found if part is not None]


def patterns_within(pattern: typed.Pattern) -> Iterator[typed.Pattern]:
    pending = [pattern]
    while pending:
        pattern = pending.pop()
        yield pattern
        pending += subpatterns(pattern)
