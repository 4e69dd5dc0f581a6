"""Resolves the paths and lifetimes in signatures and bodies."""

from __future__ import annotations

from typing import TYPE_CHECKING, NamedTuple

from covary.limits import Unsupported
from covary.messages import Text
from covary.report import Diagnostic
from covary.rust import library
from covary.rust.resolve.describe import after_chinese, kind_of, spelling
from covary.rust.resolve.names import PATH_KEYWORDS
from covary.rust.resolve.scopes import Scope
from covary.rust.syntax import ast
from covary.rust.syntax.defs import ERROR, PRIMITIVES, STATIC, Def, Local, Namespace
from covary.rust.syntax.errors import label, unstable

if TYPE_CHECKING:
    from covary.report import Span
    from covary.rust.resolve.scopes import Binding
    from covary.rust.resolve.state import Declared, Resolver


class Role(NamedTuple):
    """What a path is used as: the kinds it may denote, and the codes for a missing name and a wrong kind."""

    namespace: Namespace
    kinds: frozenset[str]
    missing: str
    wrong: str
    noun: Text


_NOMINAL = {"struct", "union", "type_alias", "assoc_type", "self_type"}
_TYPES = {*_NOMINAL, "enum", "trait", "type_param", "primitive"}
_CONSTRUCTORS = {"struct", "variant", "self_type"}
_VALUES = {*_CONSTRUCTORS, "function", "const", "static", "const_param", "local"}

TYPE = Role("type", frozenset(_TYPES), "E0425", "E0573", Text("type", "类型"))
TRAIT = Role("type", frozenset({"trait"}), "E0405", "E0404", Text("trait", "trait"))
VALUE = Role("value", frozenset(_VALUES), "E0425", "E0423", Text("value", "值"))
CALLEE = VALUE._replace(noun=Text("function", "函数"))
STRUCT = Role(
    "type", frozenset({*_NOMINAL, "variant"}), "E0422", "E0574", Text("struct or variant", "结构体或枚举变体")
)
CAPTURED = Role(
    "type",
    frozenset({"type_param", "const_param", "self_type"}),
    "E0800",
    "E0799",
    Text("generic parameter", "泛型参数"),
)
UNIT_PATTERN = Role(
    "value",
    frozenset({*_CONSTRUCTORS, "const"}),
    "E0531",
    "E0532",
    Text("constant, unit struct or unit variant", "常量、单元结构体或单元变体"),
)
TUPLE_PATTERN = Role(
    "value", frozenset(_CONSTRUCTORS), "E0531", "E0532", Text("tuple struct or tuple variant", "元组结构体或元组变体")
)


def resolve_path(r: Resolver, path: ast.Path, role: Role) -> None:
    """Fills in `path`, but not the types written inside it."""
    path.scope = r.scope
    if path.res is not None:
        return
    if path.qself:
        if path.trait_length:
            _qualified(r, path, role)
        return
    try:
        target, count = _follow(r, path, role.namespace, check=True)
    except Unsupported as stop:
        stop.span = path.span
        raise
    total = len(path.segments)
    if target is None or (count < total and _is_module(target)):
        _report_missing(r, path, role, count, target if isinstance(target, Def) else None)
        target = ERROR
    elif count == total and target is not ERROR and not _suits(target, role):
        _report_wrong(r, path, role, target)
        target = ERROR
    elif count < total and target is not ERROR and (role is TRAIT or _kind(target) == "variant"):
        segment, kind = path.segments[count - 1], kind_of(target)
        en, zh = f"the {kind.en} `{segment.name}` is not a module", f"{kind.zh} `{segment.name}` 不是模块"
        r.error(path.span, en, zh, "E0433" if role is not TRAIT else "E0404" if _kind(target) != "trait" else "E0405")
        target = ERROR
    elif count > 1:
        _check_stable(r, path, target)
    path.res, path.resolved = target, total if target is ERROR else count


def _check_stable(r: Resolver, path: ast.Path, target: Def | Local) -> None:
    if isinstance(target, Def) and library.facts(target).unstable:
        r.diagnostics.append(unstable(path.span, f"`{target.path}`", f" `{target.path}`"))


def _kind(target: Def | Local) -> str:
    return "local" if isinstance(target, Local) else target.kind


def _is_module(target: Def | Local) -> bool:
    return _kind(target) == "module"


def _suits(target: Def | Local, role: Role) -> bool:
    if isinstance(target, Local):
        return "local" in role.kinds
    if target.kind in ("struct", "variant") and role.missing == "E0531":
        return bool(target.shape == ("unit" if role is UNIT_PATTERN else "tuple"))
    return target.kind in role.kinds


