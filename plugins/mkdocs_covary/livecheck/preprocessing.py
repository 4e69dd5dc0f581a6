"""Lifts our fences out of Python-Markdown, for the MkDocs plugin and for the extension alike."""

import re
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import cache
from itertools import chain, pairwise, repeat

from markdown import Markdown
from markdown.preprocessors import Preprocessor

from mkdocs_covary.documents.model import Line
from mkdocs_covary.documents.origins import trace
from mkdocs_covary.fences import Fence
from mkdocs_covary.livecheck.lifting import lift_fences
from mkdocs_covary.livecheck.page import is_ours

_TOKEN = re.compile("\ue000covary-(\\d+)\ue000")
_CUT = "\ue000covary-cut\ue000"
_LIST_OF_INCLUDES = re.compile(r"[ \t]*-+8<-+\r?")


class Lifter:
    """`source_of` is given the text to convert, and gives the lines it was written as, or `None` to leave it alone."""

    def __init__(
        self, md: Markdown, source_of: Callable[[str], Sequence[Line] | None], tell: Callable[[str, int, str], None]
    ) -> None:
        self._md = md
        self._source_of = source_of
        self._tell = tell
        self._source: Sequence[Line] | None = None
        self._parts: list[list[str]] = []
        self._fences: list[Fence] = []
        md.preprocessors.register(_Step(self._begin), "livecheck_begin", 1000)
        md.preprocessors.register(_Step(self._cut), "livecheck_cut", 32.1)
        # After Snippets, at 32, and before anything expands tabs or reads the code as Markdown.
        md.preprocessors.register(_Step(self._lift), "livecheck_lift", 31.5)
        # Normalising, at 30, would break the stash's own marks.
        md.preprocessors.register(_Step(self._stash), "livecheck_stash", 29)

    def _begin(self, lines: list[str]) -> list[str]:
        self._source, self._fences = self._source_of("\n".join(lines)), []
        return lines

    def _cut(self, lines: list[str]) -> list[str]:
        """Marks where each include begins and ends. By its text alone, an included fence could be any other."""
        if self._source is None or "snippet" not in self._md.preprocessors:
            self._parts = [lines]
            return lines
        self._parts, in_list = [[]], False
        for line in lines:
            if "8<-" in line and not in_list:
                self._parts.append([])
            self._parts[-1].append(line)
            in_list ^= _LIST_OF_INCLUDES.fullmatch(line) is not None
            if "8<-" in line and not in_list:
                self._parts.append([])
        return [line for part in self._parts for line in (_CUT, *part)][1:]

    def _trace(self, lines: list[str], source: Sequence[Line]) -> list[Line]:
        written = trace([line for part in self._parts for line in part], source)
        cuts = [-1, *(index for index, line in enumerate(lines) if line == _CUT), len(lines)]
        traced: list[Line] = []
        for part, (start, end) in zip(chain(self._parts, repeat([])), pairwise(cuts), strict=False):
            traced += trace(lines[start + 1 : end], written[: len(part)] or traced[-1:] or source)
            del written[: len(part)]
        return traced

    def _lift(self, lines: list[str]) -> list[str]:
        source = self._source
        if source is None:
            return lines
        traced = cache(lambda: self._trace(lines, source))

        def lift(index: int, info: str, code: list[str]) -> str:
            body = [replace(traced()[number], text=text) for number, text in enumerate(code, index + 1)]
            self._fences.append(Fence.of(info, traced()[index], body))
            return f"\ue000covary-{len(self._fences) - 1}\ue000"

        def unclosed(index: int) -> None:
            self._tell(traced()[index].file, traced()[index].number, "this fence is never closed")

        return lift_fences([line.removesuffix("\r") for line in lines if line != _CUT], is_ours, lift, unclosed)

    def _stash(self, lines: list[str]) -> list[str]:
        def store(token: re.Match[str]) -> str:
            return self._md.htmlStash.store(self._fences[int(token[1])].placeholder)

        return [_TOKEN.sub(store, line) for line in lines] if self._fences else lines


class _Step(Preprocessor):
    def __init__(self, step: Callable[[list[str]], list[str]]) -> None:
        super().__init__()
        self._step = step

    def run(self, lines: list[str]) -> list[str]:
        return self._step(lines)
