"""Keeps the garbage collector from rescanning a parsed book, which lives as long as the build does."""

import atexit
import gc
from collections.abc import Iterator
from contextlib import contextmanager

_USUAL = gc.get_threshold()


@contextmanager
def long_lived() -> Iterator[None]:
    """Everything that exists at the end of the block is left out of collections until `release`."""
    collecting = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        gc.freeze()
        if collecting:
            gc.enable()


def collect_rarely() -> None:
    """Until `release`. A build makes millions of objects, and few cycles."""
    gc.set_threshold(50_000, *_USUAL[1:])


def release() -> None:
    gc.set_threshold(*_USUAL)
    gc.unfreeze()
    # Taking the book apart object by object as the process ends would be a seventh of a build's time.
    atexit.unregister(gc.freeze)
    atexit.register(gc.freeze)
