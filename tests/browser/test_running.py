"""The Run button."""

import pytest
from playwright.sync_api import expect

from tests.browser.driving import THEME, open_editor, rewrite, settle
from tests.plugins.livecheck.pages import fence
from tests.sites import build_site

ECHO = """\
let out = env.out
env.input(object iso is InputNotify
  fun ref apply(data: Array[U8] iso) => out.write(consume data)
end)"""
# Freeing the chain or either traceback by recursion would overflow the browser's stack.
DEEP = """\
class Link
  let _next: (Link | None)
  new create(next: (Link | None)) => _next = next
  fun ref grow(): U8 => Link(Link(Link(this))).grow() + 1
  fun fail(depth: U32): U8 ? => if depth == 0 then error else fail(depth - 1)? + 1 end

try Link(None).fail(4000)? end
Link(None).grow()"""
DANGLING = 'let mut all = vec![1];\nlet first = &all[0];\nall.extend(0..9);\nprintln!("{first}");'
SUM = 'use "assert"\n\nactor Main\n  new create(env: Env) =>\n    try Fact((U8(2) + {}) == 4)? else env.exitcode(1) end'
EXAMPLES = {
    "hello": fence("pony,standalone", 'env.out.print("<b>你好</b>")'),
    "built": fence("pony,standalone,run", 'env.out.print("from the build")'),
    "echo": fence("pony,standalone", ECHO),
    "dangling": fence("rust,E0502", DANGLING),
    "exercise": fence("pony,exercise,run", SUM.format(1)),
}


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    documents = {"index.md": "# Running\n\n" + "".join(EXAMPLES.values())}
    built = build_site(tmp_path_factory.mktemp("running"), documents, theme=THEME, plugins=["offline", "livecheck"])
    assert built.warnings == []
    return built.folder


def example(page, name):
    return page.locator("[data-example]").nth(list(EXAMPLES).index(name))


def output(panel, ending="finished"):
    found = panel.locator(".cv-output")
    expect(found).not_to_have_attribute("data-ending", "running")
    assert found.get_attribute("data-ending") == ending, found.inner_text()
    return found


def test_a_reader_runs_gives_input_stops_and_solves(page, serve, site):
    server = serve(site)
    page.goto(server.url)
    hello = open_editor(example(page, "hello"))
    assert [url for url in page.requests if "runners" in url] == []

    server.broken.add("runners.pack")
    hello.get_by_role("button", name="Run").click()
    expect(output(hello, "stopped")).to_contain_text("could not be loaded")
    server.broken.clear()
    hello.get_by_role("button", name="Run").click()
    expect(output(hello).locator("pre")).to_have_text("<b>你好</b>")

    rewrite(hello, 'env.out.print("again")')
    expect(hello.locator(".cv-output")).to_have_count(0)
    page.keyboard.press("Control+Enter")
    expect(output(hello).locator("pre")).to_have_text("again")
    expect(hello.locator(".cm-line")).to_have_count(1)

    echo = open_editor(example(page, "echo"))
    echo.get_by_label("Standard input").fill("一\ntwo")
    page.keyboard.press("Control+Enter")
    expect(output(echo).locator("pre")).to_have_text("一\ntwo")

    dangling = example(page, "dangling")
    dangling.get_by_role("button", name="Run").click()
    output(dangling, "rejected").get_by_role("button", name="Run it anyway").click()
    fault = output(dangling, "undefined")
    expect(fault.locator(".cv-message .cv-where")).to_have_text("line 4")
    expect(fault.locator("[data-role=pointer]")).to_contain_text("first")
    expect(fault.locator("[data-role=target]")).to_contain_text("freed")
    expect(fault.locator("path.cv-dangling")).to_be_visible()

    exercise = example(page, "exercise")
    exercise.get_by_role("button", name="Run").click()
    expect(output(exercise)).to_contain_text("exited with code 1")
    rewrite(exercise, SUM.format(2))
    settle(exercise, "ok")
    assert exercise.get_attribute("data-tone") == "unsolved"
    page.keyboard.press("Control+Enter")
    expect(exercise).to_have_attribute("data-tone", "solved")

    rewrite(hello, DEEP)
    page.keyboard.press("Control+Enter")
    expect(output(hello, "unsupported")).to_contain_text("limit on nested calls")

    rewrite(hello, "while true do None end")
    settle(hello, "ok")
    page.keyboard.press("Control+Enter")
    hello.get_by_role("button", name="Stop").click()
    expect(output(hello, "stopped")).to_have_text("Stopped.")
    rewrite(hello, 'env.out.print("after")')
    page.keyboard.press("Control+Enter")
    expect(output(hello).locator("pre")).to_have_text("after")


def test_it_runs_from_a_file_and_shows_what_the_build_did(page, site):
    page.goto((site / "index.html").as_uri())
    built = example(page, "built")
    published = output(built).inner_text()
    built.locator(".cv-output").evaluate("output => output.dataset.published = ''")
    built.get_by_role("button", name="Run").click()
    expect(built.locator("[data-published]")).to_have_count(0)
    assert output(built).inner_text() == published
    assert "from the build" in published
