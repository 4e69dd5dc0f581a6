"""Small projects, built by the real `zensical` and `mdbook`."""

import os
import subprocess
import sysconfig
from dataclasses import dataclass
from pathlib import Path

import yaml


@dataclass
class Built:
    folder: Path
    status: int
    log: str

    @property
    def warnings(self):
        return [line.partition("livecheck: ")[2] for line in self.log.split("\n") if line.lower().strip()[:4] == "warn"]

    def read(self, path):
        return (self.folder / path).read_text("utf-8")


def write(root, files):
    for name, text in files.items():
        (root / name).parent.mkdir(parents=True, exist_ok=True)
        (root / name).write_text(text, "utf-8")


def run(root, folder, *command):
    path = os.pathsep.join([sysconfig.get_path("scripts"), os.environ["PATH"]])
    done = subprocess.run(
        command, cwd=root, env=os.environ | {"PATH": path}, capture_output=True, encoding="utf-8", timeout=300
    )
    return Built(root / folder, done.returncode, done.stdout + done.stderr)


def zensical(root, documents, *flags, **settings):
    settings = {"site_name": "Test", "theme": {"font": False}, "markdown_extensions": ["livecheck"], **settings}
    write(root, {"mkdocs.yml": yaml.safe_dump(settings), **{f"docs/{name}": text for name, text in documents.items()}})
    return run(root, "site", "zensical", "build", *flags)


def mdbook(root, chapters, settings="[preprocessor.covary]\n"):
    summary = "".join(f"- [Chapter {number}]({name})\n" for number, name in enumerate(chapters, 1))
    sources = {f"src/{name}": text for name, text in {"SUMMARY.md": f"{summary}- [Draft]()\n", **chapters}.items()}
    write(root, {"book.toml": f'[book]\ntitle = "Test"\n{settings}', **sources})
    return run(root, "book", "mdbook", "build")
