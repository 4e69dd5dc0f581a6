import json

import pytest

from tests.plugins.livecheck.pages import MOVED, OK, UNDECIDED, fence, specs, statuses, text_of, verdicts
from tests.sites import build_site

DIALECT = "trait Fruit {}\ntrait Pear: Fruit {}\nfn eat(_: Fruit) {}\nlet pear: Pear = ...;\neat(pear);"


@pytest.fixture
def build(tmp_path):
    def build_page(text, extensions=(), **options):
        plugins = [{"livecheck": options}]
        site = build_site(tmp_path, {"index.md": text}, plugins=plugins, markdown_extensions=list(extensions))
        return site.read("index.html"), site.warnings

    return build_page


def test_each_kind_of_verdict_is_in_the_page(build):
    html, warnings = build(
        fence("RUST", OK)
        + fence("rust,compile_fail,E0382", MOVED)
        + fence("rust,ignore", "what ever")
        + fence("rust", "let x = defined_nowhere();")
        + fence("rust", UNDECIDED)
        + fence("rust,exercise", MOVED)
        + fence("pony", "primitive Unit")
    )
    assert verdicts(html) == ["ok", "error", "skipped", "skipped", "unsupported", "error", "ok"]
    assert statuses(html) == [
        "compiles",
        "fails, as intended",
        "not checked",
        "a fragment, not checked",
        "unsupported: no verdict",
        "exercise: not solved yet",
        "compiles",
    ]
    assert warnings == []


@pytest.mark.parametrize(
    ("info", "code", "warning"),
    [
        ("rust", MOVED, "index.md:10: expected ok, got error: E0382"),
        ("rust,compile_fail", OK, "index.md:7: expected error, got ok"),
        ("rust,E0499", MOVED, "index.md:10: expected E0499, got another error: E0382"),
        ("rust,no_run", "nowhere();", "index.md:8: expected ok, got error: E0425"),
        ("rust expect=ok", UNDECIDED, "index.md:8: expected ok, got unsupported"),
        ("rust,exercise", OK, "index.md:7: the exercise is solved as it stands"),
        ("rust,compile_fial", OK, "index.md:7: unknown attribute `compile_fial`; did you mean `compile_fail`?"),
        ("rust,edition2019", OK, "index.md:7: `edition` cannot be `2019`"),
        ("rust rules=classic", OK, "index.md:7: rust programs have no rule set `classic`"),
        ("pony rules=classic", "primitive A", "index.md:7: pony programs have no rule set `classic`"),
        ("rust expect=okay", OK, "index.md:7: `expect` cannot be `okay`"),
        ("rust,exercise keep=9", MOVED, "index.md:7: `keep` takes line numbers from 1 to 3"),
        ("pony-query", "iso <: tag\ntag <: iso", "index.md:9: `tag <: iso` does not hold"),
        ("pony-query", "iso <: tag // fails", "index.md:8: `iso <: tag` holds, but is marked otherwise"),
        ("pony-query", "iso tag", "index.md:8: `iso tag` cannot be read"),
        ("covary-picture latice", "", "index.md:7: unknown picture `latice`; did you mean `lattice`?"),
        ("covary-pictures", "", "index.md:7: unknown fence `covary-pictures`"),
        ("covary-picture variance", "Box<T>\n&&&", "index.md:9: no variance for `&&&`"),
    ],
)
def test_a_warning_names_the_file_the_line_and_the_cause(build, info, code, warning):
    _, warnings = build(f"---\ntitle: Page\n---\n\n# Heading\n\n{fence(info, code)}")
    assert len(warnings) == 1
    assert warnings[0].startswith(f"livecheck: {warning}")


def test_unsupported_warns_only_when_asked_to(build):
    assert build(fence("rust", UNDECIDED))[1] == []
    assert len(build(fence("rust", UNDECIDED), warn_unsupported=True)[1]) == 1


def test_hidden_lines_are_checked_but_not_shown(build):
    html, _ = build(fence("rust,E0382", "# let first = String::new();\n# drop(first);\ndrop(first);"))
    assert "String" not in text_of(html.partition("<pre>")[2].partition("</pre>")[0])
    assert '<span class="cv-where">line 3</span><span><span class="cv-error-code">E0382' in html
    assert "line 2 (hidden)" in html


def test_an_example_sees_earlier_items_unless_either_stands_alone(build):
    use = "let _ = Marker;"
    html, _ = build(
        fence("rust", use)
        + fence("rust,standalone", "struct Marker;")
        + fence("rust", use)
        + fence("rust", "struct Marker;")
        + fence("rust", use)
        + fence("rust,standalone", use)
    )
    assert verdicts(html) == ["skipped", "ok", "skipped", "ok", "ok", "skipped"]


def test_editions(build):
    code = "let async = 1;"
    html, _ = build(fence("rust", code) + fence("rust,edition2018,compile_fail", code), edition=2015)
    assert verdicts(html) == ["ok", "error"]


def test_a_page_that_names_the_dialect_gets_it(build):
    text = "We extend Rust to Objective Rust.\n\n" + fence("rust", DIALECT) + fence("rust,E0308 rules=exact", DIALECT)
    html, warnings = build(text)
    assert (verdicts(html), warnings) == (["ok", "error"], [])
    html, _ = build("---\nlivecheck: {dialect: rust}\n---\n" + text)
    assert [spec["language"] for spec in specs(html)] == ["rust", "rust"]


