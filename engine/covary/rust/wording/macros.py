"""Messages about `macro_rules!`, the standard macros and the derives."""

from covary.messages import Text
from covary.rust.wording.message import Message, unstable

# Inline assembly

IN_ASSEMBLY = Text("{what} in inline assembly", "内联汇编中的{what}")
ASM_NEEDS_TEMPLATE = Message(None, "this macro needs a template", "这个宏需要一个汇编模板")
ASM_TEMPLATE_NOT_LITERAL = Message(None, "a template must be a string literal", "汇编模板必须是字符串字面量")
A_LABEL_OPERAND = Text("a `label` operand", " `label` 操作数")
AN_ALLOWED_OPERAND = Text("an operand that this macro allows", "这个宏允许的操作数")
ASM_BAD_OPERAND_NAME = Message(None, "this operand cannot be called `{name}`", "这个操作数不能命名为 `{name}`")
ASM_POSITIONAL_AFTER_NAMED = Message(None, "positional operands must come first", "位置操作数必须写在最前面")
ASM_OPTION_TWICE = Message(None, "the option `{token}` is given twice", "选项 `{token}` 重复给出")
ASM_MISPLACED_OPTION = Message(None, "`{token}` cannot be used here", "此处不能使用 `{token}`")
ASM_SYM_NEEDS_PATH = Message(None, "`sym` takes a path", "`sym` 后面应为路径")
A_REGISTER_CLASS = Text("the register class `{name}`", "寄存器类 `{name}`")
ASM_UNKNOWN_CLASS = Message(None, "`{text}` is not a register class", "`{text}` 不是寄存器类")
ASM_RESERVED_REGISTER = Message(None, "the register `{name}` is reserved", "寄存器 `{name}` 是保留的，不能用作操作数")
A_REGISTER = Text("the register `{name}`", "寄存器 `{name}`")
ASM_CONFLICTING_OPTIONS = Message(
    None, "`{first}` and `{second}` exclude each other", "`{first}` 与 `{second}` 不能同时使用"
)
ASM_PURE_WITH_MEMORY = Message(None, "`pure` needs `nomem` or `readonly`", "`pure` 必须配合 `nomem` 或 `readonly` 使用")
ASM_PURE_WITHOUT_OUTPUT = Message(None, "`pure` assembly needs an output", "`pure` 汇编至少要有一个输出")
ASM_NORETURN_WITH_OUTPUT = Message(None, "`noreturn` assembly has no outputs", "`noreturn` 汇编不能有输出")
ASM_CLOBBER_NEEDS_REGISTER = Message(
    None, "with `clobber_abi`, an output names its register", "使用 `clobber_abi` 时，输出必须指明寄存器"
)
ASM_REGISTER_TAKEN = Message(None, "another operand already has this register", "这个寄存器已被其他操作数占用")
ASM_BAD_PLACEHOLDER = Message(None, "this template has a malformed placeholder", "汇编模板中的占位符有误")
ASM_UNKNOWN_OPERAND = Message(None, "`{placeholder}` refers to no operand", "`{placeholder}` 没有对应的操作数")
ASM_BAD_MODIFIER = Message(
    None, "`{modifier}` is no modifier for this operand", "`{modifier}` 不是该操作数可用的修饰符"
)
ASM_UNUSED_OPERAND = Message(None, "the template never uses this operand", "汇编模板没有用到这个操作数")

# Derives

QUOTED_DERIVE = Message("E0777", "`derive` takes trait names, without quotes", "`derive` 的参数是不带引号的 trait 名")
DEFAULT_WITHOUT_DERIVE = Message(
    None, "`#[default]` needs `#[derive(Default)]`", "`#[default]` 必须配合 `#[derive(Default)]` 使用"
)
DERIVE_WITH_TYPE_MACRO = Message(
    None, "with `derive`, a generic type's fields cannot use macros", "使用 `derive` 时，泛型类型的字段不能使用类型宏"
)
DERIVED_TYPE_SHADOWED = Message(
    "E0109",
    "a derived impl cannot name the type `{name}`, because its own parameter hides it",
    "类型 `{name}` 被同名的类型参数遮蔽，派生的 impl 无法指称它",
)
DERIVE_ON_UNION = Message(None, "`{name}` cannot be derived for a union", "不能为联合体派生 `{name}`")
DERIVE_WITHOUT_COPY = Text(
    "this derive on a union or packed struct without `Copy`", "未派生 `Copy` 的联合体或紧凑结构体上的这种派生"
)
NO_DEFAULT_VARIANT = Message(
    "E0665", "to derive `Default`, mark one variant `#[default]`", "派生 `Default` 时必须用 `#[default]` 标记一个变体"
)
SEVERAL_DEFAULT_VARIANTS = Message(None, "only one variant can be `#[default]`", "只能有一个 `#[default]` 变体")
DEFAULT_NOT_UNIT = Message(None, "only a plain unit variant can be `#[default]`", "`#[default]` 只能用于普通的单元变体")

# Formatting

