from pathlib import Path

import pytest
from playwright.sync_api import expect

from tests.browser.driving import GROW, example, open_claim, open_editor, rewrite, settle

AXE = Path(__file__).parents[2] / "plugins/web/node_modules/axe-core/axe.min.js"


def serious_violations(page):
    page.evaluate("document.querySelectorAll('article details').forEach(details => { details.open = true })")
    page.evaluate(AXE.read_text("utf-8"))
    violations = page.evaluate("axe.run({ resultTypes: ['violations'] }).then(results => results.violations)")
    return [
        (violation["id"], node["html"][:120], node["failureSummary"])
        for violation in violations
        if violation["impact"] in ("serious", "critical")
        for node in violation["nodes"]
    ]


@pytest.mark.parametrize(("scheme", "view", "width"), [("light", "en", 1280), ("dark", "zh", 390)])
def test_axe_finds_nothing_serious(new_page, book, scheme, view, width):
    page = new_page(color_scheme=scheme, viewport={"width": width, "height": 900})
    page.goto(f"{book.url}{view}/")
    assert page.locator("body").get_attribute("data-md-color-scheme") == {"light": "default", "dark": "slate"}[scheme]
    open_claim(page.locator(".cv-claim").last)
    for name in ("exercise", "pony", "dangling"):
        open_editor(example(page, name))
    assert serious_violations(page) == []
    assert page.evaluate("document.documentElement.scrollWidth") <= width

    page.goto(f"{book.url}{view}/pictures/")
    for picture in page.locator(".cv-picture:has([data-pick])").all():
        picture.locator("[data-pick]").nth(1).click()
    assert serious_violations(page) == []
    assert page.evaluate("document.documentElement.scrollWidth") <= width
    page.goto(f"{book.url}both/playground/")
    assert serious_violations(page) == []


def test_everything_works_from_the_keyboard(page, book):
    page.goto(f"{book.url}en/")
    press = page.keyboard.press
    claim = page.locator(".cv-claim").last
    claim.focus()
    press("Enter")
    expect(page.get_by_role("textbox", name="Claim")).to_be_focused()
    press("ControlOrMeta+a")
    page.keyboard.type("ref <: box")
    settle(page.locator(".cv-panel"), "ok")
    press("Escape")
    expect(claim).to_be_focused()
    expect(page.locator(".cv-panel")).to_be_hidden()

    panel = example(page, "shrink")
    press("Tab")
    expect(panel.get_by_title("Copy to clipboard")).to_be_focused()
    press("Tab")
    press("Enter")
    expect(panel.get_by_role("textbox")).to_be_focused()
    press("ControlOrMeta+a")
    # Material would take `s`, `f` and `/` for search, and `n`, `p`, `.` and `,` for turning the page.
    page.keyboard.type('let sf = ("n", "p").0 / 2;')
    settle(panel, "error")
    press("Tab")
    expect(panel.get_by_role("button", name="Reset")).to_be_focused()
    press("Enter")
    settle(panel, "ok")
    press("Shift+Tab")
    press("Shift+Tab")
    expect(claim).to_be_focused()


def test_verdicts_are_announced_and_differ_by_more_than_colour(page, book):
    page.goto(f"{book.url}en/")
    look = "status => [status.textContent, getComputedStyle(status, '::before').maskImage]"
    names = ("shrink", "dangling", "undecided", "fragment", "exercise")
    words, icons = zip(*(example(page, name).get_by_role("status").evaluate(look) for name in names), strict=True)
    assert len(set(words)) == len(set(icons)) == len(names)
    expect(example(page, "undecided").locator(".cv-message")).to_contain_text("include_str")

    panel = open_editor(example(page, "shrink"))
    rewrite(panel, GROW)
    settle(panel, "error")
    verdict, message = panel.get_by_role("status").all_text_contents()
    assert verdict == "does not compile"
    assert message in panel.locator(".cv-message").text_content()
    assert message
