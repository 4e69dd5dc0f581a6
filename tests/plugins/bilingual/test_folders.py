"""`covary build` on a book's own folder."""

import json
import logging
import os
import shutil
from pathlib import Path

import pytest
from mkdocs.exceptions import Abort, ConfigurationError

from mkdocs_covary.bilingual.folder_config import read_folder_config
from mkdocs_covary.bilingual.site_folder import SiteFolder
from mkdocs_covary.bilingual.standalone import build_folder, cache_folder
from mkdocs_covary.documents.settings import read_mkdocs
from tests.plugins.bilingual.markup import article_of, parse
from tests.plugins.documents.reading import write

BOOKS = Path(__file__).parents[1] / "books"


@pytest.fixture
def build(tmp_path, caplog):
    def build(folder, **options):
        with caplog.at_level(logging.INFO, "mkdocs"):
            build_folder(folder, tmp_path / "site", **{"strict": True, "plugins": ["bilingual"], **options})
        files = contents(tmp_path / "site")
        assert [name for name, data in files.items() if b"UNPUBLISHED" in data] == []
        return {name: data.decode("utf-8", "replace") for name, data in files.items()}

    return build


def contents(folder):
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def test_an_mdbook_and_its_original_elsewhere(build, caplog):
    site = build(BOOKS / "folders/zh", options={"bilingual": {"original": str(BOOKS / "folders/en")}})
    assert "3 pages, 2 paired" in caplog.text
    assert "<title>水壶 - 厨房</title>" in site["zh/src/kettles/index.html"]
    for view, word in (("en", "kettle"), ("zh", "水壶")):
        picture = article_of(site[f"{view}/src/kettles/index.html"]).one("img").attrs["src"]
        assert word in site[os.path.normpath(f"{view}/src/kettles/{picture}")]
    assert parse(site["zh/src/kettles/index.html"]).one(".md-nav--primary").texts("a.md-nav__link").count("水壶") == 1
    assert "../kettles/" in site["zh/src/pots/index.html"]


def test_a_catalogue_a_listing_and_a_formula(build):
    site = build(BOOKS / "catalogue")
    pages = {view: article_of(site[f"{view}/src/beds/index.html"]) for view in ("en", "zh")}
    assert [page.texts("span.caption") for page in pages.values()] == [
        ["Listing 1-1: Counting the beds"],
        ["示例 1-1：数一数 beds"],
    ]
    for page in pages.values():
        assert (page.texts("span.filename"), page.texts("msup")) == (["beds.rs"], ["a2"])
    assert "每种作物一畦" in pages["zh"].one("pre").text
    assert not [name for name in site if name.endswith((".po", ".rs", ".toml"))]


def test_a_hugo_project(build):
    site = build(BOOKS / "comments")
    assert "<title>Goats - The Farm</title>" in site["en/content/animals/goats/index.html"]
    assert article_of(site["en/content/index.html"]).one("img").attrs["src"] == "../../images/barn.svg"
    assert "images/barn.svg" in site


def test_a_mkdocs_project_is_described_by_its_configuration_and_runs_nothing(build, caplog):
    site = build(BOOKS / "mkdocs")
    assert "plugins: ezlinks; hooks: hook.py" in caplog.text
    assert "<title>喂食 - 马厩</title>" in site["zh/care/feed/index.html"]
    feed = article_of(site["en/care/feed/index.html"])
    assert ("actor Trough" in feed.text, feed.texts("abbr")) == (True, ["GC"])
    links = article_of(site["zh/index.html"]).one("p").all("a")
    assert [link.attrs["href"] for link in links] == ["care/feed/"] * 2
    # The last release took the whole folder for the documents.
    assert "../../../care/feed/" in site["en/pages/care/feed/index.html"]
    assert 'data-covary-former="pages/care/feed.md"' in site["en/care/feed/index.html"]


@pytest.mark.parametrize(
    ("text", "settings", "left_out"),
    [
        ("site_name: !ENV [HOME, Tea]\ncopyright: !ENV HOME", {"site_name": "Tea"}, {}),
        ("copyright: !!python/object/apply:os.getcwd []", {}, {"settings": ["copyright"]}),
        ("markdown_extensions: [mine, 'pymdownx.b64']", {}, {"extensions": ["mine", "pymdownx.b64"]}),
        ("markdown_extensions: {toc: {slugify: !!python/name:os.getenv ''}}", {}, {"extensions": ["toc"]}),
        ("theme: {name: material, custom_dir: mine}", {}, {"theme": ["mine"]}),
        ("INHERIT: base.yml\nsite_name: Tea", {"site_name": "Tea", "site_author": "Lu"}, {}),
    ],
)
def test_what_is_taken_from_a_configuration(tmp_path, text, settings, left_out):
    write(tmp_path, {"mkdocs.yml": text, "base.yml": "site_name: Base\nsite_author: Lu"})
    config = read_folder_config(read_mkdocs(tmp_path), tmp_path / "docs")
    config.settings.pop("theme", None)
    assert (config.settings, config.left_out) == (settings, left_out)


@pytest.mark.parametrize(
    ("files", "words"),
    [
        ({"mkdocs.yml": "docs_dir: .."}, "outside"),
        ({"mkdocs.yml": "site_name: a\nnav: [b"}, "mkdocs.yml:2"),
        ({"book.toml": "[book]\ntitle = ", "src/a.md": "A"}, "BuildError"),
    ],
)
def test_a_configuration_that_cannot_be_used_stops_the_build(build, tmp_path, files, words):
    with pytest.raises((ConfigurationError, Abort), match=words):
        build(write(tmp_path / "book", files))


