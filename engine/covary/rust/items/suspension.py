"""What an async body holds while it is suspended."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from covary.limits import FLOW_WORK
from covary.rust import typed
from covary.rust.checks.tree import parts, patterns_within
from covary.rust.types.ty import NEVER

if TYPE_CHECKING:
    from collections.abc import Iterable, Iterator, Sequence

    from covary.report import Span
    from covary.rust.types.context import Context
    from covary.rust.types.ty import Ty

_BRANCHING = (typed.If, typed.Match, typed.Logical, typed.Let)
_STEPS_PER_NODE = 6


def _nodes(roots: Iterable[Any], enter_closures: bool = False) -> Iterator[Any]:
    stack = list(roots)
    while stack:
        node = stack.pop()
        yield node
        if enter_closures or type(node) is not typed.Closure:
            stack += parts(node)


def _always_run(roots: Iterable[Any]) -> Iterator[Any]:
    """The nodes that every way through `roots` evaluates."""
    stack = list(roots)
    while stack:
        node = stack.pop()
        yield node
        if isinstance(node, _BRANCHING):
            stack += parts(node)[:1]
        elif not isinstance(node, typed.Closure | typed.Loop | typed.Block):
            stack += parts(node)


def _reachable(root: Any) -> list[Any]:
    """The nodes that can be evaluated, each before its parts."""
    everything = list(_nodes([root]))
    left = {node.target for node in everything if type(node) is typed.Break}
    diverging = set()
    for node in everything[::-1]:
        ends = [part in diverging for part in parts(node)] if type(node) is not typed.Closure else []
        if type(node) is typed.Match:
            ends = [ends[0], all(arm.body in diverging for arm in node.arms)]
        elif isinstance(node, _BRANCHING):
            ends = [*ends[:1], type(node) is typed.If and len(ends) == 3 and all(ends[1:])]
        if node not in left and (any(ends) or (type(node) is not typed.Let and node.ty is NEVER)):
            diverging.add(node)
    found = [root]
    for node in found:
        for position, part in enumerate(parts(node) if type(node) is not typed.Closure else ()):
            found.append(part)
            if part in diverging and not (position and isinstance(node, _BRANCHING)):
                break
    return found


def _borrowed_variable(node: Any) -> typed.Local | None:
    place = node.operand if type(node) is typed.Borrow else None
    while type(place) is typed.Field:
        place = place.operand
    return place.local if type(place) is typed.LocalRef else None


class _Uses:
    """How the variables are used in a run of statements: where each first and last occurs, by position."""

    def __init__(self, statements: Sequence[Any], reached: set[Any]) -> None:
        self.size = 0
        self.last: dict[typed.Local, int] = {}
        self.last_read: dict[object, int] = {}
        self.first_borrow: dict[typed.Local | None, int] = {}
        self.assigned: set[object] = set()
        self.maybe_moved: set[typed.Local] = set()
        self.surely_passed: set[object] = set()
        # Those with a use other than being passed whole to a call, which may have taken their address.
        self.maybe_borrowed: set[typed.Local] = set()
        for position, statement in enumerate(statements):
            nodes = list(_nodes([statement], True))
            self.size += len(nodes)
            borrowed = {node.operand for node in nodes if type(node) is typed.Borrow}
            passed = {arg for node in _nodes([statement]) if type(node) is typed.Call for arg in node.args}
            self.assigned |= {getattr(node.place, "local", None) for node in nodes if type(node) is typed.Assign}
            ignored = {node.value for node in nodes if type(node) is typed.Let and not _bindings(node.pattern)}
            for node in nodes:
                if type(node) is typed.LocalRef:
                    self.last[node.local] = position
                    if node not in borrowed:
                        self.maybe_moved.add(node.local)
                    if node not in passed:
                        self.maybe_borrowed.add(node.local)
                    if node in reached and node not in ignored:
                        self.last_read[node.local] = position
            for node in reached.intersection(_always_run([statement])):
                self.first_borrow.setdefault(_borrowed_variable(node), position)
                if type(node) is typed.LocalRef and node in passed:
                    self.surely_passed.add(node.local)


class Suspension:
    """Bounds from below (`certain`) and above (`possible`) on what one async body holds across an `await`."""

    def __init__(self, cx: Context, body: typed.Body) -> None:
        self.cx = cx
        self.certain: list[tuple[Ty, Span]] = [(parameter.ty, parameter.span) for parameter in body.parameters]
        self.possible: list[tuple[Ty, Span]] = []
        # Room is kept for what each `await` gives, though no such value exists while the body is suspended.
        self.results: list[Ty] = []
        self._suspending: set[Any] = set()
        self._work = 0
        everything = _reachable(body.value)
        self._reached = set(everything)
        for node in everything[::-1]:
            if type(node) is typed.Await or not self._suspending.isdisjoint(parts(node)):
                self._suspending.add(node)
        for node in everything:
            if node in self._suspending:
                self._visit(node)

    def _visit(self, node: Any) -> None:
        if type(node) is typed.Await:
            self.certain.append((node.operand.ty, node.operand.span))
            self.results.append(node.ty)
        children = parts(node)
        if type(node) is typed.Block:
            self._block(children)
            return
        if type(node) is typed.Match:
            for arm in node.arms:
                self._bind(arm.pattern, arm.body)
        elif type(node) is typed.If:
            tests = [part for part in _nodes([node.condition]) if type(part) is typed.LetCondition]
            if type(node.condition) is typed.LetCondition:
                self._bind(node.condition.pattern, node.then)
            elif tests:
                self.possible += [(local.ty, local.span) for test in tests for local in _bindings(test.pattern)]
            elif node.condition not in self._suspending:
                children = children[1:]  # The temporaries of a plain condition are gone before either branch.
        for child in children:
            self._temporaries(child)

    def _temporaries(self, node: Any) -> None:
        """Those of a block's statements are gone by its end."""
        if type(node) is not typed.Block:
            self.possible.append((node.ty, node.span))
        if type(node) is not typed.Closure and node not in self._suspending:
            for child in parts(node) if type(node) is not typed.Block else filter(None, [node.tail]):
                self._temporaries(child)

    def _uses(self, statements: list[Any]) -> _Uses:
        """Each block looks through those inside it again, so the work is counted."""
        uses = _Uses(statements, self._reached)
        self._work += _STEPS_PER_NODE * uses.size
        FLOW_WORK.enforce(self._work, statements[0].span)
        return uses

    def _block(self, statements: list[Any]) -> None:
        pauses = [position for position, statement in enumerate(statements) if statement in self._suspending]
        uses = self._uses(statements)
        for position, statement in enumerate(statements[: pauses[-1]]):
            if type(statement) is typed.Let:
                self.possible += [(node.ty, node.span) for node in _nodes([statement]) if type(node) is typed.Extended]
                first = next(pause for pause in pauses if pause > position)
                self._declare(statement.pattern, statement.value is not None, uses, first, pauses[-1])

    def _bind(self, pattern: typed.Pattern, branch: typed.Expr) -> None:
        if branch in self._suspending:
            statements = parts(branch) if type(branch) is typed.Block else [branch]
            pauses = [position for position, statement in enumerate(statements) if statement in self._suspending]
            self._declare(pattern, True, self._uses(statements), pauses[0], pauses[-1])

    def _declare(self, pattern: typed.Pattern, initialised: bool, uses: _Uses, first: int, last: int) -> None:
        """`first` and `last` are the positions of the statements that suspend while the variables are in scope."""
        for local in _bindings(pattern):
            dropped = self.cx.needs_drop(local.ty)
            last_use = uses.last.get(local, -1)
            kept = uses.last_read.get(local, -1) > last or (dropped and local not in uses.maybe_moved)
            # A variable whose address was taken is held to the end of its scope, even after it has been moved.
            if uses.first_borrow.get(local, last) < last or (kept and initialised and local not in uses.assigned):
                self.certain.append((local.ty, local.span))
            elif last_use >= first or local in uses.maybe_borrowed or (dropped and local not in uses.surely_passed):
                self.possible.append((local.ty, local.span))


def _bindings(pattern: typed.Pattern) -> list[typed.Local]:
    return [part.local for part in patterns_within(pattern) if type(part) is typed.BindingPattern]
