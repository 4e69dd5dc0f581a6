"""Messages about items: their headers, and impls against their traits."""

from covary.messages import Text
from covary.rust.wording.message import Message

# Structs, enums and unions

PACKED_HOLDS_ALIGNED = Message(
    "E0588", "a packed type cannot hold a type with `repr(align)`", "packed 类型中不能包含带 `repr(align)` 的类型"
)
USED_ONLY_RECURSIVELY = Message(None, "the parameter `{name}` is used only recursively", "参数 `{name}` 只被递归地使用")
UNUSED_PARAMETER = Message(
    "E0392",
    "the parameter `{name}` is never used, so it has no variance: remove it, or hold a `PhantomData` of it",
    "参数 `{name}` 从未被使用，因而无法确定型变：请删除它，或者用 `PhantomData` 持有它",
)
UNION_FIELD_NEEDS_DROP = Message(
    "E0740",
    "a union's field must be `Copy` or wrapped in `ManuallyDrop`",
    "联合体的字段必须实现 `Copy`，或者用 `ManuallyDrop` 包装",
)
REPR_ON_EMPTY_ENUM = Message("E0084", "an enum without variants cannot have a `repr`", "没有变体的枚举不能指定 `repr`")
DISCRIMINANTS_NEED_REPR = Message(
    "E0732",
    "an enum with both fields and explicit discriminants needs an integer `repr`",
    "既有带字段的变体又有显式判别值的枚举，必须指定整数 `repr`",
)
TRANSPARENT_UNION = Message("E0658", "stable Rust has no transparent unions", "稳定版 Rust 不支持 transparent 联合体")
TRANSPARENT_ENUM_VARIANTS = Message(
    "E0731", "a transparent enum has exactly one variant", "transparent 枚举必须恰好有一个变体"
)
TRANSPARENT_FIELDS = Message(
    "E0690",
    "a transparent type has at most one field with a size or an alignment",
    "transparent 类型中，大小非零或有对齐要求的字段最多只能有一个",
)
TRANSPARENT_LAYOUT = Text("the layout of this transparent type", "这个 transparent 类型的布局")

# Coherence

UNCONSTRAINED_PARAMETER = Message(
    "E0207",
    "neither the trait nor the type of this impl determines `{name}`",
    "这个 impl 的 trait 和目标类型都无法确定参数 `{name}`",
)
OTHER_DEFINITION = Text("the other definition", "另一处定义")
DUPLICATE_INHERENT_ITEM = Message(
    "E0592", "`{name}` is defined twice for the same type", "同一类型上重复定义了 `{name}`"
)
IMPL_MUST_BE_UNSAFE = Message(
    "E0200",
    "`{name}` is an unsafe trait, so this must be `unsafe impl`",
    "`{name}` 是 unsafe trait，必须写成 `unsafe impl`",
)
IMPL_MUST_BE_SAFE = Message(
    "E0199",
    "`{name}` is not an unsafe trait, so its impl cannot be `unsafe`",
    "`{name}` 不是 unsafe trait，它的 impl 不能带 `unsafe`",
)
ORPHAN_RULE_FOR_ALIAS = Text("the orphan rule for an associated type", "关联类型上的孤儿规则")
UNCOVERED_PARAMETER = Message(
    "E0210",
    "in an impl of a foreign trait, the parameter `{name}` must come after, or inside, a type of this crate",
    "为其他 crate 的 trait 编写 impl 时，类型参数 `{name}` 必须位于本 crate 的某个类型之内或之后",
)
ORPHAN_IMPL = Message(
    "E0117",
    "neither `{trait}` nor `{ty}` belongs to this crate, so the orphan rule forbids this impl",
    "`{trait}` 和 `{ty}` 都不属于本 crate，孤儿规则不允许这个 impl",
)
OTHER_IMPL = Text("the other impl", "另一个 impl")
NEGATIVE_IMPL_OVERLAPS = Message("E0751", "`{trait}` is implemented twice for `{ty}`", "`{ty}` 重复实现了 `{trait}`")
IMPLS_OVERLAP = NEGATIVE_IMPL_OVERLAPS.under("E0119")
OBJECT_IMPLEMENTS_ALREADY = Message("E0371", "`{ty}` implements `{trait}` already", "`{ty}` 本来就实现了 `{trait}`")
IMPL_OF_SIZED = Message("E0322", "only the compiler implements `Sized`", "`Sized` 只能由编译器实现")
IMPL_OF_FN = Message(
    "E0183", "stable Rust cannot implement the `Fn` traits", "稳定版 Rust 不能手动实现 `Fn` 系列 trait"
)
AUTO_TRAIT_FOR_FOREIGN = Message(
    "E0321",
    "`{trait}` can only be implemented for a struct, enum or union of this crate",
    "只能为本 crate 的结构体、枚举或联合体实现 `{trait}`",
)
SEALED_TRAIT = Text("an impl of the sealed trait `{name}`", "为封闭的 trait `{name}` 编写 impl")
DROP_FOR_FOREIGN = Message(
    "E0120",
    "`Drop` can only be implemented for a struct, enum or union of this crate",
    "只能为本 crate 的结构体、枚举或联合体实现 `Drop`",
)
SPECIALISED_DROP = Message(
    "E0366",
    "`Drop` must be implemented for every `{name}`, not only for `{ty}`",
    "`Drop` 必须针对所有的 `{name}` 实现，不能只针对 `{ty}`",
)
DROP_ADDS_BOUND = Message(
    "E0367",
    "a `Drop` impl cannot require `{bound}`, since the type does not",
    "类型本身没有要求 `{bound}`，它的 `Drop` impl 也不能要求",
)
COPY_FOR_NON_ADT = Message(
    "E0206", "only a struct, enum or union can be made `Copy`", "只能为结构体、枚举或联合体实现 `Copy`"
)
FIELD_IS_NOT_COPY = Text("`{ty}` is not `Copy`", "`{ty}` 没有实现 `Copy`")
COPY_WITH_NON_COPY_FIELD = Message(
    "E0204",
    "`{name}` cannot be `Copy`, because a field of it is not",
    "`{name}` 有字段未实现 `Copy`，因此它也不能实现 `Copy`",
)
COPY_WITH_DESTRUCTOR = Message(
    "E0184", "`{name}` has a destructor, so it cannot be `Copy`", "`{name}` 带有析构函数，因此不能实现 `Copy`"
)
INHERENT_ON_FOREIGN = Message(
    "E0116",
    "`{ty}` is not a type that this crate defines, so it can only be given methods through a trait",
    "`{ty}` 不是本 crate 定义的类型，只能通过 trait 为它添加方法",
)
INHERENT_ON_AUTO_OBJECT = INHERENT_ON_FOREIGN.under("E0785")
INHERENT_ON_PARAMETER = INHERENT_ON_FOREIGN.under("E0118")
INHERENT_ON_PRIMITIVE = INHERENT_ON_FOREIGN.under("E0390")

