"""Messages about names in bodies, and about when they have a value."""

from covary.messages import Text

UNKNOWN_NAME = Text("nothing called `{name}` is declared here", "这里没有声明过 `{name}`")
OUT_OF_REACH = Text(
    "`{name}` is out of reach: a closure captures only from the code directly around it, and a bare one not at all",
    "这里用不到 `{name}`：闭包只能从紧邻的外层代码捕获，裸 lambda 则不能捕获",
)
FIX_NAME = Text("Write `{name}`", "改为 `{name}`")
PACKAGE_AS_VALUE = Text("`{name}` is a package; follow it with `.` and a type", "`{name}` 是包，后面要跟 `.` 和类型名")
PARAMETER_IN_DEFAULT = Text("a default value cannot use a parameter", "默认值中不能使用参数")
USED_BEFORE_DECLARED = Text("`{name}` is used before its declaration", "`{name}` 在声明之前就被使用了")
CAPTURED_METHOD = Text(
    "`{name}` is a method of the enclosing type; capture the object, as in `self = this`, to call it",
    "`{name}` 是外层类型的方法；要调用它，请先捕获对象，例如 `self = this`",
)
IFTYPE_SUBJECT = Text(
    "`iftype` tests a type parameter, or a tuple of them against a tuple of the same length",
    "`iftype` 只能检测类型参数，或把类型参数的元组与等长的元组比较",
)

NO_INITIAL_VALUE = Text(
    "`{name}` needs a value; only a `var` with a type can wait for one",
    "`{name}` 需要初始值；只有写明类型的 `var` 才能稍后赋值",
)
NO_VALUE_YET = Text("`{name}` may not have a value yet", "`{name}` 此时可能还没有值")
NOT_ALWAYS_SET = Text("`{name}` can reach the end of its scope without a value", "`{name}` 可能直到作用域结束都没有值")
OLD_VALUE_NEEDED = Text(
    "an assignment gives back the old value, which is used here, but `{name}` has none",
    "赋值表达式的值是旧值，这里用到了它，但 `{name}` 没有旧值",
)
READ_OF_WILDCARD = Text("`_` holds no value to read", "`_` 没有可供读取的值")
NOT_ASSIGNABLE = Text(
    "the left of `=` must be a variable, a field, a call or a tuple of these",
    "`=` 的左边只能是变量、字段、调用或它们的元组",
)
ASSIGNED_PARAMETER = Text("`{name}` is a parameter, so it cannot be assigned", "`{name}` 是参数，不能被赋值")
ASSIGNED_TWICE = Text("`{name}` is not a `var`, so it is set only once", "`{name}` 不是 `var`，只能赋值一次")
FIX_VAR = Text("Declare `{name}` with `var`", "用 `var` 声明 `{name}`")
EARLY_RETURN = Text(
    "the constructor returns here before `{name}` has a value", "构造函数在这里返回时，`{name}` 还没有值"
)

USED_AFTER_CONSUME = Text(
    "`{name}` may have been consumed by now, which leaves it without a value", "`{name}` 此时可能已被消耗，不再有值"
)
CONSUMED_HERE = Text("it is consumed here", "在这里被消耗")
CONSUMED_IN_LOOP = Text(
    "`{name}` is consumed in this loop and not given a new value, so a later turn would find it empty",
    "`{name}` 在循环中被消耗后没有重新赋值，下一轮它将没有值",
)
CONSUMED_IN_CONDITION = Text(
    "a loop condition runs again and again, so it cannot consume `{name}`",
    "循环条件会反复执行，不能在其中消耗 `{name}`",
)
RESTORED_IN_TRY = Text(
    "inside `try`, `{name}` must be reassigned by the very assignment that consumes it",
    "在 `try` 中，`{name}` 必须在消耗它的那个赋值表达式里重新赋值",
)
NOT_CONSUMABLE = Text("this is not a variable or field, so it cannot be consumed", "这不是变量或字段，不能被消耗")
CONSUMED_FIXED_FIELD = Text(
    "`{name}` is not a `var` field, so it cannot be consumed", "`{name}` 不是 `var` 字段，不能被消耗"
)
FIELD_NOT_RESTORED = Text(
    "a field is never left empty: consume `{name}` only while assigning to it, or read it destructively with `=`",
    "字段不能留空：只能在给 `{name}` 赋值的同时消耗它，或用 `=` 做破坏性读取",
)

OUTSIDE_LOOP = Text("`{word}` is only for the body of a loop", "`{word}` 只能用在循环体中")
THEN_JUMPS = Text("the `then` clause of a `try` must be able to finish", "`try` 的 `then` 子句不能总是跳走")
UNSET_FIELD_IN_LAMBDA = Text(
    "the field `{name}` may not have a value yet, and until it has, no lambda may use that name",
    "字段 `{name}` 此时可能还没有值，在此之前 lambda 中不能使用这个名字",
)
