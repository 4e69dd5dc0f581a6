"""Whether an item of an impl is at least as general as the trait's declaration of it."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from covary.limits import Unsupported
from covary.messages import Text
from covary.report import Label
from covary.rust.items.prover import Cause, Prover
from covary.rust.traits.assumptions import Assumptions
from covary.rust.traits.environment import env_from
from covary.rust.traits.leakage import leakage
from covary.rust.types.fold import awaited, fold, liberate, substitute, within
from covary.rust.types.ty import (
    HAS_ALIAS,
    HAS_BOUND,
    HAS_ERROR,
    HAS_OPAQUE,
    HAS_REGION,
    Args,
    FnPtr,
    Opaque,
    Param,
    Projection,
    Term,
    TraitPred,
    Ty,
)

if TYPE_CHECKING:
    from covary.report import Span
    from covary.rust.syntax.defs import Def
    from covary.rust.types.context import Context


def check(cx: Context, item: Def, declared: Def, header: TraitPred) -> None:
    comparison = _Comparison(cx, item, declared, header)
    if item.kind == "const":
        comparison.constant()
    elif item.kind == "assoc_type":
        if comparison.generics() and comparison.lifetimes():
            comparison.associated_type()
    elif comparison.receivers() and comparison.generics() and comparison.arity() and comparison.lifetimes():
        comparison.method()


class _Comparison:
    def __init__(self, cx: Context, item: Def, declared: Def, header: TraitPred) -> None:
        assert item.parent
        self.cx = cx
        self.item = item
        self.impl = item.parent
        self.declared = declared
        self.own: Any = cx.generics_of(item).own
        self.expected: Any = cx.generics_of(declared).own
        # The declaration's parameters, in the impl's terms.
        self.args: Args = header.args + self.own

    def fail(self, code: str | None, span: Span, message: Text, **values: object) -> bool:
        declared = self.declared
        labels = [Label(declared.span, Text("declared here", "声明于此"))] if declared.is_local else []
        self.cx.error(code, span, message.format(name=self.item.name, **values), labels)
        return False

    def receivers(self) -> bool:
        has_self = self.item.as_function.has_self
        if has_self == self.declared.as_function.has_self:
            return True
        if has_self:
            message = Text(
                "`{name}` takes `self` here, but not in the trait", "`{name}` 在此处有 `self` 参数，在 trait 中却没有"
            )
        else:
            message = Text(
                "`{name}` takes `self` in the trait, but not here", "`{name}` 在 trait 中有 `self` 参数，在此处却没有"
            )
        return self.fail("E0185" if has_self else "E0186", self.item.as_function.signature_span, message)

    def generics(self) -> bool:
        own, expected = ([p for p in params if type(p) is Param] for params in (self.own, self.expected))
        if len(own) != len(expected):
            message = Text(
                "`{name}` has {found} type or const parameter(s) here, but {wanted} in the trait",
                "`{name}` 在此处有 {found} 个类型或常量参数，在 trait 中却有 {wanted} 个",
            )
            span = own[0].span if own and own[0].span else self.item.span
            return self.fail("E0049", span, message, found=len(own), wanted=len(expected))
        for found, wanted in zip(own, expected, strict=True):
            if found.const_type != wanted.const_type or found.synthetic != wanted.synthetic:
                message = Text(
                    "the parameter `{param}` of `{name}` is not of the kind that the trait declares",
                    "`{name}` 的参数 `{param}` 与 trait 中声明的种类不同",
                )
                code = "E0643" if found.const_type == wanted.const_type else "E0053"
                return self.fail(code, found.span or self.item.span, message, param=found)
        return True

    def arity(self) -> bool:
        params, wanted = self.item.as_function.params, len(self.declared.as_function.params)
        if len(params) == wanted:
            return True
        message = Text(
            "`{name}` has {found} parameter(s) here, but {wanted} in the trait",
            "`{name}` 在此处有 {found} 个参数，在 trait 中却有 {wanted} 个",
        )
        span = params[0].span if params else self.item.as_function.signature_span
        return self.fail("E0050", span, message, found=len(params), wanted=wanted)

    def lifetimes(self) -> bool:
        if len(self.own) == len(self.expected):
            return True
        message = Text(
            "the lifetime parameters of `{name}`, or their bounds, differ from the trait's",
            "`{name}` 的生命周期参数或其约束与 trait 中的声明不一致",
        )
        return self.fail("E0195", self.item.span, message)

    def _prover(self) -> Prover:
        """Assumes the impl's clauses and the declaration's, and requires the item's."""
        cx = self.cx
        granted = [substitute(clause, self.args) for clause, _ in cx.clauses_of(self.declared)]
        prover = Prover(cx, self.impl, env_from(cx, (*cx.predicates_of(self.impl), *granted), self.item.span))
        for clause, span in cx.clauses_of(self.item):
            message = Text(
                "the impl requires `{bound}`, which the trait does not", "impl 要求 `{bound}`，但 trait 没有这样的要求"
            )
            prover.require(clause, span, "E0276", message.format(bound=clause))
        return prover

    def constant(self) -> None:
        cx = self.cx
        prover = Prover(cx, self.impl)
        span = self.item.required_type.span
        found, wanted = cx.type_of(self.item), substitute(cx.type_of(self.declared), self.args)
        message = Text(
            "`{name}` has type `{found}` here, but `{wanted}` in the trait",
            "`{name}` 在此处的类型是 `{found}`，在 trait 中却是 `{wanted}`",
        )
        solver = prover.solver
        solver.cause = Cause(span, found, "E0308", message.format(name=self.item.name, found=found, wanted=wanted))
        if solver.sub(solver.normalize(found, span), solver.normalize(wanted, span)):
            prover.finish()
        else:
            self.fail("E0326", span, message, found=found, wanted=wanted)

    def associated_type(self) -> None:
        cx, node = self.cx, self.item.as_alias
        if node.type is None or (self.own and not self._prover().finish()):
            return
        alias, value = Projection(self.declared, self.args), cx.type_of(self.item)
        prover = Prover(cx, self.item)
        # The impl's type may assume no more than the trait's, but no less either.
        for clause, _ in cx.clauses_of(self.declared):
            prover.require(substitute(clause, self.args), node.type.span)
        for clause, _ in cx.item_clauses(self.declared):
            goal = fold(substitute(clause, self.args), HAS_ALIAS, lambda term: value if term == alias else None)
            for implied in cx.elaborate_own(goal):
                prover.require(implied, node.type.span)
        prover.finish()

    def method(self) -> None:
        cx, node = self.cx, self.item.as_function
        prover = self._prover()
        solver, span = prover.solver, node.signature_span
        found = solver.open(cx.signature_of(self.item))
        if self.declared.as_function.is_async and solver.implements(found.output, cx.lang.Future) is False:
            message = Text(
                "`{name}` is async in the trait, so it must return a future",
                "`{name}` 在 trait 中是异步的，必须返回 future",
            )
            self.fail("E0195" if node.output is None else None, node.signature_span, message)
            return
        wanted: FnPtr = liberate(substitute(cx.signature_of(self.declared), self.args))
        if (wanted.flags | found.flags) & HAS_ERROR:
            return
        promised = (*wanted.inputs, awaited(wanted.output))
        # The types behind an `impl Trait` are read off the impl's signature, which therefore may not vary.
        relate = solver.equate if wanted.output.flags & HAS_OPAQUE else solver.sub
        solver.cause = Cause(span, wanted)
        wanted = solver.normalize(self._open_opaques(prover, wanted), span)
        as_written, found = found, solver.normalize(found, span)
        message = Text(
            "the lifetimes of `{name}` do not allow every use that the trait's declaration allows",
            "`{name}` 的生命周期不如 trait 中的声明通用",
        )
        solver.cause = Cause(span, None, "E0308", message.format(name=self.item.name))
        if not relate(found, wanted):
            self._report_signature(prover, found, wanted)
            return

        def assume() -> Assumptions:
            assumptions = Assumptions(cx, self.impl, solver.env)
            for ty in promised:
                assumptions.assume_well_formed(ty)
            return assumptions

        if wanted.flags and (as_written.flags | found.flags) & HAS_REGION:
            # The item's body assumes that its own signature is well formed, so the declaration must imply that.
            cause = solver.cause
            for ty in dict.fromkeys((*found.args, *as_written.args)):
                prover.assumed_by_callee(ty, cause._replace(goal=ty))
        # Looking behind the item's own result is expected here. It is circular only if that leads back to it.
        solver.asker = self.item
        prover.finish(assume)
        leakage(cx).revealed.pop((self.item, self.item), None)

    def _open_opaques(self, prover: Prover, term: Any) -> Any:
        """An `impl Trait` in the declaration stands for whatever the impl has there, if that meets its bounds."""
        span = (
            self.item.as_function.output.span if self.item.as_function.output else self.item.as_function.signature_span
        )

        def opened(part: Term) -> Ty | None:
            if type(part) is not Opaque or part.info.owner is not self.declared:
                return None
            omits = any(region not in part.info.params for region in self.cx.signature_of(self.declared).bound)
            if omits and self.cx.signature_of(self.item).output.flags & HAS_BOUND:
                what = Text("lifetimes that a trait's `use<..>` leaves out", "trait 的 `use<..>` 未列出的生命周期")
                raise Unsupported(what, span)
            var = prover.solver.var(span)
            for bound in part.info.bounds:
                own = fold(within(part, bound), HAS_OPAQUE, lambda inner: var if inner.head is part.info else None)
                prover.require(self._open_opaques(prover, own), span)
            return var

        return fold(term, HAS_OPAQUE, opened)

    def _report_signature(self, prover: Prover, found: FnPtr, wanted: FnPtr) -> None:
        node = self.item.as_function
        spans = [
            *(param.declared_type.span for param in node.params),
            node.output.span if node.output else node.signature_span,
        ]
        pairs = zip(found.args, wanted.args, spans, strict=True)
        span = next((span for a, b, span in pairs if not prover.solver.equate(a, b)), node.signature_span)
        message = Text(
            "`{name}` is `{found}` here, but `{wanted}` in the trait",
            "`{name}` 在此处是 `{found}`，在 trait 中却是 `{wanted}`",
        )
        self.fail("E0053", span, message, found=found, wanted=wanted)
