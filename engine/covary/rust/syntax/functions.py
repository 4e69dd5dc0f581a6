"""Parses functions and function pointer types, and checks what their place allows."""

from __future__ import annotations

from typing import TYPE_CHECKING

from covary.limits import Unsupported
from covary.messages import Text
from covary.rust.syntax import ast, attributes, patterns, statements, types
from covary.rust.syntax.tokens import string_value

if TYPE_CHECKING:
    from covary.rust.syntax.cursor import Cursor, Session
    from covary.rust.syntax.items import Place
    from covary.rust.syntax.tokens import Token

_C_ABIS = ("C", "cdecl", "system", "sysv64", "win64")
_ABIS = frozenset({"Rust", "efiapi", *_C_ABIS, *(f"{abi}-unwind" for abi in _C_ABIS)})
_OTHER_TARGET_ABIS = ("stdcall", "fastcall", "thiscall", "aapcs")
_UNSTABLE_ABIS = ("rust-", "vectorcall", "unadjusted", "ptx-", "gpu-", "cmse-", "custom", "riscv-", "avr-", "x86-")


def at_function(p: Cursor) -> bool:
    distance = 0
    while True:
        token = p.peek(distance)
        if token.kind == "fn":
            return True
        is_abi = distance > 0 and token.kind in ("literal", "$literal", "$expr")
        if not (is_abi or token.kind in ("const", "async", "unsafe", "extern") or token.text in ("safe", "async")):
            return False
        distance += 1


def parse_abi(p: Cursor) -> str:
    """What follows `extern`."""
    if p.kind not in ("literal", "$literal", "$expr"):
        return "C"
    token = p.bump()
    abi = string_value([token])
    if abi is None:
        p.fail(token.span, "an ABI is named by a plain string", "ABI 必须用普通字符串指定")
    if abi in _ABIS or p.session.muted or p.session.library:
        return abi
    if abi.startswith(_OTHER_TARGET_ABIS):
        raise Unsupported(Text(f"the `{abi}` ABI of another target", f"其他目标平台的 `{abi}` ABI"), token.span)
    if abi.startswith(_UNSTABLE_ABIS) and abi != "rust-intrinsic":
        p.session.gate(token.span, f"the `{abi}` ABI", f" `{abi}` ABI")
    else:
        p.session.invalid(token.span, f"there is no ABI called `{abi}`", f"不存在名为 `{abi}` 的 ABI", "E0703")
    return abi


def parse_function(p: Cursor, first: Token, place: Place) -> ast.Function:
    start = p.token
    is_const = p.eat("const")
    if p.at_word("async"):
        p.fail(p.token.span, "`async fn` needs edition 2018 or later", "`async fn` 需要 2018 或更新的版次", "E0670")
    is_async, unsafe = p.eat("async"), p.eat("unsafe")
    safe = not unsafe and p.at_word("safe") and bool(p.bump())
    abi = parse_abi(p) if p.eat("extern") else None
    p.expect("fn")
    name = p.expect_name()
    generics = types.parse_generics(p)
    unnamed = p.session.objective or p.session.library or (place == "trait" and p.session.edition == "2015")
    params, variadic = _params(p, unnamed)
    output = types.parse_return_type(p)
    signature = p.span_from(first)
    types.parse_where(p, generics)
    body = None
    if p.kind in ("{", "$block"):
        body = statements.parse_block(p)
    elif place in ("trait", "extern") or p.kind == ";":
        p.expect_semicolon()
    else:
        p.expected("`{`" if output else "`->` or `{`", "`{`" if output else "`->` 或 `{`")
    has_self = bool(params) and _is_receiver(params[0])
    head = (p.span_from(first), name.text, name.span, (), None, None)
    found = ast.Function(*head, generics, params, output, body, signature, has_self, is_const, is_async, unsafe, safe)
    found.abi, found.variadic = abi or "Rust", variadic
    if not p.session.library:
        _check_qualifiers(p.session, found, start, place, abi is not None)
        _check_params(p.session, found, place)
    return found


def _is_receiver(param: ast.Param) -> bool:
    return isinstance(param.pattern, ast.BindingPattern) and param.pattern.name == "self"


def _check_qualifiers(session: Session, function: ast.Function, start: Token, place: Place, has_abi: bool) -> None:
    if place == "extern":
        if function.body:
            session.invalid(function.name_span, "a foreign function has no body", "外部函数不能有函数体")
        if function.is_const or function.is_async or has_abi:
            session.invalid(start.span, "a foreign function takes no such qualifier", "外部函数不能带这种限定符")
        return
    if function.safe:
        session.invalid(start.span, "`safe` belongs in an `unsafe extern` block", "`safe` 只能用于 `unsafe extern` 块")
    if function.body is None and place != "trait" and not session.objective:
        session.invalid(function.span, f"`{function.name}` needs a body", f"函数 `{function.name}` 缺少函数体")
    if function.is_const and place in ("trait", "trait impl"):
        session.invalid(start.span, "a trait's functions cannot be `const`", "trait 的函数不能是 `const`", "E0379")
    if function.is_const and function.is_async:
        session.invalid(
            start.span, "a function cannot be both `const` and `async`", "函数不能同时是 `const` 和 `async`"
        )
    if function.variadic:
        session.gate(function.span, "variadic functions outside `extern` blocks", "在 `extern` 块之外定义变参函数")


