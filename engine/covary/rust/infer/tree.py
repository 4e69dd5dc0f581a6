"""The shape of the typed tree, for passes that treat most nodes alike."""

from __future__ import annotations

from typing import TYPE_CHECKING

from covary.rust import typed

if TYPE_CHECKING:
    from collections.abc import Iterator

_OPERAND = ("operand",)

# For each kind of node, the attributes that hold an expression (or None), in the order of evaluation.
CHILDREN: dict[type, tuple[str, ...]] = {
    typed.Deref: _OPERAND,
    typed.Field: _OPERAND,
    typed.Index: ("operand", "index"),
    typed.Borrow: _OPERAND,
    typed.Call: ("callee",),
    typed.Unary: _OPERAND,
    typed.Binary: ("left", "right"),
    typed.Logical: ("left", "right"),
    typed.Assign: ("value", "place"),
    typed.Coerce: _OPERAND,
    typed.Cast: _OPERAND,
    typed.Ascribe: _OPERAND,
    typed.Repeat: _OPERAND,
    typed.Extended: _OPERAND,
    typed.DropTemporaries: _OPERAND,
    typed.ConstBlock: _OPERAND,
    typed.Await: _OPERAND,
    typed.If: ("condition", "then", "otherwise"),
    typed.Loop: ("body",),
    typed.Break: ("value",),
    typed.Return: ("value",),
}

# The attribute that holds a list of expressions, which are evaluated after the above.
CHILD_LISTS: dict[type, str] = {
    typed.Call: "args",
    typed.Tuple: "elements",
    typed.Array: "elements",
    typed.FormatArguments: "args",
}


def children(node: typed.Expr) -> Iterator[typed.Expr]:
    """The operands of any node but a `Block`, `Match`, `LetCondition`, `Construct` or `Closure`."""
    kind = type(node)
    for name in CHILDREN.get(kind, ()):
        if child := getattr(node, name):
            yield child
    if kind in CHILD_LISTS:
        yield from getattr(node, CHILD_LISTS[kind])


def subpatterns(pattern: typed.Pattern) -> list[typed.Pattern]:
    if type(pattern) is typed.BindingPattern or type(pattern) is typed.DerefPattern:
        return [pattern.subpattern] if pattern.subpattern else []
    if type(pattern) is typed.FieldsPattern:
        return [part for _, part in pattern.fields]
    if type(pattern) is typed.SlicePattern:
        return [*pattern.prefix, *filter(None, [pattern.rest]), *pattern.suffix]
    return pattern.alternatives if type(pattern) is typed.OrPattern else []
