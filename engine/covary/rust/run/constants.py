"""Constants that take too long, or call too much of the library, for the checker's own small evaluator."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from covary.limits import CONSTANT_WORK, Unsupported
from covary.messages import Text
from covary.running.session import STEPS, Session
from covary.rust import typed
from covary.rust.checks.bodies import is_faultless
from covary.rust.checks.tree import parts
from covary.rust.run.codegen.compiler import compile_body
from covary.rust.run.concrete import Types, is_enum, variants_of
from covary.rust.run.linker import Linker
from covary.rust.run.runtime.machine import ConstantFailed, Machine, Panic
from covary.rust.types.providers import Branch, Hidden, Panicked, ValTree
from covary.rust.types.ty import Adt, Args, Array, Prim, Ptr, Tuple

if TYPE_CHECKING:
    from covary.rust.run.runtime.values import Value
    from covary.rust.syntax.defs import Def
    from covary.rust.types.context import Context

# Compiled code does this many steps in the time that the checker's evaluator takes for one.
_STEPS_FOR_ONE = 50
_DECLINED = Text("evaluating this at compile time", "在编译期对此表达式求值")


class _SafeTypes(Types):
    """The compiler also judges what a constant does with statics and raw pointers, and a run does not."""

    def body(self, item: Def) -> typed.Body:
        body = super().body(item)
        if not is_faultless(self.cx, body):
            raise Unsupported(_DECLINED)
        _require_safe(body.value)
        return body


def _require_safe(root: typed.Expr) -> None:
    pending: list[Any] = [root]
    while pending:
        node = pending.pop()
        if type(node) is typed.StaticRef or type(node.ty) is Ptr or (type(node) is typed.Block and node.unsafe):
            raise Unsupported(_DECLINED)
        pending += parts(node)


def evaluate(cx: Context, owner: Def, node: typed.Expr, args: Args) -> ValTree | Panicked:
    _require_safe(node)
    machine, budget = Machine(Session(), watched=False, threaded=False), cx.budget
    machine.is_compiling = True
    machine.space["S"] = allowance = min(STEPS.maximum, _STEPS_FOR_ONE * CONSTANT_WORK.maximum)
    types = _SafeTypes(cx)
    try:
        types.body(owner)
        value = compile_body(Linker(types, machine, lambda span: span), typed.Body(owner, [], node, node.ty), args)()
        return _tree(machine, types, value, types.concrete(node.ty, args))
    except Panic as panic:
        *_, (_, _, outermost) = machine.frames(panic.__traceback__)
        return Panicked(outermost or node.span)
    except ConstantFailed:
        # That is another constant's error, to be reported once.
        raise Unsupported(_DECLINED) from None
    finally:
        cx.budget = budget
        budget.spend(CONSTANT_WORK, -(-(allowance - machine.space["S"]) // _STEPS_FOR_ONE), node.span)


def _tree(machine: Machine, types: Types, value: Value, ty: Any) -> ValTree:
    machine.spend(4)
    if type(ty) is Prim:
        return value  # type: ignore[no-any-return]
    if type(ty) is Array:
        return Branch(None, tuple(_tree(machine, types, part, ty.element) for part in value))
    is_open = type(ty) is Adt and ty.definition.kind != "union" and (ty.definition.is_local or is_enum(ty))
    if not is_open and type(ty) is not Tuple:
        return Hidden()
    variant = variants_of(ty)[value[0] if is_enum(ty) else 0] if is_open else None
    fields = zip(value[is_enum(ty) :], types.fields(ty, variant), strict=True)
    return Branch(variant, tuple(_tree(machine, types, part, field) for part, field in fields))
