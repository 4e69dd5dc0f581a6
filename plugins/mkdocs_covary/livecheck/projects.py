"""The files that lie beside an included Rust listing and that it needs: its modules', and its package's library."""

import os
import re
import tomllib
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from covary.limits import SOURCE_SIZE
from mkdocs_covary.livecheck.colouring import COMMENTS, STRING, tokens

_MODULE = re.compile(r"\bmod\s+(\w+)\s*;")
_ANCHOR = re.compile(r"ANCHOR(_END)?:")
_OWNS_ITS_FOLDER = ("main.rs", "lib.rs", "mod.rs", "build.rs")
_FOLDERS_OF_CRATES = ("bin", "tests", "examples", "benches")
_MOST_FILES = 50


@dataclass(frozen=True)
class Project:
    """`modules` is as `covary.check` takes it, and `files` names the same for the reader.

    Code that was not included from a file is neither all of one nor an excerpt.
    """

    is_whole_file: bool = False
    is_excerpt: bool = False
    modules: tuple[tuple[str, str], ...] = ()
    files: tuple[str, ...] = ()


def read_project(file: Path, code: str, root: Path) -> Project:
    """What is read gets published, so it is only what the code names, and only what an include could read too."""
    reader = _Reader(root.resolve(), Path(os.path.realpath(file)))
    text = reader.read(reader.file)
    if text is None:
        return Project()
    if _length(code) < _length(text):
        return Project(is_excerpt=True, **reader.collect(code))
    return Project(is_whole_file=True, **reader.collect(code))


def table_at(table: object, *keys: str) -> dict[str, Any]:
    """The TOML table under `keys`, or an empty one."""
    for key in keys:
        table = table.get(key) if isinstance(table, dict) else None
    return table if isinstance(table, dict) else {}


def _length(code: str) -> int:
    return sum(bool(line.strip("# \t\r")) and not _ANCHOR.search(line) for line in code.split("\n"))


def _bare(code: str) -> str:
    return "".join(text for kind, text in tokens(code, "rust") if kind not in (*COMMENTS, STRING))


class _Reader:
    def __init__(self, root: Path, file: Path) -> None:
        self.file = file
        self._root = root
        self._package = next((folder for folder in file.parents if self._manifest(folder)), None)
        self._libraries = dict(self._find_libraries(self._package)) if self._package else {}
        self._found: dict[str, tuple[Path, str]] = {}

    def read(self, path: Path) -> str | None:
        try:
            path = path.resolve()
            if any(part.startswith(".") for part in path.relative_to(self._root).parts):
                return None
            fits = path.is_file() and path.stat().st_size <= SOURCE_SIZE.maximum
            return path.read_text("utf-8-sig") if fits else None
        except (OSError, RuntimeError, ValueError):
            return None

    def collect(self, code: str) -> dict[str, Any]:
        file = self.file
        is_root = not self._package or file.name in _OWNS_ITS_FOLDER or file.parent.name in _FOLDERS_OF_CRATES
        self._follow("crate", code, file.parent if is_root else file.with_suffix(""))
        base = self._package or file.parent
        return {
            "modules": tuple((path, text) for path, (_, text) in self._found.items()),
            "files": tuple(Path(os.path.relpath(found, base)).as_posix() for found, _ in self._found.values()),
        }

    def _follow(self, path: str, code: str, folder: Path) -> None:
        bare = _bare(code)
        for name in _MODULE.findall(bare):
            self._take(f"{path}::{name}", folder / name, folder / f"{name}.rs", folder / name / "mod.rs")
        for name, file in self._libraries.items():
            if file != self.file and re.search(rf"\b(?:use|crate)\s+{name}\b|(?<![:\w]){name}\s*::", bare):
                self._take(name, file.parent, file)

    def _take(self, path: str, folder: Path, *candidates: Path) -> None:
        for file in candidates:
            if path not in self._found and len(self._found) < _MOST_FILES and (text := self.read(file)) is not None:
                self._found[path] = file, text
                self._follow(path, text, folder)

    def _manifest(self, folder: Path) -> dict[str, Any]:
        try:
            return tomllib.loads(self.read(folder / "Cargo.toml") or "")
        except ValueError:
            return {}

    def _find_libraries(self, package: Path) -> Iterator[tuple[str, Path]]:
        """The package's own, and those that it takes by path, unless they in turn need other crates."""
        manifest = self._manifest(package)
        packages = {table_at(manifest, "package").get("name"): package}
        for name in table_at(manifest, "dependencies"):
            path = table_at(manifest, "dependencies", name).get("path")
            if isinstance(path, str) and not table_at(self._manifest(package / path), "dependencies"):
                packages[name] = package / path
        for name, folder in packages.items():
            library = table_at(self._manifest(folder), "lib")
            crate, file = str(library.get("name", name)).replace("-", "_"), str(library.get("path", "src/lib.rs"))
            if name and crate.isidentifier() and file.endswith(".rs"):
                yield crate, Path(os.path.normpath(folder / file))
