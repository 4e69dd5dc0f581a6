"""`covary build` on a real mdBook, beside `mdbook build` and `mdbook test`.

`COVARY_BENCH_BOOK` names a checkout of the book, such as KaiserY/trpl-zh-cn. Without it the Chinese Nomicon is used.
"""

import compileall
import os
import shutil
import socket
import subprocess
import sys
import sysconfig
import threading
import time
from pathlib import Path
from statistics import median

from mkdocs_covary.documents import read_book
from tests.benchmarks.measuring import SHARED, Figure, run_measured, seconds
from tests.reference import ROOT

COVARY = (sys.executable, "-m", "mkdocs_covary.cli")
MDBOOK = shutil.which("mdbook", path=sysconfig.get_path("scripts")) or "mdbook"
RUNS = 3
SERVE_LIMIT_SECONDS = 600


def copy_book(folder):
    """Its name. mdBook is left to write HTML alone, and to run no preprocessor of the book's."""
    named = os.environ.get("COVARY_BENCH_BOOK")
    source, target = (Path(named), folder) if named else (SHARED / "books/nomicon/zh", folder / "src")
    shutil.copytree(source, target, ignore=shutil.ignore_patterns(".git"), copy_function=shutil.copyfile)
    for path in [folder, *folder.rglob("*")]:
        path.chmod(0o755)
    settings = folder / "book.toml"
    sections = ("\n" + settings.read_text("utf-8")).split("\n[") if named else ["", 'rust]\nedition = "2021"']
    kept = [one for one in sections if not one.startswith(("preprocessor", "output")) or one.startswith("output.html")]
    settings.write_text("\n[".join(kept), "utf-8")
    return source.resolve().name if named else "the Chinese Nomicon"


def peer_seconds(book, scratch):
    """`mdbook test` fails where an example needs a crate, but only after it has tried them all."""

    def run(*arguments):
        return subprocess.run([MDBOOK, *arguments], cwd=book, capture_output=True, check=arguments[0] == "build")

    return seconds(run, "build", "--dest-dir", scratch / "mdbook") + seconds(run, "test")


def edit_seconds(book):
    """From saving a one-line edit to the browser being told to reload."""
    documents = sorted(read_book(book).documents.values(), key=lambda document: len(document.pairs))
    page = book / documents[len(documents) // 2].files[0]
    with socket.create_server(("127.0.0.1", 0)) as free:
        address = f"127.0.0.1:{free.getsockname()[1]}"
    command = [*COVARY, "serve", book, "--dev-addr", address]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True) as server:
        watchdog = threading.Timer(SERVE_LIMIT_SECONDS, server.kill)
        watchdog.start()

        def wait_for(words):
            next(line for line in server.stdout if words in line)

        try:
            wait_for("Serving on")
            times = []
            for run in range(RUNS):
                time.sleep(1)
                with page.open("a", encoding="utf-8") as file:
                    file.write(f"\n又加了第 {run} 行。\n")
                times.append(seconds(wait_for, "Reloading browsers"))
            return median(times)
        finally:
            watchdog.cancel()
            server.terminate()


def figures(scratch):
    for package in ("engine/covary", "plugins/mkdocs_covary"):
        compileall.compile_dir(ROOT / package, quiet=1)
    book, cache, site = scratch / "book", scratch / "cache", scratch / "site"
    name = copy_book(book)
    os.environ["COVARY_CACHE_DIR"] = str(cache)
    build = [*COVARY, "build", book, "--site-dir", site]
    runs = []
    for _ in range(RUNS):
        for made in (cache, site):
            shutil.rmtree(made, ignore_errors=True)
        runs.append((run_measured(build)[0], run_measured(build)[0]))
    cold, unchanged = map(median, zip(*runs, strict=True))
    yield Figure(
        f"Cold `covary build` of {name}", "s", cold, 0.16, peer_seconds(book, scratch), "mdbook build and test"
    )
    yield Figure("The same, unchanged", "s", unchanged, 0.5, cold, "cold")
    yield Figure("A one-line edit under `covary serve`", "s", edit_seconds(book), 0.15, cold, "cold")
