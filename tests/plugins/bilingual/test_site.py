import json
import os
import subprocess
import sys

import pytest
from mkdocs.exceptions import Abort, ConfigurationError

from mkdocs_covary.bilingual import progress
from mkdocs_covary.bilingual.standalone import build_folder
from tests.plugins.bilingual.markup import article_of, bilingual_site, parse
from tests.plugins.documents.reading import write

BOOK = {
    "index.en.md": "# Welcome\n\nRead about [cups](guide/tea.md#cups).",
    "index.zh.md": "# 欢迎\n\n请看[杯子](guide/tea.md#cups)。",
    "guide/tea.en.md": "---\nlevel: 2\n---\n# Tea\n\n## Cups\n\n![Pot](../pot.png) Porcelain."
    "\n\n```rust,ignore\nlet a;\n```",
    "guide/tea.zh.md": "# 茶\n\n## 杯子\n\n![壶](../pot.png) 瓷器。\n\n```rust,ignore\nlet a;\n```",
    "guide/links.md": "# Links\n\n[Std](../../std/vec.html#a), [book](../../book/), [gone](../gone.md),"
    " [web](https://a.b/c%20d).",
    "pot.png": b"\x89PNG",
}
NAV = [
    "index.md",
    {"Guide | 指南": ["guide/tea.en.md", {"Elsewhere | 别处": "guide/links.md"}]},
    {"Web": "https://a.b/"},
]


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    settings = {
        "site_name": "Tea house | 茶馆",
        "nav": NAV,
        "site_url": "https://example.org/tea/",
        "repo_url": "https://github.com/a/b",
    }
    return bilingual_site(tmp_path_factory.mktemp("site"), BOOK, theme=None, **settings)


def hrefs(element, selector="a"):
    return [link.attrs.get("href") for link in element.all(selector) if not link.has_class("headerlink")]


def test_one_build_makes_three_views(site):
    pages = sorted(path.relative_to(site.folder).as_posix() for path in site.folder.rglob("index.html"))
    names = ("guide/links/", "guide/tea/", "")
    views = [f"{view}{name}index.html" for view in ("", "en/", "zh/", "both/") for name in names]
    former = [f"{name}.{lang}/index.html" for name in ("index", "guide/tea") for lang in ("en", "zh")]
    assert pages == sorted(views + former)


@pytest.mark.parametrize(
    ("view", "lang", "title", "search", "navigation"),
    [
        ("en", "en", "Tea - Tea house", "Search", ["Welcome", "Guide", "Tea", "Elsewhere", "Web"]),
        ("zh", "zh", "茶 - 茶馆", "搜索", ["欢迎", "指南", "茶", "别处", "Web"]),
        ("both", "zh", "茶 - 茶馆", "搜索", ["欢迎 Welcome", "指南 Guide", "茶 Tea", "别处 Elsewhere", "Web"]),
    ],
)
def test_the_interface_is_in_the_views_language(site, view, lang, title, search, navigation):
    page = parse(site.read(f"{view}/guide/tea/index.html"))
    assert (page.one("html").attrs["lang"], page.one("head").texts("title")) == (lang, [title])
    assert page.one("input.md-search__input").attrs["placeholder"] == search
    shown = [
        text for text in page.one(".md-nav--primary").texts(".md-ellipsis") if not text.startswith(("Cups", "杯子"))
    ]
    assert list(dict.fromkeys(shown)) == navigation


def test_previous_and_next_follow_the_navigation_within_a_view(site):
    def neighbours(path):
        links = parse(site.read(f"zh/{path}index.html")).all("link")
        return [link.attrs["href"] for link in links if link.attrs["rel"] in ("prev", "next")]

    assert [neighbours(path) for path in ("", "guide/tea/", "guide/links/")] == [
        ["guide/tea/"],
        ["../../", "../links/"],
        ["../tea/"],
    ]


def test_an_include_stays_within_the_nearest_project(tmp_path):
    files = {"book/book.toml": "", "book/src/a.md": "{{#include ../in.md}}\n\n{{#include ../../out.md}}"}
    write(tmp_path, {**files, "book/in.md": "Inside.", "out.md": "Outside."})
    site = bilingual_site(tmp_path, {}, docs_dir="book/src")
    assert article_of(site.read("en/a/index.html")).texts("p") == ["Inside."]


