"""Reading a bilingual site: the root, the switcher, the side-by-side view and search."""

from pathlib import Path

import pytest
from playwright.sync_api import expect

from tests.plugins.bilingual.markup import bilingual_site

PHONE = {"width": 390, "height": 800}
AXE = Path(__file__).parents[2] / "plugins/web/node_modules/axe-core/axe.min.js"


def chapter(lang):
    if lang == "en":
        steps = [f"Step {n}: {'pour slowly and wait a while, ' * 9}" for n in range(40)]
        return "\n\n".join(["# Brewing", "## Water", *steps[:20], "## Leaves", *steps[20:], "```sh\nbrew\n```"])
    steps = [f"第 {n} 步：{'慢慢倒水，再等一会儿，' * 7}" for n in range(40)]
    return "\n\n".join(["# 冲泡", "## 水", *steps[:20], "## 茶叶", *steps[20:], "```sh\nbrew\n```"])


BOOK = {
    "index.en.md": "# Home\n\nSee [brewing](brew.md) and [types](types.md).",
    "index.zh.md": "# 首页\n\n请看[冲泡](brew.md)和[类型](types.md)。",
    "brew.en.md": chapter("en"),
    "brew.zh.md": chapter("zh"),
    "types.en.md": "# Types\n\n## Variance\n\nReferences are *covariant* in `<img src=x>` lifetimes."
    "\n\n> Not translated.\n\n| A |\n|---|\n| [b](c.md) |",
    "types.zh.md": "# 类型\n\n## 型变\n\n引用对于 `<img src=x>` 生命周期具有*协变*性。",
}


@pytest.fixture(scope="module")
def site(tmp_path_factory, serve):
    return serve(bilingual_site(tmp_path_factory.mktemp("reading"), BOOK, theme=None).folder, "/sub/path/").url


def switch(page, view):
    page.click(f".cv-switcher [data-view={view}]")
    expect(page.locator("html")).to_have_attribute("data-view", view)
    page.wait_for_load_state()


def search(page, query):
    page.click(".md-search__input")
    page.fill(".md-search__input", query)
    return page.locator(".md-search-result__item")


@pytest.mark.parametrize(("locale", "view"), [("zh-CN", "zh"), ("zh-TW", "zh"), ("en-GB", "en"), ("fr-FR", "en")])
def test_the_root_follows_the_last_choice_then_the_browser(new_page, site, locale, view):
    page = new_page(locale=locale)
    page.goto(site)
    expect(page).to_have_url(f"{site}{view}/")
    switch(page, "both")
    page.goto(site)
    expect(page).to_have_url(f"{site}both/")


def test_the_root_and_the_switcher_work_without_javascript(new_page, site):
    page = new_page(java_script_enabled=False)
    page.goto(site)
    page.get_by_role("link", name="中文", exact=True).click()
    page.locator("article").get_by_role("link", name="冲泡").click()
    switch(page, "en")
    expect(page).to_have_url(f"{site}en/brew/")


@pytest.mark.parametrize("options", [{}, {"viewport": PHONE}], ids=["desktop", "phone"])
def test_switching_keeps_the_place(new_page, site, options):
    page = new_page(**options)
    page.goto(f"{site}en/brew/#water")
    block = page.locator("[data-block]").nth(30)
    block.evaluate("block => scrollBy(0, block.getBoundingClientRect().top - 52)")
    for view in ("zh", "both", "en"):
        switch(page, view)
        assert "27" in block.inner_text()
        assert block.bounding_box()["y"] == pytest.approx(52, abs=4)


@pytest.mark.parametrize(("view", "anchor"), [("zh", "leaves"), ("en", "茶叶"), ("both", "茶叶")])
def test_an_anchor_in_either_language_lands(page, site, view, anchor):
    page.goto(f"{site}{view}/brew/#{anchor}")
    assert 40 < page.locator("#leaves").bounding_box()["y"] < 120


def test_side_by_side_stacks_on_a_phone(page, site):
    page.goto(f"{site}both/brew/")
    expect(page.locator("article pre")).to_have_count(1)
    sides = page.locator("[data-block='2'] .cv-side")
    en, zh = sides.nth(0).bounding_box(), sides.nth(1).bounding_box()
    assert en["y"] == zh["y"] and en["x"] + en["width"] < zh["x"]
    page.set_viewport_size(PHONE)
    en, zh = sides.nth(0).bounding_box(), sides.nth(1).bounding_box()
    assert en["x"] == zh["x"] and en["y"] < zh["y"]
    assert page.evaluate("document.documentElement.scrollWidth") <= PHONE["width"]


