"""`List`, whose nodes form a ring with the list itself, and what it shares with the persistent list."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from itertools import takewhile
from typing import Any, Self

from covary.pony.run.library.integers import USize
from covary.pony.run.library.model import ALL, NONE, elements, models, procedure, receiver, result_class
from covary.pony.run.library.sequences import read
from covary.pony.run.values import Error, Object, Types, Value
from covary.pony.run.world import OBJECT_SIZE, allocate, kept, spend, world
from covary.running.session import ROUND


class Folding(Object):
    """The methods that make a new list, or a summary, from the values of one."""

    def values(self) -> list[Value]:
        raise NotImplementedError

    def listing(self, values: Iterable[Value], types: Types = ()) -> Value:
        """A new list of the same kind, whose elements have the one type in `types` if there is one."""
        raise NotImplementedError

    def m_map(self, types: Types, function: Value) -> Value:
        return self.listing([function.m_apply(value) for value in self.values()], types)

    def m_filter(self, test: Value) -> Value:
        return self.listing([value for value in self.values() if test.m_apply(value)])

    def m_fold(self, types: Types, function: Value, result: Value) -> Value:
        for value in self.values():
            result = function.m_apply(result, value)
        return result

    def m_every(self, test: Value) -> bool:
        return all(test.m_apply(value) for value in self.values())

    def m_exists(self, test: Value) -> bool:
        return any(test.m_apply(value) for value in self.values())

    def m_partition(self, test: Value) -> tuple[Value, ...]:
        judged = [(test.m_apply(value), value) for value in self.values()]
        return tuple([self.listing([value for hit, value in judged if hit == side]) for side in (True, False)])

    def m_drop(self, count: int) -> Value:
        return self.listing(self.values()[count:])

    def m_take(self, count: int) -> Value:
        return self.listing(self.values()[:count])

    def m_take_while(self, test: Value) -> Value:
        return self.listing(list(takewhile(test.m_apply, self.values())))

    def m_reverse(self) -> Value:
        return self.listing(self.values()[::-1])


class _Link(Object):
    before: Any
    after: Any


@models("collections")
class ListNode(_Link):
    def __init__(self, item: Value) -> None:
        kept(self, 4)
        self.item = item
        self.owner: List | None = None
        self.before = self.after = None

    @classmethod
    def m_create(cls, item: Value = NONE) -> Self:
        return cls(item)

    def m_apply(self) -> Value:
        if self.item is NONE and not world().classes.test_for(self.arguments[0])(NONE):
            raise Error
        return self.item

    def m_update(self, item: Value) -> Value:
        try:
            return self.m_apply()
        finally:
            self.item = item

    def m_pop(self) -> Value:
        return self.m_update(NONE)

    def m_prev(self) -> Value:
        return self.before if isinstance(self.before, ListNode) else NONE

    def m_next(self) -> Value:
        return self.after if isinstance(self.after, ListNode) else NONE

    def m_has_prev(self) -> bool:
        return isinstance(self.before, ListNode)

    def m_has_next(self) -> bool:
        return isinstance(self.after, ListNode)

    @procedure
    def m_remove(self) -> None:
        if self.owner:
            self.before.after, self.after.before = self.after, self.before
            self.owner.size -= 1
            self.owner = self.before = self.after = None

    def move_after(self, link: _Link, owner: List | None) -> bool:
        """Whether it has left a list to get there."""
        if not owner or link is self or link.after is self:
            return False
        was_listed = self.owner is not None
        self.m_remove()
        self.owner, self.before, self.after = owner, link, link.after
        link.after.before = link.after = self
        owner.size += 1
        return was_listed

    def m_prepend(self, that: ListNode) -> bool:
        return that.move_after(self.before, self.owner)

    def m_append(self, that: ListNode) -> bool:
        return that.move_after(self, self.owner)


@models("collections", "ListNodes", "ListValues")
class _ListCursor(Object):
    def __init__(self, first: _Link, backwards: bool, gives_nodes: bool) -> None:
        self._node: Any = first
        self._backwards, self._gives_nodes = backwards, gives_nodes

    def m_has_next(self) -> bool:
        return isinstance(self._node, ListNode)

    def m_next(self) -> Value:
        node = _node(self._node)
        self._node = node.before if self._backwards else node.after
        return node if self._gives_nodes else node.m_apply()


def _node(link: _Link) -> ListNode:
    if not isinstance(link, ListNode):
        raise Error
    return link


@models("collections")
class List(_Link, Folding):
    def __init__(self, values: Iterable[Value] = ()) -> None:
        allocate(OBJECT_SIZE)
        self.before = self.after = self
        self.size = 0
        self._node_class = result_class(self, "remove")
        for value in values:
            self.m_push(value)

    @classmethod
    def m_create(cls, room: int = 0) -> Self:
        return cls()

    @classmethod
    def m_unit(cls, value: Value) -> Self:
        return cls([value])

    @classmethod
    def m_from(cls, array: Value) -> Self:
        return cls(array.items)

    def _nodes(self) -> Iterator[ListNode]:
        node = self.after
        while node is not self:
            spend(ROUND // 2)
            yield node
            node = node.after

    def values(self) -> list[Value]:
        return [node.item for node in self._nodes()]

    def listing(self, values: Iterable[Value], types: Types = ()) -> Value:
        return result_class(self, "map" if types else "clone", types)(values)

    def m_clone(self) -> Value:
        return self.listing(self.values())

    def m_flat_map(self, types: Types, function: Value) -> Value:
        made = self.listing((), types)
        for value in self.values():
            made.m_append_list(function.m_apply(value))
        return made

    def m_contains(self, types: Types, wanted: Value) -> bool:
        return any(receiver(wanted).m_eq(value) for value in self.values())

    def m_size(self) -> int:
        return USize(self.size)

    def m_index(self, index: int) -> ListNode:
        return _node(next((node for at, node in enumerate(self._nodes()) if at == index), self))

    def m_apply(self, index: int = 0) -> Value:
        return self.m_index(index).m_apply()

    def m_update(self, index: int, value: Value) -> Value:
        return self.m_index(index).m_update(value)

    def m_remove(self, index: int) -> ListNode:
        node = self.m_index(index)
        node.m_remove()
        return node

    def m_head(self) -> ListNode:
        return _node(self.after)

    def m_tail(self) -> ListNode:
        return _node(self.before)

    @procedure
    def m_prepend_node(self, node: ListNode) -> None:
        node.move_after(self, self)

    @procedure
    def m_append_node(self, node: ListNode) -> None:
        node.move_after(self.before, self)

    @procedure
    def m_append_list(self, that: List) -> None:
        for node in list(that._nodes()) if that is not self else ():
            self.m_append_node(node)

    @procedure
    def m_prepend_list(self, that: List) -> None:
        for node in list(that._nodes())[::-1] if that is not self else ():
            self.m_prepend_node(node)

    def m_push(self, value: Value) -> Value:
        return self.m_append_node(self._node_class(value))

    def m_unshift(self, value: Value) -> Value:
        return self.m_prepend_node(self._node_class(value))

    def m_pop(self) -> Value:
        node = self.m_tail()
        node.m_remove()
        return node.m_pop()

    def m_shift(self) -> Value:
        return self.m_remove(0).m_pop()

    @procedure
    def m_append(self, other: Value, offset: int = 0, count: int = ALL) -> None:
        for value in read(other, offset, count):
            self.m_push(value)

    @procedure
    def m_concat(self, iterator: Value, offset: int = 0, count: int = ALL) -> None:
        for value in elements(iterator, offset, count):
            self.m_push(value)

    @procedure
    def m_truncate(self, size: int) -> None:
        while self.size > size:
            self.m_pop()

    @procedure
    def m_clear(self) -> None:
        for node in list(self._nodes()):
            node.m_remove()

    def m_reserve(self, room: int) -> Value:
        return NONE

    def m_nodes(self) -> Value:
        return result_class(self, "nodes")(self.after, False, True)

    def m_rnodes(self) -> Value:
        """As in Pony 0.69.1, it starts at the head, and so gives no more than that. So does `rvalues`."""
        return result_class(self, "nodes")(self.after, True, True)

    def m_values(self) -> Value:
        return result_class(self, "values")(self.after, False, False)

    def m_rvalues(self) -> Value:
        return result_class(self, "values")(self.after, True, False)
