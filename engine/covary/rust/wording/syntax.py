"""Messages of the lexer and the parser, and about attributes."""

from covary.messages import Text
from covary.rust.wording.message import Message, unstable

# Attribute rules

DEPRECATED_TWICE = Message(None, "`#[deprecated]` can be given only once", "`#[deprecated]` 只能写一次")
USE_OF_ATTRIBUTE = Text("this use of the attribute `{name}`", "属性 `{name}` 的这种用法")
UNSTABLE_TOOL_ATTRIBUTE = unstable("tool attributes in this position", "在此位置使用工具属性")
UNSTABLE_ATTRIBUTE = unstable("the attribute `{name}`", "属性 `{name}`")
STABILITY_ATTRIBUTE = Message("E0734", "only the standard library can use `{name}`", "只有标准库才能使用 `{name}`")
ATTRIBUTE_VALUE_NOT_LITERAL = Message(None, "an attribute's value must be a literal", "属性的值必须是字面量")
NOT_AN_UNSAFE_ATTRIBUTE = Message(None, "`{name}` is not an unsafe attribute", "`{name}` 不是 unsafe 属性")
ATTRIBUTE_NEEDS_UNSAFE = Message(
    None, "since edition 2024, write `#[unsafe({name})]`", "自 2024 版次起，必须写成 `#[unsafe({name})]`"
)
FEATURE_ON_STABLE = Message(
    "E0554", "`#![feature]` needs a nightly compiler", "`#![feature]` 只能在 nightly 编译器上使用"
)
TRACK_CALLER_ABI = Message("E0737", "`#[track_caller]` needs the Rust ABI", "`#[track_caller]` 只能用于 Rust ABI")
NO_MANGLE_NOT_ASCII = Message(
    "E0754", "a `#[no_mangle]` name must be ASCII", "`#[no_mangle]` 的名称只能使用 ASCII 字符"
)
UNKNOWN_TOOL = Message("E0710", "there is no tool called `{tool}`", "不存在名为 `{tool}` 的工具")
LINK_WITHOUT_NAME = Message("E0459", "`#[link]` needs a `name`", "`#[link]` 必须给出 `name`")
LINK_EMPTY_NAME = Message("E0454", "a library's name cannot be empty", "库名不能为空")
MALFORMED_ATTRIBUTE = Message("E0539", "`#[{name}]` is not written this way", "`#[{name}]` 的写法有误")
MALFORMED_PLAIN_ATTRIBUTE = MALFORMED_ATTRIBUTE.under(None)
UNEXPECTED_ATTRIBUTE_INPUT = MALFORMED_ATTRIBUTE.under("E0565")
MALFORMED_LINT = MALFORMED_ATTRIBUTE.under("E0452")
NUL_IN_EXPORT_NAME = MALFORMED_ATTRIBUTE.under("E0648")
ATTRIBUTE_TAKES_ONE = MALFORMED_ATTRIBUTE.under("E0805")
REPEATED_ATTRIBUTE_KEY = MALFORMED_ATTRIBUTE.under("E0538")
MISPLACED_ATTRIBUTE = Message(None, "`#[{name}]` cannot be used here", "`#[{name}]` 不能用在此处")
MISPLACED_DERIVE = MISPLACED_ATTRIBUTE.under("E0774")
MISPLACED_REPR = MISPLACED_ATTRIBUTE.under("E0517")
TRACK_CALLER_ON_CLOSURE = MISPLACED_ATTRIBUTE.under("E0658")

# Attributes

