"""The engine's outer edge: whatever goes wrong inside becomes `unsupported`."""

import gc
import sys
from collections.abc import Callable
from typing import TypeVar

from covary.limits import PYTHON_FRAMES, SOURCE_SIZE, Unsupported
from covary.messages import Text
from covary.report import Diagnostic, InputError

T = TypeVar("T")

# Tests turn this on, so that a fault which a reader would see as `unsupported` fails them.
raise_internal_faults = False


def guarded(
    source: str, work: Callable[[str], T], undecided: Callable[[Diagnostic], T], room: int = PYTHON_FRAMES
) -> T:
    """Run `work` on `source` with its byte-order mark dropped and its line ends made `\\n`, in `room` Python frames."""
    frames = sys.getrecursionlimit()
    sys.setrecursionlimit(max(frames, room))
    # A check frees almost nothing until it ends, so collecting during it only rescans its growing trees.
    collecting = gc.isenabled()
    gc.disable()
    try:
        SOURCE_SIZE.enforce(len(source))
        return work(normalise(source))
    except Unsupported as stop:
        return undecided(stop.diagnostic)
    except RecursionError:
        return undecided(Unsupported(Text("input past the limit on nesting depth", "输入超出嵌套深度上限")).diagnostic)
    except InputError:
        raise
    except Exception as fault:
        if raise_internal_faults:
            raise
        what = Text(
            "this input, because of an internal fault in Covary ({fault})", "此输入触发了 Covary 的内部错误（{fault}）"
        )
        return undecided(Unsupported(what.format(fault=type(fault).__name__)).diagnostic)
    finally:
        sys.setrecursionlimit(frames)
        if collecting:
            gc.enable()


def normalise(source: str) -> str:
    return source.removeprefix("\ufeff").replace("\r\n", "\n")
