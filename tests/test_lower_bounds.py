"""Whole books build with the oldest version of each dependency that `pyproject.toml` allows."""

import os
import re
import subprocess
import sys
import tomllib
from pathlib import Path

ROOT = Path(__file__).parents[1]
BUILD = """\
import sys
from importlib.metadata import distribution
from pathlib import Path
from mkdocs_covary.cli import main

for name in sys.argv[2:]:
    assert Path(distribution(name).locate_file("")) == Path("oldest").resolve(), name
for book in ("catalogue", "mkdocs"):
    main(["build", "--strict", f"{sys.argv[1]}/{book}", "--site-dir", book], standalone_mode=False)
"""


def test_books_build_with_the_oldest_dependencies(tmp_path):
    needs = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]["dependencies"]
    oldest = dict(re.match(r"([\w-]+)>=([\d.]+)", need).groups() for need in needs)
    pins = [f"{name}=={version}" for name, version in oldest.items()]
    install = ["-m", "pip", "install", "--quiet", "--no-deps", "--no-compile", "--target", "oldest", *pins]
    paths = os.pathsep.join(filter(None, [str(tmp_path / "oldest"), os.environ.get("PYTHONPATH")]))
    for arguments, added in (
        (install, {}),
        (["-c", BUILD, ROOT / "tests/plugins/books", *oldest], {"PYTHONPATH": paths}),
    ):
        command = [sys.executable, *arguments]
        done = subprocess.run(command, cwd=tmp_path, env=os.environ | added, capture_output=True, encoding="utf-8")
        assert done.returncode == 0, done.stdout + done.stderr
    assert "<msup>" in (tmp_path / "catalogue/zh/src/beds/index.html").read_text("utf-8")
    assert '<abbr title="garbage collection">' in (tmp_path / "mkdocs/en/care/feed/index.html").read_text("utf-8")
