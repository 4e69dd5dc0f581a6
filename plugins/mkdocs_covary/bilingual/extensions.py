"""Lends the site's Python-Markdown extensions the parts of a page that are theirs.

markdown-it decides the blocks, links, code and emphasis. What is left as text may still hold `++ctrl+c++`, `:smile:`
or `==marks==`, and a container's header is in an extension's own syntax.
"""

import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from html import escape
from typing import Any

from markdown import Markdown
from markdown.extensions.attr_list import get_attrs_and_remainder
from mkdocs.exceptions import PluginError
from pymdownx.snippets import SnippetMissingError  # type: ignore[import-untyped]

from mkdocs_covary.documents.syntax import Dialect

_BLOCKS_ONLY = frozenset(
    """toc tables fenced_code codehilite admonition def_list footnotes md_in_html meta sane_lists pymdownx.details
    pymdownx.tabbed pymdownx.superfences pymdownx.highlight pymdownx.tasklist pymdownx.snippets
    pymdownx.betterem""".split()  # noqa: SIM905
)
_PARSED_ALREADY = {
    "preprocessors": "normalize_whitespace html_block fenced_code_block meta",
    "inlinePatterns": """escape footnote reference link image_link image_reference short_reference short_image_ref
        autolink automail linebreak html entity""",
    "treeprocessors": "toc footnote footnote-duplicate task-list",
}
# Emphasis is settled, so an extension must not find any in what remains.
_SETTLED = re.compile(r"([*`\\]|(?<![A-Za-z0-9])_|_(?![A-Za-z0-9]))")
_ABBREVIATION = re.compile(r"\*\[([^\]]+)\] ?: *(.*)")
_DISPLAY_MATH = re.compile(r"\$\$.+\$\$|\\\[.+\\\]|\\begin\{.+\\end\{[a-z*]+\}", re.DOTALL)
_PARAGRAPH = re.compile(r"<p( [^>]*)?>(.*)</p>", re.DOTALL)
_BODY = re.compile(r"(?:<p>)?covarybody(\d+)(?:</p>)?")


class Raw(str):
    """Finished HTML."""


class Verbatim(str):
    """Source text in an extension's own syntax."""


class Extensions:
    def __init__(self, names: Sequence[Any], configs: Mapping[str, Mapping[str, Any]]) -> None:
        self.names = {str(name).removeprefix("markdown.extensions.") for name in names}
        if self.names & {"extra", "pymdownx.extra"}:
            self.names |= {"attr_list", "def_list", "abbr"}
        self.dialect = Dialect(math="pymdownx.arithmatex" in self.names, definitions="def_list" in self.names)
        self.has_inline_syntax = any(
            name not in _BLOCKS_ONLY and not name.startswith("pymdownx.blocks.") for name in self.names
        )
        self._whole = Markdown(extensions=names, extension_configs=configs)
        self._inline = Markdown(extensions=names, extension_configs=configs)
        for registry, unwanted in _PARSED_ALREADY.items():
            for name in unwanted.split():
                getattr(self._inline, registry).deregister(name, strict=False)
        paragraph = self._inline.parser.blockprocessors["paragraph"]
        self._inline.parser.blockprocessors = type(self._inline.parser.blockprocessors)()
        self._inline.parser.blockprocessors.register(paragraph, "paragraph", 10)
        self._snippets = None
        if "snippet" in self._whole.preprocessors:
            self._snippets = Markdown(extensions=names, extension_configs=configs).preprocessors["snippet"]
            # Switched off, not removed, because the extension looks for it on every reset.
            for markdown in (self._whole, self._inline):
                vars(markdown.preprocessors["snippet"])["run"] = list

    def begin_page(self, paragraphs: Iterable[str]) -> None:
        """Abbreviations hold for the whole page that defines them, and for all pages if a snippet is appended."""
        self._inline.reset()
        if "abbr" in self._inline.treeprocessors:
            lines = [line for text in (self._run_snippets([""]), *paragraphs) for line in text.split("\n")]
            found = {match[1]: match[2].strip() for line in lines if (match := _ABBREVIATION.match(line))}
            getattr(self._inline.treeprocessors["abbr"], "abbrs", {}).update(found)

    def inline(self, parts: Iterable[str]) -> tuple[str, str]:
        """The HTML for a run of text, `Raw` and `Verbatim` parts, and any attributes given to its paragraph."""
        store: Callable[[str], str] = self._inline.htmlStash.store
        source: list[str] = []
        for part in parts:
            if isinstance(part, Raw):
                source.append(store(part))
            elif isinstance(part, Verbatim):
                source.append(part)
            else:
                pieces: list[str] = re.split(_SETTLED, part)
                source += (store(piece) if index % 2 else piece for index, piece in enumerate(pieces))
        text = "".join(source)
        html = self._inline.convert(text)
        match = _PARAGRAPH.fullmatch(html)
        before, after = text[: len(text) - len(text.lstrip())], text[len(text.rstrip()) :]
        return (before + match[2] + after, match[1] or "") if match else (html or escape(text), "")

    def attributes(self, text: str) -> tuple[str, str]:
        """Take a leading `{ .class key=value }` off `text`, as HTML attributes."""
        match = re.match(r"\{:? *([^}\n ][^\n]*)\}", text) if "attr_list" in self.names else None
        if match is None:
            return "", text
        pairs, remainder = get_attrs_and_remainder(match[1])
        classes = " ".join(value for key, value in pairs if key == "." and value)
        named = {key: value for key, value in pairs if re.fullmatch(r"[A-Za-z][\w:-]*", key)}
        written = "".join(f' {key}="{escape(value)}"' for key, value in {**named, "class": classes}.items() if value)
        return written, (f"{remainder}}}" if remainder else "") + text[match.end() :]

    def paragraph(self, source: str) -> str | None:
        """The HTML for a paragraph that is wholly an extension's, or `None`."""
        if source == "[TOC]":  # The theme shows one beside the page.
            return ""
        if "abbr" in self.names and all(_ABBREVIATION.match(line) for line in source.split("\n")):
            return ""
        if (self.dialect.math and _DISPLAY_MATH.fullmatch(source)) or (
            "pymdownx.progressbar" in self.names and source.startswith("[=")
        ):
            return self._whole.reset().convert(source)
        return None

    def container(self, parts: Sequence[tuple[str, str, str]], number: int) -> str:
        """Render a container, or a set of tabs, from each one's header, finished body and footer."""
        source = "\n\n".join(
            f"{header}\n\ncovarybody{index}\n\n{footer}" if footer else f"{header}\n\n    covarybody{index}"
            for index, (header, _, footer) in enumerate(parts)
        )
        html = re.sub(r"__tabbed_\d+", f"__tabbed_{number}", self._whole.reset().convert(source))
        return _BODY.sub(lambda match: parts[int(match[1])][1] if int(match[1]) < len(parts) else match[0], html) + "\n"

    def expand_snippets(self, text: str, place: str) -> str | None:
        """`text` with its `--8<--` lines replaced, or `None` if it has none."""
        if self._snippets is None or "-8<-" not in text:
            return None
        try:
            expanded = self._run_snippets(text.split("\n"), append=False)
        except SnippetMissingError as error:
            raise PluginError(f"{place}: {error}") from error
        return None if expanded == text else expanded

    def _run_snippets(self, lines: list[str], append: bool = True) -> str:
        snippets: Any = self._snippets
        if snippets is None:
            return ""
        appended = snippets.auto_append
        snippets.auto_append = appended if append else []
        try:
            return "\n".join(snippets.run(lines))
        finally:
            snippets.auto_append = appended
