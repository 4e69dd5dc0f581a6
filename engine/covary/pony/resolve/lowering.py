"""Written types and signatures to the model. A type in error is reported and becomes `WILDCARD`."""

from functools import partial

from covary.limits import NESTING, Unsupported
from covary.messages import Text
from covary.pony.capabilities import canonical
from covary.pony.capabilities.forms import unique
from covary.pony.problems import Located, Stage
from covary.pony.resolve.scopes import TypeScope
from covary.pony.syntax import ast
from covary.pony.syntax.identifiers import folded
from covary.pony.syntax.lexer import Token
from covary.pony.types.model import (
    WILDCARD,
    Entity,
    Method,
    Nominal,
    Parameter,
    Type,
    TypeParameter,
    Variable,
    cap_under,
    form,
    grouped,
    is_group,
    singles,
)
from covary.pony.types.substitution import EndlessAliasError, Substitution, expanded, measure
from covary.pony.types.viewpoints import adapted
from covary.pony.wording import declarations as say


def lower(written: ast.TypeNode, scope: TypeScope, constraint: bool = False, alias: Entity | None = None) -> Type:
    """In a `constraint`, a missing capability means `#any`. `alias` is the alias whose body this is."""
    unit = scope.unit
    unit.depth += 1
    try:
        NESTING.enforce(unit.depth)
        lowering = _Lowering(scope, alias)
        found = lowering.type(written, constraint, False)
        if type(found) is not Nominal or found.arguments:
            measure(found)
        if constraint and lowering.alias_members:
            require_settled_aliases(found, lowering.alias_members)
    except Unsupported as stop:
        unit.problems.locate(stop, written)
        raise
    finally:
        unit.depth -= 1
    return found


def require_settled_aliases(constraint: Type, aliases: list[Type]) -> None:
    """ponyc never gives an alias among the members the parameter's own capability, nor makes it ephemeral."""
    cap = all(type(single) is Nominal for single in singles(constraint)) and cap_under(constraint)
    if cap and (unique(cap) or any(single.cap != cap for alias in aliases for single in singles(alias))):
        raise Unsupported(say.ALIAS_IN_CONSTRAINT)


def names_alias(written: ast.TypeNode, scope: TypeScope) -> bool:
    named = scope.find(written.name.text) if type(written) is ast.NamedType else None
    return isinstance(named, Entity) and named.kind == "type"


def find_named(package: Token | None, name: Token, scope: TypeScope) -> Entity | TypeParameter | None:
    problems = scope.unit.problems
    if not package:
        found = scope.find(name.text)
    elif package.text not in scope.unit.aliases:
        problems.add(Stage.NAMES, package, say.UNKNOWN_PACKAGE, name=package.text).marks_fragment = True
        return None
    else:
        found = scope.unit.aliases[package.text].find(name.text)
        if found and name.text[0] == "_" and scope.unit.checked:
            problems.add(Stage.NAMES, name, say.PRIVATE_TYPE, name=name.text)
    if not found:
        problems.add(Stage.NAMES, name, say.UNKNOWN_TYPE, name=name.text).marks_fragment = True
    return found


def with_defaults(parameters: tuple[TypeParameter, ...], given: list[Type]) -> tuple[Type, ...] | None:
    """`None` when there are too many arguments, or too few."""
    arguments = list(given)
    for parameter in parameters[len(given) :]:
        if not parameter.default:
            return None
        arguments.append(parameter.default())
        if Substitution.of(parameters, arguments)(arguments[-1], True) != arguments[-1]:
            raise Unsupported(say.DEPENDENT_DEFAULT)
    return tuple(arguments) if len(arguments) == len(parameters) else None


