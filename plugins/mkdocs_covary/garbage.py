"""Keeps the garbage collector from rescanning a parsed book, which lives as long as the build does."""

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
