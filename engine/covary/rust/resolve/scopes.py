"""The program's modules and blocks, and the names that items and imports put in them."""

from __future__ import annotations

from typing import TYPE_CHECKING

from covary.rust.syntax.defs import Def, DefKind, Namespace

if TYPE_CHECKING:
    from covary.report import Span
    from covary.rust.macros.catalogue import Macro
    from covary.rust.syntax import ast
    from covary.rust.syntax.defs import DefNode


class Binding:
    """What a name stands for in one scope.

    `rival` is a different definition that another glob gives the same name. `origin` is the macro call that made it.
    """

    __slots__ = ("definition", "from_glob", "origin", "rival", "span", "visibility")

    def __init__(
        self, definition: Def, visibility: Def | None = None, span: Span | None = None, from_glob: bool = False
    ) -> None:
        self.definition = definition
        self.visibility = visibility
        self.span = span
        self.from_glob = from_glob
        self.rival: Def | None = None
        self.origin: ast.MacroCall | None = None

    def is_visible_from(self, scope: Def) -> bool:
        return self.visibility is None or scope.is_within(self.visibility)


def narrower(first: Def | None, second: Def | None) -> Def | None:
    """Of two visibilities that both include some module."""
    return second if first is None or (second is not None and second.is_within(first)) else first


class TextualScope:
    """A link in the chain of the `macro_rules!` written so far. One without a macro holds a place for an expansion."""

    __slots__ = ("macro", "names", "outer")

    def __init__(self, macro: Macro | None, outer: TextualScope | None) -> None:
        self.macro = macro
        self.outer = outer
        # Every name that any link has had, which spares most lookups the walk.
        self.names: set[str] = outer.names if outer else set()
        if macro:
            self.names.add(macro.name)

    def find(self, name: str) -> Macro | None:
        link: TextualScope | None = self if name in self.names else None
        while link:
            if link.macro and link.macro.name == name:
                return link.macro
            link = link.outer
        return None


class Import:
    """One leaf of a `use`. `name` is None for a glob, whose module is `target` once found.

    `types_only` marks `{self}`. `found` is what the path gives in each namespace, with the visibility it has there.
    """

    __slots__ = (
        "busy",
        "found",
        "name",
        "origin",
        "path",
        "scope",
        "span",
        "target",
        "textual",
        "types_only",
        "visibility",
    )

    def __init__(
        self, path: ast.Path, name: str | None, span: Span, scope: Scope, visibility: Def | None, textual: TextualScope
    ) -> None:
        self.path = path
        self.name = name
        self.span = span
        self.scope = scope
        self.visibility = visibility
        self.textual = textual
        self.types_only = False
        self.origin: ast.MacroCall | None = None
        self.busy = False
        self.target: Def | None = None
        self.found: dict[Namespace, Binding | None] = {}


class Scope(Def):
    """A module or block of the program. `position` orders a block among the variables declared around it.

    Once `settled`, no macro can add to it, and `known` remembers each lookup.
    """

    __slots__ = ("globs", "imports", "items", "known", "position", "settled")

    def __init__(self, kind: DefKind, name: str, parent: Def | None, node: DefNode, span: Span) -> None:
        super().__init__(kind, name, parent, node, span)
        self.items: dict[tuple[str, Namespace], Binding] = {}
        self.imports: dict[str, list[Import]] = {}
        self.globs: list[Import] = []
        self.known: dict[tuple[str, Namespace], Binding | None] = {}
        self.position = 0
        self.settled = False
