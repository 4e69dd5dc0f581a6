"""The diagnostics for accesses that a loan forbids, each with the reason why the loan still lasts."""

from __future__ import annotations

from dataclasses import replace
from typing import TYPE_CHECKING

from covary.derivations import Step
from covary.messages import Text
from covary.report import Diagnostic, Edit, Fix, Label, Loan
from covary.rust.borrow.causes import Cause, blame
from covary.rust.borrow.derivation import Names, chain_steps, event, step
from covary.rust.borrow.describe import before, is_named, quoted, say, spell
from covary.rust.borrow.regions import is_universal
from covary.rust.flow import graph as g
from covary.rust.flow.graph import Access, Slot
from covary.rust.flow.points import restore
from covary.rust.types.fold import free_regions
from covary.rust.types.ty import STATIC, Ref, Region

if TYPE_CHECKING:
    from covary.rust import typed
    from covary.rust.borrow.loans import Conflict, Loans
    from covary.rust.types.inference import Constraint

_MUTABLE = g.BORROW_MUT | g.RESERVE | g.ACTIVATE | g.RAW_MUT
_MESSAGES = {
    "E0499": (
        "{place} is borrowed mutably while another mutable borrow of it lasts",
        "{place}的可变借用尚未结束，又被可变地借用",
    ),
    "E0500": ("a closure needs sole access to {place}, which is still borrowed", "闭包需要独占{place}，但它仍被借用"),
    "E0501": ("{place} is borrowed while a closure still has sole access to it", "{place}仍被闭包独占，不能借用"),
    "E0503": ("{place} is used while it is borrowed mutably", "{place}的可变借用尚未结束，不能使用它"),
    "E0505": ("{place} is moved while it is borrowed", "{place}仍被借用，不能移动"),
    "E0506": ("{place} is assigned to while it is borrowed", "{place}仍被借用，不能给它赋值"),
    "E0510": ("{place} may not be changed while it is being matched or indexed", "{place}正在被匹配或索引，不能修改"),
    "E0524": ("two closures need sole access to {place} at once", "两个闭包同时需要独占{place}"),
    "shared": (
        "{place} is borrowed immutably while a mutable borrow of it lasts",
        "{place}的可变借用尚未结束，又被不可变地借用",
    ),
    "mutable": (
        "{place} is borrowed mutably while an immutable borrow of it lasts",
        "{place}的不可变借用尚未结束，又被可变地借用",
    ),
}


class _Lasting:
    """Why a loan is still in force at a point: a later `use` of `holder`, or else a `universal` region."""

    def __init__(self, loans: Loans, conflict: Conflict) -> None:
        self.loans = loans
        self.point = conflict.access.point
        self.holder: tuple[Slot, bool] | None = None
        self.use: Access | None = None
        self.universal: Region | None = None
        self.chain: list[Constraint] = loans.regions.chain(conflict.region, self._is_reason) or []
        self.end = self.chain[-1].shorter if self.chain else conflict.region
        if self.holder:
            self.use = loans.liveness.next_use(*self.holder, self.point)
        elif is_universal(self.end):
            universals = loans.constraints.universals
            self.universal = self.end = universals.longest([self.end, *loans.regions.must_outlive(conflict.region)])
            self.chain = loans.regions.chain_to(conflict.region, self.end)
        # The block of an `async fn` returns its value before the function hides the type.
        links = [c for c in self.chain if not (loans.graph.body.is_async and c.cause.category == "opaque")]
        self.cause: Cause | None = blame(links) if self.universal and links else None

    def _is_reason(self, region: Region) -> bool:
        if is_universal(region):
            return True
        liveness, types, escapes = self.loans.liveness, self.loans.constraints.types, self.loans.regions.escapes_plainly
        for slot, by_drop in liveness.holders.get(region, ()):
            # When all that a slot borrows lasts beyond the body, that is the better reason.
            if restore(liveness.live(slot, by_drop)) >> self.point & 1 and not all(
                map(escapes, free_regions(types[slot.place]))
            ):
                self.holder = slot, by_drop
                return True
        return False


def report_conflicts(loans: Loans, conflicts: list[Conflict]) -> list[Diagnostic]:
    errors = []
    reported: set[object] = set()
    for conflict in conflicts:
        access, borrow, _ = conflict
        key = (access.place.slot, borrow.span) if access.kind == g.END else (access.place, access.site)
        if key in reported or (access.kind == g.ACTIVATE and (access.place, g.RESERVE) in reported):
            continue
        reported.update((key, (access.place, access.kind)))
        lasting = _Lasting(loans, conflict)
        error = _outlived(conflict, lasting) if access.kind == g.END else _forbidden(conflict, lasting)
        errors.append(_explained(error, conflict, lasting))
    return errors


