"""The diagnostics for moves that are not allowed, and for uses of what holds no value."""

from __future__ import annotations

from typing import TYPE_CHECKING

from covary.report import Diagnostic, Edit, Fix, Label
from covary.rust import typed
from covary.rust.borrow.describe import after, before, overloaded_owner, quoted, say, short_name
from covary.rust.flow import graph as g
from covary.rust.flow.graph import Access, Graph, Place
from covary.rust.types.ty import Adt, Array, Ptr, Ref, Slice

if TYPE_CHECKING:
    from covary.messages import Text

_BORROWS = g.SHARE | g.BORROWS_MUTABLY | g.RAW_SHARE
_LONGEST_CALL = 64


def unsized_move(access: Access) -> Diagnostic:
    message = say(
        "a value of type `{ty}` cannot be moved, as its size is not known",
        "类型 `{ty}` 的大小未知，不能移动它的值",
        ty=access.place.ty,
    )
    return Diagnostic("E0161", access.site, message)


def forbidden_move(access: Access, obstacle: Place, graph: Graph) -> Diagnostic:
    code, reason = _why_immovable(obstacle, access.place, graph)
    message = say(
        "{place} cannot be moved: {reason}", "不能移动{place}：{reason}", place=quoted(access.place), reason=reason
    )
    labels = (_moved_label(access, graph),)
    if graph.closure and graph.closure.is_async_closure and obstacle.is_environment:
        return Diagnostic(code, graph.closure.head, message, labels=labels)
    return Diagnostic(code, access.origin or access.site, message, labels=labels, fixes=_instead_of(access, graph))


def _consumer(move: Access, graph: Graph) -> typed.Call | None:
    """The call that takes the moved value as an argument."""
    for statement in graph.statements[move.point : move.point + _LONGEST_CALL]:
        call = statement.node
        if type(call) is typed.Call and any(arg.span == move.span for arg in call.args):
            return call
    return None


def _instead_of(move: Access, graph: Graph) -> tuple[Fix, ...]:
    if move.closure:
        return ()
    if move.origin:
        return (Fix(say("Bind it by reference", "改为按引用绑定"), (Edit(before(move.span), "ref "),)),)
    clone = Fix(say("Move a clone instead", "改为移动一份克隆"), (Edit(after(move.span), ".clone()"),))
    call = _consumer(move, graph)
    if call and call.kind == "for":
        return Fix(say("Iterate over a borrow", "改为遍历它的借用"), (Edit(before(move.span), "&"),)), clone
    return (clone,)


def _why_immovable(obstacle: Place, place: Place, graph: Graph) -> tuple[str, Text]:
    if obstacle.parent is None:
        return "E0507", say("it belongs to a static", "它属于一个静态项")
    ty = obstacle.base.ty
    if obstacle.step == g.DEREF and type(obstacle.ty) in (Slice, Array) and place.slot.kind != "guard":
        ty = obstacle.ty
    if type(ty) in (Slice, Array):
        return "E0508", say("that would leave a hole in a `{ty}`", "这会在 `{ty}` 中留下空位", ty=ty)
    if type(ty) is Adt:
        return "E0509", say(
            "`{ty}` implements `Drop`, so it must stay whole", "`{ty}` 实现了 `Drop`，必须保持完整", ty=ty
        )
    owner = overloaded_owner(obstacle.base)
    if owner:
        return "E0507", say("`{ty}` only lends its contents", "`{ty}` 只出借它的内容", ty=short_name(owner))
    if place.slot.kind == "guard":
        return "E0507", say("a match guard only borrows its bindings", "match 守卫只是借用它的绑定")
    if obstacle.is_environment and graph.closure:
        return "E0507", say(
            "it is captured by an `{kind}` closure, which may be called again",
            "它被 `{kind}` 闭包捕获，而该闭包可能被再次调用",
            kind=graph.closure.kind,
        )
    if type(ty) is Ptr:
        return "E0507", say("it is behind a raw pointer", "它位于裸指针之后")
    if type(ty) is Ref and ty.mutable:
        return "E0507", say("it is behind a mutable reference", "它位于可变引用之后")
    return "E0507", say("it is behind a shared reference", "它位于共享引用之后")


def _moved_label(move: Access, graph: Graph, earlier_round: bool = False) -> Label:
    call = _consumer(move, graph)
    if earlier_round:
        how = say("moved here, in an earlier round of the loop", "在循环的上一轮中于此处被移动")
    elif move.closure:
        how = say("moved into the closure, which uses it here", "闭包在此处用到它，因而把它移入闭包")
    elif call and call.kind == "for":
        how = say("moved into the `for` loop", "被移入 `for` 循环")
    elif call and type(call.callee) is typed.FunctionRef and call.kind in ("call", "method"):
        how = say(
            "moved into `{f}`, which takes it by value", "`{f}` 按值接收它，因而把它移走", f=call.callee.item.name
        )
    else:
        how = say("moved here", "在此处被移动")
    return Label(
        move.span, say("{how}; `{ty}` is not `Copy`", "{how}；`{ty}` 没有实现 `Copy`", how=how, ty=move.place.ty)
    )


def use_after_move(access: Access, used: Place, moves: tuple[Access, ...], graph: Graph) -> Diagnostic:
    moved = moves[0].place
    if access.kind == g.ASSIGN:
        action = say("assigned to", "赋值")
    else:
        action = say("borrowed", "借用") if access.kind & _BORROWS else say("used", "使用")
    if moved.is_prefix_of(used) and access.kind != g.ASSIGN:
        message = say(
            "{place} is {action} after it has been moved",
            "{place}已被移动，之后又被{action}",
            place=quoted(moved),
            action=action,
        )
    else:
        message = say(
            "{place} is {action} after {moved} has been moved",
            "{moved}已被移动，之后{place}又被{action}",
            place=quoted(access.place),
            moved=quoted(moved),
            action=action,
        )
    labels = tuple(_moved_label(move, graph, move.point >= access.point) for move in moves)
    return Diagnostic("E0382", access.site, message, labels=labels, fixes=_instead_of(moves[0], graph))


def use_before_assignment(access: Access, never_assigned: bool) -> Diagnostic:
    variable = quoted(access.place.slot.place)
    if access.kind == g.ASSIGN:
        message = say(
            "part of {x} is assigned before the whole has a value",
            "{x}整体尚未初始化，不能给它的一部分赋值",
            x=variable,
        )
    elif never_assigned:
        message = say("{x} is used before it has a value", "{x}尚未初始化就被使用", x=variable)
    else:
        message = say(
            "{x} is used here, but on some path it has no value",
            "此处使用了{x}，但它在某些路径上尚未初始化",
            x=variable,
        )
    label = Label(access.place.slot.span, say("declared here without a value", "在此处声明，但没有初始化"))
    return Diagnostic("E0381", access.site, message, labels=(label,))
