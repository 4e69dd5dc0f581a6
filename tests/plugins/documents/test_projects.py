"""What a project's own configuration makes of its files."""

import re
from pathlib import Path

import pytest

from covary.messages import Text
from mkdocs_covary.documents import BookReader, limits, parsing, read_book
from mkdocs_covary.documents.description import describe
from mkdocs_covary.documents.limits import BLANK_RUN, FILE_BYTES
from tests.plugins.documents.reading import book_of, document_of, pairs_of, problems_of, write

MDBOOK = {
    "book.toml": '[book]\ntitle = "Tea"\nsrc = "text"',
    "text/SUMMARY.md": "# Summary\n\n## No part\n\n- [Start](index.md)\n- [Pots](<my pots.md>)",
    "text/index.md": "![a](../art/cover.png) [b](../deploy.sh)",
    "text/README.md": "For helpers.",
    "text/my pots.md": "Pots.",
    "text/old.md": "Old.",
    "text/data.txt": "1",
    "art/cover.png": b"x",
    "art/sketch.png": b"x",
    "deploy.sh": "echo",
    "drafts/book.toml": "",
    "drafts/src/SUMMARY.md": "- [Pans](pan.md)",
    "drafts/src/pan.md": "Pans.",
}


@pytest.mark.parametrize("home", ["", "en/", "guide/"])
def test_an_mdbook_is_its_chapters_its_source_folder_and_the_pictures_shown(tmp_path, home):
    book = book_of(tmp_path, {home + name: text for name, text in MDBOOK.items()})
    root = home.removeprefix("en/")
    assert (
        [entry.path for entry in book.navigation]
        == [*book.documents]
        == [f"{root}text/index.md", f"{root}text/my pots.md"]
    )
    assert book.assets == (f"{home}art/cover.png", f"{home}text/data.txt")
    assert (book.title, book.generator, book.problems) == (Text("Tea", "Tea"), "mdbook", ())
    assert describe(book) == "found an mdBook in one language: 2 pages, 0 paired; files left out: 4 not in the book"


def test_a_gitbook_at_a_repositorys_root_publishes_only_what_its_pages_need(tmp_path):
    files = {"book.json": '{"title": "茶"}', "SUMMARY.md": "* [壶](a.md)", "README.md": "序", "a.md": "[表](t.csv)"}
    book = book_of(tmp_path, files | {"t.csv": "", "deploy.sh": "", "pot.png": "", "TODO.md": "待办"})
    assert (book.generator, [*book.documents], book.assets) == ("gitbook", ["a.md", "index.md"], ("pot.png", "t.csv"))


def test_books_side_by_side_are_sections(tmp_path):
    files = {"book.toml": '[book]\ntitle = "{}"', "src/SUMMARY.md": "- [A](a.md)", "src/a.md": "A"}
    book = book_of(
        tmp_path, {f"{home}/{name}": text.format(home.upper()) for home in "xy" for name, text in files.items()}
    )
    assert [(entry.title.en, [child.path for child in entry.children]) for entry in book.navigation] == [
        ("X", ["x/src/a.md"]),
        ("Y", ["y/src/a.md"]),
    ]


def test_in_a_site_a_bare_summary_orders_the_pages_and_drops_none(tmp_path):
    files = {"SUMMARY.md": "- [B](b.md)", "a.md": "A", "b.md": "B", "a.ja.md": "あ", "CNAME": ""}
    book = BookReader(hosted=True).read(write(tmp_path, files), files)
    assert ([entry.path for entry in book.navigation], book.assets) == (["b.md", "a.ja.md", "a.md"], ("CNAME",))


def test_an_mdbooks_redirects(tmp_path):
    table = '"/a/old.html" = "../older.html"\n"older.html" = "new.html#x"\n"out.html" = "https://example.org/"\n'
    files = {"src/SUMMARY.md": "- [N](new.md)", "src/new.md": "# X\n\n[a](a/old.html)"}
    book = book_of(tmp_path, files | {"book.toml": f'[output.html.redirect]\n{table}"lost.html" = "gone.html"'})
    assert book.redirects == {
        "src/a/old.md": "src/new.md#x",
        "src/older.md": "src/new.md#x",
        "src/out.md": "https://example.org/",
    }
    assert [to.path for to in book.links.values()] == ["src/new.md"]
    assert [(problem.file, problem.kind) for problem in book.problems] == [("book.toml", "broken-link")]


