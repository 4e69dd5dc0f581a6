"""The generic parameters of an item, written and implied."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from covary.rust.syntax import ast
from covary.rust.syntax.defs import PRIMITIVES as PRIMITIVE_DEFS
from covary.rust.syntax.defs import Def
from covary.rust.types import written
from covary.rust.types.query import Table
from covary.rust.types.ty import ERROR, PRIMITIVES, Args, Binder, BoundRegion, EarlyRegion, Param, Term, Ty

if TYPE_CHECKING:
    from collections.abc import Sequence

    from covary.rust.types.context import Context

_FIXED_BY_ALIAS: Table[Def, set[Def | None]] = Table()


class Generics:
    """`params` are the item's own arguments for itself: its parent's (or a trait's `Self`), then `own`.

    `own` has the early-bound lifetimes first. `late` has a function's named late-bound lifetimes. `terms` gives the
    term for the `Def` of each parameter in scope, and for each node that implies one (`impl Trait`, `'_` in an impl).
    """

    __slots__ = ("late", "own", "params", "parent_count", "terms")

    def __init__(self, inherited: Args, own: Args, late: Binder, terms: dict[Any, Term]) -> None:
        self.params = inherited + own
        self.parent_count = len(inherited)
        self.own = own
        self.late = late
        self.terms = terms


NO_GENERICS = Generics((), (), (), {})


def generic_parent(definition: Def) -> Def | None:
    """The item whose parameters `definition` shares."""
    parent = definition.parent
    if parent and (parent.kind in ("trait", "impl") or definition.kind in ("variant", "field", "anon_const")):
        return parent
    return None


def collect_generics(cx: Context, definition: Def) -> Generics:
    parent = generic_parent(definition)
    outer = cx.generics_of(parent) if parent else NO_GENERICS
    if definition.kind in ("variant", "field", "anon_const"):
        return outer
    inherited = outer.params
    terms = dict(outer.terms)
    if definition.kind == "trait":
        inherited = (Param(0, "Self", definition.span),)
        terms[definition] = inherited[0]
    declared = definition.generics.params
    own: list[Term] = []

    def add(key: object, term: Term) -> None:
        terms[key] = term
        own.append(term)

    lifetimes = [param for param in declared if param.kind == "lifetime"]
    late = _late_bound(cx, definition, lifetimes) if lifetimes and definition.kind == "function" else []
    for param in lifetimes:
        if param in late:
            terms[param.definition] = BoundRegion(param.name, param.span)
        else:
            add(param.definition, EarlyRegion(len(inherited) + len(own), param.name, param.span))
    for elided in _elided_parameters(definition):
        add(elided, EarlyRegion(len(inherited) + len(own), "'_", elided.span))
    for param in declared:
        if param.kind != "lifetime":
            const_type = _const_type(cx, definition, param) if param.kind == "const" else None
            add(param.definition, Param(len(inherited) + len(own), param.name, param.span, const_type))
    if definition.kind == "function" and not definition.foreign:
        for argument in impl_arguments(definition.as_function):
            names = " + ".join(trait.name for trait in map(written.trait_of, argument.bounds) if trait)
            add(argument, Param(len(inherited) + len(own), f"impl {names}", argument.span, synthetic=True))
    bound: Any = tuple(terms[param.definition] for param in late)
    return Generics(inherited, tuple(own), bound, terms)


def impl_arguments(function: ast.Function) -> list[ast.ImplType]:
    bounds = [bound for param in function.generics.params for bound in param.bounds]
    roots = [*bounds, *(param.type for param in function.params)]
    found = written.parts(roots, lambda n: not written.binds_elided_lifetimes(n))
    return [node for node in found if type(node) is ast.ImplType]


def _late_bound(cx: Context, definition: Def, lifetimes: list[ast.GenericParam]) -> list[ast.GenericParam]:
    """A lifetime is chosen at each call, unless a bound mentions it or only the result does."""
    function = definition.as_function
    generics = function.generics
    bounds = [bound for param in generics.params for bound in param.bounds]
    in_bounds = written.lifetimes([*bounds, *generics.where, *impl_arguments(function)])
    in_inputs = _fixed_by(cx, [param.type for param in function.params])
    return [
        param
        for param in lifetimes
        if not param.bounds
        and param.definition not in in_bounds
        and (param.definition in in_inputs or not _is_in_result(cx, definition, param))
    ]


def _fixed_by(cx: Context, types: Sequence[ast.Node | None]) -> set[Def | None]:
    """The lifetimes and type parameters that can be read off the types: not those inside a projection."""
    found: set[Def | None] = set()
    for node in written.parts(types, lambda n: not (written.is_projection(n) or _local_alias(n))):
        if type(node) is ast.Lifetime:
            found.add(node.res)
        elif (alias := _local_alias(node)) and (given := written.arguments(node)):
            kept = _FIXED_BY_ALIAS.of(cx)
            if alias not in kept:
                kept[alias] = set()  # For an alias that mentions itself.
                kept[alias] = _fixed_by(cx, [alias.written_type])
            pairs = zip(alias.generics.params, given.args, strict=False)
            found |= _fixed_by(cx, [arg for param, arg in pairs if param.definition in kept[alias]])
        else:
            found.add(written.named(node))
    return found


def _local_alias(node: ast.Node) -> Def | None:
    """The program's type alias that `node` applies, if the arguments line up with its parameters."""
    named = written.named(node)
    if named and named.kind == "type_alias" and named.is_local and written.arguments(node):
        return None if _omits_lifetime(node) else named
    return None


def _is_in_result(cx: Context, definition: Def, param: ast.GenericParam) -> bool:
    """A result also has the lifetimes that it captures, and the one that elision gives it."""
    function = definition.as_function
    if function.is_async or param.definition in written.lifetimes([function.output]):
        return True
    parts = list(written.parts([function.output], lambda n: not written.binds_elided_lifetimes(n)))
    if captures_everything(cx, definition) and any(
        type(part) is ast.ImplType and not any(type(bound) is ast.UseBound for bound in part.bounds) for part in parts
    ):
        return True
    inputs = [given.type for given in function.params]
    by_reference = function.has_self and any(type(part) is ast.RefType for part in written.parts(inputs[:1]))
    return not by_reference and param.definition in written.lifetimes(inputs) and any(map(_omits_lifetime, parts))


def captures_everything(cx: Context, function: Def) -> bool:
    """Whether an `impl Trait` in the result of `function` captures lifetimes that it does not name."""
    parent = function.parent
    in_trait = parent is not None and (parent.kind == "trait" or (parent.kind == "impl" and parent.as_impl.trait))
    return bool(in_trait) or not function.is_local or cx.crate.edition >= "2024"


def _is_elided(node: ast.Node) -> bool:
    return (type(node) is ast.RefType and node.lifetime is None) or (type(node) is ast.Lifetime and node.res is None)


def _omits_lifetime(node: ast.Node) -> bool:
    named = written.named(node)
    if named is None or named.kind not in ("struct", "enum", "union", "type_alias"):
        return _is_elided(node)
    given = written.arguments(node)
    takes_one = any(param.kind == "lifetime" for param in named.generics.params)
    return takes_one and not (given and any(type(arg) is ast.Lifetime for arg in given.args))


def _elided_parameters(definition: Def) -> list[Any]:
    """The omitted lifetimes that are early-bound parameters."""
    if definition.kind == "impl":
        roots: Sequence[ast.Node | None] = [definition.as_impl.trait, definition.as_impl.self_type]
    elif definition.kind == "function" and definition.as_function.is_async:
        roots = impl_arguments(definition.as_function)
    else:
        return []
    return list(
        dict.fromkeys(filter(_is_elided, written.parts(roots, lambda n: not written.binds_elided_lifetimes(n))))
    )


def _const_type(cx: Context, definition: Def, param: ast.GenericParam) -> Ty:
    found = written.named(param.type)
    if found and found is PRIMITIVE_DEFS.get(found.name):
        return PRIMITIVES[found.name]
    # Any other type is an alias or an error, and may mention no parameter.
    scope = definition.module
    mentions = (node.res for node in written.parts([param.type]) if isinstance(node, (ast.Path, ast.Lifetime)))
    if param.type is None or any(
        isinstance(res, Def) and res.is_local and res.kind in ("type_param", "self_type", "lifetime")
        for res in mentions
    ):
        return ERROR
    return cx.lowering(scope).static_type(param.type)
