from tests.plugins.livecheck.pages import claims, fence
from tests.sites import build_site


def test_each_claim_is_marked_with_its_standing(tmp_path):
    text = "`iso^ <: val`, `iso <: trn`, `tag <: box`, `iso !<:tag`, and in bare text box <: tag."
    site = build_site(tmp_path, {"index.md": text})
    html = site.read("index.html")
    assert claims(html) == [
        ("iso^ <: val", "holds"),
        ("iso <: trn", "outdated"),
        ("tag <: box", "false"),
        ("iso! <: tag", "holds"),
        ("box <: tag", "holds"),
    ]
    assert html.count('<span class="cv-badge">classic only</span>') == 1
    assert "<code>iso !&lt;:tag</code>" in html
    assert html.count("</button>,</span>") == 4
    assert site.warnings == []


def test_only_claims_in_running_text_become_buttons(tmp_path):
    text = "# `iso <: tag`\n\n[`iso <: tag`](index.md), `<:`, `a <: b <: c`\n\n" + fence("text", "iso <: tag")
    assert claims(build_site(tmp_path, {"index.md": text}).read("index.html")) == []


def test_claims_can_be_turned_off(tmp_path):
    site = build_site(tmp_path, {"index.md": "`iso <: tag`"}, plugins=[{"livecheck": {"claims": False}}])
    assert claims(site.read("index.html")) == []


def test_a_claim_sees_the_types_defined_before_it(tmp_path):
    claim = "Slot<&'static u8> <: Slot<&'a u8>"
    text = f"`{claim}`\n\n" + fence("rust", "struct Slot<T>(T);") + f"`{claim}`"
    found = claims(build_site(tmp_path, {"index.md": text}).read("index.html"))
    assert [status for _, status in found if status != "undecided"] == ["holds"]
    assert found[-1] == (claim, "holds")
