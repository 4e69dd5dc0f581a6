"""Derivations of capability judgements, in the terms of the deny matrix."""

from covary.derivations import Step
from covary.messages import Text
from covary.pony.capabilities.alias import alias, canonical
from covary.pony.capabilities.forms import members, split
from covary.pony.capabilities.matrix import MATRIX, Deny, denies_at_least
from covary.pony.capabilities.subtype import is_subtype
from covary.pony.capabilities.viewpoint import viewpoint
from covary.pony.rules import step

_DENIED = {
    Deny.NOTHING: Text("denies nothing", "不作任何禁止"),
    Deny.WRITE: Text("denies writing", "禁止写"),
    Deny.READ_WRITE: Text("denies reading and writing", "禁止读写"),
}
_AXES = (
    ("deny-local", Text("aliases in the same actor", "同一 actor 内的别名")),
    ("deny-global", Text("aliases in other actors", "其他 actor 中的别名")),
)


def derive_subtype(sub: str, sup: str, rules: str = "current") -> Step:
    claim, holds = f"{sub} <: {sup}", is_subtype(sub, sup, rules)
    if sub[0] == "#" or sup[0] == "#":
        cases = [derive_subtype(low, high, rules) for low in members(sub) for high in members(sup)]
        if holds:
            return step("set", claim, Text("It holds for every member.", "对每个成员都成立。"), True, *cases)
        failing = next(case for case in cases if not case.holds)
        return step("set", claim, Text("It fails for this member.", "对下面这个成员不成立。"), False, failing)
    if canonical(sub) != sub:
        return _respell(claim, sub, derive_subtype(canonical(sub), sup, rules))
    if canonical(sup) != sup:
        return _respell(claim, sup, derive_subtype(sub, canonical(sup), rules))
    if sub == sup:
        return step("reflexive", claim, Text("Both sides are the same.", "两边相同。"))
    (low, given_up), (high, wanted) = split(sub), split(sup)
    if wanted and not given_up:
        note = Text(
            "`{sup}` promises that no name holds the reference, which `{sub}` does not.",
            "`{sup}` 保证没有任何名字持有该引用，而 `{sub}` 无法保证这一点。",
        )
        return step("ephemeral-target", claim, note.format(sub=sub, sup=sup), False)
    if given_up:
        note = Text(
            "No name holds the `{low}` any more, so it can become whatever denies no more than it does.",
            "已经没有名字持有这个 `{low}`，所以它可以变成任何禁止范围不超过它的权能。",
        )
        return step("ephemeral", claim, note.format(low=low), holds, *_compare(low, high))
    if rules == "current" and alias(low) != low and denies_at_least(low, high):
        note = Text(
            "The `{low}` keeps its name, so it stands in only for itself and for what its alias `{alias}` can. "
            "To hand it over, consume it, which gives `{low}^`.",
            "这个 `{low}` 仍有名字，所以只能替代它自身，或它的别名 `{alias}` 能替代的权能。"
            "要把它转交出去，须先消耗它，得到 `{low}^`。",
        )
        premise = derive_subtype(alias(low), high, rules)
        return step("named", claim, note.format(low=low, alias=alias(low)), holds, premise)
    if holds:
        note = Text("`{low}` denies all that `{high}` does.", "`{high}` 禁止的，`{low}` 都禁止。")
    else:
        note = Text("`{high}` makes a guarantee that `{low}` cannot keep.", "`{high}` 有一项保证是 `{low}` 给不了的。")
    return step("deny", claim, note.format(low=low, high=high), holds, *_compare(low, high))


def _compare(low: str, high: str) -> list[Step]:
    note = Text("To {whom}, `{low}` {has} and `{high}` {needs}.", "对{whom}，`{low}` {has}，`{high}` {needs}。")
    return [
        step(
            rule,
            f"{low} ≥ {high}",
            note.format(whom=whom, low=low, high=high, has=_DENIED[has], needs=_DENIED[needs]),
            has >= needs,
        )
        for (rule, whom), has, needs in zip(_AXES, MATRIX[low], MATRIX[high], strict=True)
    ]


def _respell(claim: str, form: str, premise: Step) -> Step:
    cap, modifier = split(form)
    if modifier == "!":
        return step("alias", claim, alias_note(cap), premise.holds, premise)
    note = Text(
        "`{cap}` aliases as itself, so `{form}` is just `{cap}`.",
        "`{cap}` 的别名仍是它自身，所以 `{form}` 就是 `{cap}`。",
    )
    return step("ephemeral-same", claim, note.format(cap=cap, form=form), premise.holds, premise)


def alias_note(cap: str) -> Text:
    if alias(cap) == cap:
        note = Text(
            "`{cap}` does nothing that it denies to others, so `{cap}!` is `{cap}`.",
            "`{cap}` 自己不做它禁止别名做的事，所以 `{cap}!` 就是 `{cap}`。",
        )
    else:
        note = Text(
            "To aliases in the same actor, `{cap}` {denied}, so its alias `{cap}!` is `{alias}`.",
            "对同一 actor 内的别名，`{cap}` {denied}，所以它的别名 `{cap}!` 是 `{alias}`。",
        )
    return note.format(cap=cap, alias=alias(cap), denied=_DENIED[MATRIX[cap].locally])


def derive_viewpoint(origin: str, field: str, rules: str = "current") -> Step:
    seen = viewpoint(origin, field, rules)
    if seen is None:
        note = Text("No field can be read through `{origin}`.", "无法通过 `{origin}` 读取任何字段。")
        return step("viewpoint", f"{origin}->{field}", note.format(origin=origin), False)
    note = Text(
        "Read through `{origin}`, a field declared `{field}` is `{seen}`.",
        "通过 `{origin}` 读取时，声明为 `{field}` 的字段是 `{seen}`。",
    )
    return step("viewpoint", f"{origin}->{field} = {seen}", note.format(origin=origin, field=field, seen=seen))
