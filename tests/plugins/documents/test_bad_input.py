import os

import pytest

from mkdocs_covary.documents import BookReader, read_book
from tests.plugins.documents.reading import book_of, document_of, pairs_of, problems_of, segments, write

MARKED = "---\ntitle: 茶（Tea）\n---\n" + segments(("Boil `it`.", "烧开 `it`。"), ("```rust\nlet a;\n```", ""))
COMMENTED = "---\ntitle: 茶（Tea）\n---\n<!-- Boil `it`. -->\n烧开 `it`。\n\n```rust\nlet a;\n```\n"
SAVED_AS = {
    "bom": lambda text: text.encode("utf-8-sig"),
    "crlf": lambda text: text.replace("\n", "\r\n").encode(),
    "cr": lambda text: text.replace("\n", "\r").encode(),
    "utf-16": lambda text: text.replace("\n", "\r\n").encode("utf-16"),
    "utf-16-le": lambda text: text.encode("utf-16-le"),
    "utf-16-be": lambda text: text.encode("utf-16-be"),
    "gb18030": lambda text: text.encode("gb18030"),
    "stray-zero": lambda text: text.replace("it`.", "it`.\0").replace("a;\n", "a;\n\0").encode(),
    "coloured": lambda text: text.replace("let", "\x1b[32mlet\x1b[0m").encode(),
    "padded": lambda text: text.replace("=}", "=} \t").replace("-->", "-->  ").replace("---\n", "--- \n").encode(),
}


@pytest.mark.parametrize("text", [MARKED, COMMENTED], ids=["markers", "comments"])
@pytest.mark.parametrize("way", SAVED_AS)
def test_how_a_file_was_saved_changes_nothing(tmp_path, text, way):
    document = document_of(tmp_path, SAVED_AS[way](text))
    assert pairs_of(document) == [("Boil `it`.", "烧开 `it`。"), ("```rust\nlet a;\n```",) * 2]
    assert (document.titles, document.problems) == ({"en": "Tea", "zh": "茶"}, ())


@pytest.mark.parametrize("data", ["一。\n\n二。".encode() + b"\xff", "One.\n\nCafés are naïve.".encode("cp1252")])
def test_bad_bytes_are_reported_and_not_guessed_at(tmp_path, data):
    document = document_of(tmp_path, data)
    assert problems_of(document) == [(3, "bad-encoding")]
    assert "\ufffd" in [*document.blocks()][1].text


def test_a_doubtful_reading_as_gb18030_is_reported(tmp_path):
    assert problems_of(document_of(tmp_path, "One.\nМели Лозире".encode("cp1251"))) == [(2, "bad-encoding")]
    assert problems_of(document_of(tmp_path, "One.\n안녕하세요".encode("euc-kr"))) == [(2, "bad-encoding")]


def test_a_few_chinese_words_in_gb18030_are_not_doubted(tmp_path):
    assert problems_of(document_of(tmp_path, "One.\n注释".encode("gb18030"))) == []


def test_binary_empty_and_dangling_files_do_not_stop_a_book(tmp_path):
    write(tmp_path, {"a.md": "Text.", "empty.md": "", "noise.md": bytes(range(256)) * 4, "zeros.txt": bytes(64)})
    os.symlink("nowhere", tmp_path / "gone.md")
    os.symlink(".", tmp_path / "loop")
    book = read_book(tmp_path)
    assert list(book.documents) == ["a.md", "empty.md"]
    assert [(problem.file, problem.kind) for problem in book.problems] == [
        (file, "unreadable-file") for file in ("gone.md", "noise.md", "zeros.txt")
    ]


def test_only_a_missing_path_raises(tmp_path):
    with pytest.raises(FileNotFoundError):
        read_book(tmp_path / "absent")


@pytest.mark.parametrize(
    ("head", "line"),
    [
        ("---\ntitle: Tea\nweight: [1\n---\n", 3),
        ("---\ntitle: Tea\nabout: a: b\n---\n", 3),
        ("---\ntitle: Tea\n", 1),
        ("+++\ntitle = 'Tea'\nweight = \n+++\n", 3),
        ("---\ntitle: Tea\ndate: 2020-13-45\n---\n", 2),
    ],
)
def test_bad_front_matter_is_reported_and_neither_shows_nor_hides_text(tmp_path, head, line):
    document = document_of(tmp_path, head + "\nFirst.\n\n---\n\nLast.\n")
    assert problems_of(document) == [(line, "bad-front-matter")]
    assert [block.text for block in document.blocks()] == ["First.", "---", "Last."]
    assert document.titles == {"en": "Tea"}


def test_a_page_may_open_with_a_rule(tmp_path):
    document = document_of(tmp_path, "---\n\nJust text.\n\n---\n")
    assert ([block.kind for block in document.blocks()], document.problems) == (["rule", "paragraph", "rule"], ())


@pytest.mark.parametrize(
    "text", ["Text.\n\n```rust\nlet a;\n", "Text.\n\n```rust\nlet a;\n\nMore.\n\n```rust\nb\n```\n"]
)
def test_an_unclosed_fence_is_reported_at_its_opening(tmp_path, text):
    assert problems_of(document_of(tmp_path, text)) == [(3, "unclosed-fence")]


