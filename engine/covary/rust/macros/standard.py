"""The standard macros that make an expression. What they add to their arguments has the span of the whole call."""

from __future__ import annotations

import re
from typing import TYPE_CHECKING

from covary.rust import library
from covary.rust.macros import formatting, support
from covary.rust.macros.stringify import stringify
from covary.rust.syntax import ast, expressions
from covary.rust.syntax.cursor import Cursor
from covary.rust.syntax.defs import Local
from covary.rust.wording import macros as say

if TYPE_CHECKING:
    from collections.abc import Callable

    from covary.report import Span
    from covary.rust.syntax.cursor import Session
    from covary.rust.syntax.defs import Def

_PANIC_WORDS = {
    "panic": "explicit panic",
    "assert": "assertion failed: ",
    "todo": "not yet implemented",
    "unimplemented": "not implemented",
    "unreachable": "internal error: entered unreachable code",
}


class Call:
    """One call being expanded. `p` reads its arguments, and `expand` expands a macro call among them."""

    __slots__ = ("expand", "node", "p", "span")

    def __init__(self, node: ast.MacroCall, session: Session, expand: Callable[[ast.Expr], ast.Expr]) -> None:
        self.node = node
        self.span = node.span
        self.p = Cursor.over(node.tokens, session, node.span)
        self.expand = expand

    def argument(self) -> ast.Expr:
        """The next argument and the comma after it."""
        p = self.p
        if p.kind == "eof":
            p.fail(self.span, say.TOO_FEW_ARGUMENTS)
        found = expressions.parse_expression(p)
        if p.kind != "eof":
            p.expect(",")
        return found

    def finish(self) -> None:
        if self.p.kind != "eof":
            self.p.expected(say.NO_MORE_ARGUMENTS)

    def format(self, optional: bool = False, before: str = "", after: str = "") -> ast.Expr:
        """The remaining arguments, as those of `format_args!`, between two fixed texts."""
        if optional and self.p.kind == "eof":
            return ast.FormatArgs(self.span, [], [], before.replace("{", "{{").replace("}", "}}") + after)
        found = formatting.parse_format_arguments(self.p, self.span, self.expand)
        if isinstance(found, ast.FormatArgs):
            found.template = f"{before}{': ' * bool(before)}{found.template}{after}"
        return found

    def call(self, function: str | Def, *args: ast.Expr) -> ast.Expr:
        target = support.function(function) if isinstance(function, str) else function
        return ast.Call(self.span, ast.PathExpr(self.span, resolved_path(target, self.span)), list(args))

    def statement(self, expr: ast.Expr) -> ast.Block:
        return ast.Block(self.span, [ast.ExprStatement(self.span, expr, True)])

    def variable(self, name: str) -> ast.BindingPattern:
        """The space in its name keeps it apart from every name that a program can write."""
        return ast.BindingPattern(self.span, f"{name} value")


def resolved_path(target: Def | Local, span: Span) -> ast.Path:
    return ast.Path(span, [ast.Segment(span, target.name)], res=target, resolved=1)


def _use(variable: ast.BindingPattern, span: Span) -> ast.Expr:
    return ast.PathExpr(span, ast.Path(span, [ast.Segment(span, variable.name)]))


def expand(name: str, call: Call) -> ast.Expr:
    if name.startswith("debug_"):
        checked = call.statement(expand(name.removeprefix("debug_"), call))
        return ast.If(call.span, ast.LiteralExpr(call.span, "bool", True), checked, None)
    found = _EXPANDERS[name](call, name)
    call.finish()
    return found


def _print(call: Call, name: str) -> ast.Expr:
    is_line = name.endswith("ln")
    return call.statement(call.call(name.removesuffix("ln"), call.format(is_line, after="\n" * is_line)))


def _format(call: Call, _: str) -> ast.Expr:
    """The `let` ends the arguments' temporaries, which would outlast a block's variables in its last expression."""
    text = call.variable("formatted")
    value = call.call(library.definition("std::fmt::format"), call.format())
    return ast.Block(call.span, [ast.Let(call.span, text, None, value)], _use(text, call.span))


