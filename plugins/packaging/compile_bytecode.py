"""Runs inside Pyodide: compiles `/work/engine.zip` and the standard modules it needs into `/work/compiled/`."""

import importlib
import sys
import zipfile
from pathlib import Path

WORK = Path("/work")
# Imported only on first use, by the standard library itself or when Pyodide reports an exception.
LOADED_LATE = ("_colorize", "annotationlib", "ast", "bisect", "copy", "heapq", "linecache", "tokenize", "traceback")


def load_engine() -> None:
    sys.path.insert(0, str(WORK / "engine.zip"))
    with zipfile.ZipFile(WORK / "engine.zip") as engine:
        modules = [name[:-3].removesuffix("/__init__") for name in engine.namelist() if name.endswith(".py")]
    for module in (*LOADED_LATE, *modules):
        importlib.import_module(module.replace("/", "."))


def keep_loaded_standard_modules() -> None:
    library = next(entry for entry in sys.path if entry.startswith("/lib/") and entry.endswith(".zip"))
    loaded = {getattr(module, "__file__", None) for module in list(sys.modules.values())}
    with zipfile.ZipFile(library) as whole, zipfile.ZipFile(WORK / "python_stdlib.zip", "w") as kept:
        for name in whole.namelist():
            if f"{library}/{name}" in loaded:
                kept.writestr(name, whole.read(name))


def compile_archives() -> None:
    sys.path.append("/host")
    compiler = importlib.import_module("pyodide_build._py_compile")
    (WORK / "compiled").mkdir()
    for name in ("engine.zip", "python_stdlib.zip"):
        compiler._compile(WORK / name, WORK / "compiled" / name, verbose=False, compression_level=0)


if __name__ == "__main__":
    load_engine()
    keep_loaded_standard_modules()
    compile_archives()
