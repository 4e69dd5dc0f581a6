"""Building the Nomicon, beside mkdocs-static-i18n."""

import compileall
import re
import shutil
import time
from statistics import median

import yaml

from tests.benchmarks.measuring import MKDOCS, RUNS, SHARED, Figure, run_measured, seconds, serving
from tests.reference import ROOT

BOOK = SHARED / "books" / "nomicon"
OURS = ["bilingual", "livecheck"]
LOCALES = [{"locale": "en", "name": "English", "default": True}, {"locale": "zh", "name": "中文"}]
PEER = ["search", {"i18n": {"docs_structure": "folder", "languages": LOCALES}}]
PEER_NAME = "mkdocs-static-i18n"


def project(folder, plugins, copies=1):
    """Each copy's examples differ by a comment, so that every one is checked."""
    for copy in range(copies):
        for lang in ("en", "zh"):
            part = folder / "docs" / lang / (f"part{copy}" if copies > 1 else "")
            shutil.copytree(BOOK / lang, part, copy_function=shutil.copyfile)
            for path in [part, *part.rglob("*")]:
                path.chmod(0o755)
            for page in part.rglob("*.md") if copy else ():
                page.write_text(re.sub(r"(?m)^```rust.*\n", rf"\g<0>// {copy}\n", page.read_text("utf-8")), "utf-8")
    settings = {"site_name": "Book", "theme": {"name": "material", "font": False}, "plugins": plugins}
    (folder / "mkdocs.yml").write_text(yaml.safe_dump(settings))
    return folder


def cold_build(folder):
    for made in (".cache", "site"):
        shutil.rmtree(folder / made, ignore_errors=True)
    return run_measured([*MKDOCS, "build"], folder)


def rebuild_seconds(folder):
    """From noticing the edit to reloading. MkDocs drops its own line on the time if it has logged the same before."""
    with serving([*MKDOCS, "serve", "--livereload"], folder) as wait_for:
        times = []
        for run in range(RUNS):
            time.sleep(1)
            with (folder / "docs/en/subtyping.md").open("a") as page:
                page.write(f"\nOne more line, number {run}.\n")
            wait_for("Detected file changes")
            times.append(seconds(wait_for, "Reloading browsers"))
        return median(times)


def figures(scratch):
    # The peer has the bytecode that pip compiled, and a checkout's may be stale.
    for package in ("engine/covary", "plugins/mkdocs_covary"):
        compileall.compile_dir(ROOT / package, quiet=1)
    ours, peer = project(scratch / "ours", OURS), project(scratch / "peer", PEER)
    runs = [(*cold_build(ours), cold_build(peer)[0]) for _ in range(RUNS)]
    cold, memory, peer_cold = map(median, zip(*runs, strict=True))
    yield Figure("Cold build of the Nomicon", "s", cold, 2, peer_cold, PEER_NAME)
    yield Figure("Rebuild after a one-line edit", "s", rebuild_seconds(ours), 1, rebuild_seconds(peer), PEER_NAME)
    large, large_memory = cold_build(project(scratch / "large", OURS, copies=10))
    yield Figure("Cold build of ten Nomicons", "s", large, 10, cold, "one")
    yield Figure("Its peak memory", "MB", large_memory, min(10, 1000 / memory), memory, "one")
