import json

import pytest

from covary.messages import Text
from mkdocs_covary.documents import BookReader, read_book
from tests.plugins.documents.reading import book_of, pairs_of, problems_of, write

HEADER = 'msgid ""\nmsgstr "Content-Type: text/plain; charset=UTF-8\\n"\n\n'


def entry(source, translation):
    return f"msgid {json.dumps(source)}\nmsgstr {json.dumps(translation, ensure_ascii=False)}\n\n"


def project(page, entries, name="po/zh-CN.po"):
    text = entries if isinstance(entries, str) else "".join(entry(*one) for one in entries.items())
    summary = "# Summary\n\n- [The `Pot`](a.md)\n"
    return {"book.toml": '[book]\ntitle = "Tea"', "src/SUMMARY.md": summary, "src/a.md": page, name: HEADER + text}


def chinese(folder, page, entries):
    book = book_of(folder, project(page.encode(), entries))
    return "\n".join(line.text for line in book.documents["src/a.md"].texts["zh"])


@pytest.mark.parametrize(
    ("page", "entries", "expected"),
    [
        ("Boil *the*\nwater.", {"Boil _the_ water.": "烧**水**。"}, "烧**水**。"),
        ("See [it].\n\n[it]: a.md", {"See [it](a.md).": "见[此](a.md)。"}, "见[此](a.md)。\n\n[it]: a.md"),
        ("a < b &amp; c[0]", {"a \\< b & c\\[0\\]": "甲"}, "甲"),
        ("## Cups {#mugs}", {"Cups": "杯"}, "## 杯 {#mugs}"),
        ("Cups\n====", {"Cups": "杯"}, "杯\n===="),
        ("> 1. Boil\n>    it.\n> 2. Pour", {"Boil it.": "烧\n开"}, "> 1. 烧\n>    开\n> 2. Pour"),
        ("- [x] Boil", {"Boil": "烧"}, "- [x] 烧"),
        ("> [!NOTE]\n> Hot", {"Hot": "烫"}, "> [!NOTE]\n> 烫"),
        ("Hot[^a]\n\n[^a]: Very", {"Hot[^a]": "烫[^a]", "Very": "很"}, "烫[^a]\n\n[^a]: 很"),
        ("Leaf | `a\\|b`\n-|-\nGreen | 1", {"Leaf": "叶|茶", "Green": "绿"}, "| 叶\\|茶 | `a\\|b` |\n-|-\n| 绿 | 1 |"),
        ("Press <kbd>Enter</kbd> now.", {"Press ": "按", "now.": "即可。"}, "按 <kbd>Enter</kbd> 即可。"),
        ("Press <b>it</b>.", {"Press <b>it</b>.": "按<b>它</b>。"}, "按<b>它</b>。"),
        ("<!-- i18n:skip -->\n\nTea\n\nTea", {"Tea": "茶"}, "<!-- i18n:skip -->\n\nTea\n\n茶"),
        ("See [it](b.md).", {"See [it](c.md).": "旧"}, None),
    ],
)
def test_prose_is_found_by_its_normalised_message(tmp_path, page, entries, expected):
    if expected is None:
        assert book_of(tmp_path, project(page, entries)).documents["src/a.md"].form == "single"
    else:
        assert chinese(tmp_path, page, entries) == expected


@pytest.mark.parametrize(
    ("info", "code", "entries", "expected"),
    [
        ("rust", '// a\n  // b\nf("c", c);', {"// a\n  // b\n": "// 甲乙\n", '"c"': '"丙"'}, '// 甲乙\nf("丙", c);'),
        ("rust,ignore", "f(/* a /* b */ */ 1);", {"/* a /* b */ */": "/* 甲 */"}, "f(/* 甲 */ 1);"),
        ("rust", "f::<'a>('\"', \"// a\"); // a", {"// a\n": "// 甲\n"}, "f::<'a>('\"', \"// a\"); // 甲"),
        ("rust", 'x = "a" // b', {'"a" // b\n': '"甲" // 乙\n'}, 'x = "甲" // 乙'),
        ("toml", "a = 1 # b", {"# b\n": "# 乙\n"}, "a = 1 # 乙"),
        ("bob", 'a -> "b"', {'```bob\na -> "b"\n```': '```bob\na -> "乙"\n```'}, 'a -> "乙"'),
    ],
)
@pytest.mark.parametrize("margin", ["", "> "])
def test_code_keeps_all_but_its_comments_and_strings(tmp_path, info, code, entries, expected, margin):
    def fence(text):
        return "\n".join(margin + line for line in f"```{info}\n{text}\n```".split("\n"))

    assert chinese(tmp_path, fence(code), entries) == fence(expected)


