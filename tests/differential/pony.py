"""ponyc as the oracle."""

import re
import shutil
import subprocess
import tempfile
from functools import cache
from pathlib import Path

from tests.differential.cases import Error, Language, Program
from tests.differential.pony_corpus import checkout_programs
from tests.differential.pony_edits import EDITS

RELEASE = "0.69.1"
FILE = "case.pony"
SECONDS = 60
# The notes that follow an error are indented.
ERROR = re.compile(rf"^\S*{re.escape(FILE)}:(\d+):\d+: (.*)", re.MULTILINE)


@cache
def version() -> str | None:
    return shutil.which("ponyc") and "ponyc " + subprocess.check_output(["ponyc", "--version"], text=True).split()[0]


def run(source: str) -> subprocess.CompletedProcess:
    with tempfile.TemporaryDirectory() as folder:
        (Path(folder) / FILE).write_text(source, "utf-8")
        command = ["ponyc", "--pass=verify", "."]
        return subprocess.run(command, cwd=folder, capture_output=True, timeout=SECONDS, check=False)


def errors_in(output: str) -> list[Error]:
    """An error that ponyc places only in the library counts on the first line."""
    return [Error(None, int(line), message) for line, message in ERROR.findall(output)] or [Error(None, 1, "elsewhere")]


def compile_program(program: Program) -> list[Error] | None:
    try:
        done = run(program.source)
    except subprocess.TimeoutExpired:
        return None
    if done.returncode not in (0, 255):
        return None
    return errors_in(done.stderr.decode(errors="replace")) if done.returncode else []


@cache
def checkout() -> Path:
    """The folder that holds the compiler's `packages`, and in a source tree its examples and tests too."""
    return Path(re.search(r"Building builtin -> (.*)", run("").stderr.decode())[1]).parents[1]


LANGUAGE = Language("pony", version, compile_program, lambda: checkout_programs(checkout()), EDITS)
