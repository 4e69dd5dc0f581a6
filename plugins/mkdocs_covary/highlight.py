"""A lifted fence as the site's own Markdown extensions would render it."""

import re
from functools import cached_property
from pathlib import Path
from typing import Any

from markdown import Markdown
from mkdocs.config.defaults import MkDocsConfig

from mkdocs_covary.fence_info import FenceInfo, is_hidden, visible_code
from mkdocs_covary.fences import Fence
from mkdocs_covary.livecheck.editions import BookEditions

__all__ = ["FenceInfo", "Highlighter", "is_hidden", "visible_code"]

_INCLUDE = "-8<-"
_LINE_ANCHOR = re.compile(r'(<(?:a|span) (?:id|href)="[^"]+-0-\d+"[^>]*>)')
_HIGHLIGHTERS = ("codehilite", "pymdownx.highlight", "pymdownx.superfences", "pymdownx.extra")
_LAYOUT_OPTIONS = ("title", "title_mode", "linenums", "hl_lines")
_CACHE_SIZE = 20_000

# Shared by every build of one process, so that `mkdocs serve` highlights only what changed.
_rendered: dict[tuple[str, str, str], str] = {}


class Highlighter:
    """Make one for each build. It reads the configuration at its first use, after every plugin has had its say."""

    def __init__(self, config: MkDocsConfig) -> None:
        self._config = config
        self._books = BookEditions(Path(config.docs_dir))

    def render(self, fence: Fence) -> str:
        info = FenceInfo.parse(fence.info)
        prefix = info.hiding_prefix(self._books.book(fence.file).hidelines)
        code = visible_code(fence.code.removesuffix("\n"), prefix)
        if info.language in ("rust", "objective-rust"):
            info.name = "rust"
        return self.render_code(info, code, f"{fence.lang or ''}{fence.line}")

    def render_code(self, info: FenceInfo, code: str, label: str) -> str:
        """`label` tells this block's line anchors from those of the page's other blocks."""
        custom = next((name for name in (info.name, info.language) if name in self._custom_fences), None)
        if custom is not None:
            # Not cached: a custom formatter may read files or keep state.
            return self._convert(_header(custom, info.selectors, info.values, info.words), code)
        values = {key: value for key, value in info.values.items() if key in _LAYOUT_OPTIONS or key.startswith("data-")}
        header = _header(info.language, info.selectors, values, [])
        key = (self._settings, header, code)
        if key not in _rendered:
            if len(_rendered) >= _CACHE_SIZE:
                _rendered.clear()
            _rendered[key] = self._convert(header, code)
        return _LINE_ANCHOR.sub(lambda tag: re.sub(r'-0-(?=\d+")', f"-{label}-", tag[0]), _rendered[key])

    def _convert(self, header: str, code: str) -> str:
        marker = "`" * max([3, *(len(run) + 1 for run in re.findall(r"`{3,}", code))])
        # What is left of an include by now was escaped by its author, and must be escaped again.
        if _INCLUDE in code and "snippet" in self._markdown.preprocessors:
            code = re.sub(r"(?m)^([> \t]*)(?=;*-+8<-+)", r"\1;", code)
        return self._markdown.reset().convert(f"{marker}{header}\n{code}\n{marker}")

    @cached_property
    def _extensions(self) -> list[Any]:
        extensions = list(self._config.markdown_extensions)
        # Material has no highlighter in the browser, so without these its code would have no colour.
        if self._config.theme.name == "material" and not any(name in extensions for name in _HIGHLIGHTERS):
            extensions += ["pymdownx.highlight", "pymdownx.superfences"]
        return extensions

    @cached_property
    def _markdown(self) -> Markdown:
        return Markdown(extensions=self._extensions, extension_configs=self._config.mdx_configs or {})

    @cached_property
    def _custom_fences(self) -> set[str]:
        return {fence.get("name") for fence in self._options("pymdownx.superfences").get("custom_fences", [])}

    @cached_property
    def _settings(self) -> str:
        names = [name for name in self._extensions if isinstance(name, str)]
        return repr((names, [self._options(name) for name in _HIGHLIGHTERS]))

    def _options(self, extension: str) -> dict[str, Any]:
        return dict((self._config.mdx_configs or {}).get(extension) or {})


def _header(language: str, selectors: list[str], values: dict[str, str], words: list[str]) -> str:
    """The braced form, which both `fenced_code` and SuperFences read whatever the options."""
    language = language if re.fullmatch(r"[\w#.+-]+", language) else ""
    options = [f"{key}='{value}'" if '"' in value else f'{key}="{value}"' for key, value in values.items()]
    extras = [*selectors, *words, *options]
    return f"{{.{language or 'text'} {' '.join(extras)}}}" if extras else language
