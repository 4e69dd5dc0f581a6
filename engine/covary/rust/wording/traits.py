"""Messages about goals that the trait solver finds false, or cannot decide."""

from covary.messages import Text
from covary.rust.wording.message import Message

# Built-in traits

BUILTIN_TRAIT = Text("the built-in trait `{name}`", "内置 trait `{name}`")

# Failed goals

NOT_SIZED = Message("E0277", "the size of `{ty}` is not known at compile time", "`{ty}` 的大小在编译期未知")
NOT_SEND = Message(
    "E0277", "`{ty}` is not `Send`, so it cannot move to another thread", "`{ty}` 没有实现 `Send`，不能移动到其他线程"
)
NOT_SYNC = Message(
    "E0277", "`{ty}` is not `Sync`, so threads cannot share it", "`{ty}` 没有实现 `Sync`，不能在线程之间共享"
)
NOT_DISPLAY = Message(
    "E0277", "`{ty}` does not implement `Display`, which `{{}}` needs", "`{ty}` 没有实现 `{{}}` 所需的 `Display`"
)
NOT_DEBUG = Message(
    "E0277", "`{ty}` does not implement `Debug`, which `{{:?}}` needs", "`{ty}` 没有实现 `{{:?}}` 所需的 `Debug`"
)
NOT_ITERATOR = Message("E0277", "`{ty}` is not an iterator", "`{ty}` 不是迭代器")
NOT_FUTURE = Message("E0277", "`{ty}` is not a future", "`{ty}` 不是 future")
NOT_TRY = Message(
    "E0277",
    "`?` works on a `Result` or an `Option`, not on `{ty}`",
    "`?` 只能用于 `Result` 或 `Option`，不能用于 `{ty}`",
)
NOT_FROM_RESIDUAL = Message(
    "E0277",
    "`?` cannot return this failure from a function whose result is `{ty}`",
    "函数的返回类型是 `{ty}`，`?` 无法从中返回这种失败值",
)
NOT_TERMINATION = Message("E0277", "`main` cannot return `{ty}`", "`main` 不能返回 `{ty}`")
NOT_CALLABLE = Message("E0277", "`{ty}` cannot be called as `{trait}`", "`{ty}` 不能当作 `{trait}` 调用")
NEEDED_FOR = Text("needed for `{goal}`", "`{goal}` 需要这一点")
BOUND_FROM_HERE = Text("the bound comes from here", "约束来自此处")
CLOSURE_DEFINED_HERE = Text("the closure is defined here", "闭包定义于此")
FUNCTION_DEFINED_HERE = Text("the function is defined here", "函数定义于此")
PROJECTION_MISMATCH = Message(
    "E0271", "`{alias}` is `{found}`, but must be `{wanted}`", "`{alias}` 是 `{found}`，但这里要求它是 `{wanted}`"
)
CLOSURE_KIND = Message(
    "E0525",
    "this closure is only `{found}`, but must be `{wanted}`",
    "这个闭包只实现了 `{found}`，但这里要求 `{wanted}`",
)
LENDING_CLOSURE = Message(
    None,
    "this async closure lends to its future, so it is not `{wanted}`: ask for `Async{wanted}`",
    "这个异步闭包的 future 借用了闭包自身，因此它没有实现 `{wanted}`：请改用 `Async{wanted}` 约束",
)
CLOSURE_TAKES_ITSELF = Message("E0644", "a closure cannot take a value of its own type", "闭包不能接受它自身类型的值")
ARITY_MISMATCH = Message(
    "E0593",
    "this takes {found} argument(s), but will be called with {wanted}",
    "它接受 {found} 个参数，但调用时会传入 {wanted} 个",
)
ARGUMENT_MISMATCH = Message(
    "E0631",
    "this takes `({found})`, but will be called with `({wanted})`",
    "它的参数是 `({found})`，但调用时会传入 `({wanted})`",
)
PROJECTION_CYCLE = Message("E0275", "`{alias}` is defined in terms of itself", "`{alias}` 的定义依赖于它自身")
PROOF_CYCLE = Message("E0275", "proving `{goal}` needs `{goal}` itself", "证明 `{goal}` 又依赖于它自身")
NOT_IMPLEMENTED = Message("E0277", "`{ty}` does not implement `{trait}`", "`{ty}` 没有实现 `{trait}`")
TYPE_NEEDED = Message("E0282", "a type must be written here", "此处需要类型标注")
AMBIGUOUS_IMPL = Message("E0283", "a type must be written here", "此处需要类型标注")
AMBIGUOUS_PROJECTION = AMBIGUOUS_IMPL.under("E0284")

# Competing bounds

ALIKE_BOUNDS = Text("a choice between bounds that differ only in lifetimes", "在仅生命周期不同的多个约束之间做选择")

# Overflow

ENDLESS_PROOF = Text(
    "proving `{goal}` never ends: it needs `{next}`, and so on for ever larger types",
    "证明 `{goal}` 没有尽头：它需要 `{next}`，如此下去类型会无限增大",
)
OVERFLOW = Message("E0275", "{what}", "{what}")

# Solver

RECURSIVE_IMPL = Text("a recursive impl for a type that is not known yet", "对尚未确定的类型使用递归的 impl")
