"""One pass over a body that makes every check but evaluation."""

from __future__ import annotations

from typing import TYPE_CHECKING

from covary.limits import Unsupported
from covary.rust import typed
from covary.rust.checks.fields import Fields
from covary.rust.checks.patterns import PatternCheck
from covary.rust.checks.tree import parts
from covary.rust.checks.unsafety import UnsafetyCheck
from covary.rust.types.query import Table
from covary.rust.wording import checks as say

if TYPE_CHECKING:
    from covary.rust.syntax.defs import Def
    from covary.rust.types.context import Context

_CHECKED: Table[Def, BodyCheck | Unsupported] = Table()


def check_body(cx: Context, body: typed.Body) -> bool:
    """False when an error in a pattern keeps the compiler from checking the body's borrows."""
    return _checked(cx, body).patterns.sound


def is_faultless(cx: Context, body: typed.Body) -> bool:
    """Whether the body can be run."""
    return _checked(cx, body).faultless


def _checked(cx: Context, body: typed.Body) -> BodyCheck:
    known = _CHECKED.of(cx)
    if body.owner not in known:
        check = known[body.owner] = BodyCheck(cx, body)
        try:
            check.run()
        except Unsupported as stop:
            known[body.owner] = stop
    found = known[body.owner]
    if isinstance(found, Unsupported):
        raise found
    return found


class BodyCheck:
    def __init__(self, cx: Context, body: typed.Body) -> None:
        self.cx = cx
        self.body = body
        self.fields = Fields(cx, body.owner)
        self.patterns = PatternCheck(self.fields)
        self.unsafety = UnsafetyCheck(self.fields)
        self.const_blocks: list[typed.ConstBlock] = []
        self.faultless = True

    def run(self) -> None:
        owner = self.body.owner
        is_function = owner.kind == "function"
        self.unsafety.allowed = is_function and owner.as_function.unsafe
        self.parameters(self.body)
        self.visit(self.body.value)
        self.faultless = self.patterns.sound and self.unsafety.sound
        is_constant = not is_function or owner.as_function.is_const
        if self.patterns.sound and (is_constant or self.const_blocks):
            from covary.rust.checks.constness import ConstCheck

            check = ConstCheck(self.fields)
            for block in self.const_blocks:
                check.block(block)
            if is_constant:
                check.body(self.body)
            self.faultless = self.faultless and check.sound

    def parameters(self, body: typed.Body) -> None:
        for parameter in body.parameters:
            self.patterns.irrefutable(parameter.pattern, None, say.A_PARAMETER)
            self.unsafety.pattern(parameter.pattern, None)

    def visit(self, node: typed.Expr | typed.Let) -> None:
        unsafety = self.unsafety
        if type(node) is typed.LocalRef or type(node) is typed.Constant:
            return
        if type(node) is typed.Block and node.unsafe and not unsafety.allowed:
            unsafety.allowed = True
            self.visit(node)
            unsafety.allowed = False
            return
        if type(node) is typed.Let or type(node) is typed.LetCondition:
            if type(node) is typed.Let and not node.otherwise:
                self.patterns.irrefutable(node.pattern, node.value, say.A_LET)
            else:
                self.patterns.shapes([node.pattern])
            unsafety.pattern(node.pattern, node.value)
        elif type(node) is typed.Match:
            self.patterns.match(node)
            for arm in node.arms:
                unsafety.pattern(arm.pattern, node.scrutinee)
        elif type(node) is typed.Closure:
            self.parameters(node.body)
        elif type(node) is typed.ConstBlock:
            self.const_blocks.append(node)
        else:
            unsafety.expression(node)
        for part in parts(node):
            self.visit(part)
