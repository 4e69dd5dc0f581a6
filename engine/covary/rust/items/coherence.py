"""Whether an impl may exist at all: the orphan rule, overlap, and the traits with rules of their own."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from covary.limits import Unsupported
from covary.report import Label
from covary.rust import library
from covary.rust.items import parameters
from covary.rust.items.prover import Prover
from covary.rust.traits.environment import env_of
from covary.rust.traits.obligations import ParamEnv
from covary.rust.traits.orphans import orphan
from covary.rust.traits.selection import match_impl
from covary.rust.traits.solver import Solver
from covary.rust.types.fold import fold, replace, substitute, walk
from covary.rust.types.inference import InferCtx
from covary.rust.types.query import Table, query
from covary.rust.types.structure import fields
from covary.rust.types.ty import (
    HAS_ALIAS,
    HAS_ERROR,
    HAS_OPAQUE,
    HAS_PARAM,
    Adt,
    Array,
    Dyn,
    Param,
    Projection,
    Region,
    Term,
    TraitPred,
    Ty,
)
from covary.rust.wording import items as say

if TYPE_CHECKING:
    from collections.abc import Iterator

    from covary.rust.syntax.defs import Def
    from covary.rust.types.context import Context

# The items of the inherent impls checked so far, by the head of their type and their name.
_INHERENT_ITEMS: Table[tuple[object, str], list[Def]] = Table()


@query
def incoherent(cx: Context) -> set[Def]:
    """The traits with an impl that may not exist. The compiler checks none of their impls any further."""
    return set()


def check_impl(cx: Context, impl: Def) -> None:
    ty = cx.type_of(impl)
    header = cx.trait_ref_of(impl)
    if (header or ty).flags & HAS_ERROR:
        return
    if impl.as_impl.trait is None:
        _check_constrained(cx, impl, ty)
        if _check_inherent(cx, impl, ty):
            _check_inherent_overlap(cx, impl, ty)
    elif header:
        reported = len(cx.diagnostics)
        _check_constrained(cx, impl, header)
        _check_safety(cx, impl, header)
        _check_special(cx, impl, header)
        if _check_orphan(cx, impl, header) and (type(ty) is Adt or not cx.is_auto(header.trait)):
            _check_overlap(cx, impl, header)
        if len(cx.diagnostics) > reported:
            incoherent(cx).add(header.trait)


def _check_constrained(cx: Context, impl: Def, header: Term) -> None:
    params: Any = cx.generics_of(impl).params
    if not params or any(predicate.flags & HAS_ERROR for predicate in cx.predicates_of(impl)):
        return
    fixed = parameters.determined([header], cx.predicates_of(impl), header if impl.as_impl.trait else None)
    for param in params:
        if param not in fixed:
            types = _given_types(cx, impl, header)
            if type(param) is Param or any(part is param for ty in types for part in walk(ty)):
                cx.error(param.span, say.UNCONSTRAINED_PARAMETER, name=param.name)


def _given_types(cx: Context, impl: Def, header: Term) -> Iterator[Ty]:
    """The impl's associated types, and its results where the trait has an `impl Trait`."""
    for item in impl.members:
        if item.kind == "assoc_type":
            yield cx.type_of(item)
        elif item.kind == "function" and impl.as_impl.trait:
            declared = cx.member(header.head, item.name)
            if declared and declared.kind == "function" and cx.signature_of(declared).output.flags & HAS_OPAQUE:
                yield cx.signature_of(item).output


def _check_inherent(cx: Context, impl: Def, ty: Ty) -> bool:
    owner = ty.definition if type(ty) is Adt else ty.principal and ty.principal.trait if type(ty) is Dyn else None
    if owner and owner.is_local:
        return True
    if owner:
        message = say.INHERENT_ON_FOREIGN
    elif type(ty) is Dyn:
        message = say.INHERENT_ON_AUTO_OBJECT
    else:
        message = say.INHERENT_ON_PARAMETER if type(ty) in (Param, Projection) else say.INHERENT_ON_PRIMITIVE
    cx.error(impl.as_impl.name_span, message, ty=ty)
    return False


