"""What the benchmarks share."""

import os
import subprocess
import sys
import time
from typing import NamedTuple

from tests.reference import ROOT

SHARED = ROOT.parent / "shared"
MKDOCS = (sys.executable, "-m", "mkdocs")
RUNS = 5


class Figure(NamedTuple):
    """`limit` bounds `value`, or its ratio to `peer` where there is one."""

    what: str
    unit: str
    value: float
    limit: float | None = None
    peer: float | None = None
    peer_name: str = ""

    @property
    def met(self):
        return self.limit is None or self.value / (self.peer or 1) <= self.limit

    def __str__(self):
        peer = f"{self.peer_name}: {self.peer:.3g} {self.unit} ({self.value / self.peer:.3g}x)" if self.peer else ""
        target = "" if self.limit is None else f"at most {self.limit:.3g}" + ("x" if self.peer else f" {self.unit}")
        return f"| {self.what} | {self.value:.4g} {self.unit} | {peer} | {target} | {'' if self.met else 'MISSED'} |"


def seconds(work, *arguments):
    start = time.perf_counter()
    work(*arguments)
    return time.perf_counter() - start


def run_measured(command, folder=ROOT):
    """The seconds that a process takes, and its peak memory in MB."""
    start = time.perf_counter()
    process = subprocess.Popen(command, cwd=folder, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    if status:
        raise SystemExit(f"{command} failed in {folder}")
    return time.perf_counter() - start, usage.ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3)
