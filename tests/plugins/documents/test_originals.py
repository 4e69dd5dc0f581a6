import pytest

from covary.messages import Text
from mkdocs_covary.documents import kept_english, read_book
from tests.plugins.documents.reading import pairs_of, segments, write

THEIRS = {
    "book.toml": '[book]\ntitle = "Tea"\nsrc = "text"',
    "README.md": "How to help.",
    "text/SUMMARY.md": "- [Pots](pot.md)\n- [Cups](ware/cup.md)",
    "text/pot.md": "Boil it. ![a](pot.png) [b](ware/cup.html) [c](../std/a.html)\n\n```\n{{#include ../a.rs}}\n```",
    "text/pot.png": b"English labels",
    "text/ware/cup.md": "Warm the cup.",
    "a.rs": "boil();",
}
MINE = {
    "book.toml": '[book]\ntitle = "茶"',
    "src/SUMMARY.md": "- [壶](pot.md)",
    "src/pot.md": "把水烧开。![甲](pot.png)",
    "src/pot.png": b"Chinese labels",
}


@pytest.mark.parametrize(("mine", "theirs"), [("zh", "up"), ("zh", "up/text"), ("zh", "zh/upstream"), ("up/zh", "up")])
def test_an_original_elsewhere_pairs_page_by_page(tmp_path, mine, theirs):
    original = write(tmp_path / theirs.removesuffix("/text"), THEIRS)
    book = read_book(write(tmp_path / mine, MINE), original=tmp_path / theirs)
    assert (book.title, book.problems) == (Text("Tea", "茶"), ())
    assert [(entry.path, entry.title.zh) for entry in book.navigation] == [
        ("src/pot.md", "壶"),
        ("src/ware/cup.md", "Cups"),
    ]
    page = book.documents["src/pot.md"]
    assert (book.folder / page.sources["en"]).resolve() == original / "text/pot.md"
    assert page.pairs[0].translated
    assert page.pairs[1].en[0].listings[0].code == "boil();\n"
    assert {link.text: (to.kind, to.path) for link, to in book.links.items()} == {
        "a": ("asset", "english/src/pot.png"),
        "b": ("page", "src/ware/cup.md"),
        "c": ("outside", "../std/a.html"),
        "甲": ("asset", "src/pot.png"),
    }
    assert book.asset_sources == {"english/src/pot.png": original / "text/pot.png"}


def test_projects_of_different_tools_pair(tmp_path):
    write(tmp_path / "up", {"mkdocs.yml": "site_name: Tea", "docs/a/index.md": "Boil it.", "NOTES.md": "Mine."})
    write(tmp_path / "zh", {"hugo.toml": "", "content/a/_index.md": "烧开。"})
    book = read_book(tmp_path / "zh", original=tmp_path / "up")
    assert {path: pairs_of(one) for path, one in book.documents.items()} == {
        "content/a/index.md": [("Boil it.", "烧开。")]
    }


@pytest.mark.parametrize("text", ["<!-- Heat the water. -->\n烧水。", segments(("Heat the water.", "烧水。"))])
def test_the_english_that_a_translation_keeps_gives_way_to_the_original(tmp_path, text):
    write(tmp_path, {"up/a.md": "Boil the water.", "mine/a.md": text, "mine/en/a.md": "Warm the water."})
    book = read_book(tmp_path / "mine", original=tmp_path / "up")
    (document,) = book.documents.values()
    assert pairs_of(document) == [("Boil the water.", "烧水。")]
    assert pairs_of(kept_english(book, document)) == [("Heat the water.", "烧水。")]


def test_one_file_is_read_with_its_original(tmp_path):
    write(tmp_path, {"up/a.md": "Boil.", "up/b.md": "Pour.", "mine/a.md": "烧。", "mine/b.md": "倒。"})
    book = read_book(tmp_path / "mine/a.md", original=tmp_path / "up")
    assert [pairs_of(document) for document in book.documents.values()] == [[("Boil.", "烧。")]]


def test_a_missing_original_raises(tmp_path):
    with pytest.raises(FileNotFoundError):
        read_book(write(tmp_path, MINE), original=tmp_path / "absent")


def test_an_original_for_mkdocs_brings_its_snippets_and_its_order(tmp_path):
    settings = "markdown_extensions: {pymdownx.snippets: {base_path: code}}\nnav: [z.md, Ware: [w/b.md, w/a.md]]"
    pages = {"docs/z.md": '```\n--8<-- "a.pony"\n```', "docs/w/a.md": "A", "docs/w/b.md": "B"}
    write(tmp_path / "up", {"mkdocs.yml": settings, "code/a.pony": "actor A", **pages})
    book = read_book(write(tmp_path / "zh", {"w/a.md": "甲"}), original=tmp_path / "up")
    first, ware = book.navigation
    assert (first.path, ware.title.en, [entry.path for entry in ware.children]) == (
        "z.md",
        "Ware",
        ["w/b.md", "w/a.md"],
    )
    assert book.documents["z.md"].pairs[0].en[0].listings[0].code.strip() == "actor A"