def test_the_nearer_setting_wins(build):
    front = "---\nlivecheck:\n  rules: naive\n  examples:\n    2: {rules: exact, codes: [E0308]}\n---\n"
    pages = {"*.md": {"dialect": "objective-rust", "rules": "exact"}, "other/*": {"expect": "skip"}}
    html, warnings = build(front + fence("rust", DIALECT) * 2 + fence("rust rules=variance", DIALECT), pages=pages)
    assert [spec["rules"] for spec in specs(html)] == ["naive", "exact", "variance"]
    assert (statuses(html), warnings) == (["compiles", "fails, as intended", "compiles"], [])


def test_a_pages_classic_rules_reach_its_claims_but_not_its_programs(build):
    front = "---\nlivecheck: {rules: classic}\n---\n"
    html, warnings = build(front + fence("pony", "primitive A") + fence("pony", "iso <: trn"))
    assert ([spec["rules"] for spec in specs(html)], warnings) == (["current", "classic"], [])
    assert html.count('data-rules="classic"') == 1


def test_a_page_can_be_left_alone(build):
    html, warnings = build("---\nlivecheck: false\n---\n`iso <: tag`\n\n" + fence("rust", MOVED))
    assert "cv-" not in html
    assert "drop(first)" in html
    assert warnings == []


def test_the_plugin_can_be_turned_off(build):
    html, warnings = build(fence("rust", MOVED), enabled=False)
    assert ("covary" in html, warnings) == (False, [])


def test_bad_front_matter_is_placed(build):
    html, warnings = build("---\ntitle: A\nlivecheck:\n  edition: 2021\n  dialcet: rust\n---\n" + fence("rust", OK))
    assert warnings == ["livecheck: index.md:5: front matter: unknown setting `dialcet`; did you mean `dialect`?"]
    assert verdicts(html) == ["ok"]


def test_query_fences(build):
    html, warnings = build(
        fence("pony", "// no name holds it\niso^ <: val\niso <: trn // 不成立")
        + fence("pony-query rules=classic", "iso <: trn")
        + fence("rust", "&'static str <: &'a str\nfn(&'a u8) <: fn(&'static u8)")
        + fence("rust", "let _: Vec<::std::string::String> = Vec::new();")
    )
    assert statuses(html) == ["1 of 2 hold, as intended", "holds", "all 2 hold", "compiles"]
    assert warnings == []


def test_examples_stay_inside_their_containers(build):
    nested = '!!! note\n\n    === "Tab"\n\n        > ```pony-query\n        > iso <: tag\n        > ```\n\nafter'
    html, _ = build(nested, ["admonition", "pymdownx.superfences", {"pymdownx.tabbed": {"alternate_style": True}}])
    order = [
        html.index(mark)
        for mark in ("admonition note", "tabbed-block", "<blockquote>", "data-example", "</blockquote>")
    ]
    assert order == sorted(order)
    assert "covary-fence" not in html
    assert "covary-slot" not in html


def test_included_code_is_what_is_checked(build, tmp_path):
    (tmp_path / "moved.rs").write_text(MOVED)
    html, warnings = build(
        fence("rust,E0382", '--8<-- "moved.rs"'), [{"pymdownx.snippets": {"base_path": str(tmp_path)}}]
    )
    assert (specs(html)[0]["source"], warnings) == (MOVED, [])


def test_an_authors_text_stays_text(build):
    code = 'let _: u8 = "</code><img src=x> --> \\" \'";'
    html, _ = build(fence('rust,E0308 title="<b>bold</b>"', code))
    assert "<img src=x" not in html
    assert "<b>" not in html
    assert specs(html)[0]["source"] == code
    assert code in text_of(html)


def test_verdicts_stay_out_of_the_search_index(tmp_path):
    documents = {"index.md": "# Title\n\n`iso <: trn` here\n\n" + fence("rust,compile_fail", MOVED)}
    for theme in ("mkdocs", {"name": "material", "font": False}):
        site = build_site(tmp_path, documents, plugins=["search", "livecheck"], theme=theme)
        indexed = json.dumps(json.loads(site.read("search/search_index.json"))["docs"])
        assert "second" in indexed
        for words in ("as intended", "E0382", "classic only", "Edit"):
            assert words in site.read("index.html")
            assert words not in indexed


@pytest.mark.parametrize(
    ("prose", "settings", "status"),
    [
        ("English prose.", {}, "holds"),
        ("这一页用中文写成。", {}, "成立"),
        ("English prose.", {"theme": {"name": "material", "font": False, "language": "zh"}}, "成立"),
        ("这一页用中文写成。", {"plugins": [{"livecheck": {"lang": "en"}}]}, "holds"),
    ],
)
def test_messages_follow_a_one_language_site(tmp_path, prose, settings, status):
    site = build_site(tmp_path, {"index.md": f"{prose}\n\n" + fence("pony-query", "iso <: tag")}, **settings)
    assert statuses(site.read("index.html")) == [status]


@pytest.mark.parametrize("info", ["rust", "rust,expect=any"])
def test_an_accepted_example_has_a_collapsed_derivation(build, info):
    html, warnings = build(fence(info, OK) + fence("rust", "let plain = 1;"))
    assert html.count('<details class="cv-why"><summary>Derivation</summary>') == 1
    assert "Line 2: this borrow of kept is in force on line 2, and no access conflicts with it." in text_of(html)
    assert warnings == []