STATES = """\
#: src/a.md:1
msgid "Boil the water."
msgstr "烧水。"

#: src/a.md:3
#, fuzzy
#| msgid "Warm the cup."
msgid "Cool the cup."
msgstr "温杯。"

msgid "Wait a minute."
msgstr ""

#~ msgid "Pour it out."
#~ msgstr "倒掉。"
"""


def test_fuzzy_empty_and_obsolete_entries_translate_nothing(tmp_path):
    texts = ["Boil the water.", "Cool the cup.", "Wait a minute.", "Pour it out.", "Drink it up."]
    book = book_of(tmp_path, project("\n\n".join(texts), STATES))
    document = book.documents["src/a.md"]
    assert pairs_of(document) == [(texts[0], "烧水。"), *((text, "") for text in texts[1:])]
    assert document.sources == {"en": "src/a.md", "zh": "po/zh-CN.po"}
    assert (document.pairs[0].zh[0].file, document.pairs[0].zh[0].line) == ("po/zh-CN.po", 6)
    assert [(one.line, one.fuzzy, one.obsolete, one.previous) for one in book.catalogue] == [
        (5, False, False, None),
        (11, True, False, "Warm the cup."),
        (14, False, False, None),
        (17, False, True, None),
    ]
    assert [passage.message for passage in document.passages] == [*book.catalogue, None]


@pytest.mark.parametrize("inside", ["", "src"])
def test_the_title_contents_and_links_come_through_the_catalogue(tmp_path, inside):
    entries = {"Tea": "茶", "The Pot": "壶", "![Pot](pot.png)": "![壶](pot.png)"}
    files = project("![Pot](pot.png)", entries, "po/zh_Hans.po") | {"src/pot.png": b"x", "po/ja.po": HEADER}
    book = read_book(write(tmp_path, files) / inside)
    assert (book.title, book.navigation[0].title) == (Text("Tea", "茶"), Text("The Pot", "壶"))
    assert [to.kind for to in book.links.values()] == ["asset", "asset"]
    assert [path.rpartition("/")[2] for path in book.assets] == ["pot.png"]


def test_a_repository_may_hold_only_the_catalogue(tmp_path):
    files = project("Boil the water.", {"Boil the water.": "烧水。"}, "../mine/po/zh.po")
    write(tmp_path / "theirs", files | {"../mine/README.md": "# 说明"})
    book = read_book(tmp_path / "mine", original=tmp_path / "theirs")
    assert {path: pairs_of(one) for path, one in book.documents.items()} == {
        "src/a.md": [("Boil the water.", "烧水。")]
    }


def test_a_damaged_catalogue_is_reported_at_its_line(tmp_path):
    book = book_of(tmp_path, project("Boil.", 'msgid "Boil."\nmsgstr "烧"水"\n'))
    assert problems_of(book) == [(5, "bad-catalogue")]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "gb18030"])
def test_how_a_catalogue_was_saved_changes_nothing(tmp_path, encoding):
    files = project("Boil the water.", STATES)
    files["po/zh-CN.po"] = files["po/zh-CN.po"].replace("\n", "\r\n").encode(encoding)
    assert pairs_of(book_of(tmp_path, files).documents["src/a.md"]) == [("Boil the water.", "烧水。")]


def test_a_part_with_no_translation_shifts_no_title(tmp_path):
    summary = "# Summary\n\n# One\n\n- [A](a.md)\n\n# Two\n\n- [B](b.md)\n"
    book = book_of(tmp_path, project("A", {"Two": "二"}) | {"src/SUMMARY.md": summary, "src/b.md": "B"})
    assert [entry.title for entry in book.navigation] == [Text("One", "One"), Text("Two", "二")]


def test_an_edited_catalogue_changes_only_the_pages_that_use_the_entry(tmp_path):
    reader, files = BookReader(), {"a.md": "Boil.", "b.md": "Pour.", "c.md": "Sip."}

    def read(entries):
        write(tmp_path, files | {"po/zh.po": "".join(entry(*one) for one in entries.items())})
        return reader.read(tmp_path, files).documents

    first, second = read({"Boil.": "烧。", "Pour.": ""}), read({"Boil.": "烧。", "Pour.": "倒。"})
    assert (second["a.md"] is first["a.md"], pairs_of(second["b.md"])) == (True, [("Pour.", "倒。")])
    assert pairs_of(read({"Boil.": "烧。", "Pour.": "倒。", "Sip.": "品。"})["c.md"]) == [("Sip.", "品。")]
