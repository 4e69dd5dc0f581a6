import logging

import pytest

from covary import Text
from mkdocs_covary.audit.findings import Finding, Policy
from mkdocs_covary.audit.run import Auditor, audit_book
from mkdocs_covary.audit_option import AuditConfig, report_findings
from mkdocs_covary.documents import read_book
from mkdocs_covary.documents.book import BookReader
from tests.sites import build_site


@pytest.fixture
def audit(tmp_path):
    """The (line, kind) of each finding on a page, coverage aside."""

    def run(english, chinese=None):
        (tmp_path / "page.en.md").write_text(english, "utf-8")
        if chinese:
            (tmp_path / "page.zh.md").write_text(chinese, "utf-8")
        return [(found.line, found.kind) for found in audit_book(read_book(tmp_path)) if found.kind != "coverage"]

    return run


@pytest.mark.parametrize(
    ("sentence", "kinds"),
    [
        ("Here `ref <: box`.", []),
        ("Here `box <: ref`.", ["false-claim"]),
        ("Here `iso <: val`.", ["outdated-claim"]),
        ("Here box <: ref in plain words.", ["false-claim"]),
        ("Here `iso ^ <: val`.", ["garbled-claim"]),
        ("Here `box <: ref` does not hold.", []),
        ("This is not a drill. Here `box <: ref`.", ["false-claim"]),
        ("Here `&'a str <: &'static str`.", ["false-claim"]),
        ("Here `&'a mut &'static str <: &'a mut &'b str`.", ["false-claim"]),
        ("So `&'long T <: &'short T` and `Sub <: Super`.", []),
        ("So `&'a T <: &'b T where 'b: 'a`.", ["false-claim"]),
    ],
)
def test_claims_in_prose(audit, sentence, kinds):
    assert audit(f"# Title\n\nA first line,\nand a second. {sentence}\n") == [(4, kind) for kind in kinds]


def test_variance_tables(audit):
    table = (
        "| Type | in `'a` | in `T` |\n|-|-|-|\n| `&'a mut T` | covariant | {} |\n| `fn(T)` | | **contra**variant |\n"
    )
    assert audit(table.format("invariant")) == []
    assert audit(table.format("covariant")) == [(3, "false-claim")]
    assert audit(table.format("协变")) == [(3, "false-claim")]


@pytest.mark.parametrize(
    ("comment", "false"),
    [
        ("covariant in 'a and invariant in T", False),
        ("covariant in 'a and T", True),
        ("not covariant in T", False),
        ("对 'a 协变，对 T 不变", False),
        ("对'a逆变", True),
    ],
)
def test_field_comments(audit, comment, false):
    page = f"A type.\n\n```rust\nstruct Pen<'a, T> {{\n    ink: &'a mut T, // {comment}\n}}\n```\n"
    assert audit(page) == [(5, "false-claim")] * false


def test_the_deny_matrix(audit):
    table = "| | Deny global read/write | Deny global write |\n|-|-|-|\n| Deny local write | `trn` | `{}` |\n"
    assert audit(table.format("val")) == []
    assert audit(table.format("box")) == [(3, "false-claim")]


@pytest.mark.parametrize(("cell", "kinds"), [("box", []), ("trn", ["outdated-claim"]), ("ref", ["false-claim"])])
def test_viewpoint_tables(audit, cell, kinds):
    assert audit(f"| | val field | trn field |\n|-|-|-|\n| trn origin | val | {cell} |\n") == [(3, k) for k in kinds]


def test_safe_to_write_tables(audit):
    assert audit("| | val | ref |\n|-|-|-|\n| iso origin | ✔ | |\n| trn origin | ✔ | ✔ |\n") == [(4, "false-claim")]


@pytest.mark.parametrize(
    ("english", "chinese", "kinds"),
    [
        ("Use `consume` here.", "这里使用 `消耗`。", ["inline-code-drift"]),
        ("Use `consume` here.", "这里使用 `消耗（consume）`。", []),
        ("Pass `a` to `b`, then `a` again.", "向 `b` 传入两次 `a`。", []),
        ("Call `Vec::new` here.", "在这里调用它。", ["inline-code-drift"]),
        ("Pass a `K` here.", "这里传入 K，也就是`键`。", []),
        ("So `ref <: box`.", "所以 `ref<:box`。", []),
        ("So `ref <: box`.", "所以 `ref` 是 `box` 的子类型。", []),
        ("See [this](https://example.org/a).", "参见 https://example.org/a 。", []),
        ("So `ref <: box`.", "所以 `val <: box`。", ["claim-drift"]),
        ("See [this](https://example.org/a).", "参见这里。", ["link-drift"]),
        ("See [this](https://example.org/a).", "参见[这里](https://example.org/zh/a)。", []),
    ],
)
def test_drift_in_prose(audit, english, chinese, kinds):
    assert audit(f"# Title\n\n{english}\n", f"# 标题\n\n{chinese}\n") == [(3, kind) for kind in kinds]


