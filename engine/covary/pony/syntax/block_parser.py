"""Control structures."""

from covary.limits import Unsupported
from covary.pony.limits import SHARED_TOKENS
from covary.pony.problems import Problems, Stage, place
from covary.pony.syntax import ast, sugar
from covary.pony.syntax.conditions import check_condition
from covary.pony.syntax.expression_parser import PATTERN_STARTS, ExpressionParser
from covary.pony.syntax.lexer import Token
from covary.pony.wording import syntax as say


class BlockParser(ExpressionParser):
    def __init__(self, tokens: list[Token], problems: Problems) -> None:
        super().__init__(tokens, problems)
        self._tokens_reread = 0

    def block(self) -> ast.Expr:
        keyword = self.advance()
        annotations = self.annotations(keyword.kind)
        found: ast.Expr
        match keyword.kind:
            case "match":
                found = self._match(keyword, "exhaustive" in annotations)
            case "while":
                found = ast.Loop(True, self.sequence(), self._after("do"), self._otherwise(keyword))
            case "repeat":
                body = self.sequence()
                self.expect("until")
                self.annotations("until")
                found = ast.Loop(False, self.sequence(), body, self._otherwise(keyword))
            case "for":
                parts = self._names(), self._after("in"), self._after("do"), self._otherwise(keyword)
                found = sugar.for_loop(*parts, keyword)
            case "with":
                found = self._with(keyword)
            case "try":
                body, otherwise, then = self.sequence(), self._clause("else"), self._clause("then")
                none = sugar.nothing(keyword)
                found = ast.Try(body, otherwise or none, then or none, bool(otherwise) or not then)
            case "recover":
                cap = self.capability()
                found = ast.Recover(cap.kind if cap else "", self.sequence())
            case _:
                found = self._conditional(keyword.kind, keyword, 0)
        self.close("end", keyword)
        return self.finish(found, keyword)

    def _after(self, keyword: str) -> ast.Seq:
        self.expect(keyword)
        return self.sequence()

    def _clause(self, keyword: str) -> ast.Seq | None:
        if not self.accept(keyword):
            return None
        self.annotations(keyword)
        return self.sequence()

    def _otherwise(self, keyword: Token) -> ast.Expr:
        return self._clause("else") or sugar.nothing(keyword)

    def _conditional(self, kind: str, keyword: Token, links: int) -> ast.Expr:
        self.limit_chain(links)
        if kind == "if":
            return ast.If(self.sequence(), self._after("then"), self._rest(kind, keyword, links))
        if kind == "iftype":
            sub = self.type()
            self.expect("<:")
            return ast.IfType(sub, self.type_within("iftype"), self._after("then"), self._rest(kind, keyword, links))
        condition = self.infix()
        check_condition(condition, self.problems)
        found = ast.IfDef(condition, self._after("then"), self._rest(kind, keyword, links))
        for branch in (found.then, found.otherwise):
            jump = branch.items[0] if type(branch) is ast.Seq else None
            if type(jump) is ast.Jump and jump.kind == "compile_error" and jump.value:
                reason, *more = jump.value.items
                if type(reason) is ast.Constant and reason.type == "String" and not more:
                    self.unclaimed.remove(jump)
        return found

    def _rest(self, kind: str, keyword: Token, links: int) -> ast.Expr:
        again = self.accept("elseif")
        if not again:
            return self._otherwise(keyword)
        self.annotations(kind)
        return self.finish(self._conditional(kind, again, links + 1), again)

    def _match(self, keyword: Token, must_be_exhaustive: bool) -> ast.Match:
        subject = self.sequence()
        cases: list[ast.Case] = []
        waiting: list[tuple[Token, ast.Expr | None, ast.Seq | None]] = []
        while bar := self.accept("|"):
            self.annotations("case")
            pattern = self._case_pattern() if self.token.kind in PATTERN_STARTS else None
            waiting.append((bar, pattern, self.sequence() if self.accept("if") else None))
            if self.accept("=>"):
                # Cases that share a body each get a copy, since its names mean different things in each.
                start = self.index
                for sharer, pattern, guard in waiting:
                    self._tokens_reread += self.index - start
                    SHARED_TOKENS.enforce(self._tokens_reread, self.problems.source.span(keyword))
                    self.seek(start)
                    cases.append(self.finish(ast.Case(pattern, guard, self.sequence()), sharer))
                waiting.clear()
        if not waiting and not cases:
            self.problems.add(Stage.FLOW, self.token, say.NO_CASES)
        if waiting:
            self.forbid(waiting[-1][0], say.LAST_CASE_BODY)
        return ast.Match(subject, cases, self._clause("else"), must_be_exhaustive)

    def _case_pattern(self) -> ast.Expr:
        pattern = self.pattern()
        for declared in sugar.declarations(pattern):
            if declared.kind == "var" or not declared.type:
                self.problems.add(Stage.SUGAR, declared, say.CAPTURE_FORM, name=declared.name.text)
            elif type(declared.type) is ast.GroupType and declared.type.operator == ",":
                self.problems.add(Stage.SUGAR, declared.type, say.TUPLE_CAPTURE)
            declared.kind = "capture"
        return pattern

    def _names(self) -> ast.Expr:
        opening = self.accept("(")
        if not opening:
            name = self.local_name()
            return ast.like(name, ast.Declare("let", name, None))
        self.descend()
        items = [self._names()]
        while self.accept(","):
            items.append(self._names())
        self.expect(")")
        self.depth -= 1
        if len(items) == 1:
            raise Unsupported(say.LONE_NAME_IN_PARENTHESES, self.problems.source.span(opening))
        return self.finish(ast.Tuple(items), opening)

    def _with(self, keyword: Token) -> ast.Expr:
        resources: list[tuple[ast.Expr, ast.Seq]] = []
        while not resources or self.accept(","):
            resources.append((self._names(), self._after("=")))
            for declared in sugar.declarations(resources[-1][0]):
                if declared.name.text == "_":
                    self.problems.add(Stage.SUGAR, declared, say.UNNAMED_RESOURCE)
        return sugar.with_block(resources, self._after("do"), place(keyword.start, keyword.end))
