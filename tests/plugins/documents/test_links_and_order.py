import pytest

from covary.messages import Text
from mkdocs_covary.documents import read_book
from mkdocs_covary.documents.front_matter import split_title
from mkdocs_covary.documents.model import Destination
from tests.plugins.documents.reading import book_of, problems_of, segments, write

TEA = segments(
    ("# Tea\n\n## Green tea\n\n## Cups {#vessels}\n\n## Green tea", "# 茶\n\n## 绿茶\n\n## 杯子\n\n## 再谈绿茶")
)


@pytest.mark.parametrize(
    ("markup", "expected"),
    [
        ("[a](../tea.md)", ("page", "tea.md", "")),
        ("[a](../tea.html#green-tea-1)", ("page", "tea.md", "green-tea-1")),
        ("[a](../tea_cn.md#绿茶)", ("page", "tea.md", "绿茶")),
        ("[a](/tea/#Vessels)", ("page", "tea.md", "vessels")),
        ("[a](../../tea/)", ("page", "tea.md", "")),
        ('[a]({{< relref "tea.md#Green tea" >}})', ("page", "tea.md", "green-tea")),
        ('[a]({{< ref "guide/_index.md" >}})', ("page", "guide/index.md", "")),
        ('[a][r]\n\n[r]: {{< relref "tea" >}}', ("page", "tea.md", "")),
        ("[a](./)", ("page", "guide/index.md", "")),
        ("![a](my pot.png)", ("asset", "guide/my pot.png", "")),
        ('<img src="my%20pot.png">', ("asset", "guide/my pot.png", "")),
        ("[a](../../std/vec.html#push)", ("outside", "../std/vec.html", "push")),
        ("<https://example.org/a>", ("external", "https://example.org/a", "")),
    ],
)
def test_links_resolve(tmp_path, markup, expected):
    book = book_of(tmp_path, {"tea_cn.md": TEA, "guide/_index.md": "", "guide/a.md": markup, "guide/my pot.png": b"x"})
    assert (list(book.links.values()), book.problems) == ([Destination(*expected)], ())


def test_a_heading_has_the_anchors_of_both_languages(tmp_path):
    anchors = [pair.anchors for pair in book_of(tmp_path, {"tea.md": TEA}).documents["tea.md"].pairs]
    assert anchors == [("tea", "茶"), ("green-tea", "绿茶"), ("vessels", "杯子"), ("green-tea-1", "再谈绿茶")]


def test_references_resolve_across_segments_and_languages(tmp_path):
    text = segments(("See [tea].", "见[茶][tea]和[壶][pot]。"), ("[tea]: https://example.org\n[x]: y", "[x]: y"))
    book = book_of(tmp_path, {"a.md": text})
    assert [(link.text, link.target) for link in book.links] == [
        ("tea", "https://example.org"),
        ("茶", "https://example.org"),
    ]
    assert problems_of(book) == [(4, "broken-link")]


def test_a_broken_link_takes_its_meaning_from_the_other_language(tmp_path):
    text = (
        "<!-- See [tea](tea.md). -->\n见[茶](teas .md)。\n\n<!-- See [gone](gone.md). -->\n见[杯](tea.md#nothing)。\n"
    )
    book = book_of(tmp_path, {"tea.md": TEA, "a.md": text})
    assert {link.line: (to.kind, to.path, to.anchor) for link, to in book.links.items()} == {
        1: ("page", "tea.md", ""),
        2: ("page", "tea.md", ""),
        4: ("missing", "gone.md", ""),
        5: ("page", "tea.md", ""),
    }
    assert [(problem.line, problem.kind, problem.repaired) for problem in book.problems] == [
        (2, "broken-link", True),
        (4, "broken-link", False),
        (5, "broken-anchor", False),
    ]


def test_one_file_is_read_with_its_twin_and_its_links_checked(tmp_path):
    text = "[a](tea.md#green-tea) [b](sub/b.md)\n[c](gone.md)"
    write(tmp_path, {"a.en.md": text, "a.zh.md": "甲", "tea.md": TEA + "\n[d](lost.md)", "sub/b.md": "B", "z.md": "`"})
    book = read_book(tmp_path / "a.en.md")
    assert [document.files for document in book.documents.values()] == [("a.en.md", "a.zh.md")]
    assert [(problem.file, problem.line) for problem in book.problems] == [("a.en.md", 2)]


def outline(entries):
    return [(entry.title.en, entry.title.zh, entry.path, *outline(entry.children)) for entry in entries]


