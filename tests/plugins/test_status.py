import json
import os
import subprocess

import pytest
from click.testing import CliRunner

from mkdocs_covary.cli import main
from mkdocs_covary.documents.model import Line
from mkdocs_covary.status.pins import page_pin

HOLDS, EMPTY, NEVER = (
    "A kettle holds water and heats it.",
    "Empty it before you put it away.",
    "Never empty it before you put it away.",
)
DESCALE = "Descale the element with `vinegar` once a month, and rinse it twice afterwards."
CHINESE = ("# 水壶", "水壶用来盛水并加热。", "收起来之前先把水倒空。")
HASH = "a805a667ba8534b78b9587ba7644dac53ce0ab98"


def page(*blocks):
    return "\n\n".join(blocks) + "\n"


ENGLISH, CHANGED = page("# Kettles", HOLDS, EMPTY), page("# Kettles", HOLDS, NEVER)


def write(folder, files):
    for name, text in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        if text is None:
            (folder / name).unlink()
        else:
            (folder / name).write_text(text, "utf-8")


def git(folder, *arguments):
    settings = ("user.name=Test", "user.email=test@example.org", "commit.gpgsign=false", "protocol.file.allow=always")
    command = ["git", *(part for setting in settings for part in ("-c", setting)), *arguments]
    return subprocess.run(command, cwd=folder, check=True, capture_output=True, text=True).stdout.strip()


def commit(folder, files):
    write(folder, files)
    if not (folder / ".git").exists():
        git(folder, "init", "-q", "-b", "main")
    git(folder, "add", "-A")
    git(folder, "commit", "-q", "-m", "Edit")
    return git(folder, "rev-parse", "HEAD")


