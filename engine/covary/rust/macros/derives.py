"""The built-in derives. Each gives an impl with the right header, and the fields that must implement its trait."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any, TypeVar

from covary.limits import MACRO_WORK, Unsupported
from covary.rust import library
from covary.rust.macros.standard import resolved_path
from covary.rust.syntax import ast, types
from covary.rust.syntax.cursor import Cursor
from covary.rust.syntax.defs import PRIMITIVES
from covary.rust.syntax.errors import ParseError
from covary.rust.syntax.node import Node
from covary.rust.syntax.tokens import split_at_commas, unwrapped
from covary.rust.wording import macros as say

if TYPE_CHECKING:
    from collections.abc import Iterator, Sequence

    from covary.report import Span
    from covary.rust.syntax.cursor import Session

T = TypeVar("T")

_MODULES = {"Clone": "clone", "Copy": "marker", "Debug": "fmt", "Default": "default", "Hash": "hash"}


def requested(node: ast.Item, session: Session) -> list[ast.Path]:
    found = []
    for attribute in node.attrs:
        for part in split_at_commas(attribute.tokens) if attribute.name == "derive" else ():
            p = Cursor.over(unwrapped(part), session, attribute.span)
            try:
                if p.kind == "literal":
                    p.fail(p.token.span, say.QUOTED_DERIVE)
                found.append(types.parse_path(p, "module"))
                if p.kind != "eof":
                    p.expected("`,`")
            except ParseError as fault:
                session.diagnostics.append(fault.diagnostic)
    return found


def expand(node: ast.Struct | ast.Enum, traits: list[tuple[str, Span]], session: Session) -> list[ast.Impl]:
    names = [name for name, _ in traits]
    holders = node.variants if isinstance(node, ast.Enum) else [node]
    fields = [field for holder in holders for field in holder.fields]
    is_union = isinstance(node, ast.Struct) and node.is_union
    is_packed = bool(node.definition and "packed" in node.definition.attribute_words("repr"))
    for variant in holders if "Default" not in names else ():
        for marker in (attribute for attribute in variant.attrs if attribute.name == "default"):
            session.invalid(marker.span, say.DEFAULT_WITHOUT_DERIVE)
    if traits and any(param.kind == "type" for param in node.generics.params):
        for call in (part for part, _ in _within([field.type for field in fields]) if isinstance(part, ast.MacroType)):
            session.invalid(call.span, say.DERIVE_WITH_TYPE_MACRO)
    if traits and any(param.kind == "type" and param.name == node.name for param in node.generics.params):
        session.invalid(node.name_span, say.DERIVED_TYPE_SHADOWED, name=node.name)
    found = []
    for name, span in traits:
        if is_union and name not in ("Clone", "Copy", "Eq"):
            session.invalid(span, say.DERIVE_ON_UNION, name=name)
            continue
        session.work += 16 + len(fields) + len(node.generics.params)
        MACRO_WORK.enforce(session.work, span)
        bounds = [name]
        checked = fields
        if name == "Default" and isinstance(node, ast.Enum):
            _check_default_variant(node, span, session)
            bounds, checked = [], []
        elif name == "Copy" or (is_union and name == "Clone"):
            checked = []
        # These impls copy the fields out, since they cannot borrow them.
        copies = (is_union and name == "Clone") or (is_packed and name not in ("Copy", "Default", "Eq"))
        if copies:
            bounds.append("Copy")
        impl = _impl(node, name, span, bounds, fields)
        impl.derived = ast.Derived(checked, compares=name == "PartialEq")
        if copies and "Copy" not in names and (is_union or not all(_is_plainly_copy(field.type) for field in fields)):
            raise Unsupported(say.DERIVE_WITHOUT_COPY, span)
        found.append(impl)
    return found


def _is_plainly_copy(node: ast.Type) -> bool:
    if isinstance(node, ast.ArrayType):
        return _is_plainly_copy(node.element)
    return isinstance(node, ast.PointerType) or (
        isinstance(node, ast.PathType) and types.lone_name(node.path) in PRIMITIVES
    )


def _check_default_variant(node: ast.Enum, span: Span, session: Session) -> None:
    marked = [variant for variant in node.variants if any(found.name == "default" for found in variant.attrs)]
    if not marked:
        session.invalid(span, say.NO_DEFAULT_VARIANT)
    elif len(marked) > 1:
        session.invalid(span, say.SEVERAL_DEFAULT_VARIANTS)
    elif marked[0].shape != "unit" or any(found.name == "non_exhaustive" for found in marked[0].attrs):
        session.invalid(marked[0].name_span, say.DEFAULT_NOT_UNIT)


def _trait_path(name: str, span: Span) -> ast.Path:
    return resolved_path(library.definition(f"std::{_MODULES.get(name, 'cmp')}::{name}"), span)


def _impl(
    node: ast.Struct | ast.Enum, name: str, span: Span, bounds: list[str], fields: list[ast.FieldDecl]
) -> ast.Impl:
    def required() -> list[ast.Bound]:
        return [ast.TraitBound(span, _trait_path(bound, span), []) for bound in bounds]

    generics = _copy(node.generics)
    args: list[ast.Lifetime | ast.Type | ast.AnonConst] = []
    for param in generics.params:
        param.default = None
        if param.kind == "lifetime":
            args.append(ast.Lifetime(span, param.name))
            continue
        path = ast.Path(span, [ast.Segment(span, param.name)])
        if param.kind == "const":
            args.append(ast.AnonConst(span, ast.PathExpr(span, path)))
        else:
            args.append(ast.PathType(span, path))
            param.bounds += required()
    if type_params := {param.name for param in generics.params if param.kind == "type"}:
        # A field of type `T::Item` gets a bound of its own.
        for part, binder in _within([field.type for field in fields]):
            segments = part.path.segments if isinstance(part, ast.PathType) and part.path.qself is None else []
            if isinstance(part, ast.PathType) and len(segments) > 1 and segments[0].name in type_params:
                generics.where.append(ast.WherePredicate(span, _copy([*binder]), _copy(part), required()))
    assert node.definition
    own = resolved_path(node.definition, node.name_span)
    own.segments[0].args = ast.GenericArgs(span, args, []) if args else None
    self_type = ast.PathType(node.name_span, own)
    return ast.Impl(span, "", span, (), None, None, generics, _trait_path(name, span), self_type, [])


def _parts(node: Any) -> tuple[str, ...]:
    parts: tuple[str, ...] = node.PARTS
    return parts


def _copy(value: T) -> T:
    """A deep copy of syntax that has not been resolved."""
    found: Any = value
    if isinstance(value, list):
        found = [_copy(element) for element in value]
    elif isinstance(value, Node):
        found = type(value)(*(_copy(getattr(value, name)) for name in _parts(value)))
    return found  # type: ignore[no-any-return]


def _within(
    value: object, binder: Sequence[ast.GenericParam] = ()
) -> Iterator[tuple[Node, Sequence[ast.GenericParam]]]:
    """The nodes of `value`, each with the parameters of every `for<..>` around it."""
    if isinstance(value, list):
        for element in value:
            yield from _within(element, binder)
    elif isinstance(value, Node):
        yield value, binder
        if own := getattr(value, "binder", None):
            binder = [*binder, *own]
        for name in _parts(value):
            yield from _within(getattr(value, name), binder)
