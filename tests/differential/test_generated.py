"""Seeded random matches and constant expressions, one a line, so that a single run of rustc judges hundreds."""

from random import Random

import covary
from tests.differential.cases import Program

ITEMS = "enum Void {} enum Shape { Dot, Line(bool), Gone(Void) } struct Pair { left: bool, right: Option<bool> }"
INTEGERS = ("u8", "i8", "i32", "u64")


def random_type(random, depth):
    """A type, and a function that makes a pattern for it."""

    def sometimes_wild(make):
        def pattern():
            roll = random.random()
            return "_" if roll < 0.25 else f"({make()} | {make()})" if roll < 0.4 else make()

        return pattern

    def one_of(*patterns):
        return sometimes_wild(lambda: random.choice(patterns))

    leaves = {
        "bool": one_of("true", "false"),
        "u8": one_of("0", "1..", "..=127", "128..=255", "0..128"),
        "isize": one_of("..0", "0..", "0..=isize::MAX", "isize::MIN..0"),
        "Void": one_of("_"),
        "Shape": one_of("Shape::Dot", "Shape::Line(_)", "Shape::Line(true)", "Shape::Gone(_)"),
        "Pair": one_of("Pair { left: true, .. }", "Pair { right: None, .. }", "Pair { left: false, right: Some(_) }"),
    }
    if depth == 0:
        return random.choice(list(leaves.items()))
    (a, first), (b, second) = random_type(random, depth - 1), random_type(random, random.randrange(depth))
    forms = {
        f"Option<{a}>": ("None", "Some({a})"),
        f"Result<{a}, {b}>": ("Ok({a})", "Err({b})"),
        f"({a}, {b})": ("({a}, {b})",),
        f"&{a}": ("&{a}",),
        f"[{a}; 3]": ("[{a}, ..]", "[.., {a}]", "[_, {a}, _]"),
        f"&[{a}]": ("[]", "[{a}]", "[{a}, ..]", "[_, .., {a}]"),
    }
    ty, templates = random.choice(list(forms.items()))
    return ty, sometimes_wild(lambda: random.choice(templates).format(a=f"({first()})", b=f"({second()})"))


def random_number(random, ty, depth):
    if depth == 0:
        return random.choice((f"{random.choice((0, 1, 2, 7, 100))}{ty}", f"{ty}::MAX", f"{ty}::MIN"))
    left, right = random_number(random, ty, depth - 1), random_number(random, ty, random.randrange(depth))
    other = random_number(random, random.choice(INTEGERS), depth - 1)
    return random.choice(
        (
            *(f"({left} {symbol} {right})" for symbol in ("+", "-", "*", "/", "%", "&", "^")),
            *(f"({left} {symbol} {other})" for symbol in ("<<", ">>")),
            *(f"{left}.{name}({right})" for name in ("wrapping_sub", "saturating_mul")),
            f"{left}.checked_add({right}).unwrap()",
            f"(!{left})",
            f"({other} as {ty})",
            f"(({other} as f32 / 3.0) as {ty})",
            f"(if {left} < {right} {{ {left} }} else {{ {other} as {ty} }})",
            f"[{left}, {right}][{other} as usize % 3]",
        )
    )


def assert_same_errors(rustc, lines):
    source = "\n".join((ITEMS, *lines))
    expected = {error[:2] for error in rustc.ask(Program("generated", "test", "rust", source, "2021")).errors}
    found = {(d.code, d.line) for d in covary.check(source).diagnostics}
    assert 0.15 * len(lines) < len(expected) < 0.85 * len(lines)
    assert [(code, lines[line - 2]) for code, line in found ^ expected] == []


def test_matches(rustc):
    random = Random(0)
    lines = []
    for number in range(300):
        ty, pattern = random_type(random, random.randrange(3))
        arms = " ".join(f"{pattern()} => {{}}" for _ in range(random.randrange(5)))
        lines.append(f"fn f{number}(x: {ty}) {{ match x {{ {arms} }} }}")
    assert_same_errors(rustc, lines)


def test_constants(rustc):
    """Dividing by two bits of the result makes the verdict depend on the value."""
    random = Random(0)
    lines = []
    for _ in range(300):
        ty = random.choice(INTEGERS)
        lines.append(f"const _: {ty} = 1 / ({random_number(random, ty, 2)} >> {random.randrange(6)} & 3);")
    assert_same_errors(rustc, lines)