class _Lowering:
    def __init__(self, scope: TypeScope, alias: Entity | None) -> None:
        self.scope = scope
        self.unit = scope.unit
        self.alias = alias
        # What the aliases among the members of a constraint stand for.
        self.alias_members: list[Type] = []

    def fail(self, stage: Stage, where: Located, message: Text, **values: object) -> Type:
        self.unit.problems.add(stage, where, message, **values)
        return WILDCARD

    def type(self, written: ast.TypeNode, constraint: bool, among_arguments: bool) -> Type:
        if isinstance(written, ast.NamedType):
            return self._named(written, constraint, among_arguments)
        if isinstance(written, ast.GroupType):
            members = [self.type(member, constraint, among_arguments) for member in written.members]
            if constraint and self.unit.checked:
                pairs = zip(written.members, members, strict=True)
                self.alias_members += [found for node, found in pairs if names_alias(node, self.scope)]
            if written.operator == "|" and self.unit.checked:
                self._note_tuples(written.members, members)
            return grouped(written.operator, members) if members else WILDCARD
        if isinstance(written, ast.ArrowType):
            return self._arrow(written, among_arguments)
        return self._lambda(written, constraint) if isinstance(written, ast.LambdaType) else WILDCARD

    def _note_tuples(self, written: list[ast.TypeNode], types: list[Type]) -> None:
        for node, found in zip(written, types, strict=True):
            if type(node) is ast.GroupType and node.operator == ",":
                self.unit.spelt_tuples.add(found)

    def _arrow(self, written: ast.ArrowType, among_arguments: bool) -> Type:
        target = self.type(written.target, False, among_arguments)
        if isinstance(written.origin, ast.ViewType):
            word = written.origin.word
            return adapted(Variable(self.scope.this) if word == "this" and self.scope.this else word, target)
        origin = self.type(written.origin, False, False)
        if isinstance(origin, Variable):
            return adapted(origin, target)
        return origin if origin == WILDCARD else self.fail(Stage.SHAPES, written.origin, say.BAD_VIEWPOINT)

    def _named(self, written: ast.NamedType, constraint: bool, among_arguments: bool) -> Type:
        if written.name.text == "_":
            return self.fail(Stage.NAMES, written, say.WILDCARD_TYPE)
        found = find_named(written.package, written.name, self.scope)
        if found is None:
            return WILDCARD
        if isinstance(found, TypeParameter):
            return self._variable(written, found)
        given = [self.type(item, False, True) for item in written.arguments.items] if written.arguments else []
        arguments = with_defaults(found.parameters, given) if given or found.parameters else ()
        where = written.arguments or written
        if arguments is None:
            return self.fail(
                Stage.NAMES, where, say.ARGUMENT_COUNT, name=found.name, wanted=len(found.parameters), given=len(given)
            )
        default = "#any" if constraint and found.kind not in ("primitive", "type") else found.cap
        nominal = Nominal(found, arguments, written.cap.kind if written.cap else default, written.modifier)
        if arguments and self.unit.checked:
            self.unit.obligations.append((where, nominal))
            self._note_tuples(written.arguments.items if written.arguments else [], given)
        if found.kind != "type" or (among_arguments and self.alias):
            return nominal
        try:
            result = self._expanded(nominal)
        except EndlessAliasError as cycle:
            definition = self.unit.places.get(cycle.alias, written)
            return self.fail(Stage.ALIASES, definition, say.ENDLESS_ALIAS, name=cycle.alias.name)
        if written.package and self.unit.checked:
            self.unit.qualified.add(result)
        return result

    def _expanded(self, alias: Nominal) -> Type:
        found = expanded(alias)
        if self.unit.checked and not is_group(found, "|"):
            self.unit.renamed.add(found._replace(cap="val", modifier="") if type(found) is Nominal else found)
        if self.unit.checked and (alias.cap or alias.modifier):
            plain = expanded(alias._replace(cap="", modifier=""))
            for ours, theirs in zip(singles(found), singles(plain), strict=False):
                if ours.cap and theirs.cap and canonical(form(ours)) != canonical(form(theirs)):
                    self.unit.recapped.add(ours)
        return found

    def _variable(self, written: ast.NamedType, parameter: TypeParameter) -> Type:
        if written.arguments:
            return self.fail(Stage.NAMES, written.arguments, say.QUALIFIED_PARAMETER, name=parameter.name)
        if self.unit.checked:
            self.unit.mentioned.add(parameter)
            self.unit.mentions.setdefault(parameter.root, []).append(written)
            if written.cap:
                self.unit.restated.append((written.cap, parameter))
        return Variable(parameter, "", written.modifier)

    def _lambda(self, written: ast.LambdaType, constraint: bool) -> Type:
        """A lambda type is an interface of one method, generic over whatever is in scope."""
        node, scope = written.method, self.scope
        entity = Entity("interface", node.name.text, "val" if node.bare else "ref", self.unit.package)
        entity.anonymous, entity.bare = True, node.bare
        entity.parameters = tuple(scope.parameters.values())
        arguments: list[Type] = list(map(Variable, entity.parameters))
        if written.mentions_this:
            # As in ponyc, the receiver is passed with the default capability of its type.
            owner = scope.owner.instance() if scope.owner else self.unit.builtin_type("Any")._replace(cap="ref")
            arguments.append(Variable(scope.this) if scope.this else adapted("this", owner))
            scope = scope.nested()
            scope.this = TypeParameter("this", lambda: owner._replace(cap="#read"))
            entity.parameters += (scope.this,)
        entity.declared[node.name.text] = lambda: lower_method(node, entity, scope)[0]
        if self.unit.checked:
            self.unit.lambda_types.append(entity)
        cap = written.cap.kind if written.cap else "#any" if constraint and not node.bare else entity.cap
        found = Nominal(entity, tuple(arguments), cap, written.modifier)
        if arguments and self.unit.checked:
            self.unit.obligations.append((written, found))
        return found


