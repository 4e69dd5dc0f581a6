"""Random and damaged documents. The tests run a few seeds; `python -m tests.plugins.documents.fuzzing 600` runs on."""

import json
import random
import re
import sys
import time
from pathlib import Path
from tempfile import TemporaryDirectory

from mkdocs_covary.bilingual.commonmark import render_page
from mkdocs_covary.documents import BookReader
from mkdocs_covary.documents.syntax import Dialect
from mkdocs_covary.fences import replace_placeholders

MARGINS = ["", "", "", "", "* ", "*", "- ", "1. ", "> ", "  ", "    ", "\t", "# ", "## ", "#", "| ", "- [x] "]
LINES = [
    *["", "", "", "{==+==}", "{==+==}", "{==+==} ", "```", "```rust,ignore", "~~~", "---", "===", "|---|---|", "+++"],
    *["<div>", "</div>", "<div markdown>", "<details>", "!!! note", '=== "A"', '??? tip "B"', "/// tab | C", "///"],
    *["<!--", "-->", "title: x", "a: [", "[r]: b.md#x", "{{#include b.md}}", "{{#include a.md:2}}", "> [!NOTE]", "$$"],
    *["*[A]: b", ":   c", "#", "## {#x}", "\u3000", "-", "[^n]:", "<script>", "{{< highlight c >}}"],
    *['<Listing number="1" file-name="a" caption="b">', "</Listing>", '<span class="filename">Filename: a</span>'],
]
NOISE = [
    *"`*_[]()<>|\\&!#~{}$^=+:（）。，＆ ",
    *[
        "``",
        "**",
        "[^n]",
        "[r]",
        "](b.md)",
        "](#a b)",
        '{{< relref "a" >}}',
        "<T>",
        "<b>",
        "</b>",
        "&#1;",
        "![",
        "{ .c }",
    ],
    *['<a id="x">', "<!--", "-->", "{==+==}", "%00", "](", "\x0b", "\u2028", "\x85", "😀"],
]
NAMES = [("a.md",), ("a.en.md", "a.zh.md"), ("en/a.md", "zh/a.md", "b.md"), ("a_cn.md", "b.md"), ("a.txt", "a.md")]
DIALECTS = [Dialect(), Dialect(math=True, definitions=True)]


def noisy_text(chance):
    def line():
        if chance.random() < 0.45:
            return chance.choice(["", "", "", "  ", "> "]) + chance.choice(LINES)
        words = [chance.choice([*NOISE, *["some words ", "汉字"] * 12]) for _ in range(chance.randrange(9))]
        text = chance.choice(MARGINS) + "".join(words)
        return f"<!-- {text} -->" if chance.random() < 0.2 else text

    return "\n".join(line() for _ in range(chance.randrange(40)))


def build(folder, files, dialect):
    """The book and each page's HTML by language, with the code of its fences."""
    (folder / "po/zh.po").unlink(missing_ok=True)
    for name, data in files.items():
        (folder / name).parent.mkdir(exist_ok=True)
        (folder / name).write_bytes(data)
    book = BookReader(dialect).read(folder, files)

    def html(document, lang):
        markdown = "\n".join(line.text for line in document.texts[lang])
        rendered = render_page(document, lang, markdown, dialect, lambda link: link.url)
        return replace_placeholders(rendered.html, lambda fence: fence.code)

    return book, [{lang: html(document, lang) for lang in document.texts} for document in book.documents.values()]


def check_noise(folder, seed):
    """Any bytes give a book whose places exist, and pages with no internal mark left in them."""
    chance = random.Random(seed)
    names = [*chance.choice(NAMES), *["SUMMARY.md"] * (chance.random() < 0.3)]
    files = {name: noisy_text(chance).encode(chance.choice(["utf-8"] * 8 + ["utf-16", "gb18030"])) for name in names}
    if chance.random() < 0.3:
        passages = [line.lstrip("#>*- ") for line in files[names[0]].decode("utf-8", "ignore").split("\n")]
        entries = [
            [json.dumps(text, ensure_ascii=False) for text in (one, chance.choice(passages))] for one in passages
        ]
        files["po/zh.po"] = "".join(f"msgid {source}\nmsgstr {text}\n\n" for source, text in entries).encode()
    if chance.random() < 0.1:
        files[names[0]] = files[names[0]][: chance.randrange(200)] + chance.randbytes(chance.randrange(5))
    book, pages = build(folder, files, chance.choice(DIALECTS))
    places = [*book.problems, *(prose for one in book.documents.values() for b in one.blocks() for prose in b.prose)]
    for place in places:
        data = (folder / place.file).read_bytes()
        assert 1 <= place.line <= data.count(b"\n") + data.count(b"\r") + 1
    assert not any(re.search("[\x01-\x03]", html) for page in pages for html in page.values())


def check_damage(folder, seed):
    """In a sound document, each language has only its own words. With a line of markup lost, no word goes with it."""
    chance = random.Random(seed)
    shapes = ["{}", "## {}", "* {}", "> {}", "| {} |\n|---|", "**{}**", "```\n{}\n```", "1. {}"]
    sides = [
        [shape.format(f"Some word{number}x is here"), shape.format(f"这里有词{number}号")]
        for number, shape in enumerate(chance.choices(shapes, k=chance.randrange(3, 12)))
    ]
    sides.insert(0, ["The opening words.", "开场白。"])
    form = chance.choice(["markers", "comments", "files"])
    if form == "markers":
        texts = {"a.md": "\n".join(f"{{==+==}}\n{en}\n{{==+==}}\n{zh}\n{{==+==}}\n" for en, zh in sides)}
    elif form == "comments":
        texts = {"a.md": "\n\n".join(f"<!--\n{en}\n-->\n{zh}" for en, zh in sides)}
    else:
        texts = {f"a.{lang}.md": "\n\n".join(side[index] for side in sides) for index, lang in enumerate(("en", "zh"))}
    words = {"en": [f"word{n}x" for n in range(len(sides) - 1)], "zh": [f"词{n}号" for n in range(len(sides) - 1)]}
    book, (page,) = build(folder, {name: text.encode() for name, text in texts.items()}, DIALECTS[0])
    assert book.problems == ()
    for lang, expected in words.items():
        assert sorted(re.findall(r"word\d+x|词\d+号", re.sub(r"<[^>]*>", "", page[lang]))) == sorted(expected)

    name = chance.choice(list(texts))
    lines = texts[name].split("\n")
    markup = [index for index, line in enumerate(lines) if line in ("{==+==}", "```", "-->", "")]
    del lines[chance.choice(markup)]
    texts[name] = "\n".join(lines)
    _, (page,) = build(folder, {name: text.encode() for name, text in texts.items()}, DIALECTS[0])
    assert [word for word in words["en"] + words["zh"] if word not in "".join(page.values())] == []


if __name__ == "__main__":
    seed = first = int(sys.argv[2]) if len(sys.argv) > 2 else 1000
    failures = 0
    with TemporaryDirectory() as scratch:
        while time.process_time() < float(sys.argv[1]):
            for check in (check_noise, check_damage):
                try:
                    check(Path(scratch), seed)
                except Exception as error:
                    failures += 1
                    print(check.__name__, seed, repr(error)[:100], flush=True)
            seed += 1
    print(f"{seed - first} seeds, {failures} failures")
    sys.exit(failures > 0)