def find_name(r: Resolver, segment: ast.Segment, namespace: Namespace) -> Declared | Binding | None:
    """The innermost variable, generic parameter or item called this."""
    name = segment.name
    table = r.values if namespace == "value" else r.types
    declared = r.find_declared(table, name, segment.mark) if name in table and namespace != "macro" else None
    if declared is None:
        return r.names.lexical(r.scope, name, namespace)
    scope = r.scope
    while scope.kind != "module" and scope.parent:
        if isinstance(scope, Scope):
            if scope.position < declared.position:
                break
            if found := r.names.member(scope, name, namespace):
                return found
        scope = scope.parent
    return declared


def _follow(r: Resolver, path: ast.Path, namespace: Namespace, check: bool) -> tuple[Def | Local | None, int]:
    first, alone = path.segments[0], len(path.segments) == 1
    if not path.is_global and (first.name not in PATH_KEYWORDS or (alone and namespace == "value")):
        found = find_name(r, first, namespace if alone else "type")
        if found is None:
            return None, 0
        if isinstance(found, tuple):
            return (_use_declared(r, found, first.span, path) if check else found.target), 1
        if alone and not (first.name in PRIMITIVES and found.definition.kind == "module"):
            if found.rival and check:
                r.names.check(found, first, r.scope)
            # Where a tuple struct's fields are private, its name is no value.
            return (found.definition, 1) if found.is_visible_from(r.scope) else (None, 0)
    binding, count = r.names.follow(path, r.scope, namespace, check)
    # `u8` still names the type where the module `std::u8` has been imported.
    if first.name in PRIMITIVES and not path.is_global and count == 1 and binding and _is_module(binding.definition):
        return PRIMITIVES[first.name], 1
    return binding.definition if binding else None, count


def _use_declared(r: Resolver, declared: Declared, span: Span, path: ast.Path | None = None) -> Def | Local:
    target = declared.target
    name = target.name
    if isinstance(target, Local):
        if declared.position < r.constant_floor:
            r.error(span, f"a constant cannot use the variable `{name}`", f"常量中不能使用变量 `{name}`", "E0435")
        elif declared.position < r.item_floor:
            en = f"a nested function cannot use the variable `{name}`; a closure can"
            r.error(span, en, f"嵌套函数不能使用外层的变量 `{name}`，闭包才可以", "E0434")
        else:
            return target
    elif declared.position < r.item_floor:
        # A nested item may still use `Self` as a constructor, unless the impl is generic.
        if declared in r.values.get("Self", ()) and target.parent and not _self_is_generic(target.parent):
            return target
        en, zh = f"`{name}` belongs to the enclosing item", f"`{name}` 属于外层程序项，不能在嵌套的程序项中使用"
        r.error(span, en, zh, "E0401", label(target.span, "declared here", "在此处声明"))
    elif target in r.undeclared:
        if target.kind == "self_type":
            r.error(
                span,
                "`Self` is not defined yet at this point",
                "此处 `Self` 尚未定义",
                "E0735" if r.owner.kind != "impl" else None,
            )
        else:
            r.error(
                span,
                f"a default cannot use `{name}` before it is declared",
                f"默认值不能使用尚未声明的 `{name}`",
                "E0128",
            )
    elif not (r.restriction and declared.position < r.constant_floor and _restrict(r, target, span, path)):
        return target
    return ERROR


def _self_is_generic(owner: Def) -> bool:
    written = owner.as_impl.self_type if owner.kind == "impl" else None
    if (
        isinstance(written, ast.PathType)
        and not written.path.qself
        and not any(segment.args for segment in written.path.segments)
    ):
        target = written.path.res
        return not isinstance(target, Def) or target.kind == "type_param"
    return owner.kind == "trait" or bool(owner.generics.params)


def _restrict(r: Resolver, target: Def, span: Span, path: ast.Path | None) -> bool:
    """Reports a generic parameter in a place that cannot depend on one."""
    name, owner = target.name, target.parent
    if target.kind == "self_type" and owner and not _self_is_generic(owner):
        return False
    if r.restriction == "parameter type":
        en, zh = f"a const parameter's type cannot depend on `{name}`", f"常量参数的类型不能依赖 `{name}`"
        r.error(span, en, zh, "E0770")
        return True
    is_certain = target.kind == "const_param" or (target.kind == "type_param" and path and len(path.segments) > 1)
    if (r.restriction == "length" and not is_certain) or (target.kind == "self_type" and r.restriction != "constant"):
        raise Unsupported(Text("a constant that mentions a generic parameter", "涉及泛型参数的常量"), span)
    r.error(span, f"a constant here cannot be computed from `{name}`", f"此处的常量不能由 `{name}` 计算得出")
    return True


