"""What Markdown becomes, in a theme that adds nothing."""

from ast import literal_eval

import pytest

from tests.plugins.bilingual.markup import bilingual_site, parse
from tests.plugins.documents.reading import segments, write

DIALECTS = ["commonmark", "mkdocs"]
FENCES = """
    from mkdocs_covary.fences import replace_placeholders

    def on_page_context(context, page, **_):
        shown = lambda one: f"<samp>{(one.info, one.code, one.file, one.line, one.lang)}</samp>"
        page.content = replace_placeholders(page.content, shown)
    """


@pytest.fixture
def render(tmp_path):
    def html(text, view="en", extensions=(), zh=None, dialect="auto", **settings):
        write(tmp_path, {"theme/main.html": "{{ page.content }}", "fences.py": FENCES})
        files = {"a.en.md": text, "a.zh.md": zh} if zh else {"a.md": text}
        settings |= {"theme": {"name": None, "custom_dir": "theme"}, "markdown_extensions": list(extensions)}
        site = bilingual_site(tmp_path, files, {"dialect": dialect}, **settings)
        return site.read(f"{view}/a/index.html").partition("</div>")[2]

    return html


def fences_of(html):
    return [literal_eval(one.text) for one in parse(html).all("samp")]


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
    assert parse(render(text, "zh", dialect="commonmark")).texts("p") == [
        "第一行第二行，code 和 English words。加粗结束"
    ]


def test_commonmark_blocks_that_mkdocs_misreads(render):
    page = parse(render("Text\n* a\n  * b\n    1. c\n\nText\n| x |\n|---|\n| y |\n\n3) three"))
    assert (len(page.all("li")), page.texts("td"), page.all("ol")[1].attrs["start"]) == (4, ["y"], "3")


def test_what_is_not_html_stays_text(render):
    page = parse(render("A Vec<T>, a <U> and <dyn Trait>, x<sup>2</sup> &lt;b&gt;<!-- hidden -->"))
    assert (page.texts("p"), page.texts("sup")) == (["A Vec<T>, a <U> and <dyn Trait>, x2 <b>"], ["2"])


@pytest.mark.parametrize("markup", ["<div>", "</div>", "<b>open", "<script>", "<table><tr><td>"])
def test_unbalanced_html_stays_in_its_block(render, markup):
    text = segments(("Before.", "之前。")) + segments((f"> {markup}", ""), ("After.", "之后。"))
    page = parse(render(text, "both", dialect="commonmark"))
    assert [one.attrs["data-block"] for one in page.children if "data-block" in getattr(one, "attrs", ())] == [*"012"]


def test_fences_travel_with_their_info_file_and_line(render):
    en = "Text.\n\n``` Rust,ignore\nsame\n```\n\n* Item\n\n  ```pony\n  // en\n    x\n  ```\n"
    zh = "文字。\n\n\n``` Rust,ignore\nsame\n```\n\n* 条目\n\n  ```pony\n  // 中\n    x\n  ```\n"
    assert fences_of(render(en, "both", zh=zh, hooks=["fences.py"])) == [
        ("Rust,ignore", "same\n", "a.zh.md", 4, "both"),
        ("pony", "// en\n  x\n", "a.en.md", 9, "en"),
        ("pony", "// 中\n  x\n", "a.zh.md", 10, "zh"),
    ]
    assert [fence[2::2] for fence in fences_of(render(en, "en", zh=zh, hooks=["fences.py"]))] == [("a.en.md", None)] * 2


def labelled(html):
    return [
        (one.attrs["lang"], one.attrs["data-label"], one.text.strip())
        for one in parse(html).walk()
        if "data-label" in one.attrs
    ]


@pytest.mark.parametrize("dialect", DIALECTS)
def test_an_untranslated_block_is_marked_with_its_language(render, dialect):
    text = segments(("One.", "一。"), ("Two.", ""), ("* A", "* 甲"), ("* Bee", ""))
    for view in ("zh", "both"):
        assert labelled(render(text, view, dialect=dialect)) == [("en", "未翻译", "Two."), ("en", "未翻译", "Bee")]
    assert labelled(render(text, "en", dialect=dialect)) == []


