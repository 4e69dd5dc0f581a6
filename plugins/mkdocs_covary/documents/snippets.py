"""The Snippets extension of MkDocs sites, kept within the book's boundary."""

from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING, Any

from covary.messages import Text
from mkdocs_covary.documents.boundary import Boundary
from mkdocs_covary.documents.model import Line, Problem
from mkdocs_covary.documents.origins import trace
from mkdocs_covary.documents.settings import Settings, listed, strings

if TYPE_CHECKING:
    from markdown import Markdown

EXTENSION = "pymdownx.snippets"

_FAILED = Text("Cannot include `{name}`: {cause}.", "无法包含 `{name}`：{cause}。")
_BROKEN = Text("A snippet cannot be included: {cause}.", "无法包含片段：{cause}。")


def confine(markdown: "Markdown", boundary: Boundary, report: Callable[[Text], None]) -> None:
    """Left to itself, the extension follows links and reads hidden files."""
    snippets: Any = markdown.preprocessors["snippet"]
    find = snippets.get_snippet_path

    def find_inside(name: str) -> str | None:
        path: str | None = find(name)
        if path and (cause := boundary.objection(Path(path).resolve())):
            report(_FAILED.format(name=name, cause=cause))
            return None
        return path

    snippets.get_snippet_path = find_inside


def expand_snippets(lines: list[Line], settings: Settings, boundary: Boundary, problems: list[Problem]) -> list[Line]:
    """For an original that is a MkDocs site, whose own Markdown will not read its pages."""
    options = dict(listed(settings.table.get("markdown_extensions"))).get(EXTENSION)
    marked = [line for line in lines if "-8<-" in line.text]
    if options is None or not marked:
        return lines
    from markdown import Markdown
    from pymdownx.snippets import SnippetMissingError  # type: ignore[import-untyped]

    def report(message: Text) -> None:
        problems.append(Problem(marked[0].file, marked[0].number, "bad-include", message))

    bases = [str(settings.project / base) for base in strings(options.get("base_path")) or ["."]]
    chosen = {"base_path": bases, "check_paths": True, "dedent_subsections": options.get("dedent_subsections") is True}
    markdown = Markdown(extensions=[EXTENSION], extension_configs={EXTENSION: chosen})
    confine(markdown, boundary, report)
    try:
        return trace(markdown.preprocessors["snippet"].run([line.text for line in lines]), lines)
    except (SnippetMissingError, OSError, ValueError) as error:
        report(_BROKEN.format(cause=error))
        return lines
