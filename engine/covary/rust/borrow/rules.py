"""The named rules by which the borrow checker explains a lifetime error. The manual lists them.

```rust
let r = &x;  // `lifetime-flow`: the borrow's lifetime outlives that of `r`
x = 1;       // `loan-in-force`
f(r);        // `lifetime-liveness`
```
"""

from covary.derivations import Rule
from covary.messages import Text


def _rule(name: str, english: str, chinese: str, statement_en: str, statement_zh: str) -> tuple[str, Rule]:
    return f"rust-{name}", Rule(f"rust-{name}", Text(english, chinese), Text(statement_en, statement_zh))


RULES: dict[str, Rule] = dict(
    (
        _rule(
            "lifetime-chain",
            "Chain of constraints",
            "约束链",
            "If `'a` must outlive `'b`, and `'b` must outlive `'c`, then `'a` must outlive `'c`.",
            "若 `'a` 必须长于 `'b`，`'b` 必须长于 `'c`，则 `'a` 必须长于 `'c`。",
        ),
        _rule(
            "lifetime-flow",
            "Flow of a value",
            "值的流动",
            "A value that is assigned, passed, stored or returned must have a subtype of the type it arrives at.",
            "被赋值、传参、存入或返回的值，其类型必须是目的地类型的子类型。",
        ),
        _rule(
            "lifetime-annotation",
            "Written type",
            "写明的类型",
            "A lifetime written in a type holds exactly; only those left out are inferred.",
            "类型中写明的生命周期必须严格成立；只有省略的生命周期才由推断得出。",
        ),
        _rule(
            "lifetime-reborrow",
            "Reborrow",
            "再借用",
            "A borrow taken through a reference lasts no longer than that reference.",
            "经由某个引用取得的借用，不能长于该引用。",
        ),
        _rule(
            "lifetime-bound",
            "Bounds of a use",
            "使用处的约束",
            "Each use of an item must meet its bounds, and those that its types imply, such as `T: 'a` for `&'a T`.",
            "每次使用某个项都必须满足它的约束，以及其类型隐含的约束，例如 `&'a T` 隐含 `T: 'a`。",
        ),
        _rule(
            "lifetime-invariance",
            "Invariance forces equality",
            "不变性要求相等",
            "In an invariant position a lifetime can be neither shortened nor lengthened: the two must be equal.",
            "处在不变位置的生命周期既不能缩短也不能延长：两边必须相等。",
        ),
        _rule(
            "lifetime-opaque",
            "Hidden type",
            "隐藏类型",
            "The type behind `impl Trait` may use only `'static` and the lifetimes that the `impl Trait` captures.",
            "`impl Trait` 背后的类型只能使用 `'static` 和该 `impl Trait` 捕获的生命周期。",
        ),
        _rule(
            "lifetime-declared",
            "Declared bounds",
            "已声明的约束",
            "The caller chooses a function's lifetimes, so its body may assume only what the signature says of them.",
            "函数的生命周期由调用者选择，因此函数体只能假定签名中给出的关系。",
        ),
        _rule(
            "lifetime-arbitrary",
            "Any lifetime",
            "任意生命周期",
            "A lifetime bound by `for<'a>` stands for every lifetime, so nothing may be assumed of it.",
            "`for<'a>` 绑定的生命周期代表所有生命周期，因此不能对它作任何假定。",
        ),
        _rule(
            "lifetime-liveness",
            "Liveness",
            "活跃性",
            "A lifetime covers every point from which a value whose type has it may still be used or dropped.",
            "只要类型中含有某个生命周期的值之后还可能被使用或析构，该生命周期就覆盖这个位置。",
        ),
        _rule(
            "loan-in-force",
            "Loan in force",
            "借用生效期间",
            "While a borrow lasts, its place may not be changed, moved or dropped, nor read if the borrow is mutable.",
            "借用存续期间，被借用的位置不能被修改、移动或析构；若是可变借用，也不能被读取。",
        ),
    )
)