def test_the_switcher_stays_on_the_page(site):
    switcher = parse(site.read("zh/guide/tea/index.html")).one(".cv-switcher")
    assert hrefs(switcher) == ["../../../en/guide/tea/", "./", "../../../both/guide/tea/"]
    assert [link.text for link in switcher.all("a") if "aria-current" in link.attrs] == ["中文"]


def test_links_images_anchors_and_code_work_in_the_chinese_view(site):
    assert hrefs(article_of(site.read("zh/index.html"))) == ["guide/tea/#cups"]
    tea = article_of(site.read("zh/guide/tea/index.html"))
    assert (tea.one("h2").attrs["id"], tea.one("h2").text) == ("cups", "杯子")
    assert tea.one("img").attrs["src"] == "../../../pot.png"
    assert tea.one("pre").texts("span.kd") == ["let"]


def test_each_view_searches_its_own_text(site):
    indexes = {view: json.loads(site.read(f"{view}/search/search_index.json"))["docs"] for view in ("en", "zh", "both")}
    cups = {
        view: [one["text"] for one in docs if one["location"] == "guide/tea/#cups"] for view, docs in indexes.items()
    }
    assert cups == {
        "en": ["Pot Porcelain. let a;"],
        "zh": ["壶瓷器。 let a;"],
        "both": ["壶瓷器。 Pot Porcelain. let a;"],
    }


def test_a_page_names_no_other_origin_to_load(site):
    for path in ("zh/guide/tea/index.html", "404.html", "index.html"):
        page = parse(site.read(path))
        loaded = [
            one.attrs.get("src") or one.attrs.get("href", "")
            for one in page.all("script link")
            if one.attrs.get("rel") not in ("canonical", "alternate")
        ]
        assert [url for url in loaded if "//" in url] == []
        assert 'data-md-component="source"' not in site.read(path)


def test_links_out_of_the_site_are_kept_unless_mapped(site, tmp_path):
    links = hrefs(article_of(site.read("en/guide/links/index.html")))
    assert links == ["../../../std/vec.html#a", "../../../book/", "../../../guide/gone.md", "https://a.b/c%20d"]
    mapped = bilingual_site(
        tmp_path, BOOK, {"upstream": "https://up.example/tea", "links": {"../std/": "https://std.example/1/"}}
    )
    assert hrefs(article_of(mapped.read("zh/guide/links/index.html")))[:3] == [
        "https://std.example/1/vec.html#a",
        "https://up.example/book/",
        "https://up.example/tea/gone.html",
    ]
    assert mapped.warnings == []


def test_without_directory_urls(tmp_path):
    site = bilingual_site(tmp_path, BOOK, use_directory_urls=False)
    assert hrefs(article_of(site.read("both/index.html"))) == ["guide/tea.html#cups"] * 2
    assert hrefs(parse(site.read("index.html"))) == ["en/index.html", "zh/index.html", "both/index.html"]
    assert "../../zh/index.html" in hrefs(parse(site.read("zh/guide/tea.html")).one(".md-nav--primary"))


def test_other_plugins_see_front_matter_and_the_book(tmp_path):
    hook = """
        def on_page_content(html, page, config, files):
            book = config.plugins["bilingual"].book
            return html + repr((page.meta.get("level"), page.meta["bilingual"], len(book.documents)))
        """
    write(tmp_path, {"hook.py": hook})
    about = {"view": "zh", "page": "guide/tea.md", "sources": ["guide/tea.en.md", "guide/tea.zh.md"]}
    assert repr((2, about, 3)) in bilingual_site(tmp_path, BOOK, hooks=["hook.py"]).read("zh/guide/tea/index.html")


def test_another_plugins_page_is_in_every_view(tmp_path):
    hook = """
        from mkdocs.plugins import event_priority
        from mkdocs.structure.files import File

        @event_priority(-100)
        def on_files(files, config):
            files.append(File.generated(config, "news.md", content="# News"))
        """
    write(tmp_path, {"hook.py": hook})
    site = bilingual_site(tmp_path, BOOK, hooks=["hook.py"], plugins=["bilingual", "offline"])
    assert hrefs(parse(site.read("zh/news.html")).one(".cv-switcher"))[0] == "../en/news.html"
    assert article_of(site.read("zh/news.html")).texts("h1") == ["News"]
    assert "unpkg.com" not in site.read("zh/news.html")


