"""The public functions, and the rules that keep the layers apart."""

import ast
import sys
from pathlib import Path

import pytest

import covary
from covary import bridge, guard

ROOT = Path(__file__).parents[2]


def test_a_report_has_a_code_a_place_and_both_languages():
    report = covary.check("fn f() {\n    let n: u8 = true;\n}\n", language="rust", edition="2021")
    (found,) = report.diagnostics
    assert (report.verdict, found.code, found.line, found.column) == ("error", "E0308", 2, 17)
    assert found.message.en.isascii()
    assert not found.message.zh.isascii()


def test_results_compare_hash_and_print_by_their_fields():
    text = covary.Text("a", "甲")
    assert {text, covary.Text("a", "甲"), covary.Text("a", "乙")} == {text, covary.Text("a", "乙")}
    assert text != covary.Text("a", "乙")
    assert text != ("a", "甲")
    assert repr(text) == "Text(en='a', zh='甲')"
    assert covary.check("fn f() { x }") == covary.check("fn f() { x }") != covary.check("fn f() { y }")


def test_queries_and_variance():
    assert covary.query("iso <: trn", language="pony", rules="classic").holds is True
    assert covary.query("iso <: trn", language="pony").holds is False
    assert covary.query("&'static str <: &'a str", language="rust").derivation.holds
    assert covary.variance("struct S<'a, T>(&'a mut T);") == {"S": {"'a": "covariant", "T": "invariant"}}


@pytest.mark.parametrize("options", [{"language": "go"}, {"edition": "2020"}, {"rules": "classic"}])
def test_a_bad_option_is_named(options):
    with pytest.raises(ValueError, match=next(iter(options.values()))):
        covary.check("", **options)


def test_unreadable_definitions_raise_with_their_line():
    with pytest.raises(covary.InputError, match="line 2"):
        covary.variance("struct A<T>(T);\nstruct B<T>(T T);")


def test_an_unreadable_claim_crosses_the_bridge_as_data():
    answer = bridge.handle({"op": "query", "claim": "iso <:", "language": "pony"})
    assert (answer["verdict"], answer["diagnostics"][0]["kind"]) == ("unsupported", "error")


def test_an_internal_fault_is_unsupported_for_readers_and_raised_for_tests(monkeypatch):
    monkeypatch.setattr("covary.rust.checker.check", lambda source, options: 1 / 0)
    with pytest.raises(ZeroDivisionError):
        covary.check("")
    monkeypatch.setattr(guard, "raise_internal_faults", False)
    report = covary.check("")
    assert report.verdict == "unsupported"
    assert "internal fault" in report.diagnostics[0].message.en


def imported_by(folder):
    for path in (ROOT / folder).rglob("*.py"):
        for node in ast.walk(ast.parse(path.read_bytes())):
            if isinstance(node, ast.Import):
                yield from (alias.name for alias in node.names)
            elif isinstance(node, ast.ImportFrom) and node.module:
                yield node.module


def test_the_engine_needs_only_the_standard_library():
    assert {name.partition(".")[0] for name in imported_by("engine/covary")} - sys.stdlib_module_names == {"covary"}


@pytest.mark.parametrize(
    ("folder", "forbidden"),
    [
        ("engine/covary/rust", ["covary.pony"]),
        ("engine/covary/pony", ["covary.rust"]),
        ("plugins/mkdocs_covary/documents", ["mkdocs", "mkdocs_covary.audit", "mkdocs_covary.bilingual"]),
        ("plugins/mkdocs_covary/audit", ["mkdocs", "mkdocs_covary.bilingual", "mkdocs_covary.livecheck"]),
        ("plugins/mkdocs_covary/bilingual", ["mkdocs_covary.livecheck"]),
        ("plugins/mkdocs_covary/livecheck", ["mkdocs_covary.bilingual"]),
    ],
)
def test_imports_run_one_way(folder, forbidden):
    assert [name for name in imported_by(folder) if f"{name}.".startswith(tuple(f"{f}." for f in forbidden))] == []


@pytest.mark.parametrize(
    ("language", "source"),
    [
        ("rust", "struct S<T>(T);\nfn f() { let a = 1; a = 2; }"),
        ("pony", "class C\nprimitive P\n  fun f(a: C iso) => let b: C iso = a"),
    ],
)
def test_a_static_explanation_lacks_only_hovers_and_fixes(language, source):
    full = bridge.plain(covary.check(source, language, explain=True))
    assert full["hovers"]
    assert full["diagnostics"][0]["fixes"]
    trimmed = {**full, "hovers": [], "diagnostics": [{**found, "fixes": []} for found in full["diagnostics"]]}
    assert bridge.plain(covary.check(source, language, explain=True, interactive=False)) == trimmed
