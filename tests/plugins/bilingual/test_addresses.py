"""Where pages are, how links to them are checked, and what search engines are told."""

import logging
from xml.etree import ElementTree

import pytest
from mkdocs.exceptions import Abort

from tests.plugins.bilingual.markup import article_of, bilingual_site, parse
from tests.plugins.documents.reading import segments

SITE_URL = "https://example.org/tea/"
PAGES = {"index.md": "# Tea", "cups.md": "# Cups\n\n## Size", "cups.zh.md": "# 杯子\n\n## 大小"}
DIALECTS = ["mkdocs", "commonmark"]


def links(site, place):
    return [one.attrs.get("href") for one in article_of(site.read(place)).all("a") if not one.has_class("headerlink")]


def head_links(html, rel):
    return [one.attrs for one in parse(html).one("head").all("link") if one.attrs["rel"] == rel]


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    return bilingual_site(tmp_path_factory.mktemp("site"), PAGES, site_url=SITE_URL)


@pytest.mark.parametrize("dialect", DIALECTS)
def test_absolute_links_queries_and_links_beside_the_site_are_kept(tmp_path, dialect):
    text = "[a](/shop/) [b](../api/index.html) [c](cups.md?h=tea#size) [d](notes.txt)"
    site = bilingual_site(tmp_path, {**PAGES, "index.md": text, "notes.txt": "Plain."}, {"dialect": dialect})
    notes = "../notes.txt" if dialect == "mkdocs" else "notes/"
    assert links(site, "zh/index.html") == ["/shop/", "../../api/index.html", "cups/?h=tea#size", notes]
    assert (site.read("notes.txt"), article_of(site.read("en/notes/index.html")).texts("p")) == ("Plain.", ["Plain."])


@pytest.mark.parametrize("dialect", DIALECTS)
def test_validation_names_the_file_and_line_once(tmp_path, dialect):
    both = "---\ntitle: T\n---\n" + segments(("[a](gone.md)", "[甲](lost.md)"), ("[b](cups.md#none) [c](/shop/)", ""))
    pages = {**PAGES, "both.md": both, "cups.zh.md": "# 杯子\n\n## 大小\n\n[甲](#大小)[乙](#size)[丙](#无)"}
    validation = {"anchors": "warn", "absolute_links": "warn"}
    site = bilingual_site(tmp_path, pages, {"dialect": dialect}, validation=validation)
    assert sorted(warning.partition(" ")[0] for warning in site.warnings) == [
        "both.md:11:",
        "both.md:11:",
        "both.md:5:",
        "both.md:7:",
        "cups.zh.md:5:",
    ]
    quiet = bilingual_site(tmp_path, pages, {"dialect": dialect}, validation={"not_found": "ignore"})
    assert quiet.warnings == []


def test_strict_fails_on_a_broken_link(tmp_path):
    with pytest.raises(Abort, match="1 warnings"):
        bilingual_site(tmp_path, {**PAGES, "cups.zh.md": "[甲](gone.md)"}, strict=True)


def test_pages_missing_from_nav_are_counted_once_and_may_be_excused(tmp_path):
    settings = {"nav": ["index.md"], "validation": {"omitted_files": "warn"}}
    (warning,) = bilingual_site(tmp_path, PAGES, **settings).warnings
    assert warning.endswith("configuration:\n  - cups.md")
    assert bilingual_site(tmp_path, PAGES, not_in_nav="cups.md", **settings).warnings == []


def test_each_language_names_the_other_and_side_by_side_is_not_canonical(site):
    expected = {"en": f"{SITE_URL}en/cups/", "zh": f"{SITE_URL}zh/cups/", "x-default": f"{SITE_URL}cups/"}
    for view in ("en", "zh"):
        html = site.read(f"{view}/cups/index.html")
        assert {one["hreflang"]: one["href"] for one in head_links(html, "alternate")} == expected
        assert head_links(html, "canonical")[0]["href"] == expected[view]
    assert head_links(site.read("both/cups/index.html"), "canonical")[0]["href"] == expected["zh"]
    entries = {
        url[0].text: [one.get("href") for one in url[2:]] for url in ElementTree.fromstring(site.read("sitemap.xml"))
    }
    assert sorted(entries) == [f"{SITE_URL}{place}" for place in ("en/", "en/cups/", "zh/", "zh/cups/")]
    assert entries[expected["zh"]] == list(expected.values())


def test_a_file_at_an_address_is_not_replaced_by_forwarding(tmp_path):
    site = bilingual_site(tmp_path, {"cups.md": "# Cups", "index.html": "<p>Landing"})
    assert (site.read("index.html"), links(site, "en/index.html")) == ("<p>Landing", ["cups/"])


def test_a_conflict_stops_the_build_with_one_line(tmp_path, caplog):
    i18n = {"i18n": {"languages": [{"locale": "en", "name": "English", "default": True}]}}
    with pytest.raises(Abort):
        bilingual_site(tmp_path, PAGES, plugins=[i18n, "bilingual"])
    (error,) = [record.getMessage() for record in caplog.records if record.levelno >= logging.ERROR]
    assert error.endswith("because both sort pages by language. Remove one from `plugins`.")