# Impls against their traits

DECLARED_HERE = Text("declared here", "声明于此")
EXTRA_SELF = Message(
    "E0185", "`{name}` takes `self` here, but not in the trait", "`{name}` 在此处有 `self` 参数，在 trait 中却没有"
)
MISSING_SELF = Message(
    "E0186", "`{name}` takes `self` in the trait, but not here", "`{name}` 在 trait 中有 `self` 参数，在此处却没有"
)
GENERIC_PARAMETER_COUNT = Message(
    "E0049",
    "`{name}` has {found} type or const parameter(s) here, but {wanted} in the trait",
    "`{name}` 在此处有 {found} 个类型或常量参数，在 trait 中却有 {wanted} 个",
)
PARAMETER_COUNT = Message(
    "E0050",
    "`{name}` has {found} parameter(s) here, but {wanted} in the trait",
    "`{name}` 在此处有 {found} 个参数，在 trait 中却有 {wanted} 个",
)
LIFETIME_PARAMETERS_DIFFER = Message(
    "E0195",
    "the lifetime parameters of `{name}`, or their bounds, differ from the trait's",
    "`{name}` 的生命周期参数或其约束与 trait 中的声明不一致",
)
CONST_LIFETIMES_DIFFER = Message(
    "E0308",
    "`{name}` has type `{found}` here, but `{wanted}` in the trait",
    "`{name}` 在此处的类型是 `{found}`，在 trait 中却是 `{wanted}`",
)
CONST_TYPE_DIFFERS = CONST_LIFETIMES_DIFFER.under("E0326")
MUST_BE_ASYNC = Message(
    "E0195",
    "`{name}` is async in the trait, so it must return a future",
    "`{name}` 在 trait 中是异步的，必须返回 future",
)
MUST_RETURN_FUTURE = MUST_BE_ASYNC.under(None)
LESS_GENERAL_THAN_TRAIT = Message(
    "E0308",
    "the lifetimes of `{name}` do not allow every use that the trait's declaration allows",
    "`{name}` 的生命周期不如 trait 中的声明通用",
)
LIFETIMES_OUTSIDE_USE = Text("lifetimes that a trait's `use<..>` leaves out", "trait 的 `use<..>` 未列出的生命周期")
SIGNATURE_DIFFERS = Message(
    "E0053",
    "`{name}` is `{found}` here, but `{wanted}` in the trait",
    "`{name}` 在此处是 `{found}`，在 trait 中却是 `{wanted}`",
)
IMPL_TRAIT_MISMATCH = Message(
    "E0643",
    "the parameter `{param}` of `{name}` is not of the kind that the trait declares",
    "`{name}` 的参数 `{param}` 与 trait 中声明的种类不同",
)
PARAMETER_KIND_MISMATCH = IMPL_TRAIT_MISMATCH.under("E0053")
STRICTER_THAN_TRAIT = Message(
    "E0276", "the impl requires `{bound}`, which the trait does not", "impl 要求 `{bound}`，但 trait 没有这样的要求"
)

