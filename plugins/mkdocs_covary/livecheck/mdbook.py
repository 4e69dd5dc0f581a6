"""`livecheck` as an mdBook preprocessor."""

import json
import logging
import posixpath
import re
from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace
from graphlib import TopologicalSorter
from pathlib import Path
from typing import Any
from urllib.parse import quote

from markupsafe import Markup

from mkdocs_covary.documents.boundary import Boundary
from mkdocs_covary.documents.includes import Includes
from mkdocs_covary.documents.model import Line, Problem
from mkdocs_covary.documents.origins import trace
from mkdocs_covary.livecheck.assets import FOLDER, Assets
from mkdocs_covary.livecheck.build import Build
from mkdocs_covary.livecheck.checks import Checks
from mkdocs_covary.livecheck.commonmark import Source
from mkdocs_covary.livecheck.markup import element
from mkdocs_covary.livecheck.options import read_options
from mkdocs_covary.livecheck.page import HostPage, LivePage, Survey
from mkdocs_covary.runtime import engine_digest

Json = dict[str, Any]

NAME = "covary"
_MDBOOKS_KEYS = ("command", "before", "after", "renderers", "optional")


class Preprocessor:
    """`context` is as mdBook sends it. A bad option raises `OptionError`."""

    def __init__(self, context: Json, log: Callable[[int, str], None]) -> None:
        self._config, root = context["config"], Path(context["root"]).resolve()
        table = self._config.get("preprocessor", {}).get(NAME, {})
        written = {key: value for key, value in table.items() if key not in _MDBOOKS_KEYS}
        edition = self._config.get("rust", {}).get("edition")
        # A book is often opened from disk, as `mdbook build --open` does.
        options, self._own = read_options({"edition": edition, **written}, strict=False, offline=True)
        self._src = (root / self._config["book"].get("src", "src")).resolve()
        self._log = log
        self._build = Build(options, Checks(engine_digest(), options.cache_file(root)), self._src, log)
        order = _order(self._config)
        self._later = order[order.index(NAME) + 1 :]
        repository = next((folder for folder in (root, *root.parents) if (folder / ".git").exists()), root)
        self._includes = Includes(self._src, Boundary((self._src, root, repository)))

    @property
    def has_failed(self) -> bool:
        return bool(self._own["strict"] and self._build.warnings)

    def run(self, book: Json) -> None:
        """Changes the chapters in place."""
        if "gettext" in self._later:
            self._log(logging.WARNING, 'livecheck: examples are checked untranslated; add `after = ["gettext"]`')
        try:
            pages = [
                page for chapter in _chapters(book.get("items") or book.get("sections")) for page in self._read(chapter)
            ]
            assets = Assets(self._own["offline"])
            live = [self._render(*page, assets) for page in pages]
        finally:
            self._build.finish()
        # mdBook empties its output after this, and then copies in the files that it finds among the sources.
        if any(live) and assets.write(self._src):
            self._log(logging.INFO, f"livecheck: wrote {self._src / FOLDER}, which version control may ignore")
        assets.remove_outdated(self._src)

    def _read(self, chapter: Json) -> Iterator[tuple[Json, Source, HostPage]]:
        file = (chapter.get("source_path") or chapter["path"]).replace("\\", "/")
        settings = self._build.settings([file], {})
        if not settings.enabled:
            return
        source = Source(self._lines(file, chapter["content"]), self._expand if "links" in self._later else None)
        view = self._build.language(self._config["book"].get("language"), source.prose)
        host = HostPage(file, view, settings, unindexed=_sealed)
        survey = Survey(host, self._build)
        source.render(survey, "")
        for family in survey.families:
            self._build.offer_rules("", family, self._address(chapter))
        yield chapter, source, host

    def _render(self, chapter: Json, source: Source, host: HostPage, assets: Assets) -> bool:
        root = "../" * self._address(chapter).count("/")
        rules = {family: root + address for family, address in self._build.rule_pages("").items()}
        content = source.render(LivePage(replace(host, rule_pages=rules), self._build), _loader(assets, root))
        chapter["content"] = content or chapter["content"]
        return content is not None

    def _lines(self, file: str, content: str) -> list[Line]:
        """A preprocessor before this one may have changed the file's text, or made the chapter up."""
        try:
            written = (self._src / file).read_text("utf-8-sig")
        except (OSError, ValueError):
            written = content
        source = [Line(text, file, number) for number, text in enumerate(written.split("\n"), 1)]
        if "links" not in self._later:
            source = self._includes.expand(source, []) or source
        return trace(re.split(r"\r\n?|\n", content), source)

    def _expand(self, line: Line) -> list[Line]:
        """One that fails stays as it is, for mdBook to expand or report."""
        problems: list[Problem] = []
        lines = self._includes.expand([line], problems)
        for problem in problems:
            advice = 'Examples in it are not checked; `after = ["links"]` leaves includes to mdBook.'
            self._build.tell(problem.file, problem.line, f"{problem.message.en} {advice}")
        return [line] if problems else lines

    def _address(self, chapter: Json) -> str:
        stem = posixpath.splitext(posixpath.normpath(chapter["path"].replace("\\", "/")))[0]
        return quote(re.sub(r"(?i)(^|/)readme$", r"\1index", stem) if "index" in self._later else stem) + ".html"


def _chapters(items: list[Any] | None) -> Iterator[Json]:
    """A draft has no path."""
    for item in items or ():
        if isinstance(item, dict) and (chapter := item.get("Chapter")):
            if chapter.get("path"):
                yield chapter
            yield from _chapters(chapter.get("sub_items"))


def _order(config: Mapping[str, Any]) -> list[str]:
    """mdBook runs the preprocessors that wait for no other, by name, then those that waited for these, and so on."""
    defaults = ("index", "links") if config.get("build", {}).get("use-default-preprocessors", True) else ()
    tables: dict[str, Json] = {name: {} for name in (NAME, *defaults)} | config.get("preprocessor", {})
    sorter = TopologicalSorter(
        {
            name: [one for one in tables if one in table.get("after", ()) or name in tables[one].get("before", ())]
            for name, table in tables.items()
        }
    )
    sorter.prepare()
    order: list[str] = []
    while ready := sorted(sorter.get_ready()):
        order += ready
        sorter.done(*ready)
    return order


def _sealed(html: Markup) -> Markup:
    """mdBook indexes every text of a page, but no attribute. The page's script unseals it."""
    return element("span", hidden="", data_covary_sealed=html)


def _loader(assets: Assets, root: str) -> str:
    """mdBook also copies a chapter into `index.html` and `print.html`, so only the page knows where the root is."""
    tags = f"<link rel=stylesheet href=@{assets.style}><script defer src=@{assets.script}></script>"
    written = json.dumps(tags).replace("<", "\\x3c")
    base = f"typeof path_to_root=='string'?path_to_root:{json.dumps(root)}"
    write = f"document.write({written}.replaceAll('@',{base}))"
    return f"<script>if(!window.covaryLinked){{window.covaryLinked=true;{write}}}</script>"
