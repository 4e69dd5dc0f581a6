"""Where the engine stops: constructs it has no rules for, and bounds on its work."""

from covary.messages import Text
from covary.report import START, Diagnostic, Span


class Unsupported(Exception):
    """Raised at a construct the engine cannot decide. `what` is a noun phrase naming it."""

    def __init__(self, what: Text, span: Span = START) -> None:
        super().__init__(what.en)
        self.what = what
        self.span = span

    @property
    def diagnostic(self) -> Diagnostic:
        message = Text("not supported: {what}", "暂不支持：{what}").format(what=self.what)
        return Diagnostic(None, self.span, message, kind="unsupported")


class LimitExceeded(Unsupported):
    """Ends the whole check, where a plain `Unsupported` may end only one item of it."""


class Limit:
    """A bound on counted work. Never on time, so that every machine gives the same report."""

    __slots__ = ("maximum", "name")

    def __init__(self, maximum: int, name: Text) -> None:
        self.maximum = maximum
        self.name = name

    def enforce(self, amount: int, span: Span = START) -> None:
        if amount > self.maximum:
            what = Text("input past the limit on {name} ({maximum})", "输入超出{name}上限（{maximum}）")
            raise LimitExceeded(what.format(name=self.name, maximum=self.maximum), span)


SOURCE_SIZE = Limit(200_000, Text("source size in characters", "源码字符数"))
TOKENS = Limit(30_000, Text("source size in tokens", "源码词法单元数"))
NESTING = Limit(96, Text("nesting depth", "嵌套深度"))
MACRO_DEPTH = Limit(128, Text("macro expansion depth", "宏展开深度"))
MACRO_WORK = Limit(200_000, Text("macro expansion work", "宏展开工作量"))
TYPE_SIZE = Limit(2_000, Text("type size", "类型大小"))
SOLVER_DEPTH = Limit(48, Text("solver depth", "求解深度"))
SOLVER_WORK = Limit(18_000, Text("trait solver steps", "trait 求解步数"))
PATTERN_WORK = Limit(100_000, Text("pattern analysis steps", "模式分析步数"))
FLOW_WORK = Limit(2_000_000, Text("flow analysis steps", "控制流分析步数"))
CONSTANT_WORK = Limit(100_000, Text("constant evaluation steps", "常量求值步数"))

PYTHON_FRAMES = 3_000
