"""Rules on declarations that need their types read, but no subtyping."""

from covary.pony.problems import Located, Problem, Problems, Stage
from covary.pony.repairs import restate_as
from covary.pony.resolve.entities import Definition
from covary.pony.resolve.scopes import Unit
from covary.pony.rules import step
from covary.pony.syntax import ast
from covary.pony.types import inheritance
from covary.pony.types.display import show
from covary.pony.types.forms import is_sendable
from covary.pony.types.model import (
    WILDCARD,
    Entity,
    Field,
    Group,
    Nominal,
    Type,
    TypeParameter,
    Variable,
    builtin_name,
    is_group,
    leaves,
    parts,
    plain_cap,
    target_of,
)
from covary.pony.wording import declarations as say
from covary.pony.wording import derivations as why


def check_shape(definition: Definition, problems: Problems) -> None:
    node, entity = definition.node, definition.entity
    after_is = entity.after_is
    if after_is and entity.kind != "type":
        for provided in parts(after_is, "&"):
            if provided != WILDCARD and not (isinstance(provided, Nominal) and provided.entity.abstract):
                problems.add(Stage.SHAPES, node, say.NOT_PROVIDABLE, name=show(provided))
    for field in node.fields:
        found = inheritance.member(entity, field.name.text)
        if field.kind == "embed" and isinstance(found, Field) and not _can_be_embedded(found.type):
            problems.add(Stage.SHAPES, field.type, say.NOT_EMBEDDABLE, type=show(found.type))
    for written in definition.methods:
        method = definition.method(written)
        if method.kind == "new" and not entity.abstract:
            definition.scope.unit.mentioned.update(entity.parameters)
        if method.kind == "be" or (method.kind == "new" and constructor_sends(entity.kind, method.cap)):
            for declared, parameter in zip(written.parameters, method.parameters, strict=True):
                if not is_sendable(parameter.type):
                    problem = unsendable(problems, declared, parameter.name, parameter.type)
                    problem.repairs += restate_as(declared.type, ("val", "iso", "tag"), parameter.name)


def constructor_sends(kind: str, cap: str) -> bool:
    """Whether a constructor promises so much that nothing it is given may have an alias left behind."""
    return kind == "actor" or (kind == "class" and cap in ("iso", "trn", "val"))


def unsendable(problems: Problems, where: Located, name: str, found: Type) -> Problem:
    problem = problems.add(Stage.SHAPES, where, say.UNSENDABLE, name=name, type=show(found))
    problem.derivation = step("sendable", f"sendable({show(found)})", why.NOT_SENDABLE, False)
    return problem


def _can_be_embedded(found: Type) -> bool:
    if not isinstance(found, Nominal):
        return found == WILDCARD
    is_pointer = builtin_name(found) in ("Pointer", "NullablePointer")
    return found.entity.kind in ("class", "struct") and not is_pointer and plain_cap(found) != "tag"


def embedded(entity: Entity) -> list[Entity]:
    fields = (inheritance.member(entity, name) for name in entity.declared)
    return [f.type.entity for f in fields if isinstance(f, Field) and f.kind == "embed" and isinstance(f.type, Nominal)]


def finish_reading(unit: Unit) -> None:
    """Read what lowering put off, which can put off more."""
    parameters: list[tuple[ast.TypeParameter, TypeParameter]] = []
    while unit.lambda_types or unit.type_parameters:
        if unit.lambda_types:
            entity = unit.lambda_types.pop()
            inheritance.member(entity, entity.name)
            continue
        node, parameter = unit.type_parameters.pop()
        if parameter.default:
            parameter.default()
        if parameter.constraint:
            parameters.append((node, parameter))
    for node, parameter in parameters:
        _check_constraint(node, parameter, unit)
    while unit.restated:
        cap, parameter = unit.restated.pop()
        if cap.kind != parameter.cap:
            unit.problems.add(Stage.SHAPES, cap, say.RESTATED_CAPABILITY, name=parameter.name, cap=parameter.cap)


def _check_constraint(node: ast.TypeParameter, parameter: TypeParameter, unit: Unit) -> None:
    bound = parameter.bound
    if bound and _leads_to(parameter.root, bound, set()):
        unit.problems.add(Stage.SHAPES, unit.places[parameter.root], say.CIRCULAR_CONSTRAINT, name=parameter.name)
    elif bound and parameter in unit.mentioned:
        if _has_tuple(bound):
            unit.problems.add(Stage.SHAPES, node.constraint or node, say.TUPLE_IN_CONSTRAINT)
        elif not parameter.cap:
            unit.problems.add(Stage.SHAPES, node.constraint or node, say.EMPTY_CONSTRAINT, name=parameter.name)


def _leads_to(root: TypeParameter, constraint: Type, seen: set[TypeParameter]) -> bool:
    for end in map(target_of, leaves(constraint)):
        if isinstance(end, Variable) and end.parameter not in seen:
            seen.add(end.parameter)
            if end.parameter.root is root or ((bound := end.parameter.bound) and _leads_to(root, bound, seen)):
                return True
    return False


def _has_tuple(found: Type) -> bool:
    return isinstance(found, Group) and (is_group(found, ",") or any(map(_has_tuple, found.members)))
