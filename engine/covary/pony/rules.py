"""The named rules that Pony derivations cite."""

from covary.derivations import Rule, Step
from covary.messages import Text

RULES: dict[str, Rule] = {}


def step(rule: str, judgement: str, note: Text, holds: bool = True, *premises: Step) -> Step:
    return Step(RULES[f"pony-{rule}"], judgement, note, holds, premises)


def _rule(key: str, name: str, name_zh: str, statement: str, statement_zh: str) -> None:
    RULES[f"pony-{key}"] = Rule(f"pony-{key}", Text(name, name_zh), Text(statement, statement_zh))


_rule(
    "reflexive",
    "Reflexivity",
    "自反性",
    "Every capability and every type is a subtype of itself.",
    "任何权能和类型都是它自身的子类型。",
)
_rule(
    "deny",
    "Deny matrix",
    "禁止矩阵",
    "A capability can stand in for another only if it denies at least as much, both locally and globally.",
    "一种权能要替代另一种，它在本地和全局禁止的操作都不能比后者少。",
)
_rule(
    "deny-local",
    "Local guarantee",
    "本地保证",
    "The subtype must deny to aliases in the same actor all that the supertype denies them.",
    "超类型禁止同一 actor 内的别名做的事，子类型也必须禁止。",
)
_rule(
    "deny-global",
    "Global guarantee",
    "全局保证",
    "The subtype must deny to aliases in other actors all that the supertype denies them.",
    "超类型禁止其他 actor 中的别名做的事，子类型也必须禁止。",
)
_rule(
    "alias",
    "Aliasing",
    "别名",
    "`k!` is the strongest capability that can live beside a `k`: `tag` for `iso`, `box` for `trn`, otherwise `k`.",
    "`k!` 是能与 `k` 共存的最强权能：`iso` 对应 `tag`，`trn` 对应 `box`，其余对应自身。",
)
_rule(
    "named",
    "Named unique reference",
    "具名的唯一引用",
    "Under the current rules, a named `iso` or `trn` stands in only for itself and for what its alias can.",
    "在现行规则下，仍有名字的 `iso` 或 `trn` 只能替代它自身，或它的别名能替代的权能。",
)
_rule(
    "ephemeral",
    "Ephemeral reference",
    "瞬态引用",
    "No name holds an `iso^` or `trn^`, so it can become any capability that denies no more.",
    "`iso^` 和 `trn^` 不被任何名字持有，因此可以变成任何禁止范围不超过它的权能。",
)
_rule(
    "ephemeral-same",
    "Ephemeral without effect",
    "无影响的瞬态",
    "For `ref`, `val`, `box` and `tag`, `k^` and `k` are the same.",
    "对 `ref`、`val`、`box` 和 `tag` 而言，`k^` 与 `k` 相同。",
)
_rule(
    "ephemeral-target",
    "Ephemeral target",
    "瞬态目标",
    "Only an ephemeral reference can stand in for an `iso^` or `trn^`.",
    "只有瞬态引用才能替代 `iso^` 或 `trn^`。",
)
_rule(
    "set",
    "Capability set",
    "权能集合",
    "A judgement about a capability set must hold for every member of the set.",
    "关于权能集合的断言，必须对集合中的每个成员都成立。",
)
_rule(
    "viewpoint",
    "Viewpoint adaptation",
    "视角适配",
    "A field read through an origin, `origin->field`, keeps the guarantees of both.",
    "通过某个来源读取的字段（`origin->field`）必须同时维持两者的保证。",
)
_rule(
    "binding",
    "Binding a name",
    "绑定名字",
    "A new name of capability `k` needs a value of `k^`, since the name will be one more alias.",
    "权能为 `k` 的新名字需要一个 `k^` 的值，因为这个名字会成为又一个别名。",
)
_rule(
    "recover",
    "Recovery",
    "恢复",
    "A block that reaches only sendable references can lift a mutable result to `iso` and an immutable one to `val`.",
    "只接触可发送引用的代码块，可以把可变的结果提升为 `iso`，把不可变的结果提升为 `val`。",
)
_rule(
    "sendable",
    "Sendability",
    "可发送性",
    "`iso`, `val` and `tag` deny the same locally as globally, so only they can pass between actors.",
    "`iso`、`val` 和 `tag` 在本地与全局禁止的操作相同，所以只有它们能在 actor 之间传递。",
)
_rule(
    "safe-to-write",
    "Safe to write",
    "安全写入",
    "Only a mutable origin can write a field, and only with a value whose aliases that origin tolerates.",
    "只能通过可变的来源写入字段，且所写值的别名必须是该来源所允许的。",
)
_rule(
    "nominal",
    "Nominal subtyping",
    "名义子类型",
    "A type is a subtype of itself and of its traits, given the same type arguments and a fitting capability.",
    "在类型实参相同、权能相符的前提下，一个类型是它自身及其所提供的 trait 的子类型。",
)
_rule(
    "structural",
    "Structural subtyping",
    "结构子类型",
    "A type is a subtype of an interface when it has each method, with parameters as wide and a result as narrow.",
    "若一个类型具有接口的每个方法，且参数不更窄、结果不更宽，它就是该接口的子类型。",
)
_rule(
    "invariant",
    "Invariant type arguments",
    "类型实参不变",
    "Two uses of a generic class or trait are related only when their type arguments are the same.",
    "同一泛型类或 trait 的两次使用，只有类型实参相同时才有子类型关系。",
)
_rule(
    "union",
    "Union",
    "联合类型",
    "A union is a subtype when all its members are, and a supertype when one of them is.",
    "联合类型作为子类型时，每个成员都须满足；作为超类型时，有一个成员满足即可。",
)
_rule(
    "intersection",
    "Intersection",
    "交集类型",
    "An intersection is a supertype when all its members are, and a subtype when one of them is.",
    "交集类型作为超类型时，每个成员都须满足；作为子类型时，有一个成员满足即可。",
)
_rule(
    "tuple",
    "Tuple",
    "元组",
    "Tuples of the same length are compared element by element.",
    "长度相同的元组逐个元素比较。",
)
_rule(
    "parameter",
    "Type parameter",
    "类型参数",
    "A judgement about a type parameter must hold for every type that its constraint admits.",
    "关于类型参数的断言，必须对其约束允许的每个类型都成立。",
)
_rule(
    "program",
    "Accepted program",
    "通过检查的程序",
    "A program is accepted only if each value it binds, passes, returns or calls has a subtype of the type needed.",
    "程序要通过检查，其中被绑定、传递、返回或用作接收者的每个值，其类型都必须是所需类型的子类型。",
)
