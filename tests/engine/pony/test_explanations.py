import ast
import string
from pathlib import Path

import pytest

import covary
from covary.pony import wording


def explain(source):
    return covary.check(source, "pony", snippet=True, explain=True)


def apply(source, fix):
    lines = source.split("\n")
    for edit in sorted(fix.edits, key=lambda edit: edit.span, reverse=True):
        line, column, end_line, end_column = edit.span
        lines[line - 1 : end_line] = [
            lines[line - 1][: column - 1] + edit.replacement + lines[end_line - 1][end_column - 1 :]
        ]
    return "\n".join(lines)


@pytest.mark.parametrize(
    ("source", "mended"),
    [
        ("fun f(a: String iso) => let b: String iso = a", "let b: String iso = consume a"),
        ("fun f(a: String iso) => let b: String iso = a", "let b: String tag = a"),
        ("let a: Array[U8] val = Array[U8] .> push(1)", "recover Array[U8] .> push(1) end"),
        ("var n: U8 = 0\nfun f() => n = 1", "fun ref f()"),
        ("fun f(s: String) => s.push(1)", "s: String ref"),
        ("be f(s: String ref) => None", "s: String val"),
        ("fun f(a: Array[U8]): U8 ? => a(0)", "a(0)?"),
        ("fun f(a: Array[U8]): U8 => a(0)?", "U8 ? =>"),
        ("fun f(a: String) => consume a; a.size()", "=> a; a.size()"),
        ("let n: U8 = 1\nn = 2", "var n"),
        ("var n: U8 = 1\nlet up = {() => n = n + 1 }", "{ref() =>"),
        ("fun f(x: (String iso | None)) => match x | let s: String iso => None end", "match consume x"),
        ("fun f（n： U8） => None", "fun f(n: U8) => None"),
    ],
)
def test_a_fix_mends_the_program(source, mended):
    results = [apply(source, fix) for fix in explain(source).diagnostics[0].fixes]
    assert any(mended in result for result in results), results
    assert all(explain(result).verdict == "ok" for result in results)


def test_a_fix_that_breaks_something_else_is_not_offered():
    (diagnostic,) = explain("fun f(a: String iso) =>\n  let b: String iso = a\n  a.size()").diagnostics
    assert [fix.title.en for fix in diagnostic.fixes] == ["Declare `b` as `tag`"]


def test_nothing_is_explained_unless_asked():
    report = covary.check("class C\n  fun f(a: C iso) => let b: C iso = a", "pony")
    assert not report.hovers and not report.diagnostics[0].fixes


def test_full_width_punctuation_is_named():
    (diagnostic,) = explain("let n： U8 = 1").diagnostics
    assert all("`：`" in diagnostic.message[lang] and "`:`" in diagnostic.message[lang] for lang in ("en", "zh"))


def test_hovers_show_the_type_with_its_capability():
    source = "class C\n  let s: String ref = String\nfun f(c: C val) =>\n  let t = c.s\n  t.size()"
    lines = source.split("\n")
    hovers = {
        lines[h.span.line - 1][h.span.column - 1 : h.span.end_column - 1]: h.type
        for h in explain(source).hovers
        if h.span.line > 2
    }
    assert hovers == {"c": "C val", "s": "String val", "t": "String val", "size": "fun box size(): USize val"}


def test_a_derivation_goes_from_the_viewpoint_to_the_broken_guarantee():
    source = "class C\n  let s: String ref = String\nfun f(c: C box) => let t: String ref = c.s"
    steps = [(step.rule.id, step.judgement, step.holds) for step in explain(source).diagnostics[0].derivation.walk()]
    assert ("pony-viewpoint", "box->ref = box", True) in steps
    assert ("pony-deny-global", "box ≥ ref", False) in steps


def test_programs_follow_the_current_rules_only():
    assert covary.check("class C", "pony", rules="classic").verdict == "unsupported"


def test_both_languages_fill_the_same_slots():
    texts = [
        [argument.value for argument in node.args]
        for path in Path(wording.__file__).parent.glob("*.py")
        for node in ast.walk(ast.parse(path.read_text("utf-8")))
        if isinstance(node, ast.Call)
    ]
    assert len(texts) > 200
    for pair in texts:
        english, chinese = ({slot for _, slot, _, _ in string.Formatter().parse(text) if slot} for text in pair)
        assert english == chinese, pair
