"""What all runners share, seen through a runner that does as each test says."""

import re
import subprocess
import sys
from pathlib import Path

import pytest

import covary
from covary import Diagnostic, Text, bridge, running
from covary.limits import Unsupported
from covary.report import START
from covary.running.records import Cell, Frame, Picture
from covary.running.session import DEPTH, MEMORY, OUTPUT, STEPS
from mkdocs_covary.runtime.engine_files import read_engine
from mkdocs_covary.runtime.runner_files import split

FAULT = Diagnostic(None, START, Text("gone", "已释放"))


@pytest.fixture
def runner(monkeypatch):
    return lambda work: monkeypatch.setattr(running, "load_runner", lambda _: lambda _, __, session: work(session))


def test_a_language_without_its_runner_is_unsupported(monkeypatch):
    monkeypatch.setitem(sys.modules, "covary.pony.run", None)
    run = covary.run("actor Main\n  new create(env: Env) => None", "pony")
    assert (run.status, run.exit_code) == ("unsupported", None)
    assert "running Pony programs" in run.diagnostics[0].message.en


def test_a_check_loads_nothing_of_running():
    script = "import sys, covary.bridge as b; b.covary.check('primitive P', 'pony'); b.covary.check('fn f() {}')"
    script += "; print(*sys.modules)"
    loaded = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=True).stdout.split()
    assert "covary.pony.checker" in loaded
    assert [name for name in loaded if name.startswith(bridge.RUNNER_PACKAGES)] == []


def test_the_engine_pack_holds_none_of_the_runners():
    parts = split(read_engine(Path(covary.__file__).parent))
    packages = [path.removesuffix("/__init__.py").replace("/", ".") for path in parts["engine"]]
    assert "covary.pony" in packages
    assert not set(packages) & set(bridge.RUNNER_PACKAGES)
    assert "covary/pony/run/machine.py" in parts["runners"]


def test_what_is_not_modelled_keeps_the_output_so_far(runner):
    def work(session):
        session.write(session.read_line() + b"\xff")
        session.write(session.read(), stderr=True)
        raise Unsupported(Text("files", "文件"))

    runner(work)
    run = covary.run("", stdin="一\ntwo\nthree")
    assert (run.status, run.stdout, run.stderr, run.exit_code) == ("unsupported", "一\n\ufffd", "two\nthree", None)


def test_output_is_cut_at_its_limit(runner):
    runner(lambda session: session.write("x" * (OUTPUT.maximum + 1)))
    run = covary.run("")
    assert (run.status, len(run.stdout)) == ("unsupported", OUTPUT.maximum)
    assert "limit on output" in run.diagnostics[0].message.en


def test_a_forced_run_is_lucky_only_if_it_ends(runner):
    def work(session):
        session.overridden = (FAULT,)
        picture = Picture((Frame("main", (Cell(1, "r", "&u8", "", points_to=(2,)),)),), pointer=1, target=2)
        return session.undefined(FAULT, picture) if session.read() else session.finished()

    runner(work)
    assert covary.run("", force=True).lucky
    data = bridge.handle({"op": "run", "source": "", "force": True, "stdin": "go wrong"})
    assert (data["status"], data["lucky"], len(data["diagnostics"])) == ("undefined", False, 2)
    assert data["picture"]["frames"][0]["variables"][0]["points_to"] == [2]


@pytest.mark.parametrize("lang", ["en", "zh"])
def test_the_manual_states_each_limit(lang):
    page = (Path(__file__).parents[2] / "docs" / "manual" / f"running.{lang}.md").read_text("utf-8")
    assert re.findall(r"(?m)\| ([\d,]+) \|$", page) == [f"{each.maximum:,}" for each in (STEPS, DEPTH, MEMORY, OUTPUT)]
