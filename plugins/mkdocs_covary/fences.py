"""How a fenced code block travels from its source file, through Markdown, to the page.

Markdown renderers misread many fences, and forget where they stood. So a fence is lifted out and replaced by
one `<pre>`, whose attribute holds all of it and whose text is plain code, for plugins that read a page's content.
`livecheck` turns those of its languages into examples, and `bilingual` highlights whatever is left.
"""

import base64
import json
import re
from collections.abc import Callable
from dataclasses import astuple, dataclass
from html import escape

ATTRIBUTE = "data-covary-fence"

# A plugin that writes the HTML out again may add attributes, and change or drop the quotes.
_PLACEHOLDER = re.compile(rf"""<pre\s[^<>]*?{ATTRIBUTE}=["']?([\w-]+)[^<>]*>.*?</pre\s*>""", re.DOTALL)


@dataclass(frozen=True)
class Fence:
    """`file` is relative to `docs_dir`, and `line` is that of the opening fence. `code` has its includes put in.

    `lang` is `en` or `zh` for the side of a bilingual page that shows the block, `both` for a block
    that the side-by-side view shows once, and `None` on a one-language site.
    """

    info: str
    code: str
    file: str
    line: int
    lang: str | None = None

    @classmethod
    def from_payload(cls, value: str) -> "Fence":
        """`value` is that of a placeholder's `data-covary-fence`."""
        return cls(*json.loads(base64.urlsafe_b64decode(value + "==")))

    @property
    def placeholder(self) -> str:
        # `highlight` imports this module.
        from mkdocs_covary.highlight import FenceInfo, visible_code

        language = FenceInfo.parse(self.info).language
        shown = visible_code(self.code) if language in ("rust", "objective-rust") else self.code
        named = f' class="language-{escape(language)}"' if language else ""
        payload = base64.urlsafe_b64encode(json.dumps(astuple(self), ensure_ascii=False).encode()).decode().rstrip("=")
        return f'<pre {ATTRIBUTE}="{payload}"><code{named}>{escape(shown, quote=False)}</code></pre>'


def replace_placeholders(html: str, render: Callable[[Fence], str | None]) -> str:
    """Call `render` on each fence in page order. `None` leaves the fence for another plugin."""

    def replace(match: re.Match[str]) -> str:
        try:
            fence = Fence.from_payload(match[1])
        except (TypeError, ValueError):
            return match[0]
        rendered = render(fence)
        return match[0] if rendered is None else rendered

    return _PLACEHOLDER.sub(replace, html) if ATTRIBUTE in html else html
