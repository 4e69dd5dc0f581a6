"""The named rules by which Rust claims are decided."""

from covary.derivations import Rule
from covary.messages import Text


def _rule(name: str, title: tuple[str, str], en: str, zh: str) -> Rule:
    return Rule(f"rust-{name}", Text(*title), Text(en, zh))


REFLEXIVE = _rule(
    "reflexive", ("Reflexivity", "自反性"), "Every type is a subtype of itself.", "任何类型都是它自身的子类型。"
)
REF = _rule(
    "ref",
    ("Shared reference", "共享引用"),
    "`&'a T <: &'b U` when `'a: 'b` and `T <: U`.",
    "当 `'a: 'b` 且 `T <: U` 时，`&'a T <: &'b U`。",
)
REF_MUT = _rule(
    "ref-mut",
    ("Mutable reference", "可变引用"),
    "`&'a mut T <: &'b mut U` when `'a: 'b` and `T` equals `U`, since the target can be both read and written.",
    "当 `'a: 'b` 且 `T` 与 `U` 相等时，`&'a mut T <: &'b mut U`，因为目标既可读又可写。",
)
POINTER = _rule(
    "pointer",
    ("Raw pointer", "裸指针"),
    "`*const T` is covariant in `T`, and `*mut T` is invariant in it.",
    "`*const T` 对 `T` 协变，`*mut T` 对 `T` 不变。",
)
ELEMENTS = _rule(
    "elements",
    ("Tuple, array and slice", "元组、数组与切片"),
    "Tuples, arrays and slices are covariant in their elements. Lengths must be equal.",
    "元组、数组和切片对元素类型协变，长度必须相等。",
)
FUNCTION = _rule(
    "fn",
    ("Function pointer", "函数指针"),
    "`fn(A) -> R <: fn(B) -> S` when `B <: A` and `R <: S`: contravariant in parameters, covariant in the result.",
    "当 `B <: A` 且 `R <: S` 时，`fn(A) -> R <: fn(B) -> S`：对参数逆变，对返回值协变。",
)
NOMINAL = _rule(
    "nominal",
    ("Declared variance", "类型定义的型变"),
    "Two uses of one struct, enum or union are compared argument by argument, by the variance its fields give each.",
    "同一个结构体、枚举或联合体的两个实例逐个比较泛型实参，每个参数的型变由字段决定。",
)
OBJECT = _rule(
    "object",
    ("Trait object", "trait 对象"),
    "`dyn Trait<T> + 'a` is covariant in `'a`, and invariant in the trait's arguments and associated types.",
    "`dyn Trait<T> + 'a` 对 `'a` 协变，对 trait 的泛型实参和关联类型不变。",
)
INVARIANT = _rule(
    "invariant",
    ("Invariance", "不变性"),
    "In an invariant position the two sides must be equal: corresponding lifetimes must outlive each other.",
    "在不变位置上，两边必须相等：对应的生命周期必须互相长于对方。",
)
GENERALIZE = _rule(
    "forall-super",
    ("Higher-ranked supertype", "高阶超类型"),
    "To be a subtype of `for<'a> U`, a type must be a subtype of `U` for an `'a` about which nothing is known.",
    "要成为 `for<'a> U` 的子类型，必须在对 `'a` 一无所知的前提下是 `U` 的子类型。",
)
INSTANTIATE = _rule(
    "forall-sub",
    ("Higher-ranked subtype", "高阶子类型"),
    "`for<'a> T <: U` when some choice of `'a` makes `T <: U`.",
    "只要能选出某个 `'a` 使 `T <: U`，就有 `for<'a> T <: U`。",
)
MISMATCH = _rule(
    "mismatch",
    ("Different types", "不同的类型"),
    "Subtyping changes only lifetimes. Types that differ in more are unrelated, even if one coerces to the other.",
    "子类型关系只涉及生命周期。在其他方面有差异的类型之间没有子类型关系，即使二者之间可以强制转换。",
)
HYPOTHESIS = _rule(
    "hypothesis",
    ("Hypothesis", "假设"),
    "What the claim's `where` clause supposes is taken as given.",
    "断言的 `where` 子句所假设的关系视为成立。",
)
OUTLIVES_REFLEXIVE = _rule(
    "outlives-reflexive", ("Same lifetime", "同一生命周期"), "`'a: 'a` for every `'a`.", "对任何 `'a`，都有 `'a: 'a`。"
)
OUTLIVES_STATIC = _rule(
    "outlives-static",
    ("The static lifetime", "静态生命周期"),
    "`'static` outlives every lifetime.",
    "`'static` 长于任何生命周期。",
)
OUTLIVES_BOUND = _rule(
    "outlives-bound",
    ("Declared bound", "声明的约束"),
    "Between lifetime parameters, `'a: 'b` holds only if bounds say so, directly or through other lifetimes.",
    "生命周期参数之间，只有当约束直接或间接地表明 `'a: 'b` 时，它才成立。",
)
OUTLIVES_IMPLIED = _rule(
    "outlives-implied",
    ("Implied bound", "隐含约束"),
    "A type such as `&'a &'b T` exists only if `'b: 'a`, so whoever mentions it may assume that.",
    "`&'a &'b T` 这样的类型只有在 `'b: 'a` 时才合法，因此用到它时可以假定该约束成立。",
)
OUTLIVES_CHOICE = _rule(
    "outlives-choice",
    ("Chosen lifetime", "选定的生命周期"),
    "A lifetime that is ours to choose is made just long enough for everything it must outlive.",
    "可以自由选择的生命周期，取恰好能满足其全部要求的长度。",
)
OUTLIVES_TYPE = _rule(
    "outlives-type",
    ("Type outlives lifetime", "类型长于生命周期"),
    "`T: 'a` when every lifetime and type parameter in `T` outlives `'a`.",
    "当 `T` 中的每个生命周期和类型参数都长于 `'a` 时，`T: 'a`。",
)
IMPLEMENTS = _rule(
    "implements",
    ("Trait bound", "trait 约束"),
    "`T: Trait` when a bound, a built-in rule or an impl says so, and its conditions hold.",
    "当某个约束、内置规则或 impl 表明 `T: Trait`，且其条件都满足时，它才成立。",
)
SUPERTRAIT = _rule(
    "supertrait",
    ("Supertrait (Objective Rust)", "父 trait（Objective Rust）"),
    "In Objective Rust, a trait is a type, and a subtype of each of its supertraits.",
    "在 Objective Rust 中，trait 本身就是类型，并且是它每个父 trait 的子类型。",
)
EXACT = _rule(
    "exact",
    ("Exact types (Objective Rust)", "类型须完全一致（Objective Rust）"),
    "Under the `exact` rules, no trait is a subtype of another.",
    "在 `exact` 规则集下，trait 之间没有子类型关系。",
)
NAIVE = _rule(
    "naive",
    ("Naive substitution (Objective Rust)", "朴素替换（Objective Rust）"),
    "Under the `naive` rules, every position is covariant. This is unsound.",
    "在 `naive` 规则集下，所有位置都是协变的。这并不可靠。",
)
PROGRAM = _rule(
    "program",
    ("Accepted program", "通过检查的程序"),
    "A program is accepted only if its types fit, its lifetimes are long enough and no access conflicts with a loan.",
    "程序要通过检查，类型必须相符，生命周期必须足够长，且任何访问都不与生效中的借用冲突。",
)

RULES = tuple(value for value in list(globals().values()) if isinstance(value, Rule))
