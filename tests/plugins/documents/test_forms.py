import pytest

from tests.plugins.documents.reading import book_of, document_of, pairs_of, problems_of, segments


def test_comments_pair_with_the_chinese_after_them(tmp_path):
    document = document_of(
        tmp_path,
        """
        ---
        title: "茶（Tea）"
        ---
        <!-- Boil the water. -->
        把水烧开。

        ## Steeping

        <!-- * Green: two minutes. -->
        <!-- * Black: four minutes. -->
        * 绿茶：两分钟。
        * 红茶：四分钟。

        <!-- Nobody translated this. -->

        <!-- TODO: ask about oolong -->
        <!-- Pour it out. -->
        倒出来。<!-- 旧译文 -->
        ```sh
        <!-- pour -->
        ```
        """,
    )
    assert document.form == "comments"
    assert document.titles == {"en": "Tea", "zh": "茶"}
    assert pairs_of(document) == [
        ("Boil the water.", "把水烧开。"),
        ("## Steeping", ""),
        ("* Green: two minutes.\n* Black: four minutes.", "* 绿茶：两分钟。\n* 红茶：四分钟。"),
        ("Nobody translated this.", ""),
        ("Pour it out.", "倒出来。<!-- 旧译文 -->"),
        ("```sh\n<!-- pour -->\n```",) * 2,
    ]
    assert [[prose.line for prose in side[0].prose] for side in (document.pairs[2].en, document.pairs[2].zh)] == [
        [9, 10],
        [11, 12],
    ]
    assert document.pairs[4].zh[0].prose[0].text == "倒出来。"


def test_one_comment_may_hold_several_blocks(tmp_path):
    text = "<!--\ntitle: Tea\nweight: 2\n-->\n<!-- body -->\n<!--\n## Cups\n\nWarm them.\n-->\n## 杯子\n\n先温杯。\n"
    assert pairs_of(document_of(tmp_path, text)) == [("## Cups", "## 杯子"), ("Warm them.", "先温杯。")]


def test_a_table_with_only_its_header_translated_has_its_rows_in_both(tmp_path):
    document = document_of(tmp_path, "<!-- Leaf | Heat -->\n茶叶 | 水温\n---|---\n`a` | 80\n")
    (pair,) = document.pairs
    cells = [[[cell.text for cell in row] for row in side[0].tables[0].rows] for side in (pair.en, pair.zh)]
    assert cells == [[["Leaf", "Heat"], ["`a`", "80"]], [["茶叶", "水温"], ["`a`", "80"]]]


def test_an_untranslated_item_stays_in_its_list(tmp_path):
    document = document_of(tmp_path, "<!-- 1. Boil. -->\n1. 烧水\n\n<!-- 2. Wait. -->\n\n<!-- 3. Pour. -->\n3. 倒茶\n")
    (pair,) = document.pairs
    assert [(prose.text, prose.lang) for prose in pair.zh[0].prose] == [("烧水", "zh"), ("Wait.", "en"), ("倒茶", "zh")]


def test_an_uncommented_heading_may_carry_its_english(tmp_path):
    document = document_of(tmp_path, "## 茶壶（Teapots）\n\n<!-- Clay is best. -->\n紫砂最好。\n")
    assert pairs_of(document)[0] == ("## Teapots", "## 茶壶（Teapots）")


def test_a_stray_comment_does_not_make_the_comment_form(tmp_path):
    document = document_of(tmp_path, "一。\n\n二。\n\n<!-- check this with the editor -->\n三。\n\n四。\n")
    assert (document.form, [pair.en for pair in document.pairs]) == ("single", [()] * 4)


def test_an_unclosed_comment_ends_where_the_chinese_begins(tmp_path):
    document = document_of(tmp_path, "<!-- One. -->\n一。\n\n<!-- Two is here.\n二。\n\n<!-- Three. -->\n三。\n")
    assert pairs_of(document) == [("One.", "一。"), ("Two is here.", "二。"), ("Three.", "三。")]
    assert problems_of(document) == [(4, "unclosed-comment")]


