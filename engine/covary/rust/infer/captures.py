"""Which places a closure captures and how, and so which of the `Fn` traits it implements."""

from __future__ import annotations

from typing import TYPE_CHECKING, NamedTuple

from covary.limits import Unsupported
from covary.rust import typed
from covary.rust.infer.autoderef import PLACES
from covary.rust.infer.calls import complete_closure_call
from covary.rust.infer.tree import children, subpatterns
from covary.rust.types.ty import ERASED, Adt, Array, Closure, Coroutine, Ptr, Ref, Tuple, Ty
from covary.rust.wording import infer as say

if TYPE_CHECKING:
    from collections.abc import Callable

    from covary.report import Span
    from covary.rust.infer.state import Frame, Inference

_STRENGTH = {"shared": 0, "unique": 1, "mutable": 2, "value": 3}
_DEREF, _INSIDE = -1, -2


class _Step(NamedTuple):
    """From a `base` to a `ty`: a field's index, `_DEREF`, or `_INSIDE` for an element or one variant of several."""

    key: int
    name: str
    base: Ty
    ty: Ty


class _Place(NamedTuple):
    local: typed.Local
    steps: tuple[_Step, ...]


class _Use(NamedTuple):
    place: _Place
    mode: typed.CaptureMode
    span: Span

    def cut(self, length: int) -> _Use:
        """The use of a prefix of the place that allows this use."""
        local, steps = self.place
        mode = self.mode
        if mode == "mutable" and any(step.key == _DEREF and type(step.base) is Ref for step in steps[length:]):
            mode = "unique"
        return _Use(_Place(local, steps[:length]), mode, self.span)

    def cut_before(self, test: Callable[[_Step], bool]) -> _Use:
        for index, step in enumerate(self.place.steps):
            if test(step):
                return self.cut(index)
        return self


def infer_captures(fx: Inference, closure: typed.Closure, frame: Frame) -> None:
    """The closures inside this one, and those that it calls, have been done before."""
    ty = closure.ty
    assert isinstance(ty, (Closure, Coroutine))
    uses: list[_Use] = []
    if frame.mentions:
        finder = _UseFinder(fx, frame)
        finder.consume(closure.body.value)
        uses = [_restrict(use) for use in finder.uses]
    if type(ty) is Closure and ty.info.kind is None:
        strongest = max((_STRENGTH[use.mode] for use in uses), default=0)
        ty.info.kind = closure.kind = "Fn" if strongest == 0 else "FnOnce" if strongest == 3 else "FnMut"
    inner, uses = uses, [_as_captured(fx, use, closure.is_move) for use in uses]
    if fx.edition < 2021:
        mode: typed.CaptureMode = "value" if closure.is_move else "shared"
        uses += [_Use(_Place(local, ()), mode, span) for local, span in frame.mentions.items()]
        inner = [use.cut(0) for use in inner]
    uses = _merge(uses)
    closure.captures = [_capture(use) for use in uses]
    if ty.info.is_async and not (closure.is_move and any(use.mode == "value" for use in inner)):
        ty.info.lends = any(_borrows_from_closure(use, uses) for use in _merge(inner))
    fx.solver.equate(ty.upvars, Tuple(tuple([capture.ty for capture in closure.captures])))
    for call in fx.closure_calls.pop(ty.info, ()):
        assert type(ty) is Closure
        complete_closure_call(fx, call, ty)
    fx.solve()


def _borrows_from_closure(use: _Use, captures: list[_Use]) -> bool:
    """Whether the future of an async closure needs the closure for this use, and not just a `&` copied out of it."""
    if use.mode == "value":
        return False
    local, steps = use.place
    keys = [step.key for step in steps]
    for (captured, prefix), mode, _ in captures:
        if mode == "value" and captured is local and [step.key for step in prefix] == keys[: len(prefix)]:
            behind_shared = any(type(step.base) is Ref and not step.base.mutable for step in steps[len(prefix) :])
            return use.mode != "shared" or not behind_shared
    if use.mode == "unique":
        # The compiler ties such a borrow to the wrong lifetime, and then refuses most, but not all, of its uses.
        raise Unsupported(say.ASYNC_CLOSURE_WRITING_THROUGH_BORROW, use.span)
    return use.mode == "mutable"


