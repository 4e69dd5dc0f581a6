import re

import pytest

from tests.sites import build_site

ENGLISH = "# Kettles\n\nA kettle holds water and heats it.\n\n{}\n\n```text\n{}\n```\n"
CHINESE = "# 水壶\n\n水壶用来盛水并加热。\n\n收起来之前先把水倒空。\n\n```text\n1 litre\n```\n"
DOCUMENTS = {"en/a.md": ENGLISH.format("Empty it before you put it away.", "1 litre"), "zh/a.md": CHINESE}


def build(root, **options):
    (root / "upstream").mkdir()
    (root / "upstream/a.md").write_text(ENGLISH.format("Never empty `<it>` before you put it away.", "2 litre"))
    (root / "upstream/b.md").write_text("# Cups\n\nWarm the cup first.\n")
    plugins = [{"bilingual": {"original": "upstream", **options}}]
    return build_site(root, DOCUMENTS, plugins=plugins, repo_url="https://example.org/r", edit_uri="edit/main/docs/")


@pytest.mark.parametrize("dialect", ["commonmark", "mkdocs"])
def test_a_stale_block_is_marked_and_counted(tmp_path, dialect):
    site = build(tmp_path, status=True, dialect=dialect)
    assert site.warnings == []
    note = (
        '<details class="cv-stale"><summary>原文已修改</summary><p lang="en"><del>Empty</del> '
        "<ins>Never empty <code>&lt;</code></ins><code>it</code><ins><code>&gt;</code></ins> before you put it away."
    )
    assert re.search(r"先把水倒空。</p>\s*" + re.escape(note), site.read("zh/a/index.html"))
    assert '<pre lang="en"><del>1</del> <ins>2</ins> litre</pre>' in site.read("both/a/index.html")
    assert "cv-stale" not in site.read("en/a/index.html")
    assert 'zh/translation-status/"' in site.read("zh/a/index.html")
    progress = site.read("zh/translation-status/index.html")
    assert re.findall(r'role="img" aria-label="(.*?)"', progress) == [
        "已翻译 2, 已过时 2, 未翻译 2",
        "已翻译 2, 已过时 2",
        "未翻译 2",
    ]
    assert '<a href="../a/">水壶</a>' in progress
    assert '<a href="https://example.org/r/edit/main/docs/zh/a.md">编辑</a>' in progress


def test_there_is_neither_unless_asked_for(tmp_path):
    site = build(tmp_path)
    assert "cv-stale" not in site.read("zh/a/index.html")
    assert not (site.folder / "zh/translation-status").exists()


def test_a_page_without_history_is_not_shown_as_translated(tmp_path, monkeypatch):
    monkeypatch.setenv("GIT_CEILING_DIRECTORIES", str(tmp_path.parent))
    site = build_site(tmp_path, DOCUMENTS, plugins=[{"bilingual": {"status": True}}])
    (warning,) = site.warnings
    assert "zh/a.md:1: not checked: The pages are not in a git repository" in warning
    assert 'aria-label="not checked 3"' in site.read("en/translation-status/index.html")
