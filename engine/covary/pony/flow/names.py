"""Declaring, reading, assigning and consuming names."""

from collections.abc import Iterator

from covary.messages import Text
from covary.pony import repairs
from covary.pony.flow.facts import Facts, Site
from covary.pony.flow.frames import GONE, Binding, Frame, Status
from covary.pony.problems import Located, Problem, Repair, Stage
from covary.pony.resolve.lowering import lower
from covary.pony.resolve.scopes import TypeScope
from covary.pony.syntax import ast, sugar
from covary.pony.syntax.identifiers import folded, is_type_name
from covary.pony.syntax.lexer import Token
from covary.pony.types import inheritance
from covary.pony.types.model import Entity, Nominal, Type, Variable
from covary.pony.wording import declarations
from covary.pony.wording import flow as say


class Members:
    """The names that all methods of a type share. In a closure, `site` is where free names are captured from."""

    def __init__(self, entity: Entity, where: Located, site: Site | None = None) -> None:
        self.entity = entity
        self.site = site
        self.frame = Frame()
        self.this = Binding("this", "this", where)
        self.fields: list[Binding] = []
        self.captured: list[ast.Name] = []
        # A capture becomes a field, which no variable in any of the methods may shadow.
        self.variables: dict[str, Token] = {}

    def add(self, name: str, kind: str, node: Located) -> Binding:
        binding = self.frame.bindings[folded(name)] = Binding(name, kind, node)
        if kind != "method":
            self.fields.append(binding)
        return binding


