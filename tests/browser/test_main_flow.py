"""Editing a Rust example and a Pony claim, in both languages, on our book and on the documents Covary is for."""

import re

import pytest
from playwright.sync_api import expect

from mkdocs_covary.bilingual.standalone import build_folder
from tests.browser.driving import edit_and_mend, example, open_claim, settle

CHINESE = re.compile(r"[\u4e00-\u9fff]")
HOLDS = {"en": ("holds", "does not hold"), "zh": ("成立", "不成立")}


@pytest.fixture(scope="module")
def sources(shared, tmp_path_factory, serve):
    site = tmp_path_factory.mktemp("sources")
    build_folder(shared / "sources", site)
    return serve(site)


def edit_an_outdated_claim(page, lang):
    holds, fails = HOLDS[lang]
    claim = page.locator('[data-claim="iso <: trn"]').first
    expect(claim).to_contain_text("classic")
    panel = open_claim(claim)
    expect(panel.locator(".cv-status")).to_have_text(fails)
    expect(panel.locator(".cv-remark")).to_contain_text("0.41.0")
    assert bool(CHINESE.search(panel.locator(".cv-result").inner_text())) == (lang == "zh")

    panel.get_by_role("button", name="classic").click()
    settle(panel, "ok")
    expect(panel.locator(".cv-status")).to_have_text(holds)
    panel.locator("input").fill("box <: val")
    settle(panel, "error")
    expect(panel.locator(".cv-judgement code").first).to_have_text("box <: val")
    expect(panel.locator(".cv-remark")).to_be_hidden()


@pytest.mark.parametrize("lang", ["en", "zh"])
def test_our_book(page, book, lang):
    page.goto(f"{book.url}{lang}/")
    assert bool(CHINESE.search(edit_and_mend(example(page, "shrink")))) == (lang == "zh")
    edit_an_outdated_claim(page, lang)


@pytest.mark.parametrize("lang", ["en", "zh"])
def test_the_source_documents(page, sources, lang):
    page.goto(f"{sources.url}{lang}/rust/reference-subtyping/")
    assert page.locator("[data-example]").count() == page.locator("[data-example][data-verdict=ok]").count() == 4
    assert bool(CHINESE.search(edit_and_mend(page.locator("[data-example]").first))) == (lang == "zh")
    page.goto(f"{sources.url}{lang}/pony/capability-subtyping/")
    edit_an_outdated_claim(page, lang)


def test_verdicts_and_pictures_show_without_javascript(new_page, book):
    page = new_page(java_script_enabled=False)
    page.goto(f"{book.url}en/")
    dangling = example(page, "dangling")
    expect(dangling.locator(".cv-status")).to_have_text("fails, as intended")
    expect(dangling.locator(".cv-message")).to_contain_text("E0597")
    expect(dangling.locator(".cv-edit")).to_be_hidden()
    example(page, "queries").locator("summary").first.click()
    expect(example(page, "queries").locator(".cv-step").first).to_be_visible()
    page.goto(f"{book.url}en/pictures/")
    expect(page.locator(".cv-picture:visible")).to_have_count(4)
