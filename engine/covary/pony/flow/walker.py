"""Following the control flow of one method."""

from collections.abc import Callable, Iterable
from typing import Any

from covary.limits import Unsupported
from covary.pony.flow.facts import Construction, Facts, Site
from covary.pony.flow.frames import GONE, Binding, Frame, Status
from covary.pony.flow.names import Members, Names
from covary.pony.problems import Located, Stage
from covary.pony.resolve.lowering import lower, names_alias, require_settled_aliases
from covary.pony.resolve.scopes import TypeScope
from covary.pony.syntax import ast
from covary.pony.syntax.conditions import Assumptions, possible
from covary.pony.types.model import Type, TypeParameter, Variable, grouped
from covary.pony.wording import declarations
from covary.pony.wording import flow as say


class _LoopBody:
    def __init__(self, frame: Frame) -> None:
        self.frame = frame
        self.exits: set[str] = set()


class Walker(Names):
    def __init__(self, members: Members, method: ast.Method, scope: TypeScope, facts: Facts) -> None:
        super().__init__(members, method, scope, facts)
        self._loop: _LoopBody | None = None
        self._build: Assumptions = ()
        # What a `match` gives a value in each scope, should it prove exhaustive.
        self._set_by_match: dict[Frame, list[tuple[ast.Match, list[Binding]]]] = {}

    def walk(self, body: ast.Seq | None) -> None:
        method = self.method
        self.facts.walked.add(method)
        for parameter in method.parameters:
            self.declare(parameter.name, "parameter", parameter, Status.DEFINED)
        self.in_default = True
        for default in filter(None, (parameter.default for parameter in method.parameters)):
            self._branch(Frame(self.frame), default, True)
        self.in_default = False
        if body:
            self.facts.bodies[method] = body
            self.visit(body, method.kind == "fun")
            self._close(self.frame)
            self.facts.constructions[method] = Construction(
                list(self.unset_fields()), self._set_by_match.get(self.top, [])
            )

    def visit(self, node: ast.Expr, needed: bool = True) -> bool:
        return _RULES[type(node)](self, node, needed)

    def _each(self, nodes: Iterable[ast.Expr | None]) -> bool:
        for node in nodes:
            if node:
                self.visit(node)
        return False

    def _within(self, frame: Frame, node: ast.Expr, needed: bool = True) -> bool:
        outer, self.frame = self.frame, frame
        jumps = self.visit(node, needed)
        self.frame = outer
        return jumps

    def _branch(self, frame: Frame, node: ast.Expr, needed: bool) -> list[Frame]:
        """`frame`, if control comes out at its end."""
        jumps = self._within(frame, node, needed)
        self._close(frame)
        return [] if jumps else [frame]

    def _close(self, frame: Frame) -> None:
        for binding in frame.bindings.values():
            if frame.statuses.get(binding) is Status.UNDEFINED:
                self.problems.add(Stage.TYPES, binding.node, say.NOT_ALWAYS_SET, name=binding.name)

    def _rejoin(self, frame: Frame, branches: list[Frame], bypassed: bool = False) -> bool:
        frame.join(branches, bypassed)
        self._close(frame)
        self.frame.statuses.update(frame.changes())
        return not branches and not bypassed

    def sequence(self, node: ast.Seq, needed: bool) -> bool:
        for item in node.items[:-1]:
            self.visit(item, False)
        return self.visit(node.items[-1], needed)

    def call(self, node: ast.Call, needed: bool) -> bool:
        # Arguments are evaluated before the receiver.
        return self._each((*node.arguments, *(value for _, value in node.named), node.target))

    def foreign_call(self, node: ast.ForeignCall, needed: bool) -> bool:
        self.facts.builds[node] = self._build
        self.read_type(node.result)
        return self._each(node.arguments)

    def array(self, node: ast.Array, needed: bool) -> bool:
        self.read_type(node.element)
        return self._each(node.items)

    def cast(self, node: ast.As, needed: bool) -> bool:
        written = node.type
        is_tuple = isinstance(written, ast.GroupType) and written.operator == ","
        for part in written.members if isinstance(written, ast.GroupType) and is_tuple else (written,):
            if not (is_tuple and isinstance(part, ast.NamedType) and part.name.text == "_"):
                self.read_type(part)
        return self._each((node.value,))

    def closure(self, node: ast.Lambda | ast.Object, needed: bool) -> bool:
        if isinstance(node, ast.Lambda):
            for capture in node.captures:
                self.read_type(capture.type)
                self._each((capture.value,))
        unset = set(self.unset_fields()) if isinstance(node, ast.Lambda) else set()
        if unset and isinstance(node, ast.Lambda) and node.method.body:
            self._refuse_unset_names(node.method.body, unset)
        self.facts.sites[node] = Site(self, self.frame, self.scope, unset)
        return False

    def _refuse_unset_names(self, body: ast.Seq, unset: set[Binding]) -> None:
        """ponyc goes by the name alone, even where the lambda has a variable of its own by that name."""
        names = {field.name for field in unset if self.frame.status(field) is Status.UNDEFINED}
        if uses := [name for name in ast.names_within(body) if name.text in names]:
            first = min(uses, key=lambda name: name.start)
            self.error(first, say.UNSET_FIELD_IN_LAMBDA, name=first.text)

    def visit_late(self, site: Site, node: ast.Expr) -> None:
        """Resolve what a closure takes from its site."""
        self.frame, self.scope = site.frame, site.scope
        self.visit(node)

    def recover(self, node: ast.Recover, needed: bool) -> bool:
        frame = Frame(self.frame)
        self._within(frame, node.body, needed)
        self._rejoin(frame, [])
        return False

    def conditional(self, node: ast.If, needed: bool) -> bool:
        frame = Frame(self.frame)
        self._within(frame, node.condition)
        then = self._branch(Frame(frame), node.then, needed)
        return self._rejoin(frame, then + self._else(frame, node.otherwise, needed))

    def _else(self, frame: Frame, node: ast.Expr, needed: bool) -> list[Frame]:
        """ponyc credits the whole conditional with what its `elseif` part does, whatever the first branch did."""
        branch = Frame(frame)
        survivors = self._branch(branch, node, needed)
        if isinstance(node, ast.If | ast.IfDef | ast.IfType):
            frame.statuses.update(branch.changes())
        return survivors

    def build_conditional(self, node: ast.IfDef, needed: bool) -> bool:
        frame, outer, branches = Frame(self.frame), self._build, []
        for branch, value in ((node.then, True), (node.otherwise, False)):
            self._build = (*outer, (node.condition, value))
            if not possible(self._build):
                self.problems.add(Stage.SUGAR, node, declarations.NEVER_TRUE if value else declarations.ALWAYS_TRUE)
            branches += self._branch(Frame(frame), branch, needed) if value else self._else(frame, branch, needed)
        self._build = outer
        return self._rejoin(frame, branches)

    def type_conditional(self, node: ast.IfType, needed: bool) -> bool:
        frame, outer = Frame(self.frame), self.scope
        self.scope = outer.nested()
        pairs = [(node.sub, node.sup)]
        subs, sups = _elements(node.sub), _elements(node.sup)
        if subs and len(subs) == len(sups):
            pairs = list(zip(subs, sups, strict=True))
        self.facts.narrowings[node] = [found for sub, sup in pairs if (found := self._narrow(sub, sup))]
        then = self._branch(Frame(frame), node.then, needed)
        self.scope = outer
        return self._rejoin(frame, then + self._else(frame, node.otherwise, needed))

    def _narrow(self, sub: ast.TypeNode, sup: ast.TypeNode) -> TypeParameter | None:
        scope = self.scope
        general = scope.parameters.get(sub.name.text) if isinstance(sub, ast.NamedType) else None
        if not general or not isinstance(sub, ast.NamedType):
            self.problems.add(Stage.SCOPE, sub, say.IFTYPE_SUBJECT)
            return None

        def constraint() -> Type:
            learnt = lower(sup, scope, constraint=True)
            known = general.constraint
            if not known or known == Variable(general):
                return learnt
            both = grouped("&", [known, learnt])
            if names_alias(sup, scope):
                try:
                    require_settled_aliases(both, [learnt])
                except Unsupported as stop:
                    self.problems.locate(stop, sup)
                    raise
            return both

        narrowed = scope.parameters[general.name] = TypeParameter(general.name, constraint, general.root)
        scope.unit.type_parameters.append((ast.like(sub, ast.TypeParameter(sub.name, sup, None)), narrowed))
        self.read_type(sub)
        return narrowed

    def match(self, node: ast.Match, needed: bool) -> bool:
        frame = Frame(self.frame)
        self._within(frame, node.subject)
        cases, survivors = Frame(frame), []
        for case in node.cases:
            inner = Frame(cases)
            for test in filter(None, (case.pattern, case.guard)):
                self._within(inner, test)
            survivors += self._branch(inner, case.body, needed)
        cases.join(survivors)
        branches = [cases] if survivors else []
        set_by_cases = [binding for binding, status in cases.changes().items() if status is Status.DEFINED]
        hoped = self._set_by_match.setdefault(self.frame, [])
        if not node.otherwise:
            hoped.append((node, set_by_cases))
            return self._rejoin(frame, branches, bypassed=True)
        for otherwise in self._branch(Frame(frame), node.otherwise, needed):
            branches.append(otherwise)
            # ponyc carries this outwards through the `else` of a `match`, and through nothing else.
            for nested, fields in self._set_by_match.get(otherwise, ()):
                hoped.append((nested, [field for field in fields if field in set_by_cases or not survivors]))
        return self._rejoin(frame, branches)

    def loop(self, node: ast.Loop, needed: bool) -> bool:
        frame = Frame(self.frame)
        if node.tests_first:
            self._loop_condition(frame, node.condition, frame.depth + 1)
        outer, body = self._loop, _LoopBody(Frame(frame))
        self._loop = body
        branches = self._branch(body.frame, node.body, needed)
        self._loop = outer
        otherwise = Frame(frame)
        if not node.tests_first:
            condition = Frame(frame)
            condition.statuses = body.frame.changes()
            self._loop_condition(condition, node.condition, condition.depth)
            self._close(condition)
            otherwise.join([condition], bypassed=True)
        after_else = self._branch(otherwise, node.otherwise, needed)
        self._check_next_turn(body.frame, body, node.body)
        # The body of a `repeat` always runs, and only a `break` can keep it from finishing.
        if node.tests_first or body.exits & {"break", "value"}:
            branches += after_else
        endless = self._rejoin(frame, branches) and "value" not in body.exits
        if endless and not (after_else and "continue" in body.exits):
            self.facts.endless.add(node)
        return node in self.facts.endless

    def _loop_condition(self, frame: Frame, condition: ast.Expr, consumable_depth: int) -> None:
        outer, self.consumable_depth = self.consumable_depth, consumable_depth
        self._within(frame, condition)
        self.consumable_depth = outer

    def _check_next_turn(self, innermost: Frame, loop: _LoopBody, where: Located) -> None:
        for frame in innermost.outwards():
            for binding, status in frame.statuses.items():
                if status in GONE and binding.depth < loop.frame.depth:
                    self.blame_consume(self.error(where, say.CONSUMED_IN_LOOP, name=binding.name), binding)
            if frame is loop.frame:
                return

    def jump(self, node: ast.Jump, needed: bool) -> bool:
        self._each((node.value,))
        if node.kind in ("break", "continue"):
            if self._loop:
                self._loop.exits.add("value" if node.value else node.kind)
                self._check_next_turn(self.frame, self._loop, node)
            else:
                self.error(node, say.OUTSIDE_LOOP, word=node.kind)
        elif node.kind == "return" and self.method.kind == "new":
            # A constructor returns `this`.
            self.this(ast.like(node, ast.This()))
            if unset := next(self.unset_fields(), None):
                self.error(node, say.EARLY_RETURN, name=unset.name)
        return node.kind != "compile_intrinsic"

    def attempt(self, node: ast.Try, needed: bool) -> bool:
        outer, self.in_try = self.in_try, True
        body, otherwise, then = Frame(self.frame), Frame(self.frame), Frame(self.frame)
        branches = self._branch(body, node.body, needed)
        otherwise.join([body], bypassed=True)
        branches += self._branch(otherwise, node.otherwise, needed)
        then.join([otherwise], bypassed=True)
        if self._within(then, node.then, needed):
            self.error(node.then, say.THEN_JUMPS)
        self.in_try = outer
        return self._finish(then, branches)

    def dispose(self, node: ast.Dispose, needed: bool) -> bool:
        body, cleanup = Frame(self.frame), Frame(self.frame)
        branches = self._branch(body, node.body, needed)
        cleanup.join([body], bypassed=True)
        self._within(cleanup, node.cleanup, needed)
        return self._finish(cleanup, branches)

    def _finish(self, last: Frame, branches: list[Frame]) -> bool:
        """Continue after a clause that runs last. If no branch gets there, a field that any has set counts as set."""
        for binding, status in last.changes().items() if not branches else ():
            if status is Status.UNDEFINED:
                last.statuses[binding] = Status.DEFINED
        return self._rejoin(last, branches)


