"""Messages about claims such as `A <: B`, and the notes on the steps that decide them."""

from covary.messages import Text
from covary.rust.wording.message import Message

# Claims

MISSING_SIDE = Message(None, "`{sign}` needs something on each side", "`{sign}` 的两边都不能为空")
ONE_RELATION = Message(None, "a claim states one relation", "一条断言只能陈述一个关系")
LIFETIME_AGAINST_TYPE = Message(
    None, "a lifetime cannot be compared with a type by `<:`", "不能用 `<:` 比较生命周期和类型"
)
NOT_A_CLAIM = Message(
    None,
    "a claim has the form `A <: B`, `'a: 'b` or `T: Bound`",
    "断言应当写成 `A <: B`、`'a: 'b` 或 `T: Bound` 的形式",
)
BAD_WHERE_CLAUSE = Message(
    None, "a `where` clause holds bounds such as `'a: 'b`", "`where` 子句中应当写 `'a: 'b` 这样的约束"
)

# Outliving

NOT_KNOWN_TO_OUTLIVE = Text("nothing says that `{a}` outlives `{b}`", "没有任何约束表明 `{a}` 长于 `{b}`")
MAY_BE_SHORTER = Text(
    "`{a}` can be any lifetime, so it may be shorter than `{b}`", "`{a}` 可以是任意生命周期，因此可能比 `{b}` 短"
)
MAY_BE_LONGER = Text(
    "`{b}` can be any lifetime, so it may be longer than `{a}`", "`{b}` 可以是任意生命周期，因此可能比 `{a}` 长"
)
NO_CHOICE = Text(
    "no choice of `{b}` meets this and its other needs", "无论怎样选择 `{b}`，都无法同时满足这一条和其他要求"
)
SAME_LIFETIME = Text("they are the same lifetime", "二者是同一个生命周期")
STATIC_OUTLIVES_ALL = Text("`'static` outlives `{b}`, whatever it is", "无论 `{b}` 是什么，`'static` 都长于它")
CHOSEN_LONG_ENOUGH = Text("`{a}` is chosen long enough", "`{a}` 可以取得足够长")
CHOSEN_SHORT_ENOUGH = Text("`{b}` is chosen short enough", "`{b}` 可以取得足够短")
BY_WAY_OF = Text("by way of `{through}`", "经由 `{through}` 传递")
BY_WHERE_CLAUSE = Text("the `where` clause says so", "`where` 子句给出了这一约束")
BY_WELL_FORMEDNESS = Text("the claim's types could not exist otherwise", "否则断言中的类型本身就不合法")
BY_BOUND = Text("a bound says so", "由约束可知")
NO_BOUND = Text("no bound says so, and it could hold a shorter borrow", "没有这样的约束，它可能含有更短的借用")
BY_COMPONENTS = Text("each lifetime and parameter in it must", "其中的每个生命周期和类型参数都必须满足")
BORROWS_NOTHING = Text("it borrows nothing", "它不含任何借用")

# Names in a claim

SELF_OR_OPAQUE = Text("`Self` or `impl Trait` in a claim", "断言中的 `Self` 或 `impl Trait`")
THE_CONTEXT = Text("the examples that this claim refers to", "此断言所引用的示例")
A_NAME_IN_CLAIM = Text("a name in this claim ({reason})", "此断言中的某个名称（{reason}）")
BROKEN_DEFINITION = Text("a claim about a definition that has errors", "涉及有错误的定义的断言")
UNDETERMINED_ALIAS = Text("an associated type that this claim does not determine", "此断言无法确定的关联类型")
# What resolution reports of a name that the claim may have meant from elsewhere, and of a reused lifetime name.
UNKNOWN_NAME_CODES = ("E0404", "E0405", "E0425", "E0432", "E0433", "E0573")
SHADOWED_LIFETIME_CODE = "E0496"

# Subtyping

COVARIANT_IN = Text("covariant in `{name}`", "对 `{name}` 协变")
CONTRAVARIANT_IN = Text("contravariant in `{name}`", "对 `{name}` 逆变")
INVARIANT_IN = Text("invariant in `{name}`", "对 `{name}` 不变")
BIVARIANT_IN = Text("bivariant in `{name}`", "对 `{name}` 双变")
VARIANCE_OF_ELEMENTS = Text("covariant in the elements", "对元素协变")
VARIANCE_OF_REFERENCE = Text("covariant in its lifetime and its target", "对生命周期和目标类型都协变")
VARIANCE_OF_MUTABLE_REFERENCE = Text(
    "covariant in its lifetime, invariant in its target", "对生命周期协变，对目标类型不变"
)
VARIANCE_OF_CONST_POINTER = Text("`*const` is covariant in its target", "`*const` 对目标类型协变")
VARIANCE_OF_MUT_POINTER = Text("`*mut` is invariant in its target", "`*mut` 对目标类型不变")
MUST_BE_EQUAL = Text("the two must be equal", "两边必须相等")
EACH_BOUND = Text("each of the bounds must hold", "每一条约束都必须成立")
THE_SAME = Text("the two are the same", "两边相同")
SAME_TYPE = Text("they are the same type", "二者是同一个类型")
SUPPOSED = Text("the `where` clause supposes it", "`where` 子句如此假设")
ALL_COVARIANT = Text("every position is taken as covariant", "所有位置都按协变处理")
VARIANCE_OF_FUNCTION = Text("contravariant in the parameters, covariant in the result", "对参数逆变，对返回值协变")
CLAUSE_SEPARATOR = Text(", ", "，")
VARIANCE_OF_NOMINAL = Text("`{name}` is {listed}", "`{name}` {listed}")
DIFFER_BEYOND_LIFETIMES = Text("they differ in more than lifetimes", "二者的差异不只是生命周期")
NOT_SAME_TYPE = Text("they are not the same type", "二者不是同一个类型")
IS_SUPERTRAIT = Text("`{b}` is a supertrait of `{a}`", "`{b}` 是 `{a}` 的父 trait")
IS_NOT_SUPERTRAIT = Text("`{b}` is not a supertrait of `{a}`", "`{b}` 不是 `{a}` 的父 trait")
SUBTYPE_NOT_ENOUGH = Text("being a subtype is not enough here", "此处仅有子类型关系还不够")
PARAMETER_IS_RIGID = Text(
    "a type parameter stands for any type, so it is related only to itself",
    "类型参数代表任意类型，因此只与它自身有子类型关系",
)
ONLY_COERCES = Text(
    "the first may coerce to the second, but that is not subtyping", "前者或许能强制转换为后者，但那不是子类型关系"
)
LET_BE_ARBITRARY = Text("let `{names}` be arbitrary", "设 `{names}` 为任意生命周期")
VARIANCE_OF_OBJECT = Text(
    "covariant in its lifetime, invariant in the trait's arguments", "对生命周期协变，对 trait 的实参不变"
)
LET_BE_ARBITRARY_THEN = Text("let `{names}` be arbitrary; {rest}", "设 `{names}` 为任意生命周期；{rest}")
UNDECIDED_BOUND = Text("a bound that the claim's types do not decide", "仅凭断言中的类型无法判定的约束")
NOT_PROVIDED = Text("nothing provides `{missing}`", "找不到使 `{missing}` 成立的依据")
PROVIDED = Text("an impl, a bound or a built-in rule provides it", "由 impl、约束或内置规则得出")
CHOOSE_TO_SUIT = Text("choose `{made}` to suit", "按需要选取 `{made}`")
CHOOSE = Text("choose `{made}`", "取 `{made}`")
