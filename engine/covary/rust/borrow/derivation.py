"""A chain of constraints as a derivation that a learner can read."""

from __future__ import annotations

from typing import TYPE_CHECKING

from covary.derivations import Step
from covary.messages import Text
from covary.report import Label
from covary.rust.borrow.causes import RANK, Category, Cause, blame
from covary.rust.borrow.describe import say
from covary.rust.borrow.rules import RULES
from covary.rust.types.display import show
from covary.rust.types.ty import Dyn, Placeholder, Region, RegionVar, Term

if TYPE_CHECKING:
    from covary.rust.types.inference import Constraint, Invariance, TypeConstraint

_MOST_STEPS = 12

# For each category, its rule and what happens there.
_EVENTS: dict[Category, tuple[str, Text]] = {
    "return": ("flow", Text("the value is returned", "这个值被返回")),
    "opaque": ("opaque", Text("the value is returned as `impl Trait`", "这个值作为 `impl Trait` 返回")),
    "constant": ("flow", Text("the value initialises a constant or static", "这个值用来初始化常量或静态项")),
    "assignment": ("flow", Text("the value is assigned", "发生了赋值")),
    "argument": ("flow", Text("the value is passed as an argument", "这个值作为实参传入")),
    "annotation": ("annotation", Text("the type is written out", "类型是写明的")),
    "generic": ("annotation", Text("a generic argument is written out", "泛型实参是写明的")),
    "signature": ("annotation", Text("the closure's signature is written out", "闭包的签名是写明的")),
    "cast": ("flow", Text("the value is coerced", "这个值发生强制转换")),
    "object": ("flow", Text("the value becomes a trait object", "这个值被转换成 trait 对象")),
    "capture": ("reborrow", Text("the closure borrows through what it captured", "闭包经由它捕获的变量借用")),
    "bound": ("bound", Text("a bound has to hold", "必须满足一条约束")),
    "wellformed": ("bound", Text("a reference may not outlive what it points to", "引用不能长于它指向的内容")),
    "flow": ("flow", Text("the value is passed on", "这个值被继续传递")),
    "reborrow": ("reborrow", Text("the reference is borrowed through", "经由这个引用再次借用")),
}

_NAMED_EVENTS: dict[Category, Text] = {
    "assignment": Text("the value is assigned to `{name}`", "这个值被赋给 `{name}`"),
    "argument": Text("the value is passed to `{name}`", "这个值被传给 `{name}`"),
    "annotation": Text("the type of `{name}` is written out", "`{name}` 的类型是写明的"),
    "bound": Text("a bound of `{name}` has to hold", "必须满足 `{name}` 的约束"),
}


def event(cause: Cause) -> Text:
    if cause.subject and cause.category in _NAMED_EVENTS:
        return _NAMED_EVENTS[cause.category].format(name=cause.subject)
    return _EVENTS[cause.category][1]


class Names:
    """Gives `'1`, `'2` and so on to the regions without a name that an explanation mentions."""

    def __init__(self) -> None:
        self._names: dict[Region, str] = {}
        self._count = 0
        self.labels: list[Label] = []

    def of(self, region: Region) -> str:
        if region not in self._names:
            name = region.name
            if name == "'_" or name in self._names.values():
                self._count += 1
                name = f"'{self._count}"
                span = getattr(region, "span", None)
                if span and region.name == "'_":
                    text = say(
                        "call the lifetime left out here `{name}`", "把此处省略的生命周期记作 `{name}`", name=name
                    )
                    self.labels.append(Label(span, text))
            self._names[region] = name
        return self._names[region]

    def share(self, region: Region, like: Region) -> None:
        if type(region) is RegionVar:
            self._names.setdefault(region, self.of(like))

    def show(self, term: Term) -> str:
        return show(term, lambda region: self._names.get(region, region.name))


def step(rule: str, judgement: str, note: Text, holds: bool = True, premises: tuple[Step, ...] = ()) -> Step:
    return Step(RULES[f"rust-{rule}"], judgement, note, holds, premises)