INNER_CFG_ON_BLOCK = Text("an inner `cfg` that disables a block", "禁用整个块的内部 `cfg` 属性")
ATTRIBUTE_DELIMITERS = Message(None, "an attribute's arguments go in `(` and `)`", "属性的参数应放在 `(` 和 `)` 中")
DOC_ON_PARAMETER = Message(None, "a parameter cannot have a doc comment", "参数不能带文档注释")
CFG_ON_EXPRESSION = Message(None, "`cfg` cannot remove this expression", "`cfg` 不能移除此处的表达式")
UNSTABLE_EXPRESSION_ATTRIBUTE = unstable("attributes on an expression in this position", "在此位置的表达式上使用属性")
MISPLACED_TEST = Message(None, "`#[test]` applies only to a free function", "`#[test]` 只能用于自由函数")
MISPLACED_INNER_ATTRIBUTE = Message(
    None,
    "an inner attribute or `//!` comment must come first in its block",
    "内部属性和 `//!` 注释必须写在所属块的最前面",
)
MISPLACED_INNER_DOC = MISPLACED_INNER_ATTRIBUTE.under("E0753")
MALFORMED_CFG = Message("E0539", "this `{name}` is malformed", "`{name}` 的写法有误")
MALFORMED_CFG_LIST = MALFORMED_CFG.under(None)

# `cfg`

CFG_TAKES_ONE = Message("E0805", "`cfg` takes exactly one predicate", "`cfg` 必须恰好有一个谓词")
UNSTABLE_CFG = unstable("`cfg({head})`", " `cfg({head})`")
BAD_CFG_PREDICATE = Message(
    "E0539", 'a `cfg` predicate is `name`, `name = "text"`, `all`, `any` or `not`', "这不是有效的 `cfg` 谓词"
)
UNREADABLE_CFG_PREDICATE = BAD_CFG_PREDICATE.under(None)
NOT_TAKES_ONE = Message("E0805", "`not` takes exactly one predicate", "`not` 必须恰好有一个谓词")
UNKNOWN_CFG_OPERATOR = Message(
    "E0537", "`{operator}` is not `all`, `any` or `not`", "`{operator}` 不是 `all`、`any` 或 `not`"
)

# Control flow

UNSTABLE_CLOSURE_BINDER = unstable("`for<..>` on a closure", "闭包上的 `for<..>`")
UNSTABLE_EXPRESSION = unstable("`{kind}` expressions", " `{kind}` 表达式")
STATIC_CLOSURE = Message("E0697", "a closure cannot be `static`", "闭包不能标记为 `static`")
AN_EXPRESSION = Text("an expression", "表达式")
UNSTABLE_CONST_CLOSURE = unstable("`const` closures", " `const` 闭包")
KEYWORD_AS_LABEL = Message(None, "a label cannot be named after a keyword", "标签不能以关键字命名")
A_LOOP_OR_BLOCK = Text("a loop or a block", "循环或块")
A_LOOP_OR_BRACE = Text("a loop or `{`", "循环或 `{`")
LET_AS_EXPRESSION = Message(None, "`let` is a statement, and has no value", "`let` 是语句，不能当作表达式使用")
LET_UNDER_OPERATOR = Message(
    None, "`let` can be joined to a condition only by `&&`", "`let` 只能用 `&&` 与其他条件连接"
)
LET_CHAIN_EDITION = Message(None, "chaining `let` with `&&` needs edition 2024", "用 `&&` 串联 `let` 需要 2024 版次")
IF_WITHOUT_CONDITION = Message(None, "this `if` has no condition", "这个 `if` 缺少条件")
UNFINISHED_CONDITION = Message(None, "this condition stops after `{operator}`", "条件在 `{operator}` 之后没有写完")
ARM_WITHOUT_BODY = Message(None, "this arm has no `=>` and body", "这个分支缺少 `=>` 和分支体")
ARM_ENDS_WITH_SEMICOLON = Message(
    None, "end an arm with `,`, or put its statements in braces", "分支应以 `,` 结尾，语句需放在花括号中"
)
MISSING_COMMA = Message(None, "a `,` is missing here", "此处缺少 `,`")
COMMA_OR_BRACE = Text("`,` or `}`", "`,` 或 `}`")
COMMA_OR_BAR = Text("`,` or `|`", "`,` 或 `|`")

# What should come next

