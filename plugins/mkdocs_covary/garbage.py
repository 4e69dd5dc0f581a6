"""Fewer garbage collections during a build, which keeps nearly all that it makes until it ends."""

import gc

# New objects between collections. Python's default, 700 or 2,000, has it rescan the parsed book over and over.
_THRESHOLD = 100_000
_usual = gc.get_threshold()


def collect_rarely() -> None:
    gc.set_threshold(_THRESHOLD, *_usual[1:])


def collect_as_usual() -> None:
    gc.set_threshold(*_usual)