def _check_inherent_overlap(cx: Context, impl: Def, ty: Ty) -> None:
    seen = _INHERENT_ITEMS.of(cx)
    head = ty.principal.trait if type(ty) is Dyn and ty.principal else ty.head
    for item in impl.members:
        namesakes = seen.setdefault((head, item.name), [])
        cx.count_comparisons(len(namesakes))
        for other in namesakes:
            if other.parent is impl or (other.parent and _overlap(cx, impl, other.parent)):
                blamed, noted = (item, other) if other.parent is impl else (other, item)
                label = Label(noted.extent, say.OTHER_DEFINITION)
                cx.error(blamed.extent, say.DUPLICATE_INHERENT_ITEM, label, name=item.name)
                break
        namesakes.append(item)


def _check_safety(cx: Context, impl: Def, header: TraitPred) -> None:
    name = header.trait.name
    if header.trait.as_trait.unsafe and not impl.as_impl.unsafe and not impl.as_impl.negative:
        cx.error(impl.as_impl.name_span, say.IMPL_MUST_BE_UNSAFE, name=name)
    elif impl.as_impl.unsafe and not header.trait.as_trait.unsafe:
        cx.error(impl.as_impl.name_span, say.IMPL_MUST_BE_SAFE, name=name)


def _check_orphan(cx: Context, impl: Def, header: TraitPred) -> bool:
    culprit = orphan(header)
    if culprit and header.flags & HAS_ALIAS:
        raise Unsupported(say.ORPHAN_RULE_FOR_ALIAS, impl.as_impl.name_span)
    if isinstance(culprit, Param):
        cx.error(culprit.span or impl.span, say.UNCOVERED_PARAMETER, name=culprit.name)
    elif culprit:
        cx.error(impl.as_impl.name_span, say.ORPHAN_IMPL, trait=header.trait.name, ty=header.self_ty)
    return not culprit


def _check_overlap(cx: Context, impl: Def, header: TraitPred) -> None:
    """Against the library's impls and the program's earlier ones. A derived impl counts as later than a written one."""
    unknowns = InferCtx(cx)
    pattern = fold(header, HAS_PARAM | HAS_ALIAS, lambda t: unknowns.var() if type(t) in (Param, Projection) else None)
    order = bool(impl.as_impl.derived), impl.extent
    for other in cx.impls.candidates(pattern):
        if other.is_local and (bool(other.as_impl.derived), other.extent) >= order and not _is_twin(cx, impl, other):
            continue
        if _overlap(cx, impl, other):
            labels = [Label(other.as_impl.name_span, say.OTHER_IMPL)] if other.is_local else []
            cx.error(
                impl.as_impl.name_span,
                say.NEGATIVE_IMPL_OVERLAPS if other.as_impl.negative else say.IMPLS_OVERLAP,
                *labels,
                trait=header.trait.name,
                ty=header.self_ty,
            )
            return


def _is_twin(cx: Context, impl: Def, other: Def) -> bool:
    """Two expansions of one macro share a span; the later is then the one to blame."""
    same_place = other is not impl and other.extent == impl.extent
    return same_place and cx.crate.impls.index(other) < cx.crate.impls.index(impl)


def _overlap(cx: Context, first: Def, second: Def) -> bool:
    header: Any = cx.trait_ref_of(first) or cx.type_of(first)
    other: Any = cx.trait_ref_of(second) or cx.type_of(second)
    if other.flags & HAS_ERROR or not _may_unify(header, other):
        return False
    span = first.as_impl.name_span
    solver = Solver(cx, ParamEnv(), regions=True)
    solver.open_world = True
    mark = solver.snapshot()
    args = solver.fresh_args(first)
    instance = solver.normalize(substitute(header, args), span)
    other_args = match_impl(solver, second, instance.args if first.as_impl.trait else (instance,), span)
    # Inherent impls are not told apart by how their types bind lifetimes.
    if other_args is None or (first.as_impl.trait and solver.leaks_since(mark)):
        return False
    solver.require_bounds(first, args, span)
    solver.require_bounds(second, other_args, span)
    if solver.evaluate_since(mark) is False:
        return False
    return not any(predicate.flags & HAS_ERROR for impl in (first, second) for predicate in cx.predicates_of(impl))


