"""Claims of the form `A <: B`, about capabilities or about whole types."""

import re

from covary.derivations import Step
from covary.limits import NESTING
from covary.messages import Text
from covary.options import Options
from covary.pony.capabilities.explain import derive_subtype, derive_viewpoint
from covary.pony.capabilities.forms import SETS
from covary.pony.capabilities.matrix import CAPABILITIES
from covary.pony.capabilities.viewpoint import viewpoint
from covary.pony.rules import step
from covary.report import Answer, Diagnostic, InputError, Span

_FORM = re.compile(rf"\s*({'|'.join((*CAPABILITIES, *SETS))})\s*([!^]?)\s*")


def query(text: str, options: Options) -> Answer:
    rules = options.rules or "current"
    sides = text.split("<:")
    if len(sides) != 2 or not all(side.strip() for side in sides):
        message = Text(
            "a claim has the form `A <: B`, such as `iso^ <: val`", "断言的形式是 `A <: B`，例如 `iso^ <: val`"
        )
        raise InputError(Diagnostic(None, Span(1, 1, 1, len(text.partition("\n")[0]) + 1), message))
    sub, sup = map(_viewpoint_chain, sides)
    if sub is None or sup is None:
        # Claims about capabilities are far commoner, and need neither the parser nor the library.
        from covary.pony.type_claims import decide

        return decide(text, options)
    derivation = _derive(sub, sup, rules)
    return Answer(derivation.holds, derivation)


def _viewpoint_chain(side: str) -> list[str] | None:
    """`iso->ref` as its forms, or `None` when the side is not made of capabilities alone."""
    parts = side.replace("▷", "->").split("->")
    NESTING.enforce(len(parts))
    forms = [found[1] + found[2] for part in parts if (found := _FORM.fullmatch(part))]
    if len(forms) < len(parts) or (len(forms) > 1 and "#" in side):
        return None
    return forms


def _derive(sub: list[str], sup: list[str], rules: str) -> Step:
    claim = f"{'->'.join(sub)} <: {'->'.join(sup)}"
    premises: list[Step] = []
    results = []
    for *origins, field in (sub, sup):
        for origin in reversed(origins):
            premises.append(derive_viewpoint(origin, field, rules))
            seen = viewpoint(origin, field, rules)
            if seen is None:
                note = Text("One side names no capability.", "其中一边得不出任何权能。")
                return step("viewpoint", claim, note, False, *premises)
            field = seen
        results.append(field)
    comparison = derive_subtype(results[0], results[1], rules)
    if not premises:
        return comparison
    note = Text("Adapt each viewpoint, then compare.", "先做视角适配，再比较。")
    return step("viewpoint", claim, note, comparison.holds, *premises, comparison)
