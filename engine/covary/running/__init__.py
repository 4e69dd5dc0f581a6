"""What the runners of all languages share. It loads, like them, when a program is first run.

A language's runner is the package `covary.<language>.run`, which exports one function::

    def run(source: str, options: Options, session: Session) -> Run

It checks `source` as `check` would under `options`, runs it, and answers with one of the endings of `session`. It
prints, reads and counts its work only through `session`, so a program never reaches the host. At whatever it does not
model it raises `Unsupported`, which keeps the output so far; a runner that has wrapped a snippet catches that itself,
and calls `session.unsupported`, because every span in a `Run` refers to `source`. Where the real order of events
varies, it chooses one, and always the same.
"""

from collections.abc import Callable
from importlib import import_module

from covary.guard import guarded
from covary.limits import Unsupported
from covary.messages import Text
from covary.options import Options
from covary.running.records import Run
from covary.running.session import PYTHON_FRAMES, TOO_DEEP, Session

_NO_RUNNER = Text("running {language} programs", "运行 {language} 程序")
_TESTS = Text("running `#[test]` functions", "运行 `#[test]` 函数")


def run_program(source: str, options: Options, session: Session) -> Run:
    def work(text: str) -> Run:
        if options.mode == "test":
            raise Unsupported(_TESTS)
        try:
            return load_runner(options.language)(text, options, session)
        except RecursionError:
            raise Unsupported(TOO_DEEP) from None

    return guarded(source, work, session.unsupported, PYTHON_FRAMES)


def load_runner(language: str) -> Callable[[str, Options, Session], Run]:
    family = "pony" if language == "pony" else "rust"
    package = f"covary.{family}.run"
    try:
        runner: Callable[[str, Options, Session], Run] | None = getattr(import_module(package), "run", None)
    except ModuleNotFoundError as absent:
        if absent.name != package:
            raise
        runner = None
    if runner is None:
        raise Unsupported(_NO_RUNNER.format(language=family.title()))
    return runner
