import sys

import pytest

from covary import bridge
from mkdocs_covary.livecheck import pool
from tests.plugins.livecheck.pages import fence
from tests.sites import build_site

PAGES = {
    f"{name}.md": "".join(
        fence("pony", f"primitive {name}{n}\n  fun f(): U8 => {n if n % 4 else 'true'}") for n in range(12)
    )
    for name in ("A", "B")
}


@pytest.fixture
def workers(monkeypatch):
    """The processes that a build starts, on a machine of three cores."""
    started, popen = [], pool.subprocess.Popen
    monkeypatch.setattr(pool, "spare_cores", lambda: 2)
    monkeypatch.setattr(pool.subprocess, "Popen", lambda *a, **k: started.append(popen(*a, **k)) or started[-1])
    return started


def results(root):
    site = build_site(root, PAGES, theme="mkdocs")
    pages = [site.read(f"{name}/index.html") for name in ("A", "B")]
    return pages, site.warnings, [note for note in site.notes if "verdicts" in note]


def test_workers_start_only_for_enough_new_work_and_change_nothing(tmp_path, monkeypatch, workers):
    alone = results(tmp_path / "alone")
    assert (workers, len(alone[1])) == ([], 6)
    monkeypatch.setattr(pool, "JOBS_A_WORKER", 8)
    asked, handle = [], bridge.handle
    monkeypatch.setattr(bridge, "handle", lambda request: asked.append(request) or handle(request))
    assert results(tmp_path / "pooled") == alone
    assert len(asked) <= 8
    assert [worker.poll() is not None for worker in workers] == [True, True]
    assert results(tmp_path / "pooled")[:2] == alone[:2]
    assert len(workers) == 2


@pytest.mark.parametrize("fault", ["no interpreter", "another engine"])
def test_the_build_does_the_work_of_a_worker_that_fails(tmp_path, monkeypatch, workers, fault):
    alone = results(tmp_path / "alone")
    monkeypatch.setattr(pool, "JOBS_A_WORKER", 20)
    if fault == "no interpreter":
        monkeypatch.setattr(sys, "executable", str(tmp_path / "python"))
    else:
        monkeypatch.setattr("mkdocs_covary.livecheck.plugin.engine_digest", lambda: "other")
    assert results(tmp_path / "pooled") == alone
    assert len(workers) == (fault == "another engine")
