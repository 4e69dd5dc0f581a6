"""Telling the reader which bound does not hold."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from covary.report import Label
from covary.rust.types.display import Printer
from covary.rust.types.lang import CALL_TRAITS
from covary.rust.types.ty import HAS_ERROR, HAS_PARAM, Closure, FnDef, ProjectionPred, TraitPred
from covary.rust.wording import traits as say

if TYPE_CHECKING:
    from covary.rust.traits.obligations import Failure, Obligation
    from covary.rust.traits.solver import Solver
    from covary.rust.wording.message import Message

# What the absence of a well-known trait means to the reader.
_MEANINGS = {
    "Sized": say.NOT_SIZED,
    "Send": say.NOT_SEND,
    "Sync": say.NOT_SYNC,
    "Display": say.NOT_DISPLAY,
    "Debug": say.NOT_DEBUG,
    "Iterator": say.NOT_ITERATOR,
    "Future": say.NOT_FUTURE,
    "Try": say.NOT_TRY,
    "FromResidual": say.NOT_FROM_RESIDUAL,
    "Termination": say.NOT_TERMINATION,
    **dict.fromkeys(CALL_TRAITS, say.NOT_CALLABLE),
}


def report_failure(solver: Solver, failure: Failure) -> None:
    cx = solver.cx
    obligation = failure.obligation
    predicate: Any = solver.resolve(failure.predicate)
    root = obligation.root
    asked = solver.resolve(root.predicate)
    span = obligation.span
    if predicate.flags & HAS_ERROR or cx.impls.tainted or (solver.env.tainted and predicate.flags & HAS_PARAM):
        return
    if failure.kind == "dyn":
        cx.report_dyn_violation(predicate.head, span)
        return
    message = _describe(failure, predicate)
    labels = [Label(span, root.note)] if root.note else []
    if type(asked) is TraitPred and (asked.head is not predicate.head or str(asked) != str(predicate)):
        labels.append(Label(span, say.NEEDED_FOR.format(goal=asked)))
    subject = predicate.args[0]
    is_result = failure.kind == "projection" and not predicate.item.parent.name.startswith("AsyncFn")
    if type(subject) is Closure and (is_result or failure.kind in ("closure-kind", "lending", "own-type")):
        labels.append(Label(span, say.BOUND_FROM_HERE))
        span = subject.info.span
    elif type(subject) is Closure:
        labels.append(Label(subject.info.span, say.CLOSURE_DEFINED_HERE))
    elif type(subject) is FnDef and subject.definition.is_local:
        labels.append(Label(subject.definition.span, say.FUNCTION_DEFINED_HERE))
    cx.error(span, message, *labels)


def _describe(failure: Failure, predicate: Any) -> Message:
    kind, found = failure.kind, failure.found
    subject = predicate.args[0]
    if kind == "projection":
        return say.PROJECTION_MISMATCH.format(alias=predicate.projection, found=found, wanted=predicate.value)
    if kind == "closure-kind":
        found_kind = "Async" * predicate.head.name.startswith("Async") + subject.info.kind
        return say.CLOSURE_KIND.format(found=found_kind, wanted=predicate.head.name)
    if kind == "lending":
        return say.LENDING_CLOSURE.format(wanted=predicate.head.name)
    if kind == "own-type":
        return say.CLOSURE_TAKES_ITSELF
    if kind == "arity" and found:
        return say.ARITY_MISMATCH.format(found=len(found.args), wanted=len(predicate.args[1].args))
    if kind == "arguments" and found:
        return say.ARGUMENT_MISMATCH.format(
            found=Printer().join(found.args), wanted=Printer().join(predicate.args[1].args)
        )
    if kind == "cycle" and type(predicate) is ProjectionPred:
        return say.PROJECTION_CYCLE.format(alias=predicate.projection)
    if kind == "cycle":
        return say.PROOF_CYCLE.format(goal=predicate)
    meaning = (
        say.NOT_IMPLEMENTED if predicate.trait.is_local else _MEANINGS.get(predicate.trait.name, say.NOT_IMPLEMENTED)
    )
    return meaning.format(ty=subject, trait=Printer().bound(predicate))


def report_ambiguity(solver: Solver, obligation: Obligation) -> None:
    predicate = solver.resolve(obligation.predicate)
    if type(predicate) is ProjectionPred or (type(predicate) is TraitPred and predicate.trait is not solver.cx.sized):
        message = say.AMBIGUOUS_PROJECTION if type(predicate) is ProjectionPred else say.AMBIGUOUS_IMPL
        solver.cx.error(obligation.span, message, goal=predicate)
    else:
        solver.cx.error(obligation.span, say.TYPE_NEEDED)
