"""Modules, type definitions and their members. After an error, parsing resumes at the next definition."""

from covary.pony.problems import Abandoned, Problems, Stage
from covary.pony.syntax import ast, sugar
from covary.pony.syntax.block_parser import BlockParser
from covary.pony.syntax.conditions import check_condition
from covary.pony.syntax.expression_parser import Surroundings
from covary.pony.syntax.identifiers import check_spelling
from covary.pony.syntax.lexer import Token, tokenize
from covary.pony.syntax.permissions import check_entity
from covary.pony.wording import syntax as say

ENTITY_KEYWORDS = ("type", "interface", "trait", "primitive", "struct", "class", "actor")
FIELD_KEYWORDS = ("var", "let", "embed")
METHOD_KEYWORDS = ("fun", "be", "new")


def parse(text: str, problems: Problems) -> ast.Module:
    return Parser(tokenize(text, problems), problems).module()


class Parser(BlockParser):
    def module(self) -> ast.Module:
        module = ast.Module([], [])
        self.accept("string")
        uses_allowed = True
        while self.token.kind != "eof":
            start = self.index
            try:
                if self.token.kind in ENTITY_KEYWORDS:
                    uses_allowed = False
                    module.entities.append(self.entity())
                    check_entity(module.entities[-1], self.problems)
                elif self.token.kind == "use" and uses_allowed:
                    module.uses.append(self._use())
                else:
                    self.unexpected(say.A_DEFINITION if uses_allowed else say.A_MEMBER)
            except Abandoned:
                self._resume(start)
        self.reject_unclaimed()
        return module

    def reject_unclaimed(self) -> None:
        for jump in self.unclaimed:
            self.forbid(jump, say.MISPLACED_COMPILE_ERROR if jump.kind == "compile_error" else say.MISPLACED_INTRINSIC)

    def _resume(self, start: int) -> None:
        self.depth, self.constraint, self.this_is_a_viewpoint, self.surroundings = 0, "", False, Surroundings()
        if self.index == start:
            self.advance()
        while self.token.kind not in (*ENTITY_KEYWORDS, "eof"):
            self.advance()

    def _use(self) -> ast.Use:
        keyword = self.advance()
        if alias := self.accept("id"):
            check_spelling(alias, "package", self.problems)
            self.expect("=")
        target = self._foreign() if self.token.kind == "@" else self.expect("string", say.A_PACKAGE)
        guard = self.infix() if self.accept("if") else None
        if guard:
            check_condition(guard, self.problems)
        return self.finish(ast.Use(alias, target, guard), keyword)

    def _foreign(self) -> ast.Foreign:
        sign, name = self.advance(), self.foreign_name()
        if not self.continues_with("["):
            self.unexpected(say.A_FOREIGN_RESULT)
        result = self.foreign_result()
        parameters, variadic = self._parameters("foreign")
        for parameter in parameters:
            if parameter.default:
                self.forbid(parameter.default, say.FOREIGN_DEFAULT)
        if question := self.accept("?"):
            self.forbid(question, say.FOREIGN_PARTIAL)
        return self.finish(ast.Foreign(name, result, parameters, variadic), sign)

    def entity(self) -> ast.Entity:
        keyword = self.advance()
        annotations = self.annotations(keyword.kind)
        exported, cap = self.accept("@"), self.capability()
        name = self.expect("id", say.A_NAME)
        type_parameters = self.type_parameters()
        if exported and (keyword.kind != "actor" or type_parameters):
            self.forbid(exported, say.EXPORTED)
        provides = self.type() if self.accept("is") else None
        entity = self.finish(ast.Entity(keyword.kind, cap, name, type_parameters, provides, [], []), keyword)
        entity.annotations = annotations
        self.accept("string")
        self.members(entity)
        return entity

    def members(self, entity: ast.Entity) -> None:
        while self.token.kind in FIELD_KEYWORDS:
            entity.fields.append(self.field())
        while self.token.kind in METHOD_KEYWORDS:
            entity.methods.append(self.method(entity.kind))

    def field(self) -> ast.Field:
        keyword, name = self.advance(), self.expect("id", say.A_NAME)
        check_spelling(name, "field", self.problems)
        self.expect(":", say.A_TYPE_ANNOTATION)
        written = self.type()
        field = self.finish(ast.Field(keyword.kind, name, written, self.infix() if self.accept("=") else None), keyword)
        self.accept("string")
        return field

    def method(self, owner_kind: str) -> ast.Method:
        keyword = self.advance()
        self.annotations(keyword.kind)
        cap = self.capability() or self.accept("@")
        name = self.expect("id", say.A_NAME)
        check_spelling(name, "method", self.problems)
        outer = self.surroundings, self.this_is_a_viewpoint
        self.this_is_a_viewpoint = not cap or cap.kind == "box"
        type_parameters, parameters = self.type_parameters(), self._parameters("method")[0]
        result = self.type() if self.accept(":") else None
        question = self.accept("?") or self.previous
        method = ast.Method(keyword.kind, cap, name, type_parameters, parameters, result, question)
        self.finish(method, keyword)
        docstring = self.accept("string")
        if self.accept("=>"):
            if docstring:
                self.forbid(docstring, say.DOCSTRING_BEFORE_BODY)
            may_call_foreign = outer[0].may_call_foreign and owner_kind not in ("trait", "interface")
            self.surroundings = Surroundings(True, keyword.kind == "fun", may_call_foreign)
            method.body = self._body(method)
        self.surroundings, self.this_is_a_viewpoint = outer
        return method

    def _body(self, method: ast.Method) -> ast.Seq:
        body = self.sequence()
        *before, last = body.items
        if type(last) is ast.Jump and last.kind == "compile_intrinsic" and not last.value:
            documented = len(before) == 1 and type(before[0]) is ast.Constant and before[0].type == "String"
            if documented or not before:
                self.unclaimed.remove(last)
        result = method.result
        if method.kind == "fun" and (not result or (type(result) is ast.NamedType and result.name.text == "None")):
            return sugar.ending_in_none(body)
        return body

    def _parameters(self, owner: str) -> tuple[list[ast.Parameter], bool]:
        self.expect("(")
        found: list[ast.Parameter] = []
        ellipsis = None
        while self.accept(",") if found or ellipsis else self.token.kind in ("id", "..."):
            if ellipsis:
                self.forbid(ellipsis, say.ELLIPSIS)
            ellipsis = self.accept("...") if owner != "lambda" else None
            if not ellipsis:
                found.append(self._parameter(owner))
            elif owner != "foreign":
                self.forbid(ellipsis, say.ELLIPSIS)
        self.expect(")")
        return found, ellipsis is not None

    def _parameter(self, owner: str) -> ast.Parameter:
        name = self.expect("id", say.A_NAME)
        if owner == "method":
            check_spelling(name, "parameter", self.problems, Stage.SUGAR)
        written = None
        if owner != "lambda" or self.token.kind == ":":
            self.expect(":", say.A_TYPE_ANNOTATION)
            written = self.type()
        parameter = ast.Parameter(name, written, None)
        if self.accept("="):
            first, start = self.token, self.index
            self.descend()
            parameter.default = self.finish(ast.Seq([self.infix()]), first)
            self.depth -= 1
            parameter.default_text = " ".join(
                str(token.value) if token.kind == "int" else token.text for token in self.tokens[start : self.index]
            )
        return self.finish(parameter, name)

    def closure(self) -> ast.Expr:
        self.descend()
        opening = self.advance()
        self.annotations("object")
        found = self._object(opening) if opening.kind == "object" else self._lambda(opening)
        self.depth -= 1
        return self.finish(found, opening)

    def _object(self, keyword: Token) -> ast.Expr:
        cap = self.capability()
        entity = ast.Entity("object", cap, keyword, [], self.type() if self.accept("is") else None, [], [])
        self.members(self.finish(entity, keyword))
        self.close("end", keyword)
        check_entity(entity, self.problems)
        return ast.Object(entity)

    def _lambda(self, opening: Token) -> ast.Expr:
        cap = self.capability()
        name = self.accept("id") or sugar.word("apply", opening)
        type_parameters, parameters = self.type_parameters(), self._parameters("lambda")[0]
        captures = self._captures() if self.accept("(") else []
        result = self.type() if self.accept(":") else None
        question = self.accept("?") or self.previous
        method = self.finish(ast.Method("fun", cap, name, type_parameters, parameters, result, question), opening)
        self.expect("=>")
        outer, self.surroundings = self.surroundings, self.surroundings._replace(may_return_value=True)
        method.body = self.sequence()
        self.surroundings = outer
        self.close("}", opening)
        found = ast.Lambda(method, captures, self.capability())
        if opening.kind == "@{":
            self.make_bare(method, found.cap)
            if captures:
                self.forbid(captures[0], say.BARE_LAMBDA)
        return found

    def _captures(self) -> list[ast.Capture]:
        found: list[ast.Capture] = []
        while not found or self.accept(","):
            if name := self.accept("this"):
                self.forbid(name, say.CAPTURED_THIS)
                found.append(self.finish(ast.Capture(name, None, None), name))
                continue
            name = self.expect("id", say.A_NAME)
            written = self.type() if self.accept(":") else None
            found.append(self.finish(ast.Capture(name, written, self.infix() if self.accept("=") else None), name))
            if written and not found[-1].value:
                self.forbid(found[-1], say.CAPTURE_WITHOUT_VALUE)
        self.expect(")")
        return found
