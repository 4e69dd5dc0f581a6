"""A site with many plugins, built with Covary first in the list and last, against its stock build."""

import json

import pytest

from tests.plugins.bilingual import orchard
from tests.plugins.bilingual.markup import parse
from tests.plugins.bilingual.stock import article, differences

OURS = ["bilingual", "livecheck"]
ORDERS = {
    "first": [*OURS, *orchard.PLUGINS, "awesome-pages"],
    "last": ["awesome-nav", *orchard.PLUGINS, *reversed(OURS)],
}


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return orchard.plant(tmp_path_factory.mktemp("orchard"), translated=True)


@pytest.fixture(scope="module")
def stock(tmp_path_factory):
    folder = orchard.plant(tmp_path_factory.mktemp("untranslated"), translated=False)
    return orchard.build(folder, "stock", [*orchard.PLUGINS, "awesome-pages"])


@pytest.fixture(scope="module", params=ORDERS)
def site(request, folder):
    return orchard.build(folder, request.param, ORDERS[request.param])


def page(site, address):
    return parse((site / address / "index.html").read_text("utf-8"))


def content(site, address):
    return article((site / address / "index.html").read_text("utf-8"))


def test_every_english_article_is_as_stock(site, stock):
    compared = {place: lines for place, lines in differences(stock, site).items() if ".zh" not in place}
    assert {"guide/features/index.html", "blog/2020/01/02/frost/index.html", "made/index.html"} <= compared.keys()
    assert {place: lines for place, lines in compared.items() if lines} == {}


def test_hooks_and_macros_change_each_language(site):
    assert content(site, "en").texts("p")[0] == "We grow pears. Ripe in index.md."
    assert content(site, "zh").texts("p")[0] == "我们种pears。Ripe in index.zh.md."
    assert content(site, "both").texts("pre") == ["pears"]


def test_dates_tags_and_folder_settings_hold_in_every_view(site):
    for view in ("en", "zh", "both"):
        apple = page(site, f"{view}/guide/apple")
        assert "March 4, 2020" in apple.one(".md-source-file").text or "2020年3月4日" in apple.text
        assert apple.one("a.md-tag").attrs["href"] == "../../tags/#tag:fruit"
        assert {"name": "description", "content": "From the guide"} in [one.attrs for one in apple.all("meta")]
    assert content(site, "zh/tags").texts("li") == ["苹果", "Cut & seal"]


def test_a_navigation_plugin_orders_every_view(site):
    names = page(site, "zh/guide/quince").one(".md-nav--primary").texts("a.md-nav__link")
    assert [name for name in names if name in ("Quince", "Apple", "苹果")] == ["Quince", "苹果"]


def test_a_blog_is_whole_and_may_be_translated(site):
    assert content(site, "zh/blog/2020/01/02/frost").texts("h1") == ["霜冻#"]
    listed = page(site, "zh/blog").one("article.md-post")
    assert (listed.texts("h2"), listed.one("img").attrs["src"]) == (["霜冻"], "../../chart.png")
    assert page(site, "en/blog/category/weather").one("article.md-post").texts("h2") == ["Frost"]
    assert not any("秘密" in path.read_text("utf-8") for path in site.rglob("*.html"))


def test_generated_pages_pair(site):
    assert content(site, "both/made").texts("p") == ["By a script.", "由脚本生成。"]


def test_exports_hold_each_language(site):
    assert "Many grow here." in (site / "guide/apple/index.md").read_text("utf-8")
    assert "这里有很多。" in (site / "guide/apple.zh/index.md").read_text("utf-8")
    assert "let pears = 3;" in (site / "guide/features/index.md").read_text("utf-8")


def test_every_former_address_is_still_there(site, stock):
    former = {path.relative_to(stock) for path in stock.rglob("*") if path.is_file()}
    assert [path for path in former if not (site / path).is_file()] == []
    assert [link.attrs["href"] for link in page(site, "guide/apple").all("a")] == [
        f"../../{view}/guide/apple/" for view in ("en", "zh", "both")
    ]
    assert page(site, "zh/old").one("a").attrs["href"] == "../guide/apple/#kinds"


def test_the_chinese_view_has_the_chinese_picture(site):
    def pictures(address):
        return [image.attrs["src"].rpartition("/")[2] for image in content(site, address).all("img")]

    assert [pictures(f"{view}/guide/apple") for view in ("en", "zh", "both")] == [
        ["chart.png"],
        ["chart.zh.png"],
        ["chart.png", "chart.zh.png"],
    ]
    assert pictures("zh/guide/features") == ["chart.zh.png"] * 2


def test_search_finds_what_plugins_wrote_and_not_what_is_excluded(site):
    index = json.loads((site / "en/search/search_index.json").read_bytes())["docs"]
    texts = {one["location"]: one["text"] for one in index}
    assert "In grams." in texts["api/#scales.weigh"]
    assert "Whisper" not in str(texts)
    assert next(one["tags"] for one in index if one["location"] == "guide/apple/") == ["fruit"]
    settings = json.loads(next(one.text for one in page(site, "zh").all("script") if one.attrs.get("id") == "__config"))
    assert (settings["base"], page(site, "zh").one("html").attrs["data-view"]) == ("../zh/", "zh")
