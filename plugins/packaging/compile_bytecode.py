"""Runs inside Pyodide: compiles `/work/engine.zip` and the standard modules it needs into `/work/compiled/`."""

import ast
import importlib
import sys
import zipfile
from pathlib import Path

WORK = Path("/work")
# Imported only on first use, by the standard library itself or when Pyodide reports an exception.
LOADED_LATE = ("_colorize", "annotationlib", "ast", "bisect", "copy", "heapq", "linecache", "tokenize", "traceback")
# The standard library tries these and does without them.
OPTIONAL = ("_ssl.py", "ssl.py", "bz2.py", "lzma.py", "compression/")
# Pyodide reads its own docstrings as it starts.
KEPT_WHOLE = "_pyodide/"


def load_engine() -> None:
    sys.path.insert(0, str(WORK / "engine.zip"))
    with zipfile.ZipFile(WORK / "engine.zip") as engine:
        modules = [name[:-3].removesuffix("/__init__") for name in engine.namelist() if name.endswith(".py")]
    for module in (*LOADED_LATE, *modules):
        importlib.import_module(module.replace("/", "."))


def loaded_standard_modules() -> dict[str, bytes]:
    """Frozen modules are in the interpreter already, although they name a file too."""
    library = next(entry for entry in sys.path if entry.startswith("/lib/") and entry.endswith(".zip"))
    loaded = {getattr(getattr(module, "__spec__", None), "origin", None) for module in list(sys.modules.values())}
    files = read(Path(library))
    return {name: files[name] for name in files if f"{library}/{name}" in loaded and not name.startswith(OPTIONAL)}


def read(archive: Path) -> dict[str, bytes]:
    with zipfile.ZipFile(archive) as zipped:
        return {name: zipped.read(name) for name in zipped.namelist()}


def slimmed(name: str, source: bytes) -> bytes:
    """Without what only people and type checkers read. Python 3.14 compiles each signature's annotations as code."""
    if not name.endswith(".py") or name.startswith(KEPT_WHOLE):
        return source
    tree = ast.parse(source)
    for node in ast.walk(tree):
        if isinstance(node, ast.Module | ast.ClassDef | ast.FunctionDef | ast.AsyncFunctionDef):
            # Emptied and not removed: some modules add to a docstring, and `dataclass` is slow to make one up.
            if ast.get_docstring(node) is not None:
                node.body[0] = ast.Expr(ast.Constant("-"))
            if name.startswith("covary/") and isinstance(node, ast.FunctionDef):
                node.returns = None
        elif name.startswith("covary/") and isinstance(node, ast.arg):
            node.annotation = None
    return ast.unparse(tree).encode()


def compile_archive(name: str, files: dict[str, bytes]) -> None:
    with zipfile.ZipFile(WORK / "slim" / name, "w") as slim:
        for path, content in files.items():
            slim.writestr(path, slimmed(path, content))
    compiler = importlib.import_module("pyodide_build._py_compile")
    compiler._compile(WORK / "slim" / name, WORK / "compiled" / name, verbose=False, compression_level=0)


if __name__ == "__main__":
    load_engine()
    archives = {"engine.zip": read(WORK / "engine.zip"), "python_stdlib.zip": loaded_standard_modules()}
    sys.path.append("/host")
    for folder in ("slim", "compiled"):
        (WORK / folder).mkdir()
    for archive_name, archive_files in archives.items():
        compile_archive(archive_name, archive_files)
