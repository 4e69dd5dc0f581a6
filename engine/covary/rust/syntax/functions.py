"""Parses functions and function pointer types, and checks what their place allows."""

from __future__ import annotations

from typing import TYPE_CHECKING

from covary.limits import Unsupported
from covary.rust.syntax import ast, attributes, patterns, statements, types
from covary.rust.syntax.tokens import string_value
from covary.rust.wording import syntax as say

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
        p.fail(token.span, say.ABI_NOT_PLAIN_STRING)
    if abi in _ABIS or p.session.muted or p.session.library:
        return abi
    if abi.startswith(_OTHER_TARGET_ABIS):
        raise Unsupported(say.ABI_OF_OTHER_TARGET.format(abi=abi), token.span)
    if abi.startswith(_UNSTABLE_ABIS) and abi != "rust-intrinsic":
        p.session.invalid(token.span, say.UNSTABLE_ABI, abi=abi)
    else:
        p.session.invalid(token.span, say.UNKNOWN_ABI, abi=abi)
    return abi


def parse_function(p: Cursor, first: Token, place: Place) -> ast.Function:
    start = p.token
    is_const = p.eat("const")
    if p.at_word("async"):
        p.fail(p.token.span, say.ASYNC_FN_EDITION)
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
        p.expected("`{`" if output else say.ARROW_OR_BRACE)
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
            session.invalid(function.name_span, say.FOREIGN_FUNCTION_BODY)
        if function.is_const or function.is_async or has_abi:
            session.invalid(start.span, say.FOREIGN_FUNCTION_QUALIFIER)
        return
    if function.safe:
        session.invalid(start.span, say.SAFE_OUTSIDE_EXTERN)
    if function.body is None and place != "trait" and not session.objective:
        session.invalid(function.span, say.MISSING_BODY, name=function.name)
    if function.is_const and place in ("trait", "trait impl"):
        session.invalid(start.span, say.CONST_TRAIT_FUNCTION)
    if function.is_const and function.is_async:
        session.invalid(start.span, say.CONST_AND_ASYNC)
    if function.variadic:
        session.invalid(function.span, say.UNSTABLE_VARIADIC)


def _check_params(session: Session, function: ast.Function, place: Place) -> None:
    for param in function.params:
        pattern = param.pattern
        if _is_receiver(param):
            if place not in ("trait", "impl", "trait impl"):
                session.invalid(param.span, say.SELF_IN_FREE_FUNCTION)
        elif function.body is None and not isinstance(pattern, ast.WildPattern) and not session.objective:
            named = isinstance(pattern, ast.BindingPattern) and not pattern.by_ref and not pattern.subpattern
            if not named or (place == "extern" and isinstance(pattern, ast.BindingPattern) and pattern.mutable):
                session.invalid(
                    pattern.span, say.PATTERN_IN_FOREIGN_FUNCTION if place == "extern" else say.PATTERN_WITHOUT_BODY
                )


def _params(p: Cursor, unnamed: bool) -> tuple[list[ast.Param], bool]:
    if p.kind != "(":
        p.expected(say.A_PARAMETER_LIST)
    p.bump()
    params: list[ast.Param] = []
    variadic = None
    more = not p.eat(")")
    while more:
        param = attributes.parse_attributed(p, _optionally_named_param if unnamed else _named_param, "parameter")
        if variadic:
            p.session.invalid(variadic.span, say.VARIADIC_NOT_LAST)
            variadic = None
        if param and params and _is_receiver(param):
            p.session.error(param.span, say.SELF_NOT_FIRST)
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
        p.expected(say.A_PARAMETER_TYPE)
    annotation = None if p.eat("...") else types.parse_type(p)
    return ast.Param(p.span_from(first), pattern, annotation)


def _optionally_named_param(p: Cursor) -> ast.Param:
    if receiver := _receiver(p):
        return receiver
    name_at = 1 if p.kind in ("&", "&&", "mut") else 0
    if p.kind == "..." or p.peek(name_at + 1).kind == ":" or (p.kind == "(" and p.peek(p.token.value + 1).kind == ":"):
        if p.kind == "(" and not p.session.objective:
            p.session.error(p.token.span, say.PATTERN_AS_PARAMETER)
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
            p.session.invalid(param.span, say.SELF_IN_FUNCTION_POINTER)
        elif not isinstance(pattern, ast.WildPattern) and (type(pattern) is not ast.BindingPattern or pattern.mutable):
            p.session.invalid(pattern.span, say.PATTERN_IN_FUNCTION_POINTER)
    if variadic:
        check_variadic_abi(p.session, abi, first)
    return ast.FnType(span, binder, [param.type for param in params if param.type], output, unsafe, abi, variadic)


def check_variadic_abi(session: Session, abi: str, at: Token | ast.Node) -> None:
    if abi == "Rust":
        session.invalid(at.span, say.VARIADIC_ABI)
