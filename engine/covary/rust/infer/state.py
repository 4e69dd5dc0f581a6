"""What is known while one body is inferred, and the dispatch from syntax to typing rules."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any, TypeVar

from covary.limits import Unsupported
from covary.rust import typed
from covary.rust.traits.environment import env_of
from covary.rust.traits.solver import Solver
from covary.rust.types.fold import erase, substitute, walk
from covary.rust.types.lowering import Lowering
from covary.rust.types.query import query
from covary.rust.types.ty import (
    ERROR,
    HAS_ALIAS,
    HAS_ERROR,
    HAS_OPAQUE,
    HAS_VAR,
    NEVER,
    STR,
    Array,
    Closure,
    FnDef,
    FnPtr,
    Opaque,
    Prim,
    Ptr,
    Ref,
    Term,
    TraitPred,
    Ty,
    Var,
    WellFormed,
)
from covary.rust.wording import infer as say

if TYPE_CHECKING:
    from collections.abc import Callable

    from covary.report import Label, Span
    from covary.rust.infer.coercion import Join
    from covary.rust.syntax import ast, defs
    from covary.rust.syntax.defs import Def
    from covary.rust.types.context import Context
    from covary.rust.types.ty import Args, OpaqueInfo
    from covary.rust.wording.message import Message

T = TypeVar("T", bound=Term)
R = TypeVar("R", bound="Callable[..., typed.Expr]")


class Hint:
    """A type that guides literals and closures, but that the expression need not be coerced to."""

    __slots__ = ("ty",)

    def __init__(self, ty: Ty) -> None:
        self.ty = ty


# What the context wants of an expression. A plain type is one that it is about to be coerced to.
Expected = Ty | Hint | None

_RULES: dict[type, Callable[[Inference, Any, Expected], typed.Expr]] = {}
# Errors that a bound or impl might have prevented, had it been free of errors itself.
_ALWAYS_SIZED = frozenset({Ref, Ptr, FnPtr, FnDef, Closure, Array})


def rule(syntax: type[ast.Expr]) -> Callable[[R], R]:
    """Register the typing rule of one kind of expression."""

    def register(function: R) -> R:
        _RULES[syntax] = function
        return function

    return register


class Frame:
    """A function, constant, closure or async block. `result` is None where there is nothing to return from."""

    __slots__ = ("closures", "mentions", "parent", "result", "result_span")

    def __init__(self, parent: Frame | None, result: Ty | None, result_span: Span | None = None) -> None:
        self.parent = parent
        self.result = result
        self.result_span = result_span
        self.closures: list[typed.Closure] = []
        self.mentions: dict[typed.Local, Span] = {}


class Breakable:
    """A loop or labelled block. `join` gathers the values of its `break`s, where they may have any."""

    __slots__ = ("broken", "join", "node")

    def __init__(self, node: typed.Loop | typed.Block, join: Join | None) -> None:
        self.node = node
        self.join = join
        self.broken = False


class Inference:
    """The state of one body, shared with the closures in it."""

    def __init__(self, cx: Context, owner: Def) -> None:
        self.cx = cx
        self.lang = cx.lang
        self.owner = owner
        self.edition = int(cx.crate.edition)
        self._known_diagnostics = len(cx.diagnostics)
        # Whether the body has met the result of an error that was reported elsewhere.
        self.tainted = False
        # An item whose header is wrong can leave unknown the types in any body that uses it.
        self.after_item_errors = owner.kind == "function" and _reported_before_bodies(cx)
        self.solver = Solver(cx, env_of(cx, owner))
        self.solver.asker = owner
        # A clause such as `i32: Add<T>` takes the place of the library's impls.
        self.bounds_scalars = any(
            type(bound) is TraitPred and type(bound.self_ty) in (Prim, Ref) for bound in self.solver.env.predicates
        )
        self.lowering = Lowering(cx, owner, self.solver)
        self.shallow = self.solver.shallow
        self.resolve = self.solver.resolve
        self.var = self.solver.var
        self.solve = self.solver.solve_and_report
        self.frame = Frame(None, None)
        self.locals: dict[defs.Local, typed.Local] = {}
        self.declared_in: dict[typed.Local, Frame] = {}
        self.breakables: dict[ast.Expr, Breakable] = {}
        self.left_blocks: set[typed.Block] = set()
        # Whether what was checked since the start of the innermost block or branch can never finish.
        self.diverges = False
        # The statement whose pattern is being checked.
        self.declaration: ast.Let | None = None
        self.hidden: dict[OpaqueInfo, tuple[Opaque, Ty]] = {}
        self.picks: dict[tuple[Ty, str, Def | None], Any] = {}
        # Work that waits for the end of the body, when more types are known.
        self.diverging_vars: list[Var] = []
        self.before_fallback: list[Callable[[], None]] = []
        self.after_fallback: list[Callable[[], None]] = []
        self.must_be_sized: list[tuple[Ty, Span]] = []
        self.closures: list[tuple[typed.Closure, Frame]] = []
        self.closure_calls: dict[object, list[typed.Call]] = {}
        self.operators: dict[typed.Call, str] = {}
        # Where an annotation could be added, in the order in which they are preferred for E0282.
        self.annotatable: list[tuple[Span, int, Args]] = []
        # Values that were coerced while their type was only partly known.
        self.partly_known: list[tuple[Span, Ty]] = []
        self.bare_trait_paths: list[tuple[Ty, Def, Span]] = []
        self.names: list[tuple[Span, Ty]] | None = [] if cx.options.interactive else None
        self.coercions: list[tuple[Span, Ty, Ty]] | None = [] if cx.objective and cx.options.explain else None

    def expr(self, node: ast.Expr, expected: Expected = None) -> typed.Expr:
        """Infer the type of `node`. The result is not coerced to `expected`."""
        result = _RULES[type(node)](self, node, expected)
        ty = result.ty
        if type(ty) is Var:
            ty = result.ty = self.shallow(ty)
        if ty is NEVER:
            self.diverges = True
        elif ty.flags & HAS_ERROR:
            self.tainted = True
        self.cx.count_use(ty)
        return result

    # Types

    def known(self, ty: Ty) -> Ty:
        """`ty` with all that the obligations so far can tell about it."""
        if ty.flags & HAS_VAR:
            ty = self.resolve(ty)
            if ty.flags & HAS_VAR:
                self.solve()
                return self.resolve(ty)
        return ty

    def structure(self, ty: Ty, span: Span) -> Ty:
        """`ty`, whose outermost constructor has to be known by now."""
        ty = self.known(ty)
        if is_unknown(ty):
            from covary.rust.infer.ambiguity import report_unknown

            report_unknown(self, ty, span)
            self.solver.equate(ty, ERROR)
            return ERROR
        return ty

    def wanted(self, expected: Expected) -> Ty | None:
        """The type that `expected` names, however firmly."""
        if expected is None:
            return None
        return self.known(expected if isinstance(expected, Ty) else expected.ty)

    def normalize(self, term: T, span: Span) -> T:
        return self.solver.normalize(term, span) if term.flags & HAS_ALIAS else term

    def instantiate(self, term: T, args: Args, span: Span) -> T:
        return self.normalize(substitute(term, args), span)

    def lower(self, node: ast.Type) -> tuple[Ty, Ty]:
        """A type as the user wrote it, and as inference uses it."""
        written = self.lowering.ty(node)
        return written, self.adopt(written, node.span)

    def adopt(self, written: Ty, span: Span) -> Ty:
        ty = erase(written)
        if ty.args:
            self.solver.require(WellFormed(ty), span)
        return self.normalize(ty, span)

    def require(self, ty: Ty, trait: Def, span: Span, *args: Term) -> None:
        self.solver.require(TraitPred(trait, (ty, *args)), span)

    def may_implement(self, ty: Ty, trait: Def, *args: Term) -> bool:
        return self.solver.evaluate(TraitPred(trait, (ty, *args))) is not False

    def require_sized(self, ty: Ty, span: Span) -> None:
        kind = type(ty)
        if kind not in _ALWAYS_SIZED and (kind is not Prim or ty is STR):
            self.must_be_sized.append((ty, span))

    def member(self, owner: Def, name: str) -> Def:
        """An item that a library trait or enum is known to have."""
        found = self.cx.member(owner, name)
        assert found is not None, name
        return found

    def note_name(self, name: str, span: Span, ty: Ty) -> None:
        """A name that a standard macro made has the span of the whole call, and gets no hover."""
        if self.names is not None and span[2:] == (span.line, span.column + len(name)) and " " not in name:
            self.names.append((span, ty))

    # Errors

    @property
    def failed(self) -> bool:
        return self.tainted or len(self.cx.diagnostics) > self._known_diagnostics

    def error(self, span: Span, message: Message, /, *labels: Label, **values: object) -> typed.Expr:
        """Report an error, unless a type that it names stems from an earlier one. Gives an expression to go on with."""
        for key, value in values.items():
            if isinstance(value, Term):
                values[key] = resolved = self.resolve(value)
                if resolved.flags & HAS_ERROR:
                    self.tainted = True
                    return broken(span)
        if message.code in say.FOR_WANT_OF_AN_IMPL and (self.solver.env.tainted or self.cx.impls.tainted):
            self.tainted = True
            return broken(span)
        self.cx.error(span, message, *labels, **values)
        return broken(span)

    def mismatch(self, span: Span, expected: Ty, found: Ty, labels: tuple[Label, ...] = ()) -> typed.Expr:
        self.refuse_own_opaque(span, expected, found)
        cyclic = _containing_itself(self.resolve(expected), self.resolve(found))
        if type(cyclic) is Closure:
            return self.error(span, say.CLOSURE_IN_OWN_SIGNATURE)
        if cyclic or is_unknown(self.shallow(expected)):
            return self.error(span, say.CYCLIC_TYPE, ty=cyclic or found)
        return self.error(span, say.MISMATCH, *labels, expected=expected, found=found)

    def refuse_own_opaque(self, span: Span, *types: Ty) -> None:
        """A recursive call can define the function's own `impl Trait`, by rules that we do not have."""
        for ty in types if self.hidden else ():
            if any(type(part) is Opaque and part.info in self.hidden for part in walk(self.resolve(ty), HAS_OPAQUE)):
                raise Unsupported(say.USE_OF_OWN_OPAQUE, span)

    def demand(self, span: Span, expected: Ty, found: Ty) -> bool:
        """Require the two types to be the same, with no coercion."""
        if self.solver.sub(found, expected):
            return True
        self.mismatch(span, expected, found)
        return False


