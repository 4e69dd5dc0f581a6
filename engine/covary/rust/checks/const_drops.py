"""Where compile-time code would run a destructor.

The compiler's rule is coarse: a variable is safe only if all of it has been moved, on every path, or if the value it
was given plainly has no destructor. Moving out each of its parts does not count.
"""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from covary.limits import CONSTANT_WORK
from covary.rust import typed
from covary.rust.checks.qualities import components
from covary.rust.checks.tree import parts, patterns_within
from covary.rust.types.ty import NEVER, Adt, Ty

if TYPE_CHECKING:
    from covary.report import Span
    from covary.rust.checks.qualities import Qualities

# The variables that may hold something to drop; None where control cannot be.
Full = frozenset[typed.Local] | None
PROJECTIONS = (typed.Field, typed.Index)


def _join(*states: Full) -> Full:
    reachable = [state for state in states if state is not None]
    return frozenset().union(*reachable) if reachable else None


class DropCheck:
    def __init__(self, qualities: Qualities) -> None:
        self.qualities = qualities
        self.full: Full = frozenset()
        self.declared: list[typed.Local] = []
        self.exits: dict[typed.Expr, tuple[int, list[Full]]] = {}
        # A variable that was lent mutably may have been refilled, so moving it proves nothing.
        self.lent: set[typed.Local] = set()
        self.found: dict[Span, Ty] = {}
        # Inside a `let` an extended temporary ends with the block; outside any, it lasts for ever.
        self.in_let = False
        # What the `let`s of a condition bind, once it holds.
        self.pending: list[tuple[typed.Pattern, typed.Expr, bool]] = []

    def run(self, parameters: list[typed.Parameter], value: typed.Expr) -> list[tuple[Span, Ty]]:
        for parameter in parameters:
            needs_drop = self.qualities.type_needs_drop(parameter.ty)
            self.bind(parameter.pattern, needs_drop)
            if needs_drop and not _takes_whole(parameter.pattern):
                unnamed = typed.Local("_", parameter.ty, False, parameter.pattern.span)
                self.declared.append(unnamed)
                self.fill(unnamed, True)
        self.value(value)
        self.leave(0)
        return list(self.found.items())

    def drop(self, span: Span, ty: Ty) -> None:
        if self.full is not None:
            self.found[span] = ty

    def fill(self, local: typed.Local, full: bool) -> None:
        if self.full is not None and full != (local in self.full):
            self.full = self.full ^ {local}

    def leave(self, depth: int) -> None:
        """Drop the variables declared since there were `depth` of them."""
        for local in self.declared[depth:] if self.full else ():
            if local in (self.full or ()):
                self.drop(local.span, local.ty)
                self.fill(local, False)

    def close(self, depth: int) -> None:
        self.leave(depth)
        del self.declared[depth:]

    def bind(self, pattern: typed.Pattern, full: bool) -> None:
        for part in patterns_within(pattern):
            if type(part) is typed.BindingPattern and self.qualities.type_needs_drop(part.local.ty):
                self.declared.append(part.local)
                self.fill(part.local, full)

    def match(self, pattern: typed.Pattern, node: typed.Expr, full: bool) -> None:
        """`node` has been evaluated as a place."""
        self.bind(pattern, full)
        if _takes_whole(pattern) and type(node) is typed.LocalRef and node.local not in self.lent:
            self.fill(node.local, False)

    def scrutinee(self, node: typed.Expr, patterns: list[typed.Pattern]) -> bool:
        is_moved = type(node) is not typed.LocalRef and bool(patterns) and all(map(_takes_whole, patterns))
        return self.value(node) if is_moved else self.place(node)

    def place(self, node: typed.Expr) -> bool:
        """Evaluate without moving. Returns whether the place may hold something to drop."""
        if type(node) is typed.LocalRef:
            return node.local in (self.full or ())
        if isinstance(node, PROJECTIONS):
            full = self.place(node.operand)
            if type(node) is typed.Index:
                self.value(node.index)
            return full and self.qualities.type_needs_drop(node.ty)
        if type(node) is typed.Deref or type(node) is typed.StaticRef:
            if type(node) is typed.Deref:
                self.place(node.operand)
            return self.qualities.type_needs_drop(node.ty)
        full = self.value(node)
        if full and (type(node) is not typed.Extended or self.in_let):
            self.drop(node.span, node.ty)
        return full

    def value(self, node: typed.Expr) -> bool:
        """Evaluate and move. Returns whether the value may have something to drop."""
        self.qualities.cx.budget.spend(CONSTANT_WORK, 1, node.span)
        if type(node) is typed.LocalRef or type(node) in PROJECTIONS or type(node) is typed.Deref:
            full = self.place(node)
            if type(node) is typed.LocalRef and node.local not in self.lent:
                self.fill(node.local, False)
            return full
        special = _SPECIAL.get(type(node))
        full = special(self, node) if special else self._operands(node)
        if node.ty is NEVER:
            self.full = None
        return full and self.qualities.type_needs_drop(node.ty)

    def _operands(self, node: typed.Expr) -> bool:
        held = [self.value(part) for part in parts(node) if isinstance(part, typed.Expr)]
        if type(node) is typed.Call and components(node) is None:
            return True
        return any(held) or (
            components(node) is not None
            and type(node.ty) is Adt
            and self.qualities.cx.has_drop_impl(node.ty.definition)
        )

    def _construct(self, node: typed.Construct) -> bool:
        held = [self.value(part) for _, part in node.fields]
        has_base = node.base is not None and self.place(node.base)
        return any(held) or has_base or (type(node.ty) is Adt and self.qualities.cx.has_drop_impl(node.ty.definition))

    def _constant(self, node: typed.Expr) -> bool:
        return self.qualities.needs_drop(node)

    def _closure(self, node: typed.Closure) -> bool:
        return any([self.value(capture.place) for capture in node.captures if capture.mode == "value"])  # noqa: C419

    def _borrow(self, node: typed.Borrow) -> bool:
        self.place(node.operand)
        root = node.operand
        while isinstance(root, PROJECTIONS):
            root = root.operand
        if type(root) is typed.LocalRef and self.qualities.type_needs_drop(node.operand.ty):
            may_change = node.mutable or node.raw or self.qualities.type_has_cell(node.operand.ty)
            if may_change:
                self.lent.add(root.local)
                self.fill(root.local, True)
        return False

    def _assign(self, node: typed.Assign) -> bool:
        full = self.value(node.value)
        root = node.place
        if self.place(root):
            self.drop(root.local.span if type(root) is typed.LocalRef else root.span, root.ty)
        while isinstance(root, PROJECTIONS):
            root = root.operand
        if type(root) is typed.LocalRef and (full or root is node.place):
            self.fill(root.local, full)
        return False

    def _block(self, node: typed.Block) -> bool:
        depth = len(self.declared)
        _, breaks = self.exits[node] = depth, []
        for statement in node.statements:
            if isinstance(statement, typed.Let):
                self._let(statement)
            elif self.value(statement):
                self.drop(statement.span, statement.ty)
        full = node.tail is not None and self.value(node.tail)
        self.close(depth)
        self.full = _join(self.full, *breaks)
        return full or bool(breaks)

    def _let(self, node: typed.Let) -> None:
        if node.value is None:
            self.bind(node.pattern, False)
            return
        outer, self.in_let = self.in_let, True
        full = self.scrutinee(node.value, [node.pattern])
        self.in_let = outer
        if node.otherwise:
            before = self.full
            self.value(node.otherwise)
            self.full = before
        self.match(node.pattern, node.value, full)

    def _let_condition(self, node: typed.LetCondition) -> bool:
        self.pending.append((node.pattern, node.value, self.scrutinee(node.value, [node.pattern])))
        return False

    def _if(self, node: typed.If) -> bool:
        depth = len(self.declared)
        self.pending = []
        self.value(node.condition)
        before = self.full
        for bound in self.pending:
            self.match(*bound)
        full = self.value(node.then)
        self.close(depth)
        after, self.full = self.full, before
        full = (node.otherwise is not None and self.value(node.otherwise)) or full
        self.full = _join(self.full, after)
        return full

    def _match(self, node: typed.Match) -> bool:
        held = self.scrutinee(node.scrutinee, [arm.pattern for arm in node.arms])
        before, depth, ends, full = self.full, len(self.declared), [], False
        for arm in node.arms:
            self.full = before
            self.match(arm.pattern, node.scrutinee, held)
            if arm.guard:
                self.pending = []
                self.value(arm.guard)
            full = self.value(arm.body) or full
            self.close(depth)
            ends.append(self.full)
        self.full = _join(*ends)
        return full

    def _loop(self, node: typed.Loop) -> bool:
        _, breaks = self.exits[node] = len(self.declared), []
        before = self.full
        self.value(node.body)
        if _join(before, self.full) != before:
            self.full = _join(before, self.full)
            self.value(node.body)
        self.full = _join(*breaks)
        return True

    def _jump(self, node: typed.Break | typed.Continue | typed.Return) -> bool:
        if not isinstance(node, typed.Continue) and node.value:
            self.value(node.value)
        depth, breaks = (0, []) if isinstance(node, typed.Return) else self.exits[node.target]
        self.leave(depth)
        if type(node) is typed.Break:
            breaks.append(self.full)
        self.full = None
        return False


def _takes_whole(pattern: typed.Pattern) -> bool:
    return type(pattern) is typed.BindingPattern and pattern.mode == "value"


_SPECIAL: dict[type, Any] = {
    typed.Construct: DropCheck._construct,
    typed.ConstRef: DropCheck._constant,
    typed.ConstBlock: DropCheck._constant,
    typed.Closure: DropCheck._closure,
    typed.Borrow: DropCheck._borrow,
    typed.Assign: DropCheck._assign,
    typed.Block: DropCheck._block,
    typed.LetCondition: DropCheck._let_condition,
    typed.If: DropCheck._if,
    typed.Match: DropCheck._match,
    typed.Loop: DropCheck._loop,
    typed.Break: DropCheck._jump,
    typed.Continue: DropCheck._jump,
    typed.Return: DropCheck._jump,
}
