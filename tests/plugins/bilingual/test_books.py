"""Every page of whole books against stock markdown-it-py, given each language as the simplest rule cuts it.

Our own small books always run, and the real ones where `../shared` has them.
"""

import re
from collections import Counter
from functools import cache
from pathlib import Path
from urllib.parse import unquote, urljoin, urlsplit

import pytest
from markdown_it import MarkdownIt
from mdit_py_plugins.footnote import footnote_plugin

from mkdocs_covary.documents.names import page_name
from mkdocs_covary.highlight import FenceInfo, visible_code
from tests.plugins.bilingual.markup import article_of, bilingual_site, parse

OWN_BOOKS = Path(__file__).parents[1] / "books"
BOOKS = [
    "own/comments/content",
    "own/markers/src",
    "own/folders",
    "sources",
    "books/pony-tutorial-zh/content",
    "books/rust-reference-zh/src",
    "books/nomicon",
    "books/nomicon-2019",
]
STOCK = (
    MarkdownIt("commonmark").enable(["table", "strikethrough"]).use(footnote_plugin, inline=False, move_to_end=False)
)
MARKER = "{==+==}"
COMMENT = re.compile(r"(?m)^<!-- ?(.*?) ?-->[ \t]*$")


@pytest.fixture(scope="module", params=BOOKS)
def book(request, tmp_path_factory):
    own = request.param.removeprefix("own/")
    folder = OWN_BOOKS / own if own != request.param else request.getfixturevalue("shared") / request.param
    site = bilingual_site(tmp_path_factory.mktemp("book"), {}, docs_dir=str(folder))
    assert site.warnings == []
    return folder, site.folder, cache(lambda url: article_of(site.read(f"{url}index.html")))


def languages_of(file, text):
    """The Markdown of each view that the file speaks for, and whether the view should hold no more than that."""
    text = re.sub(r"\A---\n.*?\n---\n?", "", text, flags=re.DOTALL)
    text = re.sub(r"\{\{#include [^}]*\}\}", "", re.sub(r"\{\{< relref [^>]*>\}\}", "x", text))
    if MARKER in text:
        parts = [part.strip("\n") for part in text.split(MARKER)]
        sides = {
            "en": parts[1::3],
            "zh": [zh if zh.strip() else en for en, zh in zip(parts[1::3], parts[2::3], strict=True)],
        }
        joined = {lang: "\n\n".join(side) + "\n" for lang, side in sides.items()}
        return {lang: (re.sub(r"\|\n\n(?=\|.*\n(?!\|[ :]*-))", "|\n", text), True) for lang, text in joined.items()}
    if lang := page_name(file).lang:
        return {lang: (text, False)}
    if COMMENT.search(text):
        # The English is checked comment by comment.
        return {"zh": (COMMENT.sub("", text), False)}
    return {"en": (text, True), "zh": (text, True)}


def letters(text):
    return re.sub(r"[\W_]", "", text)


def expected_structure(markdown):
    found, texts = Counter(), []
    tokens = STOCK.parse(markdown)
    for index, token in enumerate(tokens):
        if token.type == "inline":
            shown = [child.content for child in token.children if child.type in ("text", "code_inline")]
            texts += shown
            if tokens[index - 1].type == "heading_open":
                found[tokens[index - 1].tag, letters("".join(shown))] += 1
        elif token.type in ("list_item_open", "table_open", "tr_open", "blockquote_open"):
            found[token.tag] += 1
        elif token.type in ("fence", "code_block"):
            code = visible_code(token.content) if FenceInfo.parse(token.info).language == "rust" else token.content
            found["pre", tuple(line.rstrip().expandtabs(4) for line in code.split("\n") if line.strip())] += 1
    return found, texts


def actual_structure(article):
    """Without the title and the list of pages that a page may be given."""
    found = Counter()
    tops = [
        one for one in article.one("article").children if not isinstance(one, str) and not one.has_class("cv-contents")
    ]
    for block in (one for one in tops if one.tag != "h1" or "data-block" in one.attrs):
        for element in (block, *block.walk()):
            if re.fullmatch(r"h\d", element.tag):
                found[element.tag, letters(element.text)] += 1
            elif element.tag in ("li", "table", "tr", "blockquote"):
                found[element.tag] += not element.attrs.get("id", "").startswith("fn:")
            elif element.tag == "pre":
                found["pre", tuple(line.rstrip() for line in element.text.split("\n") if line.strip())] += 1
    return found


