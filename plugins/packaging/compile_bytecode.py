"""Runs inside Pyodide: compiles the three archives of sources in `/work/` into `/work/compiled/`."""

import ast
import importlib
import sys
import zipfile
from pathlib import Path

WORK = Path("/work")
# Pyodide reads its own docstrings as it starts.
KEPT_WHOLE = "_pyodide/"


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


def compile_archive(name: str) -> None:
    with zipfile.ZipFile(WORK / name) as sources, zipfile.ZipFile(WORK / "slim" / name, "w") as slim:
        for path in sources.namelist():
            slim.writestr(path, slimmed(path, sources.read(path)))
    compiler = importlib.import_module("pyodide_build._py_compile")
    compiler._compile(WORK / "slim" / name, WORK / "compiled" / name, verbose=False, compression_level=0)


if __name__ == "__main__":
    sys.path.append("/host")
    for folder in ("slim", "compiled"):
        (WORK / folder).mkdir()
    for archive in ("engine.zip", "runners.zip", "python_stdlib.zip"):
        compile_archive(archive)
