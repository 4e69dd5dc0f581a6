"""Messages about types, generic arguments and bounds as they are written."""

from covary.messages import Text
from covary.rust.wording.message import Message

# Arguments

LIFETIME_ARGUMENT_NOT_FIRST = Message(
    "E0747", "lifetime arguments must come before the others", "生命周期实参必须写在其他实参之前"
)
LATE_BOUND_ARGUMENTS = Message(
    "E0794",
    "`{name}` has a late-bound lifetime, so its lifetime arguments cannot be written",
    "`{name}` 带有晚绑定的生命周期，因此不能显式写出生命周期实参",
)
OF_LIFETIMES = Text("lifetime", "生命周期")
OF_GENERICS = Text("generic", "泛型")
ARGUMENT_COUNT = Message(
    "E0107",
    "wrong number of {kind} arguments for `{name}`: it takes {wanted}, and is given {given}",
    "`{name}` 的{kind}实参个数不对：需要 {wanted} 个，实际给出 {given} 个",
)
UNSTABLE_ALLOCATOR = Message(
    "E0658", "`{name}` takes no allocator argument in stable Rust", "在稳定版 Rust 中，`{name}` 不接受分配器实参"
)
TYPE_FOR_CONSTANT = Message("E0747", "`{name}` takes a constant, not a type", "`{name}` 需要常量，而不是类型")
CONSTANT_FOR_TYPE = Message("E0747", "`{name}` takes a type, not a constant", "`{name}` 需要类型，而不是常量")
SELF_DEFAULT_IN_OBJECT = Message(
    "E0393",
    "the parameter `{name}` defaults to `Self`, so a trait object must give it",
    "参数 `{name}` 的默认值是 `Self`，因此 trait 对象必须显式给出它",
)
PARENTHESISED_ARGUMENTS = Message(
    "E0214", "only the `Fn` traits take arguments in parentheses", "只有 `Fn` 系列 trait 才能用圆括号写实参"
)
MISPLACED_CONSTRAINT = Message(
    "E0229", "an associated type can be constrained only in a bound", "只有在 trait 约束中才能限定关联类型"
)
NO_ARGUMENTS_TAKEN = Message("E0109", "`{name}` takes no generic arguments", "`{name}` 不接受泛型实参")

# Bounds

FN_WITH_ANGLES = Message(
    "E0658",
    "in stable Rust, the `Fn` traits take their arguments in parentheses, and no other trait does",
    "在稳定版 Rust 中，`Fn` 系列 trait 必须用圆括号写实参，其他 trait 则不能",
)
NEVER_IN_FN_BOUND = Message(
    "E0658",
    "in stable Rust, `!` cannot be the result in an `Fn` bound",
    "在稳定版 Rust 中，`Fn` 约束的返回类型不能是 `!`",
)
BOUND_IN_OBJECT = Message(None, "a trait object cannot bound an associated type", "trait 对象中不能给关联类型加约束")
TRAIT_AS_TYPE = Message(
    "E0782",
    "a trait is not a type: write `dyn Trait` for a trait object, or `impl Trait`",
    "trait 不是类型：trait 对象请写 `dyn Trait`，或者改用 `impl Trait`",
)
OBJECT_WITHOUT_TRAIT = Message("E0224", "a trait object needs a trait", "trait 对象至少需要一个 trait")
OBJECT_WITH_TWO_TRAITS = Message(
    "E0225",
    "a trait object has one trait; only auto traits such as `Send` can be added to it",
    "trait 对象只能有一个 trait，额外附加的只能是 `Send` 这类自动 trait",
)
CONSTRAINT_TWICE = Message("E0719", "`{name}` is given twice", "`{name}` 被重复指定")
OBJECT_LACKS_ASSOCIATED_TYPE = Message(
    "E0191",
    "a trait object must say what the associated type `{names}` is",
    "trait 对象必须指明关联类型 `{names}` 的取值",
)
AMBIGUOUS_OBJECT_LIFETIME = Message(
    "E0227",
    "the lifetime of this trait object could be one of several, so it must be written",
    "这个 trait 对象的生命周期有多种可能，必须显式写出",
)
UNKNOWN_OBJECT_LIFETIME = AMBIGUOUS_OBJECT_LIFETIME.under("E0228")
OPAQUE_CAPTURES_BOUND_LIFETIME = Message(
    "E0657", "`impl Trait` cannot capture a higher-ranked lifetime", "`impl Trait` 不能捕获高阶生命周期"
)
BAD_USE_BOUND = Message(
    None,
    "`use<..>` lists generic parameters, each once, lifetimes first",
    "`use<..>` 中只能列出泛型参数，不能重复，且生命周期在前",
)
USE_BOUND_LACKS = Message(None, "`use<..>` must list `{name}`", "`use<..>` 中必须列出 `{name}`")

