"""What the reader of an existing site keeps when it becomes bilingual: addresses, annotations, versions."""

import subprocess
import sys
from pathlib import Path

import pytest
from playwright.sync_api import expect

from tests.plugins.bilingual.markup import bilingual_site

NOTED = "# {0}\n\n{1} (1)\n{{ .annotate }}\n\n1.  {2}\n\n```yaml\na: 1  # (1)!\n```\n\n1.  {2}\n\n## {3}\n\n{4}"
PAGES = {
    "index.md": "# Orchard\n\nSee [pruning](pruning.md).",
    "pruning.md": NOTED.format("Pruning", "Cut in winter.", "Not in frost.", "Cut & seal", "Seal it.\n\n" * 60),
    "pruning.zh.md": NOTED.format("修剪", "冬季修剪。", "霜冻时不可。", "剪与封", "封好。\n\n" * 60),
}
SETTINGS = {
    "theme": {"name": "material", "font": False, "features": ["content.code.annotate"]},
    "markdown_extensions": ["attr_list", "pymdownx.superfences"],
}


@pytest.fixture(scope="module")
def site(tmp_path_factory, serve):
    root = tmp_path_factory.mktemp("existing")
    url = serve(root / "site", "/orchard/").url
    return bilingual_site(root, PAGES, site_url=url, **SETTINGS), url


@pytest.mark.parametrize("anchor", ["cut-seal", "cut--seal"])
def test_a_former_address_leads_to_the_readers_view_and_place(new_page, site, anchor):
    page = new_page(locale="zh-CN")
    page.goto(f"{site[1]}pruning/?x=1#{anchor}")
    expect(page).to_have_url(f"{site[1]}zh/pruning/?x=1#{anchor}")
    page.wait_for_load_state()
    assert 40 < page.locator("article h2").bounding_box()["y"] < 120


def test_a_former_address_leads_on_without_javascript(new_page, site):
    page = new_page(java_script_enabled=False)
    page.goto(f"{site[1]}pruning/")
    expect(page).to_have_url(f"{site[1]}en/pruning/")


@pytest.mark.parametrize(("view", "count"), [("en", 2), ("zh", 2), ("both", 4)])
def test_annotations_work(page, site, view, count):
    failed = []
    page.on("response", lambda response: response.ok or failed.append(response.url))
    page.goto(f"{site[1]}{view}/pruning/", wait_until="networkidle")
    expect(page.locator(".md-annotation")).to_have_count(count)
    assert failed == []


@pytest.mark.parametrize(("view", "text"), [("en", "404 - Not found"), ("zh", "404 - 页面不存在")])
def test_the_404_page_is_in_the_language_of_the_address(page, site, view, text):
    built, url = site
    page.route(
        "**/gone/", lambda route: route.fulfill(status=404, content_type="text/html", body=built.read("404.html"))
    )
    page.goto(f"{url}{view}/gone/", wait_until="commit")
    expect(page.locator("h1")).to_have_text(text)
    expect(page).to_have_url(f"{url}{view}/gone/")
    page.fill(".md-search__input", "winter" if view == "en" else "冬季")
    expect(page.locator(".md-search-result__item")).to_have_count(1)


def test_mike_shows_its_versions_and_search_stays_in_the_view(page, tmp_path, serve):
    url = serve(tmp_path / "published", "/").url
    bilingual_site(tmp_path, PAGES, site_url=url, extra={"version": {"provider": "mike"}}, **SETTINGS)
    scripts = Path(sys.executable).parent
    commands = ["git init -q", "git config user.name t", "git config user.email t@example.org"]
    commands += [
        "git commit -q --allow-empty -m x",
        "mike deploy 1.0",
        "mike deploy 2.0",
        "git worktree add -q published gh-pages",
    ]
    subprocess.run(f'PATH="{scripts}:$PATH"; {" && ".join(commands)}', shell=True, cwd=tmp_path, check=True)
    page.goto(f"{url}2.0/zh/")
    expect(page.locator(".md-version__link")).to_have_text(["2.0", "1.0"])
    page.fill(".md-search__input", "冬季")
    page.locator(".md-search-result__item a").first.click()
    page.wait_for_url(f"{url}2.0/zh/pruning/*")
    page.locator(".md-version__link", has_text="1.0").dispatch_event("click")
    page.wait_for_url(f"{url}1.0/zh/pruning/*")
