import re
from html import unescape

import pytest
import yaml
from mkdocs.config import load_config

from mkdocs_covary.fences import Fence
from mkdocs_covary.highlight import FenceInfo, Highlighter


@pytest.fixture
def highlighter(tmp_path):
    def make(*extensions, theme="material"):
        (tmp_path / "docs").mkdir(exist_ok=True)
        settings = {"site_name": "Test", "theme": theme, "markdown_extensions": list(extensions)}
        (tmp_path / "mkdocs.yml").write_text(yaml.safe_dump(settings))
        return Highlighter(load_config(str(tmp_path / "mkdocs.yml")))

    return make


def text_of(html):
    return unescape(re.sub(r"<[^>]*>", "", html))


@pytest.mark.parametrize(
    ("info", "expected"),
    [
        ("rust,ignore", FenceInfo("rust", ["ignore"])),
        ("rust, compile_fail，E0597", FenceInfo("rust", ["compile_fail", "E0597"])),
        ("rust,ignore (needs a crate)", FenceInfo("rust", ["ignore"])),
        ('py title="a (b), c" linenums=3', FenceInfo("py", [], {"title": "a (b), c", "linenums": "3"})),
        ("{ .pony .wide #first rules='classic' }", FenceInfo("pony", [], {"rules": "classic"}, [".wide", "#first"])),
        ("", FenceInfo()),
    ],
)
def test_info_strings_of_every_spelling(info, expected):
    assert FenceInfo.parse(info) == expected


@pytest.mark.parametrize(
    ("info", "language"),
    [
        ("RUST", "rust"),
        ("rs", "rust"),
        ("compile_fail", "rust"),
        ("C++", "c++"),
        ("", ""),
        ("editable,rust", "rust"),
        ("ignore,editable", "rust"),
        ("ignore,toml", "toml"),
        ("covary-rules rust", "covary-rules"),
    ],
)
def test_language(info, language):
    assert FenceInfo.parse(info).language == language


def test_rustdoc_lines_are_hidden_only_in_rust(highlighter):
    code = "# use std::fmt;\n#\n#[derive(Debug)]\n  ## kept\nstruct A;\n"
    html = highlighter().render(Fence("Rust,ignore", code, "a.md", 1))
    assert text_of(html) == "#[derive(Debug)]\n  # kept\nstruct A;\n"
    assert '<span class="k">struct</span>' in html
    assert text_of(highlighter().render(Fence("python", code, "a.md", 1))) == code


def test_the_default_theme_gets_plain_code_for_its_own_highlighter(highlighter):
    html = highlighter(theme="mkdocs").render(Fence("toml,other", "a = '<b>'\n", "a.md", 1))
    assert html == "<pre><code class=\"language-toml\">a = '&lt;b&gt;'\n</code></pre>"


def test_superfences_options_and_custom_fences(highlighter):
    site = highlighter({"pymdownx.superfences": {"custom_fences": [{"name": "mermaid", "class": "diagram"}]}})
    html = site.render(Fence('python title="run.py" hl_lines="2"', "a\nb\n", "a.md", 1))
    assert '<span class="filename">run.py</span>' in html
    assert '<span class="hll"><span class="n">b</span>' in html
    assert site.render(Fence("Mermaid", "a --> b\n", "a.md", 1)) == '<pre class="diagram"><code>a --&gt; b</code></pre>'


def test_code_that_holds_fences_stays_whole(highlighter):
    code = "````\n```rust\n<script>\n```\n````\n"
    assert text_of(highlighter().render(Fence("text", code, "a.md", 1))) == code


def test_equal_blocks_get_their_own_line_anchors(highlighter):
    site = highlighter("pymdownx.superfences", {"pymdownx.highlight": {"anchor_linenums": True}})
    anchors = [re.findall(r' id="([^"]+)"', site.render(Fence("python", "a\n", "a.md", line))) for line in (3, 9)]
    assert anchors == [["__codelineno-3-1"], ["__codelineno-9-1"]]


def test_a_fences_code_is_final_so_nothing_more_is_included(highlighter, tmp_path):
    site = highlighter("pymdownx.superfences", {"pymdownx.snippets": {"base_path": str(tmp_path)}})
    (tmp_path / "part.txt").write_text("included")
    assert text_of(site.render(Fence("text", '--8<-- "part.txt"\n', "a.md", 1))) == '--8<-- "part.txt"\n'


@pytest.mark.parametrize(
    ("info", "shown"),
    [
        ("python", "!b\n#c\nd\n"),
        ("python,hidelines=!", "  ~a\n#c\nd\n"),
        ("text hidelines=#", "  ~a\n!b\nd\n"),
        ("rust,hidelines=!", "  ~a\n!b\n#c\nd\n"),
    ],
)
def test_hidelines_come_from_the_book_or_the_fence_as_in_mdbook(highlighter, tmp_path, info, shown):
    (tmp_path / "book.toml").write_text('[output.html.code.hidelines]\npython = "~"\nrust = "~"')
    assert text_of(highlighter().render(Fence(info, "  ~a\n!b\n#c\nd\n", "a.md", 1))) == shown
