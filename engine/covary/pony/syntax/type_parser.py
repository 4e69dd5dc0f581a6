"""Types, type parameters and type arguments."""

from covary.pony.capabilities.forms import SETS
from covary.pony.capabilities.matrix import CAPABILITIES
from covary.pony.problems import Problems
from covary.pony.syntax import ast
from covary.pony.syntax.cursor import Cursor
from covary.pony.syntax.identifiers import check_spelling
from covary.pony.syntax.lexer import Token
from covary.pony.wording import syntax as say

_VALUES = ("true", "false", "int", "float", "string")


class TypeParser(Cursor):
    def __init__(self, tokens: list[Token], problems: Problems) -> None:
        super().__init__(tokens, problems)
        # `parameter` or `iftype` inside a constraint, up to its first type arguments.
        self.constraint = ""
        self.this_is_a_viewpoint = False
        self._this_count = 0

    def type(self) -> ast.TypeNode:
        self.descend()
        first = self.token
        found = self._atom()
        if arrow := self.accept("->"):
            if self.constraint:
                self.forbid(arrow, say.ARROW_CONSTRAINT)
            found = self.finish(ast.ArrowType(found, self.type()), first, arrow)
        elif isinstance(found, ast.ViewType):
            self.forbid(found, say.VIEWPOINT_ALONE, word=found.word)
        self.depth -= 1
        return found

    def type_within(self, constraint: str) -> ast.TypeNode:
        outer, self.constraint = self.constraint, constraint
        found = self.type()
        self.constraint = outer
        return found

    def type_arguments(self) -> ast.TypeArguments:
        opening = self.advance()
        items = [self._type_argument()]
        while self.accept(","):
            items.append(self._type_argument())
        self.close("]", opening)
        return self.finish(ast.TypeArguments(items), opening)

    def type_parameters(self) -> list[ast.TypeParameter]:
        opening = self.accept("[")
        if not opening:
            return []
        found: list[ast.TypeParameter] = []
        while not found or self.accept(","):
            name = self.expect("id", say.A_NAME)
            check_spelling(name, "type parameter", self.problems)
            constraint = self.type_within("parameter") if self.accept(":") else None
            default = self._type_argument() if self.accept("=") else None
            found.append(self.finish(ast.TypeParameter(name, constraint, default), name))
        self.close("]", opening)
        return found

    def postfix(self) -> ast.Expr:
        raise NotImplementedError

    def _type_argument(self) -> ast.TypeNode:
        first = self.token
        if first.kind not in _VALUES and first.kind != "#":
            return self.type_within("")
        if self.advance().kind == "#":
            self.postfix()
        self.forbid(first, say.VALUE_ARGUMENT)
        return self.finish(ast.GroupType(",", []), first)

    def _atom(self) -> ast.TypeNode:
        first = self.token
        if first.kind == "id":
            return self._named()
        if first.kind == "(":
            return self._group()
        if first.kind in ("{", "@{"):
            return self._lambda_type()
        if first.kind == "this":
            self._this_count += 1
            if not self.this_is_a_viewpoint:
                self.forbid(first, say.THIS_VIEWPOINT)
        elif first.kind not in CAPABILITIES:
            self.unexpected(say.A_TYPE)
        return self.finish(ast.ViewType(self.advance().kind), first)

    def _named(self) -> ast.NamedType:
        first = name = self.advance()
        package = None
        if self.accept("."):
            package, name = name, self.expect("id", say.A_NAME)
        arguments = self.type_arguments() if self.continues_with("[") else None
        found = self.finish(ast.NamedType(package, name, arguments, *self._form()), first)
        if name.text == "_" and (found.start, found.end) != (name.start, name.end):
            self.forbid(found, say.DECORATED_WILDCARD)
        return found

    def _form(self) -> tuple[Token | None, str]:
        cap = self.capability()
        if not cap and self.token.kind in SETS:
            cap = self.advance()
            if not self.constraint:
                self.forbid(cap, say.SET_OUTSIDE_CONSTRAINT, cap=cap.text)
        return cap, self.advance().kind if self.token.kind in ("^", "!") else ""

    def _group(self) -> ast.TypeNode:
        opening = self.advance()
        found = self.alternatives()
        if self.token.kind == ",":
            comma, members = self.token, [found]
            while self.accept(","):
                members.append(self.alternatives())
            if self.constraint == "parameter":
                self.forbid(comma, say.TUPLE_CONSTRAINT)
            found = self.finish(ast.GroupType(",", members), opening, comma)
        self.expect(")")
        return found

    def alternatives(self) -> ast.TypeNode:
        first = self.token
        members = [self.type()]
        operator = self.token
        while self.token.kind in ("|", "&"):
            if self.token.kind != operator.kind:
                self.forbid(self.token, say.NO_PRECEDENCE, left=operator.kind, right=self.token.kind)
            operator = self.advance()
            members.append(self.type())
        return members[0] if len(members) == 1 else self.finish(ast.GroupType(operator.kind, members), first, operator)

    def _lambda_type(self) -> ast.LambdaType:
        opening, mentions = self.advance(), self._this_count
        cap = self.capability()
        name = self.accept("id") or Token("id", "apply", opening.start, opening.end)
        type_parameters = self.type_parameters()
        self.expect("(")
        parameters: list[ast.Parameter] = []
        while self.accept(",") if parameters else self.token.kind != ")":
            written = self.type()
            label = Token("id", f"p{len(parameters) + 1}", written.start, written.start)
            parameters.append(ast.like(written, ast.Parameter(label, written, None)))
        self.expect(")")
        result = self.type() if self.accept(":") else None
        question = self.accept("?") or self.previous
        method = self.finish(ast.Method("fun", cap, name, type_parameters, parameters, result, question), opening)
        self.expect("}")
        found = self.finish(ast.LambdaType(method, *self._form(), self._this_count > mentions), opening)
        if opening.kind == "@{":
            self.make_bare(method, found.cap)
        return found

    def make_bare(self, method: ast.Method, object_cap: Token | None) -> None:
        if extra := method.cap or next(iter(method.type_parameters), None):
            self.forbid(extra, say.BARE_LAMBDA)
        if object_cap and object_cap.kind != "val":
            self.forbid(object_cap, say.BARE_LAMBDA)
        method.cap = Token("@", "@", method.start, method.start + 1)
