"""The limits on shadowing for imports and macro calls.

These are resolved while names are still being added, so the answer must not depend on the order of that work. A name
from a glob, or from a macro's expansion, therefore does not shadow a different one further out: it is ambiguous.
"""

from __future__ import annotations

from typing import TYPE_CHECKING, NamedTuple

from covary.rust.resolve.names import PATH_KEYWORDS
from covary.rust.resolve.scopes import Scope
from covary.rust.syntax.defs import ERROR, Def, Namespace
from covary.rust.wording import resolve as say

if TYPE_CHECKING:
    from collections.abc import Iterator

    from covary.rust.resolve.scopes import Import, TextualScope
    from covary.rust.resolve.state import Resolver
    from covary.rust.syntax import ast


class _Candidate(NamedTuple):
    """`holder` is the module or block that has the name, unless a prelude or the text before the use has it."""

    definition: Def
    origin: ast.MacroCall | None
    from_glob: bool = False
    holder: Def | None = None
    is_textual: bool = False


def check_call(r: Resolver, call: ast.MacroCall, macro: Def, scope: Def, textual: TextualScope) -> None:
    if macro.is_local:
        _check(r, call.path, "macro", scope, textual, call.origin)


def check_import(r: Resolver, entry: Import, namespace: Namespace) -> None:
    if r.edition != "2015":
        _check_not_parameter(r, entry)
        entry.busy = True
        _check(r, entry.path, namespace, entry.scope, entry.textual, entry.origin)
        entry.busy = False


def _check_not_parameter(r: Resolver, entry: Import) -> None:
    """Imports do not see generic parameters, and may not look as if they did."""
    path = entry.path
    declared = r.find_declared(r.types, path.segments[0].name) if path.segments and not path.is_global else None
    if declared and entry.scope.kind == "block" and (declared.target.name, "type") not in entry.scope.items:
        r.error(path.segments[0].span, say.IMPORT_FROM_PARAMETER)


def _candidates(
    r: Resolver, name: str, namespace: Namespace, scope: Def, textual: TextualScope | None
) -> Iterator[_Candidate]:
    while textual and namespace == "macro" and name in textual.names:
        r.names.count_work()
        if textual.macro and textual.macro.name == name:
            yield _Candidate(textual.macro, textual.macro.origin, is_textual=True)
        textual = textual.outer
    while True:
        if isinstance(scope, Scope) and (found := r.names.member(scope, name, namespace)):
            yield _Candidate(found.definition, found.origin, found.from_glob, scope)
        if scope.kind == "module" or scope.parent is None:
            break
        scope = scope.parent
    if found := r.names.from_preludes(scope, name, namespace):
        yield _Candidate(found.definition, None)


def _is_inside(inner: ast.MacroCall | None, outer: ast.MacroCall | None) -> bool:
    while inner is not None and inner is not outer:
        inner = inner.origin
    return inner is outer


def _check(
    r: Resolver, path: ast.Path, namespace: Namespace, scope: Def, textual: TextualScope, origin: ast.MacroCall | None
) -> None:
    if path.is_global or not path.segments or path.segments[0].name in PATH_KEYWORDS:
        return
    first = path.segments[0]
    candidates = _candidates(r, first.name, namespace if len(path.segments) == 1 else "type", scope, textual)
    inner = next(candidates, None)
    if inner is None or inner.definition is ERROR or not (inner.origin or inner.from_glob or inner.is_textual):
        return
    for outer in candidates:
        if outer.definition in (inner.definition, ERROR):
            continue
        written_in = inner.definition.parent
        holder = outer.holder if inner.is_textual else None
        if holder and written_in and not (written_in.module is holder.module and written_in.is_within(holder)):
            cause = say.TEXTUAL_AND_IMPORT
        elif inner.from_glob:
            cause = say.GLOB_AND_OUTER
        elif not _is_inside(origin, inner.origin) and not _is_inside(outer.origin, inner.origin):
            cause = say.EXPANDED_AND_EARLIER
        else:
            continue
        r.error(first.span, say.AMBIGUOUS_NAME, name=first.name, cause=cause)
        return
