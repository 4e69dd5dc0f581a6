"""Noticing a touch of what is gone, in a program that is forced or has `unsafe` code.

Under the watch every variable is a `Block`, a move copies and an assignment writes in place, as in real memory. What is
moved, dropped or freed is overwritten, to its innermost field, with a `Gone` that says how and where. Every read and
write then only has to look at what it finds.
"""

from __future__ import annotations

from typing import TYPE_CHECKING, Any, NoReturn

from covary.limits import Unsupported
from covary.messages import Text
from covary.report import Diagnostic, Label, Span
from covary.rust.run.runtime.values import NOWHERE, Block, Gone, Origin, Pointer, Value, Vector, octets

if TYPE_CHECKING:
    from collections.abc import Callable

    from covary.rust.run.runtime.machine import Machine

_REMEMBERED_BLOCKS = 64
_USED = {
    "moved": Text("this uses {what}, which has been moved", "这里使用的{what}已被移走"),
    "dropped": Text("this uses {what}, which has been dropped", "这里使用的{what}已被丢弃"),
    "replaced": Text("this uses a part of {what} that has been overwritten", "这里使用的是{what}中已被覆盖的部分"),
    "ended": Text("this uses {what}, whose scope has ended", "这里使用的{what}已离开作用域"),
    "freed": Text("this uses {what}, which has been freed", "这里使用的{what}已被释放"),
    "grown": Text("this uses {what}, which was freed when its contents moved", "这里使用的{what}已在内容搬走时被释放"),
}
_ENDED = {
    "moved": Text("moved here", "在这里被移走"),
    "dropped": Text("dropped here", "在这里被丢弃"),
    "replaced": Text("overwritten here", "在这里被覆盖"),
    "ended": Text("freed here, as its scope ends", "作用域结束，在这里被释放"),
    "freed": Text("freed here", "在这里被释放"),
    "grown": Text("freed here, as the contents move to a new buffer", "内容搬到新的缓冲区，原内存在这里被释放"),
}
_MADE = Text("made here", "在这里创建")
_BORROWED = Text("borrowed here", "在这里被借用")
_UNINITIALISED = Text("this reads {what} before it has a value", "这里读取的{what}尚未初始化")
_NULL = Text("this goes through a null pointer", "这里解引用了空指针")
_WILD = Text("this goes through a pointer to no allocation", "这里解引用的指针不指向任何已分配的内存")
_OUTSIDE = Text("this reaches outside {what}", "这里的访问越过了{what}的边界")
_REMOVED = Text("this uses an element that has been removed from {what}", "这里使用的元素已从{what}中移除")
_FREED_TWICE = Text("this frees {what} a second time", "这里再次释放了{what}")
_LEFT_BEHIND = Text("reading what a move or a drop left behind", "读取移动或丢弃之后残留的内容")
SPARE_CAPACITY = Text("using the spare capacity of a vector", "使用向量的剩余容量")
_RETYPED = Text("reading or writing memory as another type", "把内存当作另一种类型读写")


class Undefined(Exception):
    """`calls` has the variables of each running function, outermost first. `owner` is that of `target`."""

    def __init__(
        self,
        diagnostic: Diagnostic,
        calls: list[tuple[str, list[Block]]],
        target: Any,
        pointer: Pointer | None,
        owner: Block | None,
    ) -> None:
        self.owner = owner
        self.diagnostic = diagnostic
        self.calls = calls
        self.target = target
        self.pointer = pointer


class Loan(tuple[Any, ...]):
    """A pointer that remembers where it was borrowed."""

    span: Span


class Retyped:
    """The holder of a pointer cast to a type that is stored differently. It can only be cast back."""

    def __init__(self, pointer: Pointer, ty: object) -> None:
        self.pointer = pointer
        self.ty = ty

    def __getitem__(self, _: object) -> NoReturn:
        raise Unsupported(_RETYPED)

    def __len__(self) -> NoReturn:
        raise Unsupported(_RETYPED)


