"""The lexer and parser: what they read, and that no input makes them fail."""

import random

import pytest

import covary
from covary.guard import guarded
from covary.options import EDITIONS, Options
from covary.report import InputError
from covary.rust.resolve.resolver import resolve_program
from covary.rust.syntax import ast
from covary.rust.syntax.cursor import Session
from covary.rust.syntax.lexer import tokenize
from covary.rust.syntax.parser import parse_crate, parse_generics, parse_item, parse_type
from covary.rust.syntax.tokens import CLOSERS
from tests.engine.rust.marked import marked_programs
from tests.engine.rust.mutations import damaged, random_text

PROGRAMS = [program for program in marked_programs() if program.id.startswith(("syntax/", "macros/", "resolve/"))]
ACCEPTED = [program for program in PROGRAMS if not program.marks]


def tokens_of(source, edition="2021"):
    diagnostics = []
    tokens = tokenize(source, edition, diagnostics)
    assert not diagnostics
    return tokens[:-1]


def front_end(source, edition="2021", language="rust"):
    """Whatever the text, there is a crate or a reason, and every position is in the text."""
    diagnostics = []
    options = Options(language, edition)
    crate = guarded(source, lambda text: resolve_program(text, options, diagnostics), diagnostics.append)
    assert crate or diagnostics, source
    lines = source.split("\n")
    for found in diagnostics:
        assert 1 <= found.line <= len(lines), source
        assert 1 <= found.column <= len(lines[found.line - 1]) + 1, source
        assert found.span[:2] <= found.span[2:], source


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("1_000u16", ("int", 1000, "u16")),
        ("0x1f32", ("int", 0x1F32, "")),
        ("0o17", ("int", 15, "")),
        ("1f32", ("float", 1.0, "f32")),
        ("2.5e-1", ("float", 0.25, "")),
        (r"'\u{4e2d}'", ("char", ord("中"), "")),
        (r"b'\xff'", ("byte", 255, "")),
        ('"a\\\n   b\\n"', ("str", "ab\n", "")),
        ('r#"a"\\n"#', ("str", 'a"\\n', "")),
        (r'b"\x00a"', ("byte_str", b"\0a", "")),
        ('c"é"', ("c_str", "é".encode(), "")),
    ],
)
def test_literal_values(text, value):
    (token,) = tokens_of(text)
    assert token.value == value


@pytest.mark.parametrize(
    ("text", "edition", "kinds"),
    [
        ("1..2 1.max 1.", "2021", ["literal", "..", "literal", "literal", ".", "ident", "literal"]),
        ("'a 'a' 'static", "2021", ["lifetime", "literal", "lifetime"]),
        ("async r#fn gen", "2015", ["ident", "ident", "ident"]),
        ("async r#fn gen", "2024", ["async", "ident", "gen"]),
        ('c"a"', "2018", ["ident", "literal"]),
        ("/* /* */ */ /// a\n//// b", "2021", ["doc"]),
        ("#!/bin/run\n>>=", "2021", [">>="]),
    ],
)
def test_token_kinds(text, edition, kinds):
    assert [token.kind for token in tokens_of(text, edition)] == kinds


@pytest.mark.parametrize(
    ("character", "twin"), [("；", ";"), ("，", ","), ("（", "("), ("：", ":"), ("“", '"'), ("。", "."), ("！", "!")]
)
def test_full_width_punctuation_is_named_with_its_twin(character, twin):
    found = covary.check(f"fn f() {{\n    let 名 = 1{character}\n}}").diagnostics[0]
    assert (found.line, found.column) == (2, 14)
    for message in (found.message.en, found.message.zh):
        assert f"`{character}`" in message
        assert f"U+{ord(character):04X}" in message
        assert f"`{twin}`" in message