@pytest.mark.parametrize(
    ("settings", "files", "published"),
    [
        ("", {"a.md": "---\nDraft: true\n---\n"}, []),
        ("buildDrafts = true", {"a.md": "---\ndraft: true\n---\n"}, ["a.md"]),
        ("", {"a.md": "+++\npublishDate = 2999-01-01\n+++\n"}, []),
        ("", {"a.md": '{\n"date": "2999-01-01T00:00:00+08:00"\n}\n'}, []),
        ("", {"a.md": "---\ndate: 2999-01-01\npublishDate: 2001-01-01\n---\n"}, ["a.md"]),
        ("", {"a.md": "---\nexpiryDate: 2001-01-01\n---\n"}, []),
        ("", {"a/index.md": "---\ndraft: true\n---\n", "a/secret.png": b"x"}, []),
        ("", {"a/index.md": "A", "a/notes.md": "B", "a/pot.png": b"x", "a/a.Rmd": ""}, ["a/index.md", "a/pot.png"]),
        ("", {"a/_index.md": "---\ncascade: {draft: true}\n---\n", "a/b.md": "B", "c.md": "C"}, ["c.md"]),
        ("[[cascade]]\ndraft = true\n[cascade.target]\npath = '/a/**'", {"a/b.md": "B", "c.md": "C"}, ["c.md"]),
        ("ignoreFiles = ['/_.*']", {"_notes.md": "N"}, []),
    ],
)
def test_hugo_publishes(tmp_path, settings, files, published):
    write(tmp_path, {"hugo.toml": f"title = 'Tea'\n{settings}"})
    book = book_of(tmp_path / "content", files)
    assert [*book.documents, *book.assets] == published


@pytest.mark.parametrize("inside", ["", "content"])
def test_hugos_addresses_and_static_files(tmp_path, inside):
    files = {
        "config/_default/hugo.yaml": "title: Notes\npermalinks: {log: '/:year/:slug/'}",
        "static/images/a.png": b"x",
        "content/_index.md": "---\ntitle: Start\n---\n"
        "[a](/x/nice/) [b](/far/) [c](/was.html) [d](/2001/day/) ![e](/images/a.png)",
        "content/x/a.md": '{ "title": "A", "slug": "nice" }\nText.',
        "content/b.md": "---\nurl: /far/\naliases: [/was.html]\n---\n",
        "content/log/d.md": "---\ntitle: Day\ndate: 2001-02-03\n---\n",
    }
    book = read_book(write(tmp_path, files) / inside)
    root = "" if inside else "content/"
    pages = [root + name for name in ("x/a.md", "b.md", "b.md", "log/d.md")]
    assert [to.path for to in book.links.values()] == [*pages, "images/a.png"]
    assert book.redirects[f"{root}x/nice.md"] == pages[0]
    assert (book.title, pairs_of(book.documents[pages[0]])) == (Text("Notes", "Notes"), [("Text.", "")])
    assert book.asset_sources == {"images/a.png": tmp_path / "static/images/a.png"}


@pytest.mark.parametrize(
    ("names", "pages"),
    [
        (["n/a.md", "n/translations/zh-hans/a.md", "n/translations/jp/a.md"], ["n/a.md"]),
        (["en/a.md", "zh/a.md", "it/a.md", "zh-TW/a.md", "pt-BR/a.md"], ["a.md"]),
        (["README.md", "README.ja.md", "README_ko.md", "README-zh.md", "README.zh-TW.md"], ["index.md"]),
        (["src/a.md", "src-fr/a.md"], ["src/a.md"]),
        (["user.md", "user_id.md", "index.md", "it/index.md"], ["index.md", "it/index.md", "user.md", "user_id.md"]),
        (["de/b.md", "a.md", "i18n/how/b.md"], ["a.md", "de/b.md", "i18n/how/b.md"]),
        (["a.md", "a.zh-TW.md"], ["a.md", "a.zh-TW.md"]),
    ],
)
def test_third_languages_are_left_out(tmp_path, names, pages):
    assert list(book_of(tmp_path, dict.fromkeys(names, "Text.")).documents) == pages


@pytest.mark.parametrize(
    ("en", "zh", "moved"),
    [("n/a.md", "n/translations/zh-hans/a.md", "n/translations/a.md"), ("Pot.md", "pot.zh.md", "pot.md")],
)
def test_a_translation_that_joins_its_original_says_where_it_was(tmp_path, en, zh, moved):
    book = book_of(tmp_path, {en: "Boil it.", zh: "烧开。"})
    assert ([one.files for one in book.documents.values()], book.moved) == ([(en, zh)], {moved: en})


def test_names_that_differ_only_in_case_and_cannot_pair_are_reported(tmp_path):
    files = {"Pot.md": b"One.", "pot.md": b"Two."}
    book = BookReader().read(tmp_path, files, contents=files)
    assert (list(book.documents), problems_of(book)) == (list(files), [(1, "duplicate-page")])