def _forbidden(conflict: Conflict, lasting: _Lasting) -> Diagnostic:
    access, borrow, _ = conflict
    kind = _kind_of_conflict(access.kind, borrow.kind)
    message = say(*_MESSAGES[kind], place=quoted(access.place))
    code = kind if kind.startswith("E") else "E0502"
    if borrow.kind == g.FREEZE:
        return Diagnostic(
            code, access.span, message, labels=(Label(borrow.span, say("looked at here", "在此处被检视")),)
        )
    earlier_round = borrow.point >= access.point
    span = access.span if code == "E0503" else access.site
    return Diagnostic(code, span, message, labels=(_borrowed_label(borrow, earlier_round),))


def _kind_of_conflict(access: int, loan: int) -> str:
    if loan == g.FREEZE:
        return "E0510"
    if access == g.MOVE:
        return "E0505"
    if access & (g.ASSIGN | g.REPLACE):
        return "E0506"
    if access == g.UNIQUE:
        return "E0524" if loan == g.UNIQUE else "E0500"
    if not access & (_MUTABLE | g.SHARE | g.RAW_SHARE):
        return "E0503"
    if loan == g.UNIQUE:
        return "E0501"
    return "shared" if not access & _MUTABLE else "mutable" if loan == g.SHARE else "E0499"


def _borrowed_label(borrow: Access, earlier_round: bool = False) -> Label:
    text = say(
        "{place} is borrowed{how} here{by}{when}",
        "{place}{when}在此处被{by}{how}借用",
        place=quoted(borrow.place),
        how=Text("", "") if borrow.kind == g.SHARE else Text(" mutably", "可变地"),
        by=Text(" by the closure", "闭包") if borrow.closure else Text("", ""),
        when=Text(", in an earlier round of the loop", "于循环的上一轮") if earlier_round else Text("", ""),
    )
    return Label(borrow.span, text)


def _outlived(conflict: Conflict, lasting: _Lasting) -> Diagnostic:
    """The borrowed place ends before the loan does."""
    end, borrow, _ = conflict
    place, slot, cause = quoted(borrow.place), borrow.place.slot, lasting.cause
    facts, named = lasting.loans.facts, is_named(borrow.place)
    owner = next((p.base for p in borrow.place.path if p.step == g.FIELD and facts.has_destructor(p.base.ty)), None)
    dropped = Label(
        end.span, say("{x} is dropped here", "{x}在此处析构", x=quoted(slot.place) if slot.name else _temporary())
    )
    if owner:
        message = say(
            "{place} is still borrowed when the destructor of `{ty}` needs sole access to it",
            "`{ty}` 的析构函数需要独占{place}，但那时它仍被借用",
            place=place,
            ty=owner.ty,
        )
        return Diagnostic("E0713", borrow.span, message, labels=(dropped,))
    by_async_closure = borrow.closure is not None and borrow.closure.is_async_closure
    if named and borrow.closure and not by_async_closure and _is_stored_or_captured(lasting, borrow.closure):
        return _escaping_closure(borrow)
    if cause and not cause.within and not by_async_closure:
        if named and borrow.closure and cause.category in ("return", "opaque", "argument", "capture"):
            return _escaping_closure(borrow)
        if cause.category == "return":
            what = place if named else _temporary()
            message = say(
                "the returned value borrows {what}, which is dropped when this body returns",
                "返回值借用了{what}，但它在返回时就会析构",
                what=what,
            )
            return Diagnostic("E0515", cause.span, message, labels=(_borrowed_label(borrow),))
        if cause.category == "assignment" and _is_captured_region(lasting):
            message = say(
                "a borrow of {place} escapes from this closure", "对{place}的借用逃逸出了这个闭包", place=place
            )
            return Diagnostic("E0521", cause.span, message, labels=(_borrowed_label(borrow),))
    if not named:
        message = say("this temporary value is dropped while it is still borrowed", "这个临时值在仍被借用时就析构了")
        return Diagnostic("E0716", slot.span, message, labels=(dropped,))
    message = say("{place} is dropped while it is still borrowed", "{place}在仍被借用时就析构了", place=place)
    declared = Label(slot.span, say("{x} is declared here", "{x}在此处声明", x=quoted(slot.place)))
    span = borrow.site if by_async_closure else borrow.span
    return Diagnostic("E0597", span, message, labels=(_borrowed_label(borrow), dropped, *[declared][: bool(slot.name)]))


