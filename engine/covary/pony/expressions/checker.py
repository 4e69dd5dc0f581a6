"""Checking every method of a program whose declarations are right."""

from __future__ import annotations

from collections.abc import Callable
from contextlib import suppress
from typing import Any

from covary.limits import LimitExceeded, Unsupported
from covary.pony import repairs
from covary.pony.acceptance import Judgement
from covary.pony.expressions import (
    addresses,
    arrays,
    assignment,
    calls,
    closures,
    constants,
    control,
    foreign,
    literals,
    patterns,
    references,
    special,
)
from covary.pony.expressions.body import Access, Body, Local, Use, Value
from covary.pony.expressions.folding import Folds
from covary.pony.expressions.inherited import check_type_parameters
from covary.pony.expressions.mismatch import require
from covary.pony.flow.facts import Facts
from covary.pony.problems import Abandoned, BrokenDefinition, Repair, Stage
from covary.pony.resolve.entities import Definition, is_default_constructor
from covary.pony.resolve.program import Program
from covary.pony.rules import step
from covary.pony.syntax import ast
from covary.pony.types import inheritance
from covary.pony.types.constraints import violation_in
from covary.pony.types.display import show
from covary.pony.types.explain import Explainer
from covary.pony.types.forms import can_be_named
from covary.pony.types.model import Entity, Method, Type, TypeParameter, Variable
from covary.pony.types.substitution import Substitution
from covary.pony.types.subtyping import Caps, Subtyping
from covary.pony.wording import declarations
from covary.pony.wording import expressions as say

# What each name, by its offsets, turned out to be.
Hovers = dict[tuple[int, int], Type | Method]
# What a run needs to know of an expression, by topic: `type`, `call`, `compared` or `subject`.
Notes = dict[tuple[str, ast.Expr], Any]

_RULES: dict[type[ast.Expr], Callable[[Body, Any, Use], Value | None]] = {
    ast.Array: arrays.array,
    ast.As: patterns.cast,
    ast.Assign: assignment.assign,
    ast.Call: calls.call,
    ast.Constant: constants.constant,
    ast.Consume: references.consume,
    ast.Declare: references.declaration,
    ast.Dispose: control.dispose,
    ast.Dot: calls.dot,
    ast.ForeignCall: foreign.foreign_call,
    ast.Identity: control.identity,
    ast.If: control.conditional,
    ast.IfDef: control.build_conditional,
    ast.IfType: control.type_conditional,
    ast.Jump: control.jump,
    ast.Lambda: closures.closure,
    ast.Loop: control.loop,
    ast.Match: patterns.match,
    ast.Name: calls.name,
    ast.Number: literals.number,
    ast.Object: closures.closure,
    ast.Prefix: addresses.prefix,
    ast.Qualify: calls.dot,
    ast.Recover: references.recover,
    ast.Seq: control.sequence,
    ast.This: references.this,
    ast.Try: control.attempt,
    ast.Tuple: references.tuple_of,
}


