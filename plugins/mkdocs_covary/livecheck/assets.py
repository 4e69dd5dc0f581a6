"""The scripts, styles and runtime that a site with live examples needs."""

import json
import os
import shutil
from pathlib import Path

from mkdocs_covary.runtime import bundle_path, runtime_files, runtime_version
from mkdocs_covary.runtime.engine_files import digest
from mkdocs_covary.runtime.service_worker import SERVICE_WORKER

FOLDER = "assets/covary"
_NAMES = (f"runtime-{'[0-9a-f]' * 16}", *(f"{stem}.{'[0-9a-f]' * 8}.*" for stem in ("editor", "page", "iframe-worker")))


class Assets:
    """Every name holds a digest of its content, so that no browser cache can pair files of two builds.

    Paths start at the site's root. `offline` adds what a page needs on `file://`.
    """

    def __init__(self, offline: bool, service_worker: bool = False) -> None:
        runtime = f"{FOLDER}/runtime-{runtime_version()}"
        self.files = {f"{runtime}/{name}": content for name, content in runtime_files(offline).items()}
        site = {
            "editor": self.add("editor.js"),
            "runtime": runtime,
            "serviceWorker": SERVICE_WORKER if service_worker else None,
        }
        self.script = self.add("page.js", f"var COVARY_SITE={json.dumps(site)};\n")
        self.style = self.add("page.css")

    def add(self, name: str, prefix: str = "") -> str:
        content = prefix.encode() + bundle_path(name).read_bytes()
        stem, suffix = name.rsplit(".", 1)
        path = f"{FOLDER}/{stem}.{digest({name: content})[:8]}.{suffix}"
        self.files[path] = content
        return path

    def write(self, folder: Path) -> list[str]:
        """For a host that takes no files but those it finds. Gives the paths that were not there.

        The others are left untouched, since a host that watches the folder would build again without end.
        """
        written = []
        for name, source in self.files.items():
            content = source.read_bytes() if isinstance(source, Path) else source
            path = folder / name
            if not path.is_file() or path.stat().st_size != len(content):
                path.parent.mkdir(parents=True, exist_ok=True)
                path.write_bytes(content)
                written.append(name)
        return written

    def remove_outdated(self, folder: Path) -> None:
        """Removes what another version of Covary wrote, and nothing else."""
        for path in [path for pattern in _NAMES for path in (folder / FOLDER).glob(pattern)]:
            if not any(f"{name}/".startswith(f"{FOLDER}/{path.name}/") for name in self.files):
                (shutil.rmtree if path.is_dir() and not path.is_symlink() else os.remove)(path)
