"""One typed body, with its generic arguments known, as a Python function. This part has its places and operands."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING, Any

from covary.limits import Unsupported
from covary.messages import Text
from covary.report import START, Span
from covary.running.session import DEPTH
from covary.rust import typed
from covary.rust.checks.tree import parts
from covary.rust.run import library
from covary.rust.run.codegen import control, expressions, patterns
from covary.rust.run.codegen.scopes import Scope, Scopes, Target
from covary.rust.run.codegen.writer import Place
from covary.rust.run.runtime.machine import Listing
from covary.rust.types.ty import Args, Ty

if TYPE_CHECKING:
    from covary.rust.run.linker import Function, Linker

_PLACES = (typed.LocalRef, typed.StaticRef, typed.Deref, typed.Field, typed.Index)
_LONGEST_VALUE = 300
_RULES: dict[type, Callable[[Compiler, Any], str]] = {**expressions.RULES, **control.RULES}
_UNKNOWN_NODE = Text("running this expression", "运行此表达式")


def compile_body(linker: Linker, body: typed.Body, args: Args, closure: Any = None) -> Function:
    """A closure, whose type is `closure`, takes its captures first: by pointer, unless it is only `FnOnce`."""
    return Compiler(linker, body, args, closure).run()


class Compiler(Scopes):
    def __init__(self, linker: Linker, body: typed.Body, args: Args, closure: Any) -> None:
        owner = body.owner
        name = "" if library.owns(owner) else f"{owner.name or '_'}{'::{closure}' * bool(closure)}"
        super().__init__(linker, name)
        self.body = body
        self.args = args
        self.closure = closure
        self.is_2024 = bool(name) and self.types.cx.options.edition >= "2024"
        self.variables: dict[typed.Local, Place] = {}
        self.targets: dict[typed.Expr, Target] = {}
        # The scope of the temporaries that the enclosing `let` extends. Outside any, they live for ever.
        self.extended: Scope | None = None
        self.borrowed: set[typed.Local] = set()
        self.broken_out_of: set[typed.Expr] = set()
        self._promotion = self.types.promotion(owner, bool(closure)) if name else None
        self._types: dict[int, tuple[Ty, Ty]] = {}
        self._survey(body.value)

    def _survey(self, root: typed.Expr) -> None:
        """Find the variables that need an address, and the blocks that a `break` leaves."""
        pending: list[Any] = [root]
        while pending:
            node = pending.pop()
            kind = type(node)
            lent: Sequence[Any] = ()
            if kind is typed.Closure:
                lent = [capture.place for capture in node.captures if capture.mode != "value"]
            else:
                pending += parts(node)
            if kind is typed.Borrow:
                lent = (node.operand,)
            elif kind is typed.Match and patterns.arms_need_address(node.arms):
                lent = (node.scrutinee,)
            elif kind in (typed.Let, typed.LetCondition) and patterns.needs_address(node.pattern):
                lent = (node.value,)
            elif kind is typed.Break:
                self.broken_out_of.add(node.target)
            self.borrowed.update(place.local for place in lent if type(place) is typed.LocalRef)

    def run(self) -> Function:
        body = self.body
        self.at(body.value.span)
        names = [f"a{n}" for n in range(len(body.parameters) + bool(self.closure))]
        outermost = self.open(self.locate(body.value.span), True)
        if self.closure:
            self._bind_captures(outermost)
        for name, parameter in zip(names[bool(self.closure) :], body.parameters, strict=True):
            patterns.bind_value(self, parameter.pattern, name, outermost)
        value = self.settle(self.scoped(body.value))
        self.close()
        self.emit_return(value)
        steps, lines, self.lines = self.cost(0), self.lines, []
        self.at(body.value.span)
        if self.function:
            self.emit(f"S-={steps}; D+=1{'; h=H' * self.is_watched}")
            self.emit(f"if S<0 or D>{DEPTH.maximum}: enforce()")
        start = len(self.lines)
        self.lines += lines
        self.enclose(start)
        held = [
            place.holder for local, place in self.variables.items() if not local.synthetic and " " not in local.name
        ]
        tracks_caller = not self.closure and body.owner.attribute("track_caller") is not None
        return self.finish(names, Listing(self.function, [], held, tracks_caller) if self.function else None)

    def emit_return(self, value: str) -> None:
        self.emit(f"{'D-=1; ' * bool(self.function)}{'H=h; ' * self.tracks_storage}return {value}")

    def _bind_captures(self, scope: Scope) -> None:
        closure: typed.Closure = self.closure.info.expression
        if closure.kind == "FnOnce":
            environment = self.slot(self.closure, False)
            self.initialise(environment, "a0")
            self.schedule(environment, scope)
        else:
            environment = self.pointee("a0", self.closure)
        paths = [self.place(capture.place).path for capture in closure.captures]
        for index, (capture, path) in enumerate(zip(closure.captures, paths, strict=True)):
            place = self.field(environment, index, self.concrete(capture.ty))
            if capture.mode != "value":
                place = self.behind(place, self.ty(capture.place), purely=True)
            assert path
            self.captured[path] = place

    # Types and spans

    def concrete(self, ty: Any) -> Any:
        if not ty.flags:
            return ty
        if id(ty) not in self._types:
            self._types[id(ty)] = ty, self.types.concrete(ty, self.args)
        return self._types[id(ty)][1]

    def ty(self, node: typed.Expr | typed.Pattern | typed.Local) -> Any:
        return self.concrete(node.ty)

    def locate(self, span: Span) -> Span | None:
        return self.linker.locate(span) if self.function else None

    def at(self, span: Span) -> None:
        self.span = self.locate(span)

    # Places

    def declare(self, local: typed.Local, scope: Scope) -> Place:
        if local not in self.variables:
            self.variables[local] = self.slot(self.ty(local), local in self.borrowed)
        self.schedule(self.variables[local], scope)
        return self.variables[local]

    def bind(self, local: typed.Local, value: str, scope: Scope) -> None:
        name = "" if local.synthetic or " " in local.name else local.name
        self.initialise(self.declare(local, scope), value, name, self.locate(local.span))

    def place(self, node: Any, is_borrowed: bool = False, may_promote: bool = False) -> Place:
        kind, ty = type(node), self.ty(node)
        if kind is typed.LocalRef:
            local = node.local
            return self.variables.get(local) or self.captured.get((local,)) or Place(ty, "outer", path=(local,))
        if kind is typed.Field:
            return self.field(self.place(node.operand, False, may_promote), node.index, ty)
        if kind is typed.Deref:
            if type(node.operand) in _PLACES or self.types.needs_drop(self.ty(node.operand)):
                whole = self.place(node.operand)
                self.at(node.span)
                return self.behind(whole, ty)
            return self.deref(self.value(node.operand), ty)
        if kind is typed.Index:
            row = self.place(node.operand, False, may_promote)
            index = self.value(node.index)
            self.at(node.span)
            return self.indexed(row, index)
        if kind is typed.StaticRef:
            return Place(ty, self.datum(self.linker.static(node.item)), "0")
        scope = self.extended if kind is typed.Extended else self.temporaries
        slot, value = self.slot(ty, is_borrowed), self.value(node)
        self.initialise(slot, value, span=self.locate(node.span))
        matters = self.tracks_storage or self.types.needs_drop(ty)
        if scope and matters and not (may_promote and self._promotion and self._promotion.allows(node)):
            self.schedule(slot, scope)
        return slot

    def lend(self, pointer: str) -> str:
        return (
            self.temporary(f"lend({pointer},{self.datum(self.span)})") if self.tracks_storage and self.span else pointer
        )

    # Values

    def value(self, node: Any) -> str:
        kind = type(node)
        if kind in _PLACES:
            place = self.place(node)
            self.at(node.span)
            if place.path:
                raise Unsupported(_UNKNOWN_NODE)
            return self.read(place)
        if kind not in _RULES:
            raise Unsupported(_UNKNOWN_NODE)
        value = _RULES[kind](self, node)
        return value if len(value) < _LONGEST_VALUE else self.temporary(value)

    def scoped(self, node: typed.Expr) -> str:
        """The value of `node`, whose temporaries end with it."""
        self.open(self.locate(node.span), True)
        return self.close(self.value(node))

    def operands(self, nodes: Sequence[typed.Expr]) -> list[str]:
        """Values to be used up together. One that a later one leaves behind, by a jump or a panic, is dropped."""
        if len(nodes) == 1:
            return [self.value(nodes[0])]
        waiting = self.open(None)
        last_loud = max((n for n, node in enumerate(nodes) if not _is_quiet(node)), default=0)
        found: list[tuple[str | Place, int, Span | None]] = []
        for n, node in enumerate(nodes):
            value: str | Place = self.value(node)
            if n < last_loud and self.types.needs_drop(self.ty(node)):
                slot = Place(self.ty(node), self.name("v"))
                self.emit(f"{slot.holder}={value}")
                self.schedule(slot, waiting)
                value = slot
            found.append((value, len(self.lines), self.span))
        held = [one if isinstance(one, Place) else self.settle_earlier(one, *when) for one, *when in reversed(found)]
        self.close(is_emptied=True)
        return [self.read(one) if isinstance(one, Place) else one for one in reversed(held)]

    def or_stop(self, span: Span, write: Callable[[], str]) -> str:
        """What cannot be compiled stops the program only when it gets there."""
        state = len(self.lines), self.indent, len(self.scopes), len(self.loops), self.extended
        try:
            return write()
        except Unsupported as stop:
            lines, self.indent, scopes, loops, self.extended = state
            del self.lines[lines:], self.scopes[scopes:], self.loops[loops:]
            self.at(span)
            stop.span = self.span or START
            self.emit(f"raise {self.datum(stop)}")
            return "None"


def _is_quiet(node: Any) -> bool:
    """Whether evaluating `node` can neither panic nor jump."""
    while type(node) in (typed.Borrow, typed.Field, typed.Deref):
        node = node.operand
    return type(node) in (typed.Constant, typed.LocalRef, typed.FunctionRef, typed.Closure)
