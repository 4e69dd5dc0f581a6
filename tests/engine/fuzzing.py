"""The long run of a language's fuzzer, from the command line: `SECONDS [SEED]`."""

import sys
import time
import traceback
from random import Random

from covary import guard


def run_on(examine):
    """Prints the first fault raised at each place."""
    guard.raise_internal_faults = True
    generator, seen, count = Random(int(sys.argv[2]) if sys.argv[2:] else 0), set(), 0
    deadline = time.monotonic() + float(sys.argv[1])
    while time.monotonic() < deadline:
        count += 1
        try:
            examine(generator)
        except Exception as fault:
            place = traceback.extract_tb(fault.__traceback__)[-1][:2]
            if place not in seen:
                seen.add(place)
                print(traceback.format_exc(-3), flush=True)
    print(f"{count} inputs, {len(seen)} kinds of fault")
    sys.exit(bool(seen))
