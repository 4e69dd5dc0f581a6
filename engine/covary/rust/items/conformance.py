"""Whether an item of an impl is at least as general as the trait's declaration of it."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from covary.limits import Unsupported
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
from covary.rust.wording import items as say

if TYPE_CHECKING:
    from covary.report import Span
    from covary.rust.syntax.defs import Def
    from covary.rust.types.context import Context
    from covary.rust.wording.message import Message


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

    def fail(self, span: Span, message: Message, /, *labels: Label, **values: object) -> bool:
        if self.declared.is_local:
            labels = (*labels, Label(self.declared.span, say.DECLARED_HERE))
        self.cx.error(span, message, *labels, name=self.item.name, **values)
        return False

    def receivers(self) -> bool:
        has_self = self.item.as_function.has_self
        if has_self == self.declared.as_function.has_self:
            return True
        message = say.EXTRA_SELF if has_self else say.MISSING_SELF
        return self.fail(self.item.as_function.signature_span, message)

    def generics(self) -> bool:
        own, expected = ([p for p in params if type(p) is Param] for params in (self.own, self.expected))
        if len(own) != len(expected):
            span = own[0].span if own and own[0].span else self.item.span
            return self.fail(span, say.GENERIC_PARAMETER_COUNT, found=len(own), wanted=len(expected))
        for found, wanted in zip(own, expected, strict=True):
            if found.const_type != wanted.const_type or found.synthetic != wanted.synthetic:
                message = (
                    say.IMPL_TRAIT_MISMATCH if found.const_type == wanted.const_type else say.PARAMETER_KIND_MISMATCH
                )
                return self.fail(found.span or self.item.span, message, param=found)
        return True

    def arity(self) -> bool:
        params, wanted = self.item.as_function.params, len(self.declared.as_function.params)
        if len(params) == wanted:
            return True
        span = params[0].span if params else self.item.as_function.signature_span
        return self.fail(span, say.PARAMETER_COUNT, found=len(params), wanted=wanted)

    def lifetimes(self) -> bool:
        if len(self.own) == len(self.expected):
            return True
        return self.fail(self.item.span, say.LIFETIME_PARAMETERS_DIFFER)

    def _prover(self) -> Prover:
        """Assumes the impl's clauses and the declaration's, and requires the item's."""
        cx = self.cx
        granted = [substitute(clause, self.args) for clause, _ in cx.clauses_of(self.declared)]
        prover = Prover(cx, self.impl, env_from(cx, (*cx.predicates_of(self.impl), *granted), self.item.span))
        for clause, span in cx.clauses_of(self.item):
            prover.require(clause, span, say.STRICTER_THAN_TRAIT.format(bound=clause))
        return prover

    def constant(self) -> None:
        cx = self.cx
        prover = Prover(cx, self.impl)
        span = self.item.required_type.span
        found, wanted = cx.type_of(self.item), substitute(cx.type_of(self.declared), self.args)
        solver = prover.solver
        solver.cause = Cause(
            span, found, say.CONST_LIFETIMES_DIFFER.format(name=self.item.name, found=found, wanted=wanted)
        )
        if solver.sub(solver.normalize(found, span), solver.normalize(wanted, span)):
            prover.finish()
        else:
            self.fail(span, say.CONST_TYPE_DIFFERS, found=found, wanted=wanted)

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
            self.fail(node.signature_span, say.MUST_BE_ASYNC if node.output is None else say.MUST_RETURN_FUTURE)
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
        solver.cause = Cause(span, None, say.LESS_GENERAL_THAN_TRAIT.format(name=self.item.name))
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
                raise Unsupported(say.LIFETIMES_OUTSIDE_USE, span)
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
        self.fail(span, say.SIGNATURE_DIFFERS, found=found, wanted=wanted)
