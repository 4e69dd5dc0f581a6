"""Patterns, as tests without effects followed by bindings."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any, NamedTuple

from covary.limits import Limit, Unsupported
from covary.messages import Text
from covary.rust import typed
from covary.rust.run.codegen import expressions, scalars
from covary.rust.run.codegen.writer import Place
from covary.rust.run.concrete import is_enum, length_of, variants_of
from covary.rust.run.runtime.values import Value, elements, load, octets
from covary.rust.types.ty import STR, Array, Prim, Ptr, Ref, Slice

if TYPE_CHECKING:
    from covary.rust.run.codegen.compiler import Compiler
    from covary.rust.run.codegen.scopes import Scope

ALTERNATIVES = Limit(256, Text("alternatives of one pattern, in a Rust run", "Rust 运行时单个模式的分支数"))


class Binding(NamedTuple):
    """`rest` is the range of an array that `name @ ..` takes, in which case `place` is the array."""

    pattern: typed.BindingPattern
    place: Place
    rest: range | None = None


class Way(NamedTuple):
    """One way for a pattern to match."""

    tests: tuple[str, ...] = ()
    bindings: tuple[Binding, ...] = ()

    @property
    def test(self) -> str:
        return f"({' and '.join(self.tests)})" if self.tests else "True"


def needs_address(pattern: Any) -> bool:
    if type(pattern) is typed.OrPattern:
        return any(map(needs_address, pattern.alternatives))
    return type(pattern) is typed.BindingPattern and (pattern.mode != "value" or needs_address(pattern.subpattern))


def arms_need_address(arms: Sequence[typed.Arm]) -> bool:
    return any(arm.guard or needs_address(arm.pattern) for arm in arms)


def whole_binding(pattern: typed.Pattern) -> typed.Local | None:
    if type(pattern) is typed.BindingPattern and pattern.mode == "value" and not pattern.subpattern:
        return pattern.local
    return None


def bind_value(c: Compiler, pattern: typed.Pattern, value: str, scope: Scope) -> None:
    """Against a pattern that cannot fail. What it leaves of `value` is dropped after its variables."""
    if local := whole_binding(pattern):
        c.bind(local, value, scope)
    else:
        slot = c.slot(c.ty(pattern), needs_address(pattern))
        c.initialise(slot, value)
        c.schedule(slot, scope)
        bind_first(c, ways(c, pattern, slot), scope)


def any_of(found: Sequence[Way]) -> str:
    return found[0].test if len(found) == 1 else f"({' or '.join(way.test for way in found)})"


def bind_first(c: Compiler, found: Sequence[Way], scope: Scope) -> None:
    """Bind by the first of the ways that matches, given that one does."""
    if len(found) == 1:
        bind(c, found[0], scope)
        return
    for n, way in enumerate(found):
        with c.block("else" if n == len(found) - 1 else f"{'elif' if n else 'if'} {way.test}"):
            bind(c, way, scope)


def bind(c: Compiler, way: Way, scope: Scope) -> None:
    for binding in way.bindings:
        c.declare(binding.pattern.local, scope)
    # What stands before an `@` may move the whole, so the parts go first.
    for binding in sorted(way.bindings, key=lambda binding: binding.pattern.subpattern is not None):
        c.at(binding.pattern.span)
        c.bind(binding.pattern.local, _bound(c, binding), scope)


def _bound(c: Compiler, binding: Binding) -> str:
    pattern, place, rest = binding
    if rest is None:
        return c.read(place) if pattern.mode == "value" else c.lend(c.address(place))
    if pattern.mode == "mutable":
        raise Unsupported(Text("a mutable borrow of the rest of an array", "对数组剩余部分的可变借用"))
    if pattern.mode == "value":
        return f"[{','.join(c.read(c.element(place, str(n))) for n in rest)}]"
    return f"([{c.look(place)}[{rest.start}:{rest.stop}]],0)"


def preview(c: Compiler, way: Way) -> dict[typed.Local, Place]:
    """The variables as a guard sees them, before anything is moved."""
    return {
        binding.pattern.local: binding.place
        if binding.pattern.mode == "value" and binding.rest is None
        else Place(c.ty(binding.pattern.local), c.temporary(f"[{_previewed(c, binding)}]"), "0")
        for binding in way.bindings
    }


def _previewed(c: Compiler, binding: Binding) -> str:
    if binding.rest is not None and binding.pattern.mode == "value":
        return f"{c.look(binding.place)}[{binding.rest.start}:{binding.rest.stop}]"
    return _bound(c, binding)


def ways(c: Compiler, pattern: Any, place: Place, is_guarded: bool = False) -> list[Way]:
    """Alternatives stay apart if they bind, or if a guard is to be tried for each."""
    kind = type(pattern)
    if kind is typed.WildPattern:
        return [Way()]
    if kind is typed.BindingPattern:
        own = [Way((), (Binding(pattern, place),))]
        return _both(own, ways(c, pattern.subpattern, place, is_guarded)) if pattern.subpattern else own
    if kind is typed.DerefPattern:
        return ways(c, pattern.subpattern, c.behind(place, c.ty(pattern.subpattern), purely=True), is_guarded)
    if kind is typed.OrPattern:
        found = [way for option in pattern.alternatives for way in ways(c, option, place, is_guarded)]
        return found if is_guarded or found[0].bindings else [Way((any_of(found),))]
    if kind is typed.FieldsPattern:
        is_choice = is_enum(place.ty) and len(place.ty.definition.members) > 1
        found = [Way((f"{c.look(place)}[0]=={pattern.variant.index}",) if is_choice else ())]
        for index, part in pattern.fields:
            found = _both(found, ways(c, part, c.field(place, index, c.ty(part)), is_guarded))
        return found
    if kind is typed.RangePattern:
        low, high = (end and scalars.literal(c, expressions.known_value(c, end)) for end in (pattern.low, pattern.high))
        upper = f"{'<=' if pattern.inclusive else '<'}{high}" if high else ""
        return [Way((f"{f'{low}<=' if low else ''}{c.look(place)}{upper}",))]
    if kind is typed.ValuePattern:
        value = expressions.known_value(c, pattern.value)
        if type(place.ty) is Ref and type(place.ty.target) is Slice and len(value) == 2:
            value = load(value), 0, len(load(value))
        return [Way(tuple(_equals(c, place, value)))]
    return _slice(c, pattern, place, is_guarded)


def _both(first: list[Way], second: list[Way]) -> list[Way]:
    ALTERNATIVES.enforce(len(first) * len(second))
    return [Way(one.tests + other.tests, one.bindings + other.bindings) for one in first for other in second]


def _slice(c: Compiler, pattern: typed.SlicePattern, place: Place, is_guarded: bool) -> list[Way]:
    before, after, length = len(pattern.prefix), len(pattern.suffix), c.length(place)
    is_array = type(place.ty) is Array
    found = [Way(() if is_array else (f"{length}{'>=' if pattern.rest else '=='}{before + after}",))]
    for n, part in enumerate(pattern.prefix):
        found = _both(found, ways(c, part, c.element(place, str(n)), is_guarded))
    if type(pattern.rest) is typed.BindingPattern:
        if is_array:
            rest = Binding(pattern.rest, place, range(before, length_of(place.ty) - after))
        else:
            start, count = f"{place.position}+{before}", f"{length}-{before + after}"
            rest = Binding(pattern.rest, Place(place.ty, place.holder, start, count, through=place.through))
        found = _both(found, [Way((), (rest,))])
    for n, part in enumerate(pattern.suffix):
        found = _both(found, ways(c, part, c.element(place, f"{length}-{after - n}"), is_guarded))
    return found


def _equals(c: Compiler, place: Place, value: Value) -> list[str]:
    """A constant matches field by field."""
    ty = place.ty
    if type(ty) is Prim:
        return [f"{c.look(place)}=={scalars.literal(c, value)}"]
    if type(ty) is Ref:
        if ty.target is STR:
            return [f"octets({c.look(place)})=={c.datum(octets(value))}"]
        target = c.behind(place, ty.target, purely=True)
        return _equals(c, target, elements(value) if type(ty.target) is Slice else load(value))
    if type(ty) is Array or type(ty) is Slice:
        tests = (test for n, part in enumerate(value) for test in _equals(c, c.element(place, str(n)), part))
        return [f"{c.length(place)}=={len(value)}", *tests]
    if type(ty) is Ptr or c.types.stored_as(ty) is not ty:
        raise Unsupported(Text("running a pattern of type `{ty}`", "运行 `{ty}` 类型的模式").format(ty=ty))
    variant = variants_of(ty)[value[0]] if is_enum(ty) else None
    found = [f"{c.look(place)}[0]=={value[0]}"] if variant else []
    for n, field in enumerate(c.types.fields(ty, variant)):
        found += _equals(c, c.field(place, n, field), value[n + bool(variant)])
    return found
