"""The values of a program's constants, statics and discriminants, each worked out once."""

from __future__ import annotations

from contextlib import suppress
from typing import TYPE_CHECKING, Any

from covary.limits import LimitExceeded, Unsupported
from covary.report import Label
from covary.rust import library, typed
from covary.rust.checks.bodies import is_faultless
from covary.rust.checks.dispatch import impl_for
from covary.rust.checks.evaluation.machine import Machine
from covary.rust.checks.evaluation.values import (
    UNKNOWN,
    Fault,
    ForRunner,
    Reported,
    cannot_evaluate,
    known,
    of_tree,
    valtree,
)
from covary.rust.checks.fields import Fields
from covary.rust.checks.required import required_consts
from covary.rust.checks.scalars import bounds
from covary.rust.checks.tree import parts
from covary.rust.infer import infer_body
from covary.rust.types.collect import discriminant_type
from covary.rust.types.fold import walk
from covary.rust.types.providers import Panicked
from covary.rust.types.ty import CHAR, HAS_ERROR, HAS_PARAM, Adt, Args, Prim, Ref, Term, Ty
from covary.rust.wording import evaluation as say

if TYPE_CHECKING:
    from covary.report import Span
    from covary.rust.syntax import ast
    from covary.rust.syntax.defs import Def
    from covary.rust.types.context import Context
    from covary.rust.types.providers import ValTree

IN_PROGRESS: Any = object()
# Steps that take about as long as loading the runner does.
PATIENCE = 25_000


