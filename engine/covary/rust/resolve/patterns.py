"""Resolves patterns, and finds the variables that they declare."""

from __future__ import annotations

from typing import TYPE_CHECKING

from covary.report import Label
from covary.rust.resolve import expansion, paths, signatures
from covary.rust.resolve.describe import noun_for
from covary.rust.syntax import ast
from covary.rust.syntax.defs import ERROR, Def, Local
from covary.rust.wording import resolve as say

if TYPE_CHECKING:
    from covary.rust.resolve.state import Resolver
    from covary.rust.syntax.tokens import Mark
    from covary.rust.wording.message import Message

    Key = tuple[str, Mark | None]


class Binder:
    """Resolves one pattern, or one list of parameters. `declare` then brings the variables into scope."""

    __slots__ = ("bound", "locals", "on_duplicate", "r")

    def __init__(self, r: Resolver, on_duplicate: Message = say.BOUND_TWICE) -> None:
        self.r = r
        self.on_duplicate = on_duplicate
        self.locals: dict[Key, Local] = {}
        self.bound: dict[Key, ast.BindingPattern] = {}

    def declare(self) -> None:
        r = self.r
        for (name, mark), local in self.locals.items():
            r.declare(r.values, name, local, mark)

    def resolve(self, node: ast.Pattern) -> ast.Pattern:
        r = self.r
        if isinstance(node, ast.BindingPattern):
            return self._binding(node)
        if isinstance(node, (ast.TuplePattern, ast.TupleStructPattern, ast.SlicePattern)):
            if isinstance(node, ast.TupleStructPattern):
                signatures.resolve_path(r, node.path, paths.TUPLE_PATTERN)
            node.elements = self._elements(node.elements, isinstance(node, ast.SlicePattern))
        elif isinstance(node, ast.PathPattern):
            signatures.resolve_path(r, node.path, paths.UNIT_PATTERN)
        elif isinstance(node, ast.StructPattern):
            signatures.resolve_path(r, node.path, paths.STRUCT)
            for field in node.fields:
                field.pattern = self.resolve(field.pattern)
        elif isinstance(node, ast.RefPattern):
            node.subpattern = self.resolve(node.subpattern)
        elif isinstance(node, ast.OrPattern):
            self._alternatives(node)
        elif isinstance(node, ast.LiteralPattern):
            node.value = self._value(node.value)
            if isinstance(node.value, ast.PathExpr):
                return ast.PathPattern(node.span, node.value.path)
            if isinstance(node.value, ast.ErrorExpr):
                return ast.ErrorPattern(node.span)
        elif isinstance(node, ast.RangePattern):
            node.low, node.high = node.low and self._value(node.low), node.high and self._value(node.high)
            if isinstance(node.low, ast.ErrorExpr) or isinstance(node.high, ast.ErrorExpr):
                return ast.ErrorPattern(node.span)
        elif isinstance(node, ast.MacroPattern):
            return self.resolve(expansion.expand_pattern(r, node.call))
        elif isinstance(node, ast.RestPattern):
            r.error(node.span, say.MISPLACED_REST)
            return ast.ErrorPattern(node.span)
        return node

    def _value(self, node: ast.Expr) -> ast.Expr:
        node = expansion.expand_fully(self.r, node)
        if isinstance(node, ast.PathExpr):
            signatures.resolve_path(self.r, node.path, paths.VALUE)
            if isinstance(node.path.res, Local):
                self.r.error(node.span, say.VARIABLE_IN_PATTERN)
                return ast.ErrorExpr(node.span)
            return node
        literal = node.operand if isinstance(node, ast.Unary) and node.operator == "-" else node
        if isinstance(literal, ast.LiteralExpr):
            return node
        if not isinstance(literal, ast.ErrorExpr):
            self.r.error(node.span, say.EXPRESSION_IN_PATTERN)
        return ast.ErrorExpr(node.span)

    def _elements(self, elements: list[ast.Pattern], in_slice: bool) -> list[ast.Pattern]:
        found = []
        has_rest = False
        for element in elements:
            while isinstance(element, ast.MacroPattern):
                element = expansion.expand_pattern(self.r, element.call)
            named = (
                in_slice and isinstance(element, ast.BindingPattern) and isinstance(element.subpattern, ast.RestPattern)
            )
            if not named and not isinstance(element, ast.RestPattern):
                found.append(self.resolve(element))
                continue
            if isinstance(element, ast.BindingPattern):
                self._check_shadowing(element, self._constant(element))
                self._bind(element)
            if has_rest:
                self.r.error(element.span, say.REST_TWICE)
            else:
                found.append(element)
            has_rest = True
        return found

    def _constant(self, node: ast.BindingPattern) -> Def | None:
        """What the name already stands for, if it is something that a variable cannot shadow."""
        segment = ast.Segment(node.span, node.name, None, node.mark)
        found = paths.find_name(self.r, segment, "value")
        if found is None:
            return None
        target = found.target if isinstance(found, tuple) else found.definition
        if isinstance(target, Local) or target.kind == "function":
            return None
        if target is ERROR:
            return ERROR if node.name[0].isupper() else None
        return target

    def _binding(self, node: ast.BindingPattern) -> ast.Pattern:
        target = self._constant(node)
        if target and not (node.by_ref or node.mutable or node.subpattern):
            is_unit = target.kind in ("struct", "variant") and target.shape == "unit"
            if is_unit or target.kind in ("const", "const_param", "error"):
                path = ast.Path(node.span, [ast.Segment(node.span, node.name, None, node.mark)])
                paths.resolve_path(self.r, path, paths.VALUE)
                return ast.PathPattern(node.span, path)
        self._check_shadowing(node, target)
        self._bind(node)
        if node.subpattern:
            node.subpattern = self.resolve(node.subpattern)
        return node

    def _check_shadowing(self, node: ast.BindingPattern, target: Def | None) -> None:
        if target and target is not ERROR:
            kind = noun_for(target)
            self.r.error(node.span, say.BINDING_SHADOWS_ITEM, kind=kind, name=node.name)

    def _bind(self, node: ast.BindingPattern) -> None:
        key = (node.name, node.mark)
        if (earlier := self.bound.setdefault(key, node)) is not node:
            first = Label(earlier.span, say.FIRST_BOUND_HERE)
            self.r.error(node.span, self.on_duplicate, first, name=node.name)
            node.local = Local(node)
        else:
            node.local = self.locals.get(key) or self.locals.setdefault(key, Local(node))

    def _alternatives(self, node: ast.OrPattern) -> None:
        before = self.bound
        each = []
        for index, alternative in enumerate(node.alternatives):
            self.bound = dict(before)
            node.alternatives[index] = self.resolve(alternative)
            each.append({key: binding for key, binding in self.bound.items() if key not in before})
        anywhere: dict[Key, ast.BindingPattern] = {}
        for bindings in each:
            for key, binding in bindings.items():
                first = anywhere.setdefault(key, binding)
                if (first.by_ref, first.mutable) != (binding.by_ref, binding.mutable):
                    self.r.error(
                        binding.span, say.BINDING_MODES_DIFFER, Label(first.span, say.FIRST_BOUND_HERE), name=key[0]
                    )
        for alternative, bindings in zip(node.alternatives, each, strict=True):
            for key in (key for key in anywhere if key not in bindings):
                self.r.error(
                    alternative.span,
                    say.NOT_BOUND_IN_ALTERNATIVE,
                    Label(anywhere[key].span, say.BOUND_HERE),
                    name=key[0],
                )
        self.bound = before | anywhere


def bind(r: Resolver, node: ast.Pattern) -> ast.Pattern:
    binder = Binder(r)
    node = binder.resolve(node)
    binder.declare()
    return node


def bind_params(r: Resolver, params: list[ast.Param]) -> Binder:
    binder = Binder(r, say.PARAMETER_BOUND_TWICE)
    for param in params:
        param.pattern = binder.resolve(param.pattern)
        param.type = param.type and signatures.resolve_type(r, param.type)
    return binder