TREE_DEPTH = Text("nesting depth of a Rust syntax tree", "Rust 语法树的嵌套深度")
CHAIN_LENGTH = Text("links in one chain of operators, calls or `else if`", "运算符、调用或 `else if` 链的长度")
A_NAME = Text("a name", "名称")
MISSING_SEMICOLON = Message(None, "a `;` is missing here", "此处缺少 `;`")
COMMA_OR_CLOSER = Text("`,` or `{closer}`", "`,` 或 `{closer}`")
UNUSED_UNSTABLE_SYNTAX = Text("unstable syntax in unused code", "未启用代码中的不稳定语法")
FOUND_END = Text("the end of the code", "代码已结束")
FOUND_KEYWORD = Text("the keyword `{text}`", "遇到了关键字 `{text}`")
FOUND_FRAGMENT = Text("the `{kind}` fragment `{text}`", "遇到了 `{kind}` 片段 `{text}`")
FOUND_TOKEN = Text("`{text}`", "遇到了 `{text}`")
EXPECTED = Message(None, "{wanted} should come here, not {found}", "此处应为{wanted}，但{found}")

# Failed goals

FIX_PLAIN_SPACE = Text("use a plain space", "改为半角空格")

# Expressions

POSTFIX_AFTER_CAST = Message(
    None, "put this cast in parentheses to go on from it", "要继续使用类型转换的结果，请加上括号"
)
ANGLE_AFTER_CAST = Message(
    None,
    "after a cast, `{angle}` starts generic arguments; put the cast in parentheses",
    "类型转换后面的 `{angle}` 会被当作泛型实参的开头，请给转换加上括号",
)
LEFT_ARROW = Message(None, "`<-` is not an operator; write `< -`", "`<-` 不是运算符，应写成 `< -`")
MISSING_TURBOFISH = Message(
    None, "in an expression, generic arguments are written `::<..>`", "表达式中的泛型实参应写成 `::<..>`"
)
CHAINED_COMPARISON = Message(
    None, "comparisons cannot be chained; join them with `&&`", "比较运算不能连写，请用 `&&` 连接"
)
THREE_DOTS = Message(
    None, "`...` is not an operator; a range is `..` or `..=`", "`...` 不是运算符，范围应写成 `..` 或 `..=`"
)
OPEN_INCLUSIVE_RANGE = Message("E0586", "an inclusive range needs an end", "闭区间必须有上界")
AWAIT_CALLED = Message(None, "`.await` is not a method: leave out the `()`", "`.await` 不是方法：请去掉 `()`")
UNSTABLE_POSTFIX = unstable("postfix `{name}`", "后缀形式的 `{name}`")
GENERIC_FIELD = Message(None, "a field takes no generic arguments", "字段不接受泛型实参")
BAD_TUPLE_INDEX = Message(None, "`{number}` is not a tuple index", "`{number}` 不是有效的元组索引")
ASYNC_BLOCK_EDITION = Message(None, "`async` needs edition 2018 or later", "`async` 需要 2018 或更新的版次")
STRUCT_LITERAL_IN_CONDITION = Message(None, "a struct literal here needs parentheses", "此处的结构体字面量需要加括号")
UNSTABLE_QUALIFIED_PATH = unstable("qualified paths in this position", "在此位置使用限定路径")
COMMA_AFTER_BASE = Message(None, "nothing can follow the `..` part, not even `,`", "`..` 部分之后不能再有逗号")
COLON_COMMA_OR_BRACE = Text("`:`, `,` or `}`", "`:`、`,` 或 `}`")
UNSTABLE_SUFFIX = unstable("the type `{suffix}`", " `{suffix}` 类型")
BAD_SUFFIX = Message(None, "`{suffix}` is not a suffix for this literal", "`{suffix}` 不是有效的后缀")
INTEGER_TOO_LARGE = Message(None, "this number fits no integer type", "这个数超出了所有整数类型的范围")
A_LITERAL = Text("a literal", "字面量")

# Functions

