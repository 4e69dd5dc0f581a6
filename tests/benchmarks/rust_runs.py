"""Running Rust in CPython, beside rustc building and running the same examples."""

import json
from statistics import median

import covary
from tests.benchmarks.measuring import SHARED, Figure, seconds
from tests.differential import rust
from tests.differential.rust_runs import build_and_run


def run(case):
    return covary.run(case["source"], edition=case["edition"])


def figures():
    what = "Warm run of a Rust book example, median"
    cases = [json.loads(line) for line in (SHARED / "runs" / "rust.jsonl").read_text("utf-8").splitlines()][::8]
    for case in cases:
        run(case)
    ours = 1000 * median(seconds(run, case) for case in cases)
    if not rust.version():
        yield Figure(f"{what} (no compiler to compare)", "ms", ours)
        return
    peer = 1000 * median(seconds(build_and_run, case["source"], case["edition"]) for case in cases)
    yield Figure(what, "ms", ours, 0.15, peer, " ".join(rust.version().split()[:2]))