def test_an_untranslated_page_says_so_once(render):
    page = parse(render("# 茶\n\n一。\n\n二。", "en"))
    assert len(page.all(".cv-notice")) == 1
    assert [
        (block.attrs["lang"], "data-label" in block.attrs)
        for block in page.all("h1 p")
        if not block.has_class("cv-notice")
    ] == [("zh", False)] * 3
    assert parse(render("# 茶\n\n一。", "zh")).all(".cv-notice") == []


@pytest.mark.parametrize("view", ["en", "zh", "both"])
def test_footnotes_go_last_in_the_order_of_their_marks(render, view):
    page = parse(
        render(
            segments(("[^b]: Bee.\n\n[^a]: Ay.\n\nX[^a] y[^b].", "[^b]: 乙。\n\n[^a]: 甲。\n\n子[^a]丑[^b]。")), view
        )
    )
    notes = [item.attrs["id"] for item in page.one(".footnote").all("li")]
    assert notes == (["fn:a", "fn:a-zh", "fn:b", "fn:b-zh"] if view == "both" else ["fn:a", "fn:b"])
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
    html = render(text, dialect="commonmark", hooks=["fences.py"])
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
    assert fences_of(html) == [("rust,ignore", "a\n", "a.md", 6, None)]


@pytest.mark.parametrize("dialect", DIALECTS)
def test_the_two_sides_tabs_are_separate_sets(render, dialect):
    en, zh = '=== "A"\n    a b\n\n=== "B"\n    b c', '=== "甲"\n    子\n\n=== "乙"\n    丑'
    page = parse(render(en, "both", zh=zh, dialect=dialect))
    ids = [one.attrs["id"] for one in page.all("input")]
    assert (len(set(ids)), len({one.attrs["name"] for one in page.all("input")})) == (4, 2)
    assert [label.attrs["for"] for label in page.all("label")] == ids


@pytest.mark.parametrize("dialect", DIALECTS)
def test_lists_align_item_by_item(render, dialect):
    en = "1. Wash the `pear` well.\n2. An aside that the translator left out, at some length.\n3. Cut the `core` out."
    zh = "1. 把 `pear` 洗净。\n2. 去掉 `core`。"
    page = parse(render(en, "both", zh=zh, dialect=dialect))
    assert [pair.texts("li") for pair in page.all(".cv-pair") if pair.all("li")] == [
        ["Wash the pear well.", "把 pear 洗净。"],
        ["Cut the core out.", "去掉 core。"],
    ]
    assert [one.attrs["start"] for one in page.all("ol")] == ["1", "1", "2", "3", "2"]


@pytest.mark.parametrize("view", ["en", "zh", "both"])
def test_annotations_stay_beside_what_they_annotate(render, view):
    en, zh = "Prune. (1)\n{ .annotate }\n\n1. Not in frost.", "修剪。(1)\n{ .annotate }\n\n1. 霜冻时不可。"
    page = parse(render(en, view, ["attr_list"], zh=zh))
    parents = [one for one in (page, *page.walk()) if any(getattr(child, "tag", "") == "ol" for child in one.children)]
    tags = [[child.tag for child in one.children if not isinstance(child, str)] for one in parents]
    assert tags == [["p", "ol"]] * (2 if view == "both" else 1)


def test_a_file_of_two_languages_is_split_and_then_rendered_by_the_sites_extensions(render):
    text = "<!-- Press ++ctrl+c++ *now*{ .loud }. -->\n按 ++ctrl+c++ *马上*{ .loud }。"
    page = parse(render(text, "both", ["pymdownx.keys", "attr_list"]))
    assert (page.texts("kbd"), page.texts(".loud")) == (["Ctrl", "C"] * 2, ["now", "马上"])


def test_a_page_that_needs_an_extension_keeps_its_commonmark_lists(render):
    en, zh = "Press ++esc++:\n* a\n  * b\n    * c\n* d", "按 ++esc++：\n* 甲\n  * 乙\n    * 丙\n* 丁"
    page = parse(render(en, "zh", ["pymdownx.keys"], zh=zh))
    assert (page.texts("kbd"), [len(one.all("li")) for one in page.all("ul")]) == (["Esc"], [4, 2, 1])