FORMAT_MISSING = Message(None, "this macro needs a format string", "这个宏需要一个格式字符串")
FORMAT_NOT_LITERAL = Message(
    None,
    'the format must be a string literal; to show a value, write `"{{}}", value`',
    '格式必须是字符串字面量；要输出一个值，请写成 `"{{}}", 值`',
)
FORMAT_ARGUMENT_TWICE = Message(None, "the argument `{name}` is given twice", "参数 `{name}` 重复给出")
FORMAT_POSITIONAL_AFTER_NAMED = Message(
    None, "positional arguments must come before named ones", "位置参数必须写在具名参数之前"
)
FORMAT_STRAY_BRACE = Message(
    None, "this `}}` closes nothing; a plain one is written `}}}}`", "这个 `}}` 没有配对；要输出它，请写成 `}}}}`"
)
FORMAT_UNUSED_ARGUMENT = Message(None, "the format string never uses this argument", "格式字符串没有用到这个参数")
FORMAT_BAD_PLACEHOLDER = Message(
    None,
    "a placeholder is `{{}}`, `{{name}}` or `{{0}}`, with an optional `:format`; a plain `{{` is written `{{{{`",
    "占位符应为 `{{}}`、`{{名称}}` 或 `{{0}}`，可带 `:格式`；要输出 `{{`，请写成 `{{{{`",
)
FORMAT_UNKNOWN_STYLE = Message(None, "`{style}` is not a way to format", "`{style}` 不是有效的格式类型")
FORMAT_WIDTH_TOO_LARGE = Message(None, "a width or precision can be at most 65535", "宽度和精度最大为 65535")
FORMAT_TOO_FEW_ARGUMENTS = Message(
    None,
    "the format string needs at least {needed} argument{plural}, and gets {given}",
    "格式字符串至少需要 {needed} 个参数，实际只有 {given} 个",
)
FORMAT_BAD_NAME = Message(None, "`{name}` cannot name an argument", "`{name}` 不能用作参数名")
FORMAT_CAPTURE_IN_EXPANSION = Message(
    None, "a format string made by a macro cannot capture `{name}`", "由宏生成的格式字符串不能捕获 `{name}`"
)

# `cfg_select!`

NO_PREDICATE_HOLDS = Message(None, "none of these predicates holds", "这些谓词都不成立")

# Matcher

AMBIGUOUS_MATCH = Message(
    None, "this call matches its rule in more than one way", "这次调用可以按多种方式匹配同一条规则"
)
NEEDS_LOOKAHEAD = Message(
    None,
    "the rule has more than one way to go on here, and macros do not look ahead",
    "规则在此处有多种匹配方式，而宏不会向前查看",
)

# `macro_rules!`

UNSTABLE_ATTRIBUTE_RULES = unstable("attribute and derive rules", "属性规则和派生规则")
MALFORMED_RULE = Message(
    None,
    "a rule is `(matcher) => {{body}};`, and {what} should come here",
    "规则应写成 `(匹配器) => {{展开体}};`，此处应为 {what}",
)
NO_RULES = Message(None, "a macro needs at least one rule", "宏至少要有一条规则")
UNSTABLE_METAVARIABLE_EXPRESSION = unstable("metavariable expressions", "元变量表达式")
STRAY_DOLLAR = Message(None, "a name or `(` should follow `$`", "`$` 后面应为名称或 `(`")
MISSING_FRAGMENT_KIND = Message(
    None, "say what this variable matches, as in `$name:expr`", "请写明这个元变量匹配什么，例如 `$name:expr`"
)
UNKNOWN_FRAGMENT_KIND = Message(None, "`{name}` is not a kind of fragment", "`{name}` 不是有效的片段类型")
MISSING_REPETITION_OPERATOR = Message(None, "`*`, `+` or `?` should follow `$(..)`", "`$(..)` 后面应为 `*`、`+` 或 `?`")
OPTIONAL_WITH_SEPARATOR = Message(None, "a `?` repetition has no separator", "`?` 重复不能带分隔符")
METAVARIABLE_BOUND_TWICE = Message(None, "`${name}` is bound twice in this rule", "`${name}` 在这条规则中被重复绑定")
EMPTY_REPETITION = Message(None, "this repetition can match nothing at all", "这个重复可以匹配空内容")
BAD_FOLLOW = Message(None, "`{text}` cannot follow a fragment of kind `{kind}`", "`{kind}` 片段后面不能紧跟 `{text}`")

# The standard library

TOO_FEW_ARGUMENTS = Message(None, "this macro needs more arguments", "这个宏还需要更多参数")
NO_MORE_ARGUMENTS = Text("no more arguments", "参数列表的结尾")
CONCAT_OF_NON_LITERAL = Message(
    None, "`concat!` joins only text, number and bool literals", "`concat!` 只能拼接文本、数字和布尔字面量"
)
NEEDS_STRING_LITERAL = Message(None, "this macro takes a string literal", "这个宏的参数必须是字符串字面量")
COMPILE_ERROR = Message(None, "`compile_error!` says: {message}", "`compile_error!` 报告：{message}")

# Expansion

CALL_ENDS_EARLY = Message(None, "every rule of `{name}!` needs more than this", "`{name}!` 的每条规则都还需要更多内容")
NO_RULE_ACCEPTS = Message(
    None, "no rule of `{name}!` accepts `{text}` here", "`{name}!` 没有哪条规则能在此处接受 `{text}`"
)
STILL_REPEATING = Message(
    None, "`${name}` repeats, so it must be inside `$(..)`", "`${name}` 是重复匹配的，必须放在 `$(..)` 中"
)
NOTHING_REPEATS = Message(None, "no variable in this `$(..)` repeats", "这个 `$(..)` 中没有重复匹配的元变量")
UNEVEN_REPETITION = Message(
    None, "the variables here repeat different numbers of times", "此处各元变量的重复次数不一致"
)
PLUS_WITHOUT_MATCH = Message(None, "a `+` repetition must happen at least once", "`+` 重复至少要出现一次")
