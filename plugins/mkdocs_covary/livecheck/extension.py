"""`livecheck` as a Python-Markdown extension, for Zensical and any other host that runs those."""

import atexit
import logging
import sys
import threading
from collections.abc import Sequence
from functools import cache
from pathlib import Path
from typing import Any
from xml.etree.ElementTree import Element

from markdown import Extension, Markdown
from markdown.postprocessors import Postprocessor
from markdown.treeprocessors import Treeprocessor
from markupsafe import Markup

from mkdocs_covary.documents.model import Line
from mkdocs_covary.livecheck.assets import Assets
from mkdocs_covary.livecheck.build import Build
from mkdocs_covary.livecheck.checks import Checks
from mkdocs_covary.livecheck.extension_hosts import Place, place_of
from mkdocs_covary.livecheck.markup import element, with_attribute
from mkdocs_covary.livecheck.options import OptionError, read_options
from mkdocs_covary.livecheck.page import HostPage, LivePage, prose_of
from mkdocs_covary.livecheck.preprocessing import Lifter
from mkdocs_covary.runtime import engine_digest

# Zensical may convert pages on several threads, and the engine changes the interpreter's limits while it works.
_one_page_at_a_time = threading.Lock()


class UnexpectedVerdict(Exception):
    """Raised for a page with a warning, in a strict build."""


class LivecheckExtension(Extension):
    def __init__(self, **written: Any) -> None:
        try:
            self.options, self.own = read_options(written, strict=False, site_dir="", site_url="")
        except OptionError as error:
            raise OptionError(f"markdown_extensions: livecheck: {error}", *error.keys) from None

    def extendMarkdown(self, md: Markdown) -> None:
        conversion = _Conversion(md, self)
        Lifter(md, conversion.begin, conversion.tell)
        md.treeprocessors.register(_TreeEnd(conversion), "livecheck", -1000)
        # After the stash is put back.
        md.postprocessors.register(conversion, "livecheck", -1000)


class _Conversion(Postprocessor):
    """One Markdown instance converts one page at a time."""

    _place: Place
    _build: Build

    def __init__(self, md: Markdown, extension: LivecheckExtension) -> None:
        super().__init__(md)
        self.tree_is_done = False
        self._extension = extension
        self._enabled = False
        self._warnings: list[str] = []

    def begin(self, text: str) -> Sequence[Line] | None:
        self.tree_is_done, self._enabled, self._warnings = False, False, []
        options, own = self._extension.options, self._extension.own
        place = place_of(self.md, own["site_dir"], own["site_url"])
        if place is None:
            return None
        with _one_page_at_a_time:
            checks = _checks(place.project and options.cache_file(place.project))
        self._place, self._build = place, Build(options, checks, place.docs_dir, self._log)
        self._settings = self._build.settings([place.file], place.meta)
        self._enabled = self._settings.enabled
        return place.lines(text) if self._enabled else None

    def tell(self, file: str, line: int, message: str) -> None:
        self._build.tell(file, line, message)

    def run(self, text: str) -> str:
        # Extensions also run postprocessors on parts of the page, such as its headings.
        if not (self.tree_is_done and self._enabled):
            return text
        self.tree_is_done = False
        place, build = self._place, self._build
        host = HostPage(place.file, build.language(place.language, prose_of(text)), self._settings, {}, _unindexed)
        with _one_page_at_a_time:
            html = LivePage(host, build).render(text)
            if self._warnings and (place.strict or self._extension.own["strict"]):
                raise UnexpectedVerdict("\n".join(["the build is strict, and stops at this page", *self._warnings]))
            if html == text and not self._warnings:
                return text
            assets = _assets(place.offline)
            place.ship(assets)
        style = element("link", rel="stylesheet", href=place.root + assets.style)
        return f"{html}\n{style}{element('script', src=place.root + assets.script, defer='')}"

    def _log(self, level: int, message: str) -> None:
        if level >= logging.WARNING:
            self._warnings.append(message)
        print(f"{logging.getLevelName(level).capitalize()}: {message}", file=sys.stderr)


class _TreeEnd(Treeprocessor):
    def __init__(self, conversion: _Conversion) -> None:
        super().__init__()
        self._conversion = conversion

    def run(self, root: Element) -> None:
        self._conversion.tree_is_done = True


def _unindexed(html: Markup) -> Markup:
    return with_attribute(html, "data-search-exclude")


@cache
def _checks(file: Path | None) -> Checks:
    """No host tells an extension that the build has ended."""
    checks = Checks(engine_digest(), file)
    atexit.register(checks.save)
    return checks


_assets = cache(Assets)