def test_nothing_outside_or_hidden_is_published_by_any_road(build, tmp_path, caplog):
    settings = "markdown_extensions: [pymdownx.snippets]"
    page = '--8<-- ".env"\n\n--8<-- "docs/notes.rs"\n\n{{#include notes.rs}}\n\n[v2](v2/p.md) [new](latest/p.md)'
    files = {"mkdocs.yml": settings, ".env": "UNPUBLISHED", "docs/index.md": page, "docs/v2/p.md": "P", "TOP.md": "Top"}
    docs = (
        write(tmp_path / "book", files | {"../private/a.md": "UNPUBLISHED", "docs/v2/p.ja.md": "UNPUBLISHED"}) / "docs"
    )
    outside = "../../private/a.md"
    links = {"page.md": outside, "notes.rs": outside, "all": "../../private", "env.txt": "../.env", "latest": "v2"}
    for name, target in (links | {"top.md": "../TOP.md", "loop": "."}).items():
        (docs / name).symlink_to(target)
    site = build(docs.parent, strict=False)
    assert {"en/v2/p/index.html", "en/latest/p/index.html", "en/top/index.html"} <= site.keys()
    for name in ("page.md", "notes.rs", "all", "env.txt"):
        assert f"{name}:1: unreadable-file" in caplog.text


def test_a_rebuild_replaces_only_its_own_files_and_a_failed_one_none(build, tmp_path):
    book = write(tmp_path / "book", {"a.md": "One.", "sub/b.md": "Two."})
    build(book)
    mine = {"CNAME": "tea.example", "en/mine.html": "Mine", ".git/HEAD": "main"}
    write(tmp_path / "site", mine)
    shutil.rmtree(book / "sub")
    site = build(book)
    assert mine.items() <= site.items()
    assert not (tmp_path / "site/en/sub").exists()
    before = contents(tmp_path / "site")
    with pytest.raises(Abort):
        build(write(book, {"book.toml": "="}))
    assert contents(tmp_path / "site") == before


def replace(tmp_path, files):
    site = SiteFolder(tmp_path / "site", tmp_path / "book")
    with site.staging() as staging:
        site.replace_with(write(staging, files))
    return sorted(contents(tmp_path / "site").keys() - {".covary-site"})


def test_of_the_last_releases_site_only_what_it_wrote_goes(tmp_path):
    page = '<script src="../../assets/bilingual/reading.f7e89891.js"></script>'
    theirs = {"en/a/index.html": page, "assets/covary/page.7cf61fc2.js": "", "sitemap.xml.gz": "", "deploy.sh": "echo"}
    mine = {"CNAME": "tea.example", "assets/photo.png": "", "en/mine.html": "<p>"}
    write(tmp_path / "book", {"deploy.sh": "echo"})
    write(tmp_path / "site", {".covary-site": "", **theirs, **mine})
    assert replace(tmp_path, {"index.html": ""}) == sorted([*mine, "index.html"])


def test_a_record_of_version_1_is_read_but_never_reaches_outside(tmp_path):
    record = {"version": 1, "files": ["old.html", "../book/a.md", str(tmp_path / "book/a.md"), "link/a.md"]}
    write(tmp_path, {"book/a.md": "A", "site/old.html": "", "site/.covary-site": json.dumps(record)})
    (tmp_path / "site/link").symlink_to("../book")
    assert "old.html" not in replace(tmp_path, {"index.html": ""})
    assert (tmp_path / "book/a.md").exists()


@pytest.mark.parametrize(
    ("files", "words"),
    [
        ({"contact.html": "", "assets/photo.txt": "", "sitemap.xml.gz": ""}, "did not build it"),
        ({".covary-site": '{"version": 2, "files": []}'}, "newer Covary"),
        ({".covary-site": '{"version": 1, "files": []}', "en/index.html": "Mine"}, "did not write"),
        ({".covary-site": '{"version": 1, "files": []}', "en": "Mine"}, "did not write"),
    ],
)
def test_what_is_not_ours_is_refused(tmp_path, files, words):
    write(tmp_path / "site", files)
    with pytest.raises(ConfigurationError, match=words):
        replace(tmp_path, {"en/index.html": "Ours"})
    assert contents(tmp_path / "site").keys() == files.keys()


def test_a_build_is_spared_only_while_nothing_has_changed(build, tmp_path, caplog):
    files = {"book.toml": "", "src/SUMMARY.md": "- [A](a.md)", "src/a.md": "{{#include ../a.txt}} [b](gone.md)"}
    book = write(tmp_path / "book", files | {"a.txt": "One."})

    def is_spared():
        caplog.clear()
        site = build(book, strict=False)
        assert "gone.md" in caplog.text
        assert (book / "a.txt").read_text("utf-8") in site["en/src/a/index.html"]
        return "Nothing has changed" in caplog.text

    assert [is_spared(), is_spared()] == [False, True]
    write(book, {"a.txt": "Two."})
    assert not is_spared()
    (tmp_path / "site/en/src/a/index.html").unlink()
    assert not is_spared()
    assert len(list((cache_folder(book) / "pages").iterdir())) == 2
    with pytest.raises(Abort):
        build(book)