class Names:
    def __init__(self, members: Members, method: ast.Method, scope: TypeScope, facts: Facts) -> None:
        self.members = members
        self.method = method
        self.scope = scope
        self.facts = facts
        self.problems = scope.unit.problems
        self.frame = self.top = Frame(members.frame)
        # The fields that a constructor has not yet set on every path, last first.
        self._doubtful_fields = members.fields[::-1] if method.kind == "new" else []
        self.top.statuses = dict.fromkeys(self._doubtful_fields, Status.UNDEFINED)
        self.in_default = self.in_try = False
        # A loop condition may consume only what is declared at least this deep.
        self.consumable_depth = 0
        self.assignment: ast.Assign | None = None
        self._lent_paths: set[str] = set()

    def visit(self, node: ast.Expr, needed: bool = True) -> bool:
        """Whether `node` always jumps away. Its value is used if `needed`."""
        raise NotImplementedError

    def error(self, where: Located, message: Text, /, **values: object) -> Problem:
        return self.problems.add(Stage.FLOW, where, message, **values)

    def read_type(self, written: ast.TypeNode | None) -> None:
        if written and written not in self.facts.written:
            self.facts.written[written] = lower(written, self.scope)

    def declare(self, name: Token, kind: str, node: Located, status: Status) -> None:
        if name.text == "_":
            return
        if self.frame.clash(name.text) or name.text in self.scope.unit.aliases:
            self.problems.add(Stage.SCOPE, name, declarations.NAME_IN_USE, name=name.text)
        self.members.variables[folded(name.text)] = name
        binding = self.frame.bindings[folded(name.text)] = Binding(name.text, kind, node, self.frame.depth)
        self.frame.statuses[binding] = status

    def unset_fields(self) -> Iterator[Binding]:
        doubtful = self._doubtful_fields
        while doubtful and self.top.statuses[doubtful[-1]] is Status.DEFINED:
            doubtful.pop()
        return (field for field in reversed(doubtful) if self.frame.status(field) is not Status.DEFINED)

    def declaration(self, node: ast.Declare, needed: bool) -> bool:
        """One that is not the target of an assignment."""
        self.read_type(node.type)
        self.declare(node.name, node.kind, node, Status.DEFINED if node.kind == "capture" else Status.UNDEFINED)
        if (node.kind == "let" and node.type) or (not node.type and node.name.text != "_"):
            self.error(node, say.NO_INITIAL_VALUE, name=node.name.text)
        return False

    def this(self, node: ast.This, needed: bool = True, for_field: bool = False) -> bool:
        if self.frame.status(self.members.this) in GONE:
            self._report_unusable(node, self.members.this)
        if not for_field and any(self.unset_fields()):
            self.facts.unfinished.add(node)
        return False

    def name(self, node: ast.Name, needed: bool = True, sent: str = "") -> bool:
        """`sent` is the name of the member that is looked up on it."""
        if is_type_name(node.text):
            self.type_reference(node, None, sugar.word(node.text, node), None)
        elif node.text != "_" and (binding := self._resolve(node)):
            self._require_value(node, binding, sent)
        return False

    def _resolve(self, node: ast.Name) -> Binding | None:
        """Record what a lower-case name means, and give its binding if it is a variable or a field."""
        binding = self.frame.find(node.text)
        is_inherited = not self.members.site and node.text in inheritance.member_names(self.members.entity)
        if not binding and node.text in self.scope.unit.aliases:
            self.error(node, say.PACKAGE_AS_VALUE, name=node.text)
            return None
        if not binding and not is_inherited:
            binding = self._capture(node)
            if not binding:
                return None
        if not binding or binding.is_member:
            this = ast.like(node, ast.This())
            self.facts.members[node] = ast.like(node, ast.Dot(this, ".", sugar.word(node.text, node)))
            self.this(this, for_field=binding is not None and binding.kind != "method")
            return binding if binding and binding.kind != "method" else None
        if binding.kind == "parameter" and self.in_default:
            self.error(node, say.PARAMETER_IN_DEFAULT)
        elif binding.node.start > node.start and node.text[0] != "$":
            self.error(node, say.USED_BEFORE_DECLARED, name=node.text)
        self.facts.variables[node] = binding
        return binding

    def _capture(self, node: ast.Name) -> Binding | None:
        site = self.members.site
        outer = site.frame.find(node.text) if site and not self.method.bare and not self.in_default else None
        if not site or not outer:
            self.unknown(node, node.text)
        elif self.check_capture(node, outer, site):
            if shadow := self.members.variables.get(folded(node.text)):
                self.error(shadow, declarations.NAME_IN_USE, name=shadow.text)
            self.members.captured.append(ast.like(node, ast.Name(node.text)))
            return self.members.add(node.text, "var", node)
        return None

    def check_capture(self, where: Located, outer: Binding, site: Site) -> bool:
        if outer.kind == "method":
            self.error(where, say.CAPTURED_METHOD, name=outer.name)
        elif outer.node.start > where.start:
            self.error(where, say.USED_BEFORE_DECLARED, name=outer.name)
        elif outer in site.unset_fields:
            self.error(where, say.NO_VALUE_YET, name=outer.name)
        else:
            return True
        return False

    def unknown(self, where: Located, name: str) -> None:
        beyond = self.members.site
        while beyond and not beyond.frame.find(name):
            beyond = beyond.walker.members.site
        problem = self.error(where, say.OUT_OF_REACH if beyond else say.UNKNOWN_NAME, name=name)
        problem.marks_fragment = not beyond
        if similar := self.frame.clash(name) or self.frame.clash(name[1:] if name[0] == "_" else f"_{name}"):
            problem.repairs.append(
                Repair(say.FIX_NAME.format(name=similar.name), ((where.start, where.end, similar.name),))
            )

    def _require_value(self, node: ast.Expr, binding: Binding, sent: str = "") -> None:
        if self.frame.status(binding) is not Status.DEFINED and not (sent and self._names_constructor(binding, sent)):
            self._report_unusable(node, binding)

    def _names_constructor(self, binding: Binding, name: str) -> bool:
        """`let a: Array[U8] = a.create()` uses only the type of `a`."""
        found: Type | None = None
        if isinstance(binding.node, ast.Declare | ast.Field) and binding.node.type:
            self.read_type(binding.node.type)
            found = self.facts.written[binding.node.type]
        entity = found.entity if isinstance(found, Nominal) else self.members.entity
        if not isinstance(found, Nominal | Variable) or name not in entity.declared:
            return False
        method = inheritance.method(entity, name)
        return method is not None and method.kind == "new"

    def _report_unusable(self, where: Located, binding: Binding) -> None:
        if self.frame.status(binding) is Status.UNDEFINED:
            self.error(where, say.NO_VALUE_YET, name=binding.name)
        else:
            self.blame_consume(self.error(where, say.USED_AFTER_CONSUME, name=binding.name), binding)

    def blame_consume(self, problem: Problem, binding: Binding) -> None:
        if binding.consumed_at:
            problem.labels.append((binding.consumed_at, say.CONSUMED_HERE))
            problem.repairs += repairs.keep(binding.consumed_at)

    def type_reference(
        self, node: ast.Expr, package: Token | None, name: Token, arguments: ast.TypeArguments | None
    ) -> None:
        unit = self.scope.unit
        found = unit.aliases[package.text].find(name.text) if package else self.scope.find(name.text)
        if not found:
            self.error(name, declarations.UNKNOWN_TYPE, name=name.text).marks_fragment = True
            return
        for item in arguments.items if arguments else ():
            self.read_type(item)
        outer, self.problems.floor = self.problems.floor, Stage.TYPES
        written = ast.like(node, ast.NamedType(package, name, arguments, None, ""))
        self.facts.type_references[node] = lower(written, self.scope)
        self.problems.floor = outer

    def _as_type_name(self, node: ast.Expr) -> tuple[Token | None, Token] | None:
        if type(node) is ast.Name and is_type_name(node.text):
            return None, sugar.word(node.text, node)
        if type(node) is ast.Dot and node.operator == "." and type(node.receiver) is ast.Name:
            package = node.receiver.text
            if package in self.scope.unit.aliases and not self.frame.find(package):
                return sugar.word(package, node.receiver), node.name
        return None

    def qualify(self, node: ast.Qualify, needed: bool) -> bool:
        if named := self._as_type_name(node.target):
            package, name = named
            found = self.scope.unit.aliases[package.text].find(name.text) if package else self.scope.find(name.text)
            if isinstance(found, Entity) and found.parameters:
                self.type_reference(node, package, name, node.arguments)
                return False
        self.visit(node.target)
        for item in node.arguments.items:
            self.read_type(item)
        return False

    def dot(self, node: ast.Dot, needed: bool = True, sent: str = "") -> bool:
        receiver = node.receiver
        selected = node.name.text if node.operator == "." else ""
        if named := self._as_type_name(node):
            self.type_reference(node, *named, None)
        elif type(receiver) is ast.This and selected:
            if field := self._own_field(node, receiver):
                self._require_value(node, field, sent)
        elif type(receiver) is ast.Name:
            self.name(receiver, sent=selected)
        elif type(receiver) is ast.Dot:
            self.dot(receiver, sent=selected)
        else:
            self.visit(receiver)
        if self._lent_paths and path_of(node) in self._lent_paths:
            self.error(node, say.USED_AFTER_CONSUME, name=path_of(node))
        return False

    def _own_field(self, node: ast.Dot, this: ast.This) -> Binding | None:
        name = node.name.text
        binding = self.members.frame.find(name)
        field = binding if binding and binding.kind != "method" else None
        self.this(this, for_field=field is not None)
        if not binding and not self.members.site and name not in inheritance.member_names(self.members.entity):
            self.unknown(node.name, name)
        return field

    def assign(self, node: ast.Assign, needed: bool) -> bool:
        for declared in sugar.declarations(node.target):
            if not self.frame.clash(declared.name.text):
                self.declare(declared.name, declared.kind, declared, Status.UNDEFINED)
                if announced := self.frame.bindings.get(folded(declared.name.text)):
                    announced.pending = True
        outer, paths = self.assignment, self._lent_paths
        self.assignment, self._lent_paths = node, set(paths)
        self.visit(node.value)
        self._store(node.target, needed, node)
        self.assignment, self._lent_paths = outer, paths
        return False

    def _store(self, target: ast.Expr, needed: bool, assignment: ast.Assign) -> None:
        target = ast.unwrapped(target)
        binding = None
        if type(target) is ast.Tuple:
            for item in target.items:
                self._store(item, needed, assignment)
        elif type(target) is ast.Declare:
            self.read_type(target.type)
            self.declare(target.name, target.kind, target, Status.DEFINED)
            if needed and target.name.text != "_":
                self.error(target, say.OLD_VALUE_NEEDED, name=target.name.text)
        elif type(target) is ast.Name and target.text == "_":
            if needed:
                self.error(target, say.READ_OF_WILDCARD)
        elif type(target) is ast.Name and not is_type_name(target.text):
            binding = self._resolve(target)
            if not binding and target in self.facts.members:
                self.error(assignment, say.NOT_ASSIGNABLE)
        elif type(target) is ast.Dot and target.operator == "." and type(target.receiver) is ast.This:
            binding = self._own_field(target, target.receiver)
        elif type(target) is ast.Dot and target.operator == "." and not self._as_type_name(target):
            self.visit(target.receiver)
            if needed and path_of(target) in self._lent_paths:
                self.error(target, say.OLD_VALUE_NEEDED, name=path_of(target))
        else:
            self.visit(target)
            self.error(assignment, say.NOT_ASSIGNABLE)
        if binding:
            self._overwrite(target, binding, needed, assignment)

    def _overwrite(self, target: ast.Expr, binding: Binding, needed: bool, assignment: ast.Assign) -> None:
        status = self.frame.status(binding)
        if binding.kind == "parameter":
            self.error(assignment, say.ASSIGNED_PARAMETER, name=binding.name)
        elif binding.kind != "var" and (status is not Status.UNDEFINED or not binding.is_member):
            problem = self.error(target, say.ASSIGNED_TWICE, name=binding.name)
            if binding.kind == "let" and isinstance(binding.node, ast.Declare | ast.Field):
                start = binding.node.start
                problem.repairs.append(Repair(say.FIX_VAR.format(name=binding.name), ((start, start + 3, "var"),)))
        elif needed and status is not Status.DEFINED:
            self.error(target, say.OLD_VALUE_NEEDED, name=binding.name)
        elif status is Status.CONSUMED and self.in_try:
            self.blame_consume(self.error(target, say.RESTORED_IN_TRY, name=binding.name), binding)
        if status is not Status.DEFINED:
            self.frame.statuses[binding] = Status.DEFINED

    def consume(self, node: ast.Consume, needed: bool) -> bool:
        value, assignment = node.value, self.assignment
        errors = len(self.problems.found)
        self.visit(value)
        if len(self.problems.found) > errors:
            return False
        path = path_of(value)
        restored = assignment is not None and _mentions(assignment.target, path)
        binding = self.facts.variables.get(value) if type(value) is ast.Name else None
        if type(value) is ast.This:
            binding, restored = self.members.this, False
        elif binding:
            if assignment and restored:
                self.facts.restoring_variable.add(assignment)
        elif value in self.facts.type_references or path in ("", "_"):
            self.error(node, say.NOT_CONSUMABLE)
        else:
            binding = self.members.frame.find(path)
            if binding and binding.kind != "var":
                self.error(node, say.CONSUMED_FIXED_FIELD, name=path)
            elif not assignment or not restored:
                self.error(node, say.FIELD_NOT_RESTORED, name=path)
            else:
                self.facts.restoring_fields.setdefault(assignment, []).append(
                    self.facts.members.get(value, value) if type(value) is ast.Name else value
                )
                self._lent_paths.update(() if binding else (path,))
        if (binding.depth if binding else 0) < self.consumable_depth:
            self.error(node, say.CONSUMED_IN_CONDITION, name=path or "this")
        elif binding:
            binding.consumed_at = node
            self.frame.statuses[binding] = Status.LENT if restored else Status.CONSUMED
        return False


def path_of(node: ast.Expr) -> str:
    """`a.b` for `a.b` or `this.a.b`; empty for what is not a chain of names."""
    names = []
    while type(node) is ast.Dot:
        names.append(node.name.text)
        node = node.receiver
    if type(node) is ast.Name:
        names.append(node.text)
    elif type(node) is not ast.This:
        return ""
    return ".".join(reversed(names))


def _mentions(target: ast.Expr, path: str) -> bool:
    target = ast.unwrapped(target)
    if type(target) is ast.Tuple:
        return any(_mentions(item, path) for item in target.items)
    if type(target) is ast.Dot and (target.name.text == path or _mentions(target.receiver, path)):
        return True
    return path_of(target) == path
