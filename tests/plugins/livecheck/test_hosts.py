"""The Markdown extension and the mdBook preprocessor, under their real hosts."""

import re
import socket
import subprocess
import sys
import time

import markdown
import pytest

from mkdocs_covary.livecheck.extension import UnexpectedVerdict
from mkdocs_covary.livecheck.options import OptionError
from tests.plugins.livecheck.hosts import mdbook, run, write, zensical
from tests.plugins.livecheck.pages import MOVED, claims, fence, specs, text_of, verdicts

HOLDS, FALSE = fence("pony-query", "iso <: tag"), fence("pony-query", "tag <: iso")
FAILING = (
    "# Title\n\n`iso <: trn` is older.\n\n" + fence("rust,E0382", MOVED) + fence("covary-picture matrix") + "After."
)
VERDICT_WORDS = ("as intended", "E0382", "classic only", "Edit", "actor")


def places(built):
    return [warning.partition(": ")[0] for warning in built.warnings]


def test_the_core_imports_no_host():
    code = "import sys, mkdocs_covary.livecheck.page; print({name.split('.')[0] for name in sys.modules})"
    loaded = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True).stdout
    assert [name for name in ("covary", "mkdocs", "markdown", "zensical") if repr(name) in loaded] == ["covary"]


def test_the_extension_without_a_host(tmp_path):
    options = {"livecheck": {"site_dir": str(tmp_path), "site_url": "/a", "strict": True}}
    converter = markdown.Markdown(extensions=["toc", "livecheck"], extension_configs=options)
    assert converter.convert("Nothing live.") == "<p>Nothing live.</p>"
    html = converter.reset().convert("# `iso <: tag`\n\n`ref <: box`\n\n" + HOLDS)
    assert (verdicts(html), claims(html)) == (["ok"], [("ref <: box", "holds")])
    assert [(tmp_path / path).is_file() for path in re.findall(r'(?:href|src)="/a/([^"]*)', html)] == [True, True]
    with pytest.raises(UnexpectedVerdict, match="page:4: `tag <: iso` does not hold"):
        converter.reset().convert(f"Text\n\n{FALSE}")


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"claim": False}, "did you mean `claims`"),
        ({"strict": "yes"}, "`strict`: expected true or false"),
        ({"edition": 2020}, "cannot be `2020`"),
        ({"lang": "fr"}, "expected en or zh"),
    ],
)
def test_a_bad_option_of_the_extension(options, cause):
    with pytest.raises(OptionError, match=cause):
        markdown.Markdown(extensions=["livecheck"], extension_configs={"livecheck": options})


def test_zensical_warns_on_every_build_and_keeps_the_assets(tmp_path):
    write(tmp_path, {"part.md": HOLDS, "docs/assets/covary/page.01234567.js": "", "docs/assets/covary/mine.js": ""})
    documents = {
        "index.md": FAILING,
        "a/b.md": '---\nlivecheck: {rules: classic}\n---\n\n--8<-- "part.md"\n\n'
        + fence("pony-query", "iso <: trn")
        + FALSE,
        "off.md": f"---\nlivecheck: false\n---\n{FALSE}",
    }
    extensions = ["pymdownx.snippets", "livecheck"]
    for _ in range(2):
        site = zensical(tmp_path, documents, markdown_extensions=extensions)
        assert (site.status, places(site)) == (0, ["a/b.md:12"])
        html = site.read("a/b/index.html")
        assert verdicts(html) == ["ok", "ok", "error"]
        linked = re.findall(r'(?:href|src)="([^"]*covary[^"]*)', html)
        assert [(site.folder / "a/b" / path).is_file() for path in linked] == [True, True]
    assert "covary" not in site.read("off/index.html")
    assert [(tmp_path / "docs/assets/covary" / name).exists() for name in ("page.01234567.js", "mine.js")] == [
        False,
        True,
    ]
    index, page = site.read("search.json"), site.read("index.html")
    assert ("second" in index, "is older" in index, "After." in index) == (True, True, True)
    assert [words for words in VERDICT_WORDS if words in index or words not in page] == []
    strict = zensical(tmp_path, documents, "--strict", markdown_extensions=extensions)
    assert (strict.status, places(strict)) == (1, ["a/b.md:12"])


