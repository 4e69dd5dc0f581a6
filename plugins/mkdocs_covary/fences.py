"""How a fenced code block travels from its source file, through Markdown, to the page.

MkDocs' Markdown misreads many CommonMark fences, and forgets where they stood. So a fence is lifted
out and replaced by a one-line HTML comment that holds all of it. `livecheck` turns the comments of
its languages into examples, and `bilingual` highlights whatever is left.
"""

import base64
import json
import re
from collections.abc import Callable
from dataclasses import dataclass

_PLACEHOLDER = re.compile(r"<p>\s*<!--covary-fence (\S+)-->\s*</p>|<!--covary-fence (\S+)-->")


@dataclass(frozen=True)
class Fence:
    """`file` is relative to `docs_dir`, and `line` is that of the opening fence.

    `lang` is `en` or `zh` for the side of a bilingual page that shows the block, `both` for a block
    that the side-by-side view shows once, and `None` on a one-language site.
    """

    info: str
    code: str
    file: str
    line: int
    lang: str | None = None

    @property
    def placeholder(self) -> str:
        fields = self.info, self.code, self.file, self.line, self.lang
        payload = base64.b64encode(json.dumps(fields, ensure_ascii=False).encode()).decode()
        return f"<!--covary-fence {payload}-->"


def replace_placeholders(html: str, render: Callable[[Fence], str | None]) -> str:
    """Call `render` on each fence in page order. `None` leaves the fence for another plugin."""

    def replace(match: re.Match[str]) -> str:
        rendered = render(Fence(*json.loads(base64.b64decode(match[1] or match[2]))))
        return match[0] if rendered is None else rendered

    return _PLACEHOLDER.sub(replace, html)
