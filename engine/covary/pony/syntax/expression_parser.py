"""Sequences, operators and the expressions that are not control structures."""

from typing import NamedTuple

from covary.pony.problems import Problems, Repair, place
from covary.pony.syntax import ast, sugar
from covary.pony.syntax.identifiers import check_spelling
from covary.pony.syntax.lexer import Token
from covary.pony.syntax.type_parser import TypeParser
from covary.pony.wording import syntax as say

_JUMPS = {"return": 1, "break": 1, "continue": 0, "error": 0, "compile_intrinsic": 0, "compile_error": 1}
_BLOCKS = frozenset(("if", "ifdef", "iftype", "match", "while", "repeat", "for", "with", "try", "recover"))
_CONSTANTS = {"string": "String", "true": "Bool", "false": "Bool", "__loc": "SourceLoc"}
_PREFIXES = frozenset((*sugar.PREFIX, "addressof", "digestof"))
_DECLARERS = frozenset(("let", "var", "embed"))
_AMBIGUOUS = frozenset(("(", "[", "-", "-~"))
_ATOMS = frozenset(("id", "this", "int", "float", "(", "[", "object", "{", "@{", "@", "while", "for", *_CONSTANTS))
PATTERN_STARTS = _ATOMS | _PREFIXES | _DECLARERS
_STARTS = PATTERN_STARTS | _BLOCKS | {*_JUMPS, "consume", "#"}


class Surroundings(NamedTuple):
    """What the enclosing method allows."""

    may_return: bool = False
    may_return_value: bool = False
    may_call_foreign: bool = True


