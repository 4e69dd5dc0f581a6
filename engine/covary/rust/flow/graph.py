"""The control-flow graph of one body.

A statement is seen in two ways. Its `accesses` say what it does to places, which is all that moves, mutability,
liveness and loans need. Its `action` says how values flow, which is all that region constraints need. A value whose
type has no regions cannot carry a loan, so the graph gives it no temporary: as an operand it is `None`.

Types here are erased. A *point* is the index of a statement in `Graph.statements`, and a set of points is an `int`.
"""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING, Any, Literal

from covary.limits import FLOW_WORK
from covary.report import START, Span
from covary.rust.types.ty import Adt, Ptr, Ref, Ty

if TYPE_CHECKING:
    from covary.rust import typed
    from covary.rust.budget import Budget

# - `operand`: a temporary that is written, consumed once and never borrowed.
# - `guard`: the shared reference through which a match guard sees a binding.
# - `promoted`: a temporary that lives for ever.
# - `environment`: a closure's own value, or the reference to it.
# - `outer`: a variable of the enclosing body, whose captured parts are reached through the environment.
SlotKind = Literal[
    "variable", "parameter", "result", "temporary", "operand", "guard", "promoted", "static", "environment", "outer"
]

# The steps from a place to a part of it, and their keys.
DEREF = 0
FIELD = 1  # (the variant, if there are several, or else None; the index)
INDEX = 2
ELEMENT = 3  # (offset, whether it counts from the end, the least length); in an array, always from the start
SUBSLICE = 4  # (start, end): in a slice, `end` counts from the end


class Slot:
    """Somewhere a value is stored. `source` is the variable, static or expression that it stands for."""

    __slots__ = ("borrowed", "kind", "mutable", "name", "place", "rank", "reservation", "source", "span", "uses")

    def __init__(
        self, kind: SlotKind, ty: Ty, span: Span, name: str | None = None, mutable: bool = True, source: Any = None
    ) -> None:
        self.kind = kind
        self.span = span
        self.name = name
        self.mutable = mutable
        self.source = source
        self.borrowed = False
        # Of two slots that are in scope together, the one with the higher rank ends first.
        self.rank = 0
        # The two-phase borrow that this operand holds, which consuming it activates.
        self.reservation: Access | None = None
        # Every reachable access, in the order of points.
        self.uses: list[Access] = []
        self.place = Place(self, None, -1, None, ty)


class Place:
    """A slot or a part of it. Places are interned, so they compare by identity."""

    __slots__ = ("aliased", "capture", "children", "key", "name", "parent", "path", "slot", "step", "ty")

    def __init__(self, slot: Slot, parent: Place | None, step: int, key: Any, ty: Ty, name: str = "") -> None:
        self.slot = slot
        self.parent = parent
        self.step = step
        self.key = key
        self.ty = ty
        self.name = name
        self.children: dict[tuple[int, Any], Place] = {}
        # Set on the place that stands, inside a closure, for what it captured.
        self.capture: typed.Capture | None = None
        # The parts that lead from the slot to this place, itself last.
        self.path: tuple[Place, ...] = ()
        # Nothing done to the slot can invalidate a borrow of an aliased place, so it needs no loan.
        self.aliased: bool = slot.kind in ("static", "promoted")
        if parent:
            self.path = (*parent.path, self)
            pointer = parent.ty
            shared = type(pointer) is Ptr or (type(pointer) is Ref and not pointer.mutable)
            self.aliased = parent.aliased or (step == DEREF and shared)

    @property
    def base(self) -> Place:
        """The parent of a place that is known to be a part."""
        assert self.parent is not None
        return self.parent

    def part(self, step: int, key: Any, ty: Ty, name: str = "") -> Place:
        found = self.children.get((step, key))
        if found is None:
            found = self.children[step, key] = Place(self.slot, self, step, key, ty, name)
        return found

    def is_prefix_of(self, other: Place) -> bool:
        depth = len(self.path)
        return self.slot is other.slot and (not depth or (depth <= len(other.path) and other.path[depth - 1] is self))

    @property
    def is_environment(self) -> bool:
        """Whether this is the closure that an `Fn` or `FnMut` body is given a reference to."""
        return self.slot.kind == "environment" and len(self.path) == 1 and self.step == DEREF

    @property
    def is_union(self) -> bool:
        return type(self.ty) is Adt and self.ty.definition.kind == "union"


# Kinds of access, as bits so that a class of them is a mask.
COPY = 1
MOVE = 2
SHARE = 4
BORROW_MUT = 8
UNIQUE = 16  # a closure's exclusive capture of a variable that is not itself mutable
RESERVE = 32  # the first phase of a two-phase borrow
ACTIVATE = 64
FREEZE = 128  # keeps a guard from changing what was matched, or an index from changing what is indexed
RAW_SHARE = 256
RAW_MUT = 512
DISCRIMINANT = 1024
LENGTH = 2048
INSPECT = 4096  # needs the place to be initialised, and reads nothing
MENTION = 8192  # needs only that the references leading to the place are alive
DECLARE = 16384  # `let x;`
INITIALISE = 32768  # the write that gives a slot its first value
REPLACE = 65536  # drops the old value, if there is one, just before an assignment
ASSIGN = 131072
END = 262144  # drops the value, if there still is one, and frees the slot

WRITES = INITIALISE | ASSIGN
MAKES_LOAN = SHARE | BORROW_MUT | UNIQUE | RESERVE | FREEZE
BORROWS_MUTABLY = BORROW_MUT | UNIQUE | RESERVE | RAW_MUT