def test_a_strict_build_fails_after_zensical_serve_has_cached_the_page(tmp_path):
    write(
        tmp_path,
        {
            "zensical.toml": '[project]\nsite_name = "A"\n[project.markdown_extensions.livecheck]',
            "docs/index.md": FALSE,
        },
    )
    with socket.create_server(("127.0.0.1", 0)) as free:
        command = [sys.executable, "-m", "zensical", "serve", "-a", f"127.0.0.1:{free.getsockname()[1]}"]
    with subprocess.Popen(command, cwd=tmp_path, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) as server:
        try:
            deadline = time.monotonic() + 120
            while not (tmp_path / "site/index.html").exists() or is_cached(tmp_path, b'"markdown"', b"data-example"):
                assert time.monotonic() < deadline
                time.sleep(0.2)
        finally:
            server.kill()
    strict = run(tmp_path, "site", "zensical", "build", "--strict")
    assert (strict.status, places(strict)) == (1, ["index.md:2"])


def is_cached(project, *words):
    try:
        return any(all(word in entry.read_bytes() for word in words) for entry in project.glob(".cache/[0-9]*"))
    except FileNotFoundError:
        return True


CHAPTER = """\
# `ref <: tag` in a title

- tight
  ```pony-query
  iso <: tag
  ```
- list, [`val <: box`](index.md) and *`val <: box`*, then ref <: box.

> `trn <:
> tag`
```rust
{{#rustdoc_include ../code.rs:shown}}
```

| a |
| - |
| `(U8 \\| U16) <: Any val` |

{{#include ../whole.md}}

```text
{{#include ../code.rs:1:1}}
\\{{#include escaped}} `iso <: tag`
```

```pony-query
tag <: iso
```
"""
CODE = 'let first = "{{}}".len();\n// ANCHOR: shown\nlet second = first;\n// ANCHOR_END: shown\n'


@pytest.mark.parametrize("order", ["", 'after = ["links"]'])
def test_mdbook_checks_what_it_includes_and_nothing_else_changes(tmp_path, order):
    write(tmp_path, {"code.rs": CODE, "whole.md": f"\\{{{{#include kept}}}}\n\n{HOLDS}"})
    chapters = {"index.md": FAILING, "a/README.md": CHAPTER.replace("../", "../../"), "plain.md": fence("python", "1")}
    book = mdbook(tmp_path, chapters, f'[rust]\nedition = "2018"\n[preprocessor.covary]\n{order}')
    assert (book.status, places(book)) == (0, ["a/README.md:27"])
    html = book.read("a/index.html")
    assert verdicts(html) == ["ok", "ok", "ok", "error"]
    assert specs(html)[1]["source"] == '# let first = "{{}}".len();\nlet second = first;'
    assert specs(html)[1]["edition"] == "2018"
    assert [claim for claim, _ in claims(html)] == ["val <: box", "ref <: box", "trn <: tag", "(U8 | U16) <: Any val"]
    main = html[html.index("<main>") : html.index("</main>")]
    assert re.search(r"<li>tight.*?</li>\s*<li>list", main, re.DOTALL)
    assert "<em><button" in main
    assert 'let first = "{{}}".len();\n{{#include escaped}} `iso <: tag`' in text_of(main)
    assert "<p>{{#include kept}}</p>" in main
    assert 'class="playground"' not in main
    assert "covary" not in book.read("plain.html")
    index = next(book.folder.glob("searchindex*.js")).read_text()
    assert "first" in index
    assert [words for words in VERDICT_WORDS if words in index or words not in book.read("index.html")] == []


def test_mdbook_fails_a_strict_build_and_leaves_unchanged_assets_alone(tmp_path):
    assert mdbook(tmp_path, {"a.md": HOLDS}, "[preprocessor.covary]\nstrict = true").status == 0
    written = {path: path.stat().st_mtime_ns for path in (tmp_path / "src/assets").rglob("*")}
    book = mdbook(tmp_path, {"a.md": FALSE}, "[preprocessor.covary]\nstrict = true")
    assert (book.status != 0, places(book)) == (True, ["a.md:2"])
    assert {path: path.stat().st_mtime_ns for path in (tmp_path / "src/assets").rglob("*")} == written != {}


def test_a_bad_option_is_placed_in_book_toml(tmp_path):
    book = mdbook(tmp_path, {"a.md": HOLDS}, '[preprocessor.covary]\nclaims = true\nwarn-unsupported = "no"')
    assert book.status != 0
    assert "book.toml:5: option `warn-unsupported`: expected true or false" in book.log


def test_other_renderers_and_mdbook_test_get_the_fences_as_written(tmp_path):
    assert [run(tmp_path, "", "mdbook-covary", "supports", name).status for name in ("html", "test")] == [0, 1]