def _may_unify(a: Term, b: Term) -> bool:
    if isinstance(a, (Param, Projection, Region)) or isinstance(b, (Param, Projection)):
        return True
    return (
        type(a) is type(b) and a.head == b.head and len(a.args) == len(b.args) and all(map(_may_unify, a.args, b.args))
    )


def _check_special(cx: Context, impl: Def, header: TraitPred) -> None:
    trait, ty, span = header.trait, header.self_ty, impl.as_impl.name_span
    if (
        type(ty) is Dyn
        and ty.principal
        and trait in cx.trait_family(ty.principal.trait)
        and not cx.dyn_violation(trait)
    ):
        cx.error(span, say.OBJECT_IMPLEMENTS_ALREADY, ty=ty, trait=trait.name)
    if trait.is_local:
        return
    if trait is cx.sized:
        cx.error(span, say.IMPL_OF_SIZED)
    elif trait.name in ("Fn", "FnMut", "FnOnce"):
        cx.error(span, say.IMPL_OF_FN)
    elif trait.name == "Drop":
        _check_drop(cx, impl, ty)
    elif trait.name == "Copy":
        _check_copy(cx, impl, ty)
    elif cx.is_auto(trait) and not orphan(header) and not (type(ty) is Adt and ty.definition.is_local):
        cx.error(span, say.AUTO_TRAIT_FOR_FOREIGN, trait=trait.name)
    elif library.facts(trait).sealed:
        raise Unsupported(say.SEALED_TRAIT.format(name=trait.name), span)


def _check_drop(cx: Context, impl: Def, ty: Ty) -> None:
    """A destructor must cover every instance of its type."""
    if type(ty) is not Adt or not ty.definition.is_local:
        cx.error(impl.as_impl.self_type.span, say.DROP_FOR_FOREIGN)
    elif len(set(ty.args)) < len(ty.args) or any(arg.args or not arg.flags & HAS_PARAM for arg in ty.args):
        cx.error(impl.as_impl.name_span, say.SPECIALISED_DROP, name=ty.definition.name, ty=ty)
    elif len(ty.args) == len(cx.generics_of(impl).params):
        renaming = dict(zip(ty.args, cx.generics_of(ty.definition).params, strict=True))
        prover = Prover(cx, ty.definition)
        for clause, span in cx.clauses_of(impl):
            prover.require(replace(clause, renaming), span, say.DROP_ADDS_BOUND.format(bound=clause))
        prover.finish()


def _check_copy(cx: Context, impl: Def, ty: Ty) -> None:
    span = impl.as_impl.self_type.span
    if type(ty) is not Adt:
        if not orphan(TraitPred(cx.lang.Copy, (ty,))) or type(ty) is Array:
            cx.error(span, say.COPY_FOR_NON_ADT)
        return
    if not ty.definition.is_local:
        return
    if impl.as_impl.derived:
        span = ty.definition.span
    solver = Solver(cx, env_of(cx, impl))
    pairs = zip(fields(ty.definition), cx.all_field_types(ty), strict=True)
    labels = [
        Label(field.extent, say.FIELD_IS_NOT_COPY.format(ty=held))
        for field, held in pairs
        if solver.is_copy(held) is False
    ]
    if labels:
        cx.error(span, say.COPY_WITH_NON_COPY_FIELD, *labels, name=ty.definition.name)
    elif cx.has_drop_impl(ty.definition):
        cx.error(span, say.COPY_WITH_DESTRUCTOR, name=ty.definition.name)
