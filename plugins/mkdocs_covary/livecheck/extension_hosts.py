"""Where the page that Python-Markdown converts stands in its site, which only the host can say."""

import atexit
import logging
import re
import sys
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path
from typing import Any

from markdown import Markdown

from mkdocs_covary.documents.model import Line
from mkdocs_covary.documents.origins import trace
from mkdocs_covary.livecheck.assets import FOLDER, Assets
from mkdocs_covary.livecheck.zensical_cache import Sweeper


@dataclass(frozen=True)
class Place:
    """`root` is the address of the site's root, as the page must write it. `project` holds the cache."""

    file: str
    root: str
    site_dir: Path | None
    docs_dir: Path = Path()
    project: Path | None = None
    meta: Mapping[str, object] = field(default_factory=dict)
    language: object = None
    strict: bool = False
    offline: bool = False

    def lines(self, text: str) -> list[Line]:
        return [Line(line, self.file, number) for number, line in enumerate(text.split("\n"), 1)]

    def ship(self, assets: Assets) -> None:
        if self.site_dir:
            assets.write(self.site_dir)


class _ZensicalPlace(Place):
    def lines(self, text: str) -> list[Line]:
        """The text has lost its front matter."""
        try:
            source = (self.docs_dir / self.file).read_text("utf-8-sig")
        except (OSError, ValueError):
            return super().lines(text)
        return trace(text.split("\n"), super().lines(source))

    def ship(self, assets: Assets) -> None:
        """Zensical empties the site at each build, and copies only the files that it found before it began."""
        super().ship(assets)
        if assets.write(self.docs_dir):
            print(f"Info: livecheck: wrote {self.docs_dir / FOLDER}, which version control may ignore", file=sys.stderr)
        if self.project:
            _sweeper(assets, self.docs_dir, self.project).sweep_soon()


def place_of(md: Markdown, site_dir: str, site_url: str) -> Place | None:
    """The arguments serve a host that says nothing. `None` is for MkDocs, where the plugin does this work."""
    if "rendering_context" in md.preprocessors:
        return _in_zensical(md.preprocessors["rendering_context"])
    if "relpath" in md.treeprocessors:
        _ask_for_the_plugin(id(getattr(md.treeprocessors["relpath"], "files", None)))
        return None
    return Place("page", site_url and site_url.rstrip("/") + "/", Path(site_dir) if site_dir else None)


def _in_zensical(context: Any) -> Place:
    config, file = context.config, context.page.path.replace("\\", "/")
    project = Path(config["root_dir"])
    # Its command's `--strict` does not reach the configuration.
    strict = config.get("strict") or any(re.fullmatch(r"--strict|-c?sc?", argument) for argument in sys.argv[1:])
    return _ZensicalPlace(
        file,
        # Zensical rebases an address from the page's source to the page.
        "../" * file.count("/"),
        project / config["site_dir"],
        project / config["docs_dir"],
        project,
        context.page.meta,
        config["theme"].get("language"),
        strict=bool(strict) and "serve" not in sys.argv[1:2],
        offline=bool(config["plugins"].get("offline", {}).get("config", {}).get("enabled")),
    )


@cache
def _ask_for_the_plugin(build: int) -> None:
    message = "livecheck: no example is checked: under MkDocs, list `livecheck` under `plugins` too"
    logging.getLogger("mkdocs.plugins.livecheck").warning(message)


@cache
def _sweeper(assets: Assets, docs_dir: Path, project: Path) -> Sweeper:
    # Not before, since Zensical may be copying them.
    atexit.register(assets.remove_outdated, docs_dir)
    return Sweeper(project)
