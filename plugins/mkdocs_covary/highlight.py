"""A lifted fence as the site's own Markdown extensions would render it."""

import re
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from markdown import Markdown
from mkdocs.config.defaults import MkDocsConfig

from mkdocs_covary.fences import Fence

_ATTRIBUTE = re.compile(r"""([^\s,{}="']+)(?:=(?:"([^"]*)"|'([^']*)'|([^\s,{}]*)))?""")
_REMARK = re.compile(r"""("[^"]*"|'[^']*')|\([^)]*\)""")
_RUSTDOC_WORD = re.compile(r"ignore(-[\w-]+)?|compile_fail|should_panic|no_run|test_harness|edition\d{4}|e\d{4}")
_HIDDEN_LINE = re.compile(r"[ \t]*#(?:[ \t]|$)")
_INCLUDE = "-8<-"
_LINE_ANCHOR = re.compile(r'(<(?:a|span) (?:id|href)="[^"]+-0-\d+"[^>]*>)')
_HIGHLIGHTERS = ("codehilite", "pymdownx.highlight", "pymdownx.superfences", "pymdownx.extra")
_LAYOUT_OPTIONS = ("title", "title_mode", "linenums", "hl_lines")
_CACHE_SIZE = 20_000

# Shared by every build of one process, so that `mkdocs serve` highlights only what changed.
_rendered: dict[tuple[str, str, str], str] = {}


@dataclass
class FenceInfo:
    """The text after the opening backticks, in rustdoc's, mdBook's or SuperFences' spelling.

    `words` are the bare ones after the language, as written; `values` are the `key=value` pairs.
    """

    name: str = ""
    words: list[str] = field(default_factory=list)
    values: dict[str, str] = field(default_factory=dict)
    selectors: list[str] = field(default_factory=list)

    @classmethod
    def parse(cls, info: str) -> "FenceInfo":
        parsed = cls()
        for match in _ATTRIBUTE.finditer(_REMARK.sub(r"\1", info.replace("，", ","))):
            word, value = match[1], match[match.lastindex or 1]
            if match.lastindex != 1:
                parsed.values[word] = value
            elif word.startswith("#") or (word.startswith(".") and parsed.name):
                parsed.selectors.append(word)
            elif parsed.name or _RUSTDOC_WORD.fullmatch(word.lower()):
                parsed.words.append(word)
            else:
                parsed.name = word.removeprefix(".")
        return parsed

    @property
    def language(self) -> str:
        """In lower case. As in rustdoc, a fence marked only `ignore` or `compile_fail` holds Rust."""
        name = self.name.lower()
        return "rust" if name == "rs" or (not name and self.words) else name


def is_hidden(line: str) -> bool:
    """Whether rustdoc would compile this line of a Rust example but not show it."""
    return _HIDDEN_LINE.match(line) is not None


def visible_code(code: str) -> str:
    lines = (re.sub(r"^(\s*)##", r"\1#", line) for line in code.split("\n") if not is_hidden(line))
    return "\n".join(lines)


class Highlighter:
    """Make one for each build. It reads the configuration at its first use, after every plugin has had its say."""

    def __init__(self, config: MkDocsConfig) -> None:
        self._config = config

    def render(self, fence: Fence) -> str:
        info = FenceInfo.parse(fence.info)
        code = self.source(fence)
        if info.language in ("rust", "objective-rust"):
            info.name, code = "rust", visible_code(code)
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

    def source(self, fence: Fence) -> str:
        """The code without its last line end, and with the includes of the Snippets extension put in."""
        code = fence.code.removesuffix("\n")
        if _INCLUDE in code and "snippet" in self._markdown.preprocessors:
            snippets: Any = self._markdown.preprocessors["snippet"]
            appended, snippets.auto_append = snippets.auto_append, []
            code = "\n".join(snippets.run(code.split("\n"))).rstrip("\n")
            snippets.auto_append = appended
        return code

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