ABI_NOT_PLAIN_STRING = Message(None, "an ABI is named by a plain string", "ABI 必须用普通字符串指定")
ABI_OF_OTHER_TARGET = Text("the `{abi}` ABI of another target", "其他目标平台的 `{abi}` ABI")
UNSTABLE_ABI = unstable("the `{abi}` ABI", " `{abi}` ABI")
UNKNOWN_ABI = Message("E0703", "there is no ABI called `{abi}`", "不存在名为 `{abi}` 的 ABI")
ASYNC_FN_EDITION = Message("E0670", "`async fn` needs edition 2018 or later", "`async fn` 需要 2018 或更新的版次")
ARROW_OR_BRACE = Text("`->` or `{`", "`->` 或 `{`")
FOREIGN_FUNCTION_BODY = Message(None, "a foreign function has no body", "外部函数不能有函数体")
FOREIGN_FUNCTION_QUALIFIER = Message(None, "a foreign function takes no such qualifier", "外部函数不能带这种限定符")
SAFE_OUTSIDE_EXTERN = Message(None, "`safe` belongs in an `unsafe extern` block", "`safe` 只能用于 `unsafe extern` 块")
MISSING_BODY = Message(None, "`{name}` needs a body", "函数 `{name}` 缺少函数体")
CONST_TRAIT_FUNCTION = Message("E0379", "a trait's functions cannot be `const`", "trait 的函数不能是 `const`")
CONST_AND_ASYNC = Message(None, "a function cannot be both `const` and `async`", "函数不能同时是 `const` 和 `async`")
UNSTABLE_VARIADIC = unstable("variadic functions outside `extern` blocks", "在 `extern` 块之外定义变参函数")
SELF_IN_FREE_FUNCTION = Message(
    None, "only a function in an `impl` or trait can take `self`", "只有 `impl` 或 trait 中的函数才能有 `self` 参数"
)
PATTERN_IN_FOREIGN_FUNCTION = Message(
    "E0130", "a function without a body cannot have patterns as parameters", "没有函数体的函数不能用模式作参数"
)
PATTERN_WITHOUT_BODY = PATTERN_IN_FOREIGN_FUNCTION.under("E0642")
A_PARAMETER_LIST = Text("a parameter list in `(` and `)`", "用 `(` 和 `)` 括起的参数列表")
VARIADIC_NOT_LAST = Message(None, "`...` must be the last parameter", "`...` 必须是最后一个参数")
SELF_NOT_FIRST = Message(None, "`self` must be the first parameter", "`self` 必须是第一个参数")
A_PARAMETER_TYPE = Text("`:` and the parameter's type", "`:` 和参数类型")
PATTERN_AS_PARAMETER = Message("E0642", "a pattern cannot be a parameter here", "此处不能用模式作参数")
SELF_IN_FUNCTION_POINTER = Message(None, "a function pointer cannot take `self`", "函数指针不能有 `self` 参数")
PATTERN_IN_FUNCTION_POINTER = Message("E0561", "a function pointer type has no patterns", "函数指针类型中不能写模式")
VARIADIC_ABI = Message("E0045", "a variadic function needs a C-like ABI", "变参函数必须使用 C 一类的 ABI")

# Items

