"""The state of checking one method body, which every typing rule works on."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING, NamedTuple, NoReturn, TypeAlias

from covary.limits import FLOW_WORK, Unsupported
from covary.messages import Text
from covary.pony.acceptance import Judgement
from covary.pony.problems import Abandoned, Located, Problem, Stage
from covary.pony.syntax import ast
from covary.pony.types.model import Entity, Member, Method, Nominal, Type
from covary.pony.types.substitution import Substitution
from covary.pony.wording import expressions as say

if TYPE_CHECKING:
    from covary.pony.expressions.checker import Checker

# The way from the target type down to the literal: (tuple length, index) steps, or `literals.IN_ARRAY`.
Path = tuple[tuple[int, int], ...]


class Literal:
    """`fit` gives the type under a target. `beside` is the type of the branches that are not literals, if any."""

    __slots__ = ("beside", "fit")

    def __init__(self, fit: Callable[[Type, Path], Type], beside: Type | None = None) -> None:
        self.fit = fit
        self.beside = beside


# The type of an expression, or a literal that waits for its context to give it one.
Value: TypeAlias = Type | Literal

# What typing one expression costs against `FLOW_WORK`.
_EXPRESSION_COST = 25


class Use(NamedTuple):
    """What becomes of a value.

    `expected` guides array literals and lambdas. A variable in `tail` position is the method's result, and so is
    consumed without a word. `recovered` says that a `recover` lies between here and what is expected.
    """

    expected: Type | None = None
    needed: bool = True
    tail: bool = False
    recovered: bool = False


OPERAND = Use()
DISCARDED = Use(needed=False)


class Local(NamedTuple):
    """`recover` is the block that it was declared in, if any."""

    type: Type
    recover: ast.Expr | None


class Access(NamedTuple):
    """A call or a field read, kept for the rules that follow calls into other methods."""

    node: ast.Expr
    owner: Entity
    member: Member


class Adaptation(NamedTuple):
    """Why an expression has less than its declared type. A string for `origin` is `recover` or `constructor`."""

    origin: Type | str
    declared: Type


class Body:
    """`inherited` maps a trait's type parameters when its default body is checked again for `owner`."""

    def __init__(self, checker: Checker, owner: Entity, method: Method, inherited: Substitution | None = None) -> None:
        self.checker = checker
        self.facts = checker.facts
        self.problems = checker.unit.problems
        self.subtyping = checker.subtyping
        self.owner = owner
        self.method = method
        self.inherited = inherited
        # ponyc spares a trait's body some checks in the types that inherit it, but not an interface's.
        self.rechecking_trait = inherited is not None and method.donors[0].entity.kind == "trait"
        # Where an inherited body gets its parameters, which can be another trait than its own.
        self.signature: ast.Method | None = None
        self.locals: dict[Located, Local] = {}
        self.narrowing: Substitution | None = None
        self.recover: ast.Expr | None = None
        self.in_default = self.in_target = self.in_try = False
        self.loop: tuple[Use, list[Value]] | None = None
        # The first place so far, outside any `try`, that can raise an error.
        self.raises: Located | None = None
        self.accesses: list[Access] = []
        self.adaptations: dict[ast.Expr, Adaptation] = {}
        # The argument types of each call of a synchronous constructor.
        self.constructions: dict[ast.Expr, list[Type]] = {}
        self.new_objects: set[ast.Expr] = set()
        # Type parameters as their constructors give them, where that is not with their own capability.
        self.made_parameters: set[Type] = set()
        self.exhaustive: set[ast.Match] = set()
        self.addressable: set[ast.Expr] = set()

    def check(self, node: ast.Expr, use: Use = OPERAND) -> Value | None:
        """`None` when control never comes out of `node`."""
        checker = self.checker
        checker.work += _EXPRESSION_COST
        try:
            FLOW_WORK.enforce(checker.work)
            return checker.rules[type(node)](self, node, use)
        except Unsupported as stop:
            self.problems.locate(stop, node)
            raise

    def value(self, node: ast.Expr, use: Use = OPERAND) -> Value:
        found = self.check(node, use)
        if found is None:
            self.fail(node, say.NO_VALUE)
        return found

    def builtin(self, name: str) -> Nominal:
        return self.checker.unit.builtin_type(name)

    def written(self, node: ast.TypeNode) -> Type:
        return self.subtyping.simplified(self.as_inherited(self.facts.written[node]))

    def as_inherited(self, found: Type) -> Type:
        return self.inherited(found) if self.inherited else found

    def narrowed(self, found: Type) -> Type:
        """`found` as the enclosing `iftype`s know it."""
        return self.subtyping.simplified(self.narrowing(found) if self.narrowing else found)

    def report(self, where: Located, message: Text, /, **values: object) -> Problem:
        return self.problems.add(Stage.TYPES, where, message, **values)

    def fail(self, where: Located, message: Text, /, **values: object) -> NoReturn:
        self.report(where, message, **values)
        raise Abandoned

    def object_to(self, where: Located, message: Text, /, **values: object) -> Problem:
        """Report what ponyc looks for only once all types are right."""
        return self.problems.add(Stage.VERIFY, where, message, **values)

    def give_up(self, where: Located, what: Text) -> NoReturn:
        raise Unsupported(what, self.problems.source.span(where))

    def may_raise(self, where: Located) -> None:
        self.raises = self.raises or where

    def hover(self, where: Located, name: str, found: Type | Method) -> None:
        hovers = self.checker.hovers
        if hovers is not None and not self.inherited and self.problems.source.text[where.start : where.end] == name:
            hovers[where.start, where.end] = found

    def note(self, topic: str, node: ast.Expr, found: object) -> None:
        """Keep for a run what typing has decided about `node`. A later note replaces an earlier one."""
        notes = self.checker.notes
        if notes is not None and not self.inherited:
            notes[topic, node] = found

    def judged(self, where: Located, found: Type, declared: Type, needed: Type, lent: bool = False) -> None:
        judgements = self.checker.judgements
        if judgements is not None and not self.inherited:
            judgements.append(Judgement(where.at, found, declared, needed, lent))

    def each(self, steps: list[Callable[[], Value | None]]) -> list[Value | None]:
        """Take every step even after one fails, so that all their errors show."""
        results, failed = [], False
        for take in steps:
            try:
                results.append(take())
            except Abandoned:
                failed = True
        if failed:
            raise Abandoned
        return results
