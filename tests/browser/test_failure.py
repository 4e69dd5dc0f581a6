import threading

from playwright.sync_api import expect

from tests.browser.driving import GROW, code_of, example, open_editor, rewrite, settle

# Stands in for a slow engine: a request that mentions SLOW waits for `release()`, and one with ENDLESS never ends.
SLOW_ENGINE = """
const send = Worker.prototype.postMessage;
Worker.prototype.postMessage = function (message) {
  if (message.json?.includes("SLOW")) globalThis.release = () => send.call(this, message);
  else if (message.json?.includes("ENDLESS")) this.onmessage({ data: { kind: "running" } }), globalThis.stuck = true;
  else send.call(this, message);
};
"""


def test_loading_shows_progress_and_keeps_what_is_typed_meanwhile(page, book):
    book.held["engine.pack"] = released = threading.Event()
    page.goto(f"{book.url}en/")
    panel = example(page, "shrink")
    panel.locator(".cv-code").click()
    rewrite(panel, GROW)
    expect(panel.get_by_role("progressbar", name="Loading the checker")).to_be_visible()
    page.wait_for_function(
        "() => { const { value } = document.querySelector('.cv-loading progress'); return 0 < value && value < 1 }"
    )
    released.set()
    settle(panel, "error")
    expect(panel.get_by_role("progressbar")).to_have_count(0)


def test_a_failed_load_says_so_and_can_be_retried(page, book, book_folder):
    book.broken = {next(book_folder.glob("assets/covary/editor.*.js")).name, ".wasm"}
    page.goto(f"{book.url}en/")
    panel = example(page, "shrink")
    panel.locator(".cv-code").click()
    expect(panel.get_by_role("alert")).to_contain_text("could not be loaded")
    expect(panel.locator(".cv-status")).to_have_text("compiles")

    book.broken = {".wasm"}
    panel.get_by_role("button", name="Retry").click()
    rewrite(panel, GROW)
    expect(panel.get_by_role("alert")).to_contain_text("for the code as published")
    assert panel.get_attribute("data-verdict") == "ok"
    expect(example(page, "dangling").locator(".cv-status")).to_have_text("fails, as intended")

    page.wait_for_timeout(500)
    expect(panel.get_by_role("progressbar")).to_have_count(0)
    book.broken = set()
    panel.get_by_role("button", name="Retry").click()
    settle(panel, "error")
    assert code_of(panel) == GROW
    expect(panel.get_by_role("alert")).to_have_count(0)


def test_a_stale_answer_is_never_shown(page, book):
    page.add_init_script(SLOW_ENGINE)
    page.goto(f"{book.url}en/")
    panel = open_editor(example(page, "shrink"))
    panel.evaluate("""panel => {
      globalThis.seen = [];
      const observer = new MutationObserver(() => seen.push(panel.dataset.verdict));
      observer.observe(panel, { attributeFilter: ["data-verdict"] });
    }""")
    rewrite(panel, f"{GROW} // SLOW")
    page.wait_for_function("globalThis.release !== undefined")
    rewrite(panel, "fn fine() {}")
    page.evaluate("release()")
    settle(panel, "ok")
    assert page.evaluate("seen") == ["ok"]


def test_a_check_that_runs_too_long_is_stopped_and_the_worker_restarted(page, book):
    page.add_init_script(SLOW_ENGINE)
    page.clock.install()
    page.goto(f"{book.url}en/")
    panel = open_editor(example(page, "shrink"))
    rewrite(panel, "// ENDLESS")
    page.wait_for_function("globalThis.stuck")
    with page.expect_worker(lambda worker: "runtime" in worker.url):
        page.clock.fast_forward(10_000)
    expect(panel.get_by_role("alert")).to_contain_text("ran too long")
    assert (panel.get_attribute("data-verdict"), code_of(panel)) == ("unsupported", "// ENDLESS")
    rewrite(panel, GROW)
    settle(panel, "error")
    expect(panel.get_by_role("alert")).to_have_count(0)
