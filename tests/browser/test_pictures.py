from playwright.sync_api import expect


def test_picking_in_each_picture_needs_no_engine(page, book):
    page.goto(f"{book.url}en/pictures/")

    lattice = page.locator("[data-picture=lattice]")
    lattice.get_by_role("button", name="trn", exact=True).first.press("Enter")
    lit = {rules: lattice.locator(f"[data-rules={rules}] button.cv-on") for rules in ("classic", "current")}
    assert set(lit["classic"].all_text_contents()) == {"trn", "ref", "val", "box", "tag"}
    assert set(lit["current"].all_text_contents()) == {"trn", "box", "tag"}
    expect(lattice.locator(".cv-reading:visible")).to_contain_text("Under current, trn is a subtype of trn, box, tag.")

    matrix = page.locator("[data-picture=matrix]")
    matrix.get_by_role("button", name="iso").click()
    assert matrix.locator("td:has(.cv-tag.cv-on)").evaluate_all(
        "cells => cells.map(c => c.innerText.split(/\\s+/))"
    ) == [
        ["iso", "recovery", "sendable"],
        ["tag", "alias"],
    ]
    matrix.get_by_role("button", name="iso").click()
    expect(matrix.locator(".cv-on")).to_have_count(0)

    viewpoint = page.locator("[data-picture=viewpoint]")
    viewpoint.get_by_role("button", name="box*").click()
    expect(viewpoint.locator(".cv-reading:visible")).to_contain_text("Under classic it is trn.")
    assert [url for url in page.requests if "runtime" in url or "editor" in url] == []
