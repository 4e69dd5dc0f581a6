"""What Markdown becomes, without building a site."""

import pytest

from mkdocs_covary.bilingual.composition import Composer
from mkdocs_covary.bilingual.extensions import Extensions
from mkdocs_covary.bilingual.rendering import render_document
from mkdocs_covary.bilingual.urls import Urls
from mkdocs_covary.documents import BookReader
from mkdocs_covary.documents.navigation import complete_title
from mkdocs_covary.fences import Fence, replace_placeholders
from tests.plugins.bilingual.markup import parse
from tests.plugins.documents.reading import segments, write


@pytest.fixture
def render(tmp_path):
    def html(text, view="en", extensions=(), configs=None, zh=None):
        files = {"a.en.md": text, "a.zh.md": zh} if zh else {"a.md": text}
        bridge = Extensions(["admonition", *extensions], configs or {})
        book = BookReader(bridge.dialect).read(write(tmp_path, files), files)
        document = book.documents["a.md"]
        title = complete_title(document.titles, "a.md")
        return (
            Composer(document, render_document(document, bridge), title, view, Urls(book, True, None, {}))
            .compose()
            .html
        )

    return html


def fences_of(html):
    found = []
    replace_placeholders(html, found.append)
    return found


@pytest.mark.parametrize(
    ("text", "tag", "expected"),
    [
        ("这是**重点。**后面还有", "strong", ["重点。"]),
        ("所谓**“协变”**就是", "strong", ["“协变”"]),
        ("调用**`drop`**之后", "strong", ["drop"]),
        ("它是_write unique_的", "em", ["write unique"]),
        ("这是__类__的定义", "strong", ["类"]),
        ("**注意：**Rust 不同", "strong", ["注意："]),
        ("已经~~“删除”~~了", "del", ["“删除”"]),
        ("调用_final和_init方法", "em", []),
        ("变量snake_case_name不变", "em", []),
        ("二 * 三 * 四", "em", []),
    ],
)
def test_emphasis_beside_chinese(render, text, tag, expected):
    assert parse(render(text, "zh")).texts(tag) == expected


def test_a_source_line_break_leaves_no_space_in_chinese(render):
    text = "第一行\n第二行，\n`code`\n和 English\nwords。\n**加粗**\n结束"
    assert parse(render(text, "zh")).texts("p") == ["第一行第二行，code 和 English words。加粗结束"]


def test_commonmark_blocks_that_mkdocs_misreads(render):
    page = parse(render("Text\n* a\n  * b\n    1. c\n\nText\n| x |\n|---|\n| y |\n\n3) three"))
    assert (len(page.all("li")), page.texts("td"), page.all("ol")[1].attrs) == (4, ["y"], {"start": "3"})


def test_what_is_not_html_stays_text(render):
    page = parse(render("A Vec<T>, a <U> and <dyn Trait>, x<sup>2</sup> &lt;b&gt;<!-- hidden -->"))
    assert (page.texts("p"), page.texts("sup")) == (["A Vec<T>, a <U> and <dyn Trait>, x2 <b>"], ["2"])


@pytest.mark.parametrize("markup", ["<div>", "</div>", "<b>open", "<script>", "<table><tr><td>"])
def test_unbalanced_html_stays_in_its_block(render, markup):
    page = parse(render(segments(("Before.", "之前。")) + segments((f"> {markup}", ""), ("After.", "之后。")), "both"))
    assert [block.attrs["data-block"] for block in page.children if getattr(block, "tag", "") == "div"] == [
        "0",
        "1",
        "2",
    ]


def test_fences_travel_with_their_info_file_and_line(render):
    en = "Text.\n\n``` Rust,ignore\nsame\n```\n\n* Item\n\n  ```pony\n  // en\n    x\n  ```\n"
    zh = "文字。\n\n\n``` Rust,ignore\nsame\n```\n\n* 条目\n\n  ```pony\n  // 中\n    x\n  ```\n"
    assert fences_of(render(en, "both", zh=zh)) == [
        Fence("Rust,ignore", "same\n", "a.zh.md", 4, "both"),
        Fence("pony", "// en\n  x\n", "a.en.md", 9, "en"),
        Fence("pony", "// 中\n  x\n", "a.zh.md", 10, "zh"),
    ]
    assert [(fence.file, fence.lang) for fence in fences_of(render(en, "en", zh=zh))] == [("a.en.md", "en")] * 2


def test_an_untranslated_block_is_marked_with_its_language(render):
    text = segments(("One.", "一。"), ("Two.", ""), ("* A", "* 甲"), ("* Bee", ""))
    marked = [
        (one.attrs["lang"], one.attrs["data-label"], one.text.strip())
        for one in parse(render(text, "zh")).all(".cv-fallback")
    ]
    assert marked == [("en", "未翻译", "Two."), ("en", "未翻译", "Bee")]
    assert parse(render(text, "en")).all(".cv-fallback") == []


def test_an_untranslated_page_says_so_once(render):
    page = parse(render("# 茶\n\n一。\n\n二。", "en"))
    assert len(page.all(".cv-notice")) == 1
    assert [(block.attrs["lang"], "data-label" in block.attrs) for block in page.all(".cv-block")] == [
        ("zh", False)
    ] * 3
    assert parse(render("# 茶\n\n一。", "zh")).all(".cv-notice") == []


