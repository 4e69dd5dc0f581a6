"""Questions about types and bounds as they are written, which must be answered before they can be lowered."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from typing import Any

from covary.rust.syntax import ast
from covary.rust.syntax.defs import Def

_CHILDREN: dict[type, Callable[[Any], Iterable[Any]]] = {
    ast.PathType: lambda node: (node.path,),
    ast.Path: lambda node: (node.qself, *[segment.args for segment in node.segments]),
    ast.GenericArgs: lambda node: (*node.args, *node.constraints),
    ast.Constraint: lambda node: (node.args, node.value, *node.bounds),
    ast.RefType: lambda node: (node.lifetime, node.target),
    ast.PointerType: lambda node: (node.target,),
    ast.SliceType: lambda node: (node.element,),
    ast.ArrayType: lambda node: (node.element, node.length),
    ast.TupleType: lambda node: node.elements,
    ast.FnType: lambda node: (*node.inputs, node.output),
    ast.DynType: lambda node: node.bounds,
    ast.ImplType: lambda node: node.bounds,
    ast.TraitBound: lambda node: (node.path,),
    ast.UseBound: lambda node: node.args,
    ast.WherePredicate: lambda node: (node.subject, *node.bounds),
}


def parts(roots: Iterable[ast.Node | None], enter: Callable[[ast.Node], bool] | None = None) -> Iterator[ast.Node]:
    """The nodes of written types and bounds, in source order, but not those inside a node that `enter` refuses."""
    stack = list(roots)[::-1]
    while stack:
        node = stack.pop()
        if node is not None:
            yield node
            children = _CHILDREN.get(type(node))
            if children and (enter is None or enter(node)):
                stack.extend(list(children(node))[::-1])


def lifetimes(roots: Iterable[ast.Node | None]) -> set[Def | None]:
    return {node.res for node in parts(roots) if type(node) is ast.Lifetime}


def binds_elided_lifetimes(node: ast.Node) -> bool:
    return type(node) is ast.FnType or (type(node) is ast.GenericArgs and node.parenthesized)


def is_projection(node: ast.Node) -> bool:
    return type(node) is ast.Path and (node.qself is not None or node.resolved < len(node.segments))


def named(node: ast.Node | None) -> Def | None:
    """What a type that is just a path denotes."""
    if type(node) is ast.PathType and not is_projection(node.path) and isinstance(node.path.res, Def):
        return node.path.res
    return None


def arguments(node: ast.Node) -> ast.GenericArgs | None:
    """Those of a type that is a path, on its last segment."""
    return node.path.segments[-1].args if type(node) is ast.PathType else None


def bounds_on(generics: ast.Generics, subject: Def) -> Iterator[tuple[list[ast.GenericParam], ast.Bound]]:
    """The bounds that `generics` puts on a type parameter or, for a trait, on `Self`, each with its clause's binder."""
    for param in generics.params:
        if param.definition is subject:
            yield from (([], bound) for bound in param.bounds)
    for clause in generics.where:
        found = named(clause.subject)
        if found and (found is subject or (found.kind == "self_type" and found.parent is subject)):
            yield from ((clause.binder, bound) for bound in clause.bounds)


def super_bounds(trait: Def) -> list[tuple[list[ast.GenericParam], ast.Bound]]:
    return [*(([], bound) for bound in trait.as_trait.supertraits), *bounds_on(trait.generics, trait)]


def trait_of(bound: ast.Bound) -> Def | None:
    if type(bound) is ast.TraitBound and not bound.maybe:
        trait = bound.path.res
        if isinstance(trait, Def) and trait.kind == "trait":
            return trait
    return None


def trait_family(trait: Def) -> list[Def]:
    """`trait` and all its supertraits. It ends on a cyclic hierarchy too."""
    family = [trait]
    seen = {trait}
    for member in family:
        for _, bound in super_bounds(member):
            above = trait_of(bound)
            if above and above not in seen:
                seen.add(above)
                family.append(above)
    return family
