"""The MkDocs plugin beside Snippets, Material's features and other plugins."""

import json
import re
from html import unescape

import pytest

from mkdocs_covary.fences import Fence, replace_placeholders
from tests.plugins.livecheck.hosts import write
from tests.plugins.livecheck.pages import MOVED, OK, fence, specs, text_of, verdicts
from tests.sites import build_site


@pytest.fixture
def build(tmp_path):
    def run(page, parts=None, extensions=("admonition",), **settings):
        write(tmp_path / "parts", parts or {})
        snippets = [{"pymdownx.snippets": {"base_path": str(tmp_path / "parts")}}] if parts else []
        extensions = ["pymdownx.superfences", *snippets, *extensions]
        return build_site(tmp_path, {"index.md": page}, markdown_extensions=extensions, **settings)

    return run


@pytest.mark.parametrize("rewritten", ["<pre {}>", "<pre class=x {} id='y'>", "<pre\n{}\n>"])
@pytest.mark.parametrize("quote", ['"', "'", ""])
def test_a_placeholder_is_plain_code_and_survives_being_written_again(rewritten, quote):
    original = Fence("rust,ignore", "# hidden\nlet a = '</pre>'; // 注\n", "a.md", 3, "zh", (4, 4))
    assert text_of(original.placeholder) == "let a = '</pre>'; // 注\n"
    html = re.sub(r"<pre (.*?)>", lambda tag: rewritten.format(tag[1].replace('"', quote)), original.placeholder)
    assert replace_placeholders(f"a{html}b", repr) == f"a{original!r}b"


def test_included_fences_and_included_code_are_checked_and_placed_at_their_include(build):
    page = (
        '# Title\n\n!!! note\n\n    --8<-- "whole.md"\n\n' + fence("rust", '--8<-- "moved.rs"') + fence("rust", MOVED)
    )
    site = build(page, {"whole.md": "Text\n\n" + fence("rust", 'let _: u8 = "";'), "moved.rs": f"{MOVED}\n"})
    assert [spec["source"] for spec in specs(site.read("index.html"))] == ['let _: u8 = "";', MOVED, MOVED]
    assert [warning.split(" ")[1] for warning in site.warnings] == ["index.md:5:", "index.md:8:", "index.md:14:"]
    assert site.warnings[1].endswith("(at line 3 of the example)")


def test_a_list_of_includes_and_the_marks_of_sections_move_no_line(build):
    page = "<!-- --8<-- [start:a] -->\n--8<--\nwhole.md\nwhole.md\n--8<--\n" + fence("pony-query", "tag <: iso")
    site = build(page, {"whole.md": fence("pony-query", "tag <: ref")})
    assert verdicts(site.read("index.html")) == ["error"] * 3
    lines = [int(warning.split(":")[2]) for warning in site.warnings]
    assert (set(lines[:-1]) <= {2, 3, 4, 5}, lines[-1]) == (True, 7)
    assert "covary-cut" not in site.read("index.html")


@pytest.mark.parametrize(("escape", "parts"), [("", None), (";", {"moved.rs": MOVED})])
def test_an_include_that_is_not_expanded_is_shown_and_not_checked(build, escape, parts):
    site = build(fence("rust", f'{escape}--8<-- "moved.rs"'), parts)
    assert (verdicts(site.read("index.html")), site.warnings) == ([], [])
    assert '--8<-- "moved.rs"' in text_of(site.read("index.html"))
    assert "livecheck: index.md:2: not checked, because this include was not expanded" in site.notes


def test_tabs_and_what_looks_like_markdown_stay_in_the_code(build):
    code = 'let a = "{--b--}";\n\tlet c = 1;'
    site = build(fence("rust", code), extensions=["pymdownx.critic"])
    assert specs(site.read("index.html"))[0]["source"] == code


def test_linenums_moves_every_number_that_the_reader_sees(build):
    code = "let outer;\n{\n    let inner = 1;\n    outer = &inner;\n}\ndrop(outer); // line 2"
    html = build(fence('rust,E0597 linenums="101"', code)).read("index.html")
    assert re.findall(r'data-line="(\d+)"', html) == [str(number) for number in range(101, 107)]
    cited = re.findall(r"[Ll]ine (\d+)", text_of(html[html.index("cv-bar") :]))
    assert len(cited) > 5
    assert set(cited) == {"103", "104", "105", "106"}


def test_the_list_of_rules_can_be_searched_and_linked_to(build):
    site = build(
        "# Rules\n\n[rule](#pony-ephemeral)\n\n" + fence("covary-rules pony"),
        plugins=["search", "livecheck"],
        validation={"anchors": "warn"},
    )
    assert "Ephemeral reference" in json.dumps(json.loads(site.read("search/search_index.json"))["docs"])
    assert site.warnings == []


def test_a_blog_post_is_live_and_its_excerpt_is_plain_code(tmp_path):
    post = "---\ndate: 2024-01-02\n---\n# Post\n\n" + fence("rust,no_run", f"# let hidden = 1;\n{OK}")
    site = build_site(tmp_path, {"index.md": "a", "blog/posts/a.md": post}, plugins=["blog", "livecheck"])
    assert verdicts(site.read("blog/2024/01/02/post/index.html")) == ["ok"]
    excerpt = site.read("blog/index.html")
    assert OK in text_of(excerpt)
    assert [word for word in ("covary-fence", "cv-example", "let hidden") if word in unescape(excerpt)] == []


def test_under_mkdocs_the_extension_yields_to_the_plugin_or_asks_for_it(build):
    site = build(fence("rust", OK), extensions=["livecheck"])
    assert (verdicts(site.read("index.html")), site.warnings) == (["ok"], [])
    site = build(fence("rust", OK), extensions=["livecheck"], plugins=[])
    assert ["under `plugins`" in warning for warning in site.warnings] == [True]
