"""What a fence says to the theme and not to the checker: its id and classes, `linenums` and annotations."""

import re
from dataclasses import dataclass

from markupsafe import Markup

from mkdocs_covary.fence_info import FenceInfo
from mkdocs_covary.livecheck.examples import Example
from mkdocs_covary.livecheck.listing import is_annotated
from mkdocs_covary.livecheck.markup import element

_LINE_NUMBER = re.compile(r'(<span class="cv-line[^"]*" data-line=")(\d+)')


@dataclass(frozen=True)
class Layout:
    identifier: str | None
    classes: tuple[str, ...]
    line_shift: int

    @classmethod
    def of(cls, info: FenceInfo, example: Example, anchors: set[str]) -> "Layout":
        """`anchors` are the page's so far, and gain the fence's own. Only the first fence of an id has it."""
        identifier = next((selector[1:] for selector in info.selectors if selector.startswith("#")), None)
        if identifier in anchors:
            identifier = None
        elif identifier:
            anchors.add(identifier)
        classes = [selector[1:] for selector in info.selectors if selector.startswith(".")]
        if is_annotated(example):
            classes += "highlight", "cv-annotated"
        first = re.match(r"\s*([0-9]{1,9})", info.values.get("linenums", ""))
        return cls(identifier, tuple(classes), max(0, int(first[1]) - 1) if first else 0)

    def around(self, html: Markup) -> Markup:
        if not (self.identifier or self.classes or self.line_shift):
            return html
        if self.line_shift:
            html = Markup(_LINE_NUMBER.sub(lambda line: f"{line[1]}{int(line[2]) + self.line_shift}", html))
        classes = {"class": " ".join(self.classes) or None}
        return element("div", html, id=self.identifier, **classes, data_line_shift=self.line_shift or None)