@pytest.mark.parametrize(
    ("line", "kinds"),
    [
        ('let b = "hello"; // 注释（可以翻译）', []),
        ('let b = "你好";', []),
        ('let c = "hello";', ["code-drift"]),
        ('let b = "hello"；', ["fullwidth-punctuation", "code-drift"]),
    ],
)
def test_drift_in_code(audit, line, kinds):
    page = "# {}\n\n```rust\nlet a = 1;\n{}\n```\n"
    found = audit(page.format("Title", 'let b = "hello"; // a comment'), page.format("标题", line))
    assert found == [(5, kind) for kind in kinds]


@pytest.mark.parametrize(
    ("code", "found"),
    [
        ("let b = 2;", []),
        ("let b = 2;\n# drop(b);", []),
        ("fn main() {\n    let b = 2;\n}", []),
        ("let b = 3;", [(4, "code-drift")]),
    ],
)
def test_an_included_excerpt_may_be_pasted_with_or_without_its_hidden_lines(audit, tmp_path, code, found):
    (tmp_path / "main.rs").write_text("fn main() {\n    let b = 2;\n}\n")
    page = "# {}\n\n```rust\n{}\n```\n"
    assert audit(page.format("Title", "{{#rustdoc_include main.rs:2}}"), page.format("标题", code)) == found


def test_coverage_by_page_and_overall(tmp_path):
    (tmp_path / "half.md").write_text("<!-- One apple. -->\n一个苹果。\n\nTwo pears were never translated.\n", "utf-8")
    (tmp_path / "whole.md").write_text("<!-- One plum. -->\n一个李子。\n", "utf-8")
    page, overall = audit_book(read_book(tmp_path))
    assert (page.file, page.line, page.message.en) == ("half.md", 4, "1 of 2 blocks are in both languages (50%)")
    assert "(66%); 1 of 2 pages" in overall.message.en


def test_a_policy_refuses_an_unknown_kind():
    with pytest.raises(ValueError, match="false-clam"):
        Policy(fail=["false-clam"])


def test_the_build_reports_silences_and_fails(tmp_path):
    def build(**audit):
        page = "<!-- So `box <: ref`, by `consume`. -->\n所以 `box <: ref`，用 `消耗`。\n"
        return build_site(tmp_path, {"old/page.md": page}, plugins=[{"bilingual": {"audit": audit}}])

    assert [warning.split(": ")[1:3] for warning in build().warnings] == [
        ["old/page.md:1", "false-claim"],
        ["old/page.md:2", "false-claim"],
    ]
    assert build(ignore={"old/*": ["false-claim"]}).warnings == []
    with pytest.raises(SystemExit):
        build(fail=["inline-code-drift"])


def test_the_known_faults_of_the_five_documents(shared):
    findings = audit_book(read_book(shared / "sources"))
    found = {(finding.file.rpartition("/")[2], finding.line, finding.kind) for finding in findings}
    assert found >= {
        ("capability-subtyping.md", 25, "outdated-claim"),
        ("capability-subtyping.md", 38, "inline-code-drift"),
        ("capability-subtyping.md", 46, "garbled-claim"),
        ("capability-subtyping.md", 46, "missing-space"),
        ("capability-subtyping.md", 47, "inline-code-drift"),
        ("capability-subtyping.md", 50, "inline-code-drift"),
        ("capability-subtyping.md", 64, "claim-drift"),
        ("capability-subtyping.md", 64, "unclosed-backtick"),
        ("capability-matrix.md", 35, "broken-link"),
        ("capability-matrix.md", 69, "inline-code-drift"),
        ("nomicon-subtyping.md", 97, "fullwidth-punctuation"),
    }
    assert {entry for entry in found if entry[2] == "false-claim"} == {("reference-subtyping.md", 171, "false-claim")}


@pytest.mark.parametrize("book", ["nomicon", "nomicon-2019", "pony-tutorial-zh/content"])
def test_no_false_claim_is_found_in_correct_books(shared, book):
    assert [found for found in audit_book(read_book(shared / "books" / book)) if found.kind == "false-claim"] == []


