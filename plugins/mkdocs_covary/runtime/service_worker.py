"""The opt-in service worker, which lists and stores every file of one build."""

import base64
import hashlib
import json
from pathlib import Path

from mkdocs_covary.runtime import bundle_path

SERVICE_WORKER = "covary-sw.js"


def write_service_worker(site_dir: Path) -> None:
    """Call after every other file of the site is written. Pages register `SERVICE_WORKER` from the site's root."""
    paths = {path.relative_to(site_dir).as_posix(): path for path in site_dir.rglob("*") if path.is_file()}
    files = {name: _integrity(path.read_bytes()) for name, path in sorted(paths.items()) if _is_served(name)}
    build = {"id": hashlib.sha256(json.dumps(files).encode()).hexdigest()[:16], "files": files}
    _write(site_dir, build)


def retire_service_worker(site_dir: Path) -> None:
    """For a site without one. A browser keeps a worker whose script is gone, and no build knows who holds one."""
    _write(site_dir, None)


def _write(site_dir: Path, build: object) -> None:
    code = bundle_path("service-worker.js").read_text("utf-8")
    (site_dir / SERVICE_WORKER).write_text(f"var COVARY_BUILD={json.dumps(build)};\n{code}", "utf-8")


def _is_served(name: str) -> bool:
    """One file that a host hides or rewrites would fail the whole install, so those no page needs stay out."""
    hidden = any(part.startswith(".") for part in name.split("/"))
    for_the_host = name in (SERVICE_WORKER, "404.html", "CNAME", "_headers", "_redirects")
    return not (hidden or for_the_host or name.endswith((".map", ".gz", "/embedded.js", "/embedded-runners.js")))


def _integrity(content: bytes) -> str:
    return "sha256-" + base64.b64encode(hashlib.sha256(content).digest()).decode()
