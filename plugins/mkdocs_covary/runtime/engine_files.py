"""The engine's files as one unit. The package build loads this module too, so it imports only the standard library."""

import gzip
import hashlib
import io
import os
import zipfile
from collections.abc import Mapping
from pathlib import Path


def read_engine(package: Path) -> dict[str, bytes]:
    """Every file of the `covary` package, by its path in an archive."""
    files = {}
    for folder, subfolders, names in os.walk(package):
        subfolders[:] = [name for name in subfolders if name != "__pycache__"]
        prefix = Path(folder).relative_to(package.parent).as_posix()
        files.update({f"{prefix}/{name}": Path(folder, name).read_bytes() for name in names})
    return files


def digest(files: Mapping[str, bytes]) -> str:
    hashed = hashlib.sha256()
    for name, content in sorted(files.items()):
        hashed.update(f"{name}\0{len(content)}\0".encode() + content)
    return hashed.hexdigest()[:16]


def archive(files: Mapping[str, bytes]) -> bytes:
    """An uncompressed zip that depends on nothing but the files' names and contents."""
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as zipped:
        for name, content in sorted(files.items()):
            entry = zipfile.ZipInfo(name)
            entry.create_system = 3
            zipped.writestr(entry, content)
    return buffer.getvalue()


def pack(files: Mapping[str, bytes], level: int = 9) -> bytes:
    """Their `archive`, gzipped as a whole. That is a fifth smaller than a deflated zip, and the browser undoes it.

    A pack's name does not end in `.gz`, because some hosts would undo that themselves.
    """
    return gzip.compress(archive(files), level, mtime=0)
