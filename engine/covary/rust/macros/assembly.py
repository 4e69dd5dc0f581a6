"""`asm!` and `global_asm!` for x86-64. The instructions are the assembler's business, and are not read.

Each operand becomes a call of a support function, so that it is typed, moved and assigned like any other expression.
The call's first argument names the register class, for `assembly_types`.
"""

from __future__ import annotations

import re
from typing import TYPE_CHECKING, NamedTuple

from covary.limits import Unsupported
from covary.messages import Text
from covary.rust.syntax import ast, expressions
from covary.rust.syntax.tokens import string_value
from covary.rust.wording import macros as say

if TYPE_CHECKING:
    from covary.report import Span
    from covary.rust.macros.standard import Call

_DIRECTIONS = ("in", "out", "lateout", "inout", "inlateout")
_GLOBAL_OPTIONS = ("att_syntax", "raw")
_OPTIONS = ("pure", "nomem", "readonly", "preserves_flags", "noreturn", "nostack", *_GLOBAL_OPTIONS)
_ABIS = ("C", "system", "efiapi", "win64", "sysv64")
# The modifiers that a placeholder of each register class can have.
_CLASSES = {"reg": "lxer", "reg_abcd": "lhxer", "reg_byte": "", "xmm_reg": "xyz"}
_OTHER_CLASSES = ("ymm_reg", "zmm_reg", "kreg", "kreg0", "mmx_reg", "x87_reg", "tmm_reg")
_RESERVED = r"[er]?(?:bp|sp|ip)|bpl|spl|[er]?bx"


class _Operand(NamedTuple):
    """`register` is that of an explicit operand, in a form that its aliases share."""

    span: Span
    kind: str
    register_class: str
    register: str | None
    is_discarded: bool = False


def _unsupported(what: Text, span: Span) -> Unsupported:
    return Unsupported(say.IN_ASSEMBLY.format(what=what), span)