def _temporary() -> Text:
    return Text("a temporary value", "一个临时值")


def _is_stored_or_captured(lasting: _Lasting, closure: typed.Closure) -> bool:
    """Whether the later use is another closure's capture, or the `let` that takes this closure out of its block."""
    use = lasting.use
    if use is None:
        return False
    return use.closure is not None or (
        use.kind == g.INSPECT and closure.kind is not None and use.place.ty == closure.ty
    )


def _is_captured_region(lasting: _Lasting) -> bool:
    environment = lasting.loans.constraints.universals.environment
    if environment is None:
        return False
    closure = environment.target if type(environment) is Ref else environment
    return lasting.universal in free_regions(closure.args[1])


def _escaping_closure(borrow: Access) -> Diagnostic:
    closure = borrow.closure
    assert closure is not None
    message = say(
        "this {what} borrows {place}, but may live on after it has been dropped",
        "这个{what}借用了{place}，却可能在它析构之后继续存在",
        what=say("closure", "闭包") if closure.kind else Text("async block", " async 块"),
        place=quoted(borrow.place),
    )
    keyword = Edit(before(closure.head, 0 if closure.kind else len("async ")), "move ")
    fix = Fix(say("Capture by value with `move`", "用 `move` 按值捕获"), (keyword,))
    return Diagnostic("E0373", closure.head, message, labels=(_borrowed_label(borrow),), fixes=(fix,))


def _explained(error: Diagnostic, conflict: Conflict, lasting: _Lasting) -> Diagnostic:
    access, borrow, region = conflict
    if borrow.kind == g.FREEZE:
        return error
    names = Names()
    name = names.of(region)
    steps = chain_steps(lasting.chain, names)
    label, reason = _reason(lasting, conflict, names)
    place = spell(borrow.place) or "_"
    taken = f"&{name} {'' if borrow.kind == g.SHARE else 'mut '}{place}"
    note = say(
        "The borrow on line {line} lasts for `{name}`, which has to reach line {until}.",
        "第 {line} 行的借用存续于 `{name}`，而它必须延续到第 {until} 行。",
        line=borrow.span.line,
        name=name,
        until=access.span.line,
    )
    failing = step("loan-in-force", taken, error.message, False)
    derivation = step("lifetime-chain", taken, note, False, (*steps, *reason, failing))
    loan = Loan(place, borrow.kind != g.SHARE, borrow.span, _lines(conflict, lasting))
    return replace(error, labels=(*error.labels, *label, *names.labels), derivation=derivation, loan=loan)


def _reason(lasting: _Lasting, conflict: Conflict, names: Names) -> tuple[list[Label], list[Step]]:
    name = names.of(lasting.end)
    if lasting.universal and lasting.cause:
        text = say(
            "{event}, so the borrow must last for `{name}`",
            "{event}，因此借用必须存续于整个 `{name}`",
            event=event(lasting.cause),
            name=name,
        )
        note = say("`{name}` lasts beyond the end of this body.", "`{name}` 一直延续到这段代码结束之后。", name=name)
        if lasting.universal is STATIC:
            note = say("`'static` lasts until the program ends.", "`'static` 一直延续到程序结束。")
        return [Label(lasting.cause.span, text)], [step("lifetime-declared", name, note)]
    if not lasting.use or not lasting.holder:
        return [], []
    slot, by_drop = lasting.holder
    holder = quoted(slot.place) if slot.name else _temporary()
    if by_drop:
        text = say("the borrow may be used here, when {x} is dropped", "{x}在此处析构，届时可能用到这个借用", x=holder)
    elif lasting.use.point < conflict.access.point:
        text = say("the borrow is used here, in a later round of the loop", "这个借用在循环的下一轮于此处被使用")
    else:
        text = say("the borrow is used here, later", "这个借用稍后在此处被使用")
    note = say(
        "On line {line}, {x} is still to be {what}, so `{name}` lasts until then.",
        "{x}到第 {line} 行还要被{what}，因此 `{name}` 延续到那里。",
        line=lasting.use.span.line,
        x=holder,
        what=say("dropped", "析构") if by_drop else say("used", "使用"),
        name=name,
    )
    judgement = f"{slot.name or '_'}: {names.show(lasting.loans.constraints.types[slot.place])}"
    return [Label(lasting.use.span, text)], [step("lifetime-liveness", judgement, note)]


def _lines(conflict: Conflict, lasting: _Lasting) -> tuple[int, ...]:
    """The lines that control passes while the loan is needed, even once its place is gone."""
    return tuple(sorted({conflict.access.span.line, *lasting.loans.lines_passed(conflict.borrow, conflict.region)}))