class Access:
    """`closure` is the closure that captures the place, and `span` then the use in its body.

    `origin` is the matched expression, for a binding. `partner` links the two phases of a borrow.
    """

    __slots__ = ("closure", "kind", "origin", "partner", "place", "point", "span")

    def __init__(self, kind: int, place: Place, span: Span) -> None:
        self.kind = kind
        self.place = place
        self.span = span
        self.closure: typed.Closure | None = None
        self.origin: Span | None = None
        self.partner: Access | None = None
        self.point = -1

    @property
    def site(self) -> Span:
        """Where the access happens: a capture, at the head of its closure."""
        return self.closure.head if self.closure else self.span


# `use`: the operand flows to the destination. `borrow`: `node` is the type of the pointer that the first access makes.
# `compute`: `node` is the typed expression, whose operands have been evaluated. `annotate`: `node` is an `Annotation`.
# `compare`: the operands are a constant pattern and what it is matched against.
Action = Literal["use", "borrow", "compute", "annotate", "compare"]


class Annotation:
    """A written type. The operand is a subtype of it, and each variable in `bindings` has the type of that part of it.

    `shape` is a place of the written type that is never accessed, and the flag marks a `ref` binding.
    """

    __slots__ = ("bindings", "shape", "written")

    def __init__(self, written: Ty, shape: Place, bindings: Sequence[tuple[Place, Place, bool]] = ()) -> None:
        self.written = written
        self.shape = shape
        self.bindings = bindings


class Statement:
    """`order` is the position in the order of evaluation, ignoring jumps."""

    __slots__ = ("accesses", "action", "destination", "node", "operands", "order", "span")

    def __init__(
        self,
        accesses: Sequence[Access],
        span: Span,
        action: Action | None = None,
        destination: Place | None = None,
        operands: Sequence[Place | None] = (),
        node: Any = None,
    ) -> None:
        self.accesses = accesses
        self.span = span
        self.action = action
        self.destination = destination
        self.operands = operands
        self.order = 0
        self.node = node


# The last statement of every block, so that each block has a point at which nothing is defined or killed.
JUMP = Statement((), START)


class Block:
    """Holds the points from `start` up to but not including `end`. An `unwinding` block runs only after a panic."""

    __slots__ = ("end", "predecessors", "start", "statements", "successors", "unwinding")

    def __init__(self, unwinding: bool = False) -> None:
        self.statements: list[Statement] = []
        self.successors: list[Block] = []
        self.predecessors: list[Block] = []
        self.unwinding = unwinding
        self.start = self.end = -1


class Graph:
    """The reachable blocks, in reverse postorder. `closure` is set for the body of a closure or async block.

    `parameters` are initialised on entry. `slots` are those that some reachable statement accesses.
    """

    def __init__(self, body: typed.Body, closure: typed.Closure | None, budget: Budget) -> None:
        self.body = body
        self.closure = closure
        self.result = Slot("result", body.result, body.value.span)
        self.environment: Slot | None = None
        self.parameters: list[Slot] = []
        # The places of enclosing bodies that a closure matches on.
        self.matched_outside: list[typed.Expr] = []
        self.written_casts: set[typed.Expr] = set()
        self.slots: list[Slot] = []
        self.blocks: list[Block] = []
        self.statements: list[Statement] = []
        self.block_at: list[Block] = []
        self.unreachable: list[Statement] = []
        # What the walks below have cost since the last `charge`.
        self.steps = 0
        self._budget = budget
        self._floors: dict[Block, int] = {}

    def charge(self, span: Span) -> None:
        steps, self.steps = self.steps, 0
        self._budget.spend(FLOW_WORK, steps, span)

    @property
    def _step_cost(self) -> int:
        """Each step of a walk makes a new set of points, which takes longer in a longer body."""
        return 4 + len(self.statements) // 2048

    def floor_after(self, point: int) -> int:
        """No earlier point can be reached from `point`. Outside a loop, that is the next one."""
        floors = self._floors
        changed = not floors
        while changed:
            changed = False
            self.steps += len(self.blocks)
            for block in reversed(self.blocks):
                floor = min([min(to.start, floors.get(to, to.start)) for to in block.successors], default=block.end)
                changed |= floor != floors.get(block)
                floors[block] = floor
        return min(point + 1, floors[self.block_at[point]])

    def flowing_from(self, starts: Iterable[int], barriers: int) -> int:
        """The points that control reaches from `starts` without entering one of `barriers`."""
        reached = 0
        pending = list(starts)
        entered: set[Block] = set()
        while pending:
            point = pending.pop()
            block = self.block_at[point]
            run = (1 << (block.end - point)) - 1
            blocked = (barriers >> point) & run
            if blocked:
                run = (blocked & -blocked) - 1
            else:
                for successor in block.successors:
                    if successor not in entered:
                        entered.add(successor)
                        pending.append(successor.start)
            reached |= run << point
        self.steps += len(entered) * self._step_cost
        return reached

    def flowing_to(self, ends: Iterable[int], definitions: list[int]) -> int:
        """The points from which control reaches one of `ends` before passing one of the sorted `definitions`."""
        reached = 0
        pending = list(ends)
        entered: set[Block] = set()
        while pending:
            point = pending.pop()
            block = self.block_at[point]
            first = block.start
            before = bisect_left(definitions, point)
            if before and definitions[before - 1] >= first:
                first = definitions[before - 1] + 1
            else:
                for predecessor in block.predecessors:
                    if predecessor not in entered:
                        entered.add(predecessor)
                        pending.append(predecessor.end - 1)
            reached |= ((2 << (point - first)) - 1) << first
        self.steps += len(entered) * self._step_cost
        return reached