@pytest.fixture
def covary(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("GIT_CEILING_DIRECTORIES", str(tmp_path.parent))
    monkeypatch.setenv("GITHUB_WORKSPACE", str(tmp_path))
    monkeypatch.delenv("GITHUB_STEP_SUMMARY", raising=False)
    return lambda *arguments: CliRunner().invoke(main, arguments, catch_exceptions=False)


@pytest.fixture
def listed(covary):
    """The (line, state, was, now) of each change, in a book that could be checked whole."""

    def run(*options):
        result = covary("status", "book", "--json", *options)
        assert "not checked" not in result.stderr
        found = [(one["line"], one["state"], one["was"], one["now"]) for one in json.loads(result.stdout)]
        assert result.exit_code == bool(found)
        return found

    return run


@pytest.fixture
def book(tmp_path):
    return tmp_path / "book"


@pytest.fixture
def upstream(tmp_path):
    return tmp_path / "upstream"


@pytest.fixture
def against(book, upstream, listed):
    """The changes from the English kept beside a translation to the original's."""

    def run(then, now, chinese=None):
        write(book, {"en/a.md": then, "zh/a.md": chinese or page(*CHINESE)})
        write(upstream, now if isinstance(now, dict) else {"a.md": now})
        return listed("--original", "upstream")

    return run


@pytest.mark.parametrize(
    ("now", "changes"),
    [
        (CHANGED, [(5, "changed", EMPTY, NEVER)]),
        (page("# Kettles", HOLDS, DESCALE, EMPTY), [(3, "added", None, DESCALE)]),
        (page("# Kettles", EMPTY), [(3, "removed", HOLDS, None)]),
        (page("# Kettles", NEVER, HOLDS), [(5, "changed", EMPTY, NEVER)]),
        (page("# Urns", HOLDS, EMPTY), [(1, "changed", "Kettles", "Urns")]),
        (page("# Kettles", EMPTY, HOLDS), []),
        (page("# Kettles", "A kettle *holds*\nwater  and heats it.<!-- check -->", f"> {EMPTY}"), []),
        (page("# Kettles", f"{HOLDS} {EMPTY}"), []),
        ({"renamed.md": ENGLISH, "b.md": "```\nx\n```"}, []),
        ({"a.md": page("# Kettles", HOLDS), "b.md": page(EMPTY)}, []),
    ],
)
def test_what_is_a_change(against, now, changes):
    assert against(ENGLISH, now) == changes


def test_quotes_and_dashes_are_no_change_but_a_link_s_target_is(against):
    then = page("# Kettles", 'It\'s "hot" -- wait...', "See [the maker](https://example.org/a).")
    now = page("# Kettles", "It’s ‘hot’—wait…", "See [the maker][m].", "[m]: https://example.org/b")
    was, is_now = (f"See the maker. <https://example.org/{name}>" for name in "ab")
    assert against(then, now) == [(5, "changed", was, is_now)]


def test_an_item_a_row_and_code_are_placed_on_their_own_lines(against):
    text = "- {}\n- {}\n\n| {} |\n|-|\n| {} |\n\n```rust\nlet a = {};\n```\n"
    then, now = (
        text.format("Fill it", "Heat it", "Size", "One litre", 1),
        text.format("Fill it", "Heat it well", "Size", "Two litres", 2),
    )
    found = against(then, now, text.format("装水", "加热", "容量", "一升", 1))
    assert [(line, now) for line, _, _, now in found] == [(2, "Heat it well"), (6, "Two litres"), (8, "let a = 2;")]


def test_a_title_in_front_matter_is_a_block(against):
    matter = "---\nweight: 1\ntitle: {}\n---\n\n{}\n"
    found = against(matter.format("Kettles", HOLDS), matter.format("Urns", HOLDS), matter.format("水壶", CHINESE[1]))
    assert found == [(3, "changed", "Kettles", "Urns")]


def test_an_unfinished_page_is_behind_but_one_omission_is_only_counted(against, covary):
    half = page("# 水壶", CHINESE[1])
    assert against(*[page("# Kettles", HOLDS, "## Care")] * 2, half) == [(3, "untranslated", None, "Care")]
    english = [f"Step `{n}` comes next." for n in range(9)]
    chinese = [f"接着是第 `{n}` 步。" for n in range(9)]
    assert against(*[page(*english, "## Care")] * 2, page(*chinese)) == []
    assert "1 unchanged blocks seem to be left out" in covary("status", "book", "--original", "upstream").stdout
    assert against(*[page(*english, EMPTY)] * 2, page(*chinese, EMPTY)) == [(17, "untranslated", None, EMPTY)]


@pytest.mark.parametrize(
    ("text", "line"),
    [
        (page("# 水壶", f"<!-- {HOLDS} -->\n{CHINESE[1]}", f"<!-- {EMPTY} -->\n{CHINESE[2]}"), 7),
        (
            page(
                *(
                    "\n".join(["{==+==}", en, "{==+==}", zh, "{==+==}"])
                    for en, zh in zip(ENGLISH.split("\n\n"), CHINESE, strict=True)
                )
            ),
            17,
        ),
    ],
)
def test_english_kept_in_the_page(book, upstream, listed, text, line):
    write(book, {"a.md": text})
    write(upstream, {"a.md": CHANGED})
    assert listed("--original", "upstream") == [(line, "changed", EMPTY, NEVER)]


def test_english_kept_under_the_page_s_plain_name(book, upstream, listed):
    write(book, {"a.md": ENGLISH, "a.zh.md": page(*CHINESE)})
    write(upstream, {"a.md": CHANGED})
    assert listed("--original", "upstream") == [(5, "changed", EMPTY, NEVER)]


@pytest.mark.parametrize(
    ("text", "name"),
    [
        (f"# 题\n\n[a.md](https://github.com/o/r/blob/{HASH}/src/a.md)\n\n正文。", HASH),
        (f"# 题\n\n> 源：[a.md](https://github.com/o/r/blob/master/a.md) &nbsp; Commit: {HASH}\n\n正文。", HASH),
        (f"# 题\n\n> [a.md](https://github.com/o/r/blob/main/a.md)\n> <br>\n> commit {HASH}\n\n正文。", HASH),
        ("# 题\n\n本文译自 `a805a66`，如有出入以原文为准。\n\n正文。", "a805a66"),
        (f"# 题\n\n一。\n\n二。\n\n三。\n\n四。\n\n<!-- upstream: {HASH} -->\n\n五。", HASH),
        (f"# 题\n\n一。\n\n二。\n\n三。\n\n四。\n\n[原文](https://github.com/o/r/commit/{HASH})", HASH),
        ("---\ntitle: 题\nsource_commit: 1234567\n---\n正文。", "1234567"),
        (f"---\nl10n:\n  sourceCommit: '{HASH}'\n---\n正文。", HASH),
        ('+++\ncommit = "v1.2"\n+++\n正文。', "v1.2"),
        (f"# 题\n\n这个问题已在 commit {HASH} 中修复。", None),
        (f"# 题\n\n详见[设计文档](https://github.com/o/r/blob/{HASH}/design.md)。", None),
        (f"# 题\n\n```\ncommit {HASH}\n```", None),
        (f"# 题\n\n见[设计][1]。\n\n[1]: https://github.com/o/r/blob/{HASH}/design.md", None),
    ],
)
def test_the_ways_to_pin_a_page(text, name):
    pin = page_pin([Line(line, "a.md", number) for number, line in enumerate(text.split("\n"), 1)])
    assert (pin and pin.name) == name


def pinned(name):
    return page(CHINESE[0], f"> commit {name}", *CHINESE[1:])


def test_from_behind_to_in_step_by_a_pin(book, upstream, covary):
    write(book, {"a.md": pinned(commit(upstream, {"a.md": ENGLISH}))})
    newest = commit(upstream, {"a.md": CHANGED})
    before = {path: path.read_bytes() for path in book.parent.rglob("*") if path.is_file()}
    result = covary("status", "book", "--original", "upstream")
    assert result.exit_code == 1
    assert f"book{os.sep}a.md:7: changed: [-Empty-] {{+Never empty+}} it before" in result.stdout
    assert "Compared with the commit pinned in the page" in result.stdout
    assert {path: path.read_bytes() for path in book.parent.rglob("*") if path.is_file()} == before
    write(book, {"a.md": pinned(newest)})
    result = covary("status", "book", "--original", "upstream", "--lang", "zh")
    assert (result.exit_code, "译文已是最新" in result.stdout) == (0, True)


@pytest.mark.parametrize("file", ["VERSION", "english/VERSION", "README.md", "src/intro.md", "--since"])
def test_one_commit_for_the_whole_book(book, upstream, listed, file):
    summary = {"book.toml": "", "src/SUMMARY.md": "- [A](a.md)\n- [I](intro.md)\n"}
    first = commit(upstream, {**summary, "src/a.md": ENGLISH})
    commit(upstream, {"src/a.md": CHANGED})
    write(book, {**summary, "src/a.md": page(*CHINESE), file.strip("-"): f"翻译基于 commit {first}\n"})
    options = ["--since", "HEAD~1"] if file == "--since" else []
    assert listed("--original", "upstream", *options) == [(5, "changed", EMPTY, NEVER)]


@pytest.mark.parametrize("name", ["a.md", "care/kettles.md"])
def test_a_file_renamed_upstream_is_followed_whether_or_not_its_translation_was(book, upstream, listed, name):
    write(book, {name: pinned(commit(upstream, {"a.md": ENGLISH}))})
    commit(upstream, {"a.md": None, "care/kettles.md": CHANGED})
    assert listed("--original", "upstream") == [(7, "changed", EMPTY, NEVER)]


def test_a_deleted_page_a_new_one_and_the_translator_s_own(book, upstream, listed):
    write(book, {"a.md": pinned(commit(upstream, {"a.md": ENGLISH})), "thanks.md": "感谢各位读者。"})
    commit(upstream, {"a.md": None, "b.md": DESCALE})
    assert [state for _, state, _, _ in listed("--original", "upstream")] == ["removed"] * 3 + ["untranslated"]


def test_included_text_is_compared_and_included_code_is_counted(book, upstream, listed, covary):
    includes = page("{{#include _care.md}}", "```rust\n{{#include a.rs}}\n```")
    contents = {"SUMMARY.md": "[A](a.md)", "a.rs": "old();"}
    first = commit(upstream, {**contents, "a.md": includes, "_care.md": EMPTY})
    commit(upstream, {"_care.md": NEVER, "a.rs": "new();"})
    write(book, {**contents, "a.md": page(f"<!-- commit: {first} -->", CHINESE[2], "```rust\nold();\n```")})
    assert listed("--original", "upstream") == [(3, "changed", EMPTY, NEVER)]
    assert "1 included files have changed" in covary("status", "book", "--original", "upstream").stdout
    assert listed("--original", "upstream", "--since", first)[1:] == [(5, "changed", "old();", "new();")]


@pytest.fixture
def behind(book):
    """One repository, in which the last paragraph's English has changed."""
    commit(book, {"en/a.md": ENGLISH, "zh/a.md": page(*CHINESE)})
    commit(book, {"en/a.md": CHANGED})


def test_history_goes_by_each_block(book, behind, listed):
    commit(book, {"zh/a.md": page(CHINESE[0], "水壶能盛水，也能烧水。", CHINESE[2])})
    assert listed() == [(5, "changed", EMPTY, NEVER)]
    translated = {"zh/a.md": page(*CHINESE[:2], "收起来之前切勿把水倒空。")}
    write(book, translated)
    assert listed() == []
    commit(book, translated)
    assert listed() == []


def test_rewrapping_or_renaming_a_translation_does_not_renew_it(book, behind, listed):
    rewrapped = page(*CHINESE[:2], "收起来之前\n先把水倒空。")
    commit(book, {"zh/a.md": rewrapped})
    commit(book, {"zh/a.md": None, "en/a.md": None, "zh/b.md": rewrapped, "en/b.md": CHANGED})
    assert listed() == [(5, "changed", EMPTY, NEVER)]


def test_history_of_added_and_removed_blocks(book, listed):
    commit(book, {"en/a.md": ENGLISH, "zh/a.md": page(*CHINESE)})
    commit(book, {"en/a.md": page("# Kettles", EMPTY, DESCALE)})
    assert listed() == [(3, "removed", HOLDS, None), (5, "added", None, DESCALE)]
    commit(book, {"zh/a.md": page(CHINESE[0], CHINESE[2], "每月用 `vinegar` 给加热管除垢一次，之后冲洗两遍。")})
    assert listed() == []


def test_history_sees_a_short_paragraph_go_or_come_beside_a_long_one(book, listed):
    long = "每月用 `vinegar` 给加热管除垢一次，之后冲洗两遍。"
    commit(book, {"en/a.md": page(DESCALE, "Be careful."), "zh/a.md": page(long, "小心。")})
    commit(book, {"en/a.md": page(DESCALE)})
    assert listed() == [(3, "removed", "Be careful.", None)]
    commit(book, {"zh/a.md": page(long)})
    commit(book, {"en/a.md": page(DESCALE, "Dry it.")})
    assert listed() == [(1, "added", None, "Dry it.")]


def test_a_translation_made_on_a_branch_is_of_that_branch_s_english(book, listed):
    commit(book, {"en/a.md": ENGLISH})
    git(book, "branch", "translation")
    commit(book, {"en/a.md": CHANGED})
    git(book, "checkout", "-q", "translation")
    commit(book, {"zh/a.md": page(*CHINESE)})
    git(book, "checkout", "-q", "main")
    git(book, "merge", "-q", "--no-commit", "translation")
    commit(book, {"zh/a.md": page("# 烧水壶", *CHINESE[1:])})
    assert listed() == [(5, "changed", EMPTY, NEVER)]


def test_a_translation_committed_first_is_of_the_first_english(book, listed, covary):
    commit(book, {"zh/a.md": page(*CHINESE)})
    write(book, {"en/a.md": ENGLISH})
    assert_undecided(covary("status", "book"), "Commit it")
    commit(book, {})
    commit(book, {"en/a.md": CHANGED})
    assert listed() == [(5, "changed", EMPTY, NEVER)]


@pytest.mark.parametrize(("call", "states"), [("boil()", []), ("heat()", ["changed"])])
def test_translated_comments_in_a_page_s_only_copy_of_its_code(book, upstream, listed, call, states):
    write(book, {"a.md": page(f"<!-- {HOLDS} -->\n{CHINESE[1]}", "```rust\nboil() // 烧水\n```")})
    write(upstream, {"a.md": page(HOLDS, f"```rust\n{call} // the water\n```")})
    assert [state for _, state, _, _ in listed("--original", "upstream")] == states


def test_history_of_english_kept_in_the_page(book, listed):
    text = page(f"<!-- {HOLDS} -->\n{CHINESE[1]}", f"<!-- {{}} -->\n{CHINESE[2]}")
    first = commit(book, {"a.md": text.format(EMPTY)})
    commit(book, {"a.md": text.format(NEVER)})
    assert listed() == listed("--since", first) == [(5, "changed", EMPTY, NEVER)]


def test_history_through_a_submodule(book, upstream, listed):
    commit(upstream, {"a.md": ENGLISH})
    commit(book, {"notes": ""})
    git(book, "submodule", "add", "-q", str(upstream), "en")
    commit(book, {"zh/a.md": page(*CHINESE)})
    commit(book / "en", {"a.md": CHANGED})
    assert listed() == [(5, "changed", EMPTY, NEVER)]


def test_a_catalogue(book, listed):
    entries = [
        'msgid ""\nmsgstr "Content-Type: text/plain; charset=UTF-8\\n"',
        '#: src/a.md:1\nmsgid "Kettles"\nmsgstr "水壶"',
        f'#: src/a.md:3\n#, fuzzy\n#| msgid "{EMPTY}"\nmsgid "{NEVER}"\nmsgstr "倒空。"',
        f'#: src/a.md:5\nmsgid "{HOLDS}"\nmsgstr ""',
        '#: src/a.md:7\nmsgid "Wait for two minutes."\nmsgstr "等两分钟。"',
        '#~ msgid "Buy ours."\n#~ msgstr "请购买。"',
    ]
    text = page("# Kettles", NEVER, HOLDS, "Wait for three minutes.", DESCALE)
    write(book, {"book.toml": "", "src/SUMMARY.md": "[Kettles](a.md)", "src/a.md": text, "po/zh-CN.po": page(*entries)})
    assert listed() == [
        (11, "fuzzy", EMPTY, NEVER),
        (15, "untranslated", None, HOLDS),
        (19, "changed", "Wait for two minutes.", "Wait for three minutes."),
        (9, "untranslated", None, DESCALE),
        (22, "removed", "Buy ours.", None),
    ]


def assert_undecided(result, words):
    assert result.exit_code == 3
    assert words in result.stderr
    assert "up to date" not in result.output.lower()


def test_without_history_it_says_how_to_get_some(book, covary, monkeypatch):
    write(book, {"zh/a.md": page(*CHINESE)})
    assert_undecided(covary("status", "book"), "--original")
    write(book, {"en/a.md": CHANGED})
    assert_undecided(covary("status", "book"), "not in a git repository")
    commit(book, {".gitignore": "zh"})
    assert_undecided(covary("status", "book"), "Commit it")
    monkeypatch.setenv("PATH", "")
    assert_undecided(covary("status", "book"), "git is not installed")


def test_a_file_that_cannot_be_read_is_not_up_to_date(book, behind, covary):
    commit(book, {"en/a.md": ENGLISH})
    (book / "en/b.md").write_bytes(bytes(range(32)))
    assert_undecided(covary("status", "book"), "b.md:1: not checked")


def test_a_shallow_clone(book, behind, covary):
    git(book.parent, "clone", "-q", "--depth=1", book.as_uri(), "shallow")
    assert_undecided(covary("status", "shallow"), "git fetch --unshallow")
    assert_undecided(covary("status", "shallow", "--since", "HEAD~1"), "git fetch --unshallow")


@pytest.mark.parametrize("name", [HASH, "main", "--output=written", "@{99}", None])
def test_a_pin_that_is_no_commit(book, upstream, covary, name):
    commit(upstream, {"a.md": ENGLISH})
    write(book, {"a.md": f"<!-- commit: {name} -->\n\n" * bool(name) + page(*CHINESE)})
    assert_undecided(covary("status", "book", "--original", "upstream"), name or "Pin it")
    if name not in ("main", None):
        assert_undecided(covary("status", "book", "--original", "upstream", f"--since={name}"), name)
    assert list(book.parent.rglob("written*")) == []


def test_annotations_and_the_job_summary(book, upstream, covary, monkeypatch):
    write(book, {"en/a,b.md": ENGLISH, "zh/a,b.md": page(*CHINESE)})
    write(upstream, {"a,b.md": page("# Kettles", HOLDS, "Empty it 100% before you put `<b>|` away.")})
    monkeypatch.setenv("GITHUB_STEP_SUMMARY", "summary.md")
    result = covary("status", str(book), "--original", "upstream", "--format", "github")
    assert result.stdout.startswith("::warning file=book/zh/a%2Cb.md,line=5,title=changed::Empty it {+100%25+} before")
    summary = (book.parent / "summary.md").read_text("utf-8")
    assert r"<del>it</del> <ins>\`\<b\>\|\`</ins> away." in summary
    assert covary("status", str(book), "--original", "upstream", "--format", "markdown").stdout == summary


def test_the_audit_with_an_original_and_for_ci(book, upstream, covary):
    write(book, {"a.md": "使用 `消耗`。"})
    write(upstream, {"a.md": "Use `consume`."})
    message = "the translation has `消耗` for `consume`"
    github = covary("audit", "book", "--original", "upstream", "--format", "github").stdout
    assert f"::warning file=book/a.md,line=1,title=inline-code-drift::{message}\n" in github
    markdown = covary("audit", "book", "--original", "upstream", "--format", "markdown").stdout
    assert "| inline-code-drift | warning | 1 |" in markdown