class Constants:
    """An `Evaluator`. Its other methods raise `Reported` where a value is lacking because of an error."""

    def __init__(self, cx: Context) -> None:
        self.cx = cx
        self.values: dict[tuple[Def, Args], Any] = {}

    def const_argument(self, node: ast.AnonConst, ty: Ty) -> int | str | None:
        if node.definition is None:
            raise cannot_evaluate(node.span)
        try:
            value: int = known(self.constant(node.definition, (), node.span), node.span)
        except Reported:
            return None
        return chr(value) if ty is CHAR else value

    def value_of(self, item: Def, args: Args, span: Span) -> ValTree | None:
        try:
            return valtree(self.constant(item, args, span), {})
        except Reported:
            return None

    def evaluate_items(self, items: list[Def]) -> None:
        for item in items:
            try:
                if item.kind == "enum":
                    self.check_discriminants(item)
                elif item.body and item.parent and item.parent.kind not in ("impl", "trait"):
                    self.constant(item, (), item.span)
                self.evaluate_required()
            except Reported:
                continue
            except LimitExceeded:
                raise
            except Unsupported as stop:
                self.cx.diagnostics.append(stop.diagnostic)

    def evaluate_required(self) -> None:
        """One that depends on generic parameters has no value yet."""
        queue = required_consts(self.cx)
        while queue:
            owner, node = queue.popleft()
            with suppress(Reported):
                if isinstance(node, typed.ConstBlock):
                    if not any(isinstance(param, Ty) for param in self.cx.generics_of(owner).params):
                        self.evaluate(owner, node.operand, ())
                elif node.item.kind == "const" and not any(arg.flags & HAS_PARAM for arg in node.args):
                    self.constant(node.item, node.args, node.span)

    def body(self, item: Def) -> typed.Body:
        body = infer_body(self.cx, item)
        if body and is_faultless(self.cx, body):
            return body
        if not any(found.kind == "error" for found in self.cx.diagnostics):
            raise cannot_evaluate(item.span, say.ITEM_IN_PROGRESS)
        raise Reported

    def constant(self, item: Def, args: Args, span: Span) -> Any:
        if not item.is_local:
            value = library.facts(item).value
            return UNKNOWN if value is None else value
        if any(arg.flags & HAS_ERROR for arg in args):
            raise Reported
        if item.kind == "const" and item.parent and item.parent.kind == "trait":
            item, args = self.implementation(item, args, span)
        key = item, args
        if key not in self.values:
            self.values[key] = IN_PROGRESS
            try:
                self.values[key] = self.evaluate(item, self.body(item).value, args)
            except (Reported, Unsupported) as stop:
                self.values[key] = stop
        value = self.values[key]
        if value is IN_PROGRESS:
            where, message = (span, say.STATIC_CYCLE) if item.kind == "static" else (item.extent, say.CONST_CYCLE)
            self.cx.error(where, message, name=item.name or "_")
            raise Reported
        if isinstance(value, Exception):
            raise value
        return value

    def evaluate(self, owner: Def, node: typed.Expr, args: Args) -> Any:
        try:
            with suppress(ForRunner):
                return self.interpret(owner, node, args, PATIENCE)
            try:
                result = self.cx.providers.run_constant(self.cx, owner, node, args)
            except LimitExceeded:
                raise
            except Unsupported:
                return self.interpret(owner, node, args, float("inf"))
            if isinstance(result, Panicked):
                raise Fault(say.PANICS, result.span)
            return of_tree(result)
        except Fault as fault:
            self.cx.error(fault.span, say.EVALUATION_FAILS, cause=fault.cause)
            raise Reported from None

    def interpret(self, owner: Def, node: typed.Expr, args: Args, patience: float) -> Any:
        machine = Machine(self, Fields(self.cx, owner), args)
        is_static_mut = owner.kind == "static" and owner.as_static.mutable
        machine.keeps_mutable_references = not is_static_mut and any(map(_may_hold_mutable, walk(node.ty)))
        machine.patience = patience
        return machine.run(node)

    def implementation(self, item: Def, args: Args, span: Span) -> tuple[Def, Args]:
        assert item.parent
        choice = impl_for(Fields(self.cx, item.module), item.parent, args)
        if choice is None:
            raise cannot_evaluate(span)
        own = choice.impl.lookup(item.name, "value")
        return (own, choice.args) if own else (item, args)

    def instantiate(self, body: typed.Body, args: Args) -> None:
        """Calling a generic function evaluates each constant in it, even where control does not go."""
        if not args or (body.owner, args) in self.values:
            return
        self.values[body.owner, args] = None
        pending: list[Any] = [body.value]
        while pending:
            node = pending.pop()
            if type(node) is typed.ConstRef or type(node) is typed.ConstBlock:
                self.evaluate(body.owner, node, args)
            elif type(node) is not typed.Closure:
                pending += parts(node)

    def discriminant(self, variant: Def, span: Span) -> int:
        enum = variant.parent
        assert enum
        if not enum.is_local:
            if enum.path != "std::cmp::Ordering":
                raise cannot_evaluate(span, say.LIBRARY_DISCRIMINANT)
            return variant.index - 1
        for index in range(variant.index, -1, -1):
            if given := enum.members[index].as_variant.discriminant:
                assert given.definition
                base: int = known(self.constant(given.definition, (), given.span), given.span)
                return base + variant.index - index
        return variant.index

    def check_discriminants(self, enum: Def) -> None:
        ty = discriminant_type(enum)
        assert type(ty) is Prim
        taken: dict[int, Def] = {}
        value = -1
        for variant in enum.members:
            given = variant.as_variant.discriminant
            value = self.discriminant(variant, given.span) if given else value + 1
            if value > bounds(ty)[1]:
                self.cx.error(variant.span, say.DISCRIMINANT_OVERFLOWS, name=variant.name, ty=ty)
                raise Reported
            if value in taken:
                labels = [Label(other.span, say.HAS_THIS_DISCRIMINANT) for other in (taken[value], variant)]
                self.cx.error(
                    enum.extent._replace(end_line=enum.span.end_line, end_column=enum.span.end_column),
                    say.DISCRIMINANT_TAKEN,
                    *labels,
                    value=value,
                )
                raise Reported
            taken[value] = variant


def _may_hold_mutable(part: Term) -> bool:
    return type(part) is Adt or (type(part) is Ref and part.mutable)