@pytest.mark.parametrize("rest", ["", "\n```pony\nclass B\n```\n", "\n<!--\n```\nb\n```\n-->\n"])
def test_an_unclosed_fence_ends_at_the_next_comment(tmp_path, rest):
    document = document_of(tmp_path, "<!-- One. -->\n一。\n\n```\nclass A\n\n<!-- Two. -->\n二。\n" + rest)
    assert pairs_of(document)[:3] == [("One.", "一。"), ("```\nclass A\n```",) * 2, ("Two.", "二。")]
    assert problems_of(document) == [(4, "unclosed-fence")]


def test_an_unclosed_comment_hides_nothing_in_a_plain_page(tmp_path):
    document = document_of(tmp_path, "First.\n\n<!-- oops\n\nLast.\n")
    assert [en for en, _ in pairs_of(document)] == ["First.", "oops", "Last."]
    assert problems_of(document) == [(3, "unclosed-comment")]


def test_markers_pair_blocks_within_a_segment(tmp_path):
    text = segments(("# Tea\n\nBoil it.", "# 茶\n\n烧开。"), ("```\nx\n```", ""), ("Not done yet.", ""))
    document = document_of(tmp_path, text, "page_cn.md")
    assert (document.path, document.form) == ("page.md", "markers")
    assert pairs_of(document) == [
        ("# Tea", "# 茶"),
        ("Boil it.", "烧开。"),
        ("```\nx\n```",) * 2,
        ("Not done yet.", ""),
    ]
    assert [pair.shared for pair in document.pairs] == [False, False, True, False]


def test_segments_may_cut_through_a_fence_a_list_and_a_table(tmp_path):
    text = segments(
        ("```rust\nlet a = 1;", ""),
        ("// two\nlet b = 2;\n```", "// 二\nlet b = 2;\n```"),
        ("* One", "* 一"),
        ("  more of one\n* Two", "  还是一\n* 二"),
        ("| A | B |\n|---|---|\n| 1 | 2 |", "| 甲 | 乙 |\n|---|---|\n| 1 | 2 |"),
        ("| 3 | 4 |", ""),
    )
    document = document_of(tmp_path, text)
    code, items, table = (pair.zh[0] for pair in document.pairs)
    assert code.listings[0].code == "let a = 1;\n\n// 二\nlet b = 2;\n"
    assert [line.number for line in code.listings[0].lines if line.text] == [3, 13, 14]
    assert [(prose.text, prose.item) for prose in items.prose] == [("一", 0), ("还是一", 0), ("二", 1)]
    assert len(table.tables[0].rows) == 3
    assert document.problems == ()


def test_a_translators_note_goes_with_its_segment(tmp_path):
    document = document_of(
        tmp_path, segments(("Boil the water.", "把水烧开。\n\n译注：山泉水最好，井水其次，江水再次。"))
    )
    assert [(len(pair.en), len(pair.zh)) for pair in document.pairs] == [(1, 2)]


NUMBERS = [("This is the first.", "第一段。"), ("This is the second.", "第二段。"), ("This is the third.", "第三段。")]


@pytest.mark.parametrize("lost", range(9))
def test_a_lost_marker_spoils_nothing(tmp_path, lost):
    lines = segments(*NUMBERS).split("\n")
    line = [index for index, text in enumerate(lines) if text == "{==+==}"][lost]
    lines[line] = ""
    document = document_of(tmp_path, "\n".join(lines).encode())
    assert pairs_of(document) == NUMBERS
    ((reported, kind),) = problems_of(document)
    assert kind == "unbalanced-marker"
    assert abs(reported - (line + 1)) <= 2


@pytest.mark.parametrize("doubled", range(9))
def test_a_doubled_marker_spoils_nothing(tmp_path, doubled):
    lines = segments(*NUMBERS).split("\n")
    lines.insert([index for index, text in enumerate(lines) if text == "{==+==}"][doubled], "{==+==}")
    document = document_of(tmp_path, "\n".join(lines))
    assert pairs_of(document) == NUMBERS
    assert [problem.kind for problem in document.problems] == ["unbalanced-marker"]


