"""Runs inside Pyodide, started as in the page: writes the standard modules that `/work/engine.zip` needs beside it."""

import importlib
import sys

ENGINE = "/work/engine.zip"
START = "sitecustomize.py"


def load_engine() -> None:
    sys.path.insert(0, ENGINE)
    with open("/work/modules.txt") as modules:
        for module in modules.read().split():
            importlib.import_module(module)


def report_an_exception() -> None:
    """That imports more, and the page needs to be able to say what went wrong."""
    try:
        _ = importlib.no_such_name  # type: ignore[attr-defined]
    except AttributeError as error:
        importlib.import_module("traceback").format_exception(error)


def write_loaded_standard_modules() -> None:
    """Frozen modules are in the interpreter already, although they name a file too."""
    loaded = {getattr(getattr(module, "__spec__", None), "origin", None) for module in list(sys.modules.values())}
    from zipfile import ZipFile  # Only now, or it would count as needed.

    library = next(entry for entry in sys.path if entry.startswith("/lib/") and entry.endswith(".zip"))
    with ZipFile(library) as standard, ZipFile("/work/python_stdlib.zip", "w") as needed:
        needed.write(f"/start/{START}", START)
        for name in standard.namelist():
            if f"{library}/{name}" in loaded:
                needed.writestr(name, standard.read(name))


if __name__ == "__main__":
    load_engine()
    report_an_exception()
    write_loaded_standard_modules()