def _format_arguments(call: Call, _: str) -> ast.Expr:
    """Integers and strings shown as they are become part of the text, so nothing is borrowed for them."""
    is_plain = call.p.kind == "literal" and not re.search(r"\{\w*\s*:[^}]", call.p.token.text)
    found = call.format()
    args = found.args if is_plain and isinstance(found, ast.FormatArgs) else []
    if args and all(isinstance(arg, ast.LiteralExpr) and arg.kind in ("int", "str") for arg in args):
        assert isinstance(found, ast.FormatArgs)
        shown = (str(getattr(args[use.index], "value", "")) for use in found.uses)
        text = re.sub(r"(\{)\{|(\})\}|\{[^}]*\}", lambda part: part[1] or part[2] or next(shown), found.template)
        return call.call("literal_arguments", _text(call, text))
    return found


def _write(call: Call, name: str) -> ast.Expr:
    target = call.argument()
    method = ast.Segment(target.span, "write_fmt")
    return ast.MethodCall(call.span, target, method, [call.format(name == "writeln", after="\n" * (name == "writeln"))])


def _panic(call: Call, name: str, condition: str = "") -> ast.Expr:
    p, words = call.p, _PANIC_WORDS[name] + condition
    if p.kind == "eof":
        bare = call.call("panic", call.format(True, words))
        # As a block's value, it can be coerced where a call could not.
        return ast.Block(call.span, [], bare) if name == "panic" and p.session.edition < "2021" else bare
    # The others put words before the message, which constants cannot do.
    is_plain = name in ("panic", "assert")
    if p.session.edition < "2021" and (is_plain or name == "unreachable"):
        # Before edition 2021, a lone argument is a payload, not a format string.
        start = p.index
        payload = call.argument()
        if p.kind == "eof":
            if is_plain:
                return call.call("panic_value", payload)
            shown = ast.FormatArgs(call.span, [payload], [ast.FormatUse(payload.span, 0, "Display")], f"{words}: {{}}")
            return call.call("panic_prefixed", shown)
        p.jump(start)
    # This one form of formatting is allowed in constants.
    is_display = is_plain and p.token.text == '"{}"'
    message = call.format(before="" if is_plain else words)
    if is_display and isinstance(message, ast.FormatArgs) and len(message.args) == 1:
        return call.call("panic_display", ast.Borrow(message.args[0].span, False, message.args[0]))
    return call.call("panic" if is_plain else "panic_prefixed", message)


def _assert(call: Call, name: str) -> ast.Expr:
    failed = ast.Unary(call.span, "!", call.argument())
    condition = stringify(call.node.tokens).removesuffix(",") if call.p.kind == "eof" else ""
    return ast.If(call.span, failed, call.statement(_panic(call, name, condition)), None)


def _compare(call: Call, name: str) -> ast.Expr:
    span = call.span
    operands = [call.argument(), call.argument()]
    variables = [call.variable("left"), call.variable("right")]
    left, right = (
        ast.Unary(operand.span, "*", _use(variable, operand.span))
        for variable, operand in zip(variables, operands, strict=True)
    )
    left.span = span
    failed: ast.Expr = ast.Binary(span, "==", left, right, span)
    if name == "assert_eq":
        failed = ast.Unary(span, "!", failed)
    shown = [ast.Borrow(span, False, ast.Unary(span, "*", _use(variable, span))) for variable in variables]
    words = f"assertion `left {'==' if name == 'assert_eq' else '!='} right` failed"
    report = call.statement(call.call("assert_failed", *shown, call.format(True, words)))
    arm = ast.Arm(span, ast.TuplePattern(span, [*variables]), None, ast.If(span, failed, report, None))
    return ast.Match(span, ast.Tuple(span, [ast.Borrow(span, False, operand) for operand in operands]), [arm])