def _qualified(r: Resolver, path: ast.Path, role: Role) -> None:
    length = path.trait_length
    prefix = ast.Path(path.segments[length - 1].span, path.segments[:length], path.is_global)
    resolve_path(r, prefix, TRAIT)
    path.res, path.resolved = ERROR, len(path.segments)
    trait, segment = prefix.res, path.segments[length]
    if trait is ERROR or not isinstance(trait, Def):
        return
    namespace = role.namespace if length + 1 == len(path.segments) else "type"
    found = trait.lookup(segment.name, namespace)
    if found is None:
        other = trait.lookup(segment.name, "type" if namespace == "value" else "value")
        noun = TYPE.noun if namespace == "type" else Text("function or constant", "函数或常量")
        en = f"the trait `{trait.name}` has no {noun.en} `{segment.name}`"
        zh = f"trait `{trait.name}` 中没有名为 `{segment.name}` 的{noun.zh}"
        r.error(segment.span, en, zh, "E0575" if other else "E0576")
    elif length + 1 == len(path.segments) and not _suits(found, role):
        _report_wrong(r, path, role, found)
    else:
        _check_stable(r, path, found)
        path.res, path.resolved = found, length + 1


def _report_wrong(r: Resolver, path: ast.Path, role: Role, target: Def | Local) -> None:
    kind, name = kind_of(target), spelling(path)
    if _kind(target) == "macro":
        en, zh = f"`{name}` is a macro, so it is called as `{name}!(..)`", f"`{name}` 是宏，应写成 `{name}!(..)`"
    elif (
        isinstance(target, Def)
        and target.kind == "struct"
        and target.shape == "tuple"
        and role is not UNIT_PATTERN
        and role.namespace == "value"
    ):
        en, zh = (
            f"`{name}` has private fields, so its constructor is private",
            f"`{name}` 含有私有字段，其构造器也是私有的",
        )
    else:
        en, zh = (
            f"a {role.noun.en} is needed here, not the {kind.en} `{name}`",
            f"此处需要{after_chinese(role.noun)}，但 `{name}` 是{after_chinese(kind)}",
        )
    r.error(path.span, en, zh, "E0411" if name == "Self" and role is TRAIT else role.wrong)


def _report_missing(r: Resolver, path: ast.Path, role: Role, count: int, container: Def | None) -> None:
    segments = path.segments
    count = min(count, len(segments) - 1)
    segment = segments[count]
    name, is_last = segment.name, count == len(segments) - 1
    if is_last and name == "self" and not count and role.namespace == "value":
        r.error(
            segment.span,
            "there is no `self` here: only a method has one",
            "此处没有 `self`：只有方法才有 `self`",
            "E0424",
        )
        return
    if name == "Self" and not count and not r.find_declared(r.types, name):
        code = "E0433" if not is_last else "E0411" if role.namespace == "type" else role.missing
        r.error(
            segment.span,
            "`Self` exists only in impls, traits and type definitions",
            "`Self` 只能用于 impl、trait 和类型定义",
            code,
        )
        return
    if name in ("f16", "f128") and not count:
        r.diagnostics.append(unstable(segment.span, f"the type `{name}`", f" `{name}` 类型"))
        return
    namespaces: tuple[Namespace, ...] = ("type", "value", "macro")
    for namespace in namespaces if is_last else ():
        other, used = _follow(r, path, namespace, check=False)
        if namespace == "macro" and len(segments) == 1 and (macro := r.textual.find(name)):
            other, used = macro, 1
        if other is ERROR:
            return
        if other and used == len(segments):
            _report_wrong(r, path, role, other)
            return
    if r.incomplete:
        return
    from covary.rust.resolve.suggestions import suggest
    from covary.rust.syntax.attribute_rules import is_attribute

    is_attribute_name = len(segments) == 1 and is_attribute(name)
    noun = role.noun if is_last else Text("module or type", "模块或类型")
    above = spelling(path, count)
    where = Text(f"in `{above}`", f"`{above}` 中") if count else Text("in scope", "当前作用域中")
    en, zh = f"there is no {noun.en} called `{name}` {where.en}", f"{where.zh}没有名为 `{name}` 的{after_chinese(noun)}"
    fixes = []
    if suggestion := suggest(r, segment, role.namespace if is_last else "type", container, is_last):
        en, zh = f"{en}; {suggestion[0].en}", f"{zh}；{suggestion[0].zh}"
        fixes.append(suggestion[1])
    code = role.wrong if is_attribute_name else role.missing if is_last and name != "super" else "E0433"
    r.diagnostics.append(Diagnostic(code, segment.span, Text(en, zh), fixes=tuple(fixes)))


def resolve_lifetime(r: Resolver, lifetime: ast.Lifetime) -> None:
    name = lifetime.name
    if name == "'static":
        lifetime.res = STATIC
    elif name != "'_":
        declared = r.find_declared(r.types, name)
        target = _use_declared(r, declared, lifetime.span) if declared else ERROR
        lifetime.res = target if isinstance(target, Def) else ERROR
        if not declared:
            r.error(
                lifetime.span, f"the lifetime `{name}` has not been declared", f"生命周期 `{name}` 尚未声明", "E0261"
            )
