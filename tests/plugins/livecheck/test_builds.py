import os
import subprocess
import sys

import pytest
from mkdocs.commands.build import build
from mkdocs.config import load_config
from mkdocs.exceptions import Abort

from covary import bridge
from mkdocs_covary.livecheck import build as build_module
from mkdocs_covary.livecheck.checks import Checks
from mkdocs_covary.livecheck.page import LivePage
from mkdocs_covary.livecheck.plugin import LivecheckPlugin
from tests.plugins.livecheck.pages import MOVED, OK, claims, fence, specs, statuses, verdicts
from tests.sites import build_site

QUERY = {"op": "query", "claim": "iso <: tag", "language": "pony"}


@pytest.fixture
def asked(monkeypatch):
    """The requests that reach the engine."""
    requests = []
    handle = bridge.handle
    monkeypatch.setattr(bridge, "handle", lambda request: requests.append(request) or handle(request))
    return requests


def test_a_rebuild_checks_only_what_changed_or_depends_on_it(tmp_path, asked):
    documents = {"a.md": fence("rust", "struct A;") + fence("rust", OK), "b.md": fence("rust", "struct A;")}
    build_site(tmp_path, documents)
    assert [request["source"] for request in asked] == ["struct A;", OK]
    asked.clear()
    build_site(tmp_path, documents)
    assert asked == []
    build_site(tmp_path, {"a.md": fence("rust", "struct B;") + fence("rust", OK)})
    assert [(request["source"], request["context"]) for request in asked] == [("struct B;", []), (OK, ["struct B;"])]


@pytest.mark.parametrize(
    "damage",
    [
        lambda content: content[:-9],
        lambda content: content.replace(b'"ok"', b'"error"'),
        lambda content: content.replace(b"engine-1", b"engine-0"),
        lambda content: b"\xff\x00",
        lambda content: b"",
    ],
)
def test_a_damaged_or_foreign_cache_is_ignored_and_mended(tmp_path, damage):
    file = tmp_path / "checks"

    def ask():
        checks = Checks("engine-1", file)
        verdict = checks.ask(QUERY)["verdict"]
        checks.save()
        return verdict, checks.computed

    assert [ask(), ask()] == [("ok", 1), ("ok", 0)]
    file.write_bytes(damage(file.read_bytes()))
    assert [ask(), ask()] == [("ok", 1), ("ok", 0)]


def test_a_cache_that_cannot_be_written_stops_nothing(tmp_path):
    (tmp_path / ".cache").write_text("a file where the folder should be")
    site = build_site(tmp_path, {"index.md": fence("pony-query", "iso <: tag")})
    assert (verdicts(site.read("index.html")), site.warnings) == (["ok"], [])


def test_two_builds_are_byte_identical_whatever_the_cache_and_hash_seed(tmp_path):
    pictures = "".join(fence(f"covary-picture {name}") for name in ("lattice", "matrix", "viewpoint", "variance"))
    page = (
        "`iso <: trn`\n\n" + fence("rust,E0382", MOVED) + pictures + fence("covary-rules") + fence("covary-playground")
    )
    plugins = [{"livecheck": {"service_worker": True}}]
    folder = build_site(tmp_path, {"index.md": page}, plugins=plugins).folder

    def contents():
        return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}

    first = contents()
    command = [sys.executable, "-m", "mkdocs", "build", "--quiet", "--strict"]
    subprocess.run(command, cwd=tmp_path, env=os.environ | {"PYTHONHASHSEED": "1"}, check=True)
    second = contents()
    assert folder / "covary-sw.js" in first
    assert [path for path in first | second if first.get(path) != second.get(path)] == []


def test_an_unexpected_verdict_fails_a_strict_build_even_from_the_cache(tmp_path):
    for _ in range(2):
        with pytest.raises(Abort):
            build_site(tmp_path, {"index.md": fence("pony-query", "tag <: iso")}, strict=True)


def test_a_rebuild_under_serve_reuses_answers_and_has_no_service_worker(tmp_path, asked):
    plugins = [{"livecheck": {"cache": False, "service_worker": True}}]
    site = build_site(tmp_path, {"index.md": fence("pony-query", "iso <: tag")}, plugins=plugins)
    assert (site.folder / "covary-sw.js").exists()
    asked.clear()
    (tmp_path / "docs/index.md").write_text(fence("pony-query", "iso <: tag\nref <: tag"))
    config = load_config(str(tmp_path / "mkdocs.yml"))
    config.plugins.on_startup(command="serve", dirty=False)
    build(config)
    assert [request["claim"] for request in asked] == ["ref <: tag"]
    assert not (site.folder / "covary-sw.js").exists()
    assert not (tmp_path / ".cache").exists()


def test_a_long_build_shows_progress(tmp_path, monkeypatch):
    monkeypatch.setattr(build_module, "_PROGRESS_SECONDS", 0)
    site = build_site(tmp_path, {"a.md": fence("pony-query", "iso <: tag"), "b.md": fence("rust,ignore", "?")})
    assert [note for note in site.notes if note.startswith("livecheck")] == [
        "livecheck: example 1 of 2",
        "livecheck: example 2 of 2",
        "livecheck: verdicts: 1 ok, 1 skipped; checks not in the cache: 2",
    ]