DANGLING_ATTRIBUTE = Message(None, "an item should follow this attribute", "这个属性后面应有程序项")
MISPLACED_ITEM = Message(None, "this kind of item cannot be inside `{word}`", "`{word}` 中不能包含这种程序项")
PUB_ON_MACRO = Message(None, "`pub` does not apply to a macro", "`pub` 不能用于宏")
VISIBILITY_NOT_ALLOWED = Message("E0449", "visibility cannot be chosen here", "此处不能指定可见性")
BAD_VISIBILITY = Message(
    "E0704",
    "`pub(..)` takes `crate`, `super`, `self` or `in path`",
    "`pub(..)` 中应为 `crate`、`super`、`self` 或 `in 路径`",
)
UNSTABLE_SPECIALISATION = unstable("specialisation", "特化")
AN_UNSAFE_ITEM = Text("`fn`, `impl`, `trait` or `extern`", "`fn`、`impl`、`trait` 或 `extern`")
UNSAFE_MODULE = Message(None, "a module cannot be `unsafe`", "模块不能标记为 `unsafe`")
UNSTABLE_MACRO_ITEM = unstable("`macro` items", " `macro` 程序项")
LET_AS_ITEM = Message(
    None,
    "`let` works only inside a function; use `const` or `static`",
    "`let` 只能用在函数内部，此处请用 `const` 或 `static`",
)
DANGLING_PUB = Message(None, "an item should follow `pub`", "`pub` 后面应有程序项")
AN_ITEM = Text("an item", "程序项")
NOT_AN_ITEM = Message(
    None, "an item should come here, and `{name_text}` starts none", "此处应为程序项，但 `{name_text}` 不能作为其开头"
)
ITEM_MACRO_UNTERMINATED = Message(
    None, "a macro used as an item needs braces or a `;`", "用作程序项的宏需要花括号或结尾的 `;`"
)
EXTERN_SELF_NEEDS_NAME = Message(
    None, "`extern crate self` needs `as` and a name", "`extern crate self` 必须用 `as` 命名"
)
EXTERN_NEEDS_UNSAFE = Message(
    None, "since edition 2024, write `unsafe extern`", "自 2024 版次起，必须写成 `unsafe extern`"
)
A_STRUCT_BODY = Text("`{`, `(` or `;`", "`{`、`(` 或 `;`")
EMPTY_UNION = Message(None, "a union needs at least one field", "联合体至少要有一个字段")
UNSTABLE_FIELD_DEFAULT = unstable("default values for fields", "字段默认值")
UNSTABLE_AUTO_TRAIT = unstable("user-defined auto traits", "自定义 auto trait")
UNSTABLE_TRAIT_ALIAS = unstable("trait aliases", " trait 别名")
UNSTABLE_CONST_IMPL = unstable("`const` impls", " `const` 实现")
UNSTABLE_NEGATIVE_IMPL = unstable("negative impls", "否定实现")
TYPE_FOR_TRAIT = Message(None, "a trait should come here, not a type", "此处应为 trait，而不是类型")
UNSAFE_INHERENT_IMPL = Message("E0197", "only a trait's impl can be `unsafe`", "只有 trait 实现才能是 `unsafe`")
UNSAFE_NEGATIVE_IMPL = Message("E0198", "a negative impl cannot be `unsafe`", "否定实现不能是 `unsafe`")
WHERE_AFTER_ALIAS = Message(None, "an alias's where clause goes before `=`", "类型别名的 where 子句应写在 `=` 之前")
UNSTABLE_FOREIGN_TYPE = unstable("foreign types", "外部类型")
UNSTABLE_TYPE_DEFAULT = unstable("defaults for associated types", "关联类型的默认值")
ALIAS_WITHOUT_TYPE = Message(None, "`{name}` needs `=` and a type", "`{name}` 缺少 `=` 和类型")
BOUNDS_ON_ALIAS = Message(None, "bounds mean nothing here", "此处的约束没有意义")
UNSTABLE_INHERENT_TYPE = unstable("associated types outside traits", "固有关联类型")
CONSTANT_WITHOUT_TYPE = Message(None, "`{name}` needs a type", "必须写明 `{name}` 的类型")
CONSTANT_WITHOUT_VALUE = Message(None, "`{name}` needs `=` and a value", "`{name}` 缺少 `=` 和初始值")
UNSTABLE_CONST_TRAIT = unstable("`const` traits", " `const` trait")
MUTABLE_CONSTANT = Message(None, "a constant cannot be `mut`; use `static`", "常量不能是 `mut`，请改用 `static`")
UNSTABLE_GENERIC_CONSTANT = unstable("generic constants", "泛型常量")
UNNAMED_ASSOCIATED_CONSTANT = Message(None, "an associated constant needs a name", "关联常量必须有名称")
FOREIGN_STATIC_VALUE = Message(None, "a foreign static has no value here", "外部静态变量不能有初始值")
SAFETY_ON_STATIC = Message(
    None, "only a foreign static can be `safe` or `unsafe`", "只有外部静态变量才能标记 `safe` 或 `unsafe`"
)
DANGLING_DOC = Message("E0585", "this doc comment documents nothing", "这条文档注释后面没有可注释的内容")
DANGLING_DOC_ON_MEMBER = DANGLING_DOC.under("E0584")
DANGLING_DOC_ON_ITEM = DANGLING_DOC.under(None)

# Lexer

