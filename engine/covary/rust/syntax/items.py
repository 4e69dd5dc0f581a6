"""Parses items, and checks what their place allows."""

from __future__ import annotations

from typing import TYPE_CHECKING, Literal

from covary.rust.syntax import ast, attributes, expressions, functions, types
from covary.rust.syntax.tokens import CLOSERS, PATH_WORDS
from covary.rust.wording import syntax as say

if TYPE_CHECKING:
    from collections.abc import Sequence

    from covary.report import Span
    from covary.rust.syntax.cursor import Cursor, Session
    from covary.rust.syntax.tokens import Token

Place = Literal["module", "block", "trait", "impl", "trait impl", "extern"]
_Head = tuple["Span", str, "Span", tuple[()], None, None]

_ALWAYS_ITEMS = frozenset(
    {"fn", "struct", "enum", "impl", "trait", "use", "mod", "type", "pub", "extern", "macro", "$item", "$vis"}
)
_NOT_AFTER_ITEM_KEYWORD = ("{", "$block", "|", "||", "move")
_CONTEXTUAL = frozenset({"union", "auto", "macro_rules", "async", "safe"})
_MEMBERS: dict[Place, tuple[type[ast.Item], ...]] = {
    "trait": (ast.Function, ast.Const, ast.TypeAlias, ast.MacroItem),
    "impl": (ast.Function, ast.Const, ast.TypeAlias, ast.MacroItem),
    "trait impl": (ast.Function, ast.Const, ast.TypeAlias, ast.MacroItem),
    "extern": (ast.Function, ast.Static, ast.TypeAlias, ast.MacroItem),
}


def at_item(p: Cursor) -> bool:
    """Whether the statement that starts here is an item."""
    kind = p.kind
    if kind == "ident":
        return p.token.text in _CONTEXTUAL and (_at_contextual_item(p) or functions.at_function(p))
    if kind in ("const", "static", "unsafe", "async"):
        return p.peek().kind not in _NOT_AFTER_ITEM_KEYWORD
    return kind in _ALWAYS_ITEMS


def _at_contextual_item(p: Cursor) -> bool:
    following = p.peek().kind
    return (
        (p.at_word("union") and following == "ident")
        or (p.at_word("auto") and following == "trait")
        or (p.at_word("macro_rules") and following == "!" and p.peek(2).kind not in CLOSERS)
    )


def parse_items(p: Cursor, place: Place) -> list[ast.Item]:
    """Up to a closing brace or the end of the tokens."""
    found = []
    while p.kind not in ("}", "eof"):
        if item := parse_item(p, place):
            found.append(item)
    return found


def parse_item(p: Cursor, place: Place) -> ast.Item | None:
    """None stands for an item that `cfg` disables."""
    attrs, enabled = attributes.parse_outer(p)
    if p.kind in ("}", "eof") and p.previous is not p.token:
        if p.previous.kind == "doc":
            p.fail(p.previous.span, say.DANGLING_DOC_ON_MEMBER if place in _MEMBERS else say.DANGLING_DOC_ON_ITEM)
        p.fail(p.previous.span, say.DANGLING_ATTRIBUTE)
    return parse_item_after(p, place, attrs, enabled)


def parse_item_after(p: Cursor, place: Place, attrs: Sequence[ast.Attribute], enabled: bool) -> ast.Item | None:
    session = p.session
    if p.kind == "$item":
        p = p.fragment()
        more, also_enabled = attributes.parse_outer(p)
        return parse_item_after(p, place, [*attrs, *more], enabled and also_enabled)
    if enabled and attrs and attributes.is_test(attrs):
        attributes.check_test(p, attrs, place)
        enabled = False
    session.muted += not enabled
    p.descend()
    first = p.token
    visibility = parse_visibility(p)
    item = _item(p, p.token if first.kind == "$vis" and not visibility else first, place)
    session.depth -= 1
    if item:
        item.visibility = visibility
        if attrs or item.attrs:
            item.attrs = [*attrs, *item.attrs]
            attributes.check_item(session, item, place)
        _check_place(p, item, place)
    session.muted -= not enabled
    return item if enabled else None