class Checker:
    rules = _RULES

    def __init__(
        self,
        program: Program,
        facts: Facts,
        subtyping: Subtyping,
        hovers: Hovers | None,
        judgements: list[Judgement] | None = None,
        notes: Notes | None = None,
    ) -> None:
        self.unit = program.unit
        self.foreign = program.foreign
        self.definitions = list(program.definitions)
        self.facts = facts
        self.subtyping = subtyping
        self.hovers = hovers
        self.judgements = judgements
        self.notes = notes
        self.work = 0
        self.folds = Folds(self.unit, subtyping)
        self.closures: dict[ast.Expr, closures.Closure] = {}
        # The type of each default value, and whether it can raise an error.
        self.defaults: dict[ast.Parameter, tuple[Type, bool]] = {}
        self.numeric_parameters: dict[TypeParameter, tuple[str, ...]] = {}
        self.accesses: dict[tuple[Entity, str], list[Access]] = {}
        # Each consumed field that is reached through `this`, with the type whose method consumes it.
        self.consumed_fields: dict[ast.Expr, Entity] = {}
        self.restorations: list[tuple[Body, ast.Assign, list[Access]]] = []

    def wrote(self, entity: Entity) -> bool:
        """Whether the definition is in the text being checked."""
        return entity in self.unit.places

    def run(self) -> None:
        problems = self.unit.problems
        problems.floor = Stage.TYPES
        named = [definition for definition in self.definitions if definition.entity.kind != "type"]
        if any(map(_can_catch_own_argument, named)):
            self.subtyping.reflexive = False
        self._check_type_arguments()
        for definition in named:
            self._check_defaults(definition)
        for definition in named:
            self._check_members(definition)
        self._check_type_arguments()
        if not problems.before(Stage.VERIFY) and not problems.undecided:
            for definition in [*named, *(closure.definition for closure in self.closures.values())]:
                self._check_inherited_bodies(definition)
        if not problems.found and not problems.undecided:
            special.check_call_trees(self)

    def check_type(self, definition: Definition) -> None:
        self._check_type_arguments()
        self._check_defaults(definition)
        self._check_members(definition)

    def _check_type_arguments(self) -> None:
        for where, found in self.unit.obligations:
            self.folds.move_to(where.start)
            if fault := violation_in(found, self.subtyping):
                problem = self.unit.problems.add(Stage.TYPES, where, say.PLAINLY, what=fault.describe())
                if fault.constraint and fault.message is declarations.OUTSIDE_CONSTRAINT:
                    problem.derivation = Explainer(self.subtyping, Caps.CONSTRAINT).derive(
                        fault.argument, fault.constraint
                    )
        self.unit.obligations.clear()

    def _check_defaults(self, definition: Definition) -> None:
        for node in definition.methods:
            method = definition.method(node)
            for written, parameter in zip(node.parameters, method.parameters, strict=True):
                if default := written.default:
                    body = Body(self, definition.entity, method)
                    body.in_default = True
                    with suppress(Abandoned):
                        found = literals.settle(body, body.value(default, Use(parameter.type)), parameter.type)
                        require(
                            body,
                            default,
                            found,
                            parameter.type,
                            default,
                            say.ARGUMENT_MISMATCH,
                            written.type,
                            parameter.name,
                            binding=True,
                        )
                        self.defaults[written] = found, body.raises is not None

    def _check_members(self, definition: Definition) -> None:
        for node in definition.methods:
            self.folds.move_to(node.end)
            self._check_method(Body(self, definition.entity, definition.method(node)), node)
        self._check_promises(definition)
        special.check_special_methods(self, definition)

    def _check_promises(self, definition: Definition) -> None:
        itself = definition.entity.instance("ref")
        for parent in inheritance.provided(definition.entity):
            if missing := self.subtyping.missing_method(itself, parent):
                values = {"parent": show(parent._replace(cap="")), "name": missing[1].name}
                problem = self.unit.problems.add(Stage.TYPES, definition.node, declarations.BROKEN_PROMISE, **values)
                rule, note, premises = Explainer(self.subtyping).method_mismatch(*missing)
                problem.derivation = step(rule, f"{show(itself)} <: {show(parent)}", note, False, *premises)

    def _check_inherited_bodies(self, definition: Definition) -> None:
        """A default body is compiled anew in each type that inherits it, where `this` has that type."""
        entity = definition.entity
        for name in inheritance.member_names(entity) if definition.node.provides else ():
            method = None if name in entity.declared else inheritance.method(entity, name)
            if method and method.node and len(method.donors) == 1 and self.wrote(method.donors[0].entity):
                donor = method.donors[0]
                original = inheritance.method(donor.entity, name)
                assert original and original.node
                renamed = map(Variable, method.type_parameters) if donor.arguments else ()
                inherited = Substitution.of(
                    (*donor.entity.parameters, *original.type_parameters), (*donor.arguments, *renamed)
                )
                body = Body(self, entity, method._replace(node=original.node), inherited)
                body.signature = method.node
                self._check_method(body, original.node)

    def _check_method(self, body: Body, node: ast.Method) -> None:
        method = body.method
        for written, parameter in zip(node.parameters, method.parameters, strict=True):
            body.locals[written] = Local(parameter.type, None)
            body.hover(written.name, written.name.text, parameter.type)
            if not can_be_named(parameter.type):
                body.object_to(written.type or written, declarations.UNNAMEABLE, type=show(parameter.type))
        code = self.facts.bodies.get(node)
        if not code:
            return
        try:
            if body.inherited:
                check_type_parameters(body, node)
            is_function = method.kind == "fun"
            found = body.check(code, Use(method.result if is_function else None, is_function, tail=True))
            if found is not None:
                result = literals.settle(body, found, method.result)
                if is_function:
                    control.check_result(body, code.items[-1], result)
        except Abandoned:
            return
        except (LimitExceeded, BrokenDefinition):
            raise
        except Unsupported as stop:
            self.unit.problems.undecided.append(stop)
            return
        self.accesses[body.owner, method.name] = body.accesses
        if not node.implied:
            _check_errors(body, node)
            _check_fields_set(body, node)


def _can_catch_own_argument(definition: Definition) -> bool:
    """An interface is compared even with itself method by method, where a generic one can catch a namesake."""
    entity = definition.entity
    names = inheritance.member_names(entity) if entity.kind == "interface" and entity.parameters else ()
    return any((method := inheritance.method(entity, name)) and method.type_parameters for name in names)


def _check_errors(body: Body, node: ast.Method) -> None:
    if node.partial and not body.raises and not body.owner.abstract and not body.inherited:
        body.object_to(node.question, say.NEVER_RAISES, name=node.name.text).repairs += repairs.unmark_partial(
            node.question
        )
    elif body.raises and not node.partial:
        is_message = node.kind == "be" or (node.kind == "new" and body.owner.kind == "actor")
        problem = body.object_to(
            node.question, say.UNHANDLED_IN_MESSAGE if is_message else say.UNDECLARED_ERROR, name=node.name.text
        )
        problem.labels.append((body.raises, say.RAISED_HERE))
        problem.repairs += [] if is_message else repairs.mark_partial(node.question, " ")
        if node.body:
            edits = ((node.body.start, node.body.start, "try "), (node.body.end, node.body.end, " end"))
            problem.repairs.append(Repair(say.FIX_TRY, edits))


def _check_fields_set(body: Body, node: ast.Method) -> None:
    unset, matches = body.facts.constructions[node]
    for field in unset:
        if not any(match in body.exhaustive and field in fields for match, fields in matches):
            problem = body.object_to(field.node, say.FIELD_LEFT_UNSET, name=field.name, constructor=node.name.text)
            problem.labels.append((node, say.THIS_CONSTRUCTOR))
            problem.marks_fragment = is_default_constructor(node)