@pytest.mark.parametrize(
    ("text", "lang"),
    [
        ("# Greetings\n\nPeople say 你好 when they meet a friend, and 再见 when they leave.", "en"),
        ("The word for tea is 茶.", "en"),
        ("# Vec\n\n用 Vec 或 Box in a loop 即可。", "zh"),
        ("# The Rust Book 简介\n\n本书介绍 Rust", "zh"),
    ],
)
def test_the_language_of_a_short_page(tmp_path, text, lang):
    assert list(document_of(tmp_path, text).sources) == [lang]


COMMENTED_OUT = "# Tea\n\n<!--\n" + "These words are not ready for anyone to read yet.\n" * 3 + "-->\n"


@pytest.mark.parametrize(
    ("name", "others", "form"),
    [
        ("a.md", {}, "single"),
        ("a.md", {"b.md": "Boil.", "b.zh.md": "烧。"}, "single"),
        ("a.zh.md", {}, "comments"),
        ("a.md", {"b.md": "<!-- Boil it. -->\n烧开。"}, "comments"),
    ],
)
def test_a_long_comment_is_a_source_text_only_in_a_translation(tmp_path, name, others, form):
    document = book_of(tmp_path, {name: COMMENTED_OUT, **others}).documents["a.md"]
    assert (document.form, "not ready" in str(pairs_of(document))) == (form, form == "comments")


def test_limits_are_reported(tmp_path):
    aliases = "".join(f"a{n + 1}: &a{n + 1} [{f'*a{n},' * 10}]\n" for n in range(9))
    files = {
        "a.md": f"---\na0: &a0 x\n{aliases}---\nText.",
        "b.md": f"One.\na{' ' * 200_000}b",
        "c.md": b"x" * (FILE_BYTES + 1),
    }
    book = book_of(tmp_path, files | {"d.md": "---\na: &a [*a]\n---\nText."})
    assert [(problem.file, problem.line, problem.kind) for problem in book.problems] == [
        ("a.md", 2, "bad-front-matter"),
        ("b.md", 2, "too-large"),
        ("c.md", 1, "unreadable-file"),
        ("d.md", 2, "bad-front-matter"),
    ]
    assert pairs_of(book.documents["b.md"]) == [(f"One.\na{' ' * BLANK_RUN}b", "")]


def test_the_cache_and_other_cores_give_the_same_pages(tmp_path, monkeypatch):
    files = {"a.md": "<!-- See [it](b.md). -->\n见[此](b.md)。\n\n```\nx\n```", "b.md": "Two `y`.", "c.md": "Three."}
    folder = write(tmp_path / "book", files)

    def read(cache=tmp_path / "cache"):
        book = BookReader(parser=parsing.Parser(cache)).read(folder, files)
        blocks = [block for document in book.documents.values() for block in document.blocks()]
        return [(block.lines, block.prose, block.listings, block.tokens) for block in blocks], book.links

    plain = read(None)
    monkeypatch.setattr(parsing, "LINES_WORTH_SHARING", 1)
    assert read() == plain
    with monkeypatch.context() as patch:
        patch.delattr(parsing, "read_document")
        assert read() == plain
    next((tmp_path / "cache").iterdir()).write_bytes(b"damaged")
    write(folder, {"b.md": "Deux."})
    assert read() == read(None) != plain
    assert len(list((tmp_path / "cache").iterdir())) == len(files)


def test_a_link_to_a_third_language_is_no_fault(tmp_path):
    book = book_of(tmp_path, {"README.md": "[日本語](README.ja.md) [a](README.fr.md)", "README.ja.md": "あ"})
    assert [to.kind for to in book.links.values()] == ["foreign", "missing"]


def test_a_summary_in_a_subfolder_makes_the_book_if_it_has_most_of_the_pages(tmp_path):
    files = {"README.md": "Code.", "docs/SUMMARY.md": "- [A](a.md)", "docs/a.md": "A"}
    assert list(book_of(tmp_path, files).documents) == ["docs/a.md"]
    assert len(book_of(tmp_path, {"b.md": "B", "c.md": "C"}).documents) == 4


@pytest.mark.parametrize("lang", ["en", "zh"])
def test_the_manual_states_every_limit(lang):
    page = (Path(__file__).parents[3] / f"docs/manual/books.{lang}.md").read_text("utf-8").rpartition("\n## ")[2]
    stated = [int(number.replace(",", "")) for number in re.findall(r"\d[\d,]*", page)]
    assert stated == [value for name, value in vars(limits).items() if name.isupper()]


def test_an_empty_summary_publishes_nothing_and_preprocessors_are_named(tmp_path):
    files = {"book.toml": "[preprocessor.gettext]\n[preprocessor.mermaid]", "src/SUMMARY.md": "", "src/a.md": "A"}
    assert describe(book_of(tmp_path, files)).endswith("0 paired; files left out: 1 not in the book; not run: mermaid")
