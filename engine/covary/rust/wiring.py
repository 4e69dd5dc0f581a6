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
    from covary.rust.syntax.defs import Def
    from covary.rust.typed import Expr
    from covary.rust.types.providers import Evaluator, Panicked, ValTree
    from covary.rust.types.ty import Args, OpaqueInfo, Ty


def new_context(crate: Crate, options: Options, diagnostics: list[Diagnostic]) -> Context:
    return Context(crate, options, diagnostics, PROVIDERS)


def _evaluator(cx: Context) -> Evaluator:
    from covary.rust.checks.evaluation.items import Constants

    return Constants(cx)


def _hidden_type(cx: Context, opaque: OpaqueInfo) -> Ty | None:
    from covary.rust.infer import hidden_type

    return hidden_type(cx, opaque)


def _run_constant(cx: Context, owner: Def, node: Expr, args: Args) -> ValTree | Panicked:
    from covary.rust.run.constants import evaluate

    return evaluate(cx, owner, node, args)


PROVIDERS = Providers(_evaluator, _hidden_type, _run_constant)