def declare_type_parameters(
    nodes: list[ast.TypeParameter], outer: TypeScope
) -> tuple[tuple[TypeParameter, ...], TypeScope]:
    if not nodes:
        return (), outer
    scope, unit = outer.nested(), outer.unit
    declared = []
    taken = set(map(folded, scope.parameters))
    for node in nodes:
        name = node.name.text
        if unit.checked and (folded(name) in taken or unit.find(name, beyond=False)):
            unit.problems.add(Stage.SCOPE, node.name, say.NAME_IN_USE, name=name)
        parameter = TypeParameter(name, partial(lower, node.constraint, scope, True) if node.constraint else None)
        if node.default:
            parameter.default = _Default(node.default, scope)
        if unit.checked:
            unit.type_parameters.append((node, parameter))
            unit.places[parameter] = node
        scope.parameters[name] = parameter
        declared.append(parameter)
        taken.add(folded(name))
    return tuple(declared), scope


class _Default:
    def __init__(self, written: ast.TypeNode, scope: TypeScope) -> None:
        self.written = written
        self.scope = scope
        self.found: Type | None = None
        self.entered = False

    def __call__(self) -> Type:
        if self.found is None:
            if self.entered:
                raise Unsupported(say.ENDLESS_DEFAULT)
            self.entered = True
            self.found = lower(self.written, self.scope)
        return self.found


def lower_method(node: ast.Method, owner: Entity, outer: TypeScope) -> tuple[Method, TypeScope]:
    """Also gives the scope of its body. A type that a lambda leaves out is `WILDCARD`, or `None` for the result."""
    type_parameters, scope = declare_type_parameters(node.type_parameters, outer)
    parameters = tuple(
        [Parameter(p.name.text, lower(p.type, scope) if p.type else WILDCARD, p) for p in node.parameters]
    )
    cap = node.cap.kind if node.cap else _receiver(node.kind, owner.kind)
    result: Type
    if node.kind == "new":
        result = owner.instance("ref" if node.bare else cap, "^")
    else:
        result = lower(node.result, scope) if node.result else scope.unit.builtin_type("None")
    donors = (owner.instance(),) if node.body else ()
    return Method(
        node.kind, node.name.text, cap, type_parameters, parameters, result, node.partial, donors, node
    ), scope


def _receiver(kind: str, owner_kind: str) -> str:
    if kind == "new":
        return {"primitive": "val", "actor": "tag"}.get(owner_kind, "ref")
    return "tag" if kind == "be" else "box"