UNCLOSED_DELIMITER = Message(
    None, "the code ends before this `{opener}` is closed", "代码已结束，但 `{opener}` 尚未闭合"
)
OPENED_HERE = Text("opened here", "在此处打开")
NOTHING_OPENS_THIS = Text("nothing opens this", "没有与之配对的左括号")
EXTRA_DELIMITER = Message(None, "there is one `{blamed}` too many", "多了一个 `{blamed}`")
MISMATCHED_DELIMITER = Message(
    None, "this `{closer}` does not match the open `{opener}`", "`{closer}` 与尚未闭合的 `{opener}` 不配对"
)
RESERVED_IN_2024 = Message(None, "edition 2024 reserves this syntax", "2024 版次保留了这种写法")
UNCLOSED_COMMENT = Message("E0758", "this comment is never closed", "这个块注释没有闭合")
CARRIAGE_RETURN_IN_DOC = Message(None, "a doc comment cannot hold a carriage return", "文档注释不能包含回车符")
BAD_RAW_STRING_START = Message(
    None, 'a raw string opens with up to 255 `#` and a `"`', '原始字符串应以至多 255 个 `#` 加 `"` 开头'
)
UNCLOSED_RAW_STRING = Message("E0748", "this raw string has no closing `{closer}`", "原始字符串缺少结尾的 `{closer}`")
LIFETIME_STARTS_WITH_DIGIT = Message(None, "a lifetime cannot start with a digit", "生命周期名不能以数字开头")
RESERVED_LIFETIME_PREFIX = Message(None, "the prefix `'{name}` is reserved", "前缀 `'{name}` 是保留写法")
BAD_RAW_NAME = Message(None, "`{name}` cannot be a raw name", "`{name}` 不能用作原始标识符")
UNKNOWN_PREFIX = Message(None, "`{word}` is not a prefix of literals", "`{word}` 不是有效的字面量前缀")
CHARACTER_WITH_CODE = Text("`{character}` (U+{code:04X})", "`{character}`（U+{code:04X}）")
STRAY_CHARACTER = Message(None, "{shown} cannot appear in Rust code", "{shown}不能出现在 Rust 代码中")
A_SPACE = Text("space", "空格")
LOOKALIKE_CHARACTER = Message(None, "{shown} only looks like the ASCII {meant}", "{shown}不是半角字符，应改为{meant}")
UNCLOSED_STRING = Message("E0765", "this string is never closed", "这个字符串缺少结尾的引号")
UNCLOSED_BYTE_STRING = UNCLOSED_STRING.under("E0766")
UNCLOSED_C_STRING = UNCLOSED_STRING.under(None)
UNCLOSED_CHAR = Message("E0762", "this literal has no closing `'`", "字面量缺少结尾的 `'`")
UNCLOSED_BYTE = UNCLOSED_CHAR.under("E0763")
CODE_POINT = Text("U+{code:04X}", "U+{code:04X} ")
ASCII_TWIN = Text("`{twin}`", " `{twin}`")

# Literals

NO_DIGITS = Message("E0768", "this number has no digits", "这个数字字面量缺少数位")
NON_DECIMAL_FLOAT = Message(None, "a floating-point literal must be decimal", "浮点数字面量只能用十进制书写")
EMPTY_EXPONENT = Message(None, "the exponent has no digits", "指数部分缺少数位")
BAD_DIGIT = Message(None, "this is not a number in base {radix}", "这不是有效的 {radix} 进制数")
BARE_CARRIAGE_RETURN = Message(None, "write a carriage return as `\\r`", "回车符必须写成 `\\r`")
NON_ASCII_BYTE = Message(None, "a byte literal can hold only ASCII characters", "字节字面量只能包含 ASCII 字符")
NUL_IN_C_STRING = Message(None, "a C string cannot contain a NUL", "C 字符串不能包含 NUL 字符")
EMPTY_CHARACTER = Message(None, "a character literal cannot be empty", "字符字面量不能为空")
SEVERAL_CHARACTERS = Message(
    None, "single quotes hold one character; a string takes double quotes", "单引号内只能有一个字符，字符串应使用双引号"
)
NEEDS_ESCAPE = Message(None, "this character must be written as an escape", "这个字符必须写成转义形式")
HEX_ESCAPE_TOO_LARGE = Message(None, "a `\\x` escape here can be at most `\\x7f`", "此处的 `\\x` 转义最大为 `\\x7f`")
UNICODE_ESCAPE_IN_BYTE = Message(None, "a byte literal cannot use a `\\u` escape", "字节字面量不能使用 `\\u` 转义")
BAD_UNICODE_ESCAPE = Message(None, "this escape is not a Unicode scalar value", "这个转义不是 Unicode 标量值")
UNKNOWN_ESCAPE = Message(None, "`{shown}` does not begin a valid escape", "`{shown}` 不是有效的转义序列")

