"""Terms as Rust source. Anonymous lifetimes are left out wherever the syntax allows."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from typing import Any

from covary.rust.types.fold import fold, within
from covary.rust.types.lang import CALL_TRAITS
from covary.rust.types.ty import (
    DYN_SELF,
    HAS_OPAQUE,
    STATIC,
    UNIT,
    Adt,
    Array,
    Binder,
    Closure,
    Const,
    Coroutine,
    Dyn,
    FnDef,
    FnPtr,
    Opaque,
    Outlives,
    Projection,
    ProjectionPred,
    Ptr,
    Ref,
    Region,
    Slice,
    Term,
    TraitPred,
    Tuple,
    Var,
    WellFormed,
)

# Default arguments that nobody writes.
_UNWRITTEN = frozenset(("Global", "RandomState"))


def show(term: Term, region_name: Callable[[Region], str] | None = None) -> str:
    return Printer(region_name).show(term)


class Printer:
    def __init__(self, region_name: Callable[[Region], str] | None = None) -> None:
        self.region_name = region_name

    def show(self, term: Any) -> str:
        if isinstance(term, Region):
            return self.region_name(term) if self.region_name else term.name
        method = _METHODS.get(type(term))
        return method(self, term) if method else str(getattr(term, "name", None) or term.head.name)

    def join(self, terms: Iterable[Term]) -> str:
        return ", ".join(map(self.show, terms))

    def applied(self, name: str, args: Iterable[Term], extra: Iterable[str] = ()) -> str:
        shown = [*map(self.show, args), *extra]
        return f"{name}<{', '.join(shown)}>" if shown else name

    def binder(self, bound: Binder) -> str:
        names = [name for name in map(self.show, bound) if name != "'_"]
        return f"for<{', '.join(names)}> " if names else ""

    def var(self, var: Var) -> str:
        if var.value is not None:
            return self.show(var.value)
        return {"int": "{integer}", "float": "{float}"}.get(var.kind, "_")

    def const(self, const: Const) -> str:
        return str(const.value).lower() if isinstance(const.value, bool) else repr(const.value)

    def adt(self, ty: Adt) -> str:
        args = [_solved(arg) for arg in ty.args]
        if not ty.definition.is_local:
            params = ty.definition.generics.params
            while (
                args and params[len(args) - 1].default and (type(args[-1]) is Var or self.show(args[-1]) in _UNWRITTEN)
            ):
                args.pop()
        return self.applied(ty.definition.name, args)

    def pointee(self, ty: Term) -> str:
        shown = self.show(ty)
        return f"({shown})" if type(_solved(ty)) in (Dyn, Opaque) and " + " in shown else shown

    def reference(self, ty: Ref) -> str:
        region = self.show(ty.region)
        target: Any = _solved(ty.target)
        shown = self.pointee(target)
        if type(target) is Dyn and target.region is ty.region:
            shown = self.object(target, with_region=False)
            shown = f"({shown})" if " + " in shown else shown
        lifetime = "" if region == "'_" else region + " "
        return f"&{lifetime}{'mut ' * ty.mutable}{shown}"

    def result(self, output: Term) -> str:
        return "" if _solved(output) == UNIT else f" -> {self.show(output)}"

    def function(self, ty: FnPtr) -> str:
        abi = "" if ty.abi == "Rust" else f'extern "{ty.abi}" '
        inputs = self.join(ty.inputs) + ", ..." * ty.variadic
        return f"{self.binder(ty.bound)}{'unsafe ' * ty.unsafe}{abi}fn({inputs}){self.result(ty.output)}"

    def closure(self, ty: Closure) -> str:
        signature = f"|{self.join(ty.signature.inputs)}|{self.result(ty.signature.output)}"
        return f"{{{'async ' * ty.info.is_async}closure {signature}}}"

    def bound(self, predicate: TraitPred, projections: Iterable[ProjectionPred] = ()) -> str:
        """The part of a predicate after the colon."""
        name = predicate.trait.name
        args = predicate.args[1:]
        if name in CALL_TRAITS and args and type(_solved(args[0])) is Tuple:
            output = "".join(self.result(projection.value) for projection in projections)
            return f"{self.binder(predicate.bound)}{name}({self.join(_solved(args[0]).args)}){output}"
        params = predicate.trait.generics.params
        if len(args) == 1 and params[0].default and self.show(args[0]) == self.show(predicate.args[0]):
            args = ()
        values = [f"{projection.item.name} = {self.show(projection.value)}" for projection in projections]
        return self.binder(predicate.bound) + self.applied(name, args, values)

    def object(self, ty: Dyn, with_region: bool = True) -> str:
        parts = [self.bound(ty.principal, ty.projections)] if ty.principal else []
        parts += [auto.name for auto in ty.autos]
        region = self.show(ty.region)
        if with_region and region != "'_" and ty.region is not STATIC:
            parts.append(region)
        return "dyn " + " + ".join(parts)

    def projection(self, ty: Projection) -> str:
        trait = ty.item.parent
        assert trait
        count = 1 + len(trait.generics.params)
        item = self.applied(ty.item.name, ty.args[count:])
        return f"<{self.show(ty.args[0])} as {self.applied(trait.name, ty.args[1:count])}>::{item}"

    def opaque(self, ty: Opaque) -> str:
        own = [bound for bound in ty.info.bounds if bound.args[0].head is ty.info]
        bounds = [fold(within(ty, p), HAS_OPAQUE, lambda part: DYN_SELF if part.head is ty.info else None) for p in own]
        parts = []
        for position, bound in enumerate(bounds):
            if type(bound) is TraitPred and bound.trait.name != "Sized":
                rest = bounds[position + 1 :]
                end = next((index for index, later in enumerate(rest) if type(later) is not ProjectionPred), None)
                parts.append(self.bound(bound, rest[:end]))  # type: ignore[arg-type]
            elif type(bound) is Outlives:
                parts.append(self.show(bound.shorter))
        return "impl " + (" + ".join(parts) or "Sized")


def _solved(term: Term) -> Term:
    while type(term) is Var and term.value is not None:
        term = term.value
    return term


_METHODS: dict[type, Callable[[Printer, Any], str]] = {
    Var: Printer.var,
    Const: Printer.const,
    Adt: Printer.adt,
    Ref: Printer.reference,
    Ptr: lambda p, ty: f"*{'mut' if ty.mutable else 'const'} {p.pointee(ty.target)}",
    Slice: lambda p, ty: f"[{p.show(ty.element)}]",
    Array: lambda p, ty: f"[{p.show(ty.element)}; {p.show(ty.length)}]",
    Tuple: lambda p, ty: f"({p.join(ty.args)}{',' * (len(ty.args) == 1)})",
    FnPtr: Printer.function,
    FnDef: lambda p, ty: f"fn {{{ty.definition.name}}}",
    Closure: Printer.closure,
    Coroutine: lambda p, ty: f"{{async{p.result(ty.output)}}}",
    Dyn: Printer.object,
    Projection: Printer.projection,
    Opaque: Printer.opaque,
    TraitPred: lambda p, pred: f"{p.show(pred.self_ty)}: {p.bound(pred)}",
    ProjectionPred: lambda p, pred: f"{p.show(pred.projection)} == {p.show(pred.value)}",
    Outlives: lambda p, pred: f"{p.binder(pred.bound)}{p.show(pred.longer)}: {p.show(pred.shorter)}",
    WellFormed: lambda p, pred: p.show(pred.term),
}