def _check_params(session: Session, function: ast.Function, place: Place) -> None:
    for param in function.params:
        pattern = param.pattern
        if _is_receiver(param):
            if place not in ("trait", "impl", "trait impl"):
                en, zh = (
                    "only a function in an `impl` or trait can take `self`",
                    "只有 `impl` 或 trait 中的函数才能有 `self` 参数",
                )
                session.invalid(param.span, en, zh)
        elif function.body is None and not isinstance(pattern, ast.WildPattern) and not session.objective:
            named = isinstance(pattern, ast.BindingPattern) and not pattern.by_ref and not pattern.subpattern
            if not named or (place == "extern" and isinstance(pattern, ast.BindingPattern) and pattern.mutable):
                en, zh = (
                    "a function without a body cannot have patterns as parameters",
                    "没有函数体的函数不能用模式作参数",
                )
                session.invalid(pattern.span, en, zh, "E0130" if place == "extern" else "E0642")


def _params(p: Cursor, unnamed: bool) -> tuple[list[ast.Param], bool]:
    if p.kind != "(":
        p.expected("a parameter list in `(` and `)`", "用 `(` 和 `)` 括起的参数列表")
    p.bump()
    params: list[ast.Param] = []
    variadic = None
    more = not p.eat(")")
    while more:
        param = attributes.parse_attributed(p, _optionally_named_param if unnamed else _named_param, "parameter")
        if variadic:
            p.session.invalid(variadic.span, "`...` must be the last parameter", "`...` 必须是最后一个参数")
            variadic = None
        if param and params and _is_receiver(param):
            p.report(param.span, "`self` must be the first parameter", "`self` 必须是第一个参数")
        elif param and param.type:
            params.append(param)
        elif param and not p.session.objective:
            variadic = param
        more = p.more(")")
    return params, variadic is not None


def _named_param(p: Cursor) -> ast.Param:
    """A `...` gives a parameter without a type."""
    first = p.token
    if receiver := _receiver(p):
        return receiver
    if p.eat("..."):
        return ast.Param(first.span, ast.WildPattern(first.span), None)
    pattern = patterns.parse_alternative(p)
    if not p.eat(":"):
        p.expected("`:` and the parameter's type", "`:` 和参数类型")
    annotation = None if p.eat("...") else types.parse_type(p)
    return ast.Param(p.span_from(first), pattern, annotation)


def _optionally_named_param(p: Cursor) -> ast.Param:
    if receiver := _receiver(p):
        return receiver
    name_at = 1 if p.kind in ("&", "&&", "mut") else 0
    if p.kind == "..." or p.peek(name_at + 1).kind == ":" or (p.kind == "(" and p.peek(p.token.value + 1).kind == ":"):
        if p.kind == "(" and not p.session.objective:
            p.report(p.token.span, "a pattern cannot be a parameter here", "此处不能用模式作参数", "E0642")
        return _named_param(p)
    annotation = types.parse_type(p)
    return ast.Param(annotation.span, ast.WildPattern(annotation.span), annotation)


def _receiver(p: Cursor) -> ast.Param | None:
    first = p.token
    borrowed = p.kind == "&"
    distance = int(borrowed)
    distance += borrowed and p.peek(distance).kind == "lifetime"
    distance += p.peek(distance).kind == "mut"
    if p.peek(distance).kind != "self" or p.peek(distance + 1).kind == "::":
        return None
    p.eat("&")
    lifetime = types.parse_lifetime(p) if p.kind == "lifetime" else None
    mutable = p.eat("mut")
    name = p.bump()
    span = p.span_from(first)
    pattern = ast.BindingPattern(span, "self", False, mutable and not borrowed, None, name.mark)
    annotation: ast.Type = ast.PathType(name.span, ast.Path(name.span, [ast.Segment(name.span, "Self")]))
    if borrowed:
        annotation = ast.RefType(span, lifetime, mutable, annotation)
    elif p.eat(":"):
        annotation = types.parse_type(p)
    return ast.Param(p.span_from(first), pattern, annotation)


def parse_function_type(p: Cursor, first: Token, binder: list[ast.GenericParam]) -> ast.Type:
    unsafe = p.eat("unsafe")
    abi = parse_abi(p) if p.eat("extern") else "Rust"
    p.expect("fn")
    params, variadic = _params(p, unnamed=True)
    output = types.parse_return_type(p, plus=False)
    span = p.span_from(first)
    for param in params:
        pattern = param.pattern
        if _is_receiver(param):
            p.session.invalid(param.span, "a function pointer cannot take `self`", "函数指针不能有 `self` 参数")
        elif not isinstance(pattern, ast.WildPattern) and (type(pattern) is not ast.BindingPattern or pattern.mutable):
            p.session.invalid(
                pattern.span, "a function pointer type has no patterns", "函数指针类型中不能写模式", "E0561"
            )
    if variadic:
        check_variadic_abi(p.session, abi, first)
    return ast.FnType(span, binder, [param.type for param in params if param.type], output, unsafe, abi, variadic)


def check_variadic_abi(session: Session, abi: str, at: Token | ast.Node) -> None:
    if abi == "Rust":
        session.invalid(at.span, "a variadic function needs a C-like ABI", "变参函数必须使用 C 一类的 ABI", "E0045")