def _check_place(p: Cursor, item: ast.Item, place: Place) -> None:
    if place in _MEMBERS and not isinstance(item, _MEMBERS[place]):
        word = "extern" if place == "extern" else place.split()[-1]
        p.fail(item.span, say.MISPLACED_ITEM, word=word)
    if item.visibility:
        if place in ("trait", "trait impl") or isinstance(item, (ast.Impl, ast.ExternBlock)):
            _no_visibility(p.session, item.visibility)
        elif isinstance(item, (ast.MacroRules, ast.MacroItem)):
            p.session.error(item.visibility.span, say.PUB_ON_MACRO)


def _no_visibility(session: Session, visibility: ast.Visibility | None) -> None:
    if visibility:
        session.invalid(visibility.span, say.VISIBILITY_NOT_ALLOWED)


def parse_visibility(p: Cursor, before_type: bool = False) -> ast.Visibility | None:
    if p.kind == "$vis":
        return parse_visibility(p.fragment())
    if p.kind != "pub":
        return None
    first = p.bump()
    path = None
    if p.kind == "(":
        word = p.peek().kind
        if word == "in" or (word in ("crate", "self", "super") and p.peek(2).kind == ")"):
            p.bump()
            p.eat("in")
            path = types.parse_path(p, "module")
            p.expect(")")
        elif not before_type:
            if p.peek().kind not in PATH_WORDS:
                p.bump()
                p.expect_name()
            p.fail(p.peek().span, say.BAD_VISIBILITY)
    return ast.Visibility(p.span_from(first), path)


def _head(p: Cursor, first: Token, name: Token | None) -> _Head:
    """The fields that every item has, once all of it has been read."""
    span = p.span_from(first)
    return (span, name.text if name else "", name.span if name else span, (), None, None)


def _item(p: Cursor, first: Token, place: Place) -> ast.Item | None:
    if p.at_word("default") and p.peek().kind in ("fn", "type", "const", "impl", "unsafe", "async"):
        p.session.invalid(p.bump().span, say.UNSTABLE_SPECIALISATION)
    if functions.at_function(p):
        return functions.parse_function(p, first, place)
    start = p.token
    unsafe = p.eat("unsafe")
    safe = p.at_word("safe") and p.peek().kind == "static" and bool(p.bump())
    kind = p.kind
    if kind == "impl":
        return _impl(p, first, unsafe)
    if kind == "trait" or (p.at_word("auto") and p.peek().kind == "trait"):
        return _trait(p, first, unsafe)
    if kind == "static":
        return _static(p, first, place, unsafe, safe)
    if kind == "extern" and p.peek().kind != "crate":
        return _extern_block(p, first, unsafe)
    if unsafe:
        if kind != "mod":
            p.expected(say.AN_UNSAFE_ITEM)
        p.session.invalid(start.span, say.UNSAFE_MODULE)
    if kind == "struct" or (p.at_word("union") and p.peek().kind == "ident"):
        return _struct(p, first)
    if kind == "enum":
        return _enum(p, first)
    if kind == "use":
        p.bump()
        tree = _use_tree(p)
        p.expect_semicolon()
        return ast.Use(*_head(p, first, None), tree)
    if kind == "type":
        return _type_alias(p, first, place)
    if kind == "const":
        return _const(p, first, place)
    if kind == "mod":
        return _module(p, first)
    if kind == "extern":
        return _extern_crate(p, first)
    if kind == "macro":
        p.fail_unstable(start.span, say.UNSTABLE_MACRO_ITEM)
    if kind in PATH_WORDS or kind in ("::", "$path"):
        return _macro(p, first)
    if kind == "let":
        p.fail(start.span, say.LET_AS_ITEM)
    if first.kind == "pub":
        p.fail(first.span, say.DANGLING_PUB)
    if p.previous.kind in ("]", "doc") and p.previous is not start:
        p.fail(p.previous.span, say.DANGLING_ATTRIBUTE)
    raise p.lacks(say.AN_ITEM)


