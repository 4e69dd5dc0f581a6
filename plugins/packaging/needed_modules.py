"""Runs inside Pyodide, started as in the page: writes the standard modules that the sources in `/work/` need.

Those that the engine needs go in `python_stdlib.zip`. Those that only the runners need join them in `runners.zip`.
"""

import importlib
import sys

SOURCES = "/work/sources.zip"
START = "sitecustomize.py"


def load(part: str) -> set[str | None]:
    """The files of all modules so far. Frozen modules are in the interpreter already, although they name a file too."""
    with open(f"/work/{part}.txt") as modules:
        for module in modules.read().split():
            importlib.import_module(module)
    return {getattr(getattr(module, "__spec__", None), "origin", None) for module in list(sys.modules.values())}


def report_an_exception() -> None:
    """That imports more, and the page needs to be able to say what went wrong."""
    try:
        _ = importlib.no_such_name  # type: ignore[attr-defined]
    except AttributeError as error:
        importlib.import_module("traceback").format_exception(error)


def add_standard_modules(archive: str, loaded: set[str | None]) -> None:
    from zipfile import ZipFile  # Only now, or it would count as needed.

    library = next(entry for entry in sys.path if entry.startswith("/lib/") and entry.endswith(".zip"))
    with ZipFile(library) as standard, ZipFile(f"/work/{archive}.zip", "a") as needed:
        if archive == "python_stdlib":
            needed.write(f"/start/{START}", START)
        for name in standard.namelist():
            if f"{library}/{name}" in loaded:
                needed.writestr(name, standard.read(name))


if __name__ == "__main__":
    sys.path.insert(0, SOURCES)
    report_an_exception()
    for_checking = load("engine")
    for_running = load("runners") - for_checking
    add_standard_modules("python_stdlib", for_checking)
    add_standard_modules("runners", for_running)
