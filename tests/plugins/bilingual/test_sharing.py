"""A book written on several cores is the book written on one."""

import os
import subprocess
import sys

import pytest

from tests.plugins.documents.reading import write
from tests.plugins.livecheck.pages import MOVED, fence

pytestmark = pytest.mark.skipif(
    sys.platform != "linux" or len(os.sched_getaffinity(0)) < 2, reason="this needs Linux and two cores"
)

# A hook that takes part in the writing of pages keeps it in one process.
WITNESS = "import os\n\ndef on_post_page(output, **_):\n    print(os.getpid())\n"
RUN = """
import os, sys
from mkdocs.__main__ import cli

os.register_at_fork(after_in_parent=lambda: print("forked"))
cli(sys.argv[1:])
"""


def build(folder, name, settings=""):
    plugins = f"plugins: [bilingual, livecheck: {{cache_dir: cache-{name}}}]"
    write(folder, {f"{name}.yml": f"site_name: T\n{plugins}\nvalidation: {{anchors: warn}}\n{settings}"})
    command = [sys.executable, "-c", RUN, "build", "--strict", "-f", f"{name}.yml", "-d", name]
    done = subprocess.run(command, cwd=folder, capture_output=True, text=True, check=False)
    told = [line for line in done.stderr.splitlines() if line.startswith("WARNING -") or "verdicts:" in line]
    site = {
        path.relative_to(folder / name): path.read_bytes() for path in (folder / name).rglob("*.*") if path.is_file()
    }
    return done, told, site


def test_pages_messages_and_cache_are_the_same(tmp_path):
    for number in range(24):
        code = fence("rust", f"{MOVED} // {number}" if number % 8 == 7 else f"let _ = {number};")
        link = f"[next](p{(number + 1) % 24}.md#{'gone' if number == 5 else '部分'})"
        pages = {f"p{number}.md": f"# Page\n\n## Part\n\n{link}\n\n{code}", f"p{number}.zh.md": "# 页\n\n## 部分"}
        write(tmp_path / "docs", pages)
    write(tmp_path, {"witness.py": WITNESS})
    alone, told, site = build(tmp_path, "alone", "hooks: [witness.py]")
    assert (len(set(alone.stdout.split("Aborted")[0].split())), len(told)) == (1, 5)

    shared, shared_told, shared_site = build(tmp_path, "shared")
    assert ("forked" in shared.stdout, shared.returncode, shared_told) == (True, 1, told)
    assert shared_site == site
    assert build(tmp_path, "shared")[1] == [line.replace("cache: 24", "cache: 0") for line in told]