def _containing_itself(a: Term, b: Term) -> Term | None:
    """Where the two have the same shape down to an unknown, the part opposite that unknown if it contains it."""
    if not a.flags & b.flags & HAS_VAR or a is b:
        return None
    for var, other in ((a, b), (b, a)):
        if type(var) is Var and var.kind == "type":
            return other if any(part is var for part in walk(other, HAS_VAR)) else None
    if type(a) is not type(b) or a.head != b.head:
        return None
    return next(filter(None, map(_containing_itself, a.args, b.args)), None)


def broken(span: Span) -> typed.Expr:
    """Stands for an expression whose error has been reported."""
    return typed.Elided(ERROR, span)


def is_unknown(ty: Ty) -> bool:
    """Whether a shallowly resolved type could still be anything."""
    return type(ty) is Var and ty.kind == "type"


def scalar_kind(ty: Ty) -> str | None:
    """`int` (of either sign), `float`, `bool` or `char`, for a shallowly resolved type that is one."""
    if type(ty) is Prim or type(ty) is Var:
        return _SCALAR_KINDS.get(ty.kind)
    return None


_SCALAR_KINDS = {"int": "int", "uint": "int", "float": "float", "bool": "bool", "char": "char"}


@query
def _reported_before_bodies(cx: Context) -> bool:
    """Asked by each function, and so answered when the first is inferred."""
    return bool(cx.diagnostics)
