"""Turns `use` trees into imports, settles them, and reports those that fail or clash."""

from __future__ import annotations

from typing import TYPE_CHECKING

from covary.limits import Unsupported
from covary.report import Label
from covary.rust.resolve import shadowing
from covary.rust.resolve.describe import noun_for, spelling
from covary.rust.resolve.names import CONTAINERS, PATH_KEYWORDS
from covary.rust.resolve.scopes import Binding, Import, Scope, narrower
from covary.rust.syntax import ast
from covary.rust.syntax.defs import ERROR, NAMESPACES
from covary.rust.wording import resolve as say

if TYPE_CHECKING:
    from collections.abc import Iterator

    from covary.report import Span
    from covary.rust.resolve.scopes import TextualScope
    from covary.rust.resolve.state import Resolver
    from covary.rust.syntax.defs import Def
    from covary.rust.wording.message import Message


def declare(r: Resolver, use: ast.Use, scope: Scope, visibility: Def | None, textual: TextualScope) -> list[Import]:
    found = []
    for tree, path in _leaves(r, use.tree, [], use.tree.path.is_global):
        entry = Import(path, None, tree.span, scope, visibility, textual)
        entry.origin = r.origin
        if tree.glob:
            scope.globs.append(entry)
        elif tree.children is not None:
            # An empty list imports nothing, but its prefix must exist.
            entry.name, entry.types_only = "_", True
        elif _name(r, entry, tree, nested=tree is not use.tree):
            scope.imports.setdefault(entry.name or "_", []).append(entry)
        else:
            continue
        found.append(entry)
    return found


def _leaves(
    r: Resolver, tree: ast.UseTree, prefix: list[ast.Segment], is_global: bool
) -> Iterator[tuple[ast.UseTree, ast.Path]]:
    if prefix and tree.path.is_global:
        r.error(tree.span, say.MISPLACED_ROOT)
        return
    segments, is_global = [*prefix, *tree.path.segments], is_global or tree.path.is_global
    for child in tree.children or ():
        yield from _leaves(r, child, segments, is_global)
    if not tree.children and (segments or tree.glob):
        yield tree, ast.Path(tree.span, segments, is_global)


def _name(r: Resolver, entry: Import, tree: ast.UseTree, nested: bool) -> bool:
    segments = entry.path.segments
    if len(segments) == 1 and segments[0].name == "self" and entry.path.is_global:
        if r.edition != "2015":
            r.error(segments[0].span, say.ROOT_ALONE)
            return False
        entry.path = ast.Path(tree.span, segments := [ast.Segment(segments[0].span, "crate")])
    if segments[-1].name == "self" and len(segments) > 1:
        if len(tree.path.segments) > 1:
            r.error(segments[-1].span, say.SELF_IMPORT_OUTSIDE_BRACES)
        segments.pop()
        entry.types_only = True
    entry.name = tree.rename or segments[-1].name
    if entry.name in PATH_KEYWORDS:
        r.error(segments[-1].span, say.IMPORT_NEEDS_NAME)
        return False
    return True


def find_glob_targets(r: Resolver, imports: list[Import]) -> None:
    """One glob may supply the start of another's path, so this goes round until nothing changes."""
    waiting = [entry for entry in imports if entry.name is None and entry.target is None]
    while waiting:
        for entry in waiting:
            found = r.names.reach(entry, "type")
            if found and found.definition.kind in CONTAINERS:
                entry.target = found.definition
        remaining = [entry for entry in waiting if entry.target is None]
        if len(remaining) == len(waiting):
            return
        waiting = remaining


def settle(r: Resolver, imports: list[Import], scopes: list[Scope]) -> None:
    r.imports += imports
    find_glob_targets(r, imports)
    for entry in imports:
        if entry.name is None:
            _check_glob(r, entry)
        else:
            _check_single(r, entry)
    for scope in scopes:
        scope.settled = True
        for name, entries in scope.imports.items():
            if name != "_":
                _check_clashes(r, scope, name, entries)


def _check_glob(r: Resolver, entry: Import) -> None:
    r.names.reach(entry, "type", check=True)
    target = entry.target
    if target is None:
        _report_missing(r, entry)
        r.incomplete = True
    elif target.kind == "trait":
        r.error(entry.span, say.GLOB_OF_TRAIT)
    elif target is entry.scope:
        r.error(entry.span, say.GLOB_OF_ITSELF)
    else:
        shadowing.check_import(r, entry, "type")


