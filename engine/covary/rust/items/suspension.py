"""What an async body holds while it is suspended."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from covary.rust import typed
from covary.rust.flow.access import BORROWS_MUTABLY, WRITES, kinds
from covary.rust.flow.facts import TypeFacts
from covary.rust.flow.graph import Access, Graph, Local, Place
from covary.rust.flow.lowering import Lowering, is_inlined
from covary.rust.flow.points import PointSet
from covary.rust.types.query import query
from covary.rust.types.ty import UNIT, Prim

if TYPE_CHECKING:
    from covary.report import Span
    from covary.rust.types.context import Context
    from covary.rust.types.ty import Ty

_STORED = frozenset(("variable", "parameter", "temporary", "operand", "guard"))
# Dropping a value takes its address too.
_TAKES_ADDRESS = kinds("shared_borrow", *BORROWS_MUTABLY, "raw_const", "drop")
_NOT_A_USE = kinds("declare", "storage_dead", "activate", "fake_borrow")


class _EveryEnd(TypeFacts):
    """Makes the graph record where each local ends."""

    def drop_uses_regions(self, ty: Ty) -> bool:
        return True


class _EveryValue(Lowering):
    """Gives a local to values without lifetimes too, and leaves out what only the borrow checker needs."""

    def __init__(self, graph: Graph, facts: TypeFacts) -> None:
        super().__init__(graph, facts, {made: Graph(made.body, made, facts.cx.budget) for made in graph.body.closures})
        self.allocated: list[tuple[Ty, Span]] = []
        self._awaits = 0
        self._suspending: set[typed.Expr] = set()

    def operand(self, node: typed.Expr) -> Place | None:
        if type(node.ty) is Prim or node.ty is UNIT:
            return super().operand(node)
        before = self._awaits
        place = self._temporary("operand", node, self.scopes[-1])
        if self._awaits > before:
            self._suspending.add(node)
        return place

    def compute(self, destination: Place | None, node: typed.Expr, operands: list[Place | None]) -> None:
        if type(node) is typed.FormatArguments and not all(map(is_inlined, node.args)):
            # The list of arguments is a temporary, and has the auto traits of the value that borrows it.
            listed: typed.Expr = typed.Elided(node.ty, node.span)
            if destination and destination.local.kind == "variable":
                listed = typed.Extended(node.ty, node.span, listed)
            self.touch("shared_borrow", self.place(listed), node.span)
        elif type(node) is typed.Call and _makes_vector(node.callee) and node.args[0] in self._suspending:
            self.allocated.append((node.ty, node.span))
        self._awaits += type(node) is typed.Await
        super().compute(destination, node, operands)

    def fake_borrow(self, places: Any, span: Span) -> list[Place]:
        return []

    def may_panic(self) -> None:
        pass


class Suspension:
    def __init__(self, cx: Context, body: typed.Body, closure: typed.Closure | None) -> None:
        self._facts = _EveryEnd(cx, body.owner)
        lowering = _EveryValue(Graph(body, closure, cx.budget), self._facts)
        self._graph = lowering.run()
        # `vec![..]` allocates before it evaluates its elements.
        self._allocated = lowering.allocated
        self._held: dict[int, list[tuple[Ty, Span]]] = {}
        awaits = {point: s.node for point, s in enumerate(self._graph.statements) if type(s.node) is typed.Await}
        self._pauses = PointSet.of(awaits)
        # Room is kept for what each `await` gives, though no such value exists while the body is suspended.
        self.results: list[Ty] = [node.ty for node in awaits.values()]

    def held(self, flags: int = -1) -> list[tuple[Ty, Span]]:
        """The types that last across an `await`, each with one such value; with `flags`, those that have one."""
        if flags not in self._held:
            found = dict(self._allocated)
            for local in self._graph.locals if self._pauses else ():
                ty = local.place.ty
                wanted = local.kind in _STORED and type(ty) is not Prim and (flags == -1 or ty.flags & flags)
                if wanted and ty not in found and self._is_held(local):
                    found[ty] = local.span
            self._held[flags] = list(found.items())
        return self._held[flags]

    def _is_held(self, local: Local) -> bool:
        """Once its address is taken, a local is held to its end. Otherwise, while its value may be used or dropped."""
        graph = self._graph
        graph.charge(local.span)
        whole = [access for access in local.uses if access.place.parent is None]
        ended = PointSet.of(access.point + 1 for access in whole if access.kind == "storage_dead")
        taken = [access.point + 1 for access in local.uses if access.kind in _TAKES_ADDRESS and _is_direct(access)]
        if graph.reachable_from(taken, ended) & self._pauses:
            return True
        moved = PointSet.of(access.point + 1 for access in whole if access.kind == "move")
        writes = [access.point + 1 for access in local.uses if access.kind in WRITES]
        stored = graph.reachable_from(writes, ended | moved) & self._pauses
        if not stored or self._facts.needs_drop(local.place.ty):
            return bool(stored)
        definitions = [access.point for access in whole if access.kind in (*WRITES, "storage_dead")]
        uses = [access.point for access in local.uses if _is_use(access)]
        return bool(stored & graph.reaching(uses, definitions))


@query
def suspension_of(cx: Context, body: typed.Body, closure: typed.Closure | None) -> Suspension:
    return Suspension(cx, body, closure)


def bodies_within(body: typed.Body | None) -> list[tuple[typed.Body, typed.Closure | None]]:
    found: list[tuple[typed.Body, typed.Closure | None]] = [(body, None)] if body else []
    for outer, _ in found:
        found += [(closure.body, closure) for closure in outer.closures]
    return found


def _makes_vector(callee: typed.Expr) -> bool:
    return type(callee) is typed.FunctionRef and callee.item.name == "vec" and not callee.item.is_local


def _is_direct(access: Access) -> bool:
    return all(part.projection != "deref" for part in access.place.path)


def _is_use(access: Access) -> bool:
    return not _is_direct(access) if access.kind in WRITES else access.kind not in _NOT_A_USE
