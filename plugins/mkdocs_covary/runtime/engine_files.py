"""The engine's files as one unit. The package build loads this module too, so it imports only the standard library."""

import gzip
import hashlib
import io
import os
import tarfile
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


def pack(files: Mapping[str, bytes], level: int = 9) -> bytes:
    """A gzipped tar that depends on nothing but the files' names and contents. `web/src/runtime/packs.ts` reads it.

    A zip would be a fifth larger, and Python unmarshals each module twice to import it from one. A pack's name does
    not end in `.gz`, because some hosts would undo that themselves.
    """
    buffer = io.BytesIO()
    with tarfile.open(fileobj=buffer, mode="w", format=tarfile.USTAR_FORMAT) as archive:
        for name, content in sorted(files.items()):
            entry = tarfile.TarInfo(name)
            entry.size = len(content)
            archive.addfile(entry, io.BytesIO(content))
    return gzip.compress(buffer.getvalue(), level, mtime=0)
