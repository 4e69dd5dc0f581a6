"""Shares work among forked copies of this process, which inherit all that it has read."""

import multiprocessing
import os
import sys
import threading
from collections.abc import Callable, Iterator
from concurrent.futures import ProcessPoolExecutor
from contextlib import suppress
from typing import Any, Protocol, TypeVar, runtime_checkable

Result = TypeVar("Result")

# What the workers run, so that nothing has to be sent to them.
_work: Callable[[int], Any] = int


@runtime_checkable
class Forkable(Protocol):
    """A plugin whose hooks for writing a page may run in a forked process."""

    def expect_fork(self) -> None:
        """Called before any page is read. The plugin must start no thread."""

    def take_work(self) -> object:
        """In the forked process: what the plugin has learnt since it was last asked."""

    def add_work(self, work: Any) -> None:
        """In the main process: take that over."""


def forkable_cores() -> int:
    """Forking is safe only on Linux, and with one thread."""
    return len(os.sched_getaffinity(0)) if sys.platform == "linux" and threading.active_count() == 1 else 1


def map_forked(work: Callable[[int], Result], count: int, workers: int) -> Iterator[Result]:
    """`work` of each number below `count`, in order. It ends early at a failure, and the caller then does the rest."""
    global _work
    _work = work
    pool = None
    try:
        with suppress(Exception):
            pool = ProcessPoolExecutor(workers, multiprocessing.get_context("fork"))
            yield from pool.map(_run, range(count))
    finally:
        _work = int
        if pool:
            pool.shutdown(cancel_futures=True)


def _run(index: int) -> Any:
    return _work(index)
