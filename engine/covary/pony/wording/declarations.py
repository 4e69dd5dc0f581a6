"""Messages about imports, types and declarations."""

from covary.messages import Text

OTHER_PACKAGE = Text("the package `{name}`, which is not in the standard library", "标准库之外的包 `{name}`")
C_BUILD_SETTING = Text(
    "a setting for C code whose validity may depend on the platform", "是否有效可能取决于平台的 C 代码设置"
)
GROUP_AS_VIEWPOINT = Text(
    "a viewpoint whose origin is a union, intersection or tuple", "以联合类型、交集类型或元组为来源的视角"
)
ENDLESS_DEFAULT = Text("a default type argument that depends on itself", "依赖自身的默认类型实参")

NEVER_TRUE = Text("no build satisfies this condition", "没有任何构建配置能满足这个条件")
ALWAYS_TRUE = Text("every build that gets here satisfies this condition", "到达这里的所有构建配置都满足这个条件")
ONLY_PACKAGES_ARE_NAMED = Text("only the `use` of a package can be given a name", "只有引入包的 `use` 才能起别名")
GUARDED_PACKAGE = Text("the `use` of a package cannot have a condition", "引入包的 `use` 不能带条件")
UNKNOWN_SCHEME = Text("`use` knows no `{name}:` prefix", "`use` 不支持前缀 `{name}:`")
IMPORTED_TWICE = Text(
    "this package brings in `{name}`, which is already imported; give the package a name",
    "这个包引入的 `{name}` 已被引入过，请为它起个别名",
)
CLASHES_WITH_IMPORT = Text("the package `{package}` already defines `{name}`", "包 `{package}` 中已经定义了 `{name}`")
NAME_IN_USE = Text(
    "the name `{name}` is already in use here; nothing may be shadowed, even by a name in another case",
    "名字 `{name}` 在这里已被占用；Pony 不允许遮蔽，且比较时不区分大小写",
)
UNKNOWN_PACKAGE = Text("no `use` command names a package `{name}`", "没有任何 `use` 命令引入名为 `{name}` 的包")
UNKNOWN_TYPE = Text("there is no type `{name}` here", "这里找不到类型 `{name}`")
PRIVATE_TYPE = Text("`{name}` is private to its package", "`{name}` 是其所在包的私有类型")
WILDCARD_TYPE = Text(
    "`_` is not a type; it can only skip a tuple element after `as`", "`_` 不是类型，只能在 `as` 之后用来跳过元组的元素"
)
ARGUMENT_COUNT = Text(
    "wrong number of type arguments for `{name}`: {wanted} declared, {given} given",
    "`{name}` 的类型实参个数不对：声明了 {wanted} 个，给出了 {given} 个",
)
QUALIFIED_PARAMETER = Text("the type parameter `{name}` takes no type arguments", "类型参数 `{name}` 不能带类型实参")
BAD_VIEWPOINT = Text(
    "the left of `->` must be `this`, a capability or a type parameter", "`->` 的左边只能是 `this`、权能或类型参数"
)
ENDLESS_ALIAS = Text(
    "the alias `{name}` contains itself; it can recur only inside a type argument",
    "别名 `{name}` 包含它自身；递归只能出现在类型实参中",
)
ALIAS_WITHOUT_BASE = Text(
    "the recursive alias `{name}` needs a union with a member that does not recur",
    "递归别名 `{name}` 需要一个联合类型，且其中有不递归的成员",
)

NOT_PROVIDABLE = Text(
    "only traits and interfaces can be provided, and `{name}` is neither",
    "只能提供 trait 或接口，而 `{name}` 两者都不是",
)
NOT_EMBEDDABLE = Text(
    "`{type}` cannot be embedded: that takes a class or struct that is not `tag`",
    "`{type}` 不能内嵌：内嵌字段须是权能不为 `tag` 的类或 struct",
)
UNSENDABLE = Text(
    "`{name}` must be sendable (`iso`, `val` or `tag`) here, but it is `{type}`",
    "这里的 `{name}` 必须可发送（`iso`、`val` 或 `tag`），但它是 `{type}`",
)
RESTATED_CAPABILITY = Text(
    "`{name}` takes its capability, `{cap}`, from its constraint; no other can be written on it",
    "`{name}` 的权能由约束决定，是 `{cap}`，不能另行指定",
)
CIRCULAR_CONSTRAINT = Text(
    "`{name}` can appear in its own constraint only as a type argument",
    "`{name}` 只能以类型实参的形式出现在它自己的约束中",
)
TUPLE_IN_CONSTRAINT = Text(
    "this constraint includes a tuple, which no constraint may", "这个约束包含元组，而约束中不允许有元组"
)
EMPTY_CONSTRAINT = Text(
    "no capability meets every part of the constraint on `{name}`", "没有任何权能能同时满足 `{name}` 的各项约束"
)