def _is_too_fine(step: _Step) -> bool:
    base = step.base
    if type(base) is Adt and step.key >= 0:
        return base.definition.kind == "union"
    return step.key == _INSIDE or type(base) is Ptr


def _restrict(use: _Use) -> _Use:
    if use.mode != "value":
        if any(type(step.base) is Ptr for step in use.place.steps):
            use = use._replace(mode="shared")
        use = use.cut_before(
            lambda step: type(step.base) is Adt and "packed" in step.base.definition.attribute_words("repr")
        )
    use = use.cut_before(_is_too_fine)
    # Nothing is gained by telling apart the fields behind a shared reference.
    steps = use.place.steps
    for index in reversed(range(len(steps))):
        if steps[index].key == _DEREF:
            base = steps[index].base
            return use.cut(index + 1) if type(base) is Ref and not base.mutable else use
    return use


def _as_captured(fx: Inference, use: _Use, is_move: bool) -> _Use:
    if not is_move and use.mode != "value":
        return use
    use = use.cut_before(lambda step: step.key == _DEREF)._replace(mode="value")
    steps = use.place.steps
    if steps and not fx.solver.is_copy(steps[-1].ty):
        return use.cut_before(lambda step: type(step.base) is Adt and fx.cx.has_drop_impl(step.base.definition))
    return use


def _merge(uses: list[_Use]) -> list[_Use]:
    """Fold each use into that of the shortest prefix of its place that is also used."""
    used = {(use.place.local, tuple([step.key for step in use.place.steps])) for use in uses}
    merged: dict[tuple[typed.Local, tuple[int, ...]], _Use] = {}
    for use in uses:
        local, keys = use.place.local, tuple([step.key for step in use.place.steps])
        length = next(length for length in range(len(keys) + 1) if (local, keys[:length]) in used)
        use = use.cut(length)
        earlier = merged.get((local, keys[:length]))
        if earlier is None or _STRENGTH[use.mode] > _STRENGTH[earlier.mode]:
            merged[local, keys[:length]] = use
    return list(merged.values())


def _capture(use: _Use) -> typed.Capture:
    local, span = use.place.local, use.span
    place: typed.Expr = typed.LocalRef(local.ty, span, local)
    for step in use.place.steps:
        if step.key == _DEREF:
            place = typed.Deref(step.ty, span, place, True)
        else:
            place = typed.Field(step.ty, span, place, step.key, step.name)
    ty = place.ty if use.mode == "value" else Ref(ERASED, place.ty, use.mode != "shared")
    return typed.Capture(place, use.mode, ty, span)


