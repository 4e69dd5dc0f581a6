"""Scopes. A frame records only what changes inside it, so joining branches costs what they changed."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from enum import Enum, auto

from covary.pony.problems import Located
from covary.pony.syntax import ast
from covary.pony.syntax.identifiers import folded


class Status(Enum):
    DEFINED = auto()
    UNDEFINED = auto()
    CONSUMED = auto()
    # Consumed by the right side of an assignment that gives it a new value.
    LENT = auto()


GONE = (Status.CONSUMED, Status.LENT)


class Binding:
    """`kind` is `let`, `var`, `embed`, `capture`, `parameter`, `method` or `this`.

    It is `pending` while the right side of its declaration is read: visible, but not yet in the way of other names.
    """

    __slots__ = ("consumed_at", "depth", "is_member", "kind", "name", "node", "pending")

    def __init__(self, name: str, kind: str, node: Located, depth: int = 0) -> None:
        self.name = name
        self.kind = kind
        self.node = node
        self.depth = depth
        self.is_member = depth == 0
        self.pending = False
        self.consumed_at: ast.Consume | None = None


class Frame:
    """The frame of depth 0 holds the members of a type."""

    __slots__ = ("bindings", "depth", "parent", "statuses")

    def __init__(self, parent: Frame | None = None) -> None:
        self.parent = parent
        self.depth: int = parent.depth + 1 if parent else 0
        self.bindings: dict[str, Binding] = {}
        self.statuses: dict[Binding, Status] = {}

    def outwards(self) -> Iterator[Frame]:
        frame: Frame | None = self
        while frame:
            yield frame
            frame = frame.parent

    def find(self, name: str) -> Binding | None:
        key = folded(name)
        for frame in self.outwards():
            found = frame.bindings.get(key)
            if found and found.name == name:
                return found
        return None

    def clash(self, name: str) -> Binding | None:
        key = folded(name)
        return next(
            (found for frame in self.outwards() if (found := frame.bindings.get(key)) and not found.pending), None
        )

    def status(self, binding: Binding) -> Status:
        for frame in self.outwards():
            if binding in frame.statuses:
                return frame.statuses[binding]
        return Status.DEFINED

    def changes(self) -> dict[Binding, Status]:
        """What became of the names from outside."""
        return {binding: status for binding, status in self.statuses.items() if binding.depth < self.depth}

    def join(self, branches: list[Frame], bypassed: bool = False) -> None:
        """Continue after one of `branches`, or, if they can be `bypassed` or cut short, after none of them.

        A name is gone if any branch consumed it, and gains a value only if every way here gave it one.
        """
        defined: Counter[Binding] = Counter()
        for branch in branches:
            for binding, status in branch.changes().items():
                if status in GONE:
                    self.statuses[binding] = status
                else:
                    self.statuses.setdefault(binding, Status.UNDEFINED)
                    defined[binding] += status is Status.DEFINED
        for binding, count in defined.items():
            had_value = self.parent and binding.depth < self.depth and self.parent.status(binding) is Status.DEFINED
            if self.statuses[binding] is Status.UNDEFINED and (had_value or count == len(branches) + bypassed):
                self.statuses[binding] = Status.DEFINED
