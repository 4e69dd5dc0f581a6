"""What resolving the bodies leaves for the type checker."""

from __future__ import annotations

from typing import TYPE_CHECKING, NamedTuple

from covary.pony.flow.frames import Binding, Frame
from covary.pony.resolve.scopes import TypeScope
from covary.pony.syntax import ast
from covary.pony.syntax.conditions import Assumptions
from covary.pony.types.model import Type, TypeParameter

if TYPE_CHECKING:
    from covary.pony.flow.walker import Walker


class Site(NamedTuple):
    """Where a lambda or object literal stands. As in ponyc, it sees each scope as the end of that scope left it."""

    walker: Walker
    frame: Frame
    scope: TypeScope
    unset_fields: set[Binding]


class Construction(NamedTuple):
    """The fields that a constructor leaves without a value, and those a `match` sets if it proves exhaustive."""

    unset: list[Binding]
    set_by_match: list[tuple[ast.Match, list[Binding]]]


class Facts:
    def __init__(self) -> None:
        self.variables: dict[ast.Name, Binding] = {}
        # A name that stands for `this.name`.
        self.members: dict[ast.Name, ast.Dot] = {}
        self.type_references: dict[ast.Expr, Type] = {}
        self.written: dict[ast.TypeNode, Type] = {}
        # With field initialisers put in front, for a constructor.
        self.bodies: dict[ast.Method, ast.Seq] = {}
        self.walked: set[ast.Method] = set()
        self.constructions: dict[ast.Method, Construction] = {}
        self.unfinished: set[ast.This] = set()
        self.endless: set[ast.Loop] = set()
        self.narrowings: dict[ast.IfType, list[TypeParameter]] = {}
        self.builds: dict[ast.ForeignCall, Assumptions] = {}
        self.sites: dict[ast.Expr, Site] = {}
        # Assignments that give back a variable, or the fields, that their right side consumes.
        self.restoring_variable: set[ast.Assign] = set()
        self.restoring_fields: dict[ast.Assign, list[ast.Expr]] = {}