def _elements(written: ast.TypeNode) -> list[ast.TypeNode]:
    return written.members if isinstance(written, ast.GroupType) and written.operator == "," else []


_RULES: dict[type[ast.Expr], Callable[[Walker, Any, bool], bool]] = {
    ast.Array: Walker.array,
    ast.As: Walker.cast,
    ast.Assign: Walker.assign,
    ast.Call: Walker.call,
    ast.Constant: lambda walker, node, needed: False,
    ast.Consume: Walker.consume,
    ast.Declare: Walker.declaration,
    ast.Dispose: Walker.dispose,
    ast.Dot: Walker.dot,
    ast.ForeignCall: Walker.foreign_call,
    ast.Identity: lambda walker, node, needed: walker._each((node.left, node.right)),
    ast.If: Walker.conditional,
    ast.IfDef: Walker.build_conditional,
    ast.IfType: Walker.type_conditional,
    ast.Jump: Walker.jump,
    ast.Lambda: Walker.closure,
    ast.Loop: Walker.loop,
    ast.Match: Walker.match,
    ast.Name: Walker.name,
    ast.Number: lambda walker, node, needed: False,
    ast.Object: Walker.closure,
    ast.Prefix: lambda walker, node, needed: walker._each((node.operand,)),
    ast.Qualify: Walker.qualify,
    ast.Recover: Walker.recover,
    ast.Seq: Walker.sequence,
    ast.This: Walker.this,
    ast.Try: Walker.attempt,
    ast.Tuple: lambda walker, node, needed: walker._each(node.items),
}