def _macro(p: Cursor, first: Token) -> ast.Item:
    if p.at_word("macro_rules") and _at_contextual_item(p):
        p.jump(p.index + 2)
        name = p.expect_name()
        delimiter = p.kind
        if delimiter not in CLOSERS:
            p.expected("`{`")
        tokens = p.group()
        _end_macro(p, delimiter, name)
        return ast.MacroRules(*_head(p, first, name), tokens)
    path = types.parse_path(p, "module")
    if p.kind != "!":
        span = path.span if p.kind == "eof" else p.token.span
        name_text = path.segments[-1].name
        p.fail(span, say.NOT_AN_ITEM, name_text=name_text)
    call = types.parse_macro_call(p, first, path)
    _end_macro(p, call.delimiter, first)
    return ast.MacroItem(*_head(p, first, None), call)


def _end_macro(p: Cursor, delimiter: str, first: Token) -> None:
    if delimiter != "{" and not p.eat(";"):
        p.fail(p.span_from(first), say.ITEM_MACRO_UNTERMINATED)


def _body(p: Cursor, place: Place) -> tuple[Sequence[ast.Attribute], list[ast.Item] | None]:
    """The inner attributes and the items between braces; None for the items if an inner `cfg` disables them."""
    p.expect("{")
    attrs, enabled = attributes.parse_inner(p)
    p.session.muted += not enabled
    found = parse_items(p, place)
    p.session.muted -= not enabled
    p.expect("}")
    return attrs, found if enabled else None


def _module(p: Cursor, first: Token) -> ast.Item | None:
    p.bump()
    name = p.expect_name()
    if p.kind != "{":
        p.expect_semicolon()
        return ast.Module(*_head(p, first, name), None)
    attrs, found = _body(p, "module")
    module = ast.Module(*_head(p, first, name), found)
    module.attrs = attrs
    return None if found is None else module


def _extern_crate(p: Cursor, first: Token) -> ast.Item:
    p.jump(p.index + 2)
    name = original = p.bump() if p.kind == "self" else p.expect_name()
    if p.eat("as"):
        name = _name_or_underscore(p)
    elif name.kind == "self":
        p.session.invalid(first.span, say.EXTERN_SELF_NEEDS_NAME)
    p.expect_semicolon()
    return ast.ExternCrate(*_head(p, first, name), original.text)


def _name_or_underscore(p: Cursor) -> Token:
    return p.bump() if p.kind == "_" else p.expect_name()


def _extern_block(p: Cursor, first: Token, unsafe: bool) -> ast.Item | None:
    p.bump()
    abi = functions.parse_abi(p)
    if not unsafe and p.session.edition >= "2024":
        p.session.invalid(first.span, say.EXTERN_NEEDS_UNSAFE)
    attrs, found = _body(p, "extern")
    block = ast.ExternBlock(*_head(p, first, None), abi, found or [], unsafe)
    block.attrs = attrs
    return None if found is None else block


def _use_tree(p: Cursor) -> ast.UseTree:
    first = p.token
    if p.kind in ("{", "*") or (p.kind == "::" and p.peek().kind in ("{", "*")):
        path = ast.Path(first.span, [], p.eat("::"))
    else:
        path = types.parse_path(p, "module")
        if not p.eat("::"):
            rename = _name_or_underscore(p).text if p.eat("as") else None
            return ast.UseTree(p.span_from(first), path, rename)
    if p.eat("*"):
        return ast.UseTree(p.span_from(first), path, glob=True)
    p.expect("{")
    children = []
    more = not p.eat("}")
    while more:
        children.append(_use_tree(p))
        more = p.more("}")
    return ast.UseTree(p.span_from(first), path, children=children)


def _struct(p: Cursor, first: Token) -> ast.Item:
    is_union = p.bump().kind != "struct"
    name = p.expect_name()
    generics = types.parse_generics(p)
    types.parse_where(p, generics)
    if p.kind != "{" and (is_union or p.kind not in ("(", ";")):
        p.expected("`{`" if is_union else say.A_STRUCT_BODY)
    shape, fields = _fields(p)
    if shape == "tuple":
        types.parse_where(p, generics)
    if shape != "named":
        p.expect_semicolon()
    if is_union and not fields:
        p.session.invalid(first.span, say.EMPTY_UNION)
    return ast.Struct(*_head(p, first, name), generics, shape, fields, is_union)


