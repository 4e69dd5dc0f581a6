"""Operators on machine words. ponyc makes no call of them, so the left operand is evaluated first."""

from typing import Any

from covary.pony.run import wording as say
from covary.pony.run.library.floats import F64
from covary.pony.run.library.integers import Integer
from covary.pony.run.translate.code import Code
from covary.pony.run.translate.literals import number_constant
from covary.pony.run.values import method_attribute
from covary.pony.syntax import ast, sugar

OPERATORS = {*sugar.INFIX.values(), *sugar.PREFIX.values()} - {"mod", "mod_unsafe"}
_COMPARISONS = {"eq": "==", "ne": "!=", "lt": "<", "le": "<=", "gt": ">", "ge": ">="}
_ARITHMETIC = {"add": "+", "sub": "-", "mul": "*"}
_BITWISE = {"op_and": "&", "op_or": "|", "op_xor": "^"}


def on_booleans(code: Code, name: str, operands: list[ast.Expr]) -> str:
    left = code.value(operands[0])
    if name == "op_not":
        return f"(not {left})"
    if name not in ("op_and", "op_or"):
        return f"({left} {'==' if name == 'eq' else '!='} {code.value(operands[1])})"
    result = code.hold(left)
    with code.block(f"if {'not ' * (name == 'op_or')}{result}"):
        code.write(f"{result} = {code.value(operands[1])}")
    return result


def on_numbers(code: Code, kind: Any, name: str, operands: list[ast.Expr]) -> str:
    atoms = [code.value(operand) for operand in operands]
    known = [code.namespace.names.get(atom) for atom in atoms]
    is_integer = issubclass(kind, Integer)
    if is_integer and _is_refused(kind, name, known):
        return code.unsupported(say.REFUSED_CONSTANT)
    if None not in known and name not in _COMPARISONS and not name.endswith("_unsafe"):
        return number_constant(code, getattr(known[0], method_attribute(name))(*known[1:]))
    left, right = (code.bare.get(atom, atom) for atom in (atoms[0], atoms[-1]))
    if name in _COMPARISONS:
        return f"({left} {_COMPARISONS[name]} {right})"
    if name in _ARITHMETIC and (is_integer or kind is F64):
        return _made(code, kind, wrapped(kind, f"({left} {_ARITHMETIC[name]} {right})"))
    if name in _BITWISE:
        return _made(code, kind, f"({left} {_BITWISE[name]} {right})")
    if is_integer and name in ("div", "rem") and not kind.signed and known[1]:
        return _made(code, kind, f"({left} {'//' if name == 'div' else '%'} {right})")
    return code.hold(f"{atoms[0]}.{method_attribute(name)}({', '.join(atoms[1:])})")


def _is_refused(kind: Any, name: str, known: list[Any]) -> bool:
    """Such a program passes every check of ponyc's but the last."""
    if name.removesuffix("_unsafe") in ("div", "rem"):
        return known[1] == 0 or (kind.signed and known == [kind.least, -1])
    return name.startswith(("shl", "shr")) and known[1] is not None and known[1] >= kind.bits


def wrapped(kind: Any, text: str) -> str:
    if not issubclass(kind, Integer):
        return text
    return f"((({text} + {-kind.least}) & {kind.mask}) - {-kind.least})" if kind.signed else f"({text} & {kind.mask})"


def _made(code: Code, kind: Any, text: str) -> str:
    """The number gets its class only if it is used as a value, and not just as the next operand."""
    atom = f"{code.constant(kind)}({text})"
    code.bare[atom] = text
    return atom
