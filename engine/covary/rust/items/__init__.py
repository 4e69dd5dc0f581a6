"""The checks on items that need no function body."""

from __future__ import annotations

from typing import TYPE_CHECKING

from covary.limits import LimitExceeded, Unsupported
from covary.report import START
from covary.rust.infer.results import results
from covary.rust.items import adts, coherence, headers, impls, recursion
from covary.rust.traits.leakage import leakage
from covary.rust.types.ty import HAS_OPAQUE

if TYPE_CHECKING:
    from collections.abc import Callable

    from covary.rust.syntax.defs import Def
    from covary.rust.types.context import Context

_CHECKS: dict[str, Callable[[Context, Def], None]] = {
    "struct": adts.check_adt,
    "enum": adts.check_adt,
    "union": adts.check_adt,
    "function": headers.check_function,
    "const": headers.check_constant,
    "static": headers.check_constant,
    "type_alias": headers.check_alias,
    "assoc_type": headers.check_associated_type,
    "trait": headers.check_trait,
    "impl": impls.check_impl,
}


def check_items(cx: Context) -> None:
    """Report every error in the program's item headers. An item that we cannot decide does not stop the others."""
    for impl in cx.crate.impls:
        _attempt(cx, coherence.check_impl, impl)
    for definition in cx.crate.definitions:
        check = _CHECKS.get(definition.kind)
        if check:
            _attempt(cx, check, definition)
    _attempt(cx, recursion.check_sizes, cx.crate.root)


def check_across_bodies(cx: Context) -> None:
    """The checks that need every body's types. Like the compiler, we make them only when all else is well."""
    if any(found.kind == "error" for found in cx.diagnostics):
        return
    definitions = cx.crate.definitions
    if awaiting := results(cx).awaiting:
        from covary.rust.items import future_sizes

        future_sizes.check_sizes(cx, awaiting)
    if leakage(cx).deferred:
        from covary.rust.items import futures

        futures.check_auto_traits(cx)
    hiding = [d for d in definitions if d.kind == "function" and cx.signature_of(d).flags & HAS_OPAQUE and d.body]
    if len(hiding) > 1:
        recursion.check_hidden_types(cx, hiding)
    types = (d for d in definitions if d.kind in ("struct", "enum", "union", "trait"))
    private = [d for d in types if d.visibility not in (None, cx.crate.root)]
    if private:
        from covary.rust.items import privacy

        privacy.check_types(cx, private)


def _attempt(cx: Context, check: Callable[[Context, Def], None], definition: Def) -> None:
    try:
        check(cx, definition)
    except LimitExceeded:
        raise
    except Unsupported as stop:
        if stop.span == START:
            stop.span = definition.span
        cx.diagnostics.append(stop.diagnostic)
