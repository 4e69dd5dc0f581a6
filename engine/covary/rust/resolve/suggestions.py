"""What a name that cannot be found was probably meant to be."""

from __future__ import annotations

from typing import TYPE_CHECKING

from covary.limits import Unsupported
from covary.messages import Text
from covary.report import Edit, Fix
from covary.rust import library
from covary.rust.resolve.scopes import Scope
from covary.rust.syntax import ast
from covary.rust.syntax.defs import PRIMITIVES, Def, Namespace
from covary.rust.wording import resolve as say

if TYPE_CHECKING:
    from collections.abc import Iterator

    from covary.rust.resolve.state import Resolver

# Where the names that examples forget to import live, the likelier module first.
_COMMON_MODULES = (
    *("collections", "fmt", "rc", "cell", "sync", "ops", "cmp", "error", "marker", "hash", "str", "path", "fs", "io"),
    *("time", "num", "borrow", "any", "ptr", "mem", "pin", "future", "task", "sync::atomic", "sync::mpsc"),
)
_MOST_SUGGESTIONS = 20


def suggest(
    r: Resolver, segment: ast.Segment, namespace: Namespace, container: Def | None, is_last: bool
) -> tuple[Text, Fix] | None:
    """A hint and a fix for a name that is not in `container` or, without one, not in scope."""
    if len(r.diagnostics) > _MOST_SUGGESTIONS or segment.mark:
        return None
    name = segment.name
    is_plausible = name[0].isupper() or not is_last
    if container is None and is_plausible and (full := _importable(r, name, namespace)):
        hint = say.SUGGEST_IMPORT.format(full=full)
    elif container is None and namespace == "value" and _is_own_field(r, name):
        full = f"self.{name}"
        hint = say.SUGGEST_FIELD.format(full=full)
    elif full := _nearest(name, _names_in(container, namespace) if container else _in_scope(r, namespace)):
        hint = say.SUGGEST_SPELLING.format(full=full)
    else:
        return None
    return hint, Fix(say.FIX_WRITE_NAME.format(full=full), (Edit(segment.span, full),))


def _importable(r: Resolver, name: str, namespace: Namespace) -> str | None:
    if r.names.library_name != "std":
        return None
    for path in ("std", *(f"std::{module}" for module in _COMMON_MODULES if name[0].isupper())):
        try:
            if library.definition(path).lookup(name, namespace):
                return f"{path}::{name}"
        except Unsupported:
            continue
    return None


def _is_own_field(r: Resolver, name: str) -> bool:
    impl = r.owner.parent
    if impl is None or impl.kind != "impl" or not (r.owner.kind == "function" and r.owner.as_function.has_self):
        return False
    self_type = impl.as_impl.self_type
    subject = self_type.path.res if isinstance(self_type, ast.PathType) else None
    return isinstance(subject, Def) and subject.is_local and any(field.name == name for field in subject.members)


def _names_in(container: Def, namespace: Namespace) -> Iterator[str]:
    if isinstance(container, Scope):
        yield from (name for name, space in container.items if space == namespace)
        yield from container.imports
    else:
        yield from container.names()


def _in_scope(r: Resolver, namespace: Namespace) -> Iterator[str]:
    yield from (name for name, stack in (r.values if namespace == "value" else r.types).items() if stack)
    scope: Def | None = r.scope
    while scope:
        if isinstance(scope, Scope):
            yield from _names_in(scope, namespace)
        scope = None if scope.kind == "module" else scope.parent
    yield from r.names.prelude.names()
    yield from PRIMITIVES if namespace == "type" else ()


def _nearest(name: str, candidates: Iterator[str]) -> str | None:
    """The first that differs only in case, or by one letter or one swap of neighbours."""
    folded = name.lower()
    found = None
    for candidate in candidates:
        if candidate != name and candidate.lower() == folded:
            return candidate
        if found is None and candidate != name and len(name) > 2 and _is_one_slip_from(name, candidate):
            found = candidate
    return found


def _is_one_slip_from(typed: str, meant: str) -> bool:
    common = next(
        (index for index, (a, b) in enumerate(zip(typed, meant, strict=False)) if a != b), min(len(typed), len(meant))
    )
    typed, meant = typed[common:], meant[common:]
    swapped = typed[1::-1] + typed[2:]
    return meant in (typed[1:], swapped) or meant[1:] in (typed, typed[1:])
