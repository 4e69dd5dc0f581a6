"""Under `explain`, the subtyping between traits that the coercions of Objective Rust relied on."""

from __future__ import annotations

from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING, Any

from covary.acceptance import on_line
from covary.derivations import Step
from covary.rust import rules
from covary.rust.infer.results import results
from covary.rust.types.fold import erase
from covary.rust.types.ty import Adt, FnDef, FnPtr, Ptr, Ref, Ty
from covary.rust.types.variance import CONTRAVARIANT, COVARIANT, argument_variances
from covary.rust.wording import infer as say

if TYPE_CHECKING:
    from covary.rust.infer.state import Inference
    from covary.rust.types.context import Context

_RULES = {Ref: rules.REF, Ptr: rules.POINTER, FnPtr: rules.FUNCTION, Adt: rules.NOMINAL}


def record_widenings(fx: Inference) -> None:
    found = results(fx.cx).widenings
    for span, source, target in fx.coercions or ():
        below, above = fx.resolve(source), fx.resolve(target)
        if type(below) is FnDef and type(above) is FnPtr:
            below = fx.resolve(fx.instantiate(fx.cx.signature_of(below.definition), below.args, span))
        if type(below) is Ref and type(above) is Ref:
            below = Ref(below.region, below.target, above.mutable)
        # A coercion may have been tried in vain, or have succeeded by other means than subtyping.
        mark = fx.solver.snapshot()
        if below != above and fx.solver.sub(below, above):
            found.append((span, partial(_located, fx.cx, span.line, below, above)))
        fx.solver.rollback(mark)


def _located(cx: Context, line: int, below: Ty, above: Ty) -> Step | None:
    step = _derive(cx, erase(below), erase(above))
    return step and replace(step, note=on_line(line, step.note))


def _derive(cx: Context, below: Any, above: Any) -> Step | None:
    """The two are known to be related. `None` if no trait is widened between them."""
    if not isinstance(below, Ty) or type(below) is not type(above) or below == above:
        return None
    judgement = f"{below} <: {above}"
    if type(below) is Adt and below.head is not above.head:
        return Step(rules.SUPERTRAIT, judgement, say.BY_SUPERTRAIT.format(below=below, above=above))
    rule, note = (_RULES.get(type(below), rules.ELEMENTS), say.BY_VARIANCE)
    parts = zip(below.args, above.args, argument_variances(cx, below), strict=False)
    changed = [(a, b, variance) for a, b, variance in parts if isinstance(a, Ty) and a != b]
    if cx.options.rules == "naive" and any(variance != COVARIANT for _, _, variance in changed):
        rule, note = rules.NAIVE, say.NAIVELY_COVARIANT
    pairs = [(b, a) if variance == CONTRAVARIANT and rule is not rules.NAIVE else (a, b) for a, b, variance in changed]
    premises = tuple(filter(None, (_derive(cx, a, b) for a, b in pairs)))
    return Step(rule, judgement, note, True, premises) if premises else None