def pages_of(folder):
    for path in sorted(folder.rglob("*.md")):
        file = path.relative_to(folder).as_posix()
        if not path.name.startswith("SUMMARY") and "UNPUBLISHED" not in path.read_text("utf-8"):
            yield (
                file,
                re.sub(r"(index)?\.md$", lambda end: "" if end[1] else "/", page_name(file).path),
                path.read_text("utf-8"),
            )


def test_pages_have_the_structure_and_text_that_markdown_it_finds(book):
    folder, _, article = book
    differences = []
    for file, url, text in pages_of(folder):
        everything = letters(article(f"both/{url}").text)
        for lang, (markdown, exact) in languages_of(file, text).items():
            expected, texts = expected_structure(markdown)
            page = article(f"{lang}/{url}")
            actual, shown = actual_structure(page), letters(page.text)
            differences += [(file, lang, "lacks", item) for item in expected - actual]
            borrows = any("data-label" in element.attrs for element in page.walk())
            if exact or not (borrows or COMMENT.search(text)):
                differences += [(file, lang, "adds", item) for item in actual - expected]
            texts = [re.sub(r"^\d\.(?=\S)", "", text) for text in texts]  # A number with no space becomes a list's.
            # Brackets that stock CommonMark leaves as text may be links here, whose targets do not show.
            pieces = {letters(piece) for text in texts for piece in re.split(r"\]\(.*?\)|\]\[.*?\]|[][]", text)}
            differences += [(file, lang, "loses", one) for one in pieces if one not in shown or one not in everything]
        if MARKER not in text and page_name(file).lang is None:
            shown = letters(article(f"en/{url}").text)
            # A comment in Chinese is a translation that its author withdrew.
            english = [comment for comment in COMMENT.findall(text) if not re.search("[\u4e00-\u9fff]", comment)]
            comments = [re.sub(r"\{\{<.*?>\}\}", "x", comment) for comment in english]
            pieces = [letters(piece) for comment in comments for piece in expected_structure(comment)[1]]
            differences += [(file, "en", "loses", piece) for piece in pieces if piece not in shown]
    assert not differences, "\n".join(map(str, differences))


def test_views_show_no_markup_and_only_their_own_language(book):
    folder, _, article = book
    for _, url, _ in pages_of(folder):
        for view in ("en", "zh", "both"):
            page = article(f"{view}/{url}")
            prose = "".join(child for one in page.all("p li td") for child in one.children if isinstance(child, str))
            assert not re.search(r"\{==\+==\}|<!--|-->|\{\{[<#]|^title:|```", prose), (view, url)
            ids = [element.attrs["id"] for element in page.walk() if "id" in element.attrs]
            assert len(ids) == len(set(ids)), (view, url)
        own = [one for one in article(f"en/{url}").walk() if "data-block" in one.attrs and "lang" not in one.attrs]
        assert [
            block.text for block in own if re.search("[\u4e00-\u9fff]{5}", block.text) and not block.all("pre")
        ] == []


def test_every_link_and_image_lands(book):
    folder, site, article = book
    dead = []
    for view, url in [(view, url) for _, url, _ in pages_of(folder) for view in ("en", "zh", "both")]:
        for element in article(f"{view}/{url}").all("a img"):
            target = urlsplit(urljoin(f"/{view}/{url}", element.attrs.get("href") or element.attrs.get("src") or ""))
            path = unquote(target.path).lstrip("/")
            if target.scheme or (not path.endswith("/") and (site / path).is_file()):
                continue
            lands = path.startswith(f"{view}/") and (site / path / "index.html").is_file()
            if lands and target.fragment:
                lands = f'id="{unquote(target.fragment)}"' in _html(site / path / "index.html")
            if not lands:
                dead.append((view, url, element.attrs))
    assert dead == []
    for view in ("en", "zh", "both"):
        *_, (_, url, _) = pages_of(folder)
        links = parse(_html(site / view / url / "index.html")).one(".md-nav--primary").all("a.md-nav__link")
        listed = {urljoin(f"/{view}/{url}", link.attrs["href"]) for link in links if "#" not in link.attrs["href"]}
        assert listed >= {f"/{view}/{url}" for _, url, _ in pages_of(folder)}


@cache
def _html(path):
    return path.read_text("utf-8")
