"""Whether each assignment and each mutable borrow has the right to change its place."""

from __future__ import annotations

from covary.messages import Text
from covary.report import Diagnostic, Edit, Fix, Label, Span
from covary.rust import typed
from covary.rust.borrow.describe import before, overloaded_owner, quoted, say, short_name
from covary.rust.flow import graph as g
from covary.rust.flow.captures import capture_is_mutable
from covary.rust.flow.graph import Access, Graph, Place, Slot
from covary.rust.types.ty import Ptr, Ref

_CHANGES = g.ASSIGN | g.BORROWS_MUTABLY


def check_mutability(graph: Graph, before_assignment: set[Access]) -> list[Diagnostic]:
    errors: list[Diagnostic] = []
    for slot in graph.slots:
        borrows: list[Access] = []
        for access in slot.uses:
            if not access.kind & _CHANGES or access in before_assignment:
                continue
            # A capture is judged by the uses inside the closure, which see whether the variable is `mut`.
            culprit = _immutable_part(access.place, access.kind == g.UNIQUE)
            if culprit is None:
                continue
            if access.kind == g.ASSIGN and access.place is slot.place and slot.kind != "static":
                errors.append(_reassignment(access))
            elif access.kind != g.ASSIGN and culprit is slot.place and slot.kind != "static":
                borrows.append(access)
            else:
                errors.append(_refusal(access, culprit, graph))
        if len(borrows) == 1:
            errors.append(_refusal(borrows[0], slot.place, graph))
        elif borrows:
            errors.append(_several_borrows(slot, borrows))
    return errors


def _immutable_part(place: Place, unique_suffices: bool) -> Place | None:
    """The prefix of `place` that forbids changing it. Writing through a `&mut` needs it unique, but not `mut`."""
    if place.capture and not unique_suffices and not capture_is_mutable(place.capture):
        return place
    if place.parent is None:
        return None if place.slot.mutable or (unique_suffices and place.slot.kind != "static") else place
    pointer = place.parent.ty
    if place.step == g.DEREF and type(pointer) is Ptr:
        return None if pointer.mutable else place
    if place.step == g.DEREF and type(pointer) is Ref:
        return _immutable_part(place.parent, True) if pointer.mutable else place
    return _immutable_part(place.parent, unique_suffices)


def _refusal(access: Access, culprit: Place, graph: Graph) -> Diagnostic:
    reason, declaration = _reason(culprit, graph)
    if access.kind == g.ASSIGN:
        code, english, chinese = "E0594", "{place} cannot be assigned to: {reason}", "不能给{place}赋值：{reason}"
    else:
        code, english, chinese = (
            "E0596",
            "{place} cannot be borrowed mutably: {reason}",
            "不能可变地借用{place}：{reason}",
        )
    message = say(english, chinese, place=quoted(access.place), reason=reason)
    if graph.closure and graph.closure.is_async_closure and culprit.is_environment:
        # The change is made through a borrow, which the closure has to take for its future.
        return Diagnostic("E0596", graph.closure.head, message, labels=(Label(access.site, say("here", "在此处")),))
    if declaration is None:
        return Diagnostic(code, access.site, message, fixes=_reference_fixes(culprit, graph))
    return Diagnostic(code, access.site, message, labels=(_declared(declaration),), fixes=_add_mut(declaration))


def _reason(culprit: Place, graph: Graph) -> tuple[Text, typed.Local | None]:
    slot = culprit.slot
    variable = _captured_variable(culprit.capture) if culprit.capture else None if culprit.parent else slot.source
    if type(variable) is typed.Local and not variable.mutable:
        return say("`{name}` is not declared `mut`", "`{name}` 没有声明为 `mut`", name=variable.name), variable
    if culprit.parent is None:
        return say("`{name}` is an immutable static", "`{name}` 是不可变的静态项", name=slot.name), None
    owner = overloaded_owner(culprit.parent)
    if owner:
        return say(
            "`{ty}` lends its contents only immutably", "`{ty}` 只以不可变的方式出借内容", ty=short_name(owner)
        ), None
    if slot.kind == "guard" and len(culprit.path) == 1:
        return say("a match guard sees its bindings as immutable", "在 match 守卫中，绑定是不可变的"), None
    if slot.kind == "environment" and len(culprit.path) == 1:
        return say("an `Fn` closure may not change what it captures", "`Fn` 闭包不能修改它捕获的变量"), None
    if type(culprit.parent.ty) is Ptr:
        return say("it is behind a `*const` pointer", "它位于 `*const` 指针之后"), None
    return say("it is behind a `&` reference", "它位于 `&` 引用之后"), None


def _captured_variable(capture: typed.Capture) -> typed.Local | None:
    node = capture.place
    while isinstance(node, typed.Field | typed.Deref):
        if type(node) is typed.Deref and type(node.operand.ty) is Ref:
            return None
        node = node.operand
    return node.local if type(node) is typed.LocalRef else None


def _reassignment(access: Access) -> Diagnostic:
    slot = access.place.slot
    message = say(
        "{x} already has a value and is not declared `mut`, so it cannot be assigned again",
        "{x}已经有值，又没有声明为 `mut`，不能再次赋值",
        x=quoted(slot.place),
    )
    first = next(use for use in slot.uses if use.kind & g.WRITES)
    labels = (Label(first.span, say("first assigned here", "在此处第一次赋值")),) if first.kind == g.ASSIGN else ()
    return Diagnostic(
        "E0384", access.span, message, labels=labels or (_declared(slot.source),), fixes=_add_mut(slot.source)
    )


def _several_borrows(slot: Slot, borrows: list[Access]) -> Diagnostic:
    """Like the compiler, point once at the declaration when one `mut` would mend several borrows."""
    message = say(
        "{x} is borrowed mutably, but is not declared `mut`",
        "{x}被可变地借用，却没有声明为 `mut`",
        x=quoted(slot.place),
    )
    labels = tuple(Label(access.site, say("borrowed mutably here", "在此处被可变地借用")) for access in borrows)
    return Diagnostic("E0596", slot.span, message, labels=labels, fixes=_add_mut(slot.source))


def _declared(variable: typed.Local) -> Label:
    return Label(variable.span, say("declared here without `mut`", "在此处声明，没有 `mut`"))


def _add_mut(variable: typed.Local) -> tuple[Fix, ...]:
    title = say("Declare `{name}` as `mut`", "把 `{name}` 声明为 `mut`", name=variable.name)
    return (Fix(title, (Edit(before(variable.span), "mut "),)),)


def _reference_fixes(culprit: Place, graph: Graph) -> tuple[Fix, ...]:
    """Turn the `&` that gave a variable its reference into `&mut`: in a parameter's type, or in its `let`."""
    slot = culprit.slot
    if culprit.parent is not slot.place or type(slot.place.ty) is not Ref or slot.name is None:
        return ()
    ampersand: Span | None = None
    if slot.kind == "parameter" and graph.closure is None:
        written = graph.body.owner.as_function.params[graph.parameters.index(slot)].type
        ampersand = written.span if written else None
    elif slot.uses[0].kind == g.INITIALISE and graph.statements[slot.uses[0].point].action == "borrow":
        ampersand = slot.uses[0].span
    if ampersand is None:
        return ()
    title = say("Make `{name}` a `&mut` reference", "把 `{name}` 改为 `&mut` 引用", name=slot.name)
    return (Fix(title, (Edit(before(ampersand, 1), "mut "),)),)