class Watch:
    def __init__(self, machine: Machine) -> None:
        self.machine = machine
        # The lists known to be arrays, by identity. Only within those can a pointer be offset.
        self.arrays: dict[int, object] = {}
        self._freed: list[Block] = []
        self.operations: dict[str, Callable[..., Any]] = {
            name: getattr(self, name)
            for name in [
                "declare",
                "get",
                "read",
                "take",
                "store",
                "reach",
                "owned",
                "dropped",
                "end",
                "lend",
                "octets",
                "row",
            ]
        }

    # What compiled code calls. `through` is the pointer that led to the place, if one did.

    @staticmethod
    def declare(value: Value, origin: Origin) -> Block:
        block = Block((value,))
        block.origin = origin
        return block

    def get(self, holder: Any, index: int, through: Pointer | None = None) -> Value:
        value = holder[index] if 0 <= index < len(holder) else None
        if value is None or type(value) is Gone:
            self.fault(holder, index, through)
        return value

    def read(self, holder: Any, index: int, through: Pointer | None = None) -> Value:
        """A copy of the whole value. A part that never had one is no fault until it is itself read."""
        value = self.get(holder, index, through)
        if type(value) is not list:
            return value
        self.machine.spend(len(value))
        return [
            self.read(value, n, through) if type(part) is list or type(part) is Gone else part
            for n, part in enumerate(value)
        ]

    def take(self, holder: Any, index: int, through: Pointer | None, span: Span | None) -> Value:
        value = self.read(holder, index, through)
        gone = Gone("moved", span or self.machine.space["H"], holder if type(holder) is Block else None, value)
        _overwrite(holder[index], gone)
        holder[index] = gone
        return value

    def store(self, holder: Any, index: int, through: Pointer | None, value: Value, shape: Any) -> None:
        """`shape` is a tuple of the fields' shapes or, for an enum, a dictionary of its variants'."""
        holder[index] = self._merged(self.reach(holder, index, through), value, shape, holder)

    def _merged(self, old: Value, new: Value, shape: Any, holder: Any) -> Value:
        if type(old) is Gone and old.how == "dropped":
            old = old.old
        if type(old) is not list:
            return new
        if type(new) is list and type(shape) is dict and old[0] == new[0]:
            shape = (None, *shape[new[0]])
        if type(new) is not list or type(shape) is dict or len(old) != len(new):
            _overwrite(old, Gone("replaced", self.machine.where(), holder if type(holder) is Block else None))
            return new
        for n, part in enumerate(new):
            old[n] = self._merged(old[n], part, shape and shape[n % len(shape)], holder)
        return old

    def reach(self, holder: Any, index: int, through: Pointer | None) -> Value:
        """What is at a place that may be empty, but must still exist."""
        if not 0 <= index < len(holder):
            self.fault(holder, index, through)
        value = holder[index]
        if type(value) is Gone and value.how not in ("moved", "dropped"):
            self.fault(holder, index, through)
        return value

    def owned(self, holder: Any, index: int) -> Value:
        """The value to drop, or None."""
        value = holder[index]
        return None if type(value) is Gone else value

    def dropped(self, holder: Any, index: int) -> None:
        if type(old := holder[index]) is not Gone:
            holder[index] = Gone("dropped", self.machine.space["H"], holder if type(holder) is Block else None, old)

    def end(self, block: Any, span: Span | None) -> None:
        if type(block) is Block and not block.ended:
            self._release(block, Gone("ended", span, block))

    def free(self, block: Block, how: str) -> None:
        if block.ended:
            self.stop(_FREED_TWICE, block, block.ended, None)
        self._release(block, Gone(how, self.machine.space["H"], block))
        # What a freed block last held leads to others, and a long chain of those is costly to keep and to free.
        self._freed.append(block)
        if len(self._freed) > _REMEMBERED_BLOCKS:
            self._freed.pop(0).last = None

    @staticmethod
    def _release(block: Block, gone: Gone) -> None:
        block.ended, block.last = gone, _snapshot(block)
        _overwrite_parts(block, gone)

    @staticmethod
    def lend(pointer: Pointer, span: Span) -> Pointer:
        holder = pointer[0]
        if type(pointer) is Loan or (type(holder) is Block and holder.ended):
            return pointer
        if type(holder) is Block:
            holder.lent = span
        loan = Loan(pointer)
        loan.span = span
        return loan

    def row(self, holder: Any) -> Any:
        if type(holder) is list:
            self.arrays[id(holder)] = holder
        return holder

    def touch_slice(self, pointer: Pointer) -> None:
        if pointer[2]:
            self.get(pointer[0], pointer[1], pointer)
            self.get(pointer[0], pointer[1] + pointer[2] - 1, pointer)

    def octets(self, pointer: Pointer) -> bytes:
        self.touch_slice(pointer)
        return octets(pointer)

    # Faults

    def fault(self, holder: Any, index: int, through: Pointer | None) -> NoReturn:
        is_forced = bool(self.machine.session.overridden)
        if holder is NOWHERE:
            self.stop(_WILD if index else _NULL, None, None, through)
        is_inside = 0 <= index < len(holder)
        gone = holder[index] if is_inside else holder.ended if type(holder) is Block else None
        if gone:
            if gone.how in ("moved", "dropped", "replaced") and not is_forced:
                raise Unsupported(_LEFT_BEHIND)
            self.stop(_USED[gone.how], holder if gone.block is None else gone.block, gone, through)
        if type(holder) is Block and len(holder) <= index < holder.capacity:
            if not is_forced:
                raise Unsupported(SPARE_CAPACITY)
            self.stop(_REMOVED, holder, None, through)
        self.stop(_UNINITIALISED if is_inside else _OUTSIDE, holder, None, through)

    def stop(self, message: Text, target: Any, gone: Gone | None, through: Pointer | None, *labels: Label) -> NoReturn:
        calls = []
        for frame, listing, _ in self.machine.frames():
            held = (frame.f_locals.get(name) for name in listing.variables)
            calls.append((listing.function, [block for block in held if type(block) is Block]))
        variables = [block for _, blocks in calls for block in blocks]
        owner = _owner_of(target, variables)
        if type(target) is list:
            target = next((block for block in variables if encloses(block, target)), target)
        here, origin = self.machine.where(), target.origin if type(target) is Block else None
        borrowed = through.span if type(through) is Loan else target.lent if through and origin else None
        if not origin or (borrowed and borrowed.line == here.line):
            borrowed = None
        events = (origin and origin.span, _MADE), (borrowed, _BORROWED), (gone and gone.span, gone and _ENDED[gone.how])
        labels = labels or tuple(Label(span, words) for span, words in events if span and words)
        diagnostic = Diagnostic(None, here, message.format(what=_describe(origin, owner)), labels=labels)
        raise Undefined(diagnostic, calls[::-1], target, through, owner)