class Assembly:
    def __init__(self, call: Call, is_global: bool) -> None:
        self.call = call
        self.p = call.p
        self.is_global = is_global
        self.templates: list[tuple[str, Span]] = []
        self.operands: list[_Operand] = []
        self.names: dict[str, int] = {}
        self.options: dict[str, Span] = {}
        self.clobbers = False
        self.inputs: list[ast.Expr] = []
        self.outputs: list[ast.Expr] = []

    def expand(self) -> ast.Expr:
        p, call = self.p, self.call
        self._template()
        while p.kind != "eof":
            p.expect(",")
            if p.kind != "eof":
                self._argument()
        self._check_options()
        self._check_registers()
        self._check_placeholders()
        steps = [*self.inputs, *([] if self.is_global else [call.call("asm")]), *self.outputs]
        tail = ast.Loop(call.span, ast.Block(call.span, [])) if "noreturn" in self.options else None
        return ast.Block(call.span, [ast.ExprStatement(step.span, step, True) for step in steps], tail)

    def _template(self) -> None:
        p = self.p
        if p.kind == "eof":
            p.fail(self.call.span, say.ASM_NEEDS_TEMPLATE)
        written = expressions.parse_expression(p)
        found = self.call.expand(written)
        if not isinstance(found, ast.LiteralExpr) or not isinstance(found.value, str):
            p.fail(written.span, say.ASM_TEMPLATE_NOT_LITERAL)
        self.templates.append((found.value, written.span))

    def _argument(self) -> None:
        p = self.p
        first = p.token
        if p.at_word("options") or p.at_word("clobber_abi"):
            self._settings()
            return
        name = p.bump() if p.peek().kind == "=" else None
        if name:
            p.bump()
        word = p.token.text
        if word in _DIRECTIONS and not self.is_global:
            operand = self._register_operand()
        elif word in ("const", "sym"):
            operand = self._immediate()
        elif word == "label":
            raise _unsupported(say.A_LABEL_OPERAND, first.span)
        elif name or self.operands or self.options or self.clobbers or word in _DIRECTIONS:
            p.expected(say.AN_ALLOWED_OPERAND)
        else:
            self._template()
            return
        if name and (operand.register or self.names.setdefault(name.text, len(self.operands)) != len(self.operands)):
            p.fail(first.span, say.ASM_BAD_OPERAND_NAME, name=name.text)
        if not name and not operand.register and (self.names or any(other.register for other in self.operands)):
            p.fail(first.span, say.ASM_POSITIONAL_AFTER_NAMED)
        self.operands.append(operand)

    def _settings(self) -> None:
        p = self.p
        is_options = p.bump().text == "options"
        p.expect("(")
        more = not (is_options and p.eat(")"))
        while more:
            token = p.bump()
            if is_options and token.text in (_GLOBAL_OPTIONS if self.is_global else _OPTIONS):
                if self.options.setdefault(token.text, token.span) is not token.span:
                    p.fail(token.span, say.ASM_OPTION_TWICE, token=token.text)
            elif is_options or self.is_global or (string_value([token]) or "").removesuffix("-unwind") not in _ABIS:
                p.fail(token.span, say.ASM_MISPLACED_OPTION, token=token.text)
            more = p.more(")")
        self.clobbers |= not is_options

    def _immediate(self) -> _Operand:
        p, call = self.p, self.call
        keyword = p.bump()
        value = expressions.parse_expression(p)
        span = p.span_from(keyword)
        if keyword.text == "const":
            self.inputs.append(self._use("asm_in", "const", span, ast.ConstBlock(span, ast.Block(span, [], value))))
        elif isinstance(value, ast.PathExpr):
            named = self._use("asm_in", "sym", span, ast.Borrow(span, False, value))
            self.inputs.append(ast.Block(call.span, [], named, unsafe=True))
        else:
            p.fail(value.span, say.ASM_SYM_NEEDS_PATH)
        return _Operand(span, keyword.text, keyword.text, None)

    def _use(self, function: str, register_class: str, span: Span, *values: ast.Expr) -> ast.Expr:
        found = self.call.call(function, ast.LiteralExpr(span, "str", register_class), *values)
        found.span = span
        return found

    def _register_operand(self) -> _Operand:
        p = self.p
        keyword = p.bump()
        kind = keyword.text
        p.expect("(")
        written = p.bump()
        p.expect(")")
        start = p.index
        value = expressions.parse_expression(p)
        is_split = kind.startswith("in") and kind != "in" and p.eat("=>")
        place = expressions.parse_expression(p) if is_split else None if kind == "in" else value
        span = p.span_from(keyword)
        is_discarded = isinstance(place, ast.Underscore)
        register_class, register = self._register(string_value([written]), written.text, span)
        if register_class not in _CLASSES and not (register and is_discarded and not is_split):
            raise _unsupported(say.A_REGISTER_CLASS.format(name=register_class), span)
        if place is None or (is_discarded and is_split):
            self.inputs.append(self._use("asm_in", register_class, span, value))
        elif kind.endswith("out") and not kind.startswith("in"):
            if not is_discarded:
                self._assign(place, self._use("asm_out", register_class, span))
        else:
            if not is_split:
                end = p.index
                p.jump(start)
                value = expressions.parse_expression(p)
                p.jump(end)
            self._assign(place, self._use("asm_split" if is_split else "asm_inout", register_class, span, value))
        return _Operand(span, kind, register_class, register, is_discarded)

    def _assign(self, place: ast.Expr, value: ast.Expr) -> None:
        self.outputs.append(ast.Assign(value.span, None, place, value, value.span))

    def _register(self, name: str | None, text: str, span: Span) -> tuple[str, str | None]:
        if name is None:
            if text not in (*_CLASSES, *_OTHER_CLASSES):
                self.p.fail(span, say.ASM_UNKNOWN_CLASS, text=text)
            return text, None
        if re.fullmatch(_RESERVED, name):
            self.p.fail(span, say.ASM_RESERVED_REGISTER, name=name)
        if found := re.fullmatch(r"[er]?([acd])x|[er]?(si|di)|(r(?:[89]|1[0-5]))[wd]?", name):
            return "reg", found[found.lastindex or 0]
        if found := re.fullmatch(r"([abcd])l|(si|di)l|(r(?:[89]|1[0-5]))b", name):
            return "reg_byte", found[found.lastindex or 0]
        if found := re.fullmatch(r"([xyz])mm([0-9]|1[0-5])", name):
            return f"{found[1]}mm_reg", found[2]
        raise _unsupported(say.A_REGISTER.format(name=name), span)

    def _check_options(self) -> None:
        p, options = self.p, self.options
        outputs = [operand for operand in self.operands if operand.kind.endswith("out")]
        for first, second in (("nomem", "readonly"), ("pure", "noreturn")):
            if first in options and second in options:
                p.fail(options[first], say.ASM_CONFLICTING_OPTIONS, first=first, second=second)
        if "pure" in options:
            if "nomem" not in options and "readonly" not in options:
                p.fail(options["pure"], say.ASM_PURE_WITH_MEMORY)
            if all(operand.is_discarded for operand in outputs):
                p.fail(options["pure"], say.ASM_PURE_WITHOUT_OUTPUT)
        for operand in outputs:
            if "noreturn" in options:
                p.fail(operand.span, say.ASM_NORETURN_WITH_OUTPUT)
            if self.clobbers and not operand.register:
                p.fail(operand.span, say.ASM_CLOBBER_NEEDS_REGISTER)

    def _check_registers(self) -> None:
        taken: set[tuple[str, str]] = set()
        for operand in self.operands:
            # Only a `lateout` is written after every input has been read.
            for phase in (
                {"in": ("in",), "lateout": ("out",)}.get(operand.kind, ("in", "out")) if operand.register else ()
            ):
                key = (operand.register or "", phase)
                if key in taken:
                    self.p.fail(operand.span, say.ASM_REGISTER_TAKEN)
                taken.add(key)

    def _check_placeholders(self) -> None:
        used = set()
        following = 0
        for text, span in self.templates if "raw" not in self.options else ():
            for found in re.finditer(r"\{\{|\}\}|\{(\w*)\s*(?::(\w*))?\s*\}|[{}]", text):
                if found[0] in ("{{", "}}"):
                    continue
                name, modifier = found[1], found[2] or ""
                if name is None or len(name) > 60:
                    self.p.fail(span, say.ASM_BAD_PLACEHOLDER)
                is_position = not name or (name.isascii() and name.isdigit())
                index = (int(name) if name else following) if is_position else self.names.get(name, len(self.operands))
                following += not name
                if (
                    index >= len(self.operands)
                    or self.operands[index].register
                    or (is_position and index in self.names.values())
                ):
                    self.p.fail(span, say.ASM_UNKNOWN_OPERAND, placeholder=found[0])
                if len(modifier) > 1 or modifier not in _CLASSES.get(self.operands[index].register_class, ""):
                    self.p.fail(span, say.ASM_BAD_MODIFIER, modifier=modifier)
                used.add(index)
        for index, operand in enumerate(self.operands):
            if index not in used and not operand.register:
                self.p.fail(operand.span, say.ASM_UNUSED_OPERAND)
