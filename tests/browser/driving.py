"""What a reader does to a page, and the small bilingual book that most browser tests share."""

from playwright.sync_api import expect

from tests.plugins.livecheck.pages import MOVED, UNDECIDED, fence

THEME = {
    "name": "material",
    "font": False,
    "palette": [
        {"media": "(prefers-color-scheme: light)", "scheme": "default"},
        {"media": "(prefers-color-scheme: dark)", "scheme": "slate"},
    ],
}
SHRINK = "fn shrink<'a>(text: &'static str) -> &'a str {\n    text // {comment}\n}"
GROW = "fn grow<'a>(text: &'a str) -> &'static str { text }"
DANGLING = """\
# fn show(_: &str) {}
let outer;
{
    let inner = String::from("短命 😀"); /* gone /* soon */ */
    outer = &inner;
}
show(outer);"""
DIALECT = "trait Fruit {}\ntrait Pear: Fruit {}\nfn eat(_: Fruit) {}\nlet pear: Pear = ...;\neat(pear);"
ALIASED = """\
actor Main
  new create(env: Env) =>
    let first: String iso = recover String end
    let second: String iso = first"""

# In page order.
EXAMPLES = {
    "shrink": fence("rust", SHRINK),
    "dangling": fence('rust,E0597 title="Dangling" hl_lines="4"', DANGLING),
    "slot": fence("rust", "struct Slot<'a, T> {\n    held: &'a T,\n}"),
    "user": fence("rust", "let _ = Slot { held: &1 };"),
    "exercise": fence('rust,exercise keep="3"', MOVED),
    "fragment": fence("rust", "let x = defined_nowhere();"),
    "undecided": fence("rust", UNDECIDED),
    "ignored": fence("rust,ignore", "let x = 1"),
    "dialect": fence("objective-rust", DIALECT),
    "pony": fence("pony,compile_fail", ALIASED),
    "queries": fence("pony-query", "iso^ <: val\niso <: trn // fails"),
}
PICTURES = "".join(fence(f"covary-picture {name}") for name in ("lattice", "matrix", "viewpoint", "variance"))


def book_documents():
    words = {"en": ("Examples", "Compare", "a comment"), "zh": ("示例", "请比较", "一条注释")}
    documents = {}
    for lang, (title, compare, comment) in words.items():
        examples = "".join(EXAMPLES.values()).replace("{comment}", comment)
        documents[f"index.{lang}.md"] = f"# {title}\n\n{compare} `iso^ <: val`, `iso <: trn`.\n\n{examples}"
        documents[f"pictures.{lang}.md"] = f"# {title} 2\n\n{PICTURES}{fence('covary-rules')}"
        documents[f"playground.{lang}.md"] = f"# {title} 3\n\n{fence('covary-playground')}"
    return documents


def example(page, name):
    """On a one-language view of the book's first page."""
    return page.locator("[data-example]").nth(list(EXAMPLES).index(name))


def settle(panel, verdict=None):
    """Waits for the live verdict on the present text."""
    expect(panel.and_(panel.page.locator("[data-live]:not([data-stale])"))).to_be_attached()
    if verdict:
        assert panel.get_attribute("data-verdict") == verdict, panel.inner_text()


def open_editor(panel):
    panel.locator(".cv-code").click()
    settle(panel)
    return panel


def rewrite(panel, text):
    panel.locator(".cm-content").focus()
    panel.page.keyboard.press("ControlOrMeta+a")
    panel.page.keyboard.insert_text(text)
    expect(panel.locator(".cm-content")).to_contain_text(text.split("\n")[-1])


def code_of(panel):
    return "\n".join(line.rstrip("\n") for line in panel.locator(".cv-line").all_text_contents())


def open_claim(claim):
    claim.click()
    panel = claim.page.locator(".cv-panel:visible").last
    settle(panel)
    return panel


def edit_and_mend(panel, breaking=GROW):
    """The main flow: from `ok` to `error` and back. Gives the error's text."""
    assert panel.get_attribute("data-verdict") == "ok"
    original = code_of(open_editor(panel))
    rewrite(panel, breaking)
    settle(panel, "error")
    message = panel.locator(".cv-message").first.inner_text()
    rewrite(panel, original)
    settle(panel, "ok")
    return message