def test_summaries_give_order_and_titles_even_when_one_lags(tmp_path):
    pages = {f"{lang}/{name}.md": f"# {name}" for lang in ("en", "zh") for name in "abcdez"}
    summaries = {
        "en/SUMMARY.md": "# Tea\n\n[Z](z.md)\n\n- [A](a.md)\n\n# Part\n\n- [`B`](b.md)\n  - [C](c.md)"
        "\n- [Draft]()\n- [X](x.md)",
        "zh/SUMMARY.md": "# 茶\n\n[序](z.md)\n\n- [甲](a.md)\n\n# 部分\n\n- [乙](b.md)\n  - [丁](d.md)",
    }
    book = book_of(tmp_path, pages | summaries)
    assert outline(book.navigation) == [
        ("Z", "序", "z.md"),
        ("A", "甲", "a.md"),
        ("Part", "部分", None, ("B", "乙", "b.md", ("d", "丁", "d.md"), ("C", "c", "c.md"))),
    ]
    assert (book.title, problems_of(book)) == (Text("Tea", "茶"), [(12, "broken-link")])
    assert "SUMMARY.md" not in book.documents


def test_a_repositorys_summary_leads_its_navigation(tmp_path):
    files = {"README.md": "# Tea", "CONTRIBUTING.md": "# Help", "src/SUMMARY.md": "- [Leaves](a.md)", "src/a.md": "A"}
    assert [entry.path for entry in book_of(tmp_path, files).navigation] == ["src/a.md"]


def test_text_files_around_a_repositorys_chapters_are_not_pages(tmp_path):
    files = {"src/SUMMARY.md": "- [Leaves](a.md)", "src/a.md": "A", "src/b.txt": "B", "listings/poem.txt": "C"}
    book = book_of(tmp_path, files)
    assert (list(book.documents), book.assets) == (["src/a.md"], ())


@pytest.mark.parametrize(
    ("target", "expected"),
    [
        ("../std/vec.html", Destination("outside", "../std/vec.html")),
        ("../README.md", Destination("outside", "../README.md")),
        ("gone.md", Destination("missing", "src/gone.md")),
    ],
)
@pytest.mark.parametrize("folder", ["src", "src-zh", "english/src"])
def test_a_link_out_of_a_repositorys_chapters_leaves_the_book(tmp_path, folder, target, expected):
    readme = folder.removesuffix("-zh").removesuffix("src") + "README.md"
    files = {readme: "# Tea", "src/SUMMARY.md": "- [Leaves](a.md)", f"{folder}/a.md": f"[a]({target})"}
    links = book_of(tmp_path, files).links
    assert [found for link, found in links.items() if link.target == target] == [expected]


def test_a_relref_starts_from_the_content_of_a_whole_hugo_project(tmp_path):
    book = book_of(tmp_path, {"content/x/a.md": '[b]({{< relref "y/b.md" >}})', "content/y/b.md": "B"})
    assert list(book.links.values()) == [Destination("page", "content/y/b.md")]


def test_hugo_weights_give_the_order(tmp_path):
    def page(title, weight, section="茶叶（Leaves）"):
        return f"---\ntitle: {title}\nsection: {section}\nmenu:\n  toc:\n    parent: x\n    weight: {weight}\n---\n"

    files = {
        "content/leaves/_index.md": page("概述（Overview）", 1),
        "content/leaves/a.md": page("红茶（Black）", 100),
        "content/leaves/b.md": page("绿茶", 20),
        "content/water/a.md": "# Wells",
        "config.toml": "title = '茶经'\n[[menu.toc]]\nidentifier = 'water'\nname = '水（Water）'\nweight = 1",
    }
    book = read_book(write(tmp_path, files) / "content")
    assert outline(book.navigation) == [
        ("Water", "水", None, ("Wells", "Wells", "water/a.md")),
        ("Leaves", "茶叶", "leaves/index.md", ("B", "绿茶", "leaves/b.md"), ("Black", "红茶", "leaves/a.md")),
    ]
    assert book.title.zh == "茶经"


def test_pages_with_no_weight_go_in_a_natural_order(tmp_path):
    names = ["index.md", "introduction.md", "ch2.md", "ch10.md", "appendix.md"]
    assert [entry.path for entry in book_of(tmp_path, dict.fromkeys(names, "")).navigation] == names


@pytest.mark.parametrize(
    ("title", "expected"),
    [
        ("茶（Tea）", {"en": "Tea", "zh": "茶"}),
        ("Tea (茶)", {"en": "Tea", "zh": "茶"}),
        ("茶 | Tea", {"en": "Tea", "zh": "茶"}),
        ({"en": "Tea", "zh": "茶"}, {"en": "Tea", "zh": "茶"}),
        ("Tea (green)", {"en": "Tea (green)"}),
        ("Input / output", {"en": "Input / output"}),
        ("Pony 教程", {"zh": "Pony 教程"}),
        (["a"], {}),
    ],
)
def test_titles_in_both_languages(title, expected):
    assert split_title(title) == expected