@pytest.mark.parametrize(
    ("options", "line", "cause"),
    [
        ({"claims": True, "edition": 2020}, "edition: 2020", "`edition` cannot be `2020`"),
        ({"cache": "sometimes"}, "cache: sometimes", "Expected type"),
        ({"pages": ["a.md"]}, "pages:", "expected path patterns"),
        ({"pages": {"a": {"rules": "naive"}, "b": {"rules": "new"}}}, "rules: new", "under `b`: `rules` cannot be"),
        ({"pages": {"a": {"examples": {0: {}}}}}, "0: {}", "an example's number"),
    ],
)
def test_a_bad_option_is_placed_in_mkdocs_yml(tmp_path, caplog, options, line, cause):
    with pytest.raises(Abort):
        build_site(tmp_path, {"index.md": "text"}, plugins=[{"livecheck": options}])
    lines = [text.strip() for text in (tmp_path / "mkdocs.yml").read_text().split("\n")]
    assert f"mkdocs.yml:{lines.index(line) + 1}: " in caplog.text
    assert cause in caplog.text


def test_each_view_and_side_has_its_own_context_and_a_fence_warns_once(tmp_path):
    def page(prose, name):
        return f"# {prose}\n\n{prose} `iso <: tag`\n\n" + fence("rust", f"struct {name};") + fence("rust", MOVED)

    documents = {"a.en.md": page("Text", "English"), "a.zh.md": page("正文", "Chinese")}
    documents = {name: text + fence("rust", f"let _ = English; // {name}") for name, text in documents.items()}
    site = build_site(tmp_path, documents, plugins=[{"bilingual": {"audit": {"enabled": False}}}, "livecheck"])
    assert verdicts(site.read("en/a/index.html")) == ["ok", "error", "ok"]
    assert verdicts(site.read("zh/a/index.html")) == ["ok", "error", "skipped"]
    both = site.read("both/a/index.html")
    assert [spec["side"] for spec in specs(both)] == ["en", "zh", "both", "en", "zh"]
    assert statuses(both) == ["compiles", "编译通过", "无法编译", "compiles", "代码片段，未检查"]
    assert len(claims(both)) == 2
    assert sorted(warning.split(" ")[1] for warning in site.warnings) == ["a.en.md:12:", "a.zh.md:12:"]


def test_front_matter_and_patterns_reach_a_bilingual_page(tmp_path):
    query = fence("pony-query", "iso <: trn")
    documents = {"a.en.md": "---\nlivecheck: {rules: classic}\n---\n" + query, "a.zh.md": query, "b.en.md": query}
    site = build_site(
        tmp_path, documents, plugins=["bilingual", {"livecheck": {"pages": {"b.*": {"expect": "error"}}}}]
    )
    assert statuses(site.read("zh/a/index.html")) == ["成立"]
    assert statuses(site.read("en/b/index.html")) == ["fails, as intended"]
    assert site.warnings == []


def test_with_mkdocs_static_i18n(tmp_path):
    pytest.importorskip("mkdocs_static_i18n")
    languages = [{"locale": "en", "name": "English", "default": True}, {"locale": "zh", "name": "中文"}]
    page = fence("pony-query", "ref <: box") + fence("covary-rules pony")
    site = build_site(
        tmp_path, {"index.en.md": page, "index.zh.md": page}, plugins=[{"i18n": {"languages": languages}}, "livecheck"]
    )
    for path, status in (("index.html", "holds"), ("zh/index.html", "成立")):
        html = site.read(path)
        assert statuses(html) == [status]
        assert html.count("assets/covary/page.") == 2
        assert 'data-covary-page="index.md"' in html
    assert site.warnings == []


@pytest.mark.parametrize(
    ("options", "editions"), [({}, ["2018", "2024", "2021"]), ({"edition": 2015}, ["2015", "2015", "2015"])]
)
def test_the_nearest_book_toml_gives_the_edition_unless_the_option_does(tmp_path, options, editions):
    (tmp_path / "book.toml").write_text('[rust]\nedition = "2018"')
    folders = ("plain", "own/src", "odd")
    documents = {f"{folder}/a.md": fence("rust", OK) for folder in folders}
    documents |= {"own/book.toml": '[rust]\nedition = "2024"', "odd/book.toml": "rust = 1"}
    site = build_site(tmp_path, documents, plugins=[{"livecheck": options}])
    assert [specs(site.read(f"{folder}/a/index.html"))[0]["edition"] for folder in folders] == editions


def test_under_serve_a_page_is_drawn_again_only_when_something_that_it_reads_has_changed(tmp_path, monkeypatch):
    start = LivecheckPlugin.on_startup
    monkeypatch.setattr(LivecheckPlugin, "on_startup", lambda plugin, **_: start(plugin, command="serve", dirty=False))
    drawn, end = [], LivePage.end
    monkeypatch.setattr(LivePage, "end", lambda page: drawn.append(page._host.name) or end(page))

    def rebuild(documents, **options):
        drawn.clear()
        site = build_site(tmp_path, documents, theme="mkdocs", plugins=[{"livecheck": options}])
        return site.read("a/index.html"), site.warnings, site.notes[-2].partition(";")[0]

    first = rebuild({"a.md": fence("rust", MOVED) + fence("pony-query", "iso <: tag"), "b.md": "text"})
    assert (len(first[1]), first[2]) == (1, "livecheck: verdicts: 1 error, 1 ok")
    assert rebuild({"b.md": "other text"}) == first
    assert set(drawn) == {"b.md"}
    assert 'href="../b/#pony-' in rebuild({"b.md": fence("covary-rules pony")})[0]
    (tmp_path / "book.toml").write_text('[rust]\nedition = "2018"')
    assert specs(rebuild({})[0])[0]["edition"] == "2018"
    assert specs(rebuild({}, pages={"a.md": {"edition": 2024}})[0])[0]["edition"] == "2024"
