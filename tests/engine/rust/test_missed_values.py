import pytest

import covary


@pytest.mark.parametrize(
    ("ty", "patterns", "missed"),
    [
        ("Option<bool>", "None | Some(true)", "Some(false)"),
        ("(u8, bool)", "(0, _) | (_, true)", "(1..=u8::MAX, false)"),
        ("i8", "0..", "i8::MIN..=-1"),
        ("usize", "0..=usize::MAX", "usize::MAX.."),
        ("&[u8]", "[] | [_]", "&[_, _, ..]"),
        ("&str", '"a"', "&_"),
        ("Shape", "Shape::Dot | Shape::Box { full: true, .. }", "Shape::Box { full: false, .. }"),
    ],
)
def test_the_error_names_a_value_that_no_arm_matches(ty, patterns, missed):
    source = (
        f"enum Shape {{ Dot, Box {{ side: u8, full: bool }} }} fn f(x: {ty}) {{ match x {{ {patterns} => {{}} }} }}"
    )
    (error,) = covary.check(source).diagnostics
    assert f"`{missed}`" in error.message.en
    assert f"`{missed}`" in error.message.zh


def test_a_match_that_is_too_hard_meets_the_limit():
    width = 24
    rows = (
        ", ".join(value if column in (n, width + n) else "_" for column in range(2 * width))
        for n in range(width)
        for value in ("true", "false")
    )
    arms = " ".join(f"({row}) => {{}}" for row in rows)
    last = "(" + "_, " * (2 * width - 1) + "true | false) => {}"
    report = covary.check(f"fn f(x: ({'bool, ' * 2 * width})) {{ match x {{ {arms} {last} }} }}")
    assert report.verdict == "unsupported"
    assert "pattern analysis" in report.diagnostics[0].message.en