def _vec(call: Call, _: str) -> ast.Expr:
    p = call.p
    if p.kind == "eof":
        return call.call("vec_empty")
    elements = [expressions.parse_expression(p)]
    if p.eat(";"):
        return call.call("vec_repeat", elements[0], expressions.parse_expression(p))
    if p.kind != "eof":
        p.expect(",")
    while p.kind != "eof":
        elements.append(call.argument())
    return call.call("vec", ast.Array(call.span, elements))


def _text(call: Call, text: str) -> ast.Expr:
    return ast.LiteralExpr(call.span, "str", text)


def _stringify(call: Call, _: str) -> ast.Expr:
    call.p.jump(len(call.node.tokens))
    return _text(call, stringify(call.node.tokens))


def _concat(call: Call, _: str) -> ast.Expr:
    parts, is_sure = [], True
    while call.p.kind != "eof":
        part = call.expand(call.argument())
        if isinstance(part, ast.ErrorExpr):
            call.p.jump(len(call.node.tokens))
            return part
        if isinstance(part, ast.Unary) and part.operator == "-":
            parts.append("-")
            part = part.operand
        if not isinstance(part, ast.LiteralExpr) or part.kind in ("byte", "byte_str", "c_str"):
            call.p.fail(part.span, say.CONCAT_OF_NON_LITERAL)
        value = part.value
        text = str(value)
        # A float is joined as it was written, which is no longer known.
        is_altered = part.kind == "float" and len(text + part.suffix) != part.span.end_column - part.span.column
        is_sure &= not is_altered and not isinstance(value, ast.Approximate)
        parts.append(
            chr(value)
            if part.kind == "char" and isinstance(value, int)
            else text.lower()
            if part.kind == "bool"
            else text
        )
    return _text(call, (str if is_sure else ast.Approximate)("".join(parts)))


def _string_argument(call: Call) -> str:
    found = call.expand(call.argument())
    if not isinstance(found, ast.LiteralExpr) or not isinstance(found.value, str):
        call.p.fail(found.span, say.NEEDS_STRING_LITERAL)
    return found.value


def _compile_error(call: Call, _: str) -> ast.Expr:
    message = _string_argument(call)
    call.p.fail(call.span, say.COMPILE_ERROR, message=message)


def _option_env(call: Call, _: str) -> ast.Expr:
    _string_argument(call)
    return call.call("option_env")


def _cfg(call: Call, _: str) -> ast.Expr:
    from covary.rust.syntax import cfg

    call.p.jump(len(call.node.tokens))
    return ast.LiteralExpr(call.span, "bool", cfg.holds_alone(call.p.session, call.node.tokens, call.span))


def _assembly(call: Call, name: str) -> ast.Expr:
    from covary.rust.macros.assembly import Assembly

    return Assembly(call, is_global=name == "global_asm").expand()


_EXPANDERS: dict[str, Callable[[Call, str], ast.Expr]] = {
    **dict.fromkeys(("print", "println", "eprint", "eprintln"), _print),
    **dict.fromkeys(("panic", "todo", "unimplemented", "unreachable"), _panic),
    **dict.fromkeys(("write", "writeln"), _write),
    **dict.fromkeys(("assert_eq", "assert_ne"), _compare),
    **dict.fromkeys(("asm", "global_asm"), _assembly),
    "assert": _assert,
    "format": _format,
    "format_args": _format_arguments,
    "vec": _vec,
    "stringify": _stringify,
    "concat": _concat,
    "compile_error": _compile_error,
    "option_env": _option_env,
    "cfg": _cfg,
    "line": lambda call, _: ast.LiteralExpr(call.span, "int", call.span.line, "u32"),
    "column": lambda call, _: ast.LiteralExpr(call.span, "int", call.span.column, "u32"),
    "file": lambda call, _: _text(call, "main.rs"),
    "module_path": lambda call, _: _text(call, ast.Approximate("main")),
}