def _fields(p: Cursor) -> tuple[ast.Shape, list[ast.FieldDecl]]:
    if p.kind not in ("{", "("):
        return "unit", []
    named = p.bump().kind == "{"
    closer = "}" if named else ")"
    fields: list[ast.FieldDecl] = []
    more = not p.eat(closer)
    while more:
        if field := attributes.parse_attributed(p, _named_field if named else _tuple_field, "field"):
            field.name = field.name or str(len(fields))
            fields.append(field)
        if named and p.kind == "doc":
            p.fail_on_doc_comment()
        if named and p.kind not in (",", "}", ";"):
            end = p.previous.span
            p.fail(end._replace(line=end.end_line, column=end.end_column), say.MISSING_COMMA)
        more = p.more(closer)
    return "named" if named else "tuple", fields


def _named_field(p: Cursor) -> ast.FieldDecl:
    first = p.token
    visibility = parse_visibility(p)
    name = p.expect_name()
    p.expect(":")
    annotation = types.parse_type(p)
    if p.kind == "=":
        p.fail_unstable(p.token.span, say.UNSTABLE_FIELD_DEFAULT)
    return ast.FieldDecl(p.span_from(first), name.text, name.span, (), visibility, None, annotation)


def _tuple_field(p: Cursor) -> ast.FieldDecl:
    first = p.token
    visibility = parse_visibility(p, before_type=True)
    annotation = types.parse_type(p)
    return ast.FieldDecl(p.span_from(first), "", annotation.span, (), visibility, None, annotation)


def _enum(p: Cursor, first: Token) -> ast.Item:
    p.bump()
    name = p.expect_name()
    generics = types.parse_generics(p)
    types.parse_where(p, generics)
    p.expect("{")
    variants = []
    more = not p.eat("}")
    while more:
        if variant := attributes.parse_attributed(p, _variant, "variant"):
            variants.append(variant)
        more = p.more("}")
    return ast.Enum(*_head(p, first, name), generics, variants)


def _variant(p: Cursor) -> ast.Variant:
    _no_visibility(p.session, parse_visibility(p))
    name = p.expect_name()
    shape, fields = _fields(p)
    for field in fields:
        _no_visibility(p.session, field.visibility)
    value = expressions.parse_expression(p) if p.eat("=") else None
    return ast.Variant(*_head(p, name, name), shape, fields, ast.AnonConst(value.span, value) if value else None)


def _trait(p: Cursor, first: Token, unsafe: bool) -> ast.Item | None:
    auto = p.bump().kind != "trait"
    if auto:
        p.session.invalid(first.span, say.UNSTABLE_AUTO_TRAIT)
        p.bump()
    name = p.expect_name()
    generics = types.parse_generics(p)
    supertraits = types.parse_bounds(p, "supertrait") if p.eat(":") else []
    if p.kind == "=":
        p.fail_unstable(first.span, say.UNSTABLE_TRAIT_ALIAS)
    types.parse_where(p, generics)
    attrs, found = _body(p, "trait")
    trait = ast.Trait(*_head(p, first, name), generics, supertraits, found or [], unsafe, auto)
    trait.attrs = attrs
    return None if found is None else trait


def _at_impl_generics(p: Cursor) -> bool:
    """`impl <T>::Name {}` starts with a qualified path."""
    second, third = p.peek().kind, p.peek(2).kind
    return second in (">", "#", "const") or (second in ("ident", "lifetime") and third in (">", ",", ":", "="))