def test_spans_cover_their_tokens_and_delimiters_pair():
    for program in ACCEPTED:
        lines = program.source.split("\n")
        tokens = tokens_of(program.source, program.options.get("edition", "2021"))
        for index, token in enumerate(tokens):
            line, column, end_line, end_column = token.span
            text = "\n".join([*lines[line - 1 : end_line - 1], lines[end_line - 1][: end_column - 1]])[column - 1 :]
            assert text in (token.text, f"r#{token.text}")
            if token.kind in CLOSERS:
                assert tokens[index + token.value].kind == CLOSERS[token.kind]


LEVELS = [["||"], ["&&"], ["|"], ["^"], ["&"], ["<<", ">>"], ["+", "-"], ["*", "/", "%"]]


def random_tree(generator, depth):
    """A tree, its text with no needless parentheses, and its precedence."""
    if not depth or generator.random() < 0.2:
        name = generator.choice("abc")
        return name, name, len(LEVELS)
    level = generator.randrange(len(LEVELS))
    operator = generator.choice(LEVELS[level])
    left, left_text, left_level = random_tree(generator, depth - 1)
    right, right_text, right_level = random_tree(generator, depth - 1)
    left_text = f"({left_text})" if left_level < level else left_text
    right_text = f"({right_text})" if right_level <= level else right_text
    return (operator, left, right), f"{left_text} {operator} {right_text}", level


def shape(node):
    if isinstance(node, ast.Binary):
        return node.operator, shape(node.left), shape(node.right)
    return node.path.segments[0].name


def test_printed_operators_parse_back_to_their_tree():
    generator = random.Random(1)
    for _ in range(300):
        tree, text, _ = random_tree(generator, 5)
        assert shape(parse_item(f"const C: T = {text};").body) == tree, text


def test_each_block_reports_its_own_syntax_error():
    diagnostics = []
    assert (
        parse_crate("fn a() { let = 1; let = 2; }\nfn b() {}\nfn c() { 1 + ; }", Session("2021", diagnostics)) is None
    )
    assert [found.line for found in diagnostics] == [1, 3]


def test_parts_of_a_program_can_be_parsed_alone():
    assert isinstance(parse_type("&'a mut dyn Fn(u8) -> !").target, ast.DynType)
    generics = parse_generics("<'a, T: 'a> where T: Copy")
    assert ([param.name for param in generics.params], len(generics.where)) == (["'a", "T"], 1)
    assert parse_item("impl<T> !Send for Rc<T> {}").negative
    with pytest.raises(InputError, match="line 1, column 4"):
        parse_type("u8 u8")


@pytest.mark.parametrize(
    "source",
    [
        "fn f() { " + "[" * 200 + "]" * 200 + " }",
        "fn f() { " + "-" * 500 + "1 }",
        "fn f() { 1" + " + 1" * 500 + " }",
        "fn f(a: " + "&" * 500 + "u8) {}",
        "fn f(" + "&" * 500 + "a: u8) {}",
        "macro_rules! m { ($e:expr) => { m!(($e, $e)) } }\nfn f() { m!(1) }",
    ],
    ids=["brackets", "prefixes", "chain", "type", "pattern", "growing macro"],
)
def test_limits_are_named(source):
    report = covary.check(source)
    assert report.verdict == "unsupported"
    assert "limit on" in report.diagnostics[0].message.en


def test_every_prefix_of_a_program_gives_a_report():
    for program in random.Random(2).sample(ACCEPTED, 12):
        for length in range(len(program.source)):
            front_end(program.source[:length], program.options.get("edition", "2021"))


def test_damaged_programs_give_a_report():
    generator = random.Random(3)
    for _ in range(2500):
        source = damaged(generator.choice(PROGRAMS).source, generator)
        front_end(source, generator.choice(EDITIONS), generator.choice(["rust", "objective-rust"]))


def test_random_text_gives_a_report():
    generator = random.Random(4)
    for _ in range(2500):
        front_end(random_text(generator), generator.choice(EDITIONS))
