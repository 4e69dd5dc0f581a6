"""Pages as they were last drawn, so that a rebuild under `serve` draws only those that have changed."""

from collections.abc import Callable
from typing import Any

from mkdocs_covary.fences import Fence, replace_placeholders
from mkdocs_covary.livecheck.build import Build
from mkdocs_covary.livecheck.page import HostPage, LivePage, Survey
from mkdocs_covary.livecheck.store import Store, key_of

# Room for the pages of a site that is built once for each of several languages.
_BUILDS_KEPT = 3


class PageMemory:
    """A page's key is all that its drawing reads. What it told the build is kept with it, and told again."""

    def __init__(self, is_kept: bool) -> None:
        self._is_kept = is_kept
        self._store = Store("", None)
        self._used: set[str] = set()

    def survey(self, html: str, host: HostPage, build: Build) -> tuple[str, list[str], list[str]]:
        """The page, the anchors that it will have, and the families whose rules it lists."""

        def work() -> list[Any]:
            survey = Survey(host, build)
            return [_changed(survey.render(html), html), sorted(survey.anchors), survey.families]

        surveyed, anchors, families = self._recall("survey", html, host, build, work)
        return surveyed or html, anchors, families

    def render(self, html: str, host: HostPage, build: Build) -> str:
        drawn = self._recall("render", html, host, build, lambda: _changed(LivePage(host, build).render(html), html))
        return str(drawn or html)

    def end_build(self) -> None:
        self._store.trim(max(1, _BUILDS_KEPT * len(self._used)))
        self._used = set()

    def _recall(self, step: str, html: str, host: HostPage, build: Build, work: Callable[[], object]) -> Any:
        if not self._is_kept:
            return work()
        from_files: list[object] = []

        def read_files(fence: Fence) -> None:
            from_files.append(build.editions.marks(fence.file, fence.code.removesuffix("\n"), fence.included))

        replace_placeholders(html, read_files)
        page = host.name, host.view, host.settings, host.rule_pages
        key = key_of(f"{(step, page, build.options.warn_unsupported, from_files)!r}\n{html}")
        self._used.add(key)
        if kept := self._store.get(key):
            build.replay(kept[1])
            return kept[0]
        with build.recording() as told:
            result = work()
        self._store.put(key, [result, told])
        return result


def _changed(drawn: str, html: str) -> str | None:
    return None if drawn == html else drawn