@pytest.mark.parametrize("view", ["en", "zh", "both"])
def test_footnotes_go_last_in_the_order_of_their_marks(render, view):
    page = parse(
        render(
            segments(("[^b]: Bee.\n\n[^a]: Ay.\n\nX[^a] y[^b].", "[^b]: 乙。\n\n[^a]: 甲。\n\n子[^a]丑[^b]。")), view
        )
    )
    notes = [item.attrs["id"] for item in page.one(".footnote").all("li") if "id" in item.attrs]
    assert notes == ["fn:a", "fn:b"]
    assert [(mark.text, mark.attrs["href"]) for mark in page.all(".footnote-ref")][:2] == [
        ("1", "#fn:a"),
        ("2", "#fn:b"),
    ]


def test_containers_hold_commonmark(render):
    text = """
        !!! tip "A *good* title"
            Text
            * item

            === "One"
                ```rust,ignore
                a
                ```

            === "Two"
                **粗。**体

        ??? note
            Folded.

        /// details | Summary
            open: true

        Inside.
        ///
        """
    extensions = ["pymdownx.details", "pymdownx.tabbed", "pymdownx.blocks.details"]
    html = render(text, extensions=extensions, configs={"pymdownx.tabbed": {"alternate_style": True}})
    page = parse(html)
    tip = page.one("div.tip")
    assert (tip.texts("em"), tip.texts("li"), tip.texts("label"), tip.texts("strong")) == (
        ["good"],
        ["item"],
        ["One", "Two"],
        ["粗。"],
    )
    assert [(one.texts("p"), "open" in one.attrs) for one in page.all("details")] == [
        (["Folded."], False),
        (["Inside."], True),
    ]
    assert fences_of(html) == [Fence("rust,ignore", "a\n", "a.md", 6, "en")]


def test_the_two_sides_tabs_are_separate_sets(render):
    page = parse(
        render(
            '=== "A"\n    a b\n\n=== "B"\n    b c',
            "both",
            ["pymdownx.tabbed"],
            zh='=== "甲"\n    子\n\n=== "乙"\n    丑',
        )
    )
    inputs = page.all("input")
    assert (len({one.attrs["id"] for one in inputs}), len({one.attrs["name"] for one in inputs})) == (4, 2)


@pytest.mark.parametrize(
    ("extension", "text", "expected"),
    [
        (
            "pymdownx.mark",
            "A ==very **bold** [x](https://a.b)== \\==b== *c_d*",
            '<mark>very <strong>bold</strong> <a href="https://a.b">x</a></mark> ==b== <em>c_d</em>',
        ),
        ("pymdownx.keys", "Press ++ctrl+c++ `++a++`", '<kbd class="key-c">C</kbd></span> <code>++a++</code>'),
        ("pymdownx.caret", "H^2^ and a < b & c", "H<sup>2</sup> and a &lt; b &amp; c"),
        ("pymdownx.tilde", "H~2~O ~~no~~", "H<sub>2</sub>O <del>no</del>"),
        ("pymdownx.emoji", "Done :white_check_mark:", 'alt="✅"'),
        ("pymdownx.smartsymbols", "(c) us", "&copy; us"),
        ("pymdownx.critic", "An {++added++} word", '<ins class="critic">added</ins>'),
        ("pymdownx.inlinehilite", "`#!python None`", '<span class="kc">None</span>'),
        ("pymdownx.arithmatex", "So $a_1 * b_2 * \\{c\\}$.", '<script type="math/tex">a_1 * b_2 * \\{c\\}</script>'),
        ("pymdownx.arithmatex", "$$\na_1 * b\n$$", '<script type="math/tex; mode=display">\na_1 * b\n</script>'),
        (
            "pymdownx.magiclink",
            "At https://a.b/c_d and [https://e.f](https://g.h)",
            '>https://a.b/c_d</a> and <a href="https://g.h">https://e.f</a>',
        ),
        ("pymdownx.tasklist", "- [x] Done", "disabled checked>"),
        ("attr_list", "[Go](https://a.b){ .md-button } on", '<a href="https://a.b" class="md-button">Go</a> on'),
        ("attr_list", "Text\n{: .lead }", '<p class="lead">Text</p>'),
        ("abbr", "An API.\n\n*[API]: Interface", '<abbr title="Interface">API</abbr>'),
        ("def_list", "Term\n:   Meaning", "<dt>Term</dt>"),
        (
            "md_in_html",
            '<div class="grid" markdown>\n* **a**\n</div>',
            '<div class="grid">\n<ul><li><strong>a</strong>',
        ),
        (
            "tables",
            "> [!WARNING]\n> Hot.",
            '<div class="admonition warning"><p class="admonition-title">Warning</p><p>\nHot.',
        ),
    ],
)
def test_extensions_still_work(render, extension, text, expected):
    assert expected in render(text, extensions=[extension])


def test_snippets(render, tmp_path):
    write(tmp_path, {"part.inc": "* From a *file*", "glossary.inc": "*[API]: Interface"})
    configs = {"pymdownx.snippets": {"base_path": [str(tmp_path)], "auto_append": ["glossary.inc"]}}
    page = parse(render('An API.\n\n--8<-- "part.inc"', extensions=["abbr", "pymdownx.snippets"], configs=configs))
    assert (page.texts("abbr"), page.texts("li"), page.texts("em")) == (["API"], ["From a file"], ["file"])
