"""The syntax tree. Later layers never change it; what they learn goes into their own tables.

Operators, `for`, `with`, update sugar and missing `else` clauses are already expanded (see `sugar`).
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import TypeVar, dataclass_transform

from covary.pony.problems import Located
from covary.pony.syntax.lexer import Token

_Class = TypeVar("_Class")
_Node = TypeVar("_Node", bound=Located)


@dataclass_transform(eq_default=False)
def node(cls: type[_Class]) -> type[_Class]:
    # Without a docstring, `dataclass` makes one up, which is slow.
    cls.__doc__ = cls.__doc__ or cls.__name__
    decorate: Callable[[type[_Class]], type[_Class]] = dataclass(slots=True, eq=False, repr=False, match_args=False)
    return decorate(cls)


def like(where: Located, made: _Node) -> _Node:
    """Give a node that the source only implies the position of the one that implies it."""
    made.start, made.end, made.at = where.start, where.end, where.at
    return made


class TypeNode(Located):
    __slots__ = ()


class Expr(Located):
    __slots__ = ()


@node
class TypeArguments(Located):
    items: list[TypeNode]


@node
class NamedType(TypeNode):
    package: Token | None
    name: Token
    arguments: TypeArguments | None
    cap: Token | None
    modifier: str


@node
class GroupType(TypeNode):
    """`operator` is `|`, `&` or `,`."""

    operator: str
    members: list[TypeNode]


@node
class ViewType(TypeNode):
    """`this` or a capability, on the left of an arrow."""

    word: str


@node
class ArrowType(TypeNode):
    origin: TypeNode
    target: TypeNode


@node
class LambdaType(TypeNode):
    method: Method
    cap: Token | None
    modifier: str
    mentions_this: bool


@node
class TypeParameter(Located):
    name: Token
    constraint: TypeNode | None
    default: TypeNode | None


@node
class Parameter(Located):
    name: Token
    type: TypeNode | None
    default: Seq | None
    default_text: str = ""


@node
class Method(Located):
    """`cap` is `@` for a bare method. `question` is the `?`, or the token that one would follow.

    An `implied` method stands in for code that a snippet leaves out: it may raise errors, and need set no field.
    """

    kind: str
    cap: Token | None
    name: Token
    type_parameters: list[TypeParameter]
    parameters: list[Parameter]
    result: TypeNode | None
    question: Token
    body: Seq | None = None
    implied: bool = False

    @property
    def partial(self) -> bool:
        return self.question.kind == "?"

    @property
    def bare(self) -> bool:
        return self.cap is not None and self.cap.kind == "@"


@node
class Field(Located):
    kind: str
    name: Token
    type: TypeNode
    value: Expr | None


@node
class Entity(Located):
    """A type definition or an object literal. For an alias, `provides` is the aliased type."""

    kind: str
    cap: Token | None
    name: Token
    type_parameters: list[TypeParameter]
    provides: TypeNode | None
    fields: list[Field]
    methods: list[Method]
    annotations: tuple[str, ...] = ()


@node
class Foreign(Located):
    name: str
    result: TypeNode
    parameters: list[Parameter]
    variadic: bool


@node
class Use(Located):
    alias: Token | None
    target: Token | Foreign
    guard: Expr | None


@node
class Module:
    uses: list[Use]
    entities: list[Entity]


@node
class Name(Expr):
    text: str


@node
class This(Expr):
    pass


@node
class Number(Expr):
    """`value` is `None` for a floating-point literal."""

    value: int | None


@node
class Constant(Expr):
    """A value of the builtin `type`: a string, a Boolean, `__loc`, or an implied `None`.

    `joined` has the string literals that `+` has added to this one.
    """

    type: str
    text: str = ""
    joined: tuple[str, ...] = ()


@node
class Seq(Expr):
    items: list[Expr]


@node
class Tuple(Expr):
    items: list[Expr]


@node
class Array(Expr):
    element: TypeNode | None
    items: list[Expr]


@node
class Declare(Expr):
    """`kind` is `let`, `var`, or `capture` in a pattern."""

    kind: str
    name: Token
    type: TypeNode | None


@node
class Assign(Expr):
    target: Expr
    value: Expr


@node
class Dot(Expr):
    """`operator` is `.`, `~` or `.>`."""

    receiver: Expr
    operator: str
    name: Token


@node
class Qualify(Expr):
    target: Expr
    arguments: TypeArguments


@node
class Call(Expr):
    """`question` is the `?`, or the token that one would follow, or `None` where none is expected."""

    target: Expr
    arguments: list[Expr]
    named: list[tuple[Token, Expr]]
    question: Token | None
    operator: str = ""


@node
class ForeignCall(Expr):
    name: str
    result: TypeNode | None
    arguments: list[Expr]


@node
class Prefix(Expr):
    """`addressof` or `digestof`."""

    operator: str
    operand: Expr


@node
class Identity(Expr):
    left: Expr
    right: Expr
    negated: bool


@node
class As(Expr):
    value: Expr
    type: TypeNode


@node
class Consume(Expr):
    cap: str
    value: Expr


@node
class Recover(Expr):
    cap: str
    body: Seq


@node
class Jump(Expr):
    kind: str
    value: Seq | None


@node
class If(Expr):
    condition: Expr
    then: Seq
    otherwise: Expr


@node
class IfDef(Expr):
    condition: Expr
    then: Seq
    otherwise: Expr


@node
class IfType(Expr):
    sub: TypeNode
    sup: TypeNode
    then: Seq
    otherwise: Expr


@node
class Case(Located):
    pattern: Expr | None
    guard: Seq | None
    body: Seq


@node
class Match(Expr):
    subject: Seq
    cases: list[Case]
    otherwise: Seq | None
    must_be_exhaustive: bool


@node
class Loop(Expr):
    """`while` if `tests_first`, else `repeat`."""

    tests_first: bool
    condition: Expr
    body: Seq
    otherwise: Expr


@node
class Try(Expr):
    body: Expr
    otherwise: Expr
    then: Expr
    must_raise: bool


@node
class Dispose(Expr):
    body: Seq
    cleanup: Seq


@node
class Capture(Located):
    name: Token
    type: TypeNode | None
    value: Expr | None


@node
class Lambda(Expr):
    method: Method
    captures: list[Capture]
    cap: Token | None


@node
class Object(Expr):
    entity: Entity


def unwrapped(expr: Expr) -> Expr:
    """`expr` without the parentheses around it."""
    while type(expr) is Seq and len(expr.items) == 1:
        expr = expr.items[0]
    return expr


def names_within(expr: Expr) -> Iterator[Name]:
    waiting: list[object] = [expr]
    while waiting:
        part = waiting.pop()
        if type(part) is Name:
            yield part
        elif isinstance(part, Expr | Case | Capture | Entity | Field | Method | Parameter):
            waiting += [getattr(part, slot) for slot in type(part).__slots__]
        elif type(part) is list or type(part) is tuple:
            waiting += part