def chain_steps(chain: list[Constraint], names: Names) -> tuple[Step, ...]:
    """One step for each link that says something. Regions that a value merely passes through share a name."""
    if not chain:
        return ()
    blamed = blame(chain)
    telling = [
        index for index, link in enumerate(chain) if link.cause is blamed or _is_forced(link) or _tells(chain, index)
    ]
    if len(telling) > _MOST_STEPS:
        telling = telling[: _MOST_STEPS // 2] + telling[-_MOST_STEPS // 2 :]
    # Links with one cause are one step.
    telling = [i for i, after in zip(telling, [*telling[1:], None], strict=True) if not _joins(chain, i, after)]
    names.of(chain[0].longer)
    last = chain[-1].shorter
    for index, link in enumerate(chain):
        if index >= telling[-1]:
            names.share(link.shorter, last)
        elif index in telling:
            names.of(link.shorter)
        else:
            names.share(link.shorter, link.longer)
    starts = [0, *[index + 1 for index in telling]]
    return tuple(_link_step(chain[start : end + 1], names) for start, end in zip(starts, telling, strict=False))


def _tells(chain: list[Constraint], index: int) -> bool:
    """Calls and coercions that the program does not spell out say nothing, nor does the first of two arguments."""
    cause: Cause = chain[index].cause
    if cause.category == "argument":
        following = chain[index + 1].cause if index + 1 < len(chain) else None
        return bool(cause.subject) and not (
            following and following.category == "argument" and following.span == cause.span
        )
    return RANK[cause.category] <= RANK["bound"] and cause.category not in ("cast", "object")


def _joins(chain: list[Constraint], index: int, after: int | None) -> bool:
    return after is not None and chain[index].cause is chain[after].cause and not _is_forced(chain[index])


def _is_forced(link: Constraint) -> bool:
    """Whether the link runs against the flow of the value, as only invariance or contravariance makes it."""
    cause: Cause = link.cause
    return link.invariant is not None and (cause.lower is None or not _mentions(cause.lower, link.longer))


def _mentions(term: Term, region: Region) -> bool:
    return term is region or any(_mentions(arg, region) for arg in term.args)


def _link_step(links: list[Constraint], names: Names) -> Step:
    link = links[-1]
    cause: Cause = link.cause
    longer, shorter = names.of(links[0].longer), names.of(link.shorter)
    judgement = ""
    if cause.lower is not None and cause.category not in ("reborrow", "capture", "wellformed"):
        judgement = names.show(cause.lower) + (f" <: {names.show(cause.upper)}" if cause.upper else "")
    if longer not in judgement and shorter not in judgement:
        judgement = f"{longer}: {shorter}"
    note = _consequence(cause, longer, shorter)
    premises: tuple[Step, ...] = ()
    if link.invariant and _is_forced(link):
        premises = (step("lifetime-invariance", f"{longer} == {shorter}", invariance_note(link.invariant, names)),)
    elif cause.within:
        premises = chain_steps(cause.within, names)
    return step(f"lifetime-{_EVENTS[cause.category][0]}", judgement, note, True, premises)


def _consequence(cause: Cause, longer: str, shorter: str) -> Text:
    return say(
        "Line {line}: {event}, so `{longer}` must outlive `{shorter}`.",
        "第 {line} 行：{event}，因此 `{longer}` 必须长于 `{shorter}`。",
        line=cause.span.line,
        event=event(cause),
        longer=longer,
        shorter=shorter,
    )


def invariance_note(invariance: Invariance, names: Names) -> Text:
    ty, position = invariance
    if type(ty) is Dyn:
        return say(
            "`{ty}` is invariant in the arguments of its trait, so no lifetime in them can change.",
            "`{ty}` 对其 trait 的参数是不变的，其中的生命周期都不能改变。",
            ty=names.show(ty),
        )
    return say(
        "`{ty}` is invariant in `{part}`, so the lifetime can neither shrink nor grow here.",
        "`{ty}` 对 `{part}` 是不变的，因此这里的生命周期既不能缩短也不能延长。",
        ty=names.show(ty),
        part=names.show(ty.args[position]),
    )


def unmet(
    longer: str,
    shorter: Region,
    chain: list[Constraint],
    names: Names,
    arbitrary: bool = False,
    origin: TypeConstraint | None = None,
) -> Step:
    """The derivation of `longer: shorter` from `chain`, ending in the step that fails."""
    target = names.of(shorter)
    steps = chain_steps(chain, names)
    if origin:
        first = names.of(origin.shorter)
        note = _consequence(origin.cause, longer, first)
        steps = (step("lifetime-bound", f"{longer}: {first}", note), *steps)
    judgement = f"{longer}: {target}"
    values = {"longer": longer, "shorter": target}
    if arbitrary or type(shorter) is Placeholder:
        rule = "lifetime-arbitrary"
        why = say(
            "`{longer}` may be any lifetime at all, even one shorter than `{shorter}`.",
            "`{longer}` 可以是任意生命周期，甚至短于 `{shorter}`。",
            **values,
        )
    else:
        rule = "lifetime-declared"
        why = say(
            "Nothing declares that `{longer}` outlives `{shorter}`.",
            "没有任何声明保证 `{longer}` 长于 `{shorter}`。",
            **values,
        )
    note = say(
        "The body needs `{longer}` to outlive `{shorter}`.", "这段代码要求 `{longer}` 长于 `{shorter}`。", **values
    )
    return step("lifetime-chain", judgement, note, False, (*steps, step(rule, judgement, why, False)))
