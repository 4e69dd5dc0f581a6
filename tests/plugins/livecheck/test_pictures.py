import re

from covary.pony.rules import RULES
from mkdocs_covary.livecheck.lattice import covers
from mkdocs_covary.livecheck.markup import _strings
from tests.plugins.livecheck.pages import fence, text_of, verdicts
from tests.sites import build_site


def rows(tmp_path, info, body=""):
    html = build_site(tmp_path, {"index.md": fence(info, body)}).read("index.html")
    html = re.sub(r'<div class="cv-tags">.*?</div>', "", html)
    return [[text_of(cell) for cell in re.findall(r"<t[hd]\b.*?</t[hd]>", row)] for row in html.split("<tr>")[1:]]


def test_the_lattices_differ_where_ponyc_changed():
    classic, current = set(covers("classic")), set(covers("current"))
    assert classic - current == {("iso", "trn"), ("trn", "ref"), ("trn", "val")}
    assert current - classic == {("iso", "tag"), ("trn", "box"), ("trn^", "ref"), ("trn^", "val")}


def test_deny_matrix(tmp_path):
    assert [row[1:] for row in rows(tmp_path, "covary-picture matrix")[2:]] == [
        ["iso", "", ""],
        ["trn", "val", ""],
        ["ref", "box", "tag"],
        ["iso", "trn", "ref", "val", "box", "tag"],
        ["tag", "box", "ref", "val", "box", "tag"],
        ["iso", "iso", "iso", "val", "val", "tag"],
        ["yes", "no", "no", "yes", "no", "yes"],
    ]


def test_viewpoint_table_under_each_rule_set(tmp_path):
    assert ["trn", "iso", "box*", "box", "val", "box", "tag"] in rows(tmp_path, "covary-picture viewpoint")
    assert ["trn", "iso", "trn*", "box", "val", "box", "tag"] in rows(
        tmp_path, "covary-picture viewpoint rules=classic"
    )


def test_variance_table(tmp_path):
    table = rows(tmp_path, "covary-picture variance")
    assert table[0] == ["Type", "'a", "T", "U"]
    assert ["&'a mut T", "covariant", "invariant", ""] in table
    assert ["fn(T) -> U", "", "contravariant", "covariant"] in table
    assert len(table) == 13
    assert rows(tmp_path, "covary-picture variance", "Option<fn(X)>")[1:] == [["Option<fn(X)>", "contravariant"]]


def test_derivations_link_to_a_list_of_rules_on_a_later_page(tmp_path):
    documents = {
        "a.md": "[a rule](z/rules.md#pony-deny)\n\n" + fence("pony-query", "ref <: box"),
        "z/rules.md": fence("covary-rules"),
    }
    site = build_site(tmp_path, documents, validation={"anchors": "warn"})
    assert site.warnings == []
    assert '<a class="cv-rule" href="../z/rules/#pony-deny"' in site.read("a/index.html")
    anchors = re.findall(r'<div id="((?:pony|rust)-[^"]+)"', site.read("z/rules/index.html"))
    assert set(anchors) > set(RULES)
    assert "cv-claim" not in site.read("z/rules/index.html")
    assert len(anchors) == len(set(anchors))


def test_without_a_list_a_rule_is_explained_in_place(tmp_path):
    html = build_site(tmp_path, {"index.md": fence("pony-query", "ref <: box")}).read("index.html")
    assert RULES["pony-deny"].statement.en in text_of(html)
    assert '<a class="cv-rule"' not in html


def test_the_playground_starts_from_code_that_compiles(tmp_path):
    assert verdicts(build_site(tmp_path, {"index.md": fence("covary-playground")}).read("index.html")) == ["ok"] * 3


def test_both_languages_of_each_string_take_the_same_values():
    for key, text in _strings().items():
        assert set(re.findall(r"\{\w+\}", text["en"])) == set(re.findall(r"\{\w+\}", text["zh"])), key