class ExpressionParser(TypeParser):
    def __init__(self, tokens: list[Token], problems: Problems) -> None:
        super().__init__(tokens, problems)
        self.surroundings = Surroundings()
        # `compile_error` and `compile_intrinsic`, until the one construct that may hold each claims it.
        self.unclaimed: list[ast.Jump] = []

    def block(self) -> ast.Expr:
        raise NotImplementedError

    def closure(self) -> ast.Expr:
        raise NotImplementedError

    def sequence(self) -> ast.Seq:
        self.descend()
        first = self.token
        items = [self._statement()]
        while type(items[-1]) is not ast.Jump:
            token = self.token
            if token.kind == ";":
                self.advance()
                if token.newline or self.token.newline:
                    repair = Repair(say.REMOVE_SEMICOLON, ((token.start, token.end, ""),))
                    self.forbid(token, say.STRAY_SEMICOLON).repairs.append(repair)
            elif token.kind not in _STARTS or (token.kind in _AMBIGUOUS and not token.leads):
                break
            elif not token.newline:
                self.forbid(token, say.MISSING_SEMICOLON)
            items.append(self._statement())
            if _ends_in_jump(items[-2]):
                self.forbid(items[-1], say.UNREACHABLE)
        self.depth -= 1
        return self.finish(ast.Seq(items), first)

    def optional_sequence(self) -> ast.Seq | None:
        return self.sequence() if self.token.kind in _STARTS else None

    def _statement(self) -> ast.Expr:
        return self._jump() if self.token.kind in _JUMPS else self._assignment()

    def _jump(self) -> ast.Jump:
        keyword = self.advance()
        value = self.optional_sequence()
        jump = self.finish(ast.Jump(keyword.kind, value), keyword)
        if keyword.kind.startswith("compile_"):
            self.unclaimed.append(jump)
        elif value and len(value.items) > _JUMPS[keyword.kind]:
            self.forbid(value.items[_JUMPS[keyword.kind]], say.UNREACHABLE)
        elif keyword.kind == "return" and not self.surroundings.may_return:
            self.forbid(jump, say.RETURN_OUTSIDE_METHOD)
        elif keyword.kind == "return" and value and not self.surroundings.may_return_value:
            self.forbid(jump, say.RETURN_VALUE)
        return jump

    def _assignment(self) -> ast.Expr:
        first = self.token
        target = self.infix()
        equals = self.accept("=")
        if not equals:
            return target
        self.descend()
        value = self._assignment()
        self.depth -= 1
        return sugar.assignment(target, value, place(first.start, self.previous.end, equals.at))

    def infix(self) -> ast.Expr:
        first = self.token
        left = self._term()
        last, links = "", 0
        while True:
            operator = self.token
            kind = operator.kind
            if kind == "as":
                self.advance()
                if type(left) is ast.Number:
                    self.forbid(left, say.CAST_OF_LITERAL)
                left, last = self.finish(ast.As(left, self.type()), first, operator), ""
            elif kind in ("is", "isnt") or (kind in sugar.INFIX and not (operator.leads and kind in _AMBIGUOUS)):
                if last not in ("", kind):
                    self.forbid(operator, say.NO_PRECEDENCE, left=last, right=kind)
                left, last = self._operation(first, left), kind
            else:
                return left
            links += 1
            self.limit_chain(links)

    def _operation(self, first: Token, left: ast.Expr) -> ast.Expr:
        operator = self.advance()
        if operator.kind not in sugar.INFIX:
            return self.finish(ast.Identity(left, self._term(), operator.kind == "isnt"), first, operator)
        question = self.accept("?") or operator
        right = self._term()
        return sugar.infix(left, operator, question, right, place(first.start, self.previous.end, operator.at))

    def _term(self) -> ast.Expr:
        first = self.token
        if first.kind in _BLOCKS:
            return self.block()
        if first.kind == "consume":
            return self._consume()
        if first.kind == "#":
            self.forbid(self.advance(), say.COMPILE_TIME_EXPRESSION)
            return self.postfix()
        return self.pattern()

    def _consume(self) -> ast.Consume:
        keyword, cap = self.advance(), self.capability()
        self.descend()
        value = self._term()
        self.depth -= 1
        if type(value) is ast.Dot:
            is_place = value.operator == "." and type(value.receiver) not in (ast.Call, ast.Seq)
        else:
            is_place = type(value) in (ast.Name, ast.This)
        if not is_place:
            self.forbid(value, say.CONSUME_OF_VALUE)
        return self.finish(ast.Consume(cap.kind if cap else "", value), keyword)

    def pattern(self) -> ast.Expr:
        if self.token.kind not in _DECLARERS:
            return self._prefixed()
        keyword = self.advance()
        if keyword.kind == "embed":
            self.forbid(keyword, say.EMBEDDED_LOCAL)
        name = self.local_name()
        return self.finish(ast.Declare(keyword.kind, name, self.type() if self.accept(":") else None), keyword)

    def local_name(self) -> Token:
        name = self.expect("id", say.A_NAME)
        check_spelling(name, "local", self.problems)
        return name

    def _prefixed(self) -> ast.Expr:
        if self.token.kind not in _PREFIXES:
            return self.postfix()
        operator = self.advance()
        self.descend()
        operand = self._prefixed()
        self.depth -= 1
        if operator.kind in sugar.PREFIX:
            return sugar.prefix(operator, operand, place(operator.start, self.previous.end))
        return self.finish(ast.Prefix(operator.kind, operand), operator)

    def postfix(self) -> ast.Expr:
        first = self.token
        found = self._primary()
        links = 0
        while True:
            token = self.token
            if token.kind in (".", "~", ".>"):
                self.advance()
                found = self.finish(ast.Dot(found, token.kind, self.expect("id", say.A_NAME)), first, token)
            elif token.kind == "(" and not token.leads:
                arguments, named = self._arguments(self.advance())
                found = self.finish(ast.Call(found, arguments, named, self.accept("?") or self.previous), first, token)
            elif token.kind == "[" and not token.leads:
                found = self.finish(ast.Qualify(found, self.type_arguments()), first, token)
            else:
                return found
            links += 1
            self.limit_chain(links)

    def _arguments(self, opening: Token) -> tuple[list[ast.Expr], list[tuple[Token, ast.Expr]]]:
        arguments: list[ast.Expr] = []
        named: list[tuple[Token, ast.Expr]] = []
        while self.accept(",") if arguments else self.token.kind in _STARTS:
            arguments.append(self.sequence())
        while self.accept("," if named else "where"):
            name = self.expect("id", say.A_NAME)
            self.expect("=")
            named.append((name, self.sequence()))
        self.close(")", opening)
        return arguments, named

    def _primary(self) -> ast.Expr:
        token = self.token
        kind = token.kind
        if kind == "id":
            return ast.like(self.advance(), ast.Name(token.text))
        if kind in _CONSTANTS:
            return ast.like(self.advance(), ast.Constant(_CONSTANTS[kind], token.text))
        if kind in ("int", "float"):
            return ast.like(self.advance(), ast.Number(token.value if kind == "int" else None))
        if kind == "this":
            return ast.like(self.advance(), ast.This())
        if kind == "(":
            return self._parenthesised()
        if kind == "[":
            return self._array()
        if kind == "@":
            return self._foreign_call()
        if kind in ("object", "{", "@{"):
            return self.closure()
        if kind not in ("if", "while", "for"):
            self.unexpected(say.AN_EXPRESSION)
        return self.block()

    def _parenthesised(self) -> ast.Expr:
        opening = self.advance()
        items: list[ast.Expr] = [self.sequence()]
        comma = self.token
        while self.accept(","):
            items.append(self.sequence())
        self.expect(")")
        if len(items) == 1:
            return self.finish(items[0], opening, items[0])
        return self.finish(ast.Tuple(items), opening, comma)

    def _array(self) -> ast.Array:
        opening = self.advance()
        element = None
        if self.accept("as"):
            element = self.type()
            self.expect(":")
        items = self.optional_sequence()
        self.close("]", opening)
        return self.finish(ast.Array(element, items.items if items else []), opening)

    def foreign_name(self) -> str:
        return self.advance().text.strip('"') if self.token.kind == "string" else self.expect("id", say.A_NAME).text

    def foreign_result(self) -> ast.TypeNode:
        results = self.type_arguments()
        if len(results.items) > 1:
            self.forbid(results, say.FOREIGN_RESULT)
        return results.items[0]

    def _foreign_call(self) -> ast.ForeignCall:
        sign = self.advance()
        name = self.foreign_name()
        result = self.foreign_result() if self.continues_with("[") else None
        self.expect("(")
        arguments, named = self._arguments(sign)
        if named:
            self.forbid(named[0][0], say.FOREIGN_NAMED_ARGUMENT)
        if question := self.accept("?"):
            self.forbid(question, say.FOREIGN_PARTIAL)
        if not self.surroundings.may_call_foreign:
            self.forbid(sign, say.FOREIGN_IN_DEFAULT_BODY)
        return self.finish(ast.ForeignCall(name, result, arguments), sign)


def _ends_in_jump(expr: ast.Expr) -> bool:
    while type(expr) is ast.Seq:
        expr = expr.items[-1]
    return type(expr) is ast.Jump