PROVIDES_ITSELF = Text("`{name}` ends up providing itself", "`{name}` 直接或间接地提供了它自身")
EMBEDS_ITSELF = Text("`{name}` ends up embedding itself", "`{name}` 直接或间接地内嵌了它自身")
INHERITED_NAME_IN_USE = Text(
    "the inherited method `{name}` collides with the member `{clash}`", "继承来的方法 `{name}` 与成员 `{clash}` 冲突"
)
INHERITED_BEHAVIOUR = Text(
    "this brings the behaviour `{name}`, and only an actor can have one",
    "这会带来行为 `{name}`，而只有 actor 才能有行为",
)
INHERITED_TWICE = Text(
    "`{one}` and `{other}` are both inherited and are not written alike; declare the method here",
    "同时继承了写法不一致的 `{one}` 和 `{other}`，请在本类型中声明该方法",
)
NO_BODY = Text("this requires `{signature}`, which has no body yet", "这里要求实现 `{signature}`，但它还没有方法体")
TWO_BODIES = Text(
    "`{name}` inherits more than one body; define it here", "`{name}` 继承了不止一个方法体，请在本类型中定义它"
)
BROKEN_PROMISE = Text(
    "this type says it provides `{parent}`, but its `{name}` does not fit",
    "这个类型声称提供 `{parent}`，但它的 `{name}` 与之不符",
)

NULLABLE_POINTER = Text(
    "`NullablePointer` points to a struct, and `{argument}` is not one",
    "`NullablePointer` 只能指向 struct，而 `{argument}` 不是",
)
ARGUMENT_WITHOUT_DESCRIPTOR = Text(
    "`{argument}` has no type descriptor, so it cannot be a type argument",
    "`{argument}` 没有类型描述符，不能用作类型实参",
)
OUTSIDE_CONSTRAINT = Text(
    "the type argument `{argument}` does not meet the constraint `{constraint}`",
    "类型实参 `{argument}` 不满足约束 `{constraint}`",
)
ABSTRACT_ARGUMENT = Text(
    "`{constraint}` promises a constructor, which `{argument}` cannot supply as it is not concrete",
    "`{constraint}` 要求有构造函数，而 `{argument}` 不是具体类型，无法提供",
)

SPECIAL_SIGNATURE = Text(
    "the runtime calls this method, so it must be declared as `{signature}`",
    "这个方法由运行时调用，必须声明为 `{signature}`",
)
SPECIAL_OWNER = Text("a struct or a generic primitive cannot have `{name}`", "struct 和泛型 primitive 不能有 `{name}`")
EMBEDDED_FINALISER = Text(
    "a struct cannot embed `{name}`, which has a `_final` method", "struct 不能内嵌带有 `_final` 方法的 `{name}`"
)
PRIVATE_IN_INTERFACE = Text(
    "an interface has public methods only; use a trait for `{name}`", "接口只能有公开方法，`{name}` 请改放在 trait 中"
)
UNNAMEABLE = Text(
    "no variable, field or parameter can have the type `{type}`", "变量、字段和参数都不能是 `{type}` 类型"
)
CLASSIC_PROGRAM = Text(
    "a program under the `classic` rules, which apply to claims only", "按 `classic` 规则集检查程序（它只适用于断言）"
)
DEPENDENT_DEFAULT = Text(
    "a default type argument that names a sibling parameter, which ponyc leaves unresolved",
    "引用了同级类型参数的默认类型实参（ponyc 不会解析它）",
)
CLASSIC_VIEWPOINT = Text(
    "a whole type seen through `trn` under the `classic` rules", "在 `classic` 规则集下通过 `trn` 视角得到的完整类型"
)
OUTSIDE_OWN_CONSTRAINT = Text(
    "a lambda or object literal takes `{argument}` as a type argument, and ponyc cannot show that it is `{constraint}`",
    "lambda 或对象字面量会把 `{argument}` 作为类型实参，而 ponyc 无法证明它满足 `{constraint}`",
)
BAD_C_SETTING = Text("this setting for C code is not valid: {why}", "这项 C 代码设置无效：{why}")
NO_INCLUDE_PATH = Text("it names no folder", "它没有给出目录")
STRAY_IN_LOCATOR = Text("the linker cannot be given {text}", "不能把 {text} 传给链接器")
BAD_MACRO_NAME = Text("what comes before any `=` must be a C identifier", "`=` 之前的部分必须是 C 标识符")
MACRO_DEFINED_TWICE = Text("an earlier one already defines `{name}`", "前面已经定义过 `{name}`")
OPAQUE_ARGUMENT = Text(
    "`{argument}` cannot be a type argument, since its origin may be a `tag`, through which nothing is seen",
    "`{argument}` 不能用作类型实参，因为它的来源可能是 `tag`，而通过 `tag` 什么也看不到",
)
UNLIKE_ITSELF = Text(
    "`{argument}` cannot be a type argument, since it is not even a subtype of itself",
    "`{argument}` 甚至不是自身的子类型，不能用作类型实参",
)
ALIAS_IN_CONSTRAINT = Text(
    "an alias within a constraint, when its capability is unique or not the parameter's, which ponyc mishandles",
    "约束中的类型别名，且其权能是独占的或与类型形参的不同（ponyc 对此处理有误）",
)