def encloses(values: list[Value], inner: object) -> bool:
    return any(part is inner or (type(part) is list and encloses(part, inner)) for part in values)


def _owner_of(target: Any, variables: list[Block]) -> Block | None:
    """The variable that has, or had, the heap block `target`."""
    while type(target) is Block and target.successor is not None:
        target = target.successor

    def owns(value: Value, is_owner: bool) -> bool:
        if type(value) is Gone:
            return value.how != "moved" and owns(value.old, is_owner)
        if type(value) is list:
            return any(owns(part, False) for part in value)
        return (
            value.items is target if type(value) is Vector else is_owner and type(value) is tuple and value[0] is target
        )

    for block in variables:
        if block.origin and owns((block.last or block)[0], str(block.origin.ty).startswith(("Box<", "Rc<", "Arc<"))):
            return block
    return None


def _describe(origin: Origin | None, owner: Block | None) -> Text:
    if origin is None:
        return Text("a value", "值")
    if origin.name:
        return Text("`{name}`", " `{name}` ").format(name=origin.name)
    if owner and owner.origin:
        return Text("the heap memory of `{name}`", " `{name}` 的堆内存").format(name=owner.origin.name)
    return Text("a temporary", "临时值") if origin.function else Text("a block of the heap", "堆内存")


def _snapshot(values: list[Value]) -> list[Value]:
    return [_snapshot(part) if type(part) is list else part for part in values]


def _overwrite(value: Value, gone: Gone) -> None:
    if type(value) is list:
        _overwrite_parts(value, gone)


def _overwrite_parts(values: list[Value], gone: Gone) -> None:
    for part in values:
        if type(part) is list:
            _overwrite_parts(part, gone)
        elif type(part) is Gone and part.how == "dropped" and type(part.old) is list:
            # A pointer may still lead to a field that needed no dropping.
            fields, part.old = part.old, _snapshot(part.old)
            _overwrite_parts(fields, gone)
    values[:] = [gone] * len(values)
