"""What names refer to. `resolver.resolve_program` makes these for a program, and the library for its own items."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any, Literal

from covary.report import START, Span
from covary.rust.budget import Budget

if TYPE_CHECKING:
    from collections.abc import Iterable

    from covary.rust.syntax import ast

Namespace = Literal["type", "value", "macro"]
NAMESPACES: tuple[Namespace, ...] = ("type", "value", "macro")

DefKind = Literal[
    "module",
    "block",
    "struct",
    "union",
    "enum",
    "variant",
    "field",
    "trait",
    "impl",
    "type_alias",
    "assoc_type",
    "function",
    "const",
    "static",
    "anon_const",
    "macro",
    "type_param",
    "const_param",
    "lifetime",
    "self_type",
    "primitive",
    "error",
]


class Def:
    """Something a program or the library defines. Compares by identity.

    | `kind`                                  | `node`         | `members`      | `parent`                        |
    | --------------------------------------- | -------------- | -------------- | ------------------------------- |
    | `module`                                | `Module`       |                | None for a crate's root         |
    | `block` (one with items in it)          | `Block`        |                | the module or block around it   |
    | `struct`, `union`                       | `Struct`       | fields         | a module or block               |
    | `enum`                                  | `Enum`         | variants       | a module or block               |
    | `variant`                               | `Variant`      | fields         | the enum                        |
    | `field`                                 | `FieldDecl`    |                | the struct, union or variant    |
    | `trait`, `impl`                         | `Trait`, `Impl`| its items      | a module or block               |
    | `function`, `const`                     | the same names |                | a module, block, trait or impl  |
    | `static`                                | `Static`       |                | a module or block               |
    | `type_alias`, `assoc_type`              | `TypeAlias`    |                | a module or block; trait or impl|
    | `anon_const`                            | `AnonConst`    |                | the item it is written in       |
    | `type_param`, `const_param`, `lifetime` | `GenericParam` |                | the item it is written in       |
    | `self_type` (`Self`, type or value)     | None           |                | the impl, trait or ADT          |
    | `primitive` (`u8`, `str`, ...)          | None           |                | None                            |

    A tuple or unit struct or variant is also its own constructor in the value namespace. `span` is that of the name.
    `visibility` is the module within which it may be named, or None for everywhere. `index` is the position in the
    parent's `members`. `foreign` marks an item of an `extern` block. `tainted` marks an item in which the front end has
    reported something, so that its body holds error nodes or unresolved names.

    The library subclasses this: it overrides `lookup` and `names`, and loads `node` and `members` on demand.
    """

    __slots__ = (
        "foreign",
        "index",
        "is_local",
        "kind",
        "members",
        "name",
        "node",
        "parent",
        "span",
        "tainted",
        "visibility",
    )

    def __init__(
        self,
        kind: DefKind,
        name: str,
        parent: Def | None = None,
        node: Any = None,
        span: Span = START,
        visibility: Def | None = None,
        is_local: bool = True,
    ) -> None:
        self.kind = kind
        self.name = name
        self.parent = parent
        self.node = node
        self.span = span
        self.visibility = visibility
        self.is_local = is_local
        self.members: list[Def] = []
        self.index = 0
        self.foreign = False
        self.tainted = False

    def __repr__(self) -> str:
        return f"<{self.kind} {self.path}>"

    @property
    def path(self) -> str:
        """As in `std::vec::Vec`. A program's own paths have no crate name."""
        above = self.parent.path if self.parent else ""
        return f"{above}::{self.name}" if above and self.name else above or self.name

    @property
    def module(self) -> Def:
        """The innermost module that is or holds this."""
        found = self
        while found.kind != "module" and found.parent:
            found = found.parent
        return found

    def is_within(self, ancestor: Def) -> bool:
        found: Def | None = self
        while found is not None and found is not ancestor:
            found = found.parent
        return found is not None

    def is_visible_from(self, scope: Def) -> bool:
        return self.visibility is None or scope.is_within(self.visibility)

    def lookup(self, name: str, namespace: Namespace) -> Def | None:
        """A member of an enum, trait or impl, or a public name of a library module.

        None means that there is certainly none: the library raises `Unsupported` when it does not know.
        """
        for member in self.members:
            if member.name == name and namespace in namespaces_of(member):
                return member
        return None

    def names(self) -> Iterable[str]:
        """Every name for which `lookup` may find something, as a glob import needs."""
        return [member.name for member in self.members]

    def attribute(self, name: str) -> ast.Attribute | None:
        return next((found for found in getattr(self.node, "attrs", ()) if found.name == name), None)

    def attribute_words(self, name: str) -> list[str]:
        """The identifiers and literals in every `#[name(..)]`: `["C", "align", "8"]` for `#[repr(C, align(8))]`."""
        attributes = (found for found in getattr(self.node, "attrs", ()) if found.name == name)
        return [token.text for found in attributes for token in found.tokens if token.kind not in ("(", ")", ",")]


def namespaces_of(definition: Def) -> tuple[Namespace, ...]:
    kind = definition.kind
    if kind in ("function", "const", "static", "const_param"):
        return ("value",)
    if kind in ("struct", "variant") and definition.node.shape != "named":
        return ("type", "value")
    return ("macro",) if kind == "macro" else ("type",)


class Local:
    """A variable. `binding` is the pattern that declares it, the first one if alternatives do."""

    __slots__ = ("binding", "name", "span")

    def __init__(self, binding: ast.BindingPattern) -> None:
        self.binding = binding
        self.name = binding.name
        self.span = binding.span


# What a name resolves to after an error or an unsupported construct has been reported for it.
ERROR = Def("error", "{error}", is_local=False)
STATIC = Def("lifetime", "'static", is_local=False)

INTEGERS = ("i8", "i16", "i32", "i64", "i128", "isize", "u8", "u16", "u32", "u64", "u128", "usize")
PRIMITIVES = {name: Def("primitive", name, is_local=False) for name in (*INTEGERS, "f32", "f64", "bool", "char", "str")}


class Crate:
    """A resolved program.

    `definitions` has every item, wherever it is nested, with its variants and associated items and every `anon_const`,
    but no fields or generic parameters. `impls` and `traits` are those of that kind, derived impls included.
    """

    def __init__(self, root: Def, edition: str) -> None:
        self.root = root
        self.edition = edition
        self.definitions: list[Def] = []
        self.impls: list[Def] = []
        self.traits: list[Def] = []
        self.budget = Budget()

    def traits_in_scope(self, scope: Def) -> list[Def]:
        """The traits whose items can be called in `scope` (of a `Path` or `MethodCall`), the prelude's among them.

        A trait is also in scope inside itself and its impls, so there `scope` is that trait or impl.
        """
        raise NotImplementedError