def test_hiding_a_line_is_no_drift_however_the_mark_is_spaced(audit):
    assert audit("```rust\n#\tuse std::rc::Rc;\n```\n", "```rust\n# use std::rc::Rc;\n```\n") == []


def test_an_unchanged_page_is_audited_again_when_its_links_lead_elsewhere(tmp_path):
    files = {"a.en.md": "See [this](b.md).", "a.zh.md": "参见[此处](c.md)。", "b.md": "# B"}
    for name, text in files.items():
        (tmp_path / name).write_text(text, "utf-8")
    reader, auditor = BookReader(), Auditor()

    def kinds():
        book = reader.read(tmp_path, [path.name for path in tmp_path.iterdir()])
        return [found.kind for found in auditor.audit(book) if found.kind != "coverage"]

    assert kinds() == kinds() == ["broken-link"]
    (tmp_path / "c.md").write_text("# C")
    assert kinds() == ["link-drift"]


def test_a_denial_covers_only_its_own_sentence(audit):
    assert audit("It is not so that `box <: ref`.\nBut `tag <: ref`. Nor box! <: ref.") == [(2, "false-claim")]


@pytest.mark.parametrize(
    ("info", "english", "chinese", "message"),
    [
        (
            "rust",
            "fn f() {\n    a();\n    b();\n}",
            "fn f() {\n    a();\n}",
            "lacks the line `b();` (page.en.md, line 4)",
        ),
        ("rust", "a();\nb();\nc();", "a();", "lacks the line `b();` and 1 more"),
        ("rust", "use x;\nlet total = 1;", "let total = 2;", "lacks the line `use x;`"),
        ("rust", "a();", "use x;\na();", "has the line `use x;`, which the original lacks"),
        ("rust", "fn f() {\n    a();\n}", "fn f() {\n    a()\n}", "`a()` for `a();`"),
        ("rust", "let t = (1,);", "let t = (1);", "`let t = (1);` for `let t = (1,);`"),
        ("rust", "let a = b;", "let a = 乙;", "`let a = 乙;` for `let a = b;`"),
        ("rust", "// ┌─┐\nlet a = 1;", "// ┌─┐\nlet a = 2;", "`let a = 2;` for `let a = 1;`"),
        ("ignore", "# usual\nbags = 2 # two", "# 常规\nbags = 3 # 两袋", "`bags = 3 # 两袋` for `bags = 2 # two`"),
        ("sh", "cd <your folder>\nmake all", "cd <你的目录>\nmake", "`make` for `make all`"),
        ("rust", "f(\n    a,\n    S { b, },\n);", "f(a, S { b });", None),
        ("rust", "match a {\n    1 => {},\n    _ => (),\n}", "match a { 1 => {} _ => () }", None),
        ("rust", "/* a /* b /* c */ */ d */ f();", "/* 甲 /* 乙 /* 丙 */ */ 丁 */ f();", None),
        ("ignore", "# left out\n# here\nbags = 2 # two", "# 此处省略\nbags = 2 # 两袋", None),
        ("ignore", "SELECT a -- the name", "SELECT a -- 名字", None),
        ("shell", "top shelf\n └── tea", "最上层\n └── 茶", None),
        ("rust,ignore", "+-----+\n| tea |\n+-----+", "+----+\n| 茶 |\n+----+", None),
    ],
)
def test_what_a_difference_in_code_is_called(tmp_path, info, english, chinese, message):
    for lang, code in (("en", english), ("zh", chinese)):
        (tmp_path / f"page.{lang}.md").write_text(f"```{info}\n{code}\n```\n", "utf-8")
    found = [finding.message.en for finding in audit_book(read_book(tmp_path)) if finding.kind == "code-drift"]
    assert [message in text for text in found] == [True] * bool(message), found


def test_a_build_lists_errors_and_counts_the_rest(caplog):
    kinds = ["link-drift", "code-drift", "code-drift", "false-claim"]
    config = AuditConfig()
    config.validate()
    with caplog.at_level(logging.INFO, "mkdocs.plugins.audit"):
        report_findings([Finding("a.md", 1, kind, Text("why", "原因")) for kind in kinds], config)
    assert caplog.messages == [
        "audit: a.md:1: false-claim: why",
        "audit: 2 code-drift, 1 link-drift, 1 false-claim; `covary audit` lists them all",
    ]
