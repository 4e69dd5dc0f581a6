"""Memory at the moment of a fault, as plain data."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any, Literal

from covary.running.records import Cell, Frame, Picture
from covary.rust.run.concrete import has_named_fields, head, is_enum, variants_of
from covary.rust.run.runtime.values import NOWHERE, Block, Gone, Specimen, Value, Vector
from covary.rust.types.ty import BOOL, CHAR, STR, U8, Adt, Array, Closure, Prim, Ptr, Ref, Slice, Tuple

if TYPE_CHECKING:
    from covary.rust.run.concrete import Types
    from covary.rust.run.runtime.watch import Undefined

_MOST_CALLS = 6
_MOST_CELLS = 40
_MOST_PARTS = 8
_LONGEST = 60
_DEEPEST = 4


def draw(types: Types, fault: Undefined) -> Picture:
    return _Drawing(types, fault).picture()


class _Drawing:
    def __init__(self, types: Types, fault: Undefined) -> None:
        self.types = types
        self.fault = fault
        self.blocks: list[Block] = []
        # The number of the cell in which each list lies, by the list's identity.
        self.numbers: dict[int, int] = {}
        self.retyped: dict[int, Any] = {}
        self.found: list[Any] = []

    def number(self, holder: Any) -> int | None:
        if id(holder) not in self.numbers:
            if type(holder) is list and holder and type(holder[0]) is Gone and holder[0].block is not None:
                return self.number(holder[0].block)
            if type(holder) is not Block or not holder.origin or len(self.blocks) >= _MOST_CELLS:
                return None
            self.blocks.append(holder)
            pending: list[Any] = [holder]
            while pending:
                inner = pending.pop()
                self.numbers[id(inner)] = len(self.blocks)
                pending += [part for part in inner if type(part) is list]
        return self.numbers[id(holder)]

    def picture(self) -> Picture:
        fault = self.fault
        self.number(fault.target)
        calls = [
            (
                function,
                [
                    self.number(block)
                    for block in blocks
                    if not block.ended or block is fault.target or block is fault.owner
                ],
            )
            for function, blocks in fault.calls[: -_MOST_CALLS - 1 : -1]
        ][::-1]
        cells: dict[int | None, Cell] = {}
        pointer = None
        # Drawing a cell numbers those that it points to.
        for number, block in enumerate(self.blocks, 1):
            cells[number] = self.cell(number, block)
            if fault.pointer and not block.ended and block is not fault.owner:
                is_same = any(found is fault.pointer for found in self.found)
                if is_same or (pointer is None and any(found[0] is fault.pointer[0] for found in self.found)):
                    pointer = number
        variables = [
            (function, [cells.pop(number) for number in numbers if number in cells]) for function, numbers in calls
        ]
        heap: list[Cell] = []
        returned: dict[str, list[Cell]] = {}
        for number, block in enumerate(self.blocks, 1):
            if number in cells and block.origin:
                function = block.origin.function
                running = next((own for name, own in reversed(variables) if name == function), None)
                (heap if not function else returned.setdefault(function, []) if running is None else running).append(
                    cells[number]
                )
        frames = [Frame(function, tuple(own)) for function, own in variables]
        frames += [Frame(function, tuple(own), True) for function, own in returned.items()]
        return Picture(tuple(frames), tuple(heap), pointer, self.number(fault.target))

    def cell(self, number: int, block: Block) -> Cell:
        assert block.origin
        name, ty, span, function = block.origin
        ty = self.retyped.get(id(block), ty)
        contents = block if block.last is None else block.last
        self.found = []
        is_row = type(ty) is Slice or ty is STR
        shown = self.row(contents, ty, 0) if is_row else self.show(contents[0], ty, 0)
        first = None if is_row else contents[0]
        state: Literal["live", "moved", "freed", "uninitialised"] = "live"
        if block.ended or type(first) is Gone:
            state = "moved" if not block.ended and type(first) is Gone and first.how == "moved" else "freed"
        elif first is None and not is_row:
            state = "uninitialised"
        targets = [self.number(pointer[0]) for pointer in self.found if state != "moved"]
        shown = shown if len(shown) <= _LONGEST else shown[: _LONGEST - 1] + "…"
        reached = tuple(dict.fromkeys(target for target in targets if target))
        return Cell(number, name or "_" * bool(function), str(ty), shown, state, reached, span)

    def row(self, values: Any, ty: Any, depth: int) -> str:
        if ty is STR or (
            ty.element is U8
            and all(type(value) is int and 32 <= value < 127 for value in values[:_LONGEST])
            and values
            and type(ty) is Slice
        ):
            return (
                '"' + bytes(value for value in values[:_LONGEST] if type(value) is int).decode(errors="replace") + '"'
            )
        shown = [self.show(value, ty.element, depth + 1) for value in values[:_MOST_PARTS]]
        return f"[{', '.join(shown)}{', …' * (len(values) > _MOST_PARTS)}]"

    def show(self, value: Value, written: Any, depth: int) -> str:
        ty = self.types.stored_as(written)
        if type(value) is Gone:
            value = value.old
        if value is None:
            return "?"
        if type(value) is Specimen:
            return str(value.ty)
        if type(ty) is Prim:
            return repr(chr(value)) if ty is CHAR else str(value).lower() if ty is BOOL else str(value)
        if type(value) is Vector:
            self.found.append((value.items,))
            if head(written) == "String":
                self.retyped[id(value.items)] = STR
            return f"len {len(value.items)}, capacity {value.capacity}"
        if type(ty) is Ref or type(ty) is Ptr or head(ty) == "Box":
            self.found.append(value)
            if value[0] is NOWHERE and not value[1] and len(value) == 2:
                return "null"
            is_literal = type(value[0]) is bytes and getattr(ty, "target", None) is STR
            return self.row(value[0][value[1] : value[1] + value[2]], STR, depth) if is_literal else "→"
        if depth > _DEEPEST or type(ty) not in (Array, Tuple, Closure, Adt) or type(value) not in (list, tuple):
            return "…"
        if type(ty) is Array:
            return self.row(value, ty, depth)
        return self.record(value, ty, depth)

    def record(self, value: Value, ty: Any, depth: int) -> str:
        variant = ty.definition if type(ty) is Adt else None
        if is_enum(ty):
            if type(value[0]) is not int:
                return "?"
            variant, value = variants_of(ty)[value[0]], value[1:]
        elif variant and variant.kind != "struct":
            return "…"
        fields = zip(value, self.types.fields(ty, variant), strict=False)
        shown = [self.show(part, field, depth + 1) for part, field in fields]
        if variant is None:
            return f"({', '.join(shown)})"
        if variant.is_local and has_named_fields(variant):
            named = (f"{field.name}: {part}" for field, part in zip(variant.members, shown, strict=False))
            return f"{variant.name} {{ {', '.join(named)} }}"
        return f"{variant.name}({', '.join(shown)})" if shown else variant.name
