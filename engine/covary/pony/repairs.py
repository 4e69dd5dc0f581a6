"""Edits that might mend a capability error. `checker` offers only those that a recheck confirms."""

from collections.abc import Iterable

from covary.pony.problems import Located, Repair
from covary.pony.syntax import ast
from covary.pony.wording import expressions as say


def restate_as(written: ast.TypeNode | None, caps: Iterable[str], name: str = "") -> list[Repair]:
    if not isinstance(written, ast.NamedType):
        return []
    named_end = (written.arguments or written.name).end
    end = written.cap.end if written.cap else named_end
    return [
        Repair(say.FIX_RESTATE.format(name=name or written.name.text, cap=cap), ((named_end, end, f" {cap}"),))
        for cap in caps
        if not written.cap or written.cap.kind != cap
    ]


def consume(value: ast.Expr) -> list[Repair]:
    if not isinstance(value, ast.Name):
        return []
    return [Repair(say.FIX_CONSUME.format(name=value.text), ((value.start, value.start, "consume "),))]


def recover(value: ast.Expr) -> list[Repair]:
    if isinstance(value, ast.Name) and not value.text[0].isupper():
        return []
    return [Repair(say.FIX_RECOVER, ((value.start, value.start, "recover "), (value.end, value.end, " end")))]


def keep(consumed: ast.Consume) -> list[Repair]:
    return [Repair(say.FIX_KEEP, ((consumed.start, consumed.value.start, ""),))]


def receiver_as(method: ast.Method | None, cap: str) -> list[Repair]:
    if not method or method.kind != "fun" or method.implied:
        return []
    if method.name.start == method.start:
        end = method.cap.end if method.cap else method.start + 1
        return [Repair(say.FIX_LAMBDA_RECEIVER.format(cap=cap), ((method.start + 1, end, cap),))]
    start = method.cap.start if method.cap else method.name.start
    return [Repair(say.FIX_RECEIVER.format(name=method.name.text, cap=cap), ((start, method.name.start, f"{cap} "),))]


def consume_receiver(value: ast.Name) -> list[Repair]:
    return [Repair(say.FIX_CONSUME.format(name=value.text), ((value.start, value.end, f"(consume {value.text})"),))]


def mark_partial(last: Located, gap: str = "") -> list[Repair]:
    return [Repair(say.FIX_ADD_QUESTION, ((last.end, last.end, gap + "?"),))]


def unmark_partial(question: Located) -> list[Repair]:
    return [Repair(say.FIX_REMOVE_QUESTION, ((question.start, question.end, ""),))]
