"""What each kind of type definition may contain."""

from covary.messages import Text
from covary.pony.problems import Located, Problems, Stage
from covary.pony.syntax import ast
from covary.pony.syntax.identifiers import check_spelling
from covary.pony.wording import syntax as say

_ABSTRACT = ("trait", "interface")
_WITH_FIELDS = ("actor", "class", "struct", "object")
_WITH_DEFAULT_CAPABILITY = ("class", "struct", "object", *_ABSTRACT)
_WITH_BEHAVIOURS = ("actor", "object", *_ABSTRACT)


def check_entity(entity: ast.Entity, problems: Problems) -> None:
    if entity.kind != "object":
        check_spelling(entity.name, "type", problems)
    faults = _header_faults(entity)
    for field in entity.fields:
        if entity.kind not in _WITH_FIELDS:
            faults.append((field, say.NO_FIELDS))
        elif entity.kind == "object" and not field.value:
            faults.append((field, say.OBJECT_FIELD))
    for method in entity.methods:
        faults += _method_faults(method, entity.kind)
    for where, message in faults:
        problems.add(Stage.SYNTAX, where, message, kind=entity.kind).marks_fragment = message is say.BODY_NEEDED


def _header_faults(entity: ast.Entity) -> list[tuple[Located, Text]]:
    faults: list[tuple[Located, Text]] = []
    if entity.name.text == "Main" and (entity.kind != "actor" or entity.type_parameters):
        faults.append((entity, say.MAIN_FORM))
    if entity.cap and entity.kind not in _WITH_DEFAULT_CAPABILITY:
        faults.append((entity.cap, say.NO_DEFAULT_CAPABILITY))
    if entity.kind == "type":
        if not entity.provides:
            faults.append((entity, say.EMPTY_ALIAS))
    elif entity.provides and "nosupertype" in entity.annotations:
        faults.append((entity.provides, say.NOSUPERTYPE))
    elif entity.provides:
        for provided in provided_types(entity.provides):
            if type(provided) is not ast.NamedType or provided.cap or provided.modifier:
                faults.append((provided, say.PROVIDES_FORM))
    return faults


def provided_types(written: ast.TypeNode) -> list[ast.TypeNode]:
    if type(written) is ast.GroupType and written.operator == "&":
        return [provided for member in written.members for provided in provided_types(member)]
    return [written]


def _method_faults(method: ast.Method, owner: str) -> list[tuple[Located, Text]]:
    if owner == "type":
        return [(method, say.NO_METHODS)]
    if method.kind == "be" and owner not in _WITH_BEHAVIOURS:
        return [(method, say.NO_BEHAVIOURS)]
    faults: list[tuple[Located, Text]] = []
    if not method.body and owner not in _ABSTRACT:
        faults.append((method, say.BODY_NEEDED))
    if method.kind == "fun":
        return faults
    asynchronous = method.kind == "be" or owner in ("actor", "object")
    if method.cap and (asynchronous or method.bare or owner == "primitive"):
        faults.append((method.cap, say.FIXED_RECEIVER))
    if method.result:
        faults.append((method.result, say.NO_RESULT))
    if method.partial and asynchronous:
        faults.append((method.question, say.NOT_PARTIAL))
    if method.kind == "new" and method.body and owner in _ABSTRACT:
        faults.append((method.body, say.ABSTRACT_CONSTRUCTOR))
    return faults
