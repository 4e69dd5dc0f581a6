"""Telling the reader which bound does not hold."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from covary.messages import Text
from covary.report import Label
from covary.rust.types.display import Printer
from covary.rust.types.lang import CALL_TRAITS
from covary.rust.types.ty import HAS_ERROR, HAS_PARAM, Closure, FnDef, ProjectionPred, TraitPred

if TYPE_CHECKING:
    from covary.rust.traits.obligations import Failure, Obligation
    from covary.rust.traits.solver import Solver

_UNIMPLEMENTED = Text("`{ty}` does not implement `{trait}`", "`{ty}` 没有实现 `{trait}`")
_CALLABLE = Text("`{ty}` cannot be called as `{trait}`", "`{ty}` 不能当作 `{trait}` 调用")
# What the absence of a well-known trait means to the reader.
_MEANINGS = {
    "Sized": Text("the size of `{ty}` is not known at compile time", "`{ty}` 的大小在编译期未知"),
    "Send": Text(
        "`{ty}` is not `Send`, so it cannot move to another thread", "`{ty}` 没有实现 `Send`，不能移动到其他线程"
    ),
    "Sync": Text("`{ty}` is not `Sync`, so threads cannot share it", "`{ty}` 没有实现 `Sync`，不能在线程之间共享"),
    "Display": Text(
        "`{ty}` does not implement `Display`, which `{{}}` needs", "`{ty}` 没有实现 `{{}}` 所需的 `Display`"
    ),
    "Debug": Text("`{ty}` does not implement `Debug`, which `{{:?}}` needs", "`{ty}` 没有实现 `{{:?}}` 所需的 `Debug`"),
    "Iterator": Text("`{ty}` is not an iterator", "`{ty}` 不是迭代器"),
    "Future": Text("`{ty}` is not a future", "`{ty}` 不是 future"),
    "Try": Text(
        "`?` works on a `Result` or an `Option`, not on `{ty}`", "`?` 只能用于 `Result` 或 `Option`，不能用于 `{ty}`"
    ),
    "FromResidual": Text(
        "`?` cannot return this failure from a function whose result is `{ty}`",
        "函数的返回类型是 `{ty}`，`?` 无法从中返回这种失败值",
    ),
    "Termination": Text("`main` cannot return `{ty}`", "`main` 不能返回 `{ty}`"),
    **dict.fromkeys(CALL_TRAITS, _CALLABLE),
}


def report_failure(solver: Solver, failure: Failure) -> None:
    cx = solver.cx
    obligation = failure.obligation
    predicate: Any = solver.resolve(failure.predicate)
    root = obligation.root
    asked = solver.resolve(root.predicate)
    span = obligation.span
    if predicate.flags & HAS_ERROR or cx.impls.tainted or (solver.env.tainted and predicate.flags & HAS_PARAM):
        return
    if failure.kind == "dyn":
        cx.report_dyn_violation(predicate.head, span)
        return
    code, message = _describe(failure, predicate)
    labels = [Label(span, root.note)] if root.note else []
    if type(asked) is TraitPred and (asked.head is not predicate.head or str(asked) != str(predicate)):
        labels.append(Label(span, Text("needed for `{goal}`", "`{goal}` 需要这一点").format(goal=asked)))
    subject = predicate.args[0]
    is_result = failure.kind == "projection" and not predicate.item.parent.name.startswith("AsyncFn")
    if type(subject) is Closure and (is_result or failure.kind in ("closure-kind", "lending", "own-type")):
        labels.append(Label(span, Text("the bound comes from here", "约束来自此处")))
        span = subject.info.span
    elif type(subject) is Closure:
        labels.append(Label(subject.info.span, Text("the closure is defined here", "闭包定义于此")))
    elif type(subject) is FnDef and subject.definition.is_local:
        labels.append(Label(subject.definition.span, Text("the function is defined here", "函数定义于此")))
    cx.error(code, span, message, labels)


def _describe(failure: Failure, predicate: Any) -> tuple[str | None, Text]:
    kind, found = failure.kind, failure.found
    subject = predicate.args[0]
    if kind == "projection":
        message = Text(
            "`{alias}` is `{found}`, but must be `{wanted}`", "`{alias}` 是 `{found}`，但这里要求它是 `{wanted}`"
        )
        return "E0271", message.format(alias=predicate.projection, found=found, wanted=predicate.value)
    if kind == "closure-kind":
        message = Text(
            "this closure is only `{found}`, but must be `{wanted}`",
            "这个闭包只实现了 `{found}`，但这里要求 `{wanted}`",
        )
        found_kind = "Async" * predicate.head.name.startswith("Async") + subject.info.kind
        return "E0525", message.format(found=found_kind, wanted=predicate.head.name)
    if kind == "lending":
        message = Text(
            "this async closure lends to its future, so it is not `{wanted}`: ask for `Async{wanted}`",
            "这个异步闭包的 future 借用了闭包自身，因此它没有实现 `{wanted}`：请改用 `Async{wanted}` 约束",
        )
        return None, message.format(wanted=predicate.head.name)
    if kind == "own-type":
        return "E0644", Text("a closure cannot take a value of its own type", "闭包不能接受它自身类型的值")
    if kind == "arity" and found:
        message = Text(
            "this takes {found} argument(s), but will be called with {wanted}",
            "它接受 {found} 个参数，但调用时会传入 {wanted} 个",
        )
        return "E0593", message.format(found=len(found.args), wanted=len(predicate.args[1].args))
    if kind == "arguments" and found:
        message = Text(
            "this takes `({found})`, but will be called with `({wanted})`",
            "它的参数是 `({found})`，但调用时会传入 `({wanted})`",
        )
        return "E0631", message.format(found=Printer().join(found.args), wanted=Printer().join(predicate.args[1].args))
    if kind == "cycle" and type(predicate) is ProjectionPred:
        message = Text("`{alias}` is defined in terms of itself", "`{alias}` 的定义依赖于它自身")
        return "E0275", message.format(alias=predicate.projection)
    if kind == "cycle":
        return "E0275", Text("proving `{goal}` needs `{goal}` itself", "证明 `{goal}` 又依赖于它自身").format(
            goal=predicate
        )
    meaning = _UNIMPLEMENTED if predicate.trait.is_local else _MEANINGS.get(predicate.trait.name, _UNIMPLEMENTED)
    return "E0277", meaning.format(ty=subject, trait=Printer().bound(predicate))


def report_ambiguity(solver: Solver, obligation: Obligation) -> None:
    predicate = solver.resolve(obligation.predicate)
    if type(predicate) is ProjectionPred or (type(predicate) is TraitPred and predicate.trait is not solver.cx.sized):
        message = Text(
            "a type must be written here: `{goal}` does not decide it", "此处需要类型标注：仅凭 `{goal}` 无法确定类型"
        )
        code = "E0284" if type(predicate) is ProjectionPred else "E0283"
        solver.cx.error(code, obligation.span, message.format(goal=predicate))
    else:
        solver.cx.error("E0282", obligation.span, Text("a type must be written here", "此处需要类型标注"))
