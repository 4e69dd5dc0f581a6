"""Messages about patterns, unsafety and code that runs at compile time."""

from covary.messages import Text
from covary.rust.wording.message import Message

# Inline assembly

BAD_SYM_OPERAND = Message(None, "`sym` takes a function or a static", "`sym` 后面应为函数或静态变量")
BAD_CONST_OPERAND = Message(None, "a `const` operand must be an integer", "`const` 操作数必须是整数")
OPERAND_DOES_NOT_FIT = Message(
    None, "`{ty}` does not fit a register of class `{place}`", "`{ty}` 不能放入 `{place}` 类寄存器"
)
INPUT_UNLIKE_OUTPUT = Message(None, "the input and output must be alike in type", "输入与输出的类型必须相容")
OPERAND_OF_TYPE = Text("an operand of type `{ty}` in inline assembly", "内联汇编中 `{ty}` 类型的操作数")

# Code that runs at compile time

DESTRUCTOR_IN_CONST = Message(
    "E0493",
    "this `{ty}` would be dropped, and destructors cannot run at compile time",
    "这个 `{ty}` 会被析构，而析构函数不能在编译期运行",
)
UNSTABLE_IN_CONST = Message(
    "E0658",
    "stable Rust does not yet allow {what} in code that runs at compile time",
    "稳定版 Rust 尚不允许在编译期运行的代码中使用{what}",
)
AN_ASYNC_BLOCK = Text("an `async` block", " `async` 块")
NOT_CONST = Message(
    "E0015", "{what} cannot be used in code that runs at compile time", "{what}不能用在编译期运行的代码中"
)
FORMATTING = Text("formatting", "格式化")
NEVER_IN_CONST = NOT_CONST.under(None)
A_POINTER_ADDRESS = Text("a pointer's address", "指针的地址")
A_POINTER_COMPARISON = Text("a comparison of pointers", "指针的比较")
A_CALL_THROUGH_POINTER = Text("a call through a pointer", "通过指针的调用")
QUOTED_NAME = Text("`{name}`", " `{name}`")
NOT_YET_CONST = UNSTABLE_IN_CONST.under(None)
A_NON_CONST_FUNCTION = Text("`{name}`, which is not a `const fn`,", "`{name}` 不是 `const fn`，它")
CONST_PANIC_NEEDS_STR = Message(
    None, "a panic at compile time can show only a `&str`", "编译期的 panic 只能显示 `&str`"
)
CONST_KEEPS_MUTABLE_BORROW = Message(
    "E0764",
    "a constant or static cannot keep a mutable borrow of a temporary",
    "常量或静态变量不能保留对临时值的可变借用",
)
CONST_KEEPS_CELL = Message(
    "E0492",
    "a constant or static cannot keep a borrow of a temporary with interior mutability",
    "常量或静态变量不能保留对具有内部可变性的临时值的借用",
)
CALLS = {
    "operator": Text("an overloaded operator", "重载的运算符"),
    "index": Text("overloaded indexing", "重载的索引"),
    "deref": Text("an overloaded dereference", "重载的解引用"),
    "closure": Text("a call of a closure", "闭包调用"),
    "for": Text("a `for` loop", "`for` 循环"),
    "try": Text("`?`", "`?` "),
}

# Layout

SIZE_OF_TYPE = Text("the size of `{ty}`", "`{ty}` 的大小")

# Patterns

A_LET = Text("a `let` without `else`", "不带 `else` 的 `let` ")
A_PARAMETER = Text("a parameter", "参数")
A_FOR_LOOP = Text("a `for` loop", "`for` 循环")
NON_EXHAUSTIVE = Message("E0004", "this `match` has no arm for `{value}`", "这个 `match` 没有能匹配 `{value}` 的分支")
REFUTABLE_PATTERN = Message(
    "E0005",
    "the pattern of {place} must match every value, but this one misses `{value}`",
    "{place}的模式必须匹配所有值，但这个模式匹配不了 `{value}`",
)
CONFLICTING_BINDINGS = Message(
    None,
    "`{outer}` and `{inner}` bind the same value, so neither may move it or borrow it mutably",
    "`{outer}` 与 `{inner}` 绑定的是同一个值，因此都不能移动它或可变地借用它",
)
GENERIC_CONSTANT_PATTERN = Message(
    "E0158", "a pattern's constant cannot depend on a generic parameter", "模式中的常量不能依赖泛型参数"
)
RANGE_OF_NON_NUMBERS = Message(
    "E0029", "a range pattern matches only numbers and characters", "范围模式只能匹配数字和字符"
)
LITERAL_OUT_OF_RANGE = Message(None, "this literal does not fit in `{ty}`", "这个字面量超出了 `{ty}` 的范围")
EMPTY_EXCLUSIVE_RANGE = Message(
    "E0579", "this range is empty, so it can match nothing", "这个范围是空的，匹配不了任何值"
)
EMPTY_INCLUSIVE_RANGE = EMPTY_EXCLUSIVE_RANGE.under("E0030")
NOT_STRUCTURAL = Message(
    None,
    "a constant of type `{ty}` cannot be a pattern: that takes a derived `PartialEq`",
    "`{ty}` 类型的常量不能用作模式：这要求派生 `PartialEq`",
)
NOT_COMPARABLE = Message(None, "this constant cannot be compared reliably", "这个常量无法可靠地比较")
CONSTANT_AS_PATTERN = Text("a constant of type `{ty}` as a pattern", "把 `{ty}` 类型的常量用作模式")

# Unsafety

UNSAFE_CALL = Text("calling an unsafe function", "调用不安全的函数")
RAW_DEREFERENCE_ACTION = Text("dereferencing a raw pointer", "解引用裸指针")
UNION_READ = Text("reading a field of a union", "读取联合体的字段")
UNSAFE_STATIC = Text("using a mutable or external static", "使用可变的或外部的静态变量")
NEEDS_UNSAFE = Message(
    "E0133", "{action} is allowed only in an `unsafe` block or function", "{action}只能在 `unsafe` 块或函数中进行"
)
BORROW_OF_PACKED_FIELD = Message(
    "E0793",
    "a field of a packed struct may be misaligned, so it cannot be borrowed: copy it instead",
    "紧凑布局的结构体的字段可能没有对齐，因此不能借用它，请改为复制",
)
TRANSMUTE_OF_FUNCTION_ITEM = Message(
    "E0591",
    "a function item has no size: cast it to a pointer before transmuting it",
    "函数项的大小为零，请先把它转换成指针再 `transmute`",
)
TRANSMUTE_SIZES_MAY_DIFFER = Message(
    "E0512",
    "`transmute` needs types of one size, and `{source}` and `{target}` may differ",
    "`transmute` 要求两个类型大小相同，而 `{source}` 与 `{target}` 可能不同",
)
TRANSMUTE_SIZES_DIFFER = Message(
    "E0512",
    "`transmute` needs types of one size, and `{source}` and `{target}` differ",
    "`transmute` 要求两个类型大小相同，而 `{source}` 与 `{target}` 不同",
)