def test_a_fence_left_open_by_a_translation_swallows_nothing(tmp_path):
    document = document_of(tmp_path, segments(("```\na\n```", "```\n甲"), *NUMBERS))
    assert pairs_of(document)[1:] == NUMBERS
    assert problems_of(document) == [(7, "unclosed-fence")]


def test_markers_in_a_code_block_are_only_code(tmp_path):
    document = document_of(tmp_path, f"The form is this:\n\n```\n{segments(NUMBERS[0])}```\n")
    assert document.form == "single"
    assert document.pairs[1].en[0].listings[0].code.count("{==+==}") == 3


@pytest.mark.parametrize(
    ("en", "zh", "path"),
    [
        ("en/a/b.md", "zh/a/b.md", "a/b.md"),
        ("a.en.md", "a.zh.md", "a.md"),
        ("a.md", "a.zh-CN.md", "a.md"),
        ("a.md", "a_cn.md", "a.md"),
        ("a.md", "zh-Hans/a.md", "a.md"),
        ("en/a.md", "a.md", "a.md"),
        ("english/src/a.md", "src/a.md", "src/a.md"),
        ("src/a.md", "src-zh/a.md", "src/a.md"),
        ("docs_en/b/a.md", "docs/b/a.md", "docs/b/a.md"),
        ("content.en/a.md", "content.zh-CN/a.md", "content/a.md"),
        ("a.md", "中文/a.md", "a.md"),
        ("README.md", "README_zh.md", "index.md"),
        ("第 一章/茶 叶.EN.MD", "第 一章/茶 叶.zh.Markdown", "第 一章/茶 叶.md"),
    ],
)
def test_two_files_make_one_page(tmp_path, en, zh, path):
    book = book_of(tmp_path, {en: "Boil the water.", zh: "把水烧开。"})
    assert list(book.documents) == [path]
    assert book.documents[path].sources == {"en": en, "zh": zh}
    assert pairs_of(book.documents[path]) == [("Boil the water.", "把水烧开。")]


def test_a_folder_named_for_its_subject_keeps_its_name(tmp_path):
    book = book_of(tmp_path, {"rust/a.md": "Boil the water.", "rust-cn/a.md": "把水烧开。"})
    assert set(book.documents) == {"rust/a.md", "rust-cn/a.md"}


def test_a_third_file_for_a_page_is_kept_and_reported(tmp_path):
    book = book_of(tmp_path, {"a.en.md": "One.", "a.zh.md": "一。", "a_cn.md": "壹。", "a.txt": "Plain."})
    assert {path: one.files for path, one in book.documents.items()} == {
        "a.md": ("a.en.md", "a.zh.md"),
        "a_cn.md": ("a_cn.md",),
        "a-txt.md": ("a.txt",),
    }
    assert [(problem.file, problem.kind) for problem in book.problems] == [("a_cn.md", "duplicate-page")]


def test_english_copied_into_the_translation_is_not_a_translation(tmp_path):
    text = "# Tea\n\nThis sentence has not been translated yet.\n\n"
    book = book_of(tmp_path, {"en/a.md": text + "Done.", "zh/a.md": text + "好了。"})
    assert [(pair.shared, pair.translated, bool(pair.zh)) for pair in book.documents["a.md"].pairs] == [
        (True, False, True),
        (False, False, False),
        (False, True, True),
    ]


def test_text_is_never_markup(tmp_path):
    document = document_of(tmp_path, "Notes\n\n# a *b* <i> [c](d.md)\n<!-- e --> {{#include f}}.\n", "notes.txt")
    assert [(block.kind, block.prose[0].text, block.links) for block in document.blocks()] == [
        ("heading", "Notes", ()),
        ("paragraph", "# a *b* <i> [c](d.md)\n<!-- e --> {{#include f}}.", ()),
    ]


def test_hugo_shortcodes_become_markdown(tmp_path):
    text = '{{< highlight pony >}}\nactor A\n{{< /highlight >}}\n\n{{< figure src="a b.png" alt="Pot" >}}\n'
    code, figure = document_of(tmp_path, text).blocks()
    assert (code.listings[0].info, code.listings[0].code) == ("pony", "actor A\n")
    assert (figure.links[0].target, figure.links[0].image) == ("a b.png", True)