class _UseFinder:
    """Collects each use of a place rooted in a variable from outside the closure."""

    def __init__(self, fx: Inference, frame: Frame) -> None:
        self.fx = fx
        self.outside = frame.mentions
        self.uses: list[_Use] = []

    def consume(self, node: typed.Expr) -> None:
        if type(node) in PLACES:
            self._read(self._place(node), node.ty, node.span)
        elif type(node) is typed.Borrow:
            self._use(self._place(node.operand), "mutable" if node.mutable else "shared", node.operand.span)
        elif type(node) is typed.Assign:
            self._use(self._place(node.place), "mutable", node.place.span)
            self.consume(node.value)
        elif type(node) is typed.Block:
            self._block(node)
        elif type(node) is typed.Match:
            place = self._place(node.scrutinee)
            if not node.arms:
                self._use(place, "shared", node.scrutinee.span)
            for arm in node.arms:
                self._match(place, arm.pattern, node.scrutinee.span)
                if arm.guard:
                    self.consume(arm.guard)
                self.consume(arm.body)
        elif type(node) is typed.LetCondition:
            # Unlike `match`, it borrows the whole of its value, whatever the pattern looks at.
            place = self._place(node.value)
            self._use(place, "shared", node.value.span)
            self._match(place, node.pattern, node.value.span)
        elif type(node) is typed.Construct:
            self._construct(node)
        elif type(node) is typed.Closure:
            for capture in node.captures:
                if capture.mode == "value":
                    self._read(self._place(capture.place), capture.ty, capture.span)
                else:
                    self._use(self._place(capture.place), capture.mode, capture.span)
        else:
            for child in children(node):
                self.consume(child)

    def _block(self, node: typed.Block) -> None:
        for statement in node.statements:
            if not isinstance(statement, typed.Let):
                self.consume(statement)
            elif statement.value:
                self._match(self._place(statement.value), statement.pattern, statement.value.span)
                if statement.otherwise:
                    self.consume(statement.otherwise)
        if node.tail:
            self.consume(node.tail)

    def _construct(self, node: typed.Construct) -> None:
        for _, value in node.fields:
            self.consume(value)
        if node.base and (place := self._place(node.base)):
            given = {index for index, _ in node.fields}
            ty = self.fx.resolve(node.ty)
            for field, declared in zip(node.variant.members, self.fx.cx.field_types(node.variant), strict=True):
                if field.index not in given:
                    field_ty = self.fx.instantiate(declared, ty.args, node.span)
                    self._read(self._step(place, field.index, field.name, ty, field_ty), field_ty, node.base.span)

    def _use(self, place: _Place | None, mode: typed.CaptureMode, span: Span) -> None:
        if place:
            self.uses.append(_Use(place, mode, span))

    def _read(self, place: _Place | None, ty: Ty, span: Span) -> None:
        if place:
            self._use(place, "value" if self.fx.solver.is_copy(ty) is False else "shared", span)

    def _step(self, place: _Place | None, key: int, name: str, base: Ty, ty: Ty) -> _Place | None:
        return place and _Place(place.local, (*place.steps, _Step(key, name, self.fx.shallow(base), ty)))

    def _place(self, node: typed.Expr) -> _Place | None:
        """The captured place that `node` is, if any. What it takes to reach the place is consumed."""
        if type(node) is typed.LocalRef:
            return _Place(node.local, ()) if node.local in self.outside else None
        if type(node) is typed.Field:
            return self._step(self._place(node.operand), node.index, node.name, node.operand.ty, node.ty)
        if type(node) is typed.Deref:
            return self._step(self._place(node.operand), _DEREF, "", node.operand.ty, node.ty)
        if type(node) is typed.Index:
            place = self._step(self._place(node.operand), _INSIDE, "", node.operand.ty, node.ty)
            self.consume(node.index)
            return place
        if type(node) is not typed.StaticRef:
            self.consume(node)
        return None

    def _match(self, place: _Place | None, pattern: typed.Pattern, span: Span) -> None:
        if place is None:
            return
        ty = pattern.ty
        if type(pattern) is typed.BindingPattern:
            if pattern.mode == "value":
                self._read(place, ty, span)
            else:
                self._use(place, pattern.mode, span)
        elif self._inspects(pattern):
            self._use(place, "shared", span)
        if type(pattern) is typed.FieldsPattern:
            variant = pattern.variant
            for index, part in pattern.fields:
                key = _INSIDE if self._inspects(pattern) else index
                name = variant.members[index].name if variant else str(index)
                self._match(self._step(place, key, name, ty, part.ty), part, span)
            return
        for part in subpatterns(pattern):
            if isinstance(pattern, (typed.DerefPattern, typed.SlicePattern)):
                key = _DEREF if type(pattern) is typed.DerefPattern else _INSIDE
                self._match(self._step(place, key, "", ty, part.ty), part, span)
            else:
                self._match(place, part, span)

    def _inspects(self, pattern: typed.Pattern) -> bool:
        """Whether the pattern reads the place in order to tell if it matches."""
        if type(pattern) is typed.FieldsPattern:
            return pattern.reads_variant
        if type(pattern) is typed.SlicePattern:
            matches_any_length = pattern.rest is not None and not pattern.prefix and not pattern.suffix
            return type(self.fx.shallow(pattern.ty)) is not Array and not matches_any_length
        return isinstance(pattern, (typed.ValuePattern, typed.RangePattern))
