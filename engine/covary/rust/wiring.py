"""Makes a context, with the higher passes that the lower ones may call on.

Each is imported when first needed: most programs have no constant to evaluate, and most claims no body to infer.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

from covary.rust.types.context import Context
from covary.rust.types.providers import Providers

if TYPE_CHECKING:
    from covary.options import Options
    from covary.report import Diagnostic
    from covary.rust.resolve.crate import Crate
    from covary.rust.types.providers import Evaluator, RunConstant
    from covary.rust.types.ty import OpaqueInfo, Ty


def new_context(crate: Crate, options: Options, diagnostics: list[Diagnostic], run_constant: RunConstant) -> Context:
    return Context(crate, options, diagnostics, providers(run_constant))


def providers(run_constant: RunConstant) -> Providers:
    return Providers(_evaluator, _hidden_type, run_constant)


def _evaluator(cx: Context) -> Evaluator:
    from covary.rust.checks.evaluation.items import Constants

    return Constants(cx)


def _hidden_type(cx: Context, opaque: OpaqueInfo) -> Ty | None:
    from covary.rust.infer import hidden_type

    return hidden_type(cx, opaque)