# Cycles

BOUNDS_CYCLE = Message(
    "E0275",
    "to work out `{alias}`, the bounds here must be known, and they mention `{alias}`",
    "求出 `{alias}` 需要先知道这里的约束，而这些约束又用到了 `{alias}`",
)

# Future sizes

RECURSIVE_FUTURE = Message(
    "E0733",
    "this future would contain itself: put the recursive call in `Box::pin`",
    "这个 future 会包含它自身：请用 `Box::pin` 包住递归调用",
)

# Futures

AUTO_TRAIT_OF_FUTURE = Text("whether this future is `{name}`", "判断这个 future 是否实现 `{name}`")
HELD_ACROSS_AWAIT = Text("held across an `await`", "该值跨越了 `await`")
FUTURE_DEPENDS_ON_LIFETIMES = Message(
    None,
    "this future is not known to be `{name}`: that depends on the lifetimes in `{ty}`, which a future forgets",
    "无法证明这个 future 实现了 `{name}`：这取决于 `{ty}` 中的生命周期，而 future 不会记录它们",
)
AUTO_TRAIT_CYCLE = Message(
    None,
    "the auto traits of what `{name}` returns depend on checking this very code: declare them, as in `+ Send`",
    "`{name}` 返回值的自动 trait 要等这段代码检查完才能确定：请在返回类型中写明，例如 `+ Send`",
)
AUTO_TRAIT_OF_OWN_RESULT = AUTO_TRAIT_CYCLE.under("E0283")
AUTO_TRAIT_CYCLE_IN_SIGNATURE = AUTO_TRAIT_CYCLE.under("E0391")
FUTURE_HOLDS = Message(
    None,
    "this future is not `{name}`: it holds a `{ty}` while it is suspended",
    "这个 future 没有实现 `{name}`：它在挂起期间持有 `{ty}`",
)
FUTURE_HOLDS_BY_BOUND = FUTURE_HOLDS.under("E0277")

# Headers

RETURNS_BARE_OBJECT = Message(
    "E0746",
    "a function cannot return a bare trait object: return `Box<dyn Trait>` or `impl Trait`",
    "函数不能直接返回 trait 对象：请返回 `Box<dyn Trait>` 或 `impl Trait`",
)
NESTED_IMPL_TRAIT = Message(
    "E0666", "`impl Trait` cannot be an argument of another", "`impl Trait` 不能嵌套在另一个 `impl Trait` 的实参中"
)
IMPL_TRAIT_IN_PATH = Message("E0562", "`impl Trait` cannot be part of a path", "`impl Trait` 不能出现在路径中")
UNSTABLE_RECEIVER = Message(
    "E0658", "stable Rust does not allow `{ty}` as the type of `self`", "稳定版 Rust 不允许 `self` 的类型是 `{ty}`"
)
GENERIC_RECEIVER = Message(
    "E0801", "the type of `self` cannot be the method's own type parameter", "`self` 的类型不能是方法自己的类型参数"
)
INVALID_RECEIVER = Message(
    "E0307",
    "`self` cannot have type `{ty}`, which does not point to `Self`",
    "`self` 的类型不能是 `{ty}`：它并不指向 `Self`",
)
RECEIVER_LIFETIMES = Message(
    "E0308",
    "`self` is a `{found}`, whose lifetimes are not those of `{ty}`",
    "`self` 的类型是 `{found}`，其生命周期与 `{ty}` 不一致",
)
UNUSED_ALIAS_PARAMETER = Message("E0091", "the type parameter `{name}` is never used", "类型参数 `{name}` 从未被使用")
SUPERTRAIT_CYCLE = Message("E0391", "`{name}` is its own supertrait", "`{name}` 成了它自己的父 trait")

# Impls

