import re

import pytest

from covary import InputError
from covary.rust.tracing import trace
from mkdocs_covary.livecheck.borrow_pictures import STAGES, borrow_picture
from tests.engine.rust.marked import marked_programs
from tests.plugins.livecheck.pages import fence, text_of
from tests.reference import ROOT
from tests.sites import build_site

CHAPTER = (ROOT / "docs/rust/borrow-checker.en.md").read_text("utf-8")
BROKEN, MENDED = re.findall(r"```rust.*\n((?:.*\n)+?)```", CHAPTER)


def test_the_trace_has_the_points_and_names_that_the_chapter_cites():
    found = trace(BROKEN)
    code = {row.point: row.code for block in found.blocks for row in block.rows}
    assert [code[point] for point in (0, 1, 4, 7, 9, 11, 12)] == [
        *("x = ..", "reset = ..", "b = copy a", "switch", "x = ..", "_0 = copy *b", "storage_dead x")
    ]
    assert [block.successors for block in found.blocks] == [[1, 2], [3], [3], []]
    assert [region.origin for region in found.regions] == ["&'1 x", "a: &'2 i32", "b: &'3 i32"]
    assert [link[:3] for link in found.constraints] == [("'1", "'2", 2), ("'2", "'3", 3)]
    assert found.live == {"a": [3, 4], "b": [*range(5, 12)]}
    assert found.loans == [("&x", "'1", 2, [3, 4, 5, 6, 7, 8, 9, 11], [9, 12], [9])]
    assert [loan.errors for loan in trace(MENDED).loans] == [[]]


def test_an_empty_fence_draws_the_example_before_it_and_a_full_one_its_own_code(tmp_path):
    page = fence("rust,E0506", BROKEN) + fence("covary-picture loans") + fence("covary-picture loans", MENDED)
    site = build_site(tmp_path, {"index.md": page})
    assert site.warnings == []
    _, broken, mended = site.read("index.html").split('data-picture="loans"')
    assert "&x is in force at {3–9, 11}" in text_of(broken)
    assert [picture.count('data-mark="error"') for picture in (broken, mended)] == [1, 0]


@pytest.mark.parametrize(("body", "cause"), [("", "no function"), ("fn f() -> u8 { true }", "`bool`")])
def test_code_that_is_not_borrow_checked_is_named(tmp_path, body, cause):
    (warning,) = build_site(tmp_path, {"index.md": fence("covary-picture flow", body)}).warnings
    assert "index.md:1" in warning
    assert "no `flow` picture" in warning
    assert cause in warning


def test_the_borrow_checkers_test_programs_can_be_drawn():
    drawn = 0
    for number, program in enumerate(p for p in marked_programs() if p.id.startswith("borrow/")):
        try:
            html = borrow_picture(STAGES[number % 4], program.source, program.options.get("edition", "2021"), "zh")
        except InputError:
            continue
        drawn += "<svg" in html
    assert drawn > 110
