"""Runs work on the other cores while the build goes on.

The workers are plain child processes. `multiprocessing` would either fork, which is unsafe beside the threads of
`mkdocs serve`, or run the build's main script again. Work that a worker fails at is left to whoever asks for it.
"""

import os
import pickle
import subprocess
import sys
from collections.abc import Callable
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import suppress
from queue import SimpleQueue
from typing import Any

from covary import guard

# Starting a worker costs about as much as this many examples.
JOBS_A_WORKER = 40
# Enough to make the exchange cheap, and few enough that nobody waits long for the last.
_BATCH = 8

Answers = dict[str, Any]


def spare_cores() -> int:
    return (len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1) - 1


class Pool:
    """`run` does a batch of jobs. It and they must survive pickling."""

    def __init__(self, engine: str, run: Callable[[list[Any]], Answers]) -> None:
        self._engine = engine
        self._run = run
        self._waiting: dict[str, object] = {}
        self._futures: dict[str, Future[Answers]] = {}
        self._batches: dict[Future[Answers], list[object]] = {}
        self._workers: list[subprocess.Popen[bytes]] = []
        self._idle: SimpleQueue[subprocess.Popen[bytes]] = SimpleQueue()
        self._threads: ThreadPoolExecutor | None = None

    def add(self, key: str, job: object) -> None:
        if key in self._futures:
            return
        self._waiting[key] = job
        cores = spare_cores()
        if len(self._workers) < min(cores, (len(self._futures) + len(self._waiting)) // JOBS_A_WORKER):
            with suppress(OSError):
                self._start_worker()
        while self._workers and len(self._waiting) >= _BATCH:
            self._threads = self._threads or ThreadPoolExecutor(cores)
            keys = list(self._waiting)[:_BATCH]
            jobs = [self._waiting.pop(key) for key in keys]
            future = self._threads.submit(self._send, jobs)
            self._batches[future] = jobs
            self._futures |= dict.fromkeys(keys, future)

    def take(self, key: str) -> Answers:
        """Some answers, with those of the job added under `key` if the pool has it in hand."""
        self._waiting.pop(key, None)
        wanted = self._futures.get(key)
        answers: Answers = {}
        if wanted not in self._batches:
            return answers
        # Rather than wait, this process does the batches that no worker has begun.
        for future in [wanted, *self._batches]:
            if wanted.done():
                break
            if future.cancel():
                answers |= self._run(self._batches.pop(future))
        if not wanted.cancelled():
            del self._batches[wanted]
            answers |= wanted.result()
        return answers

    def close(self) -> None:
        for future in self._batches:
            future.cancel()
        for worker in self._workers:
            worker.kill()
        if self._threads:
            self._threads.shutdown()
        for worker in self._workers:
            # Leaving the block closes its pipes and waits for it.
            with suppress(OSError), worker:
                pass
        self._waiting, self._futures, self._batches, self._workers = {}, {}, {}, []
        self._idle, self._threads = SimpleQueue(), None

    def _start_worker(self) -> None:
        worker = subprocess.Popen(
            [sys.executable, "-P", "-m", __name__, self._engine],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
            env=os.environ | {"PYTHONPATH": os.pathsep.join(sys.path)},
        )
        self._workers.append(worker)
        self._idle.put(worker)

    def _send(self, jobs: list[object]) -> Answers:
        worker = self._idle.get()
        try:
            assert worker.stdin and worker.stdout
            worker.stdin.write(pickle.dumps((self._run, jobs, guard.raise_internal_faults)))
            worker.stdin.flush()
            answers: Answers = pickle.load(worker.stdout)
        except (OSError, EOFError, RecursionError, pickle.PickleError):
            return {}
        finally:
            self._idle.put(worker)
        return answers


def _work(engine: str) -> None:
    """Ends when its input does, and so with the build. An engine installed during `mkdocs serve` is not the build's."""
    from mkdocs_covary.runtime import engine_digest

    while engine == engine_digest():
        run, jobs, guard.raise_internal_faults = pickle.load(sys.stdin.buffer)
        sys.stdout.buffer.write(pickle.dumps(run(jobs)))
        sys.stdout.buffer.flush()


if __name__ == "__main__":
    _work(sys.argv[1])