# Collecting items

IMPL_TRAIT_UNDER_BINDER = Message(
    None,
    "an `impl Trait` parameter cannot use a lifetime of the `for<..>` around it",
    "`impl Trait` 参数不能使用外层 `for<..>` 引入的生命周期",
)

# Cycles

CONSTANT_IN_OWN_TYPE = Text("a constant in a type that its own value depends on", "类型中的常量反过来依赖该类型")
DEFINITION_CYCLE = Message("E0391", "the definition of `{name}` depends on itself", "`{name}` 的定义依赖于它自身")
SELF_IN_IMPL_TYPE = Message(None, "`Self` cannot be part of an impl's own type", "impl 的目标类型中不能使用 `Self`")
AUTO_TRAITS_OF_OPAQUE = Text("auto traits of this `impl Trait`", "这个 `impl Trait` 的自动 trait")

# Dyn compatibility

DYN_REQUIRES_SIZED = Text("`{name}` requires `Self: Sized`", "`{name}` 要求 `Self: Sized`")
DYN_LIBRARY_TRAIT = Text("`{name}` is not dyn compatible", "`{name}` 不具备 dyn 兼容性")
DYN_GENERIC_ITEM = Text("`{name}` has generic parameters", "`{name}` 带有泛型参数")
DYN_SELF_IN_BOUND = Text("a bound in `{name}` has `Self` as an argument", "`{name}` 的约束把 `Self` 用作了泛型实参")
DYN_CONSTANT = Text("it has the associated constant `{name}`", "它带有关联常量 `{name}`")
DYN_NO_RECEIVER = Text("`{name}` has no `self` parameter", "`{name}` 没有 `self` 参数")
DYN_OPAQUE_RESULT = Text("`{name}` is async or returns `impl Trait`", "`{name}` 是异步函数，或者返回 `impl Trait`")
DYN_MENTIONS_SELF = Text("`{name}` mentions `Self` outside its receiver", "`{name}` 在接收者之外用到了 `Self`")
DYN_BAD_RECEIVER = Text("`{name}` has a receiver that cannot be dispatched on", "`{name}` 的接收者类型无法用于动态分派")
NOT_DYN_COMPATIBLE = Message(
    "E0038", "`{name}` cannot be made a trait object: {reason}", "`{name}` 不能用作 trait 对象：{reason}"
)

# Elision

