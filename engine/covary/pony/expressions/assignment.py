"""Assignment, which gives back the old value: a destructive read."""

from typing import NamedTuple

from covary.pony.capabilities import Access, access
from covary.pony.expressions import inherited, literals, references
from covary.pony.expressions.body import Body, Use
from covary.pony.expressions.mismatch import bind, described, result_of, suggest_source
from covary.pony.expressions.widening import widened
from covary.pony.problems import Abandoned
from covary.pony.rules import step
from covary.pony.syntax import ast
from covary.pony.types.display import show
from covary.pony.types.forms import aliased, consumed
from covary.pony.types.model import WILDCARD, Field, Group, Nominal, Type, grouped, is_group, plain_cap
from covary.pony.types.safety import may_enter
from covary.pony.wording import derivations as why
from covary.pony.wording import expressions as say


class Place(NamedTuple):
    """One thing assigned to. `type` is `WILDCARD` for `_`, and for a variable whose type is yet to be inferred."""

    node: ast.Expr
    type: Type
    field: Field | None = None
    parts: tuple["Place", ...] = ()


def assign(body: Body, node: ast.Assign, use: Use) -> Type:
    outer_target, outer_raises, first_access = body.in_target, body.raises, len(body.accesses)
    body.in_target, body.raises = True, None
    try:
        place = _place(body, node.target)
        body.in_target, first_access = False, len(body.accesses)
        value = body.value(node.value, Use(None if place.type == WILDCARD else place.type))
        if body.raises and (
            node in body.facts.restoring_fields or (body.in_try and node in body.facts.restoring_variable)
        ):
            body.object_to(node, say.RESTORE_MAY_FAIL)
    finally:
        body.in_target, body.raises = outer_target, outer_raises or body.raises
    found = widened(body, node.value, literals.settle(body, value, place.type), place.type)
    place = _infer(body, place, found)
    declared = body.adaptations[place.node].declared if place.field and place.field.kind != "embed" else place.type
    found = bind(body, node.value, found, declared, node, say.ASSIGNMENT_MISMATCH, *_declaration(body, place))
    _write(body, place, found, node.value, node)
    if node in body.facts.restoring_fields:
        body.checker.restorations.append((body, node, body.accesses[first_access:]))
    return consumed(place.type) or place.type


def _place(body: Body, target: ast.Expr) -> Place:
    target = ast.unwrapped(target)
    if type(target) is ast.Declare:
        inherited.check_declaration(body, target)
    if type(target) is ast.Tuple:
        parts = tuple([_place(body, item) for item in target.items])
        return Place(target, Group(",", tuple([part.type for part in parts])), None, parts)
    if (type(target) is ast.Declare and not target.type) or (type(target) is ast.Name and target.text == "_"):
        return Place(target, WILDCARD)
    found = literals.settle(body, body.value(target), None)
    field = references.field_at(body, target)
    if type(target) is ast.Dot and not field:
        body.object_to(target, say.ASSIGNED_ELEMENT)
    return Place(target, found, field)


def _declaration(body: Body, place: Place) -> tuple[ast.TypeNode | None, str]:
    binding = body.facts.variables.get(place.node) if type(place.node) is ast.Name else None
    declaration = binding.node if binding else place.node
    return (declaration.type, declaration.name.text) if isinstance(declaration, ast.Declare) else (None, "")


def _infer(body: Body, place: Place, found: Type | None) -> Place:
    node = place.node
    if place.parts:
        parts = tuple([_infer(body, part, found and _element(body, found, i)) for i, part in enumerate(place.parts)])
        return Place(node, Group(",", tuple([part.type for part in parts])), None, parts)
    if type(node) is not ast.Declare or node.type or node.name.text == "_":
        return place
    if not found:
        body.fail(node, say.NOTHING_TO_UNPACK, name=node.name.text)
    references.declare(body, node, aliased(found))
    return Place(node, aliased(found))


def _element(body: Body, found: Type, index: int) -> Type | None:
    if not isinstance(found, Group):
        return None
    if found.operator == ",":
        return found.members[index] if index < len(found.members) else None
    each = [element for member in found.members if (element := _element(body, member, index))]
    return (
        body.subtyping.simplified(grouped(found.operator, each)) if each and len(each) == len(found.members) else None
    )


def _write(body: Body, place: Place, found: Type, value: ast.Expr | None, assignment: ast.Assign) -> None:
    if place.parts:
        if not isinstance(found, Group) or not is_group(found, ","):
            body.fail(assignment, say.NOT_A_TUPLE, type=show(found))
        value = value and result_of(value)
        items = value.items if type(value) is ast.Tuple else [None] * len(place.parts)
        for part, each, item in zip(place.parts, found.members, items, strict=True):
            _write(body, part, each, item, assignment)
    elif place.field:
        _write_field(body, place.node, found, assignment)
        if place.field.kind == "embed" and not (value and _constructs(body, value)):
            body.fail(place.node, say.EMBED_NEEDS_CONSTRUCTOR)
        through_this = type(place.node) is not ast.Dot or type(place.node.receiver) is ast.This
        if place.field.kind != "var" and (body.loop or not through_this):
            body.object_to(place.node, say.FIXED_FIELD, name=place.field.name)


def _write_field(body: Body, target: ast.Expr, found: Type, assignment: ast.Assign) -> None:
    origin, declared = body.adaptations[target]
    assert not isinstance(origin, str)
    cap = plain_cap(origin) if isinstance(origin, Nominal) else "box"
    if cap[0] == "#" or access(cap) != Access.WRITE:
        problem = body.report(assignment, say.READ_ONLY_ORIGIN, type=described(origin))
        problem.derivation = step("safe-to-write", f"{show(origin)} ◁ {show(found)}", why.READ_ONLY, False)
    elif not may_enter(origin, found) and not may_enter(origin, declared):
        problem = body.report(assignment, say.UNSAFE_WRITE, type=show(origin), found=show(found))
        problem.derivation = step("safe-to-write", f"{show(origin)} ◁ {show(found)}", why.LEAKS.format(cap=cap), False)
    else:
        return
    suggest_source(body, problem, target, "ref")
    raise Abandoned


def _constructs(body: Body, node: ast.Expr) -> bool:
    node = result_of(node)
    if isinstance(node, ast.If | ast.IfDef):
        return _constructs(body, node.then) and _constructs(body, node.otherwise)
    # In a `repeat`, ponyc asks this of the condition.
    if isinstance(node, ast.Try) or (isinstance(node, ast.Loop) and node.tests_first):
        return _constructs(body, node.body) and _constructs(body, node.otherwise)
    if isinstance(node, ast.Match):
        branches = [*(case.body for case in node.cases), node.otherwise]
        return all(branch is not None and _constructs(body, branch) for branch in branches)
    if isinstance(node, ast.Recover | ast.Dispose):
        return _constructs(body, node.body)
    return node in body.constructions or (type(node) is ast.Array and not node.items)