@pytest.mark.parametrize(
    ("extensions", "dialect", "front_matter", "lists"),
    [
        ([], "auto", "", 2),
        (["admonition"], "auto", "", 1),
        (["admonition"], "commonmark", "", 2),
        ([], "mkdocs", "", 1),
        (["admonition"], "mkdocs", "---\ndialect: commonmark\n---\n", 2),
    ],
)
def test_the_dialect_is_detected_and_can_be_chosen(render, extensions, dialect, front_matter, lists):
    assert len(parse(render(front_matter + "* a\n  * b", extensions=extensions, dialect=dialect)).all("ul")) == lists


def test_a_hook_changes_a_commonmark_page(render, tmp_path):
    write(
        tmp_path,
        {"hook.py": "def on_page_markdown(markdown, **_):\n    return markdown.replace('X', '\\n\\n## *New*')"},
    )
    en, zh = "# Tea\n\nBoil the water first.X", "# 茶\n\n先把水烧开。"
    page = parse(render(en, "both", zh=zh, dialect="commonmark", hooks=["hook.py"]))
    assert [pair.texts("h1 p") for pair in page.all(".cv-pair")] == [
        ["Tea", "茶"],
        ["Boil the water first.", "先把水烧开。"],
    ]
    assert (page.one("h2").attrs["id"], page.one("h2").texts("em")) == ("new", ["New"])


def test_alerts_and_tasks_of_commonmark(render):
    page = parse(render("> [!WARNING]\n> Hot.\n\n- [x] Done"))
    assert (page.one("div.warning").texts("p"), "checked" in page.one("input").attrs) == (["Warning", "Hot."], True)


@pytest.mark.parametrize("dialect", DIALECTS)
def test_raw_html_passes_through_with_its_urls_rebased(render, tmp_path, dialect):
    write(tmp_path / "docs", {"p.svg": "<svg/>"})
    text = """
        <picture><source srcset="p.svg 1x, p.svg 2x"><img src=p.svg></picture>

        <object data="p.svg" style="background: url('p.svg')"></object>

        <svg viewBox="0 0 9 9"><g><text y="9">hi</text><use xlink:href="p.svg#a"/></g></svg> <my-widget>x</my-widget>
        """
    html = render(text, dialect=dialect)
    assert (html.count("../../p.svg"), html.count("p.svg")) == (6, 6)
    assert (parse(html).one("g").texts("text"), parse(html).texts("my-widget")) == (["hi"], ["x"])


@pytest.mark.parametrize("dialect", DIALECTS)
@pytest.mark.parametrize("view", ["en", "zh", "both"])
def test_a_heading_has_the_ids_of_mkdocs_and_of_books_in_both_languages(render, view, dialect):
    en, zh = "# Tea\n\n## Cut & seal\n\n## Cut & seal", "# 茶\n\n## 剪与封\n\n## 再封"
    page = parse(render(en, view, zh=zh, dialect=dialect))
    places = [{one.attrs.get("id") for one in (row, *row.walk())} for row in page.walk() if "data-block" in row.attrs]
    assert {"cut-seal", "cut--seal", "剪与封"} <= places[1]
    assert {"cut-seal_1", "cut--seal-1", "再封"} <= places[2]


@pytest.mark.parametrize(
    ("text", "tag", "expected"),
    [
        ("See [`Box`].\n\n[`Box`]: https://a.b/", "a", ["Box"]),
        ("One\\\ntwo", "br", [""]),
        ("A \\<b\\> tag", "p", ["A <b> tag"]),
        ("<details>\n\n*Folded*\n\n</details>", "em", ["Folded"]),
        ("```sh,no_run\nls\n```", "pre", ["ls"]),
    ],
)
def test_what_only_commonmark_reads_is_detected(render, text, tag, expected):
    assert parse(render(text)).texts(tag) == expected
