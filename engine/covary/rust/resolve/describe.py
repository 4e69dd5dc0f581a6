"""Words for definitions and paths."""

from __future__ import annotations

from typing import TYPE_CHECKING

from covary.messages import Text
from covary.rust.syntax.defs import Local

if TYPE_CHECKING:
    from covary.rust.syntax import ast
    from covary.rust.syntax.defs import Def

_KINDS = {
    "module": ("module", "模块"),
    "struct": ("struct", "结构体"),
    "union": ("union", "联合体"),
    "enum": ("enum", "枚举"),
    "variant": ("variant", "枚举变体"),
    "trait": ("trait", "trait"),
    "type_alias": ("type alias", "类型别名"),
    "assoc_type": ("associated type", "关联类型"),
    "function": ("function", "函数"),
    "const": ("constant", "常量"),
    "static": ("static", "静态变量"),
    "macro": ("macro", "宏"),
    "type_param": ("type parameter", "类型参数"),
    "const_param": ("const parameter", "常量参数"),
    "lifetime": ("lifetime", "生命周期"),
    "self_type": ("type", "类型"),
    "primitive": ("built-in type", "内置类型"),
}


def kind_of(target: Def | Local) -> Text:
    if isinstance(target, Local):
        return Text("variable", "变量")
    return Text(*_KINDS.get(target.kind, ("item", "程序项")))


def after_chinese(noun: Text) -> str:
    """The Chinese noun, with the space that a Latin word needs after a Chinese one."""
    return " " * noun.zh.isascii() + noun.zh


def spelling(path: ast.Path, length: int | None = None) -> str:
    return "::" * path.is_global + "::".join(segment.name for segment in path.segments[:length])
