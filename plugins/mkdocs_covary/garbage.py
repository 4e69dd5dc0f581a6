"""Keeps the garbage collector from rescanning a parsed book, which lives as long as the build does."""

import atexit
import gc
from collections.abc import Iterator
from contextlib import contextmanager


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


def release() -> None:
    gc.unfreeze()
    # Taking the book apart object by object as the process ends would be a seventh of a build's time.
    atexit.unregister(gc.freeze)
    atexit.register(gc.freeze)