PARENTHESISED_IMPL = Message(
    "E0229",
    "stable Rust cannot implement a trait written with parentheses",
    "稳定版 Rust 不能实现用圆括号写实参的 trait",
)
DERIVE_WITHOUT_EQ = Message(
    "E0369", "`PartialEq` cannot be derived, because `{ty}` has no `==`", "`{ty}` 不支持 `==`，因此无法派生 `PartialEq`"
)
DERIVED_EQ_MOVES = Message(
    "E0507",
    "the derived `==` would move this `{ty}` out of a shared reference: write `PartialEq` by hand",
    "派生的 `==` 会把这个 `{ty}` 从共享引用中移出：请手动实现 `PartialEq`",
)
DERIVE_FOR_OTHER_LIFETIMES = Message(
    None,
    "`{trait}` cannot be derived: this field's type has it only for other lifetimes",
    "无法派生 `{trait}`：这个字段的类型只对别的生命周期实现了它",
)
MISSING_TRAIT_ITEMS = Message("E0046", "this impl of `{trait}` lacks `{names}`", "`{trait}` 的这个 impl 缺少 `{names}`")
UNSTABLE_TRAIT_ITEM = Message("E0658", "stable Rust cannot define `{name}`", "稳定版 Rust 不能定义 `{name}`")
PRIVATE_IN_PUBLIC = Message(
    "E0446", "the private `{name}` is exposed by a more public impl", "可见性更高的 impl 暴露了私有的 `{name}`"
)

# Parameters

BAD_CONST_PARAMETER_TYPE = Message(
    None, "a const parameter must be an integer, `bool` or `char`", "常量参数的类型只能是整数、`bool` 或 `char`"
)
INDISTINGUISHABLE_BOUNDS = Message(
    "E0283",
    "`{one}` and `{other}` differ only in lifetimes, so neither can be chosen",
    "`{one}` 与 `{other}` 仅生命周期不同，无法从中选出一个",
)
ALIAS_WITH_TWO_VALUES = Message(
    "E0284", "the bounds give `{alias}` more than one value", "这些约束给 `{alias}` 指定了多个不同的取值"
)
RELAXED_OTHER_TRAIT = Message(None, "only `Sized` can be relaxed with `?`", "只有 `Sized` 可以用 `?` 放宽")
RELAXED_TWICE = Message("E0203", "`?Sized` is written twice", "`?Sized` 重复出现")
MISPLACED_RELAXED_BOUND = Message(
    None,
    "`?Sized` can only be put on a type parameter, by the item that declares it",
    "`?Sized` 只能用于类型参数，且必须写在声明该参数的条目上",
)

# Privacy

USES_PRIVATE_TYPE = Message(
    None, "this uses `{name}`, which is private to its module", "此处用到了 `{name}`，而它是所在模块私有的"
)

# Bounds and lifetimes

MUST_OUTLIVE = Text("`{longer}` must outlive `{shorter}`", "`{longer}` 必须长于 `{shorter}`")
NOT_FOR_EVERY_LIFETIME = Message(None, "`{goal}` does not hold for every lifetime", "`{goal}` 并非对所有生命周期都成立")
LIFETIME_MISMATCH = Message("E0308", "{needed} here, but nothing says so", "此处要求 {needed}，但没有这样的约束")
REFERENCE_OUTLIVES_TARGET = LIFETIME_MISMATCH.under("E0491")
LIFETIME_BOUND_UNMET = LIFETIME_MISMATCH.under("E0478")
TYPE_BOUND_UNMET = LIFETIME_MISMATCH.under("E0477")
NEEDS_OUTLIVES_BOUND = Message(
    "E0309",
    "`{ty}` may not live long enough: the bound `{ty}: {region}` is needed",
    "`{ty}` 可能存活得不够久：需要约束 `{ty}: {region}`",
)
NEEDS_STATIC_BOUND = NEEDS_OUTLIVES_BOUND.under("E0310")
NEEDS_ELIDED_BOUND = NEEDS_OUTLIVES_BOUND.under("E0311")

# Recursion

FINITE_SIZE = Text("whether `{name}` has a finite size", "判断 `{name}` 的大小是否有限")
HELD_WITHOUT_INDIRECTION = Text("held here without indirection", "此处直接包含，没有经过指针")
INFINITE_SIZE = Message(
    "E0072",
    "`{name}` contains itself, so its size would be infinite: put it behind a `Box`, an `Rc` or a reference",
    "`{name}` 包含它自身，大小会是无穷的：请用 `Box`、`Rc` 或引用间接持有",
)
OPAQUE_CONTAINS_ITSELF = Message(
    "E0720", "this `impl Trait` stands for a type that contains it", "这个 `impl Trait` 所代表的类型包含了它自身"
)

# Required bounds

MISSING_REQUIRED_BOUND = Message(
    None, "`{name}` needs the clause `where {bounds}`", "`{name}` 需要加上 `where {bounds}`"
)