def _impl(p: Cursor, first: Token, unsafe: bool) -> ast.Item | None:
    p.bump()
    generics = types.parse_generics(p) if _at_impl_generics(p) else ast.Generics(first.span, [], [])
    if p.kind == "const":
        p.fail_unstable(p.token.span, say.UNSTABLE_CONST_IMPL)
    negative = p.kind == "!" and p.peek().kind != "{"
    if negative:
        p.session.invalid(p.bump().span, say.UNSTABLE_NEGATIVE_IMPL)
    self_type = types.parse_type(p)
    trait = None
    if p.eat("for"):
        if not isinstance(self_type, ast.PathType) or self_type.path.qself:
            p.fail(self_type.span, say.TYPE_FOR_TRAIT)
        trait, self_type = self_type.path, types.parse_type(p)
    elif unsafe:
        p.session.invalid(self_type.span, say.UNSAFE_INHERENT_IMPL)
    if negative and unsafe:
        p.session.invalid(first.span, say.UNSAFE_NEGATIVE_IMPL)
    header = p.span_from(first)
    types.parse_where(p, generics)
    attrs, found = _body(p, "trait impl" if trait else "impl")
    if found is None:
        return None
    return ast.Impl(
        p.span_from(first), "", header, attrs, None, None, generics, trait, self_type, found, unsafe, negative
    )


def _type_alias(p: Cursor, first: Token, place: Place) -> ast.Item:
    p.bump()
    name = p.expect_name()
    generics = types.parse_generics(p)
    bounds = types.parse_bounds(p, "parameter") if p.eat(":") else []
    types.parse_where(p, generics)
    value = types.parse_type(p) if p.eat("=") else None
    session = p.session
    if p.kind == "where" and place in ("module", "block"):
        session.invalid(p.token.span, say.WHERE_AFTER_ALIAS)
    types.parse_where(p, generics)
    p.expect_semicolon()
    alias = ast.TypeAlias(*_head(p, first, name), generics, bounds, value)
    if place == "extern":
        session.invalid(alias.span, say.UNSTABLE_FOREIGN_TYPE)
    elif place == "trait":
        if value:
            session.invalid(alias.span, say.UNSTABLE_TYPE_DEFAULT)
    elif value is None:
        session.invalid(alias.span, say.ALIAS_WITHOUT_TYPE, name=name.text)
    elif bounds:
        session.invalid(bounds[0].span, say.BOUNDS_ON_ALIAS)
    elif place == "impl":
        session.invalid(alias.span, say.UNSTABLE_INHERENT_TYPE)
    return alias


def _typed_value(p: Cursor, name: Token) -> tuple[ast.Type, ast.Expr | None]:
    if p.kind in ("=", ";"):
        p.fail(name.span, say.CONSTANT_WITHOUT_TYPE, name=name.text)
    p.expect(":")
    annotation = types.parse_type(p)
    value = expressions.parse_expression(p) if p.eat("=") else None
    p.expect_semicolon()
    return annotation, value


def _no_value(session: Session, item: ast.Item) -> None:
    session.invalid(item.span, say.CONSTANT_WITHOUT_VALUE, name=item.name)


def _const(p: Cursor, first: Token, place: Place) -> ast.Item:
    p.bump()
    if p.kind in ("trait", "impl"):
        p.fail_unstable(first.span, say.UNSTABLE_CONST_TRAIT)
    if p.kind == "mut":
        p.fail(p.token.span, say.MUTABLE_CONSTANT)
    name = _name_or_underscore(p)
    if p.kind == "<":
        p.fail_unstable(p.token.span, say.UNSTABLE_GENERIC_CONSTANT)
    annotation, value = _typed_value(p, name)
    found = ast.Const(*_head(p, first, name), annotation, value)
    if value is None and place != "trait":
        _no_value(p.session, found)
    if name.kind == "_" and place in _MEMBERS:
        p.session.invalid(name.span, say.UNNAMED_ASSOCIATED_CONSTANT)
    return found


def _static(p: Cursor, first: Token, place: Place, unsafe: bool, safe: bool) -> ast.Item:
    p.bump()
    mutable = p.eat("mut")
    name = p.expect_name()
    annotation, value = _typed_value(p, name)
    found = ast.Static(*_head(p, first, name), annotation, value, mutable, unsafe, safe)
    if place == "extern":
        if value:
            p.session.invalid(name.span, say.FOREIGN_STATIC_VALUE)
    elif unsafe or safe:
        p.session.invalid(first.span, say.SAFETY_ON_STATIC)
    elif value is None:
        _no_value(p.session, found)
    return found
