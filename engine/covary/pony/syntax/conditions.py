"""The build conditions of `ifdef` and of guarded `use` commands."""

from collections.abc import Iterable, Iterator
from itertools import product
from math import prod

from covary.pony.limits import BUILD_WORK
from covary.pony.problems import Problems, Stage
from covary.pony.syntax import ast
from covary.pony.wording import syntax as say

# A build has at most one flag of each group.
_EXCLUSIVE = (
    ("bsd", "freebsd", "dragonfly", "openbsd", "linux", "osx", "windows"),
    ("x86", "arm"),
    ("lp64", "llp64", "ilp32"),
    ("bigendian", "littleendian"),
)
_POSIX = ("linux", "osx", "bsd")
_PLATFORM = {"posix", "native128", "debug", "runtimestats", "runtimestatsmessages"}.union(*_EXCLUSIVE)
_RESERVED = _PLATFORM | {"ndebug", "unknown_os", "unknown_size"}

# Conditions, each with the value it must have.
Assumptions = tuple[tuple[ast.Expr, bool], ...]


def _operands(condition: ast.Expr) -> list[ast.Expr]:
    if type(condition) is ast.Call and type(condition.target) is ast.Dot and condition.operator in ("and", "or", "not"):
        return [condition.target.receiver, *condition.arguments]
    return []


def check_condition(condition: ast.Expr, problems: Problems) -> None:
    condition = ast.unwrapped(condition)
    if type(condition) is ast.Name:
        if condition.text not in _PLATFORM:
            problems.add(Stage.SYNTAX, condition, say.UNKNOWN_PLATFORM, name=condition.text)
    elif type(condition) is ast.Constant and condition.type == "String":
        if condition.text.strip('"').lower() in _RESERVED:
            problems.add(Stage.SYNTAX, condition, say.RESERVED_FLAG, name=condition.text)
    elif operands := _operands(condition):
        for operand in operands:
            check_condition(operand, problems)
    else:
        problems.add(Stage.SYNTAX, condition, say.BAD_CONDITION)


def _flags(condition: ast.Expr) -> list[str]:
    condition = ast.unwrapped(condition)
    if isinstance(condition, ast.Name | ast.Constant):
        return list(_POSIX) if condition.text == "posix" else [condition.text]
    return [flag for operand in _operands(condition) for flag in _flags(operand)]


def holds(condition: ast.Expr, build: tuple[str, ...]) -> bool:
    condition = ast.unwrapped(condition)
    if type(condition) is not ast.Call:
        return any(flag in build for flag in _flags(condition))
    values = [holds(operand, build) for operand in _operands(condition)]
    return all(values) if condition.operator == "and" else any(values) == (condition.operator == "or")


def builds(assumptions: Assumptions, others: Iterable[ast.Expr] = ()) -> Iterator[tuple[str, ...]]:
    """Each way of setting the flags that the conditions mention under which `assumptions` hold."""
    mentioned = [flag for condition in (*(known for known, _ in assumptions), *others) for flag in _flags(condition)]
    choices: dict[object, list[str]] = {}
    for flag in dict.fromkeys(mentioned):
        group = next((group for group in _EXCLUSIVE if flag in group), flag)
        choices.setdefault(group, [""]).append(flag)
    BUILD_WORK.enforce(prod(map(len, choices.values())) * len(mentioned))
    for build in product(*choices.values()):
        if all(holds(condition, build) == value for condition, value in assumptions):
            yield build


def possible(assumptions: Assumptions) -> bool:
    return next(builds(assumptions), None) is not None
