"""An interpreter of the typed tree, for bodies that have passed the checks on what constants may do."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any, Protocol

from covary.limits import CONSTANT_WORK, NESTING
from covary.rust import typed
from covary.rust.checks.evaluation import arithmetic, standard
from covary.rust.checks.evaluation.values import (
    NOTHING,
    UNKNOWN,
    Aggregate,
    Cell,
    Fault,
    ForRunner,
    Place,
    cannot_evaluate,
    known,
)
from covary.rust.checks.scalars import is_integer, wrap
from covary.rust.types.fold import substitute
from covary.rust.types.ty import HAS_PARAM, Adt, Args, Array, Const, FnDef, Prim, Ptr, Ref, Term
from covary.rust.wording import evaluation as say

if TYPE_CHECKING:
    from covary.report import Span
    from covary.rust.checks.fields import Fields
    from covary.rust.syntax.defs import Def

LONGEST_ARRAY = 1 << 16


class Items(Protocol):
    def body(self, item: Def) -> typed.Body: ...
    def constant(self, item: Def, args: Args, span: Span) -> Any: ...
    def discriminant(self, variant: Def, span: Span) -> int: ...
    def instantiate(self, body: typed.Body, args: Args) -> None: ...


class Jump(Exception):
    """A `break` or `continue` to `target`, or without one, a `return`."""

    def __init__(self, target: typed.Expr | None, value: Any, repeats: bool = False) -> None:
        self.target = target
        self.value = value
        self.repeats = repeats


class Machine:
    """Evaluates one constant. `args` and `variables` are those of the function that is running."""

    def __init__(self, items: Items, fields: Fields, args: Args) -> None:
        self.cx = fields.cx
        self.items = items
        self.fields = fields
        self.args = args
        self.variables: dict[typed.Local, Cell] = {}
        self.variables_seen: set[Cell] = set()
        self.depth = 0
        # Whether the result might hold a `&mut`, which only a `static mut` may.
        self.keeps_mutable_references = True
        # The steps after which it gives up in favour of the runner.
        self.patience: float = float("inf")

    def work(self, amount: int, span: Span) -> None:
        self.cx.budget.spend(CONSTANT_WORK, amount, span)
        self.patience -= amount
        if self.patience < 0 or (self.depth == NESTING.maximum and self.patience < float("inf")):
            raise ForRunner(say.THIS_EXPRESSION, span)

    def concrete(self, term: Any, span: Span) -> Any:
        if term.flags & HAS_PARAM:
            if not self.args:
                raise cannot_evaluate(span, say.SOMETHING_GENERIC)
            return self.fields.normal(substitute(term, self.args))
        return term

    def run(self, node: typed.Expr) -> Any:
        try:
            return self.value(node)
        except Jump as jump:
            return jump.value

    def value(self, node: Any) -> Any:
        self.work(1, node.span)
        rule = _VALUES.get(type(node))
        if rule is None:
            raise cannot_evaluate(node.span)
        return rule(self, node)

    # Places

    @staticmethod
    def temporary(value: Any) -> Place:
        return Place(Cell(value))

    def place(self, node: Any) -> Place:
        kind = type(node)
        if kind is typed.LocalRef:
            if node.local not in self.variables:
                self.declare(node.local, UNKNOWN)
            return Place(self.variables[node.local])
        if kind is typed.StaticRef:
            return Place(Cell(UNKNOWN, node.item))
        if kind is typed.Deref:
            if type(node.operand.ty) is not Ref:
                raise cannot_evaluate(node.span, say.RAW_DEREFERENCE)
            return known(self.value(node.operand), node.span)  # type: ignore[no-any-return]
        if kind is typed.Field:
            if type(node.operand.ty) is Adt and node.operand.ty.definition.kind == "union":
                raise cannot_evaluate(node.span, say.UNION_FIELD)
            return self.place(node.operand).part(node.index)
        if kind is typed.Index:
            place, index = self.place(node.operand), known(self.value(node.index), node.span)
            length = self.length(place, node.operand.ty, node.span)
            if index >= length:
                raise Fault(say.OUT_OF_BOUNDS.format(index=index, length=length), node.span)
            return place.part(index)
        return self.temporary(self.value(node))

    def length(self, place: Place, ty: Term, span: Span) -> int:
        if type(ty) is Array:
            return int(self.concrete(ty.length, span).value)
        return len(known(self.read(place, span), span).parts)

    def read(self, place: Place, span: Span) -> Any:
        static = place.cell.static
        if static:
            if (
                static.as_static.mutable
                or static.foreign
                or not self.fields.solver().implements(self.cx.type_of(static), self.cx.std("std::marker::Freeze"))
            ):
                raise cannot_evaluate(span, say.CHANGING_STATIC)
            place.cell.value = self.items.constant(static, (), span)
        return place.read()

    def write(self, place: Place, value: Any, span: Span) -> Aggregate:
        if place.cell.static:
            raise cannot_evaluate(span, say.WRITE_TO_STATIC)
        if place.path and place.cell.value is not UNKNOWN:
            self.work(len(place.cell.value.parts) // 128, span)
        place.write(value)
        return NOTHING

    def declare(self, local: typed.Local, value: Any) -> None:
        self.variables[local] = cell = Cell(value)
        self.variables_seen.add(cell)

    def _copy(self, node: typed.Expr) -> Any:
        return self.read(self.place(node), node.span)

    def _borrow(self, node: typed.Borrow) -> Any:
        place = self.place(node.operand)
        if node.raw and place.cell in self.variables_seen:
            raise cannot_evaluate(node.span, say.POINTER_TO_VARIABLE)
        if node.mutable and place.cell.static and not node.raw and self.keeps_mutable_references:
            raise cannot_evaluate(node.span, say.MUTABLE_BORROW_OF_STATIC)
        return place

    def _assign(self, node: typed.Assign) -> Any:
        value = self.value(node.value)
        place = self.place(node.place)
        if node.operator:
            value = self.operate(node.operator, self.read(place, node.span), value, node.place.ty, node.span)
        return self.write(place, value, node.span)

    # Values

    def _literal(self, node: Any) -> Any:
        value = node.value
        if type(value) is str or type(value) is bytes:
            self.work(len(value) // 128, node.span)
            is_c_string = type(node.ty.target) is Adt
            return self.temporary(
                value if type(value) is str else UNKNOWN if is_c_string else Aggregate(None, tuple(value))
            )
        return wrap(value, node.ty) if is_integer(node.ty) else arithmetic.rounded(value, node.ty)

    def _constant(self, node: typed.ConstRef) -> Any:
        item = node.item
        if item.kind != "const_param":
            return self.items.constant(item, tuple(self.concrete(arg, node.span) for arg in node.args), node.span)
        assert item.parent
        value = self.concrete(self.cx.generics_of(item.parent).terms[item], node.span).value
        return ord(value) if type(value) is str else value

    def _function(self, node: typed.FunctionRef) -> Any:
        return FnDef(node.item, tuple(self.concrete(arg, node.span) for arg in node.args))

    def _unknown(self, node: typed.Expr) -> Any:
        return UNKNOWN

    def _inner(self, node: Any) -> Any:
        return self.value(node.operand)

    def _unary(self, node: Any) -> Any:
        if node.operator == "-" and type(node.operand) is typed.Constant and is_integer(node.ty):
            return wrap(-int(node.operand.value), node.ty)
        value = self.value(node.operand)
        if value is UNKNOWN and node.ty.kind == "float":
            return value
        return arithmetic.unary(node.operator, known(value, node.span), node.ty, node.span)

    def _binary(self, node: typed.Binary) -> Any:
        return self.operate(node.operator, self.value(node.left), self.value(node.right), node.left.ty, node.span)

    def operate(self, symbol: str, left: Any, right: Any, ty: Any, span: Span) -> Any:
        if left is UNKNOWN or right is UNKNOWN:
            if ty.kind == "float" or symbol in arithmetic.COMPARISONS or symbol in "&|^":
                return UNKNOWN
            raise cannot_evaluate(span)
        return arithmetic.binary(symbol, left, right, ty, span)

    def _logical(self, node: typed.Logical) -> Any:
        left = known(self.value(node.left), node.span)
        return self.value(node.right) if left == (node.operator == "&&") else left

    def _cast(self, node: typed.Cast) -> Any:
        value = self.value(node.operand)
        if type(node.ty) is Ptr or value is UNKNOWN:
            return UNKNOWN
        if type(value) is Aggregate:
            assert value.variant
            value = self.items.discriminant(value.variant, node.span)
        assert type(node.ty) is Prim
        return arithmetic.cast(value, node.ty)

    def _sequence(self, node: Any) -> Any:
        return Aggregate(None, tuple([self.value(element) for element in node.elements]))

    def _repeat(self, node: Any) -> Any:
        element, length = self.value(node.operand), self.concrete(node.ty.length, node.span)
        assert type(length) is Const
        if int(length.value) > 1 << 32:
            raise cannot_evaluate(node.span, say.LONG_ARRAY)
        if int(length.value) > LONGEST_ARRAY:
            return UNKNOWN
        self.work(int(length.value) // 128, node.span)
        return Aggregate(None, (element,) * int(length.value))

    def _construct(self, node: typed.Construct) -> Any:
        given = {index: self.value(part) for index, part in node.fields}
        if node.variant.kind == "union":
            return UNKNOWN
        base = self.place(node.base) if node.base else None
        count = len(node.variant.members)
        parts = [self.read(base.part(n), node.span) if base and n not in given else given[n] for n in range(count)]
        return Aggregate(node.variant, tuple(parts))

    def _call(self, node: typed.Call) -> Any:
        callee = self.value(node.callee)
        arguments = [self.value(argument) for argument in node.args]
        function = callee.definition
        if function.kind != "function":
            return Aggregate(function, tuple(arguments))
        if not function.is_local:
            return standard.call(self, function, callee.args, arguments, node.span)
        body = self.items.body(function)
        self.items.instantiate(body, callee.args)
        outer = self.args, self.variables
        self.args, self.variables = callee.args, {}
        self.depth += 1
        NESTING.enforce(self.depth, node.span)
        try:
            for parameter, argument in zip(body.parameters, arguments, strict=True):
                self.matches(parameter.pattern, self.temporary(argument))
            return self.run(body.value)
        except Fault as fault:
            fault.span = node.span
            raise
        finally:
            self.args, self.variables = outer
            self.depth -= 1

    # Control

    def _block(self, node: typed.Block) -> Any:
        try:
            for statement in node.statements:
                if not isinstance(statement, typed.Let):
                    self.value(statement)
                elif statement.value and not self.matches(statement.pattern, self.place(statement.value)):
                    self.value(statement.otherwise)
            return self.value(node.tail) if node.tail else NOTHING
        except Jump as jump:
            if jump.target is not node:
                raise
            return jump.value

    def _if(self, node: typed.If) -> Any:
        branch = node.then if known(self.value(node.condition), node.condition.span) else node.otherwise
        return self.value(branch) if branch else NOTHING

    def _let_condition(self, node: typed.LetCondition) -> Any:
        return self.matches(node.pattern, self.place(node.value))

    def _match(self, node: typed.Match) -> Any:
        place = self.place(node.scrutinee)
        for arm in node.arms:
            if self.matches(arm.pattern, place) and (not arm.guard or known(self.value(arm.guard), arm.span)):
                return self.value(arm.body)
        raise cannot_evaluate(node.span)

    def _loop(self, node: typed.Loop) -> Any:
        while True:
            try:
                self.value(node.body)
            except Jump as jump:
                if jump.target is not node:
                    raise
                if not jump.repeats:
                    return jump.value

    def _jump(self, node: Any) -> Any:
        value = self.value(node.value) if getattr(node, "value", None) else NOTHING
        raise Jump(getattr(node, "target", None), value, type(node) is typed.Continue)

    def matches(self, pattern: Any, place: Place) -> bool:
        kind, span = type(pattern), pattern.span
        self.work(1, span)
        if kind is typed.WildPattern:
            return True
        if kind is typed.BindingPattern:
            self.declare(pattern.local, self.read(place, span) if pattern.mode == "value" else place)
            return not pattern.subpattern or self.matches(pattern.subpattern, place)
        if kind is typed.OrPattern:
            return any(self.matches(part, place) for part in pattern.alternatives)
        value = known(self.read(place, span), span)
        if kind is typed.DerefPattern:
            return self.matches(pattern.subpattern, value)
        if kind is typed.FieldsPattern:
            fields = pattern.fields
            return value.variant is pattern.variant and all(self.matches(part, place.part(n)) for n, part in fields)
        if kind is typed.RangePattern:
            low, high = (end and known(self.value(end), span) for end in (pattern.low, pattern.high))
            below = high is None or value < high or (pattern.inclusive and value == high)
            return below and (low is None or low <= value)
        if kind is typed.ValuePattern and type(pattern.ty) is Prim:
            return bool(value == known(self.value(pattern.value), span))
        if kind is typed.SlicePattern and getattr(pattern.rest, "mode", None) != "mutable":
            spare = len(value.parts) - len(pattern.prefix) - len(pattern.suffix)
            indexed = [*enumerate(pattern.prefix), *enumerate(pattern.suffix, len(pattern.prefix) + spare)]
            fits = spare >= 0 if pattern.rest else spare == 0
            if fits and pattern.rest:
                self.work(spare // 128, span)
                self.matches(pattern.rest, self.temporary(Aggregate(None, value.parts[len(pattern.prefix) :][:spare])))
            return fits and all(self.matches(part, place.part(n)) for n, part in indexed)
        raise cannot_evaluate(span, say.THIS_PATTERN)


_VALUES: dict[type, Any] = {
    **dict.fromkeys((typed.LocalRef, typed.StaticRef, typed.Deref, typed.Field, typed.Index), Machine._copy),
    **dict.fromkeys(
        (typed.Extended, typed.DropTemporaries, typed.Ascribe, typed.ConstBlock, typed.Coerce), Machine._inner
    ),
    **dict.fromkeys((typed.Closure, typed.FormatArguments, typed.Elided), Machine._unknown),
    **dict.fromkeys((typed.Break, typed.Continue, typed.Return), Machine._jump),
    typed.Constant: Machine._literal,
    typed.ConstRef: Machine._constant,
    typed.FunctionRef: Machine._function,
    typed.Borrow: Machine._borrow,
    typed.Assign: Machine._assign,
    typed.Unary: Machine._unary,
    typed.Binary: Machine._binary,
    typed.Logical: Machine._logical,
    typed.Cast: Machine._cast,
    typed.Tuple: Machine._sequence,
    typed.Array: Machine._sequence,
    typed.Repeat: Machine._repeat,
    typed.Construct: Machine._construct,
    typed.Call: Machine._call,
    typed.Block: Machine._block,
    typed.If: Machine._if,
    typed.LetCondition: Machine._let_condition,
    typed.Match: Machine._match,
    typed.Loop: Machine._loop,
}
