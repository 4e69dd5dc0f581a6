"""The ways a site is put before its readers."""

import gzip
import os

import pytest
from playwright.sync_api import expect

from mkdocs_covary.bilingual.standalone import build_folder
from tests.browser.driving import (
    GROW,
    THEME,
    book_documents,
    code_of,
    edit_and_mend,
    example,
    open_claim,
    rewrite,
    settle,
)
from tests.plugins.livecheck.pages import fence
from tests.sites import build_site

PAGE = "# Title\n\nA wombat says `iso <: tag`.\n\n" + fence("rust", "fn fine() {}")


def test_a_page_that_is_only_read_stays_light(page, book, book_folder):
    page.goto(f"{book.url}en/")
    for panel in page.locator("[data-example]").all():
        panel.hover()
    page.wait_for_load_state("networkidle")
    ours = [book_folder / url.removeprefix(book.url) for url in page.requests if "covary" in url]
    assert [path.name for path in ours if "runtime" in str(path) or "editor" in path.name] == []
    assert {path.suffix for path in ours} == {".js", ".css"}
    article = page.locator("article").inner_html().encode()
    assert sum(len(gzip.compress(content)) for content in [article, *(path.read_bytes() for path in ours)]) < 30_000


def test_instant_navigation_keeps_one_engine_and_each_pages_edits(page, serve, tmp_path):
    server = serve(tmp_path / "site", "/book/")
    theme = {**THEME, "features": ["navigation.instant"]}
    build_site(
        tmp_path,
        {"index.md": PAGE, "deep/second.md": PAGE.replace("Title", "Second")},
        theme=theme,
        site_url=server.url,
    )
    page.goto(server.url)
    page.wait_for_load_state("networkidle")
    page.evaluate("globalThis.sameDocument = true")
    panel = page.locator("[data-example]")
    edit_and_mend(panel)
    rewrite(panel, GROW)

    page.locator(".md-sidebar--primary label", has_text="Deep").first.click()
    page.get_by_role("link", name="Second").first.click()
    expect(page.locator("h1")).to_have_text("Second")
    edit_and_mend(panel)
    page.go_back()
    expect(page.locator("h1")).to_have_text("Title")
    settle(panel, "error")
    assert code_of(panel) == GROW
    assert page.evaluate("globalThis.sameDocument")
    assert sum(url.endswith(".wasm") for url in page.requests) == 1


@pytest.mark.parametrize(
    "settings",
    [
        {"theme": {"name": "mkdocs", "highlightjs": False}, "use_directory_urls": False},
        {"theme": {"name": "readthedocs", "highlightjs": False}},
    ],
    ids=["mkdocs", "readthedocs"],
)
def test_livecheck_alone_on_the_built_in_themes(page, serve, tmp_path, settings):
    page.goto(serve(build_site(tmp_path, {"index.md": PAGE}, plugins=["search", "livecheck"], **settings).folder).url)
    panel = page.locator("[data-example]")
    height = panel.bounding_box()["height"]
    edit_and_mend(panel)
    assert panel.bounding_box()["height"] == pytest.approx(height, abs=1)
    page.keyboard.type(" // snp?")
    assert code_of(panel) == "fn fine() {} // snp?"
    settle(open_claim(page.locator(".cv-claim")), "ok")


def test_with_mkdocs_static_i18n_an_edit_follows_the_reader(page, serve, tmp_path):
    pytest.importorskip("mkdocs_static_i18n")
    languages = [{"locale": "en", "name": "English", "default": True}, {"locale": "zh", "name": "中文"}]
    plugins = [{"i18n": {"languages": languages}}, "livecheck"]
    server = serve(build_site(tmp_path, {"index.en.md": PAGE, "index.zh.md": PAGE}, plugins=plugins).folder)
    page.goto(server.url)
    panel = page.locator("[data-example]")
    panel.locator(".cv-code").click()
    rewrite(panel, GROW)
    page.goto(f"{server.url}zh/")
    settle(panel, "error")
    expect(panel.locator(".cv-status")).to_have_text("无法编译")


def search(page, words):
    page.locator(".md-search__input").click()
    page.keyboard.type(words, delay=30)
    return page.locator(".md-search-result__item").first


def test_a_folder_built_for_offline_use_works_from_disk(page, tmp_path):
    (tmp_path / "docs").mkdir()
    for name, text in book_documents().items():
        (tmp_path / "docs" / name).write_text(text, "utf-8")
    build_folder(tmp_path / "docs", tmp_path / "网 站", offline=True)
    page.goto((tmp_path / "网 站/en/index.html").as_uri())
    edit_and_mend(example(page, "shrink"))
    expect(search(page, "Compare")).to_contain_text("Examples")


def test_livecheck_alone_works_from_disk_with_materials_search(page, tmp_path):
    site = build_site(tmp_path, {"index.md": PAGE}, plugins=["offline", "search", "livecheck"])
    page.goto((site.folder / "index.html").as_uri())
    edit_and_mend(page.locator("[data-example]"))
    expect(search(page, "wombat")).to_contain_text("Title")


def test_the_service_worker_is_opt_in_and_keeps_checking_alive_offline(page, serve, book, tmp_path):
    page.goto(f"{book.url}en/")
    assert page.evaluate("navigator.serviceWorker.getRegistrations().then(all => all.length)") == 0

    site = build_site(
        tmp_path, {"index.md": "# Home", "unread.md": PAGE}, plugins=[{"livecheck": {"service_worker": True}}]
    )
    server = serve(site.folder, "/book/")
    page.goto(server.url)
    page.wait_for_function("navigator.serviceWorker.controller !== null")
    server.broken = {""}
    page.goto(f"{server.url}unread/")
    edit_and_mend(page.locator("[data-example]"))


# Like the first release's: it answers from its store for good, and never looks at its own script.
STUBBORN_WORKER = """
const store = () => caches.open(`covary-v1 ${registration.scope} 0123456789abcdef`);
oninstall = (event) => event.waitUntil(store().then((cache) => cache.add("./")));
onactivate = (event) => event.waitUntil(clients.claim());
onfetch = (event) => event.respondWith(caches.match(event.request).then((found) => found ?? fetch(event.request)));
"""
KEPT = "async () => (await navigator.serviceWorker.getRegistrations()).length + (await caches.keys()).length"


@pytest.mark.parametrize("change", ["option off", "option off, first release's worker", "plugin removed"])
def test_a_reader_is_not_stranded_when_the_service_worker_goes(page, serve, tmp_path, change):
    site = build_site(tmp_path, {"index.md": "# First"}, plugins=[{"livecheck": {"service_worker": True}}])
    script = site.folder / "covary-sw.js"
    if "release" in change:
        script.write_text(STUBBORN_WORKER)
    # The server tells versions apart by whole seconds, and the browser guesses a file's freshness from its age.
    os.utime(script, (0, script.stat().st_mtime - 2))
    server = serve(site.folder, "/book/")
    page.goto(server.url)
    page.wait_for_function("navigator.serviceWorker.controller")

    build_site(tmp_path, {"index.md": "# Second"}, plugins=[] if change == "plugin removed" else ["livecheck"])
    os.utime(site.folder / "index.html", (0, 2e9))
    page.reload()
    expect(page.locator("h1")).to_have_text("First")
    for _ in range(300):
        if not page.evaluate(KEPT):
            break
        page.wait_for_timeout(200)
    assert page.evaluate(KEPT) == 0
    page.reload()
    expect(page.locator("h1")).to_have_text("Second")
    assert page.evaluate("navigator.serviceWorker.controller") is None