def _check_single(r: Resolver, entry: Import) -> None:
    found = {namespace: r.names.source_of(entry, namespace) for namespace in NAMESPACES}
    usable = [(namespace, source) for namespace, source in found.items() if source]
    if not usable:
        # A private name is still imported after the error, so that its uses are checked.
        found = {namespace: r.names.reach(entry, namespace) for namespace in NAMESPACES}
        usable = [(namespace, source) for namespace, source in found.items() if source]
        if not usable:
            _report_missing(r, entry)
            entry.found = dict.fromkeys(NAMESPACES, Binding(ERROR))
            return
        r.names.reach(entry, usable[0][0], check=True)
        entry.found = {namespace: source and Binding(source.definition) for namespace, source in found.items()}
        return
    for namespace, _ in usable:
        r.names.reach(entry, namespace, check=True)
    entry.found = found
    namespace, source = usable[0]
    definition = source.definition
    shadowing.check_import(r, entry, namespace)
    if definition.parent and definition.parent.kind == "trait":
        r.diagnostics.append(say.UNSTABLE_TRAIT_ITEM_IMPORT.at(entry.span))
    elif all(narrower(entry.visibility, source.visibility) is not entry.visibility for _, source in usable):
        name = entry.path.segments[-1].name
        r.error(
            entry.span,
            say.PRIVATE_TYPE_REEXPORTED if usable[-1][0] == "type" else say.PRIVATE_VALUE_REEXPORTED,
            name=name,
        )


def _report_not_container(r: Resolver, entry: Import, definition: Def, count: int) -> None:
    kind, segments = noun_for(definition), entry.path.segments
    segment = segments[count - 1]
    is_last = count >= len(segments) - (entry.name is not None)
    r.error(
        segment.span,
        say.IMPORT_FROM_NON_MODULE if is_last else say.IMPORT_THROUGH_NON_MODULE,
        kind=kind,
        name=segment.name,
    )


def _report_missing(r: Resolver, entry: Import) -> None:
    segments = entry.path.segments
    if not segments:
        r.error(entry.span, say.GLOB_WITHOUT_MODULE)
        return
    types_only, entry.types_only = entry.types_only, False
    found, count = r.names.follow_import(entry, "type")
    entry.types_only = types_only
    if r.incomplete or (found and found.definition is ERROR):
        return
    if found and found.definition.kind not in CONTAINERS:
        _report_not_container(r, entry, found.definition, count)
        return
    count = min(count, len(segments) - 1)
    missing = segments[count]
    r.require_exported_macro(missing.name, missing.span)
    if count == len(segments) - 1 and missing.name in ("derive", "test", "global_allocator"):
        is_prelude = "prelude" in spelling(entry.path) if count else r.edition != "2015"
        if is_prelude:
            raise Unsupported(say.IMPORT_OF_ATTRIBUTE, missing.span)
    # Only the last module of the path, or the name in it, makes the import itself unresolved.
    modules = len(segments) - (entry.name is not None and not types_only)
    is_last = count >= modules - 1
    if missing.name == "super" and not found:
        r.error(missing.span, say.SUPER_OF_ROOT)
    elif count:
        message = say.IMPORT_NOT_IN_MODULE if is_last else say.IMPORT_PATH_NOT_IN_MODULE
        r.error(missing.span, message, name=missing.name, above=spelling(entry.path, count))
    else:
        r.error(missing.span, say.IMPORT_FROM_UNKNOWN if is_last else say.IMPORT_THROUGH_UNKNOWN, name=missing.name)


def _check_clashes(r: Resolver, scope: Scope, name: str, entries: list[Import]) -> None:
    for namespace in NAMESPACES:
        present = [
            entry for entry in entries if (found := entry.found.get(namespace)) and found.definition is not ERROR
        ]
        if not present:
            continue
        item = scope.items.get((name, namespace))
        if item and item.span:
            is_crate = item.definition.kind == "module" and item.definition.parent is None
            message = say.IMPORT_CLASHES_WITH_CRATE if is_crate else say.IMPORT_CLASHES_WITH_ITEM
            report_clash(r, name, item.span, present[0].span, message)
        for later in present[1:]:
            report_clash(r, name, present[0].span, later.span, say.IMPORTED_TWICE)


def report_clash(r: Resolver, name: str, one: Span, other: Span, message: Message) -> None:
    first, second = sorted((one, other))
    r.error(second, message, Label(first, say.FIRST_ONE), name=name)
