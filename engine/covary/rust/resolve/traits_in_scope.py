"""The resolved crate, which answers which traits a method call can use."""

from __future__ import annotations

from functools import cache
from typing import TYPE_CHECKING

from covary.limits import Unsupported
from covary.rust.resolve.crate import Crate
from covary.rust.resolve.scopes import Scope
from covary.rust.syntax.defs import Def

if TYPE_CHECKING:
    from covary.rust.resolve.names import Names


class ResolvedCrate(Crate):
    names: Names

    def __init__(self, root: Def, edition: str) -> None:
        super().__init__(root, edition)
        self._in_scope: dict[Def, list[Def]] = {}

    def traits_in_scope(self, scope: Def) -> list[Def]:
        found = self._in_scope.get(scope)
        if found is None:
            if scope.kind == "module":
                outer = _library_traits(self.names.prelude) if self.names.uses_prelude(scope) else []
            else:
                outer = self.traits_in_scope(scope.parent or self.root)
            found = self._in_scope[scope] = list(dict.fromkeys([*self._own(scope), *outer]))
        return found

    def _own(self, scope: Def) -> list[Def]:
        if isinstance(scope, Scope):
            return [trait for _, trait in self._exported(scope, scope, {scope})]
        trait = scope.as_impl.trait.res if scope.kind == "impl" and scope.as_impl.trait else None
        return [trait] if isinstance(trait, Def) and trait.kind == "trait" else []

    def _exported(self, scope: Scope, user: Scope, visited: set[Def]) -> list[tuple[str, Def]]:
        """The traits that `scope` holds and `user` may name, each with its name there."""
        found = [(name, item.definition) for (name, _), item in scope.items.items() if item.is_visible_from(user)]
        for name, entries in scope.imports.items():
            for entry in entries:
                source = entry.found.get("type")
                if source and (entry.visibility is None or user.is_within(entry.visibility)):
                    found.append((name, source.definition))
        for glob in scope.globs:
            target = glob.target
            if target is None or target in visited or (glob.visibility and not user.is_within(glob.visibility)):
                continue
            visited.add(target)
            if isinstance(target, Scope):
                supplied = self._exported(target, user, visited)
            else:
                supplied = [(trait.name, trait) for trait in _library_traits(target)] if target.kind == "module" else []
            found += [(name, trait) for name, trait in supplied if name == "_" or not _is_shadowed(name, scope)]
        return [(name, definition) for name, definition in found if definition.kind == "trait"]


def _is_shadowed(name: str, scope: Scope) -> bool:
    return (name, "type") in scope.items or any(entry.found.get("type") for entry in scope.imports.get(name, ()))


@cache
def _library_traits(module: Def) -> list[Def]:
    traits = []
    for name in module.names():
        try:
            found = module.lookup(name, "type") if name[0].isupper() else None
        except Unsupported:
            continue
        if found and found.kind == "trait":
            traits.append(found)
    return traits
