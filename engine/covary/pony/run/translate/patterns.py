"""`match`, `as` and `is`."""

from contextlib import ExitStack

from covary.pony.run.translate.code import Code, tuple_of
from covary.pony.run.translate.control import branch, raise_error
from covary.pony.syntax import ast
from covary.pony.types.model import WILDCARD, Type, is_group, parts


def match(code: Code, node: ast.Match, needed: bool) -> str:
    subject, static = code.hold(code.value(node.subject)), code.concrete(code.notes["subject", node])
    result = code.hold("None")
    for case in node.cases:
        with code.block(f"if {result} is None"), ExitStack() as tests:
            if case.pattern:
                _test(code, case.pattern, subject, static, tests)
            if case.guard:
                tests.enter_context(code.block(f"if {code.value(case.guard)}"))
            code.write(f"{result} = {code.value(case.body, needed)}")
    branch(code, f"if {result} is None", result, node.otherwise or ast.like(node, ast.Constant("None")), needed)
    return result


def _test(code: Code, pattern: ast.Expr, subject: str, static: Type, tests: ExitStack) -> None:
    """Open the blocks inside which `subject` has matched."""
    pattern = ast.unwrapped(pattern)
    if type(pattern) is ast.Tuple:
        size = len(pattern.items)
        tests.enter_context(code.block(f"if {subject}.__class__ is tuple and len({subject}) == {size}"))
        statics = parts(static, ",") if is_group(static, ",") else [WILDCARD] * size
        for index, (item, each) in enumerate(zip(pattern.items, statics, strict=False)):
            _test(code, item, f"{subject}[{index}]", each, tests)
    elif type(pattern) is ast.Declare and pattern.type:
        tests.enter_context(code.block(f"if {_is_a(code, subject, code.facts.written[pattern.type], static)}"))
        code.write(f"{code.variable(pattern)} = {subject}")
    elif compared := code.notes.get(("compared", pattern)):
        tests.enter_context(code.block(f"if {_is_a(code, subject, compared, static)}"))
        tests.enter_context(code.block(f"if receiver({code.value(pattern)}).m_eq({subject})"))


def _is_a(code: Code, subject: str, wanted: Type, static: Type) -> str:
    return f"{code.constant(code.classes.test_for(code.bindings(wanted), static))}({subject})"


def cast(code: Code, node: ast.As, needed: bool) -> str:
    subject, wanted = code.hold(code.value(node.value)), code.notes["type", node]
    with code.block(f"if not {_is_a(code, subject, wanted, code.concrete(code.notes['subject', node]))}"):
        raise_error(code)
    if WILDCARD not in parts(wanted, ","):
        return subject
    kept = [f"{subject}[{index}]" for index, member in enumerate(parts(wanted, ",")) if member != WILDCARD]
    return kept[0] if len(kept) == 1 else tuple_of(kept)


def identity(code: Code, node: ast.Identity, needed: bool) -> str:
    return f"({'not ' * node.negated}identical({code.value(node.left)}, {code.value(node.right)}))"
