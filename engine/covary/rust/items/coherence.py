"""Whether an impl may exist at all: the orphan rule, overlap, and the traits with rules of their own."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from covary.limits import Unsupported
from covary.messages import Text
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
                message = Text(
                    "neither the trait nor the type of this impl determines `{name}`",
                    "这个 impl 的 trait 和目标类型都无法确定参数 `{name}`",
                )
                cx.error("E0207", param.span, message.format(name=param.name))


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
    code = "E0116" if owner else "E0785" if type(ty) is Dyn else "E0118" if type(ty) in (Param, Projection) else "E0390"
    message = Text(
        "`{ty}` is not a type that this crate defines, so it can only be given methods through a trait",
        "`{ty}` 不是本 crate 定义的类型，只能通过 trait 为它添加方法",
    )
    cx.error(code, impl.as_impl.name_span, message.format(ty=ty))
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
                message = Text("`{name}` is defined twice for the same type", "同一类型上重复定义了 `{name}`")
                label = Label(noted.extent, Text("the other definition", "另一处定义"))
                cx.error("E0592", blamed.extent, message.format(name=item.name), [label])
                break
        namesakes.append(item)


def _check_safety(cx: Context, impl: Def, header: TraitPred) -> None:
    name = header.trait.name
    if header.trait.as_trait.unsafe and not impl.as_impl.unsafe and not impl.as_impl.negative:
        message = Text(
            "`{name}` is an unsafe trait, so this must be `unsafe impl`",
            "`{name}` 是 unsafe trait，必须写成 `unsafe impl`",
        )
        cx.error("E0200", impl.as_impl.name_span, message.format(name=name))
    elif impl.as_impl.unsafe and not header.trait.as_trait.unsafe:
        message = Text(
            "`{name}` is not an unsafe trait, so its impl cannot be `unsafe`",
            "`{name}` 不是 unsafe trait，它的 impl 不能带 `unsafe`",
        )
        cx.error("E0199", impl.as_impl.name_span, message.format(name=name))


def _check_orphan(cx: Context, impl: Def, header: TraitPred) -> bool:
    culprit = orphan(header)
    if culprit and header.flags & HAS_ALIAS:
        raise Unsupported(
            Text("the orphan rule for an associated type", "关联类型上的孤儿规则"), impl.as_impl.name_span
        )
    if isinstance(culprit, Param):
        message = Text(
            "in an impl of a foreign trait, the parameter `{name}` must come after, or inside, a type of this crate",
            "为其他 crate 的 trait 编写 impl 时，类型参数 `{name}` 必须位于本 crate 的某个类型之内或之后",
        )
        cx.error("E0210", culprit.span or impl.span, message.format(name=culprit.name))
    elif culprit:
        message = Text(
            "neither `{trait}` nor `{ty}` belongs to this crate, so the orphan rule forbids this impl",
            "`{trait}` 和 `{ty}` 都不属于本 crate，孤儿规则不允许这个 impl",
        )
        cx.error("E0117", impl.as_impl.name_span, message.format(trait=header.trait.name, ty=header.self_ty))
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
            message = Text("`{trait}` is implemented twice for `{ty}`", "`{ty}` 重复实现了 `{trait}`")
            labels = [Label(other.as_impl.name_span, Text("the other impl", "另一个 impl"))] if other.is_local else []
            cx.error(
                "E0751" if other.as_impl.negative else "E0119",
                impl.as_impl.name_span,
                message.format(trait=header.trait.name, ty=header.self_ty),
                labels,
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
    if isinstance(a, Param | Projection | Region) or isinstance(b, Param | Projection):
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
        message = Text("`{ty}` implements `{trait}` already", "`{ty}` 本来就实现了 `{trait}`")
        cx.error("E0371", span, message.format(ty=ty, trait=trait.name))
    if trait.is_local:
        return
    if trait is cx.sized:
        cx.error("E0322", span, Text("only the compiler implements `Sized`", "`Sized` 只能由编译器实现"))
    elif trait.name in ("Fn", "FnMut", "FnOnce"):
        cx.error(
            "E0183",
            span,
            Text("stable Rust cannot implement the `Fn` traits", "稳定版 Rust 不能手动实现 `Fn` 系列 trait"),
        )
    elif trait.name == "Drop":
        _check_drop(cx, impl, ty)
    elif trait.name == "Copy":
        _check_copy(cx, impl, ty)
    elif cx.is_auto(trait) and not orphan(header) and not (type(ty) is Adt and ty.definition.is_local):
        message = Text(
            "`{trait}` can only be implemented for a struct, enum or union of this crate",
            "只能为本 crate 的结构体、枚举或联合体实现 `{trait}`",
        )
        cx.error("E0321", span, message.format(trait=trait.name))
    elif library.facts(trait).sealed:
        raise Unsupported(
            Text("an impl of the sealed trait `{name}`", "为封闭的 trait `{name}` 编写 impl").format(name=trait.name),
            span,
        )


def _check_drop(cx: Context, impl: Def, ty: Ty) -> None:
    """A destructor must cover every instance of its type."""
    if type(ty) is not Adt or not ty.definition.is_local:
        message = Text(
            "`Drop` can only be implemented for a struct, enum or union of this crate",
            "只能为本 crate 的结构体、枚举或联合体实现 `Drop`",
        )
        cx.error("E0120", impl.as_impl.self_type.span, message)
    elif len(set(ty.args)) < len(ty.args) or any(arg.args or not arg.flags & HAS_PARAM for arg in ty.args):
        message = Text(
            "`Drop` must be implemented for every `{name}`, not only for `{ty}`",
            "`Drop` 必须针对所有的 `{name}` 实现，不能只针对 `{ty}`",
        )
        cx.error("E0366", impl.as_impl.name_span, message.format(name=ty.definition.name, ty=ty))
    elif len(ty.args) == len(cx.generics_of(impl).params):
        renaming = dict(zip(ty.args, cx.generics_of(ty.definition).params, strict=True))
        prover = Prover(cx, ty.definition)
        for clause, span in cx.clauses_of(impl):
            message = Text(
                "a `Drop` impl cannot require `{bound}`, since the type does not",
                "类型本身没有要求 `{bound}`，它的 `Drop` impl 也不能要求",
            )
            prover.require(replace(clause, renaming), span, "E0367", message.format(bound=clause))
        prover.finish()


def _check_copy(cx: Context, impl: Def, ty: Ty) -> None:
    span = impl.as_impl.self_type.span
    if type(ty) is not Adt:
        if not orphan(TraitPred(cx.lang.Copy, (ty,))) or type(ty) is Array:
            cx.error(
                "E0206",
                span,
                Text("only a struct, enum or union can be made `Copy`", "只能为结构体、枚举或联合体实现 `Copy`"),
            )
        return
    if not ty.definition.is_local:
        return
    if impl.as_impl.derived:
        span = ty.definition.span
    solver = Solver(cx, env_of(cx, impl))
    pairs = zip(fields(ty.definition), cx.all_field_types(ty), strict=True)
    note = Text("`{ty}` is not `Copy`", "`{ty}` 没有实现 `Copy`")
    labels = [Label(field.extent, note.format(ty=held)) for field, held in pairs if solver.is_copy(held) is False]
    if labels:
        message = Text(
            "`{name}` cannot be `Copy`, because a field of it is not",
            "`{name}` 有字段未实现 `Copy`，因此它也不能实现 `Copy`",
        )
        cx.error("E0204", span, message.format(name=ty.definition.name), labels)
    elif cx.has_drop_impl(ty.definition):
        message = Text(
            "`{name}` has a destructor, so it cannot be `Copy`", "`{name}` 带有析构函数，因此不能实现 `Copy`"
        )
        cx.error("E0184", span, message.format(name=ty.definition.name))