NO_DEFAULT_LIFETIME = Message(
    "E0106",
    "a lifetime must be named here: there is none for it to default to",
    "此处必须写明生命周期：没有可供省略规则采用的生命周期",
)
SEVERAL_INPUT_LIFETIMES = Message(
    "E0106",
    "the return type needs a named lifetime: it could borrow from more than one lifetime of the parameters",
    "返回类型需要写明生命周期：参数中有多个生命周期，无法确定它借用自哪一个",
)
NO_INPUT_LIFETIME = Message(
    "E0106",
    "the return type needs a named lifetime: no parameter has one that it could borrow from",
    "返回类型需要写明生命周期：参数中没有可供它借用的生命周期",
)
ANONYMOUS_IN_IMPL_TRAIT = Message(
    "E0658",
    "stable Rust needs a named lifetime inside an `impl Trait` parameter",
    "在稳定版 Rust 中，`impl Trait` 参数内的生命周期必须具名",
)
HIDDEN_LIFETIME_ARGUMENT = Message(
    "E0726",
    "the lifetime argument of `{name}` must be written here, if only as `'_`",
    "此处必须写出 `{name}` 的生命周期实参，哪怕只写 `'_`",
)
ANONYMOUS_LIFETIME = Message(
    "E0637", "a lifetime cannot be left anonymous here", "此处的生命周期不能匿名，必须写出名称"
)
ANONYMOUS_LIFETIME_IN_ASSOCIATED_TYPE = ANONYMOUS_LIFETIME.under(None)

# Lowering

ELIDED_IN_ASSOCIATED_CONSTANT = Text("`'_` in the type of this associated constant", "这个关联常量的类型中的 `'_`")
INFERRED_IN_SIGNATURE = Message(
    "E0121",
    "`_` cannot stand for a type in an item's signature: nothing is inferred there",
    "条目的签名中不能用 `_` 代替类型：那里不做类型推断",
)
CONST_ARGUMENT_TYPE = Message(
    None,
    "the constant `{name}` has type `{found}`, but `{wanted}` is needed here",
    "常量 `{name}` 的类型是 `{found}`，但此处需要 `{wanted}`",
)
IMPL_TRAIT_IN_ALIAS = Message(
    "E0658", "stable Rust has no `impl Trait` in a type alias", "稳定版 Rust 不支持在类型别名中使用 `impl Trait`"
)
MISPLACED_IMPL_TRAIT = Message(
    "E0562",
    "`impl Trait` can only be the type of a function's parameter or result",
    "`impl Trait` 只能用于函数的参数类型和返回类型",
)
UNCONSTRAINED_IN_RESULT = Message(
    "E0581",
    "the result mentions the lifetime `{name}`, which none of the inputs fixes",
    "结果类型用到了生命周期 `{name}`，但没有任何输入类型能确定它",
)
UNCONSTRAINED_IN_BINDING = UNCONSTRAINED_IN_RESULT.under("E0582")

# Paths

THE_TYPE = Text("the type `{name}`", "类型 `{name}`")
AMBIGUOUS_ASSOCIATED_TYPE = Message(
    "E0223",
    "it is not clear which trait `{name}` comes from: write `<Type as Trait>::{name}`",
    "无法确定 `{name}` 来自哪个 trait：请写成 `<Type as Trait>::{name}`",
)
VARIANT_AS_TYPE = Message(None, "`{name}` is a variant, not a type", "`{name}` 是枚举变体，不是类型")
NO_SUCH_VARIANT = Message("E0599", "the enum `{ty}` has no variant `{name}`", "枚举 `{ty}` 没有名为 `{name}` 的变体")
HIGHER_RANKED_ASSOCIATED_TYPE = Message(
    "E0212",
    "`{name}` comes from a higher-ranked bound, so its lifetime must be chosen with `<T as Trait<..>>`",
    "`{name}` 来自高阶约束，必须用 `<T as Trait<..>>` 的形式指明生命周期",
)
NO_SUCH_ASSOCIATED_TYPE = Message(
    "E0220", "`{ty}` has no associated type `{name}`", "`{ty}` 没有名为 `{name}` 的关联类型"
)
AMBIGUOUS_CONSTRAINT = Message(
    "E0222",
    "more than one bound of `{ty}` has an associated type `{name}`",
    "`{ty}` 的多个约束中都有名为 `{name}` 的关联类型",
)
ASSOCIATED_TYPE_OF_SEVERAL_BOUNDS = AMBIGUOUS_CONSTRAINT.under("E0221")
BOUND_CYCLE = Message("E0391", "this bound depends on itself", "这个约束依赖于它自身")