def test_titles_and_foreign_front_matter_stay_harmless(tmp_path):
    head = '---\ntitle: Vec<T> & "co"\ndescription: \'"><b>\'\ntemplate: splash\nicon: fa-rocket\nhide: true\n---\n'
    site = bilingual_site(tmp_path, {"a.md": head + "## `Box<U>`", "b.txt": "<b>*x*</b> `y`"}, site_name="<i>Site</i>")
    page = parse(site.read("en/a/index.html"))
    assert page.all("t u b i") == []
    assert (page.one("head").texts("title"), page.texts("h1")) == (['Vec<T> & "co" - <i>Site</i>'], ['Vec<T> & "co"'])
    assert article_of(site.read("en/b/index.html")).texts("p") == ["<b>*x*</b> `y`"]


def test_a_book_with_no_home_page_gets_its_contents(tmp_path):
    site = bilingual_site(
        tmp_path,
        {"a.md": "# A", "a/index.md": "# B", "a/c.MD": "# C", "x.md": "# X", "x.zh.md": "# 叉"},
        {"dialect": "commonmark"},
        exclude_docs="x.md",
    )
    assert hrefs(article_of(site.read("en/index.html"))) == ["a/", "a/c/", "a.html"]
    assert hrefs(article_of(site.read("en/a/index.html"))) == ["c/"]
    assert not any((site.folder / name).exists() for name in ("a/c.MD", "zh/x"))


def test_a_page_missing_from_nav_and_a_bad_option_are_named(tmp_path, caplog):
    assert "'absent.md'" in "".join(bilingual_site(tmp_path, BOOK, nav=["index.md", "absent.md"]).warnings)
    with pytest.raises(Abort):
        bilingual_site(tmp_path, BOOK, {"upstream": "nowhere"})
    assert "'upstream'" in caplog.text


@pytest.mark.parametrize(("theme", "menu"), [("readthedocs", ".wy-menu"), ("mkdocs", ".navbar-collapse")])
def test_a_stated_theme_stays_and_gets_a_plain_switcher(tmp_path, theme, menu):
    page = parse(bilingual_site(tmp_path, BOOK, theme=theme).read("zh/guide/tea/index.html"))
    assert (len(page.one(".cv-switcher").all("a")), page.one("html").attrs["lang"]) == (3, "zh")
    assert "欢迎" in page.all(menu)[0].texts("a")


def test_a_long_build_shows_progress(tmp_path, monkeypatch):
    monkeypatch.setattr(progress, "INTERVAL_SECONDS", 0)
    assert {"bilingual: read 3 of 3 pages", "bilingual: wrote 9 of 9 pages"} <= set(
        bilingual_site(tmp_path, BOOK).notes
    )


def contents(folder):
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def test_builds_are_identical_and_properdocs_makes_the_same_pages(tmp_path):
    write(tmp_path / "docs", BOOK)
    write(tmp_path, {"mkdocs.yml": "site_name: Tea\ntheme: material\nplugins: [search, bilingual]\n"})
    for seed, (command, site) in enumerate([("mkdocs", "one"), ("mkdocs", "two"), ("properdocs", "three")]):
        arguments = [sys.executable, "-m", command, "build", "-q", "-f", "mkdocs.yml", "-d", site]
        subprocess.run(arguments, cwd=tmp_path, check=True, env={**os.environ, "PYTHONHASHSEED": str(seed)})
    one, three = contents(tmp_path / "one"), contents(tmp_path / "three")
    assert one == contents(tmp_path / "two")
    page = "both/guide/tea/index.html"
    assert one[page].partition(b"<body")[2] == three[page].partition(b"<body")[2]


def test_a_bare_folder_builds_and_is_left_as_it_was(tmp_path):
    folder = write(tmp_path / "tea-notes", BOOK)
    before = contents(folder)
    for _ in range(2):
        build_folder(folder, folder / "site", offline=True, plugins=["bilingual"])
    assert {name: data for name, data in contents(folder).items() if not name.startswith("site/")} == before
    assert not (folder / "site/site").exists()
    page = (folder / "site/zh/guide/tea.html").read_text("utf-8")
    assert "茶 - Tea notes" in page
    assert "unpkg.com" not in page


@pytest.mark.parametrize("site_dir", [".", "docs", "docs/guide", "other"])
def test_a_bare_build_never_empties_a_folder_of_other_things(tmp_path, site_dir):
    write(tmp_path / "docs", BOOK)
    before = contents(write(tmp_path, {"other/thesis.tex": "years of work"}))
    with pytest.raises(ConfigurationError, match="--site-dir"):
        build_folder(tmp_path / "docs", tmp_path / site_dir)
    assert contents(tmp_path) == before
