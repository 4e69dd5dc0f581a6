"""The files that run the engine in a page. The package build puts them in `bundle/`."""

import base64
import json
import logging
from functools import cache
from pathlib import Path

from mkdocs.exceptions import PluginError

import covary
from mkdocs_covary.runtime.engine_files import digest, pack, read_engine
from mkdocs_covary.runtime.runner_files import split, standard_modules_in

log = logging.getLogger("mkdocs.plugins.covary")

_BUNDLE = Path(__file__).parents[1] / "bundle"


def bundle_path(name: str) -> Path:
    path = _BUNDLE / name
    if not path.is_file():
        raise PluginError(f"{path} is missing: the package build makes it, so install Covary again with pip")
    return path


@cache
def _engine_sources() -> dict[str, bytes]:
    # Read once, like the engine's modules themselves, so that a long `mkdocs serve` stays consistent.
    return read_engine(Path(covary.__file__).parent)


@cache
def engine_digest() -> str:
    """Names the engine that this process runs."""
    return digest(_engine_sources())


@cache
def runtime_version() -> str:
    """Names the runtime's files. With it in their folder's name, no browser cache can serve another build's."""
    names = ("worker.js", "manifest.json")
    return digest({"engine": engine_digest().encode(), **{name: bundle_path(name).read_bytes() for name in names}})


@cache
def runtime_files(embedded: bool) -> dict[str, Path | bytes]:
    """What one folder of the site must hold, by file name. `embedded` adds what a page needs on `file://`."""
    binaries = {name: bundle_path(name).read_bytes() for name in ("pyodide.asm.wasm", "python_stdlib.pack")}
    binaries["engine.pack"], runners = _engine_packs()
    sizes = json.dumps({name: len(content) for name, content in binaries.items()})
    worker = f"var COVARY_SIZES={sizes};\n{bundle_path('worker.js').read_text('utf-8')}"
    files: dict[str, Path | bytes] = {
        **binaries,
        "runners.pack": runners,
        "worker.js": worker.encode(),
        "NOTICES.txt": bundle_path("NOTICES.txt"),
    }
    if embedded:
        encoded = {name: base64.b64encode(content).decode() for name, content in binaries.items()}
        files["embedded.js"] = f"var covaryEmbedded={json.dumps({'worker': worker, 'files': encoded})};".encode()
        files["embedded-runners.js"] = b'var covaryRunners="%b";' % base64.b64encode(runners)
    return files


def _engine_packs() -> tuple[bytes, bytes]:
    if json.loads(bundle_path("manifest.json").read_bytes())["engine"] == engine_digest():
        return bundle_path("engine.pack").read_bytes(), bundle_path("runners.pack").read_bytes()
    log.info("The engine has changed since it was installed. Pages get its sources, which start slower than bytecode.")
    parts = split(_engine_sources())
    runners = parts["runners"] | standard_modules_in(bundle_path("runners.pack"))
    return pack(parts["engine"], level=4), pack(runners, level=4)