def test_chinese_has_its_own_fonts_and_leading(page, site):
    page.goto(f"{site}both/brew/")
    styles = [
        page.locator(f".cv-side[lang={lang}] p").first.evaluate(
            "p => [getComputedStyle(p).lineHeight, getComputedStyle(p).fontFamily]"
        )
        for lang in ("en", "zh")
    ]
    assert float(styles[1][0][:-2]) > float(styles[0][0][:-2])
    assert "PingFang SC" in styles[1][1]


@pytest.mark.parametrize(
    ("view", "query", "marked"),
    [
        ("zh", "协变", "协变"),
        ("zh", "什么是生命周期的协变", "生命周期"),
        ("en", "Covariant references", "References"),
        ("both", "covar 协变", "协变"),
        ("en", "<img", "<img"),
    ],
)
def test_search_finds_a_page_once_in_the_readers_view(page, site, view, query, marked):
    page.goto(f"{site}{view}/")
    results = search(page, query)
    expect(results).to_have_count(1)
    expect(results.locator("mark").first).to_have_text(marked)
    expect(results.locator("img")).to_have_count(0)
    results.locator("a").last.click()
    page.wait_for_url(f"{site}{view}/types/*#variance")


def test_search_leaves_out_the_other_language(page, site):
    page.goto(f"{site}en/")
    search(page, "协变")
    expect(page.locator(".md-search-result__meta")).to_have_text("No matching documents")


@pytest.mark.parametrize("plugins", ["offline bilingual", "bilingual livecheck offline", "offline livecheck bilingual"])
def test_the_whole_site_works_from_files(page, tmp_path, plugins):
    folder = bilingual_site(tmp_path, BOOK, plugins=plugins.split(), theme="material").folder
    page.goto((folder / "index.html").as_uri())
    expect(page).to_have_url((folder / "en/index.html").as_uri())
    switch(page, "zh")
    search(page, "协变").locator("a").first.click()
    expect(page.locator("h1")).to_have_text("类型")
    switch(page, "both")
    assert "/both/types.html" in page.url


def test_instant_navigation_stays_in_a_view_and_the_switcher_follows(page, tmp_path, serve):
    url = serve(tmp_path / "site", "/docs/").url
    bilingual_site(tmp_path, BOOK, site_url=url, theme={"name": "material", "features": ["navigation.instant"]})
    with page.expect_response("**/en/sitemap.xml"):
        page.goto(f"{url}en/")
    page.wait_for_load_state("networkidle")
    page.evaluate("window.sameDocument = true")
    page.locator("article").get_by_role("link", name="types").click()
    expect(page.locator("h1")).to_have_text("Types")
    assert page.evaluate("window.sameDocument")
    switch(page, "zh")
    expect(page).to_have_url(f"{url}zh/types/")
    expect(page.locator(".md-search__input")).to_have_attribute("placeholder", "搜索")


def test_every_request_of_a_page_succeeds(page, site):
    failed = []
    page.on("response", lambda response: response.ok or failed.append(response.url))
    page.goto(f"{site}both/types/", wait_until="networkidle")
    assert failed == []


@pytest.mark.skipif(not AXE.is_file(), reason="axe-core is not installed in plugins/web")
@pytest.mark.parametrize("scheme", ["light", "dark"])
@pytest.mark.parametrize(("view", "options"), [("zh", {}), ("both", {}), ("both", {"viewport": PHONE})])
def test_axe_finds_nothing_serious(new_page, site, scheme, view, options):
    page = new_page(color_scheme=scheme, reduced_motion="reduce", **options)
    page.goto(f"{site}{view}/types/")
    page.add_script_tag(path=AXE)
    violations = page.evaluate("axe.run().then(result => result.violations)")
    serious = [one for one in violations if one["impact"] in ("serious", "critical")]
    assert [(one["id"], node["html"][:90], node["failureSummary"]) for one in serious for node in one["nodes"]] == []