# The end of the input

NOTHING_MORE = Text("nothing more", "结尾")

# Patterns

RANGE_AFTER_AMPERSAND = Message(None, "a range after `&` needs parentheses", "`&` 后面的范围模式需要加括号")
A_PATTERN = Text("a pattern", "模式")
UNSTABLE_BOX_PATTERN = unstable("`box` patterns", " `box` 模式")
UNSTABLE_NEVER_PATTERN = unstable("`!` patterns", " `!` 模式")
UNSTABLE_MUT_REF = unstable("`mut ref` bindings", " `mut ref` 绑定")
MISPLACED_MUT = Message(None, "`mut` goes directly before a variable's name", "`mut` 必须紧挨着写在变量名之前")
UNSTABLE_OPEN_RANGE_IN_SLICE = unstable("`X..` in a slice pattern without parentheses", "切片模式中不加括号的 `X..`")
OLD_RANGE_PATTERN = Message(None, "write this range with `..=`", "这个范围应使用 `..=`")
OLD_RANGE_PATTERN_IN_2021 = Message(
    "E0783", "since edition 2021, write `..=` for `...`", "自 2021 版次起，`...` 应写成 `..=`"
)

# Representation

TRANSPARENT_WITH_OTHER = Message(
    "E0692", "`transparent` cannot be combined with another hint", "`transparent` 不能与其他表示形式同时使用"
)
CONFLICTING_REPRS = Message("E0566", "these representations conflict", "这些表示形式互相冲突")
PACKED_AND_ALIGNED = Message(
    "E0587", "a type cannot be both `packed` and `align`ed", "类型不能同时使用 `packed` 和 `align`"
)
CONFLICTING_PACKED = Message("E0634", "these `packed` hints conflict", "这些 `packed` 互相冲突")
UNSTABLE_TRANSPARENT_UNION = unstable("transparent unions", "透明联合体")
LITERAL_REPR = Message("E0565", "a representation is a name, not a literal", "表示形式应为名称，而不是字面量")
UNSTABLE_SIMD = unstable("`repr(simd)`", " `repr(simd)`")
UNKNOWN_REPR = Message("E0552", "`{name}` is not a representation", "`{name}` 不是有效的表示形式")
REPR_ON_WRONG_TYPE = Message("E0517", "`{head}` does not apply to this kind of type", "`{head}` 不适用于这种类型")
MALFORMED_ALIGN = Message("E0693", "`{name}` takes one number in parentheses", "`{name}` 的括号中应有一个数字")
MALFORMED_PACKED = MALFORMED_ALIGN.under("E0552")
BAD_ALIGNMENT = Message(
    "E0589", "`{name}` takes a power of two, up to 2^29", "`{name}` 的参数必须是 2 的幂，且不超过 2^29"
)

# Statements

ATTRIBUTE_ON_NOTHING = Message(None, "this attribute applies to nothing", "这个属性后面没有可修饰的内容")
OR_PATTERN_AFTER_LET = Message(None, "alternatives after `let` need parentheses", "`let` 后面的或模式需要加括号")
VALUE_BEFORE_ELSE = Message(None, "put this value in parentheses before `else`", "`else` 前面的这个值需要加括号")

# Types

