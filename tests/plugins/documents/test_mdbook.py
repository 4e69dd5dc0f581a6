"""mdBook's own syntax, against mdBook where it is installed."""

import shutil
import subprocess
import sysconfig

import pytest

from tests.plugins.documents.reading import book_of, document_of, pairs_of, problems_of, write

MDBOOK = shutil.which("mdbook", path=sysconfig.get_path("scripts")) or shutil.which("mdbook")
CODE = """\
use a;
// ANCHOR: all
// ANCHOR: here
struct First;
// ANCHOR_END: here
struct Between;
// ANCHOR: here
struct Second; // ANCHOR: inner
struct Third;
// ANCHOR_END: here
// ANCHOR_END: all
// ANCHOR: open-end

fn last() {}
"""
PARTS = ["", ":", ":here", ":all", ":inner", ":open-end", ":here:2", ":4", ":0", ":4:", "::4", ":2:6", ":4:99", ":4:x"]
FENCED = [f"{{{{#{verb} ../a.rs{part}}}}}" for verb in ("include", "rustdoc_include") for part in PARTS]
PAGES = [
    *(f"```rust\n{directive}\n```\n" for directive in FENCED),
    "{{#playground ../a.rs editable no_run}}\n",
    "{{ #include sub/outer.inc ignored }}\n",
    "Before `{{#include ../a.rs:1}}` and {{#include ../a.rs:4}} after.\n",
    "\\{{#include ../a.rs}} {{#include ../a.rs}}\n\\{{#any}}\n{{#unknown ../a.rs}} {{#title Tea}}\n",
]


@pytest.mark.skipif(not MDBOOK, reason="mdbook is not installed")
def test_chapters_and_includes_are_mdbooks(tmp_path):
    files = {f"src/{number}.md": page for number, page in enumerate(PAGES)}
    files["src/SUMMARY.md"] = "".join(f"- [Page]({number}.md)\n" for number in range(len(PAGES)))
    files |= {"a.rs": CODE, "src/sub/outer.inc": "One\n{{#include inner.inc}}\n", "src/sub/inner.inc": "Two\n"}
    files |= {"src/unlisted.md": "No.", "book.toml": "[output.markdown]"}
    book = book_of(tmp_path / "ours", files)
    subprocess.run([MDBOOK, "build", write(tmp_path / "theirs", files)], check=True, capture_output=True)
    theirs = {f"src/{path.name}": path.read_text("utf-8").strip() for path in (tmp_path / "theirs/book").iterdir()}
    ours = {path: "\n".join(line.text for line in one.texts["en"]).strip() for path, one in book.documents.items()}
    assert ours == theirs
    assert book.problems == ()


def test_a_repeated_anchor_shows_every_region(tmp_path):
    book = book_of(tmp_path, {"a.rs": CODE, "a.md": "```\n{{#rustdoc_include a.rs:here}}\n```"})
    (block,) = book.documents["a.md"].blocks()
    assert [line.text for line in block.listings[0].lines if line.text[0] != "#"] == ["struct First;", "struct Third;"]


@pytest.mark.parametrize(
    "shape",
    [
        '<span class="filename">{}</span>\n\n{}\n\n<span class="caption">{}</span>',
        '<figure class="listing">\n\n<span class="file-name">{}</span>\n\n{}\n\n<figcaption>{}</figcaption>\n</figure>',
    ],
)
def test_a_listing_pairs_with_its_other_spellings(tmp_path, shape):
    fence = "```rust\nlet cups = 2;\n```"
    tag = """<Listing number="1-1" file-name="a.rs"\n  caption='A `Vec<T>` of "cups"'>"""
    en = f"Count.\n\n{tag}\n\n{fence}\n\n</Listing>\n"
    zh = "数。\n\n" + shape.format("文件名：a.rs", fence, "示例 1-1：一个 `Vec<T>`")
    document = book_of(tmp_path, {"en/a.md": en, "zh/a.md": zh}).documents["a.md"]
    _, code, caption = document.pairs
    assert (code.shared, code.en[0].listings[0].info, code.en[0].line) == (True, 'rust title="a.rs"', 6)
    assert [side[0].prose[0].plain for side in (caption.en, caption.zh)] == [
        'Listing 1-1: A Vec<T> of "cups"',
        "示例 1-1：一个 Vec<T>",
    ]
    assert caption.anchors == ("listing-1-1",)


def test_a_listing_tag_in_code_is_code(tmp_path):
    text = '```html\n<Listing number="1">\n```'
    assert pairs_of(document_of(tmp_path, text)) == [(text, text)]


MATHJAX, KATEX = "[output.html]\nmathjax-support = true", "[preprocessor.katex]\nmacros = 'macros.txt'"


@pytest.mark.parametrize(
    ("settings", "text", "expected", "faults"),
    [
        (MATHJAX, r"So \\( a\_1 * b * c \\).", "<msub><mi>a</mi><mn>1</mn></msub><mo>*</mo>", 0),
        (MATHJAX, "\\\\[ a\n- b \\\\]", 'display="block"', 0),
        (MATHJAX, r"\\( \text{a<b>} \\)", "<mtext>a&lt;b&gt;</mtext>", 0),
        (MATHJAX, r"$5 and $6, \(a\), `\\( a \\)`", None, 0),
        (MATHJAX, r"\\( a^ \\)", "<code>a^</code>", 1),
        (MATHJAX, r"\\( \nosuch \\)", r"<code>\nosuch</code>", 1),
        (KATEX, r"So $\{a\}$.", 'display="inline"', 0),
        (KATEX, "> $$\n> a\n> =\n> b\n> $$", "<mi>a</mi><mo>=</mo><mi>b</mi>", 0),
        (KATEX, r"$\sq{\sq b}$", "<msup><mi>b</mi><mn>2</mn></msup>", 0),
        (KATEX, r"$\loop$", r"<code>\loop</code>", 1),
        (KATEX, "$5 or $6", None, 0),
        ("", r"\\( a \\) $$a$$", None, 0),
    ],
)
def test_formulas_become_mathml(tmp_path, settings, text, expected, faults):
    files = {"book.toml": settings, "src/a.md": text, "macros.txt": "\\sq:#1^2\n\\loop:a\\loop"}
    document = book_of(tmp_path, files).documents["src/a.md"]
    tokens = [one for block in document.blocks() for token in block.tokens for one in (token, *(token.children or ()))]
    html = "".join(token.content for token in tokens if token.type.startswith("html"))
    assert expected in html if expected else not html
    assert problems_of(document) == [(1, "bad-formula")] * faults
