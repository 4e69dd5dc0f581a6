"""Notes on the steps of derivations about whole types."""

from covary.messages import Text

SAME = Text("Both sides are the same.", "两边相同。")
SAME_TYPE = Text("The type is the same, so the capabilities decide.", "类型相同，结果取决于权能。")
PROVIDES = Text(
    "The left type provides that trait, so the capabilities decide.", "左边的类型提供了该 trait，结果取决于权能。"
)
HAS_METHODS = Text(
    "The left type has every method of the interface, so the capabilities decide.",
    "左边的类型具有该接口的所有方法，结果取决于权能。",
)
UNRELATED = Text("`{sub}` is not `{sup}`, and does not provide it.", "`{sub}` 不是 `{sup}`，也没有提供它。")
DIFFERENT_ARGUMENTS = Text("The type arguments `{one}` and `{other}` differ.", "类型实参 `{one}` 与 `{other}` 不同。")
NO_METHOD = Text("The method `{wanted}` is missing.", "缺少方法 `{wanted}`。")
WRONG_METHOD = Text("`{offered}` cannot stand in for `{wanted}`.", "`{offered}` 不能替代 `{wanted}`。")
NO_DESCRIPTOR = Text(
    "A struct or bare lambda has no type descriptor, so it is never seen as another type.",
    "struct 和裸 lambda 没有类型描述符，不能被视为其他类型。",
)
EVERY_MEMBER = Text("It must hold for every member.", "必须对每个成员都成立。")
SOME_MEMBER = Text("It must hold for at least one member.", "至少要对一个成员成立。")
EACH_CASE_FITS = Text(
    "Whatever the value turns out to be, some member fits it.", "无论值实际是哪种类型，总有一个成员与它相符。"
)
DIFFERENT_SHAPES = Text(
    "A tuple is related only to a tuple of the same length.", "元组只与长度相同的元组有子类型关系。"
)
EACH_CAPABILITY = Text(
    "The capability is not known here, so it must hold for each one that is possible.",
    "这里的权能尚不确定，所以必须对每种可能的权能都成立。",
)
WORST_CASE = Text(
    "The origin is not known here, so take the least that is offered and the most that is wanted.",
    "这里的来源尚不确定，所以按最坏情况比较：给出的取最弱，需要的取最强。",
)
OPAQUE_ORIGIN = Text(
    "The origin may be a `tag`, through which nothing can be read.", "来源可能是 `tag`，无法通过它读取任何内容。"
)
BY_CONSTRAINT = Text("All that is known of `{name}` is its constraint.", "关于 `{name}`，已知的只有它的约束。")
COULD_BE_ANYTHING = Text(
    "`{name}` could stand for many types, and this does not hold for all of them.",
    "`{name}` 可以代表许多类型，这对其中一些并不成立。",
)
ONLY_ONE_TYPE = Text("The constraint of `{name}` admits only this type.", "`{name}` 的约束只允许这一种类型。")
IN_SET = Text("`{allowed}` admits `{cap}`.", "`{allowed}` 允许 `{cap}`。")
NOT_IN_SET = Text(
    "A constraint lists the capabilities it admits, and `{allowed}` does not admit `{cap}`.",
    "约束列出的是它允许的权能，而 `{allowed}` 不允许 `{cap}`。",
)

BINDING = Text(
    "The new name is one more alias, so `{declared}` must be given `{needed}`.",
    "新名字会成为又一个别名，所以 `{declared}` 需要一个 `{needed}` 的值。",
)
RECEIVER = Text(
    "Inside the method, `this` is one more alias of the receiver, with capability `{cap}`.",
    "在方法内部，`this` 是接收者的又一个别名，其权能为 `{cap}`。",
)
NOT_RECOVERED = Text(
    "The receiver could be lent out by automatic recovery, were every argument sendable and the result "
    "sendable or unused.",
    "如果实参都可发送，且结果可发送或未被使用，接收者就能通过自动恢复借给方法。",
)
FIELD_READ = Text(
    "Read through `{origin}`, a field declared `{declared}` is `{seen}`.",
    "通过 `{origin}` 读取时，声明为 `{declared}` 的字段是 `{seen}`。",
)
FROM_OUTSIDE = Text(
    "`{declared}` is not sendable and comes from outside the `recover`, so inside it is only a `tag`.",
    "`{declared}` 不可发送，又来自 `recover` 之外，所以在其内部只是 `tag`。",
)
UNFINISHED = Text("Until every field has a value, `this` is only a `tag`.", "在所有字段都有值之前，`this` 只是 `tag`。")
NOT_SENDABLE = Text(
    "Only `iso`, `val` and `tag` are sendable: any other may leave behind an alias that races with the receiver.",
    "只有 `iso`、`val` 和 `tag` 可发送：其他权能可能留下别名，与接收方发生数据竞争。",
)
READ_ONLY = Text("Only `iso`, `trn` and `ref` allow writing.", "只有 `iso`、`trn` 和 `ref` 允许写入。")
LEAKS = Text(
    "The value may have aliases outside the object, through which its contents could be reached against "
    "the guarantee of `{cap}`.",
    "该值在对象之外可能还有别名，通过它们就能触及对象的内容，从而破坏 `{cap}` 的保证。",
)
LIFT = Text(
    "Recovery lifts a mutable result to `iso` at most, and an immutable one to `val`; an `iso` from "
    "outside stays as it is.",
    "恢复最多把可变的结果提升为 `iso`，把不可变的结果提升为 `val`；来自外部的 `iso` 保持不变。",
)
LENT = Text(
    "The call can leak no alias of the `{found}` receiver, so automatic recovery lends it as a `ref`.",
    "这次调用不会泄漏 `{found}` 接收者的别名，所以自动恢复把它当作 `ref` 借出。",
)
