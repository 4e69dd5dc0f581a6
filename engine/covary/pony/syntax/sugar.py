"""What the language's shorthands stand for. A name that starts with `$` is one that no program can write."""

from covary.pony.problems import Located, place
from covary.pony.syntax import ast
from covary.pony.syntax.ast import like
from covary.pony.syntax.lexer import Token

_ARITHMETIC = {"+": "add", "-": "sub", "*": "mul", "/": "div", "%": "rem", "%%": "mod"}
_OTHERS = {"<<": "shl", ">>": "shr", "==": "eq", "!=": "ne", "<": "lt", "<=": "le", ">": "gt", ">=": "ge"}
INFIX = {
    **_ARITHMETIC,
    **_OTHERS,
    **{f"{symbol}~": f"{name}_unsafe" for symbol, name in (_ARITHMETIC | _OTHERS).items()},
    **{word: f"op_{word}" for word in ("and", "or", "xor")},
}
PREFIX = {"-": "neg", "-~": "neg_unsafe", "not": "op_not"}


def word(text: str, where: Located) -> Token:
    return Token("id", text, where.at, max(where.at, where.end))


def send(receiver: ast.Expr, name: str, where: Located, question: Token | None, *arguments: ast.Expr) -> ast.Call:
    target = like(where, ast.Dot(receiver, ".", word(name, where)))
    return like(where, ast.Call(target, list(arguments), [], question))


def _as_string(node: ast.Expr) -> ast.Constant | None:
    return node if type(node) is ast.Constant and node.type == "String" else None


def _last_string(node: ast.Expr) -> ast.Constant | None:
    if type(node) is not ast.Call or type(node.target) is not ast.Dot or node.target.name.text != "add":
        return _as_string(node)
    return _as_string(node.arguments[0]) if node.operator == "+" and len(node.arguments) == 1 else None


def infix(left: ast.Expr, operator: Token, question: Token, right: ast.Expr, where: Located) -> ast.Expr:
    # Adjacent string literals are joined at compile time, so `"a" + "b"` is a `val` and not a new `iso`.
    if operator.kind == "+" and (added := _as_string(right)) and (last := _last_string(left)):
        last.joined += (added.text,)
        left.end = where.end
        return left
    name = INFIX[operator.kind]
    if question.kind == "?" and operator.kind in _ARITHMETIC:
        name += "_partial"
    call = send(left, name, where, question, *(right.items if type(right) is ast.Tuple else [right]))
    call.operator = operator.kind
    return call


def prefix(operator: Token, operand: ast.Expr, where: Located) -> ast.Call:
    call = send(operand, PREFIX[operator.kind], where, operator)
    call.operator = operator.kind
    return call


def assignment(target: ast.Expr, value: ast.Expr, where: Located) -> ast.Expr:
    if type(target) is not ast.Call or target.operator:
        return like(where, ast.Assign(target, value))
    call = send(target.target, "update", where, target.question, *target.arguments)
    argument = like(place(value.start, value.end, min(where.at, value.start)), ast.Seq([value]))
    call.named = [*target.named, (word("value", where), argument)]
    return call


def nothing(where: Located) -> ast.Constant:
    return like(where, ast.Constant("None"))


def ending_in_none(body: ast.Seq) -> ast.Seq:
    """A function that returns `None` does so whatever its last expression is."""
    last = body.items[-1]
    if type(last) is ast.Jump and last.kind in ("error", "return"):
        return body
    return like(body, ast.Seq([*body.items, nothing(body)]))


def _hold(value: ast.Expr, where: Located) -> tuple[ast.Assign, str]:
    name = f"${value.start}"
    return like(where, ast.Assign(like(where, ast.Declare("let", word(name, where), None)), value)), name


def for_loop(names: ast.Expr, iterator: ast.Seq, body: ast.Seq, otherwise: ast.Expr, where: Located) -> ast.Seq:
    hold, held = _hold(iterator, where)
    more = send(like(where, ast.Name(held)), "has_next", where, None)
    more.at = iterator.at
    fetch = send(like(iterator, ast.Name(held)), "next", iterator, None)
    element = like(iterator, ast.Try(fetch, like(iterator, ast.Jump("break", None)), nothing(iterator), False))
    turn = like(where, ast.Seq([like(names, ast.Assign(names, element)), body]))
    return like(where, ast.Seq([hold, like(where, ast.Loop(True, more, turn, otherwise))]))


def with_block(resources: list[tuple[ast.Expr, ast.Seq]], body: ast.Seq, where: Located) -> ast.Seq:
    holds: list[ast.Expr] = []
    bindings: list[ast.Expr] = []
    cleanup: list[ast.Expr] = []
    for names, value in reversed(resources):
        hold, held = _hold(value, names)
        holds.append(hold)
        bindings.append(like(names, ast.Assign(names, like(names, ast.Name(held)))))
        cleanup.append(bindings[-1])
        for declared in declarations(names):
            cleanup.append(send(like(declared, ast.Name(declared.name.text)), "dispose", declared, declared.name))
    block = ast.Dispose(like(where, ast.Seq([*bindings, body])), like(where, ast.Seq(cleanup)))
    return like(where, ast.Seq([*holds, like(where, block)]))


def declarations(pattern: ast.Expr) -> list[ast.Declare]:
    """The variables that a pattern, or the left of an assignment, introduces."""
    pattern = ast.unwrapped(pattern)
    if type(pattern) is ast.Tuple:
        return [declared for item in pattern.items for declared in declarations(item)]
    return [pattern] if type(pattern) is ast.Declare else []
