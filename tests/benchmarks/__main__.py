"""Measure each figure beside its peer, and print a Markdown table. Exits with 1 when a target is missed."""

import argparse
import sys
import tempfile
from pathlib import Path

from tests.benchmarks import books, builds, engine, page, rust_runs
from tests.benchmarks.measuring import SHARED

PARTS = {
    "engine": lambda scratch: engine.figures(),
    "runs": lambda scratch: rust_runs.figures(),
    "page": page.figures,
    "builds": builds.figures,
    "books": books.figures,
}


def main():
    parser = argparse.ArgumentParser(prog="python tasks.py bench", description=__doc__)
    parser.add_argument("--only", choices=PARTS, action="append", help="measure this part alone (may be repeated)")
    parts = parser.parse_args().only or list(PARTS)
    if parts != ["page"] and not SHARED.is_dir():
        parser.error("../shared, which holds the books and cases, is absent; `--only page` does without it")
    print("| What | Covary | Peer | Target | |\n| --- | --- | --- | --- | --- |")
    missed = False
    for part in parts:
        with tempfile.TemporaryDirectory() as scratch:
            for figure in PARTS[part](Path(scratch)):
                print(figure, flush=True)
                missed |= not figure.met
    return missed


if __name__ == "__main__":
    sys.exit(main())
