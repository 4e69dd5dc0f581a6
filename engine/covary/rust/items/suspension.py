"""What an async body holds while it is suspended."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from covary.rust import typed
from covary.rust.flow import graph as g
from covary.rust.flow.facts import TypeFacts
from covary.rust.flow.graph import Access, Graph, Place, Slot
from covary.rust.flow.lowering import Lowering, is_inlined
from covary.rust.flow.points import point_set
from covary.rust.types.query import query
from covary.rust.types.ty import UNIT, Prim

if TYPE_CHECKING:
    from covary.report import Span
    from covary.rust.types.context import Context
    from covary.rust.types.ty import Ty

_STORED = frozenset(("variable", "parameter", "temporary", "operand", "guard"))
# Dropping a value takes its address too.
_TAKES_ADDRESS = g.SHARE | g.BORROWS_MUTABLY | g.RAW_SHARE | g.REPLACE
_NOT_A_USE = g.DECLARE | g.END | g.ACTIVATE | g.FREEZE


class _EveryEnd(TypeFacts):
    """Makes the graph record where each slot ends."""

    def drop_uses_regions(self, ty: Ty) -> bool:
        return True


class _EveryValue(Lowering):
    """Gives a slot to values without lifetimes too, and leaves out what only the borrow checker needs."""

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
            if destination and destination.slot.kind == "variable":
                listed = typed.Extended(node.ty, node.span, listed)
            self.touch(g.SHARE, self.place(listed), node.span)
        elif type(node) is typed.Call and _makes_vector(node.callee) and node.args[0] in self._suspending:
            self.allocated.append((node.ty, node.span))
        self._awaits += type(node) is typed.Await
        super().compute(destination, node, operands)

    def freeze(self, places: Any, span: Span) -> list[Place]:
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
        self._pauses = point_set(awaits)
        # Room is kept for what each `await` gives, though no such value exists while the body is suspended.
        self.results: list[Ty] = [node.ty for node in awaits.values()]

    def held(self, flags: int = -1) -> list[tuple[Ty, Span]]:
        """The types that last across an `await`, each with one such value; with `flags`, those that have one."""
        if flags not in self._held:
            found = dict(self._allocated)
            for slot in self._graph.slots if self._pauses else ():
                ty = slot.place.ty
                wanted = slot.kind in _STORED and type(ty) is not Prim and (flags == -1 or ty.flags & flags)
                if wanted and ty not in found and self._is_held(slot):
                    found[ty] = slot.span
            self._held[flags] = list(found.items())
        return self._held[flags]

    def _is_held(self, slot: Slot) -> bool:
        """Once its address is taken, a slot is held to its end. Otherwise, while its value may be used or dropped."""
        graph = self._graph
        graph.charge(slot.span)
        whole = [access for access in slot.uses if access.place.parent is None]
        ended = point_set(access.point + 1 for access in whole if access.kind == g.END)
        taken = [access.point + 1 for access in slot.uses if access.kind & _TAKES_ADDRESS and _is_direct(access)]
        if graph.flowing_from(taken, ended) & self._pauses:
            return True
        moved = point_set(access.point + 1 for access in whole if access.kind == g.MOVE)
        writes = [access.point + 1 for access in slot.uses if access.kind & g.WRITES]
        stored = graph.flowing_from(writes, ended | moved) & self._pauses
        if not stored or self._facts.needs_drop(slot.place.ty):
            return bool(stored)
        definitions = [access.point for access in whole if access.kind & (g.WRITES | g.END)]
        uses = [access.point for access in slot.uses if _is_use(access)]
        return bool(stored & graph.flowing_to(uses, definitions))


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
    return all(part.step != g.DEREF for part in access.place.path)


def _is_use(access: Access) -> bool:
    return not _is_direct(access) if access.kind & g.WRITES else not access.kind & _NOT_A_USE