@pytest.mark.parametrize(
    ("text", "items"),
    [
        ("*`a` 是甲。\n*`b` 是乙。", 2),
        ("* 甲\n*乙\n* 丙", 3),
        ("步骤：\n\n1.烧水\n2.倒茶", 2),
        ("-甲\n-乙", 2),
        ("*强调*在句首。\n*另一处*也是。", 0),
        ("*跨越两行\n的强调*", 0),
        ("Pass\n-O2 and then\n-Wall to it.", 0),
        ("*ptr is what it points to.", 0),
        ("3.14 是圆周率。\n2.71 不是。", 0),
    ],
)
def test_bullets_get_their_space_only_where_it_is_certain(tmp_path, text, items):
    document = document_of(tmp_path, text)
    assert sum(prose.item is not None for block in document.blocks() for prose in block.prose) == items
    assert {(problem.kind, problem.repaired) for problem in document.problems} == (
        {("missing-space", True)} if items else set()
    )


@pytest.mark.parametrize(
    ("text", "codes", "problems"),
    [
        ("前言\n用 `a <: b。然后是 `c` 了。", ["a <: b", "c"], [(2, "unclosed-backtick", True)]),
        ("One line\nand a ` stray.", [], [(2, "unclosed-backtick", False)]),
        ("An escaped \\` and `` ` ``.", ["`"], []),
        ("写作\n`＆mut T`", ["&mut T"], [(2, "fullwidth-punctuation", True)]),
        ("不要把 `&` 写成 `＆`，也别用 `，`。", ["&", "＆", "，"], []),
        ('输出 `print("a，b")` 和 `甲，乙`。', ['print("a，b")', "甲，乙"], []),
    ],
)
def test_damaged_inline_code(tmp_path, text, codes, problems):
    document = document_of(tmp_path, text)
    assert [code.text for block in document.blocks() for code in block.codes] == codes
    assert [(problem.line, problem.kind, problem.repaired) for problem in document.problems] == problems


def test_code_and_links_know_their_own_line(tmp_path):
    (block,) = document_of(tmp_path, "> * `a\n>   b` then\n>   [`c`](https://example.org)\n>   `d`\n").blocks()
    assert [(code.text, code.line) for code in block.codes] == [("a b", 1), ("c", 3), ("d", 4)]
    assert block.links[0].line == 3


LISTING = "use a;\n// ANCHOR: body\nlet b;\n// ANCHOR_END: body\nlet c;\n"


@pytest.mark.parametrize(
    ("directive", "code"),
    [
        ("{{#include ../code/a.rs}}", LISTING),
        ("{{#include ../code/a.rs:body}}", "let b;\n"),
        ("{{#include ../code/a.rs:1}}", "use a;\n"),
        ("{{#include ../code/a.rs:3:}}", "let b;\n// ANCHOR_END: body\nlet c;\n"),
        ("{{ #include ../code/a.rs::3 }}", "use a;\n// ANCHOR: body\nlet b;\n"),
        ("{{#rustdoc_include ../code/a.rs:body}}", "# use a;\nlet b;\n# let c;\n"),
        ("\\{{#include ../code/a.rs}}", "{{#include ../code/a.rs}}\n"),
    ],
)
def test_includes(tmp_path, directive, code):
    write(tmp_path, {"book.toml": "", "code/a.rs": LISTING, "src/a.md": f"* Item\n\n  ```rust\n  {directive}\n  ```\n"})
    book = read_book(tmp_path / "src")
    (block,) = book.documents["a.md"].blocks()
    assert (block.listings[0].code, book.problems) == (code, ())


def test_included_lines_keep_their_own_file_and_line(tmp_path):
    book = book_of(
        tmp_path, {"a.rs": LISTING, "out.txt": "ok", "a.md": "```\n{{#include a.rs:body}}\n{{#include out.txt}}\n```"}
    )
    (document,) = book.documents.values()
    assert [(line.file, line.number) for line in document.pairs[0].en[0].listings[0].lines] == [
        ("a.rs", 3),
        ("out.txt", 1),
    ]


@pytest.mark.parametrize(
    ("target", "cause"),
    [
        ("../private.txt", "outside"),
        ("{root}/private.txt", "outside"),
        ("link.rs", "outside"),
        (".env", "hidden"),
        ("absent.rs", "no such file"),
        ("a.md:nothing", "no such anchor"),
        ("a.md", "includes itself"),
    ],
)
def test_an_include_that_cannot_be_read_is_reported(tmp_path, target, cause):
    page = "Before.\n\n{{#include " + target.format(root=tmp_path) + "}}\n"
    write(tmp_path, {"private.txt": "private", "book/.env": "private", "book/a.md": page})
    os.symlink(tmp_path / "private.txt", tmp_path / "book/link.rs")
    book = read_book(tmp_path / "book")
    assert problems_of(book) == [(3, "bad-include"), (1, "unreadable-file")]
    assert book.assets == ()
    assert cause in book.problems[0].message.en
    assert {block.text for block in book.documents["a.md"].blocks()} == {"Before."}


def test_reading_again_parses_only_what_changed(tmp_path):
    files = {"a.md": "One.", "b.md": "Two.", "c.md": "{{#include c.inc}}", "c.inc": "Three."}
    reader = BookReader()
    first = reader.read(write(tmp_path, files), files).documents
    second = reader.read(write(tmp_path, {"b.md": "Deux.", "c.inc": "Trois."}), files).documents
    assert second["a.md"] is first["a.md"]
    assert [pairs_of(second[path]) for path in ("b.md", "c.md")] == [[("Deux.", "")], [("Trois.", "")]]
