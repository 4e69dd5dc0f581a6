"""What the benchmarks share."""

import os
import socket
import subprocess
import sys
import threading
import time
from contextlib import contextmanager
from typing import NamedTuple

from tests.reference import ROOT

SHARED = ROOT.parent / "shared"
MKDOCS = (sys.executable, "-m", "mkdocs")
RUNS = 5
SERVE_LIMIT_SECONDS = 600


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


@contextmanager
def serving(command, folder):
    """Starts a server on a free port, and gives a function that waits until it has logged some words."""
    with socket.create_server(("127.0.0.1", 0)) as free:
        command = [*command, "--dev-addr", f"127.0.0.1:{free.getsockname()[1]}"]
    with subprocess.Popen(command, cwd=folder, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True) as server:
        watchdog = threading.Timer(SERVE_LIMIT_SECONDS, server.kill)
        watchdog.start()

        def wait_for(words):
            next(line for line in server.stdout if words in line)

        try:
            wait_for("Serving on")
            yield wait_for
        finally:
            watchdog.cancel()
            server.terminate()
