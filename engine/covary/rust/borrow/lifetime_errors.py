"""The diagnostics for lifetimes that fall short, each with the code that the compiler gives it."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from covary.report import Diagnostic, Edit, Fix, Label, Span
from covary.rust.borrow.causes import Cause, blame
from covary.rust.borrow.derivation import Names, chain_steps, event, step, unmet
from covary.rust.borrow.describe import after, before, say
from covary.rust.types.fold import free_regions, walk
from covary.rust.types.ty import STATIC, Dyn, FnPtr, Opaque, Param, ProjectionPred, Region, TraitPred

if TYPE_CHECKING:
    from covary.messages import Text
    from covary.rust.borrow.lifetimes import Lifetimes
    from covary.rust.flow.graph import Slot
    from covary.rust.types.inference import Constraint, TypeConstraint


def short_lifetime(check: Lifetimes, longer: Region, shorter: Region, chain: list[Constraint]) -> Diagnostic:
    cause, names = blame(chain), Names()
    values: dict[str, Any] = {"longer": names.of(longer), "shorter": names.of(shorter)}
    derivation = unmet(values["longer"], shorter, chain, names)
    code, message = _classify(check, longer, shorter, cause, values)
    why = say(
        "{event}, which needs `{longer}` to outlive `{shorter}`",
        "{event}，这要求 `{longer}` 长于 `{shorter}`",
        event=event(cause),
        **values,
    )
    labels = (Label(cause.span, why), *_declarations(longer, shorter), *names.labels)
    span, closure = cause.span, check.graph.closure
    if closure and closure.is_async_closure and (cause.category == "return" or not _parameter_with(check, longer)):
        code, span = None, closure.body.value.span  # It is the future that cannot be returned.
    return Diagnostic(code, span, message, labels=labels, derivation=derivation, fixes=_fixes(longer, shorter))


def _classify(
    check: Lifetimes, longer: Region, shorter: Region, cause: Cause, values: dict[str, Any]
) -> tuple[str | None, Text]:
    closure, universals = check.graph.closure, check.universals
    unnamed = _parameter_to_annotate(check, longer, shorter)
    if unnamed:
        return "E0621", say(
            "the type of `{name}` has to name the lifetime `{needed}`",
            "`{name}` 的类型必须写明生命周期 `{needed}`",
            name=unnamed.name or "_",
            needed=shorter.name if longer.name == "'_" else longer.name,
        )
    if universals.is_own(longer) and not universals.is_own(shorter):
        if cause.category == "return" and closure and closure.kind == "FnMut":
            return None, say(
                "a borrow of what an `FnMut` closure captured cannot be returned from it",
                "对 `FnMut` 闭包所捕获变量的借用不能从闭包中返回",
            )
        source = _parameter_with(check, longer)
        escapes = cause.category == "argument" or (cause.category == "assignment" and closure)
        if escapes and (source or _is_captured(check, shorter)):
            return "E0521", say(
                "borrowed data escapes from this {body}: `{longer}` would have to outlive `{shorter}`",
                "借用的数据逃逸出了这个{body}：`{longer}` 必须长于 `{shorter}` 才行",
                body=say("closure", "闭包") if closure else say("function", "函数"),
                **values,
            )
    return None, say(
        "the lifetime `{longer}` must outlive `{shorter}` here, but may be shorter",
        "此处要求生命周期 `{longer}` 长于 `{shorter}`，但它可能更短",
        **values,
    )


def _parameter_with(check: Lifetimes, region: Region) -> Slot | None:
    inputs = zip(check.graph.parameters, check.universals.inputs, strict=False)
    return next((slot for slot, ty in inputs if region in free_regions(ty)), None)


def _is_captured(check: Lifetimes, region: Region) -> bool:
    environment: Any = check.universals.environment
    return environment is not None and region in free_regions(getattr(environment, "target", environment).upvars)


def _parameter_to_annotate(check: Lifetimes, longer: Region, shorter: Region) -> Slot | None:
    """The parameter whose elided lifetime falls out with a named one, unless it is a receiver or a trait fixes it."""
    named, elided = (shorter, longer) if longer.name == "'_" else (longer, shorter)
    if check.graph.closure or elided.name != "'_" or named.name == "'_" or named is STATIC:
        return None
    slot = _parameter_with(check, elided)
    owner = check.graph.body.owner
    if slot is None or (slot is check.graph.parameters[0] and owner.as_function.has_self):
        return None
    return None if owner.parent and owner.parent.kind == "impl" and owner.parent.as_impl.trait else slot


def _declarations(*regions: Region) -> list[Label]:
    spans = [(region.name, getattr(region, "span", None)) for region in regions if region.name != "'_"]
    return [
        Label(span, say("`{name}` is declared here", "`{name}` 在此处声明", name=name)) for name, span in spans if span
    ]


def _fixes(longer: Any, shorter: Region) -> tuple[Fix, ...]:
    """Candidates only: the driver keeps one if the program then passes."""
    span: Span | None = getattr(longer, "span", None)
    if span is None or shorter.name == "'_":
        return ()
    if longer.name == "'_":
        title = say("Write the lifetime `{name}` here", "在此处写明生命周期 `{name}`", name=shorter.name)
        return (Fix(title, (Edit(before(span, 1), f"{shorter.name} "),)),)
    title = say("Add the bound `{a}: {b}`", "添加约束 `{a}: {b}`", a=longer.name, b=shorter.name)
    colon = span._replace(line=span.end_line, column=span.end_column, end_column=span.end_column + 1)
    return Fix(title, (Edit(after(span), f": {shorter.name}"),)), Fix(title, (Edit(colon, f": {shorter.name} +"),))


def short_type(test: TypeConstraint, needed: Region, chain: list[Constraint]) -> Diagnostic:
    ty, names = test.ty, Names()
    code = "E0310" if needed is STATIC else "E0311" if needed.name == "'_" else "E0309"
    values = {"ty": names.show(ty), "needed": names.of(needed)}
    derivation = unmet(values["ty"], needed, chain, names, origin=test)
    message = say(
        "`{ty}` may hold references that do not last for `{needed}`; it needs the bound `{ty}: {needed}`",
        "`{ty}` 可能含有短于 `{needed}` 的引用；需要约束 `{ty}: {needed}`",
        **values,
    )
    fixes = _fixes(ty, needed) if type(ty) is Param and not ty.synthetic else ()
    return Diagnostic(code, test.cause.span, message, labels=tuple(names.labels), derivation=derivation, fixes=fixes)


def hidden_capture(check: Lifetimes, opaque: Opaque, region: Region, chain: list[Constraint]) -> Diagnostic:
    names = Names()
    name = names.of(region)
    message = say(
        "the type behind this `impl Trait` uses the lifetime `{name}`, which the `impl Trait` does not capture",
        "这个 `impl Trait` 背后的类型用到了生命周期 `{name}`，但该 `impl Trait` 没有捕获它",
        name=name,
    )
    span = check.constraints.hiding_span
    derivation = step("lifetime-opaque", names.show(opaque), message, False, chain_steps(chain, names))
    labels = (
        Label(opaque.info.span, say("the `impl Trait` is declared here", "`impl Trait` 在此处声明")),
        *names.labels,
    )
    written = region.name if region.name != "'_" else "'_"
    title = say("Add `+ {name}` to the `impl Trait`", "给 `impl Trait` 加上 `+ {name}`", name=written)
    fixes = (Fix(title, (Edit(after(opaque.info.span), f" + {written}"),)),)
    return Diagnostic("E0700", span, message, labels=labels, derivation=derivation, fixes=fixes)


def not_general_enough(chains: list[list[Constraint]]) -> list[Diagnostic]:
    """A type that is too specific is a mismatch of types; an impl that is has no code."""
    unimplemented = {chain[0].cause.span for chain in chains if type(chain[0].cause.lower) is TraitPred}
    errors = [_too_specific(chain, chain[0].cause.span in unimplemented) for chain in chains]
    return list({(error.code, error.span): error for error in reversed(errors)}.values())


def _too_specific(chain: list[Constraint], unimplemented: bool) -> Diagnostic:
    origin: Cause = chain[0].cause
    names = Names()
    derivation = unmet(names.of(chain[0].longer), chain[-1].shorter, chain, names, arbitrary=True)
    code, goal = None, origin.lower
    if type(goal) is ProjectionPred and not unimplemented:
        code = "E0308"
        message = say(
            "`{item}` has to be `{expected}` for every lifetime, but is so only for some",
            "`{item}` 必须对所有生命周期都是 `{expected}`，但它只对某些生命周期如此",
            item=goal.item.name,
            expected=goal.value,
        )
    elif goal is None or origin.upper is None or _erases_type(origin):
        trait = goal.trait if type(goal) is TraitPred else goal.item.parent if type(goal) is ProjectionPred else None
        message = say(
            "this has to hold for every lifetime, but {what} holds only for some",
            "这里要求对所有生命周期都成立，但{what}只对某些生命周期成立",
            what=say("the impl of `{t}`", "该类型对 `{t}` 的实现", t=trait.name)
            if trait
            else say("the bound", "该约束"),
        )
    else:
        code = "E0308"
        message = say(
            "`{found}` is not a subtype of `{expected}`: one of them has to work for more lifetimes than it does",
            "`{found}` 不是 `{expected}` 的子类型：其中一方适用的生命周期不够广",
            found=origin.lower,
            expected=origin.upper,
        )
    return Diagnostic(code, blame(chain).span, message, derivation=derivation)


def _erases_type(cause: Cause) -> bool:
    """Whether a coercion makes a trait object of something else, which takes an impl."""
    assert cause.lower is not None
    assert cause.upper is not None
    objects = [sum(type(part) is Dyn for part in walk(ty)) for ty in (cause.lower, cause.upper)]
    return cause.category in ("cast", "object") and type(cause.upper) is not FnPtr and objects[0] < objects[1]
