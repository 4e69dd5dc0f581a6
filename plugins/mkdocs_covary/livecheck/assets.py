"""The scripts, styles and runtime that the plugin adds to a site."""

import json
from collections.abc import Iterator
from pathlib import Path

from mkdocs.config.config_options import ExtraScriptValue
from mkdocs.config.defaults import MkDocsConfig
from mkdocs.structure.files import File

from mkdocs_covary.runtime import bundle_path, runtime_files, runtime_version
from mkdocs_covary.runtime.engine_files import digest
from mkdocs_covary.runtime.service_worker import SERVICE_WORKER

FOLDER = "assets/covary"
_OFFLINE_PLUGINS = ("offline", "material/offline")


class Assets:
    """Every name holds a digest of its content, so that no browser cache can pair files of two builds."""

    def __init__(self, config: MkDocsConfig, service_worker: bool) -> None:
        offline = any(name in config.plugins and config.plugins[name].config["enabled"] for name in _OFFLINE_PLUGINS)
        runtime = f"{FOLDER}/runtime-{runtime_version()}"
        self._files = {f"{runtime}/{name}": content for name, content in runtime_files(offline).items()}
        site = {
            "editor": self._add("editor.js"),
            "runtime": runtime,
            "serviceWorker": SERVICE_WORKER if service_worker else None,
        }
        self._script = self._add("page.js", f"var COVARY_SITE={json.dumps(site)};\n")
        self._style = self._add("page.css")
        self._shim = self._add("iframe-worker.js") if offline else None

    def link(self, config: MkDocsConfig) -> None:
        """Safe to repeat: mkdocs-static-i18n configures the same site once for each language."""
        if self._style not in config.extra_css:
            # First, so that the site's own styles override ours.
            config.extra_css.insert(0, self._style)
            config.extra_javascript.append(ExtraScriptValue(self._script))
        # Without a shim of this name, Material's `offline` plugin would load one from a CDN.
        polyfills = config.extra.get("polyfills", [])
        if self._shim and not any("iframe-worker" in url for url in polyfills):
            config.extra["polyfills"] = [*polyfills, self._shim]

    def files(self, config: MkDocsConfig) -> Iterator[File]:
        for name, content in self._files.items():
            if isinstance(content, Path):
                yield File.generated(config, name, abs_src_path=str(content))
            else:
                yield File.generated(config, name, content=content)

    def _add(self, name: str, prefix: str = "") -> str:
        content = prefix.encode() + bundle_path(name).read_bytes()
        stem, suffix = name.rsplit(".", 1)
        path = f"{FOLDER}/{stem}.{digest({name: content})[:8]}.{suffix}"
        self._files[path] = content
        return path