TYPE_FOR_PATH = Message(None, "a path should come here, not another kind of type", "此处应为路径，而不是其他类型")
COMMA_OR_ANGLE = Text("`,` or `>`", "`,` 或 `>`")
ARGUMENT_AFTER_CONSTRAINT = Message(
    None, "generic arguments must come before constraints", "泛型实参必须写在关联项约束之前"
)
UNSTABLE_CONST_CONSTRAINT = unstable("constraints on associated constants", "对关联常量的约束")
CONST_ARGUMENT_NEEDS_BRACES = Message(None, "this const argument needs braces", "这个常量实参需要加花括号")
UNSTABLE_RETURN_NOTATION = unstable("return type notation", "返回类型记法")
KEYWORD_AS_LIFETIME = Message(None, "a lifetime cannot be named after a keyword", "生命周期不能以关键字命名")
PLUS_AFTER_NON_TRAIT = Message(
    "E0178", "only traits can be joined by `+`; add parentheses", "`+` 只能连接 trait，请加上括号"
)
POINTER_WITHOUT_MUTABILITY = Message(
    None, "a raw pointer type is `*const T` or `*mut T`", "裸指针类型应写成 `*const T` 或 `*mut T`"
)
UNSTABLE_NEVER_TYPE = unstable("`!` as a type, except as a return type", "在返回类型之外使用 `!` 类型")
TYPEOF = Message("E0516", "`typeof` is reserved, and does nothing", "`typeof` 只是保留字，没有实际功能")
NESTED_VARIADIC = Message("E0743", "`...` is not a type", "`...` 不是类型")
DOTS_AS_TYPE = NESTED_VARIADIC.under(None)
A_TYPE = Text("a type", "类型")
TWO_OBJECT_LIFETIMES = Message("E0226", "a trait object has one lifetime bound", "trait 对象只能有一个生命周期约束")
AMBIGUOUS_PLUS = Message(
    None, "this `+` is ambiguous; put the type in parentheses", "此处的 `+` 有歧义，请给类型加上括号"
)
IMPL_WITHOUT_TRAIT = Message(None, "`impl` must be followed by a trait", "`impl` 后面至少要有一个 trait")
USE_BOUND_TWICE = Message(None, "`use<..>` can be written only once", "`use<..>` 只能写一次")
GENERIC_MACRO = Message(None, "a macro takes no generic arguments", "宏不接受泛型实参")
A_DELIMITER = Text("`(`, `[` or `{`", "`(`、`[` 或 `{`")
PARENTHESISED_LIFETIME = Message(None, "a lifetime bound cannot be in parentheses", "生命周期约束不能放在括号里")
UNSTABLE_BOUND_MODIFIER = unstable("`const` and `async` bounds", " `const` 约束和 `async` 约束")
NEGATIVE_BOUND = Message(None, "a bound cannot be negative", "约束不能取否定形式")
QUALIFIED_BOUND = Message(None, "a trait should come here, not a qualified path", "此处应为 trait，而不是限定路径")
MISPLACED_QUESTION_MARK = Message(
    None, "`?` can relax a bound only where a type parameter is declared", "`?` 只能在声明类型参数的位置放宽约束"
)
USE_BOUND_ORDER = Message(None, "`use<..>` lists lifetimes first", "`use<..>` 中生命周期必须写在前面")
MISPLACED_USE_BOUND = Message(None, "`use<..>` belongs in an `impl Trait`", "`use<..>` 只能用于 `impl Trait`")
UNSTABLE_BINDER = unstable("`for<..>` over anything but lifetimes", "在 `for<..>` 中声明生命周期以外的参数")
BOUNDS_IN_BINDER = Message(None, "`for<..>` cannot have bounds", "`for<..>` 中不能写约束")
LIFETIMES_NOT_FIRST = Message(None, "lifetime parameters must come first", "生命周期参数必须写在最前面")
GENERIC_WHERE_CLAUSE = Message(None, "a where clause cannot start with `<T>`", "where 子句不能以 `<T>` 开头")
UNSTABLE_WHERE_ATTRIBUTE = unstable("attributes in a where clause", " where 子句中的属性")
EQUALITY_CLAUSE = Message(None, "a where clause cannot say that two types are equal", "where 子句不能声明两个类型相等")
NESTED_BINDER = Message("E0316", "a `for<..>` cannot be inside another", "`for<..>` 不能嵌套")
